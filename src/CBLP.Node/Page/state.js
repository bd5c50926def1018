// The page's one state. It is never changed in place, and all that is on show is drawn from it.
// What belongs to one thing is kept inside that thing, and so ends with it: a choice in its table, a table in its
// draft, and an answer or a failure in the visit to one address.
import {addressAt, hashOf} from './address.js';
import {causeOf, isOutage} from './requests.js';

/**
 * @import {Cluster, Job, JobSummary, Reading} from './api.js'
 * @import {Address} from './address.js'
 * @import {Draft} from './draft/draft.js'
 * @import {Editing} from './edit/editing.js'
 */

/**
 * @typedef {object} State
 * @property {Visit} visit
 * @property {Record<string, Draft>} drafts Those that are not started, by the hashes of their addresses.
 * @property {Record<string, Draft>} started Those that this page has made jobs of, by the jobs' keys.
 * @property {Job[] | null} clusterJobs Null until the node has listed them.
 * @property {Job[] | null} localJobs Likewise, those of `cblp solve`.
 * @property {Record<string, JobSummary & Pick<Job, 'value' | 'ended'>>} summaries By the jobs' keys, each as of that value.
 * @property {number} mostListed How many jobs the list shows.
 * @property {{name: string, tag: string, state: string}} filter Which jobs it shows. An empty part admits all.
 * @property {string | null} listNote What the last action on the list did.
 * @property {Cluster | null} cluster
 * @property {string | null} outage Why the list is not up to date.
 * @property {number} intakes How many drops and pastes are being looked at.
 *
 * @typedef {object} Visit What lasts only while one address is on show.
 * @property {number} number Tells it from the visits before.
 * @property {Address} address
 * @property {boolean} isLookedUp Whether the jobs have been listed since it began.
 * @property {Trouble | null} trouble The last action, if it failed.
 * @property {boolean} isActing Whether an action is under way, or has only just ended.
 * @property {Trouble[]} refusals The files of the last drop that were not taken.
 * @property {Answer | null} answer
 * @property {{request: string, trouble: Trouble} | null} unanswered The last request for a reading, if it failed.
 * @property {string | null} newName What is typed while a job is being renamed.
 * @property {{priority: string, tags: string} | null} labels What is typed while its priority and tags are set.
 * @property {string} layout The number of the alternative or the case that the downloads are of; empty for the whole.
 * @property {{vary: string, alternatives: string, seconds: string, id: string} | null} variants The form for a study.
 * @property {string} moreSeconds What Extend would add.
 * @property {Editing | null} editing The layout of the job on show, while it is edited by hand.
 *
 * @typedef {object} Answer The node's latest reading of the draft on show.
 * @property {string} request Tells whether the draft has changed since.
 * @property {string} sheetKey Tells whether it is of the same sheet, at least.
 * @property {Reading} reading
 *
 * @typedef {{text: string, whenBack: string | null}} Trouble With what to say instead once an outage is over.
 */

export const JOBS_AT_ONCE = 50;

/** @param {number} number @returns {Visit} */
const newVisit = number => ({
  number,
  address: addressAt(location.hash),
  isLookedUp: false,
  trouble: null,
  isActing: false,
  refusals: [],
  answer: null,
  unanswered: null,
  newName: null,
  labels: null,
  layout: '',
  variants: null,
  moreSeconds: '60',
  editing: null,
});

/** @type {State} */
export let state = {
  visit: newVisit(0),
  drafts: {},
  started: {},
  clusterJobs: null,
  localJobs: null,
  summaries: {},
  mostListed: JOBS_AT_ONCE,
  filter: {name: '', tag: '', state: ''},
  listNote: null,
  cluster: null,
  outage: null,
  intakes: 0,
};

/** @type {(() => unknown)[]} */
const followers = [];

/** Calls them in order after each change. They may change the state only later. @param {(() => unknown)[]} added */
export function follow(...added) {
  followers.push(...added);
}

/** @param {Partial<State>} changes */
export function update(changes) {
  state = {...state, ...changes};
  followers.forEach(follower => follower());
}

/** @param {Partial<Visit>} changes @param {Visit} [visit] Nothing is changed if this one has ended. */
export function updateVisit(changes, visit = state.visit) {
  if (visit.number === state.visit.number) update({visit: {...state.visit, ...changes}});
}

/** Begins a visit to the address that the browser has. @param {Partial<State>} [changes] */
export const arrive = changes => update({...changes, visit: newVisit(state.visit.number + 1)});

/**
 * @param {Address} address
 * @param {Partial<State>} [changes] Made at the same moment.
 * @param {'pushState' | 'replaceState'} [step]
 */
export function goTo(address, changes = {}, step = 'pushState') {
  if (hashOf(address) === hashOf(state.visit.address)) {
    update(changes);
    return;
  }
  setHash(address, step);
  arrive(changes);
}

/** Begins no visit. @param {Address} address @param {'pushState' | 'replaceState'} step */
export const setHash = (address, step) => history[step](null, '', hashOf(address));

/** @param {string} lead Such as "Not started". @param {unknown} failure @returns {Trouble} */
export const troubleOf = (lead, failure) => ({
  text: `${lead}: ${causeOf(failure)}.`,
  whenBack: isOutage(failure) ? `${lead}: the node was away. It is back, so try again.` : null,
});

/** No message of an outage outlasts it, and a reading that it cost is asked for again. @param {Visit} visit */
export function afterOutage(visit) {
  /** @param {Trouble} trouble @returns {Trouble} */
  const past = trouble => trouble.whenBack ? {text: trouble.whenBack, whenBack: null} : trouble;
  return {
    ...visit,
    trouble: visit.trouble && past(visit.trouble),
    refusals: visit.refusals.map(past),
    unanswered: visit.unanswered?.trouble.whenBack ? null : visit.unanswered,
  };
}
