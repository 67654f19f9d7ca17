import uPlot from '../../webjars/uplot/dist/uPlot.esm.js';
import { card, fill, h } from '../dom.js';
import { brief, count } from '../numbers.js';
import { css, keepDrawn, themed } from './canvas.js';

/** @import { Progress } from '../types.js' */

const HEIGHT = 230;
const STAGE_COLOURS = ['positive', 'negative', 'green', 'violet'];

/** A residual of 0 has no logarithm, and is drawn here. */
const FLOOR = 1e-17;

/** @type {Record<string, string>} */
const STAGES = { 'douglas-rachford': 'Douglas–Rachford', 'cyclic-douglas-rachford': 'Cyclic Douglas–Rachford' };

/** @param {string} stage */
export function stageTitle(stage) {
  return STAGES[stage] ?? stage.charAt(0).toUpperCase() + stage.slice(1).replaceAll('-', ' ');
}

/**
 * The residual against the iteration, on a logarithmic scale, with a line for each stage.
 *
 * @param {AbortSignal} signal
 */
export function convergenceCard(signal) {
  const place = h('div', { className: 'plot', role: 'img', ariaLabel: 'Plot of the residual against the iteration' });
  const legend = h('div', 'legend');
  const readout = h('p', 'aside hint');
  /** @type {Progress[]} */
  let points = [];
  /** @type {string[]} */
  let stages = [];
  /** @type {uPlot | undefined} */
  let plot;

  /** @returns {uPlot.AlignedData} */
  function data() {
    const height = (/** @type {Progress} */ point) => Math.log10(Math.max(point.residual ?? 0, FLOOR));
    const lines = stages.map((stage) => points.map((point) => (point.stage === stage ? height(point) : null)));
    return [points.map((point) => point.iteration), ...lines];
  }

  function rebuild() {
    plot?.destroy();
    const colours = stages.map((_, k) => css(themed(STAGE_COLOURS[k % STAGE_COLOURS.length])));
    const describe = (/** @type {Progress | undefined} */ point) =>
      fill(readout, point ? `${brief(point.residual ?? 0)} at ${count(point.iteration)}` : 'residual by iteration');
    plot = new uPlot(
      options(place.clientWidth, colours, (index) => describe(points[index])),
      data(),
      place,
    );
    fill(legend, ...stages.map((stage, k) => key(stage, colours[k])));
    describe(undefined);
  }

  /**
   * @param {Progress[]} history
   * @param {Progress | null} latest where a live job stands, which may be ahead of its history
   */
  function update(history, latest) {
    const ahead = latest && latest.iteration > (history.at(-1)?.iteration ?? -1) ? [latest] : [];
    points = [...history, ...ahead].filter((point) => point.residual !== null);
    const now = [...new Set(points.map((point) => point.stage))];
    const same = String(now) === String(stages);
    stages = now;
    if (same) plot?.setData(data());
    else if (plot) rebuild();
  }

  keepDrawn(place, rebuild, signal);
  signal.addEventListener('abort', () => plot?.destroy());
  return { element: card('Convergence', 'convergence', readout, place, legend), update };
}

/**
 * @param {string} stage
 * @param {string} colour
 */
function key(stage, colour) {
  const swatch = h('i', 'line');
  swatch.style.background = colour;
  return h('span', {}, swatch, stageTitle(stage));
}

/**
 * @param {number} width
 * @param {string[]} colours one for each line
 * @param {(index: number) => void} onPoint called with −1 when the pointer leaves
 * @returns {uPlot.Options}
 */
function options(width, colours, onPoint) {
  const wholeSteps = Array.from({ length: 10 }, (_, power) => [1, 2, 5].map((step) => step * 10 ** power)).flat();
  const axis = {
    stroke: css(themed('muted')),
    font: `11px ${getComputedStyle(document.body).fontFamily}`,
    grid: { stroke: css(themed('line')), width: 1 },
    ticks: { show: false },
    incrs: wholeSteps,
  };
  return {
    width,
    height: HEIGHT,
    padding: [8, 14, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false } },
    scales: {
      x: { time: false },
      y: { range: (_, least, most) => decades(least ?? -8, most ?? 0) },
    },
    axes: [
      { ...axis, size: 26, space: 64 },
      {
        ...axis,
        size: 48,
        space: 26,
        values: (_, powers) => powers.map((power) => (Math.abs(power) > 2 ? `1e${brief(power)}` : String(10 ** power))),
      },
    ],
    series: [
      {},
      ...colours.map((stroke) => ({ stroke, width: 2, points: { size: 5, fill: stroke, filter: loneOrAll } })),
    ],
    hooks: { setCursor: [(plot) => onPoint(plot.cursor.idx ?? -1)] },
  };
}

/**
 * @param {number} least
 * @param {number} most
 * @returns {[number, number]} the whole powers of ten around them
 */
function decades(least, most) {
  return [Math.min(Math.floor(least), Math.ceil(most) - 1), Math.ceil(most)];
}

/**
 * The points to mark: all where they are far apart, and else those that no line reaches.
 *
 * @param {uPlot} plot
 * @param {number} series
 * @param {boolean} roomy
 */
function loneOrAll(plot, series, roomy) {
  const line = [...plot.data[series]];
  const empty = (/** @type {number} */ k) => typeof line[k] !== 'number';
  return roomy ? null : [...line.keys()].filter((k) => !empty(k) && empty(k - 1) && empty(k + 1));
}
