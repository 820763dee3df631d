//! The coefficient rings that users name.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use once_cell::race::OnceBox;

use super::{ChainRing, Context, DensePoly, Show};
use crate::arith::{Natural, decimal, factor};
use crate::error::{Result, fail};
use crate::factor::hensel::Primitive;
use crate::poly::PolyRing;
use crate::ring::{CompositeRing, PrincipalRing};
use crate::runtime::{Budget, List, Text, text};
use crate::text::{self, Generator, Printer, RingName, Tokens};
use crate::{limits, runtime};

/// Z/n, a Galois ring (Z/p^k)\[z\]/M, or F_p\[z\]/ψ^k. Cloning is cheap.
#[derive(Clone)]
pub struct Ring(Arc<Data>);

struct Data {
    polys: PrincipalRing,
    /// The public form of each component, if there are several.
    components: List<Ring>,
    extension: Option<Extension>,
    /// The x of a ring that was named as R\[x\].
    variable: Option<String>,
    /// The digits of the characteristic, which are printed with every simple root.
    digits: OnceBox<Text>,
    characteristic_copy: OnceBox<BigUint>,
}

#[derive(Clone)]
struct Extension {
    generator: Generator,
    /// Whether the generator's letter is ours, and not the user's.
    is_letter_chosen: bool,
    /// The second generator of the ideal is `irreducible^exponent`.
    irreducible: DensePoly,
    exponent: usize,
    /// What the relation has its coefficients in, unless that is Z/p^k.
    base: Option<Ring>,
    /// The text of a relation that was not given, and the rule that chose it.
    choice: Option<(Text, Rule)>,
}

/// How the relation of a field is chosen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rule {
    Conway,
    LeastIrreducible,
}

impl Ring {
    /// Reads an integer expression such as `3^4`, two generators such as `2^3, z^2+z+1`, or a name such as `GF(9)`.
    ///
    /// Factors that are spelled out are used. The others are found under the budget.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// assert_eq!(Ring::parse(&ctx, "72")?.to_string(), "2^3*3^2");
    /// assert_eq!(Ring::parse(&ctx, "8, z^2 + z + 1")?.rank(), 2);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Parse` for bad text, `Modulus` if it gives no supported ring, `Budget` if it could not be factored.
    pub fn parse(ctx: &Context, text: &str) -> Result<Self> {
        ctx.run(|budget| Self::named(RingName::read(Tokens::of(text)?.phrase())?, budget))
    }

    /// Z/n.
    ///
    /// # Errors
    /// `Modulus` if n < 2, and `Budget` if it could not be factored.
    pub fn new(ctx: &Context, n: impl Into<BigUint>) -> Result<Self> {
        Self::from_factors(ctx, &[(n.into(), 1)])
    }

    /// Z/n for n = Π base^exponent. The bases need be neither prime nor distinct.
    ///
    /// # Errors
    /// As for [`Ring::new`].
    pub fn from_factors(ctx: &Context, factors: &[(BigUint, usize)]) -> Result<Self> {
        ctx.run(|budget| {
            Self::of_product(
                factors.iter().map(|(base, exponent)| (base.into(), *exponent)).collect(),
                budget,
            )
        })
    }

    /// This ring Z/p^k with a root `name` of the polynomial with these coefficients, constant term first.
    ///
    /// The polynomial is irreducible mod p, or else k = 1 and it is a power of an irreducible.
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
    /// `Modulus` for any other polynomial or base ring, and `Request` if the name is not a plain one.
    pub fn extend(&self, ctx: &Context, coefficients: &[BigInt], name: &str) -> Result<Self> {
        Self::extension(ctx, &super::Poly::from_coefficients(ctx, self, coefficients)?.with_variable(name)?)
    }

    /// The relation's ring Z/p^k with a root of it, which is named as its variable.
    ///
    /// # Errors
    /// As for [`Ring::extend`].
    pub fn extension(ctx: &Context, relation: &super::Poly) -> Result<Self> {
        ctx.run(|_| relation.ring().adjoin(relation.dense(), Some(relation.variable())))
    }

    pub(crate) fn of_product(mut parts: List<(Natural, usize)>, budget: &mut Budget) -> Result<Self> {
        parts.retain(|(base, exponent)| *exponent > 0 && !base.is_one());
        if parts.is_empty() || parts.iter().any(|(base, _)| base.is_zero()) {
            fail!(Modulus, "the modulus must be at least 2");
        }
        limits::check_bits(
            "the modulus",
            parts.iter().map(|(base, e)| base.log2() * *e as f64).sum::<f64>() as u128,
        )?;
        let mut rings: List<_> =
            factor::factor(parts, budget)?.into_iter().map(|(p, k)| ChainRing::integers(p, k)).collect();
        Ok(match rings.len() {
            1 => Self::of(PrincipalRing::Chain(rings.remove(0)), None),
            _ => Self::of(PrincipalRing::Composite(CompositeRing::new(rings)), None),
        })
    }

