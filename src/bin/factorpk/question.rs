//! A question and its answer, whichever way they are written.

use factorpk::{
    BigUint, Context, Divisors, Error, ErrorKind, Explanation, Factorization, Factorizations, Lifts, Poly,
    Result, Ring, Roots, Set, limits,
};

/// The most members that are listed when no limit is given.
pub const FEW: usize = 20;

pub enum Coefficients {
    Text(String),
    /// Each entry is the text of one coefficient.
    List(Vec<String>),
}

pub enum Op {
    Factor,
    Irreducible { explain: bool },
    Lifts(Coefficients),
    Divisors,
    Roots,
    Multiplicity(Coefficients),
    Factorizations,
}

pub struct Question {
    pub op: Op,
    pub poly: Coefficients,
    pub limit: Option<usize>,
    pub sample: Option<usize>,
    /// The number of one member, in decimal.
    pub nth: Option<String>,
    pub contains: Option<Coefficients>,
}

/// A set, with the members that were asked for.
pub struct Listed<S: Set> {
    pub set: S,
    pub items: Vec<S::Member>,
    pub has_limit: bool,
    pub samples: Option<Vec<S::Member>>,
    pub nth: Option<S::Member>,
    pub contains: Option<bool>,
}

pub enum Answer {
    Factor(Factorization, bool),
    Irreducible(bool),
    Explained(Explanation),
    Lifts(Listed<Lifts>),
    Divisors(Listed<Divisors>),
    Roots(Listed<Roots>),
    Multiplicity(usize),
    Factorizations(Listed<Factorizations>),
}

/// Says which input a parse error is in.
pub fn within(input: &str, error: Error) -> Error {
    if error.kind() == ErrorKind::Parse {
        Error::new(error.kind(), format!("in {input}: {error}"))
    } else {
        error
    }
}

pub fn is_decimal(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit())
}

fn nth<S: Set>(ctx: &Context, set: &S, number: &str) -> Result<S::Member> {
    if !is_decimal(number) {
        return Err(Error::new(ErrorKind::Request, "nth must be a whole number, 0 or more, in decimal"));
    }
    // With more digits than the count has, it is out of range whatever the rest are.
    let digits = number.trim_start_matches('0');
    let digits = &digits[..digits.len().min(set.count().bits() as usize / 3 + 2)];
    set.nth(ctx, digits.parse().unwrap_or(BigUint::ZERO))
}

impl Op {
    pub fn map_text(self, resolve: impl Fn(&str) -> Result<String>) -> Result<Self> {
        Ok(match self {
            Self::Lifts(Coefficients::Text(text)) => Self::Lifts(Coefficients::Text(resolve(&text)?)),
            Self::Multiplicity(Coefficients::Text(text)) => {
                Self::Multiplicity(Coefficients::Text(resolve(&text)?))
            }
            other => other,
        })
    }
}

impl Coefficients {
    fn read(&self, ctx: &Context, ring: &Ring, input: &str) -> Result<Poly> {
        let entries = match self {
            Self::Text(text) => return Poly::parse(ctx, ring, text).map_err(|error| within(input, error)),
            Self::List(entries) => entries,
        };
        // Plain integers are joined into one text. Any other entry is read alone, so that it stays one coefficient.
        let mut text = String::from("[");
        for (i, entry) in entries.iter().enumerate() {
            text += if i > 0 { "," } else { "" };
            if is_decimal(entry.strip_prefix('-').unwrap_or(entry)) {
                text += entry;
                continue;
            }
            let c = Poly::parse(ctx, ring, entry)
                .map_err(|error| within(&format!("entry {i} of {input}"), error))?;
            if c.degree() > Some(0) {
                return Err(Error::new(ErrorKind::Parse, format!("entry {i} of {input} is not a constant")));
            }
            text += &c.to_string();
            if text.len() > limits::TEXT_BYTES {
                break;
            }
        }
        Poly::parse(ctx, ring, &(text + "]"))
    }
}

impl Question {
    pub fn answer(&self, ctx: &Context, ring: &Ring) -> Result<Answer> {
        let f = self.poly.read(ctx, ring, "the polynomial")?;
        Ok(match &self.op {
            Op::Factor => Answer::Factor(f.factor(ctx)?, f.is_monic()),
            Op::Irreducible { explain: false } => Answer::Irreducible(f.is_irreducible(ctx)?),
            Op::Irreducible { explain: true } => Answer::Explained(f.explain(ctx)?),
            Op::Lifts(g) => Answer::Lifts(self.list_and_test(
                ctx,
                &f,
                f.lifts(ctx, &g.read(ctx, ring, "the factor")?)?,
            )?),
            Op::Divisors => Answer::Divisors(self.list_and_test(ctx, &f, f.divisors(ctx)?)?),
            Op::Roots => Answer::Roots(self.list_and_test(ctx, &f, f.roots(ctx)?)?),
            Op::Multiplicity(r) => {
                Answer::Multiplicity(f.root_multiplicity(ctx, &r.read(ctx, ring, "the root")?)?)
            }
            Op::Factorizations if self.contains.is_some() => {
                return Err(Error::new(ErrorKind::Request, "contains is for lifts, divisors and roots"));
            }
            Op::Factorizations => Answer::Factorizations(self.list(ctx, &f, f.factorizations(ctx)?)?),
        })
    }

    fn list_and_test<S: Set<Member = Poly>>(&self, ctx: &Context, f: &Poly, set: S) -> Result<Listed<S>> {
        let test = |h: &Coefficients| set.contains(ctx, &h.read(ctx, f.ring(), "the member")?);
        let contains = self.contains.as_ref().map(test).transpose()?;
        Ok(Listed { contains, ..self.list(ctx, f, set)? })
    }

    fn list<S: Set>(&self, ctx: &Context, f: &Poly, set: S) -> Result<Listed<S>> {
        let is_few = *set.count() <= FEW.into();
        let items = match set.list(ctx, self.limit.unwrap_or(if is_few { FEW } else { 0 })) {
            Err(error) if error.kind() == ErrorKind::TooLarge && self.limit.is_none() => Vec::new(),
            items => items?,
        };
        let coefficients = if let Op::Roots = self.op { 1 } else { f.degree().unwrap_or(0) + 1 };
        let words = coefficients * f.ring().rank() * f.ring().characteristic().iter_u64_digits().len();
        let most = limits::LISTED_MEMBERS.min(limits::ANSWER_WORDS / words);
        let samples = match self.sample {
            Some(count) if count > most => {
                return Err(Error::new(
                    ErrorKind::TooLarge,
                    format!("{count} samples of this size are above the limit of {most}"),
                ));
            }
            Some(_) if set.count().bits() == 0 => Some(Vec::new()),
            count => count.map(|count| (0..count).map(|_| set.sample(ctx)).collect()).transpose()?,
        };
        let nth = self.nth.as_ref().map(|number| nth(ctx, &set, number)).transpose()?;
        Ok(Listed { set, items, has_limit: self.limit.is_some(), samples, nth, contains: None })
    }
}
