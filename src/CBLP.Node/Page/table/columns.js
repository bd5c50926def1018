// The roles that the user has given to a sheet's columns.

/** @import {ColumnView} from '../api.js' */

/**
 * No choice is ever undone by another. Of two that want one role the later has it, and the earlier gets it back when
 * the later moves on. So stepping through a list with the arrow keys leaves no trace on the way.
 *
 * @typedef {object} ColumnChoice
 * @property {string | null} letters Null says that no column has the role, unless there is a title.
 * @property {string} [title] Names a column that the reader's advice gave, and whose letters are not known.
 * @property {string | null} role Null says that the column is not used.
 * @property {string[]} [denied] For such a column, the roles that the reader would give it.
 */

/** @type {Record<string, string>} */
export const ROLE_LABELS = {
  name: 'name', count: 'quantity', diameter: 'diameter', radius: 'radius', length: 'length', width: 'width',
  height: 'height', dimensions: 'L × W × H', mass: 'mass', 'total-mass': 'row’s mass', shelves: 'shelves',
  x: 'pinned x', y: 'pinned y', angles: 'allowed angles', shape: 'shape', mount: 'mount', heat: 'heat', unit: 'unit',
  'cog-x': 'own CoG x', 'cog-y': 'own CoG y', 'cog-z': 'own CoG z', 'mass-margin': 'mass margin',
  'keep-clear': 'keep clear', 'clear-front': 'clear in front', 'clear-back': 'clear behind',
  'clear-left': 'clear on the left', 'clear-right': 'clear on the right', 'move-cost': 'move cost',
  worth: 'worth', required: 'required',
};

/** Roles that say one thing in two ways. @type {Record<string, string>} */
const RIVAL_ROLES = {radius: 'diameter', diameter: 'radius', mass: 'total-mass', 'total-mass': 'mass'};

/** @param {ColumnChoice[]} choices @param {ColumnChoice} choice @returns {ColumnChoice[]} */
export const withChoice = (choices, choice) =>
  [...choices.filter(({letters}) => letters === null || letters !== choice.letters), choice];

/** @param {ColumnChoice} later @param {ColumnChoice} earlier */
function displaces({letters, title, role}, earlier) {
  const hasColumn = Boolean(letters ?? title);
  return role !== null && (role === earlier.role || (hasColumn && RIVAL_ROLES[role] === earlier.role));
}

/** @param {ColumnChoice[]} choices */
const inForce = choices =>
  choices.filter((choice, index) => !choices.slice(index + 1).some(later => displaces(later, choice)));

/** @param {ColumnChoice[]} choices @param {ColumnView} column @returns {string | null} */
export function roleOf(choices, {letters, role}) {
  const chosen = inForce(choices);
  const own = chosen.find(choice => choice.letters === letters);
  if (own) return own.role;
  return chosen.some(choice => displaces(choice, {letters, role})) ? null : role;
}

/** Their letters. @param {ColumnChoice[]} choices */
export const unusedColumns = choices => choices.flatMap(({letters, role}) => letters && !role ? [letters] : []);

/**
 * The reader can only be told that no column has a role, so an unused column learns from its readings which to deny.
 * @param {ColumnChoice[]} choices @param {ColumnView[]} columns As they were read with these choices.
 * @returns {ColumnChoice[]}
 */
export const withDenials = (choices, columns) => choices.map(choice => {
  const role = columns.find(column => column.letters === choice.letters)?.role;
  const denied = choice.denied ?? [];
  return choice.role === null && role && !denied.includes(role) ? {...choice, denied: [...denied, role]} : choice;
});

/** As --column takes them. The $ keeps a letter from being taken for a title. @param {ColumnChoice[]} choices */
export function columnFlags(choices) {
  const columns = new Map(choices.flatMap(choice => choice.denied ?? []).map(role => [role, 'none']));
  for (const {letters, title, role} of inForce(choices)) {
    if (role !== null) columns.set(role, letters === null ? title ?? 'none' : `$${letters}`);
  }
  return [...columns].map(([role, column]) => `${role}=${column}`);
}
