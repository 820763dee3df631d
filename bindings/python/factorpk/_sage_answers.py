"""Sage as a host: its values go to the plain layer, and the answers come back as its own."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from sage.misc.randstate import current_randstate
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational_field import QQ
from sage.structure.element import parent
from sage.structure.factorization import Factorization
from sage.structure.parent import Parent

from . import _answers as plain
from ._abi import Handle, Settings
from ._ask import PLAIN, Arguments, Host
from ._errors import DomainError, Error, RequestError, UnsupportedError
from ._local import LocalField, LocalPoly, is_local
from ._numbers import look_up, number_of, refusal
from ._poly import Element, Poly, Ring, Scalar, to_ring
from ._rational import RationalPoly
from ._sage_elements import Tower, at_generators, combination, is_series_field
from ._sage_host import CLASSES, SageHost, zeta_of
from ._sage_local import Local, ring_for
from ._sage_rings import Conversions, is_free, is_padic, modulus_ring, univariate

LOCAL_NUMBERS = {"sage.pAdicGenericElement": True, "sage.PowerSeries": True, "sage.LaurentSeries": True}
# With the name of a p-adic field as the modulus, these questions become those.
TWINS = {"factor": "padic", "irreducible": "padic_irreducible", "roots": "padic_roots"}


class Bridge(Conversions, SageHost):
    """The host for questions over a finite ring."""

    @classmethod
    def of(cls, f: Any, modulus: Any, budget: int | None) -> Any:
        if not isinstance(f := univariate(f), Polynomial):
            raise refusal(f, "a polynomial in one variable")
        base = modulus if isinstance(modulus, Parent) else f.base_ring()
        if is_series_field(base) or is_padic(base) and base.absolute_e() > 1:
            return Truncated.over(f, base, modulus, budget)
        if isinstance(modulus, (str, Ring)) and not is_free(ring := to_ring(modulus, budget)):
            return Representatives(Representatives.base_for(ring)[f.variable_name()], ring)
        return super().of(f, modulus, budget)

    def component(self, ring: Ring) -> Any:
        if ring != self.ring and (not is_free(ring) or isinstance(self, Representatives)):
            return Representatives(Representatives.base_for(ring)[self.parent.variable_name()], ring)
        return super().component(ring)

    def ask(self, question: str, arguments: Arguments, modulus: Any, settings: Settings) -> Any:
        def convert(kind: str, value: Any) -> Any:
            if value is None or not kind.startswith(("Poly", "Equation", "Residue")):
                return value
            if kind.startswith("Polys"):
                return [(self.root_in if kind == "Polys(Element)" else self.poly_in)(g) for g in value]
            return {"Poly(Element)": self.root_in, "Residue": self.residue_in}.get(kind, self.poly_in)(value)

        return super().ask(
            question, [(name, kind, convert(kind, value)) for name, kind, value in arguments], self.ring, settings
        )

    def member(self, value: Any, ring: Ring, is_element: bool) -> Any:
        return (
            value
            if isinstance(value, str)
            else self.root_in(value)
            if is_element
            else self.poly_in(value, is_lenient=True)
        )

    def _poly(self, handle: Handle, ring: Ring | None) -> Any:
        return self.poly_out(Poly._of(handle, ring))

    def _element(self, handle: Handle, ring: Ring | None) -> Any:
        return self.element_out(super()._element(handle, ring))

    def _factorization(self, handle: Handle, ring: Ring | None) -> Any:
        return self.factorization_out(plain.Factorization._of(handle, ring))

    def _explanation(self, handle: Handle, ring: Ring | None) -> str:
        return handle.text()


class Representatives(Bridge):
    """For a ring that Sage has no type for. An element is a polynomial over Z in the letters of its generators."""

    @staticmethod
    def base_for(ring: Ring) -> Any:
        return ZZ if ring.relation is None else Representatives.base_for(ring.relation.ring)[ring.relation.variable]

    def _text(self, c: Any, ring: Ring) -> str | None:
        """For a polynomial in the generators."""
        if not isinstance(c := univariate(c), Polynomial) or ring.relation is None:
            return hex(c) if isinstance(c, (int, Integer)) else None
        if c.variable_name() != ring.relation.variable:
            return self._text(c, ring.relation.ring)
        terms = [self._text(n, ring.relation.ring) for n in c.list()]
        return None if None in terms else combination([f"({n})" for n in terms], ring.relation.variable)

    def element_in(self, c: Any) -> Any:
        text = self._text(c, self.ring)
        return Poly(text, self.ring)._constant() if text else c if isinstance(c, Element) else number_of(c)

    def _coefficients(self, f: Any, is_lenient: bool) -> Any:
        return [f] if isinstance(f, Polynomial) and self._text(f, self.ring) else super()._coefficients(f, is_lenient)

    def element_out(self, c: Scalar) -> Any:
        base, below = self.parent.base_ring(), self.ring.relation and self.ring.relation.ring
        generators = [base(base.base_ring().gen())] * (base.base_ring() is not ZZ) + [base.gen()]
        return at_generators(base, generators, below.rank if below else 1, [c] if isinstance(c, int) else c)


class Truncated(Bridge):
    """For a ramified p-adic ring or a ring of series, modulo the digits that all coefficients have."""

    def __init__(self, polynomials: Any, ring: Ring, digits: int) -> None:
        super().__init__(polynomials, ring)
        self.tower, self.digits = Tower(polynomials.base_ring()), digits

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.parent, self.ring, self.digits)

    @classmethod
    def over(cls, f: Any, base: Any, modulus: Any, budget: int | None) -> Truncated:
        tower = Tower(base)
        digits = min([tower.cap, *(c.precision_absolute() for c in f.list() if modulus is None)])
        if modulus is not None and modulus is not base:
            given = LocalField(modulus_ring(modulus, budget))
            if given.p != tower.p or tower.is_series:
                raise RequestError(f"over {base}, the modulus is a like ring, or a power of its prime")
            digits = given.precision * tower.e
        if digits < 1:
            raise DomainError("a coefficient is not known modulo the uniformizer")
        return cls(tower.tracking()[f.variable_name()], to_ring(tower.name(digits), budget), digits)

    def element_in(self, c: Any) -> Any:
        if look_up(LOCAL_NUMBERS, c) and (c.valuation() < 0 or c.precision_absolute() < self.digits):
            raise DomainError(f"{c} is not integral, or is known to fewer than {self.digits} digits")
        if is_padic(parent(c)):
            c = parent(c).integer_ring()(c)
        return Poly(self.tower.text(c), self.ring)._constant()

    def element_out(self, c: Scalar) -> Any:
        return self.tower.element(self.parent.base_ring(), [c] if isinstance(c, int) else c).add_bigoh(self.digits)


class Exact(SageHost):
    """The host for questions over Q_p. The modulus is an integer, its ``Factorization``, a ``Zp`` or a ``Qp``."""

    def __init__(self, f: Any, modulus: Any, budget: int | None) -> None:
        if not isinstance(f := univariate(f), Polynomial):
            raise refusal(f, "a polynomial in one variable")
        if modulus is None:
            raise RequestError(f"a polynomial over {f.base_ring()} needs a modulus")
        if is_padic(modulus) and modulus.absolute_degree() > 1:
            raise UnsupportedError(f"this question is offered over Q_p only, and {modulus} is an extension of it")
        self.given, self.ring, self.name = modulus, modulus_ring(modulus, budget), f.variable_name()
        self.p, self.k = Integer(self.ring.characteristic).perfect_power()
        try:
            self.f = RationalPoly(f, self.name)
        except Error:
            # A name that the library would not read back matters only in its descriptions.
            self.f = RationalPoly(f)

    def _padics(self, numbers: list[Any], exact: list[Any]) -> Any:
        """The ring that was given, or else Zp. It is widened to Qp if one of the numbers needs that."""
        from sage.rings.padics.factory import Zp

        # With a cap on absolute precision, an exact multiple of p would lose digits, or be 0.
        is_kept = is_padic(self.given) and (
            self.given.is_capped_relative() or all(c.valuation(self.p) <= 0 for c in exact)
        )
        base = self.given if is_kept else Zp(self.p, self.k)
        return base if all(c.valuation(self.p) >= 0 for c in numbers) else base.fraction_field()

    def _rational(self, handle: Handle, ring: Ring | None) -> Any:
        return QQ(super()._rational(handle, ring))

    def _rational_poly(self, handle: Handle, ring: Ring | None) -> Any:
        g = RationalPoly._of(handle)
        return (ZZ if all(c.denominator == 1 for c in g) else QQ)[self.name](list(g))

    def _padic_factorization(self, handle: Handle, ring: Ring | None) -> Any:
        unit, factors, *_ = self._list(handle, ring)
        base = self._padics([unit], [unit, *(g.poly.leading_coefficient() for g in factors)])

        def convert(g: Any) -> Any:
            return base[self.name]([base(c, absprec=self.k) for c in g.list()[:-1]] + [base(g.leading_coefficient())])

        return Factorization(
            [(convert(g.poly), g.multiplicity) for g in factors], unit=base(unit), sort=False, simplify=False
        )

    def _padic_roots(self, handle: Handle, ring: Ring | None) -> Any:
        from sage.rings.padics.factory import Qp

        [found] = self._list(handle, ring)
        base = self._padics([r for r, _ in found], [])
        if base is not self.given and base.is_field():
            base = Qp(self.p, self.k - min([0] + [r.valuation(self.p) for r, _ in found]))
        return [(base(r, absprec=self.k), m) for r, m in found]

    def _basis_element(self, handle: Handle, ring: Ring | None) -> Any:
        b, j = self._list(handle, ring)
        return b / self.p**j

    def _zeta(self, handle: Handle, ring: Ring | None) -> Any:
        return zeta_of(PLAIN.value(handle, None))

    def _local_poly(self, handle: Handle, ring: Ring | None) -> Any:
        return QQ[self.name]([QQ(c) for c in LocalPoly._of(handle)])


def padic_host(question: str, f: Any, modulus: Any, budget: int | None) -> tuple[Host, Any, Any]:
    """The host of a p-adic question, with the polynomial and the modulus for the plain layer."""
    if isinstance(modulus, LocalField) or isinstance(modulus, str) and LocalField(modulus).relation is not None:
        return PLAIN, str(f), modulus
    if isinstance(modulus, str):
        modulus = [((field := LocalField(modulus)).p, field.precision)]
    if question == "weierstrass" and modulus is not None and ring_for(f, modulus) is None:
        from sage.rings.padics.factory import Zp

        field = LocalField(modulus_ring(modulus, budget))
        local = Local(f, modulus if is_padic(modulus) else Zp(field.p, field.precision), None, budget)
    elif (found := ring_for(f, modulus)) is not None:
        local = Local(f, *found, budget)
    else:
        exact = Exact(f, modulus, budget)
        return exact, exact.f, exact.ring
    return local, local.poly(question), None


def ask(question: str, arguments: Arguments, modulus: Any, settings: Settings) -> Any:
    """Finds the ring that the answer is to be in."""
    given = {name: value for name, _, value in arguments if value is not None}
    known = given.get("roots", given.get("splitting"))
    if arguments[0][1] == "Local" or question in TWINS and is_local(None, modulus):
        question = TWINS.get(question, question)
        own, f, field = padic_host(question, given.get("poly"), modulus, settings.budget)
        return own.ask(question, [("poly", "Local", f)], field, settings)
    if arguments[0][1] == "Exact":
        host = Exact(given["poly"], known.ring if modulus is None and known is not None else modulus, settings.budget)
        return host.ask(question, [("poly", "Exact", host.f), *arguments[1:]], host.ring, settings)
    if isinstance(given.get("values"), Iterator):
        return ask(
            question,
            [(name, kind, list(value) if name == "values" else value) for name, kind, value in arguments],
            modulus,
            settings,
        )
    if isinstance(given.get("poly"), (list, tuple)) and any(name == "factors" for name, *_ in arguments):
        return ask(
            question,
            [("factors", "Polys", given["poly"]), *(own for own in arguments if own[0] not in ("poly", "factors"))],
            modulus,
            settings,
        )
    if (
        question == "inverse"
        and len(given) == 1
        and look_up({"sage.PolynomialQuotientRingElement": True}, a := given["poly"])
    ):
        return a.parent()(ask(question, [*arguments, ("modulo", "Poly", a.parent().modulus())], modulus, settings))
    if question == "roots" and modulus is None and isinstance(given["poly"], str):
        # Sage has no type for congruences with different moduli, so a system comes as text.
        found = PLAIN.ask(question, arguments, None, settings)
        return Bridge.of(ZZ["x"].gen(), found.ring, settings.budget).value(found._handle, found.ring, settings)
    other = given["b"] if "b" in given and modulus is None else ZZ.one()
    # What is put in slots may be a constant, which has a ring but no variable.
    contents = [given["element"]] if "element" in given else list(given.get("values", ()))
    model = next((g for g in contents if isinstance(univariate(g), Polynomial)), None)
    other = next((c for c in contents if isinstance(parent(c), Parent) and modulus is None), other)
    model = given.get("modulo", given.get("poly", next(iter(given.get("factors", ())), model)))
    bridge = (
        known._host
        if known is not None
        else Bridge.of(parent(other)["x"].gen() if model is None else model, modulus, settings.budget)
    )
    return bridge.ask(question, arguments, None, settings)


class Wrapper(plain.Lazy):
    """A plain answer, and the bridge that its parts cross."""

    _host: Bridge

    def __init__(self, bridge: Bridge, inner: Any) -> None:
        self._host, self._inner, self._settings, self.ring = bridge, inner, inner._settings, inner.ring

    @classmethod
    def _of(cls, handle: Handle, ring: Ring | None, host: Any, settings: Settings) -> Any:
        inner = PLAIN.value(handle, ring, settings)
        return cls(host.component(inner.ring), inner)

    @cached_property
    def _handle(self) -> Any:  # type: ignore[override]
        return self._inner._handle

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._host, self._inner)


class Splitting(Wrapper, plain.Splitting):
    r"""What :func:`splitting` and :func:`slots` return. It has ``components``, and for slots ``exponents``."""

    @property
    def exponents(self) -> list[int]:
        return [Integer(j) for j in self._inner.exponents]


class Ideal(Wrapper, plain.Ideal):
    r"""
    What :func:`ideal` returns. It has ``generators``, ``size``, ``type``, ``annihilator``, ``dual`` and ``matrix``.

    EXAMPLES::

        sage: from factorpk.sage import ideal
        sage: x = polygen(Zmod(4))
        sage: C = ideal(x^2 - 1, [x + 1])
        sage: C.matrix, (C & C.dual).generators, 2*x + 2 in C
        ([1 1], [2*x + 2], True)
    """

    @property
    def matrix(self) -> Any:
        from sage.matrix.constructor import matrix

        rows = [[self._host.element_out(c) for c in row] for row in self._inner.matrix]
        return matrix(self._host.parent.base_ring(), len(rows), self._plain("poly").degree, rows)


class AnswerSet(Wrapper, plain.AnswerSet[Any]):
    r"""
    A finite set that need not be listed to be counted, indexed, sampled or tested for a member.

    EXAMPLES::

        sage: from factorpk.sage import roots
        sage: S = roots(polygen(ZZ)^2, 2^200)
        sage: S.cardinality() == 2^100, S[2^99] == 2^199, S.random_element() in S, 2^99 in S
        (True, True, True, False)
    """

    def __init__(self, bridge: Bridge, inner: Any) -> None:
        super().__init__(bridge, inner)
        self.count, self._question, self._holds_elements = Integer(inner.count), inner._question, inner._holds_elements

    @property
    def _asked(self) -> Any:
        return self._inner._asked

    def _source(self) -> Any:
        return self._inner._source()

    def cardinality(self) -> Any:
        r"""Return the number of members."""
        return self.count

    def sample(self, seed: Any = None) -> Any:
        r"""Return a uniformly random member, from ``seed`` or else following ``set_random_seed``."""
        return super().sample(current_randstate().python_random() if seed is None else seed)

    random_element, list = sample, plain.AnswerSet.items

    def __contains__(self, member: Any) -> bool:
        try:
            if isinstance(member, Factorization):
                unit, *factors = (
                    self._host.poly_in(g, is_lenient=True) for g in [member.unit(), *(g for g, _ in member)]
                )
                member = plain.Factorization(unit, [(g, int(m)) for g, (_, m) in zip(factors, member)], [], None, "")
                return member in self._inner
            return member is not None and bool(type(self._inner).__contains__(self, member))
        except DomainError:
            return False

    def _latex_(self) -> str:
        return self._typeset([member._latex_() for member in self[: self._SHOWN]])

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"


CLASSES.update(splitting=Splitting, ideal=Ideal)
