"""Questions over Q_p, for Sage's polynomials over ``ZZ`` or ``QQ``."""

from __future__ import annotations

from typing import Any

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ
from sage.structure.factorization import Factorization

from . import _padic as plain
from ._errors import Error, UnsupportedError
from ._numbers import refusal
from ._poly import Ring, to_ring
from ._rational import RationalPoly
from ._sage_rings import is_padic, univariate


def _exact(f: Any) -> RationalPoly:
    f = univariate(f)
    if not isinstance(f, Polynomial):
        raise refusal(f, "a polynomial in one variable")
    g = RationalPoly(f)
    try:
        return RationalPoly(g, f.variable_name())
    except Error:
        return g


def _digits(modulus: Any, budget: int | None) -> Ring:
    """Z/p^k, from an integer, a ``Factorization`` of one, or ``Zp(p, k)`` or ``Qp(p, k)``."""
    if is_padic(modulus):
        if modulus.absolute_degree() > 1:
            raise UnsupportedError(f"{modulus} is an extension of Q_p")
        return to_ring([(modulus.prime(), modulus.precision_cap())], budget)
    return to_ring([(modulus.unit(), 1), *modulus] if isinstance(modulus, Factorization) else modulus, budget)


def _padics(modulus: Any, ring: Ring, numbers: list[Any], exact: list[Any]) -> tuple[Any, int]:
    """The ring that was given, or else Zp, and k. It is widened to Qp if one of the numbers needs that.

    The exact ones must keep k digits after their valuation.
    """
    from sage.rings.padics.factory import Zp

    p, k = Integer(ring.characteristic).perfect_power()
    # With a cap on absolute precision, a multiple of p would lose digits, or be 0.
    is_kept = is_padic(modulus) and (modulus.is_capped_relative() or all(c.valuation(p) <= 0 for c in exact))
    base = modulus if is_kept else Zp(p, k)
    return (base if all(c.valuation(p) >= 0 for c in numbers) else base.fraction_field()), k


def _rational(c: Any) -> Any:
    return QQ((Integer(c.numerator), Integer(c.denominator)))


def padic_factors(
    f: Any, modulus: Any, *, budget: int | None = None, threads: int = 1, memory_limit: int | None = None
) -> Any:
    r"""
    Return the factorization of ``f`` over `\QQ_p`, with `k` right digits in each factor.

    OUTPUT: a ``Factorization`` over ``Zp``, or over ``Qp`` if ``f`` has `p` in a denominator

    EXAMPLES::

        sage: from factorpk.sage import padic_factors
        sage: x = polygen(ZZ)
        sage: padic_factors(x^2 - 17, 2^4)
        ((1 + O(2^4))*x + 1 + 2 + 2^2 + O(2^4)) * ((1 + O(2^4))*x + 1 + 2^3 + O(2^4))
    """
    ring = _digits(modulus, budget)
    found = plain.padic_factors(_exact(f), ring, budget=budget, threads=threads, memory_limit=memory_limit)
    base, k = _padics(
        modulus,
        ring,
        [_rational(found.unit)],
        [_rational(found.unit), *(Integer(g.coefficients[-1]) for g, _ in found)],
    )
    polynomials = base[univariate(f).variable_name()]

    def convert(g: RationalPoly) -> Any:
        *rest, lead = map(Integer, g)
        return polynomials([base(c, absprec=k) for c in rest] + [base(lead)])

    factors = [(convert(g), Integer(m)) for g, m in found]
    return Factorization(factors, unit=base(_rational(found.unit)), sort=False, simplify=False)


def padic_invariants(
    f: Any, modulus: Any, *, budget: int | None = None, threads: int = 1, memory_limit: int | None = None
) -> Any:
    r"""
    Return a dictionary of what :func:`padic_factors` leaves out. ``e`` and ``f`` are in the order of its factors.

    EXAMPLES::

        sage: from factorpk.sage import padic_invariants
        sage: found = padic_invariants(polygen(ZZ)^4 - 17, 2^5)
        sage: [found[key] for key in ("e", "f", "discriminant_valuation", "index_valuation", "stable_precision")]
        [[1, 1, 2], [1, 1, 1], 8, 3, 4]
    """
    found = plain.padic_factors(
        _exact(f), _digits(modulus, budget), budget=budget, threads=threads, memory_limit=memory_limit
    )
    numbers = {name: getattr(found, name) for name in ("discriminant_valuation", "index_valuation", "stable_precision")}
    fields = {"e": [Integer(g.e) for g in found.factors], "f": [Integer(g.f) for g in found.factors]}
    return fields | {name: None if n is None else Integer(n) for name, n in numbers.items()}


