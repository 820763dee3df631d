"""Answers that are sets, which may be far too large to list."""

from __future__ import annotations

import contextlib
import operator
import random
import warnings
from collections.abc import Iterator
from ctypes import byref, c_size_t
from functools import cached_property
from typing import Any, Generic, TypeVar, overload

from ._abi import MAX_LISTED, Handle, Settings, call, encode, flag, from_int, lib, natural, new, pointers, size, to_int
from ._errors import BudgetError, DomainError, TooLargeError, UnsupportedError
from ._factor import Factorization
from ._modulo import _polys
from ._poly import (
    DIVISOR,
    ELEMENT,
    Modulus,
    Poly,
    PolyLike,
    Ring,
    Scalar,
    _own_ring,
    latex,
    read,
    to_poly,
    to_residue,
    to_ring,
    unnamed,
)

Member = TypeVar("Member")


def _check_listable(count: int, what: str) -> range:
    if count > MAX_LISTED:
        raise TooLargeError(
            f"there are more {what} than the limit of {MAX_LISTED} for a list; iterate, or ask for fewer"
        )
    return range(count)


class _Set(Generic[Member]):
    """``count`` is the exact size. ``s[n]`` is the n-th member for any n below it, and iteration is lazy."""

    _name: str
    _SHOWN = 6

    def __init__(
        self,
        polys: tuple[Poly, ...],
        budget: int | None,
        count: int | None = None,
        *,
        threads: int = 1,
        memory_limit: int | None = None,
    ) -> None:
        # A pickle holds the question and the count. The rest is worked out again if it is needed.
        self._polys, self._settings, self.ring = polys, Settings(budget, threads, memory_limit), polys[0].ring
        self.count: int = from_int(new(self._function("count"), self._handle)) if count is None else count

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._polys, self._settings.budget, self.count)

    def _function(self, operation: str) -> Any:
        return getattr(lib, f"fpk_{self._name}_{operation}")

    @cached_property
    def _handle(self) -> Handle:
        return new(self._function("new"), *[f._handle for f in self._polys], settings=self._settings)

    def _read(self, member: Any, role: int) -> Handle:
        return self._polys[0]._with(member, role)._handle

    def _member(self, handle: Handle) -> Member:
        raise NotImplementedError

    def _sort_key(self, member: Member) -> Any:
        return 0

    @overload
    def __getitem__(self, index: int) -> Member: ...
    @overload
    def __getitem__(self, index: slice) -> list[Member]: ...
    def __getitem__(self, index: int | slice) -> Member | list[Member]:
        if isinstance(index, slice):
            indices = range(self.count)[index]
            _check_listable(len(indices[: MAX_LISTED + 1]), "members")
            return [self[i] for i in indices]
        if not -self.count <= operator.index(index) < self.count:
            raise IndexError("the index is out of range: it must be below the count")
        number = to_int(operator.index(index) % self.count)
        return self._member(new(self._function("nth"), self._handle, number, settings=self._settings))

    def __iter__(self) -> Iterator[Member]:
        return (self[i] for i in range(self.count))

    def __bool__(self) -> bool:
        return self.count > 0

    def __len__(self) -> int:
        # list() asks for the length first, so this also keeps it from filling the memory.
        if self.count > 16 * MAX_LISTED:
            raise TooLargeError("the set is too large for len() or list(); use .count, or iterate")
        return self.count

    def sample(self, seed: int | random.Random | None = None) -> Member:
        """A uniformly random member, from this seed or generator, or else from the ``random`` module."""
        if not self.count:
            raise DomainError("an empty set has no member to sample")
        source = (
            random if seed is None else seed if isinstance(seed, random.Random) else random.Random(operator.index(seed))
        )
        return self[source.randrange(self.count)]

    def items(self, limit: int | None = None) -> list[Member]:
        """All members, or the first ``limit`` of them. Polynomials and roots come sorted."""
        return sorted(self[: None if limit is None else natural(limit, "limit")], key=self._sort_key)

    def __eq__(self, other: object) -> bool:
        """Whether another answer, or a ``set``, has the same members. A large one is not listed to find out."""
        if not isinstance(other, _Set):
            return isinstance(other, (set, frozenset)) and len(other) == self.count and set(self) == other
        if (self.ring, self.count) != (other.ring, other.count):
            return False
        return self._question() == other._question() or set(self[:]) == set(other[:])

    def _question(self) -> Any:
        return self._name, self._polys

    def __hash__(self) -> int:
        return hash(self.count)

    def __repr__(self) -> str:
        return self._handle.text()

    def _repr_latex_(self) -> str:
        return f"${self._typeset([latex(str(member)) for member in _Set.items(self, self._SHOWN)])}$"

    def _typeset(self, members: list[str]) -> str:
        if self.count <= len(members):
            return rf"\left\{{{', '.join(members)}\right\}}"
        return rf"\left\{{{', '.join(members)}, \ldots\right\}} \quad ({to_int(self.count).text()} \text{{ members}})"


