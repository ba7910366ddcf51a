"""The paper of a sketch, in inches, with the problem's x along it."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon

from ....problems.points import Array

INK, FAINT = "#1c2127", "#6b7580"
LEFT, RIGHT = 0.3, 5.0  # of the drawing; the key stands to its right
LABEL_SIZE = 8.5
_LETTER = 0.062  # the mean width of one


def number(value: float, digits: int = 6) -> str:
    text = (
        f"{value:.{digits}g}".replace("inf", "∞").replace("e+0", "e").replace("e+", "e").replace("e-0", "e-")
    )
    return text.replace("-", "−")


class Canvas:
    """Heights are measured up from the foundation's surface. Strokes of one style become one artist."""

    def __init__(self, ax: Axes, start: float, end: float) -> None:
        self.ax, self.start, self.end = ax, start, end
        self._strokes: dict[tuple[str, float, Any], list[Array]] = {}
        self._labelled: list[tuple[float, float, float]] = []

    def along(self, x: float) -> float:
        """Where this x is on the paper. What lies beyond the view is at its edge."""
        return LEFT + (RIGHT - LEFT) * float(np.clip((x - self.start) / (self.end - self.start), 0, 1))

    def place(self, x: float) -> str:
        """This x in words, with more digits where the view is far from the origin."""
        return number(x, min(max(6, 4 + len(f"{abs(x) / (self.end - self.start):.0f}")), 15))

    def line(self, u: Any, v: Any, colour: str = INK, width: float = 0.8, style: str = "-") -> None:
        points = np.column_stack(np.broadcast_arrays(u, v))
        self._strokes.setdefault((colour, width, style), []).append(np.vstack([points, [np.nan, np.nan]]))

    def shape(self, u: Any, v: Any, fill: str, edge: str = "none", **style: Any) -> None:
        corners = np.column_stack(np.broadcast_arrays(u, v))
        style.setdefault("linewidth", 0.8)
        self.ax.add_artist(Polygon(corners, facecolor=fill, edgecolor=edge, **style))

    def box(
        self, u: Sequence[float], v: Sequence[float], fill: str, edge: str = "none", **style: Any
    ) -> None:
        self.shape(np.repeat(u, 2), [*v, *v[::-1]], fill, edge, **style)

    def fixed(self, left: float, right: float, v: float) -> None:
        """Hatching under a line: something that does not move."""
        self.line([left, right], v)
        for u in np.arange(left + 0.05, right + 1e-9, 0.05):
            self.line([u, u - 0.05], [v, v - 0.06], width=0.5)

    def spring(self, u: float, top: float, bottom: float, width: float = 0.8) -> None:
        wiggle = np.r_[0, 0, np.tile([1, -1], 4), 0, 0] * 0.035
        self.line(u + wiggle, np.interp(np.r_[0, 1.2, 1.5:9:1, 8.8, 10], [0, 10], [top, bottom]), width=width)

    def arrow(self, u: float, tail: float, tip: float, colour: str, width: float = 1.2) -> None:
        barb = tip + np.sign(tail - tip) * min(0.06 * width, abs(tail - tip))
        self.line([u, u], [tail, tip], colour, width)
        self.line(u + 0.022 * width * np.array([-1, 0, 1]), [barb, tip, barb], colour, width)

    def text(
        self, u: float, v: float, words: str, colour: str = INK, ha: str = "center", va: str = "center"
    ) -> None:
        self.ax.text(u, v, words, color=colour, ha=ha, va=va, fontsize=LABEL_SIZE, linespacing=1.1)

    def label(self, u: float, v: float, words: str, colour: str = INK) -> bool:
        """Text that is left out if it would run into an earlier one."""
        half = _LETTER * len(words) / 2 + 0.04
        u = max(u, half)
        if any(abs(u - other) < half + its and abs(v - level) < 0.12 for other, level, its in self._labelled):
            return False
        self._labelled.append((u, v, half))
        self.text(u, v, words, colour)
        self.ax.texts[-1].set_bbox({"facecolor": "white", "linewidth": 0, "pad": 0.6, "alpha": 0.9 * (v < 0)})
        return True

    @property
    def occupied(self) -> list[float]:
        """Where along the paper there are labels already."""
        return [u for u, v, _ in self._labelled if v > 0]

    def flush(self) -> None:
        """Draw the strokes so far, under all that follows."""
        for (colour, width, style), strokes in self._strokes.items():
            self.ax.add_artist(
                Line2D(*np.vstack(strokes).T, color=colour, linewidth=width, linestyle=style, zorder=1)
            )
        self._strokes.clear()
