"""Adaptive approximation of a function by Legendre series on panels."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from numpy.polynomial import chebyshev, legendre

from ...problems import AccuracyError
from ...problems.points import Array

Function = Callable[[Array], Array]

TERMS = 24
NODES, WEIGHTS = legendre.leggauss(TERMS)
# An inverse, because the discrete orthogonality of computed nodes is a digit less accurate.
TO_COEFFICIENTS = np.linalg.inv(legendre.legvander(NODES, TERMS - 1)).T
_TO_CHEBYSHEV = np.linalg.inv(chebyshev.chebvander(NODES, TERMS - 1)).T
_gauss = cache(legendre.leggauss)


@dataclass(frozen=True)
class Panels:
    """A function's values at the Gauss nodes of each panel, one row a panel."""

    centres: Array
    radii: Array
    values: Array

    @classmethod
    def sample(cls, function: Function, starts: Array, ends: Array) -> "Panels":
        centres, radii = (starts + ends) / 2, (ends - starts) / 2
        nodes = centres[:, None] + radii[:, None] * NODES
        values = function(nodes.ravel()).reshape(nodes.shape)
        if not np.isfinite(values).all():
            raise AccuracyError("an integrand is not finite, so its integral cannot be trusted")
        return cls(centres, radii, values)

    @cached_property
    def nodes(self) -> Array:
        return self.centres[:, None] + self.radii[:, None] * NODES

    @cached_property
    def coefficients(self) -> Array:
        return np.asarray(self.values @ TO_COEFFICIENTS)

    @property
    def errors(self) -> Array:
        """An estimate of the largest error on each panel, from the last terms of its series."""
        return np.asarray(np.abs(self.coefficients[:, -3:]).max(axis=1))

    @cached_property
    def magnitudes(self) -> Array:
        return np.asarray(np.abs(self.values).max(axis=1))

    def refined(
        self, function: Function, allowed_error: Callable[["Panels"], Array], most: int = 20_000
    ) -> "Panels":
        """Halve panels until each is within its allowed error, or raise `AccuracyError`."""
        kept, latest, count = [], self, len(self.centres)
        while True:
            good = latest.errors <= allowed_error(latest)
            if latest is self and good.all():
                return self
            kept.append((latest.centres[good], latest.radii[good], latest.values[good]))
            if good.all():
                break
            centres, radii = latest.centres[~good], latest.radii[~good]
            count += len(centres)
            if count > most or (radii < 1e-14 * np.abs(centres)).any():
                raise AccuracyError("an integrand is too rough or too noisy to integrate to 1e-10")
            latest = Panels.sample(function, np.r_[centres - radii, centres], np.r_[centres, centres + radii])
        centres, radii, values = (np.concatenate(part) for part in zip(*kept, strict=True))
        order = np.argsort(centres)
        return Panels(centres[order], radii[order], values[order])

    def __call__(self, x: Array) -> Array:
        panel = np.searchsorted((self.centres + self.radii)[:-1], x.real)
        local = (x - self.centres[panel]) / self.radii[panel]
        # Most tables have one panel, whose series need not be copied for each point.
        series = self._in_chebyshev[:, 0] if len(self.centres) == 1 else self._in_chebyshev[:, panel]
        return np.asarray(chebyshev.chebval(local, series, tensor=False))

    @cached_property
    def _in_chebyshev(self) -> Array:
        """The series as [term, panel], in the polynomials that are quickest to sum."""
        return np.ascontiguousarray((self.values @ _TO_CHEBYSHEV).T)

    def interpolation(self, x: Array) -> Array:
        """The matrix [x, node] from any values at the nodes to those at x. Below them it goes on straight."""
        start = self.centres[0] - self.radii[0]
        below, x = np.minimum(x - start, 0.0), np.r_[np.maximum(x, start), start, start + 1]
        panel = np.searchsorted((self.centres + self.radii)[:-1], x)
        local = (x - self.centres[panel]) / self.radii[panel]
        matrix = np.zeros((len(x), *self.nodes.shape))
        matrix[np.arange(len(x)), panel] = legendre.legvander(local, TERMS - 1) @ TO_COEFFICIENTS.T
        return np.asarray(
            (matrix[:-2] + below[:, None, None] * (matrix[-1] - matrix[-2])).reshape(len(below), -1)
        )


class OctaveTable:
    """A costly function of x > 0, tabulated on demand on the octaves [2ᵏ⁻¹, 2ᵏ).

    The octaves are fixed, so a value never depends on which other points were asked for. The
    error is at most 1e-12 of the function's size there, or of `scale` if that is larger.
    """

    def __init__(self, function: Function, scale: float = 0.0) -> None:
        self._function, self._scale = function, scale
        self._octaves: dict[int, Panels] = {}

    def __call__(self, x: Array) -> Array:
        flat = x.ravel()
        exponents = np.frexp(flat)[1].astype(np.int16)
        order = np.argsort(exponents, kind="stable")
        values = np.empty_like(flat)
        for group in np.split(order, np.flatnonzero(np.diff(exponents[order])) + 1):
            if group.size:
                values[group] = self._octave(int(exponents[group[0]]))(flat[group])
        return values.reshape(x.shape)

    def _octave(self, exponent: int) -> Panels:
        if exponent not in self._octaves:
            end = np.array([2.0**exponent])
            first = Panels.sample(self._function, end / 2, end)
            allowed = 1e-12 * np.maximum(first.magnitudes, self._scale)
            self._octaves[exponent] = first.refined(self._function, lambda _: allowed)
        return self._octaves[exponent]


def gauss_rule(edges: Array, points: int) -> tuple[Array, Array]:
    """Nodes and weights of a Gauss rule on each panel between the edges."""
    nodes, weights = _gauss(points)
    radii = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + radii * (1 + nodes)).ravel(), (radii * weights).ravel()


def graded_gauss_rule(end: float) -> tuple[Array, Array]:
    """A rule on (0, end), on panels that halve toward a singularity at or near 0."""
    return gauss_rule(np.r_[0.0, end * 0.5 ** np.arange(56, -1, -1)], 16)
