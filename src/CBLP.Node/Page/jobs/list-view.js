// Draws the list of jobs, and that of the nodes.
import {hashOf, jobAddress} from '../address.js';
import {element, linkButton} from '../elements.js';
import {goTo, JOBS_AT_ONCE, state, update} from '../state.js';
import {filterView, isFiltered} from './filter-view.js';
import {filteredJobs, isOpen, jobOnShow, keyOf, leftOf, listedJobs, startOf, stateOf} from './jobs.js';
import {summaryOf} from './summaries.js';

/**
 * @import {Job} from '../api.js'
 * @import {Content, View} from '../elements.js'
 */

/** @param {string} className @param {string[]} titles @param {View[]} rows @param {string} ifNone */
const tableView = (className, titles, rows, ifNone) => element('table', {className},
  element('thead', {}, element('tr', {}, titles.map(title => element('th', {}, title)))),
  element('tbody', {}, rows.length > 0 ? rows : element('tr', {}, element('td', {colSpan: titles.length}, ifNone))));

/** @param {Content[]} cells */
const cellsView = cells => cells.map(cell => element('td', {}, cell));

/** The figure that the job's report leads with. @param {Job} job @returns {Content} */
function figureView(job) {
  if (job.cases) return `a study of ${job.cases} cases`;
  if (job.status === 'infeasible') return 'no layout exists';
  if (job.value === null) return isOpen(job) ? 'no layout yet' : 'no layout found';
  const figure = summaryOf(job)?.figure;
  return figure ? [element('small', {}, figure.name), ' ', figure.text] : '…';
}

/** @param {Job} job */
function originView(job) {
  const parent = summaryOf(job)?.parent;
  if (!parent) return null;
  const [first = 'The same problem', ...others] = parent.changes;
  const text = others.length > 0 ? `${first}, and ${others.length} more` : first;
  return element('small', {title: [`Changed from ${parent.name}`, ...parent.changes].join('\n')}, `↳ ${text}`);
}

/** @param {Job} job */
const labelsView = ({priority, tags = []}) =>
  [...priority ? [`priority ${priority}`] : [], ...tags].map(text => element('span', {className: 'tag'}, text));

/** @param {Job} job */
const placeView = ({place}) => place ? element('small', {}, ` no. ${place}`) : null;

/** @param {Job} job @param {boolean} isCurrent */
function jobRow(job, isCurrent) {
  const address = jobAddress(job.id);
  const properties = {href: hashOf(address), title: job.id, 'aria-current': isCurrent || undefined};
  const link = element('a', properties, job.name || job.id);

  /** @param {MouseEvent} click */
  function onclick({target}) {
    if (!(target instanceof HTMLAnchorElement)) goTo(address);
  }
  const work = [job.unitsDone.toLocaleString('en'), `${job.workers}`, leftOf(job)];
  return element('tr', {key: keyOf(job), onclick},
    cellsView([[link, labelsView(job), originView(job)], [stateOf(job), placeView(job)], figureView(job), startOf(job), ...work]));
}

export function listView() {
  const current = jobOnShow();
  const rows = listedJobs().map(job => jobRow(job, job === current));
  const titles = ['Name', 'State', 'Result', 'Started', 'Work units', 'Workers', 'Left'];
  const showMore = () => update({mostListed: state.mostListed + JOBS_AT_ONCE});
  const unlisted = filteredJobs().length - rows.length;
  return element('section', {},
    element('h2', {}, 'Jobs'),
    filterView(),
    element('div', {className: 'scrolling list'},
      tableView('jobs', titles, rows, !state.clusterJobs ? 'Reading…' : isFiltered() ? 'No job meets the filter.' : 'No jobs yet.'),
      unlisted > 0 && linkButton(`Show more of the ${unlisted.toLocaleString('en')} earlier jobs`, showMore)));
}

export function membersView() {
  const {members = [], coordinator = null} = state.cluster ?? {};
  const rows = members.map(({address, reachable, status, roles}) => {
    const standing = (reachable ? status : 'unreachable') + (address === coordinator ? ', in charge' : '');
    return element('tr', {key: address}, cellsView([address, standing, roles.join(', ')]));
  });
  return element('section', {className: 'members'},
    element('h2', {}, 'Nodes'),
    element('div', {className: 'scrolling'},
      tableView('nodes', ['Address', 'Status', 'Roles'], rows, 'This node is in no cluster yet.')));
}
