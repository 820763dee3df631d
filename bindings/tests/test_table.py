"""The table of requests, through the command, C, C++, Python, Sage and GP."""

import inspect
import json
import re
import subprocess
import sys

import factorpk
import factorpk.sage
import in_sage
import pytest
from conftest import ROOT, run
from generator import gp as in_gp
from generator import python as in_python
from generator.cpp import name_of
from requests_table import place, rows_of, steps


@pytest.fixture(scope="module")
def rows(table):
    return rows_of(table)


def test_the_generated_files_are_current(prefix):
    run(sys.executable, "-B", "-m", "generator", prefix / "bin/factorpk", "--check", cwd=ROOT / "bindings")
    generated = ["include/factorpk.h", "src/ffi/typed.rs", "bindings/cpp/factorpk.hpp", "bindings/gp/functions.c"]
    assert all("generated" in "".join((ROOT / name).read_text().splitlines()[:3]) for name in generated)


def is_positional(question, name):
    return name == "poly" or name == "m" and question.inputs[0].name == "m"


def test_the_command_and_batch(rows, table, prefix):
    for question, path, text, given in rows:
        flags = [
            word
            for name, value in given.items()
            for word in [f"--{name.replace('_', '-')}"] * (not is_positional(question, name))
            + [value] * (value != "true")
        ]
        answer = json.loads(run(prefix / "bin/factorpk", question.name, *flags, "--json"))
        assert answer == json.loads(
            run(prefix / "bin/factorpk", "batch", input=json.dumps({"op": question.name} | given))
        )
        if not path and not question.label:
            assert run(prefix / "bin/factorpk", question.name, *flags).splitlines()[0] == text
            continue
        for step in [question.label] * bool(question.label) + path:
            answer = answer[
                int(step) if step.isdigit() else {"text": "explanation", "principal": "gcd"}.get(step, step)
            ]
        assert str(answer).replace("True", "true").replace("False", "false") == text


C = """#include <factorpk.h>
#include <stdio.h>
#include <stdlib.h>
static void show(const char *question, size_t len, const char **names, const char **texts, const char **path) {
    const void *values[8];
    void *answer, *part;
    for (size_t i = 0; i < len; i++) if (fpk_string_new(NULL, texts[i], (fpk_string **)&values[i])) exit(1);
    if (fpk_ask(NULL, question, names, values, len, &answer)) exit(2);
    for (; *path; path++, fpk_free(answer), answer = part)
        if (**path <= '9' ? fpk_item(NULL, answer, atoi(*path), &part) : fpk_field(NULL, answer, *path, &part)) exit(3);
    puts(fpk_str(answer)), fpk_free(answer);
    while (len) fpk_free((void *)values[--len]);
}
"""


def test_c(rows, compile_and_run, tmp_path):
    def array(texts):
        return f"(const char *[]){{{''.join(json.dumps(text) + ', ' for text in texts)}NULL}}"

    def call(question, path, given):
        names, texts = zip(*((name, entry) for name, text in given.items() for entry in text.split(";")))
        return f'show("{question.name}", {len(names)}, {array(names)}, {array(texts)}, {array(path)});'

    calls = [call(question, path, given) for question, path, _, given in rows]
    (source := tmp_path / "table.c").write_text(f"{C}int main(void) {{ {' '.join(calls)} }}\n")
    assert compile_and_run(source) == "".join(text + "\n" for _, _, text, _ in rows)


def test_cpp(rows, table, compile_and_run, tmp_path):
    def line(question, path, given):
        def argument(own):
            text = given[own.name]
            if own.kind.startswith("Polys"):
                return "std::vector{" + ", ".join(f'Poly(ring, "{entry}")' for entry in text.split(";")) + "}"
            others = {"Number": text, "Integer": text, "Flag": text, "Integers": f"std::vector<Int>{{{text}}}"}
            others |= dict.fromkeys(["Exact", "Local"], f'RationalPoly("{text}")')
            return others.get(own.kind, f'Poly(ring, "{text}")')

        arguments = [argument(own) for own in question.inputs if own.name in given]
        arguments = ["ring", *arguments] if question.name == "slots" else arguments + ["ring"] * question.needs_ring
        value = f"{name_of(question)}({', '.join(arguments)})"
        for step, record in steps(question, path, table):
            value += (
                f".at({step})"
                if not record
                else [".first", ".second"][place(step, record)]
                if record.tuple
                else f".{step}()"
            )
        value = value.replace(".hypercube()", ".hypercube().value()")
        value += ".value()" * (path[-1:] in (["factor"], ["index_valuation"]))
        value += ".first" * (path == ["formula"])
        return f'{{ Ring ring("{given["modulus"]}"); std::cout << std::boolalpha << {value} << "\\n"; }}'

    lines = "\n".join(line(question, path, given) for question, path, _, given in rows)
    program = f"#include <factorpk.hpp>\n#include <iostream>\nusing namespace factorpk;\nint main() {{\n{lines}\n}}\n"
    (source := tmp_path / "table.cpp").write_text(program)
    assert compile_and_run(source) == "".join(text + "\n" for _, _, text, _ in rows)


def walk(answer, question, path, table):
    for step, record in steps(question, path, table):
        if not record or in_python.is_a_tuple(record):
            answer = answer[place(step, record) if record else int(step)]
        elif in_python.has_class(record):
            answer = getattr(answer, step)
    return answer


