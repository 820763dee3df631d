"""The numbers that are taken as coefficients, each by its class. No other system is imported."""

from __future__ import annotations

import functools
import math
import numbers
import operator
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple, TypeVar, Union

from ._errors import InputTypeError, MismatchError

Rational = Union[int, Fraction]
Entry = TypeVar("Entry")


class Number(NamedTuple):
    """The sum of terms[i]*a^i, known modulo ``modulus``, where a is a root of ``relation``. Modulo 0 it is exact."""

    terms: Sequence[Rational]
    modulus: int = 0
    relation: tuple[Rational, ...] = ()


@functools.lru_cache(maxsize=256)
def _classes(kind: type) -> list[str]:
    return [f"{base.__module__.partition('.')[0]}.{base.__name__}" for base in kind.__mro__]


def look_up(table: Mapping[str, Entry], value: object) -> Entry | None:
    """The entry for the nearest class of the value, by the name of its package and its own."""
    kind: type = type(value)
    return next((table[name] for name in _classes(kind) if name in table), None)


def refusal(value: object, wanted: str) -> InputTypeError:
    return InputTypeError(f"expected {wanted}, and not a {type(value).__module__}.{type(value).__name__}")


def _fraction(top: Any, bottom: Any) -> Number:
    return Number([Fraction(int(top), int(bottom))])


def _algebraic(terms: Sequence[Any], relation: Sequence[Any], modulus: int) -> Number:
    """From coefficients that lie in Z, Q, Z/n or Q_p themselves."""
    parts = [[number_of(c) for c in side] for side in (terms, relation)]
    if any(any(c.terms[1:]) for side in parts for c in side):
        raise InputTypeError("an element of a tower of extensions is taken as text only")
    own, generator = ([c.terms[0] if c.terms else 0 for c in side] for side in parts)
    return Number(own, int(modulus), tuple(generator))


def _sage_quotient(c: Any) -> Number:
    if not c.parent().is_exact():
        raise refusal(c, "an exact number")
    return _algebraic(c.lift().list(), c.parent().modulus().list(), c.parent().characteristic())


def _sage_number_field(c: Any) -> Number:
    field = c.parent().fraction_field()
    if not field.is_absolute():
        if any(c.list()[1:]):
            raise InputTypeError("an element of a relative number field is taken in its absolute field only")
        return number_of(c.list()[0])
    return _algebraic(field(c).list(), field.defining_polynomial().list(), 0)


def _sage_algebraic(c: Any) -> Number:
    if c.minpoly().degree() > 1:
        raise InputTypeError(f"{c} is irrational; give it as an element of a number field")
    return number_of(-c.minpoly()[0])


def _sage_padic(c: Any) -> Number:
    ring, digits = c.parent(), c.precision_absolute()
    if ring.absolute_e() > 1:
        raise InputTypeError(f"{ring} is ramified")
    # Only an exact 0 has infinitely many digits.
    modulus = 0 if digits.parent() is not ring.prime().parent() else int(ring.prime() ** max(digits, 0))
    if ring.absolute_degree() == 1:
        return number_of(c.lift())._replace(modulus=modulus)
    return _algebraic(c.polynomial().list(), ring.defining_polynomial(exact=True).list(), modulus)


def _pari(c: Any) -> Number:
    kind = c.type()
    if kind in ("t_INT", "t_FRAC"):
        return _fraction(c.numerator(), c.denominator())
    if kind == "t_INTMOD":
        return Number([int(c.lift())], int(c.mod()))
    if kind == "t_PADIC":
        return _pari(c.lift())._replace(modulus=int(c.padicprime()) ** max(int(c.padicprec(c.padicprime())), 0))
    if kind == "t_FFELT":
        return _algebraic(c.getattr("pol").Vecrev(), c.getattr("mod").Vecrev(), c.getattr("p"))
    if kind == "t_POLMOD" and c.lift().type() != "t_SER":
        terms, relation = c.lift().Vecrev() if c.lift().type() == "t_POL" else [c.lift()], c.mod().Vecrev()
        return _algebraic(terms, relation, math.gcd(*(_pari(n).modulus for n in [*terms, *relation])))
    raise InputTypeError(f"expected an exact number, and not a {kind} of PARI")


