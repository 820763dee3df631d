"""What answers do in Python besides having fields. ``_questions.py`` has the rest of each class."""

from __future__ import annotations

import operator
import random
from collections.abc import Iterator, Sequence
from ctypes import byref, c_size_t
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any, Generic, TypeVar, cast, overload

from ._abi import (
    DEFAULTS,
    MAX_LISTED,
    Handle,
    Settings,
    call,
    encode,
    flag,
    lib,
    natural,
    new,
    pointers,
    size,
    to_int,
    to_string,
)
from ._ask import CLASSES, PLAIN, Host
from ._errors import DomainError, InputTypeError, TooLargeError, UnsupportedError
from ._numbers import Rational, integer_of
from ._poly import Modulus, Poly, PolyLike, Ring, Scalar, latex
from ._rational import RationalPoly

Member = TypeVar("Member")


class Record:
    """The base of the named tuples. One that has a ``text`` prints as that, and a notebook shows its ``svg``."""

    def __repr__(self) -> str:
        return str(getattr(self, "text", None) or super().__repr__())

    def _repr_svg_(self) -> str | None:
        return getattr(self, "svg", None)


class LocalFactorizationMethods(Record):
    def _repr_latex_(self: Any) -> str:
        return f"${latex(self.text.splitlines()[0])}$"


class ZetaMethods(Record):
    def _repr_latex_(self: Any) -> str:
        return rf"$\sum N_k t^k = \frac{{{latex(str(self.numerator))}}}{{{latex(str(self.denominator))}}}$"


class GcdMethods(Record):
    _asked: Any = None

    def __contains__(self: Any, h: Any) -> bool:
        """Whether h lies in the ideal."""
        if self._asked is None and len(self.generators) > 2:
            raise UnsupportedError("this copy has lost the two polynomials of its ideal; ask for their gcd again")
        pair = [Poly(g) for g in [*self.generators, self.principal, self.principal][:2]] if not self._asked else []
        ideal = PLAIN.handle("gcd", self._asked or list(zip(("poly", "other"), pair)), DEFAULTS)
        model = (
            PLAIN.value(new(lib.fpk_item, new(lib.fpk_field, ideal, b"generators"), 0), None)
            if self
            else Poly(self.principal)
        )
        return flag(lib.fpk_gcd_contains, ideal, model._beside(h)._handle)

    def __bool__(self: Any) -> bool:
        return bool(self.generators)


class Factorization:
    """``unit`` times the product of the ``(factor, multiplicity)`` pairs that it iterates over.

    For a composite modulus, ``components`` are the factorizations modulo each prime power, and
    ``monic`` is a product of monic polynomials if the degrees allow one.
    """

    def __init__(
        self,
        unit: Poly,
        factors: list[tuple[Poly, int]],
        components: list[Factorization],
        monic: Factorization | None,
        text: str,
    ) -> None:
        self.unit, self.factors, self.components, self.monic, self._text = unit, factors, components, monic, text

    @classmethod
    def _of(cls, handle: Handle, ring: Ring | None, *_: Any) -> Factorization:
        # This is the commonest answer, and its typed functions take a third of the calls.
        unit, factors, multiplicity = Poly._of(new(lib.fpk_factorization_unit, handle), ring), [], c_size_t()
        for i in range(size(lib.fpk_factorization_length, handle)):
            call(lib.fpk_factorization_get, handle, i, byref(g := Handle()), byref(multiplicity))
            factors.append((Poly._of(g, unit.ring), multiplicity.value))
        if unit.ring._primes == 1:
            return cls(unit, factors, [], None, handle.text())
        components, monic = (PLAIN.value(new(lib.fpk_field, handle, name), None) for name in (b"components", b"monic"))
        return cls(unit, factors, components, monic, handle.text())

    def __iter__(self) -> Iterator[tuple[Poly, int]]:
        return iter(self.factors)

    def __contains__(self, member: object) -> bool:
        """A pair ``(factor, multiplicity)``, or a factor alone."""
        return member in self.factors or any(g == member for g, _ in self.factors if not isinstance(member, tuple))

    def __len__(self) -> int:
        return len(self.factors)

    def __getitem__(self, index: int) -> tuple[Poly, int]:
        return self.factors[index]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Factorization) and (self.unit, self.factors) == (other.unit, other.factors)

    def __hash__(self) -> int:
        return hash((self.unit, *self.factors))

    def __repr__(self) -> str:
        return self._text

    def _repr_latex_(self) -> str:
        return f"${latex(self._text)}$"

    def __reduce__(self) -> tuple[Any, ...]:
        return Factorization, (self.unit, self.factors, self.components, self.monic, self._text)


