"""One quantity's results, and how well an explanation must fit them to be believed."""

from dataclasses import dataclass
from functools import cached_property
from math import inf

import numpy as np

from ....problems.points import Array
from ...convergence.judging import floor_of
from ..limit import Limit
from ..measures import Errors, reference_for, root_mean_square
from ..reference import Reference
from ..samples import Samples
from .hint import Account, Freedom

_TRIAL_ROWS = 300
_LEAST_VALUES, _LEAST_VARIATION = 6, 0.3  # of the peak
# For each freedom: how many times smaller the misfit must become, and the most that may be left.
_DEMANDS = {
    Freedom.GROSS: (8, 0.15),
    Freedom.FIXED: (15, 0.05),
    Freedom.FITTED: (30, 0.03),
    Freedom.SMOOTH: (15, 0.03),
}
_ONE_MESH = 1e-2  # a misfit that a right mesh may have, and that some constant will mimic if it is free
_LEAST_GAIN = 4  # is enough if what is left is no more than the meshes' own error


@dataclass(frozen=True, eq=False)
class Evidence:
    """A misfit is the root mean square of the differences over that of the results, so it has no unit."""

    quantity: str
    finest: Samples
    errors: Errors
    limit: Limit
    tol: float
    is_relative: bool

    @cached_property
    def trial(self) -> Samples:
        """The rows on which explanations are tried: a few hundred, with the peak among them."""
        samples = self.limit.samples
        values = np.abs(np.nan_to_num(samples.values[self.quantity], posinf=0, neginf=0))
        rows = np.random.default_rng(0).permutation(len(values))[:_TRIAL_ROWS]
        return samples.subset(np.union1d(rows, values.argmax()))

    @cached_property
    def has_shape(self) -> bool:
        """A few points, or a short piece of a curve, would fit almost anything."""
        values = self.errors.values
        return (
            len(np.unique(values)) >= _LEAST_VALUES
            and np.ptp(values) > _LEAST_VARIATION * np.abs(values).max()
        )

    @cached_property
    def size(self) -> float:
        return root_mean_square(self.errors.values) or inf

    @property
    def noise(self) -> float:
        """The misfit that rounding alone can leave."""
        return self.errors.rounding / self.size + floor_of(self.errors.uncertainty)

    @property
    def mesh_error(self) -> float | None:
        """The misfit that the finest mesh can leave, if coarser ones show it."""
        return None if self.limit.remaining is None else self.limit.remaining / self.size

    def stands_out(self, misfit: float) -> bool:
        """Whether this is more than rounding and the meshes' own error can explain."""
        return misfit > 2 * self.noise + 3 * (self.mesh_error or 0.0)

    def believes(self, before: float, after: float, freedom: Freedom) -> bool:
        """Whether a fall in the misfit from `before` to `after` shows that an explanation is true."""
        gain, most = _DEMANDS[freedom]
        within_tolerance = min(self.tol, 1e-2)
        if freedom > Freedom.GROSS and not self.has_shape:
            most = within_tolerance
        is_as_good_as_the_mesh = after <= 2 * (self.mesh_error or 0.0) + self.noise
        if is_as_good_as_the_mesh or (freedom <= Freedom.FIXED and after <= within_tolerance):
            gain = _LEAST_GAIN
        if freedom == Freedom.FITTED and self.mesh_error is None and before < _ONE_MESH:
            most = 2 * self.noise
        is_clear = self.stands_out(before) or freedom == Freedom.GROSS
        return is_clear and after <= most and before >= gain * after

    def under(self, account: Account, samples: Samples, shifted: bool = False) -> tuple[Reference, Array]:
        """The account's solution at these samples, and their values as it reads them."""
        reread = account.reread(samples)
        reference = reference_for(account.result, self.quantity, reread, self.is_relative or shifted)
        return reference, reread.values[self.quantity]


def misfits(reference: Reference, values: Array) -> Array:
    """The differences, scaled so that their root mean square is the misfit."""
    compared, difference = reference.compared(values)
    size = root_mean_square(compared) if compared.any() else 0.0
    return difference / size if 0 < size < inf else np.full(max(len(difference), 1), inf)


def misfit(reference: Reference, values: Array) -> float:
    return root_mean_square(misfits(reference, values))
