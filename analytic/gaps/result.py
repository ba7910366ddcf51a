"""An infinite beam that lifts off soil against its weight: the bonded beam, plus what its gaps add."""

from copy import copy
from dataclasses import replace
from math import inf
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ...problems import BeamProblem, BeamResult
from ...problems.base_problem import Mask
from ...problems.points import Array
from ...problems.results.soil_state import FIELDS, Side, SoilState
from ..beams.infinite import InfiniteBeamResult
from ..footings.bending import NEAR
from ..footings.fields import Sums
from ..footings.ground import ground_under
from ..footings.limits import BeyondSeriesError
from ..footings.refinement import LOOSER, SAFETY
from ..soil.fields import soil_state
from .edges import first_edges, settled
from .spans import free_span
from .stiffness import GapStiffness

# Terms on a piece, shapes across a rigid contact, and a tip's length in corner lengths.
_PLANE_LEVELS = (8, 1, 1.0), (13, 1, 0.3), (16, 1, 0.1), (16, 1, 0.01), (16, 1, 0.001)
_SOLID_LEVELS = (5, 3, 2.0), (7, 6, 0.5), (8, 8, 0.15), (10, 10, 0.05), (12, 12, 0.015), (14, 14, 0.005)
_ROUND_OFF = 0.02  # of the accuracy: what the integrals leave, which all the levels share
_BY_EDGE = 1e-4  # of a tip: any nearer to an edge, what is left of the singular term would show


