// Keeps the drafts of a browser tab over a reload, and asks before the tab is closed on something that was typed.
import {state, update} from '../state.js';
import {holdsWork} from './draft.js';
import {draftOnShow} from './drafts.js';

/** @import {Draft} from './draft.js' */

/** Raise its number when a draft changes its form, so that a new page does not read an old one. */
const KEY = `cblp drafts 1 ${location.pathname}`;

/** A browser keeps about five million characters for a tab. */
const MOST_BYTES_KEPT = 3_000_000;

/** @param {string} key @param {unknown} value */
function encoded(key, value) {
  if (key === 'undo') return null;
  if (!(value instanceof Uint8Array)) return value;
  if (value.length > MOST_BYTES_KEPT) throw new RangeError('The file is too large to be kept.');
  return {base64: btoa(Array.from(value, byte => String.fromCharCode(byte)).join(''))};
}

/** @param {string} key @param {{base64?: unknown} | null} value */
const decoded = (key, value) => key === 'bytes' && typeof value?.base64 === 'string'
  ? Uint8Array.from(atob(value.base64), letter => letter.charCodeAt(0))
  : value;

/** @returns {boolean} False if the browser has no room for them, or keeps nothing. */
function trySave() {
  try {
    sessionStorage.removeItem(KEY);
    sessionStorage.setItem(KEY, JSON.stringify(state.drafts, encoded));
    return true;
  } catch {
    return false;
  }
}

/** @returns {Record<string, Draft>} */
function load() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? '{}', decoded);
  } catch {
    return {};
  }
}

export function keepDraftsOverReload() {
  update({drafts: load()});

  // A phone may drop a hidden tab with no further event.
  document.addEventListener('visibilitychange', () => document.hidden && trySave());
  addEventListener('beforeunload', leaving => {
    const isKept = trySave();
    const atRisk = isKept ? [draftOnShow()] : Object.values(state.drafts);
    if (atRisk.some(draft => draft && holdsWork(draft))) leaving.preventDefault();
  });
}
