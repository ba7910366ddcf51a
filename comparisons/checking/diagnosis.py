"""What a sequence of meshes shows as a whole, judged as `converge` judges its own."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf

from ..convergence.judging import ORDER_SHARE, judge, observed_order
from ..convergence.refinement import Expectation, Level
from ..verdict import Verdict
from .limit import Limit
from .measures import Run
from .mistakes import SMALL_DOMAIN, Hint

_GROWING, _SLOWEST_PACE = -0.2, 0.4  # orders
_GROSS = 0.5  # of the peak
_STEADY = 0.9  # the least ratio of two successive orders
_ANY_ORDER = 1.0  # what any sound element reaches, where none is asked for
_PACE, _USUAL_ORDER = 0.8, 2.0  # the share of the changes' order that is asked for, up to this one


def diagnose(
    runs: Sequence[Run], quantity: str, limit: Limit, tol: float, order: float | None, hints: Sequence[Hint]
) -> Verdict:
    """With no `order` asked for, the errors must at least keep pace with the changes between the meshes.

    A plateau is put down to the cut-off only if no other of the quantity's `hints` explains it as well.
    With an `order`, that is no excuse.
    """
    levels, peak = [run.level(quantity) for run in runs], runs[-1].errors[quantity].peak
    least = max(_ANY_ORDER, _PACE * min(limit.order or 0.0, _USUAL_ORDER))
    expected = Expectation(order or least, "asked for" if order else "shown by the changes", tol)
    change = abs(levels[-1].error - levels[-2].error) if limit.remaining is None else limit.remaining / peak
    is_cut_off = {hint.mistakes for hint in hints} == {(SMALL_DOMAIN,)}
    floor = 0.0 if _falls_steadily(levels) else runs[-1].errors[quantity].floor
    control = 0.0 if is_cut_off and not order else inf
    if order and _has_just_stalled(levels, order):
        change = 0.0
    verdict = judge("h", levels, expected, change, lambda: control, floor, may_level_off=True)
    if verdict.diagnosis == "error too large" and not is_cut_off and any(hint.is_undone for hint in hints):
        verdict = replace(verdict, diagnosis="wrong limit")  # on its way past the solution, not toward it
    shown = "none to measure" if verdict.order is None else f"{verdict.order:z.2f}"
    wanted = f" (expected {order:g})" if order else ""
    figures = f"error {levels[-1].max_error:.1e} (allowed {tol:g}), order {shown}{wanted}"
    return replace(verdict, explanation=figures + _advice(verdict, levels, tol))


def _falls_steadily(levels: Sequence[Level]) -> bool:
    """The floor is only a bound: round coordinates lose nothing in print. Round-off has no steady order."""
    before, last = (observed_order("h", pair) or 0.0 for pair in (levels[-3:-1], levels[-2:]))
    return min(before, last) >= max(_ANY_ORDER, _STEADY * max(before, last))


def _has_just_stalled(levels: Sequence[Level], order: float) -> bool:
    """A quick start must not hide a plateau on the last mesh, however much the values still wander."""
    overall, last = (observed_order("h", levels[-count:]) or 0.0 for count in (3, 2))
    return last < ORDER_SHARE * order / 2 and overall >= ORDER_SHARE * order


def _advice(verdict: Verdict, levels: Sequence[Level], tol: float) -> str:
    """Unlike `converge`, we cannot run the next mesh, so the user is told what to do."""
    finest = levels[-1]
    if verdict.diagnosis == "error too large" and verdict.order:
        if finest.max_error > _GROSS:
            return "; the error falls, but is still too large to say that the model is right"
        # The tolerance binds the largest error, which near a singular point falls more slowly than the mean.
        pace = observed_order("h", [replace(each, error=each.max_error) for each in levels[-3:]]) or 0.0
        if pace < _SLOWEST_PACE:
            return "; right so far on average, but the largest error hardly falls, so look where it lies"
        pace = min(pace, verdict.order)
        finer = max(1.1, round((finest.max_error / tol) ** (1 / pace), 1))
        lag = f"the largest error's order, {pace:.2f}," if pace < verdict.order - 0.005 else "this order"
        return f"; right so far, but too coarse: at {lag} a mesh {finer:g} times finer would pass"
    if verdict.order is not None and verdict.order < _GROWING and verdict.diagnosis != "round-off floor":
        return "; the error grows as the cells shrink, so the model itself may change with the mesh"
    if verdict.diagnosis == "round-off floor" and finest.max_error > tol:
        return "; the results have too few digits for this tolerance, so print more"
    return _ADVICE.get(verdict.diagnosis, "")


_ADVICE = {
    "order too low": "; the error does not fall as fast as it should",
    "round-off floor": "; what is left is within the digits of the results, or of the reference",
    "truncation plateau": "; the error has stopped falling, at what the domain's cut-off explains",
    "wrong limit": "; the results settle on something else, so smaller cells will not help",
}
