"""Runs the examples of the README and the docs. Those in Rust are doctests of the crate."""

import doctest
import os
import re
import subprocess

import in_sage
import pytest
from conftest import run
from doc_examples import PAGES, blocks, split


@blocks("console")
def test_commands(language, code, output, prefix):
    commands, expected = split(code.replace("cargo run --release --", "factorpk"), "$ ")
    environment = os.environ | {"PATH": f"{prefix}/bin:{os.environ['PATH']}"}
    assert (
        subprocess.run(["bash", "-c", f"exec 2>&1\n{commands}"], env=environment, capture_output=True, text=True).stdout
        == expected
    )


@blocks("c", "cpp")
def test_programs(language, code, output, compile_and_run, tmp_path):
    (source := tmp_path / f"example.{language}").write_text(code)
    assert compile_and_run(source) == output


@blocks("gp")
def test_gp(language, code, output, gp):
    commands, expected = split(code, "? ")
    assert gp(re.sub(r"read\(.*\n", "", commands)).split() == expected.split()


@blocks("lua")
def test_lua(language, code, output, prefix):
    assert run("luajit", "-", input=code, env=os.environ | {"LD_LIBRARY_PATH": f"{prefix}/lib"}) == output


@blocks("pycon")
def test_python(language, code, output):
    result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(code, {}, "example", None, 0))
    assert result.attempted and not result.failed


@blocks("sage")
def test_sage(language, code, output):
    assert in_sage.check_examples(code)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    targets = re.findall(r"\]\((?!https?:)([^)#\s]+)", re.sub(r"(?s)```.*?```|`[^`]*`", "", page.read_text()))
    assert [target for target in targets if not (page.parent / target).exists()] == []
