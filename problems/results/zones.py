"""Finding where a beam's reaction is tensile."""

from collections.abc import Callable
from math import inf

import numpy as np

from ..beam_problem import BeamProblem
from ..points import Array

_FAINTEST = 1e-6
REACH = 12.0  # in characteristic lengths beyond the loads


def negative_zones(
    problem: BeamProblem,
    reaction: Callable[[Array], Array],
    noise: float = 0.0,
    within: tuple[float, float] = (-inf, inf),
) -> list[tuple[float, float]]:
    """The intervals in which the reaction is negative, and somewhere beyond the noise in its peak."""
    x = np.setdiff1d(np.clip(_samples(problem), *within), problem.infinite_at("reaction"))
    noise = max(noise, _FAINTEST)
    values = reaction(x)
    peak, is_negative = np.abs(values).max(), values < 0
    bounds = np.flatnonzero(np.diff(is_negative, prepend=False, append=False)).reshape(-1, 2)
    bounds = bounds[[values[first:last].min() < -noise * peak for first, last in bounds]]
    edges = np.where(bounds == 0, max(x[0], problem.supported_range[0]), x[-1])
    for end in problem.punch_edges:
        edges[np.abs(edges - end) < 0.03 * problem.length_range[0]] = end
    inner = (bounds > 0) & (bounds < len(x))
    if inner.any():
        edges[inner] = _crossings(reaction, x[bounds[inner] - 1], x[bounds[inner]])
    return [(float(start), float(end)) for start, end in edges]


def _crossings(function: Callable[[Array], Array], left: Array, right: Array) -> Array:
    """The change of sign in each bracket. Importing scipy's root finders takes longer than this."""
    rows = np.arange(len(left))
    for _ in range(9):
        x = np.linspace(left, right, 17).T
        is_negative = function(x.ravel()).reshape(x.shape) < 0
        before = (is_negative[:, 1:] != is_negative[:, :1]).argmax(axis=1)
        left, right = x[rows, before], x[rows, before + 1]
    return (left + right) / 2


def _samples(problem: BeamProblem) -> Array:
    """Close together near each landmark, and further apart away from them."""
    (shortest, longest), marks = problem.length_range, problem.landmarks
    reach = max(REACH * longest, np.diff(marks).max(initial=0.0) / 2)
    offsets = np.r_[
        shortest * np.arange(0, REACH, 0.125),
        np.geomspace(REACH * shortest, max(reach, REACH * shortest), 60),
    ]
    step = shortest / 8 * max(1.0, len(marks) / 200)
    x = marks[0] + step * np.unique(np.round((marks[:, None] - marks[0] + np.r_[offsets, -offsets]) / step))
    start, end = problem.supported_range
    for edge in problem.punch_edges:  # the reaction is infinite there
        start, end = (start + 0.02 * shortest, end) if edge == start else (start, end - 0.02 * shortest)
    sides = np.add.outer(marks, [-1e-3 * shortest, 0.0, 1e-3 * shortest]).ravel()  # where springs jump
    return np.unique(
        np.clip(
            np.r_[x, sides if problem.geometry == "springs" else marks],
            max(start, marks[0] - REACH * longest),
            min(end, marks[-1] + REACH * longest),
        )
    )
