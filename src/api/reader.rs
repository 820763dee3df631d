//! Reading the texts of one question, so that each letter has one meaning in all of them.

use std::borrow::Cow;

use super::{Context, DensePoly, LocalField, LocalPoly, Poly, RationalPoly, Ring, Show};
use crate::arith::Natural;
use crate::error::{Error, ErrorKind, Result, fail};
use crate::limits;
use crate::padic::{GlobalPoly, Input};
use crate::runtime::{Budget, List};
use crate::text::expanded::{self, Sum};
use crate::text::{self, Binomial, Bound, Letters, Statement, Tokens, quoted};

/// What a text is in its question. That decides what it means if its only letter is the ring's generator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// A polynomial for which a constant makes no sense, as the one whose roots are wanted. If its only
    /// letter is one that was chosen for the generator, as z is in `GF(16)`, the generator gets another.
    Subject,
    /// A divisor, or the like. A polynomial in the generator alone must be a reduced element.
    Divisor,
    /// A polynomial or an element, as [`Poly::parse`] reads it.
    Value,
    /// An element, such as a root.
    Element,
}

/// Other systems call the generator of a field so.
const GENERATOR_NAMES: [&str; 8] = ["a", "b", "w", "g", "alpha", "α", "omega", "ω"];

#[derive(Default)]
pub(crate) struct Reader {
    variable: Option<Cow<'static, str>>,
    /// The ring of the question, if its generator had to give up its letter.
    renamed: Option<Ring>,
    /// Whether a text has used the generator, whose letter then stays.
    has_used_generator: bool,
    /// A warning that holds only if no text has a variable.
    if_all_are_constant: Option<String>,
    warnings: Vec<String>,
    /// Whether the last text was more than numbers, letters, sums, products and powers.
    pub needs_showing: bool,
}

