// Draws the job on show: where it stands and where it came from, what can be done with it, and its downloads.
import {hashOf, jobAddress} from '../address.js';
import {editorView} from '../edit/editor-view.js';
import {button, element, focusInput, linkButton, options, withValue} from '../elements.js';
import {addressOf, jobPath} from '../requests.js';
import {state, updateVisit} from '../state.js';
import {capitalized} from '../words.js';
import {act, ACTIONS, stayWith} from './actions.js';
import {findJob, isOpen, isProved, jobOnShow, keyOf, leftOf, stateOf} from './jobs.js';
import {queueView} from './queue-view.js';
import {reportHolder} from './report.js';
import {summaryOf} from './summaries.js';
import {beginVariants, layoutChoiceView, variantsView} from './variants-view.js';

/** @import {Job} from '../api.js' */

const DOWNLOADS = [
  {label: 'Report', path: 'exports/html', hint: 'One HTML file, to read, print and sign'},
  {label: 'STEP', path: 'exports/step', hint: 'Solids for CAD', needsLayout: true},
  {label: 'XLSX', path: 'exports/xlsx', hint: 'The positions, as a workbook', needsLayout: true},
  {label: 'CSV', path: 'exports/csv', hint: 'The positions, as text', needsLayout: true},
  {label: 'DXF', path: 'exports/dxf', hint: 'Plans for CAD', needsLayout: true},
  {label: 'SVG', path: 'exports/svg', hint: 'The drawings, as a picture', needsLayout: true},
  {label: 'GLB', path: 'exports/glb', hint: 'A model for 3D viewers', needsLayout: true},
  {label: 'Result', path: 'result', hint: 'The result file (JSON)', ending: '-result.json'},
  {label: 'Problem', path: 'problem', hint: 'The problem file (JSON)', ending: '.json'},
];

/** @type {[string, string][]} */
const EXTENSIONS = [['10', '10 s'], ['60', '1 min'], ['600', '10 min'], ['3600', '1 h']];

/** As the node names the exports. @param {Job} job */
function fileStemOf({id, name}) {
  const stem = name.slice(0, 60).match(/[\p{L}\p{Nd}]+/gu)?.join('-') ?? 'layout';
  return stem === id ? stem : `${stem}-${id}`;
}

/** @param {Job} job */
function downloadsView(job) {
  const {layout} = state.visit;

  /** A whole study has a page and a table. @param {typeof DOWNLOADS[number]} download */
  function isOffered({label, needsLayout, ending}) {
    if (layout) return !ending;
    return !needsLayout || (job.cases ? label === 'CSV' : job.value !== null);
  }
  return element('div', {className: 'downloads'}, DOWNLOADS.filter(isOffered).map(({label, path, hint, ending}) => {
    const href = addressOf(`${jobPath(job.id)}/${path}${layout && `?layout=${layout}`}`);
    return element('a', {key: label, href, download: ending ? fileStemOf(job) + ending : '', title: hint}, label);
  }));
}

/** @param {Job} job @param {string} action @param {string} label */
const actionButton = (job, action, label) => button(label, () => act(job, ACTIONS[action]), {
  className: action === 'cancel' || action === 'choose' ? 'primary' : '',
  'data-action': action,

  // A button that is disabled outright would lose the focus.
  'aria-disabled': state.visit.isActing,
});

/** @param {Job} job */
function extensionView(job) {
  const oninput = withValue(moreSeconds => updateVisit({moreSeconds}));
  return element('span', {className: 'extension'},
    actionButton(job, 'extend', 'Extend by'),
    element('select', {'aria-label': 'More time', value: state.visit.moreSeconds, oninput}, options(EXTENSIONS)));
}

