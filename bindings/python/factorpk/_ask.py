"""Every question goes through ``ask``. A ``Host`` says what the arguments and the parts of an answer are in Python."""

from __future__ import annotations

import functools
from collections.abc import Callable, Iterable, Sequence
from ctypes import byref, c_char_p, c_int64, c_void_p
from typing import Any, TypeVar, cast

from ._abi import DEFAULTS, Handle, Settings, call, encode, flag, from_int, lib, new, size, to_int, to_string
from ._errors import InputTypeError, ParseError, RequestError
from ._foreign import Coefficients
from ._local import FieldLike, LocalField, LocalPoly, is_local
from ._numbers import integer_of
from ._poly import Poly, Ring, classified, converted, own_ring, to_residue, to_ring
from ._rational import RationalPoly

# The name, the kind and the value of each.
Arguments = Sequence[tuple[str, str, Any]]
Function = TypeVar("Function", bound=Callable[..., Any])
# The class for each kind of record. A record that has none is its only field.
CLASSES: dict[str, Any] = {}
# The commonest small questions, by their typed functions and the kinds that those give. Asking by name would add a
# third to their time.
_TYPED = {
    "factor": (lib.fpk_factor, "factorization"),
    "irreducible": (lib.fpk_is_irreducible, "flag"),
    "lifts": (lib.fpk_lifts_new, "lifts"),
    "roots": (lib.fpk_roots_new, "roots"),
}


def accepts(**old_names: str) -> Callable[[Function], Function]:
    """Lets a function take its arguments under the keywords that they once had."""

    def decorate(function: Function) -> Function:
        @functools.wraps(function)
        def with_old_names(*arguments: Any, **keywords: Any) -> Any:
            for old in old_names.keys() & keywords.keys() if keywords else ():
                if old_names[old] in keywords:
                    raise TypeError(f"{old} is another name for {old_names[old]}; give one of them")
                keywords[old_names[old]] = keywords.pop(old)
            return function(*arguments, **keywords)

        return cast(Function, with_old_names)

    return decorate


def _entries(name: str, kind: str, value: Any) -> list[tuple[str, Any]]:
    """An argument as a handle, a text, a ``Poly``, or coefficients that still need a ring. A list gives several."""
    if kind.startswith("Polys"):
        if isinstance(value, (str, Poly)):
            raise InputTypeError("expected a list of polynomials, not one polynomial")
        return [(name, classified(g, kind == "Polys(Element)")) for g in value] or [(name, None)]
    if kind == "Integers":
        if isinstance(value, (str, bytes)) or not isinstance(value, Iterable):
            raise InputTypeError(f"{name} must be a list of integers")
        return [entry for n in value for entry in _entries(name, "Integer", n)] or [(name, None)]
    if kind == "Flag":
        if value not in (False, True):
            raise InputTypeError(f"{name} must be True or False")
        return [(name, to_int(int(value)))]
    if kind in ("Number", "Integer"):
        n = integer_of(value, name)
        return [(name, to_int(n) if n >= 0 else hex(n))]
    if kind == "Answer" and not isinstance(value, CLASSES[name]):
        raise InputTypeError(f"{name} must be an answer of the function {name}")
    if kind in ("Answer", "Exact", "Local"):
        is_ours = kind == "Answer" or isinstance(value, LocalPoly)
        return [(name, value if isinstance(value, str) else (value if is_ours else RationalPoly(value))._handle)]
    # The factor to lift may be over a ring of its own, so it is read once the other is known.
    return [(name, value if kind == "Residue" else classified(value, kind == "Poly(Element)"))]


@functools.lru_cache(maxsize=64)
def _names(*names: str) -> tuple[Any, Any]:
    """The array of these, and the type of one for their values."""
    return (c_char_p * len(names))(*map(str.encode, names)), c_void_p * len(names)


def _plain(question: str, arguments: Arguments, ring: Ring) -> list[Handle] | None:
    """The polynomials over Z/n, if they are lists or one text, and so have no letters to settle."""
    text = arguments[0][2]
    # A text for roots may be a binomial that is too large to expand.
    if type(text) is str and len(arguments) == 1 and question != "roots":
        return [new(lib.fpk_poly_parse, ring._handle, encode(text))]
    if all(type(f) is list and all(type(c) is int for c in f) for _, _, f in arguments):
        return [converted(Coefficients(f), ring)._handle for _, _, f in arguments]
    return None


