// A choice of columns or rows belongs to one table.
import assert from 'node:assert/strict';
import {readFileSync} from 'node:fs';
import {field, roleList} from './user.js';

/** @import {Case} from './run.js' */

/** @param {string} path */
const fixture = path => readFileSync(new URL(path, import.meta.url));

/** What LibreOffice Calc 7.4 put on the clipboard, byte for byte, for cells in a German format. @param {string} name */
const copiedInCalc = name => ({
  'text/plain': fixture(`libreoffice/${name}.txt`),
  'text/html': fixture(`libreoffice/${name}.html`),
  'image/png': fixture(`libreoffice/${name}.png`),
});

const WIRES = 'Wire,Diameter,Runs of it,Spare\nthick,4,2,1\nthin,2,3,7\nbare,1,5,9\n';

/** @type {Case[]} */
export const TABLE_CASES = [{
  name: 'Roles that were chosen for pasted cells do not reach the next paste',
  isOfFew: true,
  async run(user, api) {
    await user.paste('Power\t9.6\t4\nData\t6.2\t8\nSignal\t3.4\t14\n');
    await user.choose(roleList('B'), 'diameter');
    await user.choose(roleList('C'), 'count');
    assert.match(await user.verdict(), /^Ready: 26 objects/);

    await user.paste('Cable\tQty\tDiameter (mm)\nCoax\t12\t5\n');
    const {objects} = await api.problem(await user.start());
    assert.deepEqual(objects.map(({radius}) => radius), Array(12).fill(2.5));
  },
}, {
  name: 'A mended file keeps its choices, and one with a row or a column inserted does not',
  async run(user) {
    await user.drop({'wires.csv': WIRES});
    await user.choose(roleList('D'), 'count');
    await user.type({rows: '2-3'});
    await user.drop({'wires.csv': WIRES.replace('3,7', '3,8')});
    assert.match(await user.verdict(), /^Ready: 9 objects/);

    await user.drop({'wires.csv': WIRES.replace('thick', 'new,6,1,100\nthick')});
    assert.equal(await user.value('rows'), '');
    assert.match(await user.verdict(), /^Ready: 117 objects/);

    await user.drop({'wires.csv': 'Wire,Price,Diameter,Runs of it,Spare\nthick,30,4,2,1\nthin,20,2,3,7\n'});
    assert.match(await user.roles(), /^name,,diameter,/);
    assert.match(await user.text('.notice'), /choice of columns was for the earlier table/);
    await user.press('Undo');
    assert.match(await user.verdict(), /^Ready: 117 objects/);
  },
}, {
  name: 'Each sheet has its own roles and rows',
  async run(user) {
    await user.drop({'looms.xlsx': fixture('looms.xlsx')});
    await user.choose(field('sheet'), 'Left');
    await user.choose(roleList('C'), 'count');
    await user.type({rows: '2'});
    assert.match(await user.verdict(), /^Ready: 7 objects/);

    await user.choose(field('sheet'), 'Right');
    assert.deepEqual([await user.roles(), await user.value('rows')], ['name,count,diameter', '']);
    assert.match(await user.verdict(), /^Ready: 15 objects/);
    await user.choose(field('sheet'), 'Left');
    assert.match(await user.verdict(), /^Ready: 7 objects/);
  },
}, {
  name: 'Stepping through a list of roles with the arrow keys changes that column alone',
  isOfFew: true,
  async run(user) {
    await user.drop({'parts.csv': 'Item,One,Two,Three\nbolt,8,2,30\nnut,6,3,10\n'});
    await user.choose(roleList('B'), 'diameter');
    await user.choose(roleList('C'), 'count');
    await user.page.focus(roleList('D'));

    // From "not used", the list has name, quantity, diameter, radius, length and width before height.
    for (const [key, roles] of /** @type {const} */ ([['ArrowDown', 'height'], ['ArrowUp', '']])) {
      for (let step = 0; step < 7; step++) {
        await user.page.keyboard.press(key);
        await user.settled();
      }
      assert.equal(await user.roles(), `name,diameter,count,${roles}`);
      assert.match(await user.verdict(), /^Ready: 5 objects/);
    }
  },
}, {
  name: 'A column that is set to not used has no role, whichever the reader would give it',
  async run(user, api) {
    await user.drop({'parts.csv': 'Part,Qty,Diameter,Total mass\nbolt,3,8,6\nnut,2,6,8\n'});
    await user.choose(roleList('B'), '');
    await user.choose(roleList('D'), '');
    const {objects} = await api.problem(await user.start());
    assert.deepEqual(objects.map(({id, mass}) => [id, mass]), [['bolt', 1], ['nut', 1]]);
  },
}, {
  name: 'Cells from LibreOffice are read with their decimal comma and their total, and so is one row',
  isOfFew: true,
  async run(user, api) {
    await user.paste(copiedInCalc('row'));
    assert.deepEqual(await user.texts('.grid tbody th'), ['1']);
    await user.choose(roleList('B'), 'count');
    await user.choose(roleList('C'), 'diameter');
    assert.match(await user.verdict(), /^Ready: 12 objects/);

    await user.paste(copiedInCalc('table'));
    const {objects, units} = await api.problem(await user.start());
    assert.deepEqual(objects.map(({radius}) => radius), [...Array(4).fill(4.8), ...Array(12).fill(2.5)]);
    assert.deepEqual([objects[0].id, objects[4].id, units], ['Power 3 "core"#1', 'Coax, thin#1', {length: 'mm'}]);
  },
}, {
  name: 'Of two tables or two problem files, the one that is not used is named',
  async run(user) {
    await user.drop({'first.csv': WIRES, 'second.csv': 'Diameter\n7\n'});
    assert.deepEqual(await user.texts('.chosen b'), ['first.csv']);
    assert.match(await user.text('.files .fault'), /^second.csv: is not used, as a job has only one table/);

    const rules = {container: {shape: 'cylinder'}, objective: 'radius'};
    await user.drop({'a.json': rules, 'b.json': rules});
    assert.deepEqual(await user.texts('.chosen b'), ['first.csv', 'a.json']);
    assert.match(await user.text('.files .fault'), /^b.json: is not used, as a job has only one problem file/);
  },
}, {
  name: 'The labels have the units of the table on show, also when it has a bad cell',
  async run(user) {
    await user.drop({'metric.csv': 'Part,Diameter (mm)\nrod,4\n'});
    await user.type({'container.hubRadius': 25.4});
    await user.drop({'inches.csv': 'Part,Diameter (in)\nrod,4\nbar,two\n'});
    assert.equal(await user.label('container.hubRadius'), 'Hub radius (in)');
    assert.equal(await user.value('container.hubRadius'), '1');
    await user.drop({'plain.csv': 'Part,Diameter\nrod,4\nbar,two\n'});
    assert.equal(await user.label('container.hubRadius'), 'Hub radius');
  },
}];
