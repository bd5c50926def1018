// Makes the draft that changes a job. It always begins with the job's own objects and rules.
import {changeAddress, hashOf} from '../address.js';
import {withoutTyped} from '../form/entries.js';
import {UNIT_KINDS} from '../form/figures.js';
import {withValueAt} from '../form/paths.js';
import {rulesJson, rulesOf} from '../form/rules.js';
import {findJob, keyOf} from '../jobs/jobs.js';
import {callForText, jobPath, randomId} from '../requests.js';
import {goTo, state, troubleOf, update, updateVisit} from '../state.js';
import {emptyDraft, holdsWork, scaleOfDraft} from './draft.js';
import {draftAt, draftsWith, undoable} from './drafts.js';
import {sourceOf} from './sources.js';

/**
 * @import {Job} from '../api.js'
 * @import {Rules} from '../form/rules.js'
 * @import {Draft} from './draft.js'
 */

/** The number of the visit whose draft is being loaded. @type {number | null} */
let loadingFor = null;

/** The draft that this page started the job from, whose table can be read anew. @param {Job} job */
function startedDraftOf(job) {
  const draft = state.started[keyOf(job)];
  if (!draft) return null;

  // A table that does not state its units would be relabeled, and not converted, if they were changed.
  const scale = scaleOfDraft(draft);
  if (UNIT_KINDS.some(kind => scale.shown[kind] && !draft.unitsOfObjects[kind])) return null;
  const rules = {...rulesOf(withValueAt(rulesJson(draft.rules, scale), 'name', job.name)), units: scale.shown};
  const search = withoutTyped(draft.search, 'from', 'least-change');
  return {...draft, rules, search, isEdited: false, jobId: randomId(), undo: null};
}

/** @param {Job} job @returns {Promise<Draft>} */
async function storedDraftOf(job) {
  const text = await callForText(`${jobPath(job.id)}/problem`);
  const {objects: _, ...given} = JSON.parse(text);
  const source = await sourceOf(new File([text], `${job.name.replace(/[/\\]/g, '-')}.json`));
  const rules = rulesOf(given);
  return {...emptyDraft(), problem: {source, rules: given, hasObjects: true}, rules, unitsOfObjects: rules.units};
}

/** @param {Job} job */
const draftOf = async job => startedDraftOf(job) ?? storedDraftOf(job);

/** @param {Job} job @param {(rules: Rules) => Rules} [change] What the draft begins with having changed. */
export async function changeJob(job, change = rules => rules) {
  const {visit} = state;
  const own = await draftOf(job);
  const fresh = {...own, rules: change(own.rules)};
  if (visit.number !== state.visit.number) return;
  const address = changeAddress(job.id);
  const abandoned = draftAt(address);
  const draft = holdsWork(abandoned) ? undoable(abandoned, fresh, 'What you typed here before is put aside.') : fresh;
  goTo(address, {drafts: draftsWith(address, draft)});
}

/** For the address of such a draft that is opened by itself. */
export async function keepParentLoaded() {
  const {visit, drafts, outage} = state;
  const {address} = visit;
  if (address.kind !== 'draft' || address.parentId === null || hashOf(address) in drafts) return;
  const job = findJob(address.parentId);
  if (!job || outage || visit.trouble || loadingFor === visit.number) return;
  loadingFor = visit.number;
  try {
    const draft = await draftOf(job);
    if (!(hashOf(address) in state.drafts)) update({drafts: draftsWith(address, draft)});
  } catch (failure) {
    updateVisit({trouble: troubleOf('Not opened', failure)}, visit);
  }
}
