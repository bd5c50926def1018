// What the form asks. The rules' fields come from their descriptions, which the node puts before this script.

/**
 * @typedef {object} Field
 * @property {string} key A path in the problem file, or in a group of flags the name of a field of the upload.
 * @property {string} label
 * @property {'number' | 'numbers' | 'text' | 'choice' | 'switch'} [kind] A number by default. Only a card has numbers.
 * @property {number} [index] Makes it this entry of the list under its key. Only a card has such a field.
 * @property {'length' | 'mass' | 'inertia'} [unit]
 * @property {string} [empty] What an empty field means.
 * @property {[string, string][]} [choices] Values and their labels, the default first.
 * @property {boolean} [isOn] A switch's default.
 * @property {(valueOf: (key: string) => string) => boolean} [when] Otherwise it is hidden, and is not sent.
 *
 * @typedef {object} Line Fields that stand side by side.
 * @property {Field[]} fields
 * @property {string} [title]
 * @property {string} [hint]
 * @property {string} [each] Makes it a table with a row for each of these. Its fields' keys then hold lists.
 * @property {string} [list] Makes that a card for each instead. This key holds them, and its fields' keys are within one.
 *
 * @typedef {object} Group
 * @property {string} title
 * @property {number} column Where it stands on a wide screen, from 0.
 * @property {Line[]} lines
 * @property {boolean} [isFolded] Until it has a value or a fault.
 * @property {boolean} [isFlags] Whether it says how to read or to search, and holds no rules.
 * @property {boolean} [needsTable]
 *
 * @typedef {object} Described What RuleForm.cs gives as DESCRIBED.
 * @property {[string, string][]} objectives
 * @property {Record<'container' | 'eachShelf' | 'shelves' | 'rules', Line[]>} lines Those for the groups below.
 * @property {Group[]} groups Those of the rules that have their own.
 */

/** @type {Field['when']} */
const isCone = valueOf => valueOf('container.shape') === 'cone';

/** @type {Field['when']} */
const hasOneRadius = valueOf => !isCone(valueOf);

/** @param {string} key @param {string} label @param {string[]} units @returns {Field} */
const unitChoice = (key, label, units) =>
  ({key, label, kind: 'choice', choices: [['', 'as in the table'], ...units.map(unit => [unit, unit])]});

/** @type {Group[]} */
const GROUPS = [
  {title: 'Container', column: 0, lines: [
    {fields: [{key: 'container.shape', label: 'Shape', kind: 'choice', choices: [
      ['cylinder', 'Cylinder, or a bundle'], ['cone', 'Cone'], ['paraboloid', 'Paraboloid'],
    ]}]},
    {fields: [
      {key: 'container.diameter', label: 'Diameter', unit: 'length', empty: 'any', when: hasOneRadius},
      {key: 'container.radius', label: 'or radius', unit: 'length', empty: 'any', when: hasOneRadius},
      {key: 'container.bottomRadius', label: 'Bottom radius', unit: 'length', when: isCone},
      {key: 'container.topRadius', label: 'Top radius', unit: 'length', when: isCone},
    ]},
    ...DESCRIBED.lines.container,
    {title: 'Shelves, from the bottom', each: 'shelf', hint: 'With no height, one shelf holds all objects.', fields: [
      {key: 'container.shelves', label: 'Height', unit: 'length'},
      ...DESCRIBED.lines.eachShelf.flatMap(line => line.fields),
    ]},
    ...DESCRIBED.lines.shelves,
  ]},
  {title: 'Rules', column: 1, lines: [
    {fields: [{key: 'objective', label: 'Aim for', kind: 'choice', choices: DESCRIBED.objectives}]},
    ...DESCRIBED.lines.rules,
  ]},
  ...DESCRIBED.groups,
  {title: 'Name and units', column: 2, lines: [
    {fields: [{key: 'name', label: 'Name', kind: 'text', empty: 'that of the file'}]},
    {hint: 'The form and the result are in these units, and the table is converted to them.', fields: [
      unitChoice('units.length', 'Lengths', ['um', 'mm', 'cm', 'dm', 'm', 'in', 'ft']),
      unitChoice('units.mass', 'Masses', ['mg', 'g', 'kg', 't', 'oz', 'lb']),
    ]},
  ]},
  {title: 'Search', column: 2, isFlags: true, lines: [
    {hint: 'Such as 30s, 5m or 2h. You can stop or extend it later.', fields: [
      {key: 'time', label: 'Time', kind: 'text', empty: '10s'},
    ]},
    {fields: [{key: 'from', label: 'Go on from', kind: 'choice', choices: [['', 'a fresh start']]}]},
  ]},
  {title: 'More on the search', column: 2, isFlags: true, isFolded: true, lines: [
    {fields: [
      {key: 'stop-at', label: 'Stop at the value', empty: 'none'},
      {key: 'seed', label: 'Seed', kind: 'text', empty: 'random'},
    ]},
    {fields: [{key: 'strategy', label: 'Method', kind: 'choice', choices: [
      ['', 'The search'], ['paper', 'The original paper’s'],
    ]}]},
  ]},
  {title: 'How to read the table', column: 2, isFlags: true, isFolded: true, needsTable: true, lines: [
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
