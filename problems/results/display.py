"""A result's numbers as a reader sees them, on a terminal or in a notebook."""

from collections.abc import Mapping
from itertools import groupby
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .table import Table

_PLACES = ("node", "x", "y", "z")
_ROUND_OFF = 1e-12  # of the peak: a hundredth of the best accuracy that either method promises
_MOST_SUPPORTS = 12  # to put into words


def table_of(columns: Mapping[str, ArrayLike]) -> Table:
    cells = (np.ravel(values).tolist() for values in columns.values())
    return Table(list(columns), list(zip(*cells, strict=True)), dict.fromkeys("xyz", ".12g"))


def without_round_off(columns: Mapping[str, ArrayLike]) -> dict[str, ArrayLike]:
    """With 0 for what is lost in the last digits of the largest value of its quantity, or of its tensor."""
    cleaned = dict(columns)
    for _, group in groupby((name for name in columns if name not in _PLACES), _family_of):
        names = list(group)
        values = np.array([columns[name] for name in names], dtype=float)
        peak = np.abs(values).max(initial=0.0, where=np.isfinite(values))
        cleaned |= zip(names, np.where(np.abs(values) < _ROUND_OFF * peak, 0.0, values), strict=True)
    return cleaned


def _family_of(column: str) -> str:
    return column.partition("_")[0]


def findings_in(data: Mapping[str, Any]) -> list[str]:
    """What a result's `to_dict` has found besides its columns, in words."""
    supports = data.get("supports", [])
    lines = [
        f"the support at x = {each['at']:.12g} takes a force of {each['force']:.6g}"
        + f" and a moment of {each['moment']:.6g}" * bool(each["moment"])
        for each in supports[:_MOST_SUPPORTS]
    ]
    if len(supports) > _MOST_SUPPORTS:
        lines.append(f"--format json and `support_reactions` have all {len(supports):,} supports")
    if np.isnan(data.get("wavelength", 0.0)):
        lines.append("the mode is not a sine, so it has no wavelength")
    if "gamma" in data:
        lines.append(f"Vlasov's gamma: {data['gamma']:.6g}")
    if data.get("error_estimate"):
        estimates = ", ".join(f"{name} {error:.0e}" for name, error in data["error_estimate"].items())
        size = f"{data['dofs']:,} unknowns; " if "dofs" in data else ""
        lines.append(f"{size}estimated errors: {estimates}")
    return lines
