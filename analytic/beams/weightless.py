"""An endless beam with no weight, on soil that cannot pull.

Its ends lift and carry nothing. So it is a finite footing that reaches past the contact, continued straight.
"""

from dataclasses import replace
from math import isfinite

import numpy as np

from ...problems import AccuracyError, BeamProblem, BeamResult
from ...problems.base_problem import Mask
from ...problems.points import Array
from ...problems.results.soil_state import Side, SoilState
from ..footings.result import FootingResult

_MARGINS = 6.0, 18.0, 54.0  # beyond the landmarks, in characteristic lengths
_FAR = 2.0 ** np.arange(-3, 20)  # beyond the footing, in margins


class WeightlessResult(BeamResult):
    """`error_estimate` is the footing's."""

    method = "analytic"

    def __init__(self, problem: BeamProblem) -> None:
        super().__init__(problem)
        for margin in problem.characteristic_length * np.array(_MARGINS):
            self._footing = FootingResult(_cut(problem, margin))
            if all(self._is_clear(side, margin) for side in (0, 1) if not isfinite(problem.limits[side])):
                self.error_estimate = self._footing.error_estimate
                return
        remedy = "give the beam ends, or use the method fem"
        raise AccuracyError(f"the beam still touches the soil {margin:.3g} beyond its loads; {remedy}")

    def _is_clear(self, side: int, margin: float) -> bool:
        """Whether the cut end has lifted, and the straight beam beyond it stays above the soil."""
        footing = self._footing
        end, zones = footing.problem.limits[side], footing.contact_zones
        if end in np.ravel(zones):
            return False
        x = end + (margin if side else -margin) * _FAR
        touching = [np.mean(zones[0])] if zones and footing.problem.has_relative_deflection else []
        x = np.append(x, touching)  # there the gap is zero, whatever the datums
        gaps = footing.at(np.column_stack([x, 0 * x])).displacement[:, 2] - self._continued(x)
        return bool((gaps[: len(_FAR)] >= gaps[len(_FAR) :].sum()).all())

    def _continued(self, x: Array) -> Array:
        nearest = np.clip(x, *self._footing.problem.limits)
        return self._footing.deflection(nearest) + self._footing.slope(nearest) * (x - nearest)

    def _compute(self, quantity: str, x: Array) -> Array:
        if quantity == "deflection":
            datum = self.problem.datum_of(quantity)
            return self._continued(x) - (0.0 if datum is None else self._continued(np.array([datum])))
        nearest = np.clip(x, *self._footing.problem.limits)
        values = self._footing.evaluate(quantity, nearest)
        return values if quantity == "slope" else np.where(x == nearest, values, 0.0)

    @property
    def contact_zones(self) -> list[tuple[float, float]]:
        return self._footing.contact_zones

    def _support_reactions(self) -> Array:
        return self._footing._support_reactions()

    def _pressure_across(self, x: Array, y: Array) -> Array:
        return self._footing._pressure_across(np.clip(x, *self._footing.problem.limits), y)

    def _soil_state(self, points: Array, below: bool) -> SoilState:
        return self._footing._soil_state(points, below)

    def _field_errors(self, points: Array, side: Side) -> dict[str, float]:
        return self._footing._field_errors(points, side)

    def _infinite_in_soil(self, points: Array) -> tuple[Mask, Mask]:
        return self._footing._infinite_in_soil(points)


def _cut(problem: BeamProblem, margin: float) -> BeamProblem:
    beam, marks = problem.beam, problem.landmarks
    start = beam.start if isfinite(beam.start) else float(marks[0] - margin)
    end = beam.end if isfinite(beam.end) else float(marks[-1] + margin)
    sections = [replace(each, start=max(each.start, start), end=min(each.end, end)) for each in beam.sections]
    return replace(problem, beam=replace(beam, start=start, end=end, sections=sections))
