"""All of `biotfem solve`, imports and error estimate included, against one small plain scikit-fem solve."""

import json
from functools import partial
from pathlib import Path

from agreement import speed_up
from figure import Figure
from solid_model import grid_of, solve_with_biotfem, strip_problem
from timing import around, median_of, timed_python
from with_skfem import solve_with_skfem

_CASE = Path(__file__).with_name("rigid_strip.toml")
_COMMAND = ("-m", "biotfem.cli", "solve", _CASE, "--method", "fem")


def measure():
    model = strip_problem(), grid_of(8, 8, 8)
    unknowns = json.loads(timed_python(*_COMMAND, "--format", "json").result)["dofs"]
    jobs = partial(solve_with_skfem, *model), partial(solve_with_biotfem, *model)
    laps = [(*around(*jobs), timed_python(*_COMMAND)) for _ in range(3)]
    plain, ours, command = map(median_of, zip(*laps, strict=True))
    yield speed_up("scikit-fem with `splu`", plain, ours)
    yield Figure(
        "Time of the whole command over that of scikit-fem",
        f"{command} for {unknowns:,} unknowns against {plain} for {plain.result.unknowns:,}",
        command.seconds / plain.seconds,
        at_most=0.25,
    )
