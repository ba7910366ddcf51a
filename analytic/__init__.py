"""The classical solutions: Fourier and Hankel integrals, and closed forms."""

from .closed_forms import biot_phi
from .solver import solve

__all__ = ["biot_phi", "solve"]
