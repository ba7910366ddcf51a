"""What was found in another program's results."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from ...problems import Result
from ...problems.results.table import Table
from ..convergence.judging import observed_order
from ..verdict import Verdict
from .measures import Run
from .mistakes import Hint


@dataclass(frozen=True, eq=False)
class Findings:
    """All of a `Check` but its report, which is drawn from these.

    With several meshes, `sequence` has what they show as a whole for each quantity. That counts towards
    `passed` only for the quantities in `expected_orders`.
    """

    reference: Result[Any] = field(repr=False)
    tol: float
    runs: Sequence[Run]
    hints: Sequence[Hint]
    notes: Sequence[str]
    sequence: Mapping[str, Verdict] = field(default_factory=dict)
    expected_orders: Mapping[str, float] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return self.passed

    @property
    def passed(self) -> bool:
        """Whether every quantity meets the tolerance on the finest mesh, and any order that was asked for."""
        return all(map(self._passes, self.errors))

    @property
    def diagnosis(self) -> str | None:
        """What the sequence shows for the quantity that the verdict is about; `None` for one mesh."""
        return self.sequence[self._worst].diagnosis if self.sequence else None

    @property
    def errors(self) -> dict[str, float]:
        """The largest error of each quantity on the finest mesh, relative to its peak."""
        return {quantity: errors.max_error for quantity, errors in self.runs[-1].errors.items()}

    @property
    def uncertainties(self) -> dict[str, float]:
        """The reference's own error in each quantity, on the same scale."""
        return {quantity: errors.uncertainty for quantity, errors in self.runs[-1].errors.items()}

    @property
    def orders(self) -> dict[str, float | None]:
        """The observed order of each quantity over the three finest meshes, if they show one."""
        return {quantity: _order(self.runs[-3:], quantity) for quantity in self.errors}

    @property
    def verdict(self) -> Verdict:
        finest, errors, worst = self.runs[-1], self.errors, self._worst
        explanation = (
            f"the largest error in {finest.label} is {errors[worst]:.2e} (allowed {self.tol:g}), "
            f"in the {worst} at {finest.errors[worst].worst_place}"
        )
        if errors[worst] <= self.uncertainties[worst] > self.tol and not self.passed:
            explanation += f"; the reference is good only to {self.uncertainties[worst]:.0e}, so raise tol"
            return Verdict(False, "unverifiable", explanation, self.orders[worst])
        if worst in self.expected_orders:
            return replace(self.sequence[worst], explanation=f"{explanation}; {self._about_order(worst)}")
        if not self.passed and self.diagnosis not in (None, "error too large"):
            explanation += f"; the meshes together show: {self.diagnosis}"
        diagnosis = "within tolerance" if self.passed else "error too large"
        return Verdict(self.passed, diagnosis, explanation, self.orders[worst])

    def table(self) -> Table:
        """One row for each quantity and mesh. `order` is from that mesh and the one before it."""
        columns = ["quantity", "results", "h", "points", "max_error", "at_x", "rms_error", "order", "verdict"]
        rows = []
        for quantity in self.errors:
            for index, run in enumerate(self.runs):
                errors, order = run.errors[quantity], _order(self.runs[: index + 1][-2:], quantity)
                verdict = "" if run is not self.runs[-1] else "pass" if self._passes(quantity) else "FAIL"
                figures = (errors.count, errors.max_error, errors.worst_x, errors.rms_error)
                rows.append((quantity, run.label, run.h, *figures, order, verdict))
        return Table(columns, rows, {"h": ".4g", "max_error": ".2e", "rms_error": ".2e", "order": ".2f"})

    @property
    def _worst(self) -> str:
        errors = self.errors
        return max(errors, key=lambda quantity: (not self._passes(quantity), errors[quantity]))

    def _passes(self, quantity: str) -> bool:
        if quantity in self.expected_orders:
            return self.sequence[quantity].passed
        return self.runs[-1].errors[quantity].max_error <= self.tol

    def _about_order(self, quantity: str) -> str:
        order = self.sequence[quantity].order
        shown = "there is no order to measure" if order is None else f"its order is {order:.2f}"
        return f"{shown} (expected {self.expected_orders[quantity]:g})"


def _order(runs: Sequence[Run], quantity: str) -> float | None:
    clear = [run for run in runs if run.h and run.errors[quantity].rms_error > run.errors[quantity].floor]
    return observed_order("h", [run.level(quantity) for run in clear])
