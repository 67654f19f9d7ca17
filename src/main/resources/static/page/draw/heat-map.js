import { h } from '../dom.js';
import { ARROWS, blank, css, keepDrawn, mix, themed } from './canvas.js';

/** @import { Cells } from './cells.js' */
/** @typedef {'values' | 'shapes' | 'origins'} Look colours by value, the same with a shape by origin, or colours by origin */

const TALLEST_REM = 30;
const FADED = 0.78;
const MARK_PIXELS = 5;

/**
 * A matrix on a canvas. The pointer and the arrow keys pick a cell to describe.
 *
 * @param {Cells} cells
 * @param {Look} look
 * @param {HTMLElement} readout
 * @param {AbortSignal} signal
 */
export function heatMap(cells, look, readout, signal) {
  const [rows, columns] = [cells.rowLabels.length, cells.columnLabels.length];
  const ariaLabel = `Map of the cells' ${look === 'origins' ? look : 'values'}. The arrow keys read them.`;
  const canvas = h('canvas', { tabIndex: 0, role: 'application', ariaLabel });
  const cursor = h('i', { className: 'cursor', hidden: true });
  const element = h('div', 'heat-map', canvas, cursor);
  const aspect = Math.min(Math.max(columns / rows, look === 'shapes' ? 0 : 0.6), look === 'shapes' ? Infinity : 3);
  element.style.aspectRatio = String(aspect);
  element.style.maxWidth = `${TALLEST_REM * aspect}rem`;
  let [i, j] = [0, 0];

  /**
   * @param {number} row
   * @param {number} column
   */
  function pick(row, column) {
    i = Math.min(Math.max(Math.floor(row), 0), rows - 1);
    j = Math.min(Math.max(Math.floor(column), 0), columns - 1);
    readout.textContent = cells.describe(i, j);
    const [width, height] = [100 / columns, 100 / rows];
    Object.assign(cursor.style, {
      left: `${j * width}%`,
      top: `${i * height}%`,
      width: `${width}%`,
      height: `${height}%`,
    });
    cursor.hidden = false;
  }

  canvas.onpointermove = canvas.onpointerdown = ({ offsetX, offsetY }) =>
    pick((offsetY / canvas.clientHeight) * rows, (offsetX / canvas.clientWidth) * columns);
  canvas.onpointerleave = canvas.onblur = () => (cursor.hidden = true);
  canvas.onfocus = () => pick(i, j);
  canvas.onkeydown = (event) => {
    const move = ARROWS[event.key];
    if (!move) return;
    event.preventDefault();
    pick(i + move[1], j + move[0]);
  };
  keepDrawn(element, () => paint(canvas, cells, look), signal);
  return element;
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Cells} cells
 * @param {Look} look
 */
function paint(canvas, cells, look) {
  const pen = blank(canvas);
  const xs = edges(canvas.clientWidth, cells.columnLabels.length);
  const ys = edges(canvas.clientHeight, cells.rowLabels.length);
  const [paper, ink] = [themed('card'), css(themed('ink'))];
  const byValue = cells.palette();
  const byOrigin = { given: themed('given'), filled: themed('filled'), moved: themed('negative'), unknown: paper };
  cells.values.forEach((line, i) =>
    line.forEach((_, j) => {
      const origin = cells.origin(i, j);
      const colour = look === 'origins' ? byOrigin[origin] : byValue(i, j);
      const [x, y, width, height] = [xs[j], ys[i], xs[j + 1] - xs[j], ys[i + 1] - ys[i]];
      pen.fillStyle = css(cells.aside(i, j) ? mix(colour, paper, FADED) : colour);
      if (look === 'shapes') shape(pen, origin, [x, y, width - 1, height - 1], ink);
      else pen.fillRect(x, y, width, height);
    }),
  );
  pen.fillStyle = css(themed('bad'));
  cells.markedRows.forEach((marked, i) => marked && pen.fillRect(0, ys[i], MARK_PIXELS, ys[i + 1] - ys[i]));
  cells.markedColumns.forEach((marked, j) => marked && pen.fillRect(xs[j], 0, xs[j + 1] - xs[j], MARK_PIXELS));
}

/**
 * Where cells begin and end, on whole device pixels so that no seams show.
 *
 * @param {number} length
 * @param {number} count
 */
function edges(length, count) {
  return Array.from(
    { length: count + 1 },
    (_, k) => Math.round(((k * length) / count) * devicePixelRatio) / devicePixelRatio,
  );
}

/**
 * A square for a given cell, with a dark corner if it moved; a disc for a filled one, and a dot for an unknown one.
 *
 * @param {CanvasRenderingContext2D} pen
 * @param {import('./cells.js').Origin} origin
 * @param {[x: number, y: number, width: number, height: number]} box
 * @param {string} ink
 */
function shape(pen, origin, [x, y, width, height], ink) {
  pen.beginPath();
  if (origin === 'filled' || origin === 'unknown') {
    pen.arc(
      x + width / 2,
      y + height / 2,
      Math.min(width, height) * (origin === 'filled' ? 0.42 : 0.15),
      0,
      2 * Math.PI,
    );
  } else {
    pen.fillRect(x, y, width, height);
  }
  if (origin === 'moved') {
    pen.fillStyle = ink;
    pen.moveTo(x + width * 0.62, y);
    pen.lineTo(x + width, y);
    pen.lineTo(x + width, y + height * 0.38);
  }
  pen.fill();
}
