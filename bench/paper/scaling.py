"""Classical scaling with no completion before it. The service has no such method, so NumPy does it."""

import numpy as np
from scipy.sparse.csgraph import shortest_path

from client import Json
from paper.structure import Array

DIMENSIONS = 3


def with_zeros(problem: Json) -> Array:
    """The points where every unknown distance is taken as 0."""
    return _points(_known(problem))


def with_paths(problem: Json) -> Array:
    """The points where it is taken as the shortest path along known ones, or the longest such if there is none."""
    paths = shortest_path(np.sqrt(_known(problem)), directed=False)
    return _points(np.minimum(paths, paths[np.isfinite(paths)].max()) ** 2)


def _known(problem: Json) -> Array:
    order = len(problem["reference"])
    squares = np.nan_to_num(np.array(problem.get("matrix", np.zeros((order, order))), dtype=float))
    for entry in problem.get("entries", []):
        squares[entry["row"], entry["column"]] = entry["value"]
    symmetric: Array = np.maximum(squares, squares.T)
    return symmetric


def _points(squares: Array) -> Array:
    centred = squares - squares.mean(axis=0)
    centred -= centred.mean(axis=1)[:, None]
    values, vectors = np.linalg.eigh(-centred / 2)
    points: Array = vectors[:, -DIMENSIONS:] * np.sqrt(np.maximum(values[-DIMENSIONS:], 0))
    return points
