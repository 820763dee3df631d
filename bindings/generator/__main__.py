"""Makes the bindings and the reference from the table of questions.

    python -m generator COMMAND [--check]

COMMAND is the built `factorpk`. With --check nothing is written, and a stale file is an error.
"""

import sys

from . import c, cpp, gap, gp, julia, python, reference
from .table import ROOT, Table

command, *options = sys.argv[1:]
table = Table.of(command)
files = c.files(table) | cpp.files(table) | gp.files(table) | python.files(table) | reference.files(table, command)
files |= julia.files(table) | gap.files(table)
stale = [name for name, text in files.items() if not (ROOT / name).exists() or (ROOT / name).read_text() != text]
if stale and options == ["--check"]:
    sys.exit(f"These are stale, so run `make generate`: {', '.join(stale)}")
for name in stale:
    (ROOT / name).write_text(files[name])
