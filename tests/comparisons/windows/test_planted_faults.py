"""A window passes a sound program, and fails one with a small fault however loose the tolerance."""

from functools import partial

import numpy as np
import plain_solver
import pytest
import skfem

from biotfem.comparisons import assert_converges, converge, window_refinements
from biotfem.problems import (
    Beam,
    BeamProblem,
    CircleLoad,
    InputError,
    Layer,
    PointLoad,
    Soil,
    StripLoad,
    SurfaceProblem,
    Wall,
)

STRIP = SurfaceProblem(Soil(20e6, 0.3, depth=4.0, base="rough"), [StripLoad(100e3, -1.0, 1.0)])
LAYERS = Soil(layers=[Layer(0.6, 90.0, 0.25), Layer(np.inf, 20.0, 0.35)])
TANK = SurfaceProblem(LAYERS, [CircleLoad(0.1, 1.5, at=7.0)])
WALL = BeamProblem(
    Beam(1.0, 0.3), Wall(Soil(2.0, 0.3, depth=0.8, base="slippery"), "stress"), [PointLoad(1.0)]
)


def study_of(problem, element, tol=0.9, levels=3, **faults):
    solve = partial(plain_solver.solve, **faults)
    return converge(problem, "displacement", element=element, tol=tol, levels=levels, solve=solve)


@pytest.mark.parametrize(
    ("problem", "element", "order"),
    [
        (STRIP, "triangle", 2),
        (STRIP, "quad", 2),
        (STRIP, "quad8", 3),
        (TANK, "triangle6", 3),
        (WALL, "quad8", 3),
    ],
)
def test_a_sound_program_passes_with_the_errors_of_our_own_assembly(problem, element, order):
    theirs, ours = (
        study_of(problem, element=element),
        converge(problem, "displacement", element=element, levels=3),
    )
    assert theirs.verdict
    assert theirs.order == pytest.approx(order, abs=0.05)  # p + 1
    assert theirs.error == pytest.approx(ours.error, rel=1e-3)


@pytest.mark.parametrize(
    ("problem", "fault"),
    [
        *((STRIP, {constant: 1.01}) for constant in ("lame", "shear")),
        *(
            pytest.param(STRIP, {constant: 0.99}, marks=pytest.mark.thorough)
            for constant in ("lame", "shear")
        ),
        (SurfaceProblem(Soil(1.0, 0.1), [PointLoad(1.0)]), {"lame": 1.01}),  # λ is small, and no force acts
    ],
)
def test_one_percent_in_a_lame_constant_fails_linear_triangles_in_both_norms(problem, fault):
    plans = window_refinements(
        problem, element="triangle", tol=0.9, solve=partial(plain_solver.solve, **fault)
    )
    for series in converge(problem, refinements=plans).series:
        assert (series.verdict.passed, series.verdict.diagnosis) == (False, "wrong limit")


@pytest.mark.parametrize(
    ("problem", "element", "fault"),
    [
        (STRIP, "quad8", {"nu": 0.31, "tol": 1e-2, "levels": None}),
        (STRIP, "triangle", {"analysis": "plane stress"}),
        (WALL, "triangle", {"analysis": "plane strain"}),
        (TANK, "quad8", {"hoop": 0.0}),
        (TANK, "triangle6", {"lame": 1.01}),
    ],
)
def test_another_model_is_a_wrong_limit(problem, element, fault):
    verdict = study_of(problem, element=element, **fault).verdict
    assert (verdict.passed, verdict.diagnosis) == (False, "wrong limit")


def test_an_element_with_wrong_gradients_fails():
    class Skewed(skfem.ElementTriP2):
        def lbasis(self, X, i):
            value, gradient = super().lbasis(X, i)
            return value, gradient * (1.001 if i == 4 else 1.0)

    with pytest.raises(AssertionError, match="wrong limit"):
        assert_converges(STRIP, "displacement", element=Skewed(), tol=0.9)


def printed(digits, stated, **faults):
    def solve(problem, level):
        exact = plain_solver.solve(problem, level, **faults)
        rounded = np.array([[float(f"{each:.{digits - 1}e}") for each in row] for row in exact])
        return {"displacement": rounded, "digits": digits} if stated else rounded

    return solve


@pytest.mark.parametrize(("quantity", "order"), [("displacement", 3), ("stress", 2)])
def test_few_digits_are_a_floor_only_if_they_are_stated(quantity, order):
    verdict = converge(STRIP, quantity, element="quad8", solve=printed(6, True)).series[0].verdict
    assert (verdict.passed, verdict.diagnosis) == (True, "round-off floor")
    assert verdict.order == pytest.approx(order, abs=0.15)
    assert not converge(STRIP, quantity, element="quad8", solve=printed(6, False), levels=4).verdict


def test_a_floor_excuses_neither_a_fault_nor_a_missing_order():
    assert not converge(STRIP, "displacement", element="quad8", solve=printed(6, True, lame=1.01)).verdict
    verdict = converge(STRIP, "displacement", element="quad8", solve=printed(3, True)).verdict
    assert (verdict.passed, verdict.diagnosis, verdict.order) == (False, "round-off floor", None)


def test_an_answer_that_is_no_field_is_refused_or_fails():
    def study(answer):
        return converge(
            STRIP, "stress", element="quad8", levels=2, solve=lambda _, level: answer(level.nodes)
        )

    with pytest.raises(InputError, match="rows of 2 numbers"):
        study(np.ravel)
    with pytest.raises(InputError, match="digits"):
        study(lambda nodes: {"displacement": nodes, "digits": 0})
    assert study(lambda nodes: nodes * np.nan).verdict.diagnosis == "not finite"
    assert study(np.zeros_like).error == pytest.approx(1.0)  # the whole of the exact field
