"""Rings and polynomials."""

from __future__ import annotations

import functools
import importlib
import math
import numbers
import re
from collections.abc import Iterator, Mapping, Sequence
from ctypes import byref, c_size_t
from fractions import Fraction
from typing import Any, Union, cast

from ._abi import (
    DEFAULTS,
    Handle,
    Settings,
    call,
    encode,
    flag,
    from_int,
    lib,
    natural,
    new,
    pack,
    pointers,
    size,
    to_int,
    to_string,
    unpack,
)
from ._errors import (
    DomainError,
    InputTypeError,
    MismatchError,
    ModulusError,
    ParseError,
    RequestError,
    UnsupportedError,
)
from ._foreign import POLYNOMIALS, Coefficients, Foreign, polynomial_of
from ._numbers import Number, Rational, integer_of, look_up, number_of

Scalar = Union[int, "Element"]
Modulus = Union["Ring", int, str, Sequence[tuple[int, int]], Mapping[int, int]]
PolyLike = Union["Poly", str, int, Sequence[Union[int, Sequence[int]]]]
# What a polynomial is in its question, as in factorpk.h.
VALUE, DIVISOR, ELEMENT = 0, 2, 3
_INTERVAL = [Fraction(-1), Fraction(1)]


class Ring:
    """A finite product of chain rings, such as Z/n, a Galois ring or Z[i]/(10).

    >>> Ring(72)
    Ring('2^3*3^2')
    >>> Ring(8).extend([1, 1, 1])
    Ring('2^3, z^2 + z + 1')
    """

    def __init__(self, modulus: Modulus, *, budget: int | None = None) -> None:
        if isinstance(modulus, (str, Ring)):
            known = modulus._handle if isinstance(modulus, Ring) else None
            self._adopt(known or new(lib.fpk_ring_parse, encode(str(modulus)), settings=Settings(budget)))
            return
        modulus = list(modulus.items()) if isinstance(modulus, Mapping) else modulus
        pairs: Any = modulus if isinstance(modulus, Sequence) else [(modulus, 1)]
        if not all(isinstance(pair, Sequence) and len(pair) == 2 for pair in pairs):
            raise InputTypeError("a modulus is an integer, text, a Ring, or pairs of a base and an exponent")
        powers = [(integer_of(base, "a modulus"), integer_of(exponent, "an exponent")) for base, exponent in pairs]
        if any(base < 0 or exponent < 0 for base, exponent in powers):
            raise ModulusError("the modulus must be at least 2, and a product of powers of positive integers")
        bases = [to_int(base) for base, _ in powers]
        exponents = (c_size_t * len(powers))(*(min(exponent, 2**31) for _, exponent in powers))
        self._adopt(
            new(lib.fpk_ring_from_factors, pointers(bases), exponents, c_size_t(len(bases)), settings=Settings(budget))
        )

    def _adopt(self, handle: Handle) -> Ring:
        self._handle = handle
        self._width = size(lib.fpk_ring_width, handle)
        self._primes = size(lib.fpk_ring_component_count, handle)
        self.rank = size(lib.fpk_ring_rank, handle)
        self.characteristic = from_int(new(lib.fpk_ring_characteristic, handle))
        return self

    @classmethod
    def _of(cls, handle: Handle) -> Ring:
        return cls.__new__(cls)._adopt(handle)

    @classmethod
    def unfactored(cls, modulus: int | str, *, budget: int | None = None) -> Ring:
        """The same ring, but Z/n is factored only when a question needs it. A plain modulus is taken in this way.

        >>> Ring.unfactored((2**127 - 1) * (2**521 - 1)).modulus_parts == [(2**127 - 1) * (2**521 - 1)]
        True
        """
        if isinstance(modulus, str):
            return cls._of(new(lib.fpk_ring_parse_unfactored, encode(modulus), settings=Settings(budget)))
        if integer_of(modulus, "a modulus") < 0:
            return cls(modulus)
        base = to_int(modulus)
        return cls._of(
            new(lib.fpk_ring_unfactored, pointers([base]), (c_size_t * 1)(1), c_size_t(1), settings=Settings(budget))
        )

    @property
    def modulus_parts(self) -> list[int]:
        """While n is not factored, its coprime parts that are known. A gcd that meets a zero divisor splits one."""
        found = new(lib.fpk_ring_modulus_parts, self._handle)
        return [from_int(new(lib.fpk_item, found, i)) for i in range(size(lib.fpk_length, found))]

    def extend(self, relation: PolyLike, name: str = "z", *, modulo: Sequence[PolyLike] = ()) -> Ring:
        """This ring Z/n or Galois ring with a root of the relation, modulo any further polynomials in that root."""
        relations = [Poly(g, self, name)._handle for g in [relation, *modulo]]
        return Ring._of(new(lib.fpk_ring_quotient, pointers(relations), c_size_t(len(relations))))

    @functools.cached_property
    def relations(self) -> list[Poly]:
        """The ``relation``, and the further ones of a ring that is not free over the one below."""
        found = new(lib.fpk_ring_relations, self._handle)
        base = self.relation and self.relation.ring
        return [Poly._of(new(lib.fpk_item, found, i), base or None) for i in range(size(lib.fpk_length, found))]

    @functools.cached_property
    def relation(self) -> Poly | None:
        """The polynomial that the last generator is a root of, over the ring below. ``None`` for Z/n."""
        handle = new(lib.fpk_ring_relation, self._handle)
        return Poly._of(handle, Ring._of(new(lib.fpk_poly_ring, handle))) if handle else None

    def _first_relation(self) -> Poly | None:
        return None if self.relation is None else self.relation.ring._first_relation() or self.relation

    def _zero(self) -> Number:
        relation: Any = self._first_relation() or ()
        return Number([], self.characteristic, tuple(relation))

    def _integer(self, c: Rational) -> int:
        if math.gcd(c.denominator, self.characteristic) > 1:
            raise DomainError(f"the denominator of {c} is not a unit of the ring")
        return c.numerator * pow(c.denominator, -1, self.characteristic) % self.characteristic

    def _check(self, c: Number, has_generator: bool) -> None:
        """Refuses the ring of c unless it maps to this one, with its generator going to the first of ours."""
        if c.modulus % self.characteristic:
            known = to_int(c.modulus).text()
            raise MismatchError(f"a residue modulo {known} is not defined modulo {self}")
        if has_generator and not _satisfies(self, c.relation):
            raise MismatchError(f"the ring of a coefficient is not defined by the same polynomial as the ring {self}")

    def _image(self, c: Number) -> list[int]:
        self._check(c, any(c.terms[1:]))
        row, relation = [self._integer(n) for n in c.terms], self._first_relation()
        if relation is None or len(row) <= relation.degree:
            return row[: self.rank]
        return (Poly(row, relation.ring) % relation)._integers()

    def _coordinates(self, c: Any) -> list[int]:
        """The ``rank`` integers of a coefficient. Over an extension, a plain sequence or a polynomial lists them."""
        if isinstance(c, Element) and c.ring == self:
            return list(c)
        if isinstance(c, Element) and any(not _satisfies(self, tuple(g)) for g in c.ring.relations[1:]):
            raise MismatchError(f"an element of the ring {c.ring} is not defined in the ring {self}")
        if isinstance(c, Element) and c.ring.relation is c.ring._first_relation():
            c = c.ring._zero()._replace(terms=list(c))
        parts = polynomial_of(c) if self.rank > 1 else None
        if isinstance(parts, str):
            if (value := Poly(parts, self)).degree > 0:
                raise ParseError(f"the coefficient {c} is not a constant")
            return self._coordinates(value._constant())
        if parts is None or parts.is_number:
            row = self._image(number_of(c))
        else:
            row = [n for entry in map(number_of, parts.entries) for n in self._image(_rational(entry, parts)) or [0]]
        if len(row) > self.rank:
            raise RequestError(f"a coefficient in this ring has at most {self.rank} integers")
        return row + [0] * (self.rank - len(row))

    @functools.cached_property
    def _text(self) -> str:
        return self._handle.text()

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"Ring({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Ring) or self.characteristic != other.characteristic:
            return False
        # The text of Z/n spells out the factors that are known.
        return self.relation is other.relation is None or str(self) == str(other)

    def __hash__(self) -> int:
        return hash((self.characteristic, self.rank))

    def __reduce__(self) -> tuple[Any, ...]:
        return Ring if self._primes else Ring.unfactored, (str(self),)


