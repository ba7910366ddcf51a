"""CalculiX and OpenSees themselves, driven by `converge` and `verify`. Orders are the textbook's, p + 1."""

import json
import shutil
import sys
from dataclasses import replace
from functools import cache
from math import inf

import pytest
from general_beams import GENERAL_BEAMS, HALVED, JOINTED

from biotfem import analytic
from biotfem.comparisons import ProgramError, assert_converges, converge, list_studies
from biotfem.comparisons.programs.choosing import chosen_program
from biotfem.comparisons.programs.drivers.opensees import OpenSees
from biotfem.comparisons.programs.levels import levels_for
from biotfem.comparisons.programs.solving import Runner, model_text
from biotfem.problems import (
    Beam,
    BeamProblem,
    CircleLoad,
    Couple,
    DistributedLoad,
    Layer,
    PointLoad,
    Soil,
    SurfaceProblem,
    Wall,
    Winkler,
    read_case,
)
from cases import EXAMPLES, MIXED_LOADS, on_wall

CASE = EXAMPLES / "strip.toml"
STRIP = read_case(CASE).problem
PROGRAMS = [pytest.param(name, marks=getattr(pytest.mark, name)) for name in ("calculix", "opensees")]
solved = cache(analytic.solve)


@pytest.fixture
def each_model_once(monkeypatch):
    """For studies that differ only in how the same runs are judged."""
    answers, solve = {}, Runner.solve

    def once(runner, model, element):
        if (text := model_text(runner.program, model, element)) not in answers:
            answers[text] = solve(runner, model, element)
        return answers[text]

    monkeypatch.setattr(Runner, "solve", once)


@pytest.fixture
def edit_decks(tmp_path, monkeypatch):
    """Has every deck edited on its way to the real CalculiX."""

    def edit(old, new):
        script = tmp_path / "edited ccx"
        script.write_text(
            f"#!{sys.executable} -S\nimport os, sys\ntext = open(sys.argv[2] + '.inp').read()\n"
            f"assert {old!r} in text\nwith open(sys.argv[2] + '.inp', 'w') as deck:\n"
            f"    deck.write(text.replace({old!r}, {new!r}))\n"
            f"os.execv({shutil.which('ccx')!r}, ['ccx', *sys.argv[1:]])\n"
        )
        script.chmod(0o755)
        monkeypatch.setenv("BIOTFEM_CALCULIX", str(script))

    return edit


@pytest.mark.parametrize(
    ("program", "element", "order"),
    [
        pytest.param("calculix", "CPE4", 2, marks=pytest.mark.calculix),
        pytest.param("calculix", "CPE8", 3, marks=pytest.mark.calculix),
        pytest.param("opensees", "quad8n", 3, marks=pytest.mark.opensees),
        pytest.param("opensees", "triangle", 2, marks=pytest.mark.opensees),
    ],
)
def test_each_element_shows_its_order_on_a_window(program, element, order):
    study = assert_converges(STRIP, program=program, element=element, levels=3)
    assert study.order == pytest.approx(order, abs=0.05)


@pytest.mark.calculix
@pytest.mark.parametrize("element", ["CPE4", "CPE8"])
def test_a_wrong_poisson_ratio_in_the_deck_fails_at_any_tolerance(edit_decks, element):
    edit_decks("20000000.0, 0.3\n", "20000000.0, 0.31\n")
    study = converge(STRIP, program="calculix", element=element, tol=1e-2, levels=3)
    assert study.error < 1e-2
    assert (study.verdict.passed, study.verdict.diagnosis) == (False, "wrong limit")


@pytest.mark.calculix
@pytest.mark.thorough
def test_a_coarse_model_of_the_whole_layer_is_told_from_a_wrong_one(edit_decks):
    coarse = converge(STRIP, "settlement", program="calculix", element="CPE4", levels=2).verdict
    assert (coarse.passed, coarse.diagnosis) == (False, "error too large")
    edit_decks("20000000.0, 0.3\n", "20000000.0, 0.31\n")
    wrong = converge(STRIP, "settlement", program="calculix", tol=5e-2)
    assert (wrong.verdict.passed, wrong.verdict.diagnosis) == (False, "wrong limit")
    assert "0.31" in wrong.hints[0]


