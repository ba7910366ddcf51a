"""Each command takes a plate, or says why it cannot."""

import json
from dataclasses import replace
from math import inf

import numpy as np
import pytest

from biotfem import analytic, comparisons
from biotfem.comparisons.studies import cost_slab
from biotfem.problems import HalfSpace, Plate, PlateProblem, PointLoad, Soil, read_case
from cases import EXAMPLES

RAFT = EXAMPLES / "raft.toml"
SLAB = """kind = "plate"
loads = [{ type = "point", force = -8.0 }]
plate = { D = 1.0, nu = 0.2 }
foundation = { type = "winkler", subgrade_modulus = 1.0 }
"""


@pytest.fixture
def slab(tmp_path):
    (tmp_path / "slab.toml").write_text(SLAB)
    return tmp_path / "slab.toml"


def test_a_sweep_finds_the_peaks_and_their_signs(command, slab):
    """Hertz's P/8√(kD), and an infinite moment."""
    outcome = command(
        "sweep", slab, "--vary", "plate.D=1,4", "--method", "both", "--workers", "1", "--format", "csv"
    )
    header, *rows = (line.split(",") for line in outcome.out.splitlines())
    deflections, moments = (
        [float(row[header.index(name)]) for row in rows] for name in ("deflection", "moment_hoop")
    )
    assert sorted(deflections) == pytest.approx([-1, -1, -0.5, -0.5], rel=1e-6)
    assert moments == [-inf] * 4


@pytest.mark.parametrize("quantity", ["deflection", "moment_hoop"])
def test_a_slab_converges_at_the_expected_orders(slab, quantity):
    assert comparisons.converge(read_case(slab).problem, quantity).verdict.passed


def test_check_names_a_wrong_rigidity(command, slab, tmp_path):
    problem, x = read_case(slab).problem, np.linspace(0, 4, 21)
    wrong = analytic.solve(replace(problem, plate=Plate(1.0 - 0.2**2, 0.2))).deflection(x)
    np.savetxt(tmp_path / "w.csv", np.c_[x, wrong], delimiter=",", header="x,deflection", comments="")
    outcome = command("check", slab, tmp_path / "w.csv")
    assert outcome.status == 1
    assert "the plate's D is 0.96" in outcome.out + outcome.err


def test_compare_matches_hertz_to_hogg_and_leaves_out_an_infinite_moment():
    found = comparisons.compare(PlateProblem(Plate(2.0, 0.2), HalfSpace(Soil(3.0, 0.3)), [PointLoad(1.0)]))
    assert found.quantities == ("deflection",)
    by_search, by_formula = (
        found[f"Winkler, {name}"].parameters for name in ("matching deflection", "Hertz and Hogg")
    )
    assert by_search == pytest.approx(by_formula, rel=1e-7)


def test_the_written_mesh_comes_back_and_solves(command, tmp_path):
    assert command("mesh", RAFT, "--out", tmp_path / "soil.msh").status == 0
    found = json.loads(
        command("solve", RAFT, "--mesh", tmp_path / "soil.msh", "--tol", "0.01", "--format", "json").out
    )
    exact = analytic.solve(read_case(RAFT).problem).deflection(found["x"])
    assert (
        1e-5
        < np.abs(found["deflection"] - exact).max() / exact.max()
        <= found["error_estimate"]["deflection"]
    )


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        (("export", RAFT, "--program", "json", "--out", "models"), "has no plate"),
        pytest.param(("converge", RAFT, "--program", "calculix"), "has no plate", marks=pytest.mark.calculix),
        (("compare", RAFT, "--buckling"), "only a beam"),
    ],
)
def test_what_a_plate_cannot_do_is_refused(command, words, reason):
    outcome = command(*words)
    assert outcome.status == 2
    assert reason in outcome.err


def test_the_study_of_a_slab_meets_its_known_limits():
    assert cost_slab.run().verdict.passed
