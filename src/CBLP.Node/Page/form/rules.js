// The rules of a draft: those of its file or its job, with what was typed over them.
import {DESCRIBED} from './described.js';
import {entryOf, isTypedIn, jsonOf, valueOf, withTyped} from './entries.js';
import {CORNERS, linesOf, OBJECTIVE, POLYGON, SHAPE} from './fields.js';
import {knownUnit, NO_UNITS} from './figures.js';
import {isRecord, valueAt, withValueAt} from './paths.js';

/**
 * @import {Units} from '../api.js'
 * @import {Entry, Scale} from './entries.js'
 * @import {Field, Line} from './fields.js'
 */

/**
 * @typedef {Entry & {id: string}} Row A shelf's row or a card. Its id stays when one before it is removed.
 *
 * @typedef {object} Rules
 * @property {Entry} top The fields that are in no list.
 * @property {Record<string, Row[]>} lists The lists that were edited, by what each of their rows is called.
 * @property {Units} units Those of the given figures.
 */

/** As the node has them for a table with no rules. */
export const DEFAULT_RULES = {container: {shape: 'cylinder'}, objective: 'radius'};

const LINES = linesOf(undefined);
const TOP_FIELDS = LINES.filter(line => !line.each).flatMap(line => line.fields);
const LIST_LINES = LINES.filter(line => line.each);

/** A problem file may give its unit of length alone. @param {unknown} json */
export function withBothUnits(json) {
  const units = valueAt(json, 'units');
  return typeof units === 'string' ? withValueAt(json, 'units', {length: units}) : json;
}

/** @param {unknown} json As a problem file has them. @returns {Rules} */
export function rulesOf(json) {
  const given = withBothUnits(json);
  /** @param {keyof Units} kind */
  const stated = kind => knownUnit(kind, valueAt(given, `units.${kind}`));
  return {top: entryOf(given), lists: {}, units: {length: stated('length'), mass: stated('mass')}};
}

/** @param {Rules} rules */
export const areTypedIn = rules => isTypedIn(rules.top) || Object.keys(rules.lists).length > 0;

/** What is chosen in a list of choices. @param {Rules} rules @param {string} key @returns {unknown} */
const choiceOf = ({top}, key) => top.typed[key]?.text ?? valueAt(top.given, key);

/** As if the user had chosen it. @param {Rules} rules @param {string} key @param {string} text @returns {Rules} */
export const withChosen = (rules, key, text) => ({...rules, top: withTyped(rules.top, key, text, NO_UNITS)});

/** @param {Rules} rules */
export const forTheMostThatFits = rules => withChosen(rules, OBJECTIVE, 'worth');

/** @param {Rules} rules @returns {unknown} */
function givenShape({top: {given}}) {
  const shape = valueAt(given, SHAPE);
  return shape === 'prism' && valueAt(given, CORNERS) !== undefined ? POLYGON : shape;
}

/** As the form's list names it. @param {Rules} rules @returns {unknown} */
export const shapeOf = rules => rules.top.typed[SHAPE]?.text ?? givenShape(rules);

/** @param {Rules} rules @param {Units} ofObjects They hold where the rules choose none. @returns {Scale} */
export function scaleOf(rules, ofObjects) {
  /** @param {keyof Units} kind */
  const shown = kind => knownUnit(kind, choiceOf(rules, `units.${kind}`)) ?? ofObjects[kind];
  return {given: rules.units, shown: {length: shown('length'), mass: shown('mass')}};
}

/** Whether an objective can be sought in the container. @param {Rules} rules @param {unknown} name */
export function suits(rules, name) {
  const shape = shapeOf(rules);
  const suited = DESCRIBED.objectives.filter(({shapes}) => shapes.some(known => known === shape));
  return suited.length === 0 || suited.some(objective => objective.name === name);
}

/** The chosen one gives way only while the user's own choice of a shape rules it out. @param {Rules} rules */
export function objectiveOf(rules) {
  const chosen = choiceOf(rules, OBJECTIVE);
  const isKnown = DESCRIBED.objectives.some(({name}) => name === chosen);
  const givesWay = isKnown && SHAPE in rules.top.typed && !suits(rules, chosen);
  return givesWay ? DESCRIBED.objectives.find(({name}) => suits(rules, name))?.name : chosen;
}

/**
 * A value that the file has against its own shape stays, to be refused.
 * @param {Rules} rules @param {Pick<Field, 'key' | 'when'>} field
 */
export function applies(rules, {key, when}) {
  if (!when || when(shapeOf(rules))) return true;
  return !when(givenShape(rules)) && valueAt(rules.top.given, key) !== undefined;
}

