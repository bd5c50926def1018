// The jobs that the page knows, and the words for where they stand.
import {state} from '../state.js';
import {counted} from '../words.js';

/** @import {Job} from '../api.js' */

/** A deleted job's id may be used again, but not at the same moment. @param {Job} job */
export const keyOf = job => `${job.id} ${job.submitted}`;

/** The lists that were last sorted, since there may be thousands of jobs and each keystroke asks for them. */
let sorted = {lists: /** @type {unknown[]} */ ([]), jobs: /** @type {Job[]} */ ([])};

/** The newest first. @returns {Job[]} */
export function allJobs() {
  const lists = [state.clusterJobs, state.localJobs];
  if (lists.some((list, index) => list !== sorted.lists[index])) {
    const jobs = lists.flatMap(list => list ?? []).reverse();
    sorted = {lists, jobs: jobs.sort((first, second) => Date.parse(second.submitted) - Date.parse(first.submitted))};
  }
  return sorted.jobs;
}

/** @param {string} id @returns {Job | null | undefined} Null if there is none, and undefined until that is known. */
export function findJob(id) {
  const isKnown = state.visit.isLookedUp && state.localJobs !== null;
  return allJobs().find(job => job.id === id) ?? (isKnown ? null : undefined);
}

/** @returns {Job | undefined} */
export function jobOnShow() {
  const {address} = state.visit;
  if (address.kind === 'latest') return allJobs().at(0);
  return address.kind === 'job' ? findJob(address.id) ?? undefined : undefined;
}

/** As the node's filter has it. @param {Job} job */
function meetsFilter(job) {
  const {name, tag, state: wanted} = state.filter;
  return job.name.toLowerCase().includes(name.toLowerCase())
    && (!tag || (job.tags ?? []).includes(tag))
    && (!wanted || job.state === wanted);
}

export const filteredJobs = () => allJobs().filter(meetsFilter);

/** Those of the list's rows. */
export const listedJobs = () => filteredJobs().slice(0, state.mostListed);

/** @param {Job} job */
export const isOpen = job => ['queued', 'running', 'paused'].includes(job.state);

/** @param {Job} job */
export const isAtWork = job => isOpen(job) && job.state !== 'paused';

/** @param {Job} job */
export const isProved = job => job.status === 'optimal' || job.status === 'infeasible';

/** @param {Job} job */
export const stateOf = job => job.isLocal ? 'run by cblp solve' : job.state === 'cancelled' ? 'stopped' : job.state;

const START_FORMAT = new Intl.DateTimeFormat(undefined, {dateStyle: 'short', timeStyle: 'medium'});

/** @param {string} time */
export const timeOf = time => START_FORMAT.format(new Date(time));

/** @param {Job} job */
export const startOf = job => timeOf(job.submitted);

/** @param {Job} job */
export function leftOf({secondsLeft, unitsLeft}) {
  if (secondsLeft === null) return unitsLeft === null ? '' : counted(unitsLeft, 'unit');
  return secondsLeft > 120 ? `${Math.round(secondsLeft / 60)} min` : `${Math.ceil(secondsLeft)} s`;
}
