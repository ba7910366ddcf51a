"""A check as a section of a report."""

from dataclasses import asdict
from functools import partial

from ...problems import Case
from ...problems.results.table import Table
from ..convergence.judging import ORDER_SHARE
from ..reports.section import Picture, Section
from ..reports.statement import describe
from ..second_method import analytic_label
from .findings import Findings


def check_section(check: Findings) -> Section:
    problem, verdict = check.reference.problem, check.verdict
    facts = describe(problem) | {
        "Reference": analytic_label(max(check.uncertainties.values())),
        "Error": "the difference from the reference at the results' own points, over the reference's peak at "
        "those of the finest mesh; its root mean square gives the order",
        "To pass": f"on the finest mesh, the largest error of every quantity must be at most {check.tol:g}",
    }
    if check.expected_orders:
        orders = ", ".join(f"{order:g} in the {name}" for name, order in check.expected_orders.items())
        facts["To pass"] += f", and the three finest meshes must show {ORDER_SHARE:.0%} of the order {orders}"
    summary = {
        "quantities": ", ".join(check.errors),
        "max_error": f"{max(check.errors.values()):.1e}",
        "tolerance": f"{check.tol:g}",
        "order": ", ".join(
            f"{name} {order:.1f}" for name, order in check.orders.items() if order is not None
        ),
    }
    tables = {"Errors": check.table()}
    if check.sequence:
        rows = [[name, each.diagnosis, each.explanation] for name, each in check.sequence.items()]
        tables["What the sequence shows"] = Table(["quantity", "diagnosis", "explanation"], rows)
    if check.hints:
        tables["Usual mistakes that fit"] = Table(["hint"], [[str(hint)] for hint in check.hints])
    if check.notes:
        tables["How the results were read"] = Table(["note"], [[note] for note in check.notes])
    data = {
        "case": Case(problem).to_dict(),
        "tolerance": check.tol,
        "errors": check.errors,
        "reference_errors": check.uncertainties,
        "orders": check.orders,
        "expected_orders": dict(check.expected_orders),
        "diagnosis": check.diagnosis,
        "sequence": {name: asdict(each) for name, each in check.sequence.items()},
        "levels": check.table().records(),
        "hints": [asdict(hint) for hint in check.hints],
        "notes": list(check.notes),
    }
    title = "Your results against the analytic solution"
    hints = (
        f"Hint: {check.hints[0]}." + " The tables have more." * (len(check.hints) > 1) if check.hints else ""
    )
    return Section(
        "check", title, verdict, hints, summary, facts, tables, _pictures(check), data, problem=problem
    )


def _pictures(check: Findings) -> list[Picture]:
    from .field_plot import draw_field_errors  # matplotlib is slow to import
    from .plots import draw_errors, draw_overlay

    pictures = [
        Picture(name, f"The {name} against the reference.", partial(draw_overlay, check, name))
        if errors.points is None
        else Picture(
            name,
            f"The error of the {name} on the finest mesh, where it is largest.",
            partial(draw_field_errors, errors),
        )
        for name, errors in check.runs[-1].errors.items()
    ]
    if len(check.runs) > 1:
        pictures.append(Picture("errors", "Errors, with the observed orders.", partial(draw_errors, check)))
    return pictures
