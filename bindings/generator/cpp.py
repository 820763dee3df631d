"""The C++ header: `core.hpp`, a class for each record with what `members.hpp` adds, and each question."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator

from . import c
from .table import NOTICE, ROOT, Question, Record, Table, comment, unwrapped

LEAVES = {"flag": "bool", "size": "size_t", "int": "Int", "string": "std::string", "ring": "Ring", "poly": "Poly"}
LEAVES |= {"element": "Poly", "rational": "RationalPoly", "rational_poly": "RationalPoly"}
LEAVES |= {"signed": "int64_t", "local_field": "LocalField", "local_poly": "LocalPoly"}
ARGUMENTS = {
    "Exact": "const RationalPoly &",
    "Local": "const RationalPoly &",
    "Polys": "const std::vector<Poly> &",
    "Number": "size_t ",
    "Flag": "bool ",
    "Integers": "const std::vector<Int> &",
    "Integer": "const detail::Signed &",
}
CONTEXT = "const Context &ctx = Context::current()"


def name_of(question: Question) -> str:
    # Qt defines "slots" as a macro.
    return "cyclotomic_slots" if question.name == "slots" else question.function


def type_of(shape: str, table: Table) -> str:
    outer, inner = unwrapped(shape)
    if outer:
        return f"std::{'vector' if outer == 'list' else outer}<{type_of(inner, table)}>"
    if shape in LEAVES or not table.records[shape].tuple:
        return LEAVES.get(shape) or table.records[shape].title
    return f"std::pair<{', '.join(type_of(field.shape, table) for field in table.records[shape].shown)}>"


def class_of(record: Record, table: Table, handles: list[str], additions: dict[str, tuple[str, str]]) -> str:
    raw = f"fpk_{record.name}" if record.name in handles else "void"
    base, members = additions.get(record.title, ("", ""))
    base = base or (f"Set<{raw}, {type_of(record.member, table)}>" if record.member else f"Handle<{raw}>")
    parent = base.partition("<")[0]
    text = f"{comment('// ', record.help)}class {record.title} : public {base} {{\n"
    text += f"  public:\n    using {parent}::{parent};\n"
    for field in table.properties(record) if record.member else record.shown:
        if not re.search(rf"(?m)^    \w[^({{]* {field.name}\(", members):
            result = type_of(field.shape, table)
            text += comment("    // ", field.help)
            text += f"    {result} {field.name}({CONTEXT}) const "
            text += f'{{ return detail::field<{result}>(ctx, get(), "{field.name}"); }}\n'
    return f"{text}{members}}};\n"


def overloads(question: Question, table: Table) -> Iterator[str]:
    """One with each of the optional arguments, and one with none if that is a question. An option may follow."""
    options = [own for own in question.inputs if own.kind in ("Flag", "Integers")]
    optional = [own for own in question.inputs if not own.required and own.kind != "Number" and own not in options]
    choices = [*optional, *([] if any(own.name == "poly" for own in optional) else [None])]
    for choice, option in itertools.product(choices, [None, *options]):
        parameters = [
            (
                f"const {own.name.title()} &"
                if own.kind == "Answer"
                else ARGUMENTS.get(own.kind.partition("(")[0], "const Poly &"),
                own.name,
            )
            for own in question.inputs
            if own.required or own is choice or own is option
        ]
        ring = [("const Ring &", "modulus")] * (question.needs_ring and choice is None)
        parameters = ring + parameters if question.name == "slots" else parameters + ring
        result, given = type_of(question.result, table), "".join(f'.add("{name}", {name})' for _, name in parameters)
        yield (
            f"inline {result} {name_of(question)}({', '.join([*map(''.join, parameters), CONTEXT])}) {{\n"
            f'    return detail::Arguments(){given}.ask<{result}>(ctx, "{question.name}");\n}}\n'
        )
    if question.is_local:
        result = type_of(question.shape.split("|")[-1], table)
        yield (
            f"inline {result} {name_of(question)}(const LocalPoly &poly, {CONTEXT}) {{\n"
            f'    return detail::Arguments().add("poly", poly).ask<{result}>(ctx, "{question.name}");\n}}\n'
        )


def files(table: Table) -> dict[str, str]:
    core, members = ((ROOT / f"bindings/cpp/{name}.hpp").read_text() for name in ("core", "members"))
    blocks = re.findall(r"(?ms)^class (\w+)(?: : ([^\n]*))? \{\n(.*?)^\};\n", members)
    additions, handles = (
        {name: (base, body) for name, base, body in blocks},
        [name for _, name, _ in c.everything(table)[0]],
    )
    parts = [class_of(record, table, handles, additions) for record in table.records.values() if not record.tuple]
    parts += [
        comment("// ", question.help) + "".join(overloads(question, table)) for question in table.questions.values()
    ]
    text = "\n".join([f"// {NOTICE}\n{core}", *parts, members.rpartition("\n};\n\n")[2]])
    return {"bindings/cpp/factorpk.hpp": text}
