// The form sends what it shows, and shows all that is wrong with it.
import assert from 'node:assert/strict';
import {discs} from './api.js';
import {field} from './user.js';

/** @import {Case} from './run.js' */

const CABLES = 'Cable,Diameter (mm),Qty\npower,9.6,4\ndata,6.2,8\n';
const PARTS = 'Part,Diameter (mm),Height (mm),Mass (kg)\ntank,40,90,3\nwheel,20,30,2\ngyro,10,20,1\n';

/** @param {unknown} actual @param {number} expected */
const assertNear = (actual, expected) =>
  assert.ok(Math.abs(Number(actual) / expected - 1) < 1e-10, `${actual} is not ${expected}`);

/** @type {Case[]} */
export const FORM_CASES = [{
  name: 'Another unit converts the sizes and the rules of a stored job',
  async run(user, api) {
    await user.drop({'cables.csv': CABLES});
    await user.type({'container.hubRadius': 4});
    await api.stopWithLayout(await user.start());
    await user.reload();
    await user.change();
    await user.choose(field('units.length'), 'in');

    const id = await user.start();
    const {objects, container, units} = await api.problem(id);
    assert.equal(units?.length, 'in');
    assertNear(objects[0].radius, 4.8 / 25.4);
    assertNear(container.hubRadius, 4 / 25.4);
    await user.sees('.parent li', 'Unit of length: mm → in');
    await user.sees('.report .figures dt', /^Outer diameter\n/);
  },
}, {
  name: 'Other units convert a whole problem file and what was typed, and going back loses no digit',
  async run(user, api) {
    await user.drop({'module.json': {
      units: {length: 'cm', mass: 'kg'},
      container: {
        shape: 'cylinder', shelves: [7], maxLoads: [9], keepOut: [{x: 30, y: 0, length: 2, width: 1, angle: 45}],
      },
      objective: 'radius',
      inertiaLimits: {zz: 5000},
      objects: [{radius: 2, height: 7, mass: 3, position: {x: 5, y: 1}}],
    }});
    await user.type({'clearance.wall': '0,7'});
    await user.choose(field('units.length'), 'ft');
    await user.choose(field('units.length'), 'cm');
    assert.deepEqual([await user.value('clearance.wall'), await user.value('container.shelves[0]')], ['0,7', '7']);

    await user.choose(field('units.length'), 'mm');
    await user.choose(field('units.mass'), 'g');
    const {objects, container, clearance, inertiaLimits} = await api.problem(await user.start());
    assert.deepEqual(objects, [{id: '1', radius: 20, height: 70, mass: 3000, position: {x: 50, y: 10}}]);
    assert.deepEqual([container.shelves, container.maxLoads], [[70], [9000]]);
    assert.deepEqual(container.keepOut, [{x: 300, y: 0, length: 20, width: 10, angle: 45}]);
    assert.deepEqual([Object(clearance).wall, inertiaLimits], [7, {zz: 5e8}]);
  },
}, {
  name: 'A size whose unit the user gave is converted when its job is changed',
  async run(user, api) {
    await user.drop({'rods.csv': 'Rod,Diameter\nlong,50\nshort,30\n'});
    await user.choose(field('units.length'), 'mm');
    assert.match(await user.text('.groups .remark'), /states no unit of length, so its numbers are taken to be in mm/);
    await api.stopWithLayout(await user.start());
    await user.change();
    await user.choose(field('units.length'), 'cm');
    assert.equal((await api.problem(await user.start())).objects[0].radius, 2.5);
  },
}, {
  name: 'What a file has that is refused stays refused until its own field is mended',
  async run(user) {
    const {container, ...problem} = discs(2);
    /** @type {[object, RegExp][]} */
    const refused = [
      [{massOrder: 'false'}, /must be true or false, but is "false"/],
      [{container: {...container, hubRadius: '4'}}, /must be a number, but is "4"/],
      [{container: {...container, maxLoads: 50}}, /must be a list, but is 50/],
      [{container: {...container, keepOut: [7]}}, /must be an object, but is 7/],
      [{container: {...container, topRadius: 9}}, /does not go with a cylinder/],
      [{container: {shelves: [1]}}, /is needed|is missing/],
      [{maxTilt: null}, /must be a number, but is null/],
      [{clearance: 5}, /must be an object, but is 5/],
    ];
    for (const [keys, cause] of refused) {
      await user.drop({'odd.json': {container, ...problem, ...keys}});
      await user.type({'container.shelves[0]': 2});
      assert.equal(await user.verdict(), '1 thing to mend first.', JSON.stringify(keys));
      assert.match(await user.text('.draft .fault'), cause);
    }
    await user.type({'clearance.objects': 5});
    assert.match(await user.verdict(), /^Ready/);

    await user.drop({'odd.json': {container, ...problem, clearence: {wall: 1}}});
    await user.press('Leave it out');
    assert.match(await user.verdict(), /^Ready/);
    await user.drop({'twice.json': '{"maxTilt": 1, "maxTilt": 2}'});
    assert.equal(await user.text('.files .fault'), 'twice.json: the key "maxTilt" is given twice.');
  },
}, {
  name: 'All faults of the form and the table are marked at once',
  async run(user) {
    await user.drop({'parts.csv': PARTS.replace('20,30', 'wide,30')});
    await user.press('Add a zone');
    await user.type({
      'container.hubRadius': -1, 'container.shelves[0]': 'tall', 'clearance.objects': 'x', 'clearance.wall': -3,
      'container.keepOut[0].x': 5, 'container.keepOut[0].radius': 0, time: 'soon',
    });
    assert.deepEqual(Object.keys(await user.faults()).sort(), [
      'clearance.objects', 'clearance.wall', 'container.hubRadius', 'container.keepOut[0].radius',
      'container.keepOut[0].y', 'container.shelves[0]', 'time',
    ]);
    assert.match(await user.text('[data-at="B3"] .fault'), /"wide"/);
    assert.equal(await user.verdict(), '8 things to mend first.');
  },
}, {
  name: 'Shelves take one load limit alone and ranges for a zone, and a part that is too tall is named',
  async run(user, api) {
    await user.drop({'parts.csv': PARTS});
    await user.press('Add a shelf');
    await user.press('Add a shelf');
    await user.type({'container.shelves[0]': 80, 'container.shelves[1]': 50, 'container.shelves[2]': 50});
    assert.match(await user.verdict(), /"tank" is taller than every shelf: it is 90 mm tall/);

    await user.type({'container.shelves[0]': 90, 'container.maxLoads[1]': 2});
    for (const [index, shelves] of ['all', '1-2', '1, 3'].entries()) {
      await user.press('Add a zone');
      const zone = `container.keepOut[${index}]`;
      await user.type({[`${zone}.x`]: 9, [`${zone}.y`]: 0, [`${zone}.radius`]: 1, [`${zone}.shelves`]: shelves});
    }
    const {container} = await api.problem(await user.start());
    assert.deepEqual(container.maxLoads, [null, 2, null]);
    assert.deepEqual(container.keepOut?.map(zone => zone.shelves), [undefined, [1, 2], [1, 3]]);
  },
}, {
  name: 'Changing the shape and back leaves the objective as it was',
  async run(user) {
    await user.drop({'parts.csv': PARTS});
    await user.type({'container.diameter': 300});
    await user.choose(field('container.shape'), 'cone');
    assert.equal(await user.value('objective'), 'deviation');
    await user.choose(field('container.shape'), 'cylinder');
    assert.deepEqual([await user.value('objective'), await user.value('container.diameter')], ['radius', '300']);

    await user.choose(field('objective'), 'inertia');
    await user.choose(field('container.shape'), 'paraboloid');
    assert.equal(await user.value('objective'), 'inertia');
  },
}];
