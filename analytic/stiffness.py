"""Each foundation as a line stiffness K(λ): the reaction per unit deflection of a wave cos λx."""

from ..problems import Beam
from ..problems.foundations import Foundation
from ..problems.points import Array
from .soil_kernel import wave_response


def line_stiffness(beam: Beam, foundation: Foundation, wavenumber: Array) -> Array:
    """K(λ). On a deep wall in plane stress this is Ebλ: Biot (1937), equation 15."""
    return beam.width * wavenumber / wave_response(foundation.profile, wavenumber).compliance
