"""The foundations that an engineer might use in place of a case's exact continuum."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, Literal, NamedTuple

from ...problems import Foundation, HalfSpace, Soil, Wall
from ...problems.foundations import Continuum
from .matching import modulus_matching, springs_like
from .moduli import biot_modulus_2d, biot_modulus_3d, vesic_modulus
from .pasternak_fit import fit_pasternak
from .readings import Gauge, Reading
from .reference import in_words

_CONTACTS: tuple[Literal["rigid", "average", "centre", "stamp"], ...] = (
    "rigid",
    "average",
    "centre",
    "stamp",
)
_PLANES: tuple[Literal["strain", "stress"], ...] = ("strain", "stress")


class Model(NamedTuple):
    """`build` is put off, because it may take a search, and may fail for this model alone."""

    name: str
    build: Callable[[], Foundation]


def name_of(continuum: Continuum) -> str:
    if isinstance(continuum, Wall):
        return f"wall, plane {continuum.plane}"
    assert isinstance(continuum, HalfSpace)
    return f"half-space, {continuum.contact} contact"


def continuum_models(exact: Continuum) -> list[Model]:
    """Each differs from `exact` in its geometry and contact, or else in what lies under the top layer."""
    soil = exact.soil
    shared: dict[str, Any] = {"start": exact.start, "tension": exact.tension}
    geometries: list[Continuum] = [HalfSpace(soil, contact, **shared) for contact in _CONTACTS]
    geometries += [Wall(soil, plane, **shared) for plane in _PLANES]
    named = {name_of(each): each for each in geometries if each != exact}
    if soil.profile.on_rigid_base:
        other: Literal["rough", "slippery"] = "rough" if soil.base == "slippery" else "slippery"
        named[f"{other} base"] = replace(exact, soil=replace(soil, base=other))
    if soil.profile.interfaces:
        named["top layer, infinitely deep"] = replace(exact, soil=top_soil(soil))
    return [Model(name, partial(replace, foundation)) for name, foundation in named.items()]


def spring_models(gauge: Gauge, exact: Continuum, targets: Mapping[str, Reading]) -> list[Model]:
    beam, soil = gauge.problem.beam, top_soil(exact.soil)
    plane = exact.plane if isinstance(exact, Wall) else "strain"
    moduli: dict[str, Callable[[], float]] = {
        "Biot 2-D": partial(biot_modulus_2d, beam, soil, plane),
        "Biot 3-D": partial(biot_modulus_3d, beam, soil),
        "Vesić": partial(vesic_modulus, beam, soil),
    }
    for quantity, target in targets.items():
        moduli[f"matching {in_words(quantity)}"] = partial(modulus_matching, gauge, quantity, target)

    def springs(modulus: Callable[[], float]) -> Foundation:
        return springs_like(exact, modulus())

    winkler = [Model(f"Winkler, {name}", partial(springs, modulus)) for name, modulus in moduli.items()]
    return [*winkler, Model("Pasternak, best fit", partial(fit_pasternak, beam, exact))]


def top_soil(soil: Soil) -> Soil:
    """The top layer's material, going down for ever."""
    top = soil.layers[0] if soil.layers else soil
    return Soil(E=top.E, nu=top.nu)
