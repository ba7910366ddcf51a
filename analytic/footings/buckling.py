"""Buckling of a footing: the least axial force whose couples N w′ hold it in a bent shape."""

from math import inf, nan

import numpy as np
from numpy.polynomial import legendre

from ...problems import Beam, BeamProblem, BucklingProblem, BucklingResult
from ...problems.buckling_problem import at_shear_limit, check_below_buckling, held_rigid, without_loads
from ...problems.points import Array
from .ground import ground_under
from .joints import SINKING
from .member import Member
from .refinement import LOOSER, Analysis, Solution, checked, refined, sampled, tails
from .response import Response


class FootingBucklingResult(BucklingResult):
    """`error_estimate` has the relative errors of the `critical_load` and of the `mode`."""

    method = "analytic"

    def __init__(self, problem: BucklingProblem) -> None:
        if _cannot_turn(problem.beam):
            raise held_rigid()
        solution = _lowest_mode(problem.unloaded)
        if solution.best.axial_force >= problem.beam.shear_stiffness:
            raise at_shear_limit(problem.beam, problem.beam.shear_stiffness)
        super().__init__(problem, solution.best.axial_force, nan)
        self.error_estimate, self._pieces = solution.errors, solution.best.pieces
        self._mode, self._aim = _mode(solution.best), LOOSER * solution.ground.accuracy
        checked(solution, _Buckling(), self)

    def _load_at(self, wavenumber: Array) -> Array:
        raise NotImplementedError  # `load_curve` refuses a finite beam

    def _finite_mode(self, x: Array) -> Array:
        return self._pieces.values(self._mode, x)

    def notes(self) -> list[str]:
        is_unclear = self.error_estimate["mode"] > self._aim
        return ["the mode is uncertain, as when another has nearly the same load"] * is_unclear


def check_stable(problem: BeamProblem) -> None:
    """Raise `InputError` unless the axial force is surely below the buckling load."""
    beam = problem.beam
    if beam.axial_force > 0 and not _cannot_turn(beam):
        solution = _lowest_mode(without_loads(beam, problem.foundation))
        check_below_buckling(beam, _load(solution.best), solution.errors["critical_load"])


class _Buckling(Analysis):
    unpromised = "mode"

    def respond(self, member: Member) -> Response:
        return member.buckled()

    def differences(self, best: Response, other: Response) -> dict[str, Array]:
        ours, theirs = sampled(_mode(best)), sampled(_mode(other))
        mode = np.abs(ours - theirs * np.sign(np.vdot(ours, theirs))).max(axis=1)
        return {
            "critical_load": np.array([abs(_load(other) / _load(best) - 1)]),
            "mode": mode * _has_mode(best),
        }

    def roughness(self, best: Response, other: Response) -> Array:
        return tails(_mode(best), other.states[SINKING]) / LOOSER


def _lowest_mode(unloaded: BeamProblem) -> Solution:
    ground = ground_under(unloaded)
    return refined(_Buckling(), ground, ground.first_layout([unloaded.limits], waves=True))


def _load(response: Response) -> float:
    """Short waves of shear alone buckle under κGA, whatever the soil."""
    return min(response.axial_force, response.problem.beam.shear_stiffness)


def _has_mode(response: Response) -> bool:
    return response.axial_force < response.problem.beam.shear_stiffness


def _mode(response: Response) -> Array:
    """With a largest deflection of 1, and downward where it first exceeds half of that."""
    series = response.states[SINKING]
    values = sampled(series)
    sizes = np.abs(values).max(axis=1)
    peak = sizes.max()
    for row in series[sizes > 0.9 * peak]:
        slope = legendre.legtrim(legendre.legder(row), 1e-13 * peak)
        turns = np.clip(legendre.legroots(slope).real, -1, 1)
        peak = np.abs(legendre.legval(turns, row)).max(initial=peak)
    return np.asarray(series * np.sign(values[np.abs(values) > peak / 2][0]) / peak)


def _cannot_turn(beam: Beam) -> bool:
    """Whether the beam is rigid, and its supports leave it no motion but to sink."""
    if beam.shear_stiffness < inf or any(inf > span.EI for span in beam.spans):
        return False
    corners = np.r_[beam.start, np.sort(beam.hinges), beam.end]
    motions = np.eye(len(corners))
    turns = np.diff(motions, axis=0)
    held = [np.zeros(len(corners))]
    for at, stiffness, rotational_stiffness, _ in beam.restraints:
        if stiffness == inf:
            held.append(np.array([np.interp(at, corners, motion) for motion in motions]))
        if rotational_stiffness == inf:
            held.append(turns[np.searchsorted(corners[1:-1], at)])
    return bool(np.linalg.matrix_rank(np.vstack([*held, turns])) == np.linalg.matrix_rank(np.array(held)))
