// The 3D view's meshes, made from the shapes of the plans.

/**
 * A circle, or a rectangle whose corners are given from its center and are scaled by the radius.
 * @typedef {{x: number, y: number, radius: number, corners?: number[][], shelf: number}} Ground
 */

/** @typedef {Ground & {z: number, height: number, color: string, label: string}} Part */

/**
 * The container. The radii of `wall` and `shelves` scale its corners, if it has any.
 * @typedef {{ground: {x: number, y: number, corners: number[][] | null}, wall: number[][], shelves: {floor: number, radius: number}[], hub: number, center: number[] | null}} Scene
 */

/** Beyond this many objects, each is a flat plate. Without a graphics card, as on many remote desktops, every triangle is slow. */
const MOST_SOLIDS = hasGraphicsCard() ? 30000 : 2000;

/** Beyond this many, edges would only darken the picture. */
const MOST_OUTLINED = 500;

function hasGraphicsCard() {
  const gl = document.createElement('canvas').getContext('webgl'), info = gl?.getExtension('WEBGL_debug_renderer_info');
  return !info || !/swiftshader|llvmpipe|software|basic render/i.test(gl.getParameter(info.UNMASKED_RENDERER_WEBGL));
}

/** @param {SVGCircleElement | SVGPolygonElement} shape @returns {Ground} */
function groundOf(shape) {
  const shelf = Number(shape.ownerSVGElement.dataset.shelf);
  if (shape instanceof SVGCircleElement) {
    const [x, y, radius] = ['cx', 'cy', 'r'].map(name => Number(shape.getAttribute(name)));
    return {x, y: -y, radius, shelf};
  }
  const points = [...shape.points], x = (points[0].x + points[2].x) / 2, y = -(points[0].y + points[2].y) / 2;
  return {x, y, radius: 1, corners: points.map(point => [point.x - x, -point.y - y]), shelf};
}

/** @param {Element} report @returns {Part[]} */
function partsOf(report) {
  return [...report.querySelectorAll('.plan .object')].map(shape => ({
    ...groundOf(shape),
    z: Number(shape.dataset.z), height: Number(shape.dataset.height), color: shape.getAttribute('fill'), label: shape.textContent,
  }));
}

/** A shelf with two plans has its zones in both. @param {Element} report @returns {Ground[]} */
function zonesOf(report) {
  const plans = new Map([...report.querySelectorAll('.plan')].map(plan => [plan.dataset.shelf, plan]));
  return [...plans.values()].flatMap(plan => [...plan.querySelectorAll('.zone')].map(groundOf));
}

/** The least and the most that the container measures along a unit vector. @param {Scene} scene @param {number} alongX @param {number} alongY */
function rangeOf({ground: {x, y, corners}, wall}, alongX, alongY) {
  const radius = Math.max(...wall.map(([own]) => own));
  const reaches = corners?.map(corner => (x + corner[0]) * alongX + (y + corner[1]) * alongY) ?? [-radius, radius];
  return [Math.min(...reaches), Math.max(...reaches)];
}

/** @param {number[]} range */
const lengthOf = ([low, high]) => high - low;

/** The sides of a circle, when this many are drawn. @param {number} count */
const segmentsFor = count => Math.max(5, Math.min(32, Math.floor(40000 / count)));

/**
 * Outlines of [radius, z] pairs, each led around its own upright axis, on a circle or along its corners. A single pair gives a plate.
 * `owners` tells which outline a vertex is of.
 * @param {{x: number, y: number, corners?: number[][], outline: number[][]}[]} bodies
 * @param {number} segments
 */
function lathe(bodies, segments) {
  const mesh = {type: 'mesh3d', x: [], y: [], z: [], i: [], j: [], k: [], hoverinfo: 'skip', lighting: {ambient: 0.72, diffuse: 0.5, specular: 0, vertexnormalsepsilon: 0, facenormalsepsilon: 0}};
  const owners = [];
  /** @param {number[]} corners */
  const addTriangle = ([i, j, k]) => { mesh.i.push(i); mesh.j.push(j); mesh.k.push(k); };
  const circle = Array.from({length: segments}, (_, step) => [Math.cos(2 * Math.PI * step / segments), Math.sin(2 * Math.PI * step / segments)]);
  bodies.forEach(({x, y, corners = circle, outline}, owner) => outline.forEach(([radius, z], ring) => {
    const sides = corners.length;
    const first = mesh.x.length, count = radius > 0 ? sides : 1, below = ring > 0 && outline[ring - 1][0] > 0 ? sides : 1;
    for (let step = 0; step < count; step++) {
      mesh.x.push(x + radius * corners[step][0]);
      mesh.y.push(y + radius * corners[step][1]);
      mesh.z.push(z);
      owners.push(owner);
    }
    for (let step = 0; ring > 0 && step < sides; step++) {
      const [a, b, c, d] = [first - below + step % below, first - below + (step + 1) % below, first + (step + 1) % count, first + step % count];
      [[a, b, c], [a, c, d]].filter(([i, j, k]) => i !== j && j !== k).forEach(addTriangle);
    }
    for (let step = 2; outline.length === 1 && step < sides; step++) addTriangle([first, first + step - 1, first + step]);
  }));
  return {mesh, owners};
}

