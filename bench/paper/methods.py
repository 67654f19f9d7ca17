"""Douglas–Rachford against cyclic projections, and against classical scaling alone, on one protein."""

from collections.abc import Iterator, Sequence

import numpy as np

from paper import published, scaling, structure
from paper.output import MISSING, figure, panels, save, table
from paper.structure import Run
from paper.study import Study

MARKS = list(published.DECIBELS["douglas-rachford"])
HEADER = ["Method", "Source", *(f"dB at {mark}" for mark in MARKS), "RMSE (Å)", "Max error (Å)"]
SCALINGS = {"unknown as 0": scaling.with_zeros, "unknown as shortest path": scaling.with_paths}


def experiment(study: Study) -> Iterator[str]:
    yield "## Methods"
    name = published.COMPARED_PROTEIN
    path = study.structures.get(name)
    if path is None:
        yield f"Not run: there is no {name} among the structures."
        return
    rows: list[Sequence[object]] = []
    curves: dict[str, Run] = {}
    for method, known in published.DECIBELS.items():
        rows.append([method, "published", *map(figure, known.values()), MISSING, MISSING])
        for preset in study.presets:
            run = structure.rebuild(study, path, preset, method, 0)
            marks = [figure(_decibels(run, mark) if preset == "paper" else None) for mark in MARKS]
            rows.append([method, f"`{preset}`", *marks, figure(run.rmse), figure(run.max_error)])
            if preset == "paper":
                curves[method] = run
    for filling, points in SCALINGS.items():
        errors = structure.errors(points(structure.understood(study, path)), structure.positions(study, path))
        rows.append([f"classical scaling, {filling}", "NumPy", *[MISSING] * len(MARKS), *map(figure, errors)])
    yield f"{name}, seed 0."
    yield table(HEADER, rows)
    if curves:
        yield _plot(study, curves)


def _decibels(run: Run, iteration: int) -> float | None:
    """The history is thinned, so this interpolates between its nearest points."""
    if not run.history or iteration > max(run.history):
        return None
    return float(np.interp(iteration, list(run.history), list(run.history.values())))


def _plot(study: Study, curves: dict[str, Run]) -> str:
    canvas, grid = panels(1, 1, 6.5, 3.2)
    axes = grid[0, 0]
    for method, run in curves.items():
        (line,) = axes.plot(list(run.history), list(run.history.values()), label=method)
        known = published.DECIBELS[method]
        axes.plot(list(known), list(known.values()), "o", color=line.get_color(), label=f"{method}, published")
    axes.set(xlabel="iteration", ylabel="relative error (dB)")
    axes.legend(frameon=False, fontsize="small")
    return save(canvas, study.plots / "paper-methods.png", "The relative error of both methods by iteration")