    /// Without a name, the generator gets a letter of ours.
    pub(super) fn adjoin(&self, relation: &DensePoly, name: Option<&str>) -> Result<Self> {
        if self.is_composite() || self.is_truncated() || self.base().is_some() {
            fail!(
                Modulus,
                "a generator is adjoined to a field, a Galois ring or the integers modulo a power of a prime, and {} is none",
                self.quoted()
            );
        }
        let base = self.chain_ring();
        let Some(primitive) = Primitive::of(base, relation).filter(|primitive| primitive.content == 0) else {
            fail!(Modulus, "the relation is 0 modulo p, so the ring would be infinite");
        };
        limits::check_bits("an element of the ring", 64 * relation.degree() as u128 * base.width() as u128)?;
        let (whole, irreducible, exponent) = match &primitive.split().1[..] {
            [] => fail!(Modulus, "the relation is a unit, so the ring would be 0"),
            [primary] if primary.exponent == 1 => (base.unramified(&primary.poly), primary.poly.clone(), 1),
            [primary] if base.precision() == 1 => (
                base.residue_field().truncated(&primary.phi, primary.exponent),
                primary.phi.clone(),
                primary.exponent,
            ),
            [_] => fail!(
                Modulus,
                "the relation has a repeated factor modulo p, as u^2 has in Z4 + uZ4; that is offered only over a field, as in F2 + uF2"
            ),
            _ => fail!(
                Modulus,
                "the relation has distinct factors modulo p, so it gives neither a Galois ring nor F_p[z]/psi^k"
            ),
        };
        Ok(self.extended_to(whole, name, (irreducible, exponent), None))
    }

    /// For a relation that is known to be irreducible mod p.
    pub(super) fn unramified(&self, relation: DensePoly, name: Option<&str>, rule: Rule) -> Self {
        self.extended_to(self.chain_ring().unramified(&relation), name, (relation, 1), Some(rule))
    }

    fn extended_to(
        &self,
        whole: ChainRing,
        name: Option<&str>,
        (irreducible, exponent): (DensePoly, usize),
        rule: Option<Rule>,
    ) -> Self {
        let embedded =
            |z: &Generator| Box::new(Generator { value: whole.at_generator(&z.value), ..z.clone() });
        let generator = Generator {
            name: name.unwrap_or_else(|| self.unused_letter()).into(),
            value: whole.at_generator(&self.polys().monomial(1)),
            degree: irreducible.degree() * exponent,
            inner: self.generator().map(embedded),
        };
        let choice = rule.map(|rule| (self.printer(&generator.name, self.polys()).poly(&irreducible), rule));
        let (base, is_letter_chosen) = (self.generator().map(|_| self.clone()), name.is_none());
        Self::of(
            PrincipalRing::Chain(whole),
            Some(Extension { generator, is_letter_chosen, irreducible, exponent, base, choice }),
        )
    }

