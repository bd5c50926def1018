// Makes a study of a job's problem or seeks alternatives, and picks one of a job's layouts.
import {jobAddress} from '../address.js';
import {button, element, focusInput, linkButton, options, withValue} from '../elements.js';
import {callForJson, jobPath, randomId, withJson} from '../requests.js';
import {goTo, state, updateVisit} from '../state.js';
import {act, stayWith} from './actions.js';
import {noteJob} from './polling.js';
import {summaryOf} from './summaries.js';

/** @import {Job} from '../api.js' */

/** @param {Job} job @param {string} id @param {object} request */
const submit = (job, id, request) => act(job, async () => {
  /** @type {Job} */
  const made = await callForJson(`${jobPath(id)}/variants`, withJson('PUT', {from: job.id, ...request}));
  noteJob(made);
  goTo(jobAddress(made.id));
});

/** @param {Job} job */
export function beginVariants(job) {
  stayWith(job);
  updateVisit({variants: {vary: '', alternatives: '3', seconds: '10', id: randomId()}});
  focusInput('vary');
}

/** @param {Job} job */
export function variantsView(job) {
  const form = state.visit.variants;
  if (!form) return null;

  // The id lasts until the form changes, so that a start which is repeated makes no second job.
  /** @param {'vary' | 'alternatives' | 'seconds'} name */
  const control = name =>
    ({name, value: form[name], oninput: withValue(typed => updateVisit({variants: {...form, [name]: typed, id: randomId()}}))});
  const seconds = Number(form.seconds);
  const vary = form.vary.split('\n').filter(line => line.trim());
  return element('div', {className: 'varying'},
    element('label', {}, 'A key of the problem and its values, on each line',
      element('textarea', {rows: 2, placeholder: 'clearance=0,1,2\nbalance.tolerance=0.1,1,10', ...control('vary')})),
    element('div', {className: 'actions'},
      element('label', {}, 'Seconds for each case ', element('input', {type: 'number', min: 1, ...control('seconds')})),
      button('Run the study', () => submit(job, `${form.id}s`, {vary: vary.length > 0 ? vary : [''], seconds})),
      element('label', {}, 'or find ', element('input', {type: 'number', min: 2, ...control('alternatives')})),
      button('Alternatives', () => submit(job, `${form.id}a`, {alternatives: Number(form.alternatives), seconds})),
      linkButton('Cancel', () => updateVisit({variants: null, trouble: null}))));
}

/** @param {Job} job */
export function layoutChoiceView(job) {
  const count = summaryOf(job)?.layouts ?? 0;
  if (count < 2 && !job.cases) return null;
  const {layout} = state.visit;
  /** @type {[string, string][]} */
  const numbers = Array.from({length: count}, (_, index) => [`${index + 1}`, `${job.cases ? 'Case' : 'Layout'} #${index + 1}`]);
  const oninput = withValue(picked => updateVisit({layout: picked}));
  return element('div', {className: 'actions picking'},
    element('select', {'aria-label': 'What to download', name: 'layout', value: layout, oninput},
      options([['', job.cases ? 'The whole study' : 'The best, with its alternatives'], ...numbers])),
    layout && !job.isLocal && button('Go on from it', () => submit(job, randomId(), {layout: Number(layout)})));
}
