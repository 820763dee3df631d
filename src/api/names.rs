//! Rings that are given by a name, or inside the text of a polynomial.

use super::ring::Rule;
use super::{Context, DensePoly, Ring, Show};
use crate::arith::Natural;
use crate::error::{Result, fail};
use crate::factor::conway;
use crate::limits;
use crate::runtime::{Budget, Text, list, text};
use crate::text::{
    Base, Factored, Letters, Program, Relation, RingName, Statement, Tokens, doubts, quoted, split_off_ring,
};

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
        ctx.run(|budget| {
            let tokens = Tokens::of(text)?;
            let (phrase, ring) = split_off_ring(tokens.phrase());
            if let Some(name) = ring.map(RingName::read).transpose()?.filter(|name| !name.is_infinite()) {
                return Self::named(name, budget).map(Some);
            }
            let Some(stated) = Statement::parse(phrase, Letters::NONE)?.stated_ring()? else {
                return Ok(None);
            };
            let mut ring = Self::of_size(stated.size, budget)?;
            if stated.is_field {
                ring = ring.field(None, budget)?;
            }
            stated.relation.map_or(Ok(ring.clone()), |relation| ring.with_relation(&relation, None)).map(Some)
        })
    }

    pub(super) fn named(name: RingName, budget: &mut Budget) -> Result<Self> {
        let variable = name.variable().map(String::from);
        let mut ring = Self::of_base(name.base, name.generator.as_deref(), budget)?;
        for relation in &name.adjoined {
            ring = ring.with_adjoined(relation)?;
        }
        match variable {
            Some(variable) => ring.with_variable(&variable),
            None => Ok(ring),
        }
    }

    fn of_base(base: Base, letter: Option<&str>, budget: &mut Budget) -> Result<Self> {
        let (size, degree, relation, must_be_conway) = match base {
            Base::Infinite => fail!(Modulus, "this ring is infinite; give a modulus, as in Z/8Z"),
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
        let field = prime_field
            .adjoin(&prime_field.read_relation(&Program::parse(relation, Letters::NONE)?)?.0, letter)?;
        if field.chain_ring().residue_degree() != degree || field.chain_ring().precision() > 1 {
            fail!(Modulus, "the relation does not give a field of that size");
        }
        Ok(field)
    }

    fn of_size(n: Factored, budget: &mut Budget) -> Result<Self> {
        if n.is_negative {
            fail!(Modulus, "the modulus must be at least 2");
        }
        Self::of_product(n.parts, budget)
    }

    /// A polynomial over this ring, and the letter that it is written in.
    fn read_relation(&self, program: &Program) -> Result<(DensePoly, Option<String>)> {
        let letter = program.variable()?.map(String::from);
        program.bound(self.polys().width())?;
        Ok((program.polynomial(self.polys(), self.generator())?, letter))
    }

    fn with_adjoined(&self, relation: &Relation) -> Result<Self> {
        let letter = relation.letter.as_deref();
        // In GF(4)[z]/(z^2), the field's own generator needs another letter.
        if let Some(letter) = letter.filter(|&letter| self.generator_names().any(|own| own == letter)) {
            fail!(Modulus, "{} already names a generator; use another letter", quoted(letter));
        }
        let ring = match (relation.phrase, relation.degree) {
            (Some(phrase), _) => {
                let letters = Letters { generator: self.generator(), variable: letter };
                self.with_relation(&Program::parse(phrase, letters)?, letter)?
            }
            (None, degree) => self.adjoin(&self.polys().monomial(degree.unwrap_or(1)), letter)?,
        };
        if let Some(degree) = relation.degree.filter(|degree| ring.rank() != self.rank() * degree) {
            fail!(Modulus, "a sum of {degree} copies of a ring needs a relation of degree {degree}");
        }
        Ok(ring)
    }

    fn with_relation(&self, program: &Program, letter: Option<&str>) -> Result<Self> {
        let (relation, written) = self.read_relation(program)?;
        match (letter, written.as_deref()) {
            (Some(letter), Some(written)) if letter != written => {
                fail!(Parse, "the relation of {} is written in {}", quoted(letter), quoted(written))
            }
            // These are far more likely a stray word, or a setting such as k = 2.
            (None, Some(written))
                if relation.degree() == 1
                    && (!doubts::is_one_letter(written) || program.is_an_equation()) =>
            {
                fail!(
                    Parse,
                    "{} is no generator; a ring is written as 7^2, or with a relation as \"7, z^2 + 1\"",
                    quoted(written)
                )
            }
            (_, written) => self.adjoin(&relation, letter.or(written)),
        }
    }

    /// F_p and d, for Z/p^d.
    fn prime_field(&self, budget: &mut Budget) -> Result<(Self, usize)> {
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
    fn galois_ring(&self, degree: usize, letter: Option<&str>, budget: &mut Budget) -> Result<Self> {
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

    /// A line for people, if the ring's relation was not given but chosen.
    pub(crate) fn choice_text(&self) -> Option<Text> {
        let (relation, rule) = self.chosen_relation()?;
        let rule =
            if *rule == Rule::Conway { "the Conway polynomial" } else { "the least irreducible polynomial" };
        Some(text!("where {relation} = 0, {rule} mod {}", Natural::show(self.chain_ring().prime())))
    }
}
