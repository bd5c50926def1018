// A job's layout while it is edited by hand. The node checks each edit, and the job itself stays as it is.
import {jobAddress} from '../address.js';
import {jobOnShow} from '../jobs/jobs.js';
import {noteJob} from '../jobs/polling.js';
import {callForJson, jobPath, randomId, withJson} from '../requests.js';
import {goTo, state, troubleOf, updateVisit} from '../state.js';

/** @import {EditCheck, Job, Part, Place, Plan} from '../api.js' */

/**
 * @typedef {object} Editing
 * @property {Plan} plan
 * @property {Place[]} moved The parts that are not where the job has them.
 * @property {string | null} selected A part's id.
 * @property {{moved: Place[], check: EditCheck | null}} checked The last answer, and the edits that it is of.
 * @property {string} jobId Kept until the edits change, so that a start which is repeated makes no second job.
 */

let isChecking = false;

/** @param {Partial<Editing>} changes */
export function updateEditing(changes) {
  const {editing} = state.visit;
  if (editing) updateVisit({editing: {...editing, ...changes}, trouble: null});
}

/** @param {Job} job */
export async function beginEditing(job) {
  const {visit} = state;
  /** @type {Plan} */
  const plan = await callForJson(`${jobPath(job.id)}/plan`);
  const checked = {moved: [], check: null};
  updateVisit({editing: {plan, moved: [], selected: null, checked, jobId: randomId()}}, visit);
}

export function endEditing() {
  const hasEdits = Number(state.visit.editing?.moved.length) > 0;
  if (!hasEdits || confirm('Drop the edits?')) updateVisit({editing: null, trouble: null});
}

/** @param {Editing} editing @param {Part} part @returns {Place} */
export const placeOf = ({moved}, part) => moved.find(({id}) => id === part.place.id) ?? part.place;

/** Selects the part, and changes its place. @param {Part} part @param {Partial<Place>} changes */
export function movePart(part, changes) {
  const {editing} = state.visit;
  if (!editing) return;

  const place = {...placeOf(editing, part), ...changes};
  const isBack = JSON.stringify(place) === JSON.stringify(part.place);
  const moved = [...editing.moved.filter(({id}) => id !== place.id), ...isBack ? [] : [place]];
  updateEditing({moved, selected: place.id, jobId: randomId()});
}

/** One request is under way at a time, and the next is of the edits as they are by then. */
export async function keepEditsChecked() {
  const {visit} = state;
  const job = jobOnShow();
  if (!job || !visit.editing || visit.editing.checked.moved === visit.editing.moved || isChecking) return;

  const {moved} = visit.editing;
  isChecking = true;
  const {check, trouble} = await callForJson(`${jobPath(job.id)}/checks`, withJson('POST', {moved})).then(
    answer => ({check: /** @type {EditCheck} */ (answer), trouble: null}),
    failure => ({check: null, trouble: troubleOf('Not checked', failure)}));
  isChecking = false;
  const {editing} = state.visit;
  if (editing && state.visit.number === visit.number)
    updateVisit({editing: {...editing, checked: {moved, check}}, trouble});
}

/** Starts a job that pins the moved parts, and turns to it. @param {Job} job */
export async function mend(job) {
  const {editing} = state.visit;
  if (!editing) return;

  const request = withJson('PUT', {from: job.id, moved: editing.moved});
  /** @type {Job} */
  const mending = await callForJson(`${jobPath(editing.jobId)}/mending`, request);
  noteJob(mending);
  goTo(jobAddress(mending.id));
}
