"""What a report shows about one study, in a form that does not depend on the kind of study."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from ...problems import Problem
from ...problems.results.table import Table as Table
from ..verdict import Verdict
from .subjects import subject_of

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Picture(NamedTuple):
    """A figure to draw, or with no `draw` one that is saved already. `name` goes into its file's name."""

    name: str
    caption: str
    draw: Callable[["Figure"], object] | None


class Order(NamedTuple):
    """Of one mesh refinement."""

    expected: float
    observed: float
    passed: bool


@dataclass(frozen=True)
class Section:
    """`summary` is the study's line on the report's front page, and `data` its part of results.json.

    A section that measures without judging has a `conclusion` and no `verdict`. Its `problem` is sketched,
    with any `window`, and offered as a case file. It also gives the `subject`, unless that is named.
    """

    name: str
    title: str
    verdict: Verdict | None = None
    conclusion: str = ""
    summary: Mapping[str, str] = field(default_factory=dict)
    facts: Mapping[str, str] = field(default_factory=dict)
    tables: Mapping[str, Table] = field(default_factory=dict)
    pictures: Sequence[Picture] = ()
    data: Mapping[str, Any] = field(default_factory=dict)
    problem: Problem | None = None
    window: Mapping[str, Sequence[float]] | None = None  # the ranges of x, z and perhaps y
    subject: str = ""
    orders: Sequence[Order] = ()
    command: str = ""  # that repeats it

    @property
    def passed(self) -> bool:
        return self.verdict is None or self.verdict.passed

    @property
    def outcome(self) -> str:
        return "" if self.verdict is None else "pass" if self.passed else "FAIL"

    @property
    def heading(self) -> str:
        """The subject under which it is listed."""
        return self.subject or subject_of(self.problem, self.window is not None)