def arguments_of(question, given, poly):
    def convert(kind, text):
        if kind.startswith("Polys") or kind == "Integers":
            return [(int if kind == "Integers" else poly)(entry) for entry in text.split(";")]
        return {"Number": int, "Integer": int, "Modulus": str, "Flag": json.loads}.get(kind, poly)(text)

    return {own.name: convert(own.kind, given[own.name]) for own in question.arguments if own.name in given}


def test_python(rows, table):
    for question, path, text, given in rows:
        found = walk(getattr(factorpk, question.function)(**arguments_of(question, given, str)), question, path, table)
        found = factorpk.Poly(found) if isinstance(found, factorpk.Element) else found
        assert str(found) == text.replace("true", "True").replace("false", "False"), given


def test_sage(rows, table):
    """Some answers are Sage's own kinds, which the examples of their docstrings check."""
    integers = in_sage.namespace()["ZZ"]
    for question, path, text, given in (row for row in rows if row[0].name not in in_python.IN_SAGE):
        ring = factorpk.Ring(given["modulus"])
        polys = integers["x"] if ring.rank == 1 else integers[ring.relation.variable]["x"]
        arguments = arguments_of(question, given, lambda text, polys=polys: polys(text.strip()))
        found = walk(getattr(factorpk.sage, question.function)(**arguments), question, path, table)
        assert str(found).replace("True", "true").replace("False", "false") == text, given


def test_gp(rows, table, gp):
    lines = []
    for question, path, text, given in rows:
        views = [
            view for view in in_gp.views(table) if view.question.name == question.name or view.step == question.name
        ]
        views += [
            view
            for view in in_gp.views(table)
            if view.name == f"fpk{question.name}count"
            and path == ["count"]
            and not any(v.path == "count" for v in views)
        ]
        lists = [
            own.name for own in question.inputs if own.kind.startswith(("Polys", "Integers")) and own.name in given
        ]
        given = (
            given
            | {name: f"[{given[name].replace(';', ',')}]" for name in lists}
            | {"modulus": f'"{given["modulus"]}"'}
        )
        given |= {"self_dual": "1"} if "self_dual" in given else {}
        given |= {"binomial": "[{a}, {exponent}, {b}]".format(**given)} if "a" in given else {}
        given |= {"poly": given["factors"]} if "factors" in given else {}
        given["prime"], given["digits"] = map(str, [*str(factorpk.Ring(given["modulus"][1:-1])).split("^"), 1][:2])
        # The view that gives the first field of the path, or else the whole answer.
        by_field = [
            view
            for view in views
            if path
            and path[0] in (view.path or "count" * view.name.endswith("count")).split(",")
            and view.step != "quotient"
        ]
        view = (by_field or [view for view in views if view.step in ("value", "basis", question.name)])[0]
        value = f"{view.name}({', '.join(given.get(name, '') for name in view.names)})"
        for step, record in list(steps(question, path, table))[
            bool(by_field) or view.step in ("basis", "padic_roots") :
        ]:
            value += f"[{1 + (place(step, record) if record else int(step))}]" * (
                view.step not in ("basis", "padic_roots") or not record
            )
        value = (
            value.replace(")", f")[{view.path.split(',').index(path[0]) + 1}]", 1)
            if by_field and "," in view.path
            else value
        )
        # GP has an ideal as its generators.
        value = re.sub(r"\)\[1\]", ")", value) if question.name.startswith("ideal_") else value
        if question.name in ("factor", "integral_basis", "explain"):
            value = {
                "factor": f"factorback({value})",
                "integral_basis": f"numerator({value}, 1)",
                "explain": f'strsplit({view.name}({given["poly"]}, {given["modulus"]}), "Factor: ")[2]',
            }[question.name]
        expected = {"true": "1", "false": "0"}.get(text, text)
        lines.append(
            f'v = {value}; print(if(type(v) == "t_STR", v == {json.dumps(text)}, v == eval({json.dumps(expected)})))'
        )
    assert gp("\n".join(lines)).split() == ["1"] * len(rows)


def test_an_argument_has_one_name_and_old_ones_still_work(table, prefix):
    for question in table.questions.values():
        for module in (factorpk, factorpk.sage):
            names = set(inspect.signature(getattr(module, question.function)).parameters)
            assert names == {own.name for own in question.inputs} | {"modulus", "budget", "threads", "memory_limit"}
    command = prefix / "bin/factorpk"
    assert run(command, "lifts", "x^2", "--of", "x", "--mod", "9") == run(
        command, "lifts", "x^2", "--factor", "x", "--modulus", "9"
    )
    assert not re.search(r"--(of|at)\b", run(command, "lifts", "--help") + run(command, "evaluate", "--help"))
    with pytest.raises(TypeError, match="another name"):
        factorpk.factor(f="x", poly="x", modulus=4)


def test_an_option_that_is_ignored_gives_a_warning(prefix):
    command = prefix / "bin/factorpk"
    for extra in ({"root": 1}, {"basis": True}, {"seed": 1}):
        answer = run(command, "batch", input=json.dumps({"op": "factor", "poly": "x", "modulus": 4, "note": 1} | extra))
        assert json.loads(answer)["warnings"] == [f'"{next(iter(extra))}" has no effect on factor']
    done = subprocess.run([command, "divisors", "x", "--mod", "4", "--count-only", "--nth", "1"], capture_output=True)
    assert done.stdout == b"2\n" and b'"nth" has no effect' in done.stderr
