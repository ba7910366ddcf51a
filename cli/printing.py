"""Data goes to standard output; progress and messages go to standard error."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

import typer

from .activity import Activity, activity_on, paused
from .options import Format

if TYPE_CHECKING:
    from ..comparisons import Report, Table


command_line: ContextVar[str] = ContextVar("command_line", default="")
_activity: ContextVar[Activity | None] = ContextVar("activity", default=None)


def say(message: str) -> None:
    with paused(_activity.get()):
        _write_line(sys.stderr, message)


def _write_line(stream: TextIO | None, line: str) -> None:
    if stream is not None:
        try:
            print(line, file=stream, flush=True)
        except OSError:  # a lost message is no reason to lose the work
            abandon(stream)


def show(form: Format, table: "Table", data: object) -> None:
    """Print `data` as JSON, or else the table."""
    from ..problems.files import to_json

    writers: dict[Format, Callable[[], str]] = {
        Format.TABLE: lambda: f"{table}\n",
        Format.JSON: lambda: to_json(data),
        Format.CSV: table.to_csv,
        Format.MARKDOWN: table.to_markdown,
        Format.LATEX: table.to_latex,
    }
    emit(writers[form]())


def emit(text: str) -> None:
    """Write to standard output. If its reader has left, as `head` does, the command goes on without it."""
    from ..problems import InputError

    try:
        with paused(_activity.get()):
            print(text, end="", flush=True)
    except OSError as cause:
        abandon(sys.stdout)
        if not isinstance(cause, BrokenPipeError):
            remedy = f"cannot write it ({cause.strerror}); mend that, or send it somewhere else"
            raise InputError("standard output", None, remedy) from None


def abandon(stream: TextIO) -> None:
    """Python would try the unwritten text again as it exits, and complain."""
    with suppress(OSError), Path(os.devnull).open("wb") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())


def write(report: "Report", out: Path) -> None:
    """With the command that is running as the one that repeats it."""
    sections = [replace(section, command=command_line.get()) for section in report.sections]
    replace(report, sections=sections).write(out)


def conclude(report: "Report", out: Path, *, is_explained: bool = False) -> None:
    """Explain every failure, say where the report is, and exit with 1 unless all passed."""
    for section in report.sections:
        if not (section.passed or is_explained):
            say(f"{section.name}: {section.verdict}")
    say(f"report: {out / 'index.html'}")
    if not report.passed:
        raise typer.Exit(1)


@contextmanager
def progress(task: str = "working", *, at_once: bool = False) -> Iterator[Callable[[str], None]]:
    """Show that work goes on, and yield the function that says what it is. An inner block joins the outer.

    A log gets the messages once the run proves long, or `at_once`.
    """
    with ExitStack() as closing:
        if (activity := _activity.get()) is None:
            activity = activity_on(sys.stderr, partial(_write_line, sys.stderr), task)
            closing.callback(_activity.reset, _activity.set(activity))
            activity.start()
            closing.callback(activity.stop)
        yield partial(activity.tell, at_once=at_once)
