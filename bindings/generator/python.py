"""The functions and the classes of answers, for plain Python and for Sage."""

from __future__ import annotations

import re
import textwrap

from .table import NOTICE, ROOT, Question, Record, Table, comment, unwrapped

LEAVES = {"flag": "bool", "size": "int", "int": "int", "string": "str", "ring": "Ring", "poly": "Poly"}
LEAVES |= {"element": "Scalar", "rational": "Rational", "rational_poly": "RationalPoly"}
LEAVES |= {"signed": "int", "local_field": "LocalField", "local_poly": "LocalPoly"}
ARGUMENTS = {"Exact": "RationalPolyLike", "Polys": "Sequence[PolyLike]", "Number": "int", "Integer": "int"}
ARGUMENTS |= {"Local": "LocalPolyLike", "Flag": "bool", "Integers": "Sequence[int]"}
# The keywords that arguments were released under, and which still work.
OLD_NAMES = {"poly": ["f"], "modulus": ["p"], "factor": ["g"], "other": ["g"], "exponent": ["e"], "modulo": ["f"]}
SETTINGS = "budget: int | None = None, threads: int = 1, memory_limit: int | None = None"
# Sage converts these answers to its own kinds, so the example's path does not lead through them.
IN_SAGE = {
    "explain": ('.startswith("not irreducible")', "True"),
    "padic": ("[2][0].degree()", "2"),
    "padic_roots": ("[0][0]", "2*3^-1 + O(3^2)"),
    "integral_basis": ("[1]", "1/2*x + 1/2"),
    "zeta": ('["formula"]', "3^floor(k/2)"),
    "weierstrass": ('["poly"][0]', "3 + 3^2 + O(3^3)"),
    "prime_ideals": ("[0]", "x + 12"),
}
WRITTEN = (ROOT / "bindings/python/factorpk/_answers.py").read_text()


def is_a_tuple(record: Record) -> bool:
    return record.tuple or record.name == "family"


def has_class(record: Record) -> bool:
    return not is_a_tuple(record) and len(record.shown) > 1


def type_of(shape: str, table: Table) -> str:
    outer, inner = unwrapped(shape)
    if outer or "|" in shape:
        parts = [type_of(part, table) for part in inner.split("|")]
        return f"list[{parts[0]}]" if outer == "list" else " | ".join(parts + ["None"] * bool(outer))
    if shape in LEAVES or has_class(record := table.records[shape]):
        return LEAVES.get(shape) or table.records[shape].title
    fields = ", ".join(type_of(field.shape, table) for field in record.shown)
    return f"tuple[{fields}]" if is_a_tuple(record) else fields


def example(question: Question, table: Table, is_sage: bool) -> str:
    lists = [own.name for own in question.inputs if own.kind.startswith("Polys")]

    def written(name: str, text: str) -> str:
        value = text if is_sage or re.fullmatch(r"-?\d+", text) else f'"{text}"'
        value = "[" + value.replace("; ", ", " if is_sage else '", "') + "]" if name in lists else value
        return f"modulus={value}" if name == "modulus" else value

    call = f"{question.function}({', '.join(written(*pair) for pair in question.example['arguments'])})"
    shape, path = question.result, ""
    for step in question.example["path"]:
        record = table.records.get(shape)
        names = [field.name for field in record.shown] if record else []
        shape = record.shown[names.index(step)].shape if record else unwrapped(shape)[1]
        path += (
            f"[{step}]"
            if not record
            else f"[{names.index(step)}]"
            if is_a_tuple(record)
            else f".{step}" * has_class(record)
        )
    text = question.example["text"].replace("true", "True").replace("false", "False")
    if not is_sage:
        return f">>> print({call}{path})\n{text}"
    path, text = IN_SAGE.get(question.name, (path, text))
    start = f"sage: from factorpk.sage import {question.function}\nsage: x = polygen(ZZ)"
    return "EXAMPLES::\n\n" + textwrap.indent(f"{start}\nsage: print({call}{path})\n{text}", "    ")


