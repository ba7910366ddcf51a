"""What solving one point by one method gives."""

from dataclasses import dataclass, field
from typing import Literal

# `crashed` may be the machine's fault and not the point's, so only those rows are tried again.
Status = Literal["ok", "inaccurate", "refused", "failed", "crashed"]


@dataclass(frozen=True)
class Row:
    """`values`, the `positions` of peaks and the estimated `errors` are by quantity, where defined."""

    status: Status
    note: str = ""
    values: dict[str, float] = field(default_factory=dict)
    positions: dict[str, float] = field(default_factory=dict)
    errors: dict[str, float] = field(default_factory=dict)
    dofs: int | None = None
