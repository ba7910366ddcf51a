"""The built-in mesh family: graded toward the loads, and growing outward to a far boundary."""

import numpy as np
from numpy.typing import ArrayLike

from ..problems import Problem, UnsupportedError
from .axes import Focus, extended, graded_nodes, subdivided
from .grading import Grading
from .grid import Grid
from .layout import Layout, layout_of


def graded_grid(problem: Problem, grading: Grading | None = None, x: ArrayLike | None = None) -> Grid:
    """The problem's built-in grid, fit for results near the loads and at `x`."""
    grading = grading or Grading()
    points = problem.default_points() if x is None else problem.checked_points(x).ravel()
    return grid_for(layout_of(problem, grading.target, points), grading)


def grid_for(layout: Layout, grading: Grading) -> Grid:
    first, last = min(layout.foci).position, max(layout.foci).position
    finest = min(focus.size for focus in layout.foci)
    if finest < 8 * np.spacing(max(abs(first), abs(last))):
        remedy = f"cells of {finest:.1g} are lost in round-off this far out; move the origin to the loads"
        raise UnsupportedError("loads", max(first, last, key=abs), remedy)

    width = layout.window[1] - layout.window[0]
    if grading.reach is None:
        margin = layout.margin + width * grading.target**-0.1  # both grow, so an estimate sees the cut
    else:
        margin = grading.reach * layout.longest
    start = max(layout.extent[0] - margin, layout.limits[0])
    end = min(layout.extent[1] + margin, layout.limits[1])
    window = max(layout.window[0], start), min(layout.window[1], end)
    near = max(width, layout.longest)
    along = graded_nodes([*layout.foci, *map(Focus, window)], layout.growth)
    along = extended(along, start, end, layout.growth, near)

    levels = [*layout.levels, *layout.profile.interfaces]
    bottom = layout.profile.depth if layout.profile.on_rigid_base else max([0.0, *levels]) + margin
    near_bottom = min(bottom, max([width / 2, *levels]))
    down = graded_nodes([Focus(0.0, finest), *map(Focus, [*levels, near_bottom])], layout.depth_growth)
    down = extended(down, 0.0, bottom, layout.depth_growth, near)
    return Grid((subdivided(along, grading.splits, layout.smallest_cell), subdivided(down, grading.splits)))
