// Draws the form, with each remark under the input that it is about.
import {remarkView} from '../draft/remarks.js';
import {button, element, focusInput, linkButton, options, withValue} from '../elements.js';
import {randomId} from '../requests.js';
import {capitalized} from '../words.js';
import {entryOf} from './entries.js';
import {editRows, nameInRow, slotsIn} from './slots.js';

/**
 * @import {PlacedRemark} from '../draft/remarks.js'
 * @import {Line} from './fields.js'
 * @import {BoundGroup, BoundLine, Slot} from './slots.js'
 */

/** @typedef {Map<string, PlacedRemark[]>} RemarksByInput */

const COLUMNS = [0, 1, 2];

/** @param {Slot} slot */
const labelOf = ({field, unit}) => element('span', {}, unit ? `${field.label} (${unit})` : field.label);

/** @param {Slot} slot @param {Record<string, unknown>} shared */
function switchView({field, text, enter}, shared) {
  const value = text || String(field.isOn);
  return element('input', {
    ...shared,
    type: 'checkbox',
    checked: value === 'true',
    indeterminate: value !== 'true' && value !== 'false',
    oninput: (/** @type {{target: HTMLInputElement}} */ {target}) => enter(String(target.checked)),
  });
}

/**
 * A value that is none of the choices is shown too, since it is what the reader gets.
 * @param {Slot} slot @param {Record<string, unknown>} shared
 */
function choiceView({field, text, enter, isOffered}, shared) {
  const choices = new Map(field.choices);
  if (!choices.has(text)) choices.set(text, text || 'choose…');
  const views = options(choices).map(option => {
    const disabled = isOffered?.(String(option.properties.value)) === false;
    return {...option, properties: {...option.properties, disabled}};
  });
  return element('select', {...shared, value: text, oninput: withValue(enter)}, views);
}

/** @param {Slot} slot @param {RemarksByInput} remarks @param {string} [label] For one with no label beside it. */
function inputView(slot, remarks, label) {
  const own = remarks.get(slot.name) ?? [];
  const shared = {
    name: slot.name,
    'aria-label': label,
    'aria-invalid': own.some(remark => remark.kind === 'fault') ? 'true' : undefined,
    'aria-describedby': own.map(remark => remark.id).join(' ') || undefined,
  };
  if (slot.field.kind === 'switch') return switchView(slot, shared);
  if (slot.field.kind === 'choice') return choiceView(slot, shared);

  // A phone's keypad for numbers has no minus sign and no exponent, so these are text.
  const plain = {type: 'text', autocomplete: 'off', spellcheck: false, placeholder: slot.field.empty};
  return element('input', {...shared, ...plain, value: slot.text, oninput: withValue(slot.enter)});
}

/** @param {Slot} slot @param {RemarksByInput} remarks */
function fieldView(slot, remarks) {
  const parts = [labelOf(slot), inputView(slot, remarks)];
  const {key, index, kind = 'number'} = slot.field;
  return element('div', {key: `${key} ${index}`, className: `field ${kind}`},
    element('label', {}, kind === 'switch' ? parts.reverse() : parts));
}

/** A label without what ties it to its neighbors. @param {Slot} slot */
const nameOf = ({field}) => capitalized(field.label.replace(/^(or|and) |, such as .*/g, ''));

/** Among several inputs, a remark shows its own by name. @param {Slot[]} slots @param {RemarksByInput} remarks */
const remarksUnder = (slots, remarks) => slots.flatMap(slot =>
  (remarks.get(slot.name) ?? []).map(remark => remarkView(remark, slots.length > 1 ? nameOf(slot) : undefined)));

/** @param {Slot[]} slots @param {RemarksByInput} remarks */
const fieldsView = (slots, remarks) => [
  element('div', {className: 'inputs'}, slots.map(slot => fieldView(slot, remarks))),
  remarksUnder(slots, remarks),
];

/** @param {Line} line */
const isOfCards = ({list, least}) => list !== undefined && least === undefined;

const newRow = () => ({...entryOf(), id: randomId()});

/** @param {BoundLine} bound */
function addButton({line, rows}) {
  return linkButton(`Add a ${line.each}`, () => {
    editRows(line, before => [...before, newRow()]);
    focusInput(nameInRow(line, line.fields[0], rows.length));
  });
}

/** A table always has one row at least. @param {Line} line @param {string} id */
const removeRow = (line, id) => editRows(line, rows => {
  const rest = rows.filter(row => row.id !== id);
  return rest.length > 0 || isOfCards(line) ? rest : [newRow()];
});

/** @param {BoundLine} bound @param {RemarksByInput} remarks */
function cardsView(bound, remarks) {
  const cards = bound.rows.map(({id, slots}, index) => {
    const place = `${bound.line.each} ${index + 1}`;
    const remove = linkButton('Remove', () => removeRow(bound.line, id), `Remove ${place}`);
    return element('div', {key: id, className: 'card', role: 'group', 'aria-label': place},
      element('div', {className: 'heading'}, element('h3', {}, place), remove),
      fieldsView(slots, remarks));
  });
  return element('div', {className: 'cards'}, cards, addButton(bound));
}

/** @param {BoundLine} bound @param {RemarksByInput} remarks */
function rowsView(bound, remarks) {
  const {line} = bound;
  const rows = bound.rows.map(({id, slots}, index) => {
    const place = `${line.each} ${index + 1}`;
    const cells = slots.map(slot =>
      element('div', {className: 'field'}, inputView(slot, remarks, `${slot.field.label}, ${place}`)));
    const remove = button('×', () => removeRow(line, id), {'aria-label': `Remove ${place}`});
    return element('div', {key: id},
      element('div', {className: 'row'}, element('b', {}, `${index + 1}`), cells, remove),
      remarksUnder(slots, remarks));
  });
  const titles = [element('span', {}, line.each), bound.rows[0].slots.map(labelOf), element('span')];
  return element('div', {className: 'rows'}, element('div', {className: 'row titles'}, titles), rows, addButton(bound));
}

/** @param {BoundLine} bound @param {RemarksByInput} remarks */
function lineView(bound, remarks) {
  const {title, hint, each, fields} = bound.line;
  const listView = isOfCards(bound.line) ? cardsView : rowsView;
  return element('div', {key: each ?? fields[0].key, className: 'line', role: 'group', 'aria-label': title},
    title && element('h3', {}, title),
    each ? listView(bound, remarks) : fieldsView(bound.rows[0].slots, remarks),
    hint && element('p', {}, hint));
}

/** @param {BoundGroup} bound @param {RemarksByInput} remarks */
function groupView({group, lines}, remarks) {
  const title = element('h2', {}, group.title);
  const content = lines.map(line => lineView(line, remarks));
  if (!group.isFolded) return element('section', {key: group.title}, title, content);

  /** @param {Slot} slot */
  function needsShowing({name, text, field}) {
    const hasSeveralSheets = name === 'sheet' && Number(field.choices?.length) > 2;
    return remarks.has(name) || (text !== '' && text !== field.empty) || hasSeveralSheets;
  }
  const open = slotsIn(lines).some(needsShowing);
  return element('section', {key: group.title}, element('details', {open}, element('summary', {}, title), content));
}

/** @param {BoundGroup[]} form @param {RemarksByInput} remarks */
export const formView = (form, remarks) => element('div', {className: 'groups'}, COLUMNS.map(column =>
  element('div', {className: 'stack'},
    form.filter(({group}) => group.column === column).map(group => groupView(group, remarks)))));
