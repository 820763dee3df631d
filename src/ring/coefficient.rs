//! A finite commutative ring R, and the arithmetic of its elements.

use std::sync::Arc;

use once_cell::race::OnceBox;
use rand::RngExt;

use super::chain::Dvr;
use super::product::Decomposition;
use super::{ChainRing, Element, Lattice, Layout};
use crate::arith::power::binary_power;
use crate::arith::{Natural, Zn};
use crate::poly::{DensePoly, Modulus};
use crate::runtime;
use crate::runtime::{List, Random};

#[derive(Clone)]
pub struct CoefficientRing {
    pub(super) arithmetic: Arc<Arithmetic>,
    layout: Layout,
    /// O and k, if the ring is O/π^k. Otherwise it is a product of such rings.
    pub(super) quotient_of: Option<(Arc<Dvr>, usize)>,
}

pub enum Arithmetic {
    Integers(Box<Zn>),
    /// Polynomials over a base ring, modulo a monic one of degree at least 2.
    Quotient {
        relation: Modulus,
        /// What is 0 besides, if the ring is not free.
        lattice: Option<Arc<Lattice>>,
        /// It is set if the ring is no chain ring.
        product: OnceBox<Decomposition>,
    },
}

impl CoefficientRing {
    pub(super) fn new(arithmetic: Arc<Arithmetic>, quotient_of: Option<(Arc<Dvr>, usize)>) -> Self {
        let layout = match &*arithmetic {
            Arithmetic::Integers(zn) => Layout::of_integers(zn),
            Arithmetic::Quotient { relation, lattice, .. } => relation
                .ring()
                .layout()
                .of_quotient(relation.poly().words(), lattice.as_ref().map_or(0, |own| own.len())),
        };
        Self { arithmetic, layout, quotient_of }
    }

    #[inline]
    pub fn layout(&self) -> Layout {
        self.layout
    }

    /// The words in an element.
    #[inline]
    pub fn width(&self) -> usize {
        self.layout.width()
    }

    #[inline]
    pub fn arithmetic(&self) -> &Arithmetic {
        &self.arithmetic
    }

    /// This ring as Z/n, if it is one.
    #[inline]
    pub fn zn(&self) -> Option<&Zn> {
        if let Arithmetic::Integers(zn) = self.arithmetic() { Some(zn) } else { None }
    }

    /// Z/n, where n is the characteristic.
    #[inline]
    pub fn ground(&self) -> &Zn {
        let mut ring = self;
        loop {
            match ring.arithmetic() {
                Arithmetic::Integers(zn) => return zn,
                Arithmetic::Quotient { relation, .. } => ring = relation.ring(),
            }
        }
    }

    /// M, if this ring is base\[z\]/M or a quotient of that.
    #[inline]
    pub fn relation(&self) -> Option<&Modulus> {
        if let Arithmetic::Quotient { relation, .. } = self.arithmetic() { Some(relation) } else { None }
    }

    #[inline]
    pub(super) fn lattice(&self) -> Option<&Arc<Lattice>> {
        if let Arithmetic::Quotient { lattice, .. } = self.arithmetic() { lattice.as_ref() } else { None }
    }

    /// The polynomial with these coordinates, which are reduced over the ground ring.
    #[inline]
    pub fn poly(&self, mut words: List<u64>) -> DensePoly {
        if let Some(lattice) = self.lattice() {
            lattice.reduce(self.ground(), &mut words);
        }
        DensePoly::new(words, self.layout)
    }

    /// For each coordinate of an element, the number of values that it takes.
    pub fn orders(&self) -> impl Iterator<Item = &Natural> + Clone {
        let order = |place| self.lattice().and_then(|lattice| lattice.order(place));
        (0..self.rank()).map(move |place| order(place).unwrap_or(self.ground().modulus()))
    }

    /// The number of coordinates of an element.
    pub fn rank(&self) -> usize {
        self.width() / self.ground().width()
    }

    /// The number of elements, if this is a field.
    pub fn field_size(&self) -> Option<&Natural> {
        self.quotient_of.as_ref().filter(|(_, k)| *k == 1).map(|(dvr, _)| &dvr.residue_size)
    }

    /// Whether this is F_2.
    #[inline]
    pub fn is_binary(&self) -> bool {
        self.zn().and_then(Zn::word).is_some_and(|word| word.n == 2)
    }

    pub fn zero(&self) -> Element {
        Element::of_constant(DensePoly::zero(self.layout))
    }

    pub fn one(&self) -> Element {
        Element::of_constant(DensePoly::monomial(0, self.layout))
    }

