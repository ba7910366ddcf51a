"""Case files: a problem and the points at which to report it."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from typing import Any, Self

from ..beam import Beam
from ..beam_problem import BeamProblem
from ..buckling_problem import BucklingProblem
from ..description import Description, named_kinds
from ..errors import InputError, UnsupportedError
from ..files import PathLike, read_text
from ..foundations import Foundation
from ..limits import MAX_CASE_BYTES, MAX_LOADS
from ..loads.kinds import FROM_TO, BeamLoad, SurfaceLoad
from ..plate import Plate
from ..plate_problem import PlateProblem
from ..points import Array
from ..problem import Problem
from ..results.soil_state import Side, checked_side
from ..soil import Soil
from ..surface_problem import SurfaceProblem
from .misplaced import explaining_misplaced
from .ranges import points_in_range
from .syntax import parse_toml
from .tables import (
    Table,
    build,
    select,
    tables_in,
    to_table,
    with_known_keys,
)

FORMAT_VERSION = 1


@dataclass(frozen=True)
class Case:
    """A problem, with any output points that the case names: `x` along the beam and `y` across it.

    The soil's fields are read at `soil_points`, each (x, y, z), and on this `side` of an interface.
    """

    problem: Problem
    x: tuple[float, ...] | None = None
    y: tuple[float, ...] | None = None
    soil_points: tuple[tuple[float, ...], ...] | None = None
    side: Side = "above"

    @property
    def points(self) -> Array:
        """The output points, or the problem's default range."""
        return self.problem.default_points() if self.x is None else self.problem.checked_points(self.x)

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        """A case from the tables of a case file."""
        with explaining_misplaced(data, _HOMES):
            return cls._from_tables(data)

    @classmethod
    def _from_tables(cls, data: Mapping[str, Any]) -> Self:
        top = with_known_keys(data, ("format_version", "kind", *_TABLES), "")
        version = top.pop("format_version", FORMAT_VERSION)
        if version != FORMAT_VERSION:
            raise InputError("format_version", version, f"use {FORMAT_VERSION}, or upgrade biotfem")
        read_problem, tables = select(top, "kind", _KINDS, "")
        problem, output = read_problem(tables)
        across = (
            _read_points(output, "y", problem.beam.checked_across)
            if isinstance(problem, BeamProblem)
            else None
        )
        along, side = _read_points(output, "x", problem.checked_points), output.get("side", "above")
        return cls(
            problem, along, across, _read_soil_points(output, problem), checked_side(side, "output.side")
        )

    def to_dict(self) -> Table:
        """The tables of a case file that describes this case."""
        tables = to_table(self.problem)
        if "soil" in tables.get("foundation", {}):
            tables["soil"] = tables["foundation"].pop("soil")
        output = {"z": tables.pop("z")} if "z" in tables else {}
        output |= {key: list(points) for key, points in (("x", self.x), ("y", self.y)) if points is not None}
        output |= {"points": list(map(list, self.soil_points))} if self.soil_points else {}
        output |= {"side": self.side} if self.side != "above" else {}
        head = {"format_version": FORMAT_VERSION, "kind": self.problem.kind}
        return head | tables | ({"output": output} if output else {})

    def to_toml(self) -> str:
        """The text of that case file."""
        import tomli_w

        try:
            return tomli_w.dumps(self.to_dict())
        except TypeError:
            raise UnsupportedError(
                "problem", self.problem, "a Python function cannot go into a case file"
            ) from None


def read_case(path: PathLike) -> Case:
    """Read a TOML case file. Raises `InputError` for anything wrong with it."""
    return Case.from_dict(parse_toml(read_text(path, MAX_CASE_BYTES), str(path)))


def _read_points(output: Table, key: str, check: Callable[[Any, str], Array]) -> tuple[float, ...] | None:
    if key not in output:
        return None
    if isinstance(output[key], Mapping):
        return tuple(check(points_in_range(output[key], f"output.{key}"), f"output.{key}").tolist())
    points = output[key] if isinstance(output[key], list | tuple) else [output[key]]
    if not points or any(isinstance(item, bool | list) for item in points):
        raise InputError(f"output.{key}", points, "give a list of numbers or a range, or leave it out")
    return tuple(check(points, f"output.{key}").tolist())


