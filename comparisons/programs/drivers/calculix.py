"""CalculiX, through its input deck and the displacements that it prints."""

import os
import re
import shutil
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import cos, floor, log10, radians, tan
from pathlib import Path

import numpy as np

from ....meshes.files.abaqus.writing import wrapped
from ....problems import InputError
from ....problems.geometry import PLANE, Geometry
from ...neutral.beams import BEAM_CELL
from ...neutral.materials import Material
from ...neutral.model import NeutralModel
from ...reading.nodal import NodalResults, read_nodal
from ..program import Element, Program
from ._calculix_beam import BeamCards
from ._calculix_rows import row

_FAMILIES: dict[Geometry, str] = {"plane strain": "CPE", "plane stress": "CPS", "axisymmetric": "CAX"}
_FLAT = {"8": "quad8", "8R": "quad8", "6": "triangle6", "4": "quad", "4R": "quad", "3": "triangle"}
_SOLID = {"20": "hexahedron20", "20R": "hexahedron20", "10": "tetra10"}
_SOLID |= {"8": "hexahedron", "8I": "hexahedron", "8R": "hexahedron", "4": "tetra"}
_HALF_WEDGE, _WEDGE_FLOOR = radians(1), 2e-5  # a flat wedge also shears a little, which a ring does not
_BEAM_FLOOR = 1e-5  # what is left of the error of a beam made of bricks


class CalculiX(Program):
    title, suffix, results_suffix = "CalculiX", ".inp", ".dat"
    takes_general_beams = True
    elements = (
        *(Element(stem + end, cell, kind) for kind, stem in _FAMILIES.items() for end, cell in _FLAT.items()),
        *(Element(f"C3D{end}", cell, "solid") for end, cell in _SOLID.items()),
        Element("B32R", BEAM_CELL, "springs"),
    )

    def text(self, model: NeutralModel, element: Element, heading: Sequence[str]) -> str:
        posed = _widened(model) if _has_flat_wedges(model) else model
        lines = [*(f"** {line}" for line in heading), *_deck(posed, element)]
        return "\n".join(lines) + "\n"

    def words(self, model_file: Path) -> list[str]:
        name = os.environ.get("BIOTFEM_CALCULIX") or "ccx"
        if not (path := shutil.which(name)):
            remedy = "install it (Debian's package is calculix-ccx), or set BIOTFEM_CALCULIX to its path"
            raise InputError("program", "calculix", f"{name} is not found; {remedy}")
        return [str(Path(path).absolute()), "-i", model_file.stem]

    def read(self, results_file: Path, model: NeutralModel) -> NodalResults:
        results = read_nodal(results_file, results_file.with_suffix(self.suffix))
        if _has_flat_wedges(model):
            return replace(results, displacement=results.displacement * [cos(_HALF_WEDGE), 1, 1])
        return results

    def notes(self, model: NeutralModel) -> list[str]:
        widened = "radii are divided by cos 1°, as CalculiX solves the chord of a 2° wedge with linear cells"
        slab = (
            "CalculiX solves plane stress as a slab whose thickness cannot jump between layers, "
            "as it should; expect order 1 in the end"
        )
        is_layered_slab = model.analysis == "plane stress" and np.ptp(model.cell_material) > 0
        return [widened] * _has_flat_wedges(model) + [slab] * bool(is_layered_slab)

    def version(self, log: str) -> str | None:
        return found[1] if (found := re.search(r"CalculiX Version ([\w.]+)", log)) else None

    def complaint(self, log: str) -> str | None:
        return found[0] if (found := re.search(r"\*ERROR.*", log)) else None

    def floor(self, model: NeutralModel) -> float:
        return _BEAM_FLOOR if model.beam else _WEDGE_FLOOR * _has_flat_wedges(model)


def _has_flat_wedges(model: NeutralModel) -> bool:
    return model.analysis == "axisymmetric" and model.cell_type in ("triangle", "quad")