    /// The image of an integer.
    pub fn integer(&self, n: &Natural) -> Element {
        Element::new(self.ground().element(n), self.layout)
    }

    /// The element whose t-th coordinate over the ground ring is 1, and the others 0.
    pub fn basis_element(&self, t: usize) -> Element {
        let mut words = List::zeros(self.width());
        words[t * self.ground().width()] = 1;
        Element::new(words, self.layout)
    }

    pub fn add(&self, a: &Element, b: &Element) -> Element {
        Element::of_constant(self.add_rows(a, b, false))
    }

    pub fn sub(&self, a: &Element, b: &Element) -> Element {
        Element::of_constant(self.add_rows(a, b, true))
    }

    pub fn neg(&self, a: &Element) -> Element {
        self.sub(&self.zero(), a)
    }

    /// a ± b, coefficient by coefficient.
    pub fn add_rows(&self, a: &DensePoly, b: &DensePoly, subtract: bool) -> DensePoly {
        self.debug_check([a, b]);
        let len = a.words().len().max(b.words().len());
        let mut words = List::with_capacity(len);
        words.extend_from_slice(a.words());
        words.resize(len, 0);
        self.ground().add_row(&mut words, b.words(), subtract);
        self.poly(words)
    }

    pub fn mul(&self, a: &Element, b: &Element) -> Element {
        self.debug_check([a, b]);
        if a.is_zero() || b.is_zero() {
            return self.zero();
        }
        Element::of_constant(self.poly(self.convolve(a.words(), b.words(), 0..1)))
    }

    pub fn pow(&self, a: &Element, exponent: &Natural) -> Element {
        if a.is_one() {
            return a.clone();
        }
        if let Some(words) = self.relation().and_then(|relation| relation.algebra_power(a.words(), exponent))
        {
            return Element::of_constant(self.poly(words));
        }
        match self.zn() {
            Some(zn) if !a.is_zero() => {
                zn.pow(a.words(), exponent.words()).map(|words| Element::new(words, self.layout))
            }
            _ => binary_power(a, exponent.words(), |a, b| self.mul(a, b)),
        }
        .unwrap_or_else(|| self.one())
    }

    /// 1/a, if a is a unit.
    pub fn invert(&self, a: &Element) -> Option<Element> {
        self.debug_check([a]);
        match (self.arithmetic(), &self.quotient_of) {
            _ if a.is_zero() => None,
            _ if a.is_one() => Some(a.clone()),
            (Arithmetic::Integers(zn), level)
                if self.width() == 1 || matches!(level, None | Some((_, 1))) =>
            {
                zn.inverse(a.words()).map(|words| Element::new(words, self.layout))
            }
            (Arithmetic::Quotient { product, .. }, None) => product.get()?.invert(self, a),
            _ => ChainRing::of(self.clone()).lift_inverse(a),
        }
    }

    /// The polynomial with `len` coefficients numbered `index` < |R|^len. Number 0 is 0.
    pub fn unrank(&self, index: &Natural, len: usize) -> DensePoly {
        let ground = self.ground();
        let digits = if self.lattice().is_some() {
            let mut rest = index.clone();
            self.orders().cycle().take(len * self.rank()).map(|order| rest.take_digit(order)).collect()
        } else {
            index.digits(ground.modulus(), len * self.rank())
        };
        DensePoly::new(digits.iter().flat_map(|digit| digit.to_words(ground.width())).collect(), self.layout)
    }

    /// A uniform polynomial of degree below `len`.
    pub fn random(&self, len: usize, random: &mut Random) -> DensePoly {
        let (ground, count) = (self.ground(), len * self.rank());
        runtime::tick(len * self.width());
        let words = match ground.word() {
            Some(word) => (0..count).map(|_| random.random_range(0..word.n)).collect(),
            None => (0..count)
                .flat_map(|_| Natural::random_below(ground.modulus(), random).to_words(ground.width()))
                .collect(),
        };
        self.poly(words)
    }

    pub fn random_element(&self, random: &mut Random) -> Element {
        Element::of_constant(self.random(1, random))
    }

    /// In a debug build, fails unless these values are over this ring, and in canonical form.
    #[inline]
    #[track_caller]
    pub fn debug_check<const N: usize>(&self, values: [&DensePoly; N]) {
        for value in values {
            self.layout.debug_check(value.layout());
            debug_assert!(
                self.lattice().is_none_or(|lattice| lattice.is_reduced(self.ground(), value.words()))
            );
        }
    }
}
