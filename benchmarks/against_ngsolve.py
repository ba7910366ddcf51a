"""The tensor route against NGSolve's direct solvers and its BDDC, on one mesh and space."""

from functools import partial
from importlib import metadata

from agreement import speed_up
from figure import Figure
from solid_model import SHARED_CELLS, grid_of, grid_of_cubes, solve_with_biotfem, strip_problem
from timing import around, in_turns
from with_ngsolve import solve_by_bddc, solve_directly

_TARGET = 40
# Nested dissection takes half the time of the default ordering, and this matrix needs no refinement.
_PARDISO = {"solver": "pardisospd", "symmetric": True, "ordering": "metis", "refinement": 0}


def measure():
    model = strip_problem(), grid_of(*SHARED_CELLS)
    ours = partial(solve_with_biotfem, *model)
    if any(metadata.distributions(name="mkl")):
        pardiso = partial(solve_directly, *model, **_PARDISO)
        yield speed_up("NGSolve with MKL Pardiso", *in_turns([pardiso, ours], rounds=5), _TARGET)
    else:
        yield Figure("Speed-up over NGSolve with MKL Pardiso", "mkl is not installed", float("nan"), _TARGET)
    cholesky = partial(solve_directly, *model, "sparsecholesky")
    yield speed_up("NGSolve with its own Cholesky", *around(cholesky, ours), _TARGET)

    # Stretched cells slow BDDC down, so it is also given the mesh that suits it best.
    for cells, grid in (("graded", model[1]), ("cubic", grid_of_cubes(*SHARED_CELLS))):
        jobs = (partial(solve, model[0], grid) for solve in (solve_by_bddc, solve_with_biotfem))
        yield speed_up(f"NGSolve with BDDC and CG, {cells} cells", *around(*jobs))
