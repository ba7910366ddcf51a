"""The soil as a continuum: its geometry, and its constants cell by cell."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from ..problems import BeamProblem, Problem
from ..problems.points import Array
from ..problems.soil import Profile
from .piecewise import Indices

Geometry = Literal["plane strain", "plane stress", "axisymmetric"]

MIXED_ABOVE = 0.4  # the Poisson ratio above which the built-in elements add a pressure unknown


class Material(NamedTuple):
    """Per cell. Where `mixed`, the pressure unknown carries Lamé's λ, as 1/λ, and `lame` is zero."""

    stratum: Indices
    mixed: np.ndarray
    shear_modulus: Array
    lame: Array
    inverse_lame: Array


@dataclass(frozen=True)
class Ground:
    """`thickness` is the extent out of the plane, which multiplies the stiffness."""

    profile: Profile
    geometry: Geometry
    thickness: float = 1.0

    @classmethod
    def of(cls, problem: Problem) -> "Ground":
        if isinstance(problem, BeamProblem):
            wall = problem.foundation
            return cls(
                wall.profile, "plane stress" if wall.plane == "stress" else "plane strain", problem.beam.width
            )
        return cls(problem.soil.profile, "plane strain" if problem.axis is None else "axisymmetric")

    @property
    def axisymmetric(self) -> bool:
        return self.geometry == "axisymmetric"

    @property
    def largest_nu(self) -> float:
        return max(stratum.nu for stratum in self.profile.strata)

    def material(self, depths: Array, mixed_above: float) -> Material:
        """The constants, times the thickness, of cells whose centres are at these depths."""
        strata = self.profile.strata
        index = np.searchsorted([stratum.bottom for stratum in strata[:-1]], depths)
        shear = np.array([stratum.shear_modulus for stratum in strata])[index] * self.thickness
        nu = np.array([stratum.nu for stratum in strata])[index]
        mixed = nu > mixed_above
        lame = np.divide(2 * shear * nu, 1 - 2 * nu, out=np.zeros_like(nu), where=~mixed)
        inverse_lame = np.divide(1 - 2 * nu, 2 * shear * nu, out=np.zeros_like(nu), where=mixed)
        return Material(index, mixed, shear, lame, inverse_lame)
