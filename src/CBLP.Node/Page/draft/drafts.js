// Finds and changes the draft that is on show.
import {hashOf, NEW_DRAFT} from '../address.js';
import {randomId} from '../requests.js';
import {state, update} from '../state.js';
import {emptyDraft, sourcesOf} from './draft.js';

/**
 * @import {DraftAddress} from '../address.js'
 * @import {Draft} from './draft.js'
 */

/** Where a drop goes: to the draft on show, or else to the new one. @returns {DraftAddress} */
export function addressForFiles() {
  const {address} = state.visit;
  return address.kind === 'draft' && hashOf(address) in state.drafts ? address : NEW_DRAFT;
}

/** @param {DraftAddress} address @returns {Draft} */
export const draftAt = address => state.drafts[hashOf(address)] ?? emptyDraft();

/** Null at another address, and while the draft has no file. @returns {Draft | null} */
export function draftOnShow() {
  const draft = state.drafts[hashOf(state.visit.address)];
  return draft && sourcesOf(draft).length > 0 ? draft : null;
}

/** @param {DraftAddress} address @param {Draft | null} draft Null for none. @returns {Record<string, Draft>} */
export function draftsWith(address, draft) {
  const {[hashOf(address)]: _, ...others} = state.drafts;
  return draft ? {...others, [hashOf(address)]: draft} : others;
}

/** @param {Draft} before @param {Draft} after @param {string} notice Says what was put aside. @returns {Draft} */
export const undoable = (before, after, notice) =>
  ({...after, jobId: randomId(), undo: {notice, draft: {...before, undo: null}}});

/** @param {(draft: Draft) => Draft} change */
export function replaceDraft(change) {
  const address = addressForFiles();
  const visit = {...state.visit, trouble: null};
  update({drafts: draftsWith(address, change(draftAt(address))), visit});
}

/** For what the user types or chooses. @param {(draft: Draft) => Draft} change */
export const editDraft = change =>
  replaceDraft(draft => ({...change(draft), isEdited: true, jobId: randomId(), undo: null}));
