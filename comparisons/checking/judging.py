"""Measuring results that have been read, and saying how each quantity was compared."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from ...problems import InputError, Result
from ..second_method import unverifiable
from ..verdict import Verdict
from .diagnosis import diagnose
from .limit import limit_of
from .measures import Run, measure, peak_of, reference_for, uncertainty_of
from .mistakes import Evidence, Hint, explain
from .outcome import Check
from .reference import Reference
from .samples import Samples
from .soil.exact import free_axes


def judge_runs(
    result: Result[Any],
    runs: list[Samples],
    sizes: Sequence[float | None],
    tol: float,
    relative: bool,
    notes: list[str],
    orders: Mapping[str, float],
) -> Check:
    """`runs` and their `sizes` go from the coarsest mesh to the finest."""
    finest = runs[-1]
    for run in runs:
        if run.values.keys() != finest.values.keys():
            remedy = f"{finest.label} has {', '.join(finest.values)}; give the same ones for every mesh"
            raise InputError(f"{run.label}, quantities", list(run.values), remedy)
    references = [
        {name: reference_for(result, name, run, relative or run.is_field) for name in run.values}
        for run in runs
    ]
    peaks = {name: peak_of(result, name, reference) for name, reference in references[-1].items()}
    uncertainties = {
        name: uncertainty_of(result, name, finest, reference, peaks[name][0])
        for name, reference in references[-1].items()
    }
    judged = [
        Run(
            run.label,
            size,
            {
                name: measure(result.problem, run, name, found[name], peaks[name][0], uncertainties[name])
                for name in run.values
            },
        )
        for run, size, found in zip(runs, sizes, references, strict=True)
    ]
    if all(vanishes for _, vanishes in peaks.values()):
        remedy = (
            "the solution is zero at every point, so nothing is tested; check x, or add points near the loads"
        )
        raise InputError(finest.label, None, remedy)

    about_the_case = result.notes() if finest.points is None else []
    if "pressure" not in finest.values:
        about_the_case = [note for note in about_the_case if not note.startswith("pressure is read")]
    notes = [*about_the_case, *dict.fromkeys(note for run in runs for note in run.notes), *notes]
    for name, reference in references[-1].items():
        notes += _remarks(name, finest, reference, vanishes=peaks[name][1])
        notes += unverifiable(tol, uncertainties[name], name)
    if "displacement" in finest.values:
        notes += free_axes(result.problem).values()
    evidence = [
        Evidence(
            name,
            finest.only(name),
            errors,
            limit_of(name, runs, [each[name] for each in references], sizes),
            tol,
            relative or finest.is_field,
        )
        for name, errors in judged[-1].errors.items()
    ]
    sequence = _sequence(judged, evidence, orders, hints=[])
    stalled = {name for name, each in sequence.items() if each.diagnosis in ("wrong limit", "order too low")}
    suspects = [each for each in evidence if each.errors.max_error > tol or each.quantity in stalled]
    hints = explain(result, runs, judged, evidence, suspects)
    return Check(result, tol, judged, hints, notes, _sequence(judged, evidence, orders, hints), orders)


def _sequence(
    runs: Sequence[Run], evidence: Sequence[Evidence], orders: Mapping[str, float], hints: Sequence[Hint]
) -> dict[str, Verdict]:
    verdicts = {}
    for each in evidence if len(runs) > 1 else ():
        name = each.quantity
        own = [hint for hint in hints if hint.quantity == name]
        verdicts[name] = diagnose(runs, name, each.limit, each.tol, orders.get(name), own)
    return verdicts


def _remarks(quantity: str, samples: Samples, reference: Reference, vanishes: bool) -> Iterable[str]:
    if left_out := samples.subset(np.flatnonzero(~reference.kept)).count:
        place = "a singularity of the" if reference.accepts_between else "an infinite"
        yield f"points left out, at or beside {place} {quantity}: {left_out:,}"
    if reference.at_jump.size:
        middle = "anything between" if reference.accepts_between else "their mean"
        yield f"where the {quantity} jumps, either side or {middle} is accepted"
    if reference.datum is not None:
        yield f"both {quantity}s are measured from their value at x = {reference.x[reference.datum]:g}"
    if vanishes:
        yield f"the {quantity} is zero at these points, so its error is relative to its size elsewhere"
