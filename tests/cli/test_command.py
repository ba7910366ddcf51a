import csv
import json
import re
import subprocess
import sys

import meshio
import pytest

from biotfem import analytic
from biotfem.comparisons import list_studies
from biotfem.comparisons.studies import wall_deep
from biotfem.problems import read_case
from cases import EXAMPLES, error

WALL = EXAMPLES / "wall.toml"


def strict_json(text):
    return json.loads(text, parse_constant=lambda constant: pytest.fail(f"{constant} is not JSON"))


def test_help_starts_without_the_heavy_libraries():
    run = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "biotfem.cli", "--help"],
        capture_output=True,
        text=True,
        check=True,
    )
    assert "verify" in run.stdout
    assert not re.search(r"matplotlib|skfem|scipy|numpy", run.stderr)


def test_json_and_csv_have_full_precision(command):
    case = read_case(WALL)
    exact = analytic.solve(case.problem).moment(case.x).tolist()
    assert strict_json(command("solve", WALL, "--format", "json").out)["moment"] == exact
    rows = csv.DictReader(command("solve", WALL, "--format", "CSV").out.splitlines())
    assert [float(row["moment"]) for row in rows] == exact


def test_an_infinite_settlement_is_null(command, tmp_path):
    text = (
        (EXAMPLES / "tank.toml")
        .read_text()
        .replace('"circle", pressure = 150.0, radius = 3.0', '"point", force = 1.0')
    )
    (tmp_path / "point.toml").write_text(text)
    settlement = strict_json(command("solve", "point.toml", "--format", "json").out)["settlement"]
    assert [value is None for value in settlement] == [True, False, False, False]


def test_finite_elements_with_a_plot_and_fields(command, tmp_path):
    outcome = command(
        "solve", WALL, "--method", "fem", "--format", "json", "--plot", "a.png", "--vtu", "a.vtu"
    )
    data = strict_json(outcome.out)
    exact = analytic.solve(read_case(WALL).problem).moment(data["x"])
    assert outcome.status == 0
    assert error(data["moment"], exact) < data["error_estimate"]["moment"] < 1e-5
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")
    assert len(meshio.read(tmp_path / "a.vtu").point_data["displacement"]) > 0


@pytest.mark.parametrize(
    "arguments",
    [
        ("solve", "absent.toml"),
        ("solve", WALL, "--tol", "nan"),
        ("solve", WALL, "--degree", "2"),
        ("solve", EXAMPLES / "rail-buckling.toml", "--vtu", "a.vtu"),
        ("solve", WALL, "--plot", "a.doc"),
        ("solve", WALL, "--method", "magic"),
        ("converge", WALL, "--quantity", "momnet"),
        ("verify", "wall-dep"),
        ("verify", "--out", WALL),
    ],
)
def test_bad_arguments_exit_2_and_print_no_data(command, arguments):
    outcome = command(*arguments)
    assert (outcome.status, outcome.out) == (2, "")


def test_verify_lists_its_studies(command):
    assert [row["study"] for row in strict_json(command("verify", "--list", "--format", "json").out)] == list(
        list_studies()
    )
    assert "wall-deep" in list_studies()


def test_a_crashing_study_fails_and_the_others_still_report(command, tmp_path, monkeypatch):
    monkeypatch.setattr(wall_deep, "run", lambda thorough: 1 / 0)
    outcome = command("verify", "wall-deep", "wall-triangles", "--out", "out")
    results = strict_json((tmp_path / "out/results.json").read_text(encoding="utf-8"))
    assert outcome.status == 1
    assert [(study["passed"], study["verdict"]["diagnosis"]) for study in results["studies"]] == [
        (False, "crashed"),
        (True, "converged"),
    ]
    assert {"scikit-fem", "numpy", "scipy"} <= results["versions"].keys()

    page = (tmp_path / "out/index.html").read_text(encoding="utf-8")
    assert "ZeroDivisionError" in page
    assert page.index("Failures") < page.index("<img")


def test_the_summary_has_a_table_for_each_subject_and_no_blank_cell(command):
    outcome = command("verify", "published-grid-convergence", "buckling-pinned", "--workers", 1)
    tables = [part.splitlines() for part in outcome.out.split("\n\n")]
    assert [title for title, *_ in tables] == ["Buckling", "Figures that others printed"]
    assert all(len(re.split("  +", header)) == len(re.split("  +", row)) for _, header, row in tables)
