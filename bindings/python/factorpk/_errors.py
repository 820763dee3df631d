"""One exception for each error code."""

__all__ = ["BudgetError", "DomainError", "Error", "InputTypeError", "MismatchError", "ModulusError", "ParseError"]
__all__ += ["ReadingWarning", "RequestError", "TooLargeError", "UnsupportedError"]


class Error(Exception):
    """Any failure that the library reports. ``code`` is as in batch answers."""

    code = "internal"


class RequestError(Error, ValueError):
    """The call is malformed, as with polynomials over different rings."""

    code = "request"


class ParseError(Error, ValueError):
    """Text that is not a polynomial or a modulus."""

    code = "parse"


class ModulusError(Error, ValueError):
    """A modulus that gives no supported ring."""

    code = "modulus"


class DomainError(Error, ValueError, ArithmeticError):
    """The question has no answer for this input, as for the factors of 0."""

    code = "domain"


class TooLargeError(Error, OverflowError):
    """The input or the answer is past a limit on size, or the call is out of memory."""

    code = "too_large"


class BudgetError(Error, RuntimeError):
    """A search ran out of steps. Pass a larger ``budget``."""

    code = "budget"


class UnsupportedError(Error, NotImplementedError):
    """The operation is not offered over this ring."""

    code = "unsupported"


class InputTypeError(UnsupportedError, TypeError):
    """A value of a type that is not taken."""


class MismatchError(DomainError, TypeError):
    """A value of another ring, which gives no element of this one."""


class ReadingWarning(UserWarning):
    """Input that is legal, but may not be what was meant."""


BY_CODE = {kind.code: kind for kind in Error.__subclasses__()}
