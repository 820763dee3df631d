//! O = W\[z\]/T over an unramified W, where T ≡ φ^e mod p with e > 1, and π = φ(z) is a uniformizer.
//!
//! With j = ⌈k/e⌉ and r = k − e·(j − 1), the ideal π^k is p^(j−1)·(p, φ^r). So O/π^k is (W/p^j)\[z\]/T, less the
//! multiples of p^(j−1)·φ^r. For k ≤ e it is F\[z\]/φ^k. An Eisenstein polynomial is the case φ = z.

use std::sync::Mutex;

use super::chain::{Construction, Relation};
use super::{ChainRing, Element, Lattice};
use crate::arith::Natural;
use crate::poly::DensePoly;
use crate::runtime::List;

pub(super) struct Ramified {
    pub base: ChainRing,
    pub relation: Relation,
    /// Over the residue field of the base.
    pub phi: DensePoly,
    pub e: usize,
    /// The unit p/π^e, and the precision that it has so far. The lock is never waited for.
    pub unit: Mutex<Option<(usize, Element)>>,
}

impl Ramified {
    /// W/p^j, which holds the coordinates of O/π^k.
    pub fn level(&self, k: usize) -> ChainRing {
        self.base.with_precision(k.div_ceil(self.e))
    }

    fn lifted_phi(&self, level: &ChainRing) -> DensePoly {
        level.change_precision(&self.phi, &level.residue_field())
    }

    /// The monic relation of O/π^k over its level, and what is 0 besides.
    pub fn presentation(&self, k: usize) -> (DensePoly, Option<Lattice>) {
        let level = self.level(k);
        if k <= self.e {
            return (level.pow(&self.phi, k), None);
        }
        let (phi, r) = (self.lifted_phi(&level), k - self.e * (level.precision() - 1));
        let (order, f) = (level.prime().pow(level.precision() - 1), phi.degree());
        let powers = std::iter::successors(Some(level.pow(&phi, r)), |power| Some(level.mul(power, &phi)));
        let generators = powers.take(self.e - r).flat_map(|power| (0..f).map(move |i| power.shifted_up(i)));
        (self.relation.over(&level), Lattice::new(&level, self.e * f, generators.map(|g| (order.clone(), g))))
    }

    /// π, in a quotient of precision at least 2.
    pub fn uniformizer(&self, ring: &ChainRing) -> Element {
        ring.with_coordinates(&self.lifted_phi(&self.level(ring.precision())))
    }

    /// If p^m is the content of the coordinates of f ≠ 0, this is e·m plus the least order of φ in them over p^m.
    pub fn valuation(&self, ring: &ChainRing, f: &DensePoly) -> usize {
        let (level, field) = (self.level(ring.precision()), self.base.residue_field());
        let (coordinates, len) = (f.regrouped(level.layout()), ring.width() / level.width());
        let content = level.valuation(&coordinates);
        let (residues, mut least) = (field.div_pi_from(&coordinates, &level, content), self.e);
        for c in (0..f.len()).rev().map(|i| residues.slice(i * len..(i + 1) * len)).filter(|c| !c.is_zero()) {
            least = field.remove_factor(&c, &self.phi, least).0;
            if least == 0 {
                break;
            }
        }
        self.e * content + least
    }

    /// ⌊f/π^v⌋ in `ring`, for f over `from` and v > 0. With e·a = v + b, it is (f·π^b/p^a)·(p/π^e)^a.
    pub fn div_pi(&self, ring: &ChainRing, f: &DensePoly, from: &ChainRing, v: usize) -> DensePoly {
        if f.is_zero() || v >= from.precision() {
            return ring.zero();
        }
        let (a, out) = (v.div_ceil(self.e), ring.with_precision(ring.precision().min(from.precision() - v)));
        let wide = ring.with_precision(self.e * a + out.precision());
        let f = wide.change_precision(f, from);
        let multiple = wide.mul_pi(&wide.sub(&f, &wide.low_digits(&f, v)), self.e * a - v);
        let level = self.level(wide.precision());
        let coordinates = level.div_pi(&multiple.regrouped(level.layout()), a);
        let quotient = out.polynomial_from(&coordinates, &level, wide.width() / level.width());
        ring.change_precision(&out.mul(&quotient, &out.elements().pow(&self.unit(&out), &a.into())), &out)
    }

    /// p/π^e, which is the inverse of (φ^e − T)/p at z.
    fn unit(&self, ring: &ChainRing) -> Element {
        let known = self.unit.try_lock().ok().and_then(|known| known.clone());
        if let Some((digits, unit)) = known.filter(|(digits, _)| *digits >= ring.precision()) {
            return ring.change_precision(&unit, &ring.with_precision(digits));
        }
        let (level, wider) = (self.level(ring.precision()), self.level(ring.precision() + self.e));
        let difference = wider.sub(&wider.pow(&self.lifted_phi(&wider), self.e), &self.relation.over(&wider));
        let inverse = ring.at_generator(&level.div_pi_from(&difference, &wider, 1));
        let unit = ring.invert(&inverse).expect("T meets Dedekind's criterion");
        _ = self.unit.try_lock().map(|mut known| *known = Some((ring.precision(), unit.clone())));
        unit
    }
}

impl ChainRing {
    /// W\[z\]/(T, φ^k), where this is an unramified W. T is monic and ≡ φ^e mod p for an e > 1, and T mod φ is not 0 mod p².
    pub fn ramified(&self, relation: Relation, phi: &DensePoly, k: usize) -> Self {
        debug_assert_eq!(self.valuation_of_p(), Some(1));
        let (e, unit) = (relation.degree() / phi.degree(), Mutex::default());
        let ramified = Ramified { base: self.clone(), relation, phi: phi.clone(), e, unit };
        let construction = Construction::Ramified(ramified);
        Self::new(construction, self.prime().clone(), self.residue_degree() * phi.degree(), k)
    }

    /// The coordinates of an element on a basis of cyclic summands, whose orders are [`Self::orders`].
    pub fn cyclic_coordinates(&self, a: &Element) -> List<Natural> {
        let mut words = DensePoly::from(a.clone()).into_words();
        words.resize(self.width(), 0);
        self.lattice().inspect(|lattice| lattice.diagonalize(self.ground(), &mut words));
        words.chunks_exact(self.ground().width()).map(Natural::from_words).collect()
    }

    /// The element with those coordinates, given as the digits of one number.
    pub fn with_cyclic_coordinates(&self, number: &Natural) -> Element {
        let mut words = self.unrank(number, 1).into_words();
        self.lattice().inspect(|lattice| lattice.sum_of_generators(self.ground(), &mut words));
        Element::of_constant(self.poly(words))
    }
}
