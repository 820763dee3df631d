//! A generator θ of the integers of K = W\[z\]/T, where z is none (Lemma L2).
//!
//! Some w = p^a·z is integral. With p^s·O inside W\[w\], the vectors p^s·θ^i on the powers of w carry each basis
//! to the other. Modulo p^M they give the relation of θ, and w in terms of θ, modulo p^(M − 2s).

use std::sync::{Arc, Mutex};

use super::fibres::{coordinates, least_lift};
use super::field::Completion;
use super::global::{GlobalField, GlobalPoly};
use super::{factors, order};
use crate::arith::Natural;
use crate::error::{Result, fail};
use crate::poly::{DensePoly, Echelon, ExactPoly, Modulus};
use crate::ring::{ChainRing, Lattice, Relation};
use crate::runtime::{List, fixed_random};

pub struct Generator {
    /// a.
    scale: usize,
    /// That of w.
    relation: Relation,
    /// s.
    exponent: usize,
    /// W/p^(s+1). What follows is over it, and has no further digits.
    ring: ChainRing,
    /// The pairs (b, j), for a basis of O of the b(w)/p^j.
    basis: List<(DensePoly, usize)>,
    /// p^s·θ.
    numerator: DensePoly,
    /// To the greatest precision so far. The lock is never waited for.
    known: Mutex<Option<Arc<Tables>>>,
}

struct Tables {
    /// It has 2s more digits than the two polynomials.
    ring: ChainRing,
    /// p^s·θ^i, for the i below the degree.
    powers: List<DensePoly>,
    relation: DensePoly,
    w: DensePoly,
}

impl Generator {
    /// For a monic T over the base.
    pub fn new(base: &Completion, monic: &GlobalPoly) -> Result<Self> {
        let (base, n, p) = (&base.with_digits(1)?, monic.degree(), base.ring.prime());
        let found = factors::factor(base, &monic.clone().into(), false)?.factors;
        if found.len() > 1 || found[0].multiplicity > 1 {
            fail!(
                Modulus,
                "the relation is reducible over the p-adic numbers, so it gives no field; give one of its factors"
            );
        }
        let least = base.valuation(&monic.coefficient(0).into())?.unwrap_or(0);
        let scale = (least.min(0).unsigned_abs() as usize).div_ceil(n);
        ExactPoly::check_size(n as u128, base.ring.bits_at(scale * n))?;
        let integral = base.global.normalized(rescaled(monic, n + 1, |i| p.pow(scale * (n - i))))?;
        let (own, basis) = order::triangular_basis(base, &integral.clone().into())?;
        let exponent = basis.iter().map(|(_, j)| *j).max().unwrap_or(0);
        let (ring, wide) = (own.with_precision(exponent + 1), base.at_precision(3 * exponent + 1, n)?);
        Echelon::check_size(&wide, n)?;
        let basis: List<_> = basis.into_iter().map(|(b, j)| (ring.change_precision(&b, &own), j)).collect();
        let (index, numerator) =
            (basis.iter().map(|(_, j)| j).sum::<usize>(), ring.mul_pi(&ring.monomial(1), exponent));
        let relation = base.relation(&integral);
        let mut generator =
            Self { scale, relation, exponent, ring, basis, numerator, known: Mutex::default() };
        // At least about a quarter of the elements of O generate it.
        let (field, random) = (base.ring.residue_field(), &mut fixed_random());
        while Echelon::new(&wide, generator.powers(&wide, n)).into_rows().map(|(_, s)| s).sum::<usize>()
            != n * exponent - index
        {
            let ring = &generator.ring;
            let term = |(b, j): &(DensePoly, usize)| {
                ring.mul(b, &ring.mul_pi_from(&field.random(1, random), &field, exponent - j))
            };
            generator.numerator =
                generator.basis.iter().map(term).fold(ring.zero(), |sum, term| ring.add(&sum, &term));
        }
        Ok(generator)
    }

    /// The first p^s·θ^i.
    fn powers(&self, ring: &ChainRing, count: usize) -> List<DensePoly> {
        let (modulus, theta) = (
            Modulus::new(ring, self.relation.over(ring)),
            ring.change_precision(&self.numerator, &self.ring),
        );
        let next =
            |power: &DensePoly| Some(ring.div_pi(&modulus.reduce(&ring.mul(power, &theta)), self.exponent));
        std::iter::successors(Some(ring.uniformizer_power(self.exponent).into()), next).take(count).collect()
    }

