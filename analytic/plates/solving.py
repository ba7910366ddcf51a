"""A plate's answer, and the fields that its contact pressure makes in the soil."""

import numpy as np

from ...problems import AccuracyError, PlateProblem
from ...problems.points import Array
from ...problems.results.plate import PlateResult
from ...problems.results.soil_state import SoilState
from ..soil.fields import soil_state
from ..soil.kernel import wave_states
from ..soil.round_fields import turned
from .hankel import BATCH
from .on_soil import TOLERANCES, RaftOnSoil
from .on_springs import RaftOnSprings
from .slab import Bending, Slab, compliance_of


def solve_plate(problem: PlateProblem) -> PlateResult:
    if problem.plate.is_infinite:
        return AnalyticPlateResult(problem, Slab(problem.plate.D, compliance_of(problem), problem.discs))
    if not problem.profile:
        return AnalyticPlateResult(problem, RaftOnSprings(problem))
    raft = RaftOnSoil(problem)
    result = SeriesPlateResult(problem, raft)
    for name, error in raft.errors.items():
        if not error <= TOLERANCES[name]:
            raise AccuracyError(
                f"the series for the contact pressure gives the {name} only to {error:.0e}, and not to "
                f"{TOLERANCES[name]:.0e}: the raft is too limp, or the top layer too thin, for its radius",
                result,
            )
    return result


class AnalyticPlateResult(PlateResult):
    method = "analytic"

    def __init__(self, problem: PlateProblem, solution: Slab | RaftOnSprings | RaftOnSoil) -> None:
        super().__init__(problem)
        self._solution = solution
        self._last: tuple[Array, Bending] | None = None

    def _compute(self, quantity: str, x: Array) -> Array:
        last = self._last  # one pass gives every quantity, and a table asks for them in turn
        if last is None or not np.array_equal(last[0], x):
            last = self._last = x.copy(), self._solution(x)
        return last[1].quantity(quantity, self.problem.plate.nu).copy()

    def _edge_pressure(self) -> float:
        return float(self._compute("reaction", np.array([self.problem.plate.radius]))[0])

    def _soil_state(self, points: Array, below: bool) -> SoilState:
        assert self.problem.profile
        return soil_state(self.problem.profile, self._parts, points, below)

    def _parts(self, index: int, x: Array, y: Array, z: Array) -> Array:
        profile, solution, r = self.problem.profile, self._solution, np.hypot(x, y)
        assert profile
        assert not isinstance(solution, RaftOnSprings)
        radii, ring = np.unique(r, return_inverse=True)
        fields = np.zeros((5, len(r)))
        for rule, spectrum in solution.pressures():
            wavenumber = rule.panels.nodes.ravel()
            states_at = wave_states(profile, index, wavenumber)
            for first in range(0, len(radii), BATCH):
                even, odd = rule.weights(radii[first : first + BATCH]) * spectrum
                # With the state's part, for u_r/r, u_z, the sum of horizontal strains, ε_rz/r and σ_zz/2G.
                pairs = (odd, 0), (even / wavenumber, 1), (even, 0), (odd * wavenumber, 2), (even, 3)
                rows = np.flatnonzero(ring // BATCH == first // BATCH)
                depths, level = np.unique(z[rows], return_inverse=True)
                batches = np.split(depths, np.arange(BATCH, len(depths), BATCH))
                grids = [[waves @ each[part].T for waves, part in pairs] for each in map(states_at, batches)]
                fields[:, rows] += np.concatenate(grids, axis=-1)[:, ring[rows] - first, level]
        hoop, sinking, spreading, shear, vertical = fields
        return turned(x, y, hoop * r, sinking, spreading, hoop, shear * r, vertical)


class SeriesPlateResult(AnalyticPlateResult):
    """`error_estimate` is relative to the peak. That of the reaction holds within 99% of the radius."""

    def __init__(self, problem: PlateProblem, raft: RaftOnSoil) -> None:
        super().__init__(problem, raft)
        self.error_estimate = raft.errors