def function(question: Question, table: Table, is_sage: bool) -> str:
    positional: list[str] = []
    keywords: list[str] = []
    has_default = False
    for own in question.inputs:
        has_default |= not own.required
        kind = own.name.title() if own.kind == "Answer" else ARGUMENTS.get(own.kind.partition("(")[0], "PolyLike")
        parameter = f"{own.name}: " + ("Any" if is_sage else kind + " | None" * has_default) + " = None" * has_default
        (positional if own in question.positional else keywords).append(parameter)
    takes = "FieldLike" if question.is_local or question.padic_twin else "Modulus"
    modulus = f"modulus: {'Any' if is_sage else takes + ' | None'} = None"
    names = [own.name for own in question.inputs] + ["modulus"]
    old = {word: name for name in names for word in OLD_NAMES.get(name, [])} | (
        {"a": "poly"} if "modulo" in names else {}
    )
    given = "".join(f'("{own.name}", "{own.kind}", {own.name}), ' for own in question.inputs)
    words = "".join(
        comment("    ", f"- ``{own.name}``: {own.help[0].lower()}{own.help[1:]}") for own in question.inputs
    )
    parameters = ", ".join([*positional, modulus, "*", *keywords, SETTINGS])
    return f'''@accepts({", ".join(f'{word}="{name}"' for word, name in old.items())})
def {question.function}({parameters}) -> {"Any" if is_sage else type_of(question.shape, table)}:
    r"""
{comment("    ", question.help)}
{words}
{textwrap.indent(example(question, table, is_sage), "    ")}
    """
    return ask("{question.name}", ({given}), modulus, Settings(budget, threads, memory_limit))
'''


def class_of(record: Record, table: Table) -> str:
    """`_answers.py` may have the whole class, or some of its methods."""
    if re.search(rf"(?m)^class {record.title}\b", WRITTEN):
        return f"{record.title} = _answers.{record.title}\n"
    methods = f"_answers.{record.title}Methods" if f"class {record.title}Methods" in WRITTEN else ""
    if not record.member:
        fields = "".join(
            f"{comment('    # ', field.help)}    {field.name}: {type_of(field.shape, table)}\n"
            for field in record.shown
        )
        bases = f"{methods or '_answers.Record'}, _{record.title}"
        return (
            f'class _{record.title}(NamedTuple):\n{fields}\n\nclass {record.title}({bases}):\n    """{record.help}"""\n'
        )
    names = tuple(own.name for own in table.questions[record.name].inputs)
    base = methods or f"_answers.AnswerSet[{type_of(record.member, table)}]"
    text = f'class {record.title}({base}):\n    """{record.help}"""\n\n'
    text += f'    _question, _arguments = "{record.name}", {names}\n'
    for field in table.properties(record):
        text += f"\n    @property\n    def {field.name}(self) -> {type_of(field.shape, table)}:\n"
        text += f'        """{field.help}"""\n'
        text += f'        return self._field("{field.name}")\n'
    return text


def files(table: Table) -> dict[str, str]:
    records, questions = [record for record in table.records.values() if has_class(record)], table.questions.values()
    sets, functions = (
        [record.title for record in records if record.member],
        [question.function for question in questions],
    )
    start = f'"""{NOTICE}"""\n# ruff: noqa\n# fmt: off\n# mypy: disable-error-code="no-any-return, misc"\n\n'
    start += "from __future__ import annotations\n\n"
    plain = f"""{start}from collections.abc import Sequence
from typing import NamedTuple

from . import _answers
from ._abi import Settings
from ._ask import CLASSES, accepts, ask
from ._local import FieldLike, LocalPoly, LocalPolyLike
from ._numbers import Rational
from ._poly import Modulus, Poly, PolyLike, Ring, Scalar
from ._rational import RationalPoly, RationalPolyLike

__all__ = {[record.title for record in records] + functions}
"""
    sage = f"""{start}from typing import Any

from . import _questions as plain
from ._abi import Settings
from ._ask import accepts
from ._sage_answers import AnswerSet, ask
from ._sage_host import CLASSES

__all__ = {functions}
"""
    classes = {record.name: record.title for record in records} | {
        name: "tuple" for name, record in table.records.items() if is_a_tuple(record)
    }
    register = "CLASSES.update({})\n".format
    plain_parts = [
        plain,
        *(class_of(record, table) for record in records),
        register(", ".join(map("=".join, classes.items()))),
    ]
    sage_parts = [
        sage,
        *(f"class {name}(AnswerSet, plain.{name}):\n    __doc__ = plain.{name}.__doc__\n" for name in sets),
    ]
    sage_parts.append(register(", ".join(f"{kind}={name}" for kind, name in classes.items() if name in sets)))
    return {
        "bindings/python/factorpk/_questions.py": "\n\n".join(
            plain_parts + [function(q, table, False) for q in questions]
        ),
        "bindings/python/factorpk/_sage_questions.py": "\n\n".join(
            sage_parts + [function(q, table, True) for q in questions]
        ),
    }
