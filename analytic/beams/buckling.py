"""Buckling loads from the line stiffness: the minimum of N(λ) = EIλ² + K(λ)/λ².

Murthy (1970) writes α for λ. His N(α) is equation 9, 36, 54 or 57 on a Pasternak layer, and 135, 139 or
151 on a half-space; equation 10 is the condition for the minimum. That has a closed form on Winkler
springs (2), on a layer under the beam (12) and on a deep wall (62).
"""

from functools import partial
from math import floor, inf, isfinite, isnan, nan, pi, sqrt
from typing import NamedTuple

import numpy as np
import scipy  # its submodules load on first use
from numpy.polynomial import Chebyshev

from ...problems import Beam, BucklingProblem, BucklingResult, Foundation
from ...problems.buckling_problem import NEAR_SHEAR, at_shear_limit, held_rigid
from ...problems.errors import LimitError
from ...problems.points import Array
from ..quadrature.panels import Function
from .line_stiffness import stiffness_of


class Critical(NamedTuple):
    """A buckling load, with the wavenumber of its wave: inf at the shear limit, and NaN for a local mode."""

    load: float
    wavenumber: float = nan

    @property
    def is_local(self) -> bool:
        return isfinite(self.load) and isnan(self.wavenumber)

    def checked(self, beam: Beam) -> "Critical":
        """Raises `InputError` unless some mode has this load."""
        if self.load == inf:
            raise held_rigid()
        if self.wavenumber == inf:
            raise at_shear_limit(beam, self.load)
        return self


class AnalyticBucklingResult(BucklingResult):
    """`shape` is the mode, unless that is a sine."""

    method = "analytic"

    def __init__(
        self,
        problem: BucklingProblem,
        critical: Critical,
        gamma: float | None = None,
        shape: Function | None = None,
    ) -> None:
        super().__init__(problem, critical.load, 2 * pi / critical.checked(problem.beam).wavenumber)
        self.gamma, self._shape = gamma, shape

    def _load_at(self, wavenumber: Array) -> Array:
        return load_curve(self.problem.beam, self.problem.foundation, wavenumber)

    def _finite_mode(self, x: Array) -> Array:
        return self._shape(x) if self._shape else super()._finite_mode(x)


def load_curve(beam: Beam, foundation: Foundation, wavenumber: Array) -> Array:
    """Engesser's load of a free strut, plus the foundation's part."""
    euler = beam.EI * wavenumber**2
    strut = euler / (1 + euler / beam.shear_stiffness)
    return np.asarray(strut + stiffness_of(foundation, beam.width, wavenumber) / wavenumber**2)


def lowest_wave(beam: Beam, foundation: Foundation) -> Critical:
    """The global minimum of N(λ). Layered soil can give it several local ones."""
    curve, length = partial(load_curve, beam, foundation), foundation.characteristic_length(beam)

    def of_logarithm(logarithm: Array) -> Array:
        return curve(np.exp(logarithm) / length)

    # No wave can be critical that is so short that a free strut would bear more than the load at λ = 1/ℓ.
    load = of_logarithm(np.zeros(1))[0]
    euler = load / max(1 - load / beam.shear_stiffness, NEAR_SHEAR)
    grid = np.arange(-30.0, np.log(sqrt(euler / beam.EI) * length) + 0.2, 0.02)
    loads = of_logarithm(grid)
    limit = of_logarithm(np.array([40.0]))[0] if isfinite(beam.shear_stiffness) else inf
    if loads.min() >= limit * (1 - NEAR_SHEAR) or loads.argmin() == len(grid) - 1:
        return Critical(limit, inf)
    if loads[0] <= loads.min() * (1 + 1e-12):
        remedy = "N(λ) has no minimum: it falls for ever as the waves get longer; use a finite beam"
        raise LimitError("foundation", None, remedy)
    dips = np.flatnonzero(
        (loads[1:-1] < loads[:-2]) & (loads[1:-1] <= loads[2:]) & (loads[1:-1] < 1.2 * loads.min())
    )
    lowest = dips[np.argsort(loads[dips + 1])[:20]]
    minima = np.array([_minimum(of_logarithm, grid[dip], grid[dip + 2]) for dip in lowest])
    loads = of_logarithm(minima)
    return Critical(float(loads.min()), float(np.exp(minima[loads.argmin()]) / length))


def between_pins(wave: Critical, beam: Beam, foundation: Foundation) -> Critical:
    """Between pins there is a whole number of half-waves: one of the two around the best wavelength."""
    if beam.is_infinite or wave.wavenumber == inf:
        return wave
    length = beam.end - beam.start
    candidates = pi / length * np.maximum(floor(wave.wavenumber * length / pi) + np.arange(2.0), 1.0)
    loads = load_curve(beam, foundation, candidates)
    return Critical(loads.min(), candidates[loads.argmin()])


def _minimum(function: Function, start: float, end: float) -> float:
    """Searching by value finds only half the digits, so a polynomial's derivative supplies the rest."""
    found = scipy.optimize.minimize_scalar(
        lambda t: function(np.array([t]))[0], bounds=(start, end), options={"xatol": 1e-12}
    )
    slope = Chebyshev.interpolate(function, 8, domain=(found.x - 0.05, found.x + 0.05)).deriv()
    polished = found.x - slope(found.x) / slope.deriv()(found.x)
    is_no_worse = abs(polished - found.x) < 0.01 and function(np.array([polished]))[0] <= found.fun * (
        1 + 1e-12
    )
    return float(polished if is_no_worse else found.x)
