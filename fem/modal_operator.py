"""A solid's stiffness in the basis that makes it nearly diagonal (fast diagonalisation).

Along each axis, each displacement is expanded in the eigenfunctions of −d²/dx². For uniform soil its own
block is then diagonal, and scaling that to one is the preconditioner. What remains are a few dense
one-dimensional matrices, so nothing of the size of the stiffness matrix is ever formed.
"""

from collections import defaultdict
from functools import reduce
from itertools import accumulate, pairwise
from math import prod

import numpy as np
from scipy import sparse

from ..problems.points import Array
from .elements import ElementLobatto
from .kronecker import Factor, KroneckerForm, Term
from .line_space import parity_basis, selection
from .modes import Modes, eigenfunctions, orthonormal
from .piecewise import legendre_norms

_X, _Y, _Z = range(3)
_PRESSURE = 3


class ModalOperator:
    """A field's unknowns are `scales[field]` times its coefficients, expanded in `modes[field]`."""

    def __init__(self, form: KroneckerForm) -> None:
        self.form = form
        fields = range(len(form.spaces))
        self.allowed = [[self._allowed_shapes(field, axis) for axis in range(3)] for field in fields]
        shared: dict[tuple[int, bool, bool], Modes] = {}
        self.modes = []
        for field in fields:
            keys = [(axis, field == axis, field == _PRESSURE) for axis in range(3)]
            shared |= {key: self._modes(field, key[0]) for key in keys if key not in shared}
            self.modes.append([shared[key] for key in keys])
        self.shapes = [tuple(modes.unknowns.shape[1] for modes in per_axis) for per_axis in self.modes]
        self._ranges = list(pairwise(accumulate(map(prod, self.shapes), initial=0)))
        self.size = self._ranges[-1][1]

        self._blocks = self._merged_terms()
        self.scales, self._diagonals = [], []
        for field in fields:
            own = [block for block in self._blocks if block[:2] == (field, field)]
            whole = sum(
                (_outer([m if m.ndim == 1 else m.diagonal() for m in block[2]]) for block in own), np.zeros(1)
            )
            self.scales.append(np.ones(1) if field == _PRESSURE else whole**-0.5)
        self._split_off_diagonals()

    def _allowed_shapes(self, field: int, axis: int) -> sparse.csr_array:
        """The supports: rollers on the sides, and the base or a fixed bottom."""
        form, ground = self.form, self.form.ground
        size, nodes = form.shape(field)[axis], form.grid.axes[axis]
        held = []
        if field == axis != _Z:
            held = [len(nodes) - 1] if axis == _X and ground.has_free_face else [0, len(nodes) - 1]
        elif axis == _Z and field != _PRESSURE:
            held = [len(nodes) - 1] if field == _Z or ground.profile.base != "slippery" else []
            if ground.profile.base == "inextensible" and field != _Z:
                held.append(int(np.searchsorted(nodes, ground.profile.depth)))
        if axis != _X or form.grid.mirror is None:
            return selection(size, np.delete(np.arange(size), held))
        shapes = parity_basis(form.tables[field][axis], ElementLobatto(form.degree), -1 if field == _X else 1)
        return shapes[:, abs(shapes[np.array(held, dtype=np.intp)]).sum(axis=0) == 0]

    def _modes(self, field: int, axis: int) -> Modes:
        form, allowed, material = self.form, self.allowed[field][axis], self.form.material
        weight = (
            1 / material.shear_modulus + material.inverse_lame
            if field == _PRESSURE
            else material.shear_modulus
        )
        norms = (
            legendre_norms(form.grid.axes[axis], form.degree) * (weight[:, None] if axis == _Z else 1.0)
        ).ravel()
        values = form.series(Factor(field))[axis] @ allowed
        if field == _PRESSURE:
            return orthonormal(values, norms)
        return eigenfunctions(values, form.series(Factor(field, axis))[axis] @ allowed, norms)

    def _merged_terms(self) -> list[tuple[int, int, list[Array]]]:
        """(test field, trial field, one matrix or diagonal for each axis), with like terms added up."""
        groups: dict[tuple[int, int, tuple[tuple[bool, bool], ...]], list[Term]] = defaultdict(list)
        signs = {}
        for term in self.form.terms():
            derivatives, sign = [], 1.0
            for axis in (_X, _Y):
                pair = (term.test.axis == axis, term.trial.axis == axis)
                # Between rollers, integration by parts moves a derivative onto the field that they hold.
                undifferentiated = (term.trial if pair[0] else term.test).field
                if (
                    pair[0] != pair[1]
                    and undifferentiated == axis
                    and not (axis == _X and self.form.ground.has_free_face)
                ):
                    pair, sign = pair[::-1], -sign
                derivatives.append(pair)
            groups[term.test.field, term.trial.field, tuple(derivatives)].append(term)
            signs[term.test, term.trial] = sign

        blocks = []
        for (test, trial, derivatives), terms in groups.items():
            matrices = [self._matrix(terms[0], axis, *derivatives[axis]) for axis in (_X, _Y)]
            down = [
                signs[t.test, t.trial] * self._matrix(t, _Z, t.test.axis == _Z, t.trial.axis == _Z)
                for t in terms
            ]
            if len({matrix.ndim for matrix in down}) > 1:
                down = [np.diag(matrix) if matrix.ndim == 1 else matrix for matrix in down]
            blocks.append((test, trial, [*matrices, np.sum(down, axis=0)]))
        return blocks

    def _matrix(self, term: Term, axis: int, test_slope: bool, trial_slope: bool) -> Array:
        """One axis of a term, as its diagonal if orthogonality leaves nothing else."""
        test, trial = self.modes[term.test.field][axis], self.modes[term.trial.field][axis]
        left, right = (
            test.slopes if test_slope else test.values,
            trial.slopes if trial_slope else trial.values,
        )
        assert left is not None
        assert right is not None
        right = self.form.masses(term)[axis] @ right
        material = self.form.material
        ratio = term.modulus / material.shear_modulus
        keeps_weight = axis != _Z or (
            term.test.field != _PRESSURE and np.ptp(ratio) <= 1e-14 * np.abs(ratio).max()
        )
        if test is trial and test_slope == trial_slope and keeps_weight:
            return np.asarray(np.einsum("ij,ij->j", left, right))
        return np.asarray(left.T @ right)

    def _split_off_diagonals(self) -> None:
        def is_diagonal(block: tuple[int, int, list[Array]]) -> bool:
            return block[0] == block[1] and all(matrix.ndim == 1 for matrix in block[2])

        for field in range(len(self.modes)):
            own = [block[2] for block in self._blocks if is_diagonal(block) and block[0] == field]
            self._diagonals.append(sum(map(_outer, own), np.zeros(1)))
        self._blocks = [block for block in self._blocks if not is_diagonal(block)]

    def split(self, vector: Array) -> list[Array]:
        """Views of each field's coefficients in one long vector."""
        parts = zip(self._ranges, self.shapes, strict=True)
        return [vector[start:end].reshape(shape) for (start, end), shape in parts]

    def apply(self, coefficients: list[Array], out: list[Array]) -> None:
        """Write the scaled forces into `out`."""
        states = [values * scale for values, scale in zip(coefficients, self.scales, strict=True)]
        for forces, diagonal, state in zip(out, self._diagonals, states, strict=True):
            np.multiply(diagonal, state, out=forces)
        for test, trial, matrices in self._blocks:
            out[test] += _along_axes(matrices, states[trial])
        for forces, scale in zip(out, self.scales, strict=True):
            forces *= scale

    def unknowns(self, field: int, coefficients: Array) -> Array:
        """A field in the Kronecker form's own numbering."""
        expansions = [
            allowed @ modes.unknowns
            for allowed, modes in zip(self.allowed[field], self.modes[field], strict=True)
        ]
        return _along_axes(expansions, coefficients * self.scales[field])


def _outer(vectors: list[Array]) -> Array:
    return np.asarray(reduce(np.multiply.outer, vectors))


def _along_axes(matrices: list[Array], values: Array) -> Array:
    """Apply one dense matrix, or one diagonal, along each of three axes."""
    along, across, down = matrices
    diagonal = np.ones((1, 1, 1))
    for axis, matrix in enumerate(matrices):
        if matrix.ndim == 1:
            diagonal = diagonal * matrix.reshape(-1, *[1] * (2 - axis))
    if along.ndim == 2:
        values = (along @ values.reshape(len(values), -1)).reshape(-1, *values.shape[1:])
    if across.ndim == 2:
        values = across @ values
    if down.ndim == 2:
        values = (values.reshape(-1, values.shape[2]) @ down.T).reshape(*values.shape[:2], -1)
    return values * diagonal if diagonal.size > 1 else values
