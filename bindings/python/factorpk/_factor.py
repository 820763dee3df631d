"""Questions with one answer."""

from __future__ import annotations

from collections.abc import Iterator
from ctypes import byref, c_size_t
from typing import Any, NamedTuple

from ._abi import Handle, Settings, call, flag, lib, new, size
from ._poly import ELEMENT, SUBJECT, Modulus, Poly, PolyLike, Ring, latex, read, to_poly


class Factorization:
    """``unit`` times the product of the ``(factor, multiplicity)`` pairs that it iterates over.

    For a composite modulus, ``components`` are the factorizations modulo each prime power, and
    ``monic`` is a product of monic polynomials if the degrees allow one.
    """

    def __init__(
        self,
        unit: Poly,
        factors: list[tuple[Poly, int]],
        components: list[Factorization],
        monic: Factorization | None,
        text: str,
    ) -> None:
        self.unit, self.factors, self.components, self.monic, self._text = unit, factors, components, monic, text

    @classmethod
    def _of(cls, handle: Handle, ring: Ring | None) -> Factorization:
        unit = new(lib.fpk_factorization_unit, handle)
        ring = ring or Ring._of(new(lib.fpk_poly_ring, unit))
        factors, multiplicity = [], c_size_t()
        for i in range(size(lib.fpk_factorization_length, handle)):
            g = Handle()
            call(lib.fpk_factorization_get, handle, c_size_t(i), byref(g), byref(multiplicity))
            factors.append((Poly._of(g, ring), multiplicity.value))
        indices = range(size(lib.fpk_factorization_component_count, handle) if ring._primes > 1 else 0)
        components = [cls._of(new(lib.fpk_factorization_component, handle, c_size_t(i)), None) for i in indices]
        monic = new(lib.fpk_factorization_monic, handle) if components else None
        return cls(Poly._of(unit, ring), factors, components, cls._of(monic, ring) if monic else None, handle.text())

    def __iter__(self) -> Iterator[tuple[Poly, int]]:
        return iter(self.factors)

    def __contains__(self, member: object) -> bool:
        """A pair ``(factor, multiplicity)``, or a factor alone."""
        return member in self.factors or any(g == member for g, _ in self.factors if not isinstance(member, tuple))

    def __len__(self) -> int:
        return len(self.factors)

    def __getitem__(self, index: int) -> tuple[Poly, int]:
        return self.factors[index]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Factorization) and (self.unit, self.factors) == (other.unit, other.factors)

    def __hash__(self) -> int:
        return hash((self.unit, *self.factors))

    def __repr__(self) -> str:
        return self._text

    def _repr_latex_(self) -> str:
        return f"${latex(self._text)}$"

    def __reduce__(self) -> tuple[Any, ...]:
        return Factorization, (self.unit, self.factors, self.components, self.monic, self._text)


class Explanation(NamedTuple):
    """The answer of the irreducibility test, a proper factor if there is one, and the reasons."""

    irreducible: bool
    factor: Poly | None
    text: str

    def __repr__(self) -> str:
        return self.text


def factor(
    f: PolyLike,
    modulus: Modulus | None = None,
    *,
    budget: int | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
) -> Factorization:
    """One factorization of f into irreducibles.

    >>> [(list(g), m) for g, m in factor("3*x^2 + 6*x + 3", "3^3")]
    [([3], 1), ([1, 1], 2)]
    """
    settings = Settings(budget, threads, memory_limit)
    poly = to_poly(f, modulus, settings)
    return Factorization._of(new(lib.fpk_factor, poly._handle, settings=settings), poly.ring)


def is_irreducible(
    f: PolyLike,
    modulus: Modulus | None = None,
    *,
    budget: int | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
) -> bool:
    """Whether f is neither 0 nor a unit, and has a unit in every product that gives it.

    >>> is_irreducible([3, 0, 1], 9), is_irreducible([3, 0, 1], 3)
    (True, False)
    """
    settings = Settings(budget, threads, memory_limit)
    return flag(lib.fpk_is_irreducible, to_poly(f, modulus, settings)._handle, settings=settings)


def explain(
    f: PolyLike,
    modulus: Modulus | None = None,
    *,
    budget: int | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
) -> Explanation:
    """Why f is or is not irreducible. Print the result to read it.

    >>> explain("x^4 + 64", "2^10").factor.degree
    2
    """
    settings = Settings(budget, threads, memory_limit)
    poly = to_poly(f, modulus, settings)
    why = new(lib.fpk_explain, poly._handle, settings=settings)
    g = new(lib.fpk_explanation_factor, why)
    return Explanation(flag(lib.fpk_explanation_is_irreducible, why), Poly._of(g, poly.ring) if g else None, why.text())


def multiplicity(
    f: PolyLike,
    root: PolyLike,
    modulus: Modulus | None = None,
    *,
    budget: int | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
) -> int:
    """The greatest m such that (x - root)^m divides f.

    >>> multiplicity("x^2", 0, 4), multiplicity("x^2", 2, 4), multiplicity("x^2", 3, 9)
    (2, 2, 1)
    """
    settings = Settings(budget, threads, memory_limit)
    poly, r = read([(f, SUBJECT), (root, ELEMENT)], modulus, settings)
    return size(lib.fpk_root_multiplicity, poly._handle, r._handle, settings=settings)
