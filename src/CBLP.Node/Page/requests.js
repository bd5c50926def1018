// Calls the node's public routes.

/** A request that failed, with a message for the user. */
export class RequestError extends Error {
  /** @param {string} message @param {number | null} status Null if there was no answer. */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/** A proxy or the node itself answers so while no node can serve. */
const AWAY_STATUSES = [null, 502, 503, 504];

/** Whether a failure says nothing of the request, so that the same one may succeed later. @param {unknown} failure */
export const isOutage = failure => failure instanceof RequestError && AWAY_STATUSES.includes(failure.status);

/** @param {unknown} failure */
export const causeOf = failure => failure instanceof Error ? failure.message : String(failure);

/** An address that was opened with a password in it cannot be the base of a request. @param {string} path */
export const addressOf = path => location.origin + location.pathname + path;

/** @param {string} id */
export const jobPath = id => `v1/jobs/${encodeURIComponent(id)}`;

/** @returns {never} */
function failUnanswered() {
  throw new RequestError('the node does not answer; check that cblp is running', null);
}

/** @param {string} path @param {RequestInit} [request] @throws {RequestError} */
async function call(path, request) {
  const answer = await fetch(addressOf(path), request).catch(failUnanswered);
  if (answer.ok) return answer;
  const refusal = await answer.json().catch(() => null);
  throw new RequestError(refusal?.detail ?? `the node answers with status ${answer.status}`, answer.status);
}

/** @template T @param {string} path @param {RequestInit} [request] @returns {Promise<T>} */
export const callForJson = async (path, request) => (await call(path, request)).json().catch(failUnanswered);

/** @param {string} path @param {RequestInit} [request] */
export const callForText = async (path, request) => (await call(path, request)).text().catch(failUnanswered);

/** Runs a plain script of the node's. @param {string} path */
export const loadScript = path => new Promise((onload, onerror) =>
  document.head.append(Object.assign(document.createElement('script'), {src: addressOf(path), onload, onerror})))
  .catch(failUnanswered);

/** @param {string} method @param {unknown} body @param {Record<string, string>} [headers] @returns {RequestInit} */
export const withJson = (method, body, headers) =>
  ({method, body: JSON.stringify(body), headers: {'Content-Type': 'application/json', ...headers}});

/** crypto.randomUUID is missing where the page is served over plain HTTP to another device. */
export function randomId() {
  const bytes = crypto.getRandomValues(new Uint8Array(6));
  return Array.from(bytes, byte => byte.toString(16).padStart(2, '0')).join('');
}
