"""Where a beam's quantities jump, a table has the mean. A designer needs both sides."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

from ..beam_problem import BeamProblem
from ..points import Array

THE_MEAN = "where a quantity jumps, the table has the mean of the two sides"
_MOST_PLACES = 50  # to look beside: more would cost as much as the table
_FAINTEST = 1e-4  # of the peak


def either_side(problem: BeamProblem, places: Array) -> Array:
    """A row of points just left of the places and a row just right, clear of their round-off."""
    steps = np.maximum(1e-9 * problem.length_range[0], 64 * np.spacing(np.abs(places)))
    return np.asarray(places + np.outer([-1, 1], steps))


def jumps_in_words(
    problem: BeamProblem,
    evaluate: Callable[[str, Array], Array],
    uncertainty: Callable[[str], float],
    table: Mapping[str, Any],
) -> Iterator[str]:
    """The largest jump of each quantity at the table's points."""
    places = np.intersect1d(table["x"], problem.landmarks)
    if len(places) > _MOST_PLACES:
        yield THE_MEAN
        return
    sides = either_side(problem, places)
    is_inside = (sides[0] > problem.beam.start) & (sides[1] < problem.beam.end)
    for quantity in ("slope", "moment", "shear") if is_inside.any() else ():
        before, after = evaluate(quantity, sides[:, is_inside])
        peak = np.abs(np.r_[table[quantity], before, after, problem.least_peak(quantity)]).max()
        sizes = np.abs(after - before)
        if count := np.count_nonzero(sizes > peak * np.fmax(_FAINTEST, 4 * uncertainty(quantity))):
            row = sizes.argmax()
            jump = f"from {before[row]:.6g} to {after[row]:.6g} at x = {places[is_inside][row]:.12g}"
            which = f", the largest of {count:,} jumps" * bool(count > 1)
            yield f"the {quantity} jumps {jump}{which}; the table has the mean of the two sides"