@dataclass(frozen=True, repr=False)
class PadicFactorization:
    """``unit`` times the product of the ``(factor, multiplicity)`` pairs that it iterates over.

    The three numbers are ``None`` unless f is squarefree and p-integral, with a leading coefficient prime to p.
    """

    unit: Rational
    factors: tuple[Any, ...]
    discriminant_valuation: int | None
    index_valuation: int | None
    stable_precision: int | None
    text: str = field(compare=False)
    slopes: list[str] = field(compare=False, default_factory=list)

    def __post_init__(self) -> None:
        object.__setattr__(self, "factors", tuple(self.factors))

    def __iter__(self) -> Iterator[tuple[RationalPoly, int]]:
        return ((g.poly, g.multiplicity) for g in self.factors)

    def __len__(self) -> int:
        return len(self.factors)

    def __repr__(self) -> str:
        return self.text

    def _repr_latex_(self) -> str:
        return f"${latex(self.text.splitlines()[0])}$"


class Lazy:
    """An answer that stays in the library, and gives its parts when they are asked for."""

    _host: Host = PLAIN
    _handle: Handle
    _settings: Settings
    ring: Ring

    @classmethod
    def _of(cls, handle: Handle, ring: Ring | None, host: Host, settings: Settings) -> Any:
        answer = cls.__new__(cls)
        answer._handle, answer._settings = handle, settings
        answer.ring = ring or Ring._of(new(lib.fpk_ring_of, handle))
        return answer

    def _field(self, name: str) -> Any:
        handle = new(lib.fpk_field, self._handle, name.encode(), settings=self._settings)
        return self._host.value(
            handle, None if name == "components" and self.ring._primes != 1 else self.ring, self._settings
        )

    def _given(self, function: Any, *arguments: Any) -> Any:
        """What a typed function makes of this answer."""
        found = new(function, self._handle, *arguments, settings=self._settings)
        return self._host.value(found, self.ring, self._settings)

    def _poly_in(self, value: Any) -> Poly:
        found = self._host.member(value, self.ring, False)
        return Poly(found, self.ring) if isinstance(found, str) else cast(Poly, found)

    def __repr__(self) -> str:
        return self._handle.text()


class Ideal(Lazy):
    """An ideal of R[x]/f. It has ``in``, ``==`` and ``<=``, and ``+``, ``*`` and ``&`` (the intersection).

    >>> from factorpk import ideal
    >>> code = ideal("x^2 - 1", ["x + 1"], 4)
    >>> code.size, code.dual, code & code.dual, "2*x + 2" in code, code.matrix
    (4, (x + 3), (2*x + 2), True, [[1, 1]])
    """

    @cached_property
    def generators(self) -> list[Poly]:
        """The canonical ones, by ascending degree. The zero ideal has none."""
        return list(self._field("generators"))

    @property
    def poly(self) -> Poly:
        """f, made monic."""
        return cast(Poly, self._field("poly"))

    @property
    def size(self) -> int:
        """The number of elements."""
        return cast(int, self._field("size"))

    @property
    def type(self) -> list[tuple[int, int]]:
        """The invariant factors as a module over R, ascending: the number of elements of each, and its count."""
        return list(self._field("type"))

    @property
    def annihilator(self) -> Ideal:
        return cast(Ideal, self._field("annihilator"))

    @property
    def dual(self) -> Ideal:
        """For f = x^n - c, the dual code. It is an ideal modulo x^n - 1/c."""
        return cast(Ideal, self._field("dual"))

    @property
    def matrix(self) -> Any:
        """The rows of the generator matrix in Howell form, with the coefficients from x^0 up."""
        zero, length = Poly(0, self.ring)._constant(), self._plain("poly").degree
        rows = PLAIN.value(new(lib.fpk_ideal_rows, self._handle, settings=self._settings), self.ring)
        return [row.coefficients + [zero] * (length - 1 - row.degree) for row in rows]

    def _plain(self, name: str) -> Any:
        return PLAIN.value(new(lib.fpk_field, self._handle, name.encode()), self.ring)

    def _with(self, function: Any, other: object) -> Any:
        return self._given(function, other._handle) if isinstance(other, Ideal) else NotImplemented

    def __add__(self, other: Ideal) -> Ideal:
        return cast(Ideal, self._with(lib.fpk_ideal_sum, other))

    def __mul__(self, other: Ideal) -> Ideal:
        return cast(Ideal, self._with(lib.fpk_ideal_product, other))

    def __and__(self, other: Ideal) -> Ideal:
        return cast(Ideal, self._with(lib.fpk_ideal_intersection, other))

    def __le__(self, other: Ideal) -> bool:
        return self + other == other

    def __lt__(self, other: Ideal) -> bool:
        return self <= other != self

    def __contains__(self, member: Any) -> bool:
        h = self._plain("poly")._beside(member) if isinstance(member, str) else self._poly_in(member)
        return flag(lib.fpk_ideal_contains, self._handle, h._handle, settings=self._settings)

    def __bool__(self) -> bool:
        return bool(self.generators)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Ideal) and flag(lib.fpk_ideal_equal, self._handle, other._handle)

    def __hash__(self) -> int:
        return hash(tuple(self._plain("generators")))

    def __reduce__(self) -> tuple[Any, ...]:
        from . import ideal

        return ideal, (self.poly, self.generators)

    def _latex_(self) -> str:
        return rf"\left({', '.join(latex(str(g)) for g in self._plain('generators')) or 0}\right)"

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"


