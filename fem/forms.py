"""Weak forms, for use with scikit-fem. Coefficients come in as keywords of `assemble`.

The last coordinate is the depth. With `axisymmetric=True` the first is the radius, and integrals
are per radian.
"""

from typing import Any

from skfem import BilinearForm
from skfem.helpers import dd, ddot, div, dot, grad, sym_grad

__all__ = [
    "bending",
    "cross_anisotropy",
    "elasticity",
    "geometric",
    "mass",
    "pasternak",
    "pressure_coupling",
    "winkler",
]


def _hoop_strain(u: Any, w: Any) -> Any:
    return u[0] / w.x[0] if w.get("axisymmetric") else 0.0


def _measure(w: Any) -> Any:
    return w.x[0] if w.get("axisymmetric") else 1.0


def _dilatation(u: Any, w: Any) -> Any:
    return div(u) + _hoop_strain(u, w)


def _elasticity(u: Any, v: Any, w: Any) -> Any:
    """∫ 2G ε(u) : ε(v) + λ div u div v, with `shear_modulus` G and `lame` λ (0 in a mixed form)."""
    distortion = ddot(sym_grad(u), grad(v)) + _hoop_strain(u, w) * _hoop_strain(v, w)
    return (2 * w.shear_modulus * distortion + w.lame * _dilatation(u, w) * _dilatation(v, w)) * _measure(w)


def _weighted_dilatation(u: Any, w: Any) -> Any:
    if "share" not in w:
        return _dilatation(u, w)
    return w.share * _dilatation(u, w) + (1 - w.share) * grad(u)[-1, -1]


def _cross_anisotropy(u: Any, v: Any, w: Any) -> Any:
    """Elasticity with a vertical axis of symmetry. With e = ε_xx + ε_yy, twice its energy is

    4 `shear_modulus` (ε_xz² + ε_yz²) + 2 `level_shear` (ε_xx² + ε_yy² + 2 ε_xy²) + `spreading` e²
    + `vertical` ε_zz² + `lame` (`share` e + ε_zz)².
    """
    first, second = sym_grad(u), sym_grad(v)
    level = ddot(first[:-1, :-1], second[:-1, :-1]) + _hoop_strain(u, w) * _hoop_strain(v, w)
    return _measure(w) * (
        4 * w.shear_modulus * dot(first[-1, :-1], second[-1, :-1])
        + 2 * w.level_shear * level
        + w.spreading * (_dilatation(u, w) - first[-1, -1]) * (_dilatation(v, w) - second[-1, -1])
        + w.vertical * first[-1, -1] * second[-1, -1]
        + w.lame * _weighted_dilatation(u, w) * _weighted_dilatation(v, w)
    )


def _pressure_coupling(u: Any, q: Any, w: Any) -> Any:
    """−∫ q div u: the off-diagonal block of Herrmann's mixed form, with p = −λ div u.

    Beside `cross_anisotropy` it takes the same `share`.
    """
    return -q * _weighted_dilatation(u, w) * _measure(w)


def _mass(u: Any, v: Any, w: Any) -> Any:
    """∫ `weight` u v."""
    return w.weight * u * v * _measure(w)


def _bending(u: Any, v: Any, w: Any) -> Any:
    """∫ `EI` u″ v″: Biot (1937), equation 16, in weak form."""
    return w.EI * ddot(dd(u), dd(v))


def _geometric(u: Any, v: Any, w: Any) -> Any:
    """∫ u′ v′: times an axial compression, the stiffness that it takes away."""
    return dot(grad(u), grad(v))


def _winkler(u: Any, v: Any, w: Any) -> Any:
    """∫ `k` u v: Biot (1937), equation 1. Under a beam, `k` is the subgrade modulus times the width."""
    return w.k * u * v


def _pasternak(u: Any, v: Any, w: Any) -> Any:
    """∫ `k` u v + `G` ∇u · ∇v: Murthy (1970), equations 4 and 37, in weak form."""
    return w.k * u * v + w.G * dot(grad(u), grad(v))


geometric = BilinearForm(_geometric)
winkler = BilinearForm(_winkler)
pasternak = BilinearForm(_pasternak)
elasticity = BilinearForm(_elasticity)
cross_anisotropy = BilinearForm(_cross_anisotropy)
pressure_coupling = BilinearForm(_pressure_coupling)
mass = BilinearForm(_mass)
bending = BilinearForm(_bending)
