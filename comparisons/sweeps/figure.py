"""The figure of a sweep: a panel for each quantity, and a curve for each setting of the other keys."""

from collections import defaultdict
from collections.abc import Sequence
from math import ceil, isfinite, nan
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ..reports.style import COLOURS, plain
from .columns import is_curve
from .plan import METHODS, Plan, Point
from .row import Row
from .values import Value

Curves = dict[Point, dict[str, list[Row]]]  # by the other keys' values, then by method

_MARKS: dict[str, dict[str, Any]] = {
    "analytic": {"marker": "."},
    "fem": {"marker": "o", "fillstyle": "none", "markersize": 6},
    "inaccurate": {"marker": "x", "markersize": 6},
}


def draw_sweep(plan: Plan, rows: Sequence[Row], quantities: Sequence[str], figure: Figure) -> None:
    names = [name for name in quantities if any(isfinite(row.values.get(name, nan)) for row in rows)]
    if not names:
        figure.text(0.5, 0.5, "No point has a finite value; see the notes in the table.", ha="center")
        return
    key = max(plan.vary, key=lambda name: (len(plan.vary[name]) > 1, _are_numbers(plan.vary[name])))
    every_curve = _curves(plan, rows, key)
    settings = [
        setting
        for setting, methods in every_curve.items()
        if any(row.values for curve in methods.values() for row in curve)
    ]
    chosen = np.unique(np.linspace(0, len(settings) - 1, len(COLOURS)).round().astype(int))
    curves = {settings[index]: every_curve[settings[index]] for index in chosen}

    columns = min(len(names), 2 if len(names) == 4 else 3)
    lines = ceil(len(names) / columns)
    for number, name in enumerate(names, start=1):
        ax = figure.add_subplot(lines, columns, number)
        _draw_panel(ax, plan, key, name, curves)
        where = "peak {}" if plan.at is None else f"{{}} at $x$ = {plan.at:g}"
        label = (
            name
            if not is_curve(name)
            else where.format(name)
            if plan.case.problem.varies_along_x
            else name.replace("_", " ")
        )
        is_relative = ["w(x) - w(0)" in row.note for row in rows if name in row.values]
        if name == "deflection" and any(is_relative):
            label += "\n(less $w(0)$)" if all(is_relative) else "\n(less $w(0)$ if no rigid base)"
        ax.set(xlabel=plain(key), ylabel=label)

    handles = _legend_entries(plan, key, list(curves), any(row.status == "inaccurate" for row in rows))
    title = f"{len(curves)} of {len(settings):,} curves" if len(curves) < len(settings) else None
    across = max(1, min(4, 100 // max(len(str(handle.get_label())) + 8 for handle in handles)))
    figure.legend(handles=handles, loc="outside lower center", ncols=across, title=title)
    figure.set_figheight(0.5 + 2.2 * lines + 0.2 * ceil(len(handles) / across))


def _curves(plan: Plan, rows: Sequence[Row], key: str) -> Curves:
    place = list(plan.vary).index(key)
    curves: Curves = defaultdict(lambda: defaultdict(list))
    for (point, method), row in zip(plan.rows, rows, strict=True):
        curves[point[:place] + point[place + 1 :]][method].append(row)
    return curves


def _draw_panel(ax: Axes, plan: Plan, key: str, quantity: str, curves: Curves) -> None:
    values, is_numeric = plan.vary[key], _are_numbers(plan.vary[key])
    x = np.array(values) if is_numeric else np.arange(len(values))
    has_peaks = plan.at is None and is_curve(quantity)
    order, drawn = np.argsort(x), []
    for colour, methods in zip(COLOURS, curves.values(), strict=False):
        for method, rows in methods.items():
            y = np.array([row.values.get(quantity, nan) for row in rows])
            y[np.isinf(y)] = nan
            is_ok = np.array([row.status == "ok" for row in rows])
            is_joined = is_numeric and method == METHODS[plan.method][0]
            good = np.where(is_ok, y, nan)[order]
            # A peak that changes its sign has moved to another place, and did not pass through zero.
            flips = 1 + np.flatnonzero(has_peaks & (good[:-1] * good[1:] < 0))
            line = (np.insert(each.astype(float), flips, nan) for each in (x[order], good))
            ax.plot(*line, color=colour, linestyle="-" if is_joined else "", **_MARKS[method])
            ax.plot(x[~is_ok], y[~is_ok], color=colour, linestyle="", **_MARKS["inaccurate"])
            drawn += y[np.isfinite(y)].tolist()
    if not is_numeric:
        ax.set_xticks(x, [_shown(value) for value in values], rotation=30 if len(x) > 3 else 0)
        ax.set_xlim(-0.5, len(x) - 0.5)
    elif x.min() > 0 and x.max() >= 20 * x.min() and np.median(x) < 0.4 * x.max():
        ax.set_xscale("log")
    else:
        ax.locator_params("x", nbins=4)
    if drawn and min(drawn) > 0 and max(drawn) >= 20 * min(drawn):
        ax.set_yscale("log")
    elif drawn and np.ptp(drawn) < 1e-3 * abs(drawn[0]):  # or round-off would look like a trend
        ax.set_ylim(*sorted([0.9 * drawn[0], 1.1 * drawn[0]]))


def _legend_entries(plan: Plan, key: str, settings: list[Point], any_inaccurate: bool) -> list[Line2D]:
    others = [name for name in plan.vary if name != key]
    entries = []
    for colour, setting in zip(COLOURS, settings if others else [], strict=False):
        label = ", ".join(f"{name} = {_shown(value)}" for name, value in zip(others, setting, strict=True))
        entries.append(Line2D([], [], color=colour, label=plain(label)))
    for label in [*METHODS[plan.method], *(["inaccurate"] if any_inaccurate else [])]:
        entries.append(Line2D([], [], color="0.3", linestyle="", label=label, **_MARKS[label]))
    return entries


def _are_numbers(values: Sequence[Value]) -> bool:
    return all(isinstance(value, float) and isfinite(value) for value in values)


def _shown(value: Value) -> str:
    return f"{value:g}" if isinstance(value, float) else plain(str(value).lower())
