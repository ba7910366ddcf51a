"""A finite beam on a wall: Biot's beam when long, and a punch when stiff."""

from typing import TYPE_CHECKING

import numpy as np

from biotfem import analytic
from biotfem.comparisons import Expectation, Level, Picture, Section, Table
from biotfem.comparisons.convergence.judging import judge
from biotfem.problems import Beam, BeamProblem, BeamResult, PointLoad, Soil, Wall

if TYPE_CHECKING:
    from matplotlib.figure import Figure

WALL = Wall(Soil(E=1.0, nu=0.3), plane="stress")  # with the beam below, Biot's length a is 1
LONG = Expectation(5, "the ends release a moment like 1/L², and a couple that far away acts as 1/L³", 1e-4)
STIFF = Expectation(3, "the beam's own bending is (L/a)³ of the soil's deformation", 1e-3)
Y = np.linspace(-0.9, 0.9, 37)


def run(thorough: bool = False) -> Section:
    def solve(half_length: float) -> BeamResult:
        beam = Beam(EI=1.0, width=2.0, start=-half_length, end=half_length)
        return analytic.solve(BeamProblem(beam, WALL, [PointLoad(1.0)]))

    long_beams = {size: solve(size) for size in (8.0, 16.0, 32.0)}
    stiff_beams = {size: solve(size) for size in (0.4, 0.2, 0.1) + (0.05, 0.025) * thorough}
    punch = 1 / (np.pi * np.sqrt(1 - Y**2))  # times P/L
    moments = {
        size: abs(result.moment(0.0) / analytic.biot_phi(0.0) - 1) for size, result in long_beams.items()
    }
    pressures = {
        size: np.abs(size * result.reaction(size * Y) - punch).max() / punch.max()
        for size, result in stiff_beams.items()
    }

    verdicts, rows = [], []
    for name, kind, errors, expected in (
        ("long: peak moment", "domain", moments, LONG),
        ("stiff: pressure", "h", pressures, STIFF),
    ):
        levels = [Level(size, size, None, 0.0, float(error), float(error)) for size, error in errors.items()]
        verdicts.append(judge(kind, levels, expected, np.inf, lambda: np.inf))  # type: ignore[arg-type]
        rows += [(name, level.size, level.error) for level in levels]

    def draw(figure: "Figure") -> None:
        left, right = figure.subplots(1, 2)
        x = np.linspace(0, 8, 161)
        left.plot(x, analytic.biot_phi(x), color="black", label="Biot's infinite beam")
        left.plot(x[::8], long_beams[32.0].moment(x[::8]), "o", fillstyle="none", label="$L = 32a$")
        left.set(xlabel="$x/a$", ylabel="$M/Pa$")
        right.plot(Y, punch, color="black", label="rigid punch")
        right.plot(
            Y[::2], 0.1 * stiff_beams[0.1].reaction(0.1 * Y[::2]), "o", fillstyle="none", label="$L = 0.1a$"
        )
        right.set(xlabel="$x/L$", ylabel=r"reaction $\times L/P$", ylim=(0, None))
        left.legend()
        right.legend()

    table = Table(("limit", "half-length L/a", "error"), rows, {"error": ".1e"})
    facts = {
        "Method": "a series for the contact pressure",
        "Reference": "Biot (1937), equation 24; and the pressure P/π√(L² − x²) under a rigid punch",
    }
    for name, expected, verdict in zip(("Long", "Stiff"), (LONG, STIFF), verdicts, strict=True):
        facts[name] = f"{verdict.explanation}, because {expected.reason}"
    summary = {
        "quantity": "two limits",
        "max_error": f"{moments[32.0]:.1e}",
        "tolerance": f"{LONG.tolerance:.0e}",
        "order (expected)": ", ".join(
            f"{verdict.order or 0:.1f} ({expected.order:g})"
            for verdict, expected in zip(verdicts, (LONG, STIFF), strict=True)
        ),
    }
    pictures = [Picture("limits", "A beam of length 2L under a central force.", draw)]
    return Section(
        "",
        "",
        min(verdicts, key=bool),
        "",
        summary,
        facts,
        {"Errors": table},
        pictures,
        {"errors": table.records()},
        problem=long_beams[8.0].problem,
    )


if __name__ == "__main__":
    outcome = run()
    print(outcome.tables["Errors"], outcome.verdict, sep="\n")
