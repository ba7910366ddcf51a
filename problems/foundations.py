"""What a beam rests on."""

from dataclasses import dataclass
from typing import Annotated, Literal

from .beam import Beam
from .description import AnyCase, Description
from .soil import Profile, Soil


@dataclass(frozen=True)
class Wall(Description):
    """Two-dimensional soil as wide as the beam, in plane `strain` or (Biot's case) plane `stress`."""

    soil: Soil
    plane: Annotated[Literal["strain", "stress"], AnyCase] = "strain"

    @property
    def profile(self) -> Profile:
        """The soil, with the constants that make plane-strain formulas hold for it."""
        profile = self.soil.profile
        return profile.in_plane_stress() if self.plane == "stress" else profile

    @property
    def settles_without_bound(self) -> bool:
        return not self.profile.on_rigid_base

    def characteristic_length(self, beam: Beam) -> float:
        return bending_length(beam, self.profile)


Foundation = Wall


def bending_length(beam: Beam, profile: Profile) -> float:
    """The length ℓ at which the beam, EI/ℓ⁴, is about as stiff as the soil within ℓ of the surface.

    On deep soil this is a = (EI/Eb)^(1/3) of Biot (1937), equation 20, with E/(1 − ν²) for E.
    Otherwise it is only an order of magnitude, which is all that meshes and default ranges need.
    """

    def compliance(length: float) -> float:
        total = 0.0
        for stratum in profile.strata:
            reached = max(0.0, min(stratum.bottom, length) - stratum.top)
            # Against a rough base an incompressible layer yields only by being squeezed sideways.
            squeezed = min(1.0, 1 - 2 * stratum.nu + (profile.depth / length) ** 2)
            total += reached / stratum.plane_modulus * (squeezed if profile.base == "rough" else 1.0)
        return 2 * total / beam.width

    length = (2 * beam.EI / (beam.width * profile.strata[0].plane_modulus)) ** (1 / 3)
    for _ in range(60):
        length = (length * (beam.EI * compliance(length)) ** 0.25) ** 0.5
    return float(length)
