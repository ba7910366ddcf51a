"""Comparing the two methods: convergence studies, verdicts and reports.

The names are those of `__init__.pyi`. Each loads on first use, so that a command or a sweep's worker
imports only what it needs.
"""

import lazy_loader

__getattr__, __dir__, _names = lazy_loader.attach_stub(__name__, __file__)
__all__ = [name for name in _names if name not in ("assumptions", "checking", "reading", "sweeps")]
