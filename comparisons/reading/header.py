"""Recognising the row that names the columns."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...problems.errors import InputError, choose_from

_UNIT = re.compile(r"\s*(\[[^\[\]]*\]|\((?:[^()]|\([^()]*\))*\)|\{[^{}]*\})$")


@dataclass(frozen=True)
class Wanted:
    """The columns to read: `key`, and at least one of `others`. `renamed` gives a file's own headings."""

    key: str
    others: tuple[str, ...]
    renamed: Mapping[str, str]

    def matches(self, cells: Sequence[str]) -> dict[str, list[int]]:
        """For each wanted name that this row has, the positions that bear it."""
        full = [_folded(cell) for cell in cells]
        bare = [_UNIT.sub("", heading) for heading in full]

        def positions(heading: str) -> list[int]:
            return [index for index in range(len(cells)) if _folded(heading) in (full[index], bare[index])]

        found = {name: positions(heading) for name, heading in self.renamed.items()}
        taken = {index for indices in found.values() for index in indices}
        for name in (self.key, *self.others):
            found.setdefault(name, [index for index in positions(name) if index not in taken])
        return {name: found[name] for name in (self.key, *self.others) if found[name]}

    def is_header(self, cells: Sequence[str]) -> bool:
        found = self.matches(cells)
        return self.key in found and len(found) > 1

    def missing(self, source: str, rows: Sequence["Row"]) -> InputError:
        """The error for a file with no header, which shows the row most like one."""
        key, *others = (self.renamed.get(name, name) for name in (self.key, *self.others))
        remedy = (
            f"no row names the column {key} with one of {', '.join(others)}; "
            "add a header, or give the file's own names with --column NAME=HEADING"
        )
        if not rows:
            return InputError(source, None, "it is empty; give a header and rows of numbers")
        likeliest = max(rows, key=lambda row: (len(self.matches(row.cells)), _count_words(row.cells)))
        return InputError(f"{source}, line {likeliest.line}", likeliest.cells, remedy)

    def positions(self, source: str, header: "Row") -> dict[str, int]:
        """The one position of each wanted column that the header has."""
        found, where = self.matches(header.cells), f"{source}, line {header.line}"
        for name, heading in self.renamed.items():
            if name not in found:
                headings = (cell.strip() for cell in header.cells if cell.strip())
                raise InputError(f"{where}, column for {name}", heading, choose_from(heading, headings))
        for name, indices in found.items():
            if len(indices) > 1:
                remedy = f"each could be {name}; rename one, or choose with --column {name}=HEADING"
                raise InputError(where, [header.cells[index] for index in indices], remedy)
        return {name: indices[0] for name, indices in found.items()}


class Row(NamedTuple):
    line: int
    cells: list[str]


def column_names(option: str, given: Mapping[str, object] | None, names: Sequence[str]) -> list[str]:
    """The keys of `given` in lower case; raises `InputError` unless each is one of `names`, once."""
    keys = [str(key).strip().lower() for key in given or {}]
    for key in keys:
        if key not in names:
            raise InputError(option, key, choose_from(key, names))
        if keys.count(key) > 1:
            raise InputError(option, key, "this is given twice; give it once")
    return keys


def _folded(heading: str) -> str:
    text = unicodedata.normalize("NFKC", heading[:200]).replace("\u200b", "").replace("\ufeff", "")
    return " ".join(text.casefold().split()).strip("\"' ")


def _count_words(cells: Sequence[str]) -> int:
    return sum(cell.strip()[:1].isalpha() for cell in cells)
