"""One step of the search for contact: where the edges belong, judging by a solution with them elsewhere."""

from functools import cached_property
from math import isinf

import numpy as np
from numpy.polynomial import polynomial

from ...meshes.built_in.axes import subdivided
from ...meshes.built_in.layout import Range, Zones
from ...meshes.built_in.zone_edges import edge_lengths, lift_off_share
from ...problems import BeamProblem
from ...problems.points import Array, Indices
from ..analyses.solution import Solution
from ..discretisation import Discretisation
from ..lines.piecewise import Piecewise
from ..lines.space import cells_within, is_within

_FITTED = np.linspace(
    0.5, 3.0, 21
)  # distances from an edge, in units of its blur, over which the gap is fitted


class Edges:
    """Within `blur` of an edge, the signs of the reaction and the gap are those of the mesh's own error."""

    def __init__(self, problem: BeamProblem, solution: Solution, discretisation: Discretisation) -> None:
        self._problem, self._solution, self._degree = problem, solution, discretisation.degree
        self._target, self._on_springs = discretisation.grading.target, problem.geometry == "springs"
        if not self._on_springs:  # however small the cells, a low degree leaves ripples in the pressure
            self._target = max(self._target, 10.0 ** -(self._degree + 3))
        reaction = solution.curves["reaction"]
        assert isinstance(reaction, Piecewise)
        self._reaction = reaction
        self.at = np.array(solution.zones, dtype=float).ravel()
        self._lengths = edge_lengths(problem, solution.zones)
        self._is_inner = ~np.isin(self.at, problem.supported_range)
        shares = np.where(self._is_inner, 2 * lift_off_share(self._target), min(10 * self._target, 0.1))
        self.blur = self._lengths * (max(self._target / 100, 1e-12) if self._on_springs else shares)

    def distance_to(self, zones: Zones) -> float:
        """How far the edges are from those of other zones, over how far they may be from their places."""
        if len(zones) != len(self._solution.zones):
            return np.inf
        other, allowed = (
            np.ravel(zones),
            np.minimum(self.blur / 2, 5 * self._target * self._problem.corner_length),
        )
        differs = other != self.at
        return float((np.abs(other[differs] - self.at[differs]) / allowed[differs]).max(initial=0.0))

    def are_blurred_into(self, zones: Zones) -> bool:
        other = np.ravel(zones)
        return len(other) == len(self.at) and bool(np.isclose(other, self.at, 0, self.blur).all())

    def moved(self) -> Zones:
        """Where the reaction is compressive within the zones, or the beam penetrates outside them."""
        (start, end), x = self._problem.supported_range, self._samples()
        bounds = np.flatnonzero(np.diff(self._touching(x), prepend=False, append=False))
        edges, is_inner = np.where(bounds == 0, start, end), (bounds > 0) & (bounds < len(x))
        if is_inner.any():
            edges[is_inner] = self._between(x[bounds[is_inner] - 1], x[bounds[is_inner]])
        least = max(self._target, 1e-7) * self._problem.corner_length / 100
        return _tidied(edges.clip(start, end).reshape(-1, 2).tolist(), least, start, end)

    def _samples(self) -> Array:
        reaction = self._reaction
        x = np.r_[subdivided(reaction.nodes, 2 * self._degree), self.at - self.blur, self.at + self.blur]
        x = np.unique(x.clip(max(self._problem.supported_range[0], reaction.nodes[0]), reaction.nodes[-1]))
        return np.asarray(x[self._is_clear(x, 0.999 * self.blur)])

    def _is_clear(self, x: Array, radii: Array) -> np.ndarray:
        return ~is_within(x, np.column_stack([self.at - radii, self.at + radii]).tolist())

    def _penetration(self, x: Array) -> Array:
        assert self._solution.response
        return self._solution.curves["deflection"](x) - self._solution.response.surface(x)

    def _pressing(self, x: Array) -> Array:
        """On soil, the reaction within the zones and the penetration outside them."""
        if self._on_springs:
            return self._solution.curves["deflection"](x)
        return np.where(is_within(x, self._solution.zones), self._reaction(x), self._penetration(x))

    def _touching(self, x: Array) -> np.ndarray:
        """Whether each point should touch. A change counts if it is above the noise, or starts at an edge."""
        solution = self._solution
        values, inside = self._pressing(x), is_within(x, solution.zones)
        peak = np.abs(values[inside & self._is_clear(x, self._lengths / 50)]).max(initial=0.0)
        deflection = solution.curves["deflection"](x.clip(*solution.layout.window))
        is_loud = np.abs(values) > self._target / 2 * np.where(inside, peak, np.ptp(deflection))
        is_loud[:-1] |= np.diff(inside)
        is_loud[1:] |= np.diff(inside)
        run = np.cumsum(np.r_[False, np.diff(values > 0) | np.diff(inside)])
        touches = np.where(np.bincount(run, is_loud)[run] > 0, values > 0, inside)
        touches &= ~is_within(x, list(filter(self._hangs, solution.zones)))
        for zone in filter(self._is_bare_tail, solution.zones) if self._on_springs else ():
            # However faint it is, such a tail has one crest, and beyond that nothing can bring it down again.
            way = 1 if isinf(zone[1]) else -1
            has_pressed = np.logical_or.accumulate((is_within(x, [zone]) & (values > 0))[::way])
            touches &= ~np.logical_or.accumulate(has_pressed & (values[::way] < 0))[::way]
        return np.asarray(touches)

    def _is_bare_tail(self, zone: Range) -> bool:
        """Whether it is a weightless end that goes on for ever, beyond all the loads, on level ground."""
        problem = self._problem
        is_bare = problem.dies_out and (zone[0] > problem.landmarks[-1] or zone[1] < problem.landmarks[0])
        return is_bare and any(isinf(end) and not problem.loading.far_intensity(end) for end in zone)

    def _hangs(self, zone: Range) -> bool:
        """Whether it is such a tail that is held down, and would peel off for ever."""
        reaction = self._reaction
        forces = reaction.coefficients[:, 0] * np.diff(reaction.nodes)
        return self._is_bare_tail(zone) and bool(forces[cells_within(reaction.nodes, [zone])].sum() < 0)

    def _between(self, left: Array, right: Array) -> Array:
        """The edge in each bracket: an old one a little moved, or one near where the sign changes."""
        zeros, before = self._zeros(left, right), np.searchsorted(self.at, left)
        is_old = np.searchsorted(self.at, right) > before
        if self._on_springs:
            return zeros
        edges = self._corrected(zeros)
        edges[is_old] = self._extrapolated[before[is_old]]
        start, end = self._problem.supported_range
        is_in_order = (np.diff(edges, prepend=start, append=end) > 0).all()
        return edges if is_in_order else np.where(is_old, self.at[before * is_old], zeros)

    def _zeros(self, left: Array, right: Array) -> Array:
        rows = np.arange(len(left))
        for _ in range(4):
            x = np.linspace(left, right, 33).T
            values = self._pressing(x.ravel()).reshape(x.shape)
            last = ((values[:, 1:] > 0) != (values[:, :1] > 0)).argmax(axis=1)
            (left, first), (right, second) = ((x[rows, i], values[rows, i]) for i in (last, last + 1))
        share = np.divide(first, first - second, out=np.zeros(len(rows)), where=first * second < 0)
        return np.asarray(left + (right - left) * share)

    def _corrected(self, zeros: Array) -> Array:
        """Near an edge that is out by Δ, the pressure vanishes Δ/2 inside it, or its gap 3Δ/2 outside."""
        if not (old := self.at[self._is_inner]).size:
            return zeros.copy()
        nearest = old[_nearest(old, zeros)]
        is_its_heir = _nearest(zeros, nearest) == np.arange(len(zeros))  # or else the edge is a new one
        weight = 1 / (1 + 4 * np.abs(zeros - nearest) / self._problem.corner_length)  # that holds only nearby
        gain = np.where(is_within(zeros, self._solution.zones), 1.0, -1 / 3) * is_its_heir
        return np.asarray(zeros + (zeros - nearest) * weight * gain)

    @cached_property
    def _extrapolated(self) -> Array:
        """At a distance s outside such an edge the gap goes as √s (s − 3Δ/2), which shows even a tiny Δ."""
        edges, inner = self.at.copy(), np.flatnonzero(self._is_inner)
        if inner.size:
            outward = np.where(inner % 2, 1.0, -1.0) * self.blur[inner]
            x = edges[inner] + outward * _FITTED[:, None]
            gaps = -self._penetration(x.ravel()).reshape(x.shape)
            offset, rate, _ = polynomial.polyfit(_FITTED, gaps / np.sqrt(_FITTED[:, None]), 2)
            zero = np.divide(-offset, rate, out=np.zeros(inner.size), where=rate > 0)
            edges[inner] += outward * np.clip(zero / 1.5, -2.0, 2.0)
        return edges


def _nearest(marks: Array, x: Array) -> Indices:
    return np.searchsorted((marks[:-1] + marks[1:]) / 2, x)


def _tidied(zones: list[tuple[float, float]], least: float, start: float, end: float) -> Zones:
    """A zone shorter than `least` is widened, as it may carry a force, and such a gap is closed."""
    tidy: list[tuple[float, float]] = []
    for left, right in zones:
        if right - left < least:
            left, right = (
                min((left + right - least) / 2, end - least),
                max((left + right + least) / 2, start + least),
            )
        left, right = start if left < start + least / 2 else left, end if right > end - least / 2 else right
        if tidy and left - tidy[-1][1] < least:
            left = tidy.pop()[0]
        tidy.append((left, right))
    return tidy
