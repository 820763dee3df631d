"""The GP functions, and the script that installs them. `bindings/gp/views.txt` has the notation."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass

from .table import NOTICE, Question, Table, entries

KINDS = {"Poly(Element)": "ELEMENT", "Residue": "RESIDUE", "Exact": "EXACT", "Number": "INTEGER", "Integer": "INTEGER"}
KINDS |= {"Local": "EXACT", "Flag": "INTEGER", "Integers": "INTEGERS"}
SETTINGS = {
    "budget": "sets or shows the steps that a search may take. A step is about a microsecond.",
    "memorylimit": "sets or shows the most memory that one call may hold outside PARI's stack. 0 means no limit.",
    "threads": "sets or shows the most threads that one call uses.",
}
OVERVIEW = (
    "Factors, lifts, divisors and roots of polynomials modulo an integer, a factorization matrix, [n, T, ...] for a "
    "ring with T(z) = 0, or the name of a ring as a string. "
    "The modulus may be left out when there are Mod coefficients. A set has "
    "variants that end in count, nth, random and contains. The functions are "
)


@dataclass
class View:
    """A GP function asks a question, and hands the answer to a step in `steps.c`."""

    name: str
    parameters: list[str]
    question: Question
    step: str
    path: str
    help: str

    @property
    def names(self) -> list[str]:
        return [parameter.strip("{}") for parameter in self.parameters]

    def example(self) -> str | None:
        given = dict(self.question.example["arguments"]) | {"index": "1", "prime": "3", "digits": "4"}
        if "prime" in self.names and self.question.name != "padic_roots":
            given["prime"] = given["modulus"].replace("32", "2").replace("27", "3")
        given = {"member": "x", "system": '"x^2 = 1 mod 8, x = 2 mod 3"'} | given
        given.setdefault("residues", "1; 2")
        lists = {own.name for own in self.question.inputs if own.kind.startswith("Polys")} | {"residues"}
        given |= {name: f"[{given[name].replace(';', ',')}]" for name in lists & given.keys()}
        given["binomial"] = f"[{', '.join(given.get(name, '') for name in ('a', 'exponent', 'b'))}]"
        arguments = [
            given.get(name) for name, written in zip(self.names, self.parameters) if name in given or name == written
        ]
        return (
            None
            if None in arguments or self.step.startswith(("contains", "principal"))
            else f"{self.name}({', '.join(map(str, arguments))})"
        )

    def function(self) -> str:
        kinds = {
            own.name: KINDS.get(own.kind, "POLYS" if own.kind.startswith("Polys") else "POLY")
            for own in self.question.inputs
        }
        kinds |= {"binomial": "BINOMIAL", "system": "SYSTEM"} | ({"poly": "WHOLE"} if "factors" in kinds else {})
        arguments = "".join(f'{{"{name}", {kinds[name]}, {name}}}, ' for name in self.names if name in kinds)
        others = [name for name in self.names if name not in kinds]
        given = "".join(f", .{name if name in ('modulus', 'prime', 'digits') else 'extra'} = {name}" for name in others)
        return (
            f"GEN {self.name}({', '.join(f'GEN {name}' for name in self.names)}) {{\n"
            f'    return answer(&(View){{"{self.name}", "{self.question.name}", step_{self.step}, "{self.path}", '
            f"(Argument[]){{{arguments}{{0}}}}{given}}});\n}}\n"
        )


def usual(question: Question, table: Table, head: list[str]) -> Iterator[View]:
    """What a question has unless `views.txt` says otherwise."""
    name, record = "fpk" + question.function.replace("_", ""), table.records.get(question.result)

    def view(ending: str, step: str, path: str, words: str, *more: str) -> View:
        parameters = [
            *head,
            *(own for own in more if own != "{limit}"),
            "{modulus}",
            *(own for own in more if own == "{limit}"),
            *(f"{{{own.name}}}" for own in question.inputs if own.keyword),
        ]
        return View(name + ending, parameters, question, step, path, words)

    if not record or not record.member:
        fields = [field.name for field in record.shown] if record and record.name != "ideal" else []
        yield view("", "value", "", question.help + f" It gives [{', '.join(fields)}]." * (len(fields) > 1))
        return
    yield view("", "members", "", f"{question.help} It gives their vector, or the first limit of them.", "{limit}")
    yield view("count", "value", "count", f"The number of members of {name}, found without listing them.")
    yield view("random", "sample", "", f"A uniformly random member of {name}.")
    yield view("nth", "nth", "", f"The member of {name} with this index, from 1. The index may be a vector.", "index")
    yield view("contains", "contains", "", f"1 if this is a member of {name}, and 0 if not.", "member")
    for field in table.properties(record):
        yield view(field.name.replace("_", ""), "value", field.name, field.help)


def views(table: Table) -> list[View]:
    found: dict[str, View] = {}
    special, renamed = {}, set()
    for words, entry in entries("bindings/gp/views.txt", "/// "):
        parts = re.fullmatch(r"(\w+)\((.*)\) = (\w+)( alone)?: (\w+) ?(.*)", entry)
        assert parts, entry
        question = table.questions[parts[3]]
        special[parts[1]] = View(parts[1], parts[2].split(", "), question, parts[5], parts[6], words or question.help)
        renamed |= {question.name} if parts[4] else set()
    for question in table.questions.values():
        head = [own.name if own.required or own.name == "poly" else f"{{{own.name}}}" for own in question.positional]
        if question.name not in renamed:
            found |= {
                view.name: view
                for view in usual(question, table, ["binomial"] if question.name == "radicals" else head)
            }
    return list((found | special).values())


def files(table: Table) -> dict[str, str]:
    def installed(name: str, parameters: list[str], words: str) -> str:
        code = "".join("DG" if parameter[0] == "{" else "G" for parameter in parameters)
        words = json.dumps(f"{name}({','.join(parameters)}): {words}")
        return f'install({name}, "{code}", , shim);\naddhelp({name}, {words});\n'

    every = views(table)
    script = [
        installed(view.name, view.parameters, view.help + f" Example: {view.example()}" * bool(view.example()))
        for view in every
    ]
    script += [installed(f"fpk{name}", ["{value}"], words) for name, words in SETTINGS.items()]
    overview = json.dumps(OVERVIEW + ", ".join(sorted(view.name for view in every)) + ".")
    head = "\\\\ factorpk for PARI/GP. After read() of this file, ?factorpk says what it adds.\n"
    head += f'\\\\ {NOTICE}\n{{\nmy(shim = "@SHIM@");\n'
    return {
        "bindings/gp/functions.c": "\n".join(
            [f'/* {NOTICE} */\n#include "shim.h"\n', *(view.function() for view in every)]
        ),
        "bindings/gp/factorpk.gp.in": "\n".join([f"{head}addhelp(factorpk, {overview});\n", *script]) + "}\n",
    }
