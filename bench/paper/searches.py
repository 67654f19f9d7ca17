"""Seeded searches for one kind of Hadamard matrix, with every find verified here."""

from dataclasses import dataclass
from statistics import median_low

import numpy as np

from case import require
from client import Json
from paper.study import Study


@dataclass(frozen=True)
class Searches:
    """The iterations of each run that solved. Where the order is proven impossible, the service searches no further."""

    runs: int
    solved: list[int]
    impossible: bool

    def __str__(self) -> str:
        if self.impossible:
            return "`infeasible`"
        share = percentage(len(self.solved), self.runs)
        return f"{share} ({median_low(self.solved)})" if self.solved else share


def percentage(part: int, whole: int) -> str:
    return f"{100 * part / whole:.3g} %"


def legend(study: Study) -> str:
    return (
        f"The share of {study.runs} runs that solved within {study.run_iterations} iterations,"
        " and in brackets the median iterations of those."
    )


def search(study: Study, constraint: str, order: int, solver: Json) -> Searches:
    solver = solver | {"maxIterations": study.run_iterations}
    runs = study.sample({"constraint": constraint, "size": order}, study.runs, solver)
    solved = [run for run in runs if run["status"] == "solved"]
    for run in solved:
        require(_valid(constraint, run["matrix"]), f"Seed {run['seed']} gave no {constraint} matrix of order {order}")
    impossible = all(run["status"] == "infeasible" for run in runs)
    return Searches(len(runs), [run["iterations"] for run in solved], impossible)


def _valid(constraint: str, rows: list[list[float]]) -> bool:
    signs, identity = np.array(rows), np.eye(len(rows))
    return bool(
        (np.abs(signs) == 1).all()
        and (signs.T @ signs == len(rows) * identity).all()
        and (constraint != "skew-hadamard" or (signs + signs.T == 2 * identity).all())
        and (constraint != "circulant-hadamard" or (np.roll(signs, 1, axis=(0, 1)) == signs).all())
    )
