"""The subjects under which a report lists its studies."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from ...problems import Problem

T = TypeVar("T")

SURFACE, SPRINGS, SOIL = "Loads on the soil", "Beams on springs", "Beams and footings on soil"
BUCKLING, PLATES, WINDOWS = "Buckling", "Plates and rafts", "Whole fields, in true norms"
PUBLISHED, ASSUMPTIONS, OTHER = "Figures that others printed", "What assumptions cost", "Studies"

_ORDER = (SURFACE, SPRINGS, SOIL, BUCKLING, PLATES, WINDOWS, PUBLISHED, ASSUMPTIONS, OTHER)

_BY_KIND = {"surface": SURFACE, "buckling": BUCKLING, "plate": PLATES}


def subject_of(problem: Problem | None, on_window: bool) -> str:
    if problem is None:
        return OTHER
    return WINDOWS if on_window else _BY_KIND.get(problem.kind, SOIL if problem.profile else SPRINGS)


def grouped(items: Iterable[T], subject: Callable[[T], str]) -> dict[str, list[T]]:
    """In the order of reading."""
    groups: dict[str, list[T]] = {name: [] for name in _ORDER}
    for item in items:
        groups.setdefault(subject(item), []).append(item)
    return {name: members for name, members in groups.items() if members}
