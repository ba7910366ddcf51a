"""`plot_result`: one result as a figure."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ...problems import BeamResult, BucklingResult, Problem, Result, UnsupportedError
from ...problems.files import PathLike
from ...problems.points import Array

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Panel = tuple[Callable[[Any], object], float]  # what draws it, and its height in inches


def plot_result(
    result: Result[Any] | BucklingResult,
    path: PathLike,
    x: ArrayLike | None = None,
    *,
    points: ArrayLike | None = None,
) -> None:
    """Save the problem's sketch and every quantity, over the range of `x` or one that shows the response.

    Soil adds its stress bulbs and profiles with depth. With `points` and no `x`, those are all of it.
    """
    from .solution_plots import draw_buckling  # matplotlib is slow to import
    from .style import save_figure

    if isinstance(result, BucklingResult):
        save_figure(partial(_stack, result.problem, [(partial(draw_buckling, result, None), 2.6)]), path)
        return
    problem = result.problem
    rows = None if points is None else problem.checked_soil_points(points).reshape(-1, 3)
    span = _whole_response(result) if x is None else problem.checked_points(x)
    has_curves = bool(problem.quantities) and (x is not None or rows is None)
    save_figure(partial(_draw, result, span if has_curves else None, rows), path)


def _whole_response(result: Result[Any]) -> Array:
    """The default range, widened to where a beam that lifts off comes down again."""
    span = result.problem.default_points()
    edges = np.ravel(result.contact_zones if isinstance(result, BeamResult) else [])
    return np.union1d(span, edges[np.isfinite(edges)])


def _draw(result: Result[Any], span: Array | None, points: Array | None, figure: "Figure") -> None:
    from . import soil_plots
    from .solution_plots import draw_quantities

    panels: list[Panel] = []
    if span is not None:
        panels.append((partial(draw_quantities, result, span), 0.5 + 1.4 * len(result.problem.quantities)))
    if points is not None or _has_fields(result):
        panels.append((partial(soil_plots.draw_soil, result, points), soil_plots.HEIGHT))
    _stack(result.problem, panels, figure)


def _stack(problem: Problem, panels: list[Panel], figure: "Figure") -> None:
    """The problem's sketch, and the panels under it."""
    from .sketches import draw_sketch, sketch_height

    draws, heights = zip((partial(draw_sketch, problem), sketch_height(problem)), *panels, strict=True)
    figure.set_figheight(sum(heights))
    parts = figure.subfigures(len(heights), squeeze=False, height_ratios=heights)[:, 0]
    for draw, part in zip(draws, parts, strict=True):
        draw(part)
    # The sketch has a scale of its own, which a reader must not carry down to the curves.
    parts[0].axes[0].axhline(parts[0].axes[0].get_ylim()[0] + 0.04, color="0.8", linewidth=0.6)


def _has_fields(result: Result[Any]) -> bool:
    try:
        result._sketch(
            result.problem.checked_soil_points([[result.problem.default_points()[-1], 0.0]]), "above"
        )
    except UnsupportedError:
        return False
    return True
