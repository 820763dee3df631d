"""The bindings are tested as a user meets them: installed, and from outside the checkout."""

import json
import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from generator.table import Table

ROOT = Path(__file__).resolve().parents[2]
BUILT = ROOT / os.environ.get("BUILT", "target/release")
LOCAL = ("local_factors", "series_factors", "inexact", "local_reports")
CODES = ("ideal_counts", "codes", "slots", "periods")


def run(*command, timeout=600, **options):
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, timeout=timeout, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def vectors(step):
    """Every step-th request of each file that has an answer and plain text for its polynomials."""
    files = sorted(
        path
        for path in (ROOT / "tests/vectors").glob("*.jsonl")
        if path.stem not in ("bad_input", "input_forms", "modulo", "padic", "powers", "zeta")
        and path.stem not in ("reports", "typed", "misread", "strangers", "ramified", *LOCAL, *CODES)
        and path.stem not in ("hardness", "systems", "costly", "unfactored")
    )
    lines = [line for path in files for line in path.read_text().splitlines()[::step]]
    requests = [request for request in map(json.loads, lines) if "error" not in request["expect"]]
    for expected in (request["expect"] for request in requests if "by_degree" in request["expect"]):
        expected["count"] = str(sum(map(int, expected["by_degree"])))
    return requests


def answers_to_the_vectors(*command, **options):
    """Each stored request, with the answer that a batch command gives. Two processes share them, for QEMU's sake."""
    files = sorted((ROOT / "tests/vectors").glob("*.jsonl"))
    requests = [line for path in files for line in path.read_text().split("\n") if line]
    with ThreadPoolExecutor() as pool:
        halves = pool.map(
            lambda first: run(*command, input="\n".join(requests[first::2]), timeout=1500, **options), (0, 1)
        )
    answers = "".join(halves).splitlines()
    assert len(answers) == len(requests) > 7000
    return list(zip(requests[::2] + requests[1::2], answers))


@pytest.fixture(scope="session")
def native_answers():
    """`make test` judges these. Any other platform must give the very same."""
    return answers_to_the_vectors(BUILT / "factorpk", "batch")


@pytest.fixture(scope="session")
def prefix(tmp_path_factory):
    path = tmp_path_factory.mktemp("prefix")
    run("make", "-C", ROOT, "install", f"PREFIX={path}")
    return path


@pytest.fixture(scope="session")
def table():
    return Table.of(BUILT / "factorpk")


@pytest.fixture(autouse=True)
def outside_the_checkout(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def gp(prefix):
    def evaluate(script):
        script = f'read("{prefix}/share/factorpk/factorpk.gp");\n{script}\n'
        done = subprocess.run(
            ["gp", "-q", "-f", "-s", "64M"], input=script, capture_output=True, text=True, timeout=600
        )
        assert done.returncode == 0 and not done.stderr, done.stdout + done.stderr
        return done.stdout

    return evaluate


@pytest.fixture(scope="session")
def compile_and_run(prefix):
    def build(source, *arguments, **options):
        environment = os.environ | {"PKG_CONFIG_PATH": f"{prefix}/lib/pkgconfig"}
        flags = run("pkg-config", "--cflags", "--libs", "factorpk", env=environment).split()
        compiler = ["c++", "-std=c++17"] if source.suffix == ".cpp" else ["cc", "-std=c99"]
        checks = ["-Wall", "-Wextra", "-pedantic", "-Werror", "-fsanitize=address,undefined", "-no-pie"]
        run(*compiler, *checks, source, *flags, f"-Wl,-rpath,{prefix}/lib", "-o", "program")
        return run("./program", *arguments, **options)

    return build
