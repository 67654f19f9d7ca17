import { submit } from '../api.js';
import { commandBox, curlLine } from '../curl.js';
import { button, card, errorNotice, fill, h, runOnce } from '../dom.js';
import { Draft } from './draft.js';
import { showExamples } from './gallery.js';

/** @import { Example } from '../types.js' */

/** The view in which a problem is put together and submitted. */
export function composeView() {
  const draft = new Draft();
  const outcome = h('div');
  const solve = h('button', 'button primary large', 'Solve');
  const gallery = h('div', 'gallery');
  const command = commandFold(draft);

  /** @param {() => unknown} change */
  async function load(change) {
    try {
      fill(outcome);
      await change();
      command.refresh();
    } catch (error) {
      fill(outcome, errorNotice(error));
    }
  }

  /** @param {File} file */
  const open = (file) => load(() => draft.takeFile(file));

  /** @param {Example} example */
  async function pick({ name, description, problem }) {
    await load(() => draft.takeProblem({ name, ...problem }, description));
    solve.focus({ preventScroll: true });
    scrollTo({ top: 0 });
  }

  /** @param {ClipboardEvent} event a block of cells replaces the matrix, and a single value goes where it is put */
  function paste(event) {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    const inField = event.target instanceof Element && event.target.matches('textarea, .options input, dialog *');
    if (inField || !/[\t\n{]/.test(text.trim())) return;
    event.preventDefault();
    load(() => draft.takeText(text));
  }

  async function send() {
    try {
      draft.mark(null);
      await submit(draft.submission());
    } catch (error) {
      draft.mark(error);
      throw error;
    }
  }

  const form = h(
    'form',
    {
      className: 'compose',
      noValidate: true,
      autocomplete: 'off',
      oninput: command.refresh,
      onchange: command.refresh,
    },
    card('What you know', 'known', draft.matrixElement, dropZone(open)),
    card('What you want', 'wanted', draft.options.element, command.element, outcome, solve),
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    runOnce(solve, outcome, send);
  };
  const element = h(
    'div',
    {},
    h(
      'header',
      'title',
      h('h1', {}, 'Complete a matrix'),
      h(
        'p',
        'hint',
        'Give the cells that you know. Lacuna fills in the rest and checks the answer, or shows why there is none.',
      ),
      button('Try an example', () => gallery.querySelector('button')?.focus()),
    ),
    form,
    h('section', 'examples', h('h2', {}, 'Or start from an example'), gallery),
  );

  /** @param {AbortSignal} signal aborted when the view is left */
  function enter(signal) {
    document.addEventListener('paste', paste, { signal });
    if (!gallery.querySelector('button')) showExamples(gallery, pick);
    return element;
  }

  return { enter, open };
}

/** @param {(file: File) => void} open */
function dropZone(open) {
  const input = h('input', { type: 'file', hidden: true });
  input.onchange = () => {
    if (input.files?.[0]) open(input.files[0]);
    input.value = '';
  };
  const advice = h(
    'span',
    {},
    h('b', {}, 'Drop a file anywhere, or paste from a spreadsheet.'),
    h('span', 'hint', 'CSV, Excel, Matrix Market, lists of pairs, PDB, mmCIF or JSON'),
  );
  return h(
    'div',
    'drop',
    advice,
    button('Open a file…', () => input.click()),
    input,
  );
}

/** @param {Draft} draft */
function commandFold(draft) {
  const place = h('div');
  const element = h('details', { ontoggle: refresh }, h('summary', {}, 'The same with curl'), place);

  function refresh() {
    if (!element.open) return;
    try {
      fill(place, commandBox(curlLine(draft.submission())));
    } catch (error) {
      fill(place, errorNotice(error));
    }
  }

  return { element, refresh };
}