/** @param {Part[]} parts @param {number} lift How much higher each shelf is drawn than the one below. */
function partsTrace(parts, lift) {
  const middle = /** @param {Part} part */ part => part.z + lift * part.shelf;
  const flat = parts.length > MOST_SOLIDS, segments = flat ? 4 : segmentsFor(parts.length);
  const {mesh, owners} = lathe(parts.map(part => {
    const bottom = middle(part) - part.height / 2, top = bottom + part.height;
    return {x: part.x, y: part.y, corners: part.corners, outline: flat ? [[part.radius, top]] : [...(segments > 8 ? [[0, bottom]] : []), [part.radius, bottom], [part.radius, top], [0, top]]};
  }), segments);

  // A scale of the colors in use is far quicker than a color for each vertex.
  const colors = [...new Set(parts.map(part => part.color))], last = Math.max(1, colors.length - 1);
  const lightness = /** @param {string} color */ color => parseInt(color.slice(3, 5), 16);
  colors.sort((a, b) => lightness(a) - lightness(b));
  const stops = Array.from({length: 33}, (_, stop) => [stop / 32, colors[Math.min(colors.length - 1, Math.round(stop / 32 * last))]]);
  const ranks = new Map(colors.map((color, rank) => [color, rank / last]));
  return {trace: {...mesh, flatshading: true, intensity: owners.map(owner => ranks.get(parts[owner].color)), colorscale: stops, cmin: 0, cmax: 1, showscale: false, hoverinfo: 'none'}, owners};
}

/**
 * The edges of upright prisms.
 * @param {{x: number, y: number, corners: number[][], levels: number[]}[]} prisms Each has the z of its bottom and its top.
 * @param {{color: string, width: number}} line
 */
function edgesTrace(prisms, line) {
  const points = prisms.flatMap(({x, y, corners, levels}) => {
    const rims = levels.map(z => [...corners, corners[0]].map(corner => [x + corner[0], y + corner[1], z]));
    const posts = corners.map((_, corner) => rims.map(rim => rim[corner]));
    return [...rims, ...posts].flatMap(stroke => [...stroke, [null, null, null]]);
  });
  const [xs, ys, zs] = [0, 1, 2].map(axis => points.map(point => point[axis]));
  return {type: 'scatter3d', mode: 'lines', hoverinfo: 'skip', x: xs, y: ys, z: zs, line};
}

/** Equal boxes that touch would look like one without their edges. @param {Part[]} parts @param {number} lift */
function boxEdgesTrace(parts, lift) {
  const boxes = parts.length > MOST_OUTLINED ? [] : parts.filter(part => part.corners);
  const prisms = boxes.map(({x, y, z, corners, height, shelf}) => ({x, y, corners, levels: [-1, 1].map(side => z + lift * shelf + side * (height / 2 + 0.5))}));
  return edgesTrace(prisms, {color: '#2b3a4f', width: 2});
}

/** Straight walls that are seen through show their shape only by their edges. @param {Scene} scene @param {number} lift @param {string} color */
function wallEdgesTrace({ground, shelves, wall}, lift, color) {
  const compartments = shelves.map(({floor}, index) => ({...ground, levels: [floor, shelves[index + 1]?.floor ?? wall.at(-1)[1]].map(z => z + lift * index)}));
  return edgesTrace(compartments, {color, width: 2});
}

/**
 * The container in pieces, one for each compartment, so that it comes apart with them.
 * @param {Scene} scene
 * @param {Ground[]} zones
 * @param {number} lift
 * @param {boolean} walled
 */
function containerTraces(scene, zones, lift, walled) {
  const {shelves} = scene, [topRadius, top] = scene.wall.at(-1), color = '#8795a8';
  const ground = {...scene.ground, corners: scene.ground.corners ?? undefined};
  /** @param {(shelf: {floor: number, radius: number}, above: {floor: number, radius: number}) => number[][]} outline @param {number} opacity @param {object} [around] */
  const pieces = (outline, opacity, around = ground) => ({
    ...lathe(shelves.map((shelf, index) => ({
      ...around, outline: outline(shelf, shelves[index + 1] ?? {floor: top, radius: topRadius}).map(([radius, z]) => [radius, z + lift * index]),
    })), shelves.length > 100 ? 16 : 64).mesh, color, opacity,
  });
  /** @param {Ground} zone */
  const column = zone => {
    const floor = shelves[zone.shelf].floor + lift * zone.shelf, ceiling = (shelves[zone.shelf + 1]?.floor ?? top) + lift * zone.shelf;
    return {...zone, outline: [[zone.radius, floor], [zone.radius, ceiling], [0, ceiling]]};
  };
  /** @param {number[]} center */
  const marker = ([x, y, z]) => ({
    type: 'scatter3d', mode: 'markers', marker: {color: '#d6336c', size: 5}, hoverinfo: 'skip',
    x: [x], y: [y], z: [z + lift * Math.max(0, shelves.findLastIndex(shelf => shelf.floor <= z))],
  });
  return [
    pieces(shelf => [[shelf.radius, shelf.floor - 2], [0, shelf.floor - 2]], 0.35),
    {...pieces((shelf, above) => [[shelf.radius, shelf.floor], ...scene.wall.filter(([, z]) => z > shelf.floor && z < above.floor), [above.radius, above.floor]], 0.13), flatshading: Boolean(ground.corners), visible: walled},
    {...pieces((shelf, above) => [[scene.hub, shelf.floor], [scene.hub, above.floor], [0, above.floor]], 1, {x: 0, y: 0}), visible: walled && scene.hub > 0},
    ...(ground.corners ? [{...wallEdgesTrace(scene, lift, color), visible: walled}] : []),
    ...(zones.length > 0 ? [{...lathe(zones.map(column), segmentsFor(zones.length)).mesh, color: '#a250b5', opacity: 0.22, flatshading: true, visible: walled}] : []),
    ...(scene.center ? [marker(scene.center)] : []),
  ];
}