def padic_roots(
    f: Any, modulus: Any, *, budget: int | None = None, threads: int = 1, memory_limit: int | None = None
) -> Any:
    r"""
    Return the roots of ``f`` in `\QQ_p`, modulo `p^k`, with their multiplicities.

    EXAMPLES::

        sage: from factorpk.sage import padic_roots
        sage: x = polygen(ZZ)
        sage: padic_roots((3*x - 2) * (x + 1)^2, 3^2)
        [(2 + 2*3 + O(3^2), 2), (2*3^-1 + O(3^2), 1)]
    """
    from sage.rings.padics.factory import Qp

    ring = _digits(modulus, budget)
    found = [
        (_rational(r), m)
        for r, m in plain.padic_roots(_exact(f), ring, budget=budget, threads=threads, memory_limit=memory_limit)
    ]
    base, k = _padics(modulus, ring, [r for r, _ in found], [])
    if base is not modulus and base.is_field():
        base = Qp(base.prime(), k - min([0] + [r.valuation(base.prime()) for r, _ in found]))
    return [(base(r, absprec=k), Integer(m)) for r, m in found]


def padic_roots_by_class(
    f: Any, roots: Any, *, budget: int | None = None, threads: int = 1, memory_limit: int | None = None
) -> Any:
    r"""
    Return, for each of ``roots.classes``, how many distinct roots of ``f`` in `\ZZ_p` it holds.

    EXAMPLES::

        sage: from factorpk.sage import padic_roots_by_class
        sage: from factorpk.sage import roots
        sage: x = polygen(ZZ); f = (x^2 + 9) * (x - 1)
        sage: padic_roots_by_class(f, roots(f, 9))
        [0, 1]
    """
    return [
        Integer(n)
        for n in plain.padic_roots_by_class(
            _exact(f), roots._inner, budget=budget, threads=threads, memory_limit=memory_limit
        )
    ]


def integral_basis(
    f: Any, p: Any, *, budget: int | None = None, threads: int = 1, memory_limit: int | None = None
) -> Any:
    r"""
    Return a triangular basis of the maximal order of `\QQ_p[x]/f`, as polynomials over ``QQ``.

    EXAMPLES::

        sage: from factorpk.sage import integral_basis
        sage: integral_basis(polygen(ZZ)^2 - 5, 2)
        [1, 1/2*x + 1/2]
    """
    ring = _digits(p, budget)
    found = plain.integral_basis(_exact(f), ring, budget=budget, threads=threads, memory_limit=memory_limit)
    prime = Integer(ring.characteristic).perfect_power()[0]
    return [univariate(f).parent().change_ring(QQ)(list(b)) / prime**j for b, j in found]


def padic_explain(
    f: Any, p: Any, *, budget: int | None = None, threads: int = 1, memory_limit: int | None = None
) -> Any:
    r"""
    Return the tree of key polynomials and Newton polygons of ``f``. A notebook shows it as a picture.

    EXAMPLES::

        sage: from factorpk.sage import padic_explain
        sage: print(padic_explain(polygen(ZZ)^2 + 1, 3))
        The integral roots, modulo 3:
          x^2 + 1: a factor of degree 2, e = 1, f = 2
    """
    return plain.padic_explain(_exact(f), _digits(p, budget), budget=budget, threads=threads, memory_limit=memory_limit)


def zeta(f: Any, p: Any, *, budget: int | None = None, threads: int = 1, memory_limit: int | None = None) -> Any:
    r"""
    Return a dictionary with the numbers `N_k` of roots of ``f`` modulo `p^k`, for every `k`.

    ``series`` is `\sum N_k t^k`, and ``igusa`` is Igusa's local zeta function in `t = p^{-s}`. The text
    ``formula`` gives `N_k` from ``formula_start`` on.

    EXAMPLES::

        sage: from factorpk.sage import zeta
        sage: found = zeta(polygen(ZZ)^2, 3)
        sage: t = found["series"].parent().gen()
        sage: found["series"] == (1 + t)/(1 - 3*t^2), found["igusa"] == 2/(3 - t^2), found["formula"]
        (True, True, '3^floor(k/2)')
    """
    found = plain.zeta(_exact(f), _digits(p, budget), budget=budget, threads=threads, memory_limit=memory_limit)
    top, bottom, igusa_top, igusa_bottom = (ZZ["t"](list(g)) for g in found[:4] if isinstance(g, RationalPoly))
    functions = {"series": top / bottom, "igusa": igusa_top / igusa_bottom}
    return functions | {"formula": found.formula, "formula_start": Integer(found.formula_start)}
