import { get } from '../api.js';
import { button, errorNotice, fill, h } from '../dom.js';
import { count } from '../numbers.js';
import { aligned, centred, pointOf } from './align.js';

/** @import { Point } from './align.js' */

const PLAY_MS = 6000;
const MOST_FRAMES = 120;

/**
 * A slider and a play button over a job's stored iterates. Each is fetched when first needed, and turned to lie on the
 * answer, so that what moves is the shape and not its frame.
 *
 * @param {string} id
 * @param {number[]} stored
 * @param {Point[]} answer
 * @param {(points: Point[]) => void} show
 * @param {AbortSignal} signal
 */
export function timeline(id, stored, answer, show, signal) {
  const stride = Math.ceil(stored.length / MOST_FRAMES);
  const iterations = stored.filter((_, k) => (stored.length - 1 - k) % stride === 0);
  const last = iterations.length - 1;
  const slider = h('input', { type: 'range', min: '0', max: String(last), ariaLabel: 'Iterate' });
  const label = h('output', 'hint');
  const trouble = h('div');
  const play = button('Play', () => (playing ? stop() : start()));
  /** @type {Map<number, Promise<Point[]>>} */
  const frames = new Map();
  let playing = 0;
  let wanted = last;

  /** @param {number} index */
  function frame(index) {
    const load = async () => {
      /** @type {{points?: number[][]}} */
      const { points } = await get(`/jobs/${id}/iterates/${iterations[index]}`, signal);
      if (!points) throw new Error('This iterate was stored without its points.');
      return aligned(centred(points), answer);
    };
    const points = frames.get(index) ?? load();
    frames.set(index, points);
    return points;
  }

  /** @param {number} position between two frames, it shows a blend of them */
  async function seek(position) {
    wanted = position;
    slider.value = String(Math.round(position));
    label.value = slider.ariaValueText = `Iteration ${count(iterations[Math.round(position)])}`;
    try {
      const [from, to] = await Promise.all([frame(Math.floor(position)), frame(Math.ceil(position))]);
      const share = position % 1;
      if (wanted === position)
        show(from.map((point, k) => pointOf((axis) => point[axis] + share * (to[k][axis] - point[axis]))));
      fill(trouble);
    } catch (error) {
      frames.clear();
      stop();
      fill(trouble, errorNotice(error));
    }
  }

  function stop() {
    playing = 0;
    play.textContent = 'Play';
  }

  async function start() {
    const run = (playing = performance.now());
    play.textContent = 'Pause';
    for (let position = wanted < last ? wanted : 0; playing === run && !signal.aborted;) {
      await seek(position);
      if (position === last) return stop();
      const before = performance.now();
      await new Promise(requestAnimationFrame);
      position = Math.min(last, position + (last * Math.max(16, performance.now() - before)) / PLAY_MS);
    }
  }

  slider.oninput = () => {
    stop();
    seek(slider.valueAsNumber);
  };
  frames.set(last, Promise.resolve(answer));
  seek(last);
  return h('div', {}, h('div', 'timeline', play, slider, label), trouble);
}
