"""The `biotfem` command: arguments and printing only.

Commands import the solvers when they run, so that `--help` starts at once.
"""

from .app import main

__all__ = ["main"]
