import { fill, h } from '../dom.js';
import { KINDS, OBJECTIVES } from '../kinds.js';
import { Control } from './control.js';
import { OPTIONS } from './options.js';

/** @import { Problem } from '../types.js' */
/** @import { Situation } from './options.js' */

/** The kind of matrix, the objective, and those options that suit them. */
export class OptionForm {
  #controls = OPTIONS.map((option) => new Control(option));
  #kind = kindSelect();
  #meaning = h('p', 'hint');
  #objectives = h('fieldset', 'objectives');
  #reading = this.#folded('Reading the file', 'reading');
  #objective = 'max-determinant';
  /** @type {Situation['file']} */
  #file = null;

  /** @param {() => void} onKind */
  constructor(onKind) {
    this.#kind.onchange = () => {
      this.setKind(this.#kind.value);
      onKind();
    };
    this.element = h(
      'div',
      'options',
      h('div', {}, h('label', 'field', h('span', {}, 'Kind of matrix'), this.#kind), this.#meaning),
      this.#objectives,
      this.#fields('main'),
      this.#reading,
      this.#folded('Solver', 'solver'),
    );
    this.setKind('correlation');
  }

  get constraint() {
    return this.#kind.value;
  }

  /**
   * @param {string} constraint
   * @param {string} [objective] the kind's default unless given
   */
  setKind(constraint, objective = KINDS[constraint].objectives[0]) {
    const { meaning, objectives } = KINDS[constraint];
    this.#kind.value = constraint;
    this.#meaning.textContent = meaning;
    this.#objective = objective;
    this.#objectives.hidden = objectives.length < 2;
    fill(this.#objectives, h('legend', {}, 'Goal'), ...objectives.map((name) => this.#objectiveChoice(name)));
    this.#showSuitable();
  }

  /** @param {Situation['file']} sort */
  setFile(sort) {
    this.#file = sort;
    this.#showSuitable();
  }

  /** Empties every option. */
  clear() {
    this.#controls.forEach((control) => control.write(undefined));
  }

  /**
   * The fields that are set, by their dotted names. The default objective is left to the service.
   *
   * @returns {Record<string, unknown>}
   */
  read() {
    const objective = this.#objective === KINDS[this.constraint].objectives[0] ? undefined : this.#objective;
    const fields = this.#shown().map((control) => [control.option.name, control.read()]);
    const all = [['constraint', this.constraint], ['objective', objective], ...fields];
    return Object.fromEntries(all.filter(([, value]) => value !== undefined));
  }

  /**
   * Takes in a problem's options.
   *
   * @param {Problem} problem
   * @returns {Problem} the fields that have no place here
   */
  take(problem) {
    const { constraint = this.constraint, objective, ...rest } = structuredClone(problem);
    const plain = constraint === 'correlation' && rest.rank !== undefined;
    this.#file = null;
    this.setKind(constraint, objective ?? (plain ? 'feasible' : undefined));
    this.clear();
    for (const control of this.#shown()) {
      const [outer, inner] = control.option.name.split('.');
      const holder = inner ? /** @type {Record<string, unknown>} */ (rest[outer] ?? {}) : rest;
      control.write(holder[inner ?? outer]);
      delete holder[inner ?? outer];
      if (inner && Object.keys(holder).length === 0) delete rest[outer];
    }
    return rest;
  }

  /**
   * Marks the options that a refusal points at, and unfolds them.
   *
   * @param {string[]} pointers
   * @param {string} message in which the service names any option that would settle how to read a file
   */
  mark(pointers, message) {
    for (const { input, pointer, option } of this.#controls) {
      const faulty = pointers.some((place) => `${place}/`.startsWith(`${pointer}/`));
      const settles = option.group === 'reading' && message.includes(`${option.name}=`);
      input.ariaInvalid = faulty || settles ? 'true' : null;
      const fold = input.closest('details');
      if (fold && input.ariaInvalid) fold.open = true;
    }
  }

  #shown() {
    return this.#controls.filter((control) => !control.element.hidden);
  }

  #showSuitable() {
    const situation = { constraint: this.constraint, objective: this.#objective, file: this.#file };
    this.#controls.forEach((control) => (control.element.hidden = !control.option.suits(situation)));
    this.#reading.hidden = this.#file === null;
  }

  /** @param {string} name */
  #objectiveChoice(name) {
    const onchange = () => {
      this.#objective = name;
      this.#showSuitable();
    };
    const radio = h('input', {
      type: 'radio',
      name: 'objective',
      value: name,
      checked: name === this.#objective,
      onchange,
    });
    return h('label', {}, radio, h('b', {}, OBJECTIVES[name].title), h('span', 'hint', OBJECTIVES[name].meaning));
  }

  /** @param {string} group */
  #fields(group) {
    const members = this.#controls.filter((control) => control.option.group === group);
    return h('div', 'fields', ...members.map((control) => control.element));
  }

  /**
   * @param {string} title
   * @param {string} group
   */
  #folded(title, group) {
    return h('details', {}, h('summary', {}, title), this.#fields(group));
  }
}

function kindSelect() {
  const kinds = Object.entries(KINDS);
  const families = [...new Set(kinds.map(([, kind]) => kind.family))];
  const groups = families.map((family) => {
    const members = kinds.filter(([, kind]) => kind.family === family);
    return h('optgroup', { label: family }, ...members.map(([name, kind]) => new Option(kind.title, name)));
  });
  return h('select', { name: 'constraint' }, ...groups);
}
