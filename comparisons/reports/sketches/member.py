"""The beam or the plate, with its supports and hinges."""

from math import inf, isfinite

import numpy as np

from ....problems import Beam
from ....problems.beam_parts import Restraint
from .canvas import INK, Canvas, number

THICKNESS = 0.13
_STEEL, _RIGID = "#b9c4cf", "#4a545e"
_MOST_DRAWN = 60  # supports or hinges: more would be a blur


def draw_beam(canvas: Canvas, beam: Beam) -> None:
    """Stiffer sections are thicker, and rigid ones dark."""
    ranks = sorted({span.EI for span in beam.spans})
    for span in beam.spans:
        height = THICKNESS * (1 - 0.4 * ranks[::-1].index(span.EI) / max(len(ranks) - 1, 1))
        ends = [canvas.along(span.start), canvas.along(span.end)]
        canvas.box(ends, [0.0, height], _RIGID if inf == span.EI else _STEEL, INK, zorder=3)
    for end, outward in zip(beam.limits, (-1, 1), strict=True):
        if not isfinite(end):
            canvas.line(
                canvas.along(end) + outward * np.array([0.04, 0.22]), THICKNESS / 2, width=1.6, style=":"
            )
    for restraint in beam.restraints[:: 1 + len(beam.restraints) // _MOST_DRAWN]:
        _draw_support(canvas, restraint, beam)
    hinges = [canvas.along(at) for at in beam.hinges[:: 1 + len(beam.hinges) // _MOST_DRAWN]]
    canvas.ax.plot(hinges, np.full(len(hinges), THICKNESS / 2), "o", color=INK, mfc="white", ms=8, zorder=5)


def _draw_support(canvas: Canvas, restraint: Restraint, beam: Beam) -> None:
    u, foot = canvas.along(restraint.at), -0.2
    if restraint.rotational_stiffness == inf:
        outward = (restraint.at == beam.end) - (restraint.at == beam.start)
        sides = u + 0.05 * (outward + np.array([-1, 1]))
        canvas.box(sides, [-0.14, THICKNESS + 0.14], "white", INK, hatch="//////", zorder=4)
    else:
        canvas.box([u - 0.13, u + 0.13], [-0.01, foot - 0.08], "white", zorder=1)  # clear of the ground
        canvas.fixed(u - 0.12, u + 0.12, foot)
        if restraint.stiffness == inf:
            canvas.shape(u + np.array([0, -0.09, 0.09]), [0.0, foot, foot], INK, INK, zorder=4)
        elif restraint.stiffness:
            canvas.spring(u, 0.0, foot, 1.2)
        if restraint.rotational_stiffness:
            turn = np.linspace(0, 4.5 * np.pi, 60)
            spiral = 0.009 * turn * np.exp(-1j * turn)
            canvas.ax.plot(u + spiral.real, THICKNESS / 2 + spiral.imag, color=INK, linewidth=0.8, zorder=5)
    if restraint.settlement:
        canvas.label(u, foot - 0.15, f"settles {number(restraint.settlement)}")
