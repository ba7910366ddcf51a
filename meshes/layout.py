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

Range = tuple[float, float]


@dataclass(frozen=True)
class Layout:
    """What a mesh for one problem must respect. In axisymmetry, positions are radii."""

    foci: list[Focus]
    extent: Range  # of the loads and the points asked for
    window: Range  # the range in which results must be accurate
    shortest: float  # of the lengths over which the response varies
    longest: float
    profile: Profile
    margin: float  # how far beyond `extent` the soil may be cut off
    growth: float  # the ratio of neighbouring cells along x
    depth_growth: float
    levels: list[float] = field(default_factory=list)  # depths at which a mesh line is needed
    limits: Range = (-inf, inf)  # where the soil really ends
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
    # Only the reaction needs cells this small, and under a long train of loads they cost too much.
    size = length * float(np.clip(len(problem.load_positions) / 10, 1, 8))
    foci = [
        Focus(position, max(size * target ** (1 / _BEAM_SMOOTHNESS[type(load)]), smallest))
        for load in problem.loads
        for position in load.positions
    ] or [Focus(0.0, length)]
    # A load between two nodes is still applied where it is, so close loads need no cell between them.
    foci = without_crowding(foci, gap=max(smallest, min(focus.size for focus in foci) / 50))
    extent = _extent(foci, np.append(x, 0.0) if problem.has_relative_deflection else x)
    # Without a rigid base, the cut-off bends the whole surface by (x/L)².
    spans = [] if profile.on_rigid_base else [extent[1] - extent[0]]
    longest = max([length, *profile.interfaces, *spans])
    return Layout(
        foci,
        extent,
        _window(foci, extent, length),
        shortest=length,
        longest=longest,
        profile=profile,
        margin=_margin(longest, target, dies_out=profile.on_rigid_base),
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
    from_afar = target ** (0.3 if axisymmetric else 0.22)
    for at in (position - origin for position in problem.concentrated_forces):
        nearest = shortest
        if problem.has_settlement:  # it is infinite at the load, and wanted as close as `x` comes
            distances = np.abs(x - at)
            nearest = blind_spots[at] = distances[distances > problem.load_radius].min(initial=shortest / 8)
        foci.append(Focus(at, nearest * from_afar))
    spreads = [np.array(load.positions) - origin for load in problem.loads if len(load.positions) == 2]
    for edges in spreads:
        # The settlement goes as x log x at the edge of a distributed load.
        for_settlement = min(shortest, np.ptp(edges) / 2) * min(1.0, 300 * target)
        size = for_settlement if problem.has_settlement else shortest * from_afar
        foci += [Focus(edge, size) for edge in edges if edge > 0 or not axisymmetric]
    foci = foci or [Focus(problem.loads[0].positions[0], length)]
    foci = without_crowding(foci, gap=min(focus.size for focus in foci) / 50)

    extent = _extent(foci, x)
    dies_out = profile.base == "rough" or (profile.base == "slippery" and not axisymmetric)
    span = float(np.ptp(problem.load_positions))
    longest = max([length, *profile.interfaces, 0.0 if dies_out else span / 4])
    margin = _margin(longest, target, dies_out)
    if axisymmetric and not profile.on_rigid_base:  # the cut-off costs the settlement 1/L
        is_compact = not problem.concentrated_forces and not problem.soil.layers
        margin = max(margin, (span if is_compact else longest) / target)
    start, end = _window(foci, extent, length)
    acts_as_point = bool(problem.concentrated_forces) or min(map(np.ptp, spreads), default=inf) < shortest / 4
    return Layout(
        foci,
        extent,
        (0.0 if axisymmetric else start, end),
        shortest=shortest,
        longest=longest,
        profile=profile,
        margin=margin,
        growth=1.7 if acts_as_point else 2.0,
        depth_growth=2.2 if acts_as_point else 3.0,
        levels=levels,
        limits=(0.0 if axisymmetric else -inf, inf),
        blind_spots=blind_spots,
    )


def _margin(longest: float, target: float, dies_out: bool) -> float:
    """The cut-off costs (1/L)², unless the response dies out exponentially."""
    return float(longest * (3 * target**-0.25 if dies_out else 2 * target**-0.5))


def _extent(foci: list[Focus], x: Array) -> Range:
    return float(x.min(initial=min(foci).position)), float(x.max(initial=max(foci).position))


def _window(foci: list[Focus], extent: Range, length: float) -> Range:
    margin = _WINDOW * length
    return min(extent[0], min(foci).position - margin), max(extent[1], max(foci).position + margin)
