"""Many loads on an infinite uniform beam: one model of a unit force, and one of a unit couple, added up."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, partial

import numpy as np
import skfem

from ...meshes.built_in.beam_layout import beam_layout
from ...meshes.built_in.points_layout import with_points
from ...problems import BeamProblem, Couple, PointLoad
from ...problems.loads.loading import Loading
from ...problems.points import Array
from ..discretisation import Discretisation
from ..lines.influence import Influence, gauss_places
from ..lines.piecewise import Piecewise
from ..soil.body import Body
from ..soil.fields import Fields
from .bending import solve_bending
from .reading import folded
from .solution import Curve, Solution
from .superposed_fields import Share, pressure_across, soil_state

_FEW = 4  # places that are loaded: one mesh for them all costs no more


def can_superpose(problem: BeamProblem) -> bool:
    """Whether every place along the beam is like every other, and there are enough loads for that to pay.

    On springs, one mesh for all the loads is as quick.
    """
    foundation = problem.foundation
    is_alike = problem.is_same_everywhere and foundation.start == -np.inf
    places = {at for load in problem.loads if not problem.endless_sides(load) for at in load.positions}
    return is_alike and foundation.tension and problem.geometry != "springs" and len(places) > _FEW


def solve_superposed(
    problem: BeamProblem, discretisation: Discretisation, x: Array, stability: float, points: Array | None
) -> Solution:
    target, own = discretisation.grading.target, None if points is None else folded(points, problem.geometry)
    layout = with_points(beam_layout(problem, target, x, stability=stability), own, target, problem.dies_out)
    solve = partial(solve_bending, discretisation=discretisation, stability=stability)
    shares = _shares(problem, solve, np.array(layout.window), points)

    nodes, terms = _nodes(shares, problem.load_positions), discretisation.degree + 3
    places = gauss_places(nodes, terms)
    values = sum((_along(share, places) for share in shares), np.zeros(1))
    *curves, surface = (
        Piecewise(nodes, each) for each in Influence.through(nodes, values).series.swapaxes(0, 1)
    )

    first = shares[0].model
    assert first.response
    named = dict(zip(first.curves, curves, strict=True))
    body = OneMesh(lambda: solve(problem, x=x, points=points).body)
    across = first.response.pressure_across and partial(pressure_across, shares)
    return replace(
        first,
        curves=named,
        nodes=nodes,
        dofs=sum(share.model.dofs for share in shares),
        body=body,
        layout=layout,
        response=replace(
            first.response, reaction=named["reaction"], body=body, surface=surface, pressure_across=across
        ),
        soil=first.soil and partial(soil_state, shares),
    )


def _shares(
    problem: BeamProblem, solve: Callable[..., Solution], window: Array, points: Array | None
) -> list[Share]:
    """Patches are made of forces. Loads that never end are not, and have a model of their own."""
    endless = [load for load in problem.loads if problem.endless_sides(load)]
    forces, couples, patches = Loading.sum_of(
        load.loading for load in problem.loads if not problem.endless_sides(load)
    )
    made_of = {
        PointLoad(1.0): [*((at, at, size, size) for at, size in forces), *patches],
        Couple(1.0): [(at, at, size, size) for at, size in couples],
    }
    reach = np.abs(window[::-1] - problem.load_positions[[0, -1]]).max() * np.array([-1.0, 1.0])
    levels = None if points is None else points * [0.0, 1.0, 1.0]
    shares = [
        Share(solve(replace(problem, loads=[unit]), x=reach, points=levels), np.array(rows))
        for unit, rows in made_of.items()
        if rows
    ]
    if endless:
        model = solve(replace(problem, loads=endless), x=window, points=points)
        shares.append(Share(model, np.array([[0.0, 0.0, 1.0, 1.0]]), is_unit=False))
    return shares


def _nodes(shares: list[Share], marks: Array) -> Array:
    """Beside each loaded place, the nodes beside a unit load; and no further than every model reaches."""
    start = max(share.model.nodes[0] + share.loads[:, 1].max() for share in shares)
    end = min(share.model.nodes[-1] + share.loads[:, 0].min() for share in shares)
    offsets = max((share.nodes for share in shares if share.is_unit), key=len)
    bounds = np.r_[start, (marks[:-1] + marks[1:]) / 2, end]
    return np.unique(np.clip(marks[:, None] + offsets, bounds[:-1, None], bounds[1:, None]))


def _along(share: Share, x: Array) -> Array:
    """A column for each curve, and one for the surface."""
    assert share.model.response
    curves: list[Curve] = [*share.model.curves.values(), share.model.response.surface]
    values = np.transpose([curve(share.places) for curve in curves])
    return Influence.through(share.nodes, values).along(share.loads, x)


class OneMesh:
    """A sum has no mesh to show, so all the loads are solved on one if it is asked for."""

    def __init__(self, solve: Callable[[], Body]) -> None:
        self._solve = solve

    @cached_property
    def _body(self) -> Body:
        return self._solve()

    @property
    def mesh(self) -> skfem.Mesh:
        return self._body.mesh

    @property
    def element(self) -> skfem.Element:
        return self._body.element

    @property
    def displacement(self) -> Array:
        return self._body.displacement

    def fields(self, halvings: int) -> Fields:
        return self._body.fields(halvings)
