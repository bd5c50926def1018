// The files of a draft, and how they are sent. The node keeps nothing of them, so each reading sends them again.
import {callForJson, randomId} from '../requests.js';

/** @import {Reading} from '../api.js' */

/**
 * @typedef {object} Source A copy of a file, as a browser refuses to send one that was saved again since it was chosen.
 * @property {string} id Tells it from another of the same name.
 * @property {string} name
 * @property {Uint8Array<ArrayBuffer>} bytes
 *
 * @typedef {object} Upload
 * @property {Source[]} sources
 * @property {[string, string][]} fields
 * @property {string[]} [unusedColumns] These are not sent, but only a reading shows which roles they must be denied.
 */

/** The node's limit. A browser would report its refusal of more as a lost connection. */
const MOST_UPLOAD_MEGABYTES = 64;

/** @param {File} file @returns {Promise<Source>} */
export async function sourceOf(file) {
  if (file.size >= MOST_UPLOAD_MEGABYTES * 2 ** 20) throw new Error(`is over the limit of ${MOST_UPLOAD_MEGABYTES} MB`);
  const content = await file.arrayBuffer().catch(() => {
    throw new Error('is not a file that can be read');
  });
  return {id: randomId(), name: file.name, bytes: new Uint8Array(content)};
}

/** The same for two uploads that one reading serves. @param {Upload} upload */
export const signatureOf = upload => JSON.stringify({...upload, sources: upload.sources.map(source => source.id)});

/** @param {Upload} upload */
export function formDataOf({sources, fields}) {
  const form = new FormData();
  sources.forEach(({name, bytes}) => form.append('file', new Blob([bytes]), name));
  fields.filter(([, value]) => value !== '').forEach(([name, value]) => form.append(name, value));
  return form;
}

/** @param {Upload} upload @param {AbortSignal} [signal] @returns {Promise<Reading>} */
export const read = (upload, signal) => callForJson('v1/readings', {method: 'POST', body: formDataOf(upload), signal});
