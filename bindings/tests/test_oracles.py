"""The installed command, judged by the programs of `tests/oracles`, which share no code with it."""

import os
import sys

import pytest
from conftest import ROOT, run

ORACLES = ROOT / "tests/oracles"

HARD_INPUTS = """
import json, random, families
from answers import show
rng = random.Random(2)
for _ in range(400):
    p, k, e = rng.choice([2, 2, 3, 5, 101]), rng.randint(5, 24), rng.choice([4, 6, 8, 9, 12])
    f = families.hard(rng, families.irreducible(rng, p, rng.choice([1, 1, 2])), e, p, k)
    print(json.dumps({"op": "factor", "poly": show(f), "modulus": f"{p}^{k}"}))
"""


def judge(prefix, *files):
    return run(sys.executable, ORACLES / "check.py", *files, env=os.environ | {"FACTORPK": f"{prefix}/bin/factorpk"})


def test_the_oracles_agree_with_exhaustive_search():
    assert run(sys.executable, ORACLES / "selfcheck.py", 150)


def test_each_factor_of_the_stored_inputs_is_irreducible(prefix):
    files = [ROOT / f"tests/vectors/{name}.jsonl" for name in ("factor_any_k", "factor_small_k")]
    assert judge(prefix, *files) == "1550 of 1550 right\n"


def test_each_factor_of_fresh_hard_inputs_is_irreducible(prefix, tmp_path):
    (requests := tmp_path / "hard.jsonl").write_text(run(sys.executable, "-c", HARD_INPUTS, cwd=ORACLES))
    assert judge(prefix, requests) == "400 of 400 right\n"


@pytest.mark.parametrize("name", ["local_factors", "series_factors", "inexact", "local_reports", "codes"])
def test_the_stored_inputs_that_need_a_judge(prefix, name):
    count = len((path := ROOT / f"tests/vectors/{name}.jsonl").read_text().splitlines())
    assert judge(prefix, path) == f"{count} of {count} right\n"
