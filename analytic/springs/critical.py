"""The least buckling load of a beam on springs, and its mode."""

from collections.abc import Callable
from functools import cached_property
from math import inf, isfinite, sqrt

import numpy as np

from ...problems import Beam
from ...problems.buckling_problem import NEAR_SHEAR
from ...problems.scales import Scales
from ..beams.buckling import Critical
from .chain import Bed, Chain
from .response import Response
from .spans import FORCE, MOMENT
from .stability import is_stable

_NEAR_A_WAVE = 1e-12  # a local mode is sought to within this share of an endless wave's load
_NEVER = 1e15  # times the beam's own scale of force


def endless_wave(EI: float, shear_stiffness: float, springs: float, layer: float) -> Critical:
    """The minimum of N(λ) = G + k/λ² + EIλ²/(1 + EIλ²/κGA). Murthy (1970), equation 12, if κGA = ∞."""
    root = sqrt(springs * EI)
    if root >= shear_stiffness:
        return Critical(layer + shear_stiffness, inf)
    share = root / shear_stiffness
    return Critical(layer + root * (2 - share), sqrt(root / EI / (1 - share)))


class Strut:
    """A beam on its bed, under any axial force."""

    def __init__(self, beam: Beam, bed: Bed, scales: Scales) -> None:
        self.beam, self.bed, self.scales = beam, bed, scales
        ends = [(beam.spans[n].EI, bed.pieces[n, 1]) for n in (0, -1) if not isfinite(beam.limits[n])]
        waves = [endless_wave(EI, beam.shear_stiffness, springs, bed.layer) for EI, springs in ends]
        self.ceiling = min(
            [*waves, Critical(beam.shear_stiffness + bed.layer * (bed.start <= beam.start), inf)]
        )

    def bears(self, force: float) -> bool:
        return force < self.ceiling.load and is_stable(Chain(self.beam, self.bed, force, self.scales))

    @cached_property
    def critical(self) -> Critical:
        """The force rises until the beam gives way, and is then bisected. It is inf if it never does."""
        ceiling, scale = self.ceiling, self.scales.EI / self.scales.length**2
        highest = ceiling.load * (1 - (NEAR_SHEAR if ceiling.wavenumber == inf else _NEAR_A_WAVE))
        low, high = 0.0, min(scale, ceiling.load / 2)
        while self.bears(high):
            if high >= min(highest, _NEVER * scale):
                return ceiling
            low, high = high, min(4 * high, high + 0.9 * (ceiling.load - high), highest)
        return Critical(_threshold(self.bears, low, high))

    def mode(self) -> Response:
        """One step of inverse iteration: so near the critical load, any disturbance gives the mode."""
        chain = Chain(self.beam, self.bed, self.critical.load * (1 - 1e-14), self.scales)
        random = np.random.default_rng(0)
        chain.settlement[:] = 0.0
        spread, jumps = np.zeros((len(chain.joints) - 1, 2)), np.zeros((len(chain.joints), 4))
        spread[:, 0] = random.normal(size=len(spread)) * ~chain.is_long / self.scales.length
        jumps[:, FORCE] = random.normal(size=len(jumps))
        jumps[:, MOMENT] = random.normal(size=len(jumps)) * self.scales.length
        jumps[chain.hinged, MOMENT] = 0.0
        return Response(chain, spread, jumps)


def _threshold(is_safe: Callable[[float], bool], low: float, high: float) -> float:
    while high - low > 4e-15 * high and high > 1e-290:
        middle = (low + high) / 2 if low else high / 16
        low, high = (middle, high) if is_safe(middle) else (low, middle)
    return low
