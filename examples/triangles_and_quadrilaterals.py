"""Quadratic triangles against quadratic quadrilaterals, on the same grids."""

from skfem import ElementQuad2, ElementTriP2

from biotfem.comparisons import converge
from biotfem.problems import Beam, BeamProblem, PointLoad, Soil, Wall

wall = Wall(Soil(E=1.0, nu=0.3, depth=2.0, base="rough"))
problem = BeamProblem(Beam(EI=1.0, width=1.0), wall, [PointLoad(1.0)])

triangles = converge(problem, "deflection", element=ElementTriP2())
quadrilaterals = converge(problem, "deflection", element=ElementQuad2())
for name, study in (("triangles", triangles), ("quadrilaterals", quadrilaterals)):
    print(name, study.table(), study.verdict, sep="\n", end="\n\n")
