"""What `biotfem solve` prints."""

from math import isnan
from typing import TYPE_CHECKING, Any

from .options import Format
from .printing import emit, say, show

if TYPE_CHECKING:
    from ..comparisons import SoilPoints
    from ..problems import Case

_FOR_PROGRAMS = (Format.CSV, Format.JSON)


def print_result(result: Any, case: "Case", nodes: "SoilPoints | None", form: Format) -> None:
    """The quantities along x, the soil's fields, or both if the case asks for both."""
    from ..problems.results.display import findings_in, table_of, without_round_off

    data = _data(result, case, nodes)
    tables = [build(data, case) for key, build in (("x", _along_x), ("points", _in_soil)) if key in data]
    if len(tables) > 1 and form in _FOR_PROGRAMS:
        del tables[0]
        data["notes"] += ["CSV holds one table, so the values along x are left out"] * (form is Format.CSV)
    for index, columns in enumerate(tables):
        emit("\n" * index)
        show(form, table_of(columns if form in _FOR_PROGRAMS else without_round_off(columns)), data)
    if form is not Format.JSON:
        jumps = result._jumps(data) if "x" in data else []
        for line in [*(f"note: {note}" for note in [*data["notes"], *jumps]), *findings_in(data)]:
            say(line)


def _data(result: Any, case: "Case", nodes: "SoilPoints | None") -> dict[str, Any]:
    points = nodes.points if nodes else case.soil_points
    if points is None:
        data: dict[str, Any] = result.to_dict(case.points)
    else:
        data = result.to_dict(case.points if case.x or case.y else None, points=points, side=case.side)
    if case.y is not None:
        data |= {"y": case.y, "contact_pressure": result.contact_pressure(case.points[:, None], case.y)}
    if nodes:
        data["notes"] += [
            *nodes.notes,
            *["the file's points replace those of the case"] * bool(case.soil_points),
        ]
        data |= {} if nodes.numbers is None else {"node": nodes.numbers}
    return data


def _along_x(data: dict[str, Any], case: "Case") -> dict[str, Any]:
    names = ["x"] * case.problem.varies_along_x + list(case.problem.quantities)
    across = {f"pressure(y={y:g})": data["contact_pressure"][:, n] for n, y in enumerate(case.y or ())}
    return {name: data[name] for name in names} | across


def _in_soil(data: dict[str, Any], case: "Case") -> dict[str, Any]:
    from ..problems.results.soil_state import components_of

    numbers = {"node": data["node"]} if "node" in data else {}
    places = dict(zip("xyz", data["points"].T, strict=True))
    fields = {name: data[name].tolist() for name in components_of(case.problem)}
    return numbers | places | {name: [None if isnan(v) else v for v in each] for name, each in fields.items()}
