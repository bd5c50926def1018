// What the form asks. The rules' fields come from their descriptions in the node.
import {DESCRIBED} from './described.js';

/**
 * @typedef {'length' | 'mass' | 'area' | 'inertia'} Dimension
 *
 * @typedef {object} Field
 * @property {string} key A path in the problem file, or in another scope the name of a field of the upload.
 * @property {string} label
 * @property {'number' | 'numbers' | 'text' | 'choice' | 'switch'} [kind] A number by default. Only a card has numbers.
 * @property {number} [index] Makes it this entry of the list under its key. Only a card has such a field.
 * @property {Dimension} [unit]
 * @property {string} [empty] What an empty field means.
 * @property {[string, string][]} [choices] Values and their labels, the default first.
 * @property {boolean} [isOn] A switch's default.
 * @property {(shape: unknown) => boolean} [when] For another shape it is hidden, and is not sent.
 *
 * @typedef {object} Line Fields that stand side by side.
 * @property {Field[]} fields
 * @property {string} [title]
 * @property {string} [hint]
 * @property {string} [each] Makes it a table with a row for each of these. Its fields' keys then hold lists.
 * @property {string} [list] Makes that a card for each instead. This key holds them, and each has the fields' keys.
 * @property {number} [least] A list that needs this many entries is a table all the same, and starts with as many rows.
 * @property {(shape: unknown) => boolean} [when] For another shape such a list is hidden, and is not sent.
 *
 * @typedef {object} Group
 * @property {string} title
 * @property {number} column Where it stands on a wide screen, from 0.
 * @property {Line[]} lines
 * @property {boolean} [isFolded] Until it has a value or a fault.
 * @property {'search' | 'table'} [scope] What its values belong to, unless that is the rules.
 */

export const SHAPE = 'container.shape';
export const OBJECTIVE = 'objective';
export const FIT = 'fit';
export const CORNERS = 'container.corners';

/** The form's own name for a prism that is given by its corners. */
export const POLYGON = 'polygon';

/** @param {string} name @returns {(shape: unknown) => boolean} */
const is = name => shape => shape === name;

/** @param {unknown} shape */
const hasOneRadius = shape => !['cone', 'box', POLYGON].some(name => name === shape);

/** @param {'length' | 'mass'} kind @param {string} label @returns {Field} */
function unitChoice(kind, label) {
  /** @type {[string, string][]} */
  const units = Object.keys(DESCRIBED.units[kind]).map(unit => [unit, unit]);
  return {key: `units.${kind}`, label, kind: 'choice', choices: [['', 'as in the file'], ...units]};
}

/** @type {[string, string][]} */
const OBJECTIVES = DESCRIBED.objectives.map(({name, label}) => [name, label]);

/** @type {Group[]} */
export const GROUPS = [
  {title: 'Container', column: 0, lines: [
    {fields: [{key: SHAPE, label: 'Shape', kind: 'choice', choices: [
      ['cylinder', 'Cylinder, or a bundle'], ['box', 'Box, tray or pallet'],
      ['prism', 'Regular prism, such as a hexagon'], [POLYGON, 'Convex polygon, by its corners'],
      ['cone', 'Cone'], ['paraboloid', 'Paraboloid'],
    ]}]},
    {hint: 'With no width it is a square.', fields: [
      {key: 'container.length', label: 'Length, along x', unit: 'length', empty: 'any', when: is('box')},
      {key: 'container.width', label: 'Width, along y', unit: 'length', empty: 'as the length', when: is('box')},
    ]},
    {hint: 'The diameter and the radius are those of the circle that touches the sides from inside.', fields: [
      {key: 'container.sides', label: 'Number of sides', when: is('prism')},
    ]},
    {title: 'Corners, in order around it', each: 'corner', list: CORNERS, least: 3, when: is(POLYGON), fields: [
      {key: 'x', label: 'x', unit: 'length'},
      {key: 'y', label: 'y', unit: 'length'},
    ]},
    {fields: [
      {key: 'container.diameter', label: 'Diameter', unit: 'length', empty: 'any', when: hasOneRadius},
      {key: 'container.radius', label: 'or radius', unit: 'length', empty: 'any', when: hasOneRadius},
      {key: 'container.bottomRadius', label: 'Bottom radius', unit: 'length', when: is('cone')},
      {key: 'container.topRadius', label: 'Top radius', unit: 'length', when: is('cone')},
    ]},
    ...DESCRIBED.lines.container,
    {title: 'Shelves, from the bottom', each: 'shelf', hint: 'With no height, one shelf holds all objects.', fields: [
      {key: 'container.shelves', label: 'Height', unit: 'length'},
      ...DESCRIBED.lines.eachShelf.flatMap(line => line.fields),
    ]},
    ...DESCRIBED.lines.shelves,
  ]},
  {title: 'Rules', column: 1, lines: [
    {fields: [{key: OBJECTIVE, label: 'Aim for', kind: 'choice', choices: OBJECTIVES}]},
    ...DESCRIBED.lines.rules,
  ]},
  {title: 'How many fit?', column: 1, scope: 'search', lines: [{
    hint: 'For a list with one kind of part. Its quantity and the mass order do not count, and a shelf may stay empty.',
    fields: [{key: FIT, label: 'Place as many copies as fit', kind: 'switch', isOn: false}],
  }]},
  ...DESCRIBED.groups,
  {title: 'Name and units', column: 2, lines: [
    {fields: [{key: 'name', label: 'Name', kind: 'text', empty: 'that of the file'}]},
    {hint: 'The form and the result are in these units. A figure in another unit is converted.', fields: [
      unitChoice('length', 'Lengths'),
      unitChoice('mass', 'Masses'),
    ]},
  ]},
  {title: 'Search', column: 2, scope: 'search', lines: [
    {hint: 'Such as 30s, 5m or 2h. You can stop or extend it later.', fields: [
      {key: 'time', label: 'Time', kind: 'text', empty: '10s'},
    ]},
    {fields: [{key: 'from', label: 'Go on from', kind: 'choice', choices: [['', 'a fresh start']]}]},
    {fields: [{key: 'least-change', label: 'Move as few of its parts as can be', kind: 'switch', isOn: false}]},
  ]},
  {title: 'More on the search', column: 2, scope: 'search', isFolded: true, lines: [
    {fields: [
      {key: 'stop-at', label: 'Stop at the value', empty: 'none'},
      {key: 'seed', label: 'Seed', kind: 'text', empty: 'random'},
    ]},
    {fields: [{key: 'strategy', label: 'Method', kind: 'choice', choices: [
      ['', 'The search'], ['paper', 'The original paper’s'],
    ]}]},
  ]},
  {title: 'How to read the table', column: 2, scope: 'table', isFolded: true, lines: [
    {fields: [
      {key: 'sheet', label: 'Sheet', kind: 'choice', choices: [['', 'automatic']]},
      {key: 'rows', label: 'Rows, such as 2-9,12', kind: 'text', empty: 'all'},
    ]},
    {fields: [
      {key: 'decimal', label: 'Decimal mark', kind: 'choice', choices: [
        ['', 'automatic'], ['point', 'point'], ['comma', 'comma'],
      ]},
      {key: 'encoding', label: 'Encoding', kind: 'text', empty: 'automatic'},
    ]},
  ]},
];

/** @param {Group['scope']} scope */
export const linesOf = scope => GROUPS.filter(group => group.scope === scope).flatMap(group => group.lines);

/** Where a field's value is, within the rules or within its card. @param {Field} field */
export const pathOf = ({key, index}) => index === undefined ? key : `${key}[${index}]`;