    fn unused_letter(&self) -> &'static str {
        ["z", "a"].into_iter().find(|&letter| self.generator_names().all(|own| own != letter)).unwrap_or("w")
    }

    /// The letter of the first generator, if the user did not give it.
    pub(super) fn chosen_letter(&self) -> Option<&str> {
        let first = self.base().unwrap_or(self).0.extension.as_ref()?;
        first.is_letter_chosen.then_some(&first.generator.name)
    }

    /// The same ring, with another letter in place of the [`Self::chosen_letter`].
    pub(super) fn with_another_letter(&self) -> Self {
        let renamed = |ring: &Self, base: Option<Self>| {
            let mut z = ring.0.extension.clone().expect("it has a letter");
            z.generator
                .inner
                .as_deref_mut()
                .map_or(&mut z.generator.name, |inner| &mut inner.name)
                .replace_range(.., self.unused_letter());
            z.choice = z.choice.map(|(_, rule)| (Printer::of(&z.generator.name).poly(&z.irreducible), rule));
            Self::of(PrincipalRing::Chain(ring.chain_ring().clone()), Some(Extension { base, ..z }))
        };
        renamed(self, self.base().map(|base| renamed(base, None)))
    }

    /// R as the coefficients of R\[x\], for an R that has just been made.
    pub(super) fn with_variable(mut self, name: &str) -> Result<Self> {
        if self.chosen_letter() == Some(name) {
            self = self.with_another_letter();
        }
        if self.generator_names().any(|own| own == name) {
            fail!(Modulus, "{} names a generator, so it cannot be the variable", text::quoted(name));
        }
        Arc::get_mut(&mut self.0).expect("nothing else holds it yet").variable = Some(name.into());
        Ok(self)
    }

    pub(super) fn variable(&self) -> Option<&str> {
        self.0.variable.as_deref()
    }

    /// For a polynomial whose text names none.
    pub(super) fn default_variable(&self) -> &str {
        let is_free = |letter: &&str| self.generator_names().all(|z| z != *letter);
        self.variable().or_else(|| ["x", "y"].into_iter().find(is_free)).unwrap_or("t")
    }

    /// Whether this is GF(p^d) with d > 1.
    pub(super) fn is_a_proper_extension_field(&self) -> bool {
        self.rank() > 1 && self.chain_ring().precision() == 1
    }

    pub(super) fn is_past_conway_range(&self) -> bool {
        self.chosen_relation().is_some_and(|(_, rule)| *rule == Rule::LeastIrreducible)
    }

    fn base(&self) -> Option<&Ring> {
        self.0.extension.as_ref()?.base.as_ref()
    }

    pub(crate) fn chosen_relation(&self) -> Option<&(Text, Rule)> {
        self.base().unwrap_or(self).0.extension.as_ref()?.choice.as_ref()
    }

    /// The letters that stand for elements.
    pub(crate) fn generator_names(&self) -> impl Iterator<Item = &str> {
        self.generator().into_iter().flat_map(Generator::all).map(|generator| generator.name.as_str())
    }

    /// For polynomials in the last generator.
    fn relation_printer<'a>(&'a self, z: &'a Extension) -> Printer<'a> {
        self.base()
            .map_or(Printer::of(&z.generator.name), |base| base.printer(&z.generator.name, base.polys()))
    }

    fn of(polys: PrincipalRing, extension: Option<Extension>) -> Self {
        let public = |ring: &ChainRing| Self::of(PrincipalRing::Chain(ring.clone()), None);
        Self(Arc::new(Data {
            components: polys
                .composite()
                .into_iter()
                .flat_map(CompositeRing::components)
                .map(public)
                .collect(),
            polys,
            extension,
            variable: None,
            digits: OnceBox::new(),
            characteristic_copy: OnceBox::new(),
        }))
    }

    /// The least n > 0 that is 0 in the ring.
    pub fn characteristic(&self) -> &BigUint {
        self.0.characteristic_copy.get_or_init(|| Box::new(self.modulus().to_biguint()))
    }

    /// The same number.
    pub(crate) fn modulus(&self) -> &Natural {
        self.polys().ground().modulus()
    }

    /// The number of integers in an element: 1 for Z/n, and otherwise the degree of the second generator.
    /// In `GF(4)[u]/(u^2)` they are the coefficients of 1, z, u and z·u.
    pub fn rank(&self) -> usize {
        self.polys().rank()
    }

    /// The 64-bit words in the characteristic, and so in each integer of [`Poly::words`](super::Poly::words).
    pub fn width(&self) -> usize {
        self.polys().ground().width()
    }

    /// The prime factors of the characteristic, ascending, with their exponents.
    pub fn prime_factors(&self) -> Vec<(BigUint, usize)> {
        self.prime_powers().map(|(p, k)| (p.to_biguint(), k)).collect()
    }

    fn prime_powers(&self) -> impl Iterator<Item = (&Natural, usize)> {
        let exponent = |ring: &Self| if ring.is_truncated() { 1 } else { ring.chain_ring().precision() };
        self.components().iter().map(move |ring| (ring.chain_ring().prime(), exponent(ring)))
    }

    /// The rings Z/p^k of a composite modulus, or else this ring alone.
    pub fn components(&self) -> &[Ring] {
        if self.is_composite() { &self.0.components } else { std::slice::from_ref(self) }
    }

    /// The name of z, if the ring has a second generator. In `GF(4)[u]/(u^2)` it is the last one, u.
    pub fn generator_name(&self) -> Option<&str> {
        self.generator().map(|generator| generator.name.as_str())
    }

    /// The polynomial that the last generator is a root of, in that letter and over the ring below. `None` for Z/n.
    ///
    /// # Errors
    /// None of its own.
    pub fn relation(&self, ctx: &Context) -> Result<Option<super::Poly>> {
        let Some(z) = &self.0.extension else { return Ok(None) };
        ctx.run(|_| {
            let (ring, k) =
                (self.chain_ring(), if self.is_truncated() { 1 } else { self.chain_ring().precision() });
            let integers =
                || Self::of(PrincipalRing::Chain(ChainRing::integers(ring.prime().clone(), k)), None);
            let base = z.base.clone().unwrap_or_else(integers);
            let irreducible =
                DensePoly::new(z.irreducible.words().iter().copied().collect(), base.polys().layout());
            let relation = base.polys().pow(&irreducible, z.exponent);
            Ok(Some(super::Poly::new(&base, relation).called(Some(&z.generator.name))))
        })
    }

    pub(crate) fn polys(&self) -> &PrincipalRing {
        &self.0.polys
    }

    /// For one of the [`Self::components`] of a ring.
    pub(crate) fn chain_ring(&self) -> &ChainRing {
        let PrincipalRing::Chain(ring) = self.polys() else {
            unreachable!("a composite modulus is split first")
        };
        ring
    }

    /// The start of its text, for a message.
    pub(crate) fn quoted(&self) -> String {
        runtime::unsupervised(|| text::quoted(&self.show())).unwrap_or_default()
    }

    pub(crate) fn is_composite(&self) -> bool {
        self.polys().composite().is_some()
    }

    fn is_truncated(&self) -> bool {
        self.0.extension.as_ref().is_some_and(|extension| extension.exponent > 1)
    }

    pub(crate) fn generator(&self) -> Option<&Generator> {
        self.0.extension.as_ref().map(|extension| &extension.generator)
    }

    /// For polynomials over this ring at the precision of `level`.
    pub(crate) fn printer<'a>(&'a self, variable: &'a str, level: &PolyRing) -> Printer<'a> {
        let mut generators = [None; 2];
        let widths = self
            .base()
            .map(|base| base.rank())
            .into_iter()
            .chain([1])
            .map(|rank| rank * level.ground().width());
        generators
            .iter_mut()
            .zip(self.generator_names().zip(widths))
            .for_each(|(place, generator)| *place = Some(generator));
        Printer { variable, generators }
    }

    /// π^j, for a ring that is not composite.
    pub(crate) fn uniformizer_text(&self, j: usize) -> Text {
        match &self.0.extension {
            _ if j == 0 => Text::from("1"),
            Some(z) if self.is_truncated() => self.relation_printer(z).power(&z.irreducible, j),
            _ if j == 1 => decimal::digits(self.chain_ring().prime()),
            _ => text!("{}^{j}", decimal::digits(self.chain_ring().prime())),
        }
    }

    /// π, for a message.
    pub(super) fn abridged_uniformizer(&self) -> String {
        text::cut_short(&self.uniformizer_text(1), 400)
    }

    /// π^j, with a power of p worked out.
    pub(crate) fn ideal_text(&self, j: usize) -> Text {
        if self.is_truncated() {
            self.uniformizer_text(j)
        } else if j == self.chain_ring().precision() {
            self.0.digits.get_or_init(|| Box::new(decimal::digits(self.modulus()))).clone()
        } else {
            decimal::digits(&self.chain_ring().prime().pow(j))
        }
    }
}

