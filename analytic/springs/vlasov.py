"""Vlasov's γ, by the iteration of Vallabhan and Das (1991), taken to round-off."""

from collections.abc import Callable
from functools import cache, singledispatch
from math import inf, isfinite, sqrt, tanh

import numpy as np
import scipy  # its submodules load on first use

from ...problems import AccuracyError, Beam, BeamProblem, Foundation
from ...problems.buckling_problem import NEAR_SHEAR
from ...problems.foundations import Vlasov
from ...problems.scales import scales_of
from ..beams.buckling import Critical, between_pins, lowest_wave
from .chain import Bed
from .critical import Strut, endless_wave
from .response import Response, respond
from .shape import squares

_GAMMAS = np.geomspace(1e-2, 1e2, 41)


@singledispatch
def springs_for(foundation: Foundation, problem: BeamProblem) -> tuple[Foundation, float | None]:
    """The springs that the foundation amounts to under these loads, and their γ if they have one."""
    return foundation, None


@singledispatch
def strut_on(foundation: Foundation, beam: Beam) -> tuple[Strut, float | None]:
    """The beam on the springs that the foundation amounts to when it buckles, and their γ."""
    return Strut(beam, Bed.under(beam, foundation), scales_of(beam, foundation)), None


@singledispatch
def wave_on(foundation: Foundation, beam: Beam) -> tuple[Critical, float | None]:
    """The lowest sine of a uniform beam, and its γ."""
    wave = endless_wave(beam.EI, beam.shear_stiffness, *foundation.line_constants(beam))
    return between_pins(wave, beam, foundation), None


@wave_on.register
def _in_a_wave(soil: Vlasov, beam: Beam) -> tuple[Critical, float]:
    wave = between_pins(lowest_wave(beam, soil), beam, soil)
    return wave, soil.gamma_for(wave.wavenumber**2)


@springs_for.register
def _in_bending(soil: Vlasov, problem: BeamProblem) -> tuple[Foundation, float]:
    def of_deflection(gamma: float) -> float:
        return soil.gamma_for(_waviness(respond(problem, Bed.under(problem.beam, soil.layer(gamma)))))

    is_endless = any(problem.loading.far_intensity(end) for end in problem.limits if not isfinite(end))
    gamma = 0.0 if is_endless else _settled(of_deflection, 1.0)  # ∫ w² dx may be infinite
    return soil.layer(gamma), gamma


@strut_on.register
def _in_buckling(soil: Vlasov, beam: Beam) -> tuple[Strut, float]:
    """The mode's γ makes the load least. Each mode has its own, so other γ are tried for a lower load."""
    scales = scales_of(beam, soil)

    @cache
    def strut(gamma: float) -> Strut:
        return Strut(beam, Bed.under(beam, soil.layer(gamma)), scales)

    def of_mode(gamma: float) -> float:
        if strut(gamma).critical.is_local:
            return soil.gamma_for(_waviness(strut(gamma).mode()))
        wavenumber = strut(gamma).critical.wavenumber
        return soil.gamma_for(wavenumber**2) if isfinite(wavenumber) else gamma

    # Ever shorter waves have an ever larger γ, which leaves the layer no stiffness in shear.
    best = Strut(beam, Bed.under(beam, soil.layer(1.0)), scales), inf
    best[0].ceiling = Critical(beam.shear_stiffness, inf)
    bound, weaker = beam.shear_stiffness * (1 - NEAR_SHEAR), [1.0]
    for _ in range(20):
        gamma = _settled(of_mode, weaker[len(weaker) // 2])
        if (load := strut(gamma).critical.load) < bound:
            best, bound = (strut(gamma), gamma), load * (1 - 1e-10)
        trials = np.append(_GAMMAS, gamma * np.geomspace(0.7, 1.4, 40))
        if bound == inf or not (weaker := sorted(each for each in trials if not strut(each).bears(bound))):
            return best
    raise AccuracyError("Vlasov's γ did not settle on the lowest mode")


def _waviness(response: Response) -> float:
    """∫ w′² dx / ∫ w² dx. Past an end w decays as an exponential, or as a cosh to the layer's free edge."""
    beam, bed = response.chain.beam, response.chain.bed
    integrals, decay = squares(response, bed.start), sqrt(bed.layer / bed.pieces[-1, 1])
    for end, room in ((beam.start, beam.start - bed.start), (beam.end, inf)):
        if isfinite(end) and room > 0:
            share = tanh(room / decay)
            edge = room * (1 - share**2) if share < 1 else 0.0
            tail = np.array([decay * share + edge, (decay * share - edge) / decay**2]) / 2
            integrals += tail * response.evaluate("deflection", np.array([end])) ** 2
    return float(integrals[1] / integrals[0]) if integrals[0] else 0.0


def _settled(following: Callable[[float], float], gamma: float) -> float:
    """The iteration's limit. Ever longer steps overtake it, and Brent's method closes in."""

    @cache
    def change(gamma: float) -> float:
        return following(gamma) - gamma

    for stride in 2.0 ** np.arange(1, 50):
        if abs(change(gamma)) <= 1e-14 * gamma or change(gamma) == -gamma:
            return float(gamma + change(gamma))
        before, gamma = gamma, np.clip(gamma + stride * change(gamma), gamma / stride / 2, 2 * stride * gamma)
        if change(before) * change(gamma) < 0:
            return float(scipy.optimize.brentq(change, before, gamma, xtol=1e-300, rtol=1e-13))
    raise AccuracyError("Vlasov's γ did not settle")
