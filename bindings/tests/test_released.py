"""Programs and pickles of a release still give what they gave."""

import pickle
import runpy

import in_sage
import pytest
from conftest import ROOT

FOLDER = ROOT / "tests/released/73f03e0"


def stored(name):
    return (FOLDER / f"{name}.out").read_text()


def test_python(capsys):
    program = runpy.run_path(str(FOLDER / "program.py"), run_name="__main__")
    assert capsys.readouterr().out == stored("python")
    program["show"](opened := pickle.loads((FOLDER / "python.pickle").read_bytes()))
    assert stored("python").startswith(capsys.readouterr().out)
    assert opened == program["answers"]() == pickle.loads(pickle.dumps(opened))


def test_sage(capsys):
    program = in_sage.execute((FOLDER / "program.sage").read_text())
    program["main"]()
    assert capsys.readouterr().out == stored("sage")
    opened = pickle.loads((FOLDER / "sage.pickle").read_bytes())
    program["show"](pickle.loads(pickle.dumps(opened)))
    assert stored("sage").startswith(capsys.readouterr().out)


def test_gp(gp):
    assert gp((FOLDER / "program.gp").read_text()).splitlines() == stored("gp").splitlines()


@pytest.mark.parametrize("language", ["c", "cpp"])
def test_compiled(language, compile_and_run):
    assert compile_and_run(FOLDER / f"program.{language}") == stored(language)
