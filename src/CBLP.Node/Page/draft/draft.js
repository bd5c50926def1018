// A job that is being prepared, and the upload that it comes to.
import {DESCRIBED} from '../form/described.js';
import {entryOf, isTypedIn, valueOf} from '../form/entries.js';
import {linesOf} from '../form/fields.js';
import {NO_UNITS} from '../form/figures.js';
import {areTypedIn, DEFAULT_RULES, objectiveOf, rulesJson, rulesOf, scaleOf, withBothUnits} from '../form/rules.js';
import {randomId} from '../requests.js';
import {unusedColumns, withDenials} from '../table/columns.js';
import {choicesOf, isCorrected, tableFields, withChoices} from '../table/table.js';

/**
 * @import {Reading, Units} from '../api.js'
 * @import {Entry} from '../form/entries.js'
 * @import {Field} from '../form/fields.js'
 * @import {Rules} from '../form/rules.js'
 * @import {Table} from '../table/table.js'
 * @import {Source, Upload} from './sources.js'
 */

/**
 * @typedef {object} Draft
 * @property {Table | null} table
 * @property {ProblemFile | null} problem
 * @property {Units} unitsOfObjects As the table or the problem file states them.
 * @property {Rules} rules
 * @property {Entry} search
 * @property {boolean} isEdited Whether the user has done anything with it that its job does not have.
 * @property {string} jobId Kept until the draft changes, so that a start which is repeated makes no second job.
 * @property {{notice: string, draft: Draft} | null} undo What it was before the last step that put something aside.
 *
 * @typedef {{source: Source, rules: unknown, hasObjects: boolean}} ProblemFile
 */

/** @returns {Draft} */
export const emptyDraft = () => ({
  table: null,
  problem: null,
  unitsOfObjects: NO_UNITS,
  rules: rulesOf(DEFAULT_RULES),
  search: entryOf(),
  isEdited: false,
  jobId: randomId(),
  undo: null,
});

/** @param {Draft} draft @returns {Source[]} */
export const sourcesOf = ({table, problem}) => [table, problem].flatMap(file => file ? [file.source] : []);

/** Whether something would have to be typed or chosen again if it were lost. @param {Draft} draft */
export const holdsWork = draft =>
  draft.isEdited && (areTypedIn(draft.rules) || isTypedIn(draft.search) || isCorrected(draft.table));

/** @param {Draft} draft */
export const scaleOfDraft = draft => scaleOf(draft.rules, draft.unitsOfObjects);

/** The value to stop at is one of the objective, and has its unit. @param {Draft} draft @param {Field} field */
export function searchField(draft, field) {
  const objective = DESCRIBED.objectives.find(({name}) => name === objectiveOf(draft.rules));
  const isOfObjective = field.key === 'stop-at' && objective !== undefined;
  return isOfObjective ? {...field, label: `Stop at the ${objective.name}`, unit: objective.unit} : field;
}

/** @param {Draft} draft @param {string | null} parentId The job that it is a change of. @returns {Upload} */
export function uploadOf(draft, parentId) {
  const scale = scaleOfDraft(draft);
  const rules = JSON.stringify(rulesJson(draft.rules, scale));
  const isAsInFile = rules === JSON.stringify(withBothUnits(draft.problem?.rules ?? DEFAULT_RULES));

  /** @type {[string, string][]} */
  const search = linesOf('search')
    .flatMap(line => line.fields)
    .map(field => [field.key, String(valueOf(draft.search, searchField(draft, field), scale) ?? '')]);
  const table = draft.table ? tableFields(draft.table) : [];
  return {
    sources: sourcesOf(draft),
    fields: [['rules', isAsInFile ? '' : rules], ['parent', parentId ?? ''], ...table, ...search],
    unusedColumns: draft.table ? unusedColumns(choicesOf(draft.table).columns) : [],
  };
}

/**
 * Takes what only the reader can tell. That may change the upload, which is then read again.
 * @param {Draft} draft @param {Reading} reading
 * @returns {Draft}
 */
export function withReading(draft, {unitsOfObjects, table: view}) {
  const {table} = draft;
  if (!table || !view) return {...draft, unitsOfObjects};
  const columns = withDenials(choicesOf(table).columns, view.columns);
  return {...draft, unitsOfObjects, table: withChoices(table, {columns})};
}
