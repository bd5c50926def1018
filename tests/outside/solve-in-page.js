// Goes from spreadsheets to downloads in the page of `cblp serve`, as a person would. It fails at the first surprise.
//   solve-in-page.js URL FOLDER examples|mistakes|zones [--token TOKEN] [--shots PREFIX]
// FOLDER has the files of examples/ or boxes.json, and gets the downloads.
import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {parseArgs} from 'node:util';
import {visit} from './browser.js';

const DESKTOP = {width: 1280, height: 900};
const PHONE = {width: 375, height: 740};

const {values: options, positionals: [url, folder, path]} =
  parseArgs({allowPositionals: true, options: {token: {type: 'string'}, shots: {type: 'string'}}});
const {browser, page, seen, fitsWidth} = await visit(url, options.token);

/** @param {string} name */
const shoot = async name => options.shots && page.screenshot({path: `${options.shots}-${name}.png`, fullPage: true});

/** @param {string} key */
const field = key => page.locator(`[name="${key}"]`);

/** @param {string} name */
const press = name => page.getByRole('button', {name, exact: true}).click();

/** Until the node has read what is on the page. */
const settled = () => page.waitForFunction(() => !document.querySelector('[aria-busy="true"]'));

/** @param {Record<string, string | number>} values */
async function type(values) {
  for (const [key, value] of Object.entries(values)) await field(key).fill(String(value));
  await settled();
}

/** @param {string} name @param {string} text */
async function drop(name, text) {
  const dataTransfer = await page.evaluateHandle(([name, text]) => {
    const carried = new DataTransfer();
    carried.items.add(new File([text], name));
    return carried;
  }, [name, text]);
  await page.dispatchEvent('.drop', 'drop', {dataTransfer});
  await settled();
}

/** @param {...string} names */
async function choose(...names) {
  await page.setInputFiles('.drop input', names.map(name => join(folder, name)));
  await settled();
}

/** @param {string} letter @param {string} label */
async function giveRole(letter, label) {
  await page.getByLabel(`Role of column ${letter}`).selectOption({label});
  await settled();
}

const roles = () => page.locator('.grid select').evaluateAll(selects => selects.map(select => select.value).join());

const verdict = () => page.textContent('.verdict');

/** What a field's own description says is wrong with it. @param {string} key */
const faultOf = async key => page.textContent(`#${await field(key).getAttribute('aria-describedby')}`);

/** @param {string} state */
const jobIs = state => page.waitForSelector(`.job[data-state="${state}"]`);

/** Starts the draft, and waits for a layout. @param {string} name */
async function start(name) {
  await press('Start');
  await page.waitForFunction(name => document.querySelector('.report[data-ready] h1')?.textContent === name, name);
}

/** Has the job end at its first layout, however long a busy machine takes to find that. */
async function endAtFirstLayout() {
  await page.getByText('More on the search').click();
  await type({time: '1h', 'stop-at': 1000});
}

/** Saves each without the job's id in its name. @param {...string} labels */
async function download(...labels) {
  for (const label of labels) {
    const link = page.getByRole('link', {name: label, exact: true});
    const [saved] = await Promise.all([page.waitForEvent('download'), link.click()]);
    const id = await page.getAttribute('.job', 'data-id');
    assert.ok(saved.suggestedFilename().includes(`-${id}`));
    await saved.saveAs(join(folder, 'downloads', saved.suggestedFilename().replace(`-${id}`, '')));
  }
}

