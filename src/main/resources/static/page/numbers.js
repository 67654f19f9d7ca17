const WHOLE = new Intl.NumberFormat('en');
const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** @param {number} value */
export function count(value) {
  return WHOLE.format(value);
}

/**
 * @param {number} number
 * @param {string} noun
 * @param {string} [plural]
 */
export function counted(number, noun, plural = `${noun}s`) {
  return `${count(number)} ${number === 1 ? noun : plural}`;
}

/**
 * A number to a few significant digits, with an exponent where it is very large or small.
 *
 * @param {number} value
 * @param {number} [digits]
 */
export function brief(value, digits = 3) {
  const size = Math.abs(value);
  const text =
    size !== 0 && (size < 1e-3 || size >= 1e6)
      ? value.toExponential(digits - 2).replace('e+', 'e')
      : String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
  return text.replaceAll('-', '−');
}

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 1) return `${Math.max(1, Math.round(seconds * 1000))} ms`;
  if (seconds < 100) return `${seconds.toFixed(1)} s`;
  return `${Math.floor(seconds / 60)} min ${Math.floor(seconds % 60)} s`;
}

/**
 * A typed number, or NaN. A comma is never guessed at, since 1,000 can be read two ways.
 *
 * @param {string} text
 */
export function parseNumber(text) {
  const plain = text.trim().replaceAll('−', '-');
  return PLAIN_NUMBER.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : NaN;
}

/**
 * A typed cell: null where it is unknown, and NaN where it is not a number.
 *
 * @param {string} text
 */
export function parseCell(text) {
  return ['', '?'].includes(text.trim()) ? null : parseNumber(text);
}
