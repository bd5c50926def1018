// Binds each field of the form to the part of the draft that holds its value.
import {scaleOfDraft, searchField} from '../draft/draft.js';
import {addressForFiles, editDraft} from '../draft/drafts.js';
import {allJobs, listedJobs, startOf} from '../jobs/jobs.js';
import {flagOf, withFlag} from '../table/table.js';
import {textOf, withTyped} from './entries.js';
import {FIT, GROUPS, OBJECTIVE, pathOf, SHAPE} from './fields.js';
import {unitOf} from './figures.js';
import {applies, forTheMostThatFits, isAsked, objectiveOf, rowsOf, shapeOf, suits, withRows} from './rules.js';

/**
 * @import {Draft} from '../draft/draft.js'
 * @import {Entry} from './entries.js'
 * @import {Field, Group, Line} from './fields.js'
 * @import {Row} from './rules.js'
 */

/**
 * @typedef {object} Slot One input.
 * @property {string} name As the reader names its place.
 * @property {Field} field
 * @property {string | null} unit
 * @property {string} text
 * @property {(text: string) => void} enter
 * @property {(choice: string) => boolean} [isOffered] Otherwise each choice is.
 *
 * @typedef {object} BoundLine
 * @property {Line} line
 * @property {{id: string, slots: Slot[]}[]} rows One, unless the line is a table or a list of cards.
 *
 * @typedef {{group: Group, lines: BoundLine[]}} BoundGroup
 */

/** @param {Line} line @param {(rows: Row[]) => Row[]} change */
export const editRows = (line, change) =>
  editDraft(draft => ({...draft, rules: withRows(draft.rules, line, change(rowsOf(draft.rules, line)))}));

/**
 * @param {Draft} draft @param {Entry} entry @param {Field} field
 * @param {(change: <T extends Entry>(entry: T) => T) => void} edit Changes that entry in the draft.
 * @returns {Slot}
 */
function slotIn(draft, entry, field, edit) {
  const scale = scaleOfDraft(draft);
  return {
    name: field.key,
    field,
    unit: unitOf(field.unit, scale.shown),
    text: textOf(entry, field, scale),
    enter: text => edit(edited => withTyped(edited, pathOf(field), text, scale.shown)),
  };
}

/** @param {Draft} draft @param {Field} field @returns {Slot} */
function ruleSlot(draft, field) {
  const slot = slotIn(draft, draft.rules.top, field, change =>
    editDraft(edited => ({...edited, rules: {...edited.rules, top: change(edited.rules.top)}})));
  /** @param {unknown} choice */
  const showing = choice => ({...slot, text: typeof choice === 'string' ? choice : slot.text});
  if (field.key === SHAPE) return showing(shapeOf(draft.rules));
  if (field.key === OBJECTIVE)
    return {...showing(objectiveOf(draft.rules)), isOffered: name => suits(draft.rules, name)};
  return field.key === 'thenBy' ? {...slot, isOffered: name => name === '' || suits(draft.rules, name)} : slot;
}

/** @param {Line} line @param {Field} field @param {number} index */
export const nameInRow = ({list}, field, index) =>
  list ? `${list}[${index}].${pathOf(field)}` : `${field.key}[${index}]`;

/** @param {Draft} draft @param {Line} line @param {Row} row @param {number} index @returns {Slot[]} */
const rowSlots = (draft, line, row, index) => line.fields.map(field => ({
  ...slotIn(draft, row, field, change =>
    editRows(line, rows => rows.map(other => other.id === row.id ? change(other) : other))),
  name: nameInRow(line, field, index),
}));

/** @param {Field} field @param {[string, string][]} more @returns {Field} */
const withChoices = (field, more) => ({...field, choices: [...field.choices ?? [], ...more]});

/** Those of the jobs in the list, and of the one that is being changed. @returns {[string, string][]} */
function layoutsToGoOnFrom() {
  const {parentId} = addressForFiles();
  const jobs = [...listedJobs(), ...allJobs().filter(job => job.id === parentId)];
  return jobs.filter(job => job.value !== null).map(job => [job.id, `${job.name}, ${startOf(job)}`]);
}

/** @param {Draft} draft @param {Field} field @returns {Slot} */
function searchSlot(draft, field) {
  const shown = field.key === 'from' ? withChoices(field, layoutsToGoOnFrom()) : searchField(draft, field);
  return slotIn(draft, draft.search, shown, change => editDraft(edited => {
    const search = change(edited.search);
    const beginsCounting = field.key === FIT && search.typed[FIT].text === 'true';
    return {...edited, search, rules: beginsCounting ? forTheMostThatFits(edited.rules) : edited.rules};
  }));
}

/** @param {Draft} draft @param {Field} field @returns {Slot} */
function tableSlot({table}, field) {
  const sheets = field.key === 'sheet' && table ? table.sheets : [];
  return {
    name: field.key,
    field: withChoices(field, sheets.map(sheet => [sheet, sheet])),
    unit: null,
    text: table ? flagOf(table, field.key) : '',
    enter: text => editDraft(edited => ({...edited, table: edited.table && withFlag(edited.table, field.key, text)})),
  };
}

/** @param {Draft} draft @param {Group} group @param {Line} line @returns {BoundLine} */
function boundLine(draft, {scope}, line) {
  if (line.each) {
    const rows = rowsOf(draft.rules, line)
      .map((row, index) => ({id: row.id, slots: rowSlots(draft, line, row, index)}));
    return {line, rows};
  }
  const slotOf = {rules: ruleSlot, search: searchSlot, table: tableSlot}[scope ?? 'rules'];
  const slots = line.fields.filter(field => applies(draft.rules, field)).map(field => slotOf(draft, field));
  return {line, rows: [{id: 'only', slots}]};
}

/** @param {Draft} draft @param {Group} group */
const boundLines = (draft, group) =>
  group.lines.filter(line => isAsked(draft.rules, line)).map(line => boundLine(draft, group, line));

/** @param {Draft} draft @returns {BoundGroup[]} */
export const boundForm = draft => GROUPS
  .filter(group => group.scope !== 'table' || draft.table !== null)
  .map(group => ({group, lines: boundLines(draft, group)}));

/** @param {BoundLine[]} lines */
export const slotsIn = lines => lines.flatMap(line => line.rows).flatMap(row => row.slots);
