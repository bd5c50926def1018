// Runs the page's cases against one node, in one browser. Each case gets the page afresh, and no jobs.
//   run.js URL chromium|firefox [--few] [--only PATTERN] [--shots FOLDER]
// --few runs those that depend most on the browser. --shots saves how each case ends.
import assert from 'node:assert/strict';
import {execFileSync} from 'node:child_process';
import {join} from 'node:path';
import {after, test} from 'node:test';
import {parseArgs} from 'node:util';
import puppeteer from 'puppeteer-core';
import {Api} from './api.js';
import {DRAFT_CASES} from './draft-cases.js';
import {EDIT_CASES} from './edit-cases.js';
import {FORM_CASES} from './form-cases.js';
import {JOB_CASES} from './job-cases.js';
import {Line} from './line.js';
import {TABLE_CASES} from './table-cases.js';
import {TEAM_CASES} from './team-cases.js';
import {User} from './user.js';
import {WALL_CASES} from './wall-cases.js';

/**
 * @typedef {object} Case
 * @property {string} name
 * @property {boolean} [isOfFew]
 * @property {(user: User, api: Api, line: Line) => Promise<void>} run
 */

const {values: options, positionals: [url, browserName]} = parseArgs({
  allowPositionals: true,
  options: {few: {type: 'boolean'}, only: {type: 'string', default: ''}, shots: {type: 'string'}},
});

const api = new Api(url);
assert.deepEqual(await api.jobs(), [], 'Each case ends by deleting all jobs, so the node must have none.');

/** @param {string} program */
const pathOf = program => execFileSync('sh', ['-c', `command -v ${program}`]).toString().trim();

/** Its sandbox does not start for root, nor in most containers, and a graphics card that is imitated is slow. */
const CHROMIUM_FLAGS = ['--no-sandbox', '--disable-gpu', '--enable-unsafe-swiftshader'];

const browser = await puppeteer.launch(browserName === 'firefox'
  ? {browser: 'firefox', executablePath: pathOf('firefox-esr || command -v firefox'), timeout: 0}
  : {executablePath: pathOf('chromium'), args: CHROMIUM_FLAGS, timeout: 0});
const line = await Line.to(url);
const user = await User.at(await browser.newPage(), line.url);
after(() => Promise.all([browser.close(), line.close()]));

const cases = [...TABLE_CASES, ...FORM_CASES, ...WALL_CASES, ...DRAFT_CASES, ...JOB_CASES, ...EDIT_CASES, ...TEAM_CASES]
  .filter(({name, isOfFew}) => (isOfFew || !options.few) && new RegExp(options.only).test(name));
for (const {name, run} of cases) {
  test(name, async context => {
    try {
      await user.arrive();
      await run(user, api, line);
      assert.deepEqual(user.errors, []);
    } catch (failure) {
      context.diagnostic(JSON.stringify([user.errors, await user.texts('.remark, .verdict, .trouble, .standing')]));
      throw failure;
    } finally {
      if (options.shots) await user.page.screenshot({path: `${join(options.shots, name)}.png`, fullPage: true});
      line.reset();
      await user.leave();
      await api.deleteAll();
    }
  });
}
