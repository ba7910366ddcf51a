"""Reading tables of numbers as people, spreadsheets and other programs save them."""

from .columns import Columns
from .header import Wanted, column_names
from .reader import read_table

__all__ = ["Columns", "Wanted", "column_names", "read_table"]
