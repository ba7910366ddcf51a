"""The interface through which both methods answer."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar, Generic, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from .beam_problem import BeamProblem
from .buckling_problem import BucklingProblem
from .errors import InputError, UnsupportedError, choose_from
from .foundations import HalfSpace
from .limits import MAX_POINTS
from .points import Array
from .surface_problem import SurfaceProblem

LoadedProblem = BeamProblem | SurfaceProblem
Problem = LoadedProblem | BucklingProblem
P = TypeVar("P", bound=LoadedProblem, covariant=True)

FORMAT_VERSION = 1


class Result(ABC, Generic[P]):
    """A solved problem. Quantities take an array of x and return an array of the same shape."""

    method: ClassVar[str]

    def __init__(self, problem: P) -> None:
        self.problem = problem

    @abstractmethod
    def _compute(self, quantity: str, x: Array) -> Array:
        """A valid quantity at checked points, in a flat array."""

    def _values(self, quantity: str, x: Array) -> Array:
        """`_compute`, with the conventions that both methods share."""
        return self._compute(quantity, x)

    def evaluate(self, quantity: str, x: ArrayLike) -> Array:
        """The quantity with this name, at `x`."""
        check_quantity(self.problem, quantity)
        points = self.problem.checked_points(x)
        values = self._values(quantity, points.ravel()) if points.size else points
        return values.reshape(points.shape) + 0.0  # adding zero turns −0.0 into 0.0

    def table(self, x: ArrayLike | None = None) -> dict[str, Array]:
        """Columns for `x` and for every quantity; by default over a range that shows the response."""
        points = self.problem.default_points() if x is None else self.problem.checked_points(x).ravel()
        return {"x": points} | {name: self.evaluate(name, points) for name in self.problem.quantities}

    def to_dict(self, x: ArrayLike | None = None) -> dict[str, Any]:
        """The columns of `table`, with what is needed to read them: the JSON of `biotfem solve`."""
        head = {"format_version": FORMAT_VERSION, "method": self.method, "notes": self.notes()}
        return head | self._facts() | self.table(x)

    def notes(self) -> list[str]:
        """What a reader of the numbers must know, in words."""
        return []

    def _facts(self) -> dict[str, Any]:
        return {}


class BeamResult(Result[BeamProblem]):
    """A beam's response. Where a quantity jumps, its value is the mean of the two sides."""

    def deflection(self, x: ArrayLike) -> Array:
        """w, positive downward; w(x) − w(0) if `problem.has_relative_deflection`."""
        return self.evaluate("deflection", x)

    def slope(self, x: ArrayLike) -> Array:
        """dw/dx."""
        return self.evaluate("slope", x)

    def moment(self, x: ArrayLike) -> Array:
        """−EI w″, positive when sagging."""
        return self.evaluate("moment", x)

    def shear(self, x: ArrayLike) -> Array:
        """dM/dx."""
        return self.evaluate("shear", x)

    def reaction(self, x: ArrayLike) -> Array:
        """The foundation's force per unit length of beam, positive in compression.

        It is infinite where a beam ends on a foundation that goes on.
        """
        return self.evaluate("reaction", x)

    def _values(self, quantity: str, x: Array) -> Array:
        if quantity != "reaction":
            return self._compute(quantity, x)
        start = self.problem.foundation.start  # at its edge, the foundation's side counts
        values = self._compute(quantity, np.where(x == start, np.nextafter(start, np.inf), x))
        values[np.isin(x, self.problem.punch_edges) & (values != 0)] *= np.inf
        return values

    def contact_pressure(self, x: ArrayLike, y: ArrayLike) -> Array:
        """The pressure under the beam at `y` from its centre line; `x` and `y` broadcast together.

        It is uniform across the width, except on a half-space with `rigid` or `stamp` contact. There it
        is infinite at the edges.
        """
        problem, half_width = self.problem, self.problem.beam.width / 2
        along, across = np.broadcast_arrays(problem.checked_points(x), np.abs(problem.beam.checked_across(y)))
        if across.size > MAX_POINTS:
            raise InputError(
                "x and y", f"{across.size:,} points", f"ask for at most {MAX_POINTS:,} at a time"
            )
        pressure = np.array(self.reaction(along) / problem.beam.width)
        if isinstance(problem.foundation, HalfSpace) and problem.foundation.contact in ("rigid", "stamp"):
            inside = across < half_width
            pressure[~inside & (pressure != 0)] *= np.inf
            pressure[inside] = self._pressure_across(along[inside], across[inside])
        return pressure

    def _pressure_across(self, x: Array, y: Array) -> Array:
        """The pressure at 0 ≤ y < b, where it is not uniform."""
        raise NotImplementedError

    def notes(self) -> list[str]:
        relative = f"deflection is w(x) - w({self.problem.datum:g}), because this soil settles without bound"
        return [relative] if self.problem.has_relative_deflection else []

    def _facts(self) -> dict[str, Any]:
        return {"relative_deflection": self.problem.has_relative_deflection}


class SurfaceResult(Result[SurfaceProblem]):
    """The soil's response to surface loads. At the surface, it is infinite under a concentrated one."""

    def pressure(self, x: ArrayLike) -> Array:
        """The vertical stress at `problem.pressure_depth`, positive in compression."""
        return self.evaluate("pressure", x)

    def settlement(self, x: ArrayLike) -> Array:
        """The surface's displacement, positive downward."""
        return self.evaluate("settlement", x)

    def notes(self) -> list[str]:
        notes = [f"pressure is read at z = {self.problem.pressure_depth:g}"]
        if not self.problem.has_settlement:
            notes.append(
                "there is no settlement, because plane soil without a rigid base settles without bound"
            )
        return notes

    def _facts(self) -> dict[str, Any]:
        return {"z": self.problem.pressure_depth}

    def _values(self, quantity: str, x: Array) -> Array:
        problem = self.problem
        if quantity == "pressure" and problem.pressure_depth > 0:
            return self._compute(quantity, x)
        values = np.zeros_like(x)
        for at, force in problem.concentrated_forces.items():
            values[np.abs(x - at) <= problem.load_radius] = np.inf * force
        singular = np.isinf(values)
        regular = x[~singular]
        if quantity == "pressure":
            values[~singular] = problem.applied_pressure(regular)
        elif regular.size:
            values[~singular] = self._compute(quantity, regular)
        return values


def check_quantity(problem: Problem, quantity: str) -> None:
    """Raise `InputError` unless `problem` has a quantity of this name."""
    if quantity in problem.quantities:
        return
    if quantity == "settlement" and isinstance(problem, SurfaceProblem):
        remedy = "plane soil without a rigid base settles without bound; add a slippery or rough base"
        raise UnsupportedError("quantity", quantity, remedy)
    raise InputError("quantity", quantity, choose_from(quantity, problem.quantities))


def check_problem(problem: object) -> None:
    """Raise `InputError` unless this is something that can be solved."""
    if not isinstance(problem, Problem):
        raise InputError("problem", problem, "give a problem, such as read_case(path).problem")
