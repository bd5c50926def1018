// What a user does on the page, and what she sees there. It works alike in Chromium and in Firefox.
import assert from 'node:assert/strict';
import {becomes, PATIENCE_MILLISECONDS} from './waiting.js';

/** @import {KeyInput, Page} from 'puppeteer-core' */

/** @param {string} key */
export const field = key => `[name="${key}"]`;

/** @param {string} letter */
export const roleList = letter => `[aria-label="Role of column ${letter}"]`;

export class User {
  /** What the page's scripts have thrown. @type {string[]} */
  errors = [];

  /** Those that the page has asked; "beforeunload" is the browser's own on leaving. @type {string[]} */
  questions = [];

  /** Her answer to the next ones. */
  agrees = true;

  /** @param {Page} page @param {string} url */
  constructor(page, url) {
    this.page = page;
    this.url = url;
  }

  /** @param {Page} page @param {string} url */
  static async at(page, url) {
    const user = new User(page, url);
    page.setDefaultTimeout(PATIENCE_MILLISECONDS);
    page.on('pageerror', error => user.errors.push(String(error)));
    page.on('dialog', dialog => {
      const isOnLeaving = dialog.type() === 'beforeunload';
      user.questions.push(isOnLeaving ? dialog.type() : dialog.message());

      // Firefox's driver answers the question on leaving by itself.
      (user.agrees || isOnLeaving ? dialog.accept() : dialog.dismiss()).catch(() => {});
    });
    await page.setViewport({width: 1280, height: 900});
    return user;
  }

  async arrive() {
    Object.assign(this, {errors: [], questions: [], agrees: true});
    await this.page.goto(this.url);
  }

  /** A new tab would take longer than most cases do, so this one is made to forget. */
  async leave() {
    await this.page.goto(`${this.url}health/live`);
    await this.page.evaluate(() => sessionStorage.clear());
  }

  /** Until the node has read what is on the page. */
  settled() {
    return becomes(() => this.texts('[aria-busy="true"]'), []);
  }

  /** @param {string} selector */
  texts(selector) {
    return this.page.$$eval(selector, found =>
      found.filter(part => !part.closest('[hidden]')).map(part => part.textContent));
  }

  /** @param {string} selector */
  async text(selector) {
    return (await this.texts(selector)).join('\n');
  }

  /** @param {string} selector @param {string | RegExp} expected */
  sees(selector, expected) {
    return becomes(() => this.text(selector), expected);
  }

  verdict() {
    return this.text('.verdict');
  }

  /** @param {string} key */
  value(key) {
    return this.page.$eval(field(key), input => Object(input).value);
  }

  /** @param {string} key */
  label(key) {
    return this.page.$eval(field(key), input => input.closest('label')?.querySelector('span')?.textContent);
  }

  roles() {
    return this.page.$$eval('.grid select', lists => lists.map(list => list.value).join());
  }

  /** By their inputs' names, what is said of each that is marked. */
  async faults() {
    return Object.fromEntries(await this.page.$$eval('.groups [aria-invalid="true"]', inputs => inputs.map(input => [
      input.getAttribute('name'),
      document.getElementById(input.getAttribute('aria-describedby') ?? '')?.textContent,
    ])));
  }

  /** @param {string} selector */
  hasFocusOn(selector) {
    return this.page.evaluate(wanted => document.activeElement?.matches(wanted), selector);
  }

  /**
   * Presses a button once it can be pressed. It is found and pressed in one step, as a refresh may move it.
   * @param {string} text
   * @param {number[]} clicks Each click's number among those that the browser takes for one gesture.
   */
  async press(text, clicks = [1]) {
    const enabled = 'button:not([aria-disabled="true"], :disabled)';
    await becomes(() => this.page.$$eval(enabled, (buttons, wanted, details) => {
      const button = buttons.find(found => found.textContent === wanted && found.closest('[hidden]') === null);
      button?.closest('details')?.setAttribute('open', '');
      button?.focus();
      for (const detail of details)
        button?.dispatchEvent(new MouseEvent('click', {detail, bubbles: true, cancelable: true}));
      return button ? wanted : null;
    }, text, clicks), text);
    await this.settled();
  }

  /** @param {KeyInput} letter */
  async pressWithControl(letter) {
    await this.page.keyboard.down('Control');
    await this.page.keyboard.press(letter);
    await this.page.keyboard.up('Control');
  }

  /** @param {Record<string, string | number>} values By their inputs' names. */
  async type(values) {
    for (const [key, value] of Object.entries(values)) {
      await this.page.$eval(field(key), input => {
        input.closest('details')?.setAttribute('open', '');
        Object(input).focus();
        Object(input).select();
      });
      await (value === '' ? this.page.keyboard.press('Backspace') : this.page.keyboard.type(String(value)));
    }
    await this.settled();
  }

  /** @param {string} selector @param {string} value */
  async choose(selector, value) {
    assert.deepEqual(await this.page.select(selector, value), [value]);
    await this.settled();
  }

  /** @param {Record<string, string | Uint8Array | object>} files By their names. An object is dropped as JSON. */
  async drop(files) {
    const contents = Object.entries(files).map(([name, content]) => {
      const bytes = content instanceof Uint8Array || typeof content === 'string' ? content : JSON.stringify(content);
      return {name, bytes: [...Buffer.from(bytes)]};
    });
    await this.page.evaluate(dropped => {
      const dataTransfer = new DataTransfer();
      dropped.forEach(({name, bytes}) => dataTransfer.items.add(new File([new Uint8Array(bytes)], name)));
      const drop = new DragEvent('drop', {dataTransfer, bubbles: true, cancelable: true});
      document.querySelector('.drop')?.dispatchEvent(drop);
    }, contents);
    await this.settled();
  }

  /**
   * Through the browser's real clipboard.
   * @param {string | Record<string, Uint8Array>} copied A text, or each type's bytes.
   */
  async paste(copied) {
    const types = typeof copied === 'string' ? {'text/plain': Buffer.from(copied)} : copied;
    await this.page.click('h1');
    await this.page.evaluate(offered => {
      const blobs = offered.map(({type, bytes}) => [type, new Blob([new Uint8Array(bytes)], {type})]);
      addEventListener('paste', () => document.body.toggleAttribute('data-pasted', true), {once: true});
      document.body.removeAttribute('data-pasted');
      return navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
    }, Object.entries(types).map(([type, bytes]) => ({type, bytes: [...bytes]})));
    await this.pressWithControl('v');
    await this.page.waitForSelector('[data-pasted]');
    await this.settled();
  }

  /** As in the browser's address bar. @param {string} hash */
  async open(hash) {
    await this.page.evaluate(wanted => location.assign(wanted), hash);
  }

  async reload() {
    await this.page.reload();
    await this.settled();
  }

  /** The job runs for an hour, unless it is stopped. @returns {Promise<string>} Its id. */
  async start() {
    await this.type({time: '1h'});
    await this.press('Start');
    await becomes(() => this.page.evaluate(() => location.hash), /^#[0-9a-f]+$/);
    return this.page.evaluate(() => location.hash.slice(1));
  }

  async change() {
    await this.press('Change and solve again');
    await this.sees('.verdict', /^Ready/);
    await this.settled();
  }
}
