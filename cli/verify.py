"""biotfem verify"""

from pathlib import Path
from typing import Annotated, Any

import typer

from .options import CommandOption, Format, FormatOption, OutOption, ProgramOption, TimeoutOption
from .printing import conclude, emit, progress, say, show


def verify(
    studies: Annotated[
        list[str] | None, typer.Argument(metavar="[STUDY]...", help="By default, all.")
    ] = None,
    out: OutOption = Path("report"),
    only_list: Annotated[bool, typer.Option("--list", help="Name the studies and stop.")] = False,
    thorough: Annotated[bool, typer.Option("--thorough", help="Go on to the best accuracy; slower.")] = False,
    workers: Annotated[
        int | None, typer.Option(min=1, help="By default one for each core, up to four.")
    ] = None,
    program: ProgramOption = None,
    command: CommandOption = None,
    element: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Only this element of the program; repeatable.")
    ] = None,
    timeout: TimeoutOption = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """Run the verification studies, of biotfem or of another program, and write their report."""
    from .. import comparisons

    tested: dict[str, Any] = {"program": program, "command": command, "element": element or ()}
    if only_list:
        table = comparisons.Table(("study", "title"), list(comparisons.list_studies(**tested).items()))
        show(form, table, table.records())
        return
    with progress(at_once=True) as tell:
        report = comparisons.verify(
            studies or (), out, thorough=thorough, workers=workers, progress=tell, timeout=timeout, **tested
        )
    if form is Format.TABLE and len(parts := report.by_subject()) > 1:
        emit("\n".join(f"{part.title}\n{part.summary()}\n" for part in parts))
    else:
        show(form, report.summary(), report.to_dict())
    if program or command:
        say(report.title)
    conclude(report, out)
