import { Refusal } from '../api.js';
import { shapeOf } from '../kinds.js';
import { parseCell } from '../numbers.js';

/** @import { Kind } from '../kinds.js' */
/** @import { Problem } from '../types.js' */

/** A larger matrix is not typed in. */
export const LARGEST_SIDE = 24;

export const GRID_FIELDS = ['matrix', 'size', 'shape', 'labels', 'rowLabels', 'columnLabels'];

/** What is typed in the grid. Line 0 holds the columns' labels, and place 0 of each line the row's label. */
export class Sheet {
  /**
   * @param {number} rows
   * @param {number} columns
   * @param {string[][]} [lines]
   */
  constructor(rows, columns, lines = []) {
    this.rows = rows;
    this.columns = columns;
    this.lines = lines;
  }

  /**
   * The sheet of a problem's cells and labels, or null where they are too many for a grid, or mostly listed as entries.
   *
   * @param {Problem} problem
   */
  static of(problem) {
    const [rows, columns] = shapeOf(problem);
    const { matrix = [], labels, rowLabels = labels, columnLabels = labels } = problem;
    const sheet = new Sheet(rows, columns);
    if (
      (problem.entries && !problem.matrix) ||
      rows === 0 ||
      (!sheet.typeable && (problem.matrix || rowLabels || columnLabels))
    )
      return null;
    if (matrix.length > rows || matrix.some((row) => row.length > columns)) return null;
    rowLabels?.forEach((label, i) => sheet.set(i + 1, 0, label));
    columnLabels?.forEach((label, j) => sheet.set(0, j + 1, label));
    matrix.forEach((row, i) => row.forEach((value, j) => sheet.set(i + 1, j + 1, String(value ?? ''))));
    return sheet;
  }

  /**
   * The sheet of text copied from a spreadsheet, or null where that takes more than the plainest reading, which is
   * then left to the service.
   *
   * @param {string} text
   */
  static pasted(text) {
    const lines = text
      .replace(/\r?\n$/, '')
      .split(/\r?\n/)
      .map((line) => line.split('\t'));
    const isWord = (/** @type {string} */ cell) => /^\p{L}/u.test(cell) && !/^(na|nan|null|n\/a)$/i.test(cell);
    const labelled = lines[0].slice(1).every(isWord) && lines.slice(1).every((line) => isWord(line[0]));
    const all = labelled ? lines : [[], ...lines.map((line) => ['', ...line])];
    const body = all.slice(1).map((line) => line.slice(1));
    const sheet = new Sheet(body.length, lines[0].length - Number(labelled), all);
    const regular = body.every((line) => line.length === sheet.columns && !line.map(parseCell).includes(NaN));
    // An empty corner may stand between numeric labels, such as years.
    const clear = labelled || lines[0][0].trim() !== '';
    return regular && clear && sheet.typeable && sheet.rows > 0 && sheet.columns > 1 ? sheet : null;
  }

  get typeable() {
    return this.rows <= LARGEST_SIDE && this.columns <= LARGEST_SIDE;
  }

  /**
   * @param {number} line
   * @param {number} place
   */
  get(line, place) {
    return this.lines[line]?.[place] ?? '';
  }

  /**
   * @param {number} line
   * @param {number} place
   * @param {string} text
   */
  set(line, place, text) {
    (this.lines[line] ??= [])[place] = text;
  }

  /**
   * The cells and labels as fields of a problem.
   *
   * @param {Kind} kind
   * @returns {Problem}
   */
  read(kind) {
    const shape = this.rows === this.columns ? { size: this.rows } : { shape: [this.rows, this.columns] };
    if (!this.typeable) return shape;
    const matrix = range(this.rows).map((i) => range(this.columns).map((j) => this.#cell(i, j)));
    const cells = matrix.flat().some((value) => value !== null) ? { matrix } : shape;
    const rowLabels = labels(range(this.rows).map((i) => this.get(i + 1, 0)));
    const columnLabels = labels(range(this.columns).map((j) => this.get(0, j + 1)));
    const shared = kind.symmetric && (!rowLabels || !columnLabels || String(rowLabels) === String(columnLabels));
    return shared ? { labels: rowLabels ?? columnLabels, ...cells } : { rowLabels, columnLabels, ...cells };
  }

  /**
   * @param {number} row
   * @param {number} column
   */
  #cell(row, column) {
    const text = this.get(row + 1, column + 1);
    const value = parseCell(text);
    if (Number.isNaN(value)) {
      const advice = 'Write it with a decimal point, or leave the cell empty.';
      throw new Refusal(`“${text}” in row ${row}, column ${column} is not a number. ${advice}`, [
        `/matrix/${row}/${column}`,
      ]);
    }
    return value;
  }
}

/** @param {number} length */
export function range(length) {
  return [...Array(length).keys()];
}

/** @param {string[]} typed where only some are typed, the others are their indices */
function labels(typed) {
  return typed.some((label) => label.trim()) ? typed.map((label, index) => label.trim() || String(index)) : undefined;
}
