"""A convergence study: refinements run against a reference, with their verdicts."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import astuple, dataclass, field, fields, replace
from functools import cache
from time import perf_counter
from typing import TYPE_CHECKING, Any

import numpy as np

from ..problems import BiotfemError, InputError, Problem
from ..problems.points import Array
from .refinement import Expectation, Kind, Level, Refinement, Step
from .table import Table
from .verdict import STILL_FALLING, Verdict, judge, observed_order

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Progress = Callable[[str], None]


@dataclass(frozen=True, eq=False)
class Series:
    """One refinement as measured. `values` and `result` are those of its last level."""

    name: str
    kind: Kind
    expectation: Expectation
    levels: tuple[Level, ...]
    verdict: Verdict
    x: Array = field(repr=False)
    exact: Array = field(repr=False)
    values: Array = field(repr=False)
    result: Any = field(repr=False)


@dataclass(frozen=True, eq=False)
class Study:
    """Several refinements of one problem, each measured against `exact` at the points `x`."""

    problem: Problem
    quantity: str
    x: Array = field(repr=False)
    exact: Array = field(repr=False)
    reference: str
    series: tuple[Series, ...]

    @property
    def verdict(self) -> Verdict:
        """Passed only if every series passed; otherwise the first failure's verdict."""
        for series in self.series:
            if not series.verdict:
                return replace(series.verdict, explanation=f"{series.name}: {series.verdict.explanation}")
        explanation = f"every error and order is as declared, and the error falls to {self.error:.1e}"
        return Verdict(True, "converged", explanation, self.order)

    @property
    def order(self) -> float | None:
        """The observed order of the first series."""
        return self.series[0].verdict.order

    @property
    def best(self) -> Series:
        """Of the series measured at the most points, the one that ends with the smallest error."""
        return min(self.series, key=lambda series: (-len(series.x), series.levels[-1].error))

    @property
    def error(self) -> float:
        """The largest error of the best series' last level, relative to the peak."""
        return self.best.levels[-1].max_error

    def table(self) -> Table:
        """One row for each level. `size` is the mesh size, the degree or the domain's size."""
        rows = [(series.name, *astuple(level)) for series in self.series for level in series.levels]
        formats = {
            "size": ".4g",
            "mesh_size": ".4g",
            "seconds": ".2f",
            "error": ".2e",
            "max_error": ".2e",
            "order": ".2f",
        }
        return Table(["series", *(field.name for field in fields(Level))], rows, formats)

    def plot(self, ax: "Axes | None" = None, kind: Kind | None = None) -> "Axes":
        """Draw the errors of one kind of series (by default the first) with their reference slopes."""
        from .convergence_plot import plot_errors  # matplotlib is slow to import

        return plot_errors(self, kind or self.series[0].kind, ax)


def run_series(
    problem: Problem, quantity: str, x: Array, exact: Array, refinement: Refinement, progress: Progress | None
) -> Series:
    """Solve every step of a refinement, and judge the errors."""
    if len(refinement.steps) < 2:
        raise InputError("levels", len(refinement.steps), "an order needs at least two levels")
    peak, typical = np.abs(exact).max(), _root_mean_square(exact)
    near = np.abs(x[:, None] - problem.load_positions).min(axis=1, initial=np.inf) <= refinement.within
    if near.any():
        x, exact = x[near], exact[near]

    def distance(values: Array, other: Array) -> float:
        return _root_mean_square(values - other) / typical

    @cache
    def control_error() -> float:
        with suppress(BiotfemError):  # a control that cannot be solved explains nothing
            if refinement.control:
                return distance(refinement.control(problem, x).result.evaluate(quantity, x), exact)
        return np.inf

    levels: list[Level] = []
    solutions = []

    def add_level(step: Step) -> Any:
        if progress:
            progress(f"{refinement.name}: level {len(levels) + 1}")
        start = perf_counter()
        trial = step(problem, x)
        solutions.append(trial.result.evaluate(quantity, x))
        seconds = perf_counter() - start
        errors = distance(solutions[-1], exact), float(np.abs(solutions[-1] - exact).max() / peak)
        level = Level(trial.size, trial.mesh_size, trial.unknowns, seconds, *errors)
        levels.append(replace(level, order=observed_order(refinement.kind, [*levels[-1:], level])))
        return trial.result

    def verdict() -> Verdict:
        return judge(
            refinement.kind, levels, refinement.expectation, distance(*solutions[-2:]), control_error
        )

    for step in refinement.steps:
        result = add_level(step)
    with suppress(BiotfemError):  # if a spare level is too large to solve, the verdict so far stands
        for step in refinement.reserve:
            if verdict().diagnosis not in STILL_FALLING:
                break
            result = add_level(step)
    name, kind, expectation = refinement.name, refinement.kind, refinement.expectation
    return Series(name, kind, expectation, tuple(levels), verdict(), x, exact, solutions[-1], result)


def _root_mean_square(values: Array) -> float:
    return float(np.linalg.norm(values) / np.sqrt(len(values)))
