"""What theory says each kind of refinement should show, for each quantity."""

from ..problems import BeamProblem, Couple, Problem
from .refinement import Expectation

_DISPLACEMENTS = ("deflection", "settlement")


def of_mesh(problem: Problem, quantity: str, degree: int, tolerance: float) -> Expectation:
    """For cutting every cell of a graded mesh. These are the orders of polynomial interpolation."""
    if quantity in _DISPLACEMENTS:
        reason = f"polynomials of degree {degree} approximate a displacement to order {degree + 1}"
        return Expectation(degree + 1, reason, tolerance)
    if quantity == "reaction":
        has_couple = isinstance(problem, BeamProblem) and any(
            isinstance(load, Couple) for load in problem.loads
        )
        order, shape = (1, "x log x at a couple") if has_couple else (min(2, degree), "x² log x at a force")
        return Expectation(order, f"the reaction goes as {shape}, which limits every degree", tolerance)
    reason = (
        f"the {quantity} follows from derivatives of a displacement of degree {degree}, which lose one order"
    )
    return Expectation(degree, reason, tolerance)


def of_degree(quantity: str, tolerance: float) -> Expectation:
    if quantity == "reaction":
        reason = (
            "the reaction is singular at the loads, so on a fixed mesh its error falls only as a power of p"
        )
        return Expectation(0.1, reason, tolerance)
    reason = (
        "the solution is analytic in each cell away from the loads, and a cell three times as long as its "
        "neighbour still gains log₁₀(2 + √3) = 0.57 digits a degree"
    )
    return Expectation(0.5, reason, tolerance)


def of_domain(problem: Problem, quantity: str, tolerance: float) -> Expectation:
    order, reason = _truncation(problem, quantity)
    return Expectation(order, reason, tolerance)


def dies_out(problem: Problem) -> bool:
    """Whether the response decays exponentially away from the loads."""
    if isinstance(problem, BeamProblem):
        return problem.foundation.profile.on_rigid_base
    return problem.soil.base == "rough" or (problem.soil.base == "slippery" and problem.axis is None)


def _truncation(problem: Problem, quantity: str) -> tuple[int, str]:
    if dies_out(problem):
        return (
            2,
            "on a rigid base the response dies out exponentially, which beats this and every other order",
        )
    if isinstance(problem, BeamProblem):
        return 2, "a boundary at L adds a displacement that varies over L, so it curves the surface by 1/L²"
    if problem.soil.base == "slippery":
        return 2, "the layer spreads on its base with stresses like 1/r², which a free edge at L removes"
    if quantity == "settlement":
        return 1, "Boussinesq's settlement falls as 1/r, and a boundary at L takes that much away"
    order = 2 if problem.axis is None else 3
    return (
        order,
        f"a boundary at L adds stresses like 1/L^{order - 1}, whose vertical part vanishes at the surface",
    )
