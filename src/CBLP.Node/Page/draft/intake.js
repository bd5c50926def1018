// Takes files that are dropped, chosen or pasted. One that is refused replaces nothing, and says why.
import {NEW_DRAFT} from '../address.js';
import {randomId} from '../requests.js';
import {goTo, state, troubleOf, update, updateVisit} from '../state.js';
import {
  arrivalOf, hasTypedRules, PASTED_NAME, questionOnRules, tableAfter, withProblemFile, withTable,
} from './arrivals.js';
import {addressForFiles, draftAt, draftsWith, undoable} from './drafts.js';

/**
 * @import {Trouble} from '../state.js'
 * @import {Arrival, Step} from './arrivals.js'
 */

/** The latest intake. Each waits for the one before, so that they take effect in their order. */
let taking = Promise.resolve();

/** A job has one table and one problem file at most. @param {File[]} files @param {Trouble[]} refusals Added to. */
async function sorted(files, refusals) {
  /** @type {Map<Arrival['kind'], Arrival>} */
  const arrivals = new Map();
  for (const file of files) {
    try {
      const arrival = await arrivalOf(file);
      const first = arrivals.get(arrival.kind)?.source.name;
      if (first) throw new Error(`is not used, as a job has only one ${arrival.kind}, and that is “${first}”`);
      arrivals.set(arrival.kind, arrival);
    } catch (failure) {
      refusals.push(troubleOf(file.name, failure));
    }
  }
  return {table: arrivals.get('table'), problem: arrivals.get('problem file')};
}

/** @param {Arrival | undefined} table @param {Arrival | undefined} problem */
async function take(table, problem) {
  // A whole problem is no change of the job whose draft is on show.
  const shown = addressForFiles();
  const address = problem?.reading.problemFileHasObjects ? NEW_DRAFT : shown;
  const newTable = table && await tableAfter(draftAt(address).table, table);

  const before = draftAt(address);
  /** @type {Step[]} */
  const steps = [];
  const latest = () => steps.at(-1)?.draft ?? before;
  if (problem) steps.push(withProblemFile(latest(), problem, table !== undefined));
  if (table && newTable) steps.push(withTable(latest(), table, newTable));

  const leavesRules = problem && hasTypedRules(draftAt(shown));
  const question = leavesRules ? questionOnRules(problem) : steps.find(step => step.question)?.question;
  if (question && !confirm(question)) return;
  const notice = steps.flatMap(step => step.notices).join(' ');
  const draft = notice ? undoable(before, latest(), notice) : {...latest(), jobId: randomId(), undo: null};
  goTo(address, {drafts: draftsWith(address, draft)});
}

/** @param {File[]} files */
async function takeNow(files) {
  /** @type {Trouble[]} */
  const refusals = [];
  const {table, problem} = await sorted(files, refusals);
  if (table || problem) await take(table, problem).catch(failure => refusals.push(troubleOf('Not read', failure)));
  updateVisit({refusals});
  update({intakes: state.intakes - 1});
  if (refusals.length > 0) scrollTo(0, 0);
}

/** @param {File[]} files */
export function takeFiles(files) {
  if (files.length === 0) return;
  update({intakes: state.intakes + 1});
  taking = taking.then(() => takeNow(files));
}

/** A spreadsheet offers a picture of its cells too, so the text goes first. @param {ClipboardEvent} paste */
function takePasted({target, clipboardData}) {
  const isTyping = target instanceof Element && target.matches('input[type="text"], input[type="search"], textarea');
  if (isTyping || !clipboardData) return;
  const text = clipboardData.getData('text/plain');
  takeFiles(text.trim() ? [new File([text], PASTED_NAME)] : [...clipboardData.files]);
}

export function listenForFiles() {
  addEventListener('dragover', drag => {
    if (!drag.dataTransfer?.types.includes('Files')) return;
    drag.preventDefault();
    document.body.classList.add('dragging');
  });
  addEventListener('dragleave', () => document.body.classList.remove('dragging'));
  addEventListener('drop', drop => {
    const files = [...drop.dataTransfer?.files ?? []];
    document.body.classList.remove('dragging');
    if (files.length === 0) return;
    drop.preventDefault();
    takeFiles(files);
  });
  document.addEventListener('paste', takePasted);
}
