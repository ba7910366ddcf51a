"""A loaded beam on its foundation, in full contact over given zones."""

import numpy as np

from ..meshes import Grid
from ..meshes.beam_layout import Zones, beam_layout
from ..meshes.family import grid_for
from ..problems import Beam, BeamProblem, Foundation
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
    model = beam_on(problem.beam, problem.foundation, grid, discretisation)
    bed, loading = couple(model, problem.foundation, grid, discretisation, zones), BeamLoading(problem, model)
    response = bed.respond(loading.vector())
    return Solution(loading.curves(response, zones), model.nodes, bed.dofs, response.body, layout, response)


def beam_on(beam: Beam, foundation: Foundation, grid: Grid, discretisation: Discretisation) -> BeamModel:
    assert grid.beam is not None
    is_mirrored = grid.mirror is not None and is_modal(foundation, discretisation)
    is_stiff = np.ptp(grid.beam) < 2 * foundation.characteristic_length(beam)
    return BeamModel(beam, grid.beam, discretisation.degree, parity=int(is_mirrored), stiff=bool(is_stiff))
