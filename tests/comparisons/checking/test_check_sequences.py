"""Sequences with a known error added to a solution, and real ones from plain scikit-fem with a mistake."""

import json
import runpy
from dataclasses import replace

import meshio
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from biotfem import analytic
from biotfem.comparisons import check
from biotfem.comparisons.checking import find_hints
from biotfem.comparisons.checking.digits import digits_of
from biotfem.comparisons.checking.sizes import cell_size, spacing_in_box
from biotfem.problems import (
    Beam,
    BeamProblem,
    InputError,
    Layer,
    PointLoad,
    Soil,
    StripLoad,
    SurfaceProblem,
    Winkler,
)
from cases import ROOT

Block = runpy.run_path(str(ROOT / "benchmarks" / "planted.py"))["Block"]
BEAM = BeamProblem(Beam(3.0, 1.5), Winkler(8.0), [PointLoad(1.0)])
STRIP = SurfaceProblem(Soil(1.0, 0.3, depth=3.0, base="rough"), [StripLoad(1.0, -1.0, 1.0)])
BLOCK = Block(1.0, 0.3, depth=3.0, width=30.0, is_round=False, element="Q1")
SIZES = (0.5, 0.25, 0.125)


def sequence(error, solved=BEAM, digits=17, reach=5.0):
    """The deflection of `solved`, with an error whose peak is `error(h)` of the case's, 1/24."""
    runs = []
    for h in SIZES:
        x = np.linspace(-reach, reach, round(2 * reach / h) + 1)
        problem = solved(h) if callable(solved) else solved
        values = analytic.solve(problem).deflection(x) + error(h) / 24 * np.cos(2 * x) / np.cosh(x)
        runs.append({"x": x, "deflection": [float(f"{value:.{digits}g}") for value in values]})
    return runs


def named(outcome):
    return {hint.mistakes for hint in outcome.hints}


def on_springs(modulus):
    return replace(BEAM, foundation=Winkler(modulus))


@pytest.mark.parametrize(
    ("error", "diagnosis", "passes", "passes_with_order"),
    [
        (lambda h: 0.01 * h**2, "converged", True, True),
        (lambda h: 0.3 * h**2, "error too large", False, False),
        (lambda h: 0.001 * h**0.6, "order too low", True, False),
        (lambda h: 0.02 + 0.3 * h**2, "wrong limit", False, False),  # though the errors fall at order 0.97
        (lambda h: 0.01 + 0.01 * h**2, "wrong limit", False, False),
        (lambda h: 1e-5 + 1e-5 * h**2, "wrong limit", True, False),
    ],
)
def test_the_sequence_is_diagnosed_and_counts_only_with_an_order(error, diagnosis, passes, passes_with_order):
    outcome, strict = check(BEAM, sequence(error)), check(BEAM, sequence(error), order=2)
    assert (outcome.diagnosis, outcome.passed, outcome.hints) == (diagnosis, passes, [])
    assert outcome.verdict.diagnosis == ("within tolerance" if passes else "error too large")
    assert (strict.verdict.diagnosis, strict.passed) == (diagnosis, passes_with_order)


def test_a_plateau_on_the_last_mesh_fails_an_order_that_the_first_two_would_carry():
    errors = dict(zip(SIZES, (3e-3, 1e-4, -1e-4), strict=True))
    outcome = check(BEAM, sequence(errors.get), order=1.5, tol=0.1)
    assert outcome.orders["deflection"] > 2
    assert (outcome.passed, outcome.diagnosis) == (False, "wrong limit")
    assert not check(BEAM, sequence(errors.get)[1:], order=1.5, tol=0.1).passed


def test_the_refinement_that_is_advised_would_pass():
    advice = check(BEAM, sequence(lambda h: 0.256 * h**2)).sequence["deflection"].explanation
    assert "too coarse: at this order a mesh 2 times finer" in advice  # from 0.004 to 0.001


def test_few_digits_are_a_floor_and_not_a_wrong_limit():
    outcome = check(BEAM, sequence(lambda h: 1e-3 * h**3, digits=4), order=3, scale={"deflection": 1.0001})
    assert (outcome.passed, outcome.diagnosis) == (True, "round-off floor")
    assert not check(BEAM, sequence(lambda h: 1e-3 * h**3), order=3, scale={"deflection": 1.0001}).passed
    outcome = check(BEAM, sequence(lambda h: 0.0, digits=2))
    assert "too few digits" in outcome.sequence["deflection"].explanation
    assert not outcome.hints


