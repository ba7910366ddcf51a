"""What a beam may have along its length: supports, and sections with another stiffness or other springs."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from itertools import pairwise
from math import inf
from typing import Annotated, Literal, NamedTuple

from .description import AnyCase, Bound, Description, Extent, NonNegative, Real, number
from .errors import InputError
from .loads.kinds import FROM_TO, check_interval

Stiffness = Annotated[float, number("use a number from 0 to inf", ge=0)]


class Restraint(NamedTuple):
    """A support or a held end, as the solvers see it. A stiffness is inf where it holds rigidly.

    It pushes up with `stiffness` · (w − `settlement`), and resists the section's rotation.
    """

    at: float
    stiffness: float
    rotational_stiffness: float
    settlement: float = 0.0


@dataclass(frozen=True)
class Support(Description):
    """`pinned` holds the deflection, `clamped` the rotation too, and `spring` yields by its `stiffness`.

    Any but a clamp may have a `rotational_stiffness`. `settlement` moves the support's foot down.
    """

    at: Real
    type: Annotated[Literal["pinned", "clamped", "spring"], AnyCase] = "pinned"
    _: KW_ONLY
    stiffness: Stiffness | None = None
    rotational_stiffness: Stiffness | None = None
    settlement: Real = 0.0

    def _check(self) -> None:
        if self.type != "spring" and self.stiffness:
            raise InputError(
                "stiffness", self.stiffness, f'a {self.type} support is rigid; use type = "spring"'
            )
        if self.type == "clamped" and self.rotational_stiffness:
            remedy = 'a clamp does not turn; remove this, or use type = "pinned"'
            raise InputError("rotational_stiffness", self.rotational_stiffness, remedy)
        if self.type == "spring" and self.stiffness is self.rotational_stiffness is None:
            raise InputError("stiffness", None, "missing; a spring needs this or a rotational_stiffness")
        if self.type == "spring" and self.settlement and self.stiffness is None:
            raise InputError("settlement", self.settlement, "nothing passes this on; give a stiffness")

    @property
    def restraint(self) -> Restraint:
        return Restraint(
            self.at,
            (self.stiffness or 0.0) if self.type == "spring" else inf,
            inf if self.type == "clamped" else self.rotational_stiffness or 0.0,
            self.settlement,
        )


@dataclass(frozen=True)
class BeamSection(Description):
    """A part of the beam with an `EI` of its own."""

    file_keys = FROM_TO

    start: Bound
    end: Bound
    EI: Extent

    def _check(self) -> None:
        check_interval(self.start, self.end)


@dataclass(frozen=True)
class SpringSection(Description):
    """A length of springs with a modulus of its own, which runs linearly to any `end_modulus`."""

    file_keys = FROM_TO

    start: Bound
    end: Bound
    subgrade_modulus: NonNegative
    end_modulus: NonNegative | None = None

    def _check(self) -> None:
        check_interval(self.start, self.end)
        if self.end_modulus is not None and self.end - self.start == inf:
            raise InputError("end_modulus", self.end_modulus, "an endless section is uniform; remove this")

    def modulus_at(self, x: float) -> float:
        if self.end_modulus is None:
            return self.subgrade_modulus
        share = (x - self.start) / (self.end - self.start)
        return (1 - share) * self.subgrade_modulus + share * self.end_modulus


def check_apart(sections: Sequence[BeamSection | SpringSection]) -> None:
    """Raise `InputError` if two sections overlap."""
    for (first, left), (second, right) in pairwise(sorted(enumerate(sections), key=lambda row: row[1].start)):
        if right.start < left.end:
            remedy = f"this overlaps sections[{first}], which runs to {left.end!r}; keep them apart"
            raise InputError(f"sections[{second}].from", right.start, remedy)


def with_gaps(
    sections: Sequence[BeamSection | SpringSection], start: float, end: float
) -> list[tuple[float, float, int | None]]:
    """The intervals that tile `start` to `end`, each with the index of its section, if it lies in one."""
    tiles: list[tuple[float, float, int | None]] = []
    for index, section in sorted(enumerate(sections), key=lambda row: row[1].start):
        first, last = max(section.start, start), min(section.end, end)
        if first < last:
            tiles += [(start, first, None), (first, last, index)]
            start = last
    return [tile for tile in (*tiles, (start, end, None)) if tile[0] < tile[1]]
