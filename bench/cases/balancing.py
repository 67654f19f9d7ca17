"""Proportional fitting against RAS in NumPy, and the ranges of suppressed cells against linear programmes."""

import io
import time
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import csr_matrix

import timing
from bodies import Array
from case import Bench, Case, Row, duration, figure, require
from client import JOBS, Client, Json
from service import Service
from timing import Timed

PROPORTIONAL = {"constraint": "doubly-stochastic", "objective": "proportional"}
ACCURACY = 1e-10
MOST_SWEEPS = 200_000
BLOCKS = 10
COUPLING = 1e-4
BYTES_A_CELL = 60
# About what the service holds while it is idle.
IDLE_MEGABYTES = 80
SUPPRESSED_SHARE = 0.1
SAMPLED_CELLS = 100
# Reading the file takes most of a run, so these time fewer solves than the peer's six seconds hold.
RUNS = 10


def flows(order: int) -> tuple[Array, Array]:
    """Last year's table and this year's: log-normal cells over ten powers of ten, and 30 % zeros."""
    random = np.random.default_rng(1)
    given = np.exp(3 * random.normal(size=(order, order))) * (random.random((order, order)) < 0.7)
    return given, given * np.exp(0.5 * random.normal(size=given.shape))


def regions(order: int) -> tuple[Array, Array]:
    """Ten regions that hardly trade with each other, and whose balances of trade change."""
    random = np.random.default_rng(2)
    region = np.arange(order) * BLOCKS // order
    given = random.uniform(0.5, 1.5, (order, order)) * np.where(region[:, None] == region, 1, COUPLING)
    growth = np.exp(random.normal(size=(BLOCKS, BLOCKS)))[region][:, region]
    return given, given * growth * np.exp(0.5 * random.normal(size=given.shape))


def by_ras(given: Array, row_sums: Array, column_sums: Array) -> tuple[Array, int]:
    """The fastest form: it updates the factors alone, by two matrix-vector products a sweep."""
    s = np.ones(len(column_sums))
    for sweep in range(1, MOST_SWEEPS):
        r = row_sums / (given @ s)
        gathered = r @ given
        if np.abs(gathered * s / column_sums - 1).max() <= ACCURACY:
            break
        s = column_sums / gathered
    return r[:, None] * given * s, sweep


def with_totals(given: Array, later: Array) -> bytes:
    """The new totals go with the table, as its last row and column."""
    body = io.StringIO()
    body.write(",".join(["", *(f"c{j}" for j in range(given.shape[1])), "Total"]) + "\n")
    for i, (row, total) in enumerate(zip(given.tolist(), later.sum(axis=1).tolist())):
        body.write(",".join([f"r{i}", *map(repr, row), repr(total)]) + "\n")
    body.write(",".join(["Total", *map(repr, later.sum(axis=0).tolist()), ""]) + "\n")
    return body.getvalue().encode()


def fitted(bench: Bench, client: Client, given: Array, later: Array) -> Timed[Array]:
    """The service's own time for the solve and its check."""
    body = with_totals(given, later)
    times = []
    for _ in range(1 if bench.quick else RUNS):
        job = client.wait(client.submit(body, PROPORTIONAL))
        require(job["status"] == "solved", f"the job ended {job['status']}")
        times.append(job["progress"]["seconds"])
        table = np.load(io.BytesIO(client.expect("GET", f"{JOBS}/{job['id']}/result?format=npy").body))
        client.delete(job["id"])
    missed = max(np.abs(table.sum(axis) / later.sum(axis) - 1).max() for axis in (0, 1))
    require(missed <= ACCURACY, f"a sum is {missed:.1e} off")
    return Timed(min(times), times[0], table)


def race(work: str, ours: Timed[Array] | Timed[Json], peer: str, seconds: float, target: int) -> Row:
    ratio = seconds / ours.seconds
    lacuna = f"{ours} (first run {duration(ours.first)})"
    return Row(work, lacuna, peer, f"{figure(ratio)}× as fast", f"{target}×", ratio >= target)


def against_ras(bench: Bench) -> Iterator[Row]:
    order = 200 if bench.quick else 2000
    for name, make, target in (("table of flows", flows, 2), ("nearly decomposable table", regions, 20)):
        given, later = make(order)
        ours = fitted(bench, bench.client, given, later)
        theirs = timing.best(bench, partial(by_ras, given, later.sum(axis=1), later.sum(axis=0)))
        table, sweeps = theirs.value
        require(np.allclose(ours.value, table, rtol=1e-5, atol=0), "the table is not the one that RAS finds")
        work = f"Proportional, {order:,} × {order:,} {name}, to 1e-10, the solve alone"
        yield race(work, ours, f"RAS in NumPy, {sweeps:,} sweeps: {theirs}", theirs.seconds, target)


def memory(bench: Bench) -> Iterator[Row]:
    """A whole job, from reading to storing, in a heap of what the idle service holds and so many bytes a cell."""
    given, later = flows(2000)
    allowed = BYTES_A_CELL * given.size
    megabytes = IDLE_MEGABYTES + (allowed >> 20)
    limits = (f"--lacuna.jobs.memory={2 * allowed}B", f"--lacuna.limits.reading-memory={allowed}B")
    with Service(*limits, heap=f"{megabytes}m") as service:
        ours = fitted(replace(bench, quick=True), service.client, given, later)
    heap = f"solved in a heap of {megabytes} MB, of which {IDLE_MEGABYTES} MB are for the service"
    yield Row(f"Proportional, {len(ours.value):,} × {len(ours.value):,}, memory", heap, "", "fits",
              f"{BYTES_A_CELL} bytes a cell", True)


def against_linear_programmes(bench: Bench) -> Iterator[Row]:
    """HiGHS is timed on a sample of the cells, with only the suppressed ones as variables."""
    order = 20 if bench.quick else 100
    random = np.random.default_rng(3)
    counts = random.integers(0, 60, (order, order)).astype(float)
    hidden = random.random(counts.shape) < SUPPRESSED_SHARE
    matrix = counts.astype(object)
    matrix[hidden] = None
    ours = timing.solved(bench, {
        "constraint": "doubly-stochastic", "ranges": True, "matrix": matrix.tolist(),
        "rowSums": counts.sum(axis=1).tolist(), "columnSums": counts.sum(axis=0).tolist()})
    rows, columns = np.nonzero(hidden)
    found = {(cell["row"], cell["column"]): (cell["lower"], cell["upper"]) for cell in ours.value["ranges"]}
    variables = np.tile(np.arange(len(rows)), 2)
    sums = csr_matrix((np.ones(len(variables)), (np.concatenate([rows, order + columns]), variables)))
    totals = sums @ counts[hidden]
    sample = random.permutation(len(rows))[:SAMPLED_CELLS]
    began = time.perf_counter()
    for k in sample:
        cost = (np.arange(len(rows)) == k).astype(float)
        ends = [sign * linprog(sign * cost, A_eq=sums, b_eq=totals).fun for sign in (1, -1)]
        require(np.allclose(found[rows[k], columns[k]], ends, atol=1e-6), f"a range is not {ends}")
    seconds = (time.perf_counter() - began) * len(rows) / len(sample)
    work = f"Ranges of {len(rows):,} suppressed cells, {order} × {order}"
    peer = f"SciPy `linprog` for each end, scaled up from {len(sample)} cells: {duration(seconds)}"
    yield race(work, ours, peer, seconds, 50)


CASES: dict[str, Case] = {
    "proportional": against_ras, "proportional-memory": memory, "table-ranges": against_linear_programmes}
