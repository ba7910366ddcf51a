"""The least axial compression under which a straight beam on a foundation buckles."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import inf, isfinite

import numpy as np
from numpy.typing import ArrayLike

from .base_problem import BaseProblem
from .beam import Beam
from .beam_problem import BeamProblem
from .errors import InputError, LimitError, UnsupportedError
from .foundations import Foundation
from .geometry import Geometry
from .loads import PointLoad
from .points import Array
from .soil import Profile

NEAR_SHEAR = 1e-6  # a mode is sought to within this share of the shear limit


@dataclass(frozen=True)
class BucklingProblem(BaseProblem):
    """The beam is infinite, or finite with any supports."""

    kind = "buckling"
    varies_along_x = False

    beam: Beam
    foundation: Foundation

    def _check(self) -> None:
        beam = self.beam
        if beam.axial_force:
            raise InputError("beam.axial_force", beam.axial_force, "this is what buckling finds; remove it")
        if not self.foundation.tension:
            raise UnsupportedError("foundation.tension", False, "buckling needs a foundation that can pull")
        if isfinite(beam.start) != isfinite(beam.end):
            key = "end" if isfinite(beam.start) else "start"
            raise UnsupportedError(
                f"beam.{key}", None, "missing; give both ends, however far apart, or neither"
            )
        without_loads(beam, self.foundation)  # the rules for a loaded beam hold here too

    @property
    def quantities(self) -> tuple[str, ...]:
        return ("critical_load", "wavelength")

    @property
    def main_quantity(self) -> str:
        return "critical_load"

    @property
    def geometry(self) -> Geometry:
        return self.foundation.geometry

    @property
    def profile(self) -> Profile | None:
        return self.foundation.profile

    @property
    def characteristic_length(self) -> float:
        return self.unloaded.characteristic_length

    @property
    def load_positions(self) -> Array:
        return np.empty(0)

    @property
    def landmarks(self) -> Array:
        return self.unloaded.landmarks

    @property
    def limits(self) -> tuple[float, float]:
        return self.unloaded.limits

    @property
    def is_same_everywhere(self) -> bool:
        """Whether it buckles in an endless wave, and has a curve N(λ)."""
        return self.unloaded.is_same_everywhere

    @cached_property
    def unloaded(self) -> BeamProblem:
        """The same beam as a bending problem with no load, which has the same lengths and landmarks."""
        return without_loads(self.beam, self.foundation)

    def default_points(self) -> Array:
        """Where to show the mode."""
        return self.unloaded.default_points()

    def checked_points(self, x: ArrayLike, key: str = "x") -> Array:
        """`x` as an array of floats; raises `InputError` unless all lie on the beam."""
        return self.unloaded.checked_points(x, key)


def without_loads(beam: Beam, foundation: Foundation) -> BeamProblem:
    changes = [piece.start for piece in foundation.springs_along(beam)]
    places = beam.end, beam.start, *beam.joints.tolist(), *changes, 0.0  # so that the load adds no landmark
    at = next(filter(isfinite, places))
    supports = [replace(support, settlement=0.0) for support in beam.supports]
    return BeamProblem(replace(beam, axial_force=0.0, supports=supports), foundation, [PointLoad(0.0, at)])


def buckles_as_a_sine(beam: Beam, foundation: Foundation) -> bool:
    """A finite beam does so only if it is pinned, with springs all along."""
    return (
        beam.ends == ("pinned", "pinned")
        and beam.is_uniform
        and isfinite(beam.EI)
        and foundation.geometry == "springs"
        and foundation.is_uniform
        and foundation.start <= beam.start
    )


def held_rigid() -> InputError:
    """The refusal of a beam whose buckling load is infinite."""
    return InputError("beam.EI", inf, "this rigid beam is held so that it cannot buckle; give a finite EI")


def at_shear_limit(beam: Beam, limit: float) -> LimitError:
    """The refusal of a beam whose modes all bear more than `limit`."""
    remedy = (
        f"no mode was found below the shear limit, {limit:.10g}, which ever shorter waves approach; "
        "take that as the critical load, or use a stiffer section"
    )
    return LimitError("beam.shear_stiffness", beam.shear_stiffness, remedy)


def check_below_buckling(beam: Beam, critical_load: float, uncertainty: float) -> None:
    """Raise `InputError` unless the axial force is surely below the buckling load."""
    if beam.axial_force >= critical_load * (1 - uncertainty):
        digits = 10 if uncertainty < 1e-9 else 6
        raise InputError(
            "beam.axial_force", beam.axial_force, f"the beam buckles at {critical_load:.{digits}g}; use less"
        )
