import { h } from '../dom.js';
import { brief, count } from '../numbers.js';

/**
 * @param {string} title
 * @param {string} noun what is counted
 * @param {import('../types.js').Histogram} bins
 */
export function histogram(title, noun, { edges, counts }) {
  if (counts.length === 0) return null;
  const tallest = Math.max(1, ...counts);
  const bars = counts.map((number, k) => {
    const words = `${brief(edges[k])} to ${brief(edges[k + 1])}: ${count(number)} ${noun}`;
    const bar = h('i', { title: words, role: 'listitem', ariaLabel: words });
    bar.style.height = number === 0 ? '0' : `max(2px, ${(100 * number) / tallest}%)`;
    return bar;
  });
  const [first, last] = [edges[0], edges[counts.length]];
  return h(
    'figure',
    'histogram',
    h('figcaption', {}, title, h('span', 'hint', `tallest bar: ${count(tallest)}`)),
    h('div', { className: 'bars', role: 'list' }, ...bars),
    h('div', 'axis hint', ...[first, (first + last) / 2, last].map((edge) => h('span', {}, brief(edge)))),
  );
}
