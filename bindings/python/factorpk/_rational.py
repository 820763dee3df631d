"""Exact polynomials over Q."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from ctypes import c_bool
from fractions import Fraction
from typing import Any, Union

from ._abi import Handle, call, encode, from_int, lib, new, pack, size, to_int, unpack
from ._errors import MismatchError
from ._foreign import polynomial_of
from ._numbers import Rational, rational_of
from ._poly import latex

RationalPolyLike = Union["RationalPoly", str, Rational, Sequence[Rational]]


def _handle_of(f: RationalPolyLike) -> Handle:
    if isinstance(f, RationalPoly):
        return f._handle
    if isinstance(found := polynomial_of(f), str):
        return new(lib.fpk_rational_poly_parse, encode(found))
    if found.base and (found.base.modulus or len(found.base.relation) > 2):
        raise MismatchError(
            "the polynomial is not over Z or Q, or is known to finite precision only; give one lift exactly"
        )
    entries = [c if type(c) is int else rational_of(c) for c in found.entries]
    denominator = math.lcm(*{c.denominator for c in entries})
    numerators = [c.numerator * (denominator // c.denominator) for c in entries]
    width = max((n.bit_length() for n in numerators), default=0) // 64 + 1
    words, signs = pack([abs(n) for n in numerators], width), (c_bool * len(entries))(*(n < 0 for n in numerators))
    whole = new(lib.fpk_rational_poly_from_words, words, len(words), width, signs)
    return whole if denominator == 1 else new(lib.fpk_rational_poly_over, whole, to_int(denominator))


class RationalPoly:
    """An immutable polynomial over Q. It iterates over its coefficients, constant term first.

    >>> f = RationalPoly("(t - 1/2)^2")
    >>> f, list(f)
    ((4*t^2 - 4*t + 1)/4, [Fraction(1, 4), -1, 1])
    """

    __slots__ = ("_handle",)

    def __init__(self, f: RationalPolyLike, variable: str | None = None) -> None:
        self._handle = _handle_of(f)
        if variable is not None:
            self._handle = new(lib.fpk_rational_poly_with_variable, self._handle, encode(variable))

    @classmethod
    def _of(cls, handle: Handle) -> RationalPoly:
        f = cls.__new__(cls)
        f._handle = handle
        return f

    @property
    def degree(self) -> int:
        """-1 for 0."""
        return size(lib.fpk_rational_poly_length, self._handle) - 1

    @property
    def coefficients(self) -> list[Rational]:
        """Each is an ``int`` if it is whole."""
        signs, width = (c_bool * (self.degree + 1))(), size(lib.fpk_rational_poly_width, self._handle)
        call(lib.fpk_rational_poly_get_signs, self._handle, signs, len(signs))
        magnitudes = unpack(lib.fpk_rational_poly_get_words, self._handle, len(signs), width)
        denominator = from_int(new(lib.fpk_rational_poly_denominator, self._handle))
        numerators = [-n if is_negative else n for n, is_negative in zip(magnitudes, signs)]
        return [Fraction(n, denominator) if n % denominator else n // denominator for n in numerators]

    @property
    def variable(self) -> str:
        return str(lib.fpk_rational_poly_variable(self._handle).decode())

    def _constant(self) -> Rational:
        return next(iter(self), 0)

    def __iter__(self) -> Iterator[Rational]:
        return iter(self.coefficients)

    def __eq__(self, other: object) -> bool:
        try:
            return self.coefficients == RationalPoly(other).coefficients  # type: ignore[arg-type]
        except (TypeError, ValueError):
            return self.degree < 1 and isinstance(other, (float, complex)) and self._constant() == other

    def __bool__(self) -> bool:
        return self.degree >= 0

    def __hash__(self) -> int:
        return hash(tuple(self) if self.degree > 0 else self._constant())

    def __repr__(self) -> str:
        return self._handle.text()

    def _repr_latex_(self) -> str:
        return f"${latex(str(self))}$"

    def __reduce__(self) -> tuple[Any, ...]:
        return RationalPoly, (self.coefficients, self.variable)
