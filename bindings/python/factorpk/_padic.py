"""Questions over Q_p. The polynomial is exact, and the modulus p^k names the prime and the digits wanted."""

from __future__ import annotations

from collections.abc import Iterator
from ctypes import byref, c_int64, c_size_t
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ._abi import Handle, Settings, call, from_int, lib, new, size
from ._numbers import Rational
from ._poly import Modulus, latex, to_ring
from ._rational import RationalPoly, RationalPolyLike, handle_of
from ._sets import Roots


def _ask(function: Any, f: RationalPolyLike, modulus: Modulus, settings: Settings) -> Handle:
    return new(function, handle_of(f, settings), to_ring(modulus, settings.budget)._handle, settings=settings)


def _pairs(kind: str, handle: Handle) -> list[tuple[RationalPoly, int]]:
    pairs, number = [], c_size_t()
    for i in range(size(getattr(lib, f"fpk_{kind}_length"), handle)):
        call(getattr(lib, f"fpk_{kind}_get"), handle, i, byref(g := Handle()), byref(number))
        pairs.append((RationalPoly._of(g), number.value))
    return pairs


class PadicFactor(NamedTuple):
    """An irreducible of Q_p[x], with the ramification index e and the residue degree f of its field."""

    poly: RationalPoly
    multiplicity: int
    e: int
    f: int


@dataclass(frozen=True, repr=False)
class PadicFactorization:
    """``unit`` times the product of the ``(factor, multiplicity)`` pairs that it iterates over.

    The three numbers are ``None`` unless f is squarefree and p-integral, with a leading coefficient prime to p.
    """

    unit: Rational
    factors: tuple[PadicFactor, ...]
    discriminant_valuation: int | None
    index_valuation: int | None
    stable_precision: int | None
    text: str = field(compare=False)

    def __iter__(self) -> Iterator[tuple[RationalPoly, int]]:
        return ((g.poly, g.multiplicity) for g in self.factors)

    def __len__(self) -> int:
        return len(self.factors)

    def __repr__(self) -> str:
        return self.text

    def _repr_latex_(self) -> str:
        return f"${latex(self.text.splitlines()[0])}$"


class PadicExplanation(NamedTuple):
    """A tree of key polynomials and Newton polygons. It prints as text, and a notebook shows the picture."""

    text: str
    svg: str

    def __repr__(self) -> str:
        return self.text

    def _repr_svg_(self) -> str:
        return self.svg


class Zeta(NamedTuple):
    """``numerator / denominator`` is the sum of N_k*t^k. ``formula`` gives N_k for k >= ``formula_start``."""

    numerator: RationalPoly
    denominator: RationalPoly
    igusa_numerator: RationalPoly
    igusa_denominator: RationalPoly
    formula: str
    formula_start: int
    text: str

    def __repr__(self) -> str:
        return self.text

    def _repr_latex_(self) -> str:
        return rf"$\sum N_k t^k = \frac{{{latex(str(self.numerator))}}}{{{latex(str(self.denominator))}}}$"


def padic_factors(
    f: RationalPolyLike,
    modulus: Modulus,
    *,
    budget: int | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
) -> PadicFactorization:
    """The irreducible factors of f over Q_p. Every digit is right, however small k is.

    >>> [(str(g.poly), g.e, g.f) for g in padic_factors("x^4 - 17", 2**5).factors]
    [('x + 13', 1, 1), ('x + 19', 1, 1), ('x^2 + 9', 2, 1)]
    """
    handle = _ask(lib.fpk_padic_factor, f, modulus, Settings(budget, threads, memory_limit))
    factors, e, degree = [], c_size_t(), c_size_t()
    for i, (g, multiplicity) in enumerate(_pairs("padic_factorization", handle)):
        call(lib.fpk_padic_factorization_field, handle, i, byref(e), byref(degree))
        factors.append(PadicFactor(g, multiplicity, e.value, degree.value))

    def invariant(name: str) -> int | None:
        call(getattr(lib, f"fpk_padic_factorization_{name}"), handle, byref(n := c_int64()))
        return n.value if n.value >= 0 else None

    discriminant, index, stable = map(invariant, ("discriminant_valuation", "index_valuation", "stable_precision"))
    unit = RationalPoly._of(new(lib.fpk_padic_factorization_unit, handle))._constant()
    return PadicFactorization(unit, tuple(factors), discriminant, index, stable, handle.text())


