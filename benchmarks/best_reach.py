"""How close finite elements come to the Fourier integral for a rigid strip with b/c = 0.5."""

from itertools import pairwise

import numpy as np
from figure import Figure
from solid_model import HALF_WIDTH, strip_problem
from timing import timed

from biotfem import analytic, fem
from biotfem.meshes import Grading

_RUNGS = range(2, 6)  # those of `fem.solve`: each has one more degree, and aims at one more digit
_TARGETS = {"moment": 1e-5, "deflection": 1e-4}
_X = np.linspace(0, 20 * HALF_WIDTH, 401)


def measure():
    problem = strip_problem()
    exact = {name: analytic.solve(problem).evaluate(name, _X) for name in _TARGETS}

    def errors_of(degree, **grading):
        result = fem.solve_on(problem, fem.Discretisation(degree, Grading(**grading)), x=_X)
        errors = {name: (result.evaluate(name, _X) - exact[name]) / exact[name][0] for name in _TARGETS}
        return result.dofs, errors

    ladder = [timed(lambda rung=rung: errors_of(rung + 1, target=10.0**-rung)) for rung in _RUNGS]
    # If the cells' error and the cut-off's cancelled, removing either one would expose the other.
    last = _RUNGS[-1]
    apart = [errors_of(last + 2, target=10.0**-last), errors_of(last + 1, target=10.0**-last, reach=1e8)]

    for name, target in _TARGETS.items():
        at_peak = [run.result[1][name][0] for run in ladder]
        largest = [np.abs(run.result[1][name]).max() for run in ladder]
        alone = [errors[name][0] for _, errors in apart]
        finest = f"{ladder[-1].result[0]:,} unknowns in {ladder[-1]}"
        yield Figure(
            f"Error in the peak {name}", f"{_listed(at_peak)}; {finest}", abs(at_peak[-1]), None, target
        )
        yield Figure(
            "The same with only the degree raised, or only the domain enlarged",
            _listed(alone),
            np.abs(alone).max(),
            at_most=target,
        )
        yield Figure(
            f"Least fall per rung in the largest error of the {name} along the beam",
            _listed(largest),
            min(coarse / fine for coarse, fine in pairwise(largest)),
            at_least=1,
        )


def _listed(errors):
    return ", ".join(f"{error:.1e}" for error in errors)
