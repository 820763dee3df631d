"""Sage's syntax and global names, under passagemath or a full SageMath."""

import doctest
import importlib
import re


def namespace():
    try:
        modules = [importlib.import_module("sage.all")]
    except ImportError:
        modules = [
            importlib.import_module(f"sage.all__sagemath_{part}")
            for part in ("repl", "modules", "pari", "ntl", "flint")
        ]
    return {name: value for module in modules for name, value in vars(module).items() if not name.startswith("__")}


def execute(source):
    names = namespace()
    from sage.repl.preparse import preparse_file

    exec(preparse_file(source), names)
    return names


def check_examples(text):
    """Runs the `sage:` examples of a text, and returns how many there were."""
    names = namespace()
    from sage.repl.preparse import preparse

    text = re.sub(r"(?m)^( *)sage: (.*)", lambda line: f"{line[1]}>>> {preparse(line[2])}", text)
    result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, names, "examples", None, 0))
    assert result.failed == 0
    return result.attempted
