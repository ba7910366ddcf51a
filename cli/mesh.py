"""biotfem mesh"""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from .options import CaseArgument, Format, FormatOption
from .printing import show


class Cells(StrEnum):
    BOX = "box"
    SIMPLEX = "simplex"


def mesh(
    case: CaseArgument,
    out: Annotated[
        Path, typer.Option(metavar="FILE", help=".msh (gmsh), .inp (Abaqus), .vtu or .vtk.")
    ] = Path("soil.msh"),
    levels: Annotated[
        int, typer.Option(help="How many meshes; each halves the cells of the one before.")
    ] = 1,
    cells: Annotated[
        Cells, typer.Option(case_sensitive=False, help="Simplices are triangles or tetrahedra.")
    ] = Cells.BOX,
    order: Annotated[int, typer.Option(help="1, or 2 for a node on every edge.")] = 1,
    target: Annotated[float, typer.Option(help="The error allowed to the grading and the cut-off.")] = 1e-3,
    form: FormatOption = Format.TABLE,
) -> None:
    """Write the built-in mesh family for another program."""
    from ..comparisons import Table
    from ..meshes import write_meshes
    from ..problems import read_case

    paths = write_meshes(
        read_case(case).problem, out, levels=levels, cells=cells.value, order=order, target=target
    )
    table = Table(("level", "file"), [(level, str(path)) for level, path in enumerate(paths, 1)])
    show(form, table, table.records())
