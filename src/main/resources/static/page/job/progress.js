import { call } from '../api.js';
import { actionButton, fill, h } from '../dom.js';
import { brief, count, duration } from '../numbers.js';
import { stageTitle } from '../draw/convergence.js';
import { figureRow } from './figures.js';

/** @import { Job } from '../types.js' */

/**
 * How far a live job has come, with the button that stops it.
 *
 * @param {string} id
 * @param {HTMLElement} trouble where to say that cancelling failed
 */
export function progressPanel(id, trouble) {
  const words = h('h2');
  const bar = h('progress', { ariaLabel: 'Progress' });
  const figures = h('div');
  const stop = () => call(`/jobs/${id}/cancel`, { method: 'POST', headers: { Prefer: 'wait=10' } });
  const cancel = actionButton('Cancel, and keep the best so far', trouble, stop);
  const element = h('section', 'card verdict running', h('div', 'lead', words, cancel), bar, figures);

  /**
   * @param {Job} job
   * @param {boolean} connected
   */
  function update({ status, progress, samples }, connected) {
    const doing = status === 'queued' ? 'Waiting for a worker' : 'Solving';
    words.textContent = connected ? doing : 'The service does not answer. Trying again…';
    if (!progress) return;
    const finished = progress.samplesFinished ?? 0;
    if (samples) bar.value = finished / samples;
    fill(
      figures,
      figureRow([
        ['Stage', stageTitle(progress.stage)],
        ['Runs', samples ? `${count(finished)} of ${count(samples)}` : undefined],
        ['Iterations', count(progress.iteration)],
        ['Residual', progress.residual === null ? undefined : brief(progress.residual)],
        ['Time', duration(progress.seconds)],
      ]),
    );
  }

  return { element, update };
}
