"""Judging another program's results against the analytic solution."""

from .checker import check
from .outcome import Check

__all__ = ["Check", "check"]
