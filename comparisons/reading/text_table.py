"""Tables in text files: finding the separator and the header, and splitting the lines."""

import csv
import re
from collections.abc import Iterator
from typing import NamedTuple

from ...problems import InputError
from ...problems.files import PathLike, read_text
from .columns import COMMENT, Columns, collect, is_filler
from .header import Row, Wanted
from .limits import HEADER_WITHIN, MAX_LINES, MAX_TEXT_BYTES
from .numerals import is_value

_BLANKS = " "
_SEPARATORS = (";", ",", "|", "\t", _BLANKS)
# Between blanks, a quoted name is one cell, and a unit in brackets belongs to the name before it.
_WORD = re.compile(r'"[^"]*"|(?:[^\s\[(]+|\[[^\]]*\]|\([^)]*\)|[\[(])+(?:\s+(?:\[[^\]]*\]|\([^)]*\)))?')
_LONGEST_HEADER = 20_000  # characters


class _Layout(NamedTuple):
    header: Row
    separator: str


def read_text_table(path: PathLike, wanted: Wanted, mark: str | None) -> Columns:
    source, text = str(path), read_text(path, MAX_TEXT_BYTES)
    if text.count("\n") > MAX_LINES:
        raise InputError("file", source, f"it is over the limit of {MAX_LINES:,} lines; keep fewer points")
    lines = text.split("\n")
    del text
    header, separator = _find_layout(source, lines[:HEADER_WITHIN], wanted)
    return collect(source, header, _rows(source, lines, header.line, separator), wanted, separator, mark)


def _find_layout(source: str, lines: list[str], wanted: Wanted) -> _Layout:
    """A title may mention the columns too, so the header is the line that best fits the first data."""
    seen: list[Row] = []
    candidates: list[_Layout] = []
    data = ""
    for number, line in enumerate(lines, start=1):
        comment = COMMENT.match(line)
        if not comment and any(_is_data(_split(line, each.separator)) for each in candidates):
            data = line
            break
        content = line[comment.end() if comment else 0 :][:_LONGEST_HEADER]  # numpy comments its header out
        for separator in _SEPARATORS:
            if content.strip() and (separator == _BLANKS or separator in content):
                seen.append(Row(number, _split(content, separator)))
                if wanted.is_header(seen[-1].cells):
                    candidates.append(_Layout(seen[-1], separator))
    if not candidates:
        raise wanted.missing(source, seen)

    def fit(layout: _Layout) -> tuple[bool, bool, bool, float]:
        cells, first = layout.header.cells, _split(data, layout.separator)
        is_comment = bool(COMMENT.match(lines[layout.header.line - 1]))
        known = len(wanted.matches(cells)) / sum(bool(cell.strip()) for cell in cells)
        return _is_data(first), len(first) == len(cells), not is_comment and known > 2 / 3, known

    best = max(candidates, key=fit)
    for rival in candidates:
        differs = wanted.matches(rival.header.cells) != wanted.matches(best.header.cells)
        if differs and rival.header.line != best.header.line and fit(rival) == fit(best):
            remedy = f"both this and line {best.header.line} could be the header; remove one"
            raise InputError(f"{source}, line {rival.header.line}", rival.header.cells, remedy)
    return best


def _is_data(cells: list[str]) -> bool:
    return not is_filler(cells) and sum(map(is_value, cells)) >= 2


def _split(line: str, separator: str) -> list[str]:
    if separator == _BLANKS:
        return [word.strip('"') for word in _WORD.findall(line)]
    return next(csv.reader([line[:_LONGEST_HEADER]], delimiter=separator, skipinitialspace=True), [])


def _rows(source: str, lines: list[str], start: int, separator: str) -> Iterator[tuple[int, list[str]]]:
    """The numbered rows after line `start`."""
    if separator == _BLANKS:
        for number, line in enumerate(lines[start:], start + 1):
            is_plain = not ('"' in line or "[" in line or "(" in line)
            yield number, line.split() if is_plain else _split(line, separator)
        return
    # Comments are emptied first, because a quotation mark in one would swallow the rows below it.
    content = ("\n" if '"' in line and COMMENT.match(line) else line + "\n" for line in lines[start:])
    reader = csv.reader(content, delimiter=separator, skipinitialspace=True, strict=True)
    number = start + 1
    try:
        for cells in reader:
            yield number, cells
            number = start + reader.line_num + 1
    except csv.Error as cause:
        remedy = f"cannot split this row ({cause}); check its quotation marks"
        raise InputError(f"{source}, line {number}", lines[number - 1], remedy) from None
