//! Arithmetic modulo one monic polynomial, with the work that does not change done once.

use once_cell::race::OnceBox;

use super::binary::short::{Divisor, ShortBinary};
use super::binary::{Bits, PackedModulus, PackedRing, Slots};
use super::kronecker::SlotTransformer;
use super::logarithms::Logarithms;
use super::storage::Storage;
use super::{DensePoly, PolyRing};
use crate::arith::power::{power, window_for};
use crate::arith::transform::{Plan, Shape, Spectrum};
use crate::arith::{LinearMap, Matrix, Natural, Zn};
use crate::backend::tuning;
use crate::ring::Element;
use crate::runtime::List;

/// A monic f of degree n.
pub struct Modulus {
    ring: PolyRing,
    poly: DensePoly,
    method: OnceBox<Method>,
    /// The rows x^n, …, x^(2n−2) mod f, once a run of products has begun and if n and the ring are small.
    table: OnceBox<Matrix>,
    /// The same as a map, if f is the relation of an extension ring.
    pub(super) reduction: OnceBox<LinearMap>,
    slots: OnceBox<Slots>,
    /// Those of the field that f defines, if it is small.
    pub(super) logarithms: OnceBox<Logarithms>,
}

enum Method {
    Schoolbook,
    /// x^n ≡ Σ c·x^i over a few i ≤ n/2.
    Sparse(List<(usize, Element)>),
    /// With μ = ⌊x^(2n−1)/f⌋, a of degree below 2n has the quotient ⌊⌊a/x^n⌋·μ/x^(n−1)⌋.
    Newton(DensePoly),
    /// The same, with μ and f transformed. A remainder is short, so over Z/n it is found modulo x^size ± 1.
    /// Over an extension it is short only once its slots are reduced, so nothing may wrap round.
    Transformed(Spectra),
}

struct Spectra {
    plan: Plan,
    /// For quotients, and for remainders.
    full: Shape,
    cyclic: Shape,
    reciprocal: Spectrum,
    modulus: Spectrum,
}

impl Spectra {
    /// Whether a spectrum of the full shape serves for the cyclic one too.
    fn shares_points(&self, transformer: &SlotTransformer) -> bool {
        !transformer.is_negacyclic() || self.full == self.cyclic
    }
}

/// A residue b made ready for many products (Shoup).
pub struct Multiplier {
    poly: DensePoly,
    /// Of b, and of b' = ⌊b·x^n/f⌋. The quotient of a·b is ⌊a·b'/x^n⌋.
    spectra: Option<(Spectrum, Spectrum)>,
}

impl Multiplier {
    pub fn words(&self) -> usize {
        self.poly.words.len() + self.spectra.as_ref().map_or(0, |(a, b)| a.words() + b.words())
    }
}

/// A multiplier that takes no room beyond b, and saves no time.
impl From<DensePoly> for Multiplier {
    fn from(b: DensePoly) -> Self {
        Self { poly: b, spectra: None }
    }
}

impl std::borrow::Borrow<DensePoly> for Multiplier {
    fn borrow(&self) -> &DensePoly {
        &self.poly
    }
}

impl Modulus {
    pub fn new(ring: &PolyRing, poly: DensePoly) -> Self {
        ring.debug_check([&poly]);
        debug_assert!(poly.is_monic());
        Self {
            ring: ring.clone(),
            poly,
            method: OnceBox::new(),
            table: OnceBox::new(),
            reduction: OnceBox::new(),
            slots: OnceBox::new(),
            logarithms: OnceBox::new(),
        }
    }

    pub fn ring(&self) -> &PolyRing {
        &self.ring
    }

    pub fn poly(&self) -> &DensePoly {
        &self.poly
    }

    /// The slots for residues on packed bits, if f is over F_2. Its degree is at least 2.
    pub fn slots(&self) -> Option<&Slots> {
        let make = || Box::new(Slots::new(PackedRing::BINARY.pack(self.poly.words())));
        self.ring.is_binary().then(|| self.slots.get_or_init(make))
    }

    #[inline]
    pub fn degree(&self) -> usize {
        self.poly.degree()
    }

    #[inline]
    fn method(&self) -> &Method {
        match self.ring.zn() {
            Some(zn) if self.degree() < tuning().transformed_modulus.at(zn.bits()) => &Method::Schoolbook,
            _ => self.method.get_or_init(|| Box::new(self.prepare())),
        }
    }

    /// For `make tune`: a·b mod f by the prepared method, whatever the degree.
    #[cfg(test)]
    pub(super) fn mul_prepared(&self, a: &DensePoly, b: &DensePoly) -> List<u64> {
        let mut words = self.ring.mul(a, b).words;
        if let Method::Transformed(spectra) = self.method.get_or_init(|| Box::new(self.prepare())) {
            self.reduce_by_transforms(&mut words, spectra);
        }
        words
    }

