//! One line of JSON in, one line out.

use crate::arguments::Settings;
use crate::question::{self, Coefficients, Op, Question};
use crate::{input, json};
use factorpk::{Context, Error, ErrorKind, Result, Ring, limits};
use serde_json::value::RawValue;
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};

pub fn run(settings: &Settings) -> io::Result<()> {
    let mut lines = input::Lines::new(io::stdin().lock())?;
    let (mut out, mut session) =
        (io::BufWriter::with_capacity(1 << 16, io::stdout().lock()), Session::new(settings));
    while let Some(line) = lines.next_line()? {
        if let Some(answer) =
            line.map_or_else(|error| Some(json::failure(&error).finish()), |line| session.answer(line))
        {
            writeln!(out, "{answer}")?;
        }
        out.flush()?;
    }
    Ok(())
}

pub struct Session<'a> {
    settings: &'a Settings,
    ctx: Context,
    /// The last modulus, since most batches keep to one.
    ring: Option<(String, Ring)>,
}

/// Values are kept as written, so that no digit of a number is lost.
struct Request<'a>(BTreeMap<Cow<'a, str>, &'a RawValue>);

fn bad_request(message: String) -> Error {
    Error::new(ErrorKind::Request, message)
}

impl<'a> Session<'a> {
    pub fn new(settings: &'a Settings) -> Self {
        Self { settings, ctx: settings.context(), ring: None }
    }

    /// `None` for a blank line.
    pub fn answer(&mut self, line: &str) -> Option<String> {
        let line = line.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        if line.is_empty() {
            return None;
        }
        let request = match serde_json::from_str(line) {
            Ok(fields) => Request(fields),
            Err(error) => {
                return Some(
                    json::failure(&bad_request(format!("the line is not one JSON object: {error}"))).finish(),
                );
            }
        };
        let outcome = catch_unwind(AssertUnwindSafe(|| self.respond(&request))).unwrap_or_else(|_| {
            Err(Error::new(ErrorKind::Internal, "a defect in factorpk stopped this request"))
        });
        Some(
            outcome
                .unwrap_or_else(|error| json::failure(&error))
                .with_id(request.0.get("id").copied())
                .finish(),
        )
    }

    fn respond(&mut self, request: &Request) -> Result<json::Object> {
        let op = match request.text("op")?.as_str() {
            "factor" => Op::Factor,
            "irreducible" => {
                Op::Irreducible { explain: request.optional("explain", "true or false")?.unwrap_or(false) }
            }
            "lifts" => Op::Lifts(request.coefficients("factor")?),
            "divisors" => Op::Divisors,
            "roots" => Op::Roots,
            "multiplicity" => Op::Multiplicity(request.coefficients("root")?),
            "factorizations" => Op::Factorizations,
            _ => {
                let ops = "factor, irreducible, lifts, divisors, roots, multiplicity or factorizations";
                return Err(bad_request(format!("unknown \"op\"; it must be {ops}")));
            }
        };
        let size =
            |name| Ok::<_, Error>(request.natural(name)?.map(|n| usize::try_from(n).unwrap_or(usize::MAX)));
        let question = Question {
            op,
            poly: request.coefficients("poly")?,
            limit: size("limit")?,
            sample: size("sample")?,
            nth: request.get("nth").map(|_| request.text("nth")).transpose()?,
            contains: request.get("contains").map(|_| request.coefficients("contains")).transpose()?,
        };
        let modulus = request.text("modulus")?;
        self.ctx.set_seed(request.natural("seed")?.unwrap_or(self.settings.seed));
        let budget = request.natural("budget")?;
        self.ctx.set_budget(budget.unwrap_or(self.settings.budget));
        // A ring is reused only under one budget, so that no answer depends on the lines before it.
        let ring = match &self.ring {
            Some((text, ring)) if *text == modulus && budget.is_none() => ring.clone(),
            _ => Ring::parse(&self.ctx, &modulus).map_err(|error| question::within("the modulus", error))?,
        };
        self.ring = budget.is_none().then(|| (modulus, ring.clone()));
        json::answer(&self.ctx, &question.answer(&self.ctx, &ring)?)
    }
}

/// The content of a string, or a number as it was written.
fn scalar(value: &RawValue) -> Option<String> {
    match value.get().as_bytes()[0] {
        // In 1e+30 the e must not be read as a variable. Without the sign, the parser refuses it as inexact.
        b'-' | b'0'..=b'9' if value.get().contains(['e', 'E']) => Some(value.get().replace(['+', '-'], "")),
        b'-' | b'0'..=b'9' => Some(value.get().to_owned()),
        b'"' if memchr::memchr(b'\\', value.get().as_bytes()).is_none() => {
            Some(value.get()[1..value.get().len() - 1].to_owned())
        }
        _ => serde_json::from_str(value.get()).ok(),
    }
}

impl Request<'_> {
    fn get(&self, name: &str) -> Option<&RawValue> {
        self.0.get(name).copied().filter(|value| value.get() != "null")
    }

    fn required(&self, name: &str) -> Result<&RawValue> {
        self.get(name).ok_or_else(|| bad_request(format!("the field \"{name}\" is missing")))
    }

    fn optional<T: serde::de::DeserializeOwned>(&self, name: &str, kind: &str) -> Result<Option<T>> {
        let value = self.get(name).map(|value| serde_json::from_str(value.get()));
        value.transpose().map_err(|_| bad_request(format!("\"{name}\" must be {kind}")))
    }

    fn text(&self, name: &str) -> Result<String> {
        scalar(self.required(name)?)
            .ok_or_else(|| bad_request(format!("\"{name}\" must be text or a number")))
    }

    /// A number, or its decimal string. One past 64 bits counts as the greatest.
    fn natural(&self, name: &str) -> Result<Option<u64>> {
        let read = |value| {
            let digits = scalar(value).filter(|text| question::is_decimal(text));
            digits.map(|digits| digits.parse().unwrap_or(u64::MAX))
        };
        self.get(name)
            .map(|value| {
                read(value)
                    .ok_or_else(|| bad_request(format!("\"{name}\" must be a whole number, 0 or more")))
            })
            .transpose()
    }

    fn coefficients(&self, name: &str) -> Result<Coefficients> {
        let value = self.required(name)?;
        let wrong_type = || bad_request(format!("\"{name}\" must be text, or a list of numbers or texts"));
        if !value.get().starts_with('[') {
            return scalar(value).map(Coefficients::Text).ok_or_else(wrong_type);
        }
        if value.get().bytes().filter(|&b| b == b',').nth(limits::DEGREE).is_some() {
            return Err(Error::new(
                ErrorKind::TooLarge,
                format!("the degree is above the limit of {}", limits::DEGREE),
            ));
        }
        let entries: Vec<&RawValue> = serde_json::from_str(value.get()).map_err(|_| wrong_type())?;
        entries.into_iter().map(scalar).collect::<Option<_>>().map(Coefficients::List).ok_or_else(wrong_type)
    }
}