/** @param {Job} job */
function actionsView(job) {
  const effort = [
    leftOf(job) && `${leftOf(job)} left`,
    typeof job.cooled === 'number' && `the long run is ${Math.floor(100 * job.cooled)}% cooled`,
    isProved(job) && 'with a proof, so more time changes nothing',
  ];
  const couldChoose = !isOpen(job) && job.value === null && summaryOf(job)?.couldChoose;
  const [toggle, toggleLabel] = job.state === 'paused' ? ['resume', 'Resume'] : ['pause', 'Pause'];
  return element('div', {className: 'actions'},
    element('div', {className: 'standing'},
      element('strong', {className: 'state'}, capitalized(stateOf(job))),
      ' ',
      element('span', {className: 'effort'}, effort.filter(Boolean).join(', '))),
    isOpen(job) && actionButton(job, 'cancel', 'Stop'),
    isOpen(job) && actionButton(job, toggle, toggleLabel),
    !isProved(job) && !job.isLocal && extensionView(job),
    couldChoose && actionButton(job, 'choose', 'Find the most that fits'),
    actionButton(job, 'change', 'Change and solve again'),
    !state.visit.variants && button('Vary…', () => beginVariants(job)),
    !isOpen(job) && job.value !== null && !job.cases && !state.visit.editing && actionButton(job, 'edit', 'Edit by hand'),
    !isOpen(job) && !job.isLocal && actionButton(job, 'delete', 'Delete'));
}

/** @param {Job} job */
function beginRenaming(job) {
  stayWith(job);
  updateVisit({newName: job.name});
  focusInput('new-name');
}

/** @param {Job} job */
function nameView(job) {
  const {newName, isActing} = state.visit;
  if (newName === null) {
    return element('div', {className: 'naming'},
      element('h2', {}, job.name || job.id),
      !job.isLocal && linkButton('Rename', () => beginRenaming(job)));
  }

  const cancel = () => updateVisit({newName: null, trouble: null});

  /** @param {SubmitEvent} submit */
  function onsubmit(submit) {
    submit.preventDefault();
    act(job, ACTIONS.rename);
  }

  /** @param {KeyboardEvent} press */
  function onkeydown(press) {
    if (press.key === 'Escape') cancel();
  }
  const oninput = withValue(typed => updateVisit({newName: typed}));
  return element('form', {className: 'naming', onsubmit, onkeydown},
    element('input', {type: 'text', name: 'new-name', 'aria-label': 'The job’s name', value: newName, oninput}),
    element('button', {'aria-disabled': isActing}, 'Save'),
    linkButton('Cancel', cancel));
}

/** @param {Job} job @param {Job} parent */
function diffView(job, parent) {
  /** @param {string} format @param {string} label */
  function link(format, label) {
    const href = addressOf(`${jobPath(job.id)}/diff/${format}?from=${encodeURIComponent(parent.id)}`);
    return element('a', {href, download: ''}, label);
  }
  return element('div', {className: 'diff'},
    'Compare the layouts: ', link('html', 'with drawings'), ' or ', link('csv', 'as a table'));
}

/** @param {Job} job */
function parentView(job) {
  const parent = summaryOf(job)?.parent;
  if (!parent) return null;
  const found = findJob(parent.id);
  const isThere = found && Date.parse(found.submitted) <= Date.parse(job.submitted);
  const name = isThere
    ? element('a', {href: hashOf(jobAddress(found.id))}, found.name)
    : `“${parent.name}”${found === undefined ? '' : ', which has been deleted'}`;
  return element('div', {className: 'parent'},
    element('p', {}, 'Changed from ', name, parent.changes.length > 0 ? ':' : '. Its objects and rules are the same.'),
    element('ul', {}, parent.changes.map(change => element('li', {}, change))),
    isThere && found.value !== null && job.value !== null && !job.cases && diffView(job, found));
}

/** For an address that names a job, while nothing of that job can be shown. */
function absenceView() {
  const {address, trouble} = state.visit;
  const id = address.kind === 'job' ? address.id : address.kind === 'draft' ? address.parentId : null;
  if (id === null || hashOf(address) in state.drafts) return null;
  if (findJob(id) !== null) return element('section', {className: 'absent'}, trouble?.text ?? 'Looking for the job…');
  return element('section', {className: 'absent'},
    element('h2', {}, 'There is no such job'),
    element('p', {}, `No job has the id ${id}. It may have been deleted, or be in another store.`));
}

export function jobView() {
  const job = jobOnShow();
  if (!job) return absenceView();
  return element('div', {key: keyOf(job), className: 'watch stack'},
    element('section', {className: 'job', 'data-state': job.state, 'data-id': job.id},
      nameView(job),
      actionsView(job),
      element('p', {className: 'note'}, job.note),
      element('p', {className: 'trouble refused', role: 'alert'}, state.visit.trouble?.text),
      variantsView(job),
      queueView(job),
      parentView(job),
      layoutChoiceView(job),
      downloadsView(job)),
    state.visit.editing && !isOpen(job) ? editorView(job, state.visit.editing) : reportHolder(job));
}
