// Shows the table as it was read, with a choice of role above each column.
import {chooseColumn, withLinks} from '../draft/advice.js';
import {editDraft} from '../draft/drafts.js';
import {remarkView} from '../draft/remarks.js';
import {element, linkButton, options, withValue} from '../elements.js';
import {counted} from '../words.js';
import {ROLE_LABELS, roleOf} from './columns.js';
import {choicesOf, withChoices} from './table.js';

/**
 * @import {ColumnView, Reading, RowView, TableView} from '../api.js'
 * @import {PlacedRemark} from '../draft/remarks.js'
 * @import {View} from '../elements.js'
 * @import {ColumnChoice} from './columns.js'
 * @import {Table} from './table.js'
 */

/** A table may show 20,000 cells, which are not described anew at each keystroke. @type {WeakMap<Reading, View>} */
const bodies = new WeakMap();

/** A place is named as in a spreadsheet: C4, or C for a column. @param {PlacedRemark} remark */
const placeOf = ({row, column}) => `${column ?? (row ? 'A' : '')}${row ?? ''}`;

/** @param {ColumnView} column @param {ColumnChoice[]} choices @param {PlacedRemark[]} remarks */
function headView(column, choices, remarks) {
  const {letters, unit, objection} = column;
  const role = roleOf(choices, column);
  const isFaulty = remarks.some(remark => remark.kind === 'fault' && placeOf(remark) === letters);
  const select = element('select', {
    'aria-label': `Role of column ${letters}`,
    'aria-invalid': isFaulty ? 'true' : undefined,
    value: role ?? '',
    oninput: withValue(chosen => chooseColumn({letters, role: chosen || null})),
  }, options(Object.entries({'': 'not used', ...ROLE_LABELS})));
  const title = !role && objection ? `Not used, as ${objection}` : '';
  return element('th', {className: role ? 'used' : '', scope: 'col', title, 'data-at': letters},
    element('span', {}, unit ? `${letters}, in ${unit}` : letters), select);
}

/** @param {RowView} row @param {ColumnView[]} columns @param {PlacedRemark[]} remarks */
function rowView({number, cells, isHeader, leftOut}, columns, remarks) {
  const own = remarks.filter(remark => remark.row === number);
  const shown = columns.map(({letters, role}, index) =>
    element('td', {className: role ? '' : 'unused', 'data-at': `${letters}${number}`},
      cells[index],
      index === 0 && leftOut && element('small', {}, withLinks(`left out: ${leftOut}`)),
      own.filter(remark => placeOf(remark) === `${letters}${number}`).map(remark => remarkView(remark))));
  const className = isHeader ? 'titles' : leftOut ? 'omitted' : '';
  return element('tr', {key: number, className}, element('th', {scope: 'row'}, `${number}`), shown);
}

/** @param {TableView} view @param {PlacedRemark[]} remarks */
function bodyView({columns, rows, rowCount}, remarks) {
  const rest = `${counted(rowCount - rows.length, 'more row')} read, and not shown`;
  return element('tbody', {},
    rows.map(row => rowView(row, columns, remarks)),
    rowCount > rows.length
      && element('tr', {className: 'skipped'}, element('th'), element('td', {colSpan: columns.length}, rest)));
}

/**
 * A column's head is no such cell: it stays in view, and has no room for a long text.
 * @param {TableView} view @param {PlacedRemark} remark
 */
const hasCell = ({rows, columns}, {row, column}) =>
  rows.some(({number}) => number === row) && columns.some(({letters}) => letters === (column ?? 'A'));

/** @param {PlacedRemark} remark */
function remarkUnderTable(remark) {
  const {row, column} = remark;
  const place = [row && `row ${row}`, column && `column ${column}`].filter(Boolean).join(', ');
  return remarkView(remark, place || 'The table');
}

const undoChoices = () =>
  editDraft(draft => ({...draft, table: draft.table && withChoices(draft.table, {columns: []})}));

/** @param {Table} table @param {Reading} reading @param {PlacedRemark[]} remarks Those on the table. */
export function gridView(table, reading, remarks) {
  const view = reading.table;
  if (view === null) return null;
  const body = bodies.get(reading) ?? bodyView(view, remarks);
  bodies.set(reading, body);

  const choices = choicesOf(table).columns;
  const head = element('tr', {}, element('th'), view.columns.map(column => headView(column, choices, remarks)));
  return element('section', {className: 'reading'},
    element('h2', {}, `${view.sheet ? `The sheet “${view.sheet}”` : 'The table'}, as it was read`),
    element('p', {},
      'Each column’s role is above it. Change any that is wrong. ',
      choices.length > 0 && linkButton('Undo my changes', undoChoices)),
    element('div', {className: 'scrolling cells'},
      element('table', {className: 'grid'}, element('thead', {}, head), body)),
    element('div', {className: 'remarks'}, remarks.filter(remark => !hasCell(view, remark)).map(remarkUnderTable)));
}
