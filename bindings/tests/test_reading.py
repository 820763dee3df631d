"""The reader against other systems: what they print, texts with a stray token, and their objects."""

import array
import collections
import json
import pickle
import random
import re
import subprocess
import warnings
from fractions import Fraction

import factorpk
import factorpk.sage as in_ring
import flint
import galois
import gmpy2
import numpy
import printers
import pytest
import sympy
from factorpk import Element, Poly, ReadingWarning, Ring
from printers import S


def outcome(function, *arguments):
    """A result, "warning" or "error"."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ReadingWarning)
        try:
            found = function(*arguments)
        except factorpk.Error as error:
            assert error.code != "internal" and str(error)
            return "error"
    return "warning" if any(issubclass(w.category, ReadingWarning) for w in caught) else found


@pytest.mark.parametrize("printer", printers.PRINTERS, ids=lambda printer: printer.__name__)
def test_what_a_system_prints_is_that_polynomial_or_is_not_read_silently(printer):
    misread, counts = [], collections.Counter()
    for system, text, modulus, f in printer(random.Random(1), 10):
        ring = Ring(modulus)
        found = outcome(lambda text=text, ring=ring: Poly(text, ring).coefficients)
        counts[system, isinstance(found, list)] += 1
        if isinstance(found, list) and found != printers.reduced(f, ring.characteristic, ring.rank):
            misread.append((system, text, modulus, found))
    assert misread == []
    # To refuse everything would pass too.
    assert all(counts[system, True] > counts[system, False] for system, _ in list(counts)), counts


TEXTS = ["x ^ 3 + 2 * x - 5", "( x + 1 ) ^ 2 * ( 3 * x - 4 )", "x ^ 2 / 3 + 7", "2 * x ^ 2 = x + 1", "4 * x + 10"]
STRAYS = ["and", "y", "e", "mod", "of", "k", "x", "7", "0", ",", "(", ")", "[", "]", "{", "}", ";", "=", "!", ".", "'"]


def with_a_stray(texts):
    for tokens in map(str.split, texts):
        for i in range(len(tokens) + 1):
            for stray in STRAYS:
                yield " ".join([*tokens[:i], stray, *tokens[i:]])
                yield "".join([*tokens[:i], stray, *tokens[i:]])


def as_sympy_reads(text, n):
    from sympy.parsing.sympy_parser import convert_xor, implicit_multiplication, parse_expr, standard_transformations

    # A final semicolon, "==" and a leading 0 are GP's.
    text = re.sub(r"\b0+(?=\d)", "", text.rstrip("; ")).replace("==", "=").translate(str.maketrans("[]{}", "()()"))
    rules = (*standard_transformations, convert_xor, implicit_multiplication)
    left, *right = (parse_expr(side, transformations=rules) for side in text.split("="))
    f = left - sum(right)
    terms = sympy.Poly(f, *f.free_symbols or [sympy.Symbol("x")]).all_coeffs()
    return printers.reduced([Fraction(int(c.p), int(c.q)) for c in terms[::-1]], n, 1)


def test_a_stray_token_in_a_polynomial_is_never_dropped():
    results = {text: outcome(lambda text=text: Poly(text, 101).coefficients) for text in with_a_stray(TEXTS)}
    read = {text: found for text, found in results.items() if isinstance(found, list)}
    assert len(results) > 1500 and len(read) > 50
    for text, found in read.items():
        assert found == as_sympy_reads(text, 101), text


RINGS = ["3 ^ 4", "Z / 8 Z", "Zmod ( 9 )", "GF ( 9 )", "GR ( 4 , 2 )", "4 , z ^ 2 + z + 1", "F2 [ u ] / ( u ^ 2 )"]


def test_a_stray_token_in_a_ring_is_never_dropped():
    for text in RINGS:
        for changed in with_a_stray([text]):
            # These have a meaning, which is to change nothing: a leading 0, a last comma, "mod", a unit, 17 for 1.
            harmless = r"(?<!\d)0+(?=\d)|;$|,(?=[])])|^mod|(?<=^Z)mod(?=/)|(?<=/)7|(?<=/\()7|(?<=1)7$"
            if re.sub(harmless, "", changed.replace(" ", "")) != text.replace(" ", ""):
                assert outcome(Ring, changed) != Ring(text), changed


def test_ordinary_input_gives_no_warning():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for text in ("x^2 + 1", "3t^2 - 1", "alpha^2 + 1", "x_1^2 + 1", "[1, 0, 1]", "x^2 ≡ 1 (mod 8)", "f(x) = x + 1"):
            factorpk.roots(text, 8)
        factorpk.factor("x^2 + z*x + 2", "GF(9)")


@pytest.mark.parametrize(
    ("text", "ring", "words"),
    [
        ("xy = 1", 7, "product"),
        ("x2 ≡ 1", 7, "power"),
        ("x + 3", "GF(4)", "codes of elements"),
        ("x + z", "GF(2^128)", "Conway"),
        ("z^2 + z + 1", "GF(16)", "read as the variable"),
    ],
)
def test_a_doubtful_reading_warns_at_the_callers_line(text, ring, words):
    with pytest.warns(ReadingWarning, match=words) as caught:
        factorpk.roots(text, ring)
    assert caught[0].filename == __file__


def test_gp_warns_too(prefix):
    script = f'read("{prefix}/share/factorpk/factorpk.gp");\nfpkliftscount(x^2 + 1, 2, 125)\n'
    done = subprocess.run(["gp", "-q", "-f"], input=script, capture_output=True, text=True)
    assert done.stdout == "1\n" and "give x - r" in done.stderr


class Whole:
    def __index__(self):
        return 5


class Lookalike:
    """It has every method that a guess might go by."""

    degree, coeffs = 1, [1, 5]

    def __iter__(self):
        return iter(self.coeffs)

    def list(self):
        return self.coeffs


def fives():
    """Numbers that are 5 modulo 9."""
    field = S.NumberField(S.polygen(S.QQ) ** 2 + 1, "i")
    yield from (5, -4, Whole(), Fraction(1, 2), numpy.int8(5), numpy.uint64(5), gmpy2.mpz(5), gmpy2.mpq(1, 2))
    yield from (flint.fmpz(5), flint.fmpq(1, 2), flint.nmod(5, 9), flint.fmpz_mod_ctx(27)(14), sympy.Integer(5))
    yield from (sympy.Rational(1, 2), sympy.GF(9)(5), sympy.QQ(1, 2), S.ZZ(5), S.QQ(1) / 2, S.Mod(14, 18), field(5))
    yield from (kind(3, 2)(5) for kind in (S.Zp, S.Qp, S.ZpCA, S.ZpFM))
    yield from map(S.pari, ("5", "1/2", "Mod(5, 27)", "5 + O(3^2)"))


def strangers():
    """What is no number modulo 9."""
    x, laurent = S.polygen(S.ZZ), S.LaurentPolynomialRing(S.ZZ, "x, y").gen()
    yield from (5.0, 5j, None, numpy.float64(5), sympy.Float(5), sympy.sqrt(2), S.RR(5), S.RDF(5), S.CC(5), Lookalike())
    yield from (
        flint.nmod(2, 3),
        sympy.GF(3)(2),
        sympy.GF(4)(1),
        S.Mod(2, 3),
        S.Zp(3, 1)(2),
        S.Zp(5, 9)(5),
        S.GF(9).gen(),
    )
    yield from (S.Qp(3)(1) / 3, S.Zq(9, names="a").gen(), S.QuadraticField(2).gen(), S.QQbar(2).sqrt(), 1 / x)
    yield from (laurent**-1, S.LaurentPolynomialRing(S.ZZ, "x").gen() ** -1, S.PowerSeriesRing(S.ZZ, "x").gen())
    yield from (S.Zp(3).extension(x**2 - 3, names="w").gen(), S.matrix([[1, 2], [3, 4]]), S.Set([1, 5]), {5: 0.5}, {5})
    yield from (printers.galois_field(3, [0, 1])(2), flint.fq_default_ctx(3, 2).gen(), flint.arb(5), b"5")
    yield from map(
        S.pari, ("5.0", "I", "Mod(2, 3)", "2 + O(3)", "ffgen(9)", "x + O(x^3)", "[1, 2; 3, 4]", '"5"', "1/x")
    )


def test_numbers_as_coefficients():
    x = S.polygen(S.Zmod(9))
    for c in fives():
        assert Poly([c, 1], 9) == Poly("x + 5", 9) and Poly(c, 9) == 5 and Poly(5, 9) == c, repr(c)
        assert c in factorpk.roots("x - 5", 9) and c in in_ring.roots(x - 5), repr(c)
        assert Poly([c, 1], "GR(9, 2)").coefficients == [(5, 0), (1, 0)], repr(c)
    for c in strangers():
        assert outcome(Poly, [c, 1], 9) == outcome(Poly, c, 9) == outcome(Ring, c) == "error", repr(c)
        assert outcome(factorpk.padic_roots, [c, 1], 9) == outcome(in_ring.multiplicity, x - 5, c) == "error", repr(c)
        assert outcome(in_ring.factor, c, 9) == outcome(in_ring.gcd, x, c) == "error", repr(c)


def polynomials(f, n):
    """f in every type that holds a polynomial over Z or Z/n."""
    t, bases = sympy.Symbol("t"), [S.ZZ, S.QQ, S.Zmod(n), S.Zmod(5 * n)]
    yield from (f, tuple(f), iter(f), (c for c in f), collections.deque(f), array.array("q", f), numpy.array(f))
    yield from (numpy.poly1d(f[::-1]), numpy.polynomial.Polynomial(f), dict(enumerate(f)).values(), S.vector(f))
    yield from (flint.fmpz_poly(f), flint.fmpq_poly(f), flint.nmod_poly(f, n), flint.fmpz_mod_poly_ctx(n)(f))
    yield from (sympy.Poly(f[::-1], t), sympy.Poly(f[::-1], t).as_expr(), sympy.Matrix(f), sympy.Tuple(*f))
    yield from (S.pari(f), S.pari(f).Polrev(), S.pari(f).Polrev() * S.pari(1).Mod(n), factorpk.RationalPoly(f))
    yield from (S.PolynomialRing(base, "t", sparse=sparse)(f) for base in bases for sparse in (False, True))
    if sympy.isprime(n):
        field = printers.galois_field(n, [0, 1])
        yield from (galois.Poly(f[::-1], field=field), field([c % n for c in f]), sympy.Poly(f[::-1], t, modulus=n))
        yield from (S.Zp(n, 3)["t"](f), flint.fq_default_poly_ctx(n)(f))


def test_polynomials_give_what_their_text_gives():
    rng = random.Random(2)
    for n in (2, 7, 9, 60):
        for f in ([rng.randrange(n) for _ in range(length)] + [1] for length in (0, 1, 4)):
            for g in polynomials(f, n):
                assert Poly(g, n).coefficients == Poly(printers.text_of(f, "x"), n).coefficients == f, repr(g)


def test_polynomials_over_extensions_keep_their_field():
    for p, relation, rows, codes in printers.over_extensions(random.Random(3), 3):
        expected, d = printers.reduced(rows, p, 2), len(relation) - 1
        ours, field = Ring(f"GF({p}^{d})"), S.GF(p**d, "a", modulus=relation)
        in_flint = flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx(p)(relation))
        in_sage = field["x"]([field(row) for row in rows])
        for g in (
            galois.Poly(codes or [0], field=printers.galois_field(p, relation), order="asc"),
            flint.fq_default_poly_ctx(in_flint)([in_flint(row) for row in rows]),
            in_sage,
        ):
            assert Poly(g).coefficients == Poly(g, ours).coefficients == expected and Poly(g).ring == ours
            assert outcome(Poly, g, p) == outcome(Poly, g, f"{p}, z^{d}") == "error"
        assert Poly(S.pari(in_sage), ours).coefficients == Poly(in_sage.list(), ours).coefficients == expected


def test_the_letters_of_a_question_are_resolved_once():
    x, y = sympy.symbols("x y")
    for f, g in [("x + 1", "y + 1"), (x + 1, y + 1), (Poly("x + 1", 7), Poly("y + 1", 7)), (Poly("x + 1", 7), "y + 1")]:
        for question in (factorpk.gcd, factorpk.bezout, factorpk.inverse, lambda f, g, n: Poly(f, n) * g):
            with pytest.raises(factorpk.ParseError, match="another variable"):
                question(f, g, 7)
    u, v = S.Zmod(7)["u, v"].gens()
    for f, g in [(u + 1, v + 1), (S.polygen(S.Zmod(7), "u") + 1, "v + 1")]:
        with pytest.raises(factorpk.ParseError, match="another variable"):
            in_ring.gcd(f, g)
    assert factorpk.gcd([1, 1], "t + 1", 7).principal == [1, 1] and "t + 1" in factorpk.divisors([1, 1], 7)
    with pytest.warns(ReadingWarning):
        assert factorpk.roots("z^2 + z + 1 = 0 over GF(16)").count == 2
    with pytest.raises(factorpk.ParseError):
        assert "a" in factorpk.roots("x^2 + x + 1", "GF(4)")


def test_values_say_what_they_are():
    ring = Ring("GR(4, 2)")
    z = factorpk.roots("x^2 + x + 1", ring)[0]
    assert isinstance(z, Element) and z == (0, 1) and str(Poly("x", ring) - z) == "x + 3*z" and {(0, 1): 1}[z]
    assert z * z + z == -1 and 1 / z == z**2 == z**-1 and z and not 4 * z and z != 1 and 1 - z == "1 - z"
    assert pickle.loads(pickle.dumps(z)).ring == ring and Poly(z).ring == ring and outcome(Poly, z, "GF(9)") == "error"
    assert Poly(1, 8) == 1 and Poly(1, 8) == 9 and Poly("x", 8) != 0 and not Poly(0, 4) and Poly(2, 4)
    assert Poly("x", 8) == "9x" and Poly("x", 8) != None and hash(Poly(1, 8)) == hash(1)  # noqa: E711
    assert factorpk.RationalPoly("1/2") == Fraction(1, 2) and not factorpk.RationalPoly(0)
    found = factorpk.factorizations("x^2 - 1", 8)
    assert "(x+3)(x+5)" in found and "x^2 - 1" not in found and "x + 1" in factorpk.factor("x^2 - 1", 9)
    ideal = pickle.loads(pickle.dumps(factorpk.gcd("x^2 + 2", "2x", 8)))
    assert all(g in ideal for g in [*ideal.generators, "x^3", 0]) and 2 not in ideal and "x^2" not in ideal
    assert factorpk.roots("x^2 - 1", 8) == factorpk.roots("4x - 4", 8) == {1, 3, 5, 7} != factorpk.roots("4x", 8)


def test_membership_in_an_ideal_matches_exhaustive_search():
    rng = random.Random(4)
    for n in (8, 12):
        for _ in range(6):
            f, g = [rng.randrange(n), rng.randrange(n), 1], Poly([rng.randrange(0, n, 2), rng.randrange(n)], n)
            everything = [Poly([a, b], n) for a in range(n) for b in range(n)]
            ideal, multiples = factorpk.gcd(f, g), {g * h % f for h in everything}
            assert {h for h in everything if h in ideal} == multiples


def test_the_way_to_numpy_is_exact():
    assert Poly("x^2 + 1", 2**200).to_numpy()(2**70 + 1) == (2**70 + 1) ** 2 + 1


def test_sages_padic_rings_and_quotients():
    y, x = S.polygen(S.Zq(9, 5, names="a")), S.polygen(S.ZZ)
    assert in_ring.roots(y**2 + 1).count == in_ring.roots(y**2 + 1, 81).count == 2
    assert (
        outcome(factorpk.roots, y**2 + 1, 81) == outcome(in_ring.roots, S.polygen(S.QuadraticField(-1)), 3) == "error"
    )
    assert in_ring.roots(x**2 + 1, S.Zp(5, 4)).list() == [182, 443]
    for kind in (S.ZpCA, S.ZpFM, S.Zp):
        assert [g.degree() for g, _ in in_ring.padic_factors((125 * x - 1) * (x + 1), kind(5, 2))] == [1, 1]
    x = S.polygen(S.Zmod(4))
    w = x.parent().quotient(x**3 - 1, "w").gen()
    assert in_ring.inverse(w) == w**2 and in_ring.inverse(w, x**3 - 1) == x**2
    assert in_ring.splitting(x**3 - 1).split(w) == [1, x] and x + 1 in in_ring.gcd(x**2 - 1, x + 1)


def test_the_smaller_faults():
    assert factorpk.inverse("x", "x^2 + 3 (mod 8)") == "5x" and factorpk.inverse("1 + 2x mod 4") == "1 + 2x"
    assert Poly(Poly("x + 3", 4), 2) == Poly("x + 1", 2) and outcome(Poly, Poly("x", 2), 4) == "error"
    copy = pickle.loads(pickle.dumps(factorpk.slots(7, 4)))
    assert copy.exponents == [1, 3] and repr(copy) == repr(factorpk.slots(7, 4))


def test_gp_takes_its_own_exact_types_only(gp):
    fives = ["5", "1/2", "Mod(14, 27)", "5 + O(3^2)"]
    strangers = [
        "5.0",
        "I",
        "quadgen(5)",
        "Mod(2, 3)",
        "2 + O(3)",
        "y + O(y^2)",
        "1/y",
        "y",
        '"5"',
        "[5]",
        "Mat(5)",
        "oo",
    ]
    calls = [f"lift(fpkroots(Polrev([{c}, 1]), 9))" for c in fives] + [
        f"fpkrootscontains(x + 4, -({c}), 9)" for c in fives
    ]
    calls += [f"fpkmultiplicity(x - 5, {c}, 9)" for c in strangers]
    found = gp("\n".join(f'print(iferr({call}, e, "error"))' for call in calls)).split()
    assert found == ["[4]"] * 4 + ["0"] * 4 + ["error"] * len(strangers)


def test_gp_orders_padic_roots_as_pari_does(gp):
    script = "my(f = prod(j = 1, 6, x - random(300))); polrootspadic(f, p, 9) == fpkrootspadic(f, p, 9)"
    assert json.loads(gp(f"same(p) = {script};\nprint([same(p) | p <- [2, 3, 5, 7, 101]; i <- [1..8]])")) == [1] * 40
