"""One model through a program: into a fresh folder, run, and read back."""

import shutil
import tempfile
from collections.abc import Sequence
from contextlib import ExitStack
from importlib import metadata
from math import log10
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...meshes.files.contents import in_space
from ...problems import InputError, UnsupportedError
from ...problems.files import SIGNATURE
from ...problems.points import Array
from ..neutral.beams import round_off
from ..neutral.json_file import format_version
from ..neutral.model import NeutralModel
from ..reading.nodal import NodalResults
from .process import LOG, ProgramError, as_one_line, run
from .program import Element, Program

TIMEOUT = 600.0  # seconds, for each run
_LOG_BYTES, _LINE = 2**20, 120


class Answer(NamedTuple):
    """`displacement` is by [node, axis], and NaN where the program was not asked for it.

    `digits` is how many are significant, given how it was printed and how the model was put to it.
    """

    model: NeutralModel
    displacement: Array
    digits: float

    def as_results(self) -> NodalResults:
        """As if read from a file that had the model's own coordinates."""
        model, nodes = self.model, self.model.output_nodes
        points, values = in_space(model.nodes[nodes]), in_space(self.displacement[nodes])
        return NodalResults(points, nodes + 1, values, round(self.digits))


def model_text(program: Program, model: NeutralModel, element: Element, about: Sequence[str] = ()) -> str:
    """No label can break out of its comment, or past the length of line that an old program reads."""
    program.check(model)
    if model.beam and model.beam.is_general and not program.takes_general_beams:
        remedy = (
            "its driver writes no hinges, sections, rigid parts, shear or rotational springs; choose another"
        )
        raise UnsupportedError("program", program.title, remedy)
    axes = "x is the radius" if model.analysis == "axisymmetric" else "x runs along the surface"
    axes += f", and {'xyz'[model.dimension - 1]} points up"
    heading = [
        f"A model {SIGNATURE} {metadata.version('biotfem')} (format {format_version(model)}).",
        f"{model.analysis.capitalize()}, with {element.name}; {axes}.",
        *about,  # not sooner, as Python reads an encoding from a comment on its first two lines
        *model.notes,
        *(f"Note: {note}." for note in program.notes(model)),
    ]
    lines = (as_one_line(line).encode("ascii", "backslashreplace").decode() for line in heading)
    return program.text(
        model, element, [line[at : at + _LINE] for line in lines for at in range(0, len(line), _LINE)]
    )


class Runner:
    """Runs one program. It remembers the version that it met, and every run that failed."""

    def __init__(self, program: Program, timeout: float | None = None) -> None:
        seconds = TIMEOUT if timeout is None else timeout
        if not isinstance(seconds, int | float) or not 0 < seconds <= 1e7:
            raise InputError("timeout", timeout, "use a positive number of seconds, up to 1e7")
        program.words(Path(f"model{program.suffix}"))  # to learn now that it is missing
        self.program: Program = program
        self._timeout: float = float(seconds)
        self.version: str | None = None
        self.failures: list[ProgramError] = []

    def facts(self) -> dict[str, str | None]:
        return {"name": self.program.title, "version": self.version, **self.program.facts()}

    def solve(self, model: NeutralModel, element: Element) -> Answer:
        """The folder is new, so nothing in it is stale. It is kept only if the program fails."""
        text = model_text(self.program, model, element)
        with ExitStack() as tidying:
            folder = Path(tempfile.mkdtemp(prefix="biotfem-run-"))
            tidying.callback(shutil.rmtree, folder, ignore_errors=True)
            file = folder / f"model{self.program.suffix}"
            file.write_text(text, encoding="ascii", newline="\n")
            try:
                return self._answer(file, model)
            except ProgramError as failure:
                tidying.pop_all()
                self.failures.append(failure)
                raise

    def _answer(self, file: Path, model: NeutralModel) -> Answer:
        program, folder = self.program, file.parent
        trouble = run(
            program.words(file), folder / LOG, self._timeout, folder if program.runs_beside_model else None
        )
        log, results_file = _start_of(folder / LOG), file.with_suffix(program.results_suffix)
        self.version = program.version(log) or self.version
        if complaint := program.complaint(log):
            trouble = f"{trouble or 'failed'}: {' '.join(as_one_line(complaint).split())}"
        if not trouble and not (results_file.is_file() and results_file.stat().st_size):
            trouble = f"ended without writing any results to {results_file.name}"
        if trouble:
            raise ProgramError(f"{program.title} {trouble}", folder)
        try:
            results = program.read(results_file, model)
            rows = results.rows(model.output_nodes + 1)
        except InputError as cause:
            raise ProgramError(
                f"{program.title} wrote results that cannot be used: {cause}", folder
            ) from None
        displacement = np.full(model.nodes.shape, np.nan)
        displacement[model.output_nodes] = results.displacement[rows, : model.dimension]
        rounding = 5 * 10.0 ** -program.digits(results) + program.floor(model) + round_off(model)
        return Answer(model, displacement, max(1.0, log10(5 / rounding)))


def _start_of(log: Path) -> str:
    try:
        with log.open("rb") as file:
            return file.read(_LOG_BYTES).decode(errors="replace")
    except OSError:  # the program has removed it
        return ""
