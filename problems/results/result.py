"""The interface through which both methods answer."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from functools import cached_property
from math import nan
from typing import Any, ClassVar, Generic, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ..base_problem import Mask
from ..errors import InputError, UnsupportedError, choose_from
from ..points import Array
from ..problem import LoadedProblem, check_quantity
from .display import findings_in, table_of, without_round_off
from .soil_state import FIELDS, Side, SoilState, checked_side, notes_on
from .table import notebook_html

P = TypeVar("P", bound=LoadedProblem, covariant=True)

FORMAT_VERSION = 1
CLOSED_FORM_ERROR = 1e-10  # of the peak, to which closed forms and Fourier integrals are held
FIELD_ERROR = 1e-9  # the same for their fields in the soil


class Uncertain:
    """How any result, by either method, states its own error and what else its reader must know."""

    method: ClassVar[str]
    problem: Any

    @cached_property
    def error_estimate(self) -> dict[str, float]:
        """The errors that were measured while solving. A closed form has none; ask for its `uncertainty`."""
        return {}

    def uncertainty(self, quantity: str) -> float:
        """The error of a quantity relative to its peak, as measured or else as the method promises it.

        It is NaN for finite elements that have no estimate, as after `solve_on`.
        """
        choices = dict.fromkeys([*self.problem.quantities, *self.error_estimate])
        if quantity not in choices:
            raise InputError("quantity", quantity, choose_from(quantity, choices))
        return self._at_least(CLOSED_FORM_ERROR, self.error_estimate.get(self.problem.family_of(quantity)))

    def _at_least(self, promised: float, measured: float | None) -> float:
        if self.method == "analytic":
            return float(max(promised, measured or 0.0))
        return nan if measured is None else float(measured)

    def notes(self) -> list[str]:
        """What a reader of the numbers must know, in words."""
        return []

    def _facts(self) -> dict[str, Any]:
        """The part of `to_dict` that is not a curve."""
        return {"error_estimate": dict(self.error_estimate)} if self.error_estimate else {}

    def _jumps(self, table: Mapping[str, Any]) -> list[str]:
        """What a table of its curves hides, in words."""
        return []

    def _in_a_notebook(self, columns: Mapping[str, ArrayLike]) -> str:
        is_exact = self.method == "analytic" and not self.error_estimate
        heading = f"Solved by {self.method}" + f", to {CLOSED_FORM_ERROR:g} of each peak" * is_exact
        lines = [heading, *self.notes(), *self._jumps(columns), *findings_in(self._facts())]
        return notebook_html(lines, table_of(without_round_off(columns)))


class Result(Uncertain, ABC, Generic[P]):
    """A solved problem. Quantities take an array of x and return an array of the same shape."""

    problem: P

    def __init__(self, problem: P) -> None:
        self.problem = problem

    @abstractmethod
    def _compute(self, quantity: str, x: Array) -> Array:
        """A valid quantity at checked points, in a flat array."""

    def _values(self, quantity: str, x: Array) -> Array:
        """`_compute`, with the conventions that both methods share."""
        return self._compute(quantity, x)

    def evaluate(self, quantity: str, x: ArrayLike) -> Array:
        """The quantity with this name, at `x`."""
        check_quantity(self.problem, quantity)
        points = self.problem.checked_points(x)
        values = self._values(quantity, points.ravel()) if points.size else points
        return values.reshape(points.shape) + 0.0  # adding zero turns −0.0 into 0.0

    def at(self, points: ArrayLike, side: Side = "above") -> SoilState:
        """The soil's fields at rows of (x, z) or (x, y, z). `side` picks the layer on an interface.

        Where the soil settles without bound, `displacement_z` is measured from `problem.soil_datum`.
        """
        given, datum = self.problem.checked_soil_points(points), self.problem.soil_datum
        rows, is_below = given.reshape(-1, 3), checked_side(side) == "below"
        is_unbounded, is_infinite = self._infinite_in_soil(rows)
        found: tuple[Array, ...] = np.empty((0, 3)), np.empty((0, 3, 3)), np.empty((0, 3, 3))
        if count := len(regular := rows[~is_unbounded]):
            state = self._soil_state(np.vstack([regular, datum]) if datum else regular, is_below)
            level = np.array([0.0, 0.0, state.displacement[-1, 2] if datum else 0.0])
            found = state.displacement[:count] - level, state.stress[:count], state.strain[:count]
        displacement, stress, strain = (_in_rows(~is_unbounded, each) for each in found)
        stress[is_infinite] = strain[is_infinite] = np.nan
        shaped = (each.reshape(*given.shape[:-1], *each.shape[1:]) for each in (displacement, stress, strain))
        return SoilState(given, *shaped)

    def field_uncertainty(self, points: ArrayLike, side: Side = "above") -> dict[str, float]:
        """The `uncertainty` of the displacement, stress and strain, relative to their peaks there."""
        measured = self._field_errors(self.problem.checked_soil_points(points).reshape(-1, 3), side)
        return {family: self._at_least(FIELD_ERROR, measured.get(family)) for family in FIELDS}

    def _field_errors(self, points: Array, side: Side) -> dict[str, float]:
        """Unless a series measures them, they are no worse than what it gives at the surface."""
        errors = self.error_estimate
        if self.method != "analytic" or not errors:
            return errors
        return dict.fromkeys(FIELDS, errors["reaction"]) | {"displacement": errors["deflection"]}

    def _sketch(self, points: Array, side: Side) -> SoilState:
        """For figures: `at`, with no promise of accuracy, and with NaN wherever a model has no soil."""
        return self.at(points, side)

    def _infinite_in_soil(self, points: Array) -> tuple[Mask, Mask]:
        return self.problem.infinite_in_soil(points)

    def _soil_state(self, points: Array, below: bool) -> SoilState:
        """At checked points whose displacement is finite. It may be off by a constant if it has a datum."""
        raise UnsupportedError("points", None, f"the method {self.method} has no fields for this problem")

    def table(self, x: ArrayLike | None = None) -> dict[str, Array]:
        """Columns for `x` and for every quantity; by default over a range that shows the response."""
        check_quantity(self.problem, self.problem.main_quantity)
        points = self.problem.default_points() if x is None else self.problem.checked_points(x).ravel()
        return {"x": points} | {name: self.evaluate(name, points) for name in self.problem.quantities}

    def to_dict(
        self, x: ArrayLike | None = None, *, points: ArrayLike | None = None, side: Side = "above"
    ) -> dict[str, Any]:
        """The columns of `table`, with what is needed to read them: the JSON of `biotfem solve`.

        With `points` it has the soil's fields there, and the columns along x only if `x` is given too.
        """
        has_curves = points is None or x is not None
        notes, values = (self.notes(), self.table(x)) if has_curves else ([], {})
        where: dict[str, Any] = {}
        if points is not None:
            state = self.at(self.problem.checked_soil_points(points).reshape(-1, 3), side)
            notes += notes_on(state, self.problem, side)
            where = {"points": state.points, "side": checked_side(side), "datum": self.problem.soil_datum}
            values |= state.components()
        head = {"format_version": FORMAT_VERSION, "method": self.method, "notes": notes}
        return head | self._facts() | where | values

    def _repr_html_(self) -> str:
        return self._in_a_notebook(self.table() if self.problem.quantities else {})


def _in_rows(has_value: Mask, values: Array) -> Array:
    """A copy with NaN in the other rows, and no −0.0."""
    if has_value.all():
        return values + 0.0
    rows = np.full((len(has_value), *values.shape[1:]), np.nan)
    rows[has_value] = values + 0.0
    return rows
