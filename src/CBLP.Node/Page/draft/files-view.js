// Draws the place for dropping files, with those that the draft has.
import {hashOf, NEW_DRAFT} from '../address.js';
import {element, linkButton} from '../elements.js';
import {entryOf, withoutTyped} from '../form/entries.js';
import {NO_UNITS} from '../form/figures.js';
import {DEFAULT_RULES} from '../form/rules.js';
import {state} from '../state.js';
import {emptyDraft, holdsWork, sourcesOf} from './draft.js';
import {addressForFiles, draftAt, draftOnShow, replaceDraft, undoable} from './drafts.js';
import {takeFiles} from './intake.js';

/** @import {Draft} from './draft.js' */

/** @param {{target: HTMLInputElement}} change */
function takeChosen({target}) {
  takeFiles([...target.files ?? []]);
  target.value = '';
}

/** @param {Draft} draft @returns {Draft} */
const withoutTable = draft =>
  ({...draft, table: null, unitsOfObjects: NO_UNITS, search: withoutTyped(draft.search, 'from')});

/** What was typed over its rules stays. @param {Draft} draft @returns {Draft} */
const withoutProblemFile = draft => ({
  ...draft,
  problem: null,
  rules: {...draft.rules, top: {...entryOf(DEFAULT_RULES), typed: draft.rules.top.typed}},
  search: withoutTyped(draft.search, 'from'),
});

/** @param {string} name @param {string} gives @param {(draft: Draft) => Draft} without */
function fileView(name, gives, without) {
  const remove = () => replaceDraft(draft => undoable(draft, without(draft), `“${name}” is removed.`));
  return element('li', {},
    element('b', {}, name), element('span', {}, gives), linkButton('Remove', remove, `Remove ${name}`));
}

const startOver = () => replaceDraft(draft =>
  undoable(draft, emptyDraft(), 'The files and the form are cleared.'));

export function filesView() {
  const address = addressForFiles();
  const draft = draftAt(address);
  const {table, problem, undo} = draft;
  const hasFiles = sourcesOf(draft).length > 0;
  const ofProblem = table || !problem?.hasObjects ? 'the rules' : 'the problem';
  return element('section', {className: 'files', 'aria-busy': state.intakes > 0},
    element('h2', {}, address.parentId === null ? 'New layout' : 'Changed layout'),
    element('label', {className: 'drop'},
      element('input', {type: 'file', multiple: true, onchange: takeChosen}),
      element('strong', {}, 'Drop a spreadsheet or a problem file, or ', element('u', {}, 'choose\u00a0one')),
      element('span', {}, 'XLSX, XLS, ODS, CSV, text or JSON. You can also paste cells.')),
    element('ul', {className: 'chosen'},
      table && fileView(table.source.name, 'the objects', withoutTable),
      problem && fileView(problem.source.name, ofProblem, withoutProblemFile)),
    element('div', {className: 'remarks', role: 'alert'},
      state.visit.refusals.map(({text}) => element('p', {className: 'remark fault'}, text))),
    undo && element('p', {className: 'notice', role: 'status'},
      undo.notice, ' ', linkButton('Undo', () => replaceDraft(() => undo.draft))),
    element('div', {className: 'ways'},
      hasFiles && !draftOnShow() && element('a', {href: hashOf(NEW_DRAFT)}, 'Back to the table and the rules'),
      address.parentId === null && (hasFiles || holdsWork(draft)) && linkButton('Start over', startOver)));
}
