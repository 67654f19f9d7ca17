import { button, fill, h } from '../dom.js';
import { KINDS } from '../kinds.js';
import { count } from '../numbers.js';
import { LARGEST_SIDE, range, Sheet } from './sheet.js';

/** @type {Record<string, [number, number]>} */
const MOVES = { ArrowUp: [-1, 0], ArrowDown: [1, 0], Enter: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/** A matrix to type in. It is one stop for Tab, and the arrow keys move within it. */
export class Grid {
  #sheet = new Sheet(4, 4);
  #kind = KINDS.correlation;
  #table = h('div', 'grid');
  #rows = this.#sizeInput('rows');
  #columns = this.#sizeInput('columns');
  /** @type {(HTMLInputElement | undefined)[][]} */
  #inputs = [];

  /** @param {() => void} onClear */
  constructor(onClear) {
    const empty = () => {
      this.load(new Sheet(this.#sheet.rows, this.#sheet.columns));
      onClear();
    };
    const clear = button('Clear', empty, 'quiet');
    const size = h(
      'div',
      'size',
      this.#rows,
      '×',
      this.#columns,
      h('span', 'hint', 'An empty cell is unknown.'),
      clear,
    );
    this.element = h('div', {}, this.#table, size);
    this.load(this.#sheet);
  }

  /** @param {Sheet} sheet */
  load(sheet) {
    this.#sheet = sheet;
    this.#rows.value = String(sheet.rows);
    this.#columns.value = String(sheet.columns);
    this.#inputs = [];
    if (sheet.typeable) {
      const lines = range(sheet.rows + 1).map((line) =>
        range(sheet.columns + 1).map((place) => this.#cell(line, place)),
      );
      this.#table.style.setProperty('--columns', String(sheet.columns));
      fill(this.#table, h('table', {}, ...lines.map((cells) => h('tr', {}, ...cells))));
      this.#suggest();
    } else {
      const size = `${count(sheet.rows)} × ${count(sheet.columns)}`;
      const advice = `To give values beyond ${LARGEST_SIDE} rows or columns, paste them or open a file.`;
      fill(this.#table, h('p', 'placeholder', h('b', {}, `${size}, with nothing known`), advice));
    }
  }

  /** @param {string} constraint */
  setKind(constraint) {
    this.#kind = KINDS[constraint];
    this.#suggest();
  }

  read() {
    return this.#sheet.read(this.#kind);
  }

  /** @param {string[]} pointers the places that a refusal names */
  mark(pointers) {
    this.#forEach((input, line, place) => {
      input.ariaInvalid = pointers.includes(`/matrix/${line - 1}/${place - 1}`) ? 'true' : null;
    });
  }

  /** @param {'rows' | 'columns'} axis */
  #sizeInput(axis) {
    const input = h('input', { type: 'number', name: axis, min: '1', ariaLabel: `Number of ${axis}` });
    input.onchange = () => {
      const length = Math.max(1, Math.round(Number(input.value)));
      const { rows, columns, lines } = this.#sheet;
      const both = this.#kind.square;
      this.load(
        new Sheet(both || axis === 'rows' ? length : rows, both || axis === 'columns' ? length : columns, lines),
      );
    };
    return input;
  }

  /**
   * @param {number} line
   * @param {number} place
   */
  #cell(line, place) {
    if (line + place === 0) return h('td');
    const [row, column] = [`row ${line - 1}`, `column ${place - 1}`];
    const input = h('input', {
      value: this.#sheet.get(line, place),
      ariaLabel: line && place ? `${row}, ${column}` : `Label of ${line ? row : column}`,
      tabIndex: line === 1 && place === 1 ? 0 : -1,
      spellcheck: false,
      onfocus: () => input.select(),
      onkeydown: (event) => this.#move(event, input, line, place),
      oninput: () => this.#edit(input, line, place),
    });
    (this.#inputs[line] ??= [])[place] = input;
    return h(line && place ? 'td' : 'th', {}, input);
  }

  /**
   * In a symmetric kind, a mirror that agreed with a cell goes on agreeing.
   *
   * @param {HTMLInputElement} input
   * @param {number} line
   * @param {number} place
   */
  #edit(input, line, place) {
    const mirror = this.#inputs[place]?.[line];
    if (this.#kind.symmetric && mirror?.value && mirror.value === this.#sheet.get(line, place)) {
      mirror.value = input.value;
      this.#sheet.set(place, line, input.value);
    }
    this.#sheet.set(line, place, input.value);
    input.ariaInvalid = null;
    this.#suggest();
  }

  /**
   * @param {KeyboardEvent} event
   * @param {HTMLInputElement} input
   * @param {number} line
   * @param {number} place
   */
  #move(event, input, line, place) {
    const [down, right] = MOVES[event.key] ?? [];
    const withinText = right < 0 ? input.selectionStart !== 0 : right > 0 && input.selectionEnd !== input.value.length;
    if (down === undefined || withinText || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    const next = this.#inputs[line + down]?.[place + right];
    if (next) {
      this.#forEach((each) => (each.tabIndex = each === next ? 0 : -1));
      next.focus();
    }
  }

  /** Shows in each empty cell what the kind implies for it. */
  #suggest() {
    const { symmetric, diagonal } = this.#kind;
    this.#forEach((input, line, place) => {
      const mirror = symmetric ? this.#sheet.get(place, line) : '';
      const implied = line === place && diagonal !== undefined ? String(diagonal) : '';
      input.placeholder = mirror || implied || (line && place ? '?' : String(line + place - 1));
      input.classList.toggle('unknown', input.placeholder === '?');
    });
  }

  /** @param {(input: HTMLInputElement, line: number, place: number) => unknown} action */
  #forEach(action) {
    this.#inputs.forEach((inputs, line) => inputs.forEach((input, place) => input && action(input, line, place)));
  }
}
