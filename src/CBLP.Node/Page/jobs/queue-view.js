// Draws a job's way through the queue, and sets its priority and its tags.
import {element, focusInput, linkButton, withValue} from '../elements.js';
import {callForJson, jobPath, withJson} from '../requests.js';
import {state, updateVisit} from '../state.js';
import {act, stayWith} from './actions.js';
import {timeOf} from './jobs.js';
import {noteJob} from './polling.js';

/** @import {Job} from '../api.js' */

/** @param {Job} job */
function begin(job) {
  stayWith(job);
  updateVisit({labels: {priority: `${job.priority ?? 0}`, tags: (job.tags ?? []).join(', ')}});
  focusInput('priority');
}

/** @param {Job} job @param {{priority: string, tags: string}} labels */
function formView(job, labels) {
  async function save() {
    const {visit} = state;
    const tags = labels.tags.split(',').map(tag => tag.trim()).filter(Boolean);
    noteJob(await callForJson(jobPath(job.id), withJson('PATCH', {priority: Number(labels.priority), tags})));
    updateVisit({labels: null}, visit);
  }

  /** @param {SubmitEvent} submit */
  function onsubmit(submit) {
    submit.preventDefault();
    act(job, save);
  }

  /** @param {'priority' | 'tags'} name @param {string} type */
  const input = (name, type) => element('input',
    {type, name, value: labels[name], oninput: withValue(typed => updateVisit({labels: {...labels, [name]: typed}}))});
  return element('form', {className: 'labeling', onsubmit},
    element('label', {}, 'Priority ', input('priority', 'number')),
    element('label', {}, 'Tags ', input('tags', 'text')),
    element('button', {'aria-disabled': state.visit.isActing}, 'Save'),
    linkButton('Cancel', () => updateVisit({labels: null, trouble: null})));
}

/** @param {Job} job */
export function queueView(job) {
  if (job.isLocal) return null;
  if (state.visit.labels) return formView(job, state.visit.labels);
  const facts = [
    `Sent ${timeOf(job.submitted)}`,
    job.place && `no. ${job.place} in the queue`,
    job.begun && `begun ${timeOf(job.begun)}`,
    job.ended && `ended ${timeOf(job.ended)}`,
    job.priority && `priority ${job.priority}`,
    job.tags?.length && `tags: ${job.tags.join(', ')}`,
  ];
  return element('p', {className: 'queue'}, `${facts.filter(Boolean).join('; ')}. `, linkButton('Priority and tags', () => begin(job)));
}
