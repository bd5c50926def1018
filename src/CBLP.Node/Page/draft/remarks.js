// Finds the field or the cell that each of the reader's remarks is about.
import {element, linkButton} from '../elements.js';
import {valueAt} from '../form/paths.js';
import {withoutKey} from '../form/rules.js';
import {withLinks} from './advice.js';
import {editDraft} from './drafts.js';

/**
 * @import {Reading, Remark} from '../api.js'
 * @import {Draft} from './draft.js'
 */

/**
 * @typedef {Remark & {id: string, kind: 'fault' | 'warning' | 'note', leaveOut?: () => void}} PlacedRemark
 *
 * @typedef {object} PlacedRemarks
 * @property {PlacedRemark[]} ofFiles
 * @property {PlacedRemark[]} ofTable
 * @property {Map<string, PlacedRemark[]>} byInput
 * @property {PlacedRemark[]} others Those on the rules that have no input.
 */

/** The reader speaks of a file's keys, and here they are fields. @type {[RegExp, string][]} */
const FORM_WORDS = [
  [/^the key "\w+" is missing/, 'is needed'],
  [/^must be text in quotes, but is null$/, 'is needed'],
  [/^must be a list, but is (".*")$/, 'must be a list such as 1, 3 or 1-2, but is $1'],
  [/^is needed unless the objective is "radius"$/, 'is needed unless you aim for the narrowest container'],
  [/^is needed unless the objective is "length"$/, 'is needed unless you aim for the shortest box'],
  [/^needs the objective "worth"$/, 'needs you to aim for the most that fits'],
  [/^or "corners" are needed for a prism$/, 'is needed'],
];

/** @param {PlacedRemark} remark @param {string} [place] For one that does not stand right beside its place. */
export const remarkView = ({id, kind, text, leaveOut}, place) => element('p', {key: id, className: `remark ${kind}`},
  place && `${place}: `,
  element('span', {id}, withLinks(text)),
  leaveOut && ['. ', linkButton('Leave it out', leaveOut)]);

/** @param {Reading} reading @returns {PlacedRemark[]} */
function remarksOf({faults, obstacles, warnings, notes}) {
  /** @param {PlacedRemark['kind']} kind @param {Remark[]} remarks */
  const ofKind = (kind, remarks) => remarks.map((remark, index) => ({...remark, kind, id: `${kind}-${index}`}));

  // The verdict has those of the obstacles that are about no one field.
  const marked = [...faults, ...obstacles.filter(({field}) => field !== 'rules')];
  return [...ofKind('fault', marked), ...ofKind('warning', warnings), ...ofKind('note', notes)];
}

/** @param {Remark} remark */
const pathOf = ({field, key}) => [field === 'rules' ? '' : field, key].filter(Boolean).join('.');

/**
 * The input that a path names, the first of its list, or the one that holds its whole list.
 * @param {string} path @param {string[]} names
 */
function inputAt(path, names) {
  return names.find(name => name === path)
    ?? names.find(name => name.startsWith(`${path}[`))
    ?? names.find(name => name === path.replace(/\[\d+]$/, ''));
}

/** @param {PlacedRemark} remark @returns {PlacedRemark} */
function inFormWords(remark) {
  const isEmptyRow = remark.field.endsWith(']') && remark.text === 'must be a number, but is null';
  const text = FORM_WORDS.reduce((words, [pattern, plain]) => words.replace(pattern, plain), remark.text);
  return {...remark, text: isEmptyRow ? 'is needed in each row' : text};
}

/**
 * What the file has and no field can hold is named by its key, and can be left out.
 * @param {PlacedRemark} remark @param {Draft} draft
 * @returns {PlacedRemark}
 */
function inFileWords(remark, draft) {
  const place = remark.field === 'rules' ? '' : remark.field;
  if (place.includes('[') || !place && !remark.key) return remark;
  const steps = place.split('.');
  const [holder, key] = remark.key ? [place, remark.key] : [steps.slice(0, -1).join('.'), steps[steps.length - 1]];
  const isGiven = Object.hasOwn(Object(valueAt(draft.rules.top.given, holder)), key);
  const leaveOut = () => editDraft(edited => ({...edited, rules: withoutKey(edited.rules, holder, key)}));
  const text = place ? `“${place}” in the file: ${remark.text}` : remark.text;
  return {...remark, text, leaveOut: isGiven ? leaveOut : undefined};
}

/** @param {Reading | undefined} reading @param {Draft} draft @param {string[]} names Those of the inputs on show. */
export function placeRemarks(reading, draft, names) {
  /** @type {PlacedRemarks} */
  const placed = {ofFiles: [], ofTable: [], byInput: new Map(), others: []};

  /** @param {string} name @param {PlacedRemark} remark */
  const addBeside = (name, remark) => placed.byInput.set(name, [...placed.byInput.get(name) ?? [], remark]);

  /** @param {PlacedRemark} remark */
  function addToForm(remark) {
    const own = inputAt(pathOf(remark), names);
    const isOfGroup = !remark.key || remark.field.endsWith(']');
    const firstOfGroup = isOfGroup ? names.find(name => name.startsWith(`${remark.field}.`)) : undefined;
    if (own) addBeside(own, inFormWords(remark));
    else if (firstOfGroup) addBeside(firstOfGroup, inFileWords(remark, draft));
    else placed.others.push(inFileWords(remark, draft));
  }

  for (const remark of reading ? remarksOf(reading) : []) {
    if (remark.field === 'file') placed.ofFiles.push(remark);
    else if (remark.field === 'table') placed.ofTable.push(remark);
    else addToForm(remark);
  }
  return placed;
}
