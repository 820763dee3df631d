"""Local fields and inexact input: against PARI on random lifts, and in the types of each host."""

import math
import os
import pickle
import random
from fractions import Fraction
from pathlib import Path

import factorpk
import flint
import in_sage
import pytest
from conftest import run

pytestmark = pytest.mark.filterwarnings("ignore::factorpk.ReadingWarning")
ROUNDS = int(os.environ.get("FACTORPK_ROUNDS", "1"))
X = flint.fmpq_poly([0, 1])


def judge(calls):
    """Each call of a judge in local.gp gives 1."""
    script = f'read("{Path(__file__).with_name("local.gp")}");\n' + "".join(f"print({call});\n" for call in calls)
    verdicts = run("gp", "-q", "-f", "-s", "1G", input=script).splitlines()
    assert len(verdicts) == len(calls) > 0
    assert [(verdict, call) for verdict, call in zip(verdicts, calls) if verdict != "1"][:3] == []


def valuation(c, p):
    return next(i for i in range(-99, 999) if (Fraction(str(c)) / Fraction(p) ** (i + 1)).denominator % p == 0)


def clustered(rng, p):
    """Its roots lie close together, and some are not integral."""
    f, centre = X**0, rng.choice([X, X, X - 1, X - p, X**2 + X + 1, X**2 - p])
    while f.degree() < rng.randint(1, 5):
        near = centre ** rng.randint(1, 3)
        g = near + sum(p ** rng.randint(1, 6) * rng.randrange(-3, 4) * X**i for i in range(near.degree()))
        f *= g(X * p ** rng.choice([0, 0, 0, 1, 2])) if rng.random() < 0.8 else X + rng.randrange(p)
    return f * flint.fmpq(rng.choice([1, 1, 7, p]), rng.choice([1, 1, p**3]))


def with_orders(f, known, p):
    terms = [f"({f[i]}{f' + O({p}^({n}))' * (n < math.inf)})*x^{i}" for i, n in enumerate(known)]
    return " + ".join(terms), str(known).replace("inf", "oo")


def test_every_claim_is_true_of_every_lift():
    rng, calls, kinds = random.Random(1), [], set()
    while len(calls) < 150 * ROUNDS:
        f = clustered(rng, p := rng.choice([2, 2, 3, 5]))
        content, base, spread = min(valuation(c, p) for c in f.coeffs() if c), rng.randint(1, 12), rng.choice([0, 2, 9])
        known = [content + base + rng.randint(0, spread) if rng.random() < 0.85 else math.inf for _ in f.coeffs()]
        # Only the search for a divisor shows that the first is irreducible.
        if not calls:
            f, p, known = X**4 + 12 * X**2 + 16, 2, [5, 5, 5, 5, math.inf]
        if min(known) == math.inf:
            continue
        text, orders = with_orders(f, known, p)
        found, roots = factorpk.padic_factors(text, f"{p}^30"), factorpk.padic_roots(text, f"{p}^30")
        parts = [
            f'[{g.poly}, {g.precision}, {int(g.irreducible)}, {g.e or -1}, {g.f or -1}, "{g.slope or ""}"]'
            for g in found.factors
            for _ in range(g.multiplicity)
        ]
        listed = [f"[{r.value}, {r.precision}]" for r in roots.roots for _ in range(r.multiplicity)]
        discs = [f"[{disc.centre}, {disc.precision}, {disc.most}]" for disc in roots.undecided]
        claims = ", ".join(f"[{', '.join(each)}]" for each in (parts, listed, discs)).replace("inf", "oo")
        calls.append(f"every_lift({f.str()}, {orders}, {p}, {claims}, {int(found.integral_only)})")
        kinds |= {(g.irreducible, g.e is None, g.slope is None) for g in found.factors}
        kinds |= {"integral" * found.integral_only, *("outside" * (disc.precision < 0) for disc in roots.undecided)}
    assert kinds >= {(True, False, False), (True, True, False), (False, True, False), (False, True, True), "integral"}
    judge(calls)


# Most of these relations do not give the maximal order, and some have a root that is not integral.
FIELDS = [
    (2, "z^2 + 4"),
    (2, "z^2 - 5"),
    (2, "4*z^2 + 3"),
    (2, "z^3 - 16"),
    (2, "z^4 + 2*z^2 + 4"),
    (2, "z^2 + 2*z + 3"),
    (3, "z^2 + 81"),
    (3, "z^3 - 54"),
    (3, "3*z^2 - 1"),
    (3, "z^4 + 9"),
    (5, "z^2 - 125"),
    (5, "5*z - 1"),
]