@given(st.integers(1, 14), st.floats(-30, 30))
def test_digits_are_counted_in_any_unit(digits, exponent):
    values = np.random.default_rng(0).standard_normal(50) * 10**exponent
    assert digits_of(np.array([float(f"{value:.{digits}g}") for value in values])) == digits
    assert digits_of(values.astype(np.float32).astype(float)) == 7


def test_a_modulus_is_fitted_to_the_limit_of_meshes_too_coarse_to_show_it():
    runs = sequence(lambda h: 0.5 * h**2, on_springs(8.8))
    assert not check(BEAM, runs[-1]).hints
    (hint,) = find_hints(BEAM, runs)
    assert (hint.mistakes, hint.fitted) == (("another modulus",), pytest.approx(8.8, rel=1e-3))
    assert hint.max_error == pytest.approx(0.5 / 64 * 1.1**0.75, rel=0.02)  # over the stiffer bed's peak


@pytest.mark.parametrize(
    ("solved", "reach", "mistake"),
    [
        (lambda h: on_springs(8.0 / h), 5, "no tributary length"),
        (lambda h: on_springs(8.0 / 1.5 / h), 5, "no tributary length"),
        (replace(BEAM, beam=Beam(4.0, 1.5)), 5, "another EI"),
        (replace(BEAM, loads=[PointLoad(1.3)]), 5, "another load"),
        (replace(BEAM, beam=Beam(3.0, 1.5, start=-2.0, end=2.0)), 2, "domain too small"),
    ],
)
def test_mistakes_in_a_beam_on_springs(solved, reach, mistake):
    assert named(check(BEAM, sequence(lambda h: 0.05 * h**2, solved, reach=reach))) == {(mistake,)}


@pytest.mark.parametrize("value", [1 / 24, 1 / 12, 1e-200, 1e40])
def test_a_constant_is_not_taken_for_a_curve_in_another_unit(value):
    x = np.linspace(-4, 4, 9)
    assert not check(BEAM, 3 * [{"x": x, "deflection": np.full(9, value)}], h=SIZES).hints


@given(st.floats(-4, -1), st.integers(0, 999), st.integers(1, 3))
def test_noise_gets_no_hint(exponent, seed, count):
    random, runs = np.random.default_rng(seed), sequence(lambda h: 0.1 * h**2)[-count:]
    for run in runs:
        run["deflection"] += 10**exponent / 24 * random.standard_normal(len(run["x"]))
    assert not check(BEAM, runs, tol=1e-6).hints


@pytest.mark.parametrize(
    ("changes", "mistakes", "fitted"),
    [
        ({}, set(), None),
        ({"radius": 1.2}, set(), None),
        ({"E": 1 / 2.6}, {("G for E",)}, None),
        ({"base": "slippery", "side": "free"}, {("another base",)}, None),
        ({"nu": 0.36}, {("another Poisson ratio",)}, 0.36),
        ({"depth": 3.5}, {("another depth",)}, 3.5),
        (
            {"E": 1.2, "pressure": -1},
            {(name, "opposite sign") for name in ("another modulus", "another load")},
            1.2,
        ),
    ],
)
def test_mistakes_in_real_meshes(changes, mistakes, fitted):
    outcome = check(STRIP, [replace(BLOCK, **changes).settlement(cells) for cells in (3, 5, 8)])
    assert named(outcome) == mistakes
    assert fitted is None or outcome.hints[0].fitted == pytest.approx(fitted, rel=5e-3)


def test_one_layer_is_blamed():
    def layered(E):
        return replace(STRIP, soil=Soil(layers=[Layer(1.0, 5.0, 0.3), Layer(2.0, E, 0.3)], base="rough"))

    x = np.linspace(0, 6, 25)
    (hint,) = check(layered(1.0), {"x": x, "settlement": analytic.solve(layered(1.5)).settlement(x)}).hints
    assert "layer 2's modulus E is 1.5," in str(hint)


