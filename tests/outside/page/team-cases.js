// Jobs are tagged, found and cleared away, and a problem is varied.
import assert from 'node:assert/strict';
import {discs} from './api.js';
import {becomes} from './waiting.js';

/** @import {Case} from './run.js' */

const MARKUP = '<b>red</b>';

/** @type {Case[]} */
export const TEAM_CASES = [{
  name: 'A tag that is set in the page finds its job, and only that job is deleted',
  async run(user, api) {
    await api.solved('other', {...discs(2), name: 'other'});
    await api.solved('mine', {...discs(2), name: 'mine'});
    await user.sees('.job h2', /^mine$/);
    await user.press('Priority and tags');
    await user.type({priority: '3', tags: MARKUP});
    await user.press('Save');
    await becomes(() => user.texts('.jobs .tag'), ['priority 3', MARKUP]);

    await user.choose('[name=filter-tag]', MARKUP);
    await becomes(() => user.texts('.jobs tbody a'), ['mine']);
    await user.press('Delete these');
    await user.sees('.filter [role=status]', /^Deleted 1 job/);
    assert.deepEqual((await api.jobs()).map(job => job.id), ['other']);
  },
}, {
  name: 'A study is started from a job, and shows its plot and offers each case',
  async run(user, api) {
    await api.solved('pair', discs(2));
    await user.press('Vary…');
    await user.type({vary: 'clearance.objects=0,1', seconds: '1'});
    await user.press('Run the study');
    await becomes(async () => (await user.texts('.trade-off circle')).length, 2);
    await becomes(() => user.texts('[name=layout] option'), ['The whole study', 'Case #1', 'Case #2']);
    await user.choose('[name=layout]', '2');
    await becomes(() => user.page.$eval('.downloads a', found => found.search), '?layout=2');
  },
}];
