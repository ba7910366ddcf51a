"""Figures of solutions: quantities along x, and buckling."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure

from ...problems import BucklingResult, Problem, Result, SurfaceProblem
from ...problems.points import Array
from ..sampling import sample_points
from .style import COLOURS


def draw_quantities(result: Result[Any], span: Array, figure: SubFigure) -> None:
    problem = result.problem
    axes = figure.subplots(len(problem.quantities), sharex=True, squeeze=False)[:, 0]
    for ax, quantity in zip(axes, problem.quantities, strict=True):
        _draw_curve(ax, result, quantity, span if np.ptp(span) else problem.default_points())
        label_quantity(ax, problem, quantity)
    axes[-1].set_xlabel("$x$")
    figure.align_ylabels()


def _draw_curve(ax: Axes, result: Result[Any], quantity: str, span: Array) -> None:
    """A reaction that grows without bound leaves the axes, whose scale is set clear of such places."""
    problem = result.problem
    clear, infinite = sample_points(problem, quantity, span), problem.infinite_at(quantity)
    steps = np.geomspace(1e-3, 1, 25) * problem.characteristic_length / 8
    near = np.add.outer(infinite if quantity == "reaction" else [], np.r_[-steps, steps]).ravel()
    points = np.union1d(clear, np.setdiff1d(near[(near >= span.min()) & (near <= span.max())], infinite))
    values = result.evaluate(quantity, points)
    # A gap where the quantity is infinite, which a line would bridge as if it were level there.
    ax.plot(*(np.insert(each, np.searchsorted(points, infinite), np.nan) for each in (points, values)))
    if near.size:
        usual = np.r_[0.0, values[np.isin(points, clear)]]
        room = 0.5 * np.ptp(usual) or np.inf
        ax.set_ylim(*np.clip(ax.get_ylim(), usual.min() - room, usual.max() + room))


def label_quantity(ax: Axes, problem: Problem, quantity: str) -> None:
    """Name the vertical axis, and point it down for displacements so that they look as they are."""
    label = " ".join(quantity.split("_")[::-1])
    if quantity == "pressure" and isinstance(problem, SurfaceProblem):
        label = f"pressure at $z$ = {problem.pressure_depth:g}"
    if (datum := problem.datum_of(quantity)) is not None:
        label = f"$w(x) - w({datum:g})$"
    ax.set_ylabel(label + "\nalong $y$ = 0" * problem.is_scattered)
    ax.axhline(0.0, color="0.7", linewidth=0.5, zorder=0)
    if quantity in ("deflection", "settlement"):
        ax.yaxis.set_inverted(True)


def draw_buckling(result: BucklingResult, exact: BucklingResult | None, figure: Figure | SubFigure) -> None:
    """N(λ) about its minimum where there is such a curve, or else the mode; against any `exact`."""
    if isinstance(figure, Figure):  # on its own
        figure.set_figwidth(5.0)
    ax, has_curve, by_elements = figure.subplots(), result.problem.is_same_everywhere, result.method == "fem"
    if has_curve:
        critical = 2 * np.pi / result.wavelength
        dense, sparse = (critical * np.geomspace(0.4, 2.5, count) for count in (200, 7))
        ax.plot(
            critical, result.critical_load, "*", color=COLOURS[1], markersize=10, zorder=3, label="critical"
        )
        ax.set(xlabel=r"wavenumber $\lambda$", ylabel="axial force $N$")
    else:
        first, *_, last = result.problem.default_points()
        dense, sparse = (np.linspace(first, last, count) for count in (2001, 61))
        ax.set(xlabel="$x$", ylabel="mode")

    def draw(each: BucklingResult, points: Array, style: str, label: str) -> None:
        values = each.load_curve(points) if has_curve else each.mode(points)
        ax.plot(points, values, style, fillstyle="none", label=label)

    if exact:
        draw(exact, dense, "k-", "reference")
    if exact or (by_elements and has_curve):  # each point of the curve is a model of its own
        draw(result, sparse, "o", "finite elements")
    else:
        draw(result, dense, "-", "finite elements" if by_elements else "analytic")
    ax.legend()
