"""From errors at a few sizes to the size that a tolerance needs."""

from math import ceil, floor, log10, nan

import numpy as np
from scipy.interpolate import PchipInterpolator

from biotfem.problems.points import Array


def size_needed(sizes: Array, errors: Array, tolerance: float) -> float:
    """The size beyond which |error| stays within `tolerance`, rounded up to two digits.

    It is NaN unless the sizes bracket it. An error that changes sign dips through zero on the way, so each
    is replaced by the largest at that size or beyond, before interpolating in the logarithms of both.
    """
    envelope = np.maximum.accumulate(np.abs(errors)[::-1])[::-1].clip(1e-300)
    if not envelope[0] > tolerance >= envelope[-1]:
        return nan
    excess = PchipInterpolator(np.log(sizes), np.log(envelope / tolerance))
    size = float(np.exp(np.nanmax(excess.solve(0.0, extrapolate=False))))
    digit = floor(log10(size)) - 1
    return float(f"{ceil(size / 10**digit - 1e-9)}e{digit}")


def decay_order(sizes: Array, errors: Array) -> float:
    """The power of the size by which the error falls in the end, over about the last doubling."""
    half = np.abs(np.log(2 * sizes[:-1] / sizes[-1])).argmin()
    return float(np.log(abs(errors[half] / errors[-1])) / np.log(sizes[-1] / sizes[half]))
