"""Checking a relative tolerance."""

from numbers import Real

from .errors import InputError


def checked_tolerance(tol: object, default: float) -> float:
    if tol is None:
        return default
    if not isinstance(tol, Real) or not 0 < float(tol) < 1:
        raise InputError("tol", tol, "use a relative error between 0 and 1, such as 1e-5")
    return float(tol)
