"""What a beam rests on."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from math import inf, log1p, pi
from typing import Annotated, Any, Literal, TypeGuard

import numpy as np
from pydantic import Field

from .beam import Beam
from .description import AnyCase, Bound, Description, Positive, number
from .errors import InputError
from .limits import LARGEST
from .points import Array
from .soil import Profile, Soil, Stratum

Flag = Annotated[bool, Field(strict=True, description="use true or false")]
Shear = Annotated[float, number(f"use a number from 0 to {LARGEST:g}", ge=0, le=LARGEST)]


@dataclass(frozen=True, kw_only=True)
class Foundation(Description, ABC):
    """Any foundation begins at `start`, with a free face. With `tension=False` the beam may lift off it."""

    start: Bound = -inf
    tension: Flag = True

    @abstractmethod
    def characteristic_length(self, beam: Beam) -> float:
        """The length ℓ at which the beam, EI/ℓ⁴, is about as stiff as the foundation."""


@dataclass(frozen=True)
class Winkler(Foundation):
    """Independent springs. `subgrade_modulus` is pressure per deflection (force/length³)."""

    subgrade_modulus: Positive

    def characteristic_length(self, beam: Beam) -> float:
        """Biot (1937), equation 3."""
        return float((beam.EI / (self.subgrade_modulus * beam.width)) ** 0.25)


@dataclass(frozen=True)
class Pasternak(Foundation):
    """Springs under a shear layer of stiffness `shear` (force/length).

    The layer lies under the `beam` only, or covers the `plane` and so spreads load sideways. Then
    `contact` is `rigid` (Murthy's exact solution), `average` or `centre` (his approximations).
    """

    subgrade_modulus: Positive
    shear: Shear
    extent: Annotated[Literal["beam", "plane"], AnyCase] = "beam"
    contact: Annotated[Literal["rigid", "average", "centre"], AnyCase] = "rigid"

    def _check(self) -> None:
        if self.extent == "beam" and self.contact != "rigid":
            raise InputError("contact", self.contact, 'this matters only with extent = "plane"; remove it')

    @property
    def spreads(self) -> bool:
        """Whether load reaches springs beside the beam."""
        return self.extent == "plane" and self.shear > 0

    @property
    def decay_length(self) -> float:
        """The distance over which the unloaded layer's deflection falls by e."""
        return float((self.shear / self.subgrade_modulus) ** 0.5)

    def characteristic_length(self, beam: Beam) -> float:
        width = beam.width + 2 * self.decay_length * self.spreads
        return float((beam.EI / (self.subgrade_modulus * width)) ** 0.25)


@dataclass(frozen=True)
class Continuum(Foundation):
    """Elastic soil."""

    soil: Soil

    @property
    def profile(self) -> Profile:
        return self.soil.profile

    @abstractmethod
    def _depth_per_width(self, stratum: Stratum, thickness: float, width: float) -> float:
        """∫ dz/(the width that carries the load), over the top `thickness` of a stratum."""

    def characteristic_length(self, beam: Beam) -> float:
        """Only the soil within ℓ of the surface counts.

        On a deep wall this is a = (EI/Eb)^(1/3) of Biot (1937), equation 20, with E/(1 − ν²) for E.
        Otherwise it is an order of magnitude, which is all that meshes and default ranges need.
        """
        profile = self.profile

        def compliance(length: float) -> float:
            total = 0.0
            for stratum in (stratum for stratum in profile.strata if stratum.top < length):
                part = self._depth_per_width(stratum, min(stratum.bottom, length) - stratum.top, beam.width)
                # Against a rough base an incompressible layer yields only by being squeezed sideways.
                squeezed = min(1.0, 1 - 2 * stratum.nu + (profile.depth / self._escape(length, beam)) ** 2)
                total += 2 * part / stratum.plane_modulus * (squeezed if profile.base == "rough" else 1.0)
            return total

        length = (2 * beam.EI / (beam.width * profile.strata[0].plane_modulus)) ** (1 / 3)
        for _ in range(60):
            length = (length * (beam.EI * compliance(length)) ** 0.25) ** 0.5
        return float(length)

    def _escape(self, length: float, beam: Beam) -> float:
        """How far squeezed soil must travel to get out from under the load."""
        return length


@dataclass(frozen=True)
class Wall(Continuum):
    """Two-dimensional soil as wide as the beam, in plane `strain` or (Biot's case) plane `stress`."""

    plane: Annotated[Literal["strain", "stress"], AnyCase] = "strain"

    @property
    def profile(self) -> Profile:
        """The soil, with the constants that make plane-strain formulas hold for it."""
        profile = self.soil.profile
        return profile.in_plane_stress() if self.plane == "stress" else profile

    def _depth_per_width(self, stratum: Stratum, thickness: float, width: float) -> float:
        return thickness / width


@dataclass(frozen=True)
class HalfSpace(Continuum):
    """Three-dimensional soil, deep or on a base. `contact` says what holds across the beam's width.

    `rigid`: a constant deflection, which is exact. `average` (Biot's) and `centre`: uniform pressure,
    with the mean or the centre-line deflection. `stamp`: a rigid punch's pressure, with the mean deflection.
    """

    contact: Annotated[Literal["rigid", "average", "centre", "stamp"], AnyCase] = "rigid"

    def _depth_per_width(self, stratum: Stratum, thickness: float, width: float) -> float:
        return log1p(pi * thickness / (width + pi * stratum.top)) / pi

    def _escape(self, length: float, beam: Beam) -> float:
        return min(length, beam.width / 2)


@dataclass(frozen=True)
class LineStiffness(Foundation):
    """Your own foundation, for `analytic`: K(λ), the reaction per unit deflection of a wave cos λx.

    `function` takes an array of wavenumbers, over very many decades, and returns positive values.
    """

    function: Callable[[Any], Any]

    def characteristic_length(self, beam: Beam) -> float:
        wavenumbers = np.exp2(np.arange(-140.0, 140.0, 0.25))
        with np.errstate(all="ignore"):
            beam_is_stiffer = beam.EI * wavenumbers**4 >= self.evaluate(wavenumbers, check=False)
        if not beam_is_stiffer[-1] or beam_is_stiffer.all():
            raise InputError("function", self.function, "K(λ) must exceed EIλ⁴ for long waves only")
        return float(1 / wavenumbers[beam_is_stiffer.argmax()])

    def evaluate(self, wavenumbers: Array, check: bool = True) -> Array:
        """K at these wavenumbers; raises `InputError` unless all are positive and finite."""
        values = np.broadcast_to(np.asarray(self.function(wavenumbers), dtype=float), wavenumbers.shape)
        bad = ~((values > 0) & np.isfinite(values))
        if check and bad.any():
            found = f"K({wavenumbers[bad][0]:.3g}) = {values[bad][0]:g}"
            raise InputError("function", found, "K must be positive and finite for every λ > 0")
        return values


def check_supported(beam: Beam, foundation: Foundation) -> None:
    """Raise `InputError` unless the foundation can hold the beam up."""
    if not foundation.start < beam.end:
        raise InputError(
            "foundation.start", foundation.start, f"it must be before the beam's end, {beam.end:g}"
        )
    if foundation.start > beam.start == -inf:
        raise InputError(
            "foundation.start", foundation.start, "the overhang would be endless; give beam.start"
        )


def lies_on_springs(foundation: Foundation) -> TypeGuard[Winkler | Pasternak]:
    """Whether the foundation is all under the beam, so that it acts through a differential equation."""
    return isinstance(foundation, Winkler) or (isinstance(foundation, Pasternak) and not foundation.spreads)
