"""Figures of the soil's fields by either method: stress bulbs, and profiles with depth."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.figure import SubFigure

from ...problems import Result, SoilState
from ...problems.base_problem import Mask
from ...problems.points import Array
from .soil_view import View, layer_depths, nodes_across, state_in_layer
from .style import COLOURS

_PROFILES = {
    "displacement": ("displacement_x", "displacement_z"),
    "stress (tension +)": ("stress_xx", "stress_yy", "stress_zz", "stress_xz"),
    "strain": ("strain_xx", "strain_yy", "strain_zz", "strain_xz"),
}
_LOOKS = {
    **dict.fromkeys(("x", "xx"), (0, "-", "along $x$")),
    **dict.fromkeys(("z", "zz"), (1, "-", "along $z$")),
    "yy": (2, "--", "along $y$"),
    "xz": (3, ":", "shear, $xz$"),
}
HEIGHT = 5.9  # inches


def draw_soil(result: Result[Any], points: Array | None, figure: SubFigure) -> None:
    """Bulbs in the section through the loads, over profiles down the vertical that is pressed the most."""
    view, problem = View.of(result.problem, points), result.problem
    x, y = nodes_across(view.x, 101, view.marks), np.array([view.section])
    layers = [state_in_layer(result, x, y, depths) for depths in layer_depths(problem, view.depth, 50)]
    above, below = figure.subfigures(2, squeeze=False, height_ratios=(1.15, 1))[:, 0]
    bulbs = above.subplots()
    _draw_bulbs(bulbs, layers, view)

    column = _most_pressed(layers, view)
    bulbs.axvline(x[column], color="0.3", linewidth=0.7, linestyle=(0, (4, 2)))
    if points is not None and len(points) <= 200:
        bulbs.plot(points[:, 0], points[:, 2], "k+", clip_on=False)
    if problem.geometry == "solid":
        is_off = points is not None and (points[:, 1] != view.section).any()
        bulbs.set_title(
            f"section $y$ = {view.section:g}" + ", with the points projected onto it" * bool(is_off)
        )
    panels = below.subplots(1, len(_PROFILES), sharey=True)
    _draw_profiles(panels, layers, column, view)
    below.suptitle(f"down the dashed line, $x$ = {_place(x[column], view):z.12g}", fontsize="medium")
    for ax in (bulbs, *panels):
        for layer in layers[1:]:
            ax.axhline(layer.points[0, 0, 0, 2], color="0.35", linewidth=0.6)


def _place(x: float, view: View) -> float:
    """To the digits that the view can show, however far it is from the origin."""
    return round(x, 3 - int(np.floor(np.log10(np.ptp(view.x)))))


def _is_clear(layer: SoilState, view: View) -> Mask:
    """The stress under a concentrated load is infinite, so scales are set a little below the surface."""
    return np.asarray(layer.points[0, 0, :, 2] >= view.depth / 25)


def _draw_bulbs(ax: Axes, layers: Sequence[SoilState], view: View) -> None:
    pressures = [-layer.stress[:, 0, :, 2, 2] for layer in layers]
    clear = np.hstack(
        [each[:, _is_clear(layer, view)] for each, layer in zip(pressures, layers, strict=True)]
    )
    peak = float(clear.flat[np.abs(clear).argmax()]) or 1.0
    rounded = np.outer(10.0 ** (np.floor(np.log10(abs(peak))) + np.arange(-3, 1)), [1, 2, 3, 5, 7]).ravel()
    levels = rounded[(rounded <= abs(peak) * (1 + 1e-9)) & (rounded > abs(peak) / 120)]
    shades = colormaps["Blues"](np.linspace(0.0, 0.8, len(levels) + 1))
    shades[0] = 1.0
    colours, norm = ListedColormap(shades), BoundaryNorm(levels, len(shades), extend="both")
    for layer, pressure in zip(layers, pressures, strict=True):
        grid = layer.points[:, 0, :, 0], layer.points[:, 0, :, 2]
        shown = np.nan_to_num(np.sign(peak) * pressure, nan=abs(peak))
        bands = ax.contourf(*grid, shown, levels, cmap=colours, norm=norm, extend="both")
        ax.contour(*grid, shown, levels, colors="0.25", linewidths=0.3)
    label = "vertical pressure, $-\\sigma_{zz}$" if peak > 0 else "vertical tension, $\\sigma_{zz}$"
    ax.figure.colorbar(bands, ax=ax, label=label, aspect=14, pad=0.02, ticks=levels, format="%g")
    ax.set(xlim=view.x, ylim=(view.depth, 0.0), xlabel="$x$", ylabel="depth $z$")
    ax.spines[["top", "right"]].set_visible(True)


def _most_pressed(layers: Sequence[SoilState], view: View) -> int:
    pressures = np.hstack([np.abs(layer.stress[:, 0, _is_clear(layer, view), 2, 2]) for layer in layers])
    highest = pressures.max(axis=1)
    equals = np.flatnonzero(highest >= (1 - 1e-6) * highest.max())
    return int(equals[len(equals) // 2])


def _draw_profiles(panels: Sequence[Axes], layers: Sequence[SoilState], column: int, view: View) -> None:
    depths = np.concatenate([layer.points[column, 0, :, 2] for layer in layers])
    curves = {
        name: np.concatenate([layer.components()[name][column, 0] for layer in layers])
        for names in _PROFILES.values()
        for name in names
    }
    is_singular = not np.isfinite(curves["stress_zz"][0])
    shown = depths >= view.depth / 12 * is_singular
    for ax, (label, names) in zip(panels, _PROFILES.items(), strict=True):
        for name in names:
            colour, dashes, words = _LOOKS[name.rpartition("_")[2]]
            ax.plot(curves[name][shown], depths[shown], dashes, color=COLOURS[colour], label=words)
        ax.axvline(0.0, color="0.7", linewidth=0.5, zorder=0)
        ax.set(xlabel=label, ylim=(view.depth, 0.0))
        ax.locator_params("x", nbins=4)
    panels[0].set_ylabel("depth $z$")
    panels[0].figure.legend(*panels[-1].get_legend_handles_labels(), loc="outside lower center", ncols=4)
