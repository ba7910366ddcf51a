"""A printed figure beside both methods, and the verdict on them."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from biotfem import analytic, fem
from biotfem.comparisons import Section, Table, Verdict
from biotfem.comparisons.papers._side_by_side import Value
from biotfem.comparisons.reports.statement import describe
from biotfem.comparisons.reports.subjects import PUBLISHED
from biotfem.fem.solver import default_tolerance
from biotfem.problems import Problem

Reader = Callable[
    [Any], tuple[float, float]
]  # a result ↦ a value, and the peak to which its error is relative

_COLUMNS = ("quantity", "printed", "analytic", "finite elements", "printed/analytic − 1", "agrees")
_FORMATS = {"analytic": "#.7g", "finite elements": "#.7g", "computed": "#.7g", _COLUMNS[4]: "+z.3%"}


class Difference(NamedTuple):
    """A figure that is known to be off by more than its digits, by at most this share."""

    cause: str
    at_most: float


class Printed(NamedTuple):
    """`digits` is text, because its last one says how closely it should agree.

    `slack` is how many times their tolerance finite elements may be off, as for a stress.
    """

    what: str
    digits: str
    read: Reader
    difference: Difference | None = None
    slack: float = 1.0
    x: float | None = None
    point: tuple[float, ...] | None = None


def along(quantity: str, x: float, digits: str, difference: Difference | None = None) -> Printed:
    def read(result: Any) -> tuple[float, float]:
        return float(result.evaluate(quantity, x)), np.abs(result.table()[quantity]).max()

    return Printed(f"{quantity.replace('_', ' ')} at x = {x:.6g}", digits, read, difference, x=x)


def in_soil(
    name: str, point: tuple[float, ...], digits: str, difference: Difference | None = None
) -> Printed:
    """`name` is a component, such as `stress_zz`."""
    family = name.partition("_")[0]

    def read(result: Any) -> tuple[float, float]:
        state = result.at([point])
        return float(state.components()[name][0]), np.abs(getattr(state, family)).max()

    what = f"{name.replace('_', ' ')} at ({', '.join(f'{at:g}' for at in point)})"
    return Printed(what, digits, read, difference, 1.0 if family == "displacement" else 100.0, point=point)


def beside(
    problem: Problem, printed: Sequence[Printed], source: str, copy: str, units: str, tol: float | None = None
) -> Section:
    """`copy` is the secondary copy in which the figures were read, and `tol` is that of finite elements."""
    tol = tol or default_tolerance(problem)
    x, points = (
        [getattr(each, key) for each in printed if getattr(each, key) is not None] for key in ("x", "point")
    )
    exact = analytic.solve(problem)
    model = fem.solve(
        problem, tol, x=np.union1d(x, problem.default_points()) if x else None, points=points or None
    )
    rows, faults = [], []
    for each in printed:
        (value, peak), (by_elements, _) = each.read(exact), each.read(model)
        if not abs(by_elements - value) <= peak * min(each.slack * tol, 1e-2):
            faults.append(f"the two methods differ in the {each.what}")
        rows.append((each.what, each.digits, value, by_elements, *_judged(each, value, faults)))
    return _section(
        Table(_COLUMNS, rows, _FORMATS),
        printed,
        faults,
        source,
        copy,
        describe(problem) | {"Units": units},
        problem,
    )


def beside_one(printed: Sequence[Printed], source: str, copy: str, facts: dict[str, str]) -> Section:
    """For figures that have no problem to solve, and so one computed value."""
    rows, faults = [], list[str]()
    for each in printed:
        value = each.read(None)[0]
        rows.append((each.what, each.digits, value, *_judged(each, value, faults)))
    columns = (*_COLUMNS[:2], "computed", "printed/computed − 1", "agrees")
    table = Table(columns, rows, _FORMATS | {columns[3]: _FORMATS[_COLUMNS[4]]})
    return _section(table, printed, faults, source, copy, facts, None)


def _judged(each: Printed, value: float, faults: list[str]) -> tuple[float, str]:
    share, agrees = float(each.digits) / value - 1, Value("", each.digits, value).agrees
    if not agrees and not (each.difference and abs(share) <= each.difference.at_most):
        faults.append(f"the {each.what} is {value:.7g}, and was printed as {each.digits}")
    return share, "yes" if agrees else "no"


def _section(
    table: Table,
    printed: Sequence[Printed],
    faults: list[str],
    source: str,
    copy: str,
    facts: dict[str, str],
    problem: Problem | None,
) -> Section:
    differing = [(each, row) for each, row in zip(printed, table.rows, strict=True) if row[-1] == "no"]
    count = f"{len(printed) - len(differing)} of {len(printed)} printed figures agree to their last digit"
    verdict = Verdict(True, "known differences" if differing else "as printed", count)
    remarks = [
        f"The {each.what} was printed as {each.digits} and is {row[2]:.6g}: {each.difference.cause}."
        for each, row in differing
        if each.difference
    ]
    rule = "each printed figure must agree to one unit of its last digit, or be a known difference"
    facts = facts | {
        "Reference": f"{source}. Read in a secondary copy, {copy}. Its uncertainty is its last printed digit",
        "To pass": rule
        + "; and the two methods must agree within the tolerance of finite elements" * bool(problem),
    }
    return Section(
        "",
        "",
        Verdict(False, "differs", "; ".join(faults)) if faults else verdict,
        " ".join(remarks),
        {
            "as printed": f"{len(printed) - len(differing)} of {len(printed)}",
            "differing": str(len(differing)),
        },
        facts,
        {"Side by side": table},
        data={"source": source, "secondary_copy": copy, "values": table.records()},
        problem=problem,
        subject=PUBLISHED,
    )
