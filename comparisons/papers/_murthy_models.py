"""The buckling problems of Murthy (1970), with EI = b = 1, so that a load is Nb²/EI."""

from collections.abc import Iterable

import numpy as np

from ... import analytic
from ...problems import Beam, BucklingProblem, BucklingResult, Foundation, Soil
from ...problems.points import Array

POISSON = 0.3  # the text gives none


def soil(modulus: float) -> Soil:
    return Soil(E=modulus, nu=POISSON)


def buckle(foundation: Foundation) -> BucklingResult:
    return analytic.solve(BucklingProblem(Beam(EI=1.0, width=2.0), foundation))


def critical_loads(foundations: Iterable[Foundation]) -> Array:
    return np.array([buckle(foundation).critical_load for foundation in foundations])
