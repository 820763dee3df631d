"""The typed C functions, as Rust for cbindgen to read. `src/ffi/functions.txt` has the notation."""

from __future__ import annotations

import re
from collections.abc import Iterator

from .table import NOTICE, Question, Record, Table, comment, entries, unwrapped

FUNCTION = re.compile(r"(\w+)\(([^)]*)\)(?: -> (.+?))?(?: for (\w+))? =\s+(.*)", re.DOTALL)
SCALARS = ["usize", "i64", "bool"]
# The C type of a shape, where that is not its own name.
TYPES = {"element": "poly", "rational": "rational_poly", "list[poly]": "polys", "size": "usize", "flag": "bool"}
TYPES |= {"signed": "i64"}
ARGUMENTS = {"Exact": "rational_poly", "Local": "local_poly", "Number": "int", "Integer": "int", "Polys": "polys"}
HEAD = """use std::ffi::{c_char, c_void};

use super::boundary::{call, fpk_status};
use super::context::fpk_context;
use super::convert::*;
use super::handle::*;
use crate::api::Unrank;
use crate::arith::{Integer, Natural};
use crate::error::fail;
use crate::request::answer::{Owned, value};
use crate::request::{Question, Source};
use crate::runtime::{List, Text, ToList, list, unsupervised};
use crate::*;
"""


def function(doc: str, entry: str, handles: dict[str, str]) -> str:
    """`handles` has the Rust type of each handle, or nothing for one that holds any answer of its kind."""
    found = FUNCTION.fullmatch(entry)
    assert found, entry
    name, inputs, outputs, _, body = found.groups()
    parameters, steps, handover = ["ctx: *mut fpk_context"], [], []
    for parameter, kind in (part.split(": ") for part in inputs.split(", ") if part):
        pointer, reading = {
            "text": ("*const c_char", "utf8({})"),
            "any": ("*const c_void", "any({})"),
            "set": ("*const fpk_set", "any_set({}.cast())"),
        }.get(kind, (f"*const fpk_{kind}", "borrow({})" if handles.get(kind) else f'of_kind({{}}.cast(), "{kind}")'))
        is_read = kind in handles or kind in ("text", "any", "set")
        parameters.append(f"{parameter}: {pointer if is_read else kind}")
        steps += [f"let {parameter} = {reading.format(parameter)}?;"] * is_read
    results = [part.split(": ") if ": " in part else ["out", part] for part in outputs.split(", ")] if outputs else []
    values = [f"{out}_value" for out, _ in results]
    steps += [f"let {out} = output({out})?;" for out, _ in results]
    steps.append(
        f"let ({', '.join(values)}) = {body};" if len(values) > 1 else f"let {(values or ['()'])[0]} = {body};"
    )
    # Both handles are made before either is written.
    for (out, written), value in zip(results, values):
        kind = written.rstrip("?")
        parameters.append(
            f"{out}: *mut " + (kind if kind in SCALARS else f"*mut fpk_{kind}".replace("fpk_any", "c_void"))
        )
        # What comes from a question by name is already in its box.
        wrap = f"wrap::<{handles[kind]}>" if handles.get(kind) and "by_name" not in body else "wrap"
        if kind not in SCALARS:
            steps.append(
                f"let {value} = " + (f"{value}.map({wrap});" if written != kind else f"Some({wrap}({value}));")
            )
        handover.append(f"{out}.set({value});" if kind in SCALARS else f"{out}.set(publish({value}));")
    lines = "".join(f"        {line}\n" for line in [*steps, *handover, "Ok(())"])
    return (
        f"{comment('/// ', doc)}#[unsafe(no_mangle)]\n"
        f'pub unsafe extern "C" fn fpk_{name}({", ".join(parameters)}) -> fpk_status {{\n'
        f"    unsafe {{ call(ctx, &|ctx| {{\n{lines}    }}) }}\n}}\n"
    )


def by_name(shape: str, value: str, handles: dict[str, str]) -> tuple[str, str]:
    """The output for an answer of this shape, and its value."""
    outer, inner = unwrapped(shape)
    own = inner if outer == "optional" else shape
    kind = TYPES.get(own, own)
    if kind in SCALARS and not outer:
        return kind, f"{'signed' if kind == 'i64' else 'small'}(&*by_name({value})?)?" + " == 1" * (kind == "bool")
    kind = kind if kind in handles else "any"
    return (f"{kind}?", f"{value}? /* by_name */") if outer == "optional" else (kind, f"by_name({value})?")


