"""An ordinary scikit-fem script, with biotfem's beam element, forms and coupling."""

import numpy as np
from scipy import sparse
from skfem import Basis, ElementTriP2, ElementVector, MeshLine, MeshTri, condense, solve

from biotfem import analytic
from biotfem.fem import ElementBeam, forms, tie_to_surface
from biotfem.problems import Beam, BeamProblem, PointLoad, Soil, Wall

E, NU, EI, DEPTH = 1.0, 0.3, 1.0, 2.0

# y is the depth here. The beam's nodes need not match the soil's.
mesh = MeshTri.init_tensor(np.linspace(-16, 16, 129), np.linspace(0, DEPTH, 9))
soil = Basis(mesh, ElementVector(ElementTriP2()))
beam = Basis(MeshLine(np.linspace(-16, 16, 81)), ElementBeam())

shear_modulus, lame = E / (2 * (1 + NU)), E * NU / ((1 + NU) * (1 - 2 * NU))
soil_stiffness = forms.elasticity.assemble(soil, shear_modulus=shear_modulus, lame=lame)
stiffness = sparse.block_diag([soil_stiffness, forms.bending.assemble(beam, EI=EI)])
load = np.r_[soil.zeros(), beam.point_source(np.array([0.0]))]

# The surface's unknowns become combinations of the beam's.
tied, tie = tie_to_surface(beam, soil, lambda x: x[1] == 0)
follow = sparse.eye_array(len(load), format="lil")
follow[tied, tied] = 0.0
follow[tied, soil.N :] = tie
held = np.union1d(soil.get_dofs(lambda x: x[1] == DEPTH).all(), tied)
unknowns = solve(*condense((follow.T @ stiffness @ follow).tocsr(), follow.T @ load, D=held))
deflection = (beam.probes(np.array([[0.0]])) @ unknowns[soil.N :])[0]

problem = BeamProblem(Beam(EI, width=1.0), Wall(Soil(E, NU, depth=DEPTH, base="rough")), [PointLoad(1.0)])
exact = analytic.solve(problem).deflection(0.0)
print(f"deflection under the load: {deflection:.6f}, exactly {exact:.6f}")