def over_extension(rng, p, digits, pi=None):
    pi = pi or p

    def element():
        return f"({rng.randrange(-3, 4)} + {rng.randrange(-3, 4)}*z + {rng.randrange(2)}*z^2)"

    centre = rng.choice(["x", "(x - 1)", "(x - z)", f"({pi}*x - 1)"])
    near = [
        f"({centre}^{rng.randint(1, 2)} + {pi}^{rng.randint(0, digits)}*({i} + {pi}*{element()}))" for i in (1, 2, 4)
    ]
    return near[: rng.randint(1, 3)]


def test_pari_agrees_over_extensions():
    rng, calls = random.Random(2), []
    for p, relation in FIELDS * 6 * ROUNDS:
        parts, digits = over_extension(rng, p, 4), rng.choice([1, 3, 25])
        found = factorpk.padic_factors(f := "*".join(parts), field := f"{p}^{digits}, {relation}")
        if any(g.multiplicity > 1 for g in found.factors):
            continue
        polys, fields = [g.poly for g in found.factors], [[g.e, g.f] for g in found.factors]
        calls.append(f"over_extension({f}, {relation}, {p}, {digits}, {found.unit}, {polys}, {fields})")
        # A repeated factor is found exactly, whatever the digits.
        squared = factorpk.padic_factors(f"({f})^2*{parts[0]}", field).factors
        assert sorted(str(g.poly) for g in squared) == sorted(map(str, polys)) and {
            g.multiplicity for g in squared
        } <= {2, 3}
        assert len(factorpk.padic_roots(f, field).roots) == fields.count([1, 1])
    judge(calls)


def test_inexact_factors_over_any_field_are_those_of_a_lift():
    rng = random.Random(3)
    fields = [(p, f"{p}^12, {relation}", str(p)) for p, relation in FIELDS] + [(2, "2, z^12", "z"), (3, "3, z^12", "z")]
    for p, field, pi in fields * 4 * ROUNDS:
        f = "*".join(over_extension(rng, p, 3, pi))
        exact = factorpk.LocalPoly(f, field)
        known = rng.randint(5, 11)
        try:
            found = factorpk.padic_factors(factorpk.LocalPoly(f, field, known_precision=known))
        except factorpk.DomainError as error:
            assert "too few digits" in str(error)
            continue
        noise = " + ".join(f"{pi}^{known}*{rng.randrange(9)}*x^{i}" for i in range(exact.degree))
        lift = factorpk.padic_factors(f"{f} + {noise}", field)
        for g in (g for g in found.factors if g.e):
            digits = factorpk.LocalField(field, g.uniformizer_precision or g.precision)
            same = factorpk.padic_factors(f"{f} + {noise}", digits).factors
            assert (str(g.poly), g.e, g.slope) in [(str(h.poly), h.e, g.slope and h.slope) for h in same], (
                f,
                field,
                known,
            )
        assert sum(h.multiplicity for h in lift.factors) >= len(found.factors)


def test_pari_agrees_on_the_prime_ideals():
    rng, calls = random.Random(4), []
    while len(calls) < 60 * ROUNDS:
        f = clustered(rng, p := rng.choice([2, 3, 5]))
        f = f / f[f.degree()] + p ** rng.randint(3, 12)
        if f.denom() == 1 and f.factor()[1][0][0].degree() == f.degree():
            fields = [[g.e, g.f] for g in factorpk.padic_factors(f.str(), p).factors]
            calls.append(f"prime_ideals({f.str()}, {p}, {factorpk.prime_ideals(f.str(), p)}, {fields})")
    judge(calls)


def test_weierstrass_has_exactly_the_digits_that_the_tail_leaves():
    rng, calls = random.Random(5), []
    for _ in range(60 * ROUNDS):
        p, degree, length = rng.choice([2, 3, 5]), rng.randint(1, 3), rng.randint(4, 9)
        f = flint.fmpq_poly(
            [p ** rng.randint(1, 3) * rng.randrange(1, 9) for _ in range(degree)]
            + [1]
            + [rng.randrange(9)] * (length - degree - 1)
        )
        known = [rng.choice([math.inf, rng.randint(2, 9)]) for _ in range(length)]
        text, orders = with_orders(f, known, p)
        found = factorpk.weierstrass(f"{p}^2*({text} + O(x^{length}))", f"{p}^12")
        assert (found.degree, found.mu) == (degree, 2)
        claims = f"{found.poly}, {found.precision}, {int(found.precision == 12)}"
        calls.append(f"preparation({f.str()}, concat({orders}, [0, 0]), {p}, {claims})")
    judge(calls)


