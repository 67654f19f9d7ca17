import { Refusal } from '../api.js';
import { button, fill, h } from '../dom.js';
import { KINDS, shapeOf } from '../kinds.js';
import { brief, counted } from '../numbers.js';
import { Grid } from './grid.js';
import { OptionForm } from './option-form.js';
import { GRID_FIELDS, Sheet } from './sheet.js';
import { thumbnail } from './thumbnail.js';

/** @import { Problem, Submission } from '../types.js' */

/**
 * Where the matrix is when it is not in the grid. A file that is `whole` holds its own options.
 *
 * @typedef {{problem: Problem} | {file: File | HTMLTextAreaElement, whole?: boolean}} Source
 */

const STRUCTURE_FILE = /\.(pdb|ent|cif|mmcif)(\.gz)?$/i;
const LARGEST_PARSED_BYTES = 2_000_000;
const LONGEST_EDITABLE_TEXT = 100_000;

/** The problem that is being put together: a matrix from one of several sources, and its options. */
export class Draft {
  matrixElement = h('div', 'source');
  options = new OptionForm(() => this.#show());
  #grid = new Grid(() => this.#useOwn(null, null));
  #note = '';
  /** @type {Problem} the fields of a loaded problem for which neither the grid nor the options have a place */
  #extras = {};
  /** @type {Source | null} */
  #source = null;

  constructor() {
    this.#show();
  }

  /**
   * @param {Problem} problem
   * @param {string} [note] what it is about
   */
  takeProblem(problem, note = '') {
    const rest = this.options.take(problem);
    const gridless = problem.constraint === 'riccati';
    const sheet = gridless ? null : Sheet.of(rest);
    if (sheet) this.#grid.load(sheet);
    this.#extras = Object.fromEntries(
      Object.entries(rest).filter(([field]) => gridless || !GRID_FIELDS.includes(field)),
    );
    this.#use(sheet || gridless ? null : { problem: rest }, note);
  }

  /** @param {File} file */
  async takeFile(file) {
    const json = /^\s*\{/.test(await file.slice(0, 100).text());
    const problem = json && file.size <= LARGEST_PARSED_BYTES ? parseProblem(await file.text()) : null;
    if (problem) return this.takeProblem(problem);
    const structure = STRUCTURE_FILE.test(file.name);
    if (structure) this.options.setKind('distance');
    this.#useOwn({ file, whole: json }, structure ? 'structure' : 'table');
  }

  /** @param {string} text from the clipboard */
  takeText(text) {
    if (text.length > LONGEST_EDITABLE_TEXT) return this.takeFile(new File([text], 'pasted.txt'));
    const problem = parseProblem(text);
    if (problem) return this.takeProblem(problem);
    const sheet = Sheet.pasted(text);
    if (sheet) this.#grid.load(sheet);
    const area = h('textarea', {
      value: text,
      rows: 12,
      wrap: 'off',
      spellcheck: false,
      ariaLabel: 'The pasted table',
    });
    this.#useOwn(sheet ? null : { file: area }, sheet ? null : 'table');
  }

  /** @returns {Submission} */
  submission() {
    const source = this.#source;
    if (source && 'file' in source) {
      const file = source.file instanceof File ? source.file : source.file.value;
      const name = source.file instanceof File && { name: source.file.name };
      const fields = Object.entries(source.whole ? {} : { ...name, ...this.options.read() });
      return { file, fields: Object.fromEntries(fields.map(([field, value]) => [field, String(value)])) };
    }
    const cells = source?.problem ?? {
      ...this.#extras,
      ...(this.options.constraint !== 'riccati' && this.#grid.read()),
    };
    return { problem: merge(this.options.read(), cells) };
  }

  /** @param {unknown} error marks the places that it names; null clears the marks */
  mark(error) {
    const pointers = error instanceof Refusal ? error.pointers : [];
    this.#grid.mark(pointers);
    this.options.mark(pointers, error instanceof Refusal ? error.message : '');
  }

  /**
   * Turns to the user's own data, for which the options of an example would be a trap.
   *
   * @param {Source | null} source
   * @param {import('./options.js').Situation['file']} sort
   */
  #useOwn(source, sort) {
    if (this.#note) this.options.clear();
    this.#extras = {};
    this.options.setFile(sort);
    this.#use(source);
  }

  /**
   * @param {Source | null} source
   * @param {string} [note]
   */
  #use(source, note = '') {
    this.#source = source;
    this.#note = note;
    this.mark(null);
    this.#show();
  }

  #show() {
    const source = this.#source;
    this.#grid.setKind(this.options.constraint);
    this.options.element.inert = Boolean(source && 'file' in source && source.whole);
    const back = () => this.#useOwn(null, null);
    const note = this.#note !== '' && h('p', 'note', this.#note);
    if (source) fill(this.matrixElement, note, this.#describe(source), button('Type in a grid instead', back, 'quiet'));
    else
      fill(
        this.matrixElement,
        note,
        this.options.constraint === 'riccati' ? equation() : this.#grid.element,
        this.#describeExtras(),
      );
  }

  #describeExtras() {
    const { entries, anchors, reference, ...others } = this.#extras;
    const words = [contents({ entries, anchors, reference }), ...Object.keys(others)].filter(Boolean).join(' · ');
    const remove = () => {
      this.#extras = {};
      this.#show();
    };
    return words !== '' && h('p', 'extras hint', `Also given: ${words}`, button('Leave out', remove, 'quiet'));
  }

  /** @param {Source} source */
  #describe(source) {
    if ('problem' in source) {
      const problem = { constraint: this.options.constraint, ...source.problem };
      return h('p', 'placeholder', thumbnail(problem), h('b', {}, shapeOf(problem).join(' × ')), contents(problem));
    }
    if (!(source.file instanceof File)) return source.file;
    const size = `${brief(source.file.size / 1000)} kB`;
    const more = source.whole ? 'a whole problem, with its own options' : 'read when you solve';
    return h('p', 'placeholder', h('b', {}, source.file.name), `${size}, ${more}`);
  }
}

function equation() {
  return h(
    'p',
    'placeholder',
    h('b', {}, 'AᵀX + XA − XBR⁻¹BᵀX + Q = 0'),
    'Give A, B, Q and R, with a line for each row.',
  );
}

/** @param {Problem} problem */
function contents({ matrix, entries, anchors, reference }) {
  const parts = [
    matrix && counted(matrix.flat().filter((value) => value !== null).length, 'value'),
    entries && counted(entries.length, 'listed entry', 'listed entries'),
    anchors && counted(anchors.length, 'anchor'),
    reference && 'the true points, to compare with',
  ];
  return parts.filter(Boolean).join(' · ');
}

/**
 * A JSON problem or example. Anything else is left for the service to read, or to find fault with.
 *
 * @param {string} text
 * @returns {Problem | null}
 */
function parseProblem(text) {
  try {
    const json = JSON.parse(text);
    const problem = json.problem ?? json;
    const { objectives } = KINDS[problem.constraint];
    return objectives.includes(problem.objective ?? objectives[0]) ? problem : null;
  } catch {
    return null;
  }
}

/**
 * @param {Record<string, unknown>} fields by their dotted names
 * @param {Problem} rest
 * @returns {Problem}
 */
function merge(fields, rest) {
  /** @type {Problem} */
  const problem = { constraint: undefined, ...rest };
  for (const [name, value] of Object.entries(fields)) {
    const [outer, inner] = name.split('.');
    problem[outer] = inner ? Object.assign({}, problem[outer], { [inner]: value }) : value;
  }
  return problem;
}
