// A layout is edited by hand, mended with the least change, and explained where there is none.
import assert from 'node:assert/strict';
import {discs} from './api.js';
import {field} from './user.js';
import {becomes} from './waiting.js';

/**
 * @import {Api} from './api.js'
 * @import {Case} from './run.js'
 * @import {User} from './user.js'
 */

const MARKUP = '<b>radio</b>';

/** All stay where they were, so the layout is known. */
const TRAY = {
  name: 'tray',
  units: {length: 'mm'},
  objective: 'change',
  container: {shape: 'cylinder', radius: 100, shelves: [20]},
  grid: 5,
  objects: [
    {id: 'can', radius: 20, height: 10, mass: 1, was: {shelf: 1, x: -50, y: 0}},
    {id: 'tank', radius: 20, height: 10, mass: 1, was: {shelf: 1, x: 0, y: 0}},
    {id: MARKUP, length: 50, width: 20, height: 10, mass: 1, keepClear: {front: 10}, was: {shelf: 1, x: 0, y: 35}},
  ],
};

/** @param {string} id */
const part = id => `.editor .part[aria-label="${id}"]`;

/** @param {User} user @param {Api} api */
async function editTray(user, api) {
  await api.solved('tray', TRAY);
  await user.press('Edit by hand');
  await user.sees('.findings h3', /^Every rule is kept/);
  await user.page.$eval('.editor svg', found => found.scrollIntoView({block: 'center'}));
}

/** @param {User} user @param {string} selector */
async function middleOf(user, selector) {
  return user.page.$eval(selector, found => {
    const {x, y, width, height} = found.getBoundingClientRect();
    return {x: x + width / 2, y: y + height / 2};
  });
}

/** @param {User} user @param {{x: number, y: number}} from @param {{x: number, y: number}} to */
async function drag({page: {mouse}}, from, to) {
  await mouse.move(from.x, from.y);
  await mouse.down();
  await mouse.move(to.x, to.y, {steps: 3});
  await mouse.up();
}

/** @type {Case[]} */
export const EDIT_CASES = [{
  name: 'A part that is dragged onto another shows the breach, and is pinned while the other makes way',
  isOfFew: true,
  async run(user, api) {
    await editTray(user, api);
    await drag(user, await middleOf(user, `${part('can')} .body`), await middleOf(user, `${part('tank')} .body`));
    await user.sees('.findings li', /can and tank overlap by 40/i);
    assert.deepEqual(await user.texts('.part.broken title'), ['can', 'tank']);

    await user.press('Pin 1 part and mend the rest');
    await becomes(() => user.page.evaluate(() => location.hash), /^#[0-9a-f]+$/);
    const id = await user.page.evaluate(() => location.hash.slice(1));
    await api.until(id, job => job.state === 'finished');
    assert.deepEqual((await api.problem(id)).objects[0].position, {x: 0, y: 0});
    await becomes(() => user.texts('.report .changed tbody tr > :first-child'), ['can', 'tank']);

    const link = await user.page.$eval('.diff a:last-of-type', found => found.href);
    assert.match(await (await fetch(link)).text(), /^part,tank,moved,/m);
  },
}, {
  name: 'The keys and the handle move and turn a part on the grid, and Escape puts it back',
  isOfFew: true,
  async run(user, api) {
    await editTray(user, api);
    await user.page.$eval(part(MARKUP), found => Object(found).focus());
    for (const key of /** @type {const} */ (['ArrowRight', 'ArrowDown', 'ArrowDown', 'r']))
      await user.page.keyboard.press(key);
    await user.sees('.findings li', /tank and <b>radio<\/b> overlap/i);
    const figures = await Promise.all(['edit-x', 'edit-y', 'edit-angle'].map(key => user.value(key)));
    assert.deepEqual(figures, ['5', '25', '15']);
    assert.ok(await user.hasFocusOn('.part.selected'));

    await user.page.keyboard.press('Escape');
    await user.sees('.findings h3', /^Every rule is kept/);

    const middle = await middleOf(user, `${part(MARKUP)} .body`);
    await drag(user, await middleOf(user, '.editor .handle'), {x: middle.x, y: middle.y - 100});
    await becomes(() => user.value('edit-angle'), /^(89|90|91)$/);
    await user.sees('.findings li', /overlap/);
  },
}, {
  name: 'A changed job moves as few parts as can be where that is asked for',
  async run(user, api) {
    await api.solved('first', discs(3));
    await user.change();
    await user.choose(field('from'), 'first');
    await user.page.$eval(field('least-change'), found => Object(found).click());
    await user.settled();
    const id = await user.start();

    await api.until(id, job => job.state === 'finished' && job.value === 0);
    assert.equal((await api.problem(id)).objective, 'change');
  },
}, {
  name: 'A job with no layout says which rule is in the way',
  async run(user, api) {
    const container = {shape: 'cylinder', diameter: 5, shelves: [1]};
    await api.solved('narrow', {...discs(2), container});
    await user.sees('.report', /the objects need a diameter of at least 6, but the container's is 5/);
    await user.sees('.report', /container\.diameter: .*There is a layout if .*diameter .*6(\.0\d*)? mm/);
  },
}];
