// What a dropped file is, and what it does to a draft.
import {withoutTyped} from '../form/entries.js';
import {areTypedIn, rulesOf} from '../form/rules.js';
import {areMade, carriedOver, choicesOf, isCorrected, sheetOf, tableOf, withChoices} from '../table/table.js';
import {read, sourceOf} from './sources.js';

/**
 * @import {Reading} from '../api.js'
 * @import {Table} from '../table/table.js'
 * @import {Draft} from './draft.js'
 * @import {Source} from './sources.js'
 */

/**
 * @typedef {object} Arrival A file, as the node reads it alone.
 * @property {'table' | 'problem file'} kind
 * @property {Source} source
 * @property {Reading} reading
 *
 * @typedef {object} Step A draft that has taken a file.
 * @property {Draft} draft
 * @property {string[]} notices What that has put aside.
 * @property {string | null} question To be asked first, where that may not be meant.
 */

export const PASTED_NAME = 'pasted cells';

const TEXT_TABLE_NAME = /^[^.]*$|\.(csv|tsv|tab|txt|dat|md|xls)$/i;

/** The node tells a table from a problem file by its content. @param {File} file @returns {Promise<Arrival>} */
export async function arrivalOf(file) {
  const source = await sourceOf(file);
  const reading = await read({sources: [source], fields: []});
  if (reading.rules) return {kind: 'problem file', source, reading};
  if (reading.table?.rowCount || reading.sheets.length > 1) return {kind: 'table', source, reading};
  throw new Error(reading.faults[0]?.text.replace(`${file.name}: `, '') ?? 'is neither a table nor a problem file');
}

/** @param {Table} table With no choice of columns or rows. */
async function plainViewOf({source, sheet, encoding}) {
  const reading = await read({sources: [source], fields: [['sheet', sheet], ['encoding', encoding.trim()]]});
  return reading.table;
}

/**
 * A file of the same name may be the same one, mended. It keeps the choices that still mean what they did.
 * @param {Table | null} before @param {Arrival} arrival
 * @returns {Promise<Table>}
 */
export async function tableAfter(before, {source, reading}) {
  const fresh = tableOf(source, reading);
  if (before?.source.name !== source.name) return fresh;
  const sheet = fresh.sheets.includes(before.sheet) ? before.sheet : '';
  const table = {...fresh, sheet, encoding: source.name === PASTED_NAME ? '' : before.encoding};
  if (!areMade(choicesOf(before)) || sheetOf(table) !== sheetOf(before)) return table;
  const views = await Promise.all([before, table].map(plainViewOf));
  return withChoices(table, carriedOver(choicesOf(before), views[0], views[1]));
}

/** @param {Table} before @param {Table} after */
function lossOfChoices(before, after) {
  const [earlier, later] = [choicesOf(before), choicesOf(after)];
  const lost = [earlier.columns.length > later.columns.length && 'columns', earlier.rows !== later.rows && 'rows'];
  const what = lost.filter(Boolean).join(' and ');
  return what ? [`Your choice of ${what} was for the earlier table, and no longer holds.`] : [];
}

/** Any text can be split into cells. One with a bad cell is a table all the same. @param {Arrival} arrival */
function mayBeMistake({source, reading}) {
  if (source.name === PASTED_NAME || reading.sheets.length > 0) return false;
  const hasParts = reading.problem !== null || reading.faults.some(fault => fault.row);
  return !hasParts || !TEXT_TABLE_NAME.test(source.name);
}

/** @param {Draft} draft @param {Arrival} arrival @param {Table} table Made of it. @returns {Step} */
export function withTable(draft, arrival, table) {
  const {source, reading} = arrival;
  const before = draft.table;
  const isOther = before?.source.name !== source.name || source.name === PASTED_NAME;
  const search = isOther ? withoutTyped(draft.search, 'from') : draft.search;
  const next = {...draft, table, search, unitsOfObjects: reading.unitsOfObjects};
  const replaced = before ?? (draft.problem?.hasObjects ? draft.problem : null);
  const question = replaced && isOther && mayBeMistake(arrival)
    ? `“${source.name}” does not look like a list of parts. Use it instead of “${replaced.source.name}”?`
    : null;
  const replacement = before && isOther ? [`This replaces “${before.source.name}”.`] : [];
  return {draft: next, notices: [...replacement, ...before ? lossOfChoices(before, table) : []], question};
}

/** Whether a problem file would replace something that was typed. @param {Draft} draft */
export const hasTypedRules = draft =>
  draft.isEdited && (areTypedIn(draft.rules) || 'stop-at' in draft.search.typed);

/** @param {Arrival} arrival */
export const questionOnRules = ({source}) =>
  `“${source.name}” has its own rules. Replace what you typed with them?`;

/**
 * An earlier table would take the place of a whole problem's own objects, so it goes unless it came with the file.
 * @param {Draft} draft @param {Arrival} arrival @param {boolean} keepsTable
 * @returns {Step}
 */
export function withProblemFile(draft, arrival, keepsTable) {
  const {source, reading} = arrival;
  const problem = {source, rules: reading.rules, hasObjects: reading.problemFileHasObjects};
  const lostTable = problem.hasObjects && !keepsTable ? draft.table : null;
  const table = lostTable ? null : draft.table;
  const search = withoutTyped(draft.search, 'from', 'stop-at');
  const unitsOfObjects = table ? draft.unitsOfObjects : reading.unitsOfObjects;

  const replaced = [draft.problem, lostTable].flatMap(file => file ? [`“${file.source.name}”`] : []);
  if (hasTypedRules(draft)) replaced.push('the rules that you typed');
  const onTable = isCorrected(lostTable)
    ? `“${source.name}” has its own objects. Replace your table with them?`
    : null;
  return {
    draft: {...draft, problem, table, search, unitsOfObjects, rules: rulesOf(reading.rules)},
    notices: replaced.length > 0 ? [`This replaces ${replaced.join(' and ')}.`] : [],
    question: hasTypedRules(draft) ? questionOnRules(arrival) : onTable,
  };
}
