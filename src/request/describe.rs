//! The table of questions as JSON, from which the bindings and the reference are made.

use serde_json::{Value, json};

use super::answer::{Record, RecordField};
use super::records::RECORDS;
use super::{Field, QUESTIONS, Question};

pub fn describe() -> String {
    let argument = |field: &Field| {
        let (kind, audience) = (format!("{:?}", field.kind), format!("{:?}", field.audience));
        json!({"name": field.name, "kind": kind, "required": field.is_required, "keyword": field.is_keyword, "audience": audience, "noun": field.noun, "help": field.help})
    };
    let question = |question: &Question| {
        let example = &question.example;
        json!({
            "name": question.name,
            "help": question.help.trim(),
            "arguments": Value::from_iter(question.fields().map(argument)),
            "shape": (question.shape)(),
            "label": question.label,
            "padic_twin": question.padic_twin,
            "example": {"arguments": example.arguments, "path": example.path, "text": example.text},
        })
    };
    let field = |field: &RecordField| {
        let audience = format!("{:?}", field.audience);
        json!({"name": field.name, "shape": (field.shape)(), "audience": audience, "help": field.help.trim()})
    };
    let record = |record: &&Record| {
        json!({
            "name": record.name,
            "help": record.help.trim(),
            "tuple": record.is_tuple,
            "member": record.member.first().map(|shape| shape()),
            "fields": Value::from_iter(record.fields.iter().map(field)),
        })
    };
    let (questions, records) = (QUESTIONS.iter().map(question), RECORDS.iter().map(record));
    json!({"questions": Value::from_iter(questions), "records": Value::from_iter(records)}).to_string()
}
