//! The coefficient rings that users name.

use std::sync::Arc;

use num_bigint::BigUint;
use once_cell::race::OnceBox;

use super::extension::{Extension, Rule};
use super::unfactored::Unfactored;
use super::{ChainRing, Context, Show};
use crate::arith::{Natural, decimal, factor};
use crate::error::{Result, fail};
use crate::poly::PolyRing;
use crate::ring::{CompositeRing, PrincipalRing};
use crate::runtime::{Budget, List, Text, text};
use crate::text::{self, Generator, Printer, RingName, Tokens};
use crate::{limits, runtime};

/// A finite product of chain rings: Z/n, or a quotient of Z\[z\] or of a Galois ring's polynomials. Cloning is cheap.
#[derive(Clone)]
pub struct Ring(Arc<Data>);

struct Data {
    polys: PrincipalRing,
    /// The public form of each component, if there are several.
    components: List<Ring>,
    extension: Option<Extension>,
    /// With this, `polys` serves plain arithmetic alone, and the ring that it holds takes over once there is one.
    unfactored: Option<Unfactored>,
    /// The x of a ring that was named as R\[x\].
    variable: Option<String>,
    /// The digits of the characteristic, which are printed with every simple root.
    digits: OnceBox<Text>,
    characteristic_copy: OnceBox<BigUint>,
}

impl Ring {
    /// Reads an integer expression such as `3^4`, generators such as `2^3, z^2+z+1`, or a name such as `GF(9)` or `Z[i]/(10)`.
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

    pub(crate) fn of_product(parts: List<(Natural, usize)>, budget: &mut Budget) -> Result<Self> {
        let rings = factor::factor(Self::checked_size(parts)?, budget)?
            .into_iter()
            .map(|(p, k)| ChainRing::integers(p, k));
        Ok(Self::of(PrincipalRing::of_integers(rings.collect()), None))
    }

    pub(super) fn checked_size(mut parts: List<(Natural, usize)>) -> Result<List<(Natural, usize)>> {
        parts.retain(|(base, exponent)| *exponent > 0 && !base.is_one());
        if parts.is_empty() || parts.iter().any(|(base, _)| base.is_zero()) {
            fail!(Modulus, "the modulus must be at least 2");
        }
        limits::check_bits(
            "the modulus",
            parts.iter().map(|(base, e)| base.log2() * *e as f64).sum::<f64>() as u128,
        )?;
        Ok(parts)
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
        self.rank() > 1 && self.polys().field_size().is_some()
    }

    pub(super) fn is_past_conway_range(&self) -> bool {
        self.chosen_relation().is_some_and(|(_, rule)| *rule == Rule::LeastIrreducible)
    }

    pub(super) fn extension_data(&self) -> Option<&Extension> {
        self.0.extension.as_ref()
    }

    /// The letters that stand for elements.
    pub(crate) fn generator_names(&self) -> impl Iterator<Item = &str> {
        self.generator().into_iter().flat_map(Generator::all).map(|generator| generator.name.as_str())
    }

    pub(super) fn of(polys: PrincipalRing, extension: Option<Extension>) -> Self {
        let public = |ring: &ChainRing| match &extension {
            Some(z) => z.base.extended_to_component(ring, &z.generator.name),
            None => Self::of(PrincipalRing::Chain(ring.clone()), None),
        };
        Self(Arc::new(Data {
            components: polys
                .composite()
                .into_iter()
                .flat_map(CompositeRing::components)
                .map(public)
                .collect(),
            polys,
            extension,
            unfactored: None,
            variable: None,
            digits: OnceBox::new(),
            characteristic_copy: OnceBox::new(),
        }))
    }

    pub(super) fn of_unfactored(polys: PrincipalRing, unfactored: Unfactored) -> Self {
        let (components, extension, variable, digits, characteristic_copy) = Default::default();
        Self(Arc::new(Data {
            polys,
            components,
            extension,
            unfactored: Some(unfactored),
            variable,
            digits,
            characteristic_copy,
        }))
    }

    /// While its primes are not known.
    pub(super) fn unfactored_data(&self) -> Option<&Unfactored> {
        self.0.unfactored.as_ref().filter(|own| own.factored.get().is_none())
    }