def of_set(record: Record) -> Iterator[tuple[str, str]]:
    name, member = record.name, TYPES.get(record.member or "", record.member)
    nth = "ctx.run(|budget| set.checked_member({}, budget))?"
    yield "The exact number of members.", f"{name}_count(set: {name}) -> int = set.size().clone()"
    yield (
        "The member with this number, which is below the count.",
        f"{name}_nth(set: {name}, index: int) -> {member} = {nth.format('index.clone()')}",
    )
    yield (
        "The same for a small number. Calling it with 0, 1, 2, ... iterates lazily.",
        f"{name}_at(set: {name}, index: u64) -> {member} = {nth.format('index.into()')}",
    )
    yield (
        "A uniformly random member. FPK_ERROR_DOMAIN if there is none.",
        f"{name}_sample(set: {name}) -> {member} = set.sample(ctx)?",
    )
    yield (
        "Whether this is a member.",
        f"{name}_contains(set: {name}, member: {member}) -> bool = set.contains(ctx, member)?",
    )


def of_record(record: Record, table: Table, handles: dict[str, str]) -> Iterator[tuple[str, str]]:
    for field in table.properties(record) if record.member else record.shown:
        output, value = by_name(field.shape, f'as_answer(answer).field(ctx, "{field.name}")', handles)
        yield (
            field.help or f"Its {field.name}.",
            f"{record.name}_{field.name}(answer: {record.name}) -> {output} = {value}",
        )


def of_question(question: Question, handles: dict[str, str]) -> tuple[str, str]:
    inputs = {
        own.name: ARGUMENTS.get(own.kind.partition("(")[0], "poly")
        for own in question.positional
        if own.kind != "Answer"
    }
    inputs |= {"modulus": "ring"} if question.needs_ring and not question.is_local else {}
    sources = ", ".join(f'("{name}", Source::Handle(Some({name} as &dyn Owned)))' for name in inputs)
    output, value = by_name(
        question.result, f'Question::ask_as_host(ctx, "{question.name}", &[{sources}]).map(Some)', handles
    )
    name = question.function + "_new" * (question.function in handles)
    return "", f"{name}({', '.join(map(': '.join, inputs.items()))}) -> {output} for {question.name} = {value}"


def declared() -> tuple[list[tuple[str, str, str]], list[tuple[str, str]]]:
    """The handles of `functions.txt`, each with its comment and its Rust type, and its functions."""
    listed = entries("src/ffi/functions.txt", "/// ")
    types = [(doc, *entry.split(" = ")) for doc, entry in listed if "(" not in entry]
    return [(doc, name, rust) for doc, name, rust in types], [pair for pair in listed if "(" in pair[1]]


def everything(table: Table) -> tuple[list[tuple[str, str, str]], list[tuple[str, str]]]:
    """The same with all that the table adds."""
    types, functions = declared()
    known = [name for _, name, _ in types]
    with_fields = [table.records[name] for _, name, rust in types if rust.endswith(" with fields")]
    types = [(doc, name, rust.removesuffix(" with fields")) for doc, name, rust in types]
    results = {shape for question in table.questions.values() for shape in question.shape.split("|")} - {*known}
    # The records in the lists of a new one are new too.
    shapes = [field.shape for name in results & table.records.keys() for field in table.records[name].shown]
    results |= {shape.rpartition("[")[2].rstrip("]") for shape in shapes}
    new = [
        record for name, record in table.records.items() if name in results and name not in known and not record.tuple
    ]
    types += [("", record.name, "") for record in new]
    handles, answered = {name: rust for _, name, rust in types}, entry_points(functions)
    functions += [of_question(question, handles) for name, question in table.questions.items() if name not in answered]
    functions += [pair for record in new + with_fields for pair in of_record(record, table, handles)]
    sets = [record for record in table.records.values() if record.member and record not in new]
    return types, functions + [pair for record in sets for pair in of_set(record)]


def entry_points(functions: list[tuple[str, str]]) -> dict[str, str]:
    """The function that answers each question."""
    return {found[4]: f"fpk_{found[1]}" for _, entry in functions if (found := FUNCTION.match(entry)) and found[4]}


def files(table: Table) -> dict[str, str]:
    types, functions = everything(table)
    handles, questions = {name: rust for _, name, rust in types}, {c: q for q, c in entry_points(functions).items()}
    parts = [f"//! {NOTICE}\n#![allow(unused_variables, clippy::all)]\n\n{HEAD}"]
    for doc, name, rust in types:
        opaque = f"opaque!(fpk_{name} = {rust});\n" if rust else ""
        parts.append(f"{comment('/// ', doc or table.records[name].help)}pub struct fpk_{name};\n{opaque}")
    for doc, entry in functions:
        question = table.questions.get(questions.get(f"fpk_{entry.partition('(')[0]}", ""))
        parts.append(
            function(f"{question.help} {doc}" if question and question.name != "roots" else doc, entry, handles)
        )
    return {"src/ffi/typed.rs": "\n".join(parts)}
