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

from . import _errors, _questions
from ._abi import VERSION as __version__
from ._errors import *  # noqa: F403
from ._local import LocalField, LocalPoly
from ._poly import Element, Poly, Ring
from ._questions import *  # noqa: F403
from ._rational import RationalPoly

__all__ = ["Element", "LocalField", "LocalPoly", "Poly", "RationalPoly", "Ring", "__version__"]
__all__ += _errors.__all__
__all__ += _questions.__all__

# Pickles and tracebacks name these by their public home, so the private modules may move.
for _name in __all__:
    if callable(globals()[_name]):
        globals()[_name].__module__ = __name__
