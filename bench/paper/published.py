"""The figures of "Douglas–Rachford Feasibility Methods for Matrix Completion Problems"."""

from typing import NamedTuple


class Protein(NamedTuple):
    atoms: int
    decibels: float
    rmse: float
    max_error: float


REPLICATIONS = 5
PROTEIN_ITERATIONS = 5000
PROTEINS = {
    "1PTQ": Protein(404, -83.6, 0.0200, 0.0802),
    "1HOE": Protein(581, -72.7, 0.191, 2.88),
    "1LFB": Protein(641, -47.6, 3.24, 21.7),
    "1PHT": Protein(988, -60.5, 1.03, 12.7),
    "1POA": Protein(1067, -49.3, 34.1, 81.9),
    "1AX8": Protein(1074, -46.7, 9.69, 58.6),
}

# The relative error in decibels on one protein, after so many iterations.
COMPARED_PROTEIN = "1PTQ"
DECIBELS = {
    "douglas-rachford": {500: -25, 1000: -30, 2000: -51, 5000: -84},
    "cyclic-projections": {500: -22, 1000: -24, 2000: -25, 5000: -28},
}

# The runs that solved, at each order.
HADAMARD_RUNS = 1000
HADAMARD_ORDERS = (2, 4, 8, 12, 16, 20)
HADAMARD_SOLVED = {
    ("hadamard", "fixed-norm"): (534, 627, 996, 0, 0, 0),
    ("hadamard", "free-norm"): (505, 921, 1000, 1000, 16, 0),
    ("skew-hadamard", "fixed-norm"): (1000, 719, 902, 43, 0, 0),
    ("skew-hadamard", "free-norm"): (1000, 634, 986, 999, 1000, 495),
}

SAMPLES = 100_000
SAMPLE_ORDER = 5
