"""The classical solutions: Fourier and Hankel integrals, series and closed forms."""

from .closed_forms import biot_phi
from .hetenyi import HetenyiFunctions, end_conditioning_forces, hetenyi_functions
from .overhang_roots import davis_roots
from .solver import solve
from .stiffness import line_stiffness
from .strip import biot_psi

__all__ = [
    "HetenyiFunctions",
    "biot_phi",
    "biot_psi",
    "davis_roots",
    "end_conditioning_forces",
    "hetenyi_functions",
    "line_stiffness",
    "solve",
]
