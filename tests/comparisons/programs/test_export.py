"""Exported models: run by the real programs and brought back to `check`, or refused with the reason."""

import json
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from general_beams import JOINTED, RIGID_STRIP

from biotfem.comparisons import check, converge, export
from biotfem.problems import (
    Beam,
    BeamProblem,
    BucklingProblem,
    CircleLoad,
    Couple,
    DistributedLoad,
    InputError,
    Layer,
    LineLoad,
    LineStiffness,
    Pasternak,
    PointLoad,
    RectangleLoad,
    Soil,
    StripLoad,
    Support,
    SurfaceProblem,
    UnsupportedError,
    Vlasov,
    Winkler,
    read_case,
)
from cases import EXAMPLES, MIXED_LOADS, on_half_space, on_wall

STRIP = read_case(EXAMPLES / "strip.toml").problem
LAYERS = Soil(layers=[Layer(1.0, 5e4, 0.2), Layer(2.0, 2e4, 0.35)], base="rough")
SPRINGS = BeamProblem(Beam(2.0, 1.5, start=-3.0, end=4.0), Winkler(3.0), MIXED_LOADS)
# The tolerance is a few times the error of the level, and far below that of any wrong sign, axis or share.
ROUND_TRIPS = {
    "strips": (SurfaceProblem(LAYERS, [StripLoad(10.0, 4.0, 6.0), LineLoad(5.0, 8.0)]), 1, 1e-2),
    "circle": (SurfaceProblem(LAYERS, [CircleLoad(10.0, 1.0, at=3.0), PointLoad(2.0, 3.0)]), 1, 2e-2),
    "rectangle": (SurfaceProblem(STRIP.soil, [RectangleLoad(1e5, 2.0, 4.0, -1.5, 1.5)]), 0, 5e-2),
    "springs": (SPRINGS, 1, 1e-3),
    "wall": (on_wall(MIXED_LOADS, "slippery"), 1, 3e-3),
    "half-space": (on_half_space([PointLoad(1.0), Couple(0.5)], "rough", depth=2.0), 0, 0.1),
    "jointed": (JOINTED, 0, 1e-4),
    "rigid strip": (RIGID_STRIP, 0, 2e-2),
}


def on_springs(**changes):
    return replace(SPRINGS, beam=replace(SPRINGS.beam, **changes))


def run(*words, cwd):
    done = subprocess.run(words, cwd=cwd, capture_output=True, text=True, timeout=300)
    assert (done.returncode, "ERROR" in done.stdout) == (0, False), done.stdout + done.stderr


@pytest.mark.calculix
@pytest.mark.parametrize("name", ROUND_TRIPS)
def test_calculix_solves_the_deck_and_check_needs_no_flags(tmp_path, name):
    problem, halvings, tol = ROUND_TRIPS[name]
    (deck,) = export(problem, "calculix", tmp_path, levels=[halvings])
    run("ccx", "-i", deck.stem, cwd=tmp_path)
    for suffix, mesh in ((".frd", None), (".dat", deck)):
        outcome = check(problem, deck.with_suffix(suffix), mesh=mesh, tol=tol)
        assert outcome.passed, outcome.verdict


@pytest.mark.opensees
@pytest.mark.parametrize("name", [name for name in ROUND_TRIPS if name != "circle"])
def test_opensees_solves_the_script_and_check_needs_no_flags(tmp_path, name):
    problem, halvings, tol = ROUND_TRIPS[name]
    (script,) = export(problem, "opensees", tmp_path / "my models", levels=[halvings])
    run(sys.executable, script, cwd=tmp_path)
    outcome = check(problem, script.with_suffix(".xml"), tol=tol)
    assert outcome.passed, outcome.verdict


@pytest.mark.calculix
def test_a_window_comes_back_with_its_order_until_its_deck_is_edited(tmp_path):
    decks = export(STRIP, "calculix", tmp_path, element="CPE4", levels=3, window=[-0.5, 0.5, 0, 1.5])

    def judged():
        for deck in decks:
            run("ccx", "-i", deck.stem, cwd=tmp_path)
        results = [deck.with_suffix(".dat") for deck in decks]
        return check(STRIP, results, mesh=decks, quantity="displacement", order=2, tol=1e-2)

    assert judged().passed
    for deck in decks:
        deck.write_text(deck.read_text().replace("20000000.0, 0.3\n", "20000000.0, 0.31\n"))
    assert not judged().passed


