import { blank, css, mix, themed } from './canvas.js';

/** @import { Point } from './align.js' */

/**
 * What is drawn beside the points themselves.
 *
 * @typedef {object} Scene
 * @property {Point[]} answer the final points, which set the scale
 * @property {Point[] | null} reference
 * @property {[number, number][]} bonds the links of a protein's backbone
 * @property {string[]} labels none where there are too many to read
 * @property {Set<number>} anchors
 * @property {Set<number>} doubtful the points that a warning or a conflict names
 * @property {boolean} flat
 */

/** @typedef {{yaw: number, pitch: number, zoom: number}} Camera */

const MARGIN = 28;
const SHADES = 32;
const MOST_DOTS = 8000;

/** How far the furthest points fade into the background. */
const FOG = 0.5;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Scene} scene
 * @param {Point[]} points
 * @param {Camera} camera
 */
export function drawScene(canvas, scene, points, camera) {
  const pen = blank(canvas);
  const project = projection(canvas, scene, camera);
  const radius = Math.min(5, Math.max(1.2, (scene.bonds.length ? 40 : 48) / Math.sqrt(points.length)));
  pen.lineCap = pen.lineJoin = 'round';
  if (scene.reference) drawReference(pen, scene, scene.reference.map(project), radius);
  const spots = points.map(project);
  drawPoints(pen, scene, spots, radius);
  pen.fillStyle = css(themed('ink'));
  pen.font = `11px ${getComputedStyle(canvas).fontFamily}`;
  pen.textAlign = 'center';
  scene.labels.forEach((label, k) => pen.fillText(label, spots[k][0], spots[k][1] - radius - 6));
}

/**
 * Maps a point to its place on the canvas, and its depth from 0 (nearest) to 1.
 *
 * @param {HTMLCanvasElement} canvas
 * @param {Scene} scene
 * @param {Camera} camera
 * @returns {(point: Point) => Point}
 */
function projection({ clientWidth, clientHeight }, { answer, reference, flat }, { yaw, pitch, zoom }) {
  const reach = (/** @type {(point: Point) => number} */ measure) =>
    [...answer, ...(reference ?? [])].reduce(
      (most, point) => Math.max(most, Math.abs(measure(point))),
      Number.MIN_VALUE ** 0.5,
    );
  const depth = reach((point) => Math.hypot(...point));
  const [wide, high] = flat ? [reach(([x]) => x), reach(([, y]) => y)] : [depth, 0.8 * depth];
  const scale = zoom * Math.min((clientWidth / 2 - MARGIN) / wide, (clientHeight / 2 - (flat ? MARGIN : 0)) / high);
  const [cosYaw, sinYaw, cosPitch, sinPitch] = [Math.cos(yaw), Math.sin(yaw), Math.cos(pitch), Math.sin(pitch)];
  return ([x, y, z]) => {
    const [right, forward] = [x * cosYaw + z * sinYaw, z * cosYaw - x * sinYaw];
    const [up, near] = [y * cosPitch - forward * sinPitch, forward * cosPitch + y * sinPitch];
    const far = flat ? 0 : Math.min(1, Math.max(0, 0.5 - near / depth / 2));
    return [clientWidth / 2 + right * scale, clientHeight / 2 - up * scale, far];
  };
}

/**
 * The indices to draw, which are thinned where there are more than a frame has time for.
 *
 * @param {Point[]} spots
 */
function drawn(spots) {
  const stride = Math.ceil(spots.length / MOST_DOTS);
  return [...spots.keys()].filter((k) => k % stride === 0);
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Scene} scene
 * @param {Point[]} spots
 * @param {number} radius
 */
function drawReference(pen, { bonds }, spots, radius) {
  pen.strokeStyle = css(mix(themed('card'), themed('muted'), bonds.length ? 0.25 : 0.6));
  pen.lineWidth = bonds.length ? 9 : 1;
  pen.beginPath();
  for (const [from, to] of bonds) {
    pen.moveTo(spots[from][0], spots[from][1]);
    pen.lineTo(spots[to][0], spots[to][1]);
  }
  pen.stroke();
  for (const k of bonds.length ? [] : drawn(spots)) {
    pen.beginPath();
    pen.arc(spots[k][0], spots[k][1], radius * 1.6, 0, 2 * Math.PI);
    pen.stroke();
  }
}

/**
 * Draws from the back to the front. A molecule's colour runs along its chain.
 *
 * @param {CanvasRenderingContext2D} pen
 * @param {Scene} scene
 * @param {Point[]} spots
 * @param {number} radius
 */
function drawPoints(pen, { bonds, anchors, doubtful, flat }, spots, radius) {
  const [paper, ink, bad] = ['card', 'ink', 'bad'].map(themed);
  const stops = (flat ? ['positive', 'positive', 'positive'] : ['positive', 'green', 'negative']).map(themed);
  const colour = (/** @type {number} */ k, /** @type {number} */ faded) => {
    const along = (2 * Math.floor((SHADES * k) / spots.length)) / SHADES;
    const own = mix(stops[Math.floor(along)], stops[Math.floor(along) + 1], along % 1);
    return css(mix(doubtful.has(k) ? bad : anchors.has(k) ? ink : own, paper, faded + (1 - faded) * FOG * spots[k][2]));
  };
  const marks = [...drawn(spots).map((k) => [k, k]), ...bonds];
  marks.sort(([a, b], [c, d]) => spots[c][2] + spots[d][2] - spots[a][2] - spots[b][2]);
  pen.lineWidth = spots.length > 2000 ? 2.5 : 4;
  for (const [from, to] of marks) {
    const [x, y] = spots[from];
    pen.fillStyle = pen.strokeStyle = colour(from, from === to && bonds.length ? 0.35 : 0);
    pen.beginPath();
    if (from !== to) {
      pen.moveTo(x, y);
      pen.lineTo(spots[to][0], spots[to][1]);
      pen.stroke();
    } else {
      if (anchors.has(from)) pen.rect(x - radius, y - radius, 2 * radius, 2 * radius);
      else pen.arc(x, y, radius, 0, 2 * Math.PI);
      pen.fill();
    }
  }
}
