"""Refinements of the built-in finite element models: in mesh size, in degree and in domain size."""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil, log10
from typing import Any

import numpy as np

from .. import fem
from ..fem import Discretisation
from ..meshes import Grading
from ..meshes.family import layout_of
from ..problems import Problem
from ..problems.points import Array
from . import expectations
from .refinement import Kind, Refinement, Step, Trial


def h_refinement(
    problem: Problem,
    quantity: str,
    degree: int,
    *,
    splits: Sequence[int] | None = None,
    tolerance: float | None = None,
    reach: float | None = None,
    **model: Any,
) -> Refinement:
    """Cut every cell of one graded mesh into `splits` parts. `model` goes to `Discretisation`."""
    splits = splits or ((2, 3, 4) if degree < 3 else (1, 2, 3))
    tolerance = tolerance or 10.0 ** -min(degree, 2 if quantity == "reaction" else 4)
    expected = expectations.of_mesh(problem, quantity, degree, tolerance)
    target = 10.0 ** -min(degree + 3, 9)

    def cut_into(counts: Sequence[int]) -> list[Discretisation]:
        return [
            Discretisation(degree, Grading(target=target, splits=n, reach=reach), **model) for n in counts
        ]

    models, reserve = cut_into(splits), cut_into([ceil(splits[-1] * factor) for factor in (1.3, 2, 2.6)])
    control = _in_larger_domain(models[-1])
    return Refinement(
        f"h, degree {degree}", "h", _steps("h", models), expected, control, _steps("h", reserve)
    )


def p_refinement(
    problem: Problem, quantity: str, tolerance: float = 1e-5, *, reach: float | None = None
) -> Refinement:
    """Raise the degree on one graded mesh, far enough to reach `tolerance`."""
    grading = Grading(target=max(tolerance / 10, 1e-10), reach=reach)
    highest = min(max(2 * ceil(-log10(tolerance) / 2 + 1), 6), 12)
    *models, spare = [Discretisation(degree, grading) for degree in range(2, highest + 3, 2)]
    expected = expectations.of_degree(quantity, tolerance)
    return Refinement(
        "p", "p", _steps("p", models), expected, _in_larger_domain(models[-1]), [_step("p", spare)]
    )


def domain_growth(
    problem: Problem, quantity: str, tolerance: float = 1e-4, *, reaches: Sequence[float] | None = None
) -> Refinement:
    """Move the far boundary outward, on a mesh fine enough for its own error to stay under `tolerance`.

    The error is measured near the loads, so that the boundary can start close to them.
    """
    expected = expectations.of_domain(problem, quantity, tolerance)
    spares = []
    if reaches is None:
        farthest = max(tolerance ** (-1 / expected.order), 16.0)
        dies_out = expectations.dies_out(problem)
        reaches = [0.25, 1.0, 3.0, 16.0] if dies_out else np.geomspace(2, farthest, 4).tolist()
        spares = [4 * reaches[-1], 16 * reaches[-1]]
    degree = min(max(2 * ceil(-log10(tolerance) / 2 + 1), 4), 10)
    target = max(tolerance / 100, 1e-10)

    def reaching(distances: Sequence[float]) -> list[Step]:
        return _steps("domain", [Discretisation(degree, Grading(target=target, reach=d)) for d in distances])

    finer = _step("domain", Discretisation(degree + 2, Grading(target=target / 10, reach=reaches[-1])))
    within = problem.characteristic_length
    return Refinement("domain", "domain", reaching(reaches), expected, finer, reaching(spares), within)


def _in_larger_domain(model: Discretisation) -> Step:
    def solve(problem: Problem, x: Array) -> Trial:
        layout = layout_of(problem, model.grading.target, x)
        reach = 100 * (model.grading.reach or layout.margin / layout.longest)
        return _step("h", replace(model, grading=replace(model.grading, reach=min(reach, 1e12))))(problem, x)

    return solve


def _steps(kind: Kind, models: Sequence[Discretisation]) -> list[Step]:
    return [_step(kind, model) for model in models]


def _step(kind: Kind, model: Discretisation) -> Step:
    def solve(problem: Problem, x: Array) -> Trial:
        result = fem.solve_on(problem, model, x=x)
        mesh_size = result.mesh_size(x)
        size = {"h": mesh_size, "p": model.degree, "domain": result.domain_size}[kind]
        return Trial(result, size, mesh_size, result.dofs)

    return solve
