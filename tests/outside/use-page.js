// Uses a report or the live page in Chromium as a reader would, and prints what it saw, as JSON.
//   use-page.js URL [--token TOKEN] [--live] [--shots PREFIX]
import {parseArgs} from 'node:util';
import {visit} from './browser.js';

/** In pixels, between the report's margins. */
const A4_TEXT_WIDTH = 688;

const {values: options, positionals: [url]} = parseArgs({allowPositionals: true, options: {token: {type: 'string'}, live: {type: 'boolean'}, shots: {type: 'string'}}});
const {browser, page, seen, fitsWidth} = await visit(url, options.token);

/** Whether an action changes how a part of the page looks. @param {string} part @param {() => Promise<unknown>} action */
async function changes(part, action) {
  const look = () => page.locator(part).first().screenshot();
  const before = await look();
  await action();
  for (let tries = 0; tries < 20; tries++) {
    if (!before.equals(await look())) return true;
  }
  return false;
}

/** Whether a click on x sorts the parts by it, and a second one the other way. */
async function sorts() {
  const title = page.locator('.parts th button', {hasText: /^x/});
  const column = await title.evaluate(button => button.parentElement.cellIndex + 1);
  /** @param {number} sign */
  async function isSorted(sign) {
    await title.click();
    const texts = await page.locator(`.parts td:nth-child(${column})`).allTextContents();
    const values = texts.map(text => sign * Number(text.replaceAll('−', '-').replaceAll(',', '')));
    return values[0] < values.at(-1) && values.slice(1).every((value, index) => value >= values[index]);
  }
  return await isSorted(1) && await isSorted(-1);
}

/** @param {string} name */
const shoot = async name => options.shots && page.screenshot({path: `${options.shots}-${name}.png`, fullPage: true});

await page.goto(url);
await page.waitForSelector('.report[data-ready]');
if (options.live) {
  // The test submits a second job once it has seen this line, and that one comes on show by itself.
  seen.first = await page.textContent('.report h1');
  console.error('watching');
  await page.waitForFunction(first => document.querySelector('.report[data-ready] h1')?.textContent.length > 0 && document.querySelector('.report h1').textContent !== first, seen.first);
  const early = await page.textContent('.report dd');
  await page.waitForFunction(value => (document.querySelector('.report[data-ready] dd')?.textContent ?? value) !== value, early);
  seen.values = [early, await page.textContent('.report dd')].map(parseFloat);
  await page.click('.jobs tbody tr:last-child');
  await page.waitForFunction(first => document.querySelector('.report[data-ready] h1')?.textContent === first, seen.first);
  [seen.jobs, seen.nodes] = [await page.locator('.jobs tbody a').allTextContents(), await page.locator('.nodes tbody td:first-child').allTextContents()];
}

await shoot('light');
seen.title = await page.textContent('.report h1');
seen.names = await page.$$eval('.plan .object title', titles => titles.map(title => title.textContent.slice(0, title.textContent.lastIndexOf('\n'))));
const hasSolid = await page.locator('.solid').count() > 0;
seen.solids = hasSolid ? Number(await page.getAttribute('.solid', 'data-objects')) : null;
seen.rules = await page.locator('.rules tbody td:first-child').allTextContents();
seen.curvePoints = await page.locator('.curve .point').count();
seen.works = !hasSolid ? {} : {
  wall: await changes('.solid', () => page.uncheck('.wall')),
  apart: await changes('.solid', () => page.locator('.apart').fill('0.6')),
  turn: await changes('.solid', async () => {
    // plotly.js holds its turntable camera for 500 ms after each redraw, and drops a drag in that time.
    await page.waitForTimeout(500);
    const {x, y} = await page.locator('.solid').boundingBox();
    await page.mouse.move(x + 60, y + 200);
    await page.mouse.down();
    for (const across of [90, 120, 150]) {
      await page.mouse.move(x + across, y + 200);
      await page.evaluate(() => new Promise(drawn => requestAnimationFrame(() => requestAnimationFrame(drawn))));
    }
    await page.mouse.up();
  }),
};
Object.assign(seen.works, {
  sort: await sorts(),
  zoom: await changes('.plan', () => page.locator('.plan').first().click()),
  find: await changes('.plan', () => page.fill('.find', seen.names[0].split('\n')[0])) && await page.locator('.found').count() > 0,
  dark: await changes('.figures', () => page.emulateMedia({colorScheme: 'dark'})),
});
await shoot('dark');
await page.setViewportSize({width: 360, height: 740});
seen.works.phone = await fitsWidth();
await shoot('phone');
await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
await page.emulateMedia({media: 'print'});
await page.setViewportSize({width: A4_TEXT_WIDTH, height: 1000});
seen.works.a4 = await fitsWidth();
seen.works.printedWhole = await page.$eval('.plan', plan => plan.viewBox.baseVal.width > 2000);
if (hasSolid) {
  seen.works.printedSolid = await page.locator('.still').isVisible() && await page.$eval('.still', still =>
    still.getContext('2d').getImageData(0, 0, still.width, still.height).data.some(byte => byte > 0));
}
seen.works.print = !await page.locator('.find').isVisible() && await page.evaluate(() => getComputedStyle(document.body).color) === 'rgb(28, 36, 48)';
if (options.shots) await page.pdf({path: `${options.shots}.pdf`, preferCSSPageSize: true});
await browser.close();
console.log(JSON.stringify(seen));
