"""The examples in docstrings, the manual and the notebook run, and the stubs fit the module."""

import doctest
import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import collins
import nbclient
import nbformat
import pytest

ROOT = Path(__file__).parents[3]


def failures(text, name, names):
    test = doctest.DocTestParser().get_doctest(text, names, name, None, 0)
    return doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test).failed


def documented(name):
    item = getattr(collins, name)
    members = vars(item).values() if isinstance(item, type) else []
    return "\n\n".join(part.__doc__ for part in [item, *members] if isinstance(part.__doc__, str))


@pytest.mark.parametrize("name", [*collins.__all__, "__init__"])
def test_docstrings(name):
    text = collins.__doc__ if name == "__init__" else documented(name)
    assert failures(text, name, vars(collins) | {"collins": collins, "Fraction": Fraction}) == 0


def test_every_operation_is_a_function_with_an_example():
    for name in collins._native.operation_names():
        assert name in collins.__all__ and ">>>" in getattr(collins, name).__doc__


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/sympy.md"])
def test_pages(page):
    blocks = re.findall(r"```pycon\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)
    assert blocks and failures("\n".join(blocks), page, {}) == 0


def test_notebook():
    notebook = nbformat.read(ROOT / "docs/tour.ipynb", as_version=4)
    nbclient.execute(notebook, kernel_name="python3")
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert any("text/latex" in output.get("data", {}) for output in outputs)


def test_stubs(tmp_path):
    allowed = Path(__file__).with_name("stub_differences.txt")
    command = [sys.executable, "-m", "mypy.stubtest", "collins._native", "--allowlist", allowed]
    assert subprocess.call([*command, "--mypy-config-file", ROOT / "pyproject.toml"], cwd=tmp_path) == 0


def test_importing_needs_no_optional_package():
    program = (
        "import collins, sys; collins.det([['x']]); print({'sympy', 'numpy', 'dask'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "set()"
