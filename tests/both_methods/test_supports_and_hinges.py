"""What is said about a beam's joints: its zones of tension, its supports' reactions and their limits."""

from dataclasses import replace
from math import inf

import numpy as np
import pytest

from biotfem import analytic, fem
from biotfem.problems import (
    Beam,
    BeamProblem,
    BucklingProblem,
    PointLoad,
    Soil,
    SpringSection,
    Support,
    Wall,
    Winkler,
)
from cases import error

WALL, X = Wall(Soil(1e4, 0.3, depth=4.0, base="rough")), np.linspace(0.0, 12.0, 25)
BEAM = Beam(2e5, 0.8, start=0.0, end=12.0)


@pytest.mark.parametrize("beam", [BEAM, Beam(2e5, 0.8)], ids=["finite", "infinite"])
def test_the_infinite_pressure_at_a_hinge_hides_no_tension(beam):
    problem = BeamProblem(replace(beam, hinges=[3.0]), WALL, [PointLoad(300.0, 11.0)])
    exact = analytic.solve(problem)
    assert exact.reaction(2.0) < 0
    ours, theirs = (
        [zone for zone in result.tensile_zones if zone[0] < 2.0 < zone[1]]
        for result in (exact, fem.solve(problem, 1e-4))
    )
    assert len(ours) == 1
    assert ours[0] == pytest.approx(theirs[0], abs=0.01)  # the other method's


def test_a_pin_takes_no_moment():
    beam = replace(BEAM, supports=[Support(0.0), Support(12.0, settlement=0.01)])
    result = analytic.solve(BeamProblem(beam, WALL, [PointLoad(300.0, 4.0)]))
    assert [each.moment for each in result.support_reactions] == [0.0, 0.0]


@pytest.mark.parametrize("solve", [analytic.solve, fem.solve])
@pytest.mark.parametrize(
    ("spring", "limit"),
    [
        ({"stiffness": 0.0, "settlement": 0.01}, []),
        ({"stiffness": inf, "settlement": 0.01}, [Support(6.0, settlement=0.01)]),
        ({"stiffness": inf, "rotational_stiffness": inf}, [Support(6.0, "clamped")]),
    ],
)
def test_a_spring_reaches_from_no_support_to_a_rigid_one(solve, spring, limit):
    sprung, expected = (
        BeamProblem(replace(BEAM, supports=supports), Winkler(1e4), [PointLoad(300.0, 4.0)])
        for supports in ([Support(6.0, "spring", **spring)], limit)
    )
    assert error(solve(sprung).deflection(X), analytic.solve(expected).deflection(X)) < 1e-5


def test_a_buckle_far_from_the_origin_is_shown_where_it_is():
    def over_a_void(start):
        return BucklingProblem(Beam(1.0, 1.0), Winkler(4.0, sections=[SpringSection(start, start + 5, 0.0)]))

    near, far = (over_a_void(start).default_points() for start in (0.0, 1000.0))
    assert far - 1000 == pytest.approx(near)