@pytest.mark.calculix
def test_seven_digits_are_a_floor_and_not_a_failure():
    study = assert_converges(STRIP, program="calculix", window=[(-0.1, 0.1), (0.0, 0.2)], levels=2)
    assert study.series[0].verdict.diagnosis == "round-off floor"
    assert study.series[0].levels[-1].order < 2  # the error has stopped falling


@pytest.mark.calculix
def test_an_error_of_calculix_is_shown_and_its_folder_kept(edit_decks, tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    edit_decks("*ELASTIC\n20000000.0, 0.3\n", "")
    with pytest.raises(ProgramError, match=r"CalculiX failed with exit status 201: \*ERROR") as caught:
        converge(STRIP, program="calculix")
    assert (caught.value.folder / "model.inp").is_file()


@pytest.mark.parametrize("program", PROGRAMS)
@pytest.mark.parametrize("unit", [1.0, 1e3])
def test_a_beam_on_springs_with_every_kind_of_load_and_support(program, unit):
    beam = Beam(2.0 * unit**2, 1.5 * unit, start=-3 * unit, end=4 * unit, ends=("clamped", "pinned"))
    sloping = DistributedLoad(0.5 / unit, -3 * unit, unit, end_intensity=-0.2 / unit)
    loads = [PointLoad(1.0, 0.3 * unit), Couple(0.7 * unit, 2 * unit), sloping]
    problem = BeamProblem(beam, Winkler(3.0 / unit**3, start=-2 * unit), loads)
    assert assert_converges(problem, program=program, tol=1e-4).quantity == "deflection"


@pytest.mark.parametrize(
    ("program", "name"),
    [
        pytest.param(program, name, marks=getattr(pytest.mark, program))
        for program in ("calculix", "opensees")
        for name in GENERAL_BEAMS
    ],
)
def test_a_general_beam_shows_its_order(program, name):
    problem, order = GENERAL_BEAMS[name]
    coarse = {"levels": 2, "tol": 3e-3} if problem.profile else {}  # the third level would take seconds
    study = assert_converges(problem, program=program, **coarse)
    assert study.series[0].expectation.order == order


@pytest.mark.parametrize("program", PROGRAMS)
def test_a_general_beam_is_halved_at_its_hinge_on_a_half_space(program):
    runner = Runner(chosen_program(program))
    levels = levels_for(HALVED, runner.program, "deflection", None)
    model = levels.model(1)
    exact = solved(HALVED).deflection(model.nodes[model.beam.nodes, 0])
    found = -runner.solve(model, levels.element).displacement[model.beam.nodes, -1]
    assert found == pytest.approx(exact, abs=5e-2 * exact.max())  # the coarsest solid errs by a few per cent


@pytest.mark.calculix
@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("-0.004\n", "-0.0041\n"),  # the settlement
        ("1.0000000000000E+04", "2.0000000000000E+04"),  # the rotational spring
    ],
)
def test_a_mistake_in_a_general_beam_fails(edit_decks, old, new):
    edit_decks(old, new)
    verdict = converge(JOINTED, program="calculix", tol=5e-2).verdict
    assert (verdict.passed, verdict.diagnosis) == (False, "wrong limit")


@pytest.mark.opensees
def test_a_beam_written_without_its_shear_fails():
    class Forgetful(OpenSees):
        def text(self, model, *rest):
            return super().text(replace(model, beam=model.beam._replace(shear_stiffness=inf)), *rest)

    verdict = converge(GENERAL_BEAMS["shearing"][0], program=Forgetful(), tol=0.5, levels=2).verdict
    assert (verdict.passed, verdict.diagnosis) == (False, "wrong limit")


@pytest.mark.parametrize("program", PROGRAMS)
def test_loads_that_crowd_each_other_need_no_short_cells(program):
    patches = [DistributedLoad(5.0, 0.31, 2.99, end_intensity=1.0), DistributedLoad(50.0, 1.0, 1.01)]
    loads = [PointLoad(1.0, 0.3), PointLoad(1.0, 0.1 + 0.2), Couple(1.0, 0.32), *patches]
    problem = BeamProblem(Beam(1.0, 1.0, start=-2.0, end=3.0), Winkler(1.0), loads)
    assert_converges(problem, program=program, tol=1e-4)


