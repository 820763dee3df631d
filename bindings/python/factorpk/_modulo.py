"""Questions modulo a polynomial."""

from __future__ import annotations

import operator
import sys
from collections.abc import Sequence
from ctypes import byref, c_size_t
from typing import Any, NamedTuple

from ._abi import DEFAULTS, Handle, Settings, call, flag, lib, natural, new, pointers, size
from ._errors import UnsupportedError
from ._poly import DIVISOR, SUBJECT, VALUE, Modulus, Poly, PolyLike, Ring, read, to_poly, to_ring


def _polys(handle: Handle, ring: Ring) -> list[Poly]:
    return [Poly._of(new(lib.fpk_polys_get, handle, i), ring) for i in range(size(lib.fpk_polys_length, handle))]


def _of_pair(
    function: Any, f: PolyLike, g: PolyLike, modulus: Modulus | None, settings: Settings
) -> tuple[Handle, Ring]:
    a, b = read([(f, VALUE), (g, SUBJECT if function is lib.fpk_inverse else DIVISOR)], modulus, settings)
    return new(function, a._handle, b._handle, settings=settings), a.ring


def inverse(
    a: PolyLike,
    f: PolyLike | None = None,
    modulus: Modulus | None = None,
    *,
    budget: int | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
) -> Poly:
    """The reduced inverse of a modulo f, or without f in R[x]. If there is none, the ``DomainError`` says why.

    >>> inverse("x", "x^2 + 3", 8), inverse("1 + 2x", modulus=4)
    (5*x, 2*x + 1)
    """
    if f is None:
        settings = Settings(budget, threads, memory_limit)
        [unit] = read([(a, VALUE)], modulus, settings)
        return Poly._of(new(lib.fpk_poly_inverse, unit._handle, settings=settings), unit.ring)
    return Poly._of(*_of_pair(lib.fpk_inverse, a, f, modulus, Settings(budget, threads, memory_limit)))


class Bezout(NamedTuple):
    """u*f + v*g is the reduced resultant, which generates the constants of the ideal (f, g)."""

    resultant: Any
    reduced_resultant: Any
    u: Any
    v: Any


def bezout(
    f: PolyLike,
    g: PolyLike,
    modulus: Modulus | None = None,
    *,
    budget: int | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
) -> Bezout:
    """Two elements of the ring, and two polynomials.

    >>> bezout("x^2", "x^2 + 2", 32)
    Bezout(resultant=4, reduced_resultant=2, u=31, v=1)
    """
    found, ring = _of_pair(lib.fpk_bezout_new, f, g, modulus, Settings(budget, threads, memory_limit))
    u, v = Handle(), Handle()
    call(lib.fpk_bezout_cofactors, found, byref(u), byref(v))
    resultant, reduced = (
        Poly._of(new(function, found), ring)._constant()
        for function in (lib.fpk_bezout_resultant, lib.fpk_bezout_reduced_resultant)
    )
    return Bezout(resultant, reduced, Poly._of(u, ring), Poly._of(v, ring))


class _Generators(NamedTuple):
    generators: list[Any]
    principal: Any


class Gcd(_Generators):
    """The reduced strong Groebner basis of an ideal, and its one generator or ``None``."""

    _pair: list[Poly] | None = None

    def __contains__(self, h: Any) -> bool:
        """Whether h lies in the ideal."""
        if self._pair is None and len(self.generators) > 2:
            raise UnsupportedError("this copy has lost the two polynomials of its ideal; ask for their gcd again")
        f, g, member = read([(g, VALUE) for g in [*(self._pair or [*self.generators, 0, 0][:2]), h]], None)
        return flag(lib.fpk_gcd_contains, new(lib.fpk_gcd_new, f._handle, g._handle), member._handle)

    def __bool__(self) -> bool:
        return bool(self.generators)


def gcd(
    f: PolyLike,
    g: PolyLike,
    modulus: Modulus | None = None,
    *,
    budget: int | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
) -> Gcd:
    """The ideal (f, g).

    >>> gcd("x^2 + 2", "2x", 8)
    Gcd(generators=[4, 2*x, x^2 + 2], principal=None)
    """
    settings = Settings(budget, threads, memory_limit)
    a, b = read([(f, VALUE), (g, DIVISOR)], modulus, settings)
    found = new(lib.fpk_gcd_new, a._handle, b._handle, settings=settings)
    principal = new(lib.fpk_gcd_principal, found)
    ideal = Gcd(_polys(new(lib.fpk_gcd_generators, found), a.ring), Poly._of(principal, a.ring) if principal else None)
    ideal._pair = [a, b]
    return ideal


