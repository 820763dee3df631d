"""Finds the examples in the README and the docs."""

import re

import pytest
from conftest import ROOT

PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(*languages):
    """Each fenced block of these languages, with the text block that follows it, if any."""
    pattern = rf"(?ms)^```({'|'.join(languages)})\n(.*?)^```\n(?:\n```text\n(.*?)^```)?"
    found = [pytest.param(*block, id=page.name) for page in PAGES for block in re.findall(pattern, page.read_text())]
    assert found
    return pytest.mark.parametrize(("language", "code", "output"), found)


def split(code, prompt):
    lines = code.splitlines(keepends=True)
    return "".join(line[len(prompt) :] for line in lines if line.startswith(prompt)), "".join(
        line for line in lines if not line.startswith(prompt)
    )
