"""An infinite beam on any foundation, as the Fourier integral of 1/(EIλ⁴ + K(λ)).

Biot (1937), equations 17 to 21, with his Ebλ replaced by the foundation's line stiffness.
"""

from functools import partial
from math import pi

import numpy as np

from ..problems import BeamProblem, BeamResult, Couple, DistributedLoad, PointLoad
from ..problems.points import Array
from .panels import Function
from .spreading import over_interval
from .stiffness import line_stiffness
from .transforms import FourierIntegral

_DERIVATIVE = {"deflection": 0, "slope": 1, "moment": 2, "shear": 3, "reaction": 0}


class InfiniteBeamResult(BeamResult):
    """Every load's response is a derivative or an integral of that to a unit force."""

    method = "analytic"

    def __init__(self, problem: BeamProblem) -> None:
        super().__init__(problem)
        self._length = problem.characteristic_length
        self._integrals: dict[tuple[bool, int], FourierIntegral] = {}
        self._stiffness_cache: dict[bytes, Array] = {}

    def _compute(self, quantity: str, x: Array) -> Array:
        if quantity == "deflection" and self.problem.has_relative_deflection:
            values = self._superpose(quantity, np.append(x, 0.0))
            return np.asarray(values[:-1] - values[-1])
        return self._superpose(quantity, x)

    def _superpose(self, quantity: str, x: Array) -> Array:
        integral, response, derivative = (
            partial(self._unit_response, quantity, _DERIVATIVE[quantity] + shift) for shift in (-1, 0, 1)
        )
        only_shifts_datum = quantity == "deflection" and self.problem.has_relative_deflection
        total = np.zeros_like(x)
        for load in self.problem.loads:
            match load:
                case PointLoad(force, at):
                    total += force * response(x - at)
                case Couple(moment, at):
                    total -= moment * derivative(x - at)
                case DistributedLoad(intensity, start, end) if load.positions or not only_shifts_datum:
                    total += intensity * over_interval(response, integral, x, start, end)
        return total

    def _unit_response(self, quantity: str, order: int, offset: Array) -> Array:
        """The derivative of this order (−1: the integral) of w or of the reaction, scaled as `quantity`."""
        key = (quantity == "reaction", order)
        if key not in self._integrals:
            self._integrals[key] = FourierIntegral(self._spectrum(*key), "sin" if order % 2 else "cos")
        sign = 1 if order % 4 in (0, 3) else -1  # of cos(αξ + nπ/2)
        values = sign / pi * self._integrals[key](offset / self._length)
        if quantity == "reaction":
            return values / self._length ** (order + 1)
        stiffness = -1.0 if quantity in ("moment", "shear") else self.problem.beam.EI
        return values * self._length ** (3 - order) / stiffness

    def _spectrum(self, of_reaction: bool, order: int) -> Function:
        def spectrum(alpha: Array) -> Array:
            stiffness = self._relative_stiffness(alpha)
            total = alpha**4 + stiffness
            if of_reaction:
                return alpha**order * stiffness / total
            # The fourth derivative holds the load itself, a Dirac spike, which is left out.
            return -stiffness / total if order == 4 else alpha**order / total

        return spectrum

    def _relative_stiffness(self, alpha: Array) -> Array:
        """Kℓ⁴/EI at α = λℓ. All the integrals start from the same wavenumbers, hence the cache."""
        key, beam = alpha.tobytes(), self.problem.beam
        if key not in self._stiffness_cache:
            stiffness = line_stiffness(beam, self.problem.foundation, alpha / self._length)
            self._stiffness_cache[key] = stiffness * self._length**4 / beam.EI
        return self._stiffness_cache[key]
