// Builds the form from GROUPS, and moves values between it and a problem file. Only a new file overwrites them.

/** @param {string} key @returns {HTMLInputElement | HTMLSelectElement | null} */
const inputOf = key => document.querySelector(`.groups [name="${CSS.escape(key)}"]`);

/** @param {(group: Group) => unknown} isWanted */
const linesOf = isWanted => GROUPS.filter(isWanted).flatMap(group => group.lines);

/** @param {Line} line @returns {HTMLElement} */
const rowsOf = line => part(`.rows[data-each="${line.each}"] .body`);

/** @param {Field} field */
const applies = field => field.when?.(key => inputOf(key).value) ?? true;

/** @param {Line} line @param {string[][]} rows What is typed in each. There is always one row at least. */
function setRows(line, rows) {
  /** @param {string[]} texts @param {number} index */
  function rowElement(texts, index) {
    const place = `${line.each} ${index + 1}`;
    const cells = line.fields.map((field, column) => {
      const input = inputFor(field, `${field.key}[${index}]`);
      Object.assign(input, {value: texts[column] ?? '', ariaLabel: `${field.label}, ${place}`});
      return element('div', {className: 'field'}, input);
    });
    const onclick = () => editRows(line, typedRows(line).filter((_, other) => other !== index));
    const remove = element('button', {type: 'button', ariaLabel: `Remove ${place}`, onclick}, '×');
    return element('div', {className: 'row'}, element('b', {}, `${index + 1}`), ...cells, remove);
  }
  rowsOf(line).replaceChildren(...(rows.length > 0 ? rows : [[]]).map(rowElement));
}

/** @param {Line} line @param {string[][]} rows */
function editRows(line, rows) {
  setRows(line, rows);
  rowsOf(line).dispatchEvent(new Event('input', {bubbles: true}));
}

/** @param {Line} line */
const typedRows = line =>
  [...rowsOf(line).querySelectorAll('.row')].map(row => [...row.querySelectorAll('input')].map(input => input.value));

/** @param {Line} line */
function rowsElement(line) {
  const titles = [element('span', {}, line.each), ...line.fields.map(labelOf), element('span')];
  const add = linkButton(`Add a ${line.each}`, () => {
    editRows(line, [...typedRows(line), []]);
    rowsOf(line).querySelector('.row:last-child input').focus();
  });
  const rows = element('div', {className: 'rows'},
    element('div', {className: 'row titles'}, ...titles), element('div', {className: 'body'}), add);
  rows.dataset.each = line.each;
  return rows;
}

/** @param {Line} line */
function lineElement(line) {
  const inputs = line.list ? [cardsElement(line)] : line.each ? [rowsElement(line)] : line.fields.map(fieldElement);
  return element('div', {className: 'line', role: 'group', ariaLabel: line.title ?? null},
    line.title ? element('h3', {}, line.title) : null,
    element('div', {className: 'inputs'}, ...inputs),
    line.hint ? element('p', {}, line.hint) : null);
}

function buildForm() {
  for (const group of GROUPS) {
    const title = element('h2', {}, group.title);
    const lines = group.lines.map(lineElement);
    const content = group.isFolded
      ? [element('details', {}, element('summary', {}, title), ...lines)]
      : [title, ...lines];
    const section = element('section', {}, ...content);
    section.classList.toggle('of-rules', !group.isFlags);
    section.classList.toggle('of-table', group.needsTable === true);
    part('.groups').children[group.column].append(section);
  }
  fillRules({});
}

function hideWhatDoesNotApply() {
  for (const field of linesOf(() => true).flatMap(line => line.fields).filter(field => field.when))
    inputOf(field.key).closest('.field').hidden = !applies(field);
}

/** @param {string | null} length @param {string | null} mass */
function showUnits(length, mass) {
  const inertia = length && mass && `${mass}·${length}²`;
  for (const [kind, unit] of Object.entries({length, mass, inertia})) {
    for (const span of document.querySelectorAll(`.unit-of-${kind}`)) span.textContent = unit ? ` (${unit})` : '';
  }
}

/** Adds to a list of choices what it does not have yet. @param {string} key @param {string} value */
function offerChoice(key, value) {
  const select = inputOf(key);
  if (![...select.options].some(option => option.value === value)) select.add(new Option(value, value));
}