class Host:
    """Plain Python. Each kind of leaf has a method, which is given its ring if that is known."""

    def ask(self, question: str, arguments: Arguments, modulus: Any, settings: Settings) -> Any:
        if type(modulus) is int and question in _TYPED:
            small = to_ring(modulus, settings.budget)
            if polys := _plain(question, arguments, small):
                function, kind = _TYPED[question]
                if kind == "flag":
                    return flag(function, *polys, settings=settings)
                return CLASSES[kind]._of(new(function, *polys, settings=settings), small, self, settings)
        if len(arguments) == 1 and (arguments[0][1] == "Local" or is_local(arguments[0][2], modulus)):
            return self._ask_over_field(question, arguments[0], modulus, settings)
        entries = [
            entry for name, kind, value in arguments if value is not None for entry in _entries(name, kind, value)
        ]
        ring = None if modulus is None else to_ring(modulus, settings.budget)
        if ring is None and any(not isinstance(f, (str, Handle)) for _, f in entries):
            rings = (own_ring(f, settings) for _, f in entries if isinstance(f, (Poly, Coefficients, str)))
            ring = next(filter(None, rings), None)
            ring = ring or next(
                (value.ring for _, kind, value in arguments if kind == "Answer" and value is not None), None
            )
            if ring is None:
                raise RequestError("give a modulus, or a Poly")
        # The library does not see these letters, since its results have always been in x.
        letters = {f.variable for _, f in entries if isinstance(f, Coefficients) and f.variable}
        if len(letters) > 1:
            raise ParseError(f"only one variable is allowed, and there is another variable: {sorted(letters)}")
        if ring is not None:
            entries = [(name, to_residue(f, ring) if name == "factor" else converted(f, ring)) for name, f in entries]
        handle = self.handle(question, [*entries, ("modulus", ring)] if ring else entries, settings)
        # Over an extension, a text may take the generator's letter, and so give the answer another ring.
        is_settled = ring is not None and (ring.rank == 1 or not any(isinstance(f, str) for _, f in entries))
        answer = self.value(handle, ring if is_settled else None, settings)
        if question == "gcd":
            answer._asked = [*entries, ("modulus", ring)] if ring else entries
        return answer

    def _ask_over_field(
        self, question: str, argument: tuple[str, str, Any], modulus: FieldLike | None, settings: Settings
    ) -> Any:
        """The library reads the field, and knows which questions have a p-adic meaning."""
        entries = _entries(argument[0], "Local", argument[2])
        if modulus is not None:
            entries.append(
                ("modulus", modulus if isinstance(modulus, (str, LocalField)) else to_ring(modulus, settings.budget))
            )
        return self.value(self.handle(question, entries, settings), None, settings)

    @staticmethod
    def handle(question: str, entries: Sequence[tuple[str, Any]], settings: Settings) -> Handle:
        handles = [to_string(f) if isinstance(f, str) else getattr(f, "_handle", f) for _, f in entries]
        names, array = _names(*[name for name, _ in entries])
        return new(lib.fpk_ask, question.encode(), names, array(*handles), len(entries), settings=settings)

    def value(self, handle: Handle, ring: Ring | None, settings: Settings = DEFAULTS) -> Any:
        if not handle:
            return None
        kind = lib.fpk_kind(handle).decode()
        if leaf := getattr(self, f"_{kind}", None):
            return leaf(handle, ring)
        if hasattr(kind_class := self.class_of(kind), "_of"):
            return kind_class._of(handle, ring, self, settings)
        # The block of a family is over one component of the ring.
        parts = self._list(handle, None if kind == "family" else ring)
        return parts[0] if kind_class is None else tuple(parts) if kind_class is tuple else kind_class(*parts)

    def class_of(self, kind: str) -> Any:
        return CLASSES.get(kind)

    def _list(self, handle: Handle, ring: Ring | None) -> list[Any]:
        parts = []
        for i in range(size(lib.fpk_length, handle)):
            parts.append(self.value(new(lib.fpk_item, handle, i), ring))
        return parts

    def _flag(self, handle: Handle, ring: Ring | None) -> bool:
        return bool(size(lib.fpk_size, handle))

    def _size(self, handle: Handle, ring: Ring | None) -> Any:
        return size(lib.fpk_size, handle)

    def _signed(self, handle: Handle, ring: Ring | None) -> int:
        call(lib.fpk_signed, handle, byref(n := c_int64()))
        return n.value

    def _local_poly(self, handle: Handle, ring: Ring | None) -> Any:
        return LocalPoly._of(handle)

    def _int(self, handle: Handle, ring: Ring | None) -> Any:
        return from_int(handle)

    def _string(self, handle: Handle, ring: Ring | None) -> str:
        return handle.text()

    def _ring(self, handle: Handle, ring: Ring | None) -> Ring:
        return Ring._of(handle)

    def _poly(self, handle: Handle, ring: Ring | None) -> Any:
        return Poly._of(handle, ring)

    def _element(self, handle: Handle, ring: Ring | None) -> Any:
        return Poly._of(handle, ring)._constant()

    def _rational_poly(self, handle: Handle, ring: Ring | None) -> Any:
        return RationalPoly._of(handle)

    def _rational(self, handle: Handle, ring: Ring | None) -> Any:
        return RationalPoly._of(handle)._constant()

    def member(self, value: Any, ring: Ring, is_element: bool) -> Any:
        """What may be in a set, as a text or a ``Poly``. An object may be in any variable."""
        found = classified(value, is_element)
        return (
            found if isinstance(value, str) else Poly(found, ring) if isinstance(found, str) else converted(found, ring)
        )


PLAIN = Host()
ask = PLAIN.ask
