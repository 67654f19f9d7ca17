import { kindOf, labelOf } from '../kinds.js';
import { brief } from '../numbers.js';
import { mix, themed } from './canvas.js';

/** @import { Overview } from '../types.js' */
/** @import { Colour } from './canvas.js' */
/** @typedef {'given' | 'filled' | 'moved' | 'unknown'} Origin */

/** A move below this share of the largest value is the solver's rounding. */
const UNMOVED = 1e-6;

/** With more columns than this, a minus sign takes the place of a digit. */
const MOST_ROOMY_COLUMNS = 7;

/**
 * @param {number | null} from
 * @param {number | null} to
 */
function gap(from, to) {
  return from === null || to === null ? 0 : Math.abs(to - from);
}

/** The cells of a result's excerpt, by their places in it: what each holds, and where that came from. */
export class Cells {
  /** @param {Overview} overview */
  constructor({ problem, result, excerpt }) {
    const { diagonal, symmetric } = kindOf(problem);
    const implied = (/** @type {number} */ i, /** @type {number} */ j) =>
      excerpt.rows[i] === excerpt.columns[j] ? (diagonal ?? null) : null;
    this.rowLabels = excerpt.rows.map((row) => labelOf(problem, 'row', row));
    this.columnLabels = excerpt.columns.map((column) => labelOf(problem, 'column', column));
    this.given = excerpt.given.map((line, i) => line.map((value, j) => value ?? implied(i, j)));
    // An infeasible problem's last iterate means nothing, so what was given is shown.
    this.values = result.conflict ? this.given : (excerpt.values ?? this.given);
    this.imaginary = result.conflict ? null : excerpt.imaginary;
    const known = this.values.flat().filter((value) => value !== null);
    this.least = known.reduce((least, value) => Math.min(least, value), 0);
    this.most = known.reduce((most, value) => Math.max(most, value), 0);
    this.largest = Math.max(-this.least, this.most) || 1;
    this.furthest = Math.max(
      ...this.given.map((line, i) => Math.max(...line.map((value, j) => gap(value, this.values[i][j])))),
    );
    const { rows = [], columns = [] } = result.conflict ?? {};
    this.markedRows = excerpt.rows.map((row) => rows.includes(row));
    this.markedColumns = excerpt.columns.map((column) => (symmetric ? rows : columns).includes(column));
    this.symmetric = symmetric;
    this.conflicted = rows.length + columns.length > 0;
  }

  /**
   * @param {number} i
   * @param {number} j
   * @returns {Origin}
   */
  origin(i, j) {
    const [given, value] = [this.given[i][j], this.values[i][j]];
    if (value === null) return 'unknown';
    if (given === null) return 'filled';
    return Math.abs(value - given) > UNMOVED * this.largest ? 'moved' : 'given';
  }

  /**
   * How far a cell moved, as a share of the furthest that any did.
   *
   * @param {number} i
   * @param {number} j
   */
  move(i, j) {
    return gap(this.given[i][j], this.values[i][j]) / (this.furthest || 1);
  }

  /** The origins that occur. */
  origins() {
    return new Set(this.values.flatMap((line, i) => line.map((_, j) => this.origin(i, j))));
  }

  /**
   * Whether a cell stands back, since there is a conflict and it has no part in it.
   *
   * @param {number} i
   * @param {number} j
   */
  aside(i, j) {
    const [row, column] = [this.markedRows[i], this.markedColumns[j]];
    return this.conflicted && !(this.symmetric ? row && column : row || column);
  }

  /**
   * A cell's value, or for a complex one its angle.
   *
   * @param {number} i
   * @param {number} j
   */
  text(i, j) {
    const [value, imaginary] = [this.values[i][j], this.imaginary?.[i][j]];
    if (value === null) return '?';
    if (typeof imaginary === 'number') return `${brief(Math.round((Math.atan2(imaginary, value) * 180) / Math.PI))}°`;
    // What is tiny beside the rest would be all exponent.
    const digits = this.columnLabels.length > MOST_ROOMY_COLUMNS && this.least < 0 ? 2 : 3;
    const decimals = Math.max(0, digits - Math.ceil(Math.log10(this.largest)));
    return brief(this.largest < 1e-2 ? value : Number(value.toFixed(decimals)));
  }

  /**
   * A cell in full.
   *
   * @param {number} i
   * @param {number} j
   */
  describe(i, j) {
    const [given, value, imaginary] = [this.given[i][j], this.values[i][j], this.imaginary?.[i][j]];
    const place = `${this.rowLabels[i]}, ${this.columnLabels[j]}`;
    if (value === null) return `${place}: unknown`;
    const complex =
      typeof imaginary === 'number' ? ` ${imaginary < 0 ? '−' : '+'} ${brief(Math.abs(imaginary), 7)}i` : '';
    const origin = this.origin(i, j);
    return `${place}: ${brief(value, 7)}${complex}, ${origin === 'moved' ? `moved from ${brief(Number(given), 7)}` : origin}`;
  }

  /**
   * The colour of each cell in the present theme: by sign and size, or for a complex one by angle.
   *
   * @returns {(i: number, j: number) => Colour}
   */
  palette() {
    const [zero, positive, negative, up, down] = ['zero', 'positive', 'negative', 'green', 'violet'].map(themed);
    const wheel = [negative, down, positive, up, negative, negative];
    return (i, j) => {
      const [value, imaginary] = [this.values[i][j] ?? 0, this.imaginary?.[i][j]];
      if (typeof imaginary !== 'number')
        return mix(zero, value < 0 ? negative : positive, Math.abs(value) / this.largest);
      const quarters = 2 + (2 * Math.atan2(imaginary, value)) / Math.PI;
      return mix(wheel[Math.floor(quarters)], wheel[Math.floor(quarters) + 1], quarters % 1);
    };
  }
}