def _read_soil_points(output: Table, problem: Problem) -> tuple[tuple[float, ...], ...] | None:
    if "points" not in output:
        return None
    rows = output["points"]
    is_listed = isinstance(rows, list | tuple) and all(isinstance(row, list | tuple) for row in rows)
    if not is_listed or not rows or any(isinstance(item, bool | list) for row in rows for item in row):
        raise InputError("output.points", rows, "give a list of points, as in [[x, z], …] or [[x, y, z], …]")
    return tuple(map(tuple, problem.checked_soil_points(rows, "output.points").tolist()))


def _read_surface(tables: Table) -> tuple[Problem, Table]:
    tables = with_known_keys(tables, ("loads", "soil", "output"), "")
    output = with_known_keys(tables.get("output", {}), ("x", "z", "points", "side"), "output")
    soil, loads = build(Soil, tables.get("soil"), "soil"), _read_loads(tables.get("loads"), SurfaceLoad)
    return _combine(SurfaceProblem, soil=soil, loads=loads, z=output.get("z")), output


def _read_beam(tables: Table) -> tuple[Problem, Table]:
    tables = with_known_keys(tables, ("loads", "beam", "foundation", "soil", "output"), "")
    output = with_known_keys(tables.get("output", {}), ("x", "y", "points", "side"), "output")
    beam, loads = build(Beam, tables.get("beam"), "beam"), _read_loads(tables.get("loads"), BeamLoad)
    return _combine(BeamProblem, beam=beam, foundation=_read_foundation(tables), loads=loads), output


def _read_plate(tables: Table) -> tuple[Problem, Table]:
    tables = with_known_keys(tables, ("loads", "plate", "foundation", "soil", "output"), "")
    output = with_known_keys(tables.get("output", {}), ("x", "points", "side"), "output")
    plate = build(Plate, tables.get("plate"), "plate")
    loads = _read_loads(tables.get("loads"), SurfaceLoad, "axisymmetric")
    return _combine(PlateProblem, plate=plate, foundation=_read_foundation(tables), loads=loads), output


def _read_buckling(tables: Table) -> tuple[Problem, Table]:
    tables = with_known_keys(tables, ("beam", "foundation", "soil", "output"), "")
    output = with_known_keys(tables.get("output", {}), ("x",), "output")
    beam = build(Beam, tables.get("beam"), "beam")
    return _combine(BucklingProblem, beam=beam, foundation=_read_foundation(tables)), output


def _read_foundation(tables: Table) -> Description:
    kind, table = select(tables.get("foundation"), "type", named_kinds(Foundation), "foundation")
    if any(field.name == "soil" for field in fields(kind)):
        return build(kind, table, "foundation", soil=build(Soil, tables.get("soil"), "soil"))
    if "soil" in tables:
        raise InputError("soil", tables["soil"], "this foundation has no soil; remove the table")
    return build(kind, table, "foundation")


def _read_loads(items: object, family: type[Description], geometry: str = "") -> list[Description]:
    """With a `geometry`, only those of the family that have it are on offer."""
    rows, kinds = tables_in(items, "loads", MAX_LOADS), named_kinds(family)
    if geometry:
        kinds = {name: kind for name, kind in kinds.items() if getattr(kind, "geometry", "") == geometry}
    return [build(*select(row, "type", kinds, path), path) for row, path in rows]


def _combine(kind: Callable[..., Problem], **parts: object) -> Problem:
    """Build the problem, naming keys in errors as the file does."""
    try:
        return kind(**parts)
    except InputError as error:
        key = re.sub(r"(?<=\]\.)(start|end)$", lambda bound: FROM_TO[bound[0]], error.key)
        raise type(error)("output.z" if key == "z" else key, error.value, error.remedy) from None


_HOMES = {
    "beam": [field.name for field in fields(Beam)],
    "foundation": [field.name for kind in named_kinds(Foundation).values() for field in fields(kind)],
    "soil": [field.name for field in fields(Soil)],
    "plate": ["D"],
    "output": ["x", "y", "z", "points", "side"],
}
_TABLES = ("loads", "beam", "plate", "foundation", "soil", "output")
_KINDS = {"surface": _read_surface, "beam": _read_beam, "buckling": _read_buckling, "plate": _read_plate}
