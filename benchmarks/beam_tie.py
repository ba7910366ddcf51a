"""The beam for the competing programs, which have no such element: Hermite cubics and a mortar tie.

It shares no code with biotfem, so that equal answers are evidence of equal models.
"""

import numpy as np
from numpy.polynomial import legendre

_POINTS, _WEIGHTS = legendre.leggauss(3)
_T, _WEIGHTS = (1 + _POINTS) / 2, _WEIGHTS / 2
_QUADRATICS = np.array([(1 - _T) * (1 - 2 * _T), 4 * _T * (1 - _T), _T * (2 * _T - 1)])
_CUBICS = np.array([1 - _T**2 * (3 - 2 * _T), _T * (1 - _T) ** 2, _T**2 * (3 - 2 * _T), _T**2 * (_T - 1)])
_CURVATURES = np.array([12 * _T - 6, 6 * _T - 4, 6 - 12 * _T, 6 * _T - 2])


class TiedBeam:
    """The half of the beam with y ≥ 0. Its unknowns are the nodes' deflections, then the inner slopes.

    `tie` gives the soil's deflection at `stations`, the cells' ends and middles, by L² projection.
    """

    def __init__(self, problem, nodes):
        self.nodes, count, (point_load,) = nodes, len(nodes), problem.loads
        self.stations = np.sort(np.r_[nodes, (nodes[:-1] + nodes[1:]) / 2])
        bending = np.zeros((2 * count, 2 * count))
        mass, overlap = np.zeros((2 * count - 1, 2 * count - 1)), np.zeros((2 * count - 1, 2 * count))
        for cell, size in enumerate(np.diff(nodes)):
            own, line = cell + np.array([0, count, 1, count + 1]), 2 * cell + np.arange(3)
            scale, weights = np.array([1, size, 1, size])[:, None], size * _WEIGHTS
            curvatures = scale * _CURVATURES / size**2
            bending[np.ix_(own, own)] += problem.beam.EI / 2 * (curvatures * weights) @ curvatures.T
            mass[np.ix_(line, line)] += (_QUADRATICS * weights) @ _QUADRATICS.T
            overlap[np.ix_(line, own)] += (_QUADRATICS * weights) @ (scale * _CUBICS).T
        free = np.delete(np.arange(2 * count), [count, -1])  # no slope where the beam is cut off
        self.matrix, self.tie = bending[np.ix_(free, free)], np.linalg.solve(mass, overlap[:, free])
        self.load = np.zeros(len(free))
        self.load[np.flatnonzero(nodes == point_load.at)] = point_load.force / 2

    def station_at(self, x):
        return np.abs(np.subtract.outer(x, self.stations)).argmin(axis=-1)

    def deflections(self, unknowns):
        """At the nodes, from a vector that ends with the beam's unknowns."""
        return np.array(unknowns[-len(self.load) :][: len(self.nodes)])


def lame_constants(soil):
    """λ and G."""
    return soil.E * soil.nu / ((1 + soil.nu) * (1 - 2 * soil.nu)), soil.E / (2 * (1 + soil.nu))
