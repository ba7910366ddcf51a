"""The problems of Biot (1937), with P = 1 and, unless it is varied, b = 1."""

from math import pi

import numpy as np
from numpy.typing import ArrayLike
from scipy import integrate, special

from ... import analytic
from ...problems import Beam, BeamProblem, BeamResult, HalfSpace, PointLoad, Soil, Wall, Winkler
from ...problems.points import Array

_SOIL = Soil(E=1.0, nu=0.0)
EDGE_WIDTH, EDGE_PRESSURE = 1 / 4, 1 / 8  # of the added strips of figure 9, in b and in q₀


def on_wall(EI: float = 1.0, half_width: float = 1.0) -> BeamResult:
    """His wall is in plane stress (equation 13). By default a = 1."""
    return analytic.solve(BeamProblem(Beam(EI, 2 * half_width), Wall(_SOIL, "stress"), [PointLoad(1.0)]))


def on_springs(length: float = 1.0) -> BeamResult:
    """EI = 1, on springs with this fundamental length l (equation 3)."""
    return analytic.solve(BeamProblem(Beam(1.0, 1.0), Winkler(length**-4), [PointLoad(1.0)]))


def matching_length(EI: float = 1.0, half_width: float = 1.0) -> float:
    """The l that gives springs the wall's peak moment (equation 26)."""
    return float(on_wall(EI, half_width).moment(0.0) / on_springs().moment(0.0))


def half_space_moment(c: float) -> float:
    """The peak moment over Pb for the fundamental length c/b (equation 35), under uniform pressure."""
    problem = BeamProblem(Beam(c**3, 2.0), HalfSpace(_SOIL, "average"), [PointLoad(1.0)])
    return float(analytic.solve(problem).moment(0.0))


def contact_coefficient(beta: float) -> float:
    """C of equation 45: the stiffness under uniform pressure over that at uniform deflection."""
    beam = Beam(1.0, 2.0)
    average = analytic.line_stiffness(beam, HalfSpace(_SOIL, "average"), beta)
    return float(average / analytic.line_stiffness(beam, HalfSpace(_SOIL, "rigid"), beta))


def k0_integral(zeta: ArrayLike) -> Array:
    """φ(ζ) = ∫K₀ from 0 to ζ (equation 42), continued as an odd function."""
    return np.asarray(np.sign(zeta) * special.iti0k0(np.abs(zeta))[1])


def deflection_across(y: ArrayLike, edge_pressure: float = 0.0) -> Array:
    """W₀(y) in units of Q₀(1 − ν²)/E at β = 1, by equation 43 for each rectangle of figure 9."""

    def under(start: float, end: float) -> Array:
        return (k0_integral(np.subtract(y, start)) - k0_integral(np.subtract(y, end))) / pi

    return under(-1, 1) + edge_pressure * (under(-1, EDGE_WIDTH - 1) + under(1 - EDGE_WIDTH, 1))


def mean_deflection(edge_pressure: float = 0.0) -> float:
    """The mean of `deflection_across` over the width."""
    return float(integrate.quad(deflection_across, 0, 1, (edge_pressure,), points=[1 - EDGE_WIDTH])[0])
