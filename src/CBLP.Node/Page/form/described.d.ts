// The node makes this module from the descriptions of the rules, in RuleForm.cs.
import type {Dimension, Group, Line} from './fields.js';

export const DESCRIBED: {
  /** The first that suits a shape is its default. */
  objectives: {name: string; label: string; unit: Dimension; shapes: string[]}[];

  /** The size of each unit, in meters or kilograms. */
  units: Record<'length' | 'mass', Record<string, number>>;

  /** The lines that go into the groups of fields.js. */
  lines: Record<'container' | 'eachShelf' | 'shelves' | 'rules', Line[]>;

  /** The groups of the rules that have their own. */
  groups: Group[];
};
