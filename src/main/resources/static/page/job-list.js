import { get, isLive, Refusal } from './api.js';
import { badge, button, byId, fill, h } from './dom.js';
import { KINDS } from './kinds.js';

/** @import { Job } from './types.js' */

const PAGE = 15;
const LIVE_REFRESH_MS = 2000;
const IDLE_REFRESH_MS = 15_000;

const list = h('ol');
const note = h('p', 'hint');
const more = button('Show more', showMore, 'quiet');
let limit = PAGE;
let shown = '';
let timer = 0;

more.hidden = true;
byId('jobs', HTMLElement).append(list, note, more);

function showMore() {
  limit += 2 * PAGE;
  return refreshJobs();
}

/** @param {string} instant */
function when(instant) {
  const date = new Date(instant);
  return date.toDateString() === new Date().toDateString()
    ? date.toLocaleTimeString([], { hour: '2-digit', minute: '2-digit' })
    : date.toLocaleDateString([], { day: 'numeric', month: 'short' });
}

/** @param {Job} job */
function item(job) {
  const hash = `#/jobs/${job.id}`;
  const link = h(
    'a',
    { href: hash, ariaCurrent: location.hash === hash ? 'page' : null },
    h('span', 'name', job.name ?? KINDS[job.constraint].title),
    badge(job.status),
    h('time', { dateTime: job.createdAt }, when(job.createdAt)),
  );
  return h('li', {}, link);
}

/** @param {Job[]} jobs */
function show(jobs) {
  const state = JSON.stringify([location.hash, jobs.map((job) => [job.id, job.status])]);
  if (state === shown) return;
  shown = state;
  const focused = [...list.querySelectorAll('a')].find((link) => link === document.activeElement)?.hash;
  fill(list, ...jobs.map(item));
  [...list.querySelectorAll('a')].find((link) => link.hash === focused)?.focus();
}

/** @param {number} milliseconds */
function refreshAfter(milliseconds) {
  clearTimeout(timer);
  timer = setTimeout(() => (document.hidden ? refreshAfter(milliseconds) : refreshJobs()), milliseconds);
}

/** Brings the list up to date, and keeps it so. */
export async function refreshJobs() {
  clearTimeout(timer);
  try {
    /** @type {{items: Job[], next: string | null}} */
    const page = await get(`/jobs?limit=${limit}`);
    show(page.items);
    note.textContent = page.items.length ? '' : 'What you solve is listed here, and kept until you delete it.';
    more.hidden = !page.next || page.items.length < limit;
    refreshAfter(page.items.some(isLive) ? LIVE_REFRESH_MS : IDLE_REFRESH_MS);
  } catch (error) {
    const locked = error instanceof Refusal && error.status === 401;
    note.textContent = locked ? 'Enter a key to see its jobs.' : 'The service does not answer.';
    if (locked) show([]);
    else refreshAfter(LIVE_REFRESH_MS);
  }
}