class Splitting(Lazy):
    """Coprime ``components``, in the order given, with the Chinese remainder maps. Threads may share it.

    >>> parts = Splitting(["x + 1", "x"], 4)
    >>> parts.split("x^2 + 2"), parts.join([3, 2]), parts.idempotents
    ([3, 2], 3*x + 2, [3*x, x + 1])
    """

    def __init__(
        self,
        factors: Sequence[PolyLike],
        modulus: Modulus | None = None,
        *,
        budget: int | None = None,
        threads: int = 1,
        memory_limit: int | None = None,
    ) -> None:
        settings = Settings(budget, threads, memory_limit)
        self.__dict__.update(PLAIN.ask("splitting", [("factors", "Polys", factors)], modulus, settings).__dict__)

    @cached_property
    def components(self) -> list[Poly]:
        return list(self._field("components"))

    @cached_property
    def exponents(self) -> list[int]:
        """For slots, the j of each."""
        return list(self._field("exponents"))

    def _ask(self, question: str, *arguments: tuple[str, str, Any]) -> Any:
        return self._host.ask(question, [("splitting", "Answer", self), *arguments], self.ring, self._settings)

    def split(self, element: PolyLike) -> list[Poly]:
        """The element modulo each component."""
        return list(self._ask("split", ("element", "Poly(Value)", element)))

    def join(self, residues: Sequence[PolyLike]) -> Any:
        """The reduced element with these residues."""
        return self._ask("join", ("residues", "Polys", residues))

    def idempotent(self, index: int) -> Any:
        """The element that is 1 modulo one component, and 0 modulo the others."""
        place = range(len(self))[operator.index(index)]
        return self._given(lib.fpk_splitting_idempotent, place)

    @property
    def hypercube(self) -> list[Any] | None:
        """For slots, the cyclic factors of their group. Each has a ``generator``, an ``order`` and ``native``."""
        return cast("list[Any] | None", self._field("hypercube"))

    @property
    def layout(self) -> list[int] | None:
        """For slots with your own ``generators``, the j of each value. Otherwise the values follow ``exponents``."""
        return cast("list[int] | None", self._field("layout"))

    def decode(self, element: PolyLike) -> list[Poly]:
        """For slots, the element at each x^j, modulo the first component."""
        return list(self._given(lib.fpk_decode, self._poly_in(element)._handle))

    def encode(self, values: Sequence[PolyLike]) -> Any:
        """For slots, the reduced element with these values."""
        if isinstance(values, (str, Poly)):
            raise InputTypeError("expected a list of polynomials, not one polynomial")
        handles = [self._poly_in(value)._handle for value in values]
        return self._given(lib.fpk_encode, pointers(handles), len(handles))

    def automorphism(self, element: PolyLike, exponent: int) -> Any:
        """For slots, the element at x^exponent. The value of the slot j*exponent moves to the slot j."""
        residue = integer_of(exponent, "exponent") % int(self._field("m") or 1)
        return self._given(lib.fpk_splitting_automorphism, self._poly_in(element)._handle, residue)

    @property
    def idempotents(self) -> list[Poly]:
        return [self.idempotent(i) for i in range(len(self))]

    def __len__(self) -> int:
        return len(self.components)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Splitting) and (self.components, self.layout) == (other.components, other.layout)

    def __hash__(self) -> int:
        return hash(tuple(self.components))

    def __reduce__(self) -> tuple[Any, ...]:
        from . import slots, splitting

        if (order := self._field("m")) is not None:
            generators = [dimension.generator for dimension in self.hypercube or ()]
            return partial(slots, generators=generators) if self.layout else slots, (order, self.ring)
        if self.components:
            return Splitting, (self.components,), {"exponents": self.exponents}
        return splitting, (Poly(1, self.ring),)


