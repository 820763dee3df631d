//! The local fields that users name, with the digits that they want.

use std::sync::Arc;

use num_bigint::BigUint;

use super::names::generator_letter;
use super::{Context, LocalPoly, Ring, Show};
use crate::arith::Natural;
use crate::error::{Result, fail};
use crate::padic::{Completion, Fraction, GlobalPoly, least_lift};
use crate::runtime::{Budget, List, Text, text};
use crate::text::{
    self, Base, Generator, Letters, Phrase, Printer, Program, RingName, Statement, Tokens, quoted,
    split_off_ring,
};

/// The digits of a field whose name has none.
const DEFAULT_DIGITS: usize = 20;

/// Q_p, a finite extension of it, or F_q((t)), with the digits to which answers are wanted. Cloning is cheap.
///
/// Unlike those of a [`Ring`], its relations are exact.
#[derive(Clone)]
pub struct LocalField(Arc<Data>);

#[derive(Clone)]
struct Data {
    completion: Completion,
    /// The field that the last generator was adjoined to. In characteristic p, its residue field is meant.
    base: Option<LocalField>,
    /// Their values are not used.
    generator: Option<Generator>,
    /// The x of a field that was named as K\[x\].
    variable: Option<String>,
    /// The finite ring whose relation was chosen for the first step, if one was.
    chosen: Option<Ring>,
    naming: Naming,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Naming {
    /// As `5^3` is.
    AsModulus,
    /// As `Qp(5, 3)` is.
    WithDigits,
    /// As `Qp(5)` is.
    WithoutDigits,
}

impl LocalField {
    /// Reads `5^10`, `2^10, z^2 + 2`, `GF(9)[t]/(t^20)`, or a name such as `Qp(5, 10)` or `Zq(27)`.
    ///
    /// ```
    /// # use factorpk::*;
    /// let field = LocalField::parse(&Context::new(), "2^10, z^2 + 4")?;
    /// assert_eq!((field.ramification_index(), field.residue_degree(), field.precision()), (Some(2), 1, 20));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Parse` for bad text. `Modulus` if it has several primes, or a relation that is reducible over Q_p.
    /// `Unsupported` for a tower whose first step is not irreducible modulo p.
    pub fn parse(ctx: &Context, text: &str) -> Result<Self> {
        ctx.run(|budget| Self::named(RingName::read(Tokens::of(text)?.phrase())?, budget))
    }

    /// Q_p to k digits, for the ring Z/p^k.
    ///
    /// # Errors
    /// `Modulus` for a composite modulus, and `Unsupported` for an extension, whose relation is not exact.
    pub fn of_ring(ring: &Ring) -> Result<Self> {
        if ring.generator().is_some() {
            fail!(
                Unsupported,
                "the relation of a finite ring is not exact, so it names no local field; give the field itself, or its text"
            );
        }
        if ring.is_composite() {
            fail!(
                Modulus,
                "p-adic questions need a power of one prime, and {} has several primes",
                ring.quoted()
            );
        }
        let (completion, variable) =
            (Completion::of_integers(ring.chain_ring()), ring.variable().map(String::from));
        Ok(Self(Arc::new(Data {
            completion,
            base: None,
            generator: None,
            variable,
            chosen: None,
            naming: Naming::AsModulus,
        })))
    }

    /// The field that the text of a polynomial states, by a name or by its O-terms.
    pub(crate) fn stated_in(ctx: &Context, text: &str) -> Result<Option<Self>> {
        ctx.run(|budget| {
            let tokens = Tokens::of(text)?;
            let (phrase, ring) = split_off_ring(tokens.phrase());
            if let Some(name) = ring.map(RingName::read).transpose()?.filter(|name| !name.is_infinite()) {
                return Self::named(name, budget).map(Some);
            }
            let Some(stated) = Statement::parse(phrase, Letters::NONE)?.stated_ring()? else {
                return Ok(None);
            };
            let field = Self::of_ring(&Ring::of_size(stated.size, budget)?)?;
            stated
                .relation
                .map_or(Ok(field.clone()), |relation| field.extended(&[relation], None, false))
                .map(Some)
        })
    }

