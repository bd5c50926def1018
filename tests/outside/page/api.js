// Asks the node directly, to set a case up and to see what the page has really done.
import assert from 'node:assert/strict';
import {eventually} from './waiting.js';

/** @import {Job} from '../../../src/CBLP.Node/Page/api.js' */

/**
 * @typedef {object} ProblemFile
 * @property {string} [name]
 * @property {{length?: string, mass?: string}} [units]
 * @property {{id?: string, radius: number, height: number, mass: number, position?: {x: number, y: number}}[]} objects
 * @property {{shape: string, keepOut?: Record<string, unknown>[], [key: string]: unknown}} container
 * @property {string} objective
 */

/** Discs of unlike sizes, which no search is done with at once. @param {number} count @returns {ProblemFile} */
export const discs = count => ({
  name: 'discs',
  units: {length: 'mm'},
  container: {shape: 'cylinder', shelves: [1]},
  objective: 'radius',
  objects: Array.from({length: count}, (_, index) =>
    ({id: `disc ${index + 1}`, radius: index + 1, height: 1, mass: 1})),
});

export class Api {
  /** @param {string} url */
  constructor(url) {
    this.url = url;
  }

  /** @template T @param {string} method @param {string} path @param {unknown} [body] @returns {Promise<T>} */
  async call(method, path, body) {
    const headers = {'Content-Type': 'application/json'};
    const answer = await fetch(`${this.url}v1/${path}`, {method, headers, body: JSON.stringify(body)});
    const json = await answer.json();
    assert.ok(answer.ok, json.detail);
    return json;
  }

  /** @returns {Promise<Job[]>} */
  jobs() {
    return this.call('GET', 'jobs');
  }

  /** @param {string} id @returns {Promise<Job>} */
  job(id) {
    return this.call('GET', `jobs/${id}`);
  }

  /** @param {string} id @returns {Promise<ProblemFile & Record<string, unknown>>} */
  problem(id) {
    return this.call('GET', `jobs/${id}/problem`);
  }

  /** @param {string} id @param {(job: Job) => unknown} holds */
  until(id, holds) {
    return eventually(async () => {
      const job = await this.job(id);
      assert.ok(holds(job), JSON.stringify(job));
      return job;
    });
  }

  /** A job that has ended at its first layout. @param {string} id @param {object} problem */
  async solved(id, problem) {
    await this.call('PUT', `jobs/${id}`, {problem, seconds: 3600, stopAt: 1e20, seed: 1});
    return this.until(id, job => job.state === 'finished');
  }

  /** Stops a job once it has a layout. @param {string} id */
  async stopWithLayout(id) {
    await this.until(id, job => job.value !== null);
    await this.call('POST', `jobs/${id}/cancel`);
  }

  async deleteAll() {
    for (const {id} of await this.jobs()) {
      await this.call('POST', `jobs/${id}/cancel`);
      await this.call('DELETE', `jobs/${id}`);
    }
  }
}
