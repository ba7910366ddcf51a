"""Where a problem needs small cells and how far its soil must extend, by dimensional analysis."""

from dataclasses import dataclass, field
from math import inf

import numpy as np

from ..problems import BeamProblem, Couple, DistributedLoad, PointLoad, Problem, SurfaceProblem
from ..problems.points import Array
from ..problems.soil import Profile
from .axes import Focus, without_crowding

# The error in the cells at a load falls about as their size to this power, as the degree rises too.
_BEAM_SMOOTHNESS = {Couple: 3.0, PointLoad: 6.0, DistributedLoad: 8.0}
_SMALLEST_BEAM_CELL = 1e-3  # in characteristic lengths: a beam's conditioning goes as 1/h³
_WINDOW = 12.0  # results are vouched for this many characteristic lengths beyond the loads


@dataclass(frozen=True)
class Layout:
    """What a mesh for one problem must respect. In axisymmetry, positions are radii."""

    foci: list[Focus]
    window: tuple[float, float]  # the range in which results must be accurate
    shortest: float  # of the lengths over which the response varies
    longest: float
    profile: Profile
    truncation_order: float  # cutting the soil off at L costs about 1/L to this power
    growth: float  # the ratio of neighbouring cells along x
    depth_growth: float
    levels: list[float] = field(default_factory=list)  # depths at which a mesh line is needed
    limits: tuple[float, float] = (-inf, inf)  # where the soil really ends
    smallest_cell: float = 0.0
    blind_spots: dict[float, float] = field(default_factory=dict)  # radii about infinite settlements


def layout_of(problem: Problem, target: float, x: Array) -> Layout:
    """The layout that makes results accurate to about `target`, near the loads and at `x`."""
    if isinstance(problem, BeamProblem):
        return _beam_layout(problem, target, x)
    return _surface_layout(problem, target, x)


def _beam_layout(problem: BeamProblem, target: float, x: Array) -> Layout:
    length, profile = problem.characteristic_length, problem.foundation.profile
    smallest = _SMALLEST_BEAM_CELL * length
    foci = [
        Focus(position, max(length * target ** (1 / _BEAM_SMOOTHNESS[type(load)]), smallest))
        for load in problem.loads
        for position in load.positions
    ] or [Focus(0.0, length)]
    # A load between two nodes is still applied where it is, so close loads need no cell between them.
    foci = without_crowding(foci, gap=max(smallest, min(focus.size for focus in foci) / 50))
    wanted = np.append(x, 0.0) if problem.has_relative_deflection else x
    return Layout(
        foci,
        _window(foci, length, wanted),
        shortest=length,
        longest=max([length, *profile.interfaces]),
        profile=profile,
        truncation_order=2,
        growth=1.7,
        depth_growth=2.5,
        smallest_cell=smallest,
    )


def _surface_layout(problem: SurfaceProblem, target: float, x: Array) -> Layout:
    profile, length = problem.soil.profile, problem.characteristic_length
    levels = [problem.pressure_depth] if problem.pressure_depth else []
    shortest = min([length, *levels, *profile.interfaces])
    axisymmetric, origin = problem.axis is not None, problem.axis or 0.0
    x = np.abs(x - origin) if axisymmetric else x

    foci, blind_spots = [Focus(0.0, length)] if axisymmetric else [], {}
    # The error in the cell at a concentrated load is large, and each cell further out divides it by
    # about the degree. So what counts is the number of cells between the load and the results.
    exponent = 0.3 if axisymmetric else 0.22
    for at in (position - origin for position in problem.concentrated_forces):
        nearest = shortest
        if problem.has_settlement:  # it is infinite at the load, and wanted as close as `x` comes
            distances = np.abs(x - at)
            nearest = blind_spots[at] = distances[distances > problem.load_radius].min(initial=shortest / 8)
        foci.append(Focus(at, nearest * target**exponent))
    # The settlement goes as x log x at the edge of a distributed load.
    edge_size = min(1.0, 50 * target) if problem.has_settlement else target ** (1 / 8)
    for edges in (np.array(load.positions) - origin for load in problem.loads if len(load.positions) == 2):
        size = min(shortest, np.ptp(edges) / 2) * edge_size
        foci += [Focus(edge, size) for edge in edges if edge > 0 or not axisymmetric]
    foci = foci or [Focus(problem.loads[0].positions[0], length)]

    foci = without_crowding(foci, gap=min(focus.size for focus in foci) / 50)
    start, end = _window(foci, length, x)
    return Layout(
        foci,
        (0.0 if axisymmetric else start, end),
        shortest=shortest,
        longest=max([length, *profile.interfaces]),
        profile=profile,
        truncation_order=1 if axisymmetric and not profile.on_rigid_base else 2,
        growth=1.7 if problem.concentrated_forces else 2.0,
        depth_growth=2.2 if problem.concentrated_forces else 3.0,
        levels=levels,
        limits=(0.0 if axisymmetric else -inf, inf),
        blind_spots=blind_spots,
    )


def _window(foci: list[Focus], length: float, x: Array) -> tuple[float, float]:
    positions = [focus.position for focus in foci]
    start, end = min(positions) - _WINDOW * length, max(positions) + _WINDOW * length
    return float(x.min(initial=start)), float(x.max(initial=end))
