// Draws the filter of the list of jobs, and stops or deletes all that meet it.
import {button, element, options, withValue} from '../elements.js';
import {callForJson} from '../requests.js';
import {JOBS_AT_ONCE, state, troubleOf, update} from '../state.js';
import {counted} from '../words.js';
import {allJobs} from './jobs.js';

/** @import {Job} from '../api.js' */

/** @type {[string, string][]} */
const STATES = [['', 'Any state'], ['queued', 'Queued'], ['running', 'Running'], ['paused', 'Paused'],
  ['finished', 'Finished'], ['cancelled', 'Stopped'], ['failed', 'Failed']];

const STOP = {path: 'v1/jobs/cancel', method: 'POST', question: 'Stop', done: 'Stopped', none: 'None of them is open.'};
const DELETE = {path: 'v1/jobs', method: 'DELETE', question: 'Delete for good', done: 'Deleted', none: 'None of them has ended.'};

const givenParts = () => Object.entries(state.filter).filter(([, value]) => value !== '');

export const isFiltered = () => givenParts().length > 0;

/** A dry run comes first, so that the question has the node's own count. @param {typeof STOP} order */
async function steerAll({path, method, question, done, none}) {
  const address = `${path}?${new URLSearchParams(givenParts())}`;
  try {
    /** @type {Job[]} */
    const taken = await callForJson(`${address}&dryRun=true`, {method});
    if (taken.length === 0) return update({listNote: none});
    if (!confirm(`${question}: ${counted(taken.length, 'job')}?`)) return;
    /** @type {Job[]} */
    const steered = await callForJson(address, {method});
    update({listNote: `${done} ${counted(steered.length, 'job')}.`});
  } catch (failure) {
    update({listNote: troubleOf('Not done', failure).text});
  }
}

/** @param {'name' | 'tag' | 'state'} part @param {string} label */
const control = (part, label) => ({
  'aria-label': label,
  name: `filter-${part}`,
  value: state.filter[part],
  oninput: withValue(value => update({filter: {...state.filter, [part]: value}, mostListed: JOBS_AT_ONCE, listNote: null})),
});

export function filterView() {
  if (allJobs().length < 2 && !isFiltered()) return null;
  const tags = [...new Set([state.filter.tag, ...allJobs().flatMap(job => job.tags ?? [])])].filter(Boolean).sort();
  return element('div', {className: 'filter'},
    element('input', {type: 'search', placeholder: 'Name', ...control('name', 'Only jobs with this in their name')}),
    tags.length > 0 && element('select', control('tag', 'Only jobs with this tag'),
      options([['', 'Any tag']]), options(tags.map(tag => [tag, tag]))),
    element('select', control('state', 'Only jobs in this state'), options(STATES)),
    isFiltered() && [button('Stop these', () => steerAll(STOP)), button('Delete these', () => steerAll(DELETE))],
    element('span', {role: 'status'}, state.listNote));
}