def test_a_plateau_from_the_cut_off_passes_under_the_tolerance_but_not_with_an_order():
    runs = [replace(BLOCK, width=4.0, element="Q2").settlement(cells) for cells in (2, 4, 8)]
    outcome, strict = check(STRIP, runs, tol=0.05), check(STRIP, runs, tol=0.05, order=2)
    assert (outcome.passed, outcome.diagnosis) == (True, "truncation plateau")
    assert (strict.passed, strict.diagnosis) == (False, "wrong limit")
    assert named(outcome) == named(strict) == {("domain too small",)}


@pytest.mark.parametrize(("element", "mistakes"), [("Q1", {("locking",)}), ("Q2", set())])
def test_locking(element, mistakes):
    runs = [replace(BLOCK, nu=0.499, element=element).settlement(cells) for cells in (2, 4, 8)]
    assert named(check(replace(STRIP, soil=replace(STRIP.soil, nu=0.499)), runs)) == mistakes


def test_sizes_follow_the_cells_where_the_surface_is_not_refined(tmp_path):
    x, paths = np.linspace(-3, 3, 7), []
    for rows in (1, 4, 16):  # cells of area 3/rows
        points = np.array([(each, height, 0.0) for height in np.linspace(-3, 0, rows + 1) for each in x])
        quads = [np.array([0, 1, 8, 7]) + 7 * row + column for row in range(rows) for column in range(6)]
        settlement = analytic.solve(STRIP).settlement(points[:, 0]) + 1e-4 / rows
        paths.append(tmp_path / f"{rows}.vtu")
        meshio.write_points_cells(paths[-1], points, {"quad": quads}, {"U": np.outer(settlement, [0, -1, 0])})
    outcome = check(STRIP, paths)
    assert [run.h**2 for run in outcome.runs] == pytest.approx([3, 3 / 4, 3 / 16])
    assert outcome.orders["settlement"] == pytest.approx(2)


def test_the_size_of_cells_and_of_bare_points():
    corners = np.vstack([np.zeros(3), np.diag([1.0, 2.0, 4.0])])
    assert cell_size(
        corners, {"tetra": np.array([[0, 1, 2, 3]]), "triangle": np.array([[0, 1, 2]])}
    ) == pytest.approx(2)
    assert cell_size(corners, {"line": np.array([[0, 1]])}) is None
    assert spacing_in_box(np.mgrid[0:2:5j, 0:0:1j, 0:1:3j].reshape(3, -1).T) == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("count", "order", "message"),
    [(1, 2, "one mesh"), (3, 0, "positive"), (3, {"moment": 2}, "does not have it"), (3, {"w": 2}, "choose")],
)
def test_an_order_that_cannot_be_judged_is_refused(count, order, message):
    with pytest.raises(InputError, match=message):
        check(BEAM, sequence(lambda h: h)[:count], order=order)


def test_the_command_prints_the_diagnosis_and_keeps_its_status(command, tmp_path):
    (tmp_path / "case.toml").write_text(
        'kind = "beam"\nloads = [{ type = "point", force = 1.0 }]\nbeam = { EI = 3.0, width = 1.5 }\n'
        'foundation = { type = "winkler", subgrade_modulus = 8.0 }\n'
    )
    for index, run in enumerate(sequence(lambda h: 1e-5 * h**2, on_springs(8.004))):
        np.savetxt(tmp_path / f"{index}.txt", np.transpose(list(run.values())), header="x deflection")
    arguments = "check", "case.toml", "0.txt", "1.txt", "2.txt", "--format", "json"
    status, out, err = command(*arguments)
    (study,) = json.loads(out)["studies"]
    assert (status, study["verdict"]["diagnosis"], study["diagnosis"]) == (
        0,
        "within tolerance",
        "wrong limit",
    )
    assert "sequence: deflection (wrong limit)" in err
    assert "modulus is 8.004," in err
    assert command(*arguments, "--order", "deflection=2", "--tol", 0.1).status == 1