/** The spreadsheet alone, with all that satellite.json says typed into the form. */
async function satellite() {
  await choose('satellite-parts.csv');
  assert.equal(await page.textContent('[data-at="A17"] small'), 'left out: a total');
  await shoot('dropped');

  await field('container.shape').selectOption('cone');
  await press('Add a shelf');
  await press('Add a shelf');
  await field('objective').selectOption('inertia');
  await page.getByText('Limits on inertia').click();
  await page.getByText('The empty container').click();
  await type({
    name: 'Service module', time: '1h',
    'container.bottomRadius': 560, 'container.topRadius': 450, 'container.hubRadius': 90,
    'container.shelves[0]': 440, 'container.shelves[1]': 360, 'container.shelves[2]': 320,
    'container.maxLoads[0]': 80, 'container.maxLoads[1]': 60, 'container.maxLoads[2]': 35,
    'container.structure.mass': 64, 'container.structure.z': 510, 'container.structure.inertia.xx': '1.4e7',
    'container.structure.inertia.yy': '1.4e7', 'container.structure.inertia.zz': '1.3e7',
    'balance.target.z': 490, 'balance.tolerance.x': 2, 'balance.tolerance.y': 2, 'balance.tolerance.z': 10,
    'clearance.objects': 12, 'clearance.wall': 8,
    'inertiaLimits.xy': 50000, 'inertiaLimits.xz': 50000, 'inertiaLimits.yz': 50000,
  });
  assert.equal(await verdict(), 'Ready: 28 objects on 3 shelves.');
  assert.equal(await roles(), 'name,count,diameter,length,width,height,mass,shelves,x,y,angles,mount');
  await shoot('form');

  await start('Service module');
  await press('Stop');
  await jobIs('cancelled');
  await download('Report', 'STEP', 'XLSX', 'CSV', 'DXF', 'SVG', 'GLB', 'Result', 'Problem');
  await shoot('satellite');
}

/** A bundle's report and the list of jobs give a diameter of six digits, and the API its radius. */
async function showsLastLayout() {
  const {value} = await (await fetch(`${url}v1/jobs/${await page.getAttribute('.job', 'data-id')}`)).json();
  await page.waitForFunction(radius => ['.figures dd', '.jobs td:nth-child(3)']
    .map(part => document.querySelector(part).textContent.match(/[\d.]+/)?.[0])
    .every(diameter => Math.abs(diameter - 2 * radius) < 1e-4), value);
}

/** On a phone, and with a decimal comma. */
async function bundle() {
  await page.setViewportSize(PHONE);
  await page.reload();
  await drop('cables.csv', readFileSync(join(folder, 'cables.csv'), 'utf8'));
  await type({'container.hubRadius': 4, 'clearance.objects': '0,2'});
  await endAtFirstLayout();
  assert.ok(await fitsWidth());
  await shoot('phone-form');

  await start('cables');
  await jobIs('finished');
  await press('Extend by');
  await jobIs('running');
  await press('Stop');
  await jobIs('cancelled');
  await showsLastLayout();
  await download('Report', 'STEP', 'Result');
  assert.ok(await fitsWidth());
  assert.deepEqual(await page.locator('.jobs tbody a').allTextContents(), ['cables', 'Service module']);
  await shoot('phone-job');
}

const MARKUP = '<img src=x onerror=alert(1)>';

/** The title D is not column D. */
async function mistakesInTable() {
  await drop('wires.csv', `Wire,D,Runs of it,Spare\n${MARKUP},4,2,1\nthin,two,3,2\n`);
  assert.equal(await page.textContent('[data-at="A2"]'), MARKUP);
  assert.match(await page.textContent('[data-at="B3"] .fault'), /"two"/);
  await giveRole('D', 'quantity');
  await type({'container.hubRadius': 1});
  await shoot('bad-cell');

  await drop('wires.csv', `Wire,D,Runs of it,Spare\n${MARKUP},4,2,1\nthin,2,3,2\n`);
  assert.equal(await roles(), 'name,diameter,,count');
  assert.match(await verdict(), /^Ready: 3 objects/);
  await giveRole('D', 'not used');
  assert.match(await verdict(), /^Ready: 2 objects/);
  await giveRole('C', 'quantity');
  assert.match(await verdict(), /^Ready: 5 objects/);
  assert.equal(await field('container.hubRadius').inputValue(), '1');
}

