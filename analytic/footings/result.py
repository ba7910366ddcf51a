"""A finite beam on soil, by an expansion of the contact pressure."""

from copy import copy
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ...problems import BeamProblem, BeamResult
from ...problems.base_problem import Mask
from ...problems.points import Array
from ...problems.results.soil_state import FIELDS, Side, SoilState
from .bending import Bending, error_across
from .buckling import check_stable
from .fields import FootingFields
from .ground import ground_under
from .layout import same_place
from .lift_off import in_contact
from .near_singular import without_misses
from .refinement import LOOSER, SAFETY, checked, refined


class FootingResult(BeamResult):
    """`error_estimate` gives, per quantity, the error relative to its largest magnitude."""

    method = "analytic"
    _is_twin = False

    def __init__(self, problem: BeamProblem) -> None:
        super().__init__(problem)
        check_stable(problem)
        ground, analysis = ground_under(problem), Bending(problem)
        if problem.foundation.tension:
            layout = ground.first_layout([problem.limits], waves=problem.beam.axial_force > 0)
            self._solution = refined(analysis, ground, layout)
        else:
            self._solution = in_contact(ground)
        self._fields = FootingFields(self._solution.ground, self._solution.best)
        self._response, self.error_estimate = self._solution.best, dict(self._solution.errors)
        if self._solution.ground.shapes > 1:
            self.error_estimate["contact_pressure"] = error_across(self._solution)
        checked(self._solution, analysis, self)

    def _compute(self, quantity: str, x: Array) -> Array:
        response = self._response
        if quantity == "reaction":
            return response.pressures(self._snapped(x))[:, 0]
        return response.pieces.values(response.series[quantity], self._snapped(x))

    def _pressure_across(self, x: Array, y: Array) -> Array:
        response, ground = self._response, self._solution.ground
        pieces, series, _ = ground.across(ground.rule(response.layout))
        along = response.pressures(self._snapped(x))
        pressure = np.sum(along * pieces.densities(series[..., : ground.shapes], y), axis=1)
        reaction = self.reaction(x)
        return np.where(np.isinf(reaction) | (reaction == 0), reaction, pressure)

    def _snapped(self, x: Array) -> Array:
        """Onto the node that stands for a landmark, where only round-off parts them."""
        nodes = self._response.pieces.nodes[self._response.pieces.nearest_node(x)]
        return np.where(
            np.isin(x, self.problem.landmarks) & (abs(x - nodes) <= same_place(self.problem)), nodes, x
        )

    def _support_reactions(self) -> Array:
        return self._response.supports

    @property
    def contact_zones(self) -> list[tuple[float, float]]:
        return list(self._response.layout.zones)

    def _soil_state(self, points: Array, below: bool) -> SoilState:
        state = self._fields.at(points, below)
        return state if self._is_twin else without_misses(state, self._solution, self._fields, below)

    def _infinite_in_soil(self, points: Array) -> tuple[Mask, Mask]:
        """Not where the beam has lifted. Where rigid contact ends, only the mean pressure vanishes."""
        displacement, stress = super()._infinite_in_soil(points)
        (x, y, z), beam = points.T, self.problem.beam
        rows = np.flatnonzero(stress.any(axis=(1, 2)))
        stress[rows[self._compute("reaction", np.clip(x[rows], *beam.limits)) == 0]] = False
        if self._solution.ground.shapes > 1:
            stress[np.isin(x, self.contact_zones) & (np.abs(y) <= beam.width / 2) & (z == 0)] = True
        return displacement, stress

    def _sketch(self, points: Array, side: Side) -> SoilState:
        return self._sketched.at(points, side)

    @cached_property
    def _sketched(self) -> "FootingResult":
        return self._with(FootingFields(self._solution.ground, self._response, is_sketch=True))

    def _with(self, fields: FootingFields) -> "FootingResult":
        twin = copy(self)
        twin._fields, twin._is_twin = fields, True
        return twin

    def to_dict(
        self, x: ArrayLike | None = None, *, points: ArrayLike | None = None, side: Side = "above"
    ) -> dict[str, Any]:
        """With `points`, the `error_estimate` has an entry for each of the soil's fields there."""
        data = super().to_dict(x, points=points, side=side)
        if points is not None:
            data["error_estimate"] |= self._changes_from(data, data["points"], side)
        return data

    def _field_errors(self, points: Array, side: Side) -> dict[str, float]:
        return self._changes_from(self.at(points, side).components(), points, side)

    def _changes_from(self, components: dict[str, Any], points: Array, side: Side) -> dict[str, float]:
        """The fields' errors, by how far those of the shorter series are from them."""
        (ground, _, coarser, _), errors = self._solution, {}
        others = self._with(FootingFields(ground, coarser)).at(points, side).components()
        for family in FIELDS:
            names = [name for name in others if name.startswith(family)]
            ours, theirs = (np.array([each[name] for name in names]) for each in (components, others))
            change, peak = (np.abs(np.nan_to_num(each)).max(initial=0.0) for each in (ours - theirs, ours))
            errors[family] = float(SAFETY * change / (peak or 1.0) + ground.accuracy / 10)
        return errors

    def notes(self) -> list[str]:
        error = self.error_estimate["reaction"]
        is_rough = error > LOOSER * self._solution.ground.accuracy
        return super().notes() + [f"the reaction is accurate only to {error:.0e} of its peak"] * is_rough
