// What the pointer and the keyboard do to a part in the view from above.
import {state} from '../state.js';
import {movePart, placeOf, updateEditing} from './editing.js';

/** @import {Part, Plan} from '../api.js' */

/** A key moves a part by about this many thousandths of the radius, where there is no grid. */
const KEY_STEP = 3;

/** Shift makes a step this many times as long. */
const SHIFT_FACTOR = 10;

/** In degrees, for a part that may have any angle. */
const KEY_TURN = 15;

/** A press that moves by fewer thousandths of the radius is a click. */
const LEAST_DRAG = 8;

/** @type {Record<string, [number, number]>} */
const ARROWS = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1]};

/** The grid's pitch, or else a power of ten. @param {Plan} plan */
const stepOf = plan => plan.grid ?? 10 ** Math.floor(Math.log10(KEY_STEP / plan.scale));

/** Takes off what binary arithmetic has added. @param {number} value */
const clean = value => Number(value.toPrecision(15));

/** @param {number} coordinate @param {Plan} plan */
const snapped = (coordinate, plan) => clean(Math.round(coordinate / stepOf(plan)) * stepOf(plan));

/** From 0 to under 360. @param {number} degrees */
const inOneTurn = degrees => (degrees % 360 + 360) % 360;

/** @param {Part} part @param {number} degrees */
function nearestAngle({angles}, degrees) {
  /** @param {number} angle */
  const away = angle => Math.abs(inOneTurn(angle - degrees + 180) - 180);
  return angles.toSorted((one, other) => away(one) - away(other)).at(0) ?? inOneTurn(Math.round(degrees));
}

/** @param {Part} part @param {number} angle @param {number} way 1 for counterclockwise, or -1. */
function nextAngle(part, angle, way) {
  const {angles} = part;
  if (angles.length === 0) return inOneTurn(angle + way * KEY_TURN);
  return angles.at((angles.indexOf(nearestAngle(part, angle)) + way) % angles.length) ?? angle;
}

/**
 * Follows the pointer until it is let go.
 * @param {PointerEvent} press @param {Plan} plan
 * @param {(at: {x: number, y: number}, start: {x: number, y: number}) => void} follow In the problem's units.
 */
function track(press, plan, follow) {
  const target = /** @type {SVGGraphicsElement} */ (press.currentTarget);
  /** @param {PointerEvent} event */
  function pointOf({clientX, clientY}) {
    const {x, y} = new DOMPoint(clientX, clientY).matrixTransform(target.ownerSVGElement?.getScreenCTM()?.inverse());
    return {x: x / plan.scale, y: -y / plan.scale};
  }

  const start = pointOf(press);
  let isDragged = false;
  target.setPointerCapture(press.pointerId);
  target.onpointermove = event => {
    const at = pointOf(event);
    isDragged ||= Math.hypot(at.x - start.x, at.y - start.y) * plan.scale >= LEAST_DRAG;
    if (isDragged) follow(at, start);
  };
  target.onlostpointercapture = () => Object.assign(target, {onpointermove: null});
  press.stopPropagation();
}

/** @param {Part} part @param {PointerEvent} press */
export function drag(part, press) {
  const {editing} = state.visit;
  if (!editing || press.button !== 0) return;

  const {plan} = editing;
  const {x, y} = placeOf(editing, part);
  track(press, plan, (at, start) =>
    movePart(part, {x: snapped(x + at.x - start.x, plan), y: snapped(y + at.y - start.y, plan)}));
  updateEditing({selected: part.place.id});
}

/** By the handle at its front. @param {Part} part @param {PointerEvent} press */
export function turn(part, press) {
  const {editing} = state.visit;
  if (!editing || press.button !== 0) return;

  const {x, y} = placeOf(editing, part);
  track(press, editing.plan, at =>
    movePart(part, {angle: nearestAngle(part, Math.atan2(at.y - y, at.x - x) * 180 / Math.PI)}));
}

/** @param {Part} part @param {KeyboardEvent} press */
export function steer(part, press) {
  const {editing} = state.visit;
  if (!editing || press.ctrlKey || press.metaKey || press.altKey) return;

  const {plan} = editing;
  const place = placeOf(editing, part);
  if (press.key in ARROWS) {
    const [x, y] = ARROWS[press.key].map(way => way * stepOf(plan) * (press.shiftKey ? SHIFT_FACTOR : 1));
    /** @param {number} coordinate */
    const rounded = coordinate => plan.grid ? snapped(coordinate, plan) : coordinate;
    movePart(part, {x: rounded(x ? clean(place.x + x) : place.x), y: rounded(y ? clean(place.y + y) : place.y)});
  } else if (press.key.toLowerCase() === 'r') {
    movePart(part, {angle: nextAngle(part, place.angle, press.shiftKey ? -1 : 1)});
  } else if (press.key === 'Escape') {
    movePart(part, part.place);
  } else {
    return;
  }
  press.preventDefault();
}
