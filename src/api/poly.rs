//! Polynomials as users hold them.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint, Sign};

use super::{Context, DensePoly, Reader, Ring, Role, Show};
use crate::arith::Natural;
use crate::error::{Result, fail};
use crate::factor::hensel::Primitive;
use crate::limits;
use crate::runtime::{List, Text};
use crate::text::{self, Printer};

/// A polynomial over a [`Ring`], with the name of its variable. An element of the ring is a constant one.
///
/// Polynomials compare by degree and then by coefficients, from the top down. Names do not count.
#[derive(Clone)]
pub struct Poly {
    ring: Ring,
    dense: DensePoly,
    /// `None` for the ring's default, which takes no memory.
    variable: Option<Arc<str>>,
    /// Whether a user wrote that letter. If not, the polynomial fits a question in any variable.
    pub(crate) is_named: bool,
}

impl Poly {
    pub(crate) fn new(ring: &Ring, dense: DensePoly) -> Self {
        Self { ring: ring.clone(), dense, variable: None, is_named: false }
    }

    /// Reads a polynomial as people write it or as algebra systems print it, or a list of coefficients.
    /// The letter of a generator always means that element here; see also [`Poly::parse_together`].
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let f = Poly::parse(&ctx, &Ring::parse(&ctx, "4")?, "(t + 1)^3")?;
    /// assert_eq!(f.to_string(), "t^3 + 3*t^2 + 3*t + 1");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Parse` for bad text; `Domain` for a denominator that is no unit, or a `Mod` of another ring.
    pub fn parse(ctx: &Context, ring: &Ring, text: &str) -> Result<Self> {
        Reader::run(ctx, |reader, budget| reader.poly(ring, text, Role::Value, budget))
    }

    /// The same polynomial in the variable that its text has.
    pub(super) fn called(self, variable: Option<&str>) -> Self {
        let is_named = variable.is_some();
        Self { variable: variable.filter(|&name| name != self.variable()).map(Arc::from), is_named, ..self }
    }

    /// The same polynomial over an equal ring, whose letters may differ.
    pub(super) fn over(self, ring: &Ring) -> Self {
        Self { ring: ring.clone(), ..self }
    }

    /// From integers, constant term first. Each coefficient takes [`Ring::rank`] of them, for 1, z, z², ….
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let ring = Ring::new(&ctx, 9u32)?;
    /// let f = Poly::from_coefficients(&ctx, &ring, &[-1, 0, 1])?;
    /// assert_eq!((f.words(), ring.width()), (&[8, 0, 1][..], 1));
    /// assert_eq!(f, Poly::from_words(&ctx, &ring, &[1, 0, 10], 1, |i| i == 0)?);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `TooLarge` past the limits.
    pub fn from_coefficients(
        ctx: &Context,
        ring: &Ring,
        coefficients: &[impl Clone + Into<BigInt>],
    ) -> Result<Self> {
        Self::from_integers(ctx, ring, coefficients.len(), |i, out| {
            let (sign, magnitude) = coefficients[i].clone().into().into_parts();
            ring.polys().ground().reduce(out, Natural::from(&magnitude).words());
            sign == Sign::Minus
        })
    }

    /// The same from integers of `width` words each, least significant first. They need not be reduced.
    ///
    /// # Errors
    /// `Request` if the words are not a whole number of integers, and `TooLarge` past the limits.
    pub fn from_words(
        ctx: &Context,
        ring: &Ring,
        words: &[u64],
        width: usize,
        is_negative: impl Fn(usize) -> bool,
    ) -> Result<Self> {
        Self::from_integers(ctx, ring, count_integers(words, width)?, |i, reduced| {
            ring.polys().ground().reduce(reduced, &words[i * width..][..width]);
            is_negative(i)
        })
    }

    /// [`Poly::from_coefficients`] with no integer on the heap.
    pub(crate) fn from_int64(ctx: &Context, ring: &Ring, integers: &[i64]) -> Result<Self> {
        Self::from_integers(ctx, ring, integers.len(), |i, reduced| {
            ring.polys().ground().reduce(reduced, &[integers[i].unsigned_abs()]);
            integers[i] < 0
        })
    }

    /// `write` reduces the magnitude of the i-th integer into a buffer, and says whether it is negative.
    fn from_integers(
        ctx: &Context,
        ring: &Ring,
        count: usize,
        write: impl Fn(usize, &mut [u64]) -> bool,
    ) -> Result<Self> {
        let (whole, ground) = (ring.polys(), ring.polys().ground());
        limits::check_poly(count.div_ceil(whole.rank()).saturating_sub(1) as u128, whole.width())?;
        ctx.run(|_| {
            let (mut words, mut magnitude) = (List::zeros(count * ground.width()), List::new());
            for (i, integer) in words.chunks_exact_mut(ground.width()).enumerate() {
                if write(i, integer) {
                    magnitude.clear();
                    magnitude.extend(integer.iter_mut().map(std::mem::take));
                    ground.add_row(integer, &magnitude, true);
                }
            }
            Ok(Self::new(ring, whole.poly(words)))
        })
    }

    /// The same polynomial in another variable.
    ///
    /// # Errors
    /// `Request` if that is not a plain name, or names the ring's generator.
    pub fn with_variable(self, name: &str) -> Result<Self> {
        if !text::is_name(name) || self.ring.generator_names().any(|z| z == name) {
            fail!(Request, "{} cannot name the variable", text::quoted(name));
        }
        Ok(Self { variable: Some(name.into()), is_named: true, ..self })
    }

