"""The whole sketch: the foundation, what rests on it, the loads, a ruler and a key."""

from collections.abc import Mapping, Sequence
from math import inf, isfinite

import numpy as np
from matplotlib.figure import Figure, SubFigure

from ....problems import Beam, Problem
from ....problems.loads.loading import Patch
from ..style import COLOURS, PAGE_WIDTH
from . import ground, loads, member
from .canvas import FAINT, LEFT, RIGHT, Canvas, number
from .scene import Scene, scene_of

Window = Mapping[str, Sequence[float]]


def sketch_height(problem: Problem) -> float:
    """In inches."""
    scene = scene_of(problem)
    return _over(scene) + _under(scene) + 0.58


def _over(scene: Scene) -> float:
    return loads.height_of(scene.loading) + 0.15


def _under(scene: Scene) -> float:
    return 0.2 + (ground.SOIL_HEIGHT if scene.soil else ground.SPRING_HEIGHT + 0.1)


def draw_sketch(problem: Problem, figure: Figure | SubFigure, window: Window | None = None) -> float:
    """Fills the figure, which should be as high as this returns."""
    scene, height = scene_of(problem), sketch_height(problem)
    top = _over(scene)
    ax = figure.add_axes((0, 0, 1, 1), xlim=(0, PAGE_WIDTH), ylim=(top - height, top), in_layout=False)
    ax.set_axis_off()
    marks = _marks(scene, window)
    canvas = Canvas(ax, *_view(problem, scene, marks))
    _draw_ground(canvas, scene, window)
    canvas.flush()
    level = member.THICKNESS if scene.beam else 0.0
    if scene.beam:
        member.draw_beam(canvas, scene.beam)
        _draw_axial_force(canvas, scene.beam, is_sought=not problem.varies_along_x)
    loads.draw_loading(canvas, scene.loading, level)
    if problem.axis is not None:
        canvas.line([canvas.along(problem.axis)] * 2, [-0.3, 0.0], FAINT, 0.6, "-.")
    if scene.plan:
        loads.draw_plan(canvas, scene.plan, (RIGHT + 1.0, 0.42), 0.62)
    canvas.text(RIGHT + 0.3, 0.15, "\n".join(scene.key), ha="left", va="bottom")
    _draw_ruler(canvas, marks, -_under(scene) - 0.08)
    canvas.flush()
    return height


def _marks(scene: Scene, window: Window | None) -> list[float]:
    """The x that matter, with the outermost first."""
    marks = np.union1d(scene.marks, window["x"] if window else []).tolist()
    return list(dict.fromkeys([marks[0], marks[-1], *marks]))


def _view(problem: Problem, scene: Scene, marks: list[float]) -> tuple[float, float]:
    """It ends with a beam that has nothing beyond it."""
    first, last = min(marks), max(marks)
    margin = 0.2 * (last - first) if last > first else 3 * problem.characteristic_length
    if scene.beam is None and last > first:
        margin *= 3
    if scene.soil and scene.foundation and scene.foundation.start == last:  # or no soil would show
        return first - margin, last + 5 * margin
    if scene.beam is None or scene.soil or _goes_beyond(scene):
        return first - margin, last + margin
    return max(first - margin, scene.beam.start), min(last + margin, scene.beam.end)


def _goes_beyond(scene: Scene) -> bool:
    """Whether springs go on past the beam's ends."""
    beam, foundation = scene.beam, scene.foundation
    return bool(beam and foundation and (foundation.geometry == "sheet" or any(foundation.end_springs(beam))))


def _draw_ground(canvas: Canvas, scene: Scene, window: Window | None) -> None:
    beam, foundation = scene.beam, scene.foundation
    start = foundation.start if foundation else -inf
    if scene.soil:
        read_at = scene.read_at
        scale = (canvas.end - canvas.start) * ground.SOIL_HEIGHT / (RIGHT - LEFT)
        depths = ground.Depths(scene.soil, max(scale, 1.3 * read_at, 1.5 * window["z"][1] if window else 0.0))
        ground.draw_soil(canvas, scene.soil, depths, start)
        if read_at and read_at not in depths.levels:
            canvas.line([LEFT, RIGHT], depths(read_at), FAINT, 0.6, "--")
            canvas.text(RIGHT + 0.08, depths(read_at), f"$z$ = {number(read_at)}, read here", ha="left")
        if window:
            sides, levels = list(map(canvas.along, window["x"])), list(map(depths, window["z"]))
            canvas.box(sides, levels, "none", COLOURS[2], linewidth=1.5, linestyle="--", zorder=4)
            canvas.text(sides[1] + 0.05, levels[0] - 0.04, "window", COLOURS[2], ha="left", va="top")
    elif beam and foundation and foundation.geometry == "line":
        canvas.box([canvas.along(start), RIGHT], [0.0, -ground.SPRING_HEIGHT], "#eee6d4")
    elif beam and foundation:
        springs, shear = foundation.line_constants(beam)
        pieces = list(foundation.springs_along(beam))
        if _goes_beyond(scene):
            pieces = [
                Patch(start, pieces[0].start, springs, springs),
                *pieces,
                Patch(beam.end, inf, springs, springs),
            ]
        moduli = [
            piece._replace(first=piece.first / beam.width, last=piece.last / beam.width) for piece in pieces
        ]
        moduli = [piece for piece in moduli if piece.start < piece.end]
        ground.draw_springs(canvas, moduli, (moduli[0].start, moduli[-1].end) if shear else None)


def _draw_axial_force(canvas: Canvas, beam: Beam, is_sought: bool) -> None:
    if not (is_sought or beam.axial_force):
        return
    for end, outward in zip(beam.limits, (-1, 1), strict=True):
        near = canvas.along(end) + outward * (0.03 if isfinite(end) else 0.0)
        tail, tip = (near + outward * 0.27, near)[:: 1 if beam.axial_force >= 0 else -1]
        barb, level = tip + np.sign(tail - tip) * 0.08, member.THICKNESS / 2
        canvas.line([tail, tip], level, COLOURS[1], 1.7)
        canvas.line([barb, tip, barb], level + np.array([0.035, 0, -0.035]), COLOURS[1], 1.7)
    canvas.text(canvas.along(beam.start) - 0.19, -0.07, "$N$", COLOURS[1])


def _draw_ruler(canvas: Canvas, marks: list[float], level: float) -> None:
    canvas.line([LEFT, RIGHT], level, FAINT, 0.6)
    canvas.text(RIGHT + 0.08, level, "$x$", FAINT, ha="left")
    for at in marks:
        canvas.line([canvas.along(at)] * 2, [level + 0.03, level - 0.03], FAINT, 0.6)
        for row in (level - 0.14, level - 0.28):
            if canvas.label(canvas.along(at), row, canvas.place(at), FAINT):
                canvas.line([canvas.along(at)] * 2, [level, row + 0.08], FAINT, 0.4)
                break