async function mistakesInForm() {
  await type({'clearance.wall': '-3', time: 'soon', name: MARKUP});
  await press('Start');
  await settled();
  assert.equal(await faultOf('clearance.wall'), 'must not be negative, but is -3');
  assert.match(await faultOf('time'), /but is "soon"$/);
  assert.equal(await field('clearance.wall').inputValue(), '-3');
  assert.equal(await roles(), 'name,diameter,count,');
  await shoot('bad-field');

  await endAtFirstLayout();
  await type({'clearance.wall': '1,000'});
  assert.equal(await faultOf('clearance.wall'), 'must be a number, but is "1,000"');
  await drop('broken.json', '{"container": ');
  assert.match(await page.textContent('.files .fault'), /^broken.json: line 1/);
  await type({'clearance.wall': ''});
  await start(MARKUP);
  await jobIs('finished');
  await download('Report');
}

/** A problem file fills the form, and a problem that cannot be solved says why. */
async function askForTooMuch() {
  await choose('satellite.json', 'satellite-parts.csv');
  assert.equal(await field('container.maxLoads[1]').inputValue(), '60');
  await type({'balance.target.z': 400});
  await press('Start');
  await page.waitForSelector('.status.infeasible');
  assert.match(await page.textContent('.report'), /cannot go below z = 417.795/);
  assert.deepEqual(await page.locator('.downloads a').allTextContents(), ['Report', 'Result', 'Problem']);
  await shoot('infeasible');
  await press('Change and solve again');
  assert.equal(await field('balance.target.z').inputValue(), '400');
}

/** With pasted cells. The reader's advice is a link, and names no flag. */
async function followAdvice() {
  await page.goto(url);
  await page.evaluate(cells => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', cells);
    document.body.dispatchEvent(new ClipboardEvent('paste', {clipboardData, bubbles: true}));
  }, 'Item\tAcross\nbolt\t8\nnut\t6\n');
  await settled();
  assert.doesNotMatch(await page.textContent('.reading'), /--/);
  await shoot('advice');
  await press('use “Across” as the diameter');
  await settled();
  assert.equal(await verdict(), 'Ready: 2 objects on 1 shelf.');
}

/** The page has been loaded anew, so the form is filled from the stored job. */
async function goOnFromPastJob() {
  await page.getByRole('link', {name: MARKUP}).click();
  await page.waitForSelector('.downloads a:text("STEP")');
  await press('Change and solve again');
  await page.waitForSelector('.draft:not([hidden])');
  await settled();
  assert.equal(await field('container.hubRadius').inputValue(), '1');
  await field('from').selectOption({index: 1});
  await type({name: 'again'});
  await endAtFirstLayout();
  await start('again');
  assert.match(await page.textContent('.report'), /from the layout of job/);

  await jobIs('finished');
  await page.reload();
  await page.waitForSelector('.report[data-ready]');
  await page.evaluate(() => { window.confirm = () => true; });
  await press('Delete');
  await page.getByRole('link', {name: 'again', exact: true}).waitFor({state: 'detached'});
}

/** @param {number} index @param {string} key */
const ofZone = (index, key) => `container.keepOut[${index}].${key}`;

/** A problem file's zones fill the cards, and a refusal shows beside the field of its zone. */
async function editZones() {
  await choose('boxes.json');
  assert.equal(await field(ofZone(1, 'angle')).inputValue(), '90');
  assert.equal(await field('balance.tolerance.radial').inputValue(), '0.2');

  await press('Add a zone');
  await settled();
  assert.equal(await verdict(), 'Ready: 3 objects on 1 shelf.');
  await type({[ofZone(2, 'x')]: -9, [ofZone(2, 'y')]: '0,5'});
  assert.match(await faultOf(ofZone(2, 'radius')), /^is needed; "diameter", or "length" and "width"/);
  await type({[ofZone(2, 'diameter')]: 3, [ofZone(2, 'radius')]: 1});
  assert.match(await faultOf(ofZone(2, 'radius')), /^has both/);
  await type({[ofZone(2, 'radius')]: '', [ofZone(2, 'shelves')]: '1, 4'});
  assert.equal(await faultOf(ofZone(2, 'shelves')), 'must be a shelf from 1 to 1, but is 4');
  await shoot('zones');

  await press('Remove zone 1');
  await type({[ofZone(1, 'shelves')]: 1, 'balance.tolerance.radial': 0.5, maxTilt: 91});
  assert.equal(await field(ofZone(1, 'y')).inputValue(), '0,5');
  assert.match(await faultOf('maxTilt'), /^must be from 0 to 90/);
  await type({maxTilt: 2});
}