    fn prepare(&self) -> Method {
        let (ring, f, n) = (&self.ring, &self.poly, self.degree());
        let tail: List<_> = f.support().take_while(|&i| i < n).take(tuning().sparse_terms + 1).collect();
        if tail.len() <= tuning().sparse_terms && tail.iter().all(|&i| 2 * i <= n) {
            return Method::Sparse(
                tail.into_iter().map(|i| (i, ring.elements().neg(&f.coefficient(i)))).collect(),
            );
        }
        if ring.zn().is_none() && ring.divides_by_schoolbook(n, n) {
            return Method::Schoolbook;
        }
        let reciprocal = ring.reciprocal(f, n);
        let zn = ring.ground();
        let slot = ring
            .transform_slot()
            .filter(|&slot| slot == 1 || n * slot >= tuning().transformed_modulus.at(zn.bits()));
        // The longest sum is a·b − a·c − q·f, and f may have n + 1 terms.
        let Some((slot, plan)) =
            slot.and_then(|slot| Some((slot, Plan::new(zn, n * slot, n * slot + 1, 3)?)))
        else {
            return Method::Newton(reciprocal);
        };
        let (transformer, full) = (self.transformer(plan), Shape::covering((2 * n - 1) * slot));
        // If nothing wraps round, the leading term of f never meets a remainder.
        let (cyclic, len) =
            if slot == 1 { (Shape::cyclic(n), Shape::cyclic(n).size().min(n + 1)) } else { (full, n) };
        let mut wrapped = f.words.clone();
        self.wrap(&mut wrapped, &transformer, cyclic);
        let modulus = transformer.forward(&wrapped[..len * f.width()], cyclic);
        Method::Transformed(Spectra {
            plan,
            full,
            cyclic,
            reciprocal: transformer.forward(&reciprocal.words, full),
            modulus,
        })
    }

    /// Makes the table, if it pays for a run of products. Returns whether there is one.
    fn tabulate(&self) -> bool {
        let n = self.degree();
        let zn = self.ring.zn().filter(|zn| {
            (tuning().table_degrees.0..=tuning().table_degrees.1).contains(&n) && zn.vector_sums(n).is_some()
        });
        let table = |zn: &Zn| Box::new(zn.matrix(&self.high_powers(zn), n));
        zn.map(|zn| self.table.get_or_init(|| table(zn))).is_some()
    }

    /// x^n, …, x^(2n−2) mod f, end to end.
    pub(super) fn high_powers(&self, zn: &Zn) -> List<u64> {
        let mut first = List::zeros(self.degree() * zn.width());
        zn.add_row(&mut first, self.tail(), true);
        self.shifts(zn, &first, self.degree() - 1)
    }

    /// Leaves a mod x^size ± 1 in the first `size` coefficients, for a of at most twice that length.
    fn wrap(&self, a: &mut [u64], transformer: &SlotTransformer, shape: Shape) {
        if let Some((low, high)) = a.split_at_mut_checked(shape.size() * self.poly.width()) {
            self.ring.ground().add_row(low, high, transformer.is_negacyclic());
        }
    }

