"""The report: pages that open offline, their figures as files, and results.json."""

import platform
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from importlib import metadata
from pathlib import Path
from typing import Any

from ...problems.files import PathLike
from ...problems.results.table import Table, notebook_html
from .drawings import Drawing, drawn
from .filling import fill
from .folder import PAGE, check_writable, replacing_report
from .pages import cell_html
from .section import Section
from .subjects import grouped

FORMAT_VERSION = 1
_LIBRARIES = ("biotfem", "scikit-fem", "numpy", "scipy", "matplotlib", "meshio")


@dataclass(frozen=True)
class Report:
    title: str
    sections: Sequence[Section]

    @property
    def passed(self) -> bool:
        return all(section.passed for section in self.sections)

    def summary(self) -> Table:
        """One row for each section."""
        rows = [{"study": each.name, "verdict": each.outcome, **each.summary} for each in self.sections]
        columns = [
            key
            for key in dict.fromkeys(key for row in rows for key in row)
            if any(row.get(key) for row in rows)
        ]
        return Table(columns, [[row.get(column, "") for column in columns] for row in rows])

    def by_subject(self) -> list["Report"]:
        """A report for each subject, which is its title, in the order of reading."""
        groups = grouped(self.sections, lambda section: section.heading)
        return [Report(subject, sections) for subject, sections in groups.items()]

    def to_dict(self) -> dict[str, Any]:
        """Every number in the report: the content of results.json."""
        studies = [
            {
                "name": section.name,
                "title": section.title,
                "passed": section.passed,
                "verdict": None if section.verdict is None else asdict(section.verdict),
                "conclusion": section.conclusion,
                "subject": section.heading,
                **section.data,
            }
            for section in self.sections
        ]
        return {
            "format_version": FORMAT_VERSION,
            "created": datetime.now(UTC).isoformat(timespec="seconds"),
            "versions": {"python": platform.python_version()}
            | {name: metadata.version(name) for name in _LIBRARIES},
            "passed": self.passed,
            "studies": studies,
        }

    def write(self, directory: PathLike) -> Path:
        """Write index.html, results.json, figures/ and studies/, and return the path of the page.

        An earlier report is replaced as a whole or not at all, and no other file is replaced.
        """
        check_writable(directory)
        drawings = {name: files for each in self.sections for name, files in drawn(each).items()}
        return write_report(self, directory, drawings)

    def _repr_html_(self) -> str:
        if len(self.sections) == 1:
            return cell_html(self.sections[0])
        parts = self.by_subject()
        if len(parts) > 1:
            return "".join(notebook_html([part.title], part.summary()) for part in parts)
        return notebook_html([self.title], self.summary())


def write_report(report: Report, directory: PathLike, drawings: Mapping[str, Drawing]) -> Path:
    """With its pictures drawn already."""
    with replacing_report(directory) as stage:
        fill(stage, directory, report.title, report.to_dict(), report.sections, drawings)
    return Path(directory, PAGE)