    /// Whether this text is the name of a p-adic field, or else ends in one.
    pub(crate) fn is_named_in(text: &str) -> bool {
        let is_padic = |phrase: Phrase| RingName::read(phrase).is_ok_and(|name| name.is_padic());
        Tokens::of(text)
            .is_ok_and(|tokens| is_padic(split_off_ring(tokens.phrase()).1.unwrap_or(tokens.phrase())))
    }

    pub(super) fn named(name: RingName, budget: &mut Budget) -> Result<Self> {
        let (letter, variable) = (name.generator.as_deref(), name.variable().map(String::from));
        let (mut is_residue, mut own_relation) = (false, None);
        let naming = match name.base {
            Base::Padic { digits: None, .. } => Naming::WithoutDigits,
            Base::Padic { .. } => Naming::WithDigits,
            _ => Naming::AsModulus,
        };
        let ring = match name.base {
            Base::Padic { size, is_prime, digits } => {
                let (prime, degree) = Ring::of_size(size, budget)?.prime_field(budget)?;
                let digits = digits.unwrap_or(DEFAULT_DIGITS);
                if is_prime && degree > 1 || digits == 0 {
                    fail!(
                        Modulus,
                        "a p-adic field takes a prime and a positive number of digits, as in Qp(5, 10)"
                    );
                }
                Ring::of_product([(prime.modulus().clone(), digits)].into_iter().collect(), budget)?
                    .galois_ring(degree, letter, budget)?
            }
            // The relations tell the prime, and as many digits as the first could need.
            Base::Infinite { .. } if !name.adjoined.is_empty() => {
                let finite = Ring::of_integer_relations(&name.adjoined[0], budget)?;
                Ring::of_product([(finite.modulus().clone(), 1)].into_iter().collect(), budget)?
            }
            base => {
                if let Base::Field { relation, .. } = base {
                    (is_residue, own_relation) = (true, relation);
                }
                Ring::of_base(base, letter, budget)?
            }
        };
        let mut field = match (ring.extension_data(), own_relation) {
            (None, _) => Self::of_ring(&ring)?,
            (Some(z), Some(phrase)) => {
                let mut typed = Self::of_ring(&z.base)?.extended(
                    &[Program::parse(phrase, Letters::NONE)?],
                    None,
                    false,
                )?;
                Arc::make_mut(&mut typed.0).generator = ring.generator().cloned();
                typed
            }
            (Some(z), None) => {
                let completion = Self::of_ring(&z.base)?
                    .0
                    .completion
                    .extended(&least_lift(&z.relations[0].0, z.base.polys()))?;
                let (generator, chosen) = (ring.generator().cloned(), Some(ring.clone()));
                Self(Arc::new(Data {
                    completion,
                    base: Some(Self::of_ring(&z.base)?),
                    generator,
                    variable: None,
                    chosen,
                    naming,
                }))
            }
        };
        for relation in &name.adjoined {
            let letters = Letters { generator: field.generator(), variable: relation.letter.as_deref() };
            let implied = relation
                .phrases
                .is_empty()
                .then(|| text!("{}^{}", letters.variable.unwrap_or("u"), relation.degree.unwrap_or(1)));
            let tokens = implied.as_deref().map(Tokens::of).transpose()?;
            let phrases = relation.phrases.iter().copied().chain(tokens.as_ref().map(Tokens::phrase));
            let programs =
                phrases.map(|phrase: Phrase| Program::parse(phrase, letters)).collect::<Result<List<_>>>()?;
            field = field.extended(&programs, letters.variable, is_residue)?;
        }
        if let Some(name) = variable.as_deref().filter(|name| field.generator_names().any(|own| own == *name))
        {
            fail!(Modulus, "{} names a generator, so it cannot be the variable", quoted(name));
        }
        Ok(Self(Arc::new(Data { variable, naming, ..Arc::unwrap_or_clone(field.0) })))
    }

