"""Your own foundation: Kerr's three-parameter model, as a line stiffness K(λ).

A shear layer G rests on springs k, and carries springs c. The two act in series.
"""

from biotfem import analytic
from biotfem.problems import Beam, BeamProblem, BucklingProblem, LineStiffness, PointLoad

UPPER, LOWER, SHEAR = 6e4, 2e4, 3e4  # c and k in kN/m², G in kN: each per unit length of beam


def kerr(wavenumber):
    return 1 / (1 / UPPER + 1 / (LOWER + SHEAR * wavenumber**2))


beam, foundation = Beam(EI=4e5, width=1.0), LineStiffness(kerr)
bending = analytic.solve(BeamProblem(beam, foundation, [PointLoad(500.0)]))
buckling = analytic.solve(BucklingProblem(beam, foundation))
print(f"under the load: deflection {bending.deflection(0.0):.6f} m, moment {bending.moment(0.0):.2f} kN m")
print(f"buckles at {buckling.critical_load:.0f} kN, in waves {buckling.wavelength:.3f} m long")
