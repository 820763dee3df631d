//! The ring and the polynomials of a request, which one [`Reader`] reads.

use std::any::Any;

use super::Request;
use super::answer::Owned;
use super::arguments::MODULUS;
use super::fields::{self, Argument, Field, Input, Kind};
use super::sets::Candidate;
use crate::api::{Equation, Reader, Show};
use crate::arith::Integer;
use crate::error::{Error, ErrorKind, Result, fail};
use crate::runtime::{Budget, List, text};
use crate::text::cut_short;
use crate::{Poly, RationalPoly, Ring, Role, Roots, Splitting};

/// A polynomial of a higher degree is not printed only to be cut short.
const SHOWN_DEGREE: usize = 200;

fn boxed<T: Any>(argument: Result<T>) -> Result<Box<dyn Any>> {
    Ok(Box::new(argument?))
}

pub(super) fn of_kind<'a, T: Any>(field: &Field, handle: &'a dyn Owned) -> Result<&'a T> {
    let Some(content) = handle.content() else {
        fail!(
            Request,
            "{} cannot be a handle of the kind {}",
            field.noun,
            handle.kind().trim_end_matches('\0')
        )
    };
    Ok(content)
}

pub(super) fn missing_modulus() -> Error {
    let cause = "give a modulus: the field \"modulus\" (--mod) is missing, and the polynomial states none";
    Error::new(ErrorKind::Request, cause)
}

