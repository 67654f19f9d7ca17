import { h } from '../dom.js';
import { brief, count, duration } from '../numbers.js';
import { figureRow } from './figures.js';
import { repairButton } from './repair.js';

/** @import { Overview } from '../types.js' */

/** @type {Record<string, string>} */
const MEASURES = {
  distance: 'Total change',
  rmse: 'Error from the truth (RMS)',
  maxError: 'Largest error',
  minEigenvalue: 'Smallest eigenvalue',
  conditionNumber: 'Condition number',
  logDeterminant: 'Log determinant',
  heldOutError: 'Held-out error',
  shrinkage: 'Shrinkage',
  residual: 'Residual',
  relativeErrorDb: 'Relative error (dB)',
  maxSumViolation: 'Largest miss of a sum',
  maxEntryViolation: 'Largest miss of a value',
};

/** @type {Record<string, string>} */
const SOLUTIONS = {
  feasible: 'A valid matrix that keeps what you gave',
  'max-determinant': 'The valid completion that assumes least',
  nearest: 'The nearest valid matrix',
  'min-rank': 'The completion of lowest rank that was found',
};

/** @type {Record<string, string>} */
const STOPS = {
  'iteration-limit': 'Not solved: it reached its limit of iterations',
  'time-limit': 'Not solved: it reached its time limit',
  stalled: 'Not solved: it stopped making progress',
};

/** @param {Overview} overview */
function wording({ result, excerpt }) {
  if (result.status === 'infeasible') return ['No such matrix exists', result.conflict?.message];
  if (result.status === 'solved') {
    const local = result.optimality === 'local' ? ' It is the best nearby, though not proven the best of all.' : '';
    return [SOLUTIONS[result.objective], `It passed a check that is independent of the solver.${local}`];
  }
  const kept = excerpt.values
    ? 'Below is the best iterate, which has not been accepted as an answer.'
    : 'It had no iterate yet.';
  return [STOPS[result.reason ?? ''] ?? 'Cancelled', kept];
}

/**
 * @param {Overview} overview
 * @returns {[string, string | undefined][]}
 */
function figures({ problem, result: { check: measures, summary, rank, iterations, seconds } }) {
  // The relative error is there to compare with the paper.
  /** @type {Record<string, number | undefined>} */
  const check = problem.solver?.preset === 'paper' ? measures : { ...measures, relativeErrorDb: undefined };
  const optional = (/** @type {number | undefined} */ value, show = count) =>
    value === undefined ? value : show(value);
  return [
    ['Runs solved', summary && `${count(summary.solved)} of ${count(summary.samples)}`],
    ['Different answers', optional(summary?.distinct)],
    ['Inequivalent', optional(summary?.inequivalent)],
    ['Rank', optional(rank)],
    ...Object.entries(MEASURES).map(
      ([field, name]) => /** @type {[string, string | undefined]} */ ([name, optional(check[field], brief)]),
    ),
    ['Iterations', count(iterations)],
    ['Time', duration(seconds)],
  ];
}

/**
 * What a job came to, in a sentence, with its figures and warnings.
 *
 * @param {Overview} overview
 */
export function verdict(overview) {
  const { result } = overview;
  const [headline, explanation] = wording(overview);
  const trouble = h('div');
  return h(
    'section',
    `card verdict ${result.status}`,
    h('div', 'lead', h('div', {}, h('h2', {}, headline), h('p', {}, explanation)), repairButton(overview, trouble)),
    trouble,
    result.status !== 'infeasible' && figureRow(figures(overview)),
    ...(result.warnings ?? []).map((warning) => h('p', 'notice warning', warning.message)),
  );
}
