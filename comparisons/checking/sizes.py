"""The mesh size of each set of results."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from ...problems import InputError
from ...problems.points import Array, as_points
from .samples import Samples

_GIVE_SIZES = "give the mesh sizes with --h, or in a column h"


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
        start, end = max(run.x.min() for run in runs), min(run.x.max() for run in runs)
        if not start < end:
            raise InputError(
                "h", None, f"missing, and the results share no range of x to show it; {_GIVE_SIZES}"
            )
        sizes = [_mean_spacing(run.x, start, end) for run in runs]
        origin = "the mean spacing of x, which is right only if the points are the mesh's own"
    for fine, coarse in pairwise(np.argsort(sizes, kind="stable")):
        if sizes[coarse] < 1.01 * sizes[fine]:
            remedy = f"{runs[fine].label} and {runs[coarse].label} both show this size; {_GIVE_SIZES}"
            raise InputError("h", float(f"{sizes[fine]:.3g}"), remedy)
    return sizes, f"mesh sizes are from {origin}"


def _mean_spacing(x: Array, start: float, end: float) -> float:
    """Intervals that straddle an end count in part. Points repeated but for round-off count once."""
    x = np.unique(x)
    x = x[np.diff(x, prepend=-np.inf) > 1e-9 * (end - start)]
    first, last = np.interp([start, end], x, np.arange(len(x)))
    return float((end - start) / (last - first))
