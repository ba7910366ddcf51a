"""The two methods know nothing of each other, or comparing them would prove nothing."""

import ast
import importlib
import re
import tomllib
from collections import defaultdict
from functools import cache
from graphlib import TopologicalSorter
from itertools import takewhile

import pytest

from biotfem.problems import Foundation
from biotfem.problems.description import named_kinds
from biotfem.problems.loads import Load
from cases import ROOT

MAY_IMPORT = {
    "problems": set(),
    "analytic": {"problems"},
    "meshes": {"problems"},
    "fem": {"problems", "meshes"},
    "comparisons": {"problems", "meshes", "fem", "analytic"},
    "cli": {"problems", "meshes", "fem", "analytic", "comparisons"},
}
MODULES = {
    path.relative_to(ROOT).with_suffix("").parts: path
    for package in MAY_IMPORT
    for pattern in ("*.py", "*.pyi")  # a stub names the imports that its module makes lazily
    for path in (ROOT / package).rglob(pattern)
}


@cache
def nodes_of(module):
    wanted = ast.Import | ast.ImportFrom | ast.MatchClass | ast.Call
    tree = ast.parse(MODULES[module].read_text(encoding="utf-8"))
    return [node for node in ast.walk(tree) if isinstance(node, wanted)]


def imported_by(module):
    """Our own modules, wherever in the file they are imported."""
    for node in nodes_of(module):
        if isinstance(node, ast.Import | ast.ImportFrom):
            parents = ["biotfem", *module][: -node.level] if getattr(node, "level", 0) else []
            for alias in node.names:
                dotted = ".".join(filter(None, [*parents, getattr(node, "module", None), alias.name]))
                top, *name = dotted.split(".")
                if top == "biotfem":
                    choices = [name, [*name, "__init__"], name[:-1], [*name[:-1], "__init__"]]
                    yield next(choice for choice in map(tuple, choices) if choice in MODULES)


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_imports_go_one_way(package):
    imported = {target[0] for module in MODULES if module[0] == package for target in imported_by(module)}
    assert imported - {package} <= MAY_IMPORT[package]
    assert package == "problems" or "problems" in imported  # so the search does find imports


def test_no_files_or_folders_import_each_other():
    """Each import joins the two entries of the folder in which their paths part."""
    needs = defaultdict(set)
    for module in MODULES:
        for target in imported_by(module):
            depth = 1 + len(
                list(takewhile(lambda pair: pair[0] == pair[1], zip(module, target, strict=False)))
            )
            needs[module[:depth]].add(target[:depth])
    order = list(TopologicalSorter(needs).static_order())  # raises on a circle, and names it
    assert order.index(("fem", "soil")) < order.index(("fem", "analyses"))


def test_solvers_and_meshes_never_ask_what_class_a_load_or_a_foundation_is():
    """They ask it a question, or look it up in a table, so that a new kind has few places to be taught."""
    kinds = {kind.__name__ for family in (Load, Foundation) for kind in named_kinds(family).values()}

    def classes_asked_for(module):
        for node in nodes_of(module):
            if isinstance(node, ast.MatchClass):
                yield ast.unparse(node.cls)
            elif isinstance(node, ast.Call) and ast.unparse(node.func) == "isinstance":
                yield from re.findall(r"\w+", ast.unparse(node.args[1]))

    asking = {module for module in MODULES if (kinds | {"Continuum"}) & set(classes_asked_for(module))}
    # These two swap one particular model for another, which is their job.
    excused = {module for module in asking if {"assumptions", "mistakes"} & set(module)}
    assert excused  # so the search does find such checks
    assert asking - excused == set()


def test_every_folder_is_installed():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["tool"]["setuptools"]
    assert set(listed["packages"]) == {".".join(["biotfem", *module[:-1]]) for module in MODULES}


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_every_public_name_exists_and_is_explained(package):
    module = importlib.import_module(f"biotfem.{package}")
    assert module.__all__
    assert all(getattr(module, name).__doc__ for name in module.__all__)
