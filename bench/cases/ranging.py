"""Ranges of which some are blocked, against SciPy's `least_squares` with a soft L1 and then a Cauchy loss."""

import json
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.optimize import least_squares
from scipy.sparse import csr_matrix
from scipy.spatial import KDTree

import geometry
import timing
from bodies import Array
from case import Bench, Case, Row, figure, require
from client import Json
from peers.landmarks import landmark_start
from service import Service

REACH = 20.0
NOISE = 0.1
POINTS_PER_SQUARE_METRE = 0.02
SEEDS = 5
TARGET = 10
MOST_SLOWDOWN = 5
# Errors within this share of each other are the same. Five networks cannot tell them apart.
SAME_ERROR = 0.01
# SciPy is told the noise, which Lacuna has to find, and gets this many evaluations under each loss.
PEER_SCALE = 2.385 * NOISE
MOST_EVALUATIONS = 200


@dataclass(frozen=True)
class Survey:
    """Points in a square, the first of them anchors, and their ranges, of which a share are 2 to 20 m too long."""

    truth: Array
    anchors: int
    pairs: Array
    ranges: Array

    @staticmethod
    def draw(count: int, share: float, seed: int) -> "Survey":
        random = np.random.default_rng(seed)
        truth = np.sqrt(count / POINTS_PER_SQUARE_METRE) * random.random((count, 2))
        pairs = KDTree(truth).query_pairs(REACH, output_type="ndarray")
        ranges = np.abs(geometry.spans(truth, pairs) + random.normal(0, NOISE, len(pairs)))
        ranges += (random.random(len(pairs)) < share) * random.uniform(2, 20, len(pairs))
        return Survey(truth, max(10, count // 100), pairs, ranges)

    def problem(self) -> Json:
        return {
            "constraint": "distance", "objective": "nearest", "rank": 2, "loss": "robust", "size": len(self.truth),
            "anchors": [{"point": k, "position": self.truth[k].tolist()} for k in range(self.anchors)],
            "entries": [{"row": i, "column": j, "value": value}
                        for (i, j), value in zip(self.pairs.tolist(), self.ranges.tolist())],
        }

    def error(self, found: Array) -> float:
        return float(np.sqrt(np.square(found - self.truth)[self.anchors:].sum(axis=1).mean()))


def _body(problem: Json) -> bytes:
    """Written out beforehand, so that the time is not that of Python."""
    return json.dumps(problem).encode()


def scipy_fit(survey: Survey) -> Array:
    """From shortest paths, fitted to the anchors, with the exact sparse Jacobian."""
    count, anchors, pairs = len(survey.truth), survey.anchors, survey.pairs
    start = np.c_[landmark_start(count, 2, pairs, survey.ranges), np.ones(count)]
    start = start @ np.linalg.lstsq(start[:anchors], survey.truth[:anchors], rcond=None)[0]
    columns = (2 * pairs[:, :, None] + np.arange(2)).ravel()
    starts = np.arange(0, len(columns) + 1, 4)

    def points(free: Array) -> Array:
        return np.vstack([survey.truth[:anchors], free.reshape(-1, 2)])

    def errors(free: Array) -> Array:
        return np.asarray(geometry.spans(points(free), pairs) - survey.ranges)

    def jacobian(free: Array) -> csr_matrix:
        at = points(free)
        along = (at[pairs[:, 0]] - at[pairs[:, 1]]) / np.maximum(geometry.spans(at, pairs), 1e-12)[:, None]
        whole = csr_matrix((np.c_[along, -along].ravel(), columns, starts), shape=(len(pairs), 2 * count))
        return whole[:, 2 * anchors:]

    free = start[anchors:].ravel()
    for loss in ("soft_l1", "cauchy"):
        free = least_squares(errors, free, jacobian, loss=loss, f_scale=PEER_SCALE, max_nfev=MOST_EVALUATIONS).x
    return points(free)


def accuracy(bench: Bench) -> Iterator[Row]:
    for share in (0.1,) if bench.quick else (0, 0.05, 0.1, 0.2):
        surveys = [Survey.draw(200, share, seed) for seed in range(1 if bench.quick else SEEDS)]
        ours = float(np.median([one.error(np.array(bench.client.run(one.problem())["points"])) for one in surveys]))
        theirs = float(np.median([one.error(scipy_fit(one)) for one in surveys]))
        yield Row(f"200 sensors, {100 * share:.0f} % of ranges blocked: the median error of {len(surveys)} networks",
                  f"{ours:.3f} m", f"SciPy `least_squares`: {theirs:.3f} m", f"{figure(ours / theirs)} of its error",
                  "no worse", ours <= (1 + SAME_ERROR) * theirs)


def speed(bench: Bench) -> Iterator[Row]:
    survey = Survey.draw(200 if bench.quick else 2000, 0.1, 0)
    ours, alone = timing.solved_alone(bench, _body(survey.problem()))
    theirs = timing.best(bench, lambda: scipy_fit(survey))
    error, their_error = survey.error(np.array(ours.value["points"])), survey.error(theirs.value)
    require(error <= (1 + SAME_ERROR) * their_error, f"the error is {error:.3f} m, and SciPy's {their_error:.3f} m")
    peer = f"SciPy `least_squares`: {theirs} (error {their_error:.3f} m)"
    work = f"{len(survey.truth):,} sensors, 10 % of ranges blocked"
    remark = f"the round trip; to solve and check takes {alone}, {figure(theirs.seconds / alone.seconds)}× as fast"
    yield timing.race(work, ours, f"{remark}; error {error:.3f} m", peer, theirs.seconds, TARGET)


def size(bench: Bench) -> Iterator[Row]:
    """Clean ranges under least squares, and then blocked ones under the robust loss."""
    count = 2000 if bench.quick else 100_000
    clean, blocked = Survey.draw(count, 0, 0), Survey.draw(count, 0.1, 0)
    with Service(heap="2g") as service:
        plain = timing.solved(bench, _body(clean.problem() | {"loss": "squared"}), {}, service.client, 1)
        robust = timing.solved(bench, _body(blocked.problem()), {}, service.client, 1)
    errors = [survey.error(np.array(run.value["points"])) for survey, run in ((blocked, robust), (clean, plain))]
    ratio = robust.seconds / plain.seconds
    yield Row(f"{count:,} sensors, {len(blocked.pairs):,} ranges, 10 % blocked, with `-Xmx2g`",
              f"{robust} (error {errors[0]:.3f} m)", f"clean, by least squares: {plain} (error {errors[1]:.3f} m)",
              f"{figure(ratio)}× as long", f"at most {MOST_SLOWDOWN}×", ratio <= MOST_SLOWDOWN)


CASES: dict[str, Case] = {"ranging-accuracy": accuracy, "ranging-2000": speed, "size-ranging": size}