def test_the_mesh_that_would_pass_follows_the_largest_error():
    """One point's error halves with h, from 0.016 to 0.004, so its mean over the points has order 1.5."""
    runs = sequence(lambda h: 0.0)
    for h, run in zip(SIZES, runs, strict=True):
        run["deflection"][len(run["x"]) // 2] += 0.032 * h / 24
    assert "order, 1.00, a mesh 4 times finer" in check(BEAM, runs).sequence["deflection"].explanation


def test_a_layer_between_rollers_that_are_too_near():
    """By plain scikit-fem, on a block whose half-width is less than its depth."""
    runs = [replace(BLOCK, width=2.5).settlement(cells) for cells in (3, 5, 8)]
    outcome = check(STRIP, runs)
    assert named(outcome) == {("domain too small",)}
    assert "on rollers at x = -2.5 and 2.5" in outcome.hints[0].explanation


def test_a_plane_frame_of_opensees_with_the_anchors_of_its_springs(tmp_path):
    """The recorder's layout is that of `recorder Node -xml … -dof 1 2 3 disp` for all the nodes."""
    x, result = np.linspace(-5, 5, 21), analytic.solve(BEAM)
    moves = np.c_[0 * x, -result.deflection(x), -result.slope(x)]
    kinds = "".join(f"<ResponseType>D{axis}</ResponseType>" for axis in "123")
    nodes = (f'<NodeOutput nodeTag="{n}" coord1="{at}">{kinds}</NodeOutput>' for n, at in enumerate([*x, *x]))
    data = " ".join(map(str, np.r_[moves, 0 * moves].ravel()))
    (path := tmp_path / "frame.xml").write_text(
        f"<OpenSees>{''.join(nodes)}<Data>\n{data}\n</Data></OpenSees>"
    )
    outcome = check(BEAM, path, tol=1e-6)
    assert outcome.passed
    assert "left out, as the fixed ends of springs of no length: 21 nodes" in outcome.notes


def test_round_coordinates_far_from_the_origin_are_no_floor():
    """Six digits could lose 0.005 of each x, but lose nothing of these."""
    far = replace(BEAM, loads=[PointLoad(1.0, 1000.0)])
    runs = [run | {"x": run["x"] + 1000} for run in sequence(lambda h: 0.03 * h**2, digits=6)]
    assert check(far, runs, tol=1e-4).diagnosis == "error too large"


def test_springs_that_only_pass_by_the_solution_are_not_right_so_far():
    """In small units h is over 1, so springs with no tributary length start too soft, and stiffen."""
    problem, runs = BeamProblem(Beam(3e12, 1.0), Winkler(12.0), [PointLoad(1.0)]), []
    for h in (500, 250, 125):
        x, solved = np.arange(-2e4, 2e4 + 1, h), replace(problem, foundation=Winkler(12.0 / h))
        runs.append({"x": x, "deflection": analytic.solve(solved).deflection(x)})
    outcome = check(problem, runs)
    assert named(outcome) == {("no tributary length",)}
    assert "right so far" not in outcome.sequence["deflection"].explanation


def test_one_mesh_that_is_a_little_too_stiff_is_not_put_down_to_a_constant():
    """Its error is that of springs 0.4% stiffer, and a hundredth as much of another shape."""
    stiff, exact = (sequence(lambda h, own=own: own, on_springs(8.032), digits=7)[-1] for own in (3e-5, 0.0))
    assert named(check(BEAM, stiff)) == set()
    assert named(check(BEAM, exact)) == {("another modulus",)}


def test_a_stiff_beam_on_springs_that_lack_the_width_is_not_put_down_to_the_tributary_area():
    """Its moment hardly depends on soft springs, so both mistakes fit. The planted one fits better."""
    beam = Beam(9.6e14, 900.0, start=0.0, end=14e3)
    loads = [PointLoad(6e5, 1e3), PointLoad(9e5, 6e3), PointLoad(6e5, 13e3)]
    problem, runs = BeamProblem(beam, Winkler(0.03), loads), []
    solved = analytic.solve(replace(problem, foundation=Winkler(0.03 / 900)))
    for cells in (28, 56, 112):
        x = np.linspace(0.0, 14e3, cells + 1)
        runs.append({"x": x, "moment": solved.moment(x) * (1 + 0.01 / cells**2)})
    outcome = check(problem, runs)
    assert named(outcome) == {("modulus per area",)}
    assert outcome.verdict.explanation.endswith("the meshes together show: wrong limit")
    assert "multiply it by the width" in outcome.report().sections[0].conclusion
