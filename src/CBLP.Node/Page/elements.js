// Describes elements, and makes the page match a description. An element that stays is changed in place, so it keeps
// the focus, the caret and an open list. A user's text only ever becomes a text node.

/**
 * @typedef {{tag: string, properties: Record<string, unknown>, children: Content[], isSvg?: boolean}} View
 * @typedef {View | string | false | null | undefined | ContentList} Content
 * @typedef {Array<Content>} ContentList
 * @typedef {{view: View | string, node: ChildNode}} Drawn
 */

/** What each element's children were drawn from, by their keys. @type {WeakMap<Node, Map<string, Drawn>>} */
const drawnWithin = new WeakMap();

/**
 * @param {string} tag
 * @param {Record<string, unknown>} [properties] A name with a hyphen is an attribute. `key` tells it from its siblings.
 * @param {...Content} children
 * @returns {View}
 */
export const element = (tag, properties = {}, ...children) => ({tag, properties, children});

/**
 * An element of a drawing. All its properties are attributes, but for its listeners.
 * @param {string} tag @param {Record<string, unknown>} [properties] @param {...Content} children
 * @returns {View}
 */
export const shape = (tag, properties = {}, ...children) => ({tag, properties, children, isSvg: true});

/**
 * A double click or a held key presses it once. The second press would meet whatever the first has put in its place.
 * @param {string} text @param {() => unknown} action @param {Record<string, unknown>} [properties]
 */
export function button(text, action, properties) {
  /** @param {MouseEvent} click */
  function onclick(click) {
    if (click.detail <= 1) action();
  }

  /** @param {KeyboardEvent} press */
  function onkeydown(press) {
    if (press.repeat && press.key === 'Enter') press.preventDefault();
  }
  return element('button', {type: 'button', onclick, onkeydown, ...properties}, text);
}

/** @param {string} text @param {() => unknown} action @param {string} [label] For those who do not see its place. */
export const linkButton = (text, action, label) => button(text, action, {className: 'link', 'aria-label': label});

/** @param {Iterable<[string, string]>} choices Values with their labels. */
export const options = choices => [...choices].map(([value, label]) => element('option', {key: value, value}, label));

/**
 * A listener that is given the value of its input or its list.
 * @param {(value: string) => unknown} use
 * @returns {(input: {target: HTMLInputElement}) => unknown}
 */
export const withValue = use => ({target}) => use(target.value);

/** Unfolds what hides it, and brings it to the middle of the screen. @param {Element | null} target */
export function reveal(target) {
  target?.closest('details')?.setAttribute('open', '');
  target?.scrollIntoView({block: 'center', inline: 'center'});
}

/** @param {string} name */
export function focusInput(name) {
  const input = document.getElementsByName(name)[0];
  reveal(input);
  input?.focus({preventScroll: true});
}

/** @param {HTMLElement} root @param {Content[]} content */
export function draw(root, content) {
  const focusPath = pathUp(document.activeElement);
  drawChildren(root, content);

  // The keyboard would otherwise start again from the top of the page.
  const nearest = focusPath.find(held => held.isConnected);
  if (nearest !== focusPath[0] && nearest instanceof HTMLElement) {
    nearest.tabIndex = -1;
    nearest.focus({preventScroll: true});
  }
}

/** @param {Element | null} from @returns {Element[]} */
const pathUp = from => from ? [from, ...pathUp(from.parentElement)] : [];

/**
 * A child with no key is known by its place, which one that is left out still takes.
 * @param {Content} content @param {string} place
 * @returns {[string, View | string][]}
 */
function keyed(content, place) {
  if (Array.isArray(content)) return content.flatMap((child, index) => keyed(child, `${place}.${index}`));
  if (!content) return [];
  if (typeof content === 'string') return [[place, content]];
  const {key} = content.properties;
  return [[`${content.tag} ${key === undefined ? place : `is ${key}`}`, content]];
}

/** @param {Element} parent @param {Content[]} content */
function drawChildren(parent, content) {
  const before = drawnWithin.get(parent) ?? new Map();
  const wanted = new Map(keyed(content, ''));
  for (const [key, {node}] of before) {
    if (!wanted.has(key)) node.remove();
  }

  /** @type {Map<string, Drawn>} */
  const after = new Map();
  let next = parent.firstChild;
  for (const [key, view] of wanted) {
    const node = drawNode(view, before.get(key));
    if (node === next) next = node.nextSibling;
    else parent.insertBefore(node, next);
    after.set(key, {view, node});
  }
  drawnWithin.set(parent, after);
}

/** @param {View | string} view @param {Drawn | undefined} drawn @returns {ChildNode} */
function drawNode(view, drawn) {
  if (view === drawn?.view) return drawn.node;
  if (typeof view === 'string') return Object.assign(drawn?.node ?? document.createTextNode(''), {data: view});

  const node = /** @type {HTMLElement} */ (drawn?.node ?? created(view));
  const before = typeof drawn?.view === 'object' ? drawn.view.properties : {};

  // A list takes its value only once it has its options.
  drawChildren(node, view.children);
  for (const name of Object.keys({...before, ...view.properties})) {
    if (view.properties[name] !== before[name]) setProperty(node, name, view.properties[name]);
  }
  return node;
}

/** @param {View} view */
const created = ({tag, isSvg}) =>
  isSvg ? document.createElementNS('http://www.w3.org/2000/svg', tag) : document.createElement(tag);

/** @param {HTMLElement} node @param {string} name @param {unknown} value */
function setProperty(node, name, value) {
  // Only the user folds a group again.
  if (name === 'key' || (name === 'open' && !value)) return;
  if (name.includes('-') || (node instanceof SVGElement && !name.startsWith('on'))) {
    if (value === undefined) node.removeAttribute(name);
    else node.setAttribute(name, String(value));
    return;
  }

  // Setting what an input already has would move its caret.
  if (name !== 'value' || node instanceof HTMLOptionElement || Reflect.get(node, name) !== value)
    Reflect.set(node, name, value ?? '');
}
