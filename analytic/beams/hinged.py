"""Buckling of an infinite beam on soil, which may have supports and hinges."""

from functools import cache, partial
from math import inf, isfinite

import numpy as np
import scipy  # its submodules load on first use

from ...problems import AccuracyError, BucklingProblem, BucklingResult
from ...problems.buckling_problem import NEAR_SHEAR
from ...problems.points import Array
from ..quadrature.panels import Function
from .buckling import AnalyticBucklingResult, Critical, lowest_wave
from .held import Unknowns, superposed
from .influence import Influence, LineStiffnesses

_NEAR_A_WAVE = 1e-4  # any nearer to its load, the spectra are too sharp to integrate


def least_load(stiffness: LineStiffnesses, enough: float = inf) -> Critical:
    """Supports only stiffen a beam, and leave the endless wave far from them. Hinges may give way before it.

    Below that wave's load the beam without hinges is stable. With them it is so while it resists every kink.
    If it surely bears the force that is `enough`, the wave's load is returned without a search.
    """
    wave, unknowns = lowest_wave(stiffness.beam, stiffness.foundation), Unknowns(stiffness.beam)

    @cache
    def margin(force: float) -> float:
        return unknowns.weakest_kinks(Influence(stiffness, force))[0]

    if not stiffness.beam.hinges or (
        enough < wave.load * (1 - _NEAR_A_WAVE) and margin(enough * (1 + 1e-10)) > 0
    ):
        return wave
    low = 0.0
    for gap in (0.4, 0.1, 1e-2, _NEAR_A_WAVE if isfinite(wave.wavenumber) else NEAR_SHEAR):
        if margin(high := wave.load * (1 - gap)) <= 0:
            return Critical(scipy.optimize.brentq(margin, low, high, xtol=1e-300, rtol=1e-12))
        low = high
    if isfinite(wave.wavenumber):
        between = f"between {low:.6g} and {wave.load:.6g}"
        raise AccuracyError(
            f"the beam buckles {between}, too near the endless wave to tell its mode; use fem"
        )
    return wave


def buckle_infinite(problem: BucklingProblem) -> BucklingResult:
    stiffness = LineStiffnesses(problem.beam, problem.foundation, problem.characteristic_length)
    critical = least_load(stiffness)
    if not critical.is_local:
        return AnalyticBucklingResult(problem, critical)
    influence, unknowns = Influence(stiffness, critical.load), Unknowns(problem.beam)
    sources = unknowns.split(unknowns.weakest_kinks(influence)[1])

    shape = partial(superposed, influence, "deflection", sources)
    offsets = problem.characteristic_length * np.sinh(np.linspace(-3, 3, 121))
    peak = _signed_peak(
        shape, np.unique(problem.landmarks[:, None] + offsets), problem.characteristic_length / 4
    )
    return AnalyticBucklingResult(problem, critical, shape=lambda x: shape(x) / peak)


def _signed_peak(shape: Function, x: Array, step: float) -> float:
    """The largest deflection, with the sign of the first one that exceeds half of it."""
    values = shape(x)
    sizes = np.abs(values)
    sign, crests = np.sign(values[sizes > sizes.max() / 2][0]), np.flatnonzero(sizes > 0.98 * sizes.max())
    centres, reach = x[crests], np.full(len(crests), step)
    for _ in range(7):
        trials = centres[:, None] + reach[:, None] * np.linspace(-1, 1, 17)
        sizes = np.abs(shape(trials.ravel())).reshape(trials.shape)
        centres, reach = trials[np.arange(len(trials)), sizes.argmax(axis=1)], reach / 8
    return float(sign * sizes.max())
