"""The classical solutions: Fourier and Hankel integrals, and closed forms."""

from .closed_forms import biot_phi
from .solver import solve
from .stiffness import line_stiffness
from .strip import biot_psi

__all__ = ["biot_phi", "biot_psi", "line_stiffness", "solve"]
