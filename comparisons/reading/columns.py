"""From the rows under a header to columns of numbers."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from ...problems import InputError
from ...problems.points import Array
from .header import Row, Wanted
from .numerals import decimal_mark, is_value, to_numbers

Rows = Iterable[tuple[int, list[str]]]

# A spreadsheet's #N/A and #DIV/0! are failed values, which must not vanish as comments.
COMMENT = re.compile(r"\s*(#(?!N/?A\b|NV\b|#*\s*[,;\t]\s*[-+\d#]|[A-Z/0]+[!?])#*|%+|!+|//+)")
_RULE = re.compile(r"[-=_+:|`\s]*")
_BATCH = 20_000


@dataclass(frozen=True, eq=False)
class Columns:
    """The wanted columns of a table, with each row's line in the file and the headings left unread."""

    source: str
    numbers: Mapping[str, Array]
    lines: Sequence[int]
    ignored: Sequence[str]

    def where(self, row: int) -> str:
        return f"{self.source}, line {self.lines[row]}"


def collect(
    source: str, header: Row, rows: Rows, wanted: Wanted, separator: str, mark: str | None
) -> Columns:
    """Every row must give a number for every wanted column. `mark` is the decimal mark, if known."""
    positions = wanted.positions(source, header)
    lines: list[int] = []
    batches: dict[str, list[str]] = {name: [] for name in positions}
    data = _data_rows(source, header, rows, list(positions.values()), lines)
    while batch := list(islice(data, _BATCH)):
        for name, index in positions.items():
            batches[name].append("\n".join([cells[index].strip().replace("\n", "\\n") for cells in batch]))
    if not lines:
        raise InputError(
            f"{source}, line {header.line}", header.cells, "no rows follow this header; add them"
        )
    texts = {name: "\n".join(batches.pop(name)) for name in positions}

    def blame(name: str, row: int, remedy: str) -> InputError:
        return InputError(f"{source}, line {lines[row]}, {name}", texts[name].split("\n")[row], remedy)

    mark = mark or decimal_mark(texts, separator, blame)
    numbers = {name: to_numbers(name, text, mark, blame) for name, text in texts.items()}
    unread = [cell.strip() for index, cell in enumerate(header.cells) if index not in positions.values()]
    return Columns(source, numbers, lines, list(filter(None, unread)))


def is_filler(cells: Sequence[str]) -> bool:
    """Whether this is an empty row, a comment or a ruled line."""
    first = next((cell for cell in cells if cell.strip()), "")
    if re.fullmatch("#{3,}", first.strip()) and any(cell[-1:].isdigit() and is_value(cell) for cell in cells):
        return False  # a number too wide for its spreadsheet column
    return bool(COMMENT.match(first) or all(_RULE.fullmatch(cell) for cell in cells))


def _data_rows(
    source: str, header: Row, rows: Rows, read: list[int], lines: list[int]
) -> Iterator[list[str]]:
    """The rows of data, whose line numbers are added to `lines`."""
    width = max(index for index, cell in enumerate(header.cells) if cell.strip()) + 1
    may_be_units = True
    for line, cells in rows:
        # The usual row is quick.
        if not (cells and cells[0][-1:].isdigit() and cells[0][0] in "-.0123456789"):
            if is_filler(cells) or cells == header.cells:  # a listing repeats its header on each page
                continue
            if may_be_units and _are_units(cells, read):
                may_be_units = False
                continue
        if len(cells) != width and (len(cells) < width or "".join(cells[width:]).strip()):
            remedy = (
                f"this row has {len(cells)} cells and the header has {width}; make them agree, "
                "or start the row with #. With decimal commas, separate the cells by semicolons"
            )
            raise InputError(f"{source}, line {line}", cells, remedy)
        may_be_units = False
        lines.append(line)
        yield cells


def _are_units(cells: Sequence[str], read: list[int]) -> bool:
    """A row such as `m, -, kN m`. It may have no number at all, so that no data can be lost as units."""
    has_value = any(is_value(cell) and cell.strip() != "-" for cell in cells)
    return not has_value and not any(
        re.match(r"\W*\d(?!/)", cells[index]) for index in read if index < len(cells)
    )