class _PolySet(_Set[Poly]):
    def _member(self, handle: Handle) -> Poly:
        return Poly._of(handle, self.ring)

    def _sort_key(self, member: Poly) -> Any:
        return member.degree, [c if isinstance(c, int) else c[::-1] for c in reversed(member.coefficients)]

    def __contains__(self, h: PolyLike) -> bool:
        return flag(self._function("contains"), self._handle, self._read(unnamed(h, self.ring), DIVISOR))


class Lifts(_PolySet):
    """The set that :func:`lifts` returns."""

    _name = "lifts"

    @property
    def families(self) -> list[tuple[Poly, str]]:
        """Pairs of a block and the words for one of its families. A lift has one factor from each block."""
        pairs = []
        for i in range(size(lib.fpk_lifts_family_count, self._handle)):
            family = new(lib.fpk_lifts_family, self._handle, c_size_t(i))
            block = new(lib.fpk_family_block, family)
            pairs.append((Poly._of(block, Ring._of(new(lib.fpk_poly_ring, block))), family.text()))
        return pairs


class Divisors(_PolySet):
    """The set that :func:`divisors` returns. It is numbered by ascending degree."""

    _name = "divisors"

    @property
    def by_degree(self) -> list[int]:
        degrees = range(size(lib.fpk_divisors_degree, self._handle) + 1)
        return [from_int(new(lib.fpk_divisors_count_of_degree, self._handle, c_size_t(d))) for d in degrees]


class _ElementSet(_Set[Scalar]):
    def _member(self, handle: Handle) -> Scalar:
        return Poly._of(handle, self.ring)._constant()

    def _sort_key(self, member: Scalar) -> Any:
        return member if isinstance(member, int) else member[::-1]

    def __contains__(self, r: PolyLike) -> bool:
        return flag(self._function("contains"), self._handle, self._read(r, ELEMENT))


class Radicals(_ElementSet):
    """The set that :func:`radicals` returns. Its question is text, or a, e and b."""

    _name = "radicals"

    def __init__(
        self,
        question: str | tuple[Poly, int, Poly],
        ring: Ring,
        budget: int | None,
        count: int | None = None,
        *,
        threads: int = 1,
        memory_limit: int | None = None,
    ) -> None:
        self._binomial = question
        super().__init__((Poly(0, ring),), budget, count, threads=threads, memory_limit=memory_limit)

    def __reduce__(self) -> tuple[Any, ...]:
        return Radicals, (self._binomial, self.ring, self._settings.budget, self.count)

    def _question(self) -> Any:
        return self._binomial

    @cached_property
    def _handle(self) -> Handle:
        if isinstance(self._binomial, str):
            return new(lib.fpk_radicals_parse, self.ring._handle, encode(self._binomial), settings=self._settings)
        a, e, b = self._binomial
        return new(lib.fpk_radicals_new, a._handle, to_int(e), b._handle, settings=self._settings)


