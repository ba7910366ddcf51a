"""The interface to the soil's response to surface loads."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..points import Array
from ..surface_problem import SurfaceProblem
from .result import Result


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
        if any(load.centre[1] for load in self.problem.loads):
            notes.append(
                "pressure and settlement are read along y = 0, which misses the centre of a load, "
                "so give `points` for values under it"
            )
        if not self.problem.has_settlement:
            notes.append(
                "there is no settlement, because plane soil without a rigid base settles without bound"
            )
        return notes

    def _facts(self) -> dict[str, Any]:
        return super()._facts() | {"z": self.problem.pressure_depth}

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