class Splitting:
    """Coprime ``components``, in the order given, with the Chinese remainder maps. Threads may share it.

    >>> parts = Splitting(["x + 1", "x"], 4)
    >>> parts.split("x^2 + 2"), parts.join([3, 2]), parts.idempotents
    ([3, 2], 3*x + 2, [3*x, x + 1])
    """

    def __init__(
        self,
        factors: Sequence[PolyLike],
        modulus: Modulus | None = None,
        *,
        budget: int | None = None,
        threads: int = 1,
        memory_limit: int | None = None,
    ) -> None:
        settings = Settings(budget, threads, memory_limit)
        polys = read([(g, DIVISOR) for g in _not_text(factors)], modulus, settings)
        handle = new(
            lib.fpk_splitting_from_factors, pointers([g._handle for g in polys]), len(polys), settings=settings
        )
        self._adopt(handle, next((g for g in polys if g._letter), polys[0]), settings)

    def _adopt(self, handle: Handle, model: Poly, settings: Settings = DEFAULTS) -> Splitting:
        self._handle, self._model, self.ring, self._settings = handle, model, model.ring, settings
        self.components = _polys(new(lib.fpk_splitting_components, handle), self.ring)
        self.exponents: list[int] = []
        self._order: int | None = None
        return self

    def split(self, element: PolyLike) -> list[Poly]:
        """The element modulo each component."""
        a = read([(self._model, VALUE), (element, VALUE)], self.ring, self._settings)[1]
        return _polys(new(lib.fpk_split, self._handle, a._handle, settings=self._settings), self.ring)

    def join(self, residues: Sequence[PolyLike]) -> Poly:
        """The reduced element with these residues."""
        _, *polys = read([(r, VALUE) for r in [self._model, *_not_text(residues)]], self.ring, self._settings)
        handles = [r._handle for r in polys]
        return Poly._of(
            new(lib.fpk_join, self._handle, pointers(handles), len(handles), settings=self._settings), self.ring
        )

    def idempotent(self, index: int) -> Poly:
        """The element that is 1 modulo one component, and 0 modulo the others."""
        place = range(len(self))[operator.index(index)]
        return Poly._of(new(lib.fpk_splitting_idempotent, self._handle, place, settings=self._settings), self.ring)

    @property
    def idempotents(self) -> list[Poly]:
        return [self.idempotent(i) for i in range(len(self))]

    def __len__(self) -> int:
        return len(self.components)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Splitting) and self.components == other.components

    def __hash__(self) -> int:
        return hash(tuple(self.components))

    def __repr__(self) -> str:
        return self._handle.text()

    def __reduce__(self) -> tuple[Any, ...]:
        if self._order is not None:
            return slots, (int(self._order), self.ring)
        if self.components:
            return Splitting, (self.components,), {"exponents": self.exponents}
        return splitting, (Poly(1, self.ring),)


def _not_text(polys: Sequence[PolyLike]) -> Sequence[PolyLike]:
    if isinstance(polys, (str, Poly)):
        raise TypeError("expected a list of polynomials, not one polynomial")
    return polys


def splitting(
    f: PolyLike,
    modulus: Modulus | None = None,
    *,
    budget: int | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
) -> Splitting:
    """The splitting into the primary components of f, in the order of :func:`factor`.

    >>> splitting("x^3 - 1", 4).idempotents
    [3*x^2 + 3*x + 3, x^2 + x + 2]
    """
    settings = Settings(budget, threads, memory_limit)
    poly = to_poly(f, modulus, settings)
    handle = new(lib.fpk_splitting_new, poly._handle, settings=settings)
    return Splitting.__new__(Splitting)._adopt(handle, poly, settings)


def slots(
    m: int, modulus: Modulus, *, budget: int | None = None, threads: int = 1, memory_limit: int | None = None
) -> Splitting:
    """The splitting of the m-th cyclotomic polynomial, into the minimal polynomials of zeta^j for j in ``exponents``.

    >>> found = slots(7, 4)
    >>> found.exponents, found.components
    ([1, 3], [x^3 + 2*x^2 + x + 3, x^3 + 3*x^2 + 2*x + 3])
    """
    settings, ring = Settings(budget, threads, memory_limit), to_ring(modulus, budget)
    handle = new(lib.fpk_slots, ring._handle, c_size_t(min(natural(m, "m"), sys.maxsize)), settings=settings)
    found = Splitting.__new__(Splitting)._adopt(handle, Poly(0, ring), settings)
    found.exponents, found._order = [size(lib.fpk_splitting_exponent, handle, i) for i in range(len(found))], m
    return found
