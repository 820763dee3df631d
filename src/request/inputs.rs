//! The ring and the polynomials of a request, which one [`Reader`] reads.

use super::fields::{CONTAINS, Field, MODULUS, POLY, Value};
use super::{Request, modulo};
use crate::api::{Reader, Show};
use crate::error::{Error, ErrorKind, Result, fail};
use crate::runtime::{Budget, List, text};
use crate::text::cut_short;
use crate::{Poly, Radicals, RationalPoly, Ring, Role};

/// A polynomial of a higher degree is not printed only to be cut short.
const SHOWN_DEGREE: usize = 200;

fn abridged(text: &str) -> String {
    cut_short(text, 60)
}

impl Request<'_> {
    pub(super) fn ring(&self) -> Result<Ring> {
        if self.ring.get().is_none() {
            let given = |modulus| {
                self.session
                    .ring_for_line(&self.ctx, modulus)
                    .map_err(|error| error.within(|| MODULUS.noun.into()))
            };
            _ = self.ring.set(self.text(&MODULUS).map_or_else(|| self.stated_ring(), given)?);
        }
        Ok(self.reader.borrow().ring(self.ring.get().expect("it was just set")).clone())
    }

    /// The ring that the polynomials state for themselves.
    fn stated_ring(&self) -> Result<Ring> {
        let mut found = None;
        for field in [&POLY, &modulo::OTHER, &modulo::MODULO, &modulo::ELEMENT] {
            let Some(text) = self.text(field) else { continue };
            match (
                &found,
                Ring::stated_in(&self.ctx, text).map_err(|error| error.within(|| field.noun.into()))?,
            ) {
                (Some(first), Some(ring)) if *first != ring => {
                    fail!(Domain, "the modulus in {} disagrees with an earlier one", field.noun)
                }
                (None, ring) => found = ring,
                _ => {}
            }
        }
        found.ok_or_else(|| {
            Error::new(
                ErrorKind::Request,
                "the field \"modulus\" (--mod) is missing, and the polynomial states none",
            )
        })
    }

    /// Has the reader read something in a field, and passes its new warnings on.
    fn read<T>(
        &self,
        field: &Field,
        read: impl FnOnce(&mut Reader, &Ring, &mut Budget) -> Result<T>,
    ) -> Result<T> {
        let ring = self.ring()?;
        let value = self.ctx.run(|budget| read(&mut self.reader.borrow_mut(), &ring, budget));
        self.pass_warnings_on();
        value.map_err(|error| error.within(|| field.noun.into()))
    }

    fn pass_warnings_on(&self) {
        let reader = self.reader.borrow();
        let told = self.warnings_told.replace(reader.warnings().len());
        reader.warnings()[told..].iter().for_each(|warning| self.ctx.warn(warning));
    }

    pub(super) fn finish_reading(&self) {
        self.reader.borrow_mut().finish();
        self.pass_warnings_on();
    }

    /// Tells people of the first polynomial that is not plainly what they typed.
    fn show_reading(
        &self,
        field: &Field,
        f: &impl Show,
        degree: Option<usize>,
        variable: &str,
        ring: Option<&Ring>,
    ) {
        let reader = self.reader.borrow();
        if (reader.needs_showing || !reader.warnings().is_empty()) && !self.has_shown_reading.replace(true) {
            self.remark(|| {
                let f = match degree {
                    Some(degree) if degree > SHOWN_DEGREE => format!("one of degree {degree}"),
                    _ => abridged(&f.show()),
                };
                let ring = ring.map_or("over Q".into(), |ring| format!("modulo {}", abridged(&ring.show())));
                text!("{} is read as {f}, in the variable {}, {ring}", field.noun, abridged(variable))
            });
        }
    }

    /// The entries of a field that is a list.
    fn entries(&self, field: &Field) -> Option<List<&str>> {
        if let Some(Value::List(entries)) = self.get(field) {
            Some(entries.iter().map(|entry| &**entry).collect())
        } else {
            None
        }
    }

    /// The polynomial that the question is about, if a constant makes no sense for that.
    pub(super) fn subject(&self) -> Result<Poly> {
        self.poly(&POLY, Role::Subject)
    }

    /// The same, with exact coefficients.
    pub(super) fn exact_subject(&self) -> Result<RationalPoly> {
        let f = self.read(&POLY, |reader, ring, budget| match self.entries(&POLY) {
            Some(entries) => reader.exact_coefficients(&entries, budget),
            None => reader.exact(Some(ring), self.text(&POLY).unwrap_or_default(), budget),
        })?;
        self.show_reading(&POLY, &f, f.degree(), f.variable(), None);
        Ok(f)
    }

    /// The same, if it is a·x^e + b. Then e may have any size.
    pub(super) fn binomial_subject(&self) -> Result<Radicals> {
        self.read(&POLY, |reader, ring, budget| {
            Radicals::read(reader, ring, self.text(&POLY).unwrap_or_default(), budget)
        })
    }

    /// For a field that is present.
    pub(super) fn poly(&self, field: &Field, role: Role) -> Result<Poly> {
        let f = self.read(field, |reader, ring, budget| match self.entries(field) {
            Some(entries) => reader.coefficients(ring, &entries, budget),
            None => reader.poly(ring, self.text(field).unwrap_or_default(), role, budget),
        })?;
        self.show_reading(field, &f, f.degree(), f.variable(), Some(f.ring()));
        Ok(f)
    }

    /// For a field of several.
    pub(super) fn polys(&self, field: &Field, role: Role) -> Result<List<Poly>> {
        let between_semicolons =
            || self.text(field).unwrap_or_default().trim().split_terminator(';').collect();
        let parse = |(i, text)| {
            let f = self.read(field, |reader, ring, budget| {
                reader.poly(ring, text, role, budget).map_err(|error| error.within(|| format!("entry {i}")))
            })?;
            self.show_reading(
                &Field { noun: "an entry", ..*field },
                &f,
                f.degree(),
                f.variable(),
                Some(f.ring()),
            );
            Ok(f)
        };
        self.entries(field).unwrap_or_else(between_semicolons).into_iter().enumerate().map(parse).collect()
    }

    /// The polynomial whose membership is asked. It is read before the work, which may be long.
    pub(super) fn member(&self, role: Role) -> Result<Option<Poly>> {
        self.get(&CONTAINS).map(|_| self.poly(&CONTAINS, role)).transpose()
    }

    /// The same for a factorization: a product, or a list whose entries are each one.
    pub(super) fn member_factors(&self) -> Result<Option<List<(Poly, usize)>>> {
        let texts = self.entries(&CONTAINS).or_else(|| Some(self.text(&CONTAINS).into_iter().collect()));
        let read = |mut all: List<_>, text| {
            all.extend(self.read(&CONTAINS, |reader, ring, budget| reader.factors(ring, text, budget))?);
            Ok(all)
        };
        self.get(&CONTAINS).and(texts).map(|texts| texts.into_iter().try_fold(List::new(), read)).transpose()
    }
}
