"""Local fields, and the polynomials and series over them."""

from __future__ import annotations

import functools
from collections.abc import Iterator
from typing import Any, Union

from ._abi import Handle, Settings, encode, flag, from_int, lib, new, size
from ._errors import RequestError
from ._numbers import Rational, integer_of
from ._poly import Modulus, latex, to_ring
from ._rational import RationalPoly, RationalPolyLike

FieldLike = Union["LocalField", Modulus]
LocalPolyLike = Union["LocalPoly", RationalPolyLike]


class LocalField:
    """Q_p, a finite extension of it, or F_q((t)), with the digits that are wanted.

    ``precision`` counts digits of the uniformizer. ``e`` is the valuation of p, or ``None`` in characteristic p.

    >>> K = LocalField("2^10, z^2 + 2")
    >>> K.p, K.e, K.f, K.precision, K.uniformizer
    (2, 2, 1, 20, z)
    """

    def __init__(self, modulus: FieldLike, precision: int | None = None, *, budget: int | None = None) -> None:
        if isinstance(modulus, (str, LocalField)):
            known = modulus._handle if isinstance(modulus, LocalField) else None
            self._handle: Handle = known or new(
                lib.fpk_local_field_parse, encode(str(modulus)), settings=Settings(budget)
            )
        else:
            self._handle = new(lib.fpk_local_field_of_ring, to_ring(modulus, budget)._handle)
        if precision is not None:
            self._handle = new(lib.fpk_local_field_with_precision, self._handle, _digits(precision))

    @classmethod
    def _of(cls, handle: Handle) -> LocalField:
        field = cls.__new__(cls)
        field._handle = handle
        return field

    @property
    def p(self) -> int:
        return from_int(new(lib.fpk_local_field_prime, self._handle))

    @property
    def e(self) -> int | None:
        return size(lib.fpk_local_field_ramification_index, self._handle) or None

    @property
    def f(self) -> int:
        return size(lib.fpk_local_field_residue_degree, self._handle)

    @property
    def precision(self) -> int:
        return size(lib.fpk_local_field_precision, self._handle)

    @property
    def uniformizer(self) -> LocalPoly:
        return LocalPoly._of(new(lib.fpk_local_field_uniformizer, self._handle))

    @property
    def relation(self) -> LocalPoly | None:
        """What the last generator is a root of; in characteristic p, the uniformizer. ``None`` for Q_p."""
        return LocalPoly._of(handle) if (handle := new(lib.fpk_local_field_relation, self._handle)) else None

    def __str__(self) -> str:
        return self._handle.text()

    def __repr__(self) -> str:
        return f"LocalField({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, LocalField) and str(self) == str(other)

    def __hash__(self) -> int:
        return hash(str(self))

    def __reduce__(self) -> tuple[Any, ...]:
        return LocalField, (str(self),)


def _digits(n: Any) -> int:
    if (digits := integer_of(n, "a precision")) < 0:
        raise RequestError("a precision cannot be negative")
    return min(digits, 2**31 - 1)


class LocalPoly:
    """An immutable polynomial or series over a ``LocalField``, whose coefficients may have O-terms.

    It iterates over its coefficients without those, constant term first. Over an extension each is the tuple of its
    coordinates on 1, z, z^2, ... In characteristic p they are all to be divided by ``divisor``, if there is one.

    >>> LocalPoly("x^2 + z/2", "2^10, z^2 + 2").coefficients
    [(0, Fraction(1, 2)), (0, 0), (1, 0)]
    >>> LocalPoly([2, 0, 1], "Qp(3)", known_precision=4)
    x^2 + (O(3^4))*x + (2 + O(3^4))
    """

    def __init__(
        self, f: LocalPolyLike, field: FieldLike, variable: str | None = None, *, known_precision: int | None = None
    ) -> None:
        over = LocalField(field)._handle
        if isinstance(f, (str, LocalPoly)):
            if isinstance(f, LocalPoly) and LocalField(f.field, 1) != LocalField(field, 1):
                raise RequestError(f"the polynomial is over the field {f.field}, and not over {field}")
            self._handle = new(lib.fpk_local_poly_parse, over, encode(str(f)))
        else:
            self._handle = new(lib.fpk_local_poly_from_rational, over, RationalPoly(f)._handle)
        if variable is not None:
            self._handle = new(lib.fpk_local_poly_with_variable, self._handle, encode(variable))
        if known_precision is not None:
            self._handle = new(lib.fpk_local_poly_known_to, self._handle, _digits(known_precision))

    @classmethod
    def _of(cls, handle: Handle) -> LocalPoly:
        f = cls.__new__(cls)
        f._handle = handle
        return f

    @functools.cached_property
    def field(self) -> LocalField:
        return LocalField._of(new(lib.fpk_local_poly_field, self._handle))

    @property
    def variable(self) -> str:
        return new(lib.fpk_local_poly_variable, self._handle).text()

    @property
    def degree(self) -> int:
        """The greatest that a lift has, or -1 for 0."""
        return size(lib.fpk_local_poly_length, self._handle) - 1

    @property
    def is_exact(self) -> bool:
        return flag(lib.fpk_local_poly_is_exact, self._handle)

    @property
    def divisor(self) -> LocalPoly | None:
        return LocalPoly._of(handle) if (handle := new(lib.fpk_local_poly_divisor, self._handle)) else None

    def _rows(self) -> list[tuple[Rational, ...]]:
        stride, length = size(lib.fpk_local_poly_stride, self._handle), self.degree + 1
        flat = RationalPoly._of(new(lib.fpk_local_poly_coordinates, self._handle)).coefficients
        flat += [0] * (length * stride - len(flat))
        return [tuple(flat[i * stride : (i + 1) * stride]) for i in range(length)]

    @property
    def coefficients(self) -> list[Any]:
        return self._rows() if self.field.relation is not None else [row[0] for row in self._rows()]

    def __iter__(self) -> Iterator[Any]:
        return iter(self.coefficients)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, LocalPoly) and (self.field, str(self)) == (other.field, str(other))

    def __bool__(self) -> bool:
        return self.degree >= 0

    def __hash__(self) -> int:
        return hash(str(self))

    def __repr__(self) -> str:
        return self._handle.text()

    def _repr_latex_(self) -> str:
        return f"${latex(str(self))}$"

    def __reduce__(self) -> tuple[Any, ...]:
        return LocalPoly, (str(self), self.field, self.variable)


def is_local(poly: Any, modulus: Any) -> bool:
    """Whether either is of a p-adic kind, so that no finite ring is meant."""
    if isinstance(modulus, str):
        return _is_named(modulus)
    return isinstance(modulus, LocalField) or isinstance(poly, LocalPoly)


@functools.lru_cache(maxsize=32)
def _is_named(text: str) -> bool:
    return flag(lib.fpk_local_field_is_named, encode(text))
