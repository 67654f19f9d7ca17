"""The two Hadamard tables, and the histograms of the iterations that the solved runs took."""

from collections.abc import Iterator, Sequence

import numpy as np

from paper import published
from paper.output import panels, save, table
from paper.searches import Searches, legend, percentage, search
from paper.study import Study

TITLES = {"hadamard": "Hadamard", "skew-hadamard": "Skew-Hadamard"}
FORMULATIONS = ("fixed-norm", "free-norm")
ORDERS = published.HADAMARD_ORDERS
BINS = 24

# The searches of each order, by formulation and preset.
Found = dict[tuple[str, str], list[Searches]]


def experiment(study: Study) -> Iterator[str]:
    for constraint, title in TITLES.items():
        yield f"## {title} matrices"
        found: Found = {}
        rows: list[Sequence[object]] = []
        for formulation in FORMULATIONS:
            known = published.HADAMARD_SOLVED[constraint, formulation]
            rows.append([formulation, "published", *(percentage(count, published.HADAMARD_RUNS) for count in known)])
            for preset in study.presets:
                solver = {"preset": preset, "formulation": formulation}
                found[formulation, preset] = [search(study, constraint, order, solver) for order in ORDERS]
                rows.append([formulation, f"`{preset}`", *found[formulation, preset]])
        yield legend(study)
        yield table(["Formulation", "Source", *(f"Order {order}" for order in ORDERS)], rows)
        yield _plot(study, constraint, found)


def _plot(study: Study, constraint: str, found: Found) -> str:
    canvas, grid = panels(len(FORMULATIONS), len(ORDERS), 10, 3.6)
    edges = np.unique(np.geomspace(1, study.run_iterations + 1, BINS + 1).round())
    for (formulation, preset), searches in found.items():
        row = grid[FORMULATIONS.index(formulation)]
        row[0].set_ylabel(f"{formulation}\nruns")
        for axes, order, outcome in zip(row, ORDERS, searches):
            axes.hist(np.maximum(outcome.solved, 1), edges, alpha=0.6, label=preset)
            axes.set(xscale="log", ylim=(0, study.runs), title=f"order {order}" if axes in grid[0] else "")
            axes.label_outer()
    grid[0, -1].legend(frameon=False, fontsize="small")
    canvas.supxlabel("iterations of a solved run", fontsize="medium")
    return save(canvas, study.plots / f"paper-{constraint}.png", f"Iterations of the solved {constraint} runs")
