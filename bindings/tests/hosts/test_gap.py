"""The GAP package, built in a copy of its folder with the library that is built, and installed."""

import json
import shutil
import signal
import subprocess

import pytest
from conftest import BUILT, ROOT, run
from doc_examples import blocks
from generator.gap import name_of
from requests_table import place, rows_of, steps

LOAD = 'LoadPackage("factorpk", false);; SetPrintFormattingStatus("*stdout*", false);\n'


@pytest.fixture(scope="module")
def gap(tmp_path_factory):
    folder = tmp_path_factory.mktemp("gap")
    shutil.copytree(ROOT / "bindings/gap", folder / "source", ignore=shutil.ignore_patterns("bin"))
    run(
        "make",
        "-C",
        folder / "source",
        "install",
        f"CRATE={ROOT}",
        f"LIBRARY={BUILT}/libfactorpk.a",
        f"PACKAGES={folder}/pkg",
    )
    return ["gap", "-q", "-A", "-r", "-l", f"{folder};"]


def test_its_own_tests(gap):
    assert "No errors detected" in run(*gap, ROOT / "bindings/gap/tst/testall.g", input="")


def test_the_table_of_requests(table, gap):
    """GAP's own polynomials are written back as integers and compared with the text, which GAP reads itself."""

    def argument(own, given):
        if own.name not in given:
            return "fail"
        text = given[own.name]
        if own.family in ("Polys", "Integers"):
            return f"[{', '.join(json.dumps(entry) if own.family == 'Polys' else entry for entry in text.split(';'))}]"
        return text if own.family in ("Number", "Integer", "Flag") else json.dumps(text)

    def line(question, path, text, given):
        first, rest = question.parameters
        options = ", ".join(f"{own.name} := {argument(own, given)}" for own in rest if own.name in given)
        value = f"{name_of(question)}({', '.join(argument(own, given) for own in first)} : {options})"
        for step, record in steps(question, path, table):
            value += (
                f".{step}" if record and not record.tuple else f"[{1 + (place(step, record) if record else int(step))}]"
            )
        return f'Print(agrees({value}, {json.dumps(text)}), "\\n");'

    agrees = """x := Indeterminate(Rationals, 1);;
        whole := function(c) if IsRat(c) then return c; fi; return Int(c); end;;
        agrees := function(value, text)
          if IsString(value) or IsFpkAnswer(value) or IsBool(value) then return String(value) = text; fi;
          if not IsPolynomial(value) then return whole(value) = EvalString(text); fi;
          value := List(CoefficientsOfUnivariatePolynomial(value), whole);
          return UnivariatePolynomial(Rationals, value) = x^0 * EvalString(text);
        end;;\n"""
    rows = rows_of(table)
    assert run(*gap, "--quitonbreak", input=LOAD + agrees + "\n".join(line(*row) for row in rows)).split() == [
        "true"
    ] * len(rows)


@blocks("gap")
def test_the_examples(language, code, output, gap, tmp_path):
    (tmp_path / "example.tst").write_text(code)
    script = 'Print(Test("example.tst", rec(compareFunction := "uptowhitespace")));'
    assert run(*gap, input=LOAD + script) == "true"


def test_a_saved_workspace(gap):
    run(*gap, "--quitonbreak", input=LOAD + 'old := FpkRoots("x^2", 9);; SaveWorkspace("saved");')
    done = subprocess.run(
        [*gap, "-T", "-L", "saved"], input='Size(old);\nSize(FpkRoots("x^2", 9));', capture_output=True, text=True
    )
    assert "did not survive" in done.stdout + done.stderr and done.stdout.split()[-1] == "3"


def test_ctrl_c(gap):
    process = subprocess.Popen(
        [*gap, "-T"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    )
    try:
        process.stdin.write(LOAD + 'Print("ready\\n");\nFpkFactor("x^200000 + x^3 + 5x + 7", 65521^4);\n')
        process.stdin.flush()
        assert process.stdout.readline() == "ready\n"
        with pytest.raises(subprocess.TimeoutExpired):
            process.wait(1)
        process.send_signal(signal.SIGINT)
        output = process.communicate('FpkFactor("x^2 - 1", 7);\n', timeout=120)[0]
        assert "user interrupt" in output and output.endswith("(x + 1) * (x + 6)\n")
    finally:
        process.kill()