@functools.lru_cache(maxsize=32)
def _satisfies(ring: Ring, relation: tuple[Rational, ...]) -> bool:
    """Whether the first generator of the ring is a root of this polynomial."""
    own = ring._first_relation()
    if own is None or not relation:
        return False
    rest = Poly([ring._integer(c) for c in relation], own.ring) % own
    return not rest or not Poly([rest._integers()], ring)


def _rational(c: Number, parts: Coefficients) -> Number:
    """One of the integers of an element."""
    if any(c.terms[1:]):
        raise MismatchError("a coefficient is a polynomial over an extension, and so no element")
    return c._replace(terms=c.terms[:1], modulus=math.gcd(c.modulus, parts.base.modulus if parts.base else 0))


@functools.lru_cache(maxsize=32, typed=True)
def _recent_ring(modulus: int | str, budget: int | None) -> Ring:
    return Ring.unfactored(modulus, budget=budget)


def to_ring(modulus: Modulus, budget: int | None = None) -> Ring:
    if isinstance(modulus, (int, str)):
        return _recent_ring(modulus, budget)
    return modulus if isinstance(modulus, Ring) else Ring(modulus, budget=budget)


def own_ring(f: Poly | Foreign, settings: Settings) -> Ring | None:
    """The ring that f knows itself to be over, or states."""
    if isinstance(f, Poly):
        return f.ring
    if isinstance(f, str):
        return Ring._of(stated) if (stated := new(lib.fpk_ring_stated_in, encode(f), settings=settings)) else None
    if f.is_number and isinstance(c := next(iter(f.entries)), Element):
        return c.ring
    if f.base is None or not f.base.modulus:
        return None
    ring = to_ring(f.base.modulus, settings.budget)
    return ring.extend([ring._integer(c) for c in f.base.relation]) if len(f.base.relation) > 2 else ring