@pytest.mark.parametrize("field", ["2, z^2 + 2", "3, z^2 + z + 1", "2, z^2 + z + 1", "2, z^2", "3, (z^2 + 1)^2"])
def test_zeta_counts_the_roots_in_each_quotient(field):
    rng, local = random.Random(6), factorpk.LocalField(field)
    relation = f"{local.relation}, " if local.e else f"{local.p}, "
    for _ in range(8 * ROUNDS):
        f = "*".join(over_extension(rng, local.p, 2, f"({local.uniformizer})")) + "*(x - 1)^2"
        found = factorpk.zeta(f, field)
        series = flint.fmpq_series(list(found.numerator), prec=9) / flint.fmpq_series(list(found.denominator), prec=9)
        counts = [factorpk.roots(f, f"Z[z]/({relation}({local.uniformizer})^{k})").count for k in range(1, 9)]
        assert [series[k] for k in range(1, 9)] == counts, f


@pytest.mark.parametrize(
    "text, field",
    [
        ("x^2 + (z + O(2^5))*x + O(z^3)*1", "2^9, z^2 + 2"),
        ("(1/t + O(t^2))*x^2 + 1/(1 + t)", "GF(9)[t]/(t^5)"),
        ("x + (1 + O(3^2)) + O(3*x^4)", "Qp(3)"),
        ("(1 + O(3^2))*1 + O(x^4)", "Qp(3)"),
        ("x^3 + O(5^-1)*1", "5^3"),
        ("(a*u - 1)*y/3", "Zq(9, 4, 'a')[u]/(u^2 + 3*a, u^5)"),
        ("x - z", "2, z^2, z"),
    ],
)
def test_printed_polynomials_and_pickles_read_back(text, field):
    f = factorpk.LocalPoly(text, field)
    assert pickle.loads(pickle.dumps(f)) == f == factorpk.LocalPoly(str(f), str(f.field))
    assert factorpk.LocalField(str(f.field)).precision == f.field.precision


def test_gp_takes_and_gives_its_own_types(gp):
    checks = """
    fpkfactorpadic(x^2 - 9 + O(3^10)*(x + 1), 3, 20)[, 1] === [x + 3 + O(3^9), x - 3 + O(3^9)]~
    fpkrootspadicundecided(x^2 + O(3^10), 3, 10) === Mat([O(3^5), 2])
    fpkpadicslopes(x*(3*x - 1)*(x^2 - 3), 3, 5) == [oo, -1, 1/2]
    my(r = fpkrootspadic(x^2 + x + 1, [2, z^2 + 3], 9)); #r == 2 && r[1]^2 + r[1] + 1 == 0 && padicprec(r[1], 2) == 8
    my(F = fpkfactorpadic(x^2 + Mod(2 + O(2^9), z^2 + 2), 2, 20)[, 1]); vecprod(F) == x^2 + 2 && padicprec(F, 2) == 7
    my(r = fpkrootspadic(x^2 + 3, [3, a^2 + 1, w^2 - 3], 4)); #r == 2 && r[1]^2 + 3 == 0
    my(s = Mod(1, 5)*(1 + t + O(t^6)), r = fpkrootspadic(x^2 - s, 5, 20)); r[1]^2 === s
    my(g = ffgen(9, 'a), r = fpkrootspadic(x^2 - g^2 - t + O(t^4), 3, 9)); r[1]^2 == g^2 + t && serprec(r[1], t) == 4
    valuation(fpkrootspadic(t*x^2 - x + 1, [5, t], 3)[2], t) == -1
    fpkweierstrass(3 + x + x^2 + O(x^3), 3, 9) === [x + 12 + O(3^3), 1, 0]
    fpkpadicbasis(x^2 + 1, [2, z^2 + 2]) == [1, (x + 1)/Mod(z, z^2 + 2)]
    fpkpadicirreducible(x^2 + 1, [2, z^2 + 2]) && !fpkpadicirreducible(x^2 + 1, "Zq(9)")
    fpkroots(x^2 + 1, "Z[i]/(1+i)^3") == [i, i + 2]
    fpkrootscount(x^2 - 1, [8, z^2 + 2, z^5]) == 8 && #fpkfactorcomponents(x^2 + 1, [10, z^2 + 1]) == 3
    fpkrootscount(x^2 + 2*a, "Z/4[a]/(a^2 + a + 1)[w]/(w^2 + 2*a)") == 16
    my(s = Mod(1, 5)*(1 + t + O(t^3))); fpkroots(x^2 - s)[1]^2 === s
    iferr(fpkroots(x - Mod(z, z^2 + 4), [8, z^2 + 2, z^3]); 0, E, 1)
    iferr(fpkrootspadic(x - Mod(z, z^2 + 4), [2, z^2 + 2], 3); 0, E, 1)
    iferr(fpkrootspadic(x - Mod(z, z^2 + 4), "2, z^2 + 2", 3); 0, E, 1)
    iferr(fpkrootspadic(x + O(2^3) + O(3)*x^2, 2, 3); 0, E, 1)
    """.strip().splitlines()
    verdicts = gp("[x, t, w, z, a];\n" + "".join(f"print({check})\n" for check in checks)).split()
    assert [check for check, verdict in zip(checks, verdicts, strict=True) if verdict != "1"] == []


