"""A free beam on Winkler springs to 50 digits, by initial parameters. It shares no code with biotfem."""

import mpmath
import numpy as np


@mpmath.workdps(50)
def exact_moment(length, rigidity, springs, forces, patches, points):
    """`forces` holds (force, at), and `patches` holds (intensity, start, end)."""
    ratio = mpmath.mpf(springs) / rigidity

    def wave(order, x):
        """Σ (−k/EI)ⁿ x⁴ⁿ⁺ᵐ/(4n + m)! of order m, for x > 0. Its derivative is that of order m − 1."""
        if order < 0:
            return -ratio * wave(order + 4, x)
        term = total = x**order / mpmath.factorial(order) if x > 0 else 0
        while abs(term) > mpmath.eps * abs(total):
            term *= -ratio * x**4 / mpmath.rf(order + 1, 4)
            total, order = total + term, order + 4
        return total

    def from_loads(derivative, x):
        """That derivative of EI w, for a beam that starts with no deflection or slope."""
        steps = [(q, start) for q, start, _ in patches] + [(-q, end) for q, _, end in patches]
        concentrated = sum(force * wave(3 - derivative, x - at) for force, at in forces)
        return concentrated + sum(q * wave(4 - derivative, x - at) for q, at in steps)

    end = mpmath.mpf(length)
    deflection, slope = mpmath.lu_solve(  # at the start, such that the far end has no moment or shear
        [[wave(-n, end), wave(1 - n, end)] for n in (2, 3)], [-from_loads(n, end) for n in (2, 3)]
    )
    moments = (
        -(deflection * wave(-2, x) + slope * wave(-1, x) + from_loads(2, x)) for x in map(mpmath.mpf, points)
    )
    return np.array([float(moment) for moment in moments])