@pytest.mark.parametrize("program", PROGRAMS)
def test_the_round_off_of_a_stiff_beam_is_not_blamed_on_the_program(program):
    problem = BeamProblem(Beam(1e5, 1.0, start=0.0, end=1.0), Winkler(1.0), [PointLoad(1.0, 0.3)])
    assert assert_converges(problem, program=program).series[0].verdict.diagnosis == "round-off floor"


@pytest.mark.calculix
@pytest.mark.thorough
def test_a_plateau_that_the_cut_off_explains_passes_under_the_tolerance(monkeypatch, each_model_once):
    monkeypatch.setattr("biotfem.comparisons.programs.levels._CUT_OFF_SHARE", 50)  # at twenty radii
    problem = SurfaceProblem(Soil(1.0, 0.3), [CircleLoad(1.0, 1.0)])
    for options, expected in (
        ({"tol": 0.1}, (True, "truncation plateau")),
        ({"tol": 0.01}, (False, "truncation plateau")),
        ({"tol": 0.1, "order": 1}, (False, "wrong limit")),
    ):
        verdict = converge(problem, "settlement", program="calculix", levels=2, **options).verdict
        assert (verdict.passed, verdict.diagnosis) == expected


@pytest.mark.parametrize("program", PROGRAMS)
def test_a_beam_on_a_deep_wall_is_measured_from_its_datum(program):
    assert_converges(on_wall(MIXED_LOADS, plane="strain"), program=program, levels=2, tol=3e-3)


@pytest.mark.calculix
@pytest.mark.thorough
def test_a_circle_off_the_origin_in_axisymmetry():
    problem = SurfaceProblem(Soil(2e4, 0.25, depth=3.0, base="slippery"), [CircleLoad(100.0, 1.0, at=7.0)])
    assert_converges(
        problem, program="calculix", element=["CAX8", "CAX4"], levels=4
    )  # down to 1e-5 and beyond
    assert_converges(problem, "settlement", program="calculix", levels=2)


@pytest.mark.opensees
def test_opensees_takes_a_circle_as_a_solid():
    problem = SurfaceProblem(Soil(2e4, 0.25), [CircleLoad(100.0, 1.0)])
    study = converge(problem, program="opensees", element="stdBrick", levels=2)
    assert study.order == pytest.approx(2, abs=0.25)  # the levels have two and four cells across


@pytest.mark.parametrize("program", PROGRAMS)
def test_the_report_of_the_suite_names_the_program(command, tmp_path, program):
    assert len(list_studies(program=program)) >= 8
    outcome = command("verify", "joints", "--program", program)
    assert outcome.status == 0, outcome.err
    (study,) = json.loads((tmp_path / "report/results.json").read_text())["studies"]
    name, version = study["program"].values()
    assert (name.lower(), version[0].isdigit()) == (program, True)
    assert f"<h1>Verification of {name} {version}</h1>" in (tmp_path / "report/index.html").read_text()


@pytest.mark.calculix
def test_the_report_of_a_window_says_that_exact_values_were_handed_over(command, tmp_path):
    outcome = command("converge", CASE, "--program", "CalculiX", "--element", "quad", "--levels", 2)
    assert outcome.status == 0, outcome.err
    for text in (outcome.err, (tmp_path / "report/index.html").read_text()):
        assert "CalculiX 2." in text
        assert "the exact displacement, handed to the model as data" in text


@pytest.mark.calculix
@pytest.mark.parametrize(("nu", "diagnosis", "order"), [(0.3, "order too low", 1), (0.0, "converged", 3)])
def test_calculix_loses_order_where_a_slabs_thickness_should_jump(nu, diagnosis, order):
    """The strain across the slab is −ν(σxx + σzz)/E. One row of cells that gets it wrong costs an error h."""
    soil = Soil(layers=[Layer(0.5, 3.0, nu), Layer(2.0, 1.0, nu)], base="rough")
    problem = BeamProblem(Beam(1.0, 1.0), Wall(soil, plane="stress"), [PointLoad(1.0)])
    study = converge(problem, "displacement", program="calculix", window=[(0.5, 1.5), (0, 1)], levels=3)
    assert (study.verdict.diagnosis, study.order) == (diagnosis, pytest.approx(order, abs=0.1))
    assert any("thickness cannot jump" in note for note in study.notes)
