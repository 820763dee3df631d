"""Between Sage's polynomials and the plain layer's."""

from __future__ import annotations

from typing import Any

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing, IntegerModRing_generic
from sage.rings.integer import Integer
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic
from sage.structure.factorization import Factorization
from sage.structure.parent import Parent

from . import _factor
from ._errors import DomainError, Error, RequestError, UnsupportedError
from ._poly import Element, Poly, Ring, to_ring


def _relation(base: Any) -> Any:
    """The polynomial that defines an extension of Z/n, or None for any other ring."""
    is_quotient = isinstance(base, PolynomialQuotientRing_generic) and isinstance(
        base.base_ring(), IntegerModRing_generic
    )
    return base.modulus() if is_quotient or (isinstance(base, FiniteField) and base.degree() > 1) else None


def _ring_of(base: Any, budget: int | None) -> Ring:
    relation = _relation(base)
    if relation is None and not isinstance(base, IntegerModRing_generic):
        if base.characteristic() == 0:
            raise RequestError(f"a polynomial over {base} needs a modulus")
        raise UnsupportedError(f"{base} is neither Z/n nor a quotient of (Z/n)[z]")
    ring = to_ring(int(base.characteristic()), budget)
    return ring if relation is None else ring.extend([int(c) for c in relation.list()], base.variable_name())


class Bridge:
    """The polynomial ring that results live in, on both sides."""

    def __init__(self, parent: Any, ring: Ring) -> None:
        self.parent, self.ring = parent, ring

    def __reduce__(self) -> tuple[Any, ...]:
        return Bridge, (self.parent, self.ring)

    @classmethod
    def of(cls, f: Any, modulus: Any, budget: int | None) -> Bridge:
        if not isinstance(f, Polynomial):
            raise TypeError(f"expected a polynomial in one variable, not {type(f).__name__}")
        base = f.base_ring()
        if modulus is None or isinstance(modulus, Parent):
            base = base if modulus is None else modulus
            ring = _ring_of(base, budget)
        else:
            ring = to_ring([(modulus.unit(), 1), *modulus] if isinstance(modulus, Factorization) else modulus, budget)
            if "," in str(ring) or _relation(base) is not None:
                raise RequestError("over an extension, give the modulus as a Sage ring, or leave it out")
            if base.characteristic() != ring.characteristic:
                base = IntegerModRing(ring.characteristic)
        return cls(f.parent() if base is f.base_ring() else f.parent().change_ring(base), ring)

    def element_in(self, c: Any) -> Element:
        base = self.parent.base_ring()
        source = c.parent() if hasattr(c, "parent") else None
        # Sage converts between any two rings Z/n without complaint, so that is checked here.
        if source is not None and source is not base and source.characteristic() % self.ring.characteristic:
            raise DomainError(f"an element of {source} is not defined in {base}")
        if hasattr(c, "precision_absolute"):
            n, precision = Integer(self.ring.characteristic), c.precision_absolute()
            if not n.is_power_of(c.parent().prime()) or precision < n.valuation(c.parent().prime()):
                raise DomainError(f"{c} is not known modulo {n}")
            c = c.lift()
        elif source is not None and not source.is_exact():
            raise UnsupportedError(f"the elements of {source} are not exact")
        try:
            c = base(c)
        except (ArithmeticError, ValueError) as error:
            raise DomainError(f"a coefficient is not defined in {base}: {error}") from error
        if isinstance(base, IntegerModRing_generic):
            return int(c)
        integers = tuple(int(n) for n in (c.polynomial() if isinstance(base, FiniteField) else c.lift()).list())
        return integers if self.ring.rank > 1 else sum(integers)

    def poly_in(self, f: Any) -> Poly:
        if isinstance(f, str):
            return Poly(f, self.ring)
        is_poly = isinstance(f, Polynomial) and (
            _relation(self.parent.base_ring()) is None or f.variable_name() == self.parent.variable_name()
        )
        poly = Poly(
            [self.element_in(c) for c in (f if isinstance(f, list) else f.list() if is_poly else [f])], self.ring
        )
        try:
            return Poly(poly, self.ring, self.parent.variable_name())
        except Error:
            # A name that the library would not read back matters only in its descriptions.
            return poly

    def lift_residues(self, g: Any) -> Any:
        """A factor to lift matters only modulo each prime, so it may come from any Z/m that has them all."""
        if isinstance(g, Polynomial) and isinstance(g.base_ring(), IntegerModRing_generic):
            n = self.ring.characteristic
            if pow(int(g.base_ring().order()), n.bit_length(), n) == 0:
                return [int(c) for c in g.list()]
        return g

    def element_out(self, c: Element) -> Any:
        base = self.parent.base_ring()
        return base(Integer(c)) if isinstance(c, int) else base(base.modulus().parent()(list(c)))

    def poly_out(self, f: Poly) -> Any:
        return self.parent([self.element_out(c) for c in f])

    def factorization_out(self, found: _factor.Factorization) -> Any:
        unit = self.poly_out(found.unit)
        factors = [(self.poly_out(g), Integer(m)) for g, m in found]
        return Factorization(
            factors, unit=unit[0] if factors and unit.degree() == 0 else unit, sort=False, simplify=False
        )