/** @param {object} rules @param {string} key @returns {unknown} */
const valueAt = (rules, key) => key.split('.').reduce((within, name) => within?.[name], rules);

/** @param {object} rules @param {string} key @param {unknown} value Undefined leaves the key out. */
function setValueAt(rules, key, value) {
  const [name, ...rest] = key.split('.');
  if (rest.length === 0) {
    rules[name] = value;
    return;
  }
  if (typeof rules[name] !== 'object' || rules[name] === null) rules[name] = {};
  setValueAt(rules[name], rest.join('.'), value);
}

/** @param {Field} field @param {unknown} value */
function fillField(field, value) {
  const input = inputOf(field.key);
  if (field.kind === 'switch') {
    input.checked = value ?? field.isOn;
    return;
  }
  const text = value === undefined ? field.choices?.[0][0] ?? '' : textOf(value);
  if (field.kind === 'choice') offerChoice(field.key, text);
  input.value = text;
  if (value) input.closest('details')?.setAttribute('open', '');
}

/** A problem file may give its unit of length alone. @param {object} rules */
const withBothUnits = rules => typeof rules.units === 'string' ? {...rules, units: {length: rules.units}} : rules;

/** @param {object} rulesOfFile */
function fillRules(rulesOfFile) {
  const rules = withBothUnits(rulesOfFile);
  for (const line of linesOf(group => !group.isFlags)) {
    if (line.list) {
      fillCards(line, valueAt(rules, line.list));
      continue;
    }
    if (!line.each) {
      line.fields.forEach(field => fillField(field, valueAt(rules, field.key)));
      continue;
    }
    const lists = line.fields.map(field => [valueAt(rules, field.key) ?? []].flat());
    const length = Math.max(...lists.map(list => list.length));
    setRows(line, Array.from({length}, (_, index) => lists.map(list => textOf(list[index] ?? undefined))));
  }
  hideWhatDoesNotApply();
}

/** @param {Field} field */
function typedValue(field) {
  const input = inputOf(field.key);
  if (!applies(field)) return undefined;
  if (field.kind === 'switch') return input.checked;
  return (field.kind ?? 'number') === 'number' ? numberOf(input.value) : input.value || undefined;
}

/**
 * A list for each field; none for one that is empty in all rows. Empty rows at the end do not count.
 * @param {Line} line
 */
function typedLists(line) {
  const rows = typedRows(line).map(texts => texts.map(numberOf));
  const length = rows.findLastIndex(row => row.some(value => value !== undefined)) + 1;
  return line.fields
    .map((_, column) => rows.slice(0, length).map(row => row[column] ?? null))
    .map(list => list.some(value => value !== null) ? list : undefined);
}

/** A key of the file that the form does not know is passed on. @param {object} rulesOfFile */
function typedRules(rulesOfFile) {
  const rules = structuredClone(withBothUnits(rulesOfFile));
  for (const line of linesOf(group => !group.isFlags)) {
    if (line.list) {
      setValueAt(rules, line.list, typedCards(line));
      continue;
    }
    const values = line.each ? typedLists(line) : line.fields.map(typedValue);
    line.fields.forEach((field, index) => setValueAt(rules, field.key, values[index]));
  }
  return rules;
}

/** @param {boolean} hasTable @returns {[string, string][]} */
const typedFlags = hasTable => linesOf(group => group.isFlags && (hasTable || !group.needsTable))
  .flatMap(line => line.fields)
  .map(field => [field.key, String(typedValue(field) ?? '')]);

/** For another table, whose sheets and rows are others too. */
function resetTableFlags() {
  inputOf('sheet').length = 1;
  for (const field of linesOf(group => group.needsTable).flatMap(line => line.fields)) fillField(field, undefined);
}

/** Sets a field as though the user had. @param {string} key @param {string | boolean} value */
function enter(key, value) {
  const input = inputOf(key);
  input[typeof value === 'boolean' ? 'checked' : 'value'] = value;
  input.closest('details')?.setAttribute('open', '');
  input.dispatchEvent(new Event('input', {bubbles: true}));
}
