"""The shapes that a beam's supports and rigid parts allow, in a basis that round-off does not spoil."""

from collections.abc import Iterator
from functools import cached_property
from math import inf

import numpy as np
from scipy import sparse

from ...problems import Beam
from ...problems.points import Array
from ...problems.scales import Scales
from .cells import BeamCells
from .motions import Column, rigid_motions, turns

_CONTRAST = 1e10  # between stiffnesses that may share a matrix, given iterative refinement

# Cells, the motions that leave them unstrained, and such a motion that follows the settlement.
Level = tuple[np.ndarray, dict[int, Column], Column]


class Shapes:
    """Each shape takes the place of the first of the cells' unknowns that it moves.

    A part that is far stiffer than what holds it (a short footing, a stiff section, a sliver of a cell) has
    its rigid motions among the shapes, with no strain at all, or round-off in its bending would swamp the
    rest. Such parts nest. A rigid part has no other shapes. If supports settle, the last shape follows them.
    """

    def __init__(self, beam: Beam, cells: BeamCells, scales: Scales | None, parity: int, loose: bool) -> None:
        self._cells, self._parity, self._scales = cells, parity, scales
        self.restraint, self.imposed = np.zeros(
            (2, cells.size)
        )  # the stiffness on each unknown, and its foot
        if beam.restraints:
            at, stiffness, rotational, settlement = np.transpose(beam.restraints)
            held = 2 * np.searchsorted(cells.nodes, at)
            self.restraint[held], self.restraint[held + 1], self.imposed[held] = (
                stiffness,
                rotational,
                settlement,
            )
        for end, rotation in zip(beam.limits, (1, 2 * len(cells.nodes) - 1), strict=True):
            if abs(end) == inf and not loose:
                self.restraint[rotation] = inf
        self.settles = bool(self.imposed.any())

        # Of a symmetric beam the right half is built, and then mirrored.
        self._half = np.arange(len(cells.sizes)) >= len(cells.sizes) // 2 * abs(parity)
        self._holds, is_free = self.restraint.copy(), np.zeros(cells.size, dtype=bool)
        if parity:
            image, sign = cells.mirror()
            self._holds[(image == np.arange(cells.size)) & (parity * sign < 0)] = inf
        is_free[cells.table[self._half]] = True
        is_free &= self._holds < inf

        self.locked = np.zeros(cells.size, dtype=bool)  # the unknowns that rigid parts take away
        self._followed = np.zeros(cells.size)
        self._levels = [self._level(part, firm) for part, firm in self._stiff_parts()]
        self._levels += self._innermost_levels(is_free)
        is_free &= ~self.locked
        self._columns = np.where(is_free, np.cumsum(is_free) - 1, -1)
        self.size = int(is_free.sum()) + self.settles

    def _stiff_parts(self) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        """From the outside in: the cells, and the unknowns that are held at least as stiffly."""
        cells, scales = self._cells, self._scales
        if scales is None:
            return
        stiffness = scales.EI / scales.length**3
        springs = self._holds.copy()
        springs[1 : 2 * len(cells.nodes) : 2] /= scales.length**2
        if cells.nodes[-1] - cells.nodes[0] < 2 * scales.length:
            yield self._half, springs > stiffness
        # A sliver counts even if it shears easily, and so does a cell that is stiff only in bending.
        geometric = np.maximum(scales.EI / cells.sizes**2, cells.EI / scales.length**2) / cells.sizes
        own = np.maximum(self._cell_stiffness, geometric)
        most = max(each[each < inf].max(initial=0.0) for each in (own, springs))
        while (stiffness := stiffness * _CONTRAST) < most:
            yield self._half & (own > stiffness), springs > stiffness

    @cached_property
    def _cell_stiffness(self) -> Array:
        cells = self._cells
        return np.asarray(np.minimum(cells.EI / cells.sizes**3, cells.shear_stiffness / cells.sizes))

    def _level(self, part: np.ndarray, is_firm: np.ndarray) -> Level:
        motions, following = rigid_motions(self._cells, part, is_firm, self.imposed - self._followed)
        self._followed[following[0]] += following[1]
        return part, motions, following

    def _innermost_levels(self, is_free: np.ndarray) -> list[Level]:
        """The rigid parts, and then the shapes that strain the cells which they touch."""
        cells, levels, is_held = self._cells, [], self._holds == inf
        rigid, turning, kept = self._half & cells.is_rigid, {}, {}
        if cells.shears:
            length = self._scales.length if self._scales else inf
            stiff = self._half & (cells.EI / cells.sizes >= _CONTRAST**0.8 * cells.shear_stiffness * length)
            kept = turns(cells, rigid, is_held)
            turning = kept | turns(cells, stiff, is_held)
        elif rigid.any():
            levels.append(self._level(rigid, is_held))
            kept = levels[0][1]
        if rigid.any():
            self.locked[cells.table[rigid][:, cells.bending_unknowns]] = True
            self.locked[list(kept)] = False
            self.locked &= is_free

        return [*levels, (np.zeros_like(rigid), turning, self._rest_of_settlement())]

    def _rest_of_settlement(self) -> Column:
        """What no rigid motion has followed, at each support that is stiffer than the cells beside it."""
        # Deflections only: resetting one section's rotation would bend a rigid part.
        beside, nodal = np.full(self._cells.size, inf), self._cells.table[self._half, :4:2]
        if self.settles:
            beside[nodal] = 0.0
            np.maximum.at(beside, nodal, self._cell_stiffness[self._half, None])
        moved = np.flatnonzero(self._holds > beside)
        return moved, (self.imposed - self._followed)[moved]

    @cached_property
    def _is_selection(self) -> bool:
        return not (self._parity or self.settles or any(motions for _, motions, _ in self._levels))

    @cached_property
    def _by_level(self) -> list[tuple[np.ndarray, sparse.csr_array]]:
        """The shapes as columns of the cells' unknowns, apart by the cells that they leave unstrained."""
        cells, is_open = self._cells, self._columns >= 0
        parts: list[tuple[np.ndarray, sparse.csr_array]] = []
        for part, motions, following in self._levels:
            chosen = {self._columns[key]: column for key, column in motions.items() if is_open[key]}
            is_open[list(motions)] = False
            entries = [
                (at, np.full(len(at), n), values * (self._holds[at] < inf))
                for n, (at, values) in chosen.items()
            ]
            if self.settles:
                entries.append((following[0], np.full(len(following[0]), self.size - 1), following[1]))
            plain = np.flatnonzero(is_open & (len(parts) == len(self._levels) - 1))
            entries.append((plain, self._columns[plain], np.ones(len(plain))))
            rows, columns, values = map(np.concatenate, zip(*entries, strict=True))
            if self._parity:
                image, sign = cells.mirror()
                mirrored = values * self._parity * sign[rows] * (image[rows] != rows)
                rows, columns, values = (
                    np.r_[rows, image[rows]],
                    np.r_[columns, columns],
                    np.r_[values, mirrored],
                )
                part = part | part[::-1]
            parts.append((part, sparse.csr_array((values, (rows, columns)), shape=(cells.size, self.size))))
        return parts

    @cached_property
    def matrix(self) -> sparse.csr_array:
        """A column of the cells' unknowns for each shape."""
        first, *others = (shapes for _, shapes in self._by_level)
        return sum(others, first)

    def field(self, series: Array) -> sparse.csr_array:
        """From the shapes' amplitudes to a field's coefficients, given its `BeamCells.series`."""
        if self._is_selection:
            return self._cells.matrix(series, self._columns)
        return self._cells.matrix(series) @ self.matrix

    def gradient(self, series: Array, when_rigid: Array | float = 0.0) -> sparse.csr_array:
        """`field`, for a derivative. In a rigid motion it is not found by differences, but `when_rigid`."""
        if self._is_selection:
            return self.field(series)
        first, *others = (
            self._cells.matrix(np.where(part[:, None, None], when_rigid, series)) @ shapes
            for part, shapes in self._by_level
        )
        return sum(others, first)

    def forces(self, on_cells: Array) -> Array:
        """The forces on the shapes, from those on the cells' unknowns."""
        return np.asarray(on_cells[self._columns >= 0] if self._is_selection else on_cells @ self.matrix)
