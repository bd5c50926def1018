// Fetches each listed job's leading figure and its parent. Those need its whole layout, so they come one at a time.
import {callForJson, isOutage, jobPath} from '../requests.js';
import {state, update} from '../state.js';
import {isAtWork, jobOnShow, keyOf, listedJobs} from './jobs.js';

/** @import {Job, JobSummary} from '../api.js' */

/** A running job is asked for again only after this many times as long as its answer took. */
const REST = 10;

const RETRY_MILLISECONDS = 2000;

/** By the jobs' keys. @type {Map<string, number>} */
const restUntil = new Map();

let retryAt = 0;
let isFetching = false;

/** @param {Job} job */
const isCurrent = job => state.summaries[keyOf(job)]?.value === job.value && state.summaries[keyOf(job)].ended === job.ended;

/** An ended job never shows the figure of an earlier layout. @param {Job} job @returns {JobSummary | undefined} */
export function summaryOf(job) {
  const summary = state.summaries[keyOf(job)];
  return !summary || isCurrent(job) || isAtWork(job) ? summary : {...summary, figure: null};
}

/** @param {Job} job */
const isDue = job => !isCurrent(job) && !(isAtWork(job) && performance.now() < (restUntil.get(keyOf(job)) ?? 0));

/** A job that cannot be read still has the value in its record. @param {Job} job @returns {JobSummary} */
const bareSummaryOf = ({value}) =>
  ({figure: value === null ? null : {name: 'Value', text: String(Number(value.toPrecision(6)))}, parent: null});

export async function keepSummariesRead() {
  if (isFetching || state.outage || performance.now() < retryAt) return;
  const job = [jobOnShow() ?? [], listedJobs()].flat().find(isDue);
  if (!job) return;

  isFetching = true;
  const started = performance.now();
  /** @type {JobSummary | null} */
  const summary = await callForJson(`${jobPath(job.id)}/summary`)
    .catch(failure => isOutage(failure) ? null : bareSummaryOf(job));
  restUntil.set(keyOf(job), performance.now() + REST * (performance.now() - started));
  isFetching = false;
  if (summary) update({summaries: {...state.summaries, [keyOf(job)]: {...summary, value: job.value, ended: job.ended}}});
  else retryAt = performance.now() + RETRY_MILLISECONDS;
}
