// What the node answers, as far as the page uses it. /openapi.json has the whole.

export interface Units {
  length: string | null;
  mass: string | null;
}

export interface Job {
  id: string;
  name: string;
  state: 'queued' | 'running' | 'paused' | 'finished' | 'cancelled' | 'failed';
  status: 'unknown' | 'feasible' | 'optimal' | 'infeasible';
  value: number | null;
  lowerBound: number;
  upperBound?: number | null;
  unitsDone: number;
  workers: number;
  submitted: string;
  secondsLeft: number | null;
  unitsLeft: number | null;
  cooled?: number | null;
  priority?: number;
  tags?: string[];
  place?: number | null;
  begun?: string | null;
  ended?: string | null;
  cases?: number | null;
  note: string | null;

  /** The page sets it for a job of `cblp solve`, which can only be read. */
  isLocal?: boolean;
}

export interface JobSummary {
  layouts?: number;
  couldChoose?: boolean;
  figure: {name: string; text: string} | null;
  parent: {id: string; name: string; changes: string[]} | null;
}

export interface Cluster {
  coordinator: string | null;
  members: {address: string; status: string; reachable: boolean; roles: string[]}[];
}

export interface Remark {
  text: string;
  field: string;
  key?: string | null;
  row?: number | null;
  column?: string | null;
}

export interface ColumnView {
  letters: string;
  title: string;
  role: string | null;
  unit: string | null;
  objection: string | null;
}

export interface RowView {
  number: number;
  cells: string[];
  isHeader: boolean;
  leftOut: string | null;
}

export interface TableView {
  sheet: string;
  columns: ColumnView[];
  rows: RowView[];
  rowCount: number;
}

export interface ProblemBrief {
  objects: number;
  shelves: number;
  lengthUnit: string | null;
  massUnit: string | null;
  couldChoose: boolean;
}

export interface Reading {
  rules: Record<string, unknown> | null;
  problemFileHasObjects: boolean;
  sheets: string[];
  table: TableView | null;
  problem: ProblemBrief | null;
  unitsOfObjects: Units;
  faults: Remark[];
  obstacles: Remark[];
  warnings: Remark[];
  notes: Remark[];
}

export interface Place {
  id: string;
  shelf: number;
  x: number;
  y: number;
  angle: number;
  hangs: boolean;
}

export interface Part {
  place: Place;
  body: string;
  clear: string | null;
  halfLength: number;
  angles: number[];
  choosesMount: boolean;
}

export interface Plan {
  scale: number;
  view: [left: number, top: number, width: number, height: number];
  unit: string | null;
  grid: number | null;
  shelves: {floor: string; ceiling: string; obstacles: string[]}[];
  parts: Part[];
}

export interface EditCheck {
  broken: {rule: string; message: string; objects: string[]}[];
  figure: string;
}
