// What a file gave, with what was typed over it. Only a field that was typed in is replaced, so whatever else the file
// has reaches the reader as it is, to be used or refused. Each figure keeps the units in which it was given.
import {pathOf} from './fields.js';
import {converted, numberOf, numbersOf} from './figures.js';
import {valueAt, withValueAt} from './paths.js';

/**
 * @import {Units} from '../api.js'
 * @import {Field} from './fields.js'
 */

/**
 * @typedef {object} Entry The rules as a whole, one shelf's row, or one card.
 * @property {unknown} given Undefined for one that the user has added.
 * @property {Record<string, {text: string, units: Units}>} typed By the fields' paths. A switch has "true" or "false".
 *
 * @typedef {{given: Units, shown: Units}} Scale The units of what the file gave, and those that the form shows.
 */

/** These say what an empty field says. */
const NO_LIMIT = /^(all|any|none|)$/i;

/** @param {unknown} [given] @returns {Entry} */
export const entryOf = given => ({given, typed: {}});

/** @param {Entry} entry */
export const isTypedIn = entry => Object.keys(entry.typed).length > 0;

/** @template {Entry} T @param {T} entry @param {string} path @param {string} text @param {Units} units @returns {T} */
export const withTyped = (entry, path, text, units) => ({...entry, typed: {...entry.typed, [path]: {text, units}}});

/** @template {Entry} T @param {T} entry @param {...string} paths @returns {T} */
export const withoutTyped = (entry, ...paths) =>
  ({...entry, typed: Object.fromEntries(Object.entries(entry.typed).filter(([path]) => !paths.includes(path)))});

/** @param {Field} field @param {string} typed @returns {unknown} */
function parsed({kind = 'number'}, typed) {
  const text = typed.trim();
  if (kind === 'switch') return text === 'true';
  if (kind === 'text' || kind === 'choice') return text || undefined;
  if (NO_LIMIT.test(text)) return undefined;
  return kind === 'numbers' ? numbersOf(text) : numberOf(text);
}

/** As it is sent. @param {Entry} entry @param {Field} field @param {Scale} scale @returns {unknown} */
export function valueOf(entry, field, scale) {
  const typed = entry.typed[pathOf(field)];
  return typed
    ? converted(parsed(field, typed.text), field.unit, typed.units, scale.shown)
    : converted(valueAt(entry.given, pathOf(field)), field.unit, scale.given, scale.shown);
}

/** As it is shown. @param {Entry} entry @param {Field} field @param {Scale} scale @returns {string} */
export function textOf(entry, field, scale) {
  const value = valueOf(entry, field, scale);
  const typed = entry.typed[pathOf(field)];
  if (typed) return typeof value === 'number' && value !== parsed(field, typed.text) ? String(value) : typed.text;
  if (value === undefined || value === null) return '';
  if (field.kind === 'numbers' && Array.isArray(value)) return value.map(item => JSON.stringify(item)).join(', ');

  // The quotes show why "4" is refused where 4 is not.
  const isText = typeof value === 'string' && (field.kind === 'text' || field.kind === 'choice');
  return isText ? value : JSON.stringify(value);
}

/** @param {Entry} entry @param {Field[]} fields @param {Scale} scale @returns {unknown} */
export function jsonOf(entry, fields, scale) {
  let json = entry.given;
  for (const field of fields) json = withValueAt(json, pathOf(field), valueOf(entry, field, scale));

  // An empty place in a list is sent as null, so that the refusal names its own field.
  for (const field of fields.filter(({index}) => index !== undefined)) {
    const isGap = valueAt(json, pathOf(field)) === undefined && Array.isArray(valueAt(json, field.key));
    if (isGap) json = withValueAt(json, pathOf(field), null);
  }
  return json;
}
