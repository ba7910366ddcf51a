"""Where a deflected beam presses on springs that cannot pull."""

from math import inf, isfinite

import numpy as np

from ...problems import BeamProblem
from ...problems.base_problem import Mask
from ...problems.points import Array
from .response import Response
from .shape import profile, zeros_between
from .spans import DEFLECTION, FORCE, MOMENT

_FAR = 2.0 ** np.arange(-4, 36)  # in characteristic lengths


def is_within(x: Array, edges: Array) -> Mask:
    """Whether the point just right of x lies in a zone. The edges of the zones are in one sorted row."""
    return np.asarray(np.searchsorted(edges, x, "right") % 2 == 1)


def total_force(problem: BeamProblem) -> float:
    """Of all the loads between the landmarks, in order of magnitude and whatever their signs."""
    (forces, couples, patches), extent = problem.loading, float(np.ptp(problem.landmarks))
    return (
        sum(abs(each.size) for each in forces)
        + sum(abs(each.size) for each in couples) / problem.characteristic_length
        + sum(each.peak * min(each.end - each.start, extent) for each in patches)
    )


def pressed_edges(problem: BeamProblem, response: Response, edges: Array, may_unhook: bool) -> Array:
    """The edges of the zones in which w > 0, in one row. The response had springs within `edges`."""
    x, w = profile(response, rounds=2)
    least = 1e-2 * total_force(problem) * response.chain.state_units[DEFLECTION]
    noise = 1e-12 * w[is_within(x, edges)].max(initial=least)
    for side, way in ((0, -1), (-1, 1)):
        if not isfinite(problem.limits[side]) and not response.chain.spans.springs[side]:
            # An endless end that has lifted may come down again, however far away.
            far, place = x[side] + way * problem.characteristic_length * _FAR[::way], len(x) if side else 0
            x, w = np.insert(x, place, far), np.insert(w, place, response.evaluate("deflection", far))
    if not (is_clear := np.abs(w) > noise).any():
        return np.array(problem.limits)
    x, presses = x[is_clear], w[is_clear] > 0
    turns, (start, end) = np.flatnonzero(np.diff(presses)), problem.limits
    zeros = zeros_between(response, x[turns + presses[turns]], x[turns + ~presses[turns]])
    # Where w stays zero for a while, as between two pins, an edge is as right as any other, and stays.
    old = np.append(edges, inf)[np.searchsorted(edges, x[turns])]
    stays = np.flatnonzero(old < x[turns + 1])
    stays = stays[np.abs(response.evaluate("deflection", old[stays])) <= noise]
    zeros[stays] = old[stays]
    zones = np.concatenate([[start] * int(presses[0]), zeros, [end] * int(presses[-1])]).reshape(-1, 2)
    before = edges.reshape(-1, 2) if may_unhook else np.empty((0, 2))
    return _without_outliers(problem, response, before, zones).ravel()


def _without_outliers(problem: BeamProblem, response: Response, before: Array, zones: Array) -> Array:
    """Beyond the last load and joint the springs only push up, so w has one crest, and one zone, at most.

    A zone out there that held the beam down goes altogether. Its far edge would press, and move on for ever.
    """
    beam, patches = problem.beam, problem.loading.patches
    marks = np.concatenate([problem.load_positions, beam.joints, [each.at for each in beam.restraints]])
    for side, way in ((0, -1), (1, 1)):
        if marks.size and all(way * patch[side] < way * beam.limits[side] for patch in patches):
            last = (way * marks).max()
            outer = np.flatnonzero(way * zones[:, side] > last)[::way]
            is_apart = way * zones[outer[:1], 1 - side] > last
            was_apart = (way * before[:, 1 - side] > last).any()
            moment, force = response.state_beside(way * last, side)[[MOMENT, FORCE]]
            is_hooked = was_apart and is_apart.any() and moment < 0 < way * force
            zones = np.delete(zones, outer if is_hooked else outer[1:], axis=0)
    return zones