/** @param {string} key */
const ofDistance = key => `distances[0].${key}`;

async function addDistance() {
  await page.getByText('Distances between objects').click();
  await press('Add a distance');
  await type({[ofDistance('between[0]')]: 'can '});
  assert.equal(await faultOf(ofDistance('between[1]')), 'is needed');
  await type({[ofDistance('between[1]')]: 'rigth', [ofDistance('min')]: 9, [ofDistance('max')]: 8});
  assert.equal(await faultOf(ofDistance('min')), 'is 9, which is over the max of 8');
  await type({[ofDistance('min')]: 1});
  assert.match(await faultOf(ofDistance('between[1]')), /the nearest is "right"$/);
  await shoot('distances');
  await type({[ofDistance('between[1]')]: 'right'});
}

/** The paper's method is refused beside its field, and the search's layout is drawn with its boxes. */
async function solveBoxes() {
  await endAtFirstLayout();
  await field('strategy').selectOption('paper');
  await settled();
  assert.match(await faultOf('strategy'), /left is a box/);
  await field('strategy').selectOption('');
  await settled();
  await page.setViewportSize(PHONE);
  assert.ok(await fitsWidth());
  await shoot('phone-zones');

  await start('boxes');
  await jobIs('finished');
  assert.ok(await page.locator('.incumbent svg polygon').count() >= 2);
  await shoot('boxes');
  await download('Problem');
}

/** A zone over a pinned object is refused on its card, and a file's distance fills a card. */
async function coverPinnedObject() {
  await drop('pinned.json', JSON.stringify({
    container: {shape: 'cylinder', shelves: [1], keepOut: [{x: 1, y: 0, radius: 1}]},
    objective: 'radius',
    distances: [{between: [1, 2], max: 9}],
    objects: [{radius: 1, height: 1, mass: 1, position: {x: 0, y: 0}}, {radius: 1, height: 1, mass: 1}],
  }));
  assert.match(await faultOf(ofZone(0, 'x')), /^covers "1"/);
  assert.equal(await field(ofDistance('between[1]')).inputValue(), '2');
  await type({[ofZone(0, 'x')]: 5});
  assert.equal(await verdict(), 'Ready: 2 objects on 1 shelf.');
}

/** A shelf without a limit has an empty field, and a limit on heat makes the reader look for its column. */
async function limitHeat() {
  await press('Start over');
  await drop('cooled.json', JSON.stringify({
    container: {shape: 'cylinder', shelves: [9, 9], maxHeat: [null, 30], structure: {mass: 2, x: 4}},
    objective: 'radius',
  }));
  await drop('amps.csv', 'Name,Diameter,Height,Mass,Power (W)\namp,2,1,3,25\ncan,2,1,1,0\n');
  assert.equal(await field('container.maxHeat[0]').inputValue(), '');
  assert.equal(await field('container.structure.x').inputValue(), '4');
  await type({'container.maxHeat[1]': -1});
  assert.equal(await faultOf('container.maxHeat[1]'), 'must not be negative, but is -1');
  await type({'container.maxHeat[1]': 20});
  assert.equal(await verdict(), 'Ready: 2 objects on 2 shelves.');
  assert.equal(await roles(), 'name,diameter,height,mass,heat');
  await shoot('heat');
}

const PATHS = {
  examples: [satellite, bundle],
  mistakes: [mistakesInTable, mistakesInForm, askForTooMuch, followAdvice, goOnFromPastJob],
  zones: [editZones, addDistance, solveBoxes, coverPinnedObject, limitHeat],
};

try {
  await page.setViewportSize(DESKTOP);
  await page.goto(url);
  await shoot('empty');
  for (const step of PATHS[path]) await step();
  assert.deepEqual(seen, {errors: [], outside: []});
} catch (failure) {
  console.error(seen, await page.locator('.remark, .verdict, .trouble, .standing').allTextContents());
  throw failure;
} finally {
  await browser.close();
}
