// A draft belongs to one job, and nothing that was typed into it is lost without a question.
import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {discs} from './api.js';
import {field, roleList} from './user.js';

/**
 * @import {Case} from './run.js'
 * @import {User} from './user.js'
 */

const WIRES = 'Wire,Diameter (mm),Spare\nthick,4,2\nthin,2,3\n';
const ZONE = {'container.keepOut[0].x': '9', 'container.keepOut[0].y': '0,5', 'container.keepOut[0].radius': '1'};

/** @param {User} user */
async function prepareWires(user) {
  await user.drop({'wires.csv': WIRES});
  await user.choose(roleList('C'), 'count');
  await user.press('Add a zone');
  await user.type(ZONE);
}

/** @param {User} user */
async function assertWiresAreKept(user) {
  assert.deepEqual(await user.texts('.chosen b'), ['wires.csv']);
  assert.match(await user.verdict(), /^Ready: 5 objects/);
  for (const [key, text] of Object.entries(ZONE)) assert.equal(await user.value(key), text);
}

/** @type {Case[]} */
export const DRAFT_CASES = [{
  name: 'A file that is dropped by mistake replaces nothing',
  async run(user) {
    await prepareWires(user);
    user.agrees = false;
    const mistakes = {
      'drawing.pdf': Buffer.from('%PDF-1.7\n%\xe2\xe3\xcf\xd3\n1 0 obj\nstream\n\x00\x01\x02\nendstream\n', 'latin1'),
      'plain.pdf': '%PDF-1.1\n1 0 obj\n<< /Type /Catalog /Pages 2 0 R >>\nendobj\ntrailer\n%%EOF\n',
      'photo.png': readFileSync(new URL('libreoffice/row.png', import.meta.url)),
      'letter.txt': 'Dear all,\nhere are the wires.\n',
      'empty.csv': '',
      'result.json': {placements: []},
    };
    for (const [name, content] of Object.entries(mistakes)) {
      await user.drop({[name]: content});
      await assertWiresAreKept(user);
      assert.ok([await user.text('.files .fault'), ...user.questions].some(said => said.includes(name)), name);
    }
  },
}, {
  name: 'A problem file replaces typed rules only after a question, and that can be undone',
  isOfFew: true,
  async run(user) {
    await prepareWires(user);
    user.agrees = false;
    await user.drop({'discs.json': discs(3)});
    assert.deepEqual(user.questions, ['“discs.json” has its own rules. Replace what you typed with them?']);
    await assertWiresAreKept(user);

    user.agrees = true;
    await user.drop({'discs.json': discs(3)});
    assert.deepEqual([await user.verdict(), await user.texts('.card')], ['Ready: 3 objects on 1 shelf.', []]);
    await user.press('Undo');
    await assertWiresAreKept(user);
    await user.press('Start over');
    await user.press('Undo');
    await assertWiresAreKept(user);
  },
}, {
  name: 'A reload keeps the table, its roles and the form',
  isOfFew: true,
  async run(user) {
    await prepareWires(user);
    await user.reload();
    await assertWiresAreKept(user);
  },
}, {
  name: 'Change always begins with the rules of its job',
  async run(user, api) {
    await user.drop({'wires.csv': WIRES});
    await user.type({'container.hubRadius': 1});
    const id = await user.start();
    await api.stopWithLayout(id);
    await api.solved('other', discs(2));

    await user.change();
    await user.type({'container.hubRadius': 7});
    await user.open('#other');
    await user.sees('.report h1', 'discs');
    await user.open(`#${id}`);
    await user.sees('.report h1', 'wires');
    await user.change();
    assert.equal(await user.value('container.hubRadius'), '1');
    await user.press('Undo');
    assert.equal(await user.value('container.hubRadius'), '7');

    await user.open('#other');
    await user.sees('.report h1', 'discs');
    await user.change();
    assert.equal(await user.value('container.hubRadius'), '0');
  },
}, {
  name: 'Another problem or another table is a fresh start',
  async run(user, api) {
    await api.solved('first', discs(3));
    const other = {...discs(1), objects: [{id: 'can', radius: 1, height: 1, mass: 1}]};
    for (const [name, content] of Object.entries({'other.json': other, 'wires.csv': WIRES})) {
      await user.open('#first');
      await user.sees('.report h1', 'discs');
      await user.change();
      await user.choose(field('from'), 'first');
      await user.drop({[name]: content});
      assert.equal(await user.value('from'), '');
      assert.match(await user.verdict(), /^Ready/);
    }
    await user.choose(field('from'), 'first');
    assert.match((await user.faults()).from, /^that job places no object of this problem/);
    assert.deepEqual(user.questions, []);
  },
}, {
  name: 'A changed job shows its parent and what changed, can be renamed, and has downloads of its own',
  isOfFew: true,
  async run(user, api) {
    const markup = '<img src=x onerror=alert(1)>';
    await api.solved('first', {...discs(3), name: markup});
    await user.change();
    await user.type({'container.hubRadius': 2});
    const id = await user.start();
    await api.stopWithLayout(id);
    await user.sees('.parent p', `Changed from ${markup}:`);
    assert.equal(await user.text('.parent li'), 'Hub: none → radius 2 mm');
    assert.match(await user.text('.jobs tbody tr:first-child td:first-child'), /Hub: none → radius 2 mm$/);

    await user.press('Rename');
    await user.type({'new-name': 'With a hub'});
    await user.press('Save');
    await user.sees('.report h1', 'With a hub');
    assert.deepEqual(await user.texts('.jobs a'), ['With a hub', markup]);
    assert.equal((await api.problem(id)).name, 'With a hub');

    const names = await user.page.$$eval('.downloads a', links => Promise.all(links.map(async link =>
      link.download || (await fetch(link.href)).headers.get('Content-Disposition')?.match(/filename=([^;]*)/)?.[1])));
    const endings = ['.html', '.step', '.xlsx', '.csv', '.dxf', '.svg', '.glb', '-result.json', '.json'];
    assert.deepEqual(names, endings.map(ending => `With-a-hub-${id}${ending}`));

    await api.call('DELETE', 'jobs/first');
    await user.sees('.parent p', `Changed from “${markup}”, which has been deleted:`);
    assert.deepEqual(user.questions, []);
  },
}];
