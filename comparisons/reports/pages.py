"""The report's HTML: a front page, a page for each study, and all of them on one for printing."""

import struct
from collections.abc import Mapping, Sequence
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple

from . import subjects
from .drawings import Drawing, drawn, sketch_of
from .folder import PAGE
from .section import Section

if TYPE_CHECKING:
    import jinja2

_PIXELS_PER_DOT = 0.6  # of the page, for each of a figure's
_OF_THE_METHOD = ("Program", "Sides", "Error", "To pass", "Hints", "Note")


class Shown(NamedTuple):
    """A figure on a page. `files` are paths in the report's folder, by their suffix."""

    caption: str
    key: str
    size: tuple[int, int]
    files: Mapping[str, str]
    embedded: str

    @classmethod
    def of(cls, caption: str, drawing: Drawing, stem: str | None, embed: bool) -> "Shown":
        image = drawing.files["png"]
        width, height = (round(_PIXELS_PER_DOT * dots) for dots in struct.unpack(">II", image[16:24]))
        files = {form: f"{stem}.{form}" for form in drawing.files if stem}
        return cls(caption, drawing.key, (width, height), files, drawing.address if embed else "")


class Page(NamedTuple):
    section: Section
    sketch: Shown | None
    figures: Sequence[Shown]
    path: str = ""
    case_file: str = ""

    @classmethod
    def of(
        cls, section: Section, drawings: Mapping[str, Drawing], stems: Mapping[str, str], embed: bool
    ) -> "Page":
        def shown(name: str, caption: str) -> Shown:
            name = f"{section.name}-{name}"
            return Shown.of(caption, drawings[name], stems.get(name), embed)

        sketch = sketch_of(section)
        figures = [
            shown(each.name, each.caption)
            for each in section.pictures
            if f"{section.name}-{each.name}" in drawings
        ]
        return cls(section, sketch and shown(sketch.name, sketch.caption), figures)

    @property
    def facts(self) -> dict[str, dict[str, str]]:
        """The section's facts, under the page's headings."""
        groups: dict[str, dict[str, str]] = {"Problem": {}, "Reference": {}, "Method": {}}
        for term, fact in self.section.facts.items():
            is_method = term.startswith(_OF_THE_METHOD)
            groups[term if term in groups else "Method" if is_method else "Problem"][term] = fact
        return groups


def by_subject(pages: Sequence[Page]) -> dict[str, list[Page]]:
    return subjects.grouped(pages, lambda page: page.section.heading)


def html_files(
    title: str, results: Mapping[str, Any], pages: Sequence[Page], orders: Shown | None, whole_path: str
) -> dict[str, str]:
    """By their paths. A report of one study is that study's page alone."""
    groups = by_subject(pages)
    pages = [page for members in groups.values() for page in members]

    def render(up: str, page: Page | None = None, whole: bool = False, **more: object) -> str:
        shared = {"pages": pages, "subjects": groups, "orders": orders, "whole_path": whole_path}
        return _template("page").render(
            title=title, results=results, up=up, page=page, whole=whole, **shared, **more
        )

    if len(pages) == 1:
        return {PAGE: render("", pages[0])}
    files = {PAGE: render(""), whole_path: render("../", whole=True)}
    for before, page, after in zip([None, *pages], pages, [*pages[1:], None], strict=False):
        files[page.path] = render("../", page, before=before, after=after)
    return files


def cell_html(section: Section) -> str:
    """For a notebook: the section's page, with its figures in it."""
    return _template("cell").render(page=Page.of(section, drawn(section, ("png",)), {}, embed=True))


@cache
def _template(name: str) -> "jinja2.Template":
    import jinja2

    loader = jinja2.PackageLoader(str(__package__))
    environment = jinja2.Environment(
        loader=loader, autoescape=True, trim_blocks=True, undefined=jinja2.StrictUndefined
    )
    return environment.get_template(f"{name}.html.jinja")
