"""Explanations measured against one quantity's results, and the choice among those that fit."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..measures import root_mean_square
from . import cut_off
from .evidence import Evidence, misfit
from .hint import SMALL_DOMAIN, Account, Freedom, Hint, Mistakes
from .slips import Slip, slips_of

TIE = 2  # misfits within this factor cannot be told apart


@dataclass(frozen=True, eq=False)
class Fit:
    evidence: Evidence
    account: Account
    slip: Slip
    misfit: float

    @property
    def mistakes(self) -> Mistakes:
        return self.account.mistakes | self.slip.mistakes

    @property
    def freedom(self) -> Freedom:
        return max(self.account.freedom, self.slip.freedom)

    @property
    def complexity(self) -> tuple[int, Freedom]:
        return len(self.mistakes), self.freedom

    def baseline(self, plain: Sequence["Fit"]) -> float:
        """The least misfit of the case itself, with only some of these mistakes undone."""
        fewer = [fit for fit in plain if fit.mistakes.items() < self.mistakes.items()]
        return min((fit.misfit for fit in fewer), default=0.0)

    def is_believed(self, plain: Sequence["Fit"]) -> bool:
        """`plain` are the fits of the case itself."""
        return bool(self.mistakes) and self.evidence.believes(self.baseline(plain), self.misfit, self.freedom)

    def hint(self) -> Hint:
        """With the error that is left at all the finest mesh's points."""
        evidence, problem = self.evidence, self.account.result.problem
        reference, values = evidence.under(self.account, evidence.finest, self.slip.shifted)
        compared, difference = reference.compared(self.slip.factor * values)
        peak = np.abs(compared - difference).max()
        if self.freedom == Freedom.SMOOTH:
            difference = cut_off.smooth_part_removed(problem, evidence.finest, reference, difference)
        error, words = float(np.abs(difference).max() / peak), ", and ".join(self.mistakes.values())
        return Hint(evidence.quantity, tuple(self.mistakes), words, error, self.account.fitted)


def fits_of(account: Account, evidence: Evidence) -> list[Fit]:
    """The account with each slip. A fitted constant takes in any factor such as 2."""
    may_shift = not evidence.is_relative and np.unique(evidence.trial.x).size > 2
    slips = list(slips_of(account.result.problem, evidence.quantity, may_shift))
    if account.freedom > Freedom.FIXED:
        slips = [slip for slip in slips if slip.freedom == Freedom.GROSS]
    found = {
        shifted: evidence.under(account, evidence.trial, shifted) for shifted in {s.shifted for s in slips}
    }
    return [
        Fit(evidence, account, slip, misfit(found[slip.shifted][0], slip.factor * found[slip.shifted][1]))
        for slip in slips
    ]


def smoothed(plain: Fit) -> Iterator[Fit]:
    """A fit of the case itself, with the error of a small domain taken away too."""
    evidence, case, slip = plain.evidence, plain.account, plain.slip
    reference, values = evidence.under(case, evidence.trial, slip.shifted)
    compared, difference = reference.compared(slip.factor * values)
    if compared.any() and cut_off.could_explain(case.result.problem, evidence.trial, reference, difference):
        rest = cut_off.smooth_part_removed(case.result.problem, evidence.trial, reference, difference)
        account = Account({SMALL_DOMAIN: cut_off.WORDS}, case.result, Freedom.SMOOTH)
        yield replace(plain, account=account, misfit=root_mean_square(rest) / root_mean_square(compared))


def best_of(fits: Sequence[Fit]) -> list[Fit]:
    """Those that no other beats, each set of mistakes once."""
    standing = [fit for fit in fits if not any(_beats(other, fit) for other in fits)]
    standing = [fit for fit in standing if not any(_is_enough(other, fit) for other in standing)]
    chosen: dict[tuple[str, ...], Fit] = {}
    for fit in sorted(standing, key=lambda fit: fit.misfit):
        chosen.setdefault(tuple(fit.mistakes), fit)
    return sorted(chosen.values(), key=lambda fit: (fit.complexity, fits.index(fit)))


def _beats(fit: Fit, other: Fit) -> bool:
    """A more complex explanation must be believable even as a correction to the simpler one."""
    if fit.complexity > other.complexity:
        return fit.evidence.believes(other.misfit, fit.misfit, fit.freedom)
    return not _is_tied(other, fit)


def _is_enough(simple: Fit, other: Fit) -> bool:
    return simple.complexity < other.complexity and _is_tied(simple, other)


def _is_tied(fit: Fit, best: Fit) -> bool:
    return fit.misfit <= TIE * best.misfit + max(fit.evidence.noise, 1e-7)
