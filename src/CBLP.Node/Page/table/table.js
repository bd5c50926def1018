// A table's file with the user's word on how to read it. Columns and rows are those of one sheet.
import {columnFlags} from './columns.js';

/**
 * @import {Reading, TableView} from '../api.js'
 * @import {Source} from '../draft/sources.js'
 * @import {ColumnChoice} from './columns.js'
 */

/**
 * @typedef {object} Table
 * @property {Source} source
 * @property {string[]} sheets All that a workbook has.
 * @property {string} likeliestSheet The one that the reader takes by itself.
 * @property {string} sheet Empty for that one.
 * @property {string} encoding
 * @property {Record<string, SheetChoices>} choices By the sheets' names.
 *
 * @typedef {{columns: ColumnChoice[], rows: string, decimal: string}} SheetChoices
 */

/** @type {SheetChoices} */
const NO_CHOICES = {columns: [], rows: '', decimal: ''};

/** @param {Source} source @param {Reading} reading With no choices. @returns {Table} */
export const tableOf = (source, {sheets, table}) =>
  ({source, sheets, likeliestSheet: table?.sheet ?? '', sheet: '', encoding: '', choices: {}});

/** @param {Table} table */
export const sheetOf = table => table.sheet || table.likeliestSheet;

/** Tells one sheet of one file from all others. @param {Table | null} table */
export const sheetKeyOf = table => table ? `${table.source.id} ${sheetOf(table)}` : '';

/** @param {Table} table */
export const choicesOf = table =>
  Object.hasOwn(table.choices, sheetOf(table)) ? table.choices[sheetOf(table)] : NO_CHOICES;

/** @param {Table} table @param {Partial<SheetChoices>} changes @returns {Table} */
export const withChoices = (table, changes) =>
  ({...table, choices: {...table.choices, [sheetOf(table)]: {...choicesOf(table), ...changes}}});

/** @param {SheetChoices} choices */
export const areMade = ({columns, rows, decimal}) => columns.length > 0 || rows !== '' || decimal !== '';

/** @param {Table | null} table */
export const isCorrected = table => table !== null && Object.values(table.choices).some(areMade);

/** @param {Table} table @param {string} key The name of a field of the upload. @returns {string} */
export function flagOf(table, key) {
  const {rows, decimal} = choicesOf(table);
  return {sheet: table.sheet, encoding: table.encoding, rows, decimal}[key] ?? '';
}

/** @param {Table} table @param {string} key @param {string} text @returns {Table} */
export const withFlag = (table, key, text) =>
  key === 'sheet' || key === 'encoding' ? {...table, [key]: text} : withChoices(table, {[key]: text});

/** @param {Table} table @returns {[string, string][]} */
export function tableFields(table) {
  const choices = choicesOf(table);

  // A choice of columns could make the reader prefer another sheet than the one that it was made for.
  const isTied = table.sheets.length > 1 && areMade(choices);
  return [
    ...columnFlags(choices.columns).map(flag => /** @type {[string, string]} */ (['column', flag])),
    ['sheet', isTied ? sheetOf(table) : table.sheet],
    ['encoding', table.encoding.trim()],
    ['rows', choices.rows.trim()],
    ['decimal', choices.decimal],
  ];
}

/** @param {TableView} view */
const rowsByNumber = view => new Map(view.rows.map(row => [row.number, row.cells]));

/** For each row that both show, the columns in which it differs. @param {TableView} before @param {TableView} after */
function differences(before, after) {
  const earlier = rowsByNumber(before);
  return after.rows.filter(row => earlier.has(row.number)).map(({number, cells}) =>
    cells.flatMap((text, column) => text === earlier.get(number)?.[column] ? [] : [column]));
}

/** By its titles, or with none by its first row and most others. @param {TableView} before @param {TableView} after */
function hasSameColumns(before, after) {
  /** @param {TableView} view */
  const headOf = ({rows, columns}) => JSON.stringify([
    columns.map(column => column.title),
    rows.filter((row, index) => row.isHeader || index === 0).map(row => row.cells),
  ]);
  if (headOf(before) !== headOf(after)) return false;
  const sameRows = differences(before, after).filter(columns => columns.length === 0).length;
  return after.rows.some(row => row.isHeader) || 2 * sameRows > Math.min(before.rows.length, after.rows.length);
}

/** No row may be added, removed, moved or renamed. @param {TableView} before @param {TableView} after */
function hasSameRows(before, after) {
  const changed = differences(before, after);
  const isAsLong = before.rowCount === after.rowCount && changed.length === after.rows.length;
  return isAsLong && changed.every(columns => columns.length <= 1 && columns[0] !== 0);
}

/**
 * Those of the choices that still hold for a sheet which was edited and saved again.
 * @param {SheetChoices} choices @param {TableView | null} before @param {TableView | null} after
 * @returns {SheetChoices}
 */
export function carriedOver(choices, before, after) {
  if (!before || !after || before.sheet !== after.sheet || !hasSameColumns(before, after)) return NO_CHOICES;
  return hasSameRows(before, after) ? choices : {...choices, rows: ''};
}
