"""Loads from the side, and from above."""

from bisect import bisect, insort
from collections.abc import Sequence

import numpy as np

from ....problems.loads import SurfaceLoad
from ....problems.loads.loading import Concentrated, Loading, Patch
from ..style import COLOURS
from .canvas import FAINT, Canvas, number

_HEIGHT, _TIER = 0.8, 0.5
_MOST_TIERS = 4
_FORCE, _SPREAD = COLOURS[1], COLOURS[0]


def side_view(loads: Sequence[SurfaceLoad]) -> Loading:
    """Each load along the line through its centre."""
    forces, patches = [], []
    for load in loads:
        if len(load.positions) == 1:
            forces.append(Concentrated(load.positions[0], load.concentrated_force))
            continue
        for start, end in zip(load.positions, load.positions[1:], strict=False):
            inside = start + (end - start) * np.array([1 / 4, 3 / 4])
            first, last = load.pressure_at(inside, np.full(2, load.centre[1])) @ [[1.5, -0.5], [-0.5, 1.5]]
            patches.append(Patch(start, end, float(f"{first:.12g}"), float(f"{last:.12g}")))
    return Loading(tuple(forces), (), tuple(patches))


def _tiers(patches: Sequence[Patch]) -> list[list[Patch]]:
    """Loads that overlap are piled up, with the longest at the bottom. The top tier takes any more."""
    tiers: list[list[Patch]] = [[] for _ in range(_MOST_TIERS)]
    taken: list[list[Patch]] = [[] for _ in tiers[1:]]  # of the lower tiers, in order of x
    for patch in sorted(patches, key=lambda patch: patch.start - patch.end):
        level = next((level for level, row in enumerate(taken) if _has_room(row, patch)), -1)
        tiers[level].append(patch)
        if level >= 0:
            insort(taken[level], patch)
    return list(filter(None, tiers))


def _has_room(row: list[Patch], patch: Patch) -> bool:
    """Those in the row are apart, so only its two neighbours can be in the way."""
    place = bisect(row, patch)
    return not any(patch.start < p.end and p.start < patch.end for p in row[max(place - 1, 0) : place + 1])


def _pile(loading: Loading) -> float:
    """The height that more tiers than one add."""
    return _TIER * len(_tiers(loading.patches)[1:])


def height_of(loading: Loading) -> float:
    return _HEIGHT + _pile(loading)


def draw_loading(canvas: Canvas, loading: Loading, level: float) -> None:
    """Arrows point the way that each load acts, and are labelled where there is room."""
    far, near = level + 0.55 + _pile(loading), level + 0.01
    for at, size in loading.forces:
        canvas.arrow(canvas.along(at), far if size >= 0 else near, near if size >= 0 else far, _FORCE, 1.5)
        canvas.label(canvas.along(at), far + 0.1, number(abs(size)), _FORCE)
    for at, size in loading.couples:
        # A positive couple turns the beam clockwise, as deflection is downward.
        arc = 0.22 * np.exp(1j * (np.pi / 2 + np.copysign(1, size) * np.linspace(1.25, -1.25, 30)))
        heading = (arc[-1] - arc[-2]) / abs(arc[-1] - arc[-2])
        for stroke in (arc, arc[-1] - 0.08 * heading * np.array([np.exp(0.45j), 0, np.exp(-0.45j)])):
            canvas.line(canvas.along(at) + stroke.real, level + stroke.imag, _FORCE, 1.5)
        words, u = number(abs(size)), canvas.along(at)
        if any(abs(canvas.along(force.at) - u) < 0.2 for force in loading.forces):  # beside its arrow
            u += 0.12 + 0.04 * len(words)
        canvas.label(u, level + (0.43 if loading.patches else 0.32), words, _FORCE)
    peak = max((patch.peak for patch in loading.patches), default=0.0) or 1.0
    for index, tier in enumerate(_tiers(loading.patches)):
        for patch in tier:
            scale = 0.3 * max(patch.peak / peak, 0.4) / (patch.peak or 1.0)
            _draw_patch(canvas, patch, level + _TIER * index, scale)


def _draw_patch(canvas: Canvas, patch: Patch, level: float, scale: float) -> None:
    left, right = canvas.along(patch.start), canvas.along(patch.end)
    u = np.linspace(left, right, max(round((right - left) / 0.16), 1) + 1)
    intensity = np.linspace(patch.first, patch.last, len(u))
    tops = level + scale * np.abs(intensity)
    canvas.shape([left, *u, right], [level, *tops, level], _SPREAD, alpha=0.12)
    canvas.line(u, tops, _SPREAD)
    for at, top, size in zip(u, tops, intensity, strict=True):
        if size:
            canvas.arrow(at, top if size > 0 else level, level if size > 0 else top, _SPREAD, 0.7)
    words = " to ".join(dict.fromkeys(map(number, (patch.first, patch.last))))
    forces = np.array(canvas.occupied or [np.inf])
    places = (
        left + (right - left) * np.array([0.5, 0.25, 0.75]) if right - left > 0.5 else [(left + right) / 2]
    )
    clearest = max(places, key=lambda place: min(np.abs(forces - place).min(), 0.4))
    canvas.label(clearest, tops.max() + 0.1, words, _SPREAD)


def draw_plan(canvas: Canvas, loads: Sequence[SurfaceLoad], centre: tuple[float, float], size: float) -> None:
    """The loads' outlines to scale, in a square of this size on the paper."""
    x, y = ([at for load in loads for at in getattr(load, name)] for name in ("positions", "positions_y"))
    scale, middle = size / (max(np.ptp(x), np.ptp(y)) or 1.0), complex(min(x) + max(x), min(y) + max(y)) / 2
    for load in loads:
        radius = np.ptp(load.positions) / 2
        round_outline = complex(*load.centre) + radius * np.exp(1j * np.linspace(0, 2 * np.pi, 40))
        outline = (
            np.array([complex(*load.corners[n]) for n in (0, 1, 3, 2)]) if load.corners else round_outline
        )
        on_paper = complex(*centre) + scale * (outline - middle)
        if radius:
            canvas.shape(on_paper.real, on_paper.imag, "#dcebf4", _SPREAD)
        else:
            canvas.ax.plot(on_paper[0].real, on_paper[0].imag, "x", color=_FORCE)
    span = " to ".join(dict.fromkeys(map(number, (min(y), max(y)))))
    canvas.text(centre[0], centre[1] + size / 2 + 0.1, f"from above; $y$ = {span}", FAINT)
