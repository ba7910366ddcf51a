"""The true error, against `analytic`, is within the tolerance that `fem.solve` says it met."""

from functools import partial

import numpy as np
import pytest
from layered_samples import sample, true_errors, vouched_points

from biotfem import fem
from biotfem.fem.accuracy.ladder import against_each_other
from biotfem.fem.discretisation import rung
from biotfem.meshes.built_in import layout
from biotfem.problems import CircleLoad, Layer, Soil, SurfaceProblem
from cases import thorough

SLAB = SurfaceProblem(
    Soil(layers=[Layer(0.5, 3e7, 0.2), Layer(10.0, 1e3, 0.49)], base="rough"),
    [CircleLoad(700.0, 0.15)],
    z=0.5,
)
X = np.array([0.0, 0.3, 1.0, 3.0])


@pytest.mark.parametrize("seed", [1, 2, 3, *thorough(range(4, 13))])  # each kind of problem on each base
def test_the_true_error_is_within_the_tolerance(seed):
    problem, tol = sample(seed), 1e-3
    result = fem.solve(problem, tol)
    for quantity, error in true_errors(result, vouched_points(problem)).items():
        assert error <= result.error_estimate[quantity] <= tol, quantity


def test_the_mesh_follows_a_stiff_slab_as_far_as_it_bends():
    for digits in (3, 4, 5):
        assert true_errors(fem.solve_on(SLAB, rung(digits), x=X), X)["settlement"] < 10.0**-digits


def test_two_rungs_that_agree_by_chance_are_not_believed(monkeypatch):
    """On a mesh that ignores the bending, rungs 5 and 6 differ by 6e-6, and both are over 1e-5 out."""
    monkeypatch.setattr(layout, "_BENDING", 0.0)
    result = next(against_each_other(partial(fem.solve_on, SLAB, x=X), X, 1e-5, {}))
    assert 1e-5 < true_errors(result, X)["settlement"] <= result.error_estimate["settlement"]
