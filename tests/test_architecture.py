"""The two methods know nothing of each other, or comparing them would prove nothing."""

import ast
import importlib

import pytest

from cases import ROOT

MAY_IMPORT = {
    "problems": set(),
    "analytic": {"problems"},
    "meshes": {"problems"},
    "fem": {"problems", "meshes"},
    "comparisons": {"problems", "meshes", "fem", "analytic"},
    "cli": {"problems", "meshes", "fem", "analytic", "comparisons"},
}


def packages_imported_by(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            parents = (
                ["biotfem", *path.relative_to(ROOT).parts][: -node.level] if getattr(node, "level", 0) else []
            )
            for alias in node.names:
                parts = ".".join(filter(None, [*parents, getattr(node, "module", None), alias.name])).split(
                    "."
                )
                if parts[0] == "biotfem":
                    yield parts[1]


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_imports_go_one_way(package):
    imported = {name for path in (ROOT / package).rglob("*.py") for name in packages_imported_by(path)}
    assert imported - {package} <= MAY_IMPORT[package]
    assert package == "problems" or "problems" in imported  # so the search does find imports


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_every_public_name_exists_and_is_explained(package):
    module = importlib.import_module(f"biotfem.{package}")
    assert module.__all__
    assert all(getattr(module, name).__doc__ for name in module.__all__)
