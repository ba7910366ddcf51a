"""The problems of the domain-size table. Each is scaled so that its unit of length is 1."""

from typing import NamedTuple

from biotfem.comparisons.studies._unit_beam import unit_soil
from biotfem.problems import (
    Beam,
    BeamProblem,
    CircleLoad,
    HalfSpace,
    LineLoad,
    PointLoad,
    StripLoad,
    SurfaceProblem,
    Wall,
)

STIFFNESS = 100.0  # ρ = EI/E′b⁴
_HALF_WIDTH = STIFFNESS ** (-1 / 3)
_BEAM = Beam(EI=_HALF_WIDTH, width=2 * _HALF_WIDTH)  # a³ = EI/E′b = 1
_DEEP, _ROUGH = unit_soil(), unit_soil(depth=1.0, base="rough")


class DomainCase(NamedTuple):
    """`orders` names the quantities, each with the power of L by which its error falls in the end.

    That is `None` where it falls exponentially. Otherwise the far boundary adds stresses of the size that
    the load causes out there, 1/L or 1/L², and displacements L times that. It bends the surface by 1/L of
    its strain, and adds (z/L)² of its stress to the pressure under a free surface.
    `sizes` holds the first and the last L to solve for, and how many.
    """

    name: str
    unit: str
    problem: BeamProblem | SurfaceProblem
    orders: dict[str, int | None]
    sizes: tuple[float, float, int]
    degree: int


def _beam_on(foundation: Wall | HalfSpace) -> BeamProblem:
    return BeamProblem(_BEAM, foundation, [PointLoad(1.0)])


_LAYER = Wall(unit_soil(depth=2.0, base="rough"))
_LINE = SurfaceProblem(_DEEP, [LineLoad(1.0)], z=1.0)
_STRIP = SurfaceProblem(_ROUGH, [StripLoad(1.0, -0.5, 0.5)])
_CIRCLE = SurfaceProblem(_DEEP, [CircleLoad(1.0, 1.0)], z=1.0)

CASES = (
    DomainCase("beam on a deep wall", "a", _beam_on(Wall(_DEEP)), {"moment": 2}, (6, 48, 4), 4),
    DomainCase(
        "beam on a wall 2a deep", "a", _beam_on(_LAYER), {"moment": None, "deflection": None}, (3, 9, 13), 4
    ),
    DomainCase(
        "beam on a half-space", "a", _beam_on(HalfSpace(_DEEP)), {"moment": 3, "deflection": 1}, (2, 22, 5), 4
    ),
    DomainCase("line load on deep soil", "z", _LINE, {"pressure": 3}, (2, 32, 5), 6),
    DomainCase("strip on a layer", "h", _STRIP, {"pressure": None, "settlement": None}, (1, 4.5, 12), 4),
    DomainCase("circle on deep soil", "R", _CIRCLE, {"pressure": 4, "settlement": 1}, (2.5, 20, 5), 5),
)
