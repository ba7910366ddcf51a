"""What biotfem must know of a program to drive it."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from math import inf
from pathlib import Path
from typing import NamedTuple

from ...problems import InputError, UnsupportedError
from ...problems.errors import choose_from
from ...problems.geometry import Geometry
from ..neutral.model import NeutralModel
from ..reading.nodal import NodalResults


class Element(NamedTuple):
    """`name` is the program's own, and `cell_type` is meshio's."""

    name: str
    cell_type: str
    analysis: Geometry


class Program(ABC):
    """Another finite element program: how to write its model, start it and read its displacements.

    `elements` lists its elements, and the first for each analysis is the default. Its model is a file
    that ends in `suffix`, and its results one of the same stem that ends in `results_suffix`. A model's
    nodes are numbered from 1 in both.
    """

    title: str
    elements: tuple[Element, ...]
    suffix: str
    results_suffix: str
    runs_beside_model = True  # or else in the caller's folder
    says_what_it_solves = True  # by its `elements`
    takes_general_beams = False  # whether `text` writes every field of a `NeutralBeam`

    @abstractmethod
    def text(self, model: NeutralModel, element: Element, heading: Sequence[str]) -> str:
        """The model's file. Each line of `heading` is plain text, for a comment."""

    @abstractmethod
    def words(self, model_file: Path) -> list[str]:
        """The command that solves it. Raises `InputError` if the program is not installed."""

    @abstractmethod
    def read(self, results_file: Path, model: NeutralModel) -> NodalResults:
        """The displacements of at least the `model.output_nodes`."""

    def digits(self, results: NodalResults) -> float:
        """How many significant digits the displacements have."""
        return results.digits

    def version(self, log: str) -> str | None:
        """From what a run printed."""
        return None

    def complaint(self, log: str) -> str | None:
        """An error that a run printed although its exit status was 0."""
        return None

    def facts(self) -> dict[str, str]:
        """What a report must say of it, besides its name and version."""
        return {}

    def notes(self, model: NeutralModel) -> list[str]:
        """What is changed in putting it to the program, or by the program. For its file and the report."""
        return []

    def floor(self, model: NeutralModel) -> float:
        """The relative error of any approximation in how this model is put to the program."""
        return 0.0

    def check(self, model: NeutralModel) -> None:
        """Raise `UnsupportedError` for a model that the program cannot solve."""
        if any(material.is_incompressible for material in model.materials):
            remedy = (
                f"{self.title} has no elements for incompressible soil; use 0.499, with ones that do not lock"
            )
            raise UnsupportedError("nu", 0.5, remedy)
        if (beam := model.beam) and inf in beam.stiffnesses and beam.shear_stiffness < inf:
            remedy = f"{self.title} has no beam that shears but does not bend; give a finite EI"
            raise UnsupportedError("EI", inf, remedy)

    def named(self, name: object) -> list[Element]:
        """Those that the program calls so; or else, for each analysis, the first with these cells."""
        word = name.strip().lower() if isinstance(name, str) else None
        own = [each for each in self.elements if each.name.lower() == word]
        firsts = {each.analysis: each for each in self.elements[::-1] if each.cell_type == word}
        return own or list(firsts.values())[::-1]

    def element(self, name: object, analysis: Geometry) -> Element:
        """With no name, the first for this analysis."""
        fitting = [each for each in self.elements if each.analysis == analysis]
        if not fitting:
            remedy = (
                "use a --window of six numbers, which is a solid"
                if analysis == "axisymmetric"
                else "choose another"
            )
            raise UnsupportedError("program", self.title, f"it has no {analysis} elements; {remedy}")
        for each in fitting if name is None else self.named(name):
            if each.analysis == analysis:
                return each
        names = [each.name for each in fitting]
        remedy = choose_from(name, names)
        if self.named(name):
            remedy = f"it is not for this model ({analysis}); choose from {', '.join(names)}"
        raise InputError("element", name, remedy)
