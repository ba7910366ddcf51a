"""What is said about a beam's joints: its zones of tension, its supports' reactions and their limits."""

from dataclasses import replace
from math import inf

import numpy as np
import pytest

from biotfem import analytic, fem
from biotfem.comparisons import converge, domain_growth
from biotfem.problems import (
    Beam,
    BeamProblem,
    BeamSection,
    BucklingProblem,
    Couple,
    DistributedLoad,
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


@pytest.mark.parametrize("unit", [1.0, 1e3], ids=["kN and m", "N and mm"])
@pytest.mark.parametrize("spring", [1e5, 1e7])
def test_a_rotational_spring_on_a_settling_support_does_not_bend_a_rigid_beam_that_shears(unit, spring):
    support = Support(4 * unit, rotational_stiffness=spring * unit**2, settlement=0.005 * unit)
    beam = Beam(
        inf, 1.3 * unit, start=-3 * unit, end=7 * unit, shear_stiffness=6e5 * unit, supports=[support]
    )
    problem = BeamProblem(beam, Winkler(2e4 / unit**2), [PointLoad(500 * unit, -3 * unit)])
    (ours,), (exact,) = (solve(problem).support_reactions for solve in (fem.solve, analytic.solve))
    assert ours == pytest.approx(exact, rel=1e-7)


def test_a_weightless_tail_comes_down_far_away_and_lifts_again():
    """Free, it would cross the ground at x = −89.9. Propped, it lies level about three times as far out."""
    supports = [Support(1.0, "clamped", settlement=-0.005), Support(7.0, "clamped", settlement=0.005)]
    beam = Beam(4e5, 1.3, supports=supports, sections=[BeamSection(-3.0, 5.0, 1e7)])
    loads = [PointLoad(500.0, -1.0), Couple(150.0, -2.0), PointLoad(-100.0, 1.0)]
    problem = BeamProblem(beam, Winkler(2e4, tension=False), loads)
    exact, ours = (solve(problem).contact_zones for solve in (analytic.solve, fem.solve))
    assert np.ravel(ours) == pytest.approx(np.ravel(exact), abs=0.01)
    assert np.mean(exact[0]) == pytest.approx(3 * -89.9, rel=0.03)


def test_a_study_goes_on_past_a_domain_too_small_for_the_contact_to_settle():
    beam, loads = (
        Beam(4e4, 1.3, shear_stiffness=2e5, hinges=[3.0]),
        [PointLoad(500.0, 1.0), DistributedLoad(3.0)],
    )
    problem = BeamProblem(beam, Winkler(2e4, tension=False), loads)
    study = converge(problem, refinements=[domain_growth(problem, "moment", reaches=[0.5, 2.0, 16.0])])
    assert (study.verdict.passed, len(study.series[0].levels)) == (True, 2)
    assert "too small to solve" in study.notes[0]
