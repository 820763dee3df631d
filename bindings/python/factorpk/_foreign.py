"""The types that are taken as polynomials, each by its class. No other system is imported.

Being iterable does not make a thing a list of coefficients: NumPy's ``poly1d`` starts at the top, and a
Chebyshev series has another basis. So a type that is not listed here is refused.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence, ValuesView
from typing import Any, NamedTuple, Union

from ._errors import DomainError, InputTypeError, ParseError
from ._numbers import NUMBERS, Number, look_up, number_of, refusal

WANTED = "a polynomial, its text, or its coefficients with the constant term first"


class Coefficients(NamedTuple):
    """Constant term first. ``base`` is the 0 of their ring, if the polynomial has one."""

    entries: Iterable[Any]
    base: Number | None = None
    variable: str | None = None
    is_number: bool = False


# A polynomial with several letters goes as text, since one of them may name a generator.
Foreign = Union[Coefficients, str]


def _constant(f: Any) -> Coefficients:
    c = number_of(f)
    return Coefficients([c], c._replace(relation=c.relation if any(c.terms[1:]) else ()), None, True)


def _whole(array: Any) -> Coefficients:
    """NumPy keeps coefficients as floats. One is an integer if it is whole, and too small to have been rounded."""
    for c in array if array.dtype.kind == "f" else ():
        if not (c % 1 == 0 and c - 1 < c < c + 1):
            raise DomainError(f"the float {c} is not known to be an integer; give an array of dtype=object")
    return Coefficients([int(c) for c in array] if array.dtype.kind == "f" else list(array))


def _numpy_series(f: Any) -> Coefficients:
    if list(f.domain) != list(f.window):
        raise InputTypeError(f"this Polynomial is in a shifted variable; convert() it to {WANTED}")
    return _whole(f.coef)


def _vector(f: Any, shape: Sequence[int]) -> Coefficients:
    if len(shape) > 1 and min(shape) > 1:
        raise refusal(f, WANTED)
    return Coefficients(list(f))


def _flint_residues(f: Any) -> Coefficients:
    return Coefficients([int(c) for c in f.coeffs()], Number([], int(f.modulus())))


def _flint_field(f: Any) -> Coefficients:
    field = f.context().base_field()
    base = Number([], int(field.prime()), tuple(map(int, field.modulus().coeffs())) if field.degree() > 1 else ())
    return Coefficients([base._replace(terms=[int(n) for n in c.to_list()]) for c in f.coeffs()], base)


def _galois_array(f: Any) -> Coefficients:
    return Coefficients(list(f), number_of(type(f)(0))) if f.ndim else _constant(f)


def _pari(f: Any) -> Coefficients:
    if f.type() in ("t_VEC", "t_COL", "t_VECSMALL"):
        return Coefficients(list(f))
    if f.type() != "t_POL":
        return _constant(f)
    entries = list(f.Vecrev())
    base = next((number_of(c) for c in entries if c.type() in ("t_INTMOD", "t_FFELT", "t_POLMOD")), None)
    return Coefficients(entries, base, str(f.variable()))


def _sage(f: Any) -> Coefficients:
    zero = f.base_ring().zero()
    return Coefficients(f.list(), number_of(zero) if look_up(NUMBERS, zero) else None, f.variable_name())


def _sympy_term(c: Any, powers: Iterable[str]) -> str:
    if not c.is_Rational:
        raise ParseError(f"the coefficient {c} is not a rational number")
    return "*".join([f"({int(c.p):#x}/{int(c.q):#x})", *powers])


def _sympy(f: Any) -> str:
    if not f.free_symbols and not f.is_Poly:
        return _sympy_term(f, [])
    g = f if f.is_Poly else f.as_poly(*sorted(f.free_symbols, key=str))
    if g is None or len({str(x) for x in g.gens if x.is_Symbol and str(x).isidentifier()}) < len(g.gens):
        raise ParseError(f"{f} is not a polynomial in plainly named symbols")
    text = " + ".join(_sympy_term(c, (f"{x}^{i}" for x, i in zip(g.gens, powers) if i)) for powers, c in g.terms())
    return f"({text}) mod {int(g.domain.mod):#x}" if g.domain.is_FiniteField else text


POLYNOMIALS: dict[str, Callable[[Any], Foreign]] = {
    "builtins.str": str,
    "factorpk.Number": _constant,
    "factorpk.Coefficients": lambda f: f,
    "factorpk.Element": lambda c: Coefficients([c], None, None, True),
    "factorpk.Poly": lambda f: Coefficients(f.coefficients, f.ring._zero(), f.variable),
    "factorpk.RationalPoly": lambda f: Coefficients(f.coefficients, None, f.variable),
    "numpy.ndarray": lambda f: Coefficients(list(f) if f.ndim else [f.item()]),
    "numpy.poly1d": lambda f: _whole(f.coeffs[::-1]),
    "numpy.Polynomial": _numpy_series,
    "flint.fmpz_poly": lambda f: Coefficients(f.coeffs()),
    "flint.fmpq_poly": lambda f: Coefficients(f.coeffs()),
    "flint.nmod_poly": _flint_residues,
    "flint.fmpz_mod_poly": _flint_residues,
    "flint.fq_default_poly": _flint_field,
    "flint.fmpz_mat": lambda f: _vector(f, (f.nrows(), f.ncols())),
    "galois.Poly": lambda f: _galois_array(f.coeffs[::-1]),
    "galois.FieldArray": _galois_array,
    "sympy.MatrixBase": lambda f: _vector(f, f.shape),
    "sympy.NDimArray": lambda f: _vector(f, f.shape),
    "sympy.Tuple": Coefficients,
    "sympy.Equality": lambda f: _sympy(f.lhs - f.rhs),
    "sympy.Poly": _sympy,
    "sympy.Expr": _sympy,
    "cypari2.Gen": _pari,
    "sage.Polynomial": _sage,
    "sage.FreeModuleElement": lambda f: Coefficients(f.list()),
}


def polynomial_of(f: Any) -> Foreign:
    """One of the ``POLYNOMIALS``, a plain sequence or an iterator of coefficients, or a number."""
    if type(f) is list:
        return Coefficients(f)
    if convert := look_up(POLYNOMIALS, f):
        return convert(f)
    if isinstance(f, (Sequence, Iterator, ValuesView)) and not isinstance(f, (bytes, bytearray)):
        return Coefficients(f)
    return _constant(f)
