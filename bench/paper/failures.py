"""The two formulations in the product space that the paper tried and saw fail."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from client import Json
from paper.output import table
from paper.searches import legend, search
from paper.study import Study


class Trial(NamedTuple):
    title: str
    constraint: str
    solver: Json
    orders: tuple[int, ...]
    published: str


TRIALS = (
    Trial("three-set", "skew-hadamard", {"formulation": "three-set"}, (2, 4, 8, 12), "fails above order 2"),
    Trial("circulant", "circulant-hadamard", {}, (4, 8, 16), "only order 4 solves"),
)


def experiment(study: Study) -> Iterator[str]:
    yield "## Formulations that fail"
    rows: list[Sequence[object]] = []
    for trial in TRIALS:
        for order in trial.orders:
            found = [search(study, trial.constraint, order, trial.solver | {"preset": name}) for name in study.presets]
            rows.append([trial.title, order, trial.published, *found])
    yield legend(study)
    yield table(["Formulation", "Order", "Published", *(f"`{preset}`" for preset in study.presets)], rows)
