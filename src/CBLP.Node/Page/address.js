// What an address shows: #ID a job, #/new a new draft, #/change/ID a draft made from a job, and none the latest job.

/**
 * @typedef {{kind: 'latest'} | {kind: 'job', id: string} | DraftAddress} Address
 * @typedef {{kind: 'draft', parentId: string | null}} DraftAddress
 */

/** @type {DraftAddress} */
export const NEW_DRAFT = {kind: 'draft', parentId: null};

/** @param {string} id @returns {Address} */
export const jobAddress = id => ({kind: 'job', id});

/** @param {string} parentId @returns {DraftAddress} */
export const changeAddress = parentId => ({kind: 'draft', parentId});

/** @param {Address} address */
export function hashOf(address) {
  if (address.kind === 'latest') return '#';
  if (address.kind === 'job') return `#${address.id}`;
  return address.parentId === null ? '#/new' : `#/change/${address.parentId}`;
}

/** @param {string} hash @returns {Address} */
export function addressAt(hash) {
  if (hash === '' || hash === '#') return {kind: 'latest'};
  if (hash === hashOf(NEW_DRAFT)) return NEW_DRAFT;
  const parentId = /^#\/change\/([a-z0-9-]+)$/.exec(hash)?.[1];
  return parentId ? changeAddress(parentId) : jobAddress(hash.slice(1));
}
