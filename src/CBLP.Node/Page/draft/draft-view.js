// Draws the draft on show: its table, its form, and whether it is ready to start.
import {hashOf, jobAddress} from '../address.js';
import {element, linkButton, reveal} from '../elements.js';
import {UNIT_KINDS} from '../form/figures.js';
import {formView} from '../form/form-view.js';
import {forTheMostThatFits} from '../form/rules.js';
import {boundForm, slotsIn} from '../form/slots.js';
import {findJob} from '../jobs/jobs.js';
import {state} from '../state.js';
import {gridView} from '../table/grid-view.js';
import {sheetKeyOf} from '../table/table.js';
import {counted} from '../words.js';
import {scaleOfDraft} from './draft.js';
import {addressForFiles, draftOnShow, editDraft} from './drafts.js';
import {awaitsReading, startDraft} from './reading.js';
import {placeRemarks, remarkView} from './remarks.js';

/**
 * @import {Reading, Remark} from '../api.js'
 * @import {Content} from '../elements.js'
 * @import {Draft} from './draft.js'
 */

/** @param {'fault' | 'warning'} kind */
function revealFirst(kind) {
  const first = document.querySelector(`.draft .remark.${kind}`);
  reveal(first);
  const input = document.querySelector(`[aria-describedby~="${first?.querySelector('[id]')?.id}"]`);
  if (input instanceof HTMLElement) input.focus({preventScroll: true});
}

/** @param {Reading | undefined} reading @returns {{isFaulty: boolean, content: Content}} */
function verdictOn(reading) {
  const trouble = state.visit.trouble ?? state.visit.unanswered?.trouble;
  if (trouble) return {isFaulty: true, content: trouble.text};
  if (!reading) return {isFaulty: false, content: 'Reading…'};

  const {problem, faults, obstacles, warnings} = reading;
  if (!problem || faults.length > 0) {
    const content = [linkButton(counted(faults.length, 'thing'), () => revealFirst('fault')), ' to mend first.'];
    return {isFaulty: true, content};
  }
  if (obstacles.length > 0) {
    const choose = () => editDraft(draft => ({...draft, rules: forTheMostThatFits(draft.rules)}));
    const advice = problem.couldChoose && [' ', linkButton('Aim for the most that fits', choose)];
    return {isFaulty: true, content: [`No layout is possible: ${obstacles[0].text}.`, advice]};
  }

  const size = `${counted(problem.objects, 'object')} on ${counted(problem.shelves, 'shelf', 'shelves')}`;
  const toCheck = linkButton(counted(warnings.length, 'warning'), () => revealFirst('warning'));
  return {isFaulty: false, content: [`Ready: ${size}.`, warnings.length > 0 && [' Check ', toCheck, '.']]};
}

/** Choosing a unit converts nothing where the objects have none. @param {Draft} draft @returns {Remark[]} */
function notesOnUnits(draft) {
  const {shown} = scaleOfDraft(draft);
  const file = draft.table ? 'table' : 'problem file';
  return UNIT_KINDS.filter(kind => shown[kind] && !draft.unitsOfObjects[kind]).map(kind => ({
    field: `units.${kind}`,
    text: `the ${file} states no unit of ${kind}, so its numbers are taken to be in ${shown[kind]}`,
  }));
}

/** An answer on another table or sheet says nothing of this one. @param {Draft} draft */
function readingOf(draft) {
  const {answer} = state.visit;
  return answer?.sheetKey === sheetKeyOf(draft.table) ? answer.reading : undefined;
}

/**
 * Those who come from a spreadsheet end each entry with Enter, and do not mean to start.
 * @param {KeyboardEvent} press
 */
function ignoreEnter(press) {
  if (press.key === 'Enter' && press.target instanceof HTMLInputElement) press.preventDefault();
}

/** @param {SubmitEvent} submit */
async function start(submit) {
  submit.preventDefault();
  if (!await startDraft()) revealFirst('fault');
}

function headingView() {
  const {parentId} = addressForFiles();
  if (parentId === null) return null;
  const parent = findJob(parentId);
  const link = parent && element('a', {href: hashOf(jobAddress(parent.id))}, parent.name);
  const content = link ? ['A change of ', link, ', which stays as it is'] : 'A change of a job';
  return element('h2', {className: 'origin'}, content);
}

export function draftView() {
  const draft = draftOnShow();
  if (!draft) return null;
  const reading = readingOf(draft);
  const form = boundForm(draft);
  const names = form.flatMap(({lines}) => slotsIn(lines)).map(slot => slot.name);
  const withNotes = reading && {...reading, notes: [...reading.notes, ...reading.problem ? notesOnUnits(draft) : []]};
  const remarks = placeRemarks(withNotes, draft, names);
  const {isFaulty, content} = verdictOn(reading);

  const properties = {
    key: hashOf(state.visit.address),
    className: 'draft stack',
    noValidate: true,
    'aria-busy': awaitsReading() || state.visit.isActing,
    onkeydown: ignoreEnter,
    onsubmit: start,
  };
  const unplaced = [...remarks.ofFiles, ...reading?.table ? [] : remarks.ofTable, ...remarks.others];
  return element('form', properties,
    headingView(),
    draft.table && reading && gridView(draft.table, reading, remarks.ofTable),
    formView(form, remarks.byInput),
    element('section', {className: 'launch'},
      element('div', {},
        element('div', {className: 'remarks'}, unplaced.map(remark => remarkView(remark))),
        element('div', {className: isFaulty ? 'verdict faulty' : 'verdict', role: 'status'}, content)),
      element('button', {className: 'primary start', 'aria-disabled': state.visit.isActing}, 'Start')));
}
