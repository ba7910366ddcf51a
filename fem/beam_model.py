"""The beam's own stiffness and loads, and the recovery of its results."""

from collections.abc import Callable

import numpy as np
from scipy import sparse

from ..problems import BeamProblem, Couple, DistributedLoad, PointLoad
from ..problems.points import Array
from . import forms
from .elements import ElementBeam
from .line_space import LineSpace, line_basis, step_function
from .piecewise import Piecewise, legendre_norms, locate

# In a cell longer than this many characteristic lengths per degree, the beam merely follows the soil.
_STATICS_LIMIT = 3.0


class BeamModel:
    """`ElementBeam` on the given nodes. Loads may act anywhere, at nodes or between them."""

    def __init__(self, problem: BeamProblem, nodes: Array, degree: int) -> None:
        self.problem, self.nodes, self.degree = problem, nodes, max(degree, 3)
        self.basis = line_basis(nodes, ElementBeam(self.degree), self.degree + 1)
        self.space, self._slope, self._curvature = (LineSpace.from_basis(self.basis, n) for n in range(3))

        loads = problem.loads
        self._forces = np.reshape([(p.at, p.force) for p in loads if isinstance(p, PointLoad)], (-1, 2)).T
        self._couples = np.reshape([(c.at, c.moment) for c in loads if isinstance(c, Couple)], (-1, 2)).T
        spread = [(q.intensity, q.start, q.end) for q in loads if isinstance(q, DistributedLoad)]
        self._intensity = step_function(np.union1d(nodes, problem.load_positions), spread)

    @property
    def matrix(self) -> sparse.csr_array:
        return sparse.csr_array(forms.bending.assemble(self.basis, EI=self.problem.beam.EI))

    @property
    def load(self) -> Array:
        concentrated = self.space.point_forces(*self._forces) + self._slope.point_forces(*self._couples)
        return concentrated + self.space.spread_forces(self._intensity)

    def forces(self, unknowns: Array) -> Array:
        """`matrix @ unknowns`, by way of the moment so that each cell's forces balance to round-off."""
        work = self._moment(unknowns).coefficients * legendre_norms(self.nodes, self.degree)
        return np.asarray(-self._curvature.series.T @ work.ravel())

    def _moment(self, unknowns: Array) -> Piecewise:
        return self._curvature.function(unknowns) * -self.problem.beam.EI

    def curves(self, increments: list[Array], reaction: Piecewise) -> dict[str, Callable[[Array], Array]]:
        """Every quantity, with what the element cannot represent restored by statics in each cell.

        The element's moment is the projection of the moment that balances the loads and the
        reaction. The part that the projection drops is known from M″ = reaction − load, cell by cell.
        """
        nodes, breaks = self.nodes, self._intensity.nodes
        unknowns = np.sum(increments, axis=0)
        element_moment = sum(map(self._moment, increments[1:]), self._moment(increments[0]))

        owner = locate(nodes, breaks[:-1])[0]
        is_short = np.diff(nodes) <= _STATICS_LIMIT * self.degree * self.problem.characteristic_length
        by_statics = is_short | (np.bincount(owner) > 1)
        net_load = (reaction.on(breaks) - self._intensity) * by_statics[owner].astype(float)
        shear = net_load.integral(nodes, -_at_breaks(breaks, *self._forces))
        moment = shear.integral(nodes, _at_breaks(breaks, *self._couples))
        projected = moment.on(nodes).of_degree(self.degree - 2)

        dropped = moment - projected.on(breaks)
        extra_slope = dropped.integral(nodes) * (-1 / self.problem.beam.EI)
        return {
            "deflection": self.space.function(unknowns).on(breaks) + extra_slope.integral(nodes),
            "slope": self._slope.function(unknowns).on(breaks) + extra_slope,
            "moment": element_moment.on(breaks) + dropped,
            "shear": (element_moment - projected).derivative().on(breaks) + shear,
            "reaction": reaction,
        }


def _at_breaks(breaks: Array, positions: Array, magnitudes: Array) -> Array:
    return np.bincount(np.searchsorted(breaks, positions), magnitudes, len(breaks)).astype(float)
