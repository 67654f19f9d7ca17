import { h } from '../dom.js';
import { blank, css, keepDrawn, mix, themed } from './canvas.js';
import { cellCursor } from './cursor.js';

/** @import { Cells } from './cells.js' */
/** @typedef {'values' | 'shapes' | 'origins'} Look colours by value, the same with a shape by origin, or colours by origin */

const TALLEST_REM = 30;

/** Cells without a shape are stretched to keep a map's width over its height within these. */
const NARROWEST = 0.6;
const WIDEST = 3;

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
  const canvas = h('canvas', { role: 'application', ariaLabel });
  const cursor = h('i', 'cursor');
  const element = h('div', 'heat-map', canvas, cursor);
  const aspect = look === 'shapes' ? columns / rows : Math.min(Math.max(columns / rows, NARROWEST), WIDEST);
  element.style.aspectRatio = String(aspect);
  element.style.maxWidth = `${TALLEST_REM * aspect}rem`;

  const pick = cellCursor(canvas, cells, readout, (i, j) => {
    const [width, height] = [100 / columns, 100 / rows];
    Object.assign(cursor.style, {
      left: `${j * width}%`,
      top: `${i * height}%`,
      width: `${width}%`,
      height: `${height}%`,
    });
  });
  canvas.onpointermove = canvas.onpointerdown = ({ offsetX, offsetY }) =>
    pick((offsetY / canvas.clientHeight) * rows, (offsetX / canvas.clientWidth) * columns);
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
      if (look === 'shapes') shape(pen, origin, cells.move(i, j), [x, y, width - 1, height - 1], ink);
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
 * @param {number} move from 0 to 1, which sets the corner's size
 * @param {[x: number, y: number, width: number, height: number]} box
 * @param {string} ink
 */
function shape(pen, origin, move, [x, y, width, height], ink) {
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
    const corner = width * (0.18 + 0.35 * move);
    pen.moveTo(x + width - corner, y);
    pen.lineTo(x + width, y);
    pen.lineTo(x + width, y + corner);
  }
  pen.fill();
}
