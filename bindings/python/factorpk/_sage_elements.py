"""Sage's p-adic numbers and series, and its elements of towers, as the library's text and back.

The library gets its own letters for the generators and the variable, so Sage's names may be anything.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ
from sage.structure.element import parent

from ._errors import DomainError, MismatchError, UnsupportedError
from ._numbers import look_up, number_of, rational_of
from ._sage_rings import is_padic

# By the height of the step in its tower.
LETTERS = ("a", "w")
SERIES_RINGS = {"sage.PowerSeriesRing_generic": True, "sage.LaurentSeriesRing": True}


def is_series_field(ring: Any) -> bool:
    return bool(look_up(SERIES_RINGS, ring)) and isinstance(ring.base_ring(), FiniteField)


def is_local(ring: Any) -> bool:
    return is_padic(ring) or is_series_field(ring)


def _rational(c: Any) -> str:
    return f"({c.numerator:#x}/{c.denominator:#x})" if c.denominator > 1 else f"({c.numerator:#x})"


def combination(terms: Sequence[str], letter: str, first: int = 0) -> str:
    return "(" + (" + ".join(f"{c}*{letter}^({i})" for i, c in enumerate(terms, first) if c != "(0x0)") or "0") + ")"


class Tower:
    """A p-adic ring or a ring of series over a finite field, with the rings under it that have a generator."""

    def __init__(self, ring: Any) -> None:
        self.ring, self.is_series = ring, is_series_field(ring)
        if not self.is_series and not any(
            getattr(ring, f"is_{kind}")()
            for kind in ("capped_relative", "capped_absolute", "fixed_mod", "floating_point")
        ):
            raise UnsupportedError(f"{ring} does not give each element a precision of its own")
        below = ring.base_ring()
        if self.is_series:
            self.p, self.cap, self.e = ring.characteristic(), ring.default_prec(), 1
            self.steps = [below] * (below.degree() > 1) + [ring]
        else:
            self.p, self.cap, self.e = ring.prime(), ring.precision_cap(), ring.absolute_e()
            self.steps = [step for step in (below, ring) if step.absolute_degree() > 1]
        self.uniformizer = LETTERS[len(self.steps) - 1] if self.is_series or self.e > 1 else hex(self.p)

    def _relation(self, height: int) -> Any:
        step = self.steps[height]
        return step.defining_polynomial(exact=True) if is_padic(step) else step.modulus().change_ring(ZZ)

    def name(self, digits: int) -> str:
        """Of the field to so many digits of its uniformizer, and of its integers modulo that power."""
        text = f"Z/{self.p:#x}^{1 if self.is_series else -(-digits // self.e)}"
        for height, step in enumerate(self.steps):
            letter, is_last = LETTERS[height], step is self.ring
            own = (
                f"{letter}^{digits + 1}"
                if is_last and self.is_series
                else self._polynomial(self._relation(height), height)
            )
            text += f"[{letter}]/({own}{f', {letter}^{digits}' * (is_last and self.uniformizer == letter)})"
        return text

    def _polynomial(self, g: Any, height: int) -> str:
        return combination([self._exact(c, height) for c in g.list()], LETTERS[height])

    def _exact(self, c: Any, height: int) -> str:
        """For a number, or an element of the first `height` steps or of the global fields under them."""
        own = parent(c)
        if is_local(own):
            tower = Tower(own) if own is not self.ring else self
            if (tower.p, tower.is_series) != (self.p, self.is_series) or not self._has(tower, height):
                raise MismatchError(f"{own} is no part of {self.ring}")
            if tower.is_series:
                first = min(c.valuation(), 0) if c else 0
                terms = [c[i] for i in range(first, c.degree() + 1)] if c else []
                return combination([self._exact(n, height - 1) for n in terms], LETTERS[height - 1], first)
            return (
                self._polynomial(c.polynomial(), len(tower.steps) - 1)
                if tower.steps
                else _rational(number_of(c).terms[0])
            )
        if self.is_series and height == len(self.steps):
            if isinstance(c, Polynomial) and c.variable_name() == self.ring.variable_name():
                return self._polynomial(c, height - 1)
            if look_up(
                {
                    "sage.FractionFieldElement": True,
                    "sage.FpTElement": True,
                    "sage.FunctionFieldElement_rational": True,
                },
                c,
            ):
                return f"({self._exact(c.numerator(), height)}/{self._exact(c.denominator(), height)})"
        integers, modulus, relation = number_of(c)
        terms = list(integers)
        if modulus != 0 and (modulus != self.p or not self.is_series):
            raise MismatchError(f"{c} is a residue, and no element of {self.ring}")
        if not any(terms[1:]):
            return _rational(terms[0] if terms else 0)
        if (
            height == 0
            or self.steps[0] is self.ring
            and self.is_series
            or list(relation) != [rational_of(n) for n in self._relation(0).list()]
        ):
            raise MismatchError(f"{own} is not defined by the same polynomial as {self.ring}")
        return combination([_rational(n) for n in terms], LETTERS[0])

    def _has(self, other: Tower, height: int) -> bool:
        """Whether the steps of the other are the first of these."""
        if self.is_series:
            return bool(
                other.ring.base_ring() is self.ring.base_ring()
                and other.ring.variable_name() == self.ring.variable_name()
            )
        return len(other.steps) <= height and all(
            other._relation(i) == self._relation(i) for i in range(len(other.steps))
        )

    def text(self, c: Any) -> str:
        """An element, with its O-term if it has one."""
        exact = self._exact(c, len(self.steps))
        if not is_local(own := parent(c)) or (digits := c.precision_absolute()) is Infinity:
            return exact
        return f"({exact} + O({(self if own is self.ring else Tower(own)).uniformizer}^({digits})))"

    def polynomial_text(self, coefficients: Sequence[Any]) -> str:
        return combination([self.text(c) for c in coefficients], "x")

    def tracking(self) -> Any:
        """The ring itself, or else a like one whose elements keep their precision."""
        keeps = self.is_series or self.ring.is_capped_relative() or self.ring.is_capped_absolute()
        return self.ring if keeps else self.ring.change(type="capped-rel", show_prec=True)

    def element(self, ring: Any, coordinates: Sequence[Any]) -> Any:
        """The element of a like ring that has these coordinates."""
        generators = [ring(step.gen()) if step is not self.ring else ring.gen() for step in self.steps]
        if not self.is_series and len(self.steps) == 2:
            generators[0] = ring(ring.base_ring().gen())
        return at_generators(ring, generators, self.steps[0].degree() if len(self.steps) == 2 else 1, coordinates)


def at_generators(ring: Any, generators: Sequence[Any], inner_degree: int, coordinates: Sequence[Any]) -> Any:
    """With two generators, the first has this degree, and its powers come first."""

    def horner(terms: Sequence[Any], z: Any) -> Any:
        value = ring.zero()
        for c in reversed(terms):
            value = value * z + c
        return value

    try:
        terms = [ring(QQ(c)) if c.denominator > 1 else ring(QQ(c).numerator()) for c in coordinates]
    except (ArithmeticError, TypeError, ValueError) as error:
        raise DomainError(f"a coefficient is not defined in {ring}: {error}") from error
    if len(generators) == 2:
        terms = [horner(terms[i : i + inner_degree], generators[0]) for i in range(0, len(terms), inner_degree)]
    return horner(terms, generators[-1] if generators else ring.zero())
