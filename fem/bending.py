"""A loaded beam on its foundation, in full contact over given zones."""

import numpy as np

from ..meshes.beam_layout import Zones, beam_layout
from ..meshes.family import grid_for
from ..problems import BeamProblem
from ..problems.points import Array
from .beam_loading import BeamLoading
from .beam_model import BeamModel
from .beds import couple, is_modal
from .discretisation import Discretisation
from .solution import Solution


def solve_bending(
    problem: BeamProblem,
    discretisation: Discretisation,
    x: Array,
    zones: Zones | None = None,
    stability: float = 1.0,
) -> Solution:
    zones = zones or [problem.supported_range]
    layout = beam_layout(problem, discretisation.grading.target, x, zones, stability)
    grid = grid_for(layout, discretisation.grading)
    assert grid.beam is not None
    is_mirrored = grid.mirror is not None and is_modal(problem.foundation, discretisation)
    is_stiff = np.ptp(grid.beam) < 2 * problem.foundation.characteristic_length(problem.beam)
    model = BeamModel(
        problem.beam, grid.beam, discretisation.degree, parity=int(is_mirrored), stiff=bool(is_stiff)
    )
    bed, loading = couple(model, problem.foundation, grid, discretisation, zones), BeamLoading(problem, model)
    response = bed.respond(loading.vector())
    return Solution(loading.curves(response, zones), model.nodes, bed.dofs, response.body, layout, response)
