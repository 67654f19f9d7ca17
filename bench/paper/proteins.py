"""The protein table: the mean of several replications, and in brackets the worst."""

from collections.abc import Iterator, Sequence
from statistics import fmean

from paper import published, structure
from paper.output import MISSING, figure, table
from paper.study import Study

METHOD = "douglas-rachford"
HEADER = ["Protein", "Source", "Atoms", "Iterations", "Solved", "Error (dB)", "RMSE (Å)", "Max error (Å)"]


def experiment(study: Study) -> Iterator[str]:
    yield "## Proteins"
    yield f"The mean of {study.replications} replications, and in brackets the worst."
    names = dict.fromkeys([*published.PROTEINS, *study.structures])
    for path in study.structures.values():
        if "paper" in study.presets and len(structure.positions(study, path)) <= study.dense_atoms:
            for seed in range(study.replications):
                structure.submit(study, path, "paper", METHOD, seed)
    yield table(HEADER, [row for name in names for row in _rows(study, name)])


def _rows(study: Study, name: str) -> Iterator[Sequence[object]]:
    if known := published.PROTEINS.get(name):
        figures = map(figure, (known.decibels, known.rmse, known.max_error))
        yield [name, "published", known.atoms, published.PROTEIN_ITERATIONS, MISSING, *figures]
    path = study.structures.get(name)
    if path is None:
        return
    atoms = len(structure.positions(study, path))
    for preset in study.presets:
        if preset == "paper" and atoms > study.dense_atoms:
            yield [name, "`paper`", atoms, "not run", *[MISSING] * 4]
            continue
        runs = [structure.rebuild(study, path, preset, METHOD, seed) for seed in range(study.replications)]
        yield [
            name,
            f"`{preset}`",
            atoms,
            round(fmean(run.iterations for run in runs)),
            MISSING if preset == "paper" else f"{sum(run.solved for run in runs)} of {len(runs)}",
            _spread([run.decibels for run in runs if run.decibels is not None]),
            _spread([run.rmse for run in runs]),
            _spread([run.max_error for run in runs]),
        ]


def _spread(values: list[float]) -> str:
    return f"{figure(fmean(values))} ({figure(max(values))})" if values else MISSING
