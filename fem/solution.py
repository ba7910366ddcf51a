"""What one finite element model yields."""

from collections.abc import Callable
from dataclasses import dataclass

from ..problems.points import Array
from .soil_space import SoilSpace


@dataclass(frozen=True)
class Solution:
    """Each quantity as a function of x, valid from `nodes[0]` to `nodes[-1]` (radii in axisymmetry)."""

    curves: dict[str, Callable[[Array], Array]]
    nodes: Array
    dofs: int
    space: SoilSpace
    unknowns: Array
