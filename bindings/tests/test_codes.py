"""Ideals, slots and periods in the types of each host. Their mathematics is tested in Rust."""

import pickle

import factorpk
import in_sage
import pytest


def test_an_ideal_is_a_value():
    codes, f = factorpk.ideals("t^4 - 1", 4), "t^4 - 1"
    a, b = factorpk.ideal(f, ["t^2 - 1"], 4), factorpk.ideal(f, [[2, 2]], 4)
    assert str(a + b) == "(2*t + 2, t^2 + 3)" and a * b < a & b < a < a + b and not a <= b
    assert "t^4 - t^2" in a and [3, 0, 1] in a and 1 not in a and not factorpk.ideal(f, [], 4)
    assert len({*codes}) == 23 and a in codes and ["t + 1"] in codes and "2; t + 1" in codes
    assert codes.by_size[:2] == [(1, 1), (2, 1)] and codes[-1].annihilator.annihilator == codes[-1]
    own_duals = factorpk.ideals(f, 4, self_dual=True)
    assert [2] in own_duals and a not in own_duals and own_duals != codes
    for answer in (a, codes, own_duals, factorpk.period(f, 8)):
        assert pickle.loads(pickle.dumps(answer)) == answer
    assert pickle.loads(pickle.dumps(own_duals)).items() == own_duals.items()
    assert factorpk.ideal("x^2 - 1", ["2*x + 2*z"], "GR(4, 2)").matrix == [[(2, 0), (0, 0)], [(0, 0), (2, 0)]]
    with pytest.raises(factorpk.DomainError, match="dual"):
        _ = factorpk.ideal("x^2", ["x"], 4).dual
    with pytest.raises(factorpk.ParseError):
        _ = "y" in a


def test_a_plan_keeps_its_layout():
    plan = factorpk.slots(31, 8, generators=[-25])
    copy, a = pickle.loads(pickle.dumps(plan)), plan.encode(range(6))
    assert copy == plan != factorpk.slots(31, 8) and copy.decode(a) == list(range(6))
    assert (
        factorpk.decode(31, a, generators=[6]) == plan.decode(a)
        and factorpk.encode(31, range(6), 8, generators=[6]) == a
    )
    assert plan.automorphism(a, 6 + 31 * 2**70) == factorpk.automorphism(31, a, -25)
    with pytest.raises(factorpk.RequestError, match="not one into the slots"):
        factorpk.splitting("x^2 - 1", 9).decode("x")


@pytest.mark.parametrize(
    "call",
    [
        lambda: factorpk.ideals("x^2 - 1", 4, self_dual="no"),
        lambda: factorpk.ideal("x^2 - 1", "x + 1", 4),
        lambda: factorpk.slots(31, 2, generators="6"),
        lambda: factorpk.slots(31, 2, generators=6),
        lambda: factorpk.period("x + 1", 7, primes=[2.0]),
        lambda: factorpk.slots(7, 2).encode("12"),
    ],
)
def test_other_types_are_refused(call):
    with pytest.raises(factorpk.InputTypeError):
        call()


def test_gp(gp):
    checks = """
    fpkidealscount(Mod(1, 4)*(t^8 - 1)) == 135 && fpkidealscount(t^8 - 1, 4, 1) == 11
    fpkidealsbysize(x^2, 2) == [[1, 1], [2, 1], [4, 1]] && fpkideals(t^2, 2) == [[], [t], [1]]
    fpkidealscontains(t^2 - 1, [2], 4, 1) && !fpkidealscontains(t^2 - 1, t + 1, 4, 1) && fpkidealscontains(t^2, [], 4)
    my(g = fpkidealsrandom(x^8 - 1, 4, 1)); fpkidealdual(x^8 - 1, g, 4) == g && fpkidealsize(x^8 - 1, g, 4) == 256
    fpkidealmatrix(x^2 - 1, [x + 1], 4) == Mat([1, 1]) && matsize(fpkidealmatrix(x^3, [], 4)) == [0, 3]
    fpkidealhas(x^2 - 1, [x + 1], 2*x + 2, 4) && fpkidealtype(x^2, [x, 2], 4) == [[2, 1], [4, 1]]
    iferr(fpkidealdual(x^2, [x], 4); 0, E, 1) && iferr(fpkidealsize(x^2, [y], 4); 0, E, 1)
    my(v = fpkdecode(7, Mod(1, 4)*t)); v == [t, 2*t^2 + 3*t + 1] && fpkencode(7, v) == t
    fpkdecode(31, fpkencode(31, [[1..6], [2..7]], 8, [6]), 8, [6]) == [[1..6], [2..7]]
    fpkhypercube(31, 2) == [[6, 6, 1]] && fpkhypercubelayout(31, 2, [-25])[2] == 6 && fpkhypercube(5, 2, []) == []
    iferr(fpkhypercube(31, 2, 6); 0, E, 1) && iferr(fpkencode(7, x, 4); 0, E, 1)
    fpkperiod(x^2 - x - 1, 5, , [2, 1]) == [0, 4, 0] && fpkperiod(x^4 + x + 1, 2, , , [3, 5]) == [0, 15, 1]
    my(g = ffgen(9, 'a), h = ffprimroot(g)); fpkperiod(x - h)[2] == 8 && fpkisprimitive(x - h)
    """.strip().splitlines()
    verdicts = gp("".join(f"print({check})\n" for check in checks)).split()
    assert [check for check, verdict in zip(checks, verdicts, strict=True) if verdict != "1"] == []


def test_sage():
    in_sage.execute("""
from factorpk.sage import *
import pickle
R.<t> = Zmod(4)[]
codes, C = ideals(t^4 - 1), ideal(t^4 - 1, [t^2 - 1, 2*t + 2])
assert codes.cardinality() == 23 and C in codes and [t + 1] in codes and codes.random_element().poly.parent() is R
assert C.generators == [2*t + 2, t^2 + 3] and C.size.parent() is ZZ and C.matrix.base_ring() is Zmod(4)
assert (C.matrix * C.dual.matrix.transpose()).is_zero() and t^2 + 2*t + 1 in C and t not in C
assert (C + C.dual).generators[0].parent() is R and ideal(t^4 - 1, []).matrix.dimensions() == (0, 4)
assert pickle.loads(pickle.dumps(C)) == C and pickle.loads(pickle.dumps(codes)).list() == codes.list()
assert "left" in latex(C) and "members" in latex(codes) and ideals(t^4 - 1, self_dual=True).cardinality() == 3
assert decode(7, t) == [t, 2*t^2 + 3*t + 1] and encode(7, decode(7, t)) == t and automorphism(7, t, 2) == t^2
assert encode(7, [Mod(1, 4), Mod(1, 4)]).parent().base_ring() is Zmod(4) and encode(7, (c for c in [1, 1]), 4) == 1
plan = slots(31, 8, generators=[6])
assert plan.decode(plan.automorphism(plan.encode([1..6]), 6)) == [2, 3, 4, 5, 6, 1] and plan.hypercube[0].native
K.<a> = GF(9)
y = polygen(K, 'y')
assert period(y^2 - y - 1, initial=[a, 1]).period == 8 and is_primitive(y - a, primes=[2])
assert teichmuller(y - a) == y - a
""")
