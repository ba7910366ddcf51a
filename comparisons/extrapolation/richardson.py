"""Richardson extrapolation from three grids.

The procedure is that of Celik et al. (2008), J. Fluids Eng. 130, 078001, known here from secondary copies.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import exp, expm1, log, log1p
from typing import Literal

import scipy  # its submodules load on first use

Convergence = Literal["monotone", "oscillatory", "divergent", "exact"]

SAFETY_FACTOR = 1.25
_ROUND_OFF = 1e-14  # of the values: differences this small say nothing


@dataclass(frozen=True)
class Extrapolation:
    """What three grids show. `uncertainty` is the fine grid's GCI in the value's own units.

    `gci_coarse` is the index of the middle grid, the coarser of the finest two.
    """

    convergence: Convergence
    order: float | None = None
    extrapolated: float | None = None
    gci_fine: float | None = None
    uncertainty: float | None = None
    gci_coarse: float | None = None
    asymptotic_ratio: float | None = None


def extrapolate(sizes: Sequence[float], values: Sequence[float]) -> Extrapolation:
    """From three grids, the finest first. After Celik et al. (2008):

    p ln r₂₁ = ln|ε₃₂/ε₂₁| + ln((r₂₁ᵖ − s)/(r₃₂ᵖ − s)),    s = sign(ε₃₂/ε₂₁)
    φ_ext = φ₁ − ε₂₁/(r₂₁ᵖ − 1),    GCI = 1.25 |ε₂₁/φ₁|/(r₂₁ᵖ − 1)

    They take the magnitude of the first right-hand side, which gives diverging data a positive order.
    Without it there is one root, and the data converge only if that is positive.

    The coarse grid's index is r₂₁ᵖ GCI, and the asymptotic ratio is GCI₃₂/(r₂₁ᵖ GCI₂₁).
    """
    fine, medium, coarse = values
    e21, e32 = medium - fine, coarse - medium
    noise = _ROUND_OFF * max(abs(fine), abs(medium))
    if abs(e21) <= noise:
        return Extrapolation("exact", None, fine, 0.0, 0.0, 0.0)
    if abs(e32) <= noise:
        return Extrapolation("divergent")
    is_monotone = (e21 > 0) == (e32 > 0)
    ln_r21, ln_r32 = log(sizes[1] / sizes[0]), log(sizes[2] / sizes[1])

    def log_of_term(exponent: float) -> float:
        """ln(1 − s r⁻ᵖ), from p ln r: this form cannot overflow."""
        return log(-expm1(-exponent)) if is_monotone else log1p(exp(-exponent))

    def excess(p: float) -> float:
        """Rises with p, and is zero at the observed order."""
        return p * ln_r32 + log_of_term(p * ln_r32) - log_of_term(p * ln_r21) - log(abs(e32)) + log(abs(e21))

    # Equal steps such as 1.1, 1.2, 1.3 must not converge by the luck of their round-off.
    low, high = 1e-9, 1.0
    if excess(low) >= -noise / min(abs(e21), abs(e32)):
        return Extrapolation("divergent")
    while excess(high) < 0:
        high *= 2
    order = float(scipy.optimize.brentq(excess, low, high, xtol=1e-15, rtol=1e-15, maxiter=200))
    correction = -e21 * exp(-order * ln_r21) / -expm1(-order * ln_r21)
    uncertainty = SAFETY_FACTOR * abs(correction)
    convergence: Convergence = "monotone" if is_monotone else "oscillatory"
    if not fine:
        return Extrapolation(convergence, order, fine + correction, None, uncertainty)
    coarse_index = SAFETY_FACTOR * abs(e21 / fine) / -expm1(-order * ln_r21)
    next_index = SAFETY_FACTOR * abs(e32) * exp(-order * ln_r32) / -expm1(-order * ln_r32)
    ratio = next_index / abs(medium) / coarse_index if medium else None
    return Extrapolation(
        convergence, order, fine + correction, uncertainty / abs(fine), uncertainty, coarse_index, ratio
    )
