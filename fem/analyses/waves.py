"""The waves in which an endless, uniform beam buckles, each solved on a periodic cell."""

from dataclasses import replace
from functools import lru_cache, partial
from math import exp, inf, log, pi, sqrt

import numpy as np
import scipy  # its submodules load on first use
from scipy import linalg

from ...meshes import Grading, Grid
from ...meshes.built_in.axes import subdivided
from ...meshes.built_in.beam_layout import cell_layout
from ...meshes.built_in.family import cross_section
from ...problems import AccuracyError, BeamProblem, Foundation
from ...problems.buckling_problem import NEAR_SHEAR
from ..beam.stiffness import BeamModel
from ..discretisation import Discretisation
from ..foundations.beds import Site, couple
from .modes import Mode, body_under, displacements, shear_limit
from .vlasov import with_gamma

_ROUGH = Discretisation(3, Grading(target=1e-2), condensed=True)
_SCAN_STEP = log(2) / 2


def lowest_wave(problem: BeamProblem, discretisation: Discretisation) -> Mode:
    waves = (_best_wave(problem, discretisation, guess) for guess in _promising_wavenumbers(problem))
    return min(waves, key=lambda mode: mode.load)


def wave_mode(
    problem: BeamProblem, discretisation: Discretisation, wavenumber: float, meshed_for: float
) -> Mode:
    """The mode with one half-wave on a periodic cell of length π/λ, whose sides are planes of symmetry."""
    grading = discretisation.grading
    nodes = subdivided(np.array([0.0, 0.5, 1.0]) * pi / wavenumber, grading.splits)
    grid = Grid((nodes, *cross_section(cell_layout(problem, grading.target, 1 / meshed_for), grading)))
    model, odd = (BeamModel(problem.beam, nodes, discretisation.degree, parity=parity) for parity in (0, -1))
    solve = partial(_in_cell, Site(model, grid, discretisation, [(-inf, inf)], is_cell=True), odd)
    mode, gamma = with_gamma(problem.foundation, lambda _: solve, lambda *_: wavenumber**2, grading.target)
    return replace(mode, gamma=gamma)


def _in_cell(site: Site, odd: BeamModel, foundation: Foundation) -> Mode:
    """The foundation is condensed out by pushing the beam with K_G times each odd shape in turn.

    The even shapes stay in the model, or incompressible soil would be sealed in, with no pressure defined.
    """
    bed, slopes = couple(foundation, site), linalg.orth(odd.geometric_root.toarray())
    pushes = site.beam.geometric_root.T @ slopes
    moved = displacements(bed, pushes)
    inverse_loads, shares = linalg.eigh((pushes.T @ moved + moved.T @ pushes) / 2)
    shapes = [site.beam.space.function(each) for each in (moved @ shares / inverse_loads).T]
    smoothest = np.argmax([shape.square_integral() for shape in shapes])  # all have the same ∫ w′²
    body, wavelength = partial(body_under, bed, pushes @ shares[:, smoothest]), 2 * float(site.beam.nodes[-1])
    return Mode(1 / inverse_loads[smoothest], wavelength, shapes[smoothest], body, bed.dofs)


def search_closeness(discretisation: Discretisation) -> float:
    """The relative accuracy to which the critical wavelength is searched for."""
    return max(sqrt(discretisation.grading.target) / 30, 1e-7)


def _best_wave(problem: BeamProblem, discretisation: Discretisation, guess: float) -> Mode:
    """The mesh across the beam stays fixed during the search, so that the load varies smoothly."""
    modes = []

    def load(logarithm: float) -> float:
        modes.append(wave_mode(problem, discretisation, guess * exp(logarithm), guess))
        modes[:] = [min(modes, key=lambda mode: mode.load), *modes[-1:]]
        return modes[-1].load

    scipy.optimize.minimize_scalar(
        load, bounds=(-_SCAN_STEP, _SCAN_STEP), options={"xatol": search_closeness(discretisation)}
    )
    return modes[0]


@lru_cache(maxsize=16)
def _promising_wavenumbers(problem: BeamProblem) -> list[float]:
    """Every dip of N(λ) that may be the lowest, from a scan with a rough model."""
    beam, start, limit = problem.beam, 1 / problem.characteristic_length, shear_limit(problem)
    loads: dict[int, float] = {}

    def wavenumber(step: int) -> float:
        return start * exp(step * _SCAN_STEP)

    def visit(step: int) -> None:
        if abs(step) > 200:
            raise AccuracyError("N(λ) has no minimum within thirty decades of wavelength")
        loads[step] = wave_mode(problem, _ROUGH, wavenumber(step), wavenumber(step)).load

    def least_from(step: int) -> float:
        """Engesser's load of a strut with no springs, which rises with λ."""
        euler = beam.EI * wavenumber(step) ** 2
        return euler if limit == inf else limit - beam.shear_stiffness / (1 + euler / beam.shear_stiffness)

    visit(0)
    while len(loads) < 2 or least_from(max(loads)) < min(*loads.values(), limit * (1 - NEAR_SHEAR)):
        visit(max(loads) + 1)
    while loads[min(loads)] <= loads[min(loads) + 1] or wavenumber(min(loads)) * _longest(problem) > 1:
        visit(min(loads) - 1)
    dips = [
        step
        for step, load in loads.items()
        if load <= min(loads.get(step - 1, inf), loads.get(step + 1, inf))
    ]
    return [wavenumber(step) for step in dips if loads[step] < 1.25 * min(loads.values())]


def _longest(problem: BeamProblem) -> float:
    """Long waves can find soft soil under a stiff crust, which spreads load as a plate does."""
    profile = problem.profile
    if not profile or profile.is_uniform:
        return 0.0
    moduli = [stratum.plane_modulus for stratum in profile.strata]
    longest = max(profile.interfaces, default=0.0) * float(np.cbrt(max(moduli) / min(moduli)))
    # The moduli at the tops of graded or anisotropic strata do not tell.
    return 4 * (longest if profile.is_classical else max(longest, profile.flexural_length))
