"""Between Sage's polynomials and the plain layer's."""

from __future__ import annotations

from typing import Any

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing, IntegerModRing_generic
from sage.rings.integer import Integer
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic
from sage.structure.element import parent
from sage.structure.factorization import Factorization
from sage.structure.parent import Parent

from . import _answers
from ._errors import DomainError, ParseError, RequestError, UnsupportedError
from ._numbers import NUMBERS, look_up, number_of
from ._poly import DIVISOR, ELEMENT, VALUE, Element, Poly, Ring, Scalar, to_residue, to_ring


def is_padic(ring: Any) -> bool:
    return bool(look_up({"sage.pAdicGeneric": True}, ring))


def modulus_ring(modulus: Any, budget: int | None) -> Ring:
    """A modulus of the plain layer, a ``Factorization``, or the cap of a p-adic ring."""
    if is_padic(modulus):
        return to_ring([(modulus.prime(), modulus.precision_cap())], budget)
    return to_ring([(modulus.unit(), 1), *modulus] if isinstance(modulus, Factorization) else modulus, budget)


def _relation(base: Any) -> Any:
    """The polynomial that defines an extension of Z/n, or None for any other ring."""
    is_quotient = isinstance(base, PolynomialQuotientRing_generic) and isinstance(
        base.base_ring(), IntegerModRing_generic
    )
    return base.modulus() if is_quotient or (isinstance(base, FiniteField) and base.degree() > 1) else None


def _integers(c: Any) -> tuple[int, ...]:
    """The coefficients of 1, z, z^2, ... in an element of an extension."""
    return tuple(int(n) for n in (c.polynomial() if isinstance(c.parent(), FiniteField) else c.lift()).list())


def _coerces(source: Any, target: Any) -> bool:
    """Whether Sage knows a canonical map. Between some quotients, asking that is itself an error."""
    try:
        return bool(target.has_coerce_map_from(source))
    except (TypeError, ArithmeticError, NotImplementedError):
        return False


def univariate(f: Any) -> Any:
    """A multivariate or Laurent polynomial that is a polynomial in one variable, as that. Anything else as it is."""
    if not look_up({"sage.MPolynomial": True, "sage.LaurentPolynomial": True}, f):
        return f
    terms = {(i,) if isinstance(i, (int, Integer)) else tuple(i): c for i, c in f.dict().items()}
    if any(min(powers) < 0 for powers in terms):
        raise DomainError(f"{f} has a negative exponent, so it is no polynomial")
    names = [name for i, name in enumerate(f.parent().variable_names()) if any(powers[i] for powers in terms)]
    if len(names) > 1:
        raise ParseError(f"{f} has a second variable; only one is allowed")
    return f.base_ring()[(names or f.parent().variable_names())[0]]({sum(i): c for i, c in terms.items()})


def is_free(ring: Ring) -> bool:
    """Whether it is Z/n, or (Z/n)[z] modulo one monic polynomial."""
    return ring.relation is None or len(ring.relations) == 1 and ring.relation.ring.relation is None


def _base_for(ring: Ring) -> Any:
    """Sage's ring for one of ours that is free."""
    integers, relation = IntegerModRing(ring.characteristic), ring.relation
    if relation is None:
        return integers
    polynomials = integers[relation.variable]
    return polynomials.quotient(polynomials(relation.coefficients), names=relation.variable)


def _padic_quotient(base: Any, ring: Ring) -> Any:
    """An unramified ring modulo the power of p that is the characteristic of ours."""
    if base.absolute_degree() > 1:
        ring = ring.extend(base.defining_polynomial(exact=True).list(), base.variable_name())
    return _base_for(ring)


def _ring_of(base: Any, budget: int | None) -> Ring:
    relation = _relation(base)
    if relation is None and not isinstance(base, IntegerModRing_generic):
        if base.characteristic() == 0:
            raise RequestError(f"a polynomial over {base} needs a modulus")
        raise UnsupportedError(f"{base} is neither Z/n nor a quotient of (Z/n)[z]")
    ring = to_ring(int(base.characteristic()), budget)
    return ring if relation is None else ring.extend([int(c) for c in relation.list()], base.variable_name())


