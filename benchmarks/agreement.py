"""A speed-up counts only if both programs solved the same equations."""

import sys

import numpy as np
from figure import Figure

_SAME_ANSWER = 1e-7  # the iterations leave less than this; another mesh or space would differ by far more


def speed_up(rival, theirs, ours, at_least=None):
    """The figure for two timed `Answer`s. It stops the run if they differ."""
    (their, our), peak = (theirs.result, ours.result), np.abs(ours.result.deflections).max()
    difference = np.abs(their.deflections - our.deflections).max() / peak
    if their.unknowns != our.unknowns or not difference <= _SAME_ANSWER:
        counts = f"{their.unknowns} and {our.unknowns} unknowns"
        sys.exit(f"{rival} and biotfem disagree by {difference:.1e} ({counts}), so the times mean nothing")
    iterations = f" ({their.iterations} and {our.iterations} iterations)" if their.iterations else ""
    measured = f"{theirs} against {ours}{iterations}; {our.unknowns:,} unknowns; differ by {difference:.0e}"
    return Figure(f"Speed-up over {rival}", measured, theirs.seconds / ours.seconds, at_least)
