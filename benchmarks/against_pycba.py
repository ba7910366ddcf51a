"""A finite Winkler beam by pycba and by both of our methods: the error in the moment, and the time."""

from functools import partial

import numpy as np
import pycba
from figure import Figure
from pycba.foundation import auto_subdivisions
from timing import in_turns
from winkler_reference import exact_moment

from biotfem import analytic, fem
from biotfem.problems import Beam, BeamProblem, DistributedLoad, PointLoad, Winkler

_LENGTH, _RIGIDITY, _SPRINGS = 12.0, 2e8, 3e7  # a strip footing 1 m wide, in newtons and metres
_FORCES, _PATCHES = [(5e5, 3.1), (3e5, 8.7)], [(4e4, 5.0, 11.0)]
_METHODS = {"`analytic.solve`": analytic.solve, "`fem.solve`": fem.solve}


def with_pycba():
    """Its stations and moments. Its defaults stand, but for the stability check, which only costs time."""
    loads = [[1, 2, force, at] for force, at in _FORCES]
    loads += [[1, 3, intensity, start, end - start] for intensity, start, end in _PATCHES]
    analysis = pycba.BeamAnalysis([_LENGTH], _RIGIDITY, [0, 0, 0, 0], loads, kf=_SPRINGS)
    analysis.analyze(check_stability=False)
    results, cells = analysis.beam_results.results, auto_subdivisions(_LENGTH, _RIGIDITY, _SPRINGS)
    # Each cell's first and last entries are padding, which closes the diagrams when they are drawn.
    return [values.reshape(cells, -1)[:, 1:-1].ravel() for values in (results.x, results.M)]


def with_biotfem(solve, x):
    """The moment, after the three other curves that pycba always computes too."""
    loads = [PointLoad(*force) for force in _FORCES] + [DistributedLoad(*patch) for patch in _PATCHES]
    result = solve(BeamProblem(Beam(_RIGIDITY, 1.0, start=0.0, end=_LENGTH), Winkler(_SPRINGS), loads))
    return [result.evaluate(name, x) for name in ("deflection", "slope", "shear", "moment")][-1]


def measure():
    x = with_pycba()[0].clip(0, _LENGTH)
    exact = exact_moment(_LENGTH, _RIGIDITY, _SPRINGS, _FORCES, _PATCHES, x)

    def error_of(moments):
        return np.abs(moments - exact).max() / np.abs(exact).max()

    for name, solve in _METHODS.items():
        theirs, ours = in_turns([with_pycba, partial(with_biotfem, solve, x)], rounds=51)
        their_error, our_error = error_of(theirs.result[1]), error_of(ours.result)
        errors = f"{their_error:.1e} against {our_error:.1e}, at {len(x)} stations"
        yield Figure(f"pycba's error over that of {name}", errors, their_error / our_error, at_least=1000)
        times = f"{ours} against {theirs}"
        yield Figure(f"Time of {name} over pycba's", times, ours.seconds / theirs.seconds, at_most=1)
