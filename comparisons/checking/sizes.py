"""The mesh size of each set of results."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np
import scipy  # its submodules load on first use
from numpy.typing import ArrayLike

from ...problems import InputError
from ...problems.points import Array, Indices, as_points
from .samples import Samples

_GIVE_SIZES = "give the mesh sizes with --h, or in a column h"
# By the start of meshio's name for a cell: the corners that are joined to its first.
_EDGES = {
    "triangle": [1, 2],
    "quad": [1, 3],
    "tetra": [1, 2, 3],
    "hexahedron": [1, 3, 4],
    "wedge": [1, 2, 3],
    "pyramid": [1, 3, 4],
}


def checked_sizes(h: ArrayLike | None, count: int) -> list[float] | None:
    if h is None:
        return None
    sizes = as_points(h, "h").ravel().tolist()
    if len(sizes) != count or min(sizes) <= 0 or len(set(sizes)) < count:
        remedy = f"give a different positive size for each of the {count} results, as in --h 0.4,0.2,0.1"
        raise InputError("h", sizes, remedy)
    return list(sizes)


def sizes_from(runs: Sequence[Samples]) -> tuple[list[float], str]:
    """The sizes that several results state or show, and where they came from."""
    sizes = [run.stated_size for run in runs if run.stated_size is not None]
    origin = "the column h"
    if len(sizes) < len(runs):
        sizes = [run.cell_size for run in runs if run.cell_size is not None]
        origin = "the typical size of each mesh's cells"
    if len(sizes) < len(runs):
        start, end = max(run.x.min() for run in runs), min(run.x.max() for run in runs)
        if not start < end:
            raise InputError(
                "h", None, f"missing, and the results share no range of x to show it; {_GIVE_SIZES}"
            )
        sizes = [mean_spacing(run.x, start, end) for run in runs]
        origin = "the mean spacing of x, which is right only if the points are the mesh's own"
    for fine, coarse in pairwise(np.argsort(sizes, kind="stable")):
        if sizes[coarse] < 1.01 * sizes[fine]:
            remedy = f"{runs[fine].label} and {runs[coarse].label} both show this size; {_GIVE_SIZES}"
            raise InputError("h", float(f"{sizes[fine]:.3g}"), remedy)
    return sizes, f"mesh sizes are from {origin}"


def cell_size(points: Array, cells: Mapping[str, Indices]) -> float | None:
    """The geometric mean over the cells of the highest dimension, or `None` if there are only lines.

    Unlike a count of cells, it follows a graded mesh whose far cells cannot grow as the near ones do.
    """
    logarithms = [np.zeros(0)]
    for kind, nodes in solid_cells(cells).items():
        edges = points[nodes[:, _corners(kind)]] - points[nodes[:, :1]]
        signs, squares = np.linalg.slogdet(edges @ edges.transpose(0, 2, 1))
        logarithms.append(squares[signs > 0] / (2 * edges.shape[1]))
    found = np.concatenate(logarithms)
    return float(np.exp(found.mean())) if found.size else None


def solid_cells(cells: Mapping[str, Indices]) -> dict[str, Indices]:
    """Those of the highest dimension, if that is two or three."""
    highest = max([2, *(len(_corners(kind)) for kind, nodes in cells.items() if len(nodes))])
    return {kind: nodes for kind, nodes in cells.items() if len(_corners(kind)) == highest and len(nodes)}


def _corners(kind: str) -> list[int]:
    return _EDGES.get(kind.rstrip("0123456789"), [])


def spacing_in_box(points: Array) -> float | None:
    """That of an even grid with as many points in the same box: Π(L/h + 1) is their number."""
    sides, count = np.ptp(points, axis=0), len(np.unique(points, axis=0))
    if count < 2:
        return None
    shape, longest = sides / sides.max(), sides.max()
    return float(longest / scipy.optimize.brentq(lambda cells: np.prod(shape * cells + 1) - count, 0, count))


def mean_spacing(x: Array, start: float, end: float) -> float:
    """Intervals that straddle an end count in part. Points repeated but for round-off count once."""
    x = np.unique(x)
    x = x[np.diff(x, prepend=-np.inf) > 1e-9 * (end - start)]
    first, last = np.interp([start, end], x, np.arange(len(x)))
    return float((end - start) / (last - first))
