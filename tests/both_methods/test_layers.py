import mpmath
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from biotfem import analytic
from biotfem.analytic.soil.kernel import wave_response
from biotfem.problems import (
    Beam,
    BeamProblem,
    CircleLoad,
    HalfSpace,
    Layer,
    PointLoad,
    Soil,
    StripLoad,
    SurfaceProblem,
    Wall,
)
from cases import BASES, assert_within_estimate, error

X = np.array([0.0, 0.4, 1.0, 3.0, 30.0])


def layered(rows, base):
    layers = [Layer(*row) for row in rows]
    return Soil(layers=layers, base=base) if base else Soil(layers=[*layers, Layer(np.inf, *rows[-1][1:])])


def many_layers(count=50):
    random = np.random.default_rng(3)
    return [
        (10 ** random.uniform(-5, -0.5), 10 ** random.uniform(0, 4), random.choice([0.0, 0.3, 0.5]))
        for _ in range(count)
    ]


def by_airy_functions(rows, wavenumber):
    """Compliance and pressure on a rough base, from φ = (A + Bz)e^(λz) + (C + Dz)e^(−λz) in each layer."""
    with mpmath.workdps(150):
        k = mpmath.mpf(wavenumber)

        def state(z, E, nu):
            columns = []
            for sign, power in ((1, 0), (1, 1), (-1, 0), (-1, 1)):
                rate = sign * k
                f = [
                    (rate**n * z**power + power * n * rate ** (n - 1)) * mpmath.exp(rate * z)
                    for n in range(4)
                ]
                softness = (1 + mpmath.mpf(nu)) / E
                u = softness * ((1 - nu) * f[2] + nu * k**2 * f[0]) / k
                w = softness * ((1 - nu) * f[3] - (2 - nu) * k**2 * f[1]) / k**2
                columns.append([u, w, k * f[1], -(k**2) * f[0]])
            return mpmath.matrix(columns).T

        up = mpmath.eye(4)
        for thickness, E, nu in rows:
            up = (
                up
                * state(mpmath.mpf(0), E, mpmath.mpf(nu))
                * state(mpmath.mpf(thickness), E, mpmath.mpf(nu)) ** -1
            )
        at_base = mpmath.lu_solve(up[2:, 2:], [0, -1])
        return float(k * (up[1, 2:] * at_base)[0]), float(-at_base[1])


@pytest.mark.parametrize("wavenumber", [1e-6, 0.03, 1.0, 40.0])
def test_fifty_layers_against_high_precision(wavenumber):
    profile = layered(many_layers(), "rough").profile
    response = wave_response(profile, np.array([wavenumber]), profile.depth)
    compliance, pressure = by_airy_functions(many_layers(), wavenumber)
    assert response.compliance[0] == pytest.approx(compliance, rel=1e-11, abs=0)
    assert response.pressure[0] == pytest.approx(pressure, abs=1e-11)


rows = st.lists(
    st.tuples(
        st.floats(-3, 0.5).map(lambda e: 10**e),
        st.floats(0, 4).map(lambda e: 10**e),
        st.sampled_from([0.0, 0.3, 0.5]),
    ),
    min_size=1,
    max_size=4,
)


@settings(max_examples=8)
@given(rows, st.sampled_from(BASES), st.floats(0.01, 0.99))
def test_splitting_a_layer_changes_nothing(rows, base, share):
    thickness, *material = rows[0]
    split = [(share * thickness, *material), ((1 - share) * thickness, *material), *rows[1:]]
    for make in (
        lambda soil: SurfaceProblem(soil, [StripLoad(1.0, -1.0, 1.0)], z=0.7 * thickness),
        lambda soil: BeamProblem(Beam(10.0, 1.0), Wall(soil), [PointLoad(1.0)]),
    ):
        whole, parts = (analytic.solve(make(layered(each, base))).table(X) for each in (rows, split))
        assert all(error(parts[name], whole[name]) < 2e-10 for name in whole)


def test_toward_the_surface_the_pressure_tends_to_the_load():
    problem = SurfaceProblem(layered(many_layers(), None), [CircleLoad(2.0, 0.7)], z=1e-11)
    assert analytic.solve(problem).pressure(X) == pytest.approx([2.0, 2.0, 0.0, 0.0, 0.0], abs=1e-8)


def test_thicknesses_that_add_up_inexactly_still_reach_the_base():
    problem = SurfaceProblem(layered([(0.1, 1.0, 0.3), (0.7, 2.0, 0.3)], "rough"), [PointLoad(1.0)], z=0.8)
    assert problem.pressure_depth == problem.soil.profile.depth != 0.8


CRUST = [(0.2, 1e4, 0.2), (1.0, 1.0, 0.5), (1e-4, 1e3, 0.45), (1.0, 3.0, 0.3)]


@pytest.mark.parametrize(
    ("problem", "tol"),
    [
        pytest.param(
            BeamProblem(Beam(1.0, 1.0), Wall(layered(many_layers(), "rough")), [PointLoad(1.0)]),
            1e-4,
            marks=pytest.mark.thorough,
        ),
        (BeamProblem(Beam(1.0, 1.0), Wall(layered(CRUST, "slippery"), "stress"), [PointLoad(1.0)]), 1e-4),
        (BeamProblem(Beam(1.0, 1.0), Wall(layered(CRUST, "inextensible")), [PointLoad(1.0)]), 1e-4),
        pytest.param(
            SurfaceProblem(layered(CRUST, None), [CircleLoad(1.0, 0.5)], z=0.9),
            1e-4,
            marks=pytest.mark.thorough,
        ),
        (
            BeamProblem(
                Beam(1.0, 1.0),
                HalfSpace(layered([(0.5, 10.0, 0.2), (2.0, 1.0, 0.5)], "rough")),
                [PointLoad(1.0)],
            ),
            1e-2,
        ),
    ],
    ids=["fifty layers", "crust, slippery", "crust, sheet", "pavement", "solid"],
)
def test_the_two_methods_agree(problem, tol):
    assert_within_estimate(problem, tol)
