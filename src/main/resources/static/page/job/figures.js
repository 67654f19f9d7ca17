import { h } from '../dom.js';

/**
 * A row of named figures. One without a value is left out.
 *
 * @param {[string, string | undefined][]} figures
 */
export function figureRow(figures) {
  const present = figures.filter(([, value]) => value !== undefined);
  return h('dl', 'figures', ...present.map(([name, value]) => h('div', {}, h('dt', {}, name), h('dd', {}, value))));
}
