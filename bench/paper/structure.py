"""The paper's protein problem: squared distances under 6 Å, each within 0.1, in three dimensions."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from client import JOBS, Json
from paper.study import NO_TIME_LIMIT, Study

SUFFIXES = (".cif", ".mmcif", ".pdb", ".ent")
FIELDS = {"constraint": "distance", "atoms": "all", "cutoff": 6, "squared": "true", "epsilon": 0.1}

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Run:
    """One reconstruction. The errors are in ångströms, and the history is of decibels by iteration."""

    solved: bool
    iterations: int
    decibels: float | None
    rmse: float
    max_error: float
    history: dict[int, float]


def find(folder: Path) -> dict[str, Path]:
    """The structure files by their names in capitals. Where one comes in two formats, the mmCIF file serves."""
    found: dict[str, Path] = {}
    for suffix in SUFFIXES:
        for path in sorted(folder.iterdir()):
            name = path.name.lower().removesuffix(".gz")
            if name.endswith(suffix):
                found.setdefault(name.removesuffix(suffix).upper(), path)
    return found


@cache
def understood(study: Study, path: Path) -> Json:
    """The problem that the service reads from a file, with the true positions as its reference."""
    job = study.client.submit(path.read_bytes(), FIELDS | {"solver.maxIterations": 1})
    problem = study.client.expect("GET", f"{JOBS}/{job}/problem").json()
    study.client.delete(job)
    return problem


def positions(study: Study, path: Path) -> Array:
    return np.array(understood(study, path)["reference"], dtype=float)


@cache
def submit(study: Study, path: Path, preset: str, method: str, seed: int) -> str:
    """The paper preset takes a set number of iterations, as the paper does. The tuned one stops when it has solved."""
    solver: Json = {"preset": preset, "method": method, "seed": seed, "timeLimitSeconds": NO_TIME_LIMIT}
    if preset == "paper":
        solver |= {"maxIterations": study.iterations, "tolerance": 0}
    query = FIELDS | {f"solver.{name}": value for name, value in solver.items()}
    return study.client.submit(path.read_bytes(), query)


@cache
def rebuild(study: Study, path: Path, preset: str, method: str, seed: int) -> Run:
    """Waits for the run, which may have been submitted earlier so that several run side by side."""
    job = study.finished(submit(study, path, preset, method, seed))
    result = study.client.result(job)
    items = study.client.expect("GET", f"{JOBS}/{job}/iterates?limit=1000").json()["items"]
    study.client.delete(job)
    history = {item["iteration"]: item["relativeErrorDb"] for item in items if item.get("relativeErrorDb") is not None}
    rmse, max_error = errors(np.array(result["points"]), positions(study, path))
    decibels = result["check"].get("relativeErrorDb")
    return Run(result["status"] == "solved", result["iterations"], decibels, rmse, max_error, history)


def errors(points: Array, truth: Array) -> tuple[float, float]:
    """The root mean square and the largest distance from the truth, after the best rigid motion or mirroring."""
    points, truth = points - points.mean(axis=0), truth - truth.mean(axis=0)
    left, _, right = np.linalg.svd(points.T @ truth)
    distances = np.linalg.norm(points @ left @ right - truth, axis=1)
    return float(np.sqrt(np.mean(distances**2))), float(distances.max())
