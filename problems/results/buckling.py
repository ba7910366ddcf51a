"""The interface through which both methods answer a buckling problem."""

from abc import ABC, abstractmethod
from math import isfinite, pi
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..buckling_problem import BucklingProblem
from ..errors import InputError, UnsupportedError
from ..points import Array, as_points
from .result import FORMAT_VERSION, Uncertain


class BucklingResult(Uncertain, ABC):
    """`wavelength` is that of a full wave. It is NaN if the mode is not a sine."""

    problem: BucklingProblem
    gamma: float | None = None  # of a Vlasov foundation

    def __init__(self, problem: BucklingProblem, critical_load: float, wavelength: float) -> None:
        self.problem, self.critical_load, self.wavelength = problem, float(critical_load), float(wavelength)

    @abstractmethod
    def _load_at(self, wavenumber: Array) -> Array: ...

    def _finite_mode(self, x: Array) -> Array:
        return np.sin(2 * pi * (x - self.problem.beam.start) / self.wavelength)

    def load_curve(self, wavenumber: ArrayLike) -> Array:
        """N(λ): the axial force that holds an infinite beam in the shape cos λx. Its minimum is critical."""
        points = as_points(wavenumber, "wavenumber")
        if not self.problem.is_same_everywhere:
            remedy = "only an infinite beam has a curve N(λ), and only if it and its foundation are uniform"
            raise UnsupportedError("beam", self.problem.beam, remedy)
        if points.size and points.min() <= 0:
            raise InputError("wavenumber", float(points.min()), "use positive numbers")
        return self._load_at(points.ravel()).reshape(points.shape)

    def mode(self, x: ArrayLike) -> Array:
        """The buckled shape, scaled to a largest deflection of 1."""
        points = self.problem.checked_points(x)
        if self.problem.beam.is_infinite and np.isfinite(self.wavelength):
            return np.cos(2 * pi * points / self.wavelength)
        return self._finite_mode(points.ravel()).reshape(points.shape)

    @property
    def half_waves(self) -> int | None:
        """The mode number of a finite beam whose mode is a sine."""
        count = 2 * (self.problem.beam.end - self.problem.beam.start) / self.wavelength
        return round(count) if np.isfinite(count) else None

    def notes(self) -> list[str]:
        problem = self.problem
        if problem.beam.is_infinite and not problem.is_same_everywhere and isfinite(self.wavelength):
            return ["no local mode comes first: the mode shown is the endless wave, far along the beam"]
        return []

    def _repr_html_(self) -> str:
        return self._in_a_notebook({"critical_load": self.critical_load, "wavelength": self.wavelength})

    def to_dict(self, x: ArrayLike | None = None) -> dict[str, Any]:
        """The JSON of `biotfem solve`."""
        points = self.problem.default_points() if x is None else self.problem.checked_points(x).ravel()
        head = {"format_version": FORMAT_VERSION, "method": self.method, "notes": self.notes()}
        return head | self._facts() | {"x": points, "mode": self.mode(points)}

    def _facts(self) -> dict[str, Any]:
        return super()._facts() | {
            "critical_load": self.critical_load,
            "wavelength": self.wavelength,
            "half_waves": self.half_waves,
            **({} if self.gamma is None else {"gamma": self.gamma}),
        }
