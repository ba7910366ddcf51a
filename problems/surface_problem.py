"""Loads applied directly to the soil's surface."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from math import isclose, isfinite
from typing import Annotated, get_args

import numpy as np
from numpy.typing import ArrayLike

from .description import Description, number
from .errors import InputError, UnsupportedError
from .limits import LARGEST, MAX_LOADS
from .loads import CircleLoad, LineLoad, PointLoad, StripLoad, SurfaceLoad
from .points import Array, as_points, round_points
from .soil import Soil

Depth = Annotated[float, number("use a finite depth, zero or more", ge=0, le=LARGEST)]


@dataclass(frozen=True)
class SurfaceProblem(Description):
    """Soil under line and strip loads (plane strain), or point and circle loads on one axis.

    Pressure is read at depth `z`: by default on the base, or at the surface if there is none.
    """

    soil: Soil
    loads: Sequence[SurfaceLoad]
    _: KW_ONLY
    z: Depth | None = None

    def _check(self) -> None:
        self._freeze("loads", get_args(SurfaceLoad), MAX_LOADS)
        if not self.loads:
            raise InputError("loads", [], "give at least one load")
        for index, load in enumerate(self.loads):
            if _axis(load) != self.axis:
                remedy = (
                    "use line and strip loads (plane strain), or point and circle loads with one centre "
                    "(axisymmetric); solve other mixtures separately and add the results"
                )
                raise UnsupportedError(f"loads[{index}]", load, remedy)
        profile = self.soil.profile
        if profile.on_rigid_base and self.pressure_depth > profile.depth:
            raise InputError("z", self.z, f"this is inside the rigid base; use 0 to {profile.depth:g}")
        if self.z is None and not profile.base and not self.has_settlement:
            raise InputError("z", None, "missing; with no base, say at what depth to read the pressure")

    @property
    def axis(self) -> float | None:
        """The x of the axis of symmetry, or `None` in plane strain."""
        return _axis(self.loads[0])

    @property
    def has_settlement(self) -> bool:
        """Plane soil without a rigid base settles without bound."""
        return self.axis is not None or self.soil.profile.on_rigid_base

    @property
    def quantities(self) -> tuple[str, ...]:
        return ("pressure", "settlement") if self.has_settlement else ("pressure",)

    @cached_property
    def pressure_depth(self) -> float:
        """The depth at which pressure is read."""
        profile = self.soil.profile
        if self.z is None:
            return profile.depth if profile.base else 0.0
        # Thicknesses of 0.1 and 0.2 must put their interface at z = 0.3.
        return next((depth for depth in profile.interfaces if isclose(depth, self.z, rel_tol=1e-12)), self.z)

    @cached_property
    def characteristic_length(self) -> float:
        """The distance over which the results spread from a load."""
        half_widths = [np.ptp(load.positions) / 2 for load in self.loads]
        lengths = (self.pressure_depth, max(half_widths), self.soil.profile.strata[0].bottom, 1.0)
        return float(next(length for length in lengths if length > 0 and isfinite(length)))

    @property
    def load_positions(self) -> Array:
        """Every x at which a load acts, starts or stops, in order."""
        return np.unique([position for load in self.loads for position in load.positions])

    @cached_property
    def concentrated_forces(self) -> dict[float, float]:
        """The net line or point force at each x that has one; the settlement there is infinite."""
        forces: dict[float, float] = {}
        for load in self.loads:
            if isinstance(load, LineLoad | PointLoad):
                forces[load.at] = forces.get(load.at, 0.0) + load.force
        return {at: force for at, force in forces.items() if force}

    @property
    def load_radius(self) -> float:
        """Points this close to a concentrated load are on it but for round-off, as in a `linspace`."""
        return 1e-14 * min([self.characteristic_length, *self.soil.profile.interfaces])

    def applied_pressure(self, x: Array) -> Array:
        """The distributed loads' pressure on the surface: at an edge, the mean of the two sides."""
        pressure = np.zeros_like(x)
        for load in self.loads:
            if isinstance(load, StripLoad | CircleLoad):
                start, end = load.positions
                pressure += load.pressure * (np.sign(x - start) - np.sign(x - end)) / 2
        return pressure

    def default_points(self) -> Array:
        """A range of x that shows the response to every load."""
        positions, margin = self.load_positions, 4 * self.characteristic_length
        if self.axis is None:
            return round_points(positions[0] - margin, positions[-1] + margin)
        return self.axis + round_points(0.0, positions[-1] - self.axis + margin)

    def checked_points(self, x: ArrayLike, key: str = "x") -> Array:
        """`x` as an array of finite floats."""
        return as_points(x, key)


def _axis(load: SurfaceLoad) -> float | None:
    return load.at if isinstance(load, PointLoad | CircleLoad) else None