    /// The ring of the coefficients.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The name that it is printed with.
    pub fn variable(&self) -> &str {
        self.variable.as_deref().unwrap_or_else(|| self.ring.default_variable())
    }

    /// `None` for 0.
    pub fn degree(&self) -> Option<usize> {
        self.dense.len().checked_sub(1)
    }

    /// Whether the leading coefficient is 1.
    pub fn is_monic(&self) -> bool {
        self.dense.is_monic()
    }

    /// The integers that [`Poly::from_coefficients`] takes, each in [0, n). There are none for 0.
    pub fn coefficients(&self) -> Vec<BigUint> {
        self.integers().map(|words| Natural::from_words(words).to_biguint()).collect()
    }

    /// The same integers, in [`Ring::width`] words each.
    pub fn words(&self) -> &[u64] {
        self.dense.words()
    }

    /// The words of each of those integers.
    pub(crate) fn integers(&self) -> impl ExactSizeIterator<Item = &[u64]> {
        self.dense.words().chunks_exact(self.ring.polys().ground().width())
    }

    /// The product with a polynomial over the same ring.
    ///
    /// # Errors
    /// `Request` if the rings differ, and `TooLarge` past the limits.
    pub fn mul(&self, ctx: &Context, other: &Poly) -> Result<Poly> {
        self.check_ring(other)?;
        limits::check_poly((self.dense.degree() + other.dense.degree()) as u128, self.dense.width())?;
        ctx.run(|_| Ok(self.result_with(other, self.ring.polys().mul(&self.dense, &other.dense))))
    }

    /// The greatest m such that (x − r)^m divides this polynomial, which is not 0.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let f = Poly::parse(&ctx, &Ring::parse(&ctx, "8")?, "x^4")?;
    /// assert_eq!(f.root_multiplicity(&ctx, &Poly::parse(&ctx, f.ring(), "2")?)?, 4);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Domain` for the polynomial 0 or an r that is no constant, and `Request` if the rings differ.
    pub fn root_multiplicity(&self, ctx: &Context, r: &Poly) -> Result<usize> {
        self.check_ring(r)?;
        if self.dense.is_zero() {
            fail!(Domain, "every power of x - r divides 0");
        }
        if r.dense.degree() > 0 {
            fail!(Domain, "a root must be a constant");
        }
        let whole = self.ring.polys();
        ctx.run(|_| {
            Ok(whole.remove_factor(&self.dense, &whole.linear(&r.dense.coefficient(0)), usize::MAX).0)
        })
    }

    pub(crate) fn dense(&self) -> &DensePoly {
        &self.dense
    }

    /// Another polynomial in the same ring and variable.
    pub(crate) fn sibling(&self, dense: DensePoly) -> Self {
        self.sibling_over(&self.ring, dense)
    }

    pub(super) fn siblings(&self, all: List<DensePoly>) -> List<Self> {
        all.into_iter().map(|dense| self.sibling(dense)).collect()
    }

    /// 0 in the same variable.
    pub(super) fn zero_over(&self, ring: &Ring) -> Self {
        self.sibling_over(ring, ring.polys().zero())
    }

    fn sibling_over(&self, ring: &Ring, dense: DensePoly) -> Self {
        Self { variable: self.variable.clone(), is_named: self.is_named, ..Self::new(ring, dense) }
    }

    /// The same for what two polynomials give. A constant may have no variable of its own.
    pub(crate) fn result_with(&self, other: &Poly, dense: DensePoly) -> Self {
        if self.dense.degree() == 0 && other.is_named { other } else { self }.sibling(dense)
    }

    /// The images over [`Ring::components`].
    pub(crate) fn components(&self) -> List<Poly> {
        self.components_in(&self.ring)
    }

    /// The same for an equal ring.
    pub(super) fn components_in(&self, whole: &Ring) -> List<Poly> {
        let component = |(dense, ring): (DensePoly, &Ring)| self.sibling_over(ring, dense);
        whole.polys().split(&self.dense).into_iter().zip(whole.components()).map(component).collect()
    }

    /// For a ring that is not composite.
    pub(crate) fn primitive(&self) -> Option<Primitive> {
        Primitive::of(self.ring.chain_ring(), &self.dense)
    }

    pub(crate) fn printer(&self) -> Printer<'_> {
        self.ring.printer(self.variable(), self.ring.polys())
    }

    pub(crate) fn check_ring(&self, other: &Poly) -> Result<()> {
        if self.ring != other.ring {
            let [a, b] = [self, other].map(|f| f.ring.quoted());
            fail!(Request, "the polynomials are over different rings, modulo {a} and {b}");
        }
        Ok(())
    }
}

pub(super) fn count_integers(words: &[u64], width: usize) -> Result<usize> {
    if width == 0 || !words.len().is_multiple_of(width) {
        fail!(Request, "{} words are not a whole number of integers of {width} words", words.len());
    }
    Ok(words.len() / width)
}

impl PartialEq for Poly {
    fn eq(&self, other: &Self) -> bool {
        self.dense == other.dense && self.ring == other.ring
    }
}

impl Eq for Poly {}

impl std::hash::Hash for Poly {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.dense.hash(state);
    }
}

/// `None` across rings.
impl PartialOrd for Poly {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        (self.ring == other.ring).then(|| self.dense.cmp(&other.dense))
    }
}

impl Show for Poly {
    fn show(&self) -> Text {
        self.printer().poly(&self.dense)
    }
}