def test_a_table_in_the_order_of_the_nodes_comes_back_with_its_model(command, tmp_path):
    assert command("export", EXAMPLES / "strip.toml", "--program", "json", "--levels", 2).status == 0
    run(sys.executable, EXAMPLES / "command_solver.py", "models/model-2.json", "2.csv", cwd=tmp_path)
    arguments = "check", EXAMPLES / "strip.toml", "2.csv", "--tol", 2e-2, "--mesh"
    assert command(*arguments, "models/model-2.json").status == 0
    other = command(*arguments, "models/model-1.json")
    assert (other.status, "a row for each" in other.err) == (2, True)
    table = tmp_path / "2.csv"
    table.write_text("id," + table.read_text().replace("\n", "\n7,").removesuffix("7,"))
    assert "--column node=HEADING" in command(*arguments, "models/model-2.json").err


@pytest.mark.parametrize("change", [{"cell_type": None}, {"cell_type": "TRI"}, {"cells": [[0, 1, 10**6]]}])
def test_a_spoilt_model_is_refused_as_a_mesh(tmp_path, change):
    (path,) = export(STRIP, "json", tmp_path, levels=1)
    path.write_text(json.dumps(json.loads(path.read_text()) | change, sort_keys=True))
    (tmp_path / "results.csv").write_text("ux,uy\n0,0\n")
    with pytest.raises(InputError, match="no nodes and cells"):
        check(STRIP, tmp_path / "results.csv", mesh=path)


@pytest.mark.parametrize("seed", range(8))
def test_a_beam_gets_the_force_and_the_moment_of_its_loads_wherever_they_lie(tmp_path, seed):
    random = np.random.default_rng(seed)
    at = np.sort(np.r_[random.uniform(-3, 3.9, 2), random.uniform(0, 0.05, 3)])
    loads = [PointLoad(1.0, at[0]), PointLoad(2.0, at[2]), Couple(0.5, at[3])]
    problem = replace(SPRINGS, loads=[*loads, DistributedLoad(3.0, at[1], at[4], end_intensity=-1.0)])
    model = json.loads(export(problem, "json", tmp_path, levels=1)[0].read_text())
    nodes, _, forces = np.transpose(model["forces"])
    moment = forces @ np.array(model["nodes"])[nodes.astype(int), 0]
    moment += sum(size for _, size in model["beam"]["couples"])
    assert (-forces.sum(), -moment) == pytest.approx(problem.loading.resultant(0.0, problem.limits))


@pytest.mark.parametrize(
    ("problem", "total"),
    [
        (ROUND_TRIPS["strips"][0], 25.0),
        (ROUND_TRIPS["circle"][0], 10 * np.pi + 2),  # on whole rings
        (ROUND_TRIPS["rectangle"][0], 6e5 / 4),  # a quarter
        (SurfaceProblem(LAYERS, [PointLoad(3.0), RectangleLoad(2.0, 1.0, 2.0, 1.0, 3.0)]), 7.0),
        (on_wall([DistributedLoad(1.0, 0.0, 2.0, end_intensity=4.0)]), 5.0 / 2),  # per unit width
        (on_half_space(), 1 / 4),
        (on_half_space([PointLoad(1.0, -2.0), PointLoad(1.0, 2.0), DistributedLoad(1.0, -1.0, 1.0)]), 4 / 4),
    ],
)
def test_the_forces_add_up_to_the_load(tmp_path, problem, total):
    model = json.loads(export(problem, "json", tmp_path, levels=1)[0].read_text())
    _, axes, values = np.transpose(model["forces"])
    assert set(axes) == {len(model["nodes"][0]) - 1}
    assert values.sum() == pytest.approx(-total, rel=1e-12)
    assert model["format_version"] == 1


