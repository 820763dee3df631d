"""One table of requests and answers, for every front end.

Its rows are the example of each question and `table.jsonl`. A row has a path into the answer, and the text there.
"""

import json

from conftest import ROOT
from generator.table import unwrapped


def rows_of(table):
    stored = map(json.loads, (ROOT / "bindings/tests/table.jsonl").read_text().splitlines())
    found = [(table.questions[row.pop("op")], row.pop("path"), row.pop("text"), row) for row in stored]
    return found + [
        (q, q.example["path"], q.example["text"], dict(q.example["arguments"])) for q in table.questions.values()
    ]


def steps(question, path, table):
    """Each step with the record that it is a field of, or None for an index."""
    shape = question.result
    for step in path:
        record = table.records.get(shape)
        yield step, record
        shape = next(field.shape for field in record.shown if field.name == step) if record else unwrapped(shape)[1]
        shape = unwrapped(shape)[1] if shape.startswith("optional") else shape


def place(step, record):
    return [field.name for field in record.shown].index(step)