class AnswerSet(Lazy, Generic[Member]):
    """``count`` is the exact size. ``s[n]`` is the n-th member for any n below it, and iteration is lazy."""

    # The question that it answers, and the fields that hold its arguments.
    _question: str
    _arguments: tuple[str, ...]
    _holds_elements = False
    _SHOWN = 6

    def __init__(self, polys: tuple[Any, ...], budget: int | None, count: int | None = None, **settings: Any) -> None:
        # A pickle holds the question and the count. The rest is worked out again if it is needed.
        self._asked, self._settings, self.ring = polys, Settings(budget, **settings), polys[0].ring
        if count is not None:
            self.count = count

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._asked, self._settings.budget, self.count)

    @cached_property
    def _asked(self) -> tuple[Any, ...]:
        return tuple(
            PLAIN.value(new(lib.fpk_field, self._handle, name.encode()), self.ring) for name in self._arguments
        )

    @cached_property
    def _handle(self) -> Handle:  # type: ignore[override]
        values = [to_int(value) if isinstance(value, int) else value for value in self._asked]
        return PLAIN.handle(self._question, list(zip(self._arguments, values)), self._settings)

    @cached_property
    def count(self) -> Any:
        return self._host.value(new(lib.fpk_set_count, self._handle), None)

    @overload
    def __getitem__(self, index: int) -> Member: ...
    @overload
    def __getitem__(self, index: slice) -> list[Member]: ...
    def __getitem__(self, index: int | slice) -> Any:
        count = int(self.count)
        if isinstance(index, slice):
            if len(range(count)[index][: MAX_LISTED + 1]) > MAX_LISTED:
                raise TooLargeError(
                    f"there are more members than the limit of {MAX_LISTED} for a list; iterate, or ask for fewer"
                )
            return [self[i] for i in range(count)[index]]
        if not -count <= operator.index(index) < count:
            raise IndexError("the index is out of range: it must be below the count")
        return self._given(lib.fpk_set_nth, to_int(operator.index(index) % count))

    def __iter__(self) -> Iterator[Member]:
        return (self[i] for i in range(self.count))

    def __contains__(self, member: Any) -> bool:
        h = self._host.member(member, self.ring, self._holds_elements)
        return flag(
            lib.fpk_set_contains,
            self._handle,
            to_string(h) if isinstance(h, str) else h._handle,
            settings=self._settings,
        )

    def __bool__(self) -> bool:
        return bool(self.count > 0)

    def __len__(self) -> int:
        # list() asks for the length first, so this also keeps it from filling the memory.
        if self.count > 16 * MAX_LISTED:
            raise TooLargeError("the set is too large for len() or list(); use .count, or iterate")
        return int(self.count)

    def sample(self, seed: int | random.Random | None = None) -> Member:
        """A uniformly random member, from this seed or generator, or else from the ``random`` module."""
        if not self.count:
            raise DomainError("an empty set has no member to sample")
        source = (
            random if seed is None else seed if isinstance(seed, random.Random) else random.Random(operator.index(seed))
        )
        return self[source.randrange(int(self.count))]

    def items(self, limit: int | None = None) -> list[Member]:
        """All members, or the first ``limit`` of them, sorted. A part of the roots are the least, or it warns."""
        most = MAX_LISTED + 1 if limit is None else min(natural(limit, "limit"), MAX_LISTED + 1)
        return list(self._given(lib.fpk_set_list, most))

    def __eq__(self, other: object) -> bool:
        """Whether another answer, or a ``set``, has the same members. A large one is not listed to find out."""
        if not isinstance(other, AnswerSet):
            return isinstance(other, (set, frozenset)) and len(other) == self.count and set(self) == other
        if (self.ring, self.count) != (other.ring, other.count):
            return False
        return self._source() == other._source() or set(self[:]) == set(other[:])

    def _source(self) -> tuple[Any, ...]:
        return self._question, self._asked

    def __hash__(self) -> int:
        return hash(self.count)

    def _repr_latex_(self) -> str:
        return f"${self._typeset([latex(str(member)) for member in self[: self._SHOWN]])}$"

    def _typeset(self, members: list[str]) -> str:
        if self.count <= len(members):
            return rf"\left\{{{', '.join(members)}\right\}}"
        return (
            rf"\left\{{{', '.join(members)}, \ldots\right\}} \quad ({to_int(int(self.count)).text()} \text{{ members}})"
        )


