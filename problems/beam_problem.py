"""A loaded beam on a foundation."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import get_args

import numpy as np
from numpy.typing import ArrayLike

from .beam import Beam
from .description import Description
from .errors import InputError, UnsupportedError
from .foundations import Foundation
from .limits import MAX_LOADS
from .loads import BeamLoad, DistributedLoad
from .points import Array, as_points, round_points


@dataclass(frozen=True)
class BeamProblem(Description):
    """A beam on a foundation, under any number of loads."""

    beam: Beam
    foundation: Foundation
    loads: Sequence[BeamLoad]

    def _check(self) -> None:
        self._freeze("loads", get_args(BeamLoad), MAX_LOADS)
        if not self.loads:
            raise InputError("loads", [], "give at least one load")
        for index, load in enumerate(self.loads):
            for key in ("start", "end") if isinstance(load, DistributedLoad) else ("at",):
                if getattr(load, key) in load.positions:
                    self.beam.check_on_beam(f"loads[{index}].{key}", getattr(load, key))
            if self.has_relative_deflection and self._reaches_one_infinity(load):
                remedy = (
                    "without a rigid base a load that never ends tilts the beam without bound; give both ends"
                )
                raise UnsupportedError(f"loads[{index}]", load, remedy)
        for key, unset in (("start", -np.inf), ("end", np.inf), ("axial_force", 0.0)):
            if getattr(self.beam, key) != unset:
                remedy = "only an infinite beam without axial force can be solved; remove this key"
                raise UnsupportedError(f"beam.{key}", getattr(self.beam, key), remedy)

    def _reaches_one_infinity(self, load: BeamLoad) -> bool:
        return isinstance(load, DistributedLoad) and len(load.positions) == 1 and self.beam.is_infinite

    @property
    def quantities(self) -> tuple[str, ...]:
        return ("deflection", "slope", "moment", "shear", "reaction")

    @property
    def has_relative_deflection(self) -> bool:
        """Whether settlement is unbounded, so that `deflection` is w(x) − w(0)."""
        return self.foundation.settles_without_bound

    @cached_property
    def characteristic_length(self) -> float:
        """The distance over which the beam spreads a concentrated load."""
        return self.foundation.characteristic_length(self.beam)

    @property
    def load_positions(self) -> Array:
        """Every finite x at which a load acts, starts or stops, in order."""
        return np.unique([position for load in self.loads for position in load.positions])

    def default_points(self) -> Array:
        """A range of x that shows the response to every load."""
        positions = self.load_positions if self.load_positions.size else np.zeros(1)
        margin = 6 * self.characteristic_length
        points = round_points(positions[0] - margin, positions[-1] + margin)
        return np.union1d(np.clip(points, self.beam.start, self.beam.end), self.load_positions)

    def checked_points(self, x: ArrayLike, key: str = "x") -> Array:
        """`x` as an array of floats; raises `InputError` unless all lie on the beam."""
        points = as_points(x, key)
        if points.size:
            self.beam.check_on_beam(key, float(points.min()))
            self.beam.check_on_beam(key, float(points.max()))
        return points
