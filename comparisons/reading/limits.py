"""Sizes beyond which a file is refused before it is parsed."""

MAX_TEXT_BYTES = 256 * 2**20
MAX_UNPACKED_BYTES = 512 * 2**20  # of a workbook, which is a zip archive
MAX_LINES = 2_000_000
MAX_SHEET_CELLS = 20_000_000
HEADER_WITHIN = 1_000  # lines from the top