def _flint_field(c: Any) -> Number:
    """Such an element does not show its field. Its characteristic is one more than -1."""
    if any(c.to_list()[1:]):
        raise InputTypeError("an fq_default does not tell the relation of its field; give an fq_default_poly")
    return _residue(c.to_list()[0], (c * 0 - 1).to_list()[0] + 1)


def _galois(c: Any) -> Number:
    if c.ndim:
        raise refusal(c, "one element")
    field = type(c)
    # Both lists start at the top degree.
    terms, relation = ([int(n) for n in side[::-1]] for side in (c.vector(), field.irreducible_poly.coeffs))
    return Number(terms, field.characteristic, tuple(relation) if field.degree > 1 else ())


def _residue(value: Any, modulus: Any) -> Number:
    return Number([int(value)], int(modulus))


NUMBERS: dict[str, Callable[[Any], Number]] = {
    "builtins.int": lambda c: Number([int(c)]),
    "factorpk.Number": lambda c: c,
    "fractions.Fraction": lambda c: Number([c]),
    "flint.fmpq": lambda c: _fraction(c.p, c.q),
    "flint.nmod": lambda c: _residue(c, c.modulus()),
    # python-flint shows this modulus only as one more than -1.
    "flint.fmpz_mod": lambda c: _residue(c, int(c * 0 - 1) + 1),
    "flint.fq_default": _flint_field,
    "sympy.Rational": lambda c: _fraction(c.p, c.q),
    "sympy.PythonMPQ": lambda c: _fraction(c.numerator, c.denominator),
    "sympy.ModularInteger": lambda c: _residue(c.val, c.mod),
    "galois.FieldArray": _galois,
    "cypari2.Gen": _pari,
    "sage.Integer": lambda c: Number([int(c)]),
    "sage.Rational": lambda c: _fraction(c.numerator(), c.denominator()),
    "sage.IntegerMod_abstract": lambda c: _residue(c, c.modulus()),
    "sage.FinitePolyExtElement": lambda c: _algebraic(
        c.polynomial().list(), c.parent().modulus().list(), c.parent().characteristic()
    ),
    "sage.PolynomialQuotientRingElement": _sage_quotient,
    "sage.NumberFieldElement": _sage_number_field,
    "sage.AlgebraicNumber_base": _sage_algebraic,
    "sage.pAdicGenericElement": _sage_padic,
}


def number_of(c: Any) -> Number:
    """One of the ``NUMBERS``, a ``numbers.Rational``, or an integer by ``__index__``."""
    if convert := look_up(NUMBERS, c):
        return convert(c)
    if isinstance(c, numbers.Rational):
        return _fraction(c.numerator, c.denominator)
    # These packages give __index__ to things that are no integers, and so does a residue with a modulus.
    is_suspect = look_up({"galois.Poly": True, "sage.Element": True}, c) or hasattr(c, "modulus") or hasattr(c, "mod")
    try:
        if not is_suspect:
            return Number([operator.index(c)])
    except TypeError:
        pass
    raise refusal(c, "an integer, a fraction or a residue (a list of coefficients has the constant term first)")


def integer_of(n: Any, what: str) -> int:
    """For a modulus, an exponent or an index, where a residue or a fraction will not do."""
    if type(n) is int:
        return n
    terms, modulus, _ = number_of(n)
    if modulus or any(terms[1:]) or sum(terms).denominator > 1:
        raise InputTypeError(f"{what} must be an integer, and {n} is none")
    return int(sum(terms))


def rational_of(c: Any) -> Rational:
    terms, modulus, _ = number_of(c)
    if modulus:
        raise MismatchError(
            f"{c} is known to finite precision only, and its lifts may factor differently; give one lift exactly"
        )
    if any(terms[1:]):
        raise MismatchError(f"{c} is not a rational number")
    return sum(terms)