def _widened(model: NeutralModel) -> NeutralModel:
    """So that the chords lie where the nodes should. Otherwise the error levels off at about 1e-5."""
    stretch, ring = [1 / cos(_HALF_WEDGE), 1.0], tan(_HALF_WEDGE) / _HALF_WEDGE
    return replace(
        model,
        nodes=model.nodes * stretch,
        forces=[each._replace(value=each.value * ring) for each in model.forces],
        prescribed=[each._replace(value=each.value * stretch[each.axis]) for each in model.prescribed],
    )


def _deck(model: NeutralModel, element: Element) -> Iterator[str]:
    thickness = _thickness(model)
    if thickness != 1:
        yield f"** CalculiX solves a slab, here {thickness:g} thick. Forces and stiffnesses are times that."
    yield "*NODE, NSET=nodes"
    yield from (row(number, *point) for number, point in enumerate(model.nodes.tolist(), start=1))
    for index in np.unique(model.cell_material).tolist():
        name = f"layer-{index + 1}"
        yield f"*ELEMENT, TYPE={element.name}, ELSET={name}"
        for cell in np.flatnonzero(model.cell_material == index).tolist():
            yield ",\n".join(wrapped([cell + 1, *(model.cells[cell] + 1).tolist()]))
        yield from (f"*MATERIAL, NAME={name}", *_elastic(model, index))
        yield f"*SOLID SECTION, ELSET={name}, MATERIAL={name}"
        yield from [row(thickness)] * (model.analysis in PLANE)
    beam = BeamCards(model, model.beam, thickness) if model.beam else None
    if beam:
        yield from beam.definition()
    if _is_graded(model):
        yield "** The temperature is the depth, on which the moduli depend. Nothing expands with it."
        yield from ("*INITIAL CONDITIONS, TYPE=TEMPERATURE", *_depths(model))
    yield from _step(model, beam, thickness)


def _elastic(model: NeutralModel, index: int) -> Iterator[str]:
    material = model.materials[index]
    if isinstance(material, Material):
        yield from ("*ELASTIC", row(*material))
        return
    yield "*ELASTIC, TYPE=ENGINEERING CONSTANTS"
    heights = model.nodes[model.cells[model.cell_material == index], -1]
    for height in (float(heights.max()), float(heights.min()))[: 2 if material.growth else 1]:
        *first, last = material.orthotropic(model.dimension, height)
        yield from (row(*first), row(last, 0.0 - height))


def _is_graded(model: NeutralModel) -> bool:
    return any(not isinstance(each, Material) and each.growth for each in model.materials)


def _depths(model: NeutralModel) -> Iterator[str]:
    return (row(number, 0.0 - height) for number, height in enumerate(model.nodes[:, -1].tolist(), start=1))


def _thickness(model: NeutralModel) -> float:
    """Thin against the smallest cell in plane stress, but never so thin that the largest is lost."""
    if model.analysis not in PLANE:
        return 1.0
    extents = np.ptp(model.nodes[model.cells], axis=1)
    thin = max(extents.min() / 100, min(extents.min(), extents.max() / 1e6))
    return 1.0 if model.analysis == "plane strain" and 1e-5 < thin < 10 else 10.0 ** floor(log10(thin))


def _step(model: NeutralModel, beam: BeamCards | None, thickness: float) -> Iterator[str]:
    held = [(node + 1, axis + 1, axis + 1, value) for node, axis, value in model.prescribed]
    loads = [(node + 1, axis + 1, value * thickness) for node, axis, value in model.forces]
    yield from ("*STEP", "*STATIC", "*BOUNDARY", *(row(*each) for each in held))
    if beam:
        yield from beam.supports()
        loads += beam.couples()
    if _is_graded(model):
        yield from ("*TEMPERATURE", *_depths(model))
    if loads:
        yield from ("*CLOAD", *(row(*each) for each in loads))
    yield from (f"*NODE PRINT, NSET={'beam' if beam else 'nodes'}", "U", "*NODE FILE, OUTPUT=2D", "U")
    yield from ("*EL FILE", "S", "*END STEP")


PROGRAM = CalculiX()
