"""A sketch and a statement show the case as it was typed, also where that is awkward."""

from math import inf, pi

import numpy as np
from matplotlib.figure import Figure

from biotfem import analytic
from biotfem.comparisons.reports.sketches.scene import scene_of
from biotfem.comparisons.reports.sketches.sketch import draw_sketch
from biotfem.comparisons.reports.solution_plots import draw_quantities
from biotfem.comparisons.reports.statement import describe
from biotfem.problems import Beam, BeamProblem, DistributedLoad, PointLoad, Soil, Wall, Winkler


def test_a_load_on_the_whole_beam_ends_with_it():
    problem = BeamProblem(Beam(1.0, 1.0, start=2.0, end=5.0), Wall(Soil(1.0, 0.3)), [DistributedLoad(1.0)])
    assert [(patch.start, patch.end) for patch in scene_of(problem).loading.patches] == [(2.0, 5.0)]


def test_the_ruler_tells_places_apart_far_from_the_origin():
    beam, figure = Beam(1e4, 1.0, start=5432100.0, end=5432112.5), Figure()
    draw_sketch(BeamProblem(beam, Winkler(1e4), [PointLoad(1.0, 5432106.25)]), figure)
    assert {"5432100", "5432106.25", "5432112.5"} <= {text.get_text() for text in figure.axes[0].texts}


def test_the_statement_shows_where_a_list_ends():
    problem = BeamProblem(Beam(1.0, 1.0, hinges=[1.0, 2.0]), Winkler(4.0), [PointLoad(1.0)])
    assert describe(problem)["Beam"] == "EI = 1, width = 1, hinges = [1; 2]"


def test_loads_that_overlap_are_piled_up_and_each_keeps_its_label():
    loads = [DistributedLoad(11.0), DistributedLoad(12.0, 1.0, 3.0), DistributedLoad(13.0, 1.5, 2.5)]
    problem, figure = BeamProblem(Beam(1.0, 1.0, start=0.0, end=4.0), Winkler(7.0), loads), Figure()
    draw_sketch(problem, figure)
    heights = {text.get_text(): text.get_position()[1] for text in figure.axes[0].texts}
    assert heights["11"] + 0.3 < heights["12"] < heights["13"] - 0.3 < figure.axes[0].get_ylim()[1] - 0.4


def test_long_numbers_on_the_ruler_take_a_second_row():
    places = [11000.0, 15000.0, 16000.0, 23000.0]
    beam, figure = Beam(1e14, 900.0, start=10000.0, end=24000.0), Figure()
    draw_sketch(BeamProblem(beam, Winkler(0.03), [PointLoad(1.0, at) for at in places]), figure)
    assert {f"{at:g}" for at in places} <= {text.get_text() for text in figure.axes[0].texts}


def test_a_reaction_is_drawn_until_it_leaves_the_axes():
    """Under a rigid punch it is P/π√(1 − x²) (Sadowsky 1928)."""
    problem = BeamProblem(Beam(inf, 1.0, start=-1.0, end=1.0), Wall(Soil(1.0, 0.3)), [PointLoad(pi)])
    figure = Figure()
    draw_quantities(analytic.solve(problem), problem.default_points(), figure)
    x, reaction = figure.axes[-1].lines[0].get_data()
    assert np.nanmax(reaction) > 20 > figure.axes[-1].get_ylim()[1] > 1
    np.testing.assert_allclose(reaction, 1 / np.sqrt(1 - x**2), rtol=1e-5)
