"""The questions over Q_p in each binding."""

# ruff: noqa: E501

import json
import pickle
import xml.etree.ElementTree as ElementTree
from fractions import Fraction
from types import SimpleNamespace

import in_sage
import pytest
from conftest import ROOT

S = SimpleNamespace(**in_sage.namespace())

import factorpk  # noqa: E402
import factorpk.sage as ours  # noqa: E402

FACTORS, ZETAS = (
    [json.loads(line) for line in (ROOT / f"tests/vectors/{name}.jsonl").read_text().splitlines()[::5]]
    for name in ("padic", "zeta")
)
NUMBERS = ("discriminant_valuation", "index_valuation", "stable_precision")


def test_python_gives_the_stored_answers():
    for request in FACTORS:
        found, expected = (
            factorpk.padic_factors(list(factorpk.RationalPoly(request["poly"])), request["modulus"]),
            request["expect"],
        )
        assert [g._asdict() | {"poly": str(g.poly)} for g in found.factors] == expected["padic_factors"]
        assert all(getattr(found, name) == expected[name] for name in NUMBERS)
        assert pickle.loads(pickle.dumps(found)) == found
    for request in ZETAS:
        found = factorpk.zeta(request["poly"], request["modulus"])
        assert {name: list(map(str, getattr(found, name))) for name in request["expect"]} == request["expect"]
        assert pickle.loads(pickle.dumps(found)) == found


def test_gp_gives_the_stored_answers(gp):
    lines = []
    for request in FACTORS:
        (p, k), f, expected = request["modulus"].split("^"), request["poly"], request["expect"]
        polys = ",".join(g["poly"] for g in expected["padic_factors"])
        fields = [[g["e"], g["f"]] for g in expected["padic_factors"]]
        lines.append(
            f"print(lift(fpkfactorpadic({f}, {p}, {k})[,1]~) == [{polys}] && fpkpadicfields({f}, {p}, {k}) == {fields}"
            f" && fpkpadicinvariants({f}, {p}) == {[expected[name] for name in NUMBERS]})"
        )
    for request in ZETAS:
        top, bottom = (",".join(request["expect"][name]) for name in ("numerator", "denominator"))
        lines.append(f"print(fpkzeta({request['poly']}, {request['modulus']}) == Polrev([{top}])/Polrev([{bottom}]))")
    assert gp("\n".join(lines)).split() == ["1"] * len(lines)


@pytest.mark.parametrize(
    "claim",
    [
        "my(f = (9*t - 2)*(t - 3)^2*t/5); Set(fpkrootspadic(f, 3, 4)) == Set(polrootspadic(f, 3, 4))",
        "fpkrootspadicmultiplicities(x*(x - 3)^2, 3, 4) == [1, 2]~ && fpkrootspadicbyclass((x^2 + 9)*(x - 1), 9) == [0, 1]",
        "apply(poldegree, fpkfactorpadic(3^6*x^2 + x + 3, 3, 2)[,1]) == [1, 1]~ && fpkfactorpadic(5, 3, 2) == matrix(0, 2)",
        'fpkpadicbasis(x^2 - 5, 2) == [1, (x + 1)/2] && type(fpkpadicexplain(x^2 - 5, 2)) == "t_STR"',
        'fpkzetaigusa(t^2, 3) == 2/(3 - t^2) && fpkzetaformula(t^2, 3) == ["3^floor(k/2)", 0]',
        '[iferr(fpkfactorpadic(x, p, 2), e, errname(e)) | p <- [9, 6, 1, -3]] == vector(4, i, "e_PRIME")',
        '[iferr(fpkfactorpadic(f, 3, 2), e, errname(e)) | f <- [0, O(3)*x + O(3), Mod(1, 4)*x, x + y, x/2.]] == ["e_MISC", "e_MISC", "e_MISC", "e_TYPE", "e_TYPE"]',
    ],
)
def test_gp(gp, claim):
    assert gp(f"print({claim})") == "1\n"


def test_sage_factors_multiply_back():
    for request in FACTORS:
        f = S.QQ["y"](list(factorpk.RationalPoly(request["poly"]))) / 6
        p, k = map(int, request["modulus"].split("^"))
        found = ours.padic_factors(f, S.Integer(p) ** k)
        assert found.value() == f and found.unit().parent().is_field() == (p < 5)
        assert [g.degree() for g, _ in found] == [g["e"] * g["f"] for g in request["expect"]["padic_factors"]]


def test_exact_coefficients_of_other_systems():
    import flint
    import sympy

    for half in (Fraction(1, 2), S.QQ((1, 2)), sympy.Rational(1, 2), flint.fmpq(1, 2), S.pari("1/2")):
        assert factorpk.RationalPoly([-(2**70), half]) == factorpk.RationalPoly("x/2 - 2^70")


@pytest.mark.parametrize("c", [S.Zp(3, 5)(1), S.Mod(1, 9), S.pari("1 + O(3^4)")])
def test_inexact_coefficients_are_refused_with_the_reason(c):
    with pytest.raises(factorpk.DomainError, match="finite precision"):
        factorpk.padic_factors([c, 1], 9)


def test_the_picture_has_a_polygon_for_each_node():
    tree = factorpk.padic_explain("((x^2 + 3)^2 + 3^5*x)*(x^2 + 3)*(x - 1)^2", 3)
    polygons = ElementTree.fromstring(tree._repr_svg_()).findall(".//{*}polyline")
    assert len(polygons) == str(tree).count("Node ") == 2
