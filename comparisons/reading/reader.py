"""`read_table`: the one way in for a user's table."""

from pathlib import Path

from ...problems.errors import InputError, choose_from
from ...problems.files import PathLike
from .columns import Columns
from .header import Wanted
from .numerals import MARKS
from .text_table import read_text_table

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def read_table(
    path: PathLike, wanted: Wanted, decimal: str | None = None, sheet: str | None = None
) -> Columns:
    """The wanted columns of a text file or a workbook, whatever its name ends in.

    Raises `InputError`, naming the line, for a NaN, for no rows and for anything ambiguous.
    """
    if decimal is not None and decimal not in MARKS:
        raise InputError("decimal", decimal, choose_from(decimal, MARKS))
    mark, signature = MARKS.get(decimal or ""), _signature(Path(path))
    if signature == _OLD_EXCEL:
        raise InputError("file", str(path), "this is an old or encrypted workbook; save it as xlsx or CSV")
    if signature != _ZIP:
        return read_text_table(path, wanted, mark)
    from .workbook import read_workbook  # its library is seldom needed

    return read_workbook(path, wanted, mark, sheet)


def _signature(path: Path) -> bytes:
    try:
        if not path.is_file():  # a pipe can be read only once
            return b""
        with path.open("rb") as file:
            return file.read(4)
    except OSError:  # reading it as text reports this
        return b""
