//! Rings that are given by a name, or inside the text of a polynomial.

use super::extension::{Rule, infinite};
use super::{Context, DensePoly, Ring};
use crate::arith::Natural;
use crate::error::{Result, fail};
use crate::factor::conway;
use crate::poly::ExactPoly;
use crate::runtime::{Budget, List, list};
use crate::text::{
    Base, Factored, Letters, Program, Relation, RingName, Statement, Tokens, doubts, quoted, split_off_ring,
};
use crate::{limits, modulo};

impl Ring {
    /// The ring that the text of a polynomial states, as `x^2 = 1 (mod 8)`, `Mod(1, 8)*x` and `x^2 + 1 over GF(9)` do.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let text = "x^2 ≡ 1 (mod 8)";
    /// let ring = Ring::stated_in(&ctx, text)?.expect("it states one");
    /// assert_eq!(*Poly::parse(&ctx, &ring, text)?.roots(&ctx)?.count(), 4u32.into());
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Domain` if two moduli in it disagree, and otherwise as for [`Ring::parse`].
    pub fn stated_in(ctx: &Context, text: &str) -> Result<Option<Self>> {
        let ring = Self::stated_lazily(ctx, text)?;
        ring.iter().try_for_each(|ring| ring.find_primes(ctx)).map(|()| ring)
    }

    pub(crate) fn stated_lazily(ctx: &Context, text: &str) -> Result<Option<Self>> {
        ctx.run(|budget| {
            let tokens = Tokens::of(text)?;
            let (phrase, ring) = split_off_ring(tokens.phrase());
            if let Some(name) = ring.map(RingName::read).transpose()?.filter(|name| !name.is_infinite()) {
                return Self::named_lazily(name, budget).map(Some);
            }
            let Some(stated) = Statement::parse(phrase, Letters::NONE)?.stated_ring()? else {
                return Ok(None);
            };
            if !stated.is_field && stated.relation.is_none() && !stated.size.is_negative {
                return Self::of_product_lazily(stated.size.parts, budget).map(Some);
            }
            let mut ring = Self::of_size(stated.size, budget)?;
            if stated.is_field {
                ring = ring.field(None, budget)?;
            }
            stated
                .relation
                .map_or(Ok(ring.clone()), |relation| ring.with_relations(&[relation], None))
                .map(Some)
        })
    }

    pub(super) fn named(name: RingName, budget: &mut Budget) -> Result<Self> {
        let variable = name.variable().map(String::from);
        let mut steps = name.adjoined.iter();
        let mut ring = match (name.base, steps.as_slice()) {
            (Base::Infinite { .. }, [first, ..]) => {
                Self::of_integer_relations(steps.next().unwrap_or(first), budget)?
            }
            (base, _) => Self::of_base(base, name.generator.as_deref(), budget)?,
        };
        for relation in steps {
            ring = ring.with_adjoined(relation)?;
        }
        match variable {
            Some(variable) => ring.with_variable(&variable),
            None => Ok(ring),
        }
    }

    pub(super) fn of_base(base: Base, letter: Option<&str>, budget: &mut Budget) -> Result<Self> {
        let (size, degree, relation, must_be_conway) = match base {
            Base::Infinite { .. } => fail!(Modulus, "this ring is infinite; give a modulus, as in Z/8Z"),
            Base::Padic { .. } => fail!(
                Modulus,
                "this is a p-adic ring, and the question needs a finite one; give the prime and the precision, as in 5^10, or ask for p-adic factors or roots"
            ),
            Base::Integers(n) => return Self::of_size(n, budget),
            Base::GaloisRing { characteristic, degree } => {
                return Self::of_size(characteristic, budget)?.galois_ring(degree, letter, budget);
            }
            Base::Field { size, degree, relation, must_be_conway } => {
                (size, degree, relation, must_be_conway)
            }
        };
        let (prime_field, exponent) = Self::of_size(size, budget)?.prime_field(budget)?;
        if degree.is_some() && exponent > 1 {
            fail!(Modulus, "with a degree, the first argument of a field is its prime");
        }
        let degree = degree.unwrap_or(exponent);
        if must_be_conway && degree > 1 && !conway::is_in_range(prime_field.modulus(), degree) {
            fail!(
                Unsupported,
                "the Conway polynomial of a field of this size is not known here; give it as the modulus"
            );
        }
        let Some(relation) = relation else { return prime_field.galois_ring(degree, letter, budget) };
        let program = Program::parse(relation, Letters::NONE)?;
        program.variable()?;
        match prime_field.adjoin(&[prime_field.read_relation(&program)?], letter)? {
            Some(field) if field.polys().field_size().is_some() && field.rank() == degree => Ok(field),
            _ => fail!(Modulus, "the relation does not give a field of that size"),
        }
    }

    pub(super) fn of_size(n: Factored, budget: &mut Budget) -> Result<Self> {
        if n.is_negative {
            fail!(Modulus, "the modulus must be at least 2");
        }
        Self::of_product(n.parts, budget)
    }

    /// The ring of the first step, where the name starts with Z. Without a number among them, the relations tell
    /// the characteristic.
    pub(super) fn of_integer_relations(relation: &Relation, budget: &mut Budget) -> Result<Self> {
        let letters = Letters { generator: None, variable: relation.letter.as_deref() };
        let programs = relation
            .phrases
            .iter()
            .map(|&phrase| Program::parse(phrase, letters))
            .collect::<Result<List<_>>>()?;
        let read = |program: &Program| program.bound(1).and_then(|_| program.exact_polynomial());
        let mut relations = programs.iter().map(read).collect::<Result<List<_>>>()?;
        generator_letter(&programs, letters.variable, relations.iter().map(ExactPoly::degree))?;
        if relations.iter().any(|g| !g.denominator().is_one()) {
            fail!(Modulus, "a relation over Z has integer coefficients");
        }
        let mut n = modulo::integer_in_ideal(&relations)?;
        if n.is_none() && relation.is_of_i() {
            relations.push(ExactPoly::integral(
                [1u32, 0, 1].map(|c| Natural::from(c).into()).into_iter().collect(),
            ));
            n = modulo::integer_in_ideal(&relations)?;
            let base = n.map_or_else(infinite, |n| Self::of_characteristic(n, budget))?;
            let reduced: List<_> = relations.iter().map(|g| g.reduced(base.polys())).collect();
            return base.adjoin(&reduced, Some("i"))?.map_or_else(infinite, Ok);
        }
        n.map_or_else(infinite, |n| Self::of_characteristic(n, budget))?.with_adjoined(relation)
    }

    fn of_characteristic(n: Natural, budget: &mut Budget) -> Result<Self> {
        if n.is_one() {
            fail!(Modulus, "the relations generate the unit ideal, so the ring would be 0");
        }
        Self::of_product(list![(n, 1)], budget)
    }

    /// A polynomial over this ring.
    fn read_relation(&self, program: &Program) -> Result<DensePoly> {
        program.bound(self.polys().width())?;
        program.polynomial(self.polys(), self.generator())
    }

    fn with_adjoined(&self, relation: &Relation) -> Result<Self> {
        let letter = relation.letter.as_deref();
        // In GF(4)[z]/(z^2), the field's own generator needs another letter.
        if let Some(letter) = letter.filter(|&letter| self.generator_names().any(|own| own == letter)) {
            fail!(Modulus, "{} already names a generator; use another letter", quoted(letter));
        }
        let letters = Letters { generator: self.generator(), variable: letter };
        let programs = relation.phrases.iter().map(|&phrase| Program::parse(phrase, letters));
        let ring = match &programs.collect::<Result<List<_>>>()?[..] {
            [] => self
                .adjoin(&[self.polys().monomial(relation.degree.unwrap_or(1))], letter)?
                .map_or_else(infinite, Ok)?,
            programs => self.with_relations(programs, letter)?,
        };
        if let Some(degree) = relation.degree.filter(|degree| ring.rank() != self.rank() * degree) {
            fail!(Modulus, "a sum of {degree} copies of a ring needs a relation of degree {degree}");
        }
        Ok(ring)
    }

    fn with_relations(&self, programs: &[Program], letter: Option<&str>) -> Result<Self> {
        let mut relations =
            programs.iter().map(|program| self.read_relation(program)).collect::<Result<List<_>>>()?;
        let name = generator_letter(programs, letter, relations.iter().map(DensePoly::degree))?;
        match self.adjoin(&relations, name.as_deref())? {
            None if letter == Some("i") => {
                relations.push(self.polys().add(&self.polys().monomial(2), &self.polys().one()));
                self.adjoin(&relations, letter)?.map_or_else(infinite, Ok)
            }
            ring => ring.map_or_else(infinite, Ok),
        }
    }

    /// F_p and d, for Z/p^d.
    pub(super) fn prime_field(&self, budget: &mut Budget) -> Result<(Self, usize)> {
        if self.is_composite() {
            fail!(Modulus, "a field or a Galois ring needs a power of a prime, and {} is not", self.quoted());
        }
        Ok((
            Self::of_product(list![(self.chain_ring().prime().clone(), 1)], budget)?,
            self.chain_ring().precision(),
        ))
    }

    /// The field with as many elements as this ring Z/n.
    fn field(&self, letter: Option<&str>, budget: &mut Budget) -> Result<Self> {
        let (base, degree) = self.prime_field(budget)?;
        base.galois_ring(degree, letter, budget)
    }

    /// The relation is that of the residue field, with its coefficients in [0, p).
    pub(super) fn galois_ring(
        &self,
        degree: usize,
        letter: Option<&str>,
        budget: &mut Budget,
    ) -> Result<Self> {
        self.prime_field(budget)?;
        match degree {
            0 => fail!(Modulus, "the degree must be at least 1"),
            1 => return Ok(self.clone()),
            _ => limits::check_bits("an element of the ring", 64 * degree as u128 * self.width() as u128)?,
        }
        let (ring, field) = (self.chain_ring(), self.chain_ring().residue_field());
        let relation = ring.change_precision(&conway::relation(&field, degree, budget)?, &field);
        let rule =
            if conway::is_in_range(ring.prime(), degree) { Rule::Conway } else { Rule::LeastIrreducible };
        Ok(self.unramified(relation, letter, rule))
    }
}

/// The one letter that relations of these degrees are written in, which must be the one that was declared.
pub(super) fn generator_letter(
    programs: &[Program],
    declared: Option<&str>,
    degrees: impl Iterator<Item = usize>,
) -> Result<Option<String>> {
    let mut letter = declared.map(String::from);
    for (program, degree) in programs.iter().zip(degrees) {
        match (&letter, program.variable()?) {
            (Some(letter), Some(written)) if *letter != written => {
                fail!(Parse, "the relation of {} is written in {}", quoted(letter), quoted(&written))
            }
            // These are far more likely a stray word, or a setting such as k = 2.
            (None, Some(written))
                if degree == 1 && (!doubts::is_one_letter(&written) || program.is_an_equation()) =>
            {
                fail!(
                    Parse,
                    "{} is no generator; a ring is written as 7^2, or with a relation as \"7, z^2 + 1\"",
                    quoted(&written)
                )
            }
            (_, written) => letter = letter.or(written.map(String::from)),
        }
    }
    Ok(letter)
}
