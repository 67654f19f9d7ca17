import { events, get, isLive, Refusal } from '../api.js';

/** @import { HistoryPoint, Job } from '../types.js' */

const RECONNECT_MS = 2000;

/**
 * Yields a job and its history as they change, up to its end. It outlasts a restart of the service.
 *
 * @param {Job} job
 * @param {AbortSignal} signal
 * @returns {AsyncGenerator<{job: Job, history: HistoryPoint[], connected: boolean}>}
 */
export async function* follow(job, signal) {
  while (isLive(job)) {
    /** @type {HistoryPoint[]} */
    const history = [];
    try {
      for await (job of events(job.id, signal)) {
        await extend(history, job.id, signal);
        yield { job, history, connected: true };
      }
    } catch (error) {
      if (signal.aborted || (error instanceof Refusal && Number(error.status) < 500)) throw error;
      yield { job, history, connected: false };
    }
    if (isLive(job)) await new Promise((resolve) => setTimeout(resolve, RECONNECT_MS));
  }
  // Read afresh, since a run thins its history and its stored iterates as it goes.
  yield { job, history: await extend([], job.id, signal), connected: true };
}

/**
 * @param {HistoryPoint[]} history
 * @param {string} id
 * @param {AbortSignal} signal
 */
async function extend(history, id, signal) {
  for (let more = true; more;) {
    /** @type {{items: HistoryPoint[], next: number | null}} */
    const page = await get(`/jobs/${id}/iterates?limit=10000&after=${history.at(-1)?.iteration ?? -1}`, signal);
    history.push(...page.items);
    more = page.next !== null;
  }
  return history;
}
