"""Solving one point of a sweep. This is all that runs on a worker."""

from collections.abc import Mapping
from functools import cache
from importlib import metadata
from math import isinf, isnan, nan
from typing import Any

import numpy as np

from ...problems import (
    AccuracyError,
    BiotfemError,
    BucklingProblem,
    Case,
    InputError,
    Problem,
)
from ...problems.case_files.tables import Table
from ...problems.problem import LoadedProblem
from ...problems.results.soil_state import notes_on
from ..peaks.finding import Peak, find_peak, singular_places
from ..peaks.search_range import SearchRange
from ..second_method import best_analytic
from .columns import field_columns, single_numbers
from .plan import case_of
from .row import Row

_WIDENINGS = 6


@cache
def installed_version() -> str:
    return metadata.version("biotfem")


def solve_point(tables: Table, method: str, tol: float | None, at: float | None, version: str) -> Row:
    """One row. Whatever goes wrong becomes its status and note, so that the other points go on."""
    if version != installed_version():
        return Row("crashed", f"a worker has biotfem {installed_version()}; install {version} there")
    try:
        case = case_of(tables, at)
        problem = case.problem
        if isinstance(problem, BucklingProblem):
            result, shortfall = _solve(problem, method, tol)
            return _row(result, shortfall, {name: getattr(result, name) for name in problem.quantities})
        if at is None and not case.soil_points:
            return _peaks(problem, method, tol)
        return _values_at(case, method, tol, at)
    except InputError as error:
        return Row("refused", str(error))
    except BiotfemError as error:
        return Row("failed", str(error))
    except Exception as error:
        return Row("crashed", f"{type(error).__name__}: {error}")


def _solve(problem: Problem, method: str, tol: float | None, **where: Any) -> tuple[Any, str]:
    """The result, and how it falls short of the tolerance if it does."""
    if method == "analytic":
        return best_analytic(problem)
    from ... import fem  # slow to import, for a worker that may never need it

    try:
        return fem.solve(problem, tol, **where), ""
    except AccuracyError as error:
        if error.best is None:
            raise
        return error.best, str(error)


def _values_at(case: Case, method: str, tol: float | None, at: float | None) -> Row:
    """The quantities at one x, the soil's fields at the case's points, or both."""
    where = {"points": case.soil_points, "side": case.side} if case.soil_points else {}
    result, shortfall = _solve(case.problem, method, tol, x=None if at is None else [at], **where)
    values, notes = ({}, []) if at is None else _quantities_at(result, at)
    if case.soil_points:
        state = result.at(case.soil_points, case.side)
        components = state.components()
        values |= {column: components[name][index] for column, (name, index) in field_columns(case).items()}
        notes += notes_on(state, case.problem, case.side)
    return _row(result, shortfall, values, notes=notes, has_curves=at is not None)


def _quantities_at(result: Any, at: float) -> tuple[dict[str, float], list[str]]:
    values = {name: float(result.evaluate(name, at)) for name in result.problem.quantities}
    notes = [f"{name} is infinite at this position" for name, value in values.items() if isinf(value)]
    if at in singular_places(result):
        values["reaction"] = nan
        place = "end of" if at in result.problem.punch_edges else "kink in"
        notes.append(f"reaction is unbounded at this {place} the {result.problem.kind}")
    beam = getattr(result.problem, "beam", None)
    if at in result.problem.load_positions or (beam and at in beam.joints):
        notes.append("a quantity that jumps at this position is the mean of its two sides")
    return values, notes


def _peaks(problem: LoadedProblem, method: str, tol: float | None) -> Row:
    search = SearchRange.of(problem)
    for _ in range(_WIDENINGS + 1):
        result, shortfall = _solve(problem, method, tol, x=np.union1d(search.landmarks, search.ends()))
        peaks = {name: find_peak(result, name, search) for name in problem.quantities}
        if not any(peak.may_lie_beyond for peak in peaks.values()):
            break
        search = search.widened()
    for name, peak in peaks.items():
        if peak.may_lie_beyond:
            peaks[name] = Peak(nan, nan, f"{name} still grows far from the loads: give a position (--at)")
    values = {name: peak.value for name, peak in peaks.items()}
    positions = {name: peak.x for name, peak in peaks.items()}
    return _row(result, shortfall, values, positions, [peak.note for peak in peaks.values()])


def _row(
    result: Any,
    shortfall: str,
    values: Mapping[str, float],
    positions: Mapping[str, float] | None = None,
    notes: list[str] | None = None,
    has_curves: bool = True,
) -> Row:
    remarks = [shortfall, *(notes or ()), *(result.notes() if has_curves else ())]
    return Row(
        "inaccurate" if shortfall else "ok",
        "; ".join(filter(None, remarks)),
        _defined({**values, **single_numbers(result)}),
        _defined(positions or {}),
        _defined(result.error_estimate),
        int(result.dofs) if hasattr(result, "dofs") else None,
    )


def _defined(numbers: Mapping[str, float]) -> dict[str, float]:
    return {name: float(number) for name, number in numbers.items() if not isnan(number)}
