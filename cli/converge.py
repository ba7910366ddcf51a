"""biotfem converge"""

from pathlib import Path
from typing import Annotated

import typer

from .options import (
    CaseArgument,
    CommandOption,
    DegreeOption,
    ElementOption,
    Format,
    FormatOption,
    LevelsOption,
    OutOption,
    ProgramOption,
    TimeoutOption,
    WindowOption,
    window_of,
)
from .own_meshes import within_meshes
from .printing import conclude, progress, say, show, write


def converge(
    case: CaseArgument,
    quantity: Annotated[
        str | None,
        typer.Option(
            help="By default the moment, pressure or critical_load. On a window: displacement or stress."
        ),
    ] = None,
    tol: Annotated[float | None, typer.Option(help="The error to reach.")] = None,
    mesh: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="Your mesh, to be halved; or repeat for a family."),
    ] = None,
    degree: DegreeOption = None,
    order: Annotated[float | None, typer.Option(help="The order to expect of your meshes.")] = None,
    window: WindowOption = None,
    element: ElementOption = None,
    levels: LevelsOption = None,
    program: ProgramOption = None,
    command: CommandOption = None,
    timeout: TimeoutOption = None,
    out: OutOption = Path("report"),
    form: FormatOption = Format.TABLE,
) -> None:
    """Study the convergence of a case, and write the report."""
    from .. import comparisons
    from ..comparisons.reports.folder import check_writable
    from ..comparisons.sampling import sample_points
    from ..problems import read_case

    loaded = within_meshes(read_case(case), mesh or ())
    problem, bounds = loaded.problem, window_of(window)
    if program is None and command is None:
        quantity = quantity or ("displacement" if bounds else problem.main_quantity)
    quantity = quantity and quantity.lower()
    # A user's mesh may not reach as far as the default range.
    has_own_range = mesh and len(loaded.x or ()) > 1 and quantity in problem.quantities
    x = sample_points(problem, quantity, loaded.points) if has_own_range and quantity else None
    check_writable(out)
    family = mesh[0] if mesh and len(mesh) == 1 else mesh
    with progress() as tell:
        study = comparisons.converge(
            problem,
            quantity,
            x=x,
            tol=tol,
            order=order,
            progress=tell,
            mesh=family,
            degree=degree,
            window=bounds,
            element=element,
            levels=levels,
            program=program,
            command=command,
            timeout=timeout,
        )
        report = comparisons.Report(
            "biotfem convergence", [comparisons.study_section(study, "case", case.name)]
        )
        write(report, out)
    show(form, study.table(), report.to_dict())
    if study.program:
        say(f"program: {study.program_in_words}")
    say(f"reference: {study.reference}")
    if norm := study.best.norm:
        for key in ("Window", "Sides"):
            say(f"{key.lower()}: {norm.facts()[key]}")
    for note in study.notes:
        say(f"note: {note}")
    for series in study.series:
        say(f"{series.name}: {series.verdict}")
    for hint in study.hints:
        say(f"hint: {hint}")
    conclude(report, out, is_explained=True)
