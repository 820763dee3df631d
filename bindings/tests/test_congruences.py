"""Systems, Hensel's steps, cofactors and membership in the types of each host. Their mathematics is tested in Rust."""

import pickle

import factorpk
import in_sage
import pytest


def test_a_system_is_one_set_of_roots():
    found = factorpk.roots("t^2 = 1 mod 8, t = 2 mod 3")
    assert found.items() == [5, 11, 17, 23] and 5 in found and 7 not in found
    assert pickle.loads(pickle.dumps(found)).items() == found.items()
    assert found == factorpk.common_roots("3*t^2 - 3", ["8*t - 16"], 24)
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


P, Q = 2**127 - 1, 2**521 - 1


def test_a_modulus_is_factored_only_when_it_must_be():
    f = factorpk.Poly("x^2 - 9", P * Q)
    assert factorpk.gcd(f, "x^3 - 27").principal == factorpk.Poly("x - 3", f.ring)
    assert pickle.loads(pickle.dumps(f)) == f and f.ring == factorpk.Ring([(P, 1), (Q, 1)])
    with pytest.raises(factorpk.BudgetError, match="write its factors out"):
        factorpk.roots(f, budget=100)
    ring = factorpk.Ring.unfactored(P * Q)
    factorpk.gcd("x", f"x + {P}", ring)
    assert ring.modulus_parts == [P, Q] and factorpk.roots("x^2 - 9", ring).count == 4
    assert len(factorpk.factor("x^2 - 1", (2**61 - 1) * (2**64 - 59)).components) == 2


def test_unfactored_in_gp_and_sage(gp):
    script = (
        f"n = {P * Q}; print(fpkgcd(x^2 - 9, x^3 - 27, n) == x + n - 3, fpkmodulusparts(x, x + {P}, n) == [{P}, {Q}])"
    )
    assert gp(script + "; print(fpkrootscount(x^2 - 1, (2^61 - 1)*(2^64 - 59)))").split() == ["11", "4"]
    in_sage.execute(f"""
from factorpk.sage import inverse
x = polygen(Zmod({P * Q}))
assert inverse(x + 2, x^3 + 1)*(x + 2) % (x^3 + 1) == 1
""")
