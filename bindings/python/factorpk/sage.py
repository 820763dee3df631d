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

import random
from collections.abc import Iterator
from typing import Any

from sage.misc.randstate import current_randstate
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.element import parent
from sage.structure.factorization import Factorization

import factorpk as plain

from ._sage_modulo import Splitting, bezout, gcd, inverse, power_mod, slots, splitting
from ._sage_padic import (
    integral_basis,
    padic_explain,
    padic_factors,
    padic_invariants,
    padic_roots,
    padic_roots_by_class,
    zeta,
)
from ._sage_rings import Bridge
from ._sets import _Set

__all__ = [
    "bezout",
    "component_factors",
    "count_divisors",
    "divisors",
    "explain",
    "factor",
    "factorizations",
    "gcd",
    "integral_basis",
    "inverse",
    "is_irreducible",
    "lifts",
    "monic_factors",
    "multiplicity",
    "padic_explain",
    "padic_factors",
    "padic_invariants",
    "padic_roots",
    "padic_roots_by_class",
    "power_mod",
    "radicals",
    "roots",
    "slots",
    "splitting",
    "zeta",
]

# Pickles name them here.
Bridge.__module__ = Splitting.__module__ = __name__


def factor(
    f: Any, modulus: Any = None, *, budget: int | None = None, threads: int = 1, memory_limit: int | None = None
) -> Any:
    r"""
    Return one factorization of ``f`` into irreducibles.

    OUTPUT: a ``Factorization``, whose unit may have a positive degree

    EXAMPLES::

        sage: from factorpk.sage import factor
        sage: x = polygen(ZZ)
        sage: F = factor(3*x^3 + x^2 + 3*x, 9); F
        (3*x + 1) * x * (x + 3)
        sage: F.unit(), F.value().parent().base_ring()
        (3*x + 1, Ring of integers modulo 9)
    """
    bridge = Bridge.of(f, modulus, budget)
    return bridge.factorization_out(
        plain.factor(bridge.poly_in(f), budget=budget, threads=threads, memory_limit=memory_limit)
    )


def component_factors(
    f: Any, modulus: Any = None, *, budget: int | None = None, threads: int = 1, memory_limit: int | None = None
) -> list[Any]:
    r"""
    Return a factorization of ``f`` modulo each prime power of the modulus, by ascending prime.

    EXAMPLES::

        sage: from factorpk.sage import component_factors
        sage: x = polygen(ZZ)
        sage: [(F.value().base_ring().order(), F) for F in component_factors(x^2 + 1, 45)]
        [(9, x^2 + 1), (5, (x + 2) * (x + 3))]
    """
    bridge = Bridge.of(f, modulus, budget)
    found = plain.factor(bridge.poly_in(f), budget=budget, threads=threads, memory_limit=memory_limit)
    return [bridge.component(part.unit.ring).factorization_out(part) for part in found.components or [found]]


def monic_factors(
    f: Any, modulus: Any = None, *, budget: int | None = None, threads: int = 1, memory_limit: int | None = None
) -> Any:
    r"""
    Return a monic ``f`` as a product of two or more monic polynomials modulo a composite number.

    OUTPUT: a ``Factorization``, or ``None`` if the degrees modulo each prime power allow none

    EXAMPLES::

        sage: from factorpk.sage import monic_factors
        sage: x = polygen(ZZ)
        sage: monic_factors(x^2 - 1, 15)
        (x + 1) * (x + 14)
    """
    bridge = Bridge.of(f, modulus, budget)
    found = plain.factor(bridge.poly_in(f), budget=budget, threads=threads, memory_limit=memory_limit).monic
    return None if found is None else bridge.factorization_out(found)


def is_irreducible(
    f: Any, modulus: Any = None, *, budget: int | None = None, threads: int = 1, memory_limit: int | None = None
) -> bool:
    r"""
    Return whether ``f`` is irreducible.

    EXAMPLES::

        sage: from factorpk.sage import is_irreducible
        sage: x = polygen(ZZ)
        sage: [is_irreducible(x^2 + 16, 2^k) for k in (4, 5, 6)]
        [False, False, True]
    """
    return plain.is_irreducible(
        Bridge.of(f, modulus, budget).poly_in(f), budget=budget, threads=threads, memory_limit=memory_limit
    )


def explain(
    f: Any, modulus: Any = None, *, budget: int | None = None, threads: int = 1, memory_limit: int | None = None
) -> str:
    r"""
    Return the reasons why ``f`` is or is not irreducible.

    EXAMPLES::

        sage: from factorpk.sage import explain
        sage: print(explain(polygen(ZZ)^2 + 1, 9))
        irreducible
        It is irreducible modulo 3, and any factorization would show there.
    """
    return plain.explain(
        Bridge.of(f, modulus, budget).poly_in(f), budget=budget, threads=threads, memory_limit=memory_limit
    ).text


