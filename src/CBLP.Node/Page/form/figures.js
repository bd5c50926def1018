// Reads what is typed for a number, and converts it between units.
import {DESCRIBED} from './described.js';

/**
 * @import {Units} from '../api.js'
 * @import {Dimension} from './fields.js'
 */

/** A thousandth of the slack that the rules have, and few enough for a field. */
const CONVERTED_DIGITS = 12;

/** No container has more shelves, so a longer range is left for the reader to refuse. */
const LONGEST_RANGE = 10000;

/** @type {Record<Dimension, Record<keyof Units, number>>} */
const POWERS = {
  length: {length: 1, mass: 0},
  mass: {length: 0, mass: 1},
  area: {length: 2, mass: 0},
  inertia: {length: 2, mass: 1},
};

/** @type {Units} */
export const NO_UNITS = {length: null, mass: null};

/** @type {(keyof Units)[]} */
export const UNIT_KINDS = ['length', 'mass'];

/** @param {keyof Units} kind @param {unknown} unit @returns {string | null} */
export const knownUnit = (kind, unit) =>
  typeof unit === 'string' && Object.hasOwn(DESCRIBED.units[kind], unit) ? unit : null;

/** @param {Dimension | undefined} dimension @param {Units} units @returns {string | null} */
export function unitOf(dimension, {length, mass}) {
  const area = length && `${length}²`;
  return dimension ? {length, mass, area, inertia: mass && area && `${mass}·${area}`}[dimension] : null;
}

/**
 * What is no number stays as it is, and so does a number for which either unit is not stated.
 * @param {unknown} value @param {Dimension | undefined} dimension @param {Units} from @param {Units} to
 */
export function converted(value, dimension, from, to) {
  if (typeof value !== 'number' || !dimension) return value;
  let factor = 1;
  for (const kind of UNIT_KINDS) {
    const [before, after] = [from[kind], to[kind]];
    const sizes = DESCRIBED.units[kind];
    if (before && after) factor *= (sizes[before] / sizes[after]) ** POWERS[dimension][kind];
  }
  return factor === 1 ? value : Number((value * factor).toPrecision(CONVERTED_DIGITS));
}

/**
 * What is no number is sent as text, for the reader to refuse. So is 1,000, whose comma may be either mark.
 * @param {string} text
 * @returns {number | string}
 */
export function numberOf(text) {
  const mayGroupThousands = /^[-−+]?[1-9]\d{0,2},\d{3}$/.test(text);
  const plain = text.replace('−', '-').replace(',', '.');
  const isNumber = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) && Number.isFinite(Number(plain));
  return isNumber && !mayGroupThousands ? Number(plain) : text;
}

/**
 * Reads a list such as "1, 3" or "1-2 and 4". What is none is sent as text, for the reader to refuse.
 * @param {string} text
 * @returns {number[] | string}
 */
export function numbersOf(text) {
  const items = text.replace(/\s*(?:[-–—−]|\.\.|to)\s*/gi, '-').split(/(?:[\s,;&+]|and)+/i).filter(Boolean);
  const ranges = items.map(item => {
    const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(item) ?? [];
    return {first: Number(first), length: Number(last) - Number(first) + 1};
  });
  const isList = ranges.length > 0 && ranges.every(({length}) => length >= 1 && length <= LONGEST_RANGE);
  return isList ? ranges.flatMap(({first, length}) => Array.from({length}, (_, step) => first + step)) : text;
}
