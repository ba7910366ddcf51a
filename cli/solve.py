"""biotfem solve"""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from .options import CaseArgument, Format, FormatOption
from .printing import progress, say, show

if TYPE_CHECKING:
    from ..problems import Case, Result


class Method(StrEnum):
    ANALYTIC = "analytic"
    FEM = "fem"


def solve(
    case: CaseArgument,
    method: Annotated[Method, typer.Option(case_sensitive=False, help="How to solve it.")] = Method.ANALYTIC,
    tol: Annotated[float | None, typer.Option(help="fem: the bound on the error estimate.")] = None,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Save a figure: .png, .pdf or .svg.")
    ] = None,
    vtu: Annotated[Path | None, typer.Option(metavar="FILE", help="fem: save the soil's fields.")] = None,
    form: FormatOption = Format.TABLE,
) -> None:
    """Solve a case by one method."""
    from ..problems import AccuracyError, InputError, read_case
    from ..problems.tolerance import checked_tolerance

    loaded = read_case(case)
    checked_tolerance(tol, 1e-5)
    if vtu and method is not Method.FEM:
        raise InputError("--vtu", str(vtu), "only finite elements have fields; add --method fem")
    if vtu and vtu.suffix.lower() != ".vtu":
        raise InputError("--vtu", str(vtu), "end the name with .vtu")
    if plot:
        from ..comparisons.style import check_figure_path

        check_figure_path(plot)

    try:
        result, shortfall = _solve(loaded, method, tol), None
    except AccuracyError as error:
        if error.best is None:
            raise
        result, shortfall = error.best, error
    _print(result, loaded, form)
    if plot:
        from ..comparisons import plot_result

        plot_result(result, plot, loaded.x)
    if vtu:
        result.write_vtu(vtu)
    if shortfall:
        raise shortfall


def _solve(case: "Case", method: Method, tol: float | None) -> Any:
    if method is Method.ANALYTIC:
        from .. import analytic

        return analytic.solve(case.problem)
    from .. import fem

    with progress() as tell:
        return fem.solve(case.problem, tol, x=case.points, progress=tell)


def _print(result: "Result[Any]", case: "Case", form: Format) -> None:
    from ..comparisons import Table

    data = result.to_dict(case.points)
    columns = ["x", *case.problem.quantities]
    rows = list(zip(*(data[column].tolist() for column in columns), strict=True))
    show(form, Table(columns, rows, {"x": ".12g"}), data)
    if form is not Format.JSON:
        for note in data["notes"]:
            say(f"note: {note}")
        if "dofs" in data:
            estimates = ", ".join(f"{name} {error:.0e}" for name, error in data["error_estimate"].items())
            say(f"{data['dofs']:,} unknowns; estimated errors: {estimates}")
