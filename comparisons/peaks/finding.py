"""The signed value of largest magnitude that a quantity takes along x."""

from math import copysign, inf, isfinite, nan
from typing import Any, NamedTuple

import numpy as np

from ...problems import Result, SurfaceProblem
from ...problems.results.result import CLOSED_FORM_ERROR
from .search_range import SearchRange

_WIDEST_TIE = 1e-2


class Peak(NamedTuple):
    """`may_lie_beyond` if the quantity is still large and growing where the search ended."""

    value: float
    x: float
    note: str = ""
    may_lie_beyond: bool = False


def find_peak(result: Result[Any], quantity: str, search: SearchRange) -> Peak:
    """Of peaks that are equal within the method's error, as by symmetry, this takes the leftmost."""
    from scipy.optimize.elementwise import find_minimum  # slow to import

    if unbounded := _unbounded(result, quantity, search):
        return unbounded
    x = search.samples()
    values = result.evaluate(quantity, x)
    size = np.abs(values)
    if not np.isfinite(size).all():
        index = size.argmax()
        return Peak(float(values[index]), search.snapped(x[index]), f"{quantity} has no finite peak")

    padded = np.r_[-inf, size, -inf]
    tops = np.flatnonzero((size >= padded[:-2]) & (size >= padded[2:]) & (size >= 0.8 * size.max()))
    smooth = tops[(tops > 0) & (tops < len(x) - 1)]
    for shift in (-1, 0, 1):  # no bracket may touch a jump
        smooth = smooth[~np.isin(x[smooth + shift], search.landmarks)]
    if smooth.size:
        found = find_minimum(
            lambda points: -np.abs(result.evaluate(quantity, points)),
            (x[smooth - 1], x[smooth], x[smooth + 1]),
            tolerances={"xatol": 1e-7 * search.length, "xrtol": 1e-15, "frtol": 1e-15},
        )
        better = -found.f_x > size[smooth]
        x[smooth[better]], size[smooth[better]] = found.x[better], -found.f_x[better]

    largest = size[tops].max()
    error = np.fmax(result.uncertainty(quantity), CLOSED_FORM_ERROR)
    noise = min(2 * error, _WIDEST_TIE) * max(largest, result.problem.least_peak(quantity))
    index = tops[size[tops] >= largest - noise][0]

    at_ends, further_in = (np.abs(result.evaluate(quantity, search.ends(share))) for share in (1.0, 0.75))
    is_open = search.ends() != search.limits
    growing = is_open & (at_ends > further_in + noise) & (at_ends > largest / 4)
    return Peak(copysign(largest, values[index]), search.snapped(x[index]), "", bool(growing.any()))


def _unbounded(result: Result[Any], quantity: str, search: SearchRange) -> Peak | None:
    """Where theory gives no finite peak, a search would only measure its own range or the mesh."""
    problem = result.problem
    if isinstance(problem, SurfaceProblem):
        forces = problem.concentrated_forces
        if problem.infinite_at(quantity):
            at = max(sorted(forces), key=lambda position: abs(forces[position]))
            return Peak(copysign(inf, forces[at]), at, f"{quantity} is infinite under a concentrated load")
    elif problem.datum_of(quantity) is not None:
        if not all(map(isfinite, search.limits)):
            return Peak(
                nan, nan, "relative deflection has no peak on an endless beam: give a position (--at)"
            )
    elif quantity == "reaction" and (places := singular_places(result)):
        where = f"a {problem.kind} ends" if set(places) & set(problem.punch_edges) else "the slope jumps"
        return Peak(nan, nan, f"reaction is unbounded where {where} on a continuum: give a position (--at)")
    elif problem.axis in problem.infinite_at(quantity):
        value = float(result.evaluate(quantity, problem.axis))
        return Peak(value, problem.axis, f"{quantity} is infinite under a concentrated load")
    return None


def singular_places(result: Result[Any]) -> list[float]:
    """The ends and the kinks that touch soil which goes on beyond them, as the edges of a punch do."""
    problem = result.problem
    places = problem.infinite_at("reaction") if problem.profile else []
    return [at for at in places if problem.foundation.tension or result.evaluate("reaction", at)]
