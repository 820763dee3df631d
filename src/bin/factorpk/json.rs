//! Answers as JSON.

use crate::question::{Answer, FEW, Listed};
use factorpk::{BigUint, Context, Error, Factorization, Lifts, Poly, Result, Roots, Set};
use serde_json::value::RawValue;

/// The most families, or classes of a composite modulus, that one answer lists.
const DESCRIBED: usize = 1000;

pub enum Value {
    Flag(bool),
    Number(usize),
    Text(String),
    List(Vec<Value>),
    Object(Object),
    Raw(Box<RawValue>),
}

/// Fields in the order in which they were added.
#[derive(Default)]
pub struct Object(Vec<(&'static str, Value)>);

impl Value {
    fn write(&self, out: &mut String) {
        // Digits are most of what is written, and testing them all at once is much faster than escaping.
        let is_plain =
            |text: &str| text.bytes().fold(true, |all, c| all & (c >= b' ') & (c != b'"') & (c != b'\\'));
        match self {
            Self::Flag(flag) => out.push_str(if *flag { "true" } else { "false" }),
            Self::Number(n) => out.push_str(itoa::Buffer::new().format(*n)),
            Self::Text(text) if is_plain(text) => out.extend(["\"", text, "\""]),
            Self::Text(text) => out.push_str(&serde_json::Value::from(text.as_str()).to_string()),
            Self::Raw(raw) => out.push_str(raw.get()),
            Self::List(items) => {
                out.push('[');
                for (i, item) in items.iter().enumerate() {
                    out.push_str(if i > 0 { "," } else { "" });
                    item.write(out);
                }
                out.push(']');
            }
            Self::Object(Object(fields)) => {
                out.push('{');
                for (i, (name, value)) in fields.iter().enumerate() {
                    out.extend([if i > 0 { ",\"" } else { "\"" }, name, "\":"]);
                    value.write(out);
                }
                out.push('}');
            }
        }
    }
}

impl Object {
    fn with(mut self, name: &'static str, value: Value) -> Self {
        self.0.push((name, value));
        self
    }

    fn with_some(self, name: &'static str, value: Option<Value>) -> Self {
        if let Some(value) = value { self.with(name, value) } else { self }
    }

    pub fn with_id(mut self, id: Option<&RawValue>) -> Self {
        self.0.splice(0..0, id.map(|id| ("id", Value::Raw(id.to_owned()))));
        self
    }

    pub fn finish(self) -> String {
        let mut out = String::with_capacity(1000);
        Value::Object(self).write(&mut out);
        out
    }
}

fn field(name: &'static str, value: Value) -> Object {
    Object::default().with(name, value)
}

fn text(value: impl ToString) -> Value {
    Value::Text(value.to_string())
}

fn integer(n: &BigUint) -> Value {
    Value::Text(factorpk::decimal(n))
}

fn list<T>(items: impl IntoIterator<Item = T>, value: impl Fn(T) -> Value) -> Value {
    Value::List(items.into_iter().map(value).collect())
}

pub fn failure(error: &Error) -> Object {
    field("error", Value::Object(field("code", text(error.kind().code())).with("message", text(error))))
}

pub fn answer(ctx: &Context, answer: &Answer) -> Result<Object> {
    let poly = |f: &Poly| text(f);
    Ok(match answer {
        Answer::Factor(factorization, _) => factors(Object::default(), factorization),
        Answer::Irreducible(is_irreducible) => field("irreducible", Value::Flag(*is_irreducible)),
        Answer::Explained(explanation) => field("irreducible", Value::Flag(explanation.is_irreducible()))
            .with_some("factor", explanation.factor().map(poly))
            .with("explanation", text(explanation)),
        Answer::Multiplicity(multiplicity) => field("multiplicity", Value::Number(*multiplicity)),
        Answer::Lifts(listed) => members(families(ctx, &listed.set)?, listed, poly),
        Answer::Roots(listed) => {
            // A simple root is both a class and a member, and writing it can take as long as finding it.
            let known: Vec<_> = listed.items.iter().take(FEW).map(|r| (r, r.to_string())).collect();
            let root = |r: &Poly| {
                known
                    .iter()
                    .find(|(other, _)| *other == r)
                    .map_or_else(|| text(r), |(_, digits)| text(digits))
            };
            members(classes(ctx, Object::default(), &listed.set, &root)?, listed, root)
        }
        Answer::Divisors(listed) => members(
            field("count", integer(listed.set.count()))
                .with("by_degree", list(listed.set.by_degree(), integer)),
            listed,
            poly,
        ),
        Answer::Factorizations(listed) => {
            let one =
                |factorization: &Factorization| Value::Object(factors(Object::default(), factorization));
            let object = field("count", integer(listed.set.count()))
                .with("lengths", list(listed.set.lengths().iter().copied(), Value::Number))
                .with("shortest", one(&listed.set.shortest()))
                .with("longest", one(&listed.set.longest()));
            members(object, listed, one)
        }
    })
}

fn members<S: Set>(object: Object, listed: &Listed<S>, value: impl Fn(&S::Member) -> Value) -> Object {
    let has_items = listed.has_limit || *listed.set.count() == listed.items.len().into();
    object
        .with_some("items", has_items.then(|| list(&listed.items, &value)))
        .with_some("samples", listed.samples.as_ref().map(|samples| list(samples, &value)))
        .with_some("nth", listed.nth.as_ref().map(&value))
        .with_some("contains", listed.contains.map(Value::Flag))
}

fn factors(object: Object, factorization: &Factorization) -> Object {
    let power = |(g, m): &(Poly, usize)| {
        Value::Object(field("poly", text(g)).with("multiplicity", Value::Number(*m)))
    };
    let component =
        |part: &Factorization| Value::Object(factors(field("modulus", text(part.unit().ring())), part));
    let components = factorization.components();
    object
        .with("unit", text(factorization.unit()))
        .with("factors", list(factorization.factors(), power))
        .with_some("components", (!components.is_empty()).then(|| list(components, component)))
        .with_some("monic", factorization.monic().map(|monic| list(monic.factors(), power)))
}

fn families(ctx: &Context, lifts: &Lifts) -> Result<Object> {
    let family = |i| {
        let family = lifts.family(ctx, i)?;
        let object = field("modulus", text(family.block().ring())).with("block", text(family.block()));
        Ok(Value::Object(
            object.with("size", text(family.size())).with("description", text(family.description())),
        ))
    };
    let families = (0..lifts.family_count().min(DESCRIBED)).map(family).collect::<Result<_>>()?;
    let object =
        field("count", integer(lifts.count())).with("family_count", Value::Number(lifts.family_count()));
    Ok(object.with("families", Value::List(families)))
}

fn classes(ctx: &Context, object: Object, roots: &Roots, root: &dyn Fn(&Poly) -> Value) -> Result<Object> {
    let is_composite = !roots.components().is_empty();
    let class = |i| {
        roots.class(ctx, i).map(|class| {
            Value::Object(
                field("residue", root(class.residue())).with("modulus", Value::Text(class.modulus())),
            )
        })
    };
    let count =
        usize::try_from(roots.class_count()).ok().filter(|&count| !is_composite || count <= DESCRIBED);
    let listed = count.map(|count| (0..count).map(class).collect::<Result<_>>()).transpose()?;
    let component = |part: &Roots| {
        classes(ctx, field("modulus", text(part.poly().ring())), part, root).map(Value::Object)
    };
    let components = roots.components().iter().map(component).collect::<Result<_>>()?;
    Ok(object
        .with("count", integer(roots.count()))
        .with_some("classes", listed.map(Value::List))
        .with_some("components", is_composite.then_some(Value::List(components))))
}