class HeavyResult(BeamResult):
    """`error_estimate` gives, per quantity, the error relative to its largest magnitude."""

    method = "analytic"

    def __init__(self, problem: BeamProblem) -> None:
        super().__init__(problem)
        self._bonded = InfiniteBeamResult(
            replace(problem, foundation=replace(problem.foundation, tension=True))
        )
        ground = ground_under(problem)
        edges, span = first_edges(ground)
        for level, (terms, shapes, tip) in enumerate(_PLANE_LEVELS if ground.is_plane else _SOLID_LEVELS):
            stiffness = GapStiffness(replace(ground, terms=terms, shapes=min(shapes, ground.shapes**2)), span)
            closeness = (10 * ground.accuracy if level else 1e-3) * problem.length_range[0]
            coarser = copy(self)
            self._opening = settled(stiffness, self._bonded, edges, tip * problem.corner_length, closeness)
            edges = self._opening.edges
            states = (edges, self._touching("deflection", edges), self._touching("moment", edges))
            self._spans = [
                free_span(problem, *each) for each in np.reshape(states, (3, -1, 2)).swapaxes(0, 1)
            ]
            if level > 1:
                self._coarser, self.error_estimate = coarser, self._errors(coarser)
                worst = max(problem.quantities[:-1], key=self.error_estimate.__getitem__)
                if self.error_estimate[worst] <= ground.accuracy:
                    return
        reached = f"only to {self.error_estimate[worst]:.0e}, not to {ground.accuracy:.0e}"
        raise BeyondSeriesError(
            "beam", None, f"the gap's series gives the {worst} {reached}; use the method fem", self
        )

    def _errors(self, coarser: "HeavyResult") -> dict[str, float]:
        problem, edges = self.problem, np.r_[self._opening.edges, coarser._opening.edges]
        offsets = problem.length_range[0] * 1.1 * NEAR * 2.5 ** np.arange(8)
        marks, pieces = np.r_[self._opening.edges, problem.landmarks], self._opening.pieces
        x = np.r_[(marks[:, None] + np.r_[-offsets, 0.0, offsets]).ravel(), pieces.middles]
        is_clear = (np.abs(x[:, None] - edges) > offsets[0] / 1.1).all(axis=1)
        pairs = {}
        for quantity in problem.quantities:
            some = x[is_clear] if quantity == "reaction" else x
            pairs[quantity] = self.evaluate(quantity, some), coarser.evaluate(quantity, some)
        return {name: self._difference(*pair, problem.least_peak(name)) for name, pair in pairs.items()}

    def _difference(self, ours: Array, theirs: Array, least_peak: float = 0.0) -> float:
        peak = max(np.abs(ours).max(initial=0.0), least_peak) or 1.0
        floor = _ROUND_OFF * self._opening.stiffness.ground.accuracy
        return float(SAFETY * np.abs(ours - theirs).max(initial=0.0) / peak + floor)

    def _compute(self, quantity: str, x: Array) -> Array:
        if quantity == "reaction":
            x, share = self._off_the_edges(x)
            values = np.zeros_like(x)
            values[share > 0] = self._touching(quantity, x[share > 0])
            return values * share
        values, datum = self._of_beam(quantity, x), self.problem.datum_of(quantity)
        return values if datum is None else values - self._of_beam(quantity, np.array([datum]))

    def _of_beam(self, quantity: str, x: Array) -> Array:
        values, touches = np.empty_like(x), np.ones(len(x), dtype=bool)
        for span in self._spans:
            is_over = (x > span.problem.beam.start) & (x < span.problem.beam.end)
            values[is_over], touches[is_over] = span.evaluate(quantity, x[is_over]), False
        values[touches] = self._touching(quantity, x[touches])
        return values

    def _touching(self, quantity: str, x: Array) -> Array:
        return self._bonded.evaluate(quantity, x) + self._opening.change(quantity, x)

    def _off_the_edges(self, x: Array) -> tuple[Array, Array]:
        """Where to read the pressure, and a factor on it: 0 in a gap, and a square root right by an edge."""
        edges, near = self._opening.edges, _BY_EDGE * self._opening.pieces.lengths.min()
        ends, behind = np.r_[-inf, edges, inf], np.searchsorted(edges, x)
        start, end = ends[behind], ends[behind + 1]
        share = np.sqrt(np.minimum(np.minimum(x - start, end - x) / near, 1.0))
        return np.clip(x, start + near, end - near), share * (behind % 2 == 0)

    @property
    def contact_zones(self) -> list[tuple[float, float]]:
        return [(start, end) for start, end in np.r_[-inf, self._opening.edges, inf].reshape(-1, 2).tolist()]

    def _pressure_across(self, x: Array, y: Array) -> Array:
        stiffness, touches = self._opening.stiffness, self._off_the_edges(x)[1] > 0
        pieces, series, _ = stiffness.ground.across(stiffness.rule)
        x, y, pressure = x[touches], y[touches], np.zeros_like(x)
        across = pieces.densities(series[..., : stiffness.ground.shapes], y)
        added = sum(self._opening.pressure(shape, x) * each for shape, each in enumerate(across.T))
        pressure[touches] = self._bonded._pressure_across(x, y) + added
        return pressure

    def _soil_state(self, points: Array, below: bool) -> SoilState:
        def parts(index: int, x: Array, y: Array, z: Array) -> Array:
            return np.asarray(
                sum(fields.parts(index, x, y, z) for fields in (*self._bonded._fields, self._fields))
            )

        profile = self._opening.stiffness.ground.profile
        return soil_state(profile, parts, points, below, self.problem.geometry == "plane stress")

    @property
    def _fields(self) -> Sums:
        stiffness = self._opening.stiffness
        return Sums(stiffness.ground, stiffness.rule, stiffness.rule, self._opening.about)

    def _infinite_in_soil(self, points: Array) -> tuple[Mask, Mask]:
        """Under rigid contact both parts of the stress are infinite along the sides, even in a gap."""
        displacement, stress = super()._infinite_in_soil(points)
        if self._opening.stiffness.ground.shapes > 1:
            (x, y, z), half_width = points.T, self.problem.beam.width / 2
            stress[np.isin(x, self._opening.edges) & (np.abs(y) <= half_width) & (z == 0)] = True
        return displacement, stress

    def _field_errors(self, points: Array, side: Side) -> dict[str, float]:
        ours, theirs = self.at(points, side), self._coarser.at(points, side)
        return {
            name: self._difference(*np.nan_to_num([getattr(ours, name), getattr(theirs, name)]))
            for name in FIELDS
        }

    def to_dict(
        self, x: ArrayLike | None = None, *, points: ArrayLike | None = None, side: Side = "above"
    ) -> dict[str, Any]:
        """With `points`, the `error_estimate` has an entry for each of the soil's fields there."""
        data = super().to_dict(x, points=points, side=side)
        if points is not None:
            data["error_estimate"] |= self._field_errors(data["points"], side)
        return data

    def notes(self) -> list[str]:
        error = self.error_estimate["reaction"]
        is_rough = error > LOOSER * self._opening.stiffness.ground.accuracy
        return super().notes() + [f"the reaction is accurate only to {error:.0e} of its peak"] * is_rough
