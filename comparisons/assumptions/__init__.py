"""Which assumption costs what: one beam on every model of its soil, and the moduli of the simple ones."""

from .comparing import compare
from .matching import matching_modulus
from .moduli import biot_modulus_2d, biot_modulus_3d, vesic_modulus
from .outcome import Comparison
from .pasternak_fit import fit_pasternak
from .section import comparison_section

__all__ = [
    "Comparison",
    "biot_modulus_2d",
    "biot_modulus_3d",
    "compare",
    "comparison_section",
    "fit_pasternak",
    "matching_modulus",
    "vesic_modulus",
]
