"""A risk analyst's further questions: the ranges of unknown correlations, factor structure, and trusted blocks."""

import json
import warnings
from collections.abc import Iterator

import numpy as np
from cvxopt import matrix, solvers, spmatrix
from statsmodels.stats.correlation_tools import corr_nearest_factor

import timing
from bodies import Array
from case import Bench, Case, Row, Skipped, duration, figure, require
from cases.correlation import NEAREST, gappy_correlations, npy
from client import Json

FACTORS = 6


def _with_holes(order: int, count: int) -> tuple[Array, list[tuple[int, int]]]:
    random = np.random.default_rng(order)
    common = random.normal(size=(4 * order, 3)) @ random.normal(size=(3, order))
    returns = common + random.normal(size=(4 * order, order))
    upper = np.triu(np.corrcoef(returns.T), 1)
    rows, columns = np.triu_indices(order, 1)
    holes = [(int(rows[k]), int(columns[k])) for k in np.sort(random.choice(len(rows), count, replace=False))]
    upper[tuple(zip(*holes))] = np.nan
    return upper + upper.T + np.eye(order), holes


def _cvxopt_ranges(given: Array, holes: list[tuple[int, int]]) -> Array:
    """Two semidefinite programs for each hole, with only the holes as variables."""
    order, count = len(given), len(holes)
    places = [at for i, j in holes for at in (i * order + j, j * order + i)]
    moves = spmatrix(-1.0, places, [k // 2 for k in range(2 * count)], (order * order, count))
    known = matrix(np.nan_to_num(given))
    ends = np.empty((count, 2))
    for k, side in np.ndindex(count, 2):
        cost = matrix(np.eye(count)[k] * (1 - 2 * side))
        answer = solvers.sdp(cost, Gs=[moves], hs=[known], options={"show_progress": False})
        require(answer["status"] == "optimal", f"CVXOPT ended {answer['status']}")
        ends[k, side] = answer["x"][k]
    return ends


def ranges(bench: Bench) -> Iterator[Row]:
    order, count = (10, 5) if bench.quick else (30, 50)
    given, holes = _with_holes(order, count)
    trip, alone = timing.solved_alone(bench, npy(given), {"constraint": "correlation", "ranges": "true"})
    peer = timing.best(bench, lambda: _cvxopt_ranges(given, holes))
    found = {(end["row"], end["column"]): (end["lower"], end["upper"]) for end in trip.value["ranges"]}
    require(sorted(found) == holes, "a range is missing")
    apart = np.abs(np.array([found[hole] for hole in holes]) - peer.value).max()
    require(apart <= 1e-5, f"an end is {apart:.1e} from CVXOPT's")
    work = f"Ranges of {count} unknown correlations, order {order}"
    yield timing.race(work, trip, f"ends agree to {apart:.0e}", f"CVXOPT `sdp`: {peer}", peer.seconds, 20)
    yield timing.race(f"{work}, the solve and its check alone", alone, "", "the same", peer.seconds, None)


def _off_diagonal_distance(given: Array, loadings: Array) -> float:
    require((np.square(loadings).sum(1) <= 1 + 1e-9).all(), "some loadings explain more than the whole variance")
    return float(np.sqrt(2) * np.linalg.norm(np.triu(loadings @ loadings.T - given, 1)))


def _statsmodels_loadings(given: Array) -> Array:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return np.asarray(corr_nearest_factor(given, FACTORS).corr.root)


def factors(bench: Bench) -> Iterator[Row]:
    order = 60 if bench.quick else 500
    given = gappy_correlations(order, factors=FACTORS)
    trip, alone = timing.solved_alone(bench, npy(given), NEAREST | {"structure": "factor", "rank": FACTORS})
    try:
        peer = timing.best(bench, lambda: _statsmodels_loadings(given))
    except np.linalg.LinAlgError as fault:
        raise Skipped(f"statsmodels, which starts at random, failed: {fault}") from fault
    ours, theirs = (_off_diagonal_distance(given, np.array(found)) for found in (trip.value["loadings"], peer.value))
    require(ours <= theirs * (1 + 1e-9), f"the distance {ours:.9g} is above statsmodels' {theirs:.9g}")
    work = f"{FACTORS} factors, order {order}"
    beside = f"statsmodels `corr_nearest_factor`: {peer} (distance {theirs:.8g})"
    yield timing.race(work, trip, f"distance {ours:.8g}", beside, peer.seconds, 10)
    yield timing.race(f"{work}, the solve and its check alone", alone, "", "the same", peer.seconds, None)


def _excess(given: Array, weights: Array, fixed: Array, found: Array) -> float:
    """How far the conditions of optimality are from holding: the weighted changes, with the best multipliers on the
    fixed cells, must be a semidefinite Z with Z X = 0. The result is relative to Z's size."""
    values, vectors = np.linalg.eigh(found)
    require(values[0] >= -1e-9 * values[-1] and (found[fixed] == given[fixed]).all(), "the matrix is not valid")
    span = vectors[:, values > 1e-9 * values[-1]]
    force = np.where(fixed, 0, weights * (found - given))
    for i, row in enumerate(fixed):
        force[i, row] = np.linalg.lstsq(span[row].T, -force[i] @ span, rcond=None)[0]
    lowest = np.linalg.eigvalsh(force + force.T)[0] / 2
    return float(max(np.linalg.norm(force @ span), -lowest) / np.linalg.norm(force))


def trusted_blocks(bench: Bench) -> Iterator[Row]:
    """The first twentieth of the rows is a valid block that is held, and the next fifth counts ten times."""
    order = 250 if bench.quick else 1000
    held, trusted = order // 20, order // 4
    given = gappy_correlations(order)
    given[:held, :held] = 0.7 * given[:held, :held] + 0.3 * np.eye(held)
    np.fill_diagonal(given, 1)
    weights, fixed = np.ones_like(given), np.eye(order, dtype=bool)
    weights[held:trusted, held:trusted] = 10
    fixed[:held, :held] = True
    first, second = list(range(held)), list(range(held, trusted))
    blocks: list[Json] = [{"rows": first, "columns": first, "fixed": True},
                          {"rows": second, "columns": second, "weight": 10}]
    plain = timing.solved_alone(bench, npy(given), NEAREST)
    ours = timing.solved_alone(bench, npy(given), NEAREST | {"blocks": json.dumps(blocks, separators=(",", ":"))})
    excess = _excess(given, weights, fixed, np.array(ours[0].value["matrix"]))
    require(excess <= 1e-5, f"the conditions of optimality fail by {excess:.1e}")
    work = f"Nearest correlation, order {order:,}, {held} rows held and {trusted - held} weighted"
    for name, mine, other, most in zip((work, f"{work}, the solve alone"), ours, plain, (5, None)):
        times = mine.seconds / other.seconds
        yield Row(name, timing.describe(mine), f"Lacuna on the plain problem: {duration(other.seconds)}",
                  f"{figure(times)} times as long", f"at most {most}" if most else "", times <= most if most else None)


CASES: dict[str, Case] = {
    "correlation-ranges": ranges,
    "correlation-factors": factors,
    "correlation-blocks": trusted_blocks,
}