/// Rings are equal when their generators are, whatever z is called.
impl PartialEq for Ring {
    fn eq(&self, other: &Self) -> bool {
        let [a, b] = [self, other]
            .map(|ring| ring.0.extension.as_ref().map(|z| (&z.irreducible, z.exponent, &z.base)));
        Arc::ptr_eq(&self.0, &other.0) || (self.modulus() == other.modulus() && a == b)
    }
}

impl Eq for Ring {}

/// The modulus with its factors spelled out, as [`Ring::parse`] reads it.
impl Show for Ring {
    fn show(&self) -> Text {
        let power = |(p, k)| if k > 1 { text!("{p}^{k}") } else { text!("{p}") };
        let characteristic = Text::join(self.prime_powers().map(power), "*");
        let Some(z) = &self.0.extension else { return characteristic };
        let printer = self.relation_printer(z);
        let relation = if z.exponent == 1 {
            printer.poly(&z.irreducible)
        } else {
            printer.power(&z.irreducible, z.exponent)
        };
        match self.base().and_then(|base| Some((base, base.0.extension.as_ref()?))) {
            None => text!("{characteristic}, {relation}"),
            Some((base, own)) => {
                let (first, names) = (
                    base.relation_printer(own).poly(&own.irreducible),
                    [&own.generator.name, &z.generator.name],
                );
                text!("Z/{characteristic}[{}]/({first})[{}]/({relation})", names[0], names[1])
            }
        }
    }
}
