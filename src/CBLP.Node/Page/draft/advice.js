// The reader's advice names flags of the command line. Here each becomes a link that does the same.
import {focusInput, linkButton} from '../elements.js';
import {withChosen} from '../form/rules.js';
import {state} from '../state.js';
import {ROLE_LABELS, withChoice} from '../table/columns.js';
import {choicesOf, withChoices, withFlag} from '../table/table.js';
import {editDraft} from './drafts.js';

/**
 * @import {Content} from '../elements.js'
 * @import {ColumnChoice} from '../table/columns.js'
 * @import {Table} from '../table/table.js'
 */

/** @param {(table: Table) => Table} change */
const editTable = change => editDraft(draft => ({...draft, table: draft.table && change(draft.table)}));

/** @param {ColumnChoice} choice */
export const chooseColumn = choice =>
  editTable(table => withChoices(table, {columns: withChoice(choicesOf(table).columns, choice)}));

/**
 * As for --column, a title goes before a column's letters. Where no header was found, the titles are only cells.
 * @param {string} name
 */
function lettersOf(name) {
  const {columns = [], rows = []} = state.visit.answer?.reading.table ?? {};
  const named = columns.find(({title}) => title === name)
    ?? columns.find((column, index) => column.title === '' && rows[0]?.cells[index] === name)
    ?? columns.find(({letters}) => letters === name.replace('$', ''));
  return named?.letters ?? null;
}

/** @param {string} role @param {string} name */
const columnLink = (role, name) => linkButton(`use “${name}” as the ${ROLE_LABELS[role]}`, () => {
  const letters = lettersOf(name);
  chooseColumn(letters ? {letters, role} : {letters, role, title: name});
});

const turnOffMassOrder = () => editDraft(draft => ({...draft, rules: withChosen(draft.rules, 'massOrder', 'false')}));

/** @type {[RegExp, (...words: string[]) => Content][]} */
const ADVICE = [
  [/--column ([a-z-]+)=none is given/, role => `you chose no column for the ${ROLE_LABELS[role]}`],
  [/--column gives it/, () => 'you gave it'],
  [/--column ([a-z-]+)=\$?(.+?)(?= names no column)/, (role, column) => `your choice of ${column} for the ${role}`],
  [/(?:give )?--column ([a-z-]+)=TITLE/, role => `choose “${ROLE_LABELS[role]}” above it`],
  [/(?:give )?--column ([a-z-]+)=none\b/, role =>
    linkButton(`use no column for the ${ROLE_LABELS[role]}`, () => chooseColumn({letters: null, role}))],
  [/(?:give )?--column ([a-z-]+)=(?:'([^']+)'|(\$?[\p{L}\p{N}]+))/u, (role, quoted, plain) =>
    columnLink(role, quoted ?? plain)],
  [/, or the same with radius=/, () => ', or choose “radius” above a column'],
  [/(?:give )?--rows (\d[\d,-]*\d|\d)(?![\d,-]*…)/, rows =>
    linkButton(`read rows ${rows}`, () => editTable(table => withFlag(table, 'rows', rows)))],
  [/(?:give )?--decimal (point|comma)/, mark =>
    linkButton(`read a decimal ${mark}`, () => editTable(table => withFlag(table, 'decimal', mark)))],
  [/--no-mass-order, or "massOrder": false, lifts it/, () => linkButton('you can turn that off', turnOffMassOrder)],
  [/(?:it "units", or give )?--(length|mass)-unit/, kind =>
    linkButton(`a unit of ${kind}`, () => focusInput(`units.${kind}`))],
  [/--(rows|sheet|encoding)\b/, key => linkButton(`the field “${key}”`, () => focusInput(key))],
  [/, balance\.target\.z/, () => ''],
];

/** @param {string} text @returns {Content[]} */
export function withLinks(text) {
  for (const [pattern, replace] of ADVICE) {
    const match = pattern.exec(text);
    if (!match) continue;
    const after = text.slice(match.index + match[0].length);
    return [...withLinks(text.slice(0, match.index)), replace(...match.slice(1)), ...withLinks(after)];
  }
  return [text];
}