@pytest.mark.parametrize(
    ("problem", "program", "reason"),
    [
        (replace(SPRINGS, beam=replace(SPRINGS.beam, axial_force=0.1)), "json", "beam.axial_force"),
        (replace(SPRINGS, foundation=Winkler(3.0, tension=False)), "json", "cannot lift off"),
        (replace(SPRINGS, foundation=Pasternak(3.0, 1.0)), "json", "no shear layer"),
        (replace(SPRINGS, foundation=Vlasov(STRIP.soil)), "json", "no shear layer"),
        (on_springs(EI=np.inf, shear_stiffness=1.0), "opensees", "shears but does not bend"),
        (on_springs(EI=np.inf, supports=[Support(1.0, settlement=0.1)]), "calculix", "use OpenSees"),
        (on_springs(hinges=[0.3], supports=[Support(0.1 + 0.2, "clamped")]), "json", "all but meets"),
        (BeamProblem(Beam(1.0, 1.0), LineStiffness(lambda k: 1 + k), [PointLoad(1.0)]), "json", "function"),
        (on_half_space(contact="average"), "json", "use rigid"),
        (BucklingProblem(Beam(1.0, 1.0), Winkler(1.0)), "json", "static"),
        (replace(STRIP, soil=Soil(1.0, 0.5, depth=1.0, base="rough")), "calculix", "incompressible"),
        (replace(STRIP, soil=Soil(1.0, 0.5)), "opensees", "incompressible"),
        (ROUND_TRIPS["circle"][0], "opensees", "no axisymmetric elements"),
        (SurfaceProblem(LAYERS, [CircleLoad(1.0, 1.0), CircleLoad(1.0, 1.0, at=3.0)]), "json", "round edge"),
        (
            replace(STRIP, soil=Soil(layers=[Layer(1.0, 1.0, 0.3, interface_stiffness=2.0)], base="rough")),
            "json",
            r"layers\[0\].interface_stiffness",
        ),
    ],
)
def test_what_cannot_be_modelled_is_refused_and_nothing_is_written(tmp_path, problem, program, reason):
    with pytest.raises(UnsupportedError, match=reason):
        export(problem, program, tmp_path / "models")
    assert not any(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"program": "calculux"}, "did you mean 'calculix'"),
        ({"element": "CPE88"}, "did you mean 'CPE8'"),
        ({"element": "CAX8"}, "not for this model"),
        ({"levels": 0}, "at least one"),
        ({"levels": 9}, "ask for fewer"),
        ({"quantity": "pressure"}, "judged by its displacements"),
    ],
)
def test_bad_choices_are_explained(tmp_path, options, message):
    with pytest.raises(InputError, match=message):
        export(STRIP, out=tmp_path, **{"program": "calculix"} | options)


@pytest.mark.parametrize(
    "program", [pytest.param(name, marks=getattr(pytest.mark, name)) for name in ("calculix", "opensees")]
)
def test_a_label_stays_text(tmp_path, program):
    label = "é\n*END STEP\rraise SystemExit(3)\x0c coding: rot13 \u2028" + "*INCLUDE, INPUT=none " * 99
    (path,) = export(SPRINGS, program, tmp_path, levels=[1], label=label)
    run(*(["ccx", "-i", path.stem] if program == "calculix" else [sys.executable, path]), cwd=tmp_path)
    assert check(SPRINGS, path.with_suffix(".frd" if program == "calculix" else ".xml")).passed


def test_edited_models_and_their_results_are_not_replaced(tmp_path):
    for _ in range(2):
        (deck,) = export(STRIP, "calculix", tmp_path, levels=1)
    deck.with_suffix(".dat").write_text("results")
    assert export(STRIP, "calculix", tmp_path, levels=1) == [deck]
    with pytest.raises(InputError, match="results of another"):
        export(SPRINGS, "calculix", tmp_path, levels=1)
    deck.with_suffix(".dat").unlink()
    deck.write_text(edited := deck.read_text() + "** mine\n")
    with pytest.raises(InputError, match="edited since"):
        export(STRIP, "calculix", tmp_path, levels=1)
    assert deck.read_text() == edited


@pytest.mark.calculix
def test_a_mesh_of_the_users_is_not_swapped_for_ours():
    with pytest.raises(InputError, match="mesh: a program is given models of our making"):
        converge(STRIP, program="calculix", mesh="soil.msh")
