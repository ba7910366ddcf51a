"""What a reader sees of a result, on a terminal and in a notebook."""

import csv
from math import inf, nan

import numpy as np

from biotfem import analytic, fem
from biotfem.problems import (
    AccuracyError,
    Beam,
    BeamProblem,
    BucklingProblem,
    Case,
    LineLoad,
    PointLoad,
    Soil,
    SurfaceProblem,
    Vlasov,
    Winkler,
)
from biotfem.problems.results.display import without_round_off

PINNED = Beam(3.0, 1.0, start=0.0, end=4.0, ends=("pinned", "pinned"))


def test_only_round_off_becomes_zero():
    columns = {
        "x": [1e-20, 1.0, 2.0],
        "moment": [-3.7e-17, 1e-11, 2.0],
        "deflection": [1e-30, inf, nan],
        "stress_xx": [5.0, 0.0, 0.0],
        "stress_xz": [1e-15, 1e-16, 1e-9],
    }
    expected = columns | {"moment": [0.0, 1e-11, 2.0], "stress_xz": [0.0, 0.0, 1e-9]}
    np.testing.assert_equal(without_round_off(columns), expected)


def test_a_table_has_the_zero_moment_at_a_pin_and_csv_has_every_digit(command, tmp_path):
    problem = BeamProblem(PINNED, Winkler(0.7), [PointLoad(1.0, 1.3)])
    (tmp_path / "case.toml").write_text(Case(problem, (0.0, 1.3, 4.0)).to_toml())
    header, first, _, last = map(str.split, command("solve", "case.toml").out.splitlines())
    assert {row[header.index(name)] for row in (first, last) for name in ("deflection", "moment")} == {"0"}
    rows = csv.DictReader(command("solve", "case.toml", "--format", "csv").out.splitlines())
    assert [float(row["moment"]) for row in rows] == analytic.solve(problem).moment([0.0, 1.3, 4.0]).tolist()


def test_a_notebook_shows_what_the_supports_take():
    problem = BeamProblem(PINNED, Winkler(0.0), [PointLoad(8.0, 1.0)])  # the lever rule gives 6 and 2
    for result, accuracy in ((analytic.solve(problem), "to 1e-10"), (fem.solve(problem), "estimated errors")):
        shown = result._repr_html_()
        assert all(words in shown for words in ("x = 0 takes a force of 6<", "force of 2<", accuracy))


def test_a_notebook_shows_a_buckling_load_with_its_gamma():
    result = analytic.solve(BucklingProblem(PINNED, Vlasov(Soil(1.0, 0.3, depth=2.0, base="rough"))))
    assert all(f"{value:.6g}<" in result._repr_html_() for value in (result.critical_load, result.gamma))


def test_a_notebook_shows_the_soils_state():
    state = analytic.solve(SurfaceProblem(Soil(1.0, 0.3), [LineLoad(np.pi)])).at([[0.0, 8.0]])
    assert ">stress_zz<" in state._repr_html_()
    assert ">-0.25<" in state._repr_html_()  # Flamant: −2P/πz


def test_both_sides_of_a_jump_are_given(command, tmp_path):
    problem = BeamProblem(PINNED, Winkler(0.0), [PointLoad(8.0, 1.0)])  # the lever rule again
    (tmp_path / "case.toml").write_text(Case(problem, (0.0, 1.0, 2.0)).to_toml())
    for method in ("analytic", "fem"):
        said = command("solve", "case.toml", "--method", method).err
        assert said.count("jumps") == 1
        assert "the shear jumps from 6 to -2 at x = 1; the table has the mean" in said


def test_a_side_that_a_model_does_not_vouch_for_costs_only_its_note():
    result = fem.solve(BeamProblem(PINNED, Winkler(0.0), [PointLoad(8.0, 1.0)]))
    table = result.table([1.0, 2.0])

    def refusing(*_):
        raise AccuracyError("the mesh was not made for these points")

    result._guard = refusing
    assert result._jumps(table) == ["where a quantity jumps, the table has the mean of the two sides"]


def test_a_line_that_misses_the_loads_is_named():
    for at_y, is_named in ((0.0, False), (2.0, True)):
        result = analytic.solve(SurfaceProblem(Soil(1.0, 0.3), [PointLoad(1.0, at_y=at_y)]))
        assert any("along y = 0" in note for note in result.notes()) == is_named