    /// The data with the primes, if they have been found since the ring was made.
    #[inline]
    fn with_primes(&self) -> &Data {
        &self.0.unfactored.as_ref().and_then(|own| own.factored.get()).unwrap_or(self).0
    }

    /// The least n > 0 that is 0 in the ring.
    pub fn characteristic(&self) -> &BigUint {
        self.0.characteristic_copy.get_or_init(|| Box::new(self.modulus().to_biguint()))
    }

    /// The same number.
    pub(crate) fn modulus(&self) -> &Natural {
        self.polys().ground().modulus()
    }

    /// The number of integers in an element: 1 for Z/n, and otherwise the degree of its monic relation.
    /// In `GF(4)[u]/(u^2)` they are the coefficients of 1, z, u and z·u.
    pub fn rank(&self) -> usize {
        self.polys().rank()
    }

    /// The 64-bit words in the characteristic, and so in each integer of [`Poly::words`](super::Poly::words).
    pub fn width(&self) -> usize {
        self.polys().ground().width()
    }

    /// The prime factors of the characteristic, ascending, with their exponents. There are none unless it [is factored](Self::is_factored).
    pub fn prime_factors(&self) -> Vec<(BigUint, usize)> {
        let powers = self.is_factored().then(|| self.prime_powers());
        powers.into_iter().flatten().map(|(p, k)| (p.to_biguint(), k)).collect()
    }

    fn prime_powers(&self) -> impl Iterator<Item = (&Natural, usize)> {
        let integers =
            std::iter::successors(Some(self), |ring| ring.extension_data().map(|z| &z.base)).last();
        integers.unwrap_or(self).polys().components().iter().map(|ring| (ring.prime(), ring.precision()))
    }

    /// The chain rings that this ring is the product of, by ascending prime. A chain ring is its own, and a ring that is not
    /// factored has none.
    pub fn components(&self) -> &[Ring] {
        if self.is_composite() { &self.with_primes().components } else { std::slice::from_ref(self) }
    }

    /// The name of z, if the ring has a second generator. In `GF(4)[u]/(u^2)` it is the last one, u.
    pub fn generator_name(&self) -> Option<&str> {
        self.generator().map(|generator| generator.name.as_str())
    }

    pub(crate) fn polys(&self) -> &PrincipalRing {
        &self.with_primes().polys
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

    /// Whether the two are clones, so that they have the same letters too.
    pub(super) fn is_same_object(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    pub(crate) fn is_composite(&self) -> bool {
        self.polys().composite().is_some()
    }

    pub(crate) fn generator(&self) -> Option<&Generator> {
        self.0.extension.as_ref().map(|extension| &extension.generator)
    }

    /// For polynomials over this ring at the precision of `level`.
    pub(crate) fn printer<'a>(&'a self, variable: &'a str, level: &PolyRing) -> Printer<'a> {
        let mut generators = [None; 2];
        let widths = self
            .0
            .extension
            .iter()
            .map(|z| z.base.rank())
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
        let ring = self.chain_ring();
        match &self.0.extension {
            _ if j == 0 => Text::from("1"),
            Some(z) if ring.valuation_of_p() != Some(1) => {
                z.printer(&ring.residue_field()).power(&ring.residue_relation(), j)
            }
            _ if j == 1 => decimal::digits(ring.prime()),
            _ => text!("{}^{j}", decimal::digits(ring.prime())),
        }
    }

    /// π, for a message.
    pub(super) fn abridged_uniformizer(&self) -> String {
        text::cut_short(&self.uniformizer_text(1), 400)
    }

    /// π^j, with a power of p worked out.
    pub(crate) fn ideal_text(&self, j: usize) -> Text {
        if self.chain_ring().valuation_of_p() != Some(1) {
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
        let [a, b] = [self, other].map(|ring| ring.0.extension.as_ref().map(|z| (&z.relations, &z.base)));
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
        let step = |z: &Extension| text!("[{}]/({})", z.generator.name, z.relations_text());
        match z.base.extension_data() {
            None => text!("{characteristic}, {}", z.relations_text()),
            Some(first) => text!("Z/{characteristic}{}{}", step(first), step(z)),
        }
    }
}
