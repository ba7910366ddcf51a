"""`biotfem sweep`: its output, its files and its exit status."""

import csv
import io
import json
from math import pi
from pathlib import Path

import pytest

from biotfem.cli import main

CASE = """
kind = "surface"
loads = [{ type = "point", force = 1.0 }]
soil = { E = 1.0, nu = 0.3 }
output = { z = 1.0 }
"""


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("load.toml").write_text(CASE)

    def run(options):
        with pytest.raises(SystemExit) as stop:
            main(["sweep", "load.toml", "--workers", "1", *options.split()])
        return stop.value.code, *capsys.readouterr()

    return run


def test_a_sweep_prints_saves_and_refuses_a_changed_case(command):
    status, text, _ = command("--vary output.z=log:1:4:3 --format csv --plot figure.svg")
    assert status == 0
    pressures = [float(row["pressure"]) for row in csv.DictReader(io.StringIO(text))]
    assert pressures == pytest.approx([3 / (2 * pi * z**2) for z in (1, 2, 4)], rel=1e-12)  # Boussinesq
    assert Path("load-sweep/sweep.csv").read_text() == text
    assert Path("load-sweep/sweep.png").read_bytes().startswith(b"\x89PNG")
    assert "peak pressure" in Path("figure.svg").read_text(encoding="utf-8")

    Path("load.toml").write_text("# A comment is no change.\n" + CASE)
    status, text, messages = command("--vary output.z=1,2,4 --format json")
    assert status == 0
    assert "resuming from 3 rows" in messages
    assert [(row["pressure"], row["settlement"]) for row in json.loads(text)["rows"]] == [
        (pressure, None) for pressure in pressures
    ]

    Path("load.toml").write_text(CASE.replace("0.3", "0.31"))
    status, text, messages = command("--vary output.z=1,2,4")
    assert (status, text) == (2, "")
    assert "the case has changed" in messages


def test_a_failing_point_exits_with_1_and_is_explained(command):
    status, text, messages = command("--vary soil.nu=0.7,0.3")
    assert status == 1
    assert [line.split()[-1] for line in text.splitlines()] == ["status", "refused", "ok"]
    assert "soil.nu = 0.7 (analytic) refused" in messages


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--vary soil.mu=0.3", "did you mean 'nu'"),
        ("--vary soil.nu=0.3 --plot figure.doc", "end the name with"),
        ("--vary soil.nu=0.3 --out load.toml", "cannot write it"),
    ],
)
def test_bad_input_exits_with_2_and_writes_nothing(command, options, message):
    status, text, messages = command(options)
    assert (status, text) == (2, "")
    assert message in messages
    assert [path.name for path in Path().iterdir()] == ["load.toml"]


def test_a_note_names_its_row_and_a_shared_one_is_given_once(command):
    _, _, said = command("--vary output.z=1,2")
    assert "note on 1 of 2 rows (output.z = 2.0): pressure is read at z = 2\n" in said
    assert said.count("settlement is infinite") == 1