class RootsMethods(AnswerSet[Scalar]):
    _holds_elements = True

    def _others(self) -> Any:
        # A set that came from a pickle without being worked out has one polynomial.
        return "_handle" in vars(self) and PLAIN.value(new(lib.fpk_field, self._handle, b"others"), self.ring)

    def _source(self) -> tuple[Any, ...]:
        return *super()._source(), self._others() or None

    def __reduce__(self) -> tuple[Any, ...]:
        from . import common_roots

        return (common_roots, (*self._asked, others)) if (others := self._others()) else super().__reduce__()

    def least(self, limit: int) -> list[Scalar]:
        """The least ``limit`` roots over Z/n, ascending. It may pass the budget."""
        found = new(
            lib.fpk_roots_least, self._handle, min(natural(limit, "limit"), MAX_LISTED + 1), settings=self._settings
        )
        return [self._host._element(new(lib.fpk_item, found, i), self.ring) for i in range(size(lib.fpk_length, found))]


class RadicalsMethods(AnswerSet[Scalar]):
    _holds_elements = True

    def __init__(
        self, question: Any, ring: Ring, budget: int | None, count: int | None = None, **settings: Any
    ) -> None:
        """The question is text, or a, e and b."""
        if isinstance(question, str):
            question = (
                CLASSES["radicals"]
                ._of(new(lib.fpk_radicals_parse, ring._handle, encode(question)), ring, PLAIN, DEFAULTS)
                ._asked
            )
        super().__init__(question, budget, count, **settings)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._asked, self.ring, self._settings.budget, self.count)


class FactorizationsMethods(AnswerSet[Factorization]):
    def __contains__(self, member: Any) -> bool:
        """A ``Factorization``, a product as text, or a list of factors or of ``(factor, multiplicity)`` pairs."""
        if isinstance(member, Factorization):
            own = Factorization._of(new(lib.fpk_field, self._handle, b"shortest"), self.ring)
            constants = [[(g, m) for g, m in side if not g.degree] for side in (member, own)]
            if member.unit != own.unit or constants[0] != constants[1]:
                return False
            member = [(member.unit, 1), *member]
        if not isinstance(member, (list, tuple)):
            return super().__contains__(member)
        pairs = [g if type(g) is tuple else (g, 1) for g in member]
        factors = [
            self._asked[0]._beside(g) if isinstance(g, str) else self._host.member(g, self.ring, False)
            for g, _ in pairs
        ]
        multiplicities = (c_size_t * len(pairs))(*(min(natural(m, "a multiplicity"), 2**31) for _, m in pairs))
        arguments = (self._handle, pointers([g._handle for g in factors]), multiplicities, len(pairs))
        return flag(lib.fpk_factorizations_contains_factors, *arguments, settings=self._settings)


class IdealsMethods(AnswerSet[Ideal]):
    def __contains__(self, member: Any) -> bool:
        """An ``Ideal``, or the list of the generators of one."""
        if isinstance(member, (list, tuple)):
            handles = [self._poly_in(g)._handle for g in member]
            ideal = new(
                lib.fpk_ideal_new, self._asked[0]._handle, pointers(handles), len(handles), settings=self._settings
            )
        elif isinstance(member, Ideal):
            ideal = member._handle
        else:
            return super().__contains__(member)
        return flag(lib.fpk_set_contains, self._handle, ideal, settings=self._settings)
