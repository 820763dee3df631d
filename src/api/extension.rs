//! Rings with a generator: adjoining it, and its letters and relations.

use num_bigint::BigInt;

use super::{ChainRing, Context, DensePoly, Poly, Ring, Show};
use crate::error::{Result, fail};
use crate::factor::Powers;
use crate::factor::dedekind::{Quotient, relations_of};
use crate::ring::PrincipalRing;
use crate::runtime::{List, Text, text};
use crate::text::{Generator, Printer};

#[derive(Clone)]
pub(super) struct Extension {
    pub generator: Generator,
    /// Whether the generator's letter is ours, and not the user's.
    is_letter_chosen: bool,
    /// What the relations have their coefficients in: Z/n or a Galois ring, of the same characteristic.
    pub base: Ring,
    /// The canonical generators of the ideal, with exponents. The first is monic.
    pub relations: Powers,
    /// The text of a relation that was not given, and the rule that chose it.
    choice: Option<(Text, Rule)>,
}

/// How the relation of a field is chosen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rule {
    Conway,
    LeastIrreducible,
}

impl Extension {
    /// For polynomials in the generator, over the base at the precision of `level`.
    pub fn printer<'a>(&'a self, level: &crate::poly::PolyRing) -> Printer<'a> {
        self.base.printer(&self.generator.name, level)
    }

    /// The relations, with commas between them.
    pub fn relations_text(&self) -> Text {
        let printer = self.printer(self.base.polys());
        let text = |(g, exponent): &(DensePoly, usize)| match exponent {
            1 => printer.poly(g),
            _ => printer.power(g, *exponent),
        };
        Text::join(self.relations.iter().map(text), ", ")
    }
}

impl Ring {
    /// This ring with a root `name` of the polynomial with these coefficients, constant term first.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let relation = Poly::parse(&ctx, &Ring::new(&ctx, 4u32)?, "z^2 + z + 1")?;
    /// let ring = relation.ring().extend(&ctx, &[1.into(), 1.into(), 1.into()], "z")?;
    /// assert_eq!(ring, Ring::extension(&ctx, &relation)?);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Ring::quotient`], and `Request` if the name is not a plain one.
    pub fn extend(&self, ctx: &Context, coefficients: &[BigInt], name: &str) -> Result<Self> {
        Self::extension(ctx, &Poly::from_coefficients(ctx, self, coefficients)?.with_variable(name)?)
    }

    /// The relation's ring with a root of it, which is named as its variable.
    ///
    /// # Errors
    /// As for [`Ring::quotient`].
    pub fn extension(ctx: &Context, relation: &Poly) -> Result<Self> {
        Self::quotient(ctx, std::slice::from_ref(relation))
    }

    /// B\[z\] modulo polynomials over B, which is Z/n or a Galois ring. z is named as the variable of the first.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let poly = |text| Poly::parse(&ctx, &Ring::new(&ctx, 16u32)?, text);
    /// assert_eq!(Ring::quotient(&ctx, &[poly("z^2 + 2")?, poly("4z")?])?.to_string(), "2^3, z^2 + 2, z^5");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Modulus` for another B, and unless the quotient is a finite product of chain rings. `Request` if there are
    /// no relations, or their rings differ.
    pub fn quotient(ctx: &Context, relations: &[Poly]) -> Result<Self> {
        let Some(first) = relations.first() else { fail!(Request, "a quotient needs at least one relation") };
        relations.iter().try_for_each(|g| first.check_ring(g))?;
        first.ring().find_primes(ctx)?;
        ctx.run(|_| {
            let relations: List<_> = relations.iter().map(|g| g.dense().clone()).collect();
            first.ring().adjoin(&relations, Some(first.variable()))?.map_or_else(infinite, Ok)
        })
    }

    /// `None` if the ring would be infinite. Without a name, the generator gets a letter of ours.
    pub(super) fn adjoin(&self, relations: &[DensePoly], name: Option<&str>) -> Result<Option<Self>> {
        let is_galois = || !self.is_composite() && self.chain_ring().valuation_of_p() == Some(1);
        if self.generator().is_some_and(|z| z.inner.is_some() || !is_galois()) {
            fail!(
                Modulus,
                "a generator is adjoined to a field, a Galois ring or the integers modulo n, and {} is none; in a tower, the unramified step comes first",
                self.quoted()
            );
        }
        let Some(Quotient { ring, precisions, relations }) = Quotient::new(self.polys(), relations)? else {
            return Ok(None);
        };
        let kept = self.components().iter().zip(precisions).filter(|(_, j)| *j > 0);
        let mut levels: List<_> = kept.map(|(ring, j)| ring.at_precision(j)).collect();
        let base = match levels.len() {
            1 => levels.remove(0),
            _ => Self::of(
                PrincipalRing::of_integers(levels.iter().map(|ring| ring.chain_ring().clone()).collect()),
                None,
            ),
        };
        Ok(Some(base.extended_to(ring, name, relations, None)))
    }

    /// For Z/p^k or a Galois ring.
    pub(super) fn at_precision(&self, j: usize) -> Self {
        let ring = self.chain_ring().with_precision(j);
        match self.extension_data() {
            _ if j == self.chain_ring().precision() => self.clone(),
            None => Self::of(PrincipalRing::Chain(ring), None),
            Some(z) => {
                let value = ring.change_precision(&z.generator.value, self.chain_ring());
                let (generator, base) = (Generator { value, ..z.generator.clone() }, z.base.at_precision(j));
                let own = Extension { generator, base, relations: relations_of(&ring), ..z.clone() };
                Self::of(PrincipalRing::Chain(ring), Some(own))
            }
        }
    }

