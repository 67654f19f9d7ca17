"""Markdown tables and small plots."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

MISSING = "–"
DOTS_PER_INCH = 90


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = ["| " + " | ".join(map(str, row)) + " |" for row in (header, *rows)]
    return "\n".join([lines[0], "|" + "---|" * len(header), *lines[1:]])


def figure(value: float | None) -> str:
    """Three significant digits, or two where an exponent is needed."""
    if value is None:
        return MISSING
    text = f"{value:.3g}" if 1e-3 <= abs(value) < 999 or value == 0 else f"{value:.1e}".replace("e-0", "e-")
    return "−" + text[1:] if value < 0 else text


def panels(rows: int, columns: int, width: float, height: float) -> tuple[Any, Any]:
    """A figure of this size in inches, and its grid of axes."""
    canvas = Figure(figsize=(width, height), layout="constrained")
    grid = canvas.subplots(rows, columns, squeeze=False, sharex=True)
    for axes in grid.flat:
        axes.spines[["top", "right"]].set_visible(False)
    return canvas, grid


def save(canvas: Any, path: Path, caption: str) -> str:
    """Writes the plot, and returns the Markdown that shows it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    canvas.savefig(path, dpi=DOTS_PER_INCH, metadata={"Software": None})
    return f"![{caption}]({path})"
