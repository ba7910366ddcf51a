"""`read_points`: the nodes of a user's mesh or the rows of a table, as points in the soil."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from ...meshes.boundaries import BOUNDARY_NAMES
from ...meshes.files.contents import Cells, Indices, MeshFile
from ...meshes.files.formats import is_mesh_file, read_contents
from ...problems import InputError, Problem
from ...problems.files import PathLike
from ...problems.geometry import PLANE
from ...problems.points import Array
from .header import Wanted, headings_given
from .nodal.formats import is_nodal
from .reader import read_table

_NAMES = ("x", "y", "z", "height")
_PRINTED = 5e-6  # the share of a coordinate that printing it to six digits can lose


@dataclass(frozen=True, eq=False)
class SoilPoints:
    """Rows of x, y and the depth z, in the file's order. `notes` say how they were read.

    A mesh also gives its `cells`, and its own `numbers` for the nodes if it has any. No output may
    replace the `source`.
    """

    points: Array
    numbers: Indices | None = None
    cells: Sequence[Cells] = field(default=(), repr=False)
    notes: Sequence[str] = ()
    source: Path | None = None


def read_points(
    problem: Problem,
    path: PathLike,
    *,
    columns: Mapping[str, str | int] | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
) -> SoilPoints:
    """Where a user's file has its points, ready for a result's `at`.

    A mesh has its last axis up, and x is the radius in axisymmetry. A table has the columns `x`, any `y`,
    and either the depth `z` or the `height` above the surface; `columns` maps those to its own headings.
    """
    problem.checked_soil_points(np.empty((0, 3)), str(path))
    if not is_mesh_file(path):
        if is_nodal(path):
            raise InputError("file", str(path), "these are results; give their mesh, such as the .inp file")
        wanted = Wanted("x", ("z", "height", "y"), headings_given(columns, _NAMES))
        found = _from_table(problem, path, wanted, decimal, sheet)
    elif columns or decimal or sheet:
        raise InputError(
            "file", str(path), "this is a mesh, so it has no columns, decimal mark or sheet to choose"
        )
    else:
        found = _from_mesh(problem, str(path), read_contents(path))
    return replace(found, source=Path(path).absolute())


def _from_table(
    problem: Problem, path: PathLike, wanted: Wanted, decimal: str | None, sheet: str | None
) -> SoilPoints:
    table = read_table(path, wanted, decimal, sheet)
    given = table.numbers
    if ("z" in given) == ("height" in given):
        remedy = "give one column for the depth z, or for the height; if y points up, use --column height=y"
        raise InputError(f"{table.source}, columns", list(given), remedy)
    depths = given["z"] if "z" in given else -given["height"]
    points = np.column_stack([given["x"], given.get("y", np.zeros(len(depths))), depths])
    points, moves = _in_soil(problem, points, table.where, is_mesh=False)
    return SoilPoints(points, notes=[*table.notes, *moves])


def _from_mesh(problem: Problem, name: str, mesh: MeshFile) -> SoilPoints:
    dimension = max((block.dimension for block in mesh.blocks if len(block.nodes)), default=0)
    if dimension < 2:
        raise InputError("mesh", name, "it has no cells of soil; give its nodes as a table instead")
    soil = [block for block in mesh.blocks if len(block.nodes) and block.dimension == dimension]
    kept = np.unique(np.concatenate([block.nodes.ravel() for block in soil]))
    points, notes = _in_soil_axes(problem, name, mesh, kept, dimension)
    if left_out := len(mesh.points) - len(kept):
        notes.append(f"nodes left out, as they are in no cell of soil: {left_out:,}")
    numbers = kept if mesh.numbers is None else mesh.numbers[kept]
    points, moves = _in_soil(problem, points, lambda row: f"{name}, node {numbers[row]}", is_mesh=True)
    cells = [Cells(block.kind, np.searchsorted(kept, block.nodes)) for block in soil]
    return SoilPoints(points, numbers, cells, [*mesh.notes, *notes, *moves])


def _in_soil_axes(
    problem: Problem, name: str, mesh: MeshFile, kept: Indices, dimension: int
) -> tuple[Array, list[str]]:
    spans = np.ptp(mesh.points[kept], axis=0)
    axes = np.flatnonzero(spans > 1e-13 * spans.max()).tolist()
    if len(axes) != dimension or axes[0] != 0:
        raise InputError("mesh", name, "it must lie along x, and in a coordinate plane unless it is solid")
    up, sign, surface = _upward(problem, mesh, kept, axes)
    across = [axis for axis in axes if axis not in (0, up)]
    nodes = mesh.points[kept]
    points = np.column_stack([nodes[:, 0], nodes[:, across].sum(axis=1), sign * (surface - nodes[:, up])])
    notes = [f"the mesh's {'-' * (sign < 0)}{'xyz'[up]} is taken as up, with the surface at {surface:.12g}"]
    if (
        dimension == 2
        and problem.axis
        and abs(points[:, 0].min() - problem.axis) > _PRINTED * abs(problem.axis)
    ):
        points[:, 0] += problem.axis
        notes.append(f"the mesh's x is taken as the radius from x = {problem.axis:g}")
    if dimension == 2 and problem.geometry not in (*PLANE, "axisymmetric"):
        notes.append("the mesh is plane, so it is taken as the section y = 0")
    return points, notes


def _upward(problem: Problem, mesh: MeshFile, kept: Indices, axes: list[int]) -> tuple[int, float, float]:
    """The upward axis, its sign, and the surface's coordinate on it. A mesh below zero may be a window."""
    nodes = mesh.points[kept]
    named = [each for name, each in mesh.node_sets.items() if name.lower() in BOUNDARY_NAMES["surface"]]
    for name, blocks in mesh.cell_sets.items():
        named += [block.nodes.ravel() for block in blocks if name.lower() in BOUNDARY_NAMES["surface"]]
    on_surface = mesh.points[np.intersect1d(kept, np.concatenate([np.empty(0, dtype=int), *named]))]
    for axis in reversed(axes[1:]) if len(on_surface) else ():
        if np.ptp(on_surface[:, axis]) <= 1e-9 * np.ptp(nodes[:, axis]):
            level = float(on_surface[0, axis])
            return axis, float(np.sign(level - nodes[:, axis].mean())), level
    heights, profile = nodes[:, axes[-1]], problem.profile
    assert profile
    is_whole_layer = profile.on_rigid_base and np.isclose(
        np.ptp(heights), profile.depth, rtol=_PRINTED, atol=0
    )
    return axes[-1], 1.0, float(heights.max() if heights.max() > 0 or is_whole_layer else 0.0)


def _in_soil(
    problem: Problem, points: Array, where: Callable[[int], str], is_mesh: bool
) -> tuple[Array, list[str]]:
    """Printing may have put a mesh's nodes off an interface, or any point into the base.

    A table's point beside an interface stays there, as that is how people choose a layer.
    """
    profile, depths = problem.profile, points[:, 2].copy()
    assert profile
    for level in profile.interfaces:
        is_near = np.abs(depths - level) <= _PRINTED * level
        is_in_base = (depths > level) & (profile.on_rigid_base and level == profile.depth)
        points[is_near & (is_in_base | (is_mesh and level not in depths)), 2] = level
    moved = np.count_nonzero(np.abs(points[:, 2] - depths) > 1e-12 * np.abs(depths))
    notes = [f"points moved onto an interface or the base, which they miss in the sixth digit: {moved:,}"]
    try:
        return problem.checked_soil_points(points), notes if moved else []
    except InputError as error:
        if error.value not in (rows := points.tolist()):
            raise
        raise InputError(f"{where(rows.index(error.value))}, x, y and z", error.value, error.remedy) from None
