"""A mistake is named only if the results fit once it is undone, and nothing rules it out."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from math import inf
from typing import Any

from .... import analytic
from ....problems import BiotfemError, Result
from ..measures import Run
from ..samples import Samples, on_problem
from .evidence import Evidence
from .fits import TIE, Fit, best_of, fits_of, smoothed
from .fitting import fitted_accounts
from .hint import Account, Freedom, Hint
from .locking import locking
from .members import rotation_for_slope
from .other_models import mistaken_models
from .per_node import springs_per_node


def explain(
    result: Result[Any],
    samples: Sequence[Samples],
    runs: Sequence[Run],
    evidence: Sequence[Evidence],
    suspects: Sequence[Evidence],
) -> list[Hint]:
    """For each of the `suspects`, the simplest mistakes that explain its error. Ties are all given.

    `samples` and `runs` go from the coarsest mesh to the finest. `evidence` is of every quantity.
    """
    if not suspects:
        return []
    search = _Search(Account({}, result, Freedom.GROSS), evidence, suspects)
    search.try_other_units_of_x()
    search.try_rotation_for_slope()
    search.try_other_models(samples[-1])
    search.try_fitting()
    hints: list[Hint] = []
    for each in suspects:
        per_node, believed = springs_per_node(search.case, samples, runs, each), search.believed[each]
        # A model that changes with the mesh has no limit, so only the finest can decide against it.
        rivals = [per_node + believed] if len(runs) == 1 else [per_node, believed]
        hints += _closest_of([found for fits in rivals if (found := _hints_of(fits))])
        if not (per_node or believed) and (hint := locking(result.problem, runs, each.quantity)):
            hints.append(hint)
    return hints


def _hints_of(fits: Sequence[Fit]) -> list[Hint]:
    try:
        return [fit.hint() for fit in best_of(fits)]
    except BiotfemError:  # it fitted the rows tried, but cannot hold at all of them
        return []


def _closest_of(rivals: Sequence[Sequence[Hint]]) -> list[Hint]:
    errors = [min(hint.max_error for hint in hints) for hints in rivals]
    return [
        hint
        for hints, error in zip(rivals, errors, strict=True)
        if error <= TIE * min(errors)
        for hint in hints
    ]


class _Search:
    """Explanations are tried from the cheapest up, and only while there is something left to explain."""

    def __init__(self, case: Account, evidence: Sequence[Evidence], suspects: Sequence[Evidence]) -> None:
        self.case = case
        self.plain = {each: fits_of(case, each) for each in evidence}
        self.believed: dict[Evidence, list[Fit]] = {each: [] for each in suspects}
        self._weigh(fit for each in suspects for fit in self.plain[each])

    def try_other_units_of_x(self) -> None:
        if any(each.has_shape and each.finest.points is None for each in self.plain):
            for account in _other_units_of_x(self.case.result):
                self._consider(account)

    def try_rotation_for_slope(self) -> None:
        for slope in (each for each in self.believed if each.quantity == "slope"):
            for account in rotation_for_slope(self.case.result):
                self._weigh(fits_of(account, slope))

    def try_other_models(self, finest: Samples) -> None:
        if any(each.stands_out(self._at_face_value(each).misfit) for each in self.believed):
            for model in mistaken_models(self.case.result.problem, finest.reach):
                with suppress(BiotfemError):  # a mistaken problem that cannot be solved explains nothing
                    result = analytic.solve(model.build())
                    self._consider(Account({model.mistake: model.explanation}, result, Freedom.FIXED))

    def try_fitting(self) -> None:
        starts = [
            start
            for each, believed in self.believed.items()
            if each.has_shape
            and (start := self._at_face_value(each)).misfit < inf
            and all(each.stands_out(fit.misfit) for fit in (start, *believed))
        ]
        for start in starts[:1]:  # the first quantity is the one that elements get most nearly right
            for account in fitted_accounts(self.case, start.evidence, start.slip):
                self._consider(account)
        self._weigh(fit for start in starts for fit in smoothed(start))

    def _at_face_value(self, evidence: Evidence) -> Fit:
        """The case itself, with only a sign, a unit or an offset put right."""
        return _closest(fit for fit in self.plain[evidence] if fit.freedom == Freedom.GROSS)

    def _consider(self, account: Account) -> None:
        """Another model affects every quantity, so none may fit it much worse than it fits the case."""
        with suppress(BiotfemError):
            fits = {each: fits_of(account, each) for each in self.plain}
            if not any(_rules_out(_closest(fits[each]), _closest(self.plain[each])) for each in fits):
                self._weigh(fit for each in self.believed for fit in fits[each])

    def _weigh(self, fits: Iterable[Fit]) -> None:
        for fit in fits:
            if fit.is_believed(self.plain[fit.evidence]):
                self.believed[fit.evidence].append(fit)


def _closest(fits: Iterable[Fit]) -> Fit:
    return min(fits, key=lambda fit: fit.misfit)


def _rules_out(other: Fit, case: Fit) -> bool:
    evidence = case.evidence
    return other.misfit > max(2 * case.misfit, evidence.tol) and evidence.stands_out(other.misfit)


def _other_units_of_x(result: Result[Any]) -> Iterator[Account]:
    for factor, size in ((1e-3, "large"), (1e3, "small")):

        def reread(samples: Samples, factor: float = factor) -> Samples:
            return on_problem(result.problem, samples.scaled({"x": factor}))

        words = f"x is a factor of 1000 too {size} (--scale x={factor:g})"
        yield Account({"unit of x": words}, result, Freedom.FIXED, reread)
