"""Davis's (1967) own truncated equations, solved again, with h = W = kh³ = 1.

`analytic.solve` expands the end stresses in other functions, so the two check each other.
"""

from math import pi

import numpy as np

from ... import analytic


def solved_amplitudes(overhang: float, terms: int = 6, residue_scale: float = 1.0) -> np.ndarray:
    """a + ib of f = Re Σ (a + ib) exp(−px), from the 2 × `terms` real equations of his 5.2.

    `residue_scale` multiplies the sum in the residue, where 1/π² gives the formula as printed.
    """
    p = analytic.davis_roots(1.0, terms)
    sine, cosine = np.sin(p), np.cos(p)
    layer, wavenumbers = p + sine * cosine, (np.arange(terms) + 0.5) * pi
    ratio = p[:, None] ** 2 / (p[:, None] ** 2 - wavenumbers**2)
    series = (-1.0) ** np.arange(terms) * wavenumbers * ratio
    series *= layer[:, None] + 2 * ratio * (sine * cosine)[:, None]

    matrix, load = np.c_[series * p[:, None], series], -overhang * (overhang * p / 2 + 1) * layer
    shears = np.linalg.solve(np.r_[matrix.real, matrix.imag], np.r_[load.real, load.imag])[terms:]
    slope = cosine**2 + 3 * p**2 * sine**2 + 2 * p**3 * sine * cosine
    return np.asarray(-2 * (residue_scale * series @ shears + overhang * layer) / slope)


def moment_share(roots: np.ndarray, amplitudes: np.ndarray, overhang: float) -> float:
    """∫xf dx over −l²/2, which equilibrium makes 1."""
    return float((amplitudes / roots**2).real.sum() / (-(overhang**2) / 2))
