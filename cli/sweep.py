"""biotfem sweep"""

from collections import defaultdict
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from .options import CaseArgument, Format, FormatOption
from .printing import progress, say, show

if TYPE_CHECKING:
    from ..comparisons import Sweep

_MOST_MESSAGES = 10


class Methods(StrEnum):
    ANALYTIC = "analytic"
    FEM = "fem"
    BOTH = "both"


def sweep(
    case: CaseArgument,
    vary: Annotated[
        list[str],
        typer.Option(
            metavar="KEY=VALUES",
            help="As in beam.EI=1,8,27 or soil.nu=lin:0:0.5:6 or soil.E=log:1:1000:4 (first, last, count). "
            "Repeat it for every combination.",
        ),
    ],
    method: Annotated[Methods, typer.Option(case_sensitive=False, help="How to solve.")] = Methods.ANALYTIC,
    tol: Annotated[float | None, typer.Option(help="fem: the bound on the error estimate.")] = None,
    at: Annotated[float | None, typer.Option(metavar="X", help="Give values at this x, not peaks.")] = None,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR", help="Where to save, and resume from. By default NAME-sweep for NAME.toml."
        ),
    ] = None,
    restart: Annotated[bool, typer.Option("--restart", help="Discard the rows saved there.")] = False,
    workers: Annotated[int | None, typer.Option(help="Local processes. By default, one per core.")] = None,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on a Dask cluster.")] = None,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Save the figure here too: .png, .pdf or .svg.")
    ] = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """Solve a case for every combination of some of its values."""
    from .. import comparisons
    from ..comparisons.sweeps.values import read_assignments

    if plot:
        from ..comparisons.reports.figure_files import check_figure_path

        check_figure_path(plot)
    out = out or Path(f"{case.stem}-sweep")
    with progress() as tell:
        result = comparisons.sweep(
            case,
            read_assignments(vary),
            method=method.value,
            tol=tol,
            at=at,
            out=out,
            restart=restart,
            workers=workers,
            scheduler=scheduler,
            # Only the count of rows is passing news; the rest must stay on the screen.
            progress=lambda message: tell(message) if message.endswith("rows done") else say(message),
        )
    show(form, result.table(brief=form not in (Format.CSV, Format.JSON)), result.to_dict())
    if plot:
        result.plot(plot)
    _conclude(result, out)


def _conclude(result: "Sweep", out: Path) -> None:
    """Give the notes and the cause of each failure, and exit with 1 or 2 unless all rows are good."""
    data = result.to_dict()
    rows = data["rows"]

    def point(row: dict[str, Any]) -> str:
        return ", ".join(f"{key} = {row[key]}" for key in data["keys"])

    noted: dict[str, list[str]] = defaultdict(list)
    for row in (row for row in rows if row["status"] == "ok" and row["note"]):
        for note in row["note"].split("; "):
            noted[note].append(point(row))
    notes = [
        f"note on {len(points)} of {len(rows)} rows"
        + f" ({points[0]})" * (len(set(points)) == 1)
        + f": {note}"
        for note, points in noted.items()
    ]
    faults = [
        f"{point(row)} ({row['method']}) {row['status']}: {row['note']}"
        for row in rows
        if row["status"] != "ok"
    ]
    for messages in (notes, faults):
        for message in messages[:_MOST_MESSAGES]:
            say(message)
        if len(messages) > _MOST_MESSAGES:
            say(f"and {len(messages) - _MOST_MESSAGES:,} more, in the note column of the saved table")
    say(f"table and figure: {out}")
    if faults:
        raise typer.Exit(2 if all(row["status"] == "refused" for row in rows) else 1)