def classified(f: Any, is_element: bool = False) -> Poly | Foreign:
    if isinstance(f, (Poly, str)):
        return f
    found = polynomial_of(f)
    # Where an element is wanted, a sequence is its integers.
    if is_element and isinstance(found, Coefficients) and not found.is_number:
        return Coefficients([f if look_up(POLYNOMIALS, f) else list(found.entries)])
    return found


def converted(f: Any, ring: Ring) -> Any:
    """``Coefficients`` as a ``Poly``, and anything else as it is."""
    if not isinstance(f, Coefficients):
        return f
    if f.base:
        ring._check(f.base, len(f.base.relation) > 2)
    if ring.rank > 1:
        integers = [n for c in f.entries for n in ring._coordinates(c)]
    else:
        integers = [c % ring.characteristic if type(c) is int else ring._coordinates(c)[0] for c in f.entries]
    words = pack(integers, ring._width)
    return Poly._of(new(lib.fpk_poly_from_words, ring._handle, words, len(words), ring._width, None), ring)


class Element(tuple[int, ...]):
    """An element of an extension, as the tuple of its coefficients of 1, z, z^2, ... It computes in its ``ring``.

    >>> z = roots("x^2 + x + 1", "GR(4, 2)")[0]
    >>> z, z**3 == 1, z * z + z, Poly("x", z.ring) - z
    ((0, 1), True, (3, 0), x + 3*z)
    """

    ring: Ring

    def __new__(cls, coordinates: Sequence[int], ring: Ring) -> Element:
        c = super().__new__(cls, coordinates)
        c.ring = ring
        return c

    def __reduce__(self) -> tuple[Any, ...]:
        return Element, (tuple(self), self.ring)

    def _apply(self, operation: str, other: Any) -> Any:
        if isinstance(other, Poly):
            return NotImplemented
        a = Poly(self, self.ring)
        return getattr(a, operation)(a._beside(other, ELEMENT))._constant()

    def __add__(self, other: Any) -> Any:
        return self._apply("__add__", other)

    def __sub__(self, other: Any) -> Any:
        return self._apply("__sub__", other)

    def __rsub__(self, other: Any) -> Any:
        return self._apply("__rsub__", other)

    def __mul__(self, other: Any) -> Any:
        return self._apply("__mul__", other)

    def __truediv__(self, other: Any) -> Any:
        return self._apply("__floordiv__", other)

    def __rtruediv__(self, other: Any) -> Any:
        return self**-1 * other

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Any:
        return self * -1

    def __pow__(self, exponent: int) -> Scalar:
        return Poly(self, self.ring).pow_mod(exponent, [0, 1])._constant()

    def __bool__(self) -> bool:
        return any(self)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, tuple):
            return tuple(self) == tuple(other) and (not isinstance(other, Element) or self.ring == other.ring)
        return Poly(self, self.ring) == other if not isinstance(other, list) else False

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = tuple.__hash__


def latex(text: str) -> str:
    """The library's text for a polynomial or a product, in LaTeX."""
    text = re.sub(r"[^\W\d]\w+", lambda name: rf"\mathit{{{name[0]}}}", text).replace("_", r"\_")
    return re.sub(r"\^(\d+)", r"^{\1}", text).replace(" * ", r" \cdot ").replace("*", " ")


