"""A beam on springs that cannot pull.

Each step solves the beam with springs only where the last one pressed on them. That is Newton's method, as a
spring carries nothing at the edge of its zone. An edge moves about one characteristic length in a step, so
the springs start soft, when that length is the whole loaded range, and stiffen by stages.
"""

from math import ceil, inf, isfinite, log

import numpy as np

from ...problems import AccuracyError, BeamProblem
from ...problems.points import Array
from .bending import SpringBeamResult
from .chain import Bed
from .pressing import is_within, pressed_edges, total_force
from .response import respond

_STIFFENING = 81.0  # from stage to stage, which divides the characteristic length by three
_FAINT = 1e-20  # what is left of a lifted spring, beside the softest stage's: it lets a loose part fall back
_MAX_STEPS = 1000


class LiftedBeamResult(SpringBeamResult):
    def __init__(self, problem: BeamProblem) -> None:
        whole, edges = Bed.under(problem.beam, problem.foundation), np.array(problem.limits)
        length = problem.characteristic_length
        stages = ceil(4 * log(max(_loaded_range(problem) / length, 1.0), _STIFFENING) - 0.5)
        for softness in _STIFFENING ** np.arange(stages, -1, -1):
            tolerance, last_move = length * (1e-11 if softness == 1 else 0.3 * softness**0.25), inf
            earlier, may_unhook = edges[:0], True
            for _ in range(_MAX_STEPS):
                bed = _only_within(edges, whole, problem.beam.end, 1 / softness, _FAINT / _STIFFENING**stages)
                response = respond(problem, bed)
                before, edges = edges, pressed_edges(problem, response, edges, may_unhook)
                # An end that comes straight down again once it is freed does rest out there.
                may_unhook &= len(before) == len(edges) or _distance(earlier, edges) > 1e-3 * length
                earlier = before
                move = _distance(before, edges)
                if move <= tolerance or last_move <= move < 1e-6 * length:  # or round-off has been reached
                    break
                last_move = move
            else:
                remedy = "a lifted part may be thousands of characteristic lengths long"
                raise AccuracyError(f"the zones of contact did not settle in {_MAX_STEPS} steps; {remedy}")
        super().__init__(problem, response)
        self._edges = before

    @property
    def contact_zones(self) -> list[tuple[float, float]]:
        held = np.ravel(self.problem.foundation.holds(self.problem.beam))
        marks = np.union1d(self._edges, held)
        touches = is_within(marks, self._edges) & is_within(marks, held)
        edges = marks[np.diff(touches, prepend=False)].tolist()
        return list(zip(edges[::2], edges[1::2], strict=True))

    def _compute(self, quantity: str, x: Array) -> Array:
        values = super()._compute(quantity, x)
        if quantity != "reaction":
            return values
        return values * (is_within(x, self._edges) | is_within(-x, -self._edges[::-1]))


def _distance(before: Array, after: Array) -> float:
    if len(before) != len(after):
        return inf
    moved = before != after
    return float(np.abs(before[moved] - after[moved]).max(initial=0.0))


def _loaded_range(problem: BeamProblem) -> float:
    """How far apart the loads and supports are, and how much of an endless weight they could lift."""
    weights = [problem.loading.far_intensity(end) for end in problem.limits if not isfinite(end)]
    return float(np.ptp(problem.landmarks)) + total_force(problem) / min(filter(None, weights), default=inf)


def _only_within(edges: Array, whole: Bed, end: float, share: float, lifted: float) -> Bed:
    starts = np.union1d(whole.pieces[:, 0], edges[edges < end])
    is_finite = np.isfinite(np.diff(starts, append=end))
    shares = np.where(is_within(starts, edges), share, lifted * is_finite)
    return whole._replace(pieces=np.column_stack([starts, *(shares * whole.springs_at(starts))]))