class Roots(_ElementSet):
    """The set that :func:`roots` returns."""

    _name = "roots"

    def least(self, limit: int) -> list[Scalar]:
        """The least ``limit`` roots over Z/n, ascending. It may pass the budget."""
        most = min(natural(limit, "limit"), MAX_LISTED + 1)
        found = new(lib.fpk_roots_least, self._handle, most, settings=self._settings)
        return [r._constant() for r in _polys(found, self.ring)]

    def items(self, limit: int | None = None) -> list[Scalar]:
        """All roots, or the least ``limit`` of them. Past the budget it warns, and gives any."""
        if limit is not None and natural(limit, "limit") < self.count:
            try:
                return self.least(limit)
            except BudgetError:
                warnings.warn("these roots are not the least: finding those would pass the budget", stacklevel=2)
            except UnsupportedError:
                warnings.warn("these roots are not the least: those are found over Z/n only", stacklevel=2)
        return super().items(limit)

    @property
    def classes(self) -> list[tuple[Scalar, int]]:
        """The maximal classes, as (residue, modulus). Over an extension the second is an ideal's index."""
        pairs = []
        for i in _check_listable(from_int(new(lib.fpk_roots_class_count, self._handle)), "classes"):
            residue, modulus = Handle(), Handle()
            call(lib.fpk_roots_class, self._handle, c_size_t(i), byref(residue), byref(modulus))
            pairs.append((self._member(residue), from_int(modulus)))
        return pairs

    @property
    def components(self) -> list[Roots]:
        """For a composite modulus, the roots modulo each prime power."""
        indices = range(size(lib.fpk_roots_component_count, self._handle))
        rings = [Ring._of(new(lib.fpk_ring_component, self.ring._handle, c_size_t(i))) for i in indices]
        return [Roots((Poly(self._polys[0].coefficients, ring),), None) for ring in rings]


def _constants(factors: list[tuple[Poly, int]]) -> list[tuple[Poly, int]]:
    return [(g, m) for g, m in factors if not g.degree]


class Factorizations(_Set[Factorization]):
    """The set that :func:`factorizations` returns."""

    _name = "factorizations"

    def _member(self, handle: Handle) -> Factorization:
        return Factorization._of(handle, self.ring)

    @property
    def lengths(self) -> list[int]:
        indices = range(size(lib.fpk_factorizations_length_count, self._handle))
        return [size(lib.fpk_factorizations_length, self._handle, c_size_t(i)) for i in indices]

    @property
    def by_length(self) -> list[int]:
        """The number of members of each of the ``lengths``."""
        indices = range(len(self.lengths))
        return [
            from_int(new(lib.fpk_factorizations_count_by_length, self._handle, i, settings=self._settings))
            for i in indices
        ]

    def __contains__(self, member: object) -> bool:
        """A ``Factorization``, a product as text, or a list of factors or of ``(factor, multiplicity)`` pairs."""
        if isinstance(member, str):
            self._read(member, DIVISOR)
            return flag(lib.fpk_factorizations_contains_product, self._handle, encode(member), settings=self._settings)
        if isinstance(member, Factorization):
            own = self.shortest
            if (member.unit, _constants(member.factors)) != (own.unit, _constants(own.factors)):
                return False
            member = [(member.unit, 1), *member]
        if not isinstance(member, (list, tuple)):
            member = [member]
        pairs = [g if type(g) is tuple else (g, 1) for g in member]
        handles = [self._read(unnamed(g, self.ring), DIVISOR) for g, _ in pairs]
        multiplicities = (c_size_t * len(pairs))(*(min(natural(m, "a multiplicity"), 2**31) for _, m in pairs))
        arguments = (self._handle, pointers(handles), multiplicities, len(pairs))
        return flag(lib.fpk_factorizations_contains_factors, *arguments, settings=self._settings)

    @property
    def shortest(self) -> Factorization:
        return self._member(new(lib.fpk_factorizations_shortest, self._handle))

    @property
    def longest(self) -> Factorization:
        return self._member(new(lib.fpk_factorizations_longest, self._handle))


