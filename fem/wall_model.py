"""A beam tied to the surface of a plane soil."""

import numpy as np
from scipy import sparse

from ..problems import BeamProblem
from ..problems.points import Array
from .beam_model import BeamModel
from .coupling import tie
from .linear import factorise, refined_increments
from .soil_model import SoilModel
from .solution import Solution


def solve_wall(problem: BeamProblem, soil: SoilModel) -> Solution:
    """The unknowns are the soil's free ones and then the beam's, which also move the surface."""
    surface = soil.trace()
    beam = BeamModel(problem, surface.space.nodes, soil.degree)
    free = soil.free_unknowns(tied=surface.unknowns)
    on_surface = sparse.eye_array(soil.space.size, format="csc")[:, surface.unknowns]
    to_soil = sparse.hstack([free, on_surface @ tie(beam.space, surface.space)], format="csr")
    to_beam = sparse.eye_array(beam.basis.N, to_soil.shape[1], k=free.shape[1], format="csr")

    def forces(unknowns: Array) -> Array:
        return np.asarray(
            to_soil.T @ soil.operator.forces(to_soil @ unknowns) + to_beam.T @ beam.forces(to_beam @ unknowns)
        )

    matrix = to_soil.T @ soil.operator.matrix @ to_soil + to_beam.T @ beam.matrix @ to_beam
    inverse = factorise(matrix.tocsr(), soil.elimination_order(to_soil))
    increments = refined_increments(forces, inverse, to_beam.T @ beam.load)

    on_soil = np.sum([soil.operator.forces(to_soil @ increment) for increment in increments], axis=0)
    reaction = surface.space.density(on_soil[surface.unknowns])
    curves = beam.curves([to_beam @ increment for increment in increments], reaction)
    return Solution(curves, beam.nodes, to_soil.shape[1], soil.space, to_soil @ np.sum(increments, axis=0))
