"""Points, their short distances, and how two sets of points compare."""

from pathlib import Path

import numpy as np
from scipy.linalg import orthogonal_procrustes
from scipy.spatial import KDTree

from bodies import Array

CUTOFF = 6.0


def atom_positions(pdb: Path, water: bool) -> Array:
    """Of the first model, and of each atom's first location."""
    seen: set[str] = set()
    positions = []
    for record in pdb.read_text().splitlines():
        if record.startswith("ENDMDL"):
            break
        atom = record[12:16] + record[21:27]
        if record.startswith(("ATOM", "HETATM")) and atom not in seen and (water or record[17:20] != "HOH"):
            seen.add(atom)
            positions.append((float(record[30:38]), float(record[38:46]), float(record[46:54])))
    return np.array(positions)


def spans(points: Array, pairs: Array) -> Array:
    return np.asarray(np.sqrt(np.square(points[pairs[:, 0]] - points[pairs[:, 1]]).sum(axis=1)))


def noisy_distances(points: Array, cutoff: float, noise: float) -> tuple[Array, Array]:
    """The pairs within the cutoff, and their distances with normal errors of this relative size."""
    pairs = KDTree(points).query_pairs(cutoff, output_type="ndarray")
    return pairs, spans(points, pairs) * np.random.default_rng(1).normal(1, noise, len(pairs))


def sensors(count: int, neighbours: int = 20, noise: float = 0.01) -> tuple[Array, Array, Array]:
    """Points in the unit square, with so many neighbours each on average, and the noisy distances to those."""
    points = np.random.default_rng(count).random((count, 2))
    return points, *noisy_distances(points, float(np.sqrt(neighbours / (np.pi * count))), noise)


def stress(points: Array, pairs: Array, given: Array) -> float:
    return float(np.square(spans(points, pairs) - given).sum())


def rms_error(found: Array, truth: Array) -> float:
    """After the best shift, and the best rotation or reflection."""
    found, truth = found - found.mean(axis=0), truth - truth.mean(axis=0)
    rotation = orthogonal_procrustes(found, truth)[0]
    return float(np.linalg.norm(found @ rotation - truth) / np.sqrt(len(truth)))
