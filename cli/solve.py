"""biotfem solve"""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from .options import CaseArgument, DegreeOption, Format, FormatOption
from .own_meshes import within_meshes
from .printing import progress
from .result_tables import print_result
from .table_options import ColumnOption, DecimalOption, SheetOption, pairs

if TYPE_CHECKING:
    from ..comparisons import SoilPoints
    from ..problems import Case


class Method(StrEnum):
    ANALYTIC = "analytic"
    FEM = "fem"


def solve(
    case: CaseArgument,
    method: Annotated[
        Method | None, typer.Option(case_sensitive=False, help="By default analytic, or fem with --mesh.")
    ] = None,
    tol: Annotated[float | None, typer.Option(help="fem: the bound on the error estimate.")] = None,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Save a figure: .png, .pdf or .svg.")
    ] = None,
    vtu: Annotated[Path | None, typer.Option(metavar="FILE", help="Save the soil's fields.")] = None,
    mesh: Annotated[Path | None, typer.Option(metavar="FILE", help="fem: your own mesh of the soil.")] = None,
    degree: DegreeOption = None,
    form: FormatOption = Format.TABLE,
    at: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Give the soil's fields at a mesh's nodes or a table's rows."),
    ] = None,
    column: ColumnOption = None,
    decimal: DecimalOption = None,
    sheet: SheetOption = None,
) -> None:
    """Solve a case by one method."""
    from ..problems import AccuracyError, InputError, read_case
    from ..problems.tolerance import checked_tolerance

    loaded = read_case(case)
    checked_tolerance(tol, 1e-5)
    method = method or (Method.FEM if mesh else Method.ANALYTIC)
    for flag, value in (("--mesh", mesh), ("--degree", degree)):
        if value is not None and method is not Method.FEM:
            raise InputError(flag, str(value), "this is for finite elements; use --method fem")
    _check_outputs(loaded, plot, vtu)
    nodes = _read_nodes(loaded, at, columns=pairs("--column", column), decimal=decimal, sheet=sheet)
    points = nodes.points if nodes else loaded.soil_points
    if mesh and points is None:
        loaded = within_meshes(loaded, [mesh])

    try:
        result, shortfall = _solve(loaded, points, method, tol, mesh=mesh, degree=degree), None
    except AccuracyError as error:
        if error.best is None:
            raise
        result, shortfall = error.best, error
    if points is not None or loaded.problem.quantities or not (plot or vtu):
        print_result(result, loaded, nodes, form)
    with progress() as tell:
        if plot:
            from ..comparisons import plot_result

            tell(f"drawing {plot}")
            plot_result(result, plot, loaded.x, points=points)
        if vtu:
            from ..comparisons import write_fields

            tell(f"sampling the fields for {vtu}")
            if method is Method.FEM and not nodes and not loaded.problem.is_scattered:
                result.write_vtu(vtu)
            else:
                write_fields(result, vtu, nodes, loaded.side)
    if shortfall:
        raise shortfall


def _check_outputs(case: "Case", plot: Path | None, vtu: Path | None) -> None:
    from ..problems import InputError

    if vtu:
        from ..meshes.files.field_vtu import check_vtu_path

        if not case.problem.profile:
            raise InputError("--vtu", str(vtu), "springs have no stress field; leave this out")
        if vtu.suffix.lower() != ".vtu":
            raise InputError("--vtu", str(vtu), "end the name with .vtu")
        check_vtu_path(vtu)
    if plot:
        from ..comparisons.reports.figure_files import check_figure_path

        check_figure_path(plot)


def _read_nodes(case: "Case", at: Path | None, **table: Any) -> "SoilPoints | None":
    from ..problems import InputError

    if at is None:
        if any(table.values()):
            raise InputError(
                "--at", None, "missing; --column, --decimal and --sheet say how to read its table"
            )
        return None
    from ..comparisons import read_points

    return read_points(case.problem, at, **table)


def _solve(case: "Case", points: Any, method: Method, tol: float | None, **model: Any) -> Any:
    with progress() as tell:
        if method is Method.ANALYTIC:
            from .. import analytic

            tell("solving by the classical method")
            return analytic.solve(case.problem)
        from .. import fem

        tell("solving by finite elements")
        if points is not None:
            model |= {"points": points, "side": case.side}
        x = case.points if points is None or case.x or case.y else None
        return fem.solve(case.problem, tol, x=x, progress=tell, **model)
