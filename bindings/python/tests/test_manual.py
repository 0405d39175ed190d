"""The manual's snippets and the examples run, and print what they say."""

import re

import pytest

SNIPPET = re.compile(r"^```python\n(.*?)^```", re.MULTILINE | re.DOTALL)
PRINTS = re.compile(r"^\s*print\(.*\)  # (.*)$", re.MULTILINE)


def pytest_generate_tests(metafunc):
    if "page" in metafunc.fixturenames:
        root = metafunc.config.rootpath
        pages = [page for page in [*root.glob("*.md"), *root.glob("docs/*.md")] if SNIPPET.search(page.read_text())]
        metafunc.parametrize("page", pages, ids=lambda page: page.name)


def test_snippets(page, python):
    """A page's snippets make one script. A comment after a print is a line of its output."""
    # The suite for SCIP runs those that need it.
    source = "\n".join(s for s in SNIPPET.findall(page.read_text()) if "scip" not in s)
    if not source:
        pytest.skip("every snippet needs SCIP")
    lines = iter(python(source).splitlines())
    for expected in PRINTS.findall(source):
        assert expected in lines


def test_the_sweep_on_a_real_dask_cluster(root, python):
    source = (root / "examples/python/dask_sweep.py").read_text()
    lines = python(source, "--count", "40", "--chunk", "7", "--radius", "30").splitlines()
    for k, line in zip(range(1, 41), lines, strict=True):
        best = min(x**3 - k * x * y + 2 * y**2 for x in range(31) for y in range(-30, 31) if 2 * x + 3 * y <= 30)
        assert line.split()[:3] == [str(k), "optimal", str(best)]
