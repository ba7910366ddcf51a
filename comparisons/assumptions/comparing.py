"""`compare`: one beam on every model of its soil."""

from collections.abc import Sequence
from math import nan

from numpy.typing import ArrayLike

from ...problems import BiotfemError, Foundation, InputError, Problem, UnsupportedError
from ...problems.progress import Progress
from .models import Model, continuum_models, ground_models, name_of, spring_models
from .outcome import Comparison, Row
from .readings import BUCKLING, Gauge, Reading, endless_beam
from .reference import bending_quantities, on_exact_continuum


def compare(
    problem: Problem,
    *,
    x: ArrayLike | None = None,
    tol: float | None = None,
    buckling: bool | None = None,
    progress: Progress | None = None,
) -> Comparison:
    """The beam or the plate under each foundation model and contact assumption, against its exact continuum.

    A model is solved classically where it can be, and otherwise by finite elements to `tol` (1e-3 by
    default). One that cannot be solved keeps its row, with the reason. Where the continuum settles without
    bound, deflections are compared as differences over the range of `x`: by default the whole beam, or six
    characteristic lengths beyond the loads where it has no end.

    `buckling` says whether a loaded beam's buckling load is compared too. By default it is only for a
    uniform infinite beam. A `Vlasov` foundation is measured against a wall of its soil.
    """
    exact, continuum = on_exact_continuum(problem)
    has_beam = endless_beam(exact) is not None
    if buckling and not has_beam:
        raise UnsupportedError("buckling", buckling, "only a beam has a buckling load; leave this out")
    gauge, bending = Gauge.of(exact, x, tol), bending_quantities(exact)
    if progress:
        progress(f"reference: {name_of(continuum)}")
    # What the case itself asks for must succeed; the buckling load of a loaded beam is an extra.
    targets = gauge.read(continuum, bending or [BUCKLING])
    if bending and (endless_beam(exact) if buckling is None else buckling):
        targets |= _attempt(gauge, continuum, [BUCKLING])
    # A quantity that the reference lacks gets a note, and no column.
    present = {name: target for name, target in targets.items() if target.value >= 0}
    groups = [[name for name in group if name in present] for group in (bending, [BUCKLING])]

    gauge = gauge.aimed_at(targets)
    rows = [Row(name_of(continuum), continuum, targets)]
    continua = continuum_models if has_beam else ground_models  # a plate has one geometry and one contact
    models = [*continua(continuum), *spring_models(gauge, continuum, present)]
    for number, model in enumerate(models, 1):
        if progress:
            progress(f"[{number}/{len(models)}] {model.name}")
        rows.append(_row(gauge, model, [group for group in groups if group]))
    return Comparison(exact, tuple(present), gauge.span, rows)


def _row(gauge: Gauge, model: Model, groups: Sequence[Sequence[str]]) -> Row:
    try:
        foundation = model.build()
    except BiotfemError as error:
        return Row(model.name, None, {name: _missing(error) for group in groups for name in group})
    readings: dict[str, Reading] = {}
    for group in groups:
        readings |= _attempt(gauge, foundation, group)
    return Row(model.name, foundation, readings)


def _attempt(gauge: Gauge, foundation: Foundation, quantities: Sequence[str]) -> dict[str, Reading]:
    try:
        return gauge.read(foundation, quantities)
    except BiotfemError as error:
        return dict.fromkeys(quantities, _missing(error))


def _missing(error: BiotfemError) -> Reading:
    """The advice in a refusal is for a case file, and the user did not write this model's."""
    if not isinstance(error, InputError):
        return Reading(nan, note=str(error))
    if error.key == "foundation.contact":
        return Reading(
            nan, note="this contact is solved only for a plain infinite beam that does not lift off"
        )
    if error.key in ("beam.start", "beam.end") and error.value is None:
        return Reading(nan, note="a beam with one end is not covered")
    return Reading(nan, note=error.remedy.rsplit("; ", 1)[0])
