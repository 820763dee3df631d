"""Systems, Hensel's steps, cofactors and membership in the types of each host. Their mathematics is tested in Rust."""

import pickle

import factorpk
import in_sage
import pytest


def test_a_system_is_one_set_of_roots():
    found = factorpk.roots("t^2 = 1 mod 8, t = 2 mod 3")
    assert found.items() == [5, 11, 17, 23] and 5 in found and 7 not in found
    assert pickle.loads(pickle.dumps(found)).items() == found.items()
    assert found != factorpk.roots(found.poly) and found == factorpk.common_roots(found.poly, found.others)
    assert [part.count for part in pickle.loads(pickle.dumps(found.components))] == [4, 1]
    assert factorpk.roots("x^2 - 1; x - 1", 7) != factorpk.roots("x^2 - 1; x + 1", 7)
    with pytest.raises(factorpk.ParseError, match="second variable"):
        factorpk.roots("x + y = 1, x - y = 1 (mod 5)")


def test_steps_cofactors_and_membership():
    assert r"\bmod" in factorpk.explain_roots([3, 0, 1], 9).latex
    found = factorpk.gcd_cofactors("x^2 - 1", "x^2 + x", 7)
    assert [str(g) for g in (found.gcd, found.u, found.v, *found.quotients)] == ["x + 1", "6", "1", "x + 6", "x"]
    assert factorpk.gcd_cofactors("x", 2, 4).u is None
    assert factorpk.has_divisor("x^40", "x^20 + 16", 128) and factorpk.has_factorization("x^40", ["x"] * 40, 128)


def test_gp(gp):
    checks = """
    fpkrootssystem("x = 2 mod 3, x = 3 mod 5 and x^2 = 4 mod 7") == [Mod(23, 105), Mod(68, 105)]
    iferr(fpkrootssystem(x); 0, E, 1) && iferr(fpkrootssystem("x = 1, x = 2"); 0, E, 1)
    fpkcommonroots(t^2 - 1, [2*t - 2], 16) == [1, 9]
    fpkgcdcofactors(t^2 - 1, t^2 + t, 7)[2..5] == [t + 1, 6, 1, [t + 6, t]]
    fpkdivisorscontains(x^40, x^20 + 16, 128) && !fpkliftscontains(x^40, x^19, x^20 + 16, 128)
    fpkfactorizationscontains(x^40, Mat([x, 40]), 128)
    """.strip().splitlines()
    assert gp("".join(f"print({check})\n" for check in checks)).split() == ["1"] * len(checks)


def test_sage():
    in_sage.execute("""
from factorpk.sage import common_roots, gcd_cofactors, has_lift, roots
x = polygen(Zmod(16))
assert list(common_roots(x^2 - 1, [2*x - 2])) == [1, 9] and has_lift(x^2, x, x + 4)
assert roots("x = 2 mod 3; x = 3 mod 5")[0].parent() is Zmod(15)
found = gcd_cofactors(x^3 - 1, x^2 - 1)
assert found.u*(x^3 - 1) + found.v*(x^2 - 1) == found.gcd == x - 1
""")
