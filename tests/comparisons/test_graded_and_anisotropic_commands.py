"""Graded and anisotropic soil in every command. Orders are the textbook's; mistakes are planted."""

import json
from dataclasses import replace
from math import inf

import numpy as np
import pytest

from biotfem import analytic
from biotfem.comparisons import assert_converges, biot_modulus_2d, check, converge, vesic_modulus
from biotfem.comparisons.assumptions.models import continuum_models
from biotfem.comparisons.checking.mistakes.constants import constants_of
from biotfem.comparisons.checking.mistakes.other_models import mistaken_models
from biotfem.comparisons.neutral.building import soil_model
from biotfem.comparisons.neutral.json_file import as_json
from biotfem.problems import (
    Beam,
    BeamProblem,
    CircleLoad,
    InputError,
    Layer,
    PointLoad,
    Soil,
    StripLoad,
    SurfaceProblem,
    UnsupportedError,
    Wall,
    Winkler,
)

ANISOTROPY = {"E_horizontal": 2.5, "nu_horizontal": 0.1, "G_vertical": 0.3}
ANISOTROPIC = Soil(1.0, 0.25, **ANISOTROPY)
BOTH = Soil(
    layers=[Layer(0.5, 1.0, 0.25, E_gradient=1.5, **ANISOTROPY), Layer(inf, 3.0, 0.3, E_gradient=1.0)]
)


def under_strip(soil):
    return SurfaceProblem(soil, [StripLoad(1.0, -1.0, 1.0)])


def on_wall(soil, plane):
    return BeamProblem(Beam(1.0, 1.0), Wall(soil, plane), [PointLoad(1.0)])


@pytest.mark.parametrize(
    ("program", "element", "problem"),
    [
        pytest.param("calculix", "CPE8", under_strip(BOTH), marks=pytest.mark.calculix),
        pytest.param(
            "calculix", "CAX8", SurfaceProblem(BOTH, [CircleLoad(1.0, 1.0)]), marks=pytest.mark.calculix
        ),
        pytest.param("opensees", "quad8n", on_wall(ANISOTROPIC, "stress"), marks=pytest.mark.opensees),
    ],
)
def test_real_programs_keep_their_order(program, element, problem):
    study = assert_converges(problem, "displacement", program=program, element=element, levels=3)
    assert study.order == pytest.approx(3, abs=0.1)


@pytest.mark.opensees
def test_opensees_refuses_a_gradient():
    with pytest.raises(UnsupportedError, match="one modulus throughout"):
        converge(under_strip(BOTH), program="opensees", element="quad8n")


@pytest.mark.parametrize("plane", ["strain", "stress"])
def test_the_neutral_model_has_the_constants_as_given_and_no_plain_ones(plane):
    lines = [np.array([0.0, 1.0]), np.array([0.0, 0.5, 1.0])]
    model = soil_model(lines, "quad", Wall(BOTH, plane).profile, f"plane {plane}")
    upper, lower = json.loads(as_json(model, []))["materials"]
    assert upper == pytest.approx(
        {"E_vertical": 1, "nu_vertical": 0.25, **ANISOTROPY, "top": 0, "growth": 1.5}
    )
    assert (lower["E_horizontal"], lower["top"], lower["growth"]) == pytest.approx((3, -0.5, 1 / 3))


def test_a_window_keeps_clear_of_a_vanishing_modulus_or_warns():
    problem = under_strip(Soil(1e-4, 0.3, E_gradient=1.0))
    assert assert_converges(problem, "stress", degree=1).order == pytest.approx(1, abs=0.05)
    study = converge(problem, "stress", degree=1, window=[(-0.5, 0.5), (0.0, 1.0)], levels=2)
    assert any("the modulus doubles within 0.0001" in note for note in study.notes)


def test_check_names_swapped_poisson_ratios():
    x, problem = np.linspace(0.0, 4.0, 14), SurfaceProblem(ANISOTROPIC, [CircleLoad(1.0, 1.0)])
    wrong = analytic.solve(replace(problem, soil=replace(ANISOTROPIC, nu=0.25 / 2.5))).settlement(x)
    hints = check(problem, {"x": x, "settlement": wrong}).hints
    assert any("Poisson ratios swapped" in hint.mistakes for hint in hints)


def test_the_mistaken_soils_are_what_they_say():
    soil = replace(ANISOTROPIC, E_gradient=0.5)
    models = {model.mistake: model.build for model in mistaken_models(under_strip(soil), (-9.0, 9.0))}
    assert models["no gradient"]().soil == ANISOTROPIC
    assert models["no anisotropy"]().soil == Soil(1.0, 0.25, E_gradient=0.5)
    (ours,), (meant,) = models["plane stress"]().profile.strata, Wall(soil, "stress").profile.strata
    assert (*ours[:3], ours.gradient, *ours.elasticity) == pytest.approx((*meant[:3], 0.5, *meant.elasticity))
    constants = {constant.mistake: constant.build for constant in constants_of(under_strip(soil))}
    doubled = replace(soil, E=2.0, E_gradient=1.0, E_horizontal=5.0, G_vertical=0.6)
    assert constants["another modulus"](2.0).soil == doubled
    assert constants["another E_gradient"](0.7).soil == replace(soil, E_gradient=0.7)


def test_compare_asks_what_each_feature_is_worth():
    models = {model.name: model.build().soil for model in continuum_models(Wall(BOTH, "strain"))}
    assert models["top layer, infinitely deep"] == replace(ANISOTROPIC, E_gradient=1.5)
    assert not any(layer.E_gradient for layer in models["without E_gradient"].layers)
    assert models["isotropic, with the vertical E and ν"].layers[0] == Layer(0.5, 1.0, 0.25, E_gradient=1.5)


def test_published_moduli_hold_or_are_refused():
    problem = on_wall(ANISOTROPIC, "strain")
    springs = replace(problem, foundation=Winkler(biot_modulus_2d(problem.beam, ANISOTROPIC)))
    assert analytic.solve(springs).moment(0.0) == pytest.approx(analytic.solve(problem).moment(0.0), rel=1e-8)
    with pytest.raises(InputError, match="isotropic"):
        vesic_modulus(problem.beam, ANISOTROPIC)
    with pytest.raises(InputError, match="uniform"):
        biot_modulus_2d(problem.beam, Soil(1.0, 0.3, E_gradient=1.0))
