import { onArrows } from './canvas.js';

/**
 * Lets the arrow keys walk over the cells while an element has the focus, and describes the cell that is picked.
 *
 * @param {HTMLElement} element
 * @param {import('./cells.js').Cells} cells
 * @param {HTMLElement} readout
 * @param {(i: number, j: number) => void} show marks a cell as picked
 * @returns {(row: number, column: number) => void} for the pointer to pick with
 */
export function cellCursor(element, cells, readout, show) {
  let [i, j] = [0, 0];

  /**
   * @param {number} row
   * @param {number} column
   */
  function pick(row, column) {
    i = Math.min(Math.max(Math.floor(row), 0), cells.rowLabels.length - 1);
    j = Math.min(Math.max(Math.floor(column), 0), cells.columnLabels.length - 1);
    readout.textContent = cells.describe(i, j);
    show(i, j);
  }

  element.onfocus = () => pick(i, j);
  onArrows(element, (right, down) => pick(i + down, j + right));
  return pick;
}
