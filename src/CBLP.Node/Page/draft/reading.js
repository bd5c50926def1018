// Has the node read the draft on show whenever it differs from what was last read, and starts it as a job.
import {jobAddress} from '../address.js';
import {findJob, keyOf} from '../jobs/jobs.js';
import {noteJob} from '../jobs/polling.js';
import {callForJson, jobPath} from '../requests.js';
import {goTo, state, troubleOf, update, updateVisit} from '../state.js';
import {sheetKeyOf} from '../table/table.js';
import {uploadOf, withReading} from './draft.js';
import {addressForFiles, draftOnShow, draftsWith} from './drafts.js';
import {formDataOf, read, signatureOf} from './sources.js';

/**
 * @import {Job} from '../api.js'
 * @import {Draft} from './draft.js'
 */

const TYPING_PAUSE_MILLISECONDS = 150;

/** Each keeps its files in memory. An earlier job is changed from its stored problem instead. */
const MOST_STARTED_KEPT = 10;

/** The reading that is under way. @type {{key: string, stop: AbortController, ended: Promise<void>} | null} */
let underWay = null;

/** A parent that has been deleted since is not named. @param {Draft} draft */
function uploadOnShow(draft) {
  const {parentId} = addressForFiles();
  const isGone = parentId !== null && findJob(parentId) === null;
  return uploadOf(draft, isGone ? null : parentId);
}

/** Whether the node has yet to say what it makes of the draft on show. */
export function awaitsReading() {
  const draft = draftOnShow();
  const {answer, unanswered} = state.visit;
  return draft !== null && ![answer?.request, unanswered?.request].includes(signatureOf(uploadOnShow(draft)));
}

/** @param {Draft} draft @param {AbortSignal} signal Raised when the draft has changed, or is no longer on show. */
async function readAfterPause(draft, signal) {
  const upload = uploadOnShow(draft);
  const request = signatureOf(upload);
  const sheetKey = sheetKeyOf(draft.table);
  const isTyping = document.activeElement?.matches('input[type="text"]');
  await new Promise(resolve => setTimeout(resolve, isTyping ? TYPING_PAUSE_MILLISECONDS : 0));
  try {
    const reading = await read(upload, signal);
    signal.throwIfAborted();
    const drafts = draftsWith(addressForFiles(), withReading(draftOnShow() ?? draft, reading));
    update({drafts, visit: {...state.visit, answer: {request, sheetKey, reading}, unanswered: null}});
  } catch (failure) {
    if (signal.aborted) return;
    updateVisit({answer: staleAnswer(), unanswered: {request, trouble: troubleOf('Not read', failure)}});
  }
}

/** The table stays on show, but the draft is read again even if it is changed back. */
function staleAnswer() {
  const {answer} = state.visit;
  return answer && {...answer, request: ''};
}

export function keepDraftRead() {
  const draft = awaitsReading() ? draftOnShow() : null;
  const key = draft && `${state.visit.number} ${signatureOf(uploadOnShow(draft))}`;
  if (key === (underWay?.key ?? null)) return;
  underWay?.stop.abort();
  const stop = new AbortController();
  underWay = draft && key ? {key, stop, ended: readAfterPause(draft, stop.signal)} : null;
}

/** @returns {Promise<Draft | null>} The draft on show once it is read, if a job can be made of it. */
async function checkedDraft() {
  while (underWay) await underWay.ended;
  const {answer, unanswered} = state.visit;
  return !unanswered && answer?.reading.faults.length === 0 ? draftOnShow() : null;
}

/** @param {Draft} draft */
async function submit(draft) {
  const {visit} = state;
  const address = addressForFiles();
  const request = {method: 'PUT', body: formDataOf(uploadOnShow(draft))};
  /** @type {Job} */
  const job = await callForJson(`${jobPath(draft.jobId)}/files`, request);
  noteJob(job);

  // What was typed while the node answered is not in the job, and so stays a draft.
  const isUnchanged = Object.values(state.drafts).some(kept => kept.jobId === draft.jobId);
  const drafts = isUnchanged ? draftsWith(address, null) : state.drafts;
  const started = Object.fromEntries([...Object.entries(state.started), [keyOf(job), draft]].slice(-MOST_STARTED_KEPT));
  if (visit.number !== state.visit.number) {
    update({drafts, started});
    return;
  }
  goTo(jobAddress(job.id), {drafts, started}, isUnchanged ? 'replaceState' : 'pushState');
  scrollTo(0, 0);
}

/** @returns {Promise<boolean>} False if there is something to mend first. */
export async function startDraft() {
  const {visit} = state;
  if (visit.isActing) return true;
  updateVisit({isActing: true, trouble: null, unanswered: null});
  try {
    const draft = await checkedDraft();
    if (visit.number !== state.visit.number) return true;
    if (!draft) return false;
    await submit(draft);
  } catch (failure) {
    updateVisit({trouble: troubleOf('Not started', failure)}, visit);
  } finally {
    updateVisit({isActing: false}, visit);
  }
  return true;
}
