"""Parameter sweeps: one case solved for every combination of some of its values."""

from .outcome import Sweep
from .run import sweep

__all__ = ["Sweep", "sweep"]
