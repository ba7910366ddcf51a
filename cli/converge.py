"""biotfem converge"""

from pathlib import Path
from typing import Annotated

import typer

from .options import CaseArgument, Format, FormatOption, OutOption
from .printing import conclude, progress, say, show


def converge(
    case: CaseArgument,
    quantity: Annotated[str | None, typer.Option(help="By default the moment, or the pressure.")] = None,
    tol: Annotated[float | None, typer.Option(help="The error that raising the degree must reach.")] = None,
    out: OutOption = Path("report"),
    form: FormatOption = Format.TABLE,
) -> None:
    """Study the convergence of a case, and write the report."""
    from .. import comparisons
    from ..comparisons.report import check_writable
    from ..problems import read_case

    problem = read_case(case).problem
    check_writable(out)
    with progress() as tell:
        study = comparisons.converge(problem, quantity and quantity.lower(), tol=tol, progress=tell)
        report = comparisons.Report(
            "biotfem convergence", [comparisons.study_section(study, "case", case.name)]
        )
        report.write(out)
    show(form, study.table(), report.to_dict())
    for series in study.series:
        say(f"{series.name}: {series.verdict}")
    conclude(report, out)
