"""Verifying a solver that is built on another library: a beam on springs in NGSolve.

The moment is a second unknown, so plain quadratic elements serve for both.
"""

import ngsolve
import numpy as np
from ngsolve.meshes import Make1DMesh

from biotfem.comparisons import assert_converges
from biotfem.problems import Beam, BeamProblem, DistributedLoad, Winkler


def by_ngsolve(problem: BeamProblem, level: int) -> dict:
    beam, (load,), cells = problem.beam, problem.loads, 8 * 2**level
    springs = problem.foundation.subgrade_modulus * beam.width
    mesh = Make1DMesh(cells, mapping=lambda t: beam.start + t * (beam.end - beam.start))
    line = ngsolve.H1(mesh, order=2, dirichlet="left|right")
    space, grad, dx = line * line, ngsolve.grad, ngsolve.dx
    (w, moment), (v, test_moment) = space.TnT()

    balance = grad(moment) * grad(v) + springs * w * v
    curvature = moment * test_moment / beam.EI - grad(w) * grad(test_moment)
    matrix = ngsolve.BilinearForm((balance + curvature) * dx).Assemble().mat
    solution = ngsolve.GridFunction(space)
    solution.vec.data = (
        matrix.Inverse(space.FreeDofs(), "umfpack")
        * ngsolve.LinearForm(load.intensity * v * dx).Assemble().vec
    )

    def at(x: np.ndarray) -> list[float]:
        return [solution.components[1](mesh(point)) for point in x]

    return {"moment": at, "h": (beam.end - beam.start) / cells, "dofs": space.ndof}


beam = Beam(EI=2e5, width=1.2, start=0.0, end=9.0, ends=("pinned", "pinned"))
problem = BeamProblem(beam, Winkler(subgrade_modulus=2e4), [DistributedLoad(60.0)])
study = assert_converges(problem, "moment", solve=by_ngsolve, order=3)
print(study.table())
