"""The page of the manual that lists every question."""

from __future__ import annotations

import shlex
import subprocess

from . import c, cpp, gap, gp
from .table import NOTICE, Argument, Field, Question, Table, unwrapped

INTRODUCTION = """Each question is a subcommand, an `op` of a [batch](command-line.md#batch), and a function in every
host. An argument has the same name in all of them, and on the command line it is a flag with hyphens. Every question
also takes a [`modulus`](input.md#rings), and the [limits](limits.md) `budget` and `memory_limit`. One whose answer is
a set takes [`limit`, `sample`, `seed`, `nth` and `contains`](command-line.md#questions).

"Batch only" marks what only the command and `batch` have, and "hosts only" what only the other front ends have.
"""
ONLY = {"All": "", "Batch": " (batch only)", "Hosts": " (hosts only)"}
COMMON = ["modulus", "budget", "memory_limit", "limit", "sample", "seed", "nth"]


def rows(heading: str, parts: list[Argument] | list[Field], table: Table) -> str:
    def kind(part: Argument | Field) -> str:
        if isinstance(part, Argument):
            return "required" if part.required else "optional"
        return shown(part.shape, table)

    lines = [
        f"| `{part.name}`{ONLY[part.audience]} | {kind(part)} | {part.help.replace('|', '&#124;')} |" for part in parts
    ]
    return "\n".join([f"| {heading} | | |", "| --- | --- | --- |", *lines]) + "\n"


def shown(shape: str, table: Table) -> str:
    outer, inner = unwrapped(shape)
    if outer:
        return f"{'list of' if outer == 'list' else 'perhaps'} {shown(inner, table)}"
    return " or ".join(f"[{name}](#record-{name})" if name in table.records else name for name in shape.split("|"))


def section(question: Question, table: Table, command: str) -> str:
    usage = subprocess.run([command, question.name, "--help"], capture_output=True, text=True, check=True).stdout
    example = usage.strip().splitlines()[-1].strip()
    output = subprocess.run(
        [command, *shlex.split(example)[1:]], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=True
    ).stdout
    in_gp = ", ".join(f"`{view.name}`" for view in gp.views(table) if view.question is question)
    names = f"In C it is `{c.entry_points(c.everything(table)[1])[question.name]}`, "
    names += f"in C++ `{cpp.name_of(question)}`, in GAP `{gap.name_of(question)}`, "
    names += f"and in Python, Sage and Julia `{question.function}`."
    return f"""### {question.name}

{question.help}

{rows("argument", [own for own in question.arguments if own.name not in COMMON], table)}
The answer is {shown(question.shape, table)}{f", in the batch field `{question.label}`" * bool(question.label)}.
{names}{f" GP has {in_gp}." * bool(in_gp)}

```console
$ {example}
{output}```
"""


def files(table: Table, command: str) -> dict[str, str]:
    parts = [f"<!-- {NOTICE} -->\n# Reference\n\n{INTRODUCTION}\n## Questions\n"]
    parts += [section(question, table, command) for question in table.questions.values()]
    parts.append("## Answers\n")
    parts += [
        f"### Record {name}\n\n{record.help}\n\n{rows('field', record.fields, table)}"
        for name, record in table.records.items()
    ]
    return {"docs/reference.md": "\n".join(parts)}
