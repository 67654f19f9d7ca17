"""Problems as the files that a user would send, with every digit."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


def csv(matrix: Array) -> bytes:
    """NaN becomes an empty cell."""
    return "".join(",".join(map(repr, row)) + "\n" for row in matrix.tolist()).replace("nan", "").encode()


def matrix_market(shape: tuple[int, int], rows: Array, columns: Array, values: Array, kind: str = "general") -> bytes:
    head = f"%%MatrixMarket matrix coordinate real {kind}\n{shape[0]} {shape[1]} {len(values)}\n"
    lines = map("{} {} {!r}\n".format, (rows + 1).tolist(), (columns + 1).tolist(), values.tolist())
    return (head + "".join(lines)).encode()


def distances(count: int, pairs: Array, values: Array) -> bytes:
    """A symmetric file lists its lower triangle."""
    return matrix_market((count, count), np.max(pairs, axis=1), np.min(pairs, axis=1), values, "symmetric")
