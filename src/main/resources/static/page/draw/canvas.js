/** @typedef {[red: number, green: number, blue: number]} Colour */

const DARK = matchMedia('(prefers-color-scheme: dark)');

/**
 * A colour of the style sheet, which writes each as #rrggbb.
 *
 * @param {string} name
 * @returns {Colour}
 */
export function themed(name) {
  const hex = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
  const channel = (/** @type {number} */ at) => parseInt(hex.slice(at, at + 2), 16);
  return [channel(1), channel(3), channel(5)];
}

/**
 * @param {Colour} from
 * @param {Colour} to
 * @param {number} share of `to`
 * @returns {Colour}
 */
export function mix(from, to, share) {
  const channel = (/** @type {number} */ k) => Math.round(from[k] + share * (to[k] - from[k]));
  return [channel(0), channel(1), channel(2)];
}

/** @param {Colour} colour */
export function css(colour) {
  return `rgb(${colour.join(' ')})`;
}

/**
 * Calls `draw` once the element has a width, and again whenever that or the colour scheme changes.
 *
 * @param {HTMLElement} element
 * @param {() => void} draw
 * @param {AbortSignal} signal
 */
export function keepDrawn(element, draw, signal) {
  let width = 0;
  const observer = new ResizeObserver(() => {
    if (element.clientWidth > 0 && element.clientWidth !== width) requestAnimationFrame(draw);
    width = element.clientWidth;
  });
  observer.observe(element);
  DARK.addEventListener('change', draw, { signal });
  signal.addEventListener('abort', () => observer.disconnect());
}

/**
 * Clears a canvas, and readies it for sharp drawing in CSS pixels.
 *
 * @param {HTMLCanvasElement} canvas
 */
export function blank(canvas) {
  canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
  canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
  const pen = canvas.getContext('2d');
  if (!pen) throw new Error('This browser cannot draw on a canvas.');
  pen.scale(devicePixelRatio, devicePixelRatio);
  return pen;
}

/** @type {Record<string, [right: number, down: number] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * Makes an element a stop for Tab that answers to the arrow keys.
 *
 * @param {HTMLElement} element
 * @param {(right: number, down: number) => void} move
 */
export function onArrows(element, move) {
  element.tabIndex = 0;
  element.onkeydown = (event) => {
    const step = ARROWS[event.key];
    if (!step || event.altKey || event.metaKey) return;
    event.preventDefault();
    move(...step);
  };
}
