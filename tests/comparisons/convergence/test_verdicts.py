"""A verdict can fail, and says why."""

import numpy as np
import pytest

from biotfem import analytic
from biotfem.comparisons import Expectation, Level, assert_converges, converge, h_refinement, p_refinement
from biotfem.comparisons.convergence.judging import judge
from biotfem.problems import (
    Beam,
    BeamProblem,
    Couple,
    DistributedLoad,
    InputError,
    Pasternak,
    PointLoad,
    Winkler,
)
from cases import on_wall

PROBLEM = on_wall(base="rough")


def test_a_right_model_passes():
    study = converge(PROBLEM, "deflection")
    assert study.verdict.passed
    assert [series.kind for series in study.series] == ["h", "h", "p", "domain"]
    assert study.series[1].verdict.order == pytest.approx(4, abs=0.3)  # cubics approximate to order 4
    assert study.table().columns[1:6] == ["size", "mesh_size", "unknowns", "seconds", "error"]
    assert len(study.plot().lines) == 4  # two degrees, each with its reference slope


@pytest.mark.parametrize(
    "other",
    [on_wall(base="rough", plane="strain"), on_wall(base="slippery"), on_wall(base="rough", E=1.01)],
    ids=["plane assumption", "base", "modulus 1% off"],
)
def test_a_wrong_model_is_caught_by_every_series(other):
    refinements = [h_refinement(PROBLEM, "moment", 2), p_refinement(PROBLEM, "moment", 1e-4)]
    study = converge(PROBLEM, "moment", reference=analytic.solve(other), refinements=refinements)
    assert not study.verdict
    assert [(bool(each.verdict), each.verdict.diagnosis) for each in study.series] == [
        (False, "wrong limit")
    ] * 2


def test_a_domain_that_is_too_small_is_caught_and_named():
    deep = on_wall()
    study = converge(deep, "moment", refinements=[p_refinement(deep, "moment", reach=1.0)])
    assert (study.verdict.passed, study.verdict.diagnosis) == (False, "truncation plateau")


@pytest.mark.parametrize(
    ("errors", "last_change", "control", "passed", "diagnosis"),
    [
        ([1e-2, 2.5e-3, 6e-4, 1.5e-4], 4e-4, 1.0, True, "converged"),
        ([8e-4, 4e-4, 2e-4, 1e-4], 1e-4, 1.0, False, "order too low"),
        ([1.0, 0.25, 0.06, 0.015], 0.04, 1.0, False, "error too large"),
        ([4e-9, 1e-9, 1e-11, 2e-11], 2e-11, 1.0, True, "round-off floor"),
        ([4e-7, 1e-7, 9e-9, 2e-8], 2e-8, 1.0, True, "round-off floor"),
        ([1e-2, 2.5e-3, 3e-4, 2.9e-4], 1e-5, 1e-5, True, "truncation plateau"),
        ([2e-3, 4e-4, 3e-4, 2.9e-4], 1e-5, 1e-5, True, "truncation plateau"),
        ([2e-3, 1e-3, 3e-4, 2.9e-4], 1e-5, 1e-5, False, "truncation plateau"),
        ([1e-2, 2.5e-3, 3e-4, 2.9e-4], 1e-5, 1.0, False, "wrong limit"),
        ([3e-4, 3e-4, 3e-4, 3e-4], 1e-6, 1e-5, False, "truncation plateau"),
        ([1e-2, np.nan, 6e-4, 1.5e-4], 4e-4, 1.0, False, "not finite"),
    ],
)
def test_made_up_series_that_should_be_of_second_order(errors, last_change, control, passed, diagnosis):
    levels = [Level(0.5**index, 0.5**index, None, 0.0, error, error) for index, error in enumerate(errors)]
    verdict = judge("h", levels, Expectation(2, "", 1e-3), last_change, lambda: control)
    assert (verdict.passed, verdict.diagnosis) == (passed, diagnosis)


def test_there_is_no_pass_on_nothing():
    with pytest.raises(InputError, match="no error can be measured"):
        converge(on_wall([DistributedLoad(1.0)], "rough"), "moment")


@pytest.mark.parametrize(
    "problem",
    [
        BeamProblem(Beam(1.0, 1.0), Pasternak(1.0, 30.0), [Couple(1.0)]),
        BeamProblem(Beam(1.0, 1.0), Pasternak(1.0, 300.0), [PointLoad(1.0)]),
        BeamProblem(Beam(1.0, 1.0, axial_force=-100.0), Winkler(1.0), [PointLoad(1.0)]),
    ],
)
def test_a_right_model_with_two_length_scales_passes(problem):
    assert_converges(problem)
