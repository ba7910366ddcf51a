"""Whether a foundation that cannot pull is able to balance a beam's loads."""

from collections.abc import Sequence
from math import fsum, isfinite

from .beam import Beam
from .errors import InputError, UnsupportedError
from .foundations import Continuum, Foundation, Winkler
from .loads import BeamLoad, Couple, DistributedLoad, PointLoad


def check_can_lift_off(beam: Beam, foundation: Foundation, loads: Sequence[BeamLoad]) -> None:
    """Raise `InputError` unless some contact balances the loads."""

    def refuse(reason: str, kind: type[InputError] = InputError) -> InputError:
        return kind("foundation.tension", False, f"{reason}; change the problem, or let the foundation pull")

    if not isinstance(foundation, Winkler | Continuum):
        raise refuse("lift-off is solved only on winkler, wall and half-space", UnsupportedError)
    if beam.axial_force:
        raise refuse("lift-off is not solved together with an axial force", UnsupportedError)
    spread = [load for load in loads if isinstance(load, DistributedLoad)]
    far_loads = [
        fsum(load.intensity for load in spread if load.start <= end <= load.end)
        for end in (beam.start, beam.end)
        if not isfinite(end)
    ]
    if min(far_loads, default=0.0) < 0:
        raise refuse("an endless load lifts the beam")
    if max(far_loads, default=0.0) > 0 or sorted(beam.ends) not in (["free", "free"], ["free", "pinned"]):
        return  # its own weight far away, or its supports, hold the beam

    first, last = max(beam.start, foundation.start), beam.end
    pivot = {"pinned": beam.start}.get(
        beam.ends[0], last if isfinite(last) else first if isfinite(first) else 0.0
    )
    force, moment = _resultant(beam, loads, pivot)
    if "pinned" in beam.ends:
        if moment * (1 if beam.ends[0] == "pinned" else -1) <= 0:
            raise refuse("the loads do not turn the beam about its pin onto the foundation")
    elif force <= 0:
        raise refuse(f"the loads add up to {force:g}, so nothing presses the beam down")
    elif not first - pivot < moment / force < last - pivot:
        where = f"x = {pivot + moment / force:g}, not between {first:g} and {last:g}"
        raise refuse(f"the loads' resultant acts at {where}, so the beam overturns")


def _resultant(beam: Beam, loads: Sequence[BeamLoad], pivot: float) -> tuple[float, float]:
    """The total force, and its moment about the pivot. Any endless loads cancel each other."""
    marks = [at for load in loads for at in load.positions] or [pivot]
    reach = [end if isfinite(end) else bound(marks) for end, bound in ((beam.start, min), (beam.end, max))]
    forces, moments = [], []
    for load in loads:
        match load:
            case PointLoad(force, at):
                forces.append((force, at))
            case Couple(moment):
                moments.append(moment)
            case DistributedLoad(intensity, start, end):
                start, end = max(start, reach[0]), min(end, reach[1])
                forces.append((intensity * max(end - start, 0.0), (start + end) / 2))
    return fsum(force for force, _ in forces), fsum(
        [*moments, *(force * (at - pivot) for force, at in forces)]
    )
