// Brings a report to life: its 3D view, its curve, and its controls. Names only ever go through textContent.

const CHART_OPTIONS = {displayModeBar: false, responsive: true};

const FIRST_VIEW = {apart: '0', walled: true, find: '', camera: {eye: {x: 1.25, y: -1.6, z: 0.85}, projection: {type: 'orthographic'}}};

/** What the reader has set, which a live page keeps from one layout to the next. */
const view = structuredClone(FIRST_VIEW);

/** For a live page that turns to another job. */
function resetReportView() {
  Object.assign(view, structuredClone(FIRST_VIEW));
  Object.assign(order, {title: '', descending: false});
}

// A WebGL canvas prints blank, so the page prints a copy. Its picture lasts only for a moment, and plotly.js has no public way to redraw it at once.
addEventListener('beforeprint', () => {
  const shown = document.querySelector('.solid canvas'), still = document.querySelector('.still');
  if (!shown?.width || !shown.height) return;
  document.querySelector('.solid')._fullLayout.scene._scene.glplot.redraw();
  [still.width, still.height] = [shown.width, shown.height];
  still.getContext('2d').drawImage(shown, 0, 0);
});

// Print shows each plan whole. A chart keeps the width that it had on the screen, so it is scaled to the page.
addEventListener('beforeprint', () => {
  document.querySelectorAll('.plan').forEach(plan => plan.setAttribute('viewBox', plan.dataset.whole));
  for (const layer of document.querySelectorAll('.curve .main-svg'))
    layer.setAttribute('viewBox', `0 0 ${layer.getAttribute('width')} ${layer.getAttribute('height')}`);
});
addEventListener('afterprint', () => {
  document.querySelectorAll('.curve .main-svg').forEach(layer => layer.removeAttribute('viewBox'));
});

/** @param {Element} report */
function showReport(report) {
  if (report.querySelector('.parts')) sortOnClick(report);
  if (!report.querySelector('.plan')) return Promise.resolve();
  report.querySelectorAll('.plan').forEach(zoomOnClick);
  findOnInput(report);
  return Promise.all([showSolid(report), showCurve(report.querySelector('.curve'))]).then(() => { report.dataset.ready = 'true'; });
}

/** @param {Element} report */
async function showSolid(report) {
  const [box, apart, walled, pointed] = ['.solid', '.apart', '.wall', '.pointed'].map(part => report.querySelector(part));
  if (!box) return;
  const scene = JSON.parse(box.dataset.scene), parts = partsOf(report), zones = zonesOf(report), {shelves} = scene;
  const [alongX, alongY] = [rangeOf(scene, 1, 0), rangeOf(scene, 0, 1)], breadth = Math.min(lengthOf(alongX), lengthOf(alongY));

  /** What the container takes on both sides of the chart's middle, along a unit vector. @param {number} x @param {number} y */
  function spanAlong(x, y) {
    const middle = (x * (alongX[0] + alongX[1]) + y * (alongY[0] + alongY[1])) / 2;
    return 2 * Math.max(...rangeOf(scene, x, y).map(end => Math.abs(end - middle)));
  }

  // As the first view sees it. A long box may use the width that its chart has beyond its height.
  const across = spanAlong(0.79, 0.62), deep = spanAlong(-0.62, 0.79);
  const room = scene.ground.corners ? Math.min(1.8, 0.9 * box.clientWidth / box.clientHeight) || 1 : 1;
  let owners = [];

  function draw() {
    const height = scene.wall.at(-1)[1], lift = Number(view.apart) * Math.max(1.2 * height, 1.25 * breadth) / shelves.length, drawn = partsTrace(parts, lift);
    const tall = height + lift * (shelves.length - 1), size = 1.95 / Math.max(1.05 * across / room, 0.92 * tall + 0.39 * deep);
    /** @param {number} low @param {number} high */
    const axis = (low, high) => ({visible: false, showspikes: false, range: [low - 20, high + 20]});
    owners = drawn.owners;
    box.dataset.objects = String(new Set(owners).size);
    return Plotly.react(box, [drawn.trace, boxEdgesTrace(parts, lift), ...containerTraces(scene, zones, lift, view.walled)], {
      margin: {l: 0, r: 0, t: 0, b: 0}, paper_bgcolor: 'rgba(0,0,0,0)', showlegend: false,
      scene: {
        xaxis: axis(...alongX), yaxis: axis(...alongY), zaxis: axis(0, tall), camera: view.camera, dragmode: 'turntable',
        aspectmode: 'manual', aspectratio: {x: (lengthOf(alongX) + 40) * size, y: (lengthOf(alongY) + 40) * size, z: (tall + 40) * size},
      },
    }, CHART_OPTIONS);
  }

  if (apart) apart.value = view.apart;
  walled.checked = view.walled;
  apart?.addEventListener(parts.length > 2000 ? 'change' : 'input', () => { view.apart = apart.value; draw(); });
  walled.addEventListener('change', () => { view.walled = walled.checked; draw(); });
  await draw();
  box.on('plotly_relayout', change => { view.camera = change['scene.camera'] ?? view.camera; });
  box.on('plotly_hover', ({points: [point]}) => { pointed.textContent = parts[owners[point.pointNumber]]?.label.replace(/\n(?=[^\n]*$)/, ': ') ?? ''; });
}

