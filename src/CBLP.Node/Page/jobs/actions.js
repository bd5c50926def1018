// What the user can do with a job. One action is done at a time.
import {jobAddress} from '../address.js';
import {changeJob} from '../draft/changing.js';
import {beginEditing} from '../edit/editing.js';
import {forTheMostThatFits} from '../form/rules.js';
import {callForJson, jobPath, randomId, withJson} from '../requests.js';
import {setHash, state, troubleOf, updateVisit} from '../state.js';
import {noteJob} from './polling.js';

/** @import {Job} from '../api.js' */

/** The buttons change with the job, so a second click soon after the first is not meant for the one that it meets. */
const SECOND_CLICK_MILLISECONDS = 600;

/** The address of the latest job would turn to another one under the user's hand. @param {Job} job */
export function stayWith(job) {
  if (state.visit.address.kind !== 'latest') return;
  setHash(jobAddress(job.id), 'replaceState');
  updateVisit({address: jobAddress(job.id)});
}

/** @param {Job} job @param {(job: Job) => Promise<unknown>} action */
export async function act(job, action) {
  if (state.visit.isActing) return;
  stayWith(job);
  const {visit} = state;
  updateVisit({isActing: true, trouble: null});
  await action(job).catch(failure => updateVisit({trouble: troubleOf('Not done', failure)}, visit));
  setTimeout(() => updateVisit({isActing: false}, visit), SECOND_CLICK_MILLISECONDS);
}

/** @param {Job} job @param {string} route @param {RequestInit} request */
const steer = async (job, route, request = {method: 'POST'}) =>
  noteJob(await callForJson(`${jobPath(job.id)}/${route}`, request));

/** @type {Record<string, (job: Job) => Promise<unknown>>} */
export const ACTIONS = {
  cancel: job => steer(job, 'cancel'),
  pause: job => steer(job, 'pause'),
  resume: job => steer(job, 'resume'),
  change: changeJob,
  choose: job => changeJob(job, forTheMostThatFits),
  edit: beginEditing,

  // A browser may send a request again by itself, on a connection that has just closed.
  extend: job =>
    steer(job, 'extend', withJson('POST', {seconds: Number(state.visit.moreSeconds)}, {'Idempotency-Key': randomId()})),

  async rename(job) {
    const {visit} = state;
    await steer(job, 'name', withJson('PUT', {name: visit.newName}));
    updateVisit({newName: null}, visit);
  },

  async delete(job) {
    if (!confirm(`Delete “${job.name}” and its layout for good?`)) return;
    await callForJson(jobPath(job.id), {method: 'DELETE'});
    noteJob(job, true);
  },
};
