"""Climbing a ladder of ever finer models until the error estimate meets a tolerance."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from itertools import chain, pairwise
from math import ceil, log10
from typing import Any

import numpy as np

from ...problems import AccuracyError
from ...problems.errors import LimitError
from ...problems.points import Array
from ...problems.progress import Progress
from ..discretisation import Discretisation, rung
from ..foundations.size import TooLargeError
from .estimate import attach_estimate, binding_error
from .own_models import own_ladder

_FIRST_RUNGS, _LAST_RUNG = (2, 9), 13
_MOST_GAIN = 15.0  # from one step to the next; a larger gain may be luck
_ROUGH, _FAR_BETTER = 1e-3, 10.0
_COSTLY = 100_000  # unknowns

SolveOn = Callable[[Discretisation], Any]


def climb(results: Iterator[Any], tol: float, least_gain: float, progress: Progress | None) -> Any:
    """The first result within `tol`. Gives up on one whose error is over `least_gain` times the best."""
    best = None
    obstacle: Exception = AccuracyError("more refinement no longer helps")
    try:
        for result in results:
            error = binding_error(result)
            if progress:
                progress(
                    f"degree {result.discretisation.degree}, {result.dofs:,} "
                    f"unknowns: error about {error:.1e}"
                )
            if error <= tol:
                return result
            if best and error > least_gain * binding_error(best):
                break
            best = min(best or result, result, key=binding_error)
    except (TooLargeError, LimitError) as cause:
        if best is None:
            raise
        obstacle = cause
    except AccuracyError as cause:
        obstacle = cause
    reached = f"the best estimate is {binding_error(best):.1e}" if best else "no estimate could be made"
    raise AccuracyError(
        f"finite elements did not reach tol = {tol:g}: {reached} ({obstacle})", best
    ) from obstacle


def least_model(tol: float, model: dict[str, Any], further: int = 0) -> Discretisation:
    """The smallest that `against_each_other` ends on as a rule, or one this many rungs `further`."""
    return rung(_first_rung(tol) + 1 + further, **model)


def _first_rung(tol: float) -> int:
    return int(np.clip(ceil(-log10(tol) - 1e-9), *_FIRST_RUNGS))


def against_each_other(solve_on: SolveOn, x: Array, tol: float, model: dict[str, Any]) -> Iterator[Any]:
    """Each rung gains about a digit: a higher degree, smaller cells at singularities, a larger domain.

    Two rungs can agree by chance, so a step is never believed to be far smaller than the one before it.
    The first step has none before it, so it only ends a climb that is costly, once a lower rung confirms it.
    """
    first, lowest = _first_rung(tol), []
    with suppress(AccuracyError):  # if this rung is too coarse to solve, the next step has to do
        lowest.append(solve_on(rung(first - 1, **model)))
    rungs = (solve_on(rung(digits, **model)) for digits in range(first, _LAST_RUNG + 1))
    may_confirm = bool(lowest) and first - 2 >= _FIRST_RUNGS[0]
    last_step = None
    for coarse, fine in pairwise(chain(lowest, rungs)):
        attach_estimate(fine, coarse, x, tol)
        step = dict(fine.error_estimate)
        if last_step is None and may_confirm and fine.dofs > _COSTLY and binding_error(fine) <= tol:
            with suppress(AccuracyError):
                attach_estimate(coarse, solve_on(rung(first - 2, **model)), x, tol)
                last_step = coarse.error_estimate
        if last_step is not None:
            for name in step.keys() & last_step.keys():
                fine.error_estimate[name] = max(step[name], last_step[name] / _MOST_GAIN)
            yield fine
        last_step = step


def against_built_in(
    solve_on: SolveOn,
    solve_built_in: Callable[[float], Any],
    built_in_tol: float,
    x: Array,
    tol: float,
    model: dict[str, Any],
) -> Iterator[Any]:
    """A user's successive meshes could see neither their own cut-off nor locking.

    A rough built-in model serves for as long as it is far better than theirs.
    """
    built_in = cache(solve_built_in)
    for discretisation in own_ladder(model):
        result = solve_on(discretisation)
        for each in (max(built_in_tol, _ROUGH), built_in_tol):
            attach_estimate(result, built_in(each), x, tol)
            theirs, ours = result.error_estimate, built_in(each).error_estimate
            if all(ours[name] <= error / _FAR_BETTER for name, error in theirs.items()):
                break
        # Add the built-in model's own error, and a little for what lies between the probes.
        for name, error in theirs.items():
            theirs[name] = 1.1 * error + ours[name]
        yield result
