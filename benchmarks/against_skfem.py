"""The tensor route against plain scikit-fem, on one Hex2 mesh."""

from functools import partial

from agreement import speed_up
from solid_model import SHARED_CELLS, grid_of, solve_with_biotfem, strip_problem
from timing import around
from with_skfem import solve_with_skfem


def measure():
    model = strip_problem(), grid_of(*SHARED_CELLS)
    theirs, ours = around(partial(solve_with_skfem, *model), partial(solve_with_biotfem, *model))
    yield speed_up("scikit-fem with `splu`", theirs, ours, at_least=300)
