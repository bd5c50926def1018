// Boxes and prisms are given in the form, and the page finds what fits into them.
import assert from 'node:assert/strict';
import {field} from './user.js';
import {becomes} from './waiting.js';

/**
 * @import {Case} from './run.js'
 * @import {User} from './user.js'
 */

const PARTS = 'Part,Diameter (mm),Height (mm),Mass (kg)\ntank,40,90,3\nwheel,20,30,2\n';

/** A square of 100 holds one of these, and no two. */
const CRATES = 'Part,Length (mm),Width (mm),Value,Required\ngold,80,80,9,no\nlead,90,90,2,no\n';

/** @param {User} user */
const objectivesOnOffer = user =>
  user.page.$$eval(`${field('objective')} option:enabled`, options => options.map(option => option.value));

/** @type {Case[]} */
export const WALL_CASES = [{
  name: 'Each shape has its own sizes and objectives, and sends no others',
  async run(user, api) {
    await user.drop({'parts.csv': PARTS});
    await user.type({'container.diameter': 300});
    await user.choose(field('container.shape'), 'prism');
    assert.deepEqual(await user.faults(), {'container.sides': 'is needed'});
    await user.type({'container.sides': 6});
    assert.equal(await user.value('objective'), 'radius');

    await user.choose(field('container.shape'), 'box');
    assert.deepEqual(await objectivesOnOffer(user), ['length', 'deviation', 'inertia', 'worth', 'spacing', 'change']);
    await user.type({'container.width': 40});
    const id = await user.start();
    const {container, objective} = await api.problem(id);
    assert.deepEqual([container.shape, container.width, objective], ['box', 40, 'length']);
    assert.deepEqual(['radius', 'diameter', 'sides', 'corners'].filter(key => key in container), []);
    await user.sees('.report .figures div:nth-child(4)', /^Container size[\d.]+ × 40 mm$/);
  },
}, {
  name: 'Corners are typed in rows, a notch is marked, and a stored polygon is converted',
  async run(user, api) {
    await user.drop({'parts.csv': PARTS});
    await user.choose(field('container.shape'), 'polygon');
    assert.deepEqual(await user.faults(), {'container.corners[0].x': 'must list at least three corners'});
    await user.press('Add a corner');
    for (const [index, [x, y]] of [[100, 0], [300, 0], [150, 50], [100, 200]].entries())
      await user.type({[`container.corners[${index}].x`]: x, [`container.corners[${index}].y`]: y});
    assert.match((await user.faults())['container.corners[2].x'], /points inward/);

    await user.type({'container.corners[2].x': 300, 'container.corners[1].x': '', 'container.corners[1].y': ''});
    assert.deepEqual(await user.faults(),
      {'container.corners[1].x': 'is needed', 'container.corners[1].y': 'is needed'});
    await user.type({'container.corners[1].x': 300, 'container.corners[1].y': 0});
    await api.stopWithLayout(await user.start());
    await user.reload();
    await user.change();
    assert.equal(await user.value('container.shape'), 'polygon');
    await user.choose(field('units.length'), 'cm');
    const {container} = await api.problem(await user.start());
    assert.equal(container.shape, 'prism');
    assert.deepEqual(container.corners, [{x: 10, y: 0}, {x: 30, y: 0}, {x: 30, y: 5}, {x: 10, y: 20}]);
  },
}, {
  name: 'Parts that do not all fit lead to the most that fits, which is listed and can be edited',
  async run(user) {
    await user.drop({'crates.csv': CRATES});
    await user.choose(field('container.shape'), 'box');
    await user.type({'container.length': 100});
    assert.match(await user.verdict(), /^No layout is possible: .* Aim for the most that fits$/);
    await user.start();
    await user.press('Find the most that fits');
    await user.sees('.verdict', /^Ready/);
    assert.equal(await user.value('objective'), 'worth');
    assert.equal(await user.roles(), 'name,length,width,worth,required');

    await user.start();
    await user.sees('.report .figures', /^Worth9Upper bound9/);
    await user.sees('.left-out td:first-child', 'lead');
    await user.press('Edit by hand');
    await user.sees('.findings h3', 'Every rule is kept; worth 9');
    assert.deepEqual(await user.texts('.editor .part title'), ['gold']);
    assert.match(await user.page.$eval('.editor .wall', wall => wall.getAttribute('d') ?? ''), /^M[^La]+(L[^La]+){3}Z$/);
  },
}, {
  name: 'How many fit is asked with no quantity',
  async run(user) {
    await user.drop({'crates.csv': CRATES});
    await user.choose(field('container.shape'), 'box');
    await user.type({'container.length': 1200, 'container.width': 800});
    await user.page.$eval(field('fit'), found => Object(found).click());
    await becomes(async () => (await user.faults()).fit ?? '', /one kind of object/);

    await user.drop({'carton.csv': 'Part,Length (mm),Width (mm)\ncarton,600,400\n'});
    await user.start();
    await user.sees('.report .figures', /^Objects placed4 of 4Upper bound4/);
  },
}];
