"""A program's levels as the steps of a convergence study."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from math import inf
from time import perf_counter
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ...problems import BeamProblem, BiotfemError, InputError, Problem, UnsupportedError
from ...problems.errors import choose_from
from ...problems.points import Array
from ...problems.problem import LoadedProblem
from ..checking import find_hints
from ..convergence import expectations
from ..convergence.refinement import Expectation, Refinement, Trial
from ..convergence.series import Series
from ..convergence.study import Study
from ..neutral.whole import sinking
from ..windows.measure import NORMS
from ..windows.plans import window_refinements
from .levels import LevelChoice, WholeLevels, degree_of, whole_levels, whole_tolerance, window_levels
from .program import Element
from .solving import Answer, Runner

_WIDER = 0.01  # the control's share of the error from the cut-off
_WHOLE = "the program was given the loads and the supports, and nothing of the solution"


def program_quantity(problem: Problem, quantity: str | None, window: ArrayLike | None) -> str:
    """By default a beam's deflection; or else the displacement on a window, which is the sharper test."""
    along = [name for name in ("deflection", "settlement") if name in problem.quantities]
    if not isinstance(problem, LoadedProblem):
        remedy = "a model for another program is static; use a surface case or a loaded beam"
        raise UnsupportedError("kind", problem.kind, remedy)
    choices = [*along, *(NORMS if problem.profile else ())]
    if quantity is None:
        quantity = "deflection" if "deflection" in along and window is None else "displacement"
    if window is not None and not problem.profile:
        raise InputError("window", window, "this foundation has no soil to cut one from; leave it out")
    if quantity not in choices:
        remedy = f"a program is judged by its displacements, so {choose_from(quantity, choices)}"
        raise UnsupportedError("quantity", quantity, remedy)
    if window is not None and quantity in along:
        raise InputError("window", window, f"the {quantity} is read along x; choose displacement or stress")
    return quantity


@dataclass
class ProgramPlans:
    """Makes the refinements, and afterwards adds to the study what the runs have shown."""

    problem: Problem
    runner: Runner
    quantity: str
    levels: LevelChoice
    order: float | None
    _answers: dict[str, list[Answer]] = field(default_factory=dict)  # by series

    def on_window(
        self, element: object, window: ArrayLike | None, tol: float | None, reference: Any
    ) -> Refinement:
        problem, program = self.problem, self.runner.program
        levels = window_levels(problem, program, element, window, self.levels, reference)
        chosen = levels.element
        (plan,) = window_refinements(
            problem,
            [self.quantity],
            window,
            tol=tol,
            order=self.order,
            levels=self.levels,
            reference=reference,
            solve=lambda _, model: self.runner.solve(model, chosen),
            element=chosen.cell_type,
            name=self._name(chosen),
        )
        return replace(plan, notes=[*plan.notes, *program.notes(levels.model(1))])

    def on_whole_domain(self, element: object, x: Array, tol: float) -> Refinement:
        assert isinstance(self.problem, LoadedProblem)
        make = partial(whole_levels, self.problem, self.runner.program, element, self.levels, x)
        levels = make(tol)
        name = f"{self.quantity}, {self._name(levels.element)}"
        answers = self._answers[name] = []
        steps, spares = (
            [partial(self._trial, levels, splits, answers) for splits in each]
            for each in (levels.splits, levels.spares)
        )
        control = partial(
            self._trial, make(_WIDER * min(tol, whole_tolerance(self.problem))), levels.splits[-1], []
        )
        expected = _expectation(self.problem, self.quantity, levels.element, tol)
        if self.order is not None:
            expected = expected._replace(order=self.order, reason="declared by the caller")
        return Refinement(
            name,
            "h",
            steps,
            expected,
            control,
            spares,
            may_level_off=self.order is None,
            notes=[_WHOLE, *self.runner.program.notes(levels.model(1))],
        )

    def completed(self, study: Study) -> Study:
        """A run that failed without ending the study was a spare level or a control."""
        lost = [f"one more model was tried, but {failure}" for failure in self.runner.failures]
        self.runner.failures.clear()
        first, *others = study.series
        series = (replace(first, notes=(*first.notes, *lost)), *others)
        hints = [f"{each.name}: {hint}" for each in series if not each.verdict for hint in self._hints(each)]
        return replace(study, series=series, program=self.runner.facts(), hints=tuple(hints))

    def _name(self, element: Element) -> str:
        return f"{self.runner.program.title}, {element.name}"

    def _trial(
        self, levels: WholeLevels, splits: int, answers: list[Answer], problem: Problem, x: Array
    ) -> Trial:
        model, start = levels.model(splits), perf_counter()
        answers.append(answer := self.runner.solve(model, levels.element))
        seconds, datum = perf_counter() - start, problem.datum_of(self.quantity)
        points = levels.lines.folded(levels.problem, np.append(x, datum or 0.0))
        found = sinking(model, answer.displacement, points)
        values = found[:-1] - (0.0 if datum is None else found[-1])
        # Rounding is relative to the values as they were printed, before any datum is taken off.
        rounding = 5 * 10.0**-answer.digits * np.abs(found[:-1]).max() / (np.abs(values).max() or 1.0)
        size = levels.size(splits)
        unknowns = model.nodes.size - len(model.prescribed) - len(model.ties)
        return Trial({self.quantity: values}, size, size, unknowns, seconds=seconds, floor=float(rounding))

    def _hints(self, series: Series) -> Sequence[str]:
        """Not on a window, whose exact sides keep a mistake from giving the solution of another problem."""
        if series.norm or series.verdict.diagnosis in ("error too large", "not finite", "round-off floor"):
            return []
        answers, levels = self._answers[series.name][-3:], series.levels[-3:]
        with suppress(BiotfemError):  # as where there is no closed form to try mistakes on
            results, sizes = [answer.as_results() for answer in answers], [level.size for level in levels]
            tol = min(1e-3, max(series.levels[-1].max_error / 10, 1e-8))
            return list(map(str, find_hints(self.problem, results, h=sizes, tol=tol)))
        return []


def _expectation(problem: Problem, quantity: str, element: Element, tol: float) -> Expectation:
    """The least of the orders that the soil's elements and the beam's allow."""
    limits = []
    if element.analysis != "springs":
        degree = degree_of(element)
        singular = expectations.of_mesh(problem, quantity, degree, tol, is_graded=False)
        limits.append(
            singular if singular.order < 2 else expectations.of_mesh(problem, quantity, degree, tol)
        )
    if isinstance(problem, BeamProblem):
        limits.append(Expectation(*_of_beam(problem), tol))
    return min(limits, key=lambda each: each.order)


def _of_beam(problem: BeamProblem) -> tuple[int, str]:
    if problem.beam.shear_stiffness < inf:
        return 2, "a net load q, lumped at the nodes, shears the middle of a cell qh²/24κGA too far"
    if problem.profile and problem.kinks:
        return 2, "the pressure goes as log x under a hinge, which leaves an energy error of h²"
    return 3, "between its nodes the deflection is read from parabolas, which have order 3"
