"""How the entries of random correlation matrices depend on the start."""

from collections.abc import Iterator, Sequence

import numpy as np

from case import require
from paper import published
from paper.output import figure, panels, save, table
from paper.structure import Array
from paper.study import Study

STARTS = {"random": "Y", "random-symmetric": "(Y + Yᵀ) / 2", "random-gram": "YYᵀ"}
HEADER = ["Start", "Source", "Solved", "Mean", "Standard deviation"]
ORDER = published.SAMPLE_ORDER
BINS = 50
EIGENVALUE_TOLERANCE = 1e-9


def experiment(study: Study) -> Iterator[str]:
    yield "## Sampling"
    canvas, grid = panels(1, len(STARTS), 9, 2.6)
    rows: list[Sequence[object]] = []
    for axes, (start, formula) in zip(grid[0], STARTS.items()):
        for preset in study.presets:
            entries = _entries(study, preset, start)
            rows.append([formula, f"`{preset}`", len(entries), f"{entries.mean():.3f}", figure(float(entries.std()))])
            axes.hist(entries.ravel(), BINS, (-1, 1), density=True, histtype="step", label=preset)
        axes.set(title=formula, xlabel="entry", ylabel="density")
        axes.sharey(grid[0, 0])
        axes.label_outer()
    grid[0, 0].legend(frameon=False, fontsize="small")
    yield f"The entries off the diagonal of {study.samples} correlation matrices of order {ORDER} from each start."
    yield table(HEADER, rows)
    yield save(canvas, study.plots / "paper-sampling.png", "The entries' histogram from each start")


def _entries(study: Study, preset: str, start: str) -> Array:
    """One row for each run that solved."""
    runs = study.sample({"constraint": "correlation", "size": ORDER}, study.samples, {"preset": preset, "start": start})
    matrices = np.array([run["matrix"] for run in runs if run["status"] == "solved"], dtype=float)
    require((matrices.diagonal(axis1=1, axis2=2) == 1).all(), "A sample's diagonal is not 1")
    require(np.linalg.eigvalsh(matrices).min() > -EIGENVALUE_TOLERANCE, "A sample is not semidefinite")
    rows, columns = np.triu_indices(ORDER, 1)
    return matrices[:, rows, columns]