    /// With a root of the first polynomial that is no constant. Any others limit the digits.
    fn extended(&self, programs: &[Program], letter: Option<&str>, is_residue: bool) -> Result<Self> {
        let base = &self.0.completion;
        let read = |program: &Program| {
            let f = program.bound(base.global.rank()).and_then(|_| program.local_polynomial(base))?;
            if !f.is_exact() {
                fail!(Domain, "the relation of a field must be exact");
            }
            Ok(f.lift.numerator)
        };
        let mut relations = programs.iter().map(read).collect::<Result<List<_>>>()?;
        let name = generator_letter(programs, letter, relations.iter().map(GlobalPoly::degree))?
            .unwrap_or_else(|| "z".into());
        if self.generator_names().any(|own| own == name) {
            fail!(Modulus, "{} already names a generator; use another letter", quoted(&name));
        }
        let first = relations.remove(relations.iter().position(|g| g.degree() > 0).unwrap_or(0));
        let series =
            (base.ring.precision() == 1).then(|| base.series(&first, is_residue)).transpose()?.flatten();
        let mut completion = series.map_or_else(|| base.extended(&first), Ok)?;
        for g in relations {
            match completion.valuation(&completion.global.at_generator(g)?.into())? {
                Some(..1) => fail!(
                    Modulus,
                    "a further relation is no multiple of the uniformizer, so no digit is left"
                ),
                Some(v) => {
                    completion = completion.with_digits(completion.ring.precision().min(v as usize))?
                }
                None => {}
            }
        }
        let inner = self.0.generator.clone().map(Box::new);
        let generator =
            Some(Generator { name, value: base.ring.elements().zero(), degree: first.degree(), inner });
        Ok(Self(Arc::new(Data { completion, base: Some(self.clone()), generator, ..(*self.0).clone() })))
    }

    /// The same field, with answers wanted modulo this power of π.
    ///
    /// # Errors
    /// `Modulus` for 0, and `TooLarge` past the limits.
    pub fn with_precision(&self, ctx: &Context, precision: usize) -> Result<Self> {
        if precision == 0 {
            fail!(Modulus, "the precision must be at least 1");
        }
        let naming = if self.naming() == Naming::AsModulus { Naming::AsModulus } else { Naming::WithDigits };
        ctx.run(|_| {
            Ok(Self(Arc::new(Data {
                completion: self.0.completion.with_digits(precision)?,
                naming,
                ..(*self.0).clone()
            })))
        })
    }

    /// The monic polynomial that the last generator is a root of, in that letter and over the field below. In
    /// characteristic p it is the uniformizer, lifted to Q_p or its unramified extension. `None` for Q_p.
    ///
    /// # Errors
    /// None of its own.
    pub fn relation(&self, ctx: &Context) -> Result<Option<LocalPoly>> {
        let (Some(base), Some(z), Completion { global, ring, .. }) =
            (&self.0.base, self.generator(), self.completion())
        else {
            return Ok(None);
        };
        ctx.run(|_| {
            let relation = global
                .relation
                .clone()
                .unwrap_or_else(|| least_lift(&ring.residue_relation(), &ring.coordinate_ring()));
            Ok(Some(LocalPoly::new(base, relation.into(), Some(&z.name))))
        })
    }

    /// The characteristic p of the residue field.
    pub fn prime(&self) -> BigUint {
        self.0.completion.ring.prime().to_biguint()
    }

    /// The e with (p) = (π^e). `None` in characteristic p.
    pub fn ramification_index(&self) -> Option<usize> {
        self.0.completion.ring.valuation_of_p()
    }

    /// The degree of the residue field over F_p.
    pub fn residue_degree(&self) -> usize {
        self.0.completion.ring.residue_degree()
    }

    /// The power of π modulo which answers are wanted. For `p^k, T` it is e·k.
    pub fn precision(&self) -> usize {
        self.0.completion.ring.precision()
    }

