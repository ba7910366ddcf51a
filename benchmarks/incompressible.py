"""The number of iterations as Poisson's ratio goes to 0.5."""

from figure import Figure
from solid_model import strip_problem

from biotfem import fem
from biotfem.meshes import Grading

_RATIOS = (0.3, 0.4, 0.45, 0.49, 0.499, 0.4999, 0.5)
# "Bounded" as a number. Without a pressure unknown, the count would grow as 1/√(1 − 2ν).
_GROWTH = 1.25


def measure():
    discretisation = fem.Discretisation(4, Grading(target=1e-3))
    counts = {nu: fem.solve_on(strip_problem(nu), discretisation).iterations for nu in _RATIOS}
    yield Figure(
        "Most iterations up to ν = 0.5, over those at 0.49",
        ", ".join(f"{count} at {nu}" for nu, count in counts.items()),
        max(counts.values()) / counts[0.49],
        at_most=_GROWTH,
    )
