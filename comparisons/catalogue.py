"""Finding the scripts of a package, and running them into one report."""

import ast
import importlib
import pkgutil
from collections.abc import Sequence
from dataclasses import replace
from importlib import resources
from typing import Any

from ..problems import InputError
from ..problems.errors import choose_from
from ..problems.files import PathLike
from .report import Report, check_writable, save_pictures, write_page
from .section import Section
from .study import Progress, Study
from .study_section import study_section
from .verdict import Verdict


def scripts_in(package: str) -> dict[str, str]:
    """Each script's name and title, the first line of its docstring. No script is imported."""
    titles = {}
    for module in pkgutil.iter_modules(importlib.import_module(package).__path__):
        if not module.name.startswith("_"):
            source = resources.files(package).joinpath(f"{module.name}.py").read_text(encoding="utf-8")
            docstring = ast.get_docstring(ast.parse(source)) or module.name
            titles[module.name.replace("_", "-")] = docstring.splitlines()[0].rstrip(".")
    return titles


def run_scripts(
    package: str,
    title: str,
    names: Sequence[str],
    out: PathLike | None,
    progress: Progress | None,
    **options: Any,
) -> Report:
    """Run the named scripts, or all. One that crashes is reported as failed, and the others still run."""
    titles = scripts_in(package)
    wanted = list(dict.fromkeys(name.strip().lower().replace("_", "-") for name in names)) or list(titles)
    for name in wanted:
        if name not in titles:
            raise InputError("study", name, choose_from(name, titles))
    if out is not None:
        check_writable(out)
    sections = []
    for number, name in enumerate(wanted, 1):
        if progress:
            progress(f"[{number}/{len(wanted)}] {name}")
        sections.append(_run_script(package, name, titles[name], out, options))
    report = Report(title, sections)
    if out is not None:
        write_page(report, out)
    return report


def _run_script(
    package: str, name: str, title: str, out: PathLike | None, options: dict[str, Any]
) -> Section:
    try:
        script = importlib.import_module(f"{package}.{name.replace('-', '_')}")
        outcome = script.run(**options)
        if isinstance(outcome, Study):
            section = study_section(outcome, name, title, script.SOURCE)
        else:
            section = replace(outcome, name=name, title=title)
        if out is not None:
            save_pictures(section, out)
    except Exception as error:  # whatever went wrong, the other studies are still worth running
        return Section(name, title, Verdict(False, "crashed", f"{type(error).__name__}: {error}"))
    return section