def multiplicity(
    f: Any,
    root: Any,
    modulus: Any = None,
    *,
    budget: int | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
) -> Any:
    r"""
    Return the greatest `m` such that `(x - root)^m` divides ``f``.

    EXAMPLES::

        sage: from factorpk.sage import multiplicity
        sage: multiplicity(polygen(ZZ)^4, 2, 8)
        4
    """
    bridge = Bridge.of(f, modulus, budget)
    poly, r = bridge.poly_in(f), bridge.root_in(root)
    return Integer(plain.multiplicity(poly, r, budget=budget, threads=threads, memory_limit=memory_limit))


class AnswerSet:
    r"""
    A finite set that need not be listed to be counted, indexed, sampled or tested for a member.

    EXAMPLES::

        sage: from factorpk.sage import roots
        sage: S = roots(polygen(ZZ)^2, 2^200)
        sage: S.cardinality() == 2^100, S[2^99] == 2^199, S.random_element() in S, 2^99 in S
        (True, True, True, False)
    """

    def __init__(self, bridge: Bridge, inner: Any) -> None:
        self._bridge, self._inner, self.count = bridge, inner, Integer(inner.count)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._bridge, self._inner)

    def _in(self, member: Any) -> plain.Poly:
        return self._bridge.poly_in(member, is_lenient=True)

    def _out(self, member: Any) -> Any:
        if isinstance(member, plain.Factorization):
            return self._bridge.factorization_out(member)
        return self._bridge.poly_out(member) if isinstance(member, plain.Poly) else self._bridge.element_out(member)

    def cardinality(self) -> Any:
        r"""Return the number of members."""
        return self.count

    def list(self, limit: int | None = None) -> Any:
        r"""Return all members, or the first ``limit`` of them. Polynomials and roots come sorted."""
        return [self._out(member) for member in self._inner.items(limit)]

    def random_element(self, seed: int | None = None) -> Any:
        r"""Return a uniformly random member, from ``seed`` or else following ``set_random_seed``."""
        source: random.Random | int = current_randstate().python_random() if seed is None else seed
        return self._out(self._inner.sample(source))

    items, sample = list, random_element

    def __getitem__(self, index: Any) -> Any:
        return (
            [self._out(member) for member in self._inner[index]]
            if isinstance(index, slice)
            else self._out(self._inner[index])
        )

    def __iter__(self) -> Iterator[Any]:
        return map(self._out, self._inner)

    def __len__(self) -> int:
        return len(self._inner)

    def __bool__(self) -> bool:
        return bool(self._inner)

    def __contains__(self, member: Any) -> bool:
        try:
            return member is not None and self._in(member) in self._inner
        except plain.DomainError:
            return False

    def __eq__(self, other: object) -> bool:
        if isinstance(other, (set, frozenset)):
            return len(other) == self.count and set(self) == other
        return isinstance(other, AnswerSet) and bool(self._inner == other._inner)

    def __hash__(self) -> int:
        return hash(self._inner)

    def __repr__(self) -> str:
        return repr(self._inner)

    def _latex_(self) -> str:
        return str(
            self._inner._typeset(
                [self._out(member)._latex_() for member in _Set.items(self._inner, self._inner._SHOWN)]
            )
        )

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"


class Lifts(AnswerSet):
    r"""The set that :func:`lifts` returns."""

    @property
    def families(self) -> Any:
        r"""Pairs of a block and the words for one of its families."""
        return [(self._bridge.poly_out(block), words) for block, words in self._inner.families]


class Divisors(AnswerSet):
    r"""The set that :func:`divisors` returns."""

    @property
    def by_degree(self) -> Any:
        r"""The numbers of divisors of degree 0, 1, 2, ..."""
        return [Integer(count) for count in self._inner.by_degree]


class Roots(AnswerSet):
    r"""The set that :func:`roots` returns."""

    def _in(self, member: Any) -> plain.Poly:
        return self._bridge.root_in(member)

    def least(self, limit: int) -> Any:
        r"""Return the least ``limit`` roots over ``Zmod(n)``, or raise an error past the budget."""
        return [self._out(r) for r in self._inner.least(limit)]

    @property
    def classes(self) -> Any:
        r"""The maximal classes as (residue, modulus). Over an extension the second is the index of an ideal."""
        return [(self._out(residue), Integer(modulus)) for residue, modulus in self._inner.classes]

    @property
    def components(self) -> Any:
        r"""For a composite modulus, the roots modulo each prime power."""
        return [Roots(self._bridge.component(part.ring), part) for part in self._inner.components]


