import { button, card, h } from '../dom.js';
import { aligned, centred } from './align.js';
import { keepDrawn, onArrows } from './canvas.js';
import { drawScene } from './scene.js';
import { timeline } from './timeline.js';

/** @import { Matrix, Overview, Problem } from '../types.js' */
/** @import { Point } from './align.js' */
/** @import { Camera, Scene } from './scene.js' */

const MOST_LABELLED = 40;
const RADIANS_PER_PIXEL = 0.01;
const PIXELS_PER_KEY = 12;
const ZOOM_STEP = 1.3;

/** An iterate with more coordinates than this would be too slow to fetch and parse while the slider moves. */
const MOST_REPLAYED_NUMBERS = 200_000;

/**
 * The points, over their reference if there is one, with a slider through the stored iterates.
 *
 * @param {Overview} overview
 * @param {Matrix} answer
 * @param {number[]} stored the iterations that can be fetched
 * @param {AbortSignal} signal
 */
export function pointsCard(overview, answer, stored, signal) {
  const { result } = overview;
  const scene = sceneOf(overview, answer);
  const camera = scene.flat ? { yaw: 0, pitch: 0, zoom: 1 } : { yaw: 0.35, pitch: 0.25, zoom: 1 };
  const canvas = h('canvas', { role: 'img', ariaLabel: `The ${answer.length} points` });
  let points = scene.answer;
  let frame = 0;

  /** @param {Point[]} [next] */
  function redraw(next = points) {
    points = next;
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => drawScene(canvas, scene, points, camera));
  }

  /**
   * @param {string} sign
   * @param {string} ariaLabel
   * @param {number} factor
   */
  function zoom(sign, ariaLabel, factor) {
    const magnify = () => {
      camera.zoom *= factor;
      redraw();
    };
    return Object.assign(button(sign, magnify), { ariaLabel });
  }

  if (!scene.flat) letTurn(canvas, camera, redraw);
  keepDrawn(canvas, () => redraw(), signal);
  const dimension = result.rank ?? answer[0].length;
  const replayable = stored.length > 1 && answer.length * dimension <= MOST_REPLAYED_NUMBERS;
  const part = dimension > 3 ? `The first 3 of ${dimension} dimensions. ` : '';
  return card(
    'The points',
    'points',
    !scene.flat && h('p', 'aside hint', `${part}Drag, or use the arrow keys, to turn them.`),
    h('div', 'stage', canvas, h('div', 'zoom', zoom('+', 'Zoom in', ZOOM_STEP), zoom('−', 'Zoom out', 1 / ZOOM_STEP))),
    replayable && timeline(result.id, stored, scene.answer, redraw, signal),
    legend(scene),
  );
}

/**
 * @param {Overview} overview
 * @param {Matrix} points
 * @returns {Scene}
 */
function sceneOf({ problem, result }, points) {
  const answer = centred(points);
  const remarks = [...(result.warnings ?? []).filter(({ code }) => code === 'undetermined'), result.conflict];
  return {
    answer,
    reference: problem.reference ? aligned(centred(problem.reference), answer) : null,
    bonds: backbone(problem),
    labels: points.length <= MOST_LABELLED ? (problem.labels ?? []) : [],
    anchors: new Set(problem.anchors?.map((anchor) => anchor.point)),
    doubtful: new Set(remarks.flatMap((remark) => remark?.rows ?? [])),
    flat: points[0].length < 3,
  };
}

/**
 * The links between successive α-carbons of each chain.
 *
 * @param {Problem} problem
 * @returns {[number, number][]}
 */
function backbone({ atomRecords = [] }) {
  const carbons = [...atomRecords.keys()].filter((k) => atomRecords[k].name === 'CA' && !atomRecords[k].hetero);
  /** @type {[number, number][]} */
  const links = carbons.slice(1).map((to, k) => [carbons[k], to]);
  return links.filter(([from, to]) => atomRecords[from].chain === atomRecords[to].chain);
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Camera} camera
 * @param {() => void} redraw
 */
function letTurn(canvas, camera, redraw) {
  const turn = (/** @type {number} */ right, /** @type {number} */ down) => {
    camera.yaw += right * RADIANS_PER_PIXEL;
    camera.pitch += down * RADIANS_PER_PIXEL;
    redraw();
  };
  Object.assign(canvas, { role: 'application', className: 'turnable' });
  canvas.onpointerdown = (event) => canvas.setPointerCapture(event.pointerId);
  canvas.onpointermove = (event) => canvas.hasPointerCapture(event.pointerId) && turn(event.movementX, event.movementY);
  onArrows(canvas, (right, down) => turn(right * PIXELS_PER_KEY, down * PIXELS_PER_KEY));
}

/** @param {Scene} scene */
function legend({ reference, bonds, anchors, doubtful, flat }) {
  const key = (/** @type {string} */ look, /** @type {string} */ words) => h('span', {}, h('i', look), words);
  return h(
    'div',
    'legend',
    flat ? key('found', 'found') : key('chain', 'found, first to last'),
    reference && key(bonds.length ? 'trace' : 'true', 'true'),
    anchors.size > 0 && key('anchor', 'anchor'),
    doubtful.size > 0 && key('doubtful', 'in doubt'),
  );
}