class Poly:
    """An immutable polynomial. It iterates over its coefficients, constant term first.

    >>> f = Poly("(t + 1)^3", 4)
    >>> f, list(f), f.degree
    (t^3 + 3*t^2 + 3*t + 1, [1, 3, 3, 1], 3)
    """

    __slots__ = ("_handle", "ring")

    def __init__(self, f: PolyLike, modulus: Modulus | None = None, variable: str | None = None) -> None:
        found = classified(f)
        ring = own_ring(found, DEFAULTS) if modulus is None else to_ring(modulus)
        if ring is None:
            raise RequestError("give a modulus, or a Poly")
        if isinstance(found, Poly) and found.ring != ring:
            # Only here is a polynomial reduced: a question about one over another ring is most likely a slip.
            variable, found = variable or found._name(), polynomial_of(found)
        self.ring: Ring = ring
        is_text = isinstance(found, str)
        self._handle: Handle = (
            new(lib.fpk_poly_parse, ring._handle, encode(str(found))) if is_text else converted(found, ring)._handle
        )
        if variable is not None:
            self._handle = new(lib.fpk_poly_with_variable, self._handle, encode(variable))

    @classmethod
    def _of(cls, handle: Handle, ring: Ring | None) -> Poly:
        f = cls.__new__(cls)
        f._handle, f.ring = handle, ring or Ring._of(new(lib.fpk_poly_ring, handle))
        return f

    def _name(self) -> str | None:
        """The variable, unless it is only the default."""
        return self.variable if flag(lib.fpk_poly_is_named, self._handle) else None

    @property
    def degree(self) -> int:
        """-1 for 0."""
        return size(lib.fpk_poly_length, self._handle) - 1

    @property
    def coefficients(self) -> list[Scalar]:
        rank = self.ring.rank
        integers = unpack(lib.fpk_poly_get_words, self._handle, (self.degree + 1) * rank, self.ring._width)
        rows = range(0, len(integers), rank)
        return [*integers] if rank == 1 else [Element(integers[i : i + rank], self.ring) for i in rows]

    @property
    def variable(self) -> str:
        return str(lib.fpk_poly_variable(self._handle).decode())

    def _integers(self) -> list[Any]:
        if self.ring.rank > 1:
            raise UnsupportedError(f"the elements of the ring {self.ring} are not integers; use .coefficients")
        return self.coefficients

    def to_sympy(self) -> Any:
        """A SymPy ``Poly``, over GF(p) if the characteristic is a prime, or else over ZZ. A generator is a symbol."""
        sympy = importlib.import_module("sympy")
        x, n = sympy.Symbol(self.variable), self.ring.characteristic
        options = {"modulus": n} if sympy.isprime(n) else {}
        if self.ring.rank == 1:
            return sympy.Poly(self.coefficients[::-1], x, **options)
        names = {name: sympy.Symbol(name) for name in re.findall(r"[^\W\d]\w*", str(self))}
        others = [symbol for symbol in names.values() if symbol != x]
        return sympy.Poly(sympy.sympify(str(self), names), x, *others, **options)

    def to_numpy(self) -> Any:
        """A ``numpy.polynomial.Polynomial`` of Python's integers."""
        numpy = importlib.import_module("numpy")
        # With the default domain of floats, every point would be made a float before it is used.
        coefficients, interval = (numpy.array(row, dtype=object) for row in (self._integers() or [0], _INTERVAL))
        return numpy.polynomial.Polynomial(coefficients, domain=interval, window=interval)

    def to_flint(self) -> Any:
        """An ``nmod_poly``; past 64 bits an ``fmpz_mod_poly``; over GF(p^d) an ``fq_default_poly``."""
        flint, n = importlib.import_module("flint"), self.ring.characteristic
        own = self.ring.relation
        is_over_a_field = (
            self.ring.rank > 1 and own is not None and own.ring.rank == 1 and flint.fmpz(n).is_probable_prime()
        )
        if own and is_over_a_field and (relation := flint.fmpz_mod_poly_ctx(n)(list(own))).is_irreducible():
            field = flint.fq_default_ctx(modulus=relation)
            rows: list[Any] = self.coefficients
            return flint.fq_default_poly_ctx(field)([field(list(c)) for c in rows])
        return flint.nmod_poly(self._integers(), n) if n < 2**64 else flint.fmpz_mod_poly_ctx(n)(self._integers())

    def _constant(self) -> Scalar:
        return next(iter(self), 0 if self.ring.rank == 1 else Element((0,) * self.ring.rank, self.ring))

    def __iter__(self) -> Iterator[Scalar]:
        return iter(self.coefficients)

    def _beside(self, other: Any, role: int = VALUE) -> Poly:
        """Another polynomial in this one's ring and variable."""
        g = converted(classified(other, role == ELEMENT), self.ring)
        if isinstance(g, Poly) and g.variable == self.variable:
            return g
        return Poly._of(
            new(lib.fpk_poly_read, self._handle, to_string(g) if isinstance(g, str) else g._handle, role), self.ring
        )

    def _apply(self, function: Any, other: PolyLike) -> Poly:
        return Poly._of(new(function, self._handle, self._beside(other)._handle), self.ring)

    def __mul__(self, other: PolyLike) -> Poly:
        return self._apply(lib.fpk_poly_mul, other)

    def __add__(self, other: PolyLike) -> Poly:
        return self._apply(lib.fpk_poly_add, other)

    def __sub__(self, other: PolyLike) -> Poly:
        return self._apply(lib.fpk_poly_sub, other)

    __radd__, __rmul__ = __add__, __mul__

    def __rsub__(self, other: PolyLike) -> Poly:
        return -self + other

    def __neg__(self) -> Poly:
        return self * -1

    def __divmod__(self, divisor: PolyLike) -> tuple[Poly, Poly]:
        """The divisor's leading coefficient must be a unit."""
        quotient, remainder = Handle(), Handle()
        call(
            lib.fpk_poly_div_rem,
            self._handle,
            self._beside(divisor, DIVISOR)._handle,
            byref(quotient),
            byref(remainder),
        )
        return Poly._of(quotient, self.ring), Poly._of(remainder, self.ring)

    def __floordiv__(self, divisor: PolyLike) -> Poly:
        return divmod(self, divisor)[0]

    def __mod__(self, divisor: PolyLike) -> Poly:
        return divmod(self, divisor)[1]

    def pow_mod(self, exponent: int, f: PolyLike, *, threads: int = 1, memory_limit: int | None = None) -> Poly:
        """The same as ``pow(self, exponent, f)``. A negative exponent takes the inverse."""
        n, divisor = integer_of(exponent, "the exponent"), self._beside(f, DIVISOR)._handle
        settings = Settings(None, threads, memory_limit)
        base = self._handle if n >= 0 else new(lib.fpk_inverse, self._handle, divisor, settings=settings)
        return Poly._of(new(lib.fpk_poly_pow_mod, base, to_int(abs(n)), divisor, settings=settings), self.ring)

    def __pow__(self, exponent: int, f: PolyLike | None = None) -> Poly:
        if f is not None:
            return self.pow_mod(exponent, f)
        return Poly(
            f"({self})^{natural(exponent, 'without a polynomial to reduce by, the exponent'):#x}",
            self.ring,
            self.variable,
        )

    def __call__(self, point: PolyLike) -> Scalar:
        value = new(lib.fpk_poly_evaluate, self._handle, self._beside(point, ELEMENT)._handle)
        return Poly._of(value, self.ring)._constant()

    def __eq__(self, other: object) -> bool:
        """A number, a text or a list is read over this ring. The name of the variable does not count."""
        try:
            g = other if isinstance(other, Poly) else Poly(cast(Any, other), self.ring)
        except (TypeError, ValueError):
            if isinstance(other, numbers.Number) and not isinstance(other, numbers.Rational):
                raise
            return False
        return self.ring == g.ring and self.coefficients == g.coefficients

    def __bool__(self) -> bool:
        return self.degree >= 0

    def __hash__(self) -> int:
        return hash(tuple(self) if self.degree > 0 else self._constant())

    def __repr__(self) -> str:
        return self._handle.text()

    def _repr_latex_(self) -> str:
        return f"${latex(str(self))}$"

    def __reduce__(self) -> tuple[Any, ...]:
        return Poly, ([c if isinstance(c, int) else tuple(c) for c in self], self.ring, self._name())


def to_residue(g: Any, ring: Ring) -> Poly | str:
    """A factor to lift matters only modulo each prime, so it may come from the same ring at another precision."""
    if isinstance(g, str):
        return g
    g, n = classified(g), ring.characteristic
    source = own_ring(g, DEFAULTS)
    if source is None or source == ring or pow(source.characteristic, n.bit_length(), n):
        return g if isinstance(g, Poly) else Poly(g, ring)
    theirs, ours = source.relation, ring.relation
    own = Poly(g, source)
    if theirs is None:
        return Poly(own.coefficients, ring)
    # Their generator stands for ours if the two relations give one residue field.
    p = to_ring(str(source).partition(",")[0].partition("^")[0])
    if ours is None or theirs.ring.rank > 1 or ours.ring.rank > 1:
        return own
    theirs, ours = (Poly(relation.coefficients, p) for relation in (theirs, ours))
    if pow(theirs, ours.degree, ours):
        return own
    return Poly([(Poly(list(c), p) % ours)._integers() for c in map(source._coordinates, own)], ring)