def padic_roots(
    f: RationalPolyLike,
    modulus: Modulus,
    *,
    budget: int | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
) -> list[tuple[Rational, int]]:
    """The roots of f in Q_p modulo p^k, with their multiplicities.

    >>> padic_roots("(3*x - 2)*(x + 1)^2", 9)
    [(8, 2), (Fraction(2, 3), 1)]
    """
    handle = _ask(lib.fpk_padic_roots_new, f, modulus, Settings(budget, threads, memory_limit))
    return [(r._constant(), multiplicity) for r, multiplicity in _pairs("padic_roots", handle)]


def padic_roots_by_class(
    f: RationalPolyLike, roots: Roots, *, budget: int | None = None, threads: int = 1, memory_limit: int | None = None
) -> list[int]:
    """For each of ``roots.classes``, how many distinct roots in Z_p of the exact f it holds.

    >>> from factorpk import roots
    >>> found = roots("(x^2 + 9)*(x - 1)", 9)
    >>> found.classes, padic_roots_by_class("(x^2 + 9)*(x - 1)", found)
    ([(0, 3), (1, 9)], [0, 1])
    """
    handle = _ask(lib.fpk_padic_roots_new, f, roots.ring, Settings(budget, threads, memory_limit))
    counts = (c_size_t * from_int(new(lib.fpk_roots_class_count, roots._handle)))()
    call(lib.fpk_padic_roots_get_counts_by_class, handle, roots._handle, counts, len(counts))
    return counts[:]


def integral_basis(
    f: RationalPolyLike,
    modulus: Modulus,
    *,
    budget: int | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
) -> list[tuple[RationalPoly, int]]:
    """Pairs (b, j) such that the b/p^j are a triangular basis of the maximal order of Q_p[x]/f.

    >>> integral_basis("x^2 - 5", 2)
    [(1, 0), (x + 1, 1)]
    """
    return _pairs(
        "integral_basis", _ask(lib.fpk_integral_basis_new, f, modulus, Settings(budget, threads, memory_limit))
    )


def padic_explain(
    f: RationalPolyLike,
    modulus: Modulus,
    *,
    budget: int | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
) -> PadicExplanation:
    """How the factors of f over Q_p are told apart.

    >>> padic_explain("x^2 - 5", 2).svg[:4]
    '<svg'
    """
    handle = _ask(lib.fpk_padic_explain, f, modulus, Settings(budget, threads, memory_limit))
    return PadicExplanation(handle.text(), new(lib.fpk_padic_explanation_svg, handle).text())


def zeta(
    f: RationalPolyLike, p: Modulus, *, budget: int | None = None, threads: int = 1, memory_limit: int | None = None
) -> Zeta:
    """The number N_k of roots of f modulo p^k, for every k at once.

    >>> found = zeta("x^2", 3)
    >>> list(found.numerator), list(found.denominator), found.formula
    ([1, 1], [1, 0, -3], '3^floor(k/2)')
    """
    handle = _ask(lib.fpk_zeta_new, f, p, Settings(budget, threads, memory_limit))
    parts, formula, start = [Handle() for _ in range(4)], Handle(), c_size_t()
    call(lib.fpk_zeta_series, handle, byref(parts[0]), byref(parts[1]))
    call(lib.fpk_zeta_igusa, handle, byref(parts[2]), byref(parts[3]))
    call(lib.fpk_zeta_formula, handle, byref(formula), byref(start))
    top, bottom, igusa_top, igusa_bottom = map(RationalPoly._of, parts)
    return Zeta(top, bottom, igusa_top, igusa_bottom, formula.text(), start.value, handle.text())
