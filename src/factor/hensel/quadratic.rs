//! Hensel lifting that doubles the precision, over any chain ring.

use crate::poly::{DensePoly, Modulus};
use crate::ring::{ChainRing, FiniteField, doubling_precisions};
use crate::runtime::{self, List};

/// Solves e = δ·h + ε·g with deg δ < deg g, at one precision.
struct Solver {
    ring: ChainRing,
    g: Modulus,
    h: DensePoly,
    /// 1/h mod g.
    inverse: DensePoly,
}

impl Solver {
    fn over_field(field: &FiniteField, g: &DensePoly, h: &DensePoly) -> Option<Self> {
        let inverse = field.inverse_mod(h, g)?;
        Some(Self { ring: ChainRing::clone(field), g: Modulus::new(field, g.clone()), h: h.clone(), inverse })
    }

    /// The solver at the precision of `ring`, which is at most twice this one's.
    fn refined(&self, ring: &ChainRing, g: &DensePoly, h: &DensePoly) -> Self {
        let (coarse, g) = (&self.ring, Modulus::new(ring, g.clone()));
        let (j, u) = (coarse.precision(), ring.change_precision(&self.inverse, coarse));
        let error = coarse.div_pi_from(&ring.sub(&ring.one(), &g.mul(&u, h)), ring, j);
        let inverse = ring.add(&u, &ring.mul_pi_from(&self.g.mul(&error, &self.inverse), coarse, j));
        Self { ring: ring.clone(), g, h: h.clone(), inverse }
    }

    fn solve(&self, e: &DensePoly) -> (DensePoly, DensePoly) {
        let (ring, n) = (&self.ring, self.g.degree());
        let delta = self.g.mul(&self.g.reduce(e), &self.inverse);
        let top = ring.sub(&e.shifted_down(n), &ring.mul_range(&delta, &self.h, n..usize::MAX));
        (delta, self.g.quotient_of_top(&top))
    }
}

/// 1/h mod g, for a monic g, if they are coprime modulo π.
pub fn inverse_mod(ring: &ChainRing, h: &DensePoly, g: &DensePoly) -> Option<DensePoly> {
    let (field, h) = (ring.residue_field(), ring.remainder(h, g));
    if let Some(inverse) = (ring.precision() > 1).then(|| ring.short_inverse(&h, g)).flatten() {
        return Some(inverse);
    }
    let mut solver =
        Solver::over_field(&field, &field.change_precision(g, ring), &field.change_precision(&h, ring))?;
    for level in doubling_precisions(ring.precision()).into_iter().skip(1).map(|j| ring.with_precision(j)) {
        solver = solver.refined(&level, &level.change_precision(g, ring), &level.change_precision(&h, ring));
    }
    Some(solver.inverse)
}

/// f = g·h with g monic, for a residue of g that is prime to that of h.
///
/// If f = g·h + π^j·e, the next digits of g and h solve e = δ·h + ε·g. The precision doubles up to
/// k/4 and then grows by that much three times, so that only the product g·h is ever wider.
pub fn lift_factor(ring: &ChainRing, f: &DensePoly, residue: &DensePoly) -> (DensePoly, DensePoly) {
    let (k, stride) = (ring.precision(), ring.precision().div_ceil(4));
    let mut ladder = doubling_precisions(stride);
    ladder.extend((2..=k.div_ceil(stride)).map(|i| (i * stride).min(k)));
    // f at each precision, the lowest last.
    let mut levels: List<(ChainRing, DensePoly)> = List::new();
    for level in ladder.into_iter().rev().map(|j| ring.with_precision(j)) {
        let (finer, f) = levels.last().map_or((ring, f), |(finer, f)| (finer, f));
        let f = level.change_precision(f, finer);
        levels.push((level, f));
    }
    let (mut coarse, f) = levels.pop().expect("the ladder starts at 1");
    let (mut g, mut h) = (residue.clone(), coarse.quotient(&f, residue));
    if k == 1 {
        return (g, h);
    }
    let mut solver = Solver::over_field(&coarse.residue_field(), &g, &h).expect("the factors are coprime");
    while let Some((fine, f)) = levels.pop() {
        let j = coarse.precision();
        let (wide_g, wide_h) = (fine.change_precision(&g, &coarse), fine.change_precision(&h, &coarse));
        let is_refined = (2..=stride).contains(&j);
        let narrow = if is_refined { coarse.clone() } else { solver.ring.clone() };
        let (error, refined) = runtime::join(
            if is_refined { g.words().len() } else { 0 },
            || narrow.div_pi_from(&fine.sub(&f, &fine.mul(&wide_g, &wide_h)), &fine, j),
            || is_refined.then(|| solver.refined(&coarse, &g, &h)),
        );
        solver = refined.unwrap_or(solver);
        let (delta, epsilon) = solver.solve(&error);
        g = fine.add(&wide_g, &fine.mul_pi_from(&delta, &narrow, j));
        h = fine.add(&wide_h, &fine.mul_pi_from(&epsilon, &narrow, j));
        coarse = fine;
    }
    (g, h)
}