class Factorizations(AnswerSet):
    r"""The set that :func:`factorizations` returns."""

    @property
    def lengths(self) -> Any:
        r"""The numbers of monic factors that occur."""
        return [Integer(length) for length in self._inner.lengths]

    @property
    def shortest(self) -> Any:
        r"""A factorization with the fewest factors."""
        return self._out(self._inner.shortest)

    @property
    def longest(self) -> Any:
        r"""A factorization with the most factors."""
        return self._out(self._inner.longest)

    @property
    def by_length(self) -> Any:
        r"""The number of members of each of the ``lengths``."""
        return [Integer(count) for count in self._inner.by_length]

    def __contains__(self, member: Any) -> bool:
        r"""A ``Factorization``, or a list of factors or of pairs with multiplicities, in any order."""
        if isinstance(member, str):
            return member in self._inner
        if not isinstance(member, (Factorization, list, tuple)):
            member = [member]
        pairs = [g if isinstance(g, tuple) else (g, 1) for g in member]
        try:
            factors = [(self._in(g), m) for g, m in pairs]
            if isinstance(member, Factorization):
                own = self._inner.shortest
                constants = [[(g, m) for g, m in side if not g.degree] for side in (factors, own)]
                if self._in(member.unit()) != own.unit or constants[0] != constants[1]:
                    return False
                factors.append((own.unit, 1))
            return factors in self._inner
        except plain.DomainError:
            return False


def lifts(
    f: Any, g: Any, modulus: Any = None, *, budget: int | None = None, threads: int = 1, memory_limit: int | None = None
) -> Lifts:
    r"""
    Return the set of monic divisors of ``f`` that are ``g`` modulo `p`.

    ``g`` may be given over the residue field.

    EXAMPLES::

        sage: from factorpk.sage import lifts
        sage: R.<x> = Zmod(27)[]
        sage: L = lifts(x^3 + 12*x^2 + 3*x + 36, polygen(GF(3)))
        sage: L.count, L.list()
        (3, [x + 3, x + 12, x + 21])
    """
    bridge = Bridge.of(f, modulus, budget)
    return Lifts(
        bridge,
        plain.lifts(
            bridge.poly_in(f),
            bridge.residue_in(g),
            budget=budget,
            threads=threads,
            memory_limit=memory_limit,
        ),
    )


def divisors(
    f: Any, modulus: Any = None, *, budget: int | None = None, threads: int = 1, memory_limit: int | None = None
) -> Divisors:
    r"""
    Return the set of monic divisors of ``f``.

    EXAMPLES::

        sage: from factorpk.sage import divisors
        sage: divisors(polygen(ZZ)^4 - 1, 4).by_degree
        [1, 2, 4, 2, 1]
    """
    bridge = Bridge.of(f, modulus, budget)
    return Divisors(
        bridge, plain.divisors(bridge.poly_in(f), budget=budget, threads=threads, memory_limit=memory_limit)
    )


def count_divisors(
    f: Any, modulus: Any = None, *, budget: int | None = None, threads: int = 1, memory_limit: int | None = None
) -> Any:
    r"""
    Return the number of monic divisors of ``f``, even if their table by degree is too large.

    EXAMPLES::

        sage: from factorpk.sage import count_divisors
        sage: count_divisors(polygen(ZZ)^4 - 1, 4)
        10
    """
    poly = Bridge.of(f, modulus, budget).poly_in(f)
    return Integer(plain.count_divisors(poly, budget=budget, threads=threads, memory_limit=memory_limit))


def roots(
    f: Any, modulus: Any = None, *, budget: int | None = None, threads: int = 1, memory_limit: int | None = None
) -> Roots:
    r"""
    Return the set of roots of ``f``.

    EXAMPLES::

        sage: from factorpk.sage import roots
        sage: A.<t> = Zmod(4)[]
        sage: G.<z> = A.quotient(t^2 + t + 1)
        sage: roots(polygen(G)^3 - 1).list()
        [1, z, 3*z + 3]
    """
    bridge = Bridge.of(f, modulus, budget)
    return Roots(bridge, plain.roots(bridge.poly_in(f), budget=budget, threads=threads, memory_limit=memory_limit))


def radicals(
    a: Any,
    e: Any,
    b: Any,
    modulus: Any = None,
    *,
    budget: int | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
) -> AnswerSet:
    r"""
    Return the set of roots of `a x^e + b`, for an `e` of any size. Without a modulus, the ring is that of ``b``.

    EXAMPLES::

        sage: from factorpk.sage import radicals
        sage: radicals(1, 6^50, Mod(-1, 49)).list()
        [1, 18, 19, 30, 31, 48]
    """
    bridge = Bridge.of((parent(b) if modulus is None else ZZ)["x"].gen(), modulus, budget)
    a, b = bridge.root_in(a), bridge.root_in(b)
    return AnswerSet(
        bridge, plain.radicals(a, e, b, bridge.ring, budget=budget, threads=threads, memory_limit=memory_limit)
    )


def factorizations(
    f: Any, modulus: Any = None, *, budget: int | None = None, threads: int = 1, memory_limit: int | None = None
) -> Factorizations:
    r"""
    Return the set of all factorizations of ``f`` into monic irreducibles.

    EXAMPLES::

        sage: from factorpk.sage import factorizations
        sage: S = factorizations(polygen(ZZ)^2, 9)
        sage: S.list(), S.lengths
        ([x^2, (x + 3) * (x + 6)], [2])
    """
    bridge = Bridge.of(f, modulus, budget)
    return Factorizations(
        bridge, plain.factorizations(bridge.poly_in(f), budget=budget, threads=threads, memory_limit=memory_limit)
    )
