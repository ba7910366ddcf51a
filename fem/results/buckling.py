"""The finite element answer to a buckling problem."""

from functools import cached_property
from math import inf
from typing import Any

import numpy as np

from ...problems import BucklingProblem, BucklingResult
from ...problems.buckling_problem import NEAR_SHEAR, at_shear_limit, held_rigid
from ...problems.points import Array
from ..analyses.buckling import lowest_mode
from ..analyses.modes import shear_limit
from ..analyses.waves import wave_mode
from ..discretisation import Discretisation
from ..soil.body import Body
from .inspection import Model


class FemBucklingResult(Model, BucklingResult):
    """For an infinite beam, the mesh and the fields are those of half a wave."""

    method = "fem"

    def __init__(self, problem: BucklingProblem, discretisation: Discretisation) -> None:
        self._mode = lowest_mode(problem.unloaded, discretisation)
        _check_is_a_mode(problem, self._mode.load)
        BucklingResult.__init__(self, problem, self._mode.load, self._mode.wavelength)
        self.gamma = self._mode.gamma
        Model.__init__(self, discretisation, self._mode.dofs, self._mode.shape.nodes)

    @cached_property
    def _body(self) -> Body:
        return self._mode.body()

    def _load_at(self, wavenumber: Array) -> Array:
        return np.array(
            [wave_mode(self.problem.unloaded, self.discretisation, k, k).load for k in wavenumber]
        )

    def _finite_mode(self, x: Array) -> Array:
        """A local mode of an endless beam has died out where the mesh ends."""
        nodes = self._mode.shape.nodes
        return self._mode.shape(x.clip(nodes[0], nodes[-1]))

    def notes(self) -> list[str]:
        return [*self._remarks, *super().notes()]

    def _facts(self) -> dict[str, Any]:
        return super()._facts() | self._model_facts()


def _check_is_a_mode(problem: BucklingProblem, load: float) -> None:
    if load == inf:
        raise held_rigid()
    if load >= (limit := shear_limit(problem.unloaded)) * (1 - NEAR_SHEAR):
        raise at_shear_limit(problem.beam, limit)
