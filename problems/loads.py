"""Loads on a beam and on the soil's surface. Forces are positive downward."""

from dataclasses import KW_ONLY, dataclass
from math import inf, isfinite

from .description import Bound, Description, Positive, Real
from .errors import InputError


@dataclass(frozen=True)
class PointLoad(Description):
    """A concentrated force, on a beam or (axisymmetric) on the surface."""

    force: Real
    at: Real = 0.0

    @property
    def positions(self) -> tuple[float, ...]:
        """Where along x the load acts, starts or stops. Every load has this."""
        return (self.at,)


@dataclass(frozen=True)
class Couple(Description):
    """A concentrated moment on a beam; a positive one does work on a positive slope."""

    moment: Real
    at: Real = 0.0

    @property
    def positions(self) -> tuple[float, ...]:
        return (self.at,)


@dataclass(frozen=True)
class DistributedLoad(Description):
    """A uniform force per unit length of beam; without bounds it covers the whole beam."""

    intensity: Real
    start: Bound = -inf
    end: Bound = inf

    def _check(self) -> None:
        check_interval(self.start, self.end)

    @property
    def positions(self) -> tuple[float, ...]:
        return tuple(filter(isfinite, (self.start, self.end)))


@dataclass(frozen=True)
class LineLoad(Description):
    """A force per unit length along a line on the surface (plane strain)."""

    force: Real
    at: Real = 0.0

    @property
    def positions(self) -> tuple[float, ...]:
        return (self.at,)


@dataclass(frozen=True)
class StripLoad(Description):
    """A uniform pressure on a strip of the surface (plane strain)."""

    pressure: Real
    start: Real
    end: Real

    def _check(self) -> None:
        check_interval(self.start, self.end)

    @property
    def positions(self) -> tuple[float, ...]:
        return (self.start, self.end)


@dataclass(frozen=True)
class CircleLoad(Description):
    """A uniform pressure on a disc of the surface, centred at `at` (axisymmetric)."""

    pressure: Real
    radius: Positive
    _: KW_ONLY
    at: Real = 0.0

    @property
    def positions(self) -> tuple[float, ...]:
        return (self.at - self.radius, self.at + self.radius)


BeamLoad = PointLoad | Couple | DistributedLoad
SurfaceLoad = LineLoad | StripLoad | PointLoad | CircleLoad


def check_interval(start: float, end: float) -> None:
    if not start < end:
        raise InputError("end", end, f"it must be greater than the start, {start!r}")
