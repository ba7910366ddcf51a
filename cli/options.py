"""Arguments that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer


class Format(StrEnum):
    TABLE = "table"
    JSON = "json"
    CSV = "csv"
    MARKDOWN = "markdown"
    LATEX = "latex"


CaseArgument = Annotated[Path, typer.Argument(metavar="CASE", help="A TOML case file.", show_default=False)]
FormatOption = Annotated[
    Format, typer.Option("--format", case_sensitive=False, help="The form of the output.")
]
OutOption = Annotated[Path, typer.Option("--out", metavar="DIR", help="Where to write the report.")]
DegreeOption = Annotated[int | None, typer.Option(help="fem: a fixed polynomial degree; 2 with --mesh.")]
