// Keeps the report of the job on show up to date. The node writes it, with the user's texts escaped.
import {element} from '../elements.js';
import {callForText, causeOf, loadScript} from '../requests.js';
import {state} from '../state.js';
import {isAtWork, isOpen, jobOnShow, keyOf} from './jobs.js';

/** @import {Job} from '../api.js' */

/** A running job is drawn again only after this many times as long as that took. */
const REST = 5;

const RETRY_MILLISECONDS = 2000;

/** What takes the keyboard's focus in a report. */
const CONTROLS = 'a, button, input, summary, [tabindex]';

/** The report that is in the page. Its element is the report's own, and no view describes what is inside it. */
let drawn = {holder: /** @type {Element | null} */ (null), version: '', restUntil: 0, retryAt: 0};

let isDrawing = false;

/** They have 5 MB, so the page does not wait for them until it has a report. */
let hasScripts = false;

async function loadScriptsOnce() {
  if (!hasScripts) await loadScript('page/report-scripts.js');
  hasScripts = true;
}

/** Another job gets another element, so no report is ever seen under a job that is not its own. @param {Job} job */
export const reportHolder = job => element('div', {key: keyOf(job), className: 'incumbent'});

/** @param {Job} job */
const isAwaited = job => isOpen(job) && job.status === 'unknown';

/** A study gains in cases whose values the list does not have. @param {Job} job */
const progressOf = job => job.cases ? job.unitsDone : null;

/** @param {Job} job */
const versionOf = job => JSON.stringify(isAwaited(job)
  ? job.state
  : [job.name, job.value, job.lowerBound, job.upperBound, job.status, isOpen(job), progressOf(job)]);

/** @param {Job} job */
function waitingWordsOf(job) {
  if (job.state === 'paused') return 'Paused before a first layout was found.';
  return job.state === 'queued' ? 'Waiting for a worker…' : 'Looking for a first layout…';
}

/** @param {Element | null} holder */
const releaseCharts = holder => holder?.querySelectorAll('.solid, .curve').forEach(chart => Plotly.purge(chart));

/** @param {Element} holder @param {string} text */
function showWords(holder, text) {
  releaseCharts(holder);
  holder.replaceChildren(Object.assign(document.createElement('section'), {textContent: text}));
}

/** The control in the same place gets the focus and the caret again. @param {Element} holder @param {string} html */
function showHtml(holder, html) {
  const focused = document.activeElement;
  const place = [...holder.querySelectorAll(CONTROLS)].findIndex(control => control === focused);
  releaseCharts(holder);
  holder.innerHTML = html;
  const ready = showReport(/** @type {Element} */ (holder.firstElementChild));

  const control = holder.querySelectorAll(CONTROLS)[place];
  if (control instanceof HTMLElement) control.focus({preventScroll: true});
  if (control instanceof HTMLInputElement && focused instanceof HTMLInputElement && focused.selectionStart !== null)
    control.setSelectionRange(focused.selectionStart, focused.selectionEnd);
  return ready;
}

/** @param {Job} job @param {Element} holder */
async function drawReport(job, holder) {
  const own = drawn;
  try {
    await loadScriptsOnce();
    const started = performance.now();
    const html = await callForText(`live/${encodeURIComponent(job.id)}`);
    if (!holder.isConnected) return;
    holder.removeAttribute('aria-busy');
    await showHtml(holder, html);
    own.version = versionOf(job);
    own.restUntil = performance.now() + REST * (performance.now() - started);
  } catch (failure) {
    own.retryAt = performance.now() + RETRY_MILLISECONDS;
    if (holder.isConnected && !isAtWork(job)) showWords(holder, `The result is not shown: ${causeOf(failure)}.`);
  }
}

/** @param {Element | null} holder */
function turnTo(holder) {
  releaseCharts(drawn.holder);
  if (hasScripts) resetReportView();
  drawn = {holder, version: '', restUntil: 0, retryAt: 0};
}

export async function keepReportDrawn() {
  const job = jobOnShow();
  const holder = document.querySelector('.incumbent');
  if (holder !== drawn.holder) turnTo(holder);
  if (!job || !holder) return;
  if (isAwaited(job) && drawn.version !== versionOf(job)) {
    showWords(holder, waitingWordsOf(job));
    drawn.version = versionOf(job);
  }

  // Once a job has ended, an earlier layout is dimmed until the last one has come.
  const isStale = drawn.version !== versionOf(job);
  holder.setAttribute('aria-busy', String(isStale && !isAtWork(job)));
  const mayWait = isAtWork(job) && (performance.now() < drawn.restUntil || holder.matches(':active'));
  if (!isStale || mayWait || isDrawing || state.outage || performance.now() < drawn.retryAt) return;

  isDrawing = true;
  await drawReport(job, holder);
  isDrawing = false;
  keepReportDrawn();
}
