"""What a plate's case may say, and why the rest is refused."""

from math import inf, pi

import pytest

from biotfem.problems import Case, CircleLoad, InputError, LineLoad, Plate, PlateProblem, PointLoad, Winkler

SPRINGS = {"type": "winkler", "subgrade_modulus": 1.0}
SOIL = {"E": 1.0, "nu": 0.3, "depth": 2.0, "base": "rough"}
RAFT = {
    "kind": "plate",
    "loads": [{"type": "point", "force": 1.0}],
    "plate": {"D": 1.0, "nu": 0.2, "radius": 2.0},
    "foundation": SPRINGS,
}


def load(kind, **keys):
    return {"loads": [{"type": kind, **keys}]}


@pytest.mark.parametrize(
    ("change", "key", "reason"),
    [
        ({"foundation": {"type": "wall"}, "soil": SOIL}, "foundation.type", "half-space"),
        ({"foundation": {"type": "vlasov"}, "soil": SOIL}, "foundation.type", "only for a beam"),
        (
            {"foundation": {"type": "half-space", "contact": "stamp"}, "soil": SOIL},
            "foundation.contact",
            "width",
        ),
        ({"foundation": SPRINGS | {"tension": False}}, "foundation.tension", "lift off"),
        ({"foundation": SPRINGS | {"start": 0.0}}, "foundation.start", "not symmetric"),
        ({"foundation": SPRINGS | {"subgrade_modulus": 0.0}}, "foundation.subgrade_modulus", "holds"),
        (
            {"foundation": SPRINGS | {"sections": [{"from": 0.0, "to": 1.0, "subgrade_modulus": 2.0}]}},
            "foundation.sections",
            "not symmetric",
        ),
        (load("point", force=1.0, at=0.5), "loads[0].at", "on the axis"),
        (load("circle", pressure=1.0, radius=1.0, at_y=0.5), "loads[0].at_y", "on the axis"),
        (load("circle", pressure=1.0, radius=2.1), "loads[0].radius", "beyond the plate's edge"),
        (load("line", force=1.0), "loads[0].type", "from (point, circle|circle, point)$"),
        ({"loads": []}, "loads", "at least one"),
        ({"plate": {"D": inf, "nu": 0.2}}, "plate.D", "give it a radius"),
        ({"plate": {"D": 1.0, "nu": 0.6}}, "plate.nu", "0.5"),
        ({"beam": {"EI": 1.0, "width": 1.0}}, "beam", "unknown key"),
        ({"output": {"x": [-1.0]}}, "output.x", "x is the radius"),
        ({"output": {"x": [2.5]}}, "output.x", "x is the radius"),
        ({"output": {"points": [[0.0, 1.0]]}}, "output.points", "only soil"),
    ],
)
def test_what_makes_no_sense_is_refused_with_the_reason(change, key, reason):
    with pytest.raises(InputError, match=reason) as caught:
        Case.from_dict(RAFT | change)
    assert caught.value.key == key


def test_a_plane_load_is_refused_in_python_too():
    with pytest.raises(InputError, match="point and circle"):
        PlateProblem(Plate(1.0, 0.2), Winkler(1.0), [LineLoad(1.0)])


def test_a_case_survives_being_written():
    case = Case.from_dict(RAFT | {"plate": {"D": inf, "nu": 0.2, "radius": 2.0}})
    assert Case.from_dict(case.to_dict()) == case


def test_loads_add_up_by_radius_and_round_off_does_not_put_one_beyond_the_edge():
    loads = [CircleLoad(2.0, 0.1 + 0.2), PointLoad(1.0), CircleLoad(1.0, 0.3), PointLoad(-1.0)]
    problem = PlateProblem(Plate(1.0, 0.2, 0.3), Winkler(1.0), loads)
    assert problem.discs == {0.0: 0.0, 0.3: pytest.approx(3 * pi * 0.09)}
    assert problem.infinite_at("moment_hoop") == []