impl Request<'_> {
    /// Each argument is taken once.
    pub(super) fn take<T>(&self, argument: &Argument<T>) -> T {
        let mut arguments = self.arguments.borrow_mut();
        let place = arguments.iter().position(|(name, _)| *name == argument.field.name);
        (argument.unpack)(place.map(|place| arguments.remove(place).1))
    }

    /// Reads every input before the work, which may be long. A subject settles the letters, so it comes first.
    pub(super) fn read_arguments(&self, member: Option<Kind>) -> Result<()> {
        let is_local = self.inputs.iter().any(|(field, _)| field.kind == Kind::Local);
        let ring = (!is_local).then(|| self.ring()).transpose()?;
        let is_first =
            |field: &Field| matches!(field.kind, Kind::Poly(Role::Subject) | Kind::Equation | Kind::Answer);
        for (field, input) in [true, false]
            .iter()
            .flat_map(|&first| self.inputs.iter().filter(move |(field, _)| is_first(field) == first))
        {
            let argument: Box<dyn Any> = match (field.kind, input) {
                (Kind::Poly(role), _) => boxed(self.poly(field, input, role))?,
                (Kind::Residue, Input::Handle(g)) => boxed(of_kind::<Poly>(field, *g).cloned())?,
                (Kind::Residue, _) => boxed(self.poly(field, input, Role::Divisor))?,
                (Kind::Polys(role), _) => boxed(self.polys(field, input, role))?,
                (Kind::Equation, _) => boxed(self.equation(field, input))?,
                (Kind::Exact, _) => boxed(self.exact(field))?,
                (Kind::Local, _) => boxed(self.local_poly(field, input))?,
                (Kind::Member | Kind::Generators, _) => {
                    let member = Some(field.kind).filter(|&own| own != Kind::Member).or(member);
                    self.candidate.set(Some(self.candidate(field, input, member)?));
                    continue;
                }
                (Kind::Answer, Input::Handle(known)) => self.known(field, *known)?,
                (Kind::Integers, Input::List(entries)) => {
                    let integers = entries
                        .iter()
                        .filter_map(|n| if let Input::Integer(n) = n { Some(n.clone()) } else { None });
                    Box::new(integers.collect::<List<_>>())
                }
                (_, Input::Number(n)) => Box::new(fields::saturated(*n)),
                (Kind::Index, Input::Integer(n)) => Box::new(n.magnitude().clone()),
                (_, Input::Integer(n)) => Box::new(Integer::clone(n)),
                (_, Input::Flag(flag)) => Box::new(*flag),
                _ => continue,
            };
            self.arguments.borrow_mut().push((field.name, argument));
        }
        self.arguments
            .borrow_mut()
            .extend(ring.map(|ring| (MODULUS.field.name, Box::new(ring) as Box<dyn Any>)));
        self.reader.borrow_mut().finish();
        self.pass_warnings_on();
        Ok(())
    }

    pub(super) fn ring(&self) -> Result<Ring> {
        if self.ring.get().is_none() {
            let ring = match fields::find(&self.inputs, MODULUS.field.name) {
                Some(Input::Text(modulus)) => self
                    .session
                    .ring_for_line(self, modulus)
                    .map_err(|error| error.within(|| MODULUS.field.noun.into())),
                Some(Input::Handle(ring)) => of_kind(&MODULUS.field, *ring).cloned(),
                _ => self.stated_ring(),
            };
            _ = self.ring.set(ring?);
        }
        Ok(self.reader.borrow().ring(self.ring.get().expect("it was just set")).clone())
    }

    /// The ring that a handle knows, or else the one that the polynomials state for themselves.
    fn stated_ring(&self) -> Result<Ring> {
        let inputs = || {
            self.inputs
                .iter()
                .flat_map(|(field, input)| input.entries().iter().map(move |entry| (*field, entry)))
        };
        let known = |(_, input): (&Field, &Input)| {
            let Input::Handle(handle) = input else { return None };
            let f = handle.content::<Poly>().or(handle.content().map(Roots::poly));
            f.map(Poly::ring).or(handle.content().map(Splitting::ring)).cloned()
        };
        let mut found = inputs().find_map(known);
        for (field, input) in self.inputs.iter().filter(|_| inputs().find_map(known).is_none()) {
            let (
                Kind::Poly(Role::Subject | Role::Value | Role::Divisor) | Kind::Equation | Kind::Exact,
                Input::Text(text),
            ) = (field.kind, input)
            else {
                continue;
            };
            let stated =
                if field.kind == Kind::Equation { Equation::stated_ring } else { Ring::stated_lazily };
            match (&found, stated(self, text).map_err(|error| error.within(|| field.noun.into()))?) {
                (Some(first), Some(ring)) if *first != ring => {
                    fail!(Domain, "the modulus in {} disagrees with an earlier one", field.noun)
                }
                (None, ring) => found = ring,
                _ => {}
            }
        }
        found.ok_or_else(missing_modulus)
    }

    /// Has the reader read something in a field, and passes its new warnings on.
    fn read<T>(
        &self,
        field: &Field,
        read: impl FnOnce(&mut Reader, &Ring, &mut Budget) -> Result<T>,
    ) -> Result<T> {
        let ring = self.ring()?;
        let value = self.run(|budget| read(&mut self.reader.borrow_mut(), &ring, budget));
        self.pass_warnings_on();
        value.map_err(|error| error.within(|| field.noun.into()))
    }

    pub(super) fn pass_warnings_on(&self) {
        let reader = self.reader.borrow();
        let told = self.warnings_told.replace(reader.warnings().len());
        reader.warnings()[told..].iter().for_each(|warning| self.warn(warning));
    }

    /// Tells people of the first polynomial that is not plainly what they typed.
    pub(super) fn show_reading(
        &self,
        noun: &str,
        f: &dyn Show,
        degree: Option<usize>,
        variable: &str,
        ring: Option<(&str, &dyn Show)>,
    ) {
        let (reader, abridged) = (self.reader.borrow(), |text: &str| cut_short(text, 60));
        if (reader.needs_showing || !reader.warnings().is_empty()) && !self.has_shown_reading.replace(true) {
            self.remark(|| {
                let f = match degree {
                    Some(degree) if degree > SHOWN_DEGREE => format!("one of degree {degree}"),
                    _ => abridged(&f.show()),
                };
                let ring =
                    ring.map_or("over Q".into(), |(word, ring)| format!("{word} {}", abridged(&ring.show())));
                text!("{noun} is read as {f}, in the variable {}, {ring}", abridged(variable))
            });
        }
    }

    fn poly(&self, field: &Field, input: &Input, role: Role) -> Result<Poly> {
        let f = self.read(field, |reader, ring, budget| match input {
            Input::Handle(f) => reader.adopt(ring, of_kind(field, *f)?),
            Input::Text(text) => reader.poly(ring, text, role, budget),
            _ => reader.coefficients(ring, &input.texts(), budget),
        })?;
        self.show_reading(field.noun, &f, f.degree(), f.variable(), Some(("modulo", f.ring())));
        Ok(f)
    }

    fn polys(&self, field: &Field, input: &Input, role: Role) -> Result<List<Poly>> {
        let entry = |(i, entry)| {
            let f = self.poly(&Field { noun: "an entry", ..*field }, entry, role);
            f.map_err(|error| error.within(|| format!("{}, at entry {i}", field.noun)))
        };
        input.entries().iter().enumerate().map(entry).collect()
    }

    fn equation(&self, field: &Field, input: &Input) -> Result<Equation> {
        let Input::Text(text) = input else {
            return self.poly(field, input, Role::Subject).map(Equation::Dense);
        };
        let equation =
            self.read(field, |reader, ring, budget| Equation::read(self, reader, ring, text, budget))?;
        if let Equation::Dense(f) = &equation {
            self.show_reading(field.noun, f, f.degree(), f.variable(), Some(("modulo", f.ring())));
        }
        Ok(equation)
    }

    /// For a field that is present.
    pub(super) fn exact(&self, field: &Field) -> Result<RationalPoly> {
        let f = self.read(field, |reader, ring, budget| match fields::find(&self.inputs, field.name) {
            Some(Input::Handle(f)) => of_kind(field, *f).cloned(),
            Some(Input::Text(text)) => reader.exact(Some(ring), text, budget),
            list => reader.exact_coefficients(&list.map(Input::texts).unwrap_or_default(), budget),
        })?;
        self.show_reading(field.noun, &f, f.degree(), f.variable(), None);
        Ok(f)
    }

    /// A factorization is a product, or a list whose entries are each one. An ideal is its generators.
    fn candidate(&self, field: &Field, input: &Input, member: Option<Kind>) -> Result<Candidate> {
        let role = match member {
            Some(Kind::Poly(role)) => role,
            None => Role::Value,
            Some(Kind::Generators) => {
                let texts = input.texts().into_iter().flat_map(|text| text.trim().split_terminator(';'));
                let entries =
                    Input::List(texts.map(|text| Input::Text(fields::Scalar::Borrowed(text))).collect());
                return self.polys(field, &entries, Role::Divisor).map(Candidate::Generators);
            }
            _ => {
                let read = |text| self.read(field, |reader, ring, budget| reader.factors(ring, text, budget));
                let products = input.texts().into_iter().map(read).collect::<Result<List<_>>>()?;
                return Ok(Candidate::Product(products.into_iter().flatten().collect()));
            }
        };
        self.poly(field, input, role).map(Candidate::Poly)
    }

    /// An earlier answer, whose letters are those of this question too.
    fn known(&self, field: &Field, handle: &dyn Owned) -> Result<Box<dyn Any>> {
        if field.name == "roots" {
            return boxed(of_kind::<Roots>(field, handle).cloned());
        }
        let parts: &Splitting = of_kind(field, handle)?;
        parts
            .components()
            .iter()
            .take(1)
            .try_for_each(|g| self.read(field, |reader, ring, _| reader.adopt(ring, g).map(drop)))?;
        Ok(Box::new(parts.clone()))
    }
}