def test_sage_takes_and_gives_its_own_types():
    in_sage.execute("""
from factorpk.sage import *
import factorpk, pickle, pytest
x, y = polygen(ZZ), lambda R: polygen(R, 'y')
def digits(F): return [g[0].precision_absolute() for g, _ in F]
K.<w> = Qp(2, 8).extension(x^2 + 2)
L.<a> = Qq(9, 4)
M.<u> = L.extension(x^2 - 3)
S.<t> = LaurentSeriesRing(GF(9, 'g'), default_prec=6)
plain = [(Qp(3, 8), 3, 1), (ZpCA(3, 8), 3, 1), (ZpFM(3, 8), 3, 1)]
for R, c, lost in plain + [(K, w, 3), (L, 3*a, 1), (M, a*u, 1), (S, t, 1)]:
    f = y(R)^2 - R(c^2).add_bigoh(5)
    F = padic_factors(f)
    known = 8 if R is ZpFM(3, 8) else 5
    assert digits(F) == [known - lost] * 2 or R is K, (R, F)
    assert F.value() == f.change_ring(F.value().base_ring()) and len(padic_roots(f)) == (0 if R is K else 2), R
assert digits(padic_factors(y(K)^2 - (w^2).add_bigoh(11))) == [8, 8]
assert [r.valuation() for r, _ in padic_roots(w*y(K.integer_ring())^2 - y(K.integer_ring()) + 1)] == [0, -1]
assert [r.valuation() for r, _ in padic_roots(t*y(S)^2 - y(S) + 1)] == [0, -1]
assert len(padic_roots(x^2 + 3, M)) == 2 and padic_irreducible(x^2 + 1, K)
b = NumberField(x^2 + 2, 'b').gen()
assert padic_roots(y(b.parent()) - b, K) == [(w, 1)]
undecided = y(Zp(3))^2 + Zp(3)(3^4).add_bigoh(4)
with pytest.warns(factorpk.ReadingWarning, match="do not decide"):
    padic_factors(undecided)
assert padic_invariants(undecided)["irreducible"] == [False]
assert str(padic_roots(undecided).undecided) == "[(O(3^2), 2)]"
T = PowerSeriesRing(Zp(3), 'T').gen()
assert str(weierstrass(3 + T + T^2 + O(T^3))["poly"][0]) == "3 + 3^2 + O(3^3)"
for f, R in [(y(Qp(5)) - 1, Qp(3)), (y(L) - a, K), (y(b.parent()) - b, L), (y(GF(5)) - 1, S)]:
    with pytest.raises(factorpk.MismatchError):
        padic_roots(f, R)
# These keep their meaning modulo the digits that all coefficients have.
found = roots(y(K)^2 + K(2).add_bigoh(5))
assert found.cardinality() == 4 and w in found and w + 1 not in found and found[0].precision_absolute() == 5
assert pickle.loads(pickle.dumps(found)).list() == found.list()
assert roots(y(S)^2 - (1 + t).add_bigoh(3)).cardinality() == 2
assert str(factor(x^4 - 1, "Z[i]/(1+i)^5")) == "(x + 1) * (x + 7) * (x + i) * (x + 3*i + 4)"
assert roots(x^2 + 2, "GR(4, 2)[u]/(u^2 + 2)").cardinality() == 16 and len(component_factors(x^2 + 1, "Z[i]/(10)")) == 3
""")


@pytest.mark.parametrize(
    "text, field, cause",
    [
        ("x", "5^3, z^2 + 1", "reducible over the p-adic numbers"),
        ("x", "2^3, z^2 - 17", "reducible over the p-adic numbers"),
        ("x", "6^3", "prime"),
        ("x + O(2^3) + O(3^2)*x^2", None, "prime"),
        ("x + O(5^3)", "3^9", "power of"),
        ("O(3^2)*x + 9 + O(3^2)", "3^9", "too few digits"),
        ("x + O(x^2)", "3^9", "weierstrass"),
        ("0", "2, t^9", "is 0"),
    ],
)
def test_bad_input_names_its_cause(text, field, cause):
    with pytest.raises(factorpk.Error, match=cause):
        factorpk.padic_factors(text, field)
