"""An infinite beam that lifts off soil against its own weight."""

from dataclasses import replace
from math import inf

import numpy as np
import pytest

from biotfem import analytic, fem
from biotfem.analytic.gaps import result as heavy
from biotfem.problems import (
    AccuracyError,
    Beam,
    BeamProblem,
    Couple,
    DistributedLoad,
    HalfSpace,
    PointLoad,
    Soil,
    UnsupportedError,
    Wall,
)

LAYER = Wall(Soil(1.0, 0.3, depth=1.0, base="rough"), tension=False)
WHEEL = [PointLoad(1.0), DistributedLoad(0.002)]


def error(ours, theirs):
    return np.abs(ours - theirs).max() / np.abs(theirs).max()


@pytest.mark.thorough
def test_on_a_layer_it_is_the_middle_of_a_long_footing():
    """There the ends' effect dies out exponentially. The footing's unknown is the pressure, not the gap."""
    in_a_gap = [
        PointLoad(-0.01, 5.0),
        Couple(0.01, 6.0),
        DistributedLoad(0.002, -5.0, 1.0, end_intensity=0.0),
    ]
    problem = BeamProblem(Beam(0.5, 1.0), LAYER, [*WHEEL, *in_a_gap, DistributedLoad(0.001, 8.0)])
    result = analytic.solve(problem)
    footing = analytic.solve(replace(problem, beam=Beam(0.5, 1.0, start=-60.0, end=60.0)))
    x, points = np.linspace(-20, 20, 161), [[0.0, 0.3], [4.0, 0.0], [-9.0, 0.5]]
    assert result.reaction([5.0, 6.0]).tolist() == [0, 0]
    assert np.ravel(result.contact_zones)[1:-1] == pytest.approx(
        np.ravel(footing.contact_zones)[1:-1], abs=1e-6
    )
    for quantity in problem.quantities:
        accuracy = 1e-6 if quantity == "reaction" else 1e-8
        assert result.error_estimate[quantity] < accuracy
        assert error(result.evaluate(quantity, x), footing.evaluate(quantity, x)) < accuracy
    assert error(result.at(points).displacement, footing.at(points).displacement) < 1e-8
    assert error(result.at(points).stress, footing.at(points).stress) < 1e-7


def test_in_tension_on_a_deep_wall_it_agrees_with_finite_elements():
    loads = [PointLoad(1.0, 3.0), PointLoad(-0.1), DistributedLoad(0.01)]
    problem = BeamProblem(Beam(0.5, 1.0, axial_force=-0.02), Wall(Soil(1.0, 0.3), tension=False), loads)
    result, elements, x = analytic.solve(problem), fem.solve(problem), np.linspace(-15, 15, 61)
    assert result.deflection(0.0) == 0  # the datum, which is over a gap
    assert result.reaction(0.0) == 0
    for quantity in ("deflection", "slope", "moment"):
        assert error(result.evaluate(quantity, x), elements.evaluate(quantity, x)) < 1e-5


@pytest.mark.thorough
def test_a_bogie_on_a_half_space():
    """The expected values are those of `fem` at its default tolerance, which they are held to."""
    loads = [PointLoad(110e3), PointLoad(110e3, 2.5), DistributedLoad(600.0)]
    result = analytic.solve(BeamProblem(Beam(6.4e6, 0.15), HalfSpace(Soil(80e6, 0.3), tension=False), loads))
    edges = [-inf, -5.6252, -1.7754, 4.2754, 8.1252, inf]
    assert np.ravel(result.contact_zones) == pytest.approx(edges, abs=5e-4)
    pressures = result.contact_pressure([0.0, -1.5, -4.0, -6.0], 0.05)
    assert pressures == pytest.approx([369130, 42046, 0, 3377.8], rel=1e-3)
    data = result.to_dict([0.0], points=[[-4.0, 0.0]])
    assert abs(data["stress_zz"][0]) < 1e-6 * pressures[0]  # the surface is free in a gap
    assert max(data["error_estimate"][name] for name in ("moment", "displacement")) < 1e-6


@pytest.mark.parametrize(("share", "gaps"), [(1.001, 0), (0.999, 2)])
def test_gaps_open_as_soon_as_the_weight_is_less_than_the_bonded_pull(share, gaps):
    """These are narrower than the first grid's cells."""
    bonded = analytic.solve(BeamProblem(Beam(0.5, 1.0), replace(LAYER, tension=True), [PointLoad(1.0)]))
    weight = DistributedLoad(-share * bonded.reaction(np.linspace(0, 8, 4001)).min())
    result = analytic.solve(BeamProblem(Beam(0.5, 1.0), LAYER, [PointLoad(1.0), weight]))
    assert len(result.contact_zones) == gaps + 1


def test_series_that_fall_short_raise(monkeypatch):
    monkeypatch.setattr(heavy, "_PLANE_LEVELS", heavy._PLANE_LEVELS[:3])
    monkeypatch.setattr(heavy, "SAFETY", 1e9)
    with pytest.raises(AccuracyError, match="not to 1e-08") as caught:
        analytic.solve(BeamProblem(Beam(0.5, 1.0), LAYER, WHEEL))
    assert max(caught.value.best.error_estimate.values()) > 1e-8


@pytest.mark.parametrize(
    ("beam", "loads"),
    [
        (Beam(0.5, 1.0, hinges=[1.0]), WHEEL),
        (Beam(0.5, 1.0, shear_stiffness=5.0), WHEEL),
        (Beam(0.5, 1.0, start=-3.0), WHEEL),
        (Beam(0.5, 1.0), [PointLoad(1.0), DistributedLoad(0.002, 0.0)]),
    ],
)
def test_what_is_left_has_no_second_method(beam, loads):
    with pytest.raises(UnsupportedError, match="no second method"):
        analytic.solve(BeamProblem(beam, LAYER, loads))