    fn transformer(&self, plan: Plan) -> SlotTransformer<'_> {
        SlotTransformer { transformer: plan.over(self.ring.ground()), relation: self.ring.relation() }
    }

    fn transformed(&self) -> Option<(SlotTransformer<'_>, &Spectra)> {
        let Method::Transformed(spectra) = self.method() else { return None };
        Some((self.transformer(spectra.plan), spectra))
    }

    pub fn reduce(&self, a: &DensePoly) -> DensePoly {
        self.reduce_owned(a.clone())
    }

    fn reduce_owned(&self, a: DensePoly) -> DensePoly {
        self.ring.debug_check([&a]);
        if a.words.len() < self.poly.words.len() {
            return a;
        }
        let (layout, n, mut words) = (a.layout(), self.degree(), a.words);
        match self.table.get().filter(|_| (n + tuning().short_quotient + 1..2 * n).contains(&words.len())) {
            Some(table) => {
                words.resize(2 * n - 1, 0);
                let folded = self.ring.ground().matrix_product(&words[n..], table);
                self.ring.ground().add_row(&mut words, &folded[0], false);
            }
            None => self.reduce_in_place(&mut words),
        }
        words.truncate(self.poly.words.len() - layout.width());
        self.ring.poly(words)
    }

    pub fn div_rem(&self, a: &DensePoly) -> (DensePoly, DensePoly) {
        self.ring.debug_check([a]);
        if a.len() <= self.degree() {
            return (self.ring.zero(), a.clone());
        }
        let mut words = a.words.clone();
        self.reduce_in_place(&mut words);
        let quotient = words.split_off(self.degree() * a.width());
        (self.ring.poly(quotient), self.ring.poly(words))
    }

    /// ⌊top·x^n/f⌋: a quotient does not depend on the low n coefficients.
    pub fn quotient_of_top(&self, top: &DensePoly) -> DensePoly {
        let (ring, n, len) = (&self.ring, self.degree(), top.len());
        match self.method() {
            Method::Newton(reciprocal) if (1..=n).contains(&len) => {
                ring.mul_range(top, &reciprocal.shifted_down(n - len), len - 1..usize::MAX)
            }
            Method::Schoolbook => ring.quotient(&top.shifted_up(n), &self.poly),
            _ => self.div_rem(&top.shifted_up(n)).0,
        }
    }

    /// Leaves the remainder in the first n coefficients, and the quotient after them.
    pub fn reduce_in_place(&self, a: &mut [u64]) {
        let (ring, n, width) = (&self.ring, self.degree(), self.poly.width());
        let mut excess = a.len() / width - n;
        if excess <= tuning().short_quotient || n == 0 {
            return ring.divide_in_place(a, &self.poly);
        }
        // Each pass turns the top coefficients of what is left into quotient.
        while excess > 0 {
            let start = excess.saturating_sub(n);
            let window = &mut a[start * width..(excess + n) * width];
            excess = match self.method() {
                Method::Schoolbook => return ring.divide_in_place(a, &self.poly),
                Method::Sparse(tail) => {
                    let start = excess.saturating_sub(n - tail.last().map_or(0, |(i, _)| *i));
                    let (low, top) = a[start * width..(excess + n) * width].split_at_mut(n * width);
                    for (i, c) in tail {
                        let multiple = ring.convolve(top, &c.words, 0..excess - start);
                        ring.ground().add_row(&mut low[i * width..], &multiple, false);
                    }
                    start
                }
                Method::Newton(reciprocal) => {
                    let (low, top) = window.split_at_mut(n * width);
                    let len = excess - start;
                    let quotient =
                        ring.convolve(top, &reciprocal.words[(n - len) * width..], len - 1..2 * len - 1);
                    ring.ground().add_row(
                        low,
                        &ring.convolve(&quotient, &self.poly.words[..n * width], 0..n),
                        true,
                    );
                    top.copy_from_slice(&quotient);
                    start
                }
                Method::Transformed(spectra) => {
                    self.reduce_by_transforms(window, spectra);
                    start
                }
            };
        }
    }

    /// ⌊top·x^n/f⌋, for a top of at most n coefficients.
    fn quotient_by_transforms(&self, top: &[u64], spectra: &Spectra) -> List<u64> {
        let (transformer, n) = (self.transformer(spectra.plan), self.degree());
        let product = transformer.product(
            spectra.full,
            &transformer.forward(top, spectra.full),
            &spectra.reciprocal,
            None,
        );
        transformer.backward(product, n - 1..n - 1 + top.len() / self.poly.width())
    }

    fn reduce_by_transforms(&self, a: &mut [u64], spectra: &Spectra) {
        let transformer = self.transformer(spectra.plan);
        let (n, width, ground) = (self.degree(), self.poly.width(), self.ring.ground());
        let quotient = self.quotient_by_transforms(&a[n * width..], spectra);
        let spectrum = transformer.forward(&quotient, spectra.cyclic);
        let multiple = transformer
            .backward(transformer.product(spectra.cyclic, &spectrum, &spectra.modulus, None), 0..n);
        self.wrap(a, &transformer, spectra.cyclic);
        ground.add_row(a, &multiple, true);
        a[n * width..].copy_from_slice(&quotient);
    }

    /// The product of two residues.
    pub fn mul(&self, a: &DensePoly, b: &DensePoly) -> DensePoly {
        self.ring.debug_check([a, b]);
        let (n, len) = (self.degree(), (a.len() + b.len()).saturating_sub(1));
        let transformed = (2 * len > 3 * n && len < 2 * n).then(|| self.transformed()).flatten();
        let Some((transformer, spectra)) =
            transformed.filter(|(transformer, spectra)| spectra.shares_points(transformer))
        else {
            return self.reduce_owned(self.ring.mul(a, b));
        };
        // The low half of a·b is needed modulo x^size − 1 only, so it stays transformed.
        let (x, y) = transformer.forward_both(&a.words, &b.words, spectra.full);
        let product = |shape| transformer.product(shape, &x, y.as_ref().unwrap_or(&x), None);
        let quotient =
            self.quotient_by_transforms(&transformer.backward(product(spectra.full), n..len), spectra);
        let mut remainder = product(spectra.cyclic);
        transformer.subtract_product(
            &mut remainder,
            &transformer.forward(&quotient, spectra.cyclic),
            &spectra.modulus,
        );
        self.ring.poly(transformer.backward(remainder, 0..n))
    }

    pub fn multiplier(&self, b: DensePoly) -> Multiplier {
        if self.tabulate() {
            return b.into();
        }
        let spectra = self.transformed().map(|(transformer, spectra)| {
            let (n, spectrum) = (self.degree(), transformer.forward(&b.words, spectra.full));
            let product = transformer.product(spectra.full, &spectrum, &spectra.reciprocal, None);
            let scaled = transformer.backward(product, n - 1..2 * n - 1);
            (transformer.forward(&b.words, spectra.cyclic), transformer.forward(&scaled, spectra.full))
        });
        Multiplier { poly: b, spectra }
    }

    /// a·b, or a·(b − c).
    pub fn mul_by(&self, a: &DensePoly, b: &Multiplier, c: Option<&Multiplier>) -> DensePoly {
        let subtrahend = c.map(|c| c.spectra.as_ref());
        let (Some((transformer, spectra)), Some((plain, scaled)), None | Some(Some(_))) =
            (b.spectra.as_ref().and_then(|_| self.transformed()), &b.spectra, subtrahend)
        else {
            return c.map_or_else(|| self.mul(a, &b.poly), |c| self.mul(a, &self.ring.sub(&b.poly, &c.poly)));
        };
        let (n, subtrahend) = (self.degree(), subtrahend.flatten());
        let spectrum = transformer.forward(&a.words, spectra.full);
        let product = transformer.product(spectra.full, &spectrum, scaled, subtrahend.map(|c| &c.1));
        let quotient = transformer.forward(&transformer.backward(product, n..2 * n - 1), spectra.cyclic);
        let spectrum = if spectra.shares_points(&transformer) {
            spectrum
        } else {
            transformer.forward(&a.words, spectra.cyclic)
        };
        let mut remainder = transformer.product(spectra.cyclic, &spectrum, plain, subtrahend.map(|c| &c.0));
        transformer.subtract_product(&mut remainder, &quotient, &spectra.modulus);
        self.ring.poly(transformer.backward(remainder, 0..n))
    }

    /// The coordinates of a^exponent for a residue a, if the residues are a small algebra over a wide Z/n.
    pub fn algebra_power(&self, a: &[u64], exponent: &Natural) -> Option<List<u64>> {
        let (zn, z_tail) = match self.ring.relation() {
            Some(relation) => (relation.ring.zn()?, relation.tail()),
            None => (self.ring.ground(), &[][..]),
        };
        zn.suits_an_algebra(self.tail().len() / zn.width(), exponent.words())
            .then(|| zn.algebra_power(z_tail, self.tail(), a, exponent.words()))
    }

    /// The coefficients of f − x^n.
    fn tail(&self) -> &[u64] {
        &self.poly.words[..self.degree() * self.poly.width()]
    }

    /// a^exponent. Products by a short a, such as x + c, cost next to nothing.
    pub fn pow(&self, a: &DensePoly, exponent: &Natural) -> DensePoly {
        let a = self.reduce(a);
        if let Some(words) = self.algebra_power(a.words(), exponent) {
            return self.ring.poly(words);
        }
        let window = if a.len() <= tuning().short_base { 1 } else { window_for(exponent.words()) };
        if exponent.bits() > tuning().table_exponent_bits {
            if self.ring.is_binary() && (2..=ShortBinary::MOST_COEFFICIENTS).contains(&self.poly.len()) {
                let f = Divisor::new(&ShortBinary.convert(&self.poly));
                let found = power(&ShortBinary.convert(&a), exponent.words(), window, |x, y| {
                    *x = f.mul(x, y.unwrap_or(x))
                });
                return ShortBinary.to_dense(&found.expect("the exponent is not 0"));
            } else if let Some(ring) = self.ring.packed().filter(|_| self.degree() > 0) {
                let modulus = PackedModulus::new(ring, ring.pack(self.poly.words()));
                let times = |x: &mut Bits, y: Option<&Bits>| *x = modulus.mul(x, y.unwrap_or(x));
                let found = power(&ring.pack(a.words()), exponent.words(), window, times);
                return ring.to_poly(&found.expect("the exponent is not 0"), a.layout());
            }
            self.tabulate();
        }
        power(&a, exponent.words(), window, |x, y| *x = self.mul(x, y.unwrap_or(x)))
            .unwrap_or_else(|| self.reduce(&self.ring.one()))
    }
}
