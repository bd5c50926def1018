// Keeps the lists of jobs and of nodes up to date.
import {callForJson, causeOf} from '../requests.js';
import {afterOutage, follow, state, update} from '../state.js';

/** @import {Cluster, Job} from '../api.js' */

const POLL_MILLISECONDS = 1000;

/** The jobs of `cblp solve` can be slow to read, so nothing waits for them. */
const LOCAL_POLL_MILLISECONDS = 5000;

/** A node that has stopped without closing its connections never answers. */
const PATIENCE_MILLISECONDS = 30000;

/** Counts the page's own changes to jobs. A list that was asked for before one of them would undo it. */
let changesMade = 0;

/** Ends the pause before the next list. */
let wake = () => {};

/** @template T @param {string} path @returns {Promise<T>} */
const poll = path => callForJson(path, {signal: AbortSignal.timeout(PATIENCE_MILLISECONDS)});

/** Takes the node's answer to a change of a job. @param {Job} job @param {boolean} [isDeleted] */
export function noteJob(job, isDeleted = false) {
  changesMade++;
  const others = (state.clusterJobs ?? []).filter(other => other.id !== job.id);
  update({clusterJobs: isDeleted ? others : [...others, job]});
}

async function listJobs() {
  const changesBefore = changesMade;
  const visitBefore = state.visit.number;
  try {
    /** @type {Job[]} */
    const clusterJobs = await poll('v1/jobs');
    if (changesMade !== changesBefore) return;
    const isLookedUp = state.visit.number === visitBefore;
    update({clusterJobs, outage: null, visit: {...afterOutage(state.visit), isLookedUp}});
  } catch (failure) {
    update({outage: causeOf(failure)});
  }
}

/** A failure shows in the list of jobs. */
async function listNodes() {
  /** @type {Cluster | null} */
  const cluster = await poll('v1/cluster').catch(() => null);
  if (cluster) update({cluster});
}

async function keepClusterListed() {
  const visitBefore = state.visit.number;
  await Promise.all([listJobs(), listNodes()]);
  await new Promise(resolve => {
    wake = () => resolve(undefined);
    setTimeout(wake, state.visit.number === visitBefore ? POLL_MILLISECONDS : 0);
  });
  keepClusterListed();
}

async function keepLocalJobsListed() {
  /** @type {Job[]} */
  const jobs = await poll('v1/local-jobs').catch(() => state.localJobs ?? []);
  update({localJobs: jobs.map(job => ({...job, isLocal: true}))});
  setTimeout(keepLocalJobsListed, LOCAL_POLL_MILLISECONDS);
}

export function keepJobsListed() {
  // An address may name a job that is newer than the list.
  let lastVisit = state.visit.number;
  follow(() => {
    if (state.visit.number !== lastVisit) wake();
    lastVisit = state.visit.number;
  });
  keepClusterListed();
  keepLocalJobsListed();
}
