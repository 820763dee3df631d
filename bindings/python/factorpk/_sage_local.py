"""The p-adic questions over Sage's own p-adic rings and rings of series, with each digit that is true."""

from __future__ import annotations

from typing import Any

from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ
from sage.structure.factorization import Factorization

from ._abi import Handle, warn
from ._ask import PLAIN
from ._errors import ModulusError, RequestError
from ._local import LocalField, LocalPoly
from ._numbers import look_up, refusal
from ._poly import Ring
from ._sage_elements import Tower, is_local
from ._sage_host import SageHost, zeta_of
from ._sage_rings import is_padic, univariate


class LocalRoots(list[Any]):
    """The pairs (root, multiplicity) that every lift has. ``undecided`` has the pairs (disc, most roots in it)."""

    undecided: list[Any]

    def __repr__(self) -> str:
        discs = "".join(f", and at most {most} in {disc}" for disc, most in self.undecided)
        return super().__repr__() + discs


def slope_of(text: str) -> Any:
    return None if not text else Infinity if text == "inf" else QQ(text)


def is_series(f: Any) -> bool:
    return bool(look_up({"sage.PowerSeries": True}, f))


def ring_for(f: Any, modulus: Any) -> tuple[Any, Any] | None:
    """The ring of a question, unless it is exact and over Q_p, and the modulus if that only tells the digits."""
    own = f.base_ring() if isinstance(f := univariate(f), Polynomial) or is_series(f) else None
    if is_local(modulus) and (is_local(own) or is_series(f) or not is_padic(modulus) or modulus.absolute_degree() > 1):
        return modulus, None
    return (own, modulus) if is_local(own) else None


class Local(SageHost):
    def __init__(self, f: Any, ring: Any, modulus: Any, budget: int | None) -> None:
        if not isinstance(f := univariate(f), Polynomial) and not is_series(f):
            raise refusal(f, "a polynomial or a power series in one variable")
        self.tower, self.name = Tower(ring), f.parent().variable_name()
        self.digits = self.tower.cap
        if modulus is not None:
            given = LocalField(list(modulus) if isinstance(modulus, Factorization) else modulus, budget=budget)
            if given.p != self.tower.p or given.relation is not None or self.tower.is_series:
                raise ModulusError(f"over {ring}, the modulus is a like ring, or a power of its prime")
            self.digits = given.precision * self.tower.e
        if self.digits is Infinity:
            raise RequestError(f"{ring} has no default precision")
        self.field = LocalField(self.tower.name(self.digits), budget=budget)
        # The name of a field is free of the limit on digits that zeta puts on a modulus.
        self.residue_field = LocalField(self.field, 1)
        tail = f" + O(x^{f.prec()})" if is_series(f) and f.prec() is not Infinity else ""
        self.text = self.tower.polynomial_text(f.list()) + "*1" + tail
        self.lead = f.leading_coefficient() if isinstance(f, Polynomial) else None

    def poly(self, question: str) -> LocalPoly:
        return LocalPoly(self.text, self.residue_field if question == "zeta" else self.field)

    def _ring_for(self, is_integral: bool, is_capped: bool = True) -> Any:
        """Under a cap on absolute precision, an exact multiple of p would lose digits, or be 0."""
        ring = self.tower.tracking()
        if not is_capped and is_padic(ring) and not ring.is_capped_relative():
            ring = ring.change(type="capped-rel", show_prec=True)
        return (
            ring
            if is_integral or ring.is_field()
            else ring.laurent_series_ring()
            if self.tower.is_series
            else ring.fraction_field()
        )

    def _is_integral(self, *polys: LocalPoly) -> bool:
        return all(
            g.divisor is None and all(c.denominator % self.tower.p for row in g._rows() for c in row) for g in polys
        )

    def _elements(self, g: LocalPoly, ring: Any) -> list[Any]:
        found = [self.tower.element(ring, row) for row in g._rows()]
        return found if (divisor := g.divisor) is None else [c / self._elements(divisor, ring)[0] for c in found]

    def _digits(self, answer: Any) -> int:
        known = [answer.uniformizer_precision, answer.precision, self.digits]
        return int(next(n for n in known if n is not None))

    def _constant(self, c: LocalPoly, ring: Any, digits: int | None = None) -> Any:
        value = next(iter(self._elements(c, ring)), ring.zero())
        return value if digits is None else value.add_bigoh(digits)

    def _monic(self, answer: Any, ring: Any) -> Any:
        """Its leading coefficient is exact, and the others have the digits that are known."""
        *tail, lead = self._elements(answer.poly, ring)
        return ring[self.name]([c.add_bigoh(self._digits(answer)) for c in tail] + [lead])

    def _local_poly(self, handle: Handle, ring: Ring | None) -> Any:
        own = self._ring_for(self._is_integral(g := LocalPoly._of(handle)))
        return own[self.name](self._elements(g, own))

    def _local_factorization(self, handle: Handle, ring: Ring | None) -> Any:
        found = PLAIN.value(handle, None)
        if not all(g.irreducible for g in found.factors):
            warn("the known digits do not decide whether each factor is irreducible; see padic_invariants")
        is_monic = all(g.poly._rows()[-1][0] == 1 and not any(g.poly._rows()[-1][1:]) for g in found.factors)
        own = self._ring_for(self._is_integral(found.unit), is_monic and str(found.unit) == "1")
        factors, unit = (
            [(self._monic(g, own), Integer(g.multiplicity)) for g in found.factors],
            self._constant(found.unit, own),
        )
        if self.lead is not None and not found.unit.is_exact:
            unit = unit.add_bigoh(self.lead.precision_absolute() - self.lead.valuation() + unit.valuation())
        return Factorization(factors, unit=unit, sort=False, simplify=False)

    def _local_roots(self, handle: Handle, ring: Ring | None) -> Any:
        found = PLAIN.value(handle, None)
        discs = found.undecided or []
        is_integral = self._is_integral(*(r.value for r in found.roots), *(disc.centre for disc in discs))
        own = self._ring_for(is_integral and all(disc.precision >= 0 for disc in discs))
        roots = LocalRoots(
            (self._constant(r.value, own, self._digits(r)), Integer(r.multiplicity)) for r in found.roots
        )
        roots.undecided = [(self._constant(disc.centre, own, self._digits(disc)), Integer(disc.most)) for disc in discs]
        return roots

    def _local_basis(self, handle: Handle, ring: Ring | None) -> Any:
        found, own = PLAIN.value(handle, None), self._ring_for(False)
        pi = self._constant(found.uniformizer, own)
        return [own[self.name]([c / pi**j for c in self._elements(b, own)]) for b, j in found.basis]

    def _weierstrass(self, handle: Handle, ring: Ring | None) -> Any:
        found = PLAIN.value(handle, None)
        return {
            "poly": self._monic(found, self._ring_for(True)),
            "lambda": Integer(found.degree),
            "mu": Integer(found.mu),
        }

    def _zeta(self, handle: Handle, ring: Ring | None) -> Any:
        return zeta_of(PLAIN.value(handle, None))
