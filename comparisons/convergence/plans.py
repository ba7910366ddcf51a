"""Refinements of the built-in finite element models: in mesh size, in degree and in domain size."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import ceil, log10
from typing import Any

import numpy as np

from ... import fem
from ...fem import Discretisation
from ...fem.foundations.size import check_fits
from ...fem.remarks import remarks_on
from ...fem.soil.material import needs_pressure
from ...meshes import Grading
from ...problems import BucklingProblem, Problem
from ...problems.points import Array
from ...problems.problem import LoadedProblem
from . import expectations
from .refinement import Kind, Refinement, Step, Trial


def default_refinements(problem: Problem, quantity: str, tolerance: float) -> list[Refinement]:
    """The mesh at two degrees, then the degree, then the domain if the model is cut off.

    A solid is condensed, as by `fem.solve`, which is many times faster.
    """
    profile, on_springs = problem.profile, problem.geometry == "springs"
    degrees = (3, 4) if on_springs else (2, 3)
    if profile and problem.needs_solid_model and not needs_pressure(profile):
        degrees = (1, 2)
    plans = [
        *(h_refinement(problem, quantity, degree) for degree in degrees),
        p_refinement(problem, quantity, tolerance),
    ]
    if not (isinstance(problem, BucklingProblem) or (on_springs and np.isfinite(problem.limits).all())):
        plans.append(domain_growth(problem, quantity, min(10 * tolerance, 0.1)))
    return [*map(on_condensed_soil, plans)] if problem.needs_solid_model else plans


def h_refinement(
    problem: Problem,
    quantity: str,
    degree: int,
    *,
    splits: Sequence[int] | None = None,
    tolerance: float | None = None,
    target: float | None = None,
    reach: float | None = None,
    **model: Any,
) -> Refinement:
    """Cut every cell of one graded mesh into `splits` parts. `model` goes to `Discretisation`."""
    first = Discretisation(degree, **model)
    degree, is_solid = first.degree, problem.needs_solid_model
    splits = splits or ((2, 3, 4) if degree < (2 if is_solid else 3) else (1, 2, 3))
    tolerance = tolerance or 3.0 ** (degree == 1) * 10.0 ** -np.clip(
        degree, 2, 2 if quantity == "reaction" else 4
    )
    expected = expectations.of_mesh(problem, quantity, degree, float(tolerance))
    if "element" not in model:  # another element need not share the gains of ours
        expected = expectations.with_gains(expected, problem, quantity, degree, max(splits) / min(splits))
    # The singular cells and the cut-off must stay below the error that is being watched.
    digits = degree + (2 if is_solid else 3)
    if not problem.varies_along_x:  # an eigenvalue's error is a square, so it falls further
        digits = degree + 3 if is_solid else 2 * degree + 2
    grading = Grading(target=target or 10.0 ** -min(digits, 9), reach=reach)

    def cut_into(counts: Sequence[int]) -> list[Discretisation]:
        return [replace(first, grading=replace(grading, splits=count)) for count in counts]

    models, reserve = cut_into(splits), cut_into([ceil(splits[-1] * factor) for factor in (1.3, 2, 2.6)])
    if is_solid or "element" in model:  # too costly for what they might show
        reserve = reserve[:1]
    control = _in_larger_domain(models[-1])
    name, notes = f"h, degree {degree}", remarks_on(problem, first)
    return Refinement(name, "h", _steps("h", models), expected, control, _steps("h", reserve), notes=notes)


def p_refinement(
    problem: Problem, quantity: str, tolerance: float = 1e-5, *, reach: float | None = None
) -> Refinement:
    """Raise the degree on one graded mesh, far enough to reach `tolerance`."""
    grading = Grading(target=max(tolerance / 10, 1e-10), reach=reach)
    digits = ceil(-log10(tolerance) - 1e-9)
    degrees = (
        range(2, max(digits + 1, 4) + 2)
        if problem.needs_solid_model
        else range(2, min(max(digits + 3, 6), 12) + 3, 2)
    )
    # A beam is at least cubic.
    if problem.geometry == "springs":
        degrees = range(3, degrees.stop + 1, 2)
    *models, spare = [Discretisation(degree, grading) for degree in degrees]
    expected = expectations.of_degree(quantity, tolerance)
    return Refinement(
        "p", "p", _steps("p", models), expected, _in_larger_domain(models[-1]), [BuiltInStep("p", spare)]
    )


def domain_growth(
    problem: LoadedProblem,
    quantity: str,
    tolerance: float = 1e-4,
    *,
    reaches: Sequence[float] | None = None,
) -> Refinement:
    """Move the far boundary outward, on a mesh fine enough for its own error to stay under `tolerance`.

    The error is measured near the loads, so that the boundary can start close to them.
    """
    expected = expectations.of_domain(problem, quantity, tolerance)
    spares = []
    if reaches is None:
        farthest = max(tolerance ** (-1 / expected.order), 16.0)
        reaches = (
            [0.5, 2.0, 4.0, 16.0]
            if problem.dies_out
            else np.geomspace(2 - 1.5 * (problem.needs_solid_model), farthest, 4).tolist()
        )
        spares = [4 * reaches[-1], 16 * reaches[-1]]
    degree = min(max(2 * ceil(-log10(tolerance) / 2 + 1), 4), 10)
    target = max(tolerance / 100, 1e-10)

    def reaching(distances: Sequence[float]) -> list[Step]:
        return _steps("domain", [Discretisation(degree, Grading(target=target, reach=d)) for d in distances])

    finer = Discretisation(
        degree + (1 if problem.needs_solid_model else 2), Grading(target=target / 10, reach=reaches[-1])
    )
    within = problem.characteristic_length
    return Refinement(
        "domain",
        "domain",
        reaching(reaches),
        expected,
        BuiltInStep("domain", finer),
        reaching(spares),
        within,
    )


def on_condensed_soil(plan: Refinement) -> Refinement:
    """The same built-in series, on the model that `fem.solve` uses under a beam."""

    def condensed(step: Step | None) -> Step:
        assert isinstance(step, BuiltInStep)
        return replace(step, model=replace(step.model, condensed=True))

    steps, reserve = ([*map(condensed, each)] for each in (plan.steps, plan.reserve))
    return replace(plan, steps=steps, control=condensed(plan.control), reserve=reserve)


def _in_larger_domain(model: Discretisation) -> Step:
    """With a mesh that is also graded more deeply: the two errors that `Grading.target` bounds."""
    grading = model.grading
    reach = grading.reach and min(100 * grading.reach, 1e12)
    return BuiltInStep(
        "h", replace(model, grading=replace(grading, target=max(grading.target / 100, 1e-14), reach=reach))
    )


def _steps(kind: Kind, models: Sequence[Discretisation]) -> list[Step]:
    return [BuiltInStep(kind, model) for model in models]


@dataclass(frozen=True)
class BuiltInStep:
    kind: Kind
    model: Discretisation

    def __call__(self, problem: Problem, x: Array) -> Trial:
        kind, model = self.kind, self.model
        result: Any = fem.solve_on(problem, model, x=x)
        mesh_size = result.mesh_size(x if problem.varies_along_x else ())
        size = model.degree if kind == "p" else result.domain_size if kind == "domain" else mesh_size
        return Trial(result, size, mesh_size, result.dofs)


def check_all_fit(problem: Problem, refinements: Sequence[Refinement], x: Array) -> None:
    """Refuse a study whose last level is too large before its first is solved."""
    for last in (step for refinement in refinements for step in refinement.steps[-1:]):
        if isinstance(last, BuiltInStep):
            check_fits(problem, last.model, x)
