r"""
Factors, lifts, divisors and roots of Sage polynomials modulo prime powers

Each function takes a polynomial over ``Zmod(n)``, a finite field, or a quotient of
``Zmod(p^k)['z']``, and answers in that ring. Over ``ZZ`` or ``QQ`` it needs a ``modulus``: an
integer, a ``Factorization`` of one, or a ring.

The keyword ``budget`` bounds the steps of a search, ``memory_limit`` the bytes of a call, and
``threads`` allows more threads.

EXAMPLES::

    sage: from factorpk.sage import factor
    sage: R.<x> = Zmod(9)[]
    sage: factor(x^2 + 3*x)
    x * (x + 3)
"""

from __future__ import annotations

from typing import Any

from sage.rings.integer import Integer

import factorpk as plain

from . import _sage_questions
from ._ask import accepts
from ._sage_answers import AnswerSet, Bridge, Ideal, Representatives, Splitting, Truncated, padic_host
from ._sage_local import LocalRoots, slope_of
from ._sage_questions import *  # noqa: F403
from ._sage_questions import Divisors, Factorizations, Ideals, Lifts, Radicals, Roots
from ._sage_questions import power as power_mod

__all__ = [
    *_sage_questions.__all__,
    "component_factors",
    "monic_factors",
    "padic_invariants",
    "padic_slopes",
    "power_mod",
]

# Pickles name them here.
for _class in (
    AnswerSet,
    Bridge,
    Divisors,
    Factorizations,
    Ideal,
    Ideals,
    Lifts,
    LocalRoots,
    Radicals,
    Representatives,
    Roots,
    Splitting,
    Truncated,
):
    _class.__module__ = __name__


@accepts(f="poly")
def component_factors(poly: Any, modulus: Any = None, **settings: Any) -> list[Any]:
    r"""
    Return a factorization modulo each prime power of the modulus, by ascending prime.

    EXAMPLES::

        sage: from factorpk.sage import component_factors
        sage: x = polygen(ZZ)
        sage: [(F.value().base_ring().order(), F) for F in component_factors(x^2 + 1, 45)]
        [(9, x^2 + 1), (5, (x + 2) * (x + 3))]
    """
    bridge = Bridge.of(poly, modulus, settings.get("budget"))
    found = plain.factor(bridge.poly_in(poly), **settings)
    return [bridge.component(part.unit.ring).factorization_out(part) for part in found.components or [found]]


@accepts(f="poly")
def monic_factors(poly: Any, modulus: Any = None, **settings: Any) -> Any:
    r"""
    Return a monic polynomial as a product of two or more monic polynomials modulo a composite number.

    OUTPUT: a ``Factorization``, or ``None`` if the degrees modulo each prime power allow none

    EXAMPLES::

        sage: from factorpk.sage import monic_factors
        sage: x = polygen(ZZ)
        sage: monic_factors(x^2 - 1, 15)
        (x + 1) * (x + 14)
    """
    bridge = Bridge.of(poly, modulus, settings.get("budget"))
    found = plain.factor(bridge.poly_in(poly), **settings).monic
    return None if found is None else bridge.factorization_out(found)


@accepts(f="poly")
def padic_invariants(poly: Any, modulus: Any = None, **settings: Any) -> Any:
    r"""
    Return a dictionary of what :func:`padic_factors` leaves out. ``e`` and ``f`` are in the order of its factors.
    For inexact input or another field there is ``irreducible`` too, and ``None`` is what the lifts may differ in.

    EXAMPLES::

        sage: from factorpk.sage import padic_invariants
        sage: found = padic_invariants(polygen(ZZ)^4 - 17, 2^5)
        sage: [found[key] for key in ("e", "f", "discriminant_valuation", "index_valuation", "stable_precision")]
        [[1, 1, 2], [1, 1, 1], 8, 3, 4]
    """
    _, f, field = padic_host("padic", poly, modulus, settings.get("budget"))
    found = plain.padic_factors(f, field, **settings)
    numbers = {name: getattr(found, name) for name in ("discriminant_valuation", "index_valuation", "stable_precision")}
    fields: dict[str, Any] = {name: [(n := getattr(g, name)) and Integer(n) for g in found.factors] for name in "ef"}
    if isinstance(found, plain.LocalFactorization):
        fields["irreducible"] = [g.irreducible for g in found.factors]
    return fields | {name: None if n is None else Integer(n) for name, n in numbers.items()}


def padic_slopes(poly: Any, modulus: Any = None, **settings: Any) -> list[Any]:
    r"""
    Return the valuation of the roots of each factor of :func:`padic_factors`, or ``None`` where the lifts may differ.

    EXAMPLES::

        sage: from factorpk.sage import padic_slopes
        sage: x = polygen(ZZ)
        sage: padic_slopes(x*(3*x - 1)*(x^2 - 3), 3^5)
        [+Infinity, -1, 1/2]
    """
    _, f, field = padic_host("padic", poly, modulus, settings.get("budget"))
    return [slope_of(text) for text in plain.padic_factors(f, field, **settings).slopes]
