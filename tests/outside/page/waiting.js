// The cases wait for what must come, and never for a time.
import assert from 'node:assert/strict';
import {setTimeout as pause} from 'node:timers/promises';

/** Only a hang takes this long. */
export const PATIENCE_MILLISECONDS = Number(process.env.CBLP_PAGE_PATIENCE ?? 120) * 1000;

/** Repeats a check until it passes. @template T @param {() => Promise<T>} check @returns {Promise<T>} */
export async function eventually(check) {
  const end = Date.now() + PATIENCE_MILLISECONDS;
  while (true) {
    try {
      return await check();
    } catch (failure) {
      if (Date.now() > end) throw failure;
      await pause(40);
    }
  }
}

/** @param {() => Promise<unknown>} look @param {unknown} expected A pattern matches a text. */
export const becomes = (look, expected) => eventually(async () => {
  const seen = await look();
  if (expected instanceof RegExp) assert.match(String(seen), expected);
  else assert.deepEqual(seen, expected);
});
