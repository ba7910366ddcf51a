"""Biot's (1935) fits: his kernels g(α) as sums of exponentials, and the pressures that he prints."""

from typing import NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyval

from ...problems.points import Array


class Term(NamedTuple):
    """weight · numerator(t²)/(1 + t²)^power, with t = x/(scale · h)."""

    weight: float
    scale: float
    numerator: tuple[float, ...]
    power: float


_LINE_SLIPPERY = (Term(2, 1, (1,), 2), Term(-0.5, 2, (1,), 2), Term(-0.059, 4, (1, -6, 1), 4))
_POINT_SLIPPERY = (Term(2, 1, (1,), 2.5), Term(-0.25, 2, (1,), 2.5), Term(-0.039, 4, (1, -3, 3 / 8), 4.5))
_TERMS = {
    "line": {
        "deep": (Term(1, 1, (1,), 2),),
        "slippery": _LINE_SLIPPERY,
        "rough": (*_LINE_SLIPPERY, Term(-0.138, 3, (1, -10, 5), 5), Term(-0.012, 8.8, (1, -10, 5), 5)),
        "inextensible": (Term(1, 1, (1,), 2), Term(-0.065, 3, (1, -6, 1), 4)),
    },
    "point": {
        "deep": (Term(1, 1, (1,), 2.5),),
        "slippery": _POINT_SLIPPERY,
        "rough": (*_POINT_SLIPPERY, Term(-0.154, 3, (1, -5, 15 / 8), 5.5)),
        "inextensible": (Term(1, 1, (1,), 2.5), Term(-0.058, 3, (1, -3, 3 / 8), 4.5)),
    },
}

# Each is (c, n, k) of a term c αⁿ exp(−kα).
_KERNELS: dict[str, tuple[tuple[float, int, float], ...]] = {
    "slippery": ((2, 0, 1), (2, 1, 1), (-1, 0, 2), (-2, 1, 2), (-5.1, 3, 4)),
    "rough": ((-2.80, 4, 3), (-56, 4, 8.6)),
    "inextensible": ((1, 0, 1), (1, 1, 1), (-1.77, 3, 3)),
}


def printed_pressure(load: str, base: str, x: Array) -> Array:
    """The curves of figures 5 (`line`) and 6 (`point`) at x/h, over the peak in deep soil."""
    total = np.zeros_like(x)
    for weight, scale, numerator, power in _TERMS[load][base]:
        square = (x / scale) ** 2
        total += weight * polyval(square, numerator) / (1 + square) ** power
    return total


def fitted_kernel(base: str, alpha: Array) -> Array:
    """His fit to g(α), the pressure at depth h under a unit wave with λh = α.

    For the rough base he fits the difference from the slippery base's g, and this is that difference.
    """
    return np.asarray(sum(c * alpha**n * np.exp(-k * alpha) for c, n, k in _KERNELS[base]))
