"""Buckling of any beam on springs."""

from ...problems import BucklingProblem, BucklingResult
from ...problems.buckling_problem import buckles_as_a_sine
from ..beams.buckling import AnalyticBucklingResult
from .shape import signed_peak
from .vlasov import strut_on, wave_on


def buckle_on_springs(problem: BucklingProblem) -> BucklingResult:
    beam, foundation = problem.beam, problem.foundation
    if buckles_as_a_sine(beam, foundation) or problem.is_same_everywhere:
        return AnalyticBucklingResult(problem, *wave_on(foundation, beam))
    strut, gamma = strut_on(foundation, beam)
    if not strut.critical.is_local:
        return AnalyticBucklingResult(problem, strut.critical, gamma)
    mode = strut.mode()
    peak = signed_peak(mode)
    return AnalyticBucklingResult(
        problem, strut.critical, gamma, lambda x: mode.evaluate("deflection", x) / peak
    )
