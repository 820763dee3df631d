"""The functions of the GAP package."""

from __future__ import annotations

import json

from .table import NOTICE, Question, Table, comment


def name_of(question: Question) -> str:
    return "Fpk" + question.function.title().replace("_", "")


def function(question: Question) -> str:
    first, rest = question.parameters
    options = f" : {', '.join(own.name for own in rest)}" * bool(rest)
    usage = f"{name_of(question)}({', '.join(own.name for own in first)}{options})"
    arguments = "".join(f"  {own.name}: {own.help}.\n" for own in first + rest if own.kind != "Modulus")
    parameters = json.dumps([[own.name, own.family] for own in first + rest])
    help_text = json.dumps(f"{usage}\n{comment('', question.help)}{arguments}")
    return f'FPK.Question("{name_of(question)}", "{question.name}", {len(first)},\n  {parameters},\n  {help_text});\n'


def files(table: Table) -> dict[str, str]:
    records = table.records.values()
    fields = ",\n".join(f"  {own.name} := {json.dumps([field.name for field in own.shown])}" for own in records)
    constants = f"FPK.fields := rec(\n{fields});\n"
    constants += f"FPK.tuples := {json.dumps([own.name for own in records if own.tuple])};\n"
    constants += f"FPK.sets := {json.dumps([own.name for own in records if own.member])};\n"
    parts = [f"# {NOTICE}\n", constants, *map(function, table.questions.values())]
    return {"bindings/gap/lib/questions.g": "\n".join(parts)}
