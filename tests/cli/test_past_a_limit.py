"""Work past a limit is refused before any model is built, with the status of bad input."""

import pickle
import re
from dataclasses import replace
from pathlib import Path

import pytest

from biotfem import analytic, fem
from biotfem.fem.foundations import size, soil_model
from biotfem.problems import AccuracyError, InputError, PointLoad, read_case
from cases import EXAMPLES, on_wall

ROCK = '[soil]\nE = 3e4\nnu = 0.3\ndepth = 6.0\nbase = "rough"\n'


def write_case(loads=1, beam="", foundation='type = "wall"', rest=ROCK):
    forces = ", ".join(f'{{type = "point", force = {100 + n % 7}, at = {30 * n}}}' for n in range(loads))
    head = f'kind = "beam"\nloads = [{forces}]\n[beam]\nEI = 4e5\nwidth = 1.0\n{beam}\n'
    Path("case.toml").write_text(f"{head}[foundation]\n{foundation}\n{rest}")
    return "case.toml"


@pytest.mark.parametrize(
    ("case", "arguments"),
    [
        ({"beam": "start = -1"}, ["solve", "--method", "fem"]),
        ({}, ["solve", "--method", "fem", "--degree", "1"]),
        ({}, ["converge"]),
        ({"foundation": 'type = "wall"\ntension = false'}, ["solve", "--method", "fem"]),
        ({"beam": "start = -1\nend = 6e4"}, ["compare"]),
        (
            {"loads": 600, "beam": "start = -1", "foundation": 'type = "half-space"'},
            ["solve", "--method", "fem"],
        ),
    ],
)
def test_too_many_loads(command, monkeypatch, case, arguments):
    monkeypatch.setattr("biotfem.fem.analyses.bending.beam_on", lambda *_: pytest.fail("a model was built"))
    outcome = command(arguments[0], write_case(**{"loads": 2000} | case), *arguments[1:])
    assert outcome.status == 2
    assert "the limit is" in outcome.err


def test_a_sample_of_the_loads_shows_that_a_later_model_is_too_large(monkeypatch, tmp_path):
    """The least model has 1.8 million unknowns, and its estimate misses the tolerance. The next has 2.6."""
    monkeypatch.chdir(tmp_path)
    problem = read_case(write_case(beam="supports = [{at = -100}]", rest=ROCK.replace("6.0", "1.0"))).problem
    problem = replace(problem, loads=[PointLoad(100.0 + n % 7, 50.0 * n) for n in range(900)])
    solve_on, counts = fem.solve_on, []

    def counting(problem, *arguments, **named):
        counts.append(len(problem.loads))
        assert counts[-1] < 900
        return solve_on(problem, *arguments, **named)

    monkeypatch.setattr("biotfem.fem.solver.solve_on", counting)
    with pytest.raises(InputError, match="the limit is 2,000,000"):
        fem.solve(problem)
    assert counts == [100] * 3


def test_a_limit_met_on_the_way_is_bad_input_and_gives_the_best_result(command, monkeypatch):
    monkeypatch.setattr("biotfem.fem.accuracy.ladder.binding_error", lambda result: 1.0)  # never good enough
    monkeypatch.setattr(size, "MAX_UNKNOWNS", 3000)
    outcome = command("solve", write_case(), "--method", "fem", "--tol", "1e-2")
    assert (outcome.status, "deflection" in outcome.out) == (2, True)
    assert re.search("did not reach tol = 0.01.*the limit is 3,000", outcome.err)


@pytest.mark.parametrize(
    "problem",
    [on_wall([PointLoad(1.0), PointLoad(2.0, 3.0)]), read_case(EXAMPLES / "tank.toml").problem],
    ids=["wall", "mixed"],
)
def test_the_early_count_is_that_of_the_model_itself(monkeypatch, problem):
    counts, model = [], fem.Discretisation(2)
    for module in (size, soil_model):
        monkeypatch.setattr(module, "check_size", lambda grid, *rest: counts.append((grid.shape, *rest)))
    size.check_fits(problem, model, problem.default_points())
    fem.solve_on(problem, model)
    early, actual = counts
    assert early == actual


@pytest.mark.parametrize(
    ("case", "message"),
    [
        ({"rest": ROCK + "[output]\nx = [1e30]"}, "ask for nearer ones"),
        ({"foundation": 'type = "half-space"', "rest": ROCK.replace("6.0", "1e-3")}, "use a wall"),
    ],
)
def test_a_ratio_out_of_range_is_bad_input_and_still_an_accuracy_error(command, case, message):
    outcome = command("solve", write_case(**case))
    assert (outcome.status, message in outcome.err) == (2, True)
    loaded = read_case("case.toml")
    with pytest.raises(AccuracyError) as caught:
        analytic.solve(loaded.problem).moment(loaded.points)
    error = pickle.loads(pickle.dumps(caught.value))  # as from a worker
    assert (isinstance(error, InputError), error.best, str(error)) == (True, None, str(caught.value))
