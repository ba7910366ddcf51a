"""Observed orders, and the judgement of a series of errors against its expectation."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from math import inf, isfinite, log

import numpy as np

from ...problems.results.result import CLOSED_FORM_ERROR
from ..verdict import Verdict
from .refinement import Expectation, Kind, Level, Reading

ORDER_SHARE = 0.85  # of the expected order, which is asymptotic, that finite meshes must show
_MARGIN = 3  # on a reference's uncertainty, which is relative to the peak and not to the mean
FLOOR = _MARGIN * CLOSED_FORM_ERROR
_NOISE = 1e-7  # below this, errors that wander are put down to round-off
_ALL_BUT_EXACT = 1e-5  # an error that six printed digits can make, and that needs no order to vouch for it
STILL_FALLING = ("order too low", "order too high", "error too large")
_CLEAR = 4  # times its floor: round-off then moves an error by 3% at most
# By how much a witness must lead in order. Theory gives it 1, or ½ at the worst singular point.
_SMOOTH_LEAD, _LEAST_LEAD = 0.75, 0.25
_LEAST_ORDER = 0.4  # a fault along a line leaves the order ½ in energy
_NOT_FINITE = Verdict(False, "not finite", "a level gave values that are not finite")


def floor_of(uncertainty: float) -> float:
    """The error under which a reference with this uncertainty cannot tell one result from another."""
    return max(FLOOR, _MARGIN * uncertainty)


def observed_order(kind: Kind, levels: Sequence[Level]) -> float | None:
    """The least-squares order of these levels, or `None` if they cannot show one."""
    if len(levels) < 2 or not all(0 < level.error < np.inf for level in levels):
        return None
    sizes = np.array([level.size for level in levels], dtype=float)
    effort = {"h": -np.log(sizes), "domain": np.log(sizes), "p": sizes * log(10)}[kind]
    if np.ptp(effort) == 0:
        return None
    return float(-np.polyfit(effort, np.log([level.error for level in levels]), 1)[0])


def judge(
    kind: Kind,
    levels: Sequence[Level],
    expected: Expectation,
    last_change: float,
    control_error: Callable[[], float],
    floor: float = FLOOR,
    may_level_off: bool | None = None,
) -> Verdict:
    """Pass only if both the error and the order are as expected, and say why not otherwise.

    `last_change` is the difference between the last two solutions, and `control_error` gives the
    error of the refinement's control. Errors under `floor` are within the reference's own.
    """
    error, least_order = levels[-1].error, ORDER_SHARE * expected.order
    if not all(isfinite(level.error) for level in levels):
        return _NOT_FINITE
    order = observed_order(kind, levels[-3:])
    last_order = observed_order(kind, levels[-2:]) or 0.0
    has_stalled = last_order < least_order / 2 or (order or 0.0) < least_order

    obstacle = (
        "round-off floor"
        if error <= floor
        else _obstacle(kind, error, last_change, control_error)
        if has_stalled
        else None
    )
    advice = None
    if obstacle == "truncation plateau" and may_level_off is False:
        obstacle, advice = "wrong limit", _ADVICE[obstacle]
    if obstacle in ("round-off floor", "truncation plateau", "mesh plateau"):
        clear = [level for level in levels if level.error > max(4 * error, floor)]
        if obstacle == "truncation plateau" and clear == [levels[0]]:  # the plateau can only lower this order
            clear.append(levels[1])
        # An exponential decay shows its speed only between the last two.
        order = observed_order(kind, clear[-2 if kind == "domain" else -3 :])
    # With nothing above the floor, or a domain that is ample from the start, there is no order to miss.
    needs_order = order is not None or obstacle not in ("round-off floor", "mesh plateau")
    order_is_met = not needs_order or (order or 0.0) >= least_order
    order_is_met |= bool(may_level_off) and obstacle == "truncation plateau"
    passed = order_is_met and levels[-1].max_error <= expected.tolerance and obstacle != "wrong limit"

    figures = _figures(levels[-1].max_error, order, expected)
    diagnosis = obstacle or (
        "converged" if passed else "error too large" if order_is_met else "order too low"
    )
    return Verdict(passed, diagnosis, figures + (advice or _ADVICE.get(diagnosis, "")), order)


def judge_in_norm(levels: Sequence[Level], readings: Sequence[Reading], expected: Expectation) -> Verdict:
    """With exact boundary values nothing but round-off excuses an error that stops falling.

    The order is that between the last two levels that are clear of their floors.
    """
    error, slack = levels[-1].error, expected.slack or 0.0
    if not all(isfinite(level.error) for level in levels):
        return _NOT_FINITE
    order, is_on_floor = _clear_order(levels, readings), error <= _CLEAR * readings[-1].floor
    witnesses = [reading.witness for reading in readings if reading.witness]
    witnessed = _clear_order(levels, witnesses) if witnesses else None
    figures = _figures(error, order, expected)
    lead = _SMOOTH_LEAD if expected.is_sharp else _LEAST_LEAD
    least, most = expected.order - slack, expected.order + slack if expected.is_sharp else inf

    if order is None:  # fair only if the element holds the field exactly, or all but
        fault = None if is_on_floor and error <= _ALL_BUT_EXACT else "order too low"
    elif order < least / 2:
        fault = "order too low" if _is_steady(levels) else "wrong limit"
    elif witnessed is not None and witnessed < expected.order + lead:
        fault = "wrong limit" if witnessed < expected.order + _LEAST_LEAD else "order too low"
        figures += f"; the displacement's own error falls only at order {witnessed:.2f}"
    else:
        fault = "order too low" if order < least else "order too high" if order > most else None
    fault = fault or ("error too large" if error > expected.tolerance else None)
    if is_on_floor and fault != "wrong limit":
        advice = _ADVICE["round-off floor"] + "; with more digits or coarser levels it might pass" * bool(
            fault
        )
        return Verdict(not fault, "round-off floor", figures + advice, order)
    return Verdict(not fault, fault or "converged", figures + _ADVICE.get(fault or "", ""), order)


def _is_steady(levels: Sequence[Level]) -> bool:
    """Whether the error keeps to one order, and so goes to zero. Near a wrong limit the order fades."""
    before, last = (observed_order("h", levels[-3:][step : step + 2]) or 0.0 for step in (0, 1))
    return last > _LEAST_ORDER and abs(last / max(before, _LEAST_ORDER) - 1) < 0.1


def _clear_order(levels: Sequence[Level], readings: Sequence[Reading]) -> float | None:
    pairs = zip(levels, readings, strict=True)
    clear = [replace(level, error=each.error) for level, each in pairs if each.error > _CLEAR * each.floor]
    return observed_order("h", clear[-2:])


def _figures(error: float, order: float | None, expected: Expectation) -> str:
    shown = "none to measure" if order is None else f"{order:z.2f}"
    band = f" ± {expected.slack:g}" if expected.is_sharp else ""
    allowed = f"error {error:.1e} (allowed {expected.tolerance:.0e})"
    return f"{allowed}, order {shown} (expected {expected.order:g}{band})"


def _obstacle(kind: Kind, error: float, last_change: float, control_error: Callable[[], float]) -> str | None:
    """Why the error has stopped falling, if it is not simply slow."""
    if control_error() < error / 2:
        return "mesh plateau" if kind == "domain" else "truncation plateau"
    if error <= _NOISE and last_change > error / 4:
        return "round-off floor"
    return "wrong limit" if last_change < error / 4 else None


_ADVICE = {
    "order too high": "; no element gains an order, so the cells are still too coarse, or two errors cancel",
    "error too large": "; it falls as it should, so more levels or a looser tolerance would pass",
    "round-off floor": "; the last levels are at the limit of the arithmetic or of the reference",
    "truncation plateau": (
        "; the error stops falling because the domain is too small (or a corner "
        "too blunt), as a better one shows"
    ),
    "mesh plateau": "; the cut-off no longer matters, and what is left falls with a finer mesh",
    "wrong limit": "; the solutions settle on something other than the reference, or the elements lock",
}
