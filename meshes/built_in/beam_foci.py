"""Where along a beam the mesh needs a node, and how small the cells beside it must be."""

from math import inf, isfinite

import numpy as np

from ...problems import BeamProblem
from .axes import Focus, without_crowding
from .layout import Zones

# The error in the cells at a load falls about as their size to this power, as the degree rises too.
_SMOOTHNESS = {2: 3.0, 3: 6.0, 4: 8.0}  # by the derivative of the deflection that jumps there
_SLIVER = 1e-6  # in characteristic lengths
SMALLEST_CELL = 1e-3  # in characteristic lengths: a beam's conditioning goes as 1/h³


def beam_foci(problem: BeamProblem, target: float, zones: Zones, mirror: float | None) -> list[Focus]:
    shortest, beam = problem.length_range[0], problem.beam
    smallest = SMALLEST_CELL * shortest
    # Only the reaction needs cells this small, and in a solid or under many loads they cost too much.
    least = 2 if problem.geometry == "solid" else 1
    size = shortest * float(np.clip(len(problem.load_positions) / 10, least, 8))
    is_smooth = problem.geometry == "springs"

    def cell(jump: int) -> float:
        return shortest if is_smooth else max(size * target ** (1 / _SMOOTHNESS[jump]), smallest)

    def is_felt(at: float) -> bool:
        """Off the foundation statics alone is exact, and small cells would only spoil the conditioning."""
        return bool(beam.axial_force) or any(start <= at <= end for start, end in zones)

    loads = [Focus(at, cell(jump)) for at, jump in problem.loading.jumps if is_felt(at)]
    if size > least * shortest and loads and not is_smooth:
        # Cells that start this large would outgrow the response beyond the outermost loads.
        flanks = (
            Focus(each.position + way * 4 * shortest, each.size)
            for each, way in ((min(loads), -1), (max(loads), 1))
        )
        loads += [each for each in flanks if any(start < each.position < end for start, end in zones)]
    edges = [*np.ravel(zones), problem.foundation.start] if not is_smooth else list(np.ravel(zones))
    fixed = [Focus(at, shortest if is_smooth else problem.corner_length / 2) for at in edges]
    fixed += [Focus(at, shortest if beam.axial_force else inf) for at in (beam.start, beam.end)]
    fixed = [focus for focus in fixed if isfinite(focus.position)]
    if mirror is not None:
        fixed.append(Focus(mirror, inf if loads or fixed else shortest))
    # Joints and kinks are nodes of the beam in any case, so only slivers are kept out of the soil.
    kinks = [Focus(at, cell(2) if is_felt(at) else inf) for at in problem.kinks]
    joints = [Focus(at, min(cell(jump), room) if is_felt(at) else inf) for at, jump, room in _joints(problem)]
    for foci in (kinks, joints):
        fixed = without_crowding(foci, _SLIVER * shortest, fixed) if foci else fixed
    # A load between two nodes is still applied where it is, so close loads need no cell between them.
    gap = smallest if is_smooth else max(smallest, min((focus.size for focus in loads), default=0.0) / 50)
    return without_crowding(loads, gap, fixed) or [Focus(0.0, shortest)]


def _joints(problem: BeamProblem) -> list[tuple[float, int, float]]:
    """Each x at which the beam or its springs change, the derivative that jumps, and the largest cell."""
    beam, pieces = problem.beam, problem.foundation.springs_along(problem.beam)
    jumps = {piece.start: 4 for piece in pieces[1:]} | dict.fromkeys(beam.joints.tolist(), 2)
    if not jumps:
        return []
    steps = {span.start for span in beam.spans}
    jumps |= {
        each.at: 3
        for each in beam.supports
        if not each.restraint.rotational_stiffness and each.at not in steps
    }
    places = np.union1d(list(jumps), beam.limits)
    # A span may buckle on its own, in a wave that one cell would follow only at a high degree.
    rooms = np.maximum(np.diff(places)[:-1], np.diff(places)[1:]) / 2
    return [(at, jumps[at], room) for at, room in zip(places[1:-1].tolist(), rooms.tolist(), strict=True)]


def kink_corners(problem: BeamProblem, target: float, zones: Zones, foci: list[Focus]) -> list[Focus]:
    """Under a kink the pressure goes as log x, and a cell of size h there costs h² of the energy."""
    nodes = np.array([focus.position for focus in foci])
    pressed = [at for at in problem.kinks if any(start < at < end for start, end in zones)]
    size = problem.corner_length * (target**0.5 if problem.geometry == "solid" else target**0.8)
    return [Focus(float(nodes[np.abs(nodes - at).argmin()]), size) for at in pressed]
