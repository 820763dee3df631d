"""The functions of the Julia package, and the names of the fields of each record."""

from __future__ import annotations

from .table import NOTICE, Question, Table, comment

# Exporting these would hide Julia's own.
IN_BASE = ("gcd", "join", "split")


def symbols(names: list[str]) -> str:
    return f"({''.join(f':{name}, ' for name in names).rstrip()})"


def function(question: Question) -> str:
    name, (first, rest) = question.function, question.parameters
    usage = f"{name}({', '.join(own.name for own in first)}; {''.join(f'{own.name}, ' for own in rest)}"
    arguments = "".join(f"- `{own.name}`: {own.help}.\n" for own in first + rest if own.kind != "Modulus")
    kinds = ", ".join(f"{own.name}=:{own.family}" for own in first + rest)
    text = comment("", question.help.replace("*", r"\*").replace("_", r"\_"))
    return (
        f'@doc raw"""\n    {usage}budget, threads, memory_limit)\n\n{text}\n{arguments}"""\n'
        f"{name}(arguments...; keywords...)::Any =\n"
        f'    ask("{question.name}", ({kinds}), {len(first)}, arguments, values(keywords))\n'
        + f"export {name}\n"
        * (name not in IN_BASE)
    )


def files(table: Table) -> dict[str, str]:
    records = table.records.values()
    fields = "".join(f"    :{own.name} => {symbols([field.name for field in own.shown])},\n" for own in records)
    constants = f"const FIELDS = Dict{{Symbol,Tuple}}(\n{fields})\n"
    constants += f"const TUPLES = {symbols([own.name for own in records if own.tuple])}\n"
    constants += f"const SETS = {symbols([own.name for own in records if own.member])}\n"
    parts = [f"# {NOTICE}\n", constants, *map(function, table.questions.values())]
    return {"bindings/julia/src/questions.jl": "\n".join(parts)}