    /// The π whose powers the answers have in front and in their denominators.
    ///
    /// # Errors
    /// None of its own.
    pub fn uniformizer(&self, ctx: &Context) -> Result<LocalPoly> {
        ctx.run(|_| Ok(LocalPoly::new(self, self.0.completion.uniformizer_power(1)?.into(), None)))
    }

    pub(crate) fn completion(&self) -> &Completion {
        &self.0.completion
    }

    pub(crate) fn naming(&self) -> Naming {
        self.0.naming
    }

    /// The digits that its name left to the default.
    pub(crate) fn default_digits(&self) -> Option<usize> {
        (self.naming() == Naming::WithoutDigits).then(|| self.precision() / self.0.completion.digit())
    }

    pub(crate) fn chosen(&self) -> Option<&Ring> {
        self.0.chosen.as_ref()
    }

    pub(super) fn generator(&self) -> Option<&Generator> {
        self.0.generator.as_ref()
    }

    pub(super) fn variable(&self) -> Option<&str> {
        self.0.variable.as_deref()
    }

    /// The letters that stand for elements, from the last one.
    pub(crate) fn generator_names(&self) -> impl Iterator<Item = &str> {
        self.generator().into_iter().flat_map(Generator::all).map(|generator| generator.name.as_str())
    }

    pub(super) fn printer<'a>(&'a self, variable: &'a str) -> Printer<'a> {
        let (mut names, step) = (self.generator_names(), self.0.completion.global.step());
        Printer { variable, generators: [step, 1].map(|width| Some((names.next()?, width))) }
    }

    /// π^n as a power of p if it is one, and otherwise in the generators.
    pub(super) fn power_text(&self, n: i64) -> Text {
        let completion = &self.0.completion;
        let (base, exponent) = match completion.ring.valuation_of_p().map(|e| e as i64).filter(|e| n % e == 0)
        {
            Some(e) => (completion.ring.prime().show(), n / e),
            None => {
                let pi = completion
                    .uniformizer_power(1)
                    .map_or_else(|_| "pi".into(), |pi| self.printer("").fraction(&Fraction::from(pi)));
                (if text::is_name(&pi) { pi } else { text!("({pi})") }, n)
            }
        };
        if exponent == 1 { base } else { text!("{base}^{exponent}") }
    }

    /// Whether both are the same field with the same letters, whatever their digits.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        let [a, b] = [self, other].map(|field| &field.0.completion);
        let is_same_place =
            || !a.global.is_function_field() || a.ring.residue_relation() == b.ring.residue_relation();
        a.ring.prime() == b.ring.prime() && a.global == b.global && is_same_place()
    }
}

/// Fields are equal when their relations and their digits are, whatever the generators are called.
impl PartialEq for LocalField {
    fn eq(&self, other: &Self) -> bool {
        self.is_same(other) && self.precision() == other.precision()
    }
}

impl Eq for LocalField {}

/// As [`LocalField::parse`] reads it.
impl Show for LocalField {
    fn show(&self) -> Text {
        let (completion, k) = (&self.0.completion, self.precision());
        let digits = completion.ring.valuation_of_p().map_or(1, |e| k.div_ceil(e));
        let p: &Natural = completion.ring.prime();
        let power = if digits > 1 { text!("{p}^{digits}") } else { p.show() };
        let (Some(z), Some(base)) = (self.generator(), &completion.global.base) else { return power };
        let inner = z.inner.as_deref().map(|inner| (&*inner.name, 1));
        let relations = match &completion.global.relation {
            Some(relation) => Printer { variable: &z.name, generators: [inner, None] }.global(relation),
            None => self.power_text(k.max(2) as i64),
        };
        let is_cut = k % completion.digit() > 0 || k == 1 && completion.global.is_function_field();
        let relations = if is_cut { text!("{relations}, {}", self.power_text(k as i64)) } else { relations };
        match inner.zip(base.relation.as_ref()) {
            Some(((a, _), first)) => {
                text!("Z/{power}[{a}]/({})[{}]/({relations})", Printer::of(a).global(first), z.name)
            }
            None => text!("{power}, {relations}"),
        }
    }
}
