"""Factor polynomials, and count their divisors and roots, modulo prime powers.

A polynomial is text, or a list of integers with the constant term first. A modulus is an
integer, text such as ``"3^4"`` or ``"8, z^2+z+1"``, or a list of ``(base, exponent)`` pairs.

>>> import factorpk
>>> factorpk.factor("x^2 + 3*x", 9)
x * (x + 3)
>>> factorpk.lifts([0, 3, 1], [0, 1], 9).count
3

In SageMath, use :mod:`factorpk.sage`.
"""

from ._abi import VERSION as __version__
from ._errors import (
    BudgetError,
    DomainError,
    Error,
    InputTypeError,
    MismatchError,
    ModulusError,
    ParseError,
    ReadingWarning,
    RequestError,
    TooLargeError,
    UnsupportedError,
)
from ._factor import Explanation, Factorization, explain, factor, is_irreducible, multiplicity
from ._modulo import Bezout, Gcd, Splitting, bezout, gcd, inverse, slots, splitting
from ._padic import (
    PadicExplanation,
    PadicFactor,
    PadicFactorization,
    Zeta,
    integral_basis,
    padic_explain,
    padic_factors,
    padic_roots,
    padic_roots_by_class,
    zeta,
)
from ._poly import Element, Poly, Ring
from ._rational import RationalPoly
from ._sets import (
    Divisors,
    Factorizations,
    Lifts,
    Radicals,
    Roots,
    count_divisors,
    divisors,
    factorizations,
    lifts,
    radicals,
    roots,
)

__all__ = [
    "Bezout",
    "BudgetError",
    "Divisors",
    "DomainError",
    "Element",
    "Error",
    "Explanation",
    "Factorization",
    "Factorizations",
    "Gcd",
    "InputTypeError",
    "Lifts",
    "MismatchError",
    "ModulusError",
    "PadicExplanation",
    "PadicFactor",
    "PadicFactorization",
    "ParseError",
    "Poly",
    "Radicals",
    "RationalPoly",
    "ReadingWarning",
    "RequestError",
    "Ring",
    "Roots",
    "Splitting",
    "TooLargeError",
    "UnsupportedError",
    "Zeta",
    "__version__",
    "bezout",
    "count_divisors",
    "divisors",
    "explain",
    "factor",
    "factorizations",
    "gcd",
    "integral_basis",
    "inverse",
    "is_irreducible",
    "lifts",
    "multiplicity",
    "padic_explain",
    "padic_factors",
    "padic_roots",
    "padic_roots_by_class",
    "radicals",
    "roots",
    "slots",
    "splitting",
    "zeta",
]

# Pickles and tracebacks name these by their public home, so the private modules may move.
for _name in __all__:
    if callable(globals()[_name]):
        globals()[_name].__module__ = __name__
