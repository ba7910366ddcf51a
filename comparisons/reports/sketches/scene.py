"""What a sketch shows of each kind of problem."""

import textwrap
from collections.abc import Sequence
from functools import singledispatch
from math import inf
from typing import NamedTuple

from ....problems import (
    Beam,
    BeamProblem,
    BucklingProblem,
    Foundation,
    InputError,
    PlateProblem,
    Soil,
    SurfaceProblem,
)
from ....problems.loads import SurfaceLoad
from ....problems.loads.loading import Loading
from ....problems.plate_support import section_of
from .canvas import number
from .loads import side_view


class Scene(NamedTuple):
    """Seen from the side. A ruler shows the `marks`, and the loads in `plan` are seen from above too."""

    loading: Loading
    soil: Soil | None
    key: list[str]
    marks: Sequence[float]
    beam: Beam | None = None
    foundation: Foundation | None = None
    plan: Sequence[SurfaceLoad] = ()
    read_at: float = 0.0  # a depth


@singledispatch
def scene_of(problem: object) -> Scene:
    raise InputError("problem", problem, "give a problem, such as read_case(path).problem")


@scene_of.register
def _beam(problem: BeamProblem) -> Scene:
    beam, foundation = problem.beam, problem.foundation
    stiffnesses = list(dict.fromkeys(number(span.EI) for span in beam.spans))
    key = [
        "$EI$ = " + ", ".join(stiffnesses[:2]) + ", …" * (len(stiffnesses) > 2),
        f"width {number(beam.width)}"
        + f",  $κGA$ = {number(beam.shear_stiffness)}" * (beam.shear_stiffness < inf),
        *[f"$N$ = {number(beam.axial_force)}"] * bool(beam.axial_force),
        *_in_words(foundation),
    ]
    patches = [
        patch._replace(start=max(patch.start, beam.start), end=min(patch.end, beam.end))
        for patch in problem.loading.patches
    ]
    loading = Loading(problem.loading.forces, problem.loading.couples, tuple(patches))
    return Scene(loading, getattr(foundation, "soil", None), key, list(problem.landmarks), beam, foundation)


@scene_of.register
def _buckling(problem: BucklingProblem) -> Scene:
    return scene_of(problem.unloaded)._replace(loading=Loading())


@scene_of.register
def _surface(problem: SurfaceProblem) -> Scene:
    loads, marks, depth = problem.loads, list(problem.load_positions), problem.z or 0.0
    if problem.is_scattered:
        seen = side_view(loads)  # equal loads that stand one behind the other show as one
        seen = seen._replace(patches=tuple(dict.fromkeys(seen.patches)))
        return Scene(seen, problem.soil, [], marks, plan=loads, read_at=depth)
    return Scene(side_view(loads), problem.soil, [problem.geometry], marks, read_at=depth)


@scene_of.register
def _plate(problem: PlateProblem) -> Scene:
    """Along a diameter."""
    plate, loads = problem.plate, side_view(problem.loads)
    key = [
        f"plate, $D$ = {number(plate.D)},  $ν$ = {number(plate.nu)}",
        *_in_words(problem.foundation, "axisymmetric"),
    ]
    strip = Beam(plate.D, 1.0, start=-plate.radius, end=plate.radius)
    marks = [*problem.landmarks, *-problem.landmarks[1:]]
    if plate.is_infinite:  # or a small wheel would fill the picture
        marks += [at * float(f"{2 * problem.characteristic_length:.1g}") for at in (-1, 1)]
    return Scene(
        loads, getattr(problem.foundation, "soil", None), key, marks, strip, section_of(problem.foundation)
    )


def _in_words(foundation: Foundation, symmetry: str = "") -> list[str]:
    name = foundation.type_name or "your own $K(λ)$"
    if shear := getattr(foundation, "shear", 0.0):
        name += f", $G$ = {number(shear)}"
    how = {"solid": f"{foundation.contact} contact", "sheet": "over the plane", "springs": "", "line": ""}
    lines = [
        name,
        symmetry or how.get(foundation.geometry, foundation.geometry),
        "lifts off" * (not foundation.tension),
    ]
    return textwrap.wrap(", ".join(filter(None, lines)), 28, break_on_hyphens=False)
