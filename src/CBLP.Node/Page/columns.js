// The roles that the user has given to the table's columns.

const ROLE_LABELS = {
  name: 'name', count: 'quantity', diameter: 'diameter', radius: 'radius', length: 'length', width: 'width',
  height: 'height', dimensions: 'L × W × H', mass: 'mass', 'total-mass': 'row’s mass', shelves: 'shelves',
  x: 'pinned x', y: 'pinned y', angles: 'allowed angles', shape: 'shape', mount: 'mount', heat: 'heat', unit: 'unit',
};

/** Roles that say one thing in two ways. */
const RIVAL_ROLES = {radius: 'diameter', diameter: 'radius', mass: 'total-mass', 'total-mass': 'mass'};

const NO_COLUMN = 'none';

/** For each role, a column as --column takes it. @type {Map<string, string>} */
const chosenColumns = new Map();

/** The $ keeps a letter from being taken for a title, such as D. @param {string} letters */
const columnAt = letters => `$${letters}`;

/** @param {string} letters */
const chosenRoleOf = letters => [...chosenColumns].find(([, column]) => column === columnAt(letters))?.[0];

/** @param {string} role @param {string} column */
function chooseColumn(role, column) {
  for (const [other, taken] of chosenColumns) {
    if (column !== NO_COLUMN && (taken === column || other === RIVAL_ROLES[role])) chosenColumns.delete(other);
  }
  chosenColumns.set(role, column);

  // The reader would otherwise take the same column for the mass of one copy.
  if (role === 'total-mass' && column === NO_COLUMN) chosenColumns.set('mass', NO_COLUMN);
  part('.reading').dispatchEvent(new Event('input', {bubbles: true}));
}
