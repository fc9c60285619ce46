"""The public functions of the models document what they take and return."""

import ast
import re

import pytest

from tests.server import ROOT

FUNCTIONS = [
    pytest.param(node, id=f"{path.relative_to(ROOT).as_posix()}:{node.name}")
    for path in sorted((ROOT / "core" / "models").rglob("*.py"))
    for node in ast.parse(path.read_text("utf-8")).body
    if isinstance(node, ast.FunctionDef) and not node.name.startswith("_")
]
every_function = pytest.mark.parametrize("function", FUNCTIONS)


def sections(function):
    """Return the text under each heading of a NumPy docstring."""
    docstring = ast.get_docstring(function)
    assert docstring, "It has no docstring."
    _, *parts = re.split(r"^(\w+)\n-{3,}$", docstring, flags=re.M)
    return dict(zip(parts[::2], parts[1::2], strict=True))


@every_function
def test_parameters_are_those_of_the_signature(function):
    entries = re.findall(r"^\S[^:\n]*", sections(function).get("Parameters", ""), re.M)
    named = [name.strip(" *") for entry in entries for name in entry.split(",")]
    taken = [node.arg for node in ast.walk(function.args) if isinstance(node, ast.arg)]
    assert sorted(named) == sorted(taken)


@every_function
def test_returns_is_there_unless_it_returns_none(function):
    returns_none = isinstance(function.returns, ast.Constant) and function.returns.value is None
    assert bool(sections(function).get("Returns", "").strip()) != returns_none