    /// Right to at least the digits of `level`.
    fn tables(&self, level: &ChainRing) -> Arc<Tables> {
        let (known, wanted) = (
            self.known.try_lock().ok().and_then(|known| known.clone()),
            level.precision() + 2 * self.exponent,
        );
        let have = known.as_ref().map_or(0, |known| known.ring.precision());
        known.filter(|_| have >= wanted).unwrap_or_else(|| {
            let (ring, n) = (
                level.with_precision(wanted.max(have + have / 2).max(3 * self.exponent + 2)),
                self.relation.degree(),
            );
            let mut powers = self.powers(&ring, n + 1);
            let (top, system) = (powers.remove(n), Echelon::new(&ring, powers.clone()));
            let w =
                ring.remainder(&ring.mul_pi(&ring.monomial(1), self.exponent), &self.relation.over(&ring));
            let [top, w] =
                [top, w].map(|target| system.solve(&target).expect("the powers span the integers"));
            let tables = Arc::new(Tables { relation: ring.sub(&ring.monomial(n), &top), w, powers, ring });
            _ = self.known.try_lock().map(|mut known| *known = Some(tables.clone()));
            tables
        })
    }

    /// That of θ.
    pub fn relation(self: &Arc<Self>) -> Relation {
        let own = self.clone();
        Relation::new(self.relation.degree(), move |level| {
            let tables = own.tables(level);
            level.change_precision(&tables.relation, &tables.ring)
        })
    }

    /// p to this power carries O into W\[z\].
    pub fn exponent(&self) -> usize {
        self.exponent
    }

    /// It makes each power of z below the degree integral.
    pub fn denominator(&self) -> Natural {
        self.ring.prime().pow(self.scale * (self.relation.degree() - 1))
    }

    /// The numerators of g times the [`Self::denominator`], by Horner's rule in w.
    pub fn numerators(&self, g: &GlobalPoly, ring: &ChainRing) -> DensePoly {
        let (level, n) = (ring.coordinate_ring(), self.relation.degree());
        let (tables, step) = (self.tables(&level), level.rank());
        let w = ring.at_generator(&level.change_precision(&tables.w, &tables.ring));
        (0..g.used(step) / step).rev().fold(ring.zero(), |sum, i| {
            let column =
                level.mul_pi(&coordinates(&g.window(i * step, step), &level), self.scale * (n - 1 - i));
            ring.add(&ring.mul(&sum, &w), &ring.polynomial_from(&column, &level, 1))
        })
    }

    /// On the powers of z, with each coefficient in its canonical form modulo a power of p times O.
    pub fn lift(&self, f: &DensePoly, from: &ChainRing) -> GlobalPoly {
        let (level, n, p) = (from.coordinate_ring(), self.relation.degree(), from.prime());
        let (tables, ring) = (self.tables(&level), level.with_precision(level.precision() + self.exponent));
        let powers: List<_> =
            tables.powers.iter().map(|power| ring.change_precision(power, &tables.ring)).collect();
        let mut words = List::new();
        for (i, c) in f.coefficients().enumerate() {
            let on_theta = ring.change_precision(&c.regrouped(level.layout()), &level);
            let terms = on_theta.coefficients().zip(&powers).map(|(c, power)| ring.mul(&c, power));
            words.extend_from_slice(terms.fold(ring.zero(), |sum, term| ring.add(&sum, &term)).words());
            words.resize((i + 1) * n * ring.width(), 0);
        }
        let rows = self
            .basis
            .iter()
            .map(|(b, j)| (p.pow(ring.precision() - j), ring.change_precision(b, &self.ring)));
        Lattice::new(&ring, n, rows).inspect(|lattice| lattice.reduce(ring.ground(), &mut words));
        self.in_z(&least_lift(&DensePoly::new(words, ring.layout()), &ring))
    }

    /// For runs of coordinates on the powers of w, times p^s.
    fn in_z(&self, numerators: &GlobalPoly) -> GlobalPoly {
        let (n, p) = (self.relation.degree(), self.ring.prime());
        let g = rescaled(numerators, n, |i| p.pow(self.scale * i))
            .scaled(&Natural::ONE.into(), &p.pow(self.exponent));
        GlobalPoly { flat: g.flat.in_lowest_terms(), stride: n * numerators.stride }
    }

    /// g(θ) exactly, for a polynomial g over the base.
    pub fn evaluate(&self, field: &GlobalField, g: &GlobalPoly) -> Result<GlobalPoly> {
        let theta = self.in_z(&least_lift(&self.numerator, &self.ring));
        (0..=g.degree()).rev().try_fold(field.integer(0u32), |sum, i| {
            field.mul(&sum, &theta)?.plus_shifted(g.coefficient(i).with_stride(field.rank()), 0)
        })
    }
}

/// The coefficient of x^i times factor(i mod period).
fn rescaled(g: &GlobalPoly, period: usize, factor: impl Fn(usize) -> Natural) -> GlobalPoly {
    let factors: List<_> = (0..period).map(factor).collect();
    let numerators =
        g.flat.numerators().iter().enumerate().map(|(i, c)| c.map(|c| c * &factors[i / g.stride % period]));
    GlobalPoly { flat: ExactPoly::new(numerators.collect(), g.flat.denominator().clone()), stride: g.stride }
}
