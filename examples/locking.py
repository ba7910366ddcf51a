"""As ν nears 0.5 a displacement-only element locks, and the verdict says so. Taylor-Hood does not."""

from skfem import ElementQuad1, ElementQuad2

from biotfem.comparisons import converge
from biotfem.problems import Beam, BeamProblem, PointLoad, Soil, Wall


def on_soil_with(nu: float) -> BeamProblem:
    wall = Wall(Soil(E=1.0, nu=nu, depth=2.0, base="rough"))
    return BeamProblem(Beam(EI=1.0, width=1.0), wall, [PointLoad(1.0)])


studies = {
    ("bilinear", 0.3): converge(on_soil_with(0.3), "deflection", element=ElementQuad1(), tol=0.02),
    ("bilinear", 0.4999): converge(on_soil_with(0.4999), "deflection", element=ElementQuad1(), tol=0.02),
    ("Taylor-Hood", 0.4999): converge(
        on_soil_with(0.4999), "deflection", element=(ElementQuad2(), ElementQuad1())
    ),
}
for (name, nu), study in studies.items():
    print(f"{name}, nu = {nu}: {study.verdict}")
