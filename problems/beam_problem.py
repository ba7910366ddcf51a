"""A loaded beam on a foundation."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import inf, isfinite
from typing import get_args

import numpy as np
from numpy.typing import ArrayLike

from .balance import check_can_lift_off
from .beam import Beam
from .description import Description
from .errors import InputError, UnsupportedError
from .foundations import Continuum, Foundation, Pasternak, Wall, check_supported, lies_on_springs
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
        check_supported(self.beam, self.foundation)
        for index, load in enumerate(self.loads):
            for key in ("start", "end") if isinstance(load, DistributedLoad) else ("at",):
                if getattr(load, key) in load.positions:
                    self.beam.check_on_beam(f"loads[{index}].{key}", getattr(load, key))
            if (
                isinstance(self.foundation, Wall)
                and self.has_relative_deflection
                and self.endless_sides(load) == 1
            ):
                remedy = (
                    "without a rigid base a load that never ends tilts the beam without bound; give both ends"
                )
                raise UnsupportedError(f"loads[{index}]", load, remedy)
        if self.has_relative_deflection and self.beam.ends != ("free", "free"):
            remedy = (
                "this soil settles without bound, so the supports would carry everything; add a rigid base"
            )
            raise UnsupportedError("beam.ends", list(self.beam.ends), remedy)
        if not self.foundation.tension:
            check_can_lift_off(self.beam, self.foundation, self.loads)

    def endless_sides(self, load: BeamLoad) -> int:
        """On how many sides the load goes on for ever."""
        if not isinstance(load, DistributedLoad):
            return 0
        return (max(load.start, self.beam.start) == -inf) + (min(load.end, self.beam.end) == inf)

    @property
    def quantities(self) -> tuple[str, ...]:
        return ("deflection", "slope", "moment", "shear", "reaction")

    @cached_property
    def has_relative_deflection(self) -> bool:
        """Whether settlement is unbounded, so that `deflection` is w(x) − w(`datum`)."""
        if not isinstance(self.foundation, Continuum) or self.foundation.profile.on_rigid_base:
            return False
        return isinstance(self.foundation, Wall) or any(map(self.endless_sides, self.loads))

    @property
    def datum(self) -> float:
        """The x from which a relative deflection is measured: 0, or the point of the beam nearest to it."""
        return min(max(0.0, self.beam.start), self.beam.end)

    @property
    def supported_range(self) -> tuple[float, float]:
        """The part of the beam that has the foundation under it."""
        return max(self.beam.start, self.foundation.start), self.beam.end

    @property
    def punch_edges(self) -> list[float]:
        """The ends of the beam that press on a foundation that goes on beyond them."""
        ends = [] if lies_on_springs(self.foundation) else [self.beam.start, self.beam.end]
        return [end for end in ends if isfinite(end) and end > self.foundation.start]

    @cached_property
    def characteristic_length(self) -> float:
        """The distance over which the beam spreads a concentrated load, or its length if that is less."""
        return min(self.foundation.characteristic_length(self.beam), self.beam.end - self.beam.start)

    @cached_property
    def length_range(self) -> tuple[float, float]:
        """The shortest and the longest length of the response: tension and shear layers pull them apart."""
        beam, foundation = self.beam, self.foundation
        length, tension = foundation.characteristic_length(beam), -beam.axial_force
        lengths = [length]
        if isinstance(foundation, Pasternak):
            tension += foundation.shear * beam.width
            if foundation.spreads:
                lengths += [
                    min(length, (beam.EI / foundation.shear) ** (1 / 3)),
                    max(length, foundation.decay_length),
                ]
        tautness = max(1.0, tension * length**2 / beam.EI)
        lengths += [
            length / tautness**0.5,
            length * tautness ** (1 if isinstance(foundation, Continuum) else 0.5),
        ]
        return min(*lengths, beam.end - beam.start), min(max(lengths), beam.end - beam.start)

    @property
    def landmarks(self) -> Array:
        """The loads' positions, the beam's ends and the foundation's start, where finite; or else 0."""
        ends = [self.beam.start, *self.supported_range]
        positions = np.union1d(self.load_positions, list(filter(isfinite, ends)))
        return positions if positions.size else np.zeros(1)

    @property
    def load_positions(self) -> Array:
        """Every finite x at which a load acts, starts or stops, in order."""
        return np.unique([position for load in self.loads for position in load.positions])

    def default_points(self) -> Array:
        """A range of x that shows the response to every load."""
        positions, ends = self.landmarks, (self.beam.start, self.beam.end)
        margin = 6 * self.length_range[1]
        points = round_points(*np.clip([positions[0] - margin, positions[-1] + margin], *ends))
        return np.union1d(np.clip(points, *ends), positions)

    def checked_points(self, x: ArrayLike, key: str = "x") -> Array:
        """`x` as an array of floats; raises `InputError` unless all lie on the beam."""
        points = as_points(x, key)
        if points.size:
            self.beam.check_on_beam(key, float(points.min()))
            self.beam.check_on_beam(key, float(points.max()))
        return points
