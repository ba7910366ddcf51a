"""Displacement, stress and strain at points in the soil."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..base_problem import BaseProblem
from ..errors import InputError, choose_from
from ..geometry import PLANE
from ..points import Array
from .display import table_of, without_round_off

Side = Literal["above", "below"]

_PAIRS = ("xx", "yy", "zz", "xy", "xz", "yz")
# Each component's name, with its family and its index there.
COMPONENTS: dict[str, tuple[str, tuple[int, ...]]] = {
    f"{family}_{axes}": (family, tuple(map("xyz".index, axes)))
    for family, names in (("displacement", "xyz"), ("stress", _PAIRS), ("strain", _PAIRS))
    for axes in names
}
FIELDS = ("displacement", "stress", "strain")


@dataclass(frozen=True, eq=False)
class SoilState:
    """The soil at `points`. Axes are x, y and z (down), and tension is positive.

    Shear strains are the tensor's: half the engineering ones. What is infinite is NaN.
    """

    points: Array  # [point, axis]
    displacement: Array  # [point, axis]
    stress: Array  # [point, axis, axis]
    strain: Array  # [point, axis, axis]

    def components(self) -> dict[str, Array]:
        """Each by its name, such as `displacement_z` or `stress_xz`."""
        return {name: getattr(self, family)[..., *index] for name, (family, index) in COMPONENTS.items()}

    def _repr_html_(self) -> str:
        places = dict(zip("xyz", self.points.reshape(-1, 3).T, strict=True))
        return table_of(without_round_off(places | self.components()))._repr_html_()


def components_of(problem: BaseProblem) -> list[str]:
    """The names of those that its geometry does not make zero."""
    across = ("_y", "_xy", "_yz") if problem.geometry in PLANE else ()
    return [name for name in COMPONENTS if not name.endswith(across)]


def checked_side(side: object, key: str = "side") -> Side:
    word = side.strip().lower() if isinstance(side, str) else side
    if word not in ("above", "below"):
        raise InputError(key, side, choose_from(side, ("above", "below")))
    return "above" if word == "above" else "below"


def notes_on(state: SoilState, problem: BaseProblem, side: Side) -> list[str]:
    """What a reader of the fields must know, in words."""
    notes, profile = [], problem.profile
    assert profile
    if problem.soil_datum:
        where = ", ".join(f"{axis} = {at:g}" for axis, at in zip("xyz", problem.soil_datum, strict=True))
        notes.append(
            f"displacement_z is measured from its value at {where}, as this soil settles without bound"
        )
    if on_interface := np.isin(state.points[..., 2], [stratum.top for stratum in profile.strata[1:]]).sum():
        notes.append(f"points on an interface, read in the layer {checked_side(side)} it: {on_interface:,}")
    if singular := np.isnan(state.stress).any(axis=(-2, -1)).sum():
        notes.append(f"singular points, at which what is infinite has no value: {singular:,}")
    return notes
