"""Finite element results: the shared interface, with the mesh, the fields and the error estimate."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
import skfem
from numpy.typing import ArrayLike

from ..problems import (
    BeamProblem,
    BeamResult,
    InputError,
    Result,
    SurfaceProblem,
    SurfaceResult,
    UnsupportedError,
)
from ..problems.files import PathLike
from ..problems.points import Array
from ..problems.results import P
from .discretisation import Discretisation
from .fields import Fields
from .piecewise import locate
from .solution import Solution
from .vtu import write_vtu


class FemResult(Result[P]):
    """The answer of one finite element model.

    `error_estimate` gives, per quantity, the error relative to its largest magnitude. It is empty
    after `solve_on`, which has nothing to compare with.
    """

    method = "fem"

    def __init__(self, problem: P, discretisation: Discretisation, solution: Solution) -> None:
        super().__init__(problem)
        self.discretisation, self._solution = discretisation, solution
        self.error_estimate: dict[str, float] = {}
        self._guard: Callable[[str, Array, Array], None] | None = None

    @property
    def dofs(self) -> int:
        """The number of unknowns solved for."""
        return self._solution.dofs

    @property
    def iterations(self) -> int | None:
        """The number of Krylov iterations, or `None` after a direct solution."""
        return self._solution.response.iterations if self._solution.response else None

    @property
    def mesh(self) -> skfem.Mesh:
        """The soil's mesh, in x (or the radius), y if it is solid, and the depth z.

        On springs it is the beam's own mesh, or the shear layer's in x and y.
        """
        return self._solution.body.mesh

    @cached_property
    def basis(self) -> skfem.CellBasis:
        """The scikit-fem basis of each row of `displacement`."""
        return skfem.CellBasis(
            self.mesh, self._solution.body.element, intorder=2 * self.discretisation.degree
        )

    @property
    def displacement(self) -> Array:
        """One row of coefficients in `basis` for each axis of the soil; on springs, only the deflection."""
        return self._solution.body.displacement

    @property
    def domain_size(self) -> float:
        """The distance from the middle of the mesh, or from the axis, to where it is cut off."""
        solution = self._solution
        nodes = solution.response.surface.nodes if solution.response else solution.nodes
        return float(np.ptp(nodes) / (2 if self._axis is None else 1))

    def mesh_size(self, x: ArrayLike) -> float:
        """The length along x of the longest cell that holds any of these points."""
        nodes = self._solution.nodes
        cells = locate(nodes, self._mesh_coordinate(self.problem.checked_points(x).ravel()))[0]
        return float(np.diff(nodes)[cells].max())

    def fields(self, halvings: int | None = None) -> Fields:
        """The soil's displacement and stress, on each element halved this many times (2, or 1 in a solid)."""
        if halvings is None:
            halvings = 1 if self.mesh.dim() == 3 else 2
        if halvings not in range(6):
            raise InputError("halvings", halvings, "use a whole number from 0 to 5")
        fields = self._solution.body.fields(halvings)
        return replace(fields, points=fields.points + np.array([self._axis or 0.0, 0.0, 0.0]))

    def write_vtu(self, path: PathLike) -> None:
        """Write the soil's fields to a VTU file."""
        write_vtu(path, self.fields())

    def _facts(self) -> dict[str, Any]:
        return super()._facts() | {"dofs": self.dofs, "error_estimate": self.error_estimate}

    @property
    def _axis(self) -> float | None:
        return self.problem.axis if isinstance(self.problem, SurfaceProblem) else None

    def _mesh_coordinate(self, x: Array) -> Array:
        return x if self._axis is None else np.abs(x - self._axis)

    def _compute(self, quantity: str, x: Array) -> Array:
        coordinates = self._mesh_coordinate(x)
        values = self._curve(quantity, coordinates)
        if self._guard:
            self._guard(quantity, coordinates, values)
        return values

    def _curve(self, quantity: str, coordinates: Array) -> Array:
        """A quantity at the mesh's own coordinates."""
        nodes, curve = self._solution.nodes, self._solution.curves[quantity]
        problem = self.problem
        datum = (
            [problem.datum] if isinstance(problem, BeamProblem) and problem.has_relative_deflection else []
        )
        relative = quantity == "deflection" and bool(datum)
        wanted = np.append(coordinates, datum) if relative else coordinates
        outside = wanted[(wanted < nodes[0]) | (wanted > nodes[-1])]
        if outside.size:
            remedy = "this is beyond the mesh; pass the points as `x` when solving, or use a larger domain"
            raise InputError("x", float(outside[0]) + (self._axis or 0.0), remedy)
        values = curve(wanted)
        return values[:-1] - values[-1] if relative else values


class FemBeamResult(FemResult[BeamProblem], BeamResult):
    """A beam's response by finite elements."""

    def _pressure_across(self, x: Array, y: Array) -> Array:
        response = self._solution.response
        if response is None or response.pressure_across is None:
            raise UnsupportedError(
                "route", "general", "only the tensor route gives the pressure across the width"
            )
        return response.pressure_across(x, y)


class FemSurfaceResult(FemResult[SurfaceProblem], SurfaceResult):
    """The soil's response to surface loads, by finite elements."""
