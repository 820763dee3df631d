"""Questions modulo a polynomial, for Sage's polynomials."""

from __future__ import annotations

from typing import Any

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from . import _modulo as plain
from ._numbers import look_up
from ._poly import Poly
from ._sage_rings import Bridge


def inverse(
    a: Any,
    f: Any = None,
    modulus: Any = None,
    *,
    budget: int | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
) -> Any:
    r"""
    Return the reduced inverse of ``a`` modulo ``f``, or else in the polynomial ring or the quotient that it is in.

    EXAMPLES::

        sage: from factorpk.sage import inverse
        sage: R.<x> = Zmod(8)[]
        sage: inverse(x, x^2 + 3), inverse(1 + 4*x), inverse(R.quotient(x^2 + 3, "w").gen())
        (5*x, 4*x + 1, 5*w)
    """
    if f is None and look_up({"sage.PolynomialQuotientRingElement": True}, a):
        return a.parent()(inverse(a, a.parent().modulus(), modulus, budget=budget, memory_limit=memory_limit))
    bridge = Bridge.of(a if f is None else f, modulus, budget)
    a, f = (None if g is None else bridge.poly_in(g) for g in (a, f))
    return bridge.poly_out(plain.inverse(a, f, budget=budget, threads=threads, memory_limit=memory_limit))


def bezout(
    f: Any, g: Any, modulus: Any = None, *, budget: int | None = None, threads: int = 1, memory_limit: int | None = None
) -> plain.Bezout:
    r"""
    Return the resultant, the reduced resultant, and `u` and `v` such that `u f + v g` is the latter.

    EXAMPLES::

        sage: from factorpk.sage import bezout
        sage: R.<x> = Zmod(32)[]
        sage: bezout(x^2, x^2 + 2)
        Bezout(resultant=4, reduced_resultant=2, u=31, v=1)
    """
    bridge = Bridge.of(f, modulus, budget)
    found = plain.bezout(
        bridge.poly_in(f), bridge.poly_in(g), budget=budget, threads=threads, memory_limit=memory_limit
    )
    resultant, reduced = map(bridge.element_out, found[:2])
    return plain.Bezout(resultant, reduced, bridge.poly_out(found.u), bridge.poly_out(found.v))


def gcd(
    f: Any, g: Any, modulus: Any = None, *, budget: int | None = None, threads: int = 1, memory_limit: int | None = None
) -> plain.Gcd:
    r"""
    Return the canonical generators of the ideal `(f, g)`, and its one generator or ``None``.

    EXAMPLES::

        sage: from factorpk.sage import gcd
        sage: R.<x> = Zmod(8)[]
        sage: gcd(x^2 + 2, 2*x), gcd(x^2 - 1, x + 1).principal
        (Gcd(generators=[4, 2*x, x^2 + 2], principal=None), x + 1)
    """
    bridge = Bridge.of(f, modulus, budget)
    found = plain.gcd(bridge.poly_in(f), bridge.poly_in(g), budget=budget, threads=threads, memory_limit=memory_limit)
    principal = None if found.principal is None else bridge.poly_out(found.principal)
    ideal = plain.Gcd([bridge.poly_out(h) for h in found.generators], principal)
    ideal._pair = found._pair
    return ideal


def power_mod(
    a: Any,
    exponent: Any,
    f: Any,
    modulus: Any = None,
    *,
    budget: int | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
) -> Any:
    r"""
    Return ``a`` to a power modulo ``f``. The exponent may be negative.

    EXAMPLES::

        sage: from factorpk.sage import power_mod
        sage: R.<x> = Zmod(8)[]
        sage: power_mod(x, -3, x^2 + 3)
        x
    """
    bridge = Bridge.of(f, modulus, budget)
    return bridge.poly_out(
        bridge.poly_in(a).pow_mod(exponent, bridge.poly_in(f), threads=threads, memory_limit=memory_limit)
    )


class Splitting:
    r"""What :func:`splitting` and :func:`slots` return. It has ``components``, and for slots ``exponents``."""

    def __init__(self, bridge: Bridge, inner: plain.Splitting) -> None:
        self._bridge, self._inner = bridge, inner
        self.components, self.exponents = self._out(inner.components), [Integer(j) for j in inner.exponents]

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._bridge, self._inner)

    def _out(self, polys: list[Poly]) -> list[Any]:
        return [self._bridge.poly_out(g) for g in polys]

    def split(self, element: Any) -> list[Any]:
        r"""Return the element modulo each component."""
        return self._out(self._inner.split(self._bridge.poly_in(element)))

    def join(self, residues: Any) -> Any:
        r"""Return the reduced element with these residues."""
        return self._bridge.poly_out(self._inner.join([self._bridge.poly_in(r) for r in residues]))

    def idempotent(self, index: int) -> Any:
        r"""Return the element that is 1 modulo one component, and 0 modulo the others."""
        return self._bridge.poly_out(self._inner.idempotent(index))

    @property
    def idempotents(self) -> list[Any]:
        r"""One for each component."""
        return self._out(self._inner.idempotents)

    def __len__(self) -> int:
        return len(self._inner)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Splitting) and self._inner == other._inner

    def __hash__(self) -> int:
        return hash(self._inner)

    def __repr__(self) -> str:
        return repr(self._inner)


def splitting(
    f: Any, modulus: Any = None, *, budget: int | None = None, threads: int = 1, memory_limit: int | None = None
) -> Splitting:
    r"""
    Return the Chinese remainder maps for the primary components of ``f``, or for a list of coprime factors.

    EXAMPLES::

        sage: from factorpk.sage import splitting
        sage: R.<x> = Zmod(4)[]
        sage: splitting(x^3 - 1).idempotents
        [3*x^2 + 3*x + 3, x^2 + x + 2]
        sage: S = splitting([x + 1, x])
        sage: S.split(x^2 + 2), S.join([3, 2]), loads(dumps(S)) == S
        ([3, 2], 3*x + 2, True)
    """
    settings: dict[str, Any] = {"budget": budget, "threads": threads, "memory_limit": memory_limit}
    if isinstance(f, (list, tuple)) and f:
        bridge = Bridge.of(f[0], modulus, budget)
        return Splitting(bridge, plain.Splitting([bridge.poly_in(g) for g in f], **settings))
    bridge = Bridge.of(f, modulus, budget)
    return Splitting(bridge, plain.splitting(bridge.poly_in(f), **settings))


def slots(
    m: Any, modulus: Any, *, budget: int | None = None, threads: int = 1, memory_limit: int | None = None
) -> Splitting:
    r"""
    Return the splitting of `\Phi_m` in Galois order.

    EXAMPLES::

        sage: from factorpk.sage import slots
        sage: S = slots(7, Zmod(4))
        sage: S.exponents, S.components
        ([1, 3], [x^3 + 2*x^2 + x + 3, x^3 + 3*x^2 + 2*x + 3])
    """
    bridge = Bridge.of(ZZ["x"].gen(), modulus, budget)
    return Splitting(bridge, plain.slots(m, bridge.ring, threads=threads, memory_limit=memory_limit))
