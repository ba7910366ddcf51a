"""What the searches for a buckling mode share."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...problems import BeamProblem
from ...problems.points import Array
from ..beam.response import Bed
from ..foundations.condensed_bed import CondensedBed
from ..lines.piecewise import Piecewise
from ..soil.body import Body


@dataclass(frozen=True)
class Mode:
    """`wavelength` is NaN unless the mode is a sine. `gamma` is that of a Vlasov foundation."""

    load: float
    wavelength: float
    shape: Piecewise
    body: Callable[[], Body]
    dofs: int
    gamma: float | None = None


def shear_limit(problem: BeamProblem) -> float:
    """The load of ever shorter waves, which only shear resists: the beam's, and a layer's all along it."""
    beam, foundation = problem.beam, problem.foundation
    # Vlasov's layer thins to nothing as the waves get shorter.
    has_layer = foundation.start <= beam.start and foundation.type_name != "vlasov"
    return beam.shear_stiffness + has_layer * foundation.line_constants(beam).shear


def displacements(bed: Bed, loads: Array) -> Array:
    """The beam's unknowns under each column of `loads`."""
    if isinstance(bed, CondensedBed):
        return bed.displacements(loads)
    return np.transpose([np.sum(bed.respond(load).increments, axis=0) for load in loads.T])


def body_under(bed: Bed, load: Array) -> Body:
    return bed.respond(load).body