/** @param {Rules} rules @param {Line} line */
export const isAsked = (rules, {list, when, fields}) =>
  list ? applies(rules, {key: list, when}) : fields.some(field => applies(rules, field));

/** @param {Rules} rules @param {string} key @returns {unknown[]} */
function givenList(rules, key) {
  const list = valueAt(rules.top.given, key);
  return list === undefined ? [] : [list].flat();
}

/** @param {Rules} rules @param {Line} line @returns {Row[]} */
function givenRows(rules, {list, least = 0, fields}) {
  /** @param {unknown} given @param {number} index */
  const rowOf = (given, index) => ({...entryOf(given), id: `given-${index}`});
  if (list) {
    const entries = givenList(rules, list);
    return Array.from({length: Math.max(least, entries.length)}, (_, index) => rowOf(entries[index], index));
  }

  const columns = fields.map(({key}) => ({key, values: givenList(rules, key)}));
  const length = Math.max(1, ...columns.map(({values}) => values.length));
  return Array.from({length}, (_, index) => rowOf(
    columns.reduce((row, {key, values}) => withValueAt(row, key, values[index]), /** @type {unknown} */ (undefined)),
    index));
}

/** @param {Rules} rules @param {Line} line @returns {Row[]} */
export const rowsOf = (rules, line) => rules.lists[line.each ?? ''] ?? givenRows(rules, line);

/** @param {Rules} rules @param {Line} line @param {Row[]} rows @returns {Rules} */
export const withRows = (rules, line, rows) => ({...rules, lists: {...rules.lists, [line.each ?? '']: rows}});

/** Empty cards at the end do not count. @param {Rules} rules @param {Line} line @param {Scale} scale */
function cardsJson(rules, line, scale) {
  const given = valueAt(rules.top.given, line.list ?? '');
  const rows = rowsOf(rules, line);
  const isEdited = (line.each ?? '') in rules.lists;
  if (!isEdited && (!Array.isArray(given) || given.length === 0)) return given;

  const entries = rows.map(row => jsonOf(row, line.fields, scale));
  const length = entries.findLastIndex(entry => entry !== undefined) + 1;
  return length > 0 ? entries.slice(0, length).map(entry => entry === undefined ? {} : entry) : undefined;
}

/**
 * One column of a table of rows. Its first column says how many rows there are, and empty rows at the end do not count.
 * @param {Rules} rules @param {Line} line @param {Field} field @param {Scale} scale
 */
function columnJson(rules, line, field, scale) {
  const rows = rowsOf(rules, line);
  const given = valueAt(rules.top.given, field.key);
  const count = Math.max(1, givenList(rules, line.fields[0].key).length);
  const isMisshapen = given !== undefined && !(Array.isArray(given) && given.length === count);
  const isEdited = rows.some(row => field.key in row.typed) || rows.length !== givenRows(rules, line).length;
  if (isMisshapen && !isEdited) return given;

  /** @param {Row} row */
  const isFilled = row => line.fields.some(other => valueOf(row, other, scale) !== undefined);
  const values = rows.slice(0, rows.findLastIndex(isFilled) + 1).map(row => valueOf(row, field, scale));
  const isNeeded = field === line.fields[0] && values.length > 1;
  return isNeeded || values.some(value => value !== undefined) ? values.map(value => value ?? null) : undefined;
}

/** As a problem file without its objects. @param {Rules} rules @param {Scale} scale @returns {unknown} */
export function rulesJson(rules, scale) {
  let json = jsonOf(rules.top, TOP_FIELDS, scale);
  for (const field of TOP_FIELDS.filter(field => !applies(rules, field)))
    json = withValueAt(json, field.key, undefined);
  json = withValueAt(json, OBJECTIVE, objectiveOf(rules));
  if (shapeOf(rules) === POLYGON) json = withValueAt(json, SHAPE, 'prism');
  for (const line of LIST_LINES) {
    if (line.list) {
      // A list that is needed is sent even if it is empty, so that the refusal names it.
      const cards = cardsJson(rules, line, scale);
      const entries = cards === undefined && line.least ? [] : cards;
      json = withValueAt(json, line.list, isAsked(rules, line) ? entries : undefined);
      continue;
    }
    for (const field of line.fields) json = withValueAt(json, field.key, columnJson(rules, line, field, scale));
  }
  return json;
}

/** For what the file has and no field can hold. @param {Rules} rules @param {string} holder @param {string} key */
export function withoutKey(rules, holder, key) {
  /** @param {unknown} json */
  const without = json => isRecord(json) ? {...json, [key]: undefined} : json;
  const {given} = rules.top;
  return {...rules, top: {...rules.top, given: withValueAt(given, holder, without(valueAt(given, holder)))}};
}