/** @param {HTMLElement | null} box */
function showCurve(box) {
  if (!box) return Promise.resolve();
  const {seconds, values, name} = JSON.parse(box.dataset.curve), best = values.at(-1);

  // A rough first layout would flatten all that follows.
  const worst = values[Math.min(1, values.length - 1)], range = worst === best ? undefined : [best - (worst - best) / 12, worst + (worst - best) / 5].sort((a, b) => a - b);
  /** Grays that read on light and on dark. @param {string} text */
  const axis = text => ({title: {text, standoff: 12}, gridcolor: 'rgba(128,140,155,0.25)', zeroline: false, automargin: true, exponentformat: 'e'});
  return Plotly.react(box, [{x: seconds, y: values, mode: 'lines+markers', line: {shape: 'hv', color: '#3f83d1'}, hovertemplate: '%{y:.8g} after %{x:.1f} s<extra></extra>'}], {
    margin: {l: 10, r: 10, t: 5, b: 10}, paper_bgcolor: 'rgba(0,0,0,0)', plot_bgcolor: 'rgba(0,0,0,0)', font: {color: '#7a8696', family: 'system-ui, sans-serif'},
    xaxis: {...axis('seconds'), rangemode: 'tozero'}, yaxis: {...axis(name), range},
  }, CHART_OPTIONS);
}

/** Each click goes three times nearer, until the objects are large; then back. @param {SVGSVGElement} plan */
function zoomOnClick(plan) {
  const whole = plan.getAttribute('viewBox'), deepest = Math.max(2, Math.sqrt(plan.querySelectorAll('.object').length) / 5);
  plan.dataset.whole = whole;
  plan.addEventListener('click', click => {
    const at = new DOMPoint(click.clientX, click.clientY).matrixTransform(plan.getScreenCTM().inverse());
    const before = Math.round(Number(whole.split(' ')[2]) / plan.viewBox.baseVal.width);
    const zoom = before < deepest ? 3 * before : 1;
    const [, , width, height] = whole.split(' ').map(side => Number(side) / zoom);
    plan.setAttribute('viewBox', zoom === 1 ? whole : `${at.x - width / 2} ${at.y - height / 2} ${width} ${height}`);
    plan.classList.toggle('nearest', zoom >= deepest);
  });
}

/** @param {Element} report */
function findOnInput(report) {
  const input = report.querySelector('.find');
  function mark() {
    view.find = input.value;
    const wanted = input.value.trim().toLowerCase();
    report.classList.toggle('searching', wanted !== '');
    for (const shape of report.querySelectorAll('.object, .cut-object'))
      shape.classList.toggle('found', wanted !== '' && shape.textContent.slice(0, shape.textContent.lastIndexOf('\n')).toLowerCase().includes(wanted));
  }
  input.addEventListener('input', mark);
  input.value = view.find;
  if (view.find) mark();
}