    /// For a relation that is known to be irreducible mod p.
    pub(super) fn unramified(&self, relation: DensePoly, name: Option<&str>, rule: Rule) -> Self {
        let ring = PrincipalRing::Chain(self.chain_ring().unramified(&relation));
        self.extended_to(ring, name, [(relation, 1)].into_iter().collect(), Some(rule))
    }

    fn extended_to(
        &self,
        whole: PrincipalRing,
        name: Option<&str>,
        relations: Powers,
        rule: Option<Rule>,
    ) -> Self {
        let (polys, (monic, exponent)) = (self.polys(), &relations[0]);
        let embedded =
            |z: &Generator| Box::new(Generator { value: whole.with_coordinates(&z.value), ..z.clone() });
        let degree = monic.degree() * exponent;
        let z = if degree > 1 { polys.monomial(1) } else { polys.neg(&monic.coefficient(0)) };
        let generator = Generator {
            name: name.unwrap_or_else(|| self.unused_letter()).into(),
            value: whole.with_coordinates(&z),
            degree,
            inner: self.generator().map(embedded),
        };
        let choice = rule.map(|rule| (self.printer(&generator.name, polys).poly(monic), rule));
        let is_letter_chosen = name.is_none();
        Self::of(
            whole,
            Some(Extension { generator, is_letter_chosen, base: self.clone(), relations, choice }),
        )
    }

    /// One component of an extension of this ring, with the same letters.
    pub(super) fn extended_to_component(&self, part: &ChainRing, name: &str) -> Self {
        let below = self.components().iter().find(|ring| ring.chain_ring().prime() == part.prime());
        let below = below.expect("it lies over one").at_precision(part.coordinate_ring().precision());
        below.extended_to(PrincipalRing::Chain(part.clone()), Some(name), relations_of(part), None)
    }

    fn unused_letter(&self) -> &'static str {
        ["z", "a"].into_iter().find(|&letter| self.generator_names().all(|own| own != letter)).unwrap_or("w")
    }

    /// The ring of the first generator.
    fn first_step(&self) -> Option<&Extension> {
        let own = self.extension_data()?;
        own.base.extension_data().or(Some(own))
    }

    /// The letter of the first generator, if the user did not give it.
    pub(super) fn chosen_letter(&self) -> Option<&str> {
        self.first_step().filter(|first| first.is_letter_chosen).map(|first| &*first.generator.name)
    }

    /// The same ring, with another letter in place of the [`Self::chosen_letter`].
    pub(super) fn with_another_letter(&self) -> Self {
        self.with_first_letter(self.unused_letter())
    }

    fn with_first_letter(&self, letter: &str) -> Self {
        let Some(mut z) = self.extension_data().cloned() else { return self.clone() };
        z.generator
            .inner
            .as_deref_mut()
            .map_or(&mut z.generator.name, |inner| &mut inner.name)
            .replace_range(.., letter);
        z.choice = z.choice.map(|(_, rule)| (Printer::of(letter).poly(&z.relations[0].0), rule));
        Self::of(self.polys().clone(), Some(Extension { base: z.base.with_first_letter(letter), ..z }))
    }

    pub(crate) fn chosen_relation(&self) -> Option<&(Text, Rule)> {
        self.first_step()?.choice.as_ref()
    }

    /// A line for people, if the ring's relation was not given but chosen.
    pub(crate) fn choice_text(&self) -> Option<Text> {
        let (relation, rule) = self.chosen_relation()?;
        let rule =
            if *rule == Rule::Conway { "the Conway polynomial" } else { "the least irreducible polynomial" };
        Some(text!("where {relation} = 0, {rule} mod {}", self.polys().components()[0].prime().show()))
    }

    /// The monic polynomial of least degree that the last generator is a root of, in that letter and over the ring
    /// below. `None` for Z/n.
    ///
    /// # Errors
    /// None of its own.
    pub fn relation(&self, ctx: &Context) -> Result<Option<Poly>> {
        Ok(self.relations(ctx)?.into_iter().next())
    }

    /// All that [`Ring::quotient`] needs to make this ring. There is more than [`Ring::relation`] if the ring is not
    /// free over the one below.
    ///
    /// # Errors
    /// None of its own.
    pub fn relations(&self, ctx: &Context) -> Result<Vec<Poly>> {
        let Some(z) = self.extension_data() else { return Ok(Vec::new()) };
        let expanded = |(g, exponent): &(DensePoly, usize)| {
            // A power of π is shown as that, but its remainder says the same in fewer terms.
            let power = match &z.relations[0] {
                (monic, 1) if *exponent > 1 => {
                    crate::poly::Modulus::new(z.base.polys(), monic.clone()).pow(g, &(*exponent).into())
                }
                _ => z.base.polys().pow(g, *exponent),
            };
            Poly::new(&z.base, power).called(Some(&z.generator.name))
        };
        ctx.run(|_| Ok(z.relations.iter().map(expanded).collect()))
    }
}

pub(super) fn infinite<T>() -> Result<T> {
    fail!(Modulus, "the relations are 0 modulo a prime, or have a common root, so the ring would be infinite")
}
