"""The numbers that Davis (1967) prints in section 6, in units of h and W. Nothing here is computed."""

import numpy as np
from numpy.typing import ArrayLike

from ...problems import InputError
from ...problems.points import Array, as_points

# The first four roots ph for each kh³, as text, so that the printed digits are kept.
ROOTS = {
    0.1: (("0.39744", "0.39740"), ("3.14241", "0.07110"), ("6.2833", "0.03557"), ("9.4246", "0.0237")),
    1.0: (("0.70404", "0.70263"), ("3.14922", "0.22315"), ("6.28418", "0.11230"), ("9.42507", "0.07495")),
    10.0: (("1.23275", "1.17759"), ("3.19454", "0.67105"), ("6.29180", "0.34883"), ("9.42755", "0.23508")),
}

# His solution of 12 equations for kh³ = 1 is f/W = Σ exp(−x Re p) (a cos(x Im p) + b sin(x Im p)).
EXPONENTS = (
    *(complex(float(real), float(imaginary)) for real, imaginary in ROOTS[1.0]),
    12.56687 + 0.05615j,
    15.70803 + 0.04500j,
)
# For each l/h, the six a and the six b, with the signs outside his brackets multiplied in.
COEFFICIENTS = {
    1: ((1.802, -0.637, -0.389, 0.015, 0.008, 0.005), (-0.101, 4.241, 14.854, -1.732, -1.718, -1.503)),
    2: ((4.570, -1.642, -0.840, 0.053, 0.029, 0.018), (-1.176, 9.954, 35.836, -6.302, -6.050, -5.798)),
    4: ((13.007, -5.102, -2.657, 0.196, -0.107, 0.067), (-6.248, 28.162, 104.75, -24.017, 24.87, -22.88)),
}


def printed_amplitudes(overhang: float) -> np.ndarray:
    """a + ib for each of `EXPONENTS`, so that f/W = Re Σ (a + ib) exp(−px)."""
    for length, (cosines, sines) in COEFFICIENTS.items():
        if length == overhang:
            return np.asarray(np.array(cosines) + 1j * np.array(sines))
    raise InputError("overhang", overhang, "Davis prints results for l/h = 1, 2 and 4 only; use one of them")


def printed_stress_change(x: ArrayLike, overhang: float) -> Array:
    """Davis's f(x)/W from 12 equations, for kh³ = 1 and l/h = `overhang`, at x/h ≥ 0.

    The reaction is W + f. This is the curve as printed, which is not in equilibrium with the overhang.
    """
    points, amplitudes = as_points(x, "x"), printed_amplitudes(overhang)
    if points.size and points.min() < 0:
        raise InputError("x", float(points.min()), "the strip begins at 0; use zero or more")
    return np.asarray((np.exp(-points[..., None] * np.array(EXPONENTS)) @ amplitudes).real)