def lifts(
    f: PolyLike,
    g: PolyLike,
    modulus: Modulus | None = None,
    *,
    budget: int | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
) -> Lifts:
    """The monic divisors of f that are g modulo p.

    >>> p = 2**127 - 1
    >>> found = lifts([0, p, 1], "x", p**2)
    >>> found.count == p, [5 * p, 1] in found, list(found[10**30]) == [10**30 * p, 1]
    (True, True, True)
    """
    settings = Settings(budget, threads, memory_limit)
    poly = to_poly(f, modulus, settings)
    return Lifts(
        (poly, poly._with(to_residue(g, poly.ring, settings), DIVISOR)),
        budget,
        threads=threads,
        memory_limit=memory_limit,
    )


def divisors(
    f: PolyLike,
    modulus: Modulus | None = None,
    *,
    budget: int | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
) -> Divisors:
    """All monic divisors of f, 1 included.

    >>> divisors("x^2", 4).items()
    [1, x, x + 2, x^2]
    """
    settings = Settings(budget, threads, memory_limit)
    return Divisors((to_poly(f, modulus, settings),), budget, threads=threads, memory_limit=memory_limit)


def count_divisors(
    f: PolyLike,
    modulus: Modulus | None = None,
    *,
    budget: int | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
) -> int:
    """The number of monic divisors alone, even if their table by degree is too large.

    >>> count_divisors("x^2", 4)
    4
    """
    settings = Settings(budget, threads, memory_limit)
    return from_int(new(lib.fpk_count_divisors, to_poly(f, modulus, settings)._handle, settings=settings))


def roots(
    f: PolyLike,
    modulus: Modulus | None = None,
    *,
    budget: int | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
) -> Roots | Radicals:
    """All roots of f. Text for a binomial that is too large to expand goes the way of :func:`radicals`.

    >>> found = roots("x^2 - 1", 16)
    >>> found.classes, found.items()
    ([(1, 8), (7, 8)], [1, 7, 9, 15])
    """
    settings = Settings(budget, threads, memory_limit)
    try:
        poly = to_poly(f, modulus, settings)
    except TooLargeError:
        if isinstance(f, str):
            ring = _own_ring(f, settings) if modulus is None else to_ring(modulus, budget)
            with contextlib.suppress(DomainError, UnsupportedError):
                return Radicals(f, Poly(0, ring).ring, budget, threads=threads, memory_limit=memory_limit)
        raise
    return Roots((poly,), budget, threads=threads, memory_limit=memory_limit)


def radicals(
    a: PolyLike,
    e: int,
    b: PolyLike,
    modulus: Modulus,
    *,
    budget: int | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
) -> Radicals:
    """The roots of a*x^e + b over Z/n, for an e of any size.

    >>> radicals(1, 6**50, -1, 49).items()
    [1, 18, 19, 30, 31, 48]
    """
    lead, constant = read([(a, ELEMENT), (b, ELEMENT)], modulus, Settings(budget))
    return Radicals(
        (lead, natural(e, "the exponent"), constant), lead.ring, budget, threads=threads, memory_limit=memory_limit
    )


def factorizations(
    f: PolyLike,
    modulus: Modulus | None = None,
    *,
    budget: int | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
) -> Factorizations:
    """Every factorization of f into monic irreducibles.

    >>> factorizations("x^6", 9).lengths
    [2, 3, 4, 6]
    """
    settings = Settings(budget, threads, memory_limit)
    return Factorizations((to_poly(f, modulus, settings),), budget, threads=threads, memory_limit=memory_limit)
