"""The interface to a beam's response."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..base_problem import Mask
from ..beam_problem import BeamProblem
from ..errors import BiotfemError, InputError
from ..limits import MAX_POINTS
from ..points import Array
from .jumps import THE_MEAN, either_side, jumps_in_words
from .result import Result
from .zones import negative_zones


class SupportReaction(NamedTuple):
    """What a support takes from the beam: a downward force, and a moment in the sense of a `Couple`."""

    at: float
    force: float
    moment: float


class BeamResult(Result[BeamProblem]):
    """A beam's response. Where a quantity jumps, its value is the mean of the two sides."""

    gamma: float | None = None  # of a Vlasov foundation

    def deflection(self, x: ArrayLike) -> Array:
        """w, positive downward; w(x) − w(0) if `problem.has_relative_deflection`."""
        return self.evaluate("deflection", x)

    def slope(self, x: ArrayLike) -> Array:
        """dw/dx."""
        return self.evaluate("slope", x)

    def moment(self, x: ArrayLike) -> Array:
        """−EI θ′, positive when sagging. Without shear deformation the section's rotation θ is dw/dx."""
        return self.evaluate("moment", x)

    def shear(self, x: ArrayLike) -> Array:
        """dM/dx."""
        return self.evaluate("shear", x)

    def reaction(self, x: ArrayLike) -> Array:
        """The foundation's force per unit length of beam, positive in compression.

        It is infinite where a beam ends on a foundation that goes on, and under a kink on soil.
        """
        return self.evaluate("reaction", x)

    @property
    def support_reactions(self) -> list[SupportReaction]:
        """At each support and each end that is held, from left to right."""
        restraints = self.problem.beam.restraints
        holds = [(each.stiffness > 0, each.rotational_stiffness > 0) for each in restraints]
        rows = (np.where(holds, self._support_reactions(), 0.0) + 0.0).tolist() if restraints else []
        return [SupportReaction(each.at, *row) for each, row in zip(restraints, rows, strict=True)]

    def _support_reactions(self) -> Array:
        """A row of force and moment for each of `beam.restraints`."""
        return np.full((len(self.problem.beam.restraints), 2), np.nan)

    def _values(self, quantity: str, x: Array) -> Array:
        if quantity != "reaction":
            return self._compute(quantity, x)
        start = self.problem.foundation.start  # at its edge, the foundation's side counts
        infinite = self.problem.infinite_at(quantity)
        values = self._compute(quantity, np.where(x == start, np.nextafter(start, np.inf), x))
        if not self.problem.foundation.tension:  # a polynomial overshoots in the last cell before an edge
            values = np.maximum(values, 0.0)
        elif (at_kink := np.isin(x, np.intersect1d(self.problem.kinks, infinite))).any():
            values[at_kink] = np.where(self._sagging(x[at_kink]), 1.0, -1.0)
        values[np.isin(x, infinite) & (values != 0)] *= np.inf
        return values

    def _sagging(self, kinks: Array) -> Mask:
        """This sets the sign of the pressure's logarithm, which may grow too slowly for any model to show."""
        before, after = np.clip(either_side(self.problem, kinks), *self.problem.limits)
        return np.asarray(self._compute("slope", before) >= self._compute("slope", after))

    def contact_pressure(self, x: ArrayLike, y: ArrayLike) -> Array:
        """The pressure under the beam at `y` from its centre line; `x` and `y` broadcast together.

        It is uniform across the width, except on a half-space with `rigid` or `stamp` contact. There it
        is infinite at the edges, as it is where a shear layer beside a `rigid` contact pulls on them.
        """
        problem, half_width = self.problem, self.problem.beam.width / 2
        along, across = np.broadcast_arrays(problem.checked_points(x), np.abs(problem.beam.checked_across(y)))
        if across.size > MAX_POINTS:
            raise InputError(
                "x and y", f"{across.size:,} points", f"ask for at most {MAX_POINTS:,} at a time"
            )
        pressure = np.array(self.reaction(along) / problem.beam.width)
        if problem.geometry == "solid" and problem.foundation.contact in ("rigid", "stamp"):
            inside = across < half_width
            pressure[~inside & (pressure != 0)] *= np.inf
            pressure[inside] = self._pressure_across(along[inside], across[inside])
        elif problem.geometry == "sheet" and problem.foundation.contact == "rigid":
            springs, shear = np.divide(problem.foundation.line_constants(problem.beam), problem.beam.width)
            under_beam = springs * self.deflection(along) + shear * self.moment(along) / problem.beam.EI
            pressure = np.where(across < half_width, under_beam, np.copysign(np.inf, pressure - under_beam))
        return pressure

    @property
    def contact_zones(self) -> list[tuple[float, float]]:
        """The intervals of x in which the beam touches the foundation."""
        return [self.problem.supported_range]

    @cached_property
    def tensile_zones(self) -> list[tuple[float, float]]:
        """The intervals of x in which the foundation pulls on the beam, as far as 12 lengths from the loads.

        A pull under 1e-6 of the peak reaction, or within the error of finite elements, is not listed.
        """
        return self._find_tension() if self.problem.foundation.tension else []

    def _find_tension(self) -> list[tuple[float, float]]:
        return negative_zones(self.problem, self.reaction)

    def _pressure_across(self, x: Array, y: Array) -> Array:
        """The pressure at 0 ≤ y < b, where it is not uniform."""
        raise NotImplementedError

    def notes(self) -> list[str]:
        relative = f"deflection is w(x) - w({self.problem.datum:g}), because this soil settles without bound"
        notes = [relative] if self.problem.has_relative_deflection else []
        if not self.problem.foundation.tension:
            notes.append(f"the beam touches the foundation {_in_words(self.contact_zones)}")
        elif self.tensile_zones:
            notes.append(f"the foundation pulls on the beam {_in_words(self.tensile_zones)}")
        return notes

    def _jumps(self, table: Mapping[str, Any]) -> list[str]:
        try:
            return list(jumps_in_words(self.problem, self.evaluate, self.uncertainty, table))
        except BiotfemError:  # a user's mesh vouches only for the range that was asked for
            return [THE_MEAN]

    def _facts(self) -> dict[str, Any]:
        return super()._facts() | {
            "relative_deflection": self.problem.has_relative_deflection,
            "contact_zones": self.contact_zones,
            "tensile_zones": self.tensile_zones,
            **({"supports": [each._asdict() for each in held]} if (held := self.support_reactions) else {}),
            **({} if self.gamma is None else {"gamma": self.gamma}),
        }


def _in_words(zones: list[tuple[float, float]]) -> str:
    listed = ", ".join(f"from {start:.6g} to {end:.6g}" for start, end in zones[:4])
    return listed + (f" and in {len(zones) - 4} more zones" if len(zones) > 4 else "") or "nowhere"
