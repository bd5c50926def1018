// Draws the layout that is being edited: each shelf from above, the selected part's figures, and what is broken.
import {button, element, linkButton, options, shape, withValue} from '../elements.js';
import {numberOf} from '../form/figures.js';
import {act} from '../jobs/actions.js';
import {state} from '../state.js';
import {capitalized, counted} from '../words.js';
import {endEditing, mend, movePart, placeOf, updateEditing} from './editing.js';
import {drag, steer, turn} from './gestures.js';

/**
 * @import {Job, Part} from '../api.js'
 * @import {Editing} from './editing.js'
 */

/** The side of a round container's drawing. */
const ROUND_VIEW = 2120;

const HINT = 'Drag a part, or reach it with Tab and move it with the arrow keys; Shift goes ten times as far. '
  + 'R or its handle turns it, and Escape puts it back.';

/** @param {Editing} editing @param {Part} part @param {Set<string>} blamed */
function partView(editing, part, blamed) {
  const place = placeOf(editing, part);
  const {scale} = editing.plan;
  const isSelected = editing.selected === place.id;
  const marks = {part: true, selected: isSelected, moved: place !== part.place, broken: blamed.has(place.id)};
  const properties = {
    key: place.id,
    class: Object.entries(marks).flatMap(([name, holds]) => holds ? [name] : []).join(' '),
    transform: `translate(${place.x * scale} ${-place.y * scale})`,
    tabindex: 0,
    role: 'button',
    'aria-label': place.id,
    onpointerdown: (/** @type {PointerEvent} */ press) => drag(part, press),
    onkeydown: (/** @type {KeyboardEvent} */ press) => steer(part, press),
    onkeyup: () => isSelected || updateEditing({selected: place.id}),
  };
  const onpointerdown = (/** @type {PointerEvent} */ press) => turn(part, press);
  return shape('g', properties,
    shape('title', {}, place.id),
    shape('g', {transform: `rotate(${-place.angle})`},
      part.clear && shape('path', {class: 'clear', d: part.clear}),
      shape('path', {class: 'body', d: part.body}),
      isSelected && part.angles.length !== 1
        && shape('circle', {class: 'handle', cx: part.halfLength, r: 32, onpointerdown})),
    shape('text', {'font-size': Math.min(56, 2.6 * part.halfLength / Math.max(3, place.id.length))}, place.id));
}

/** @param {Editing} editing */
function plansView(editing) {
  const {plan, checked} = editing;
  const blamed = new Set(checked.check?.broken.flatMap(breach => breach.objects));

  // A drawing that is larger than a round one keeps that one's scale, and scrolls.
  const [, , width, height] = plan.view;
  const [wider, taller] = [width, height].map(side => Math.max(1, side / ROUND_VIEW));
  const style = `width: ${100 * wider}%; max-height: ${80 * taller}vh`;
  return plan.shelves.flatMap(({floor, ceiling, obstacles}, index) => [false, true].map(hangs => {
    const parts = plan.parts.filter(part => {
      const place = placeOf(editing, part);
      return place.shelf === index + 1 && place.hangs === hangs;
    });
    const name = `Shelf ${index + 1}${hangs ? ', hanging' : ''}`;
    return (parts.length > 0 || !hangs) && element('figure', {key: name},
      element('div', {className: 'scrolling'},
        shape('svg', {viewBox: plan.view.join(' '), style, role: 'group', 'aria-label': name},
          shape('path', {class: 'wall', d: hangs ? ceiling : floor}),
          obstacles.map(d => shape('path', {class: 'obstacle', d})),
          parts.map(part => partView(editing, part, blamed)))),
      element('figcaption', {}, name, width > ROUND_VIEW + 1 && '. Scroll sideways for the rest.'));
  }));
}

/** Its figures, to be typed. @param {Editing} editing @param {Part} part */
function selectionView(editing, part) {
  const {plan} = editing;
  const place = placeOf(editing, part);
  /** @param {string} label @param {import('../elements.js').View} input */
  const field = (label, input) =>
    element('div', {className: 'field'}, element('label', {}, element('span', {}, label), input));

  /** @param {'x' | 'y' | 'angle'} key @param {string | null} unit */
  function numberField(key, unit) {
    /** @param {{target: HTMLInputElement}} change */
    function onchange({target}) {
      const typed = numberOf(target.value.trim());
      if (typeof typed === 'number') movePart(part, {[key]: typed});
      else target.value = String(place[key]);
    }
    const input = element('input', {type: 'text', name: `edit-${key}`, value: String(place[key]), onchange});
    return field(unit ? `${key} (${unit})` : key, input);
  }

  /** @type {[string, string][]} */
  const shelves = plan.shelves.map((_, index) => [`${index + 1}`, `${index + 1}`]);
  const toShelf = withValue(shelf => movePart(part, {shelf: Number(shelf)}));
  const toMount = withValue(mount => movePart(part, {hangs: mount === 'ceiling'}));
  const mounts = options([['floor', 'floor'], ['ceiling', 'ceiling']]);
  return element('div', {key: place.id, className: 'line selection'},
    element('h3', {}, place.id, ' ', place !== part.place && linkButton('Put back', () => movePart(part, part.place))),
    element('div', {className: 'inputs'},
      numberField('x', plan.unit),
      numberField('y', plan.unit),
      part.angles.length !== 1 && numberField('angle', '°')),
    element('div', {className: 'inputs'},
      field('shelf',
        element('select', {name: 'edit-shelf', value: `${place.shelf}`, oninput: toShelf}, options(shelves))),
      part.choosesMount && field('mount',
        element('select', {name: 'edit-mount', value: place.hangs ? 'ceiling' : 'floor', oninput: toMount}, mounts))));
}

/** @param {Editing} editing */
function findingsView({moved, checked}) {
  const {check} = checked;
  const broken = check?.broken ?? [];
  const verdict = broken.length === 0 ? 'Every rule is kept' : counted(broken.length, 'breach', 'breaches');
  return element('div', {className: 'line findings', role: 'status', 'aria-busy': checked.moved !== moved},
    check && element('h3', {}, `${verdict}; ${check.figure}`),
    element('ul', {}, broken.map(({message}) => element('li', {className: 'remark fault'}, capitalized(message)))));
}

/** @param {Job} job @param {Editing} editing */
export function editorView(job, editing) {
  const selected = editing.plan.parts.find(({place}) => place.id === editing.selected);
  const canMend = editing.moved.length > 0 && !state.visit.isActing;
  const [, , width, height] = editing.plan.view;
  const pinned = editing.moved.length > 0 ? counted(editing.moved.length, 'part') : 'what you move';
  return element('div', {className: 'pair editor'},
    element('section', {},
      element('h2', {}, 'Edit by hand'),
      element('p', {}, HINT),
      element('div', {className: width > 2 * height ? 'plans wide' : 'plans'}, plansView(editing))),
    element('section', {className: 'job tools'},
      element('div', {className: 'actions'},
        button(`Pin ${pinned} and mend the rest`, () => canMend && act(job, mend),
          {className: 'primary', 'aria-disabled': !canMend}),
        button('Close', endEditing)),
      selected && selectionView(editing, selected),
      findingsView(editing)));
}
