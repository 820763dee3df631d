"""The Julia package, installed from a copy of its folder with the library that is built."""

import json
import os
import shutil
import signal
import subprocess

import pytest
from conftest import BUILT, ROOT, run
from doc_examples import blocks, split
from requests_table import rows_of, steps


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    folder = tmp_path_factory.mktemp("julia")
    shutil.copytree(
        ROOT / "bindings/julia", folder / "Factorpk", ignore=shutil.ignore_patterns("Manifest.toml", "libfactorpk.*")
    )
    found = os.environ | {"JULIA_DEPOT_PATH": f"{folder}/depot:", "JULIA_PROJECT": str(folder / "Factorpk")}
    run("julia", folder / "Factorpk/deps/build.jl", env=found | {"FACTORPK_LIBRARY": str(BUILT / "libfactorpk.so")})
    return found


def test_its_own_tests(environment):
    output = run("julia", "--threads=2", ROOT / "bindings/julia/test/runtests.jl", env=environment)
    assert output.count("Test Summary") == 5


def test_the_table_of_requests(table, environment):
    def argument(own, text):
        if own.family in ("Polys", "Integers"):
            return f"[{', '.join(json.dumps(entry) if own.family == 'Polys' else entry for entry in text.split(';'))}]"
        return text if own.family in ("Number", "Integer", "Flag") else json.dumps(text)

    def line(question, path, given):
        named = [f"{own.name}={argument(own, given[own.name])}" for own in question.arguments if own.name in given]
        parts = [f".{step}" if record else f"[{int(step) + 1}]" for step, record in steps(question, path, table)]
        return (
            f'println(replace(string(Factorpk.{question.function}({", ".join(named)}){"".join(parts)}), "//" => "/"))'
        )

    rows = rows_of(table)
    script = "\n".join(["using Factorpk", *(line(question, path, given) for question, path, _, given in rows)])
    assert run("julia", "-O0", "-e", script, env=environment) == "".join(text + "\n" for _, _, text, _ in rows)


@blocks("julia-repl")
def test_the_examples(language, code, output, environment):
    commands, expected = split(code, "julia> ")
    shown = "(isnothing(v) || endswith(line, ';')) || (invokelatest(display, v); println())"
    script = f"for line in eachline(); v = Core.eval(Main, Meta.parse(line)); {shown}; end"
    assert run("julia", "-e", script, input=commands, env=environment).split() == expected.split()


def test_ctrl_c(environment):
    """A first call compiles everything, so the signal comes while the library is at work."""
    script = """using Factorpk; Base.exit_on_sigint(false)
        f = Poly("x^200000 + x^3 + 5x + 7", 65521 => 4); factor(Poly("x", 4))
        try println("ready"); flush(stdout); factor(f) catch error println(typeof(error)) end
        println(factor("x^2 - 1", 7))"""
    process = subprocess.Popen(["julia", "-e", script], env=environment, stdout=subprocess.PIPE, text=True)
    try:
        assert process.stdout.readline() == "ready\n"
        with pytest.raises(subprocess.TimeoutExpired):
            process.wait(1)
        process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=120)[0] == "InterruptException\n(x + 1) * (x + 6)\n"
    finally:
        process.kill()
