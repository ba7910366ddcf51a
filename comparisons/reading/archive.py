"""What python-calamine does not tell of an xlsx archive: its size, and the cells that failed."""

import re
from collections.abc import Iterator
from xml.etree import ElementTree
from zipfile import ZipFile

from ...problems import InputError
from .limits import MAX_SHEET_CELLS, MAX_UNPACKED_BYTES

_LAST_CELL = re.compile(rb'<dimension ref="(?:\w+:)?([A-Z]+)(\d+)"')
# An error such as #N/A, or a formula that was saved without its value.
_FAILED_CELL = re.compile(
    rb'<c r="([A-Z]+)(\d+)"(?:[^>]* t="e"|(?![^>]*t="str")[^>]*><f[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>)'
)


def check_size(source: str, archive: ZipFile) -> None:
    """A small archive can unpack to a huge one, and a sheet is held as a full rectangle of cells."""
    if "xl/workbook.xml" not in archive.namelist():
        raise InputError("file", source, "this archive is not a workbook; save the table as xlsx or CSV")
    if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
        remedy = f"unpacked, it is over the limit of {MAX_UNPACKED_BYTES >> 20} MiB; save the table as CSV"
        raise InputError("file", source, remedy)
    for name in archive.namelist():
        with archive.open(name) as part:
            corner = _LAST_CELL.search(part.read(4096))
        if corner and _column_number(corner[1]) * int(corner[2]) > MAX_SHEET_CELLS:
            remedy = f"a sheet is over the limit of {MAX_SHEET_CELLS:,} cells; save the table as CSV"
            raise InputError("file", source, remedy)


def failed_cells(archive: ZipFile, sheet: str) -> Iterator[tuple[int, int]]:
    """The row and the column, from 1, of each. The library reads them as empty, so a row could vanish."""
    entries = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    identifiers = [
        value
        for entry in entries
        if entry.get("name") == sheet
        for key, value in entry.items()
        if key.endswith("}id")
    ]
    for link in ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels")):
        if link.get("Id") in identifiers:
            content = archive.read("xl/" + link.get("Target", "").lstrip("/").removeprefix("xl/"))
            if b't="e"' in content or b"<f" in content:
                yield from (
                    (int(cell[2]), _column_number(cell[1])) for cell in _FAILED_CELL.finditer(content)
                )


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("@")) * 26**place for place, letter in enumerate(reversed(letters)))