class Conversions:
    """The polynomial ring that results live in, on both sides."""

    def __init__(self, polynomials: Any, ring: Ring) -> None:
        self.parent, self.ring = polynomials, ring

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.parent, self.ring)

    @classmethod
    def of(cls, f: Any, modulus: Any, budget: int | None) -> Any:
        base = f.base_ring()
        if modulus is None and is_padic(base):
            digits = min([base.precision_cap(), *(c.precision_absolute() for c in f.list())])
            modulus = [(base.prime(), max(digits, 0))]
        if is_padic(modulus):
            modulus = _padic_quotient(modulus, modulus_ring(modulus, budget))
        if modulus is None or isinstance(modulus, Parent):
            base = base if modulus is None else modulus
            ring = _ring_of(base, budget)
        else:
            ring = modulus_ring(modulus, budget)
            if is_padic(base) and ring.relation is None:
                return cls.of(f, _padic_quotient(base, ring), budget)
            has_generator = look_up(NUMBERS, base.zero()) and len(number_of(base.zero()).relation) > 2
            if _relation(base) is not None or has_generator and ring.relation is None:
                raise RequestError("over an extension, give the modulus as a Sage ring, or leave it out")
            if base.characteristic() != ring.characteristic or ring.relation is not None or not base.is_finite():
                base = _base_for(ring)
        return cls(f.parent() if base is f.base_ring() else f.parent().change_ring(base), ring)

    def component(self, ring: Ring) -> Any:
        """The bridge at one component of the ring."""
        if ring == self.ring:
            return self
        return type(self)(self.parent.change_ring(_base_for(ring)), ring)

    def element_in(self, c: Any) -> Any:
        """What the plain layer takes for c.

        Sage's own conversion is no ring map: it passes between any two rings Z/n, and sends any generator to z.
        So only its coercions are used.
        """
        base, c = self.parent.base_ring(), univariate(c)
        if parent(c) is not base and not is_padic(parent(c)) and _coerces(parent(c), base):
            try:
                c = base(c)
            except (ArithmeticError, TypeError, ValueError) as error:
                raise DomainError(f"a coefficient is not defined in {base}: {error}") from error
        if parent(c) is base:
            return int(c) if _relation(base) is None else _integers(c) if self.ring.rank > 1 else sum(_integers(c))
        if not isinstance(c, Polynomial):
            return number_of(c) if not isinstance(c, Element) else c
        # A free variable has no relation to check, so it must have the generator's name.
        if c.degree() > 0 and (_relation(base) is None or c.variable_name() != base.variable_name()):
            raise DomainError(f"{c} is not a polynomial in the generator of {base}")
        return self.element_in(self.poly_out(Poly([self.element_in(n) for n in c.list()], self.ring))(base.gen()))

    def root_in(self, r: Any) -> Poly:
        """Where an element is wanted, a polynomial that Sage coerces to the ring is one."""
        base, r = self.parent.base_ring(), univariate(r)
        is_element = isinstance(r, Polynomial) and r.variable_name() != self.parent.variable_name()
        if is_element and _relation(base) is not None:
            is_element = _coerces(r.parent(), base) or r.variable_name() == base.variable_name()
            return self.poly_in([r] if is_element else r, is_lenient=True)
        return self.poly_in(r, ELEMENT if isinstance(r, str) else VALUE, True)

    def _coefficients(self, f: Any, is_lenient: bool) -> Any:
        base = self.parent.base_ring()
        if look_up({"sage.PolynomialQuotientRingElement": True}, f) and f.parent().polynomial_ring() is self.parent:
            f = f.lift() if f.parent() is not base else f
        if not isinstance(f, Polynomial):
            return f if isinstance(f, list) else [f]
        name, own = f.variable_name(), self.parent.variable_name()
        if _relation(base) is None or name == own or name != base.variable_name():
            if name != own and f.degree() > 0 and not is_lenient:
                raise ParseError(f'"{name}" is another variable, after "{own}"; only one is allowed')
            return f.list()
        if f.degree() >= self.ring.rank:
            raise ParseError(
                f"{name} names the ring's generator, so a polynomial in it alone is a constant; "
                "use another variable, or reduce the constant"
            )
        return [f]

    def _named(self, f: Poly) -> Poly:
        try:
            return Poly(f, self.ring, self.parent.variable_name())
        except RequestError:
            # A name that the library would not read back matters only in its descriptions.
            return f

    def poly_in(self, f: Any, role: int = DIVISOR, is_lenient: bool = False) -> Poly:
        """A member of a set and a factor to lift are lenient: they may be in another variable."""
        if isinstance(f, str):
            return self._named(Poly([0, 1], self.ring))._beside(f, role)
        entries = self._coefficients(univariate(f), is_lenient)
        return self._named(Poly([self.element_in(c) for c in entries], self.ring))

    def residue_in(self, g: Any) -> Poly:
        """A factor to lift matters only modulo each prime, so it may come from a ring of another precision."""
        g = univariate(g)
        if isinstance(g, Polynomial) and g.base_ring() is not self.parent.base_ring():
            source, n = g.base_ring(), self.ring.characteristic
            is_ours = isinstance(source, IntegerModRing_generic) or _relation(source) is not None
            if is_ours and pow(int(source.characteristic()), n.bit_length(), n) == 0:
                lifted = to_residue(g, self.ring)
                if isinstance(lifted, Poly) and lifted.ring == self.ring:
                    return self._named(lifted)
                raise DomainError(f"{source} is not defined by the same polynomial as {self.parent.base_ring()}")
        return self.poly_in(g, is_lenient=True)

    def element_out(self, c: Scalar) -> Any:
        base = self.parent.base_ring()
        return base(Integer(c)) if isinstance(c, int) else base(base.modulus().parent()(list(c)))

    def poly_out(self, f: Poly) -> Any:
        return self.parent([self.element_out(c) for c in f])

    def factorization_out(self, found: _answers.Factorization) -> Any:
        unit = self.poly_out(found.unit)
        factors = [(self.poly_out(g), Integer(m)) for g, m in found]
        return Factorization(
            factors, unit=unit[0] if factors and unit.degree() == 0 else unit, sort=False, simplify=False
        )
