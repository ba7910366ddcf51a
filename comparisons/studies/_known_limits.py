"""A study that measures is trusted only if it also reproduces what is known by other means."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from biotfem.comparisons import Picture, Section, Table, Verdict
from biotfem.comparisons.reports.subjects import ASSUMPTIONS
from biotfem.problems import Problem


class Limit(NamedTuple):
    """`tolerance` bounds the difference between `computed` and `expected`."""

    name: str
    computed: float
    expected: float
    tolerance: float
    source: str

    @property
    def holds(self) -> bool:
        return bool(abs(self.computed - self.expected) <= self.tolerance)


def judge_limits(limits: Sequence[Limit]) -> Verdict:
    missed = [
        f"{limit.name} is {limit.computed:.6g}, not {limit.expected:.6g} ± {limit.tolerance:.1g}"
        for limit in limits
        if not limit.holds
    ]
    if missed:
        return Verdict(False, "known limit missed", "; ".join(missed))
    return Verdict(True, "known limits met", f"all {len(limits)} checks hold")


def measured_section(
    title: str | None,
    conclusion: str,
    facts: Mapping[str, str],
    tables: Mapping[str, Table],
    picture: Picture,
    limits: Sequence[Limit],
    data: Mapping[str, Any],
    problem: Problem | None = None,
) -> Section:
    """`title` is the script's docstring, and `problem` a typical one of those measured, for the sketch."""
    rows = [
        (each.name, float(each.computed), float(each.expected), float(each.tolerance), each.source)
        for each in limits
    ]
    checks = Table(("check", "computed", "expected", "tolerance", "source"), rows, {"tolerance": ".1g"})
    return Section(
        "cost",
        (title or "").rstrip("."),
        judge_limits(limits),
        conclusion,
        summary={"known limits met": f"{sum(limit.holds for limit in limits)} of {len(limits)}"},
        facts=facts,
        tables={**tables, "Checks": checks},
        pictures=[picture],
        data={**data, "checks": checks.records()},
        problem=problem,
        subject=ASSUMPTIONS,
    )


def as_text(section: Section) -> str:
    """What a script prints when it runs on its own."""
    tables = [f"{caption}\n{table}" for caption, table in section.tables.items()]
    return "\n\n".join([section.title, *tables, section.conclusion, str(section.verdict)])
