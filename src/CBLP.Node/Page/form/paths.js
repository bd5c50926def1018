// Reads and replaces a value in the JSON of a problem file, by a path such as distances[0].min.

/** @param {unknown} value @returns {value is Record<string, unknown>} */
export const isRecord = value => typeof value === 'object' && value !== null && !Array.isArray(value);

/** @param {string} path @returns {(string | number)[]} */
const stepsOf = path => [...path.matchAll(/\[(\d+)]|[^.[]+/g)].map(([name, index]) => index ? Number(index) : name);

/** @param {unknown} holder @param {string | number} step @returns {unknown} */
function within(holder, step) {
  if (typeof step === 'number') return Array.isArray(holder) ? holder[step] : undefined;
  return isRecord(holder) && Object.hasOwn(holder, step) ? holder[step] : undefined;
}

/** @param {unknown} json @param {string} path @returns {unknown} */
export const valueAt = (json, path) => stepsOf(path).reduce(within, json);

/**
 * A copy with one value replaced. Undefined leaves the value out.
 * @param {unknown} json @param {string} path @param {unknown} value
 */
export const withValueAt = (json, path, value) =>
  valueAt(json, path) === value ? json : replaced(json, stepsOf(path), value);

/** @param {unknown} holder @param {(string | number)[]} steps @param {unknown} value @returns {unknown} */
function replaced(holder, steps, value) {
  if (steps.length === 0) return value;
  const [step, ...rest] = steps;
  const inner = replaced(within(holder, step), rest, value);
  if (typeof step === 'string') return {...isRecord(holder) ? holder : {}, [step]: inner};

  const list = Object.assign(Array.isArray(holder) ? [...holder] : [], {[step]: inner});
  return list.some(entry => entry !== undefined) ? list : undefined;
}