impl Poly {
    /// Reads the texts of one question. They share one variable, and a subject may take its letter from the
    /// generator. The results are over the same ring, with the letters that were settled on.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let ring = Ring::parse(&ctx, "GF(16)")?;
    /// let f = Poly::parse_together(&ctx, &ring, &[("z^2 + z + 1", Role::Subject)])?.remove(0);
    /// assert_eq!((f.degree(), f.ring().generator_name()), (Some(2), Some("a")));
    /// assert!(Poly::parse_together(&ctx, &ring, &[("x + 1", Role::Value), ("y + 1", Role::Divisor)]).is_err());
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Poly::parse`], and `Parse` for a second variable or a text that does not fit its role.
    pub fn parse_together(ctx: &Context, ring: &Ring, texts: &[(&str, Role)]) -> Result<Vec<Self>> {
        Reader::run(ctx, |reader, budget| {
            let mut polys = List::filled(None, texts.len());
            for subjects_now in [true, false] {
                for (poly, &(text, role)) in polys.iter_mut().zip(texts) {
                    if (role == Role::Subject) == subjects_now {
                        *poly = Some(reader.poly(ring, text, role, budget)?);
                    }
                }
            }
            Ok(polys.into_iter().flatten().map(|f| f.over(reader.ring(ring))).collect::<List<_>>().into_vec())
        })
    }
}

impl Reader {
    /// Runs a call that reads, and then gives the context its warnings.
    pub fn run<T>(ctx: &Context, read: impl FnOnce(&mut Self, &mut Budget) -> Result<T>) -> Result<T> {
        let mut reader = Self::default();
        let value = ctx.run(|budget| read(&mut reader, budget))?;
        reader.finish();
        reader.warnings.iter().for_each(|warning| ctx.warn(warning));
        Ok(value)
    }

    /// Each one once, in the order in which they came up.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// After the last text.
    pub fn finish(&mut self) {
        let warning = self.if_all_are_constant.take().filter(|_| self.variable.is_none());
        self.warn(warning);
    }

    fn warn(&mut self, warning: Option<String>) {
        self.warnings.extend(warning.filter(|warning| !self.warnings.contains(warning)));
    }

    /// The ring of the question, with the letters that it has by now.
    pub fn ring<'a>(&'a self, given: &'a Ring) -> &'a Ring {
        self.renamed.as_ref().unwrap_or(given)
    }

    fn letters<'a>(&'a self, ring: Option<&'a Ring>) -> Letters<'a> {
        let variable = self.variable.as_deref().or(ring.and_then(Ring::variable));
        Letters { generator: ring.and_then(Ring::generator), variable }
    }

    /// The first variable is that of the question.
    fn settle(&mut self, ring: Option<&Ring>, variable: Option<&str>) -> Result<()> {
        let Some(name) = variable else { return Ok(()) };
        match self.letters(ring).variable {
            Some(first) if first != name => Err(second_variable(ring, name, first)),
            _ => {
                self.variable
                    .get_or_insert_with(|| if name == "x" { "x".into() } else { name.to_owned().into() });
                Ok(())
            }
        }
    }

    /// Takes in a polynomial that has been read before.
    pub fn adopt(&mut self, ring: &Ring, f: &Poly) -> Result<Poly> {
        if f.ring() != ring {
            fail!(Request, "the polynomial is modulo {}, not modulo {}", f.ring().quoted(), ring.quoted());
        }
        self.needs_showing = false;
        self.settle(None, (f.is_named && f.degree() > Some(0)).then(|| f.variable())).map(|()| f.clone())
    }

    pub fn poly(&mut self, ring: &Ring, text: &str, role: Role, budget: &mut Budget) -> Result<Poly> {
        let ring = &self.ring(ring).clone();
        // A text in the generator alone depends on its role.
        let is_settled =
            |sum: &Sum| sum.variable.is_some() || role == Role::Element || !sum.uses_the_generator();
        if let Some(sum) = Sum::read(text, Some(ring.polys()), ring.generator()).filter(is_settled) {
            let mut letter = [0; 4];
            let variable = sum.variable.map(|name| &*name.encode_utf8(&mut letter));
            self.needs_showing = sum.is_list;
            self.note_coefficients(ring, sum.uses_the_generator(), |p| sum.has_number_from(p));
            return self.finished(
                ring,
                sum.polynomial(ring.polys()),
                variable,
                role,
                sum.uses_the_generator(),
            );
        }
        let (poly, ring, variable, uses_generator) =
            self.statement(ring, text, role, budget, |statement, ring| {
                let poly = statement.program.polynomial(ring.polys(), ring.generator())?;
                Ok((
                    poly,
                    ring.clone(),
                    statement.variable()?.map(String::from),
                    statement.program.uses_a_generator(),
                ))
            })?;
        self.finished(&ring, poly, variable.as_deref(), role, uses_generator)
    }

    fn finished(
        &mut self,
        ring: &Ring,
        dense: DensePoly,
        variable: Option<&str>,
        role: Role,
        uses_generator: bool,
    ) -> Result<Poly> {
        // The variable is a fair answer to "is this a root?". Any other letter is a mistake, and so is z.
        if let Some(name) = variable.filter(|_| role == Role::Element)
            && (name == "z" || name != self.letters(Some(ring)).variable.unwrap_or(ring.default_variable()))
        {
            fail!(Parse, "an element is wanted, and {} is not one{}", quoted(name), generator_hint(ring));
        }
        let is_first = self.variable.is_none();
        self.settle(Some(ring), variable)?;
        let may_be_meant = |name: &str, z: &str| {
            let is_customary = ring.chosen_letter() == Some(z) && GENERATOR_NAMES.contains(&name);
            is_customary && (uses_generator || role != Role::Subject)
                || text::typeset(name) == text::typeset(z)
        };
        if let Some(name) = variable.filter(|_| is_first)
            && let Some(z) = ring.generator_names().find(|z| may_be_meant(name, z))
        {
            self.warn(Some(format!(
                "{} is read as the variable; the generator of the ring is {}",
                quoted(name),
                quoted(z)
            )));
        }
        Ok(Poly::new(ring, dense).called(variable))
    }

    /// The polynomial with these coefficients, constant term first.
    pub fn coefficients(&mut self, ring: &Ring, entries: &[&str], budget: &mut Budget) -> Result<Poly> {
        let ring = &self.ring(ring).clone();
        let integers = Sum::of_entries(entries.iter().copied(), Some(ring.polys()))?;
        self.note_coefficients(ring, false, |p| integers.has_number_from(p));
        let (mut words, width) = (integers.polynomial(ring.polys()).into_words(), ring.polys().width());
        words.resize(entries.len() * width, 0);
        for (i, entry) in entries.iter().enumerate().filter(|(_, entry)| !expanded::is_integer(entry)) {
            let c = self.poly(ring, entry, Role::Element, budget).map_err(|error| in_entry(i, error))?;
            check_constant(i, c.degree())?;
            words[i * width..][..c.words().len()].copy_from_slice(c.words());
        }
        self.needs_showing = true;
        Ok(Poly::new(ring, DensePoly::new(words, ring.polys().layout())))
    }

    /// A product such as `2(x + 1)^2*(x + 3)`, as its factors and their exponents.
    pub fn factors(&mut self, ring: &Ring, text: &str, budget: &mut Budget) -> Result<List<(Poly, usize)>> {
        let ring = &self.ring(ring).clone();
        let (factors, variable) = self.statement(ring, text, Role::Value, budget, |statement, ring| {
            Ok((
                statement.program.factors(ring.polys(), ring.generator())?,
                statement.variable()?.map(String::from),
            ))
        })?;
        self.settle(Some(ring), variable.as_deref())?;
        Ok(factors.into_iter().map(|(g, exponent)| (Poly::new(ring, g), exponent)).collect())
    }

    /// a·x^e + b over Z/n, for an e of any size.
    pub fn binomial(&mut self, ring: &Ring, text: &str, budget: &mut Budget) -> Result<Binomial> {
        let tokens = Tokens::of(text)?;
        let (statement, declared) = self.parse(Some(ring), &tokens, budget)?;
        let variable = statement.variable()?;
        statement.check_field(Some(ring.polys()))?;
        let binomial = statement.program.binomial(ring.polys())?;
        [declared.as_deref(), variable.as_deref()]
            .into_iter()
            .try_for_each(|name| self.settle(Some(ring), name))?;
        self.warn(statement.doubt(variable.as_deref()));
        Ok(binomial)
    }

    /// A polynomial over Q. The ring of the question may name the variable.
    pub fn exact(&mut self, ring: Option<&Ring>, text: &str, budget: &mut Budget) -> Result<RationalPoly> {
        let (exact, variable) = if let Some(sum) = Sum::read(text, None, None) {
            self.needs_showing = sum.is_list;
            (sum.exact_polynomial(), sum.variable.map(String::from))
        } else {
            let tokens = Tokens::of(text)?;
            let (statement, declared) = self.parse(None, &tokens, budget)?;
            let variable = statement.variable()?;
            statement.program.bound(1)?;
            statement.check_field(None)?;
            self.settle(ring, declared.as_deref())?;
            self.warn(statement.doubt(variable.as_deref()));
            (statement.program.exact_polynomial()?, variable.map(String::from).or(declared))
        };
        self.settle(ring, variable.as_deref())?;
        Ok(RationalPoly::called(exact, variable.as_deref()))
    }

    /// The polynomial over Q with these coefficients, constant term first.
    pub fn exact_coefficients(&mut self, entries: &[&str], budget: &mut Budget) -> Result<RationalPoly> {
        let mut sum = Sum::of_entries(entries.iter().copied(), None)?.exact_polynomial();
        for (i, entry) in entries.iter().enumerate().filter(|(_, entry)| !expanded::is_integer(entry)) {
            let c = self.exact(None, entry, budget).map_err(|error| in_entry(i, error))?;
            check_constant(i, c.degree())?;
            sum = sum.plus_shifted(c.exact().clone(), i)?;
        }
        self.needs_showing = true;
        Ok(RationalPoly::new(sum))
    }

    /// A polynomial or a series over a local field. A field that its text names must be that one.
    pub fn local(&mut self, field: &LocalField, text: &str, budget: &mut Budget) -> Result<LocalPoly> {
        let (completion, generator) = (field.completion(), field.generator());
        self.settle(None, field.variable())?;
        let (input, variable) = if let Some(sum) = Sum::over_field(text, &completion.global, generator) {
            self.needs_showing = sum.is_list;
            (
                GlobalPoly { flat: sum.exact_polynomial(), stride: completion.global.rank() }.into(),
                sum.variable.map(String::from),
            )
        } else {
            let tokens = Tokens::of(text)?;
            let (phrase, stated) = text::split_off_ring(tokens.phrase());
            let name = stated.map(text::RingName::read).transpose()?;
            self.settle(None, name.as_ref().and_then(|name| name.variable()))?;
            match name.filter(|name| !name.is_infinite()) {
                Some(name) if !name.is_padic() => check_stated(&Ring::named_lazily(name, budget)?, None)?,
                Some(name) => check_stated_field(&LocalField::named(name, budget)?, field)?,
                None => {}
            }
            let statement =
                Statement::parse(phrase, Letters { generator, variable: self.variable.as_deref() })?;
            let (variable, program) = (statement.variable()?.map(String::from), &statement.program);
            program.series_bound(completion.global.rank())?;
            statement.check_field(None)?;
            self.needs_showing = stated.is_some() || !statement.is_plain();
            self.warn(statement.doubt(variable.as_deref()));
            if let Some(z) = field.generator_names().find(|z| statement.argument().as_deref() == Some(z)) {
                fail!(Parse, "{} names the field's generator, so it cannot be the variable", quoted(z));
            }
            let input = match generator.is_none() && !program.has_modulus() {
                true => GlobalPoly { flat: program.exact_polynomial()?, stride: 1 }.into(),
                false => program.local_polynomial(completion)?,
            };
            (input, variable)
        };
        self.settle(None, variable.as_deref())?;
        Ok(LocalPoly::new(field, input, self.variable.as_deref()))
    }

    /// The same from its coefficients, constant term first.
    pub fn local_coefficients(
        &mut self,
        field: &LocalField,
        entries: &[&str],
        budget: &mut Budget,
    ) -> Result<LocalPoly> {
        let global = &field.completion().global;
        limits::check_poly(entries.len().saturating_sub(1) as u128, global.rank())?;
        let mut sum =
            Input::from(global.embedded(Sum::of_entries(entries.iter().copied(), None)?.exact_polynomial()));
        for (i, entry) in entries.iter().enumerate().filter(|(_, entry)| !expanded::is_integer(entry)) {
            let c = self.local(field, entry, budget).map_err(|error| in_entry(i, error))?;
            check_constant(i, c.degree().max(c.input().tail.map(|(n, _)| n)))?;
            sum = sum.plus_shifted(global, c.input().clone(), i)?;
        }
        self.needs_showing = true;
        Ok(LocalPoly::new(field, Input { lift: global.in_lowest_terms(sum.lift)?, ..sum }, None))
    }

    /// The statement, and the x of an R\[x\] after it. Such a ring must be the one given, and no ring means Q.
    fn parse<'t>(
        &mut self,
        ring: Option<&Ring>,
        tokens: &'t Tokens,
        budget: &mut Budget,
    ) -> Result<(Statement<'t>, Option<String>)> {
        let (phrase, stated) = text::split_off_ring(tokens.phrase());
        let name = stated.map(text::RingName::read).transpose()?;
        let declared = name.as_ref().and_then(|name| name.variable()).map(String::from);
        if let Some(stated) = name
            .filter(|name| !name.is_infinite())
            .map(|name| Ring::named_lazily(name, budget))
            .transpose()?
        {
            check_stated(&stated, ring)?;
        }
        let letters = self.letters(ring);
        let statement = Statement::parse(
            phrase,
            Letters { variable: declared.as_deref().or(letters.variable), ..letters },
        )?;
        self.needs_showing = stated.is_some() || !statement.is_plain();
        Ok((statement, declared))
    }

    /// Settles the letters of a text over a ring, checks its size, and then has it evaluated.
    fn statement<T>(
        &mut self,
        ring: &Ring,
        text: &str,
        role: Role,
        budget: &mut Budget,
        evaluate: impl FnOnce(&Statement, &Ring) -> Result<T>,
    ) -> Result<T> {
        let tokens = Tokens::of(text)?;
        let (statement, declared) = self.parse(Some(ring), &tokens, budget)?;
        let variable = statement.variable().map_err(|error| with_hint(error, ring))?;
        let named = declared.as_deref().or(statement.argument().as_deref().and(variable.as_deref()));
        statement.check_field(Some(ring.polys()))?;
        let bound = statement.program.bound(ring.polys().width())?;
        if let Some(z) = ring
            .chosen_letter()
            .filter(|_| !self.has_used_generator && self.letters(Some(ring)).variable.is_none())
        {
            let is_only_letter = bound.degree == 0
                && bound.generator_degree > 0
                && ring.generator_names().all(|name| statement.mentions(name) == (name == z));
            if named == Some(z) || named.is_none() && role == Role::Subject && is_only_letter {
                let renamed = ring.with_another_letter();
                let new = quoted(renamed.chosen_letter().unwrap_or_default());
                self.warn(named.is_none().then(|| {
                    format!(
                        "{} is read as the variable, so the generator of the ring is called {new}",
                        quoted(z)
                    )
                }));
                (self.variable, self.renamed) = (Some(z.to_owned().into()), Some(renamed.clone()));
                drop(statement);
                drop(tokens);
                return self.statement(&renamed, text, role, budget, evaluate);
            }
        }
        if let Some(name) = named.filter(|name| ring.generator_names().any(|z| z == *name)) {
            fail!(Parse, "{} names the ring's generator, so it cannot be the variable", quoted(name));
        }
        self.settle(Some(ring), declared.as_deref())?;
        self.check_constant_text(ring, &statement, bound, role)?;
        self.note_coefficients(ring, statement.program.uses_a_generator(), |p| {
            statement.program.has_number_from(p)
        });
        self.warn(statement.doubt(variable.as_deref()));
        evaluate(&statement, ring)
    }

    /// Over the ring "4, x^2 + x + 1", the text `x^3 - 1` is the element 0. That is a fine root to ask
    /// about, but whoever gives it where a polynomial is wanted has most likely used one letter twice.
    fn check_constant_text(
        &mut self,
        ring: &Ring,
        statement: &Statement,
        bound: Bound,
        role: Role,
    ) -> Result<()> {
        let letter = ring.generator_names().find(|name| statement.mentions(name));
        let Some(z) = letter.filter(|_| bound.degree == 0 && bound.generator_degree > 0) else {
            return Ok(());
        };
        let is_reduced = bound.generator_degree < ring.rank() as u64;
        let cause = format!(
            "{} names the ring's generator, so a polynomial in it alone is a constant; write the variable as {}, or the constant in reduced form",
            quoted(z),
            quoted(self.variable.as_deref().unwrap_or(ring.default_variable()))
        );
        let is_doubtful = match role {
            Role::Subject | Role::Divisor if !is_reduced => return Err(Error::new(ErrorKind::Parse, cause)),
            Role::Subject | Role::Divisor => ring.chosen_letter() == Some(z),
            Role::Value => !is_reduced && statement.program.is_a_sum(),
            Role::Element => false,
        };
        if is_doubtful {
            self.if_all_are_constant = Some(format!(
                "{} is the ring's generator, so a text in it alone is read as a constant",
                quoted(z)
            ));
        }
        Ok(())
    }

    /// Warns of coefficients that other systems would read otherwise.
    fn note_coefficients(
        &mut self,
        ring: &Ring,
        uses_generator: bool,
        has_number_from: impl FnOnce(&Natural) -> bool,
    ) {
        self.has_used_generator |= uses_generator;
        if ring.is_a_proper_extension_field() && has_number_from(ring.modulus()) {
            self.warn(Some(format!(
                "integers are read modulo the characteristic, and not as codes of elements; write those as polynomials in {}",
                quoted(ring.generator_name().unwrap_or_default())
            )));
        }
        if let Some(z) =
            ring.generator_names().last().filter(|_| uses_generator && ring.is_past_conway_range())
        {
            self.warn(Some(format!(
                "the field is past the range of Conway polynomials, so other systems may mean another element by {}; give your relation",
                quoted(z)
            )));
        }
    }
}

fn generator_hint(ring: &Ring) -> String {
    ring.generator_name()
        .map_or_else(String::new, |z| format!("; the generator of the ring is {}", quoted(z)))
}

fn with_hint(error: Error, ring: &Ring) -> Error {
    if ring.chosen_letter().is_some() {
        Error::new(error.kind(), format!("{error}{}", generator_hint(ring)))
    } else {
        error
    }
}

fn second_variable(ring: Option<&Ring>, name: &str, first: &str) -> Error {
    let hint = ring.map(generator_hint).unwrap_or_default();
    let cause =
        format!("{} is another variable, after {}; only one is allowed{hint}", quoted(name), quoted(first));
    Error::new(ErrorKind::Parse, cause)
}

fn check_stated(stated: &Ring, given: Option<&Ring>) -> Result<()> {
    let Some(given) = given.filter(|&given| given == stated) else {
        let given = given.map_or("Q".into(), Ring::quoted);
        fail!(Domain, "the polynomial is said to be over {}, and not over {given}", stated.quoted());
    };
    if stated.chosen_letter().is_none() && !stated.generator_names().eq(given.generator_names()) {
        fail!(
            Domain,
            "the polynomial is said to be over {}, with other letters than {}",
            stated.quoted(),
            given.quoted()
        );
    }
    Ok(())
}

/// Digits that are named twice must agree.
fn check_stated_field(stated: &LocalField, given: &LocalField) -> Result<()> {
    if !stated.is_same(given)
        || stated.default_digits().is_none() && given.default_digits().is_none() && stated != given
    {
        fail!(
            Domain,
            "the polynomial is said to be over {}, and not over {}",
            quoted(&stated.show()),
            quoted(&given.show())
        );
    }
    Ok(())
}

fn in_entry(i: usize, error: Error) -> Error {
    error.within(|| format!("entry {i}"))
}

fn check_constant(i: usize, degree: Option<usize>) -> Result<()> {
    if degree > Some(0) {
        fail!(Parse, "entry {i} is not a constant");
    }
    Ok(())
}
