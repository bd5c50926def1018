// An address shows its own job as that job stands, and a press does one thing to it.
import assert from 'node:assert/strict';
import {discs} from './api.js';
import {becomes, eventually} from './waiting.js';

/**
 * @import {Api} from './api.js'
 * @import {Case} from './run.js'
 */

const LEADING_FIGURE = '.report .figures > :first-child > *';

/** @param {Api} api @param {string} id @param {object} problem */
async function submitPaused(api, id, problem) {
  await api.call('PUT', `jobs/${id}`, {problem, seconds: 3600});
  await api.call('POST', `jobs/${id}/pause`);
}

/** @type {Case[]} */
export const JOB_CASES = [{
  name: 'The last layout is drawn while the cursor is in Find a part, and the cursor stays',
  isOfFew: true,
  async run(user, api) {
    const first = await api.solved('watched', discs(40));
    await user.sees('.report[data-ready] h1', 'discs');
    await user.page.type('.find', 'disc 1');
    await api.call('POST', 'jobs/watched/extend', {seconds: 3600});
    await api.until('watched', job => Number(job.value) < Number(first.value) - 0.01);
    await api.call('POST', 'jobs/watched/cancel');

    const diameter = 2 * Number((await api.job('watched')).value);
    await user.sees('.state', 'Stopped');
    await eventually(async () => {
      const [, shown] = await user.texts(LEADING_FIGURE);
      assert.ok(Math.abs(parseFloat(shown) - diameter) < 1e-3, `${shown} is not ${diameter}`);
    });
    await user.page.keyboard.type('7');
    assert.match(await user.text('.plan .found title'), /^disc 17\n[^\n]*$/);

    await api.solved('next', discs(2));
    await becomes(() => user.page.$eval('.find', input => Object(input).value), '');
  },
}, {
  name: 'The address of an unknown or deleted job shows no other job',
  isOfFew: true,
  async run(user, api) {
    await api.solved('kept', discs(2));
    await api.solved('doomed', discs(3));
    await user.sees('.report header p', /^3 objects/);
    await user.press('Delete');
    for (const hash of ['#doomed', '#unknown', '#/change/unknown']) {
      await user.sees('.absent h2', 'There is no such job');
      assert.deepEqual(await user.texts('[data-action], .report'), []);
      await user.open(hash);
      await user.sees('.absent p', new RegExp(`the id ${hash.split(/[#/]/).at(-1)}`));
    }
    assert.deepEqual((await api.jobs()).map(job => job.id), ['kept']);
  },
}, {
  name: 'Two clicks on Extend, Resume or Start are one action',
  async run(user, api, line) {
    await submitPaused(api, 'twice', discs(30));

    // The second click of a double click may come after the node's answer, and then meets another button.
    await user.press('Extend by');
    await user.press('Extend by', [2]);
    await user.press('Resume');
    await user.press('Pause', [2]);

    // Two single clicks come before the answer.
    await user.press('Pause', [1, 1]);
    await user.sees('.state', 'Paused');
    await user.drop({'discs.json': discs(2)});
    await user.type({time: '1h'});
    await user.press('Start', [1, 1]);
    await user.sees('.report header p', /^2 objects/);

    const actions = line.requests.filter(made => /^(POST|PUT) \/v1\/jobs/.test(made));
    assert.deepEqual(actions.map(made => made.split('/').at(-1)), ['extend', 'resume', 'pause', 'files']);
  },
}, {
  name: 'The list has the figure that the report leads with, by its name and with its unit',
  async run(user, api) {
    // One disc needs a container of its own size.
    await api.solved('module', {
      units: {length: 'cm', mass: 'kg'},
      container: {shape: 'cylinder', shelves: [5]},
      objective: 'radius',
      objects: [{radius: 3, height: 4, mass: 2}],
    });
    await api.solved('bundle', discs(1));
    await user.sees('.jobs tbody td:nth-child(3)', 'Outer diameter 2 mm\nRadius 3 cm');
    await user.sees(LEADING_FIGURE, 'Outer diameter\n2 mm');
  },
}, {
  name: 'A paused job with no layout does not say that its run has ended',
  async run(user, api) {
    // No point is within 11 of all corners of a triangle with sides of 20, but no proof here shows that.
    const distances = [[2, 3], [3, 4], [4, 2]].flatMap(([corner, next]) => [
      {between: [`disc ${corner}`, `disc ${next}`], min: 20},
      {between: ['disc 1', `disc ${corner}`], max: 11},
    ]);
    await submitPaused(api, 'waiting', {...discs(4), distances});
    await user.sees('.incumbent', 'Paused before a first layout was found.');
    assert.doesNotMatch(await user.text('.watch, .jobs'), /ended|unknown/);
    assert.equal(Object(await api.call('GET', 'jobs/waiting/result')).reason, 'no layout has been found yet');
  },
}, {
  name: 'No message says that the node does not answer once it is back',
  async run(user, api, line) {
    await api.solved('idle', discs(30));
    await user.sees('.report[data-ready] h1', 'discs');
    line.isCut = true;
    await user.press('Extend by');
    await user.sees('.refused', /does not answer/);
    await user.drop({'discs.json': discs(2)});
    assert.match(await user.text('.files .fault'), /does not answer/);
    line.isCut = false;
    await eventually(async () => assert.doesNotMatch(await user.text('main'), /does not answer/));

    await user.drop({'discs.json': discs(2)});
    line.isCut = true;
    await user.type({'clearance.wall': 1});
    assert.match(await user.verdict(), /does not answer/);
    line.isCut = false;
    await user.sees('.verdict', /^Ready/);
    await user.sees('.offline', '');
  },
}, {
  name: 'A refresh leaves the focus where it is',
  isOfFew: true,
  async run(user, api) {
    await submitPaused(api, 'held', discs(30));
    await user.sees('.state', 'Paused');
    await user.page.focus('[data-action="resume"]');
    await user.page.keyboard.press('Enter');
    await user.sees('[data-action="pause"]', 'Pause');
    assert.ok(await user.hasFocusOn('[data-action="pause"]'));

    await user.page.focus('.jobs a');
    await api.call('POST', 'jobs/held/cancel');
    await api.solved('newer', discs(2));
    await user.sees('.jobs tbody td:nth-child(2)', 'finished\nstopped');
    assert.ok(await user.hasFocusOn('.jobs a[href="#held"]'));
  },
}];
