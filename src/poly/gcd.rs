//! Greatest common divisors over a field, and inverses modulo a polynomial.

use super::storage::{Storage, with_half_gcd};
use super::{DensePoly, PolyRing, Polynomials};
use crate::arith::Zn;
use crate::backend::tuning;
use crate::ring::{ChainRing, Element, FiniteField};
use crate::runtime::{self, List};

/// A pair (a, b) on its way through Euclid's algorithm, or a column of cofactors that follows it.
pub type Pair<R> = [<R as Polynomials>::Poly; 2];

/// A product of Euclidean steps, by columns.
type Steps<R> = [Pair<R>; 2];

impl FiniteField {
    /// The monic gcd.
    pub fn gcd(&self, a: &DensePoly, b: &DensePoly) -> DensePoly {
        Storage::gcd(self, a, b)
    }

    /// 1/a modulo a monic f, if a is prime to f.
    pub fn inverse_mod(&self, a: &DensePoly, f: &DensePoly) -> Option<DensePoly> {
        self.debug_check([a, f]);
        let reduced = (a.len() >= f.len()).then(|| self.remainder(a, f));
        let a = reduced.as_ref().unwrap_or(a);
        if let Some(short) = self.short::<16>(f.len()) {
            return short.inverse_mod(a.words(), f.words()).map(|g| g.to_poly(self.layout()));
        } else if let Some(inverse) = self.short_inverse(a, f) {
            return Some(inverse);
        }
        with_half_gcd!(self, |polys, into, back| {
            let [gcd, cofactor] = polys.gcd_and_cofactor(into(a), into(f)).map(back);
            (gcd.len() == 1).then(|| if gcd.is_one() { cofactor } else { self.quotient(&cofactor, &gcd) })
        })
    }

    /// The least monic polynomial that annihilates a sequence, given an even number of terms that is at least twice its degree.
    ///
    /// Σ a_i/x^(i+1) has it as its denominator, so it is the cofactor halfway through Euclid's algorithm.
    pub fn recurrence(&self, terms: &DensePoly, len: usize) -> DensePoly {
        self.monic(&with_half_gcd!(self, |polys, into, back| {
            let [_, [_, denominator]] = polys
                .half_gcd(&mut [Polynomials::monomial(polys, len), into(&terms.reversed(len))], &mut None);
            back(denominator)
        }))
    }
}

impl ChainRing {
    /// Euclid's algorithm for deg a ≥ deg b, as long as the leading coefficients are units. It gives the degree and
    /// the leading coefficient of each divisor, and the last divisor with its remainder.
    pub fn remainder_sequence(
        &self,
        a: &DensePoly,
        b: &DensePoly,
    ) -> (List<(usize, Element)>, [DensePoly; 2]) {
        fn recorded<R: Euclidean>(
            polys: &R,
            mut pair: Pair<R>,
            back: impl Fn(R::Poly) -> DensePoly,
        ) -> (List<(usize, DensePoly)>, [DensePoly; 2]) {
            let mut record = Some(List::new());
            polys.run(&mut pair, &mut [], &mut record);
            (record.into_iter().flatten().map(|(drop, lead)| (drop, back(lead))).collect(), pair.map(back))
        }
        let (divisors, last) = match self.is_true_field() {
            true => with_half_gcd!(self, |polys, into, back| recorded(polys, [into(a), into(b)], back)),
            false => recorded::<PolyRing>(self, [a.clone(), b.clone()], |f| f),
        };
        let step = |degree: &mut usize, (drop, lead): (usize, DensePoly)| {
            *degree -= drop;
            Some((*degree, lead.coefficient(0)))
        };
        (divisors.into_iter().scan(a.degree(), step).collect(), last)
    }
}

/// If it is kept: for each step, the degree of the quotient and the leading coefficient of the divisor. The top of a pair
/// tells both.
type Record<R> = Option<List<(usize, <R as Polynomials>::Poly)>>;

/// R\[x\] for a chain ring R, mostly a field. Euclid's algorithm and half-gcd are written here, over the steps of each representation.
pub trait Euclidean: Polynomials + Sized {
    /// Whether the leading coefficient of b ≠ 0 is no unit. The steps stop there.
    fn is_stuck(&self, _b: &Self::Poly) -> bool {
        false
    }

    /// Takes steps (a, b) ← (b, a − q·b) until b has at most `len` coefficients, on the `followers` too.
    fn euclid_steps(&self, pair: &mut Pair<Self>, followers: &mut [Pair<Self>], len: usize);

    /// The length from which half-gcd beats those steps, and that below which its recursion takes them.
    fn half_gcd_lengths(&self) -> (usize, usize);

    fn recorded_steps(
        &self,
        pair: &mut Pair<Self>,
        followers: &mut [Pair<Self>],
        len: usize,
        record: &mut Record<Self>,
    ) {
        let Some(record) = record else { return self.euclid_steps(pair, followers, len) };
        while let Some(degree) =
            self.len(&pair[1]).checked_sub(1).filter(|&degree| degree >= len && !self.is_stuck(&pair[1]))
        {
            record.push((self.len(&pair[0]) - 1 - degree, self.slice(&pair[1], degree..degree + 1)));
            self.euclid_steps(pair, followers, degree);
        }
    }

    /// Takes every step that can be taken, on the `followers` too.
    fn run(&self, pair: &mut Pair<Self>, followers: &mut [Pair<Self>], record: &mut Record<Self>) {
        let threshold = self.half_gcd_lengths().0 / if followers.is_empty() { 1 } else { 2 };
        while self.len(&pair[1]) > threshold && !self.is_stuck(&pair[1]) {
            if self.len(&pair[0]) > self.len(&pair[1]) {
                let steps = self.half_gcd(pair, record);
                followers.iter_mut().for_each(|follower| *follower = apply(self, &steps, follower));
            }
            let one_step = self.len(&pair[1]).saturating_sub(1);
            self.recorded_steps(pair, followers, one_step, record);
        }
        self.recorded_steps(pair, followers, 0, record);
    }

    /// The last nonzero remainder, over a field. In a ring that only stands in for one, it is 1 if a divisor is met.
    fn euclid(&self, mut pair: Pair<Self>, followers: &mut [Pair<Self>]) -> Self::Poly {
        self.run(&mut pair, followers, &mut None);
        let [gcd, rest] = pair;
        if self.len(&rest) > 0 || self.len(&gcd) > 0 && self.is_stuck(&gcd) { self.monomial(0) } else { gcd }
    }

    /// The last nonzero remainder r, and the u with u·a ≡ r mod f.
    fn gcd_and_cofactor(&self, a: Self::Poly, f: Self::Poly) -> Pair<Self> {
        let mut cofactors = [[self.zero(), self.monomial(0)]];
        let (gcd, [[cofactor, _]]) = (self.euclid([f, a], &mut cofactors), cofactors);
        [gcd, cofactor]
    }

    /// Takes the steps that bring deg b below ⌈deg a/2⌉, given deg a > deg b (Knuth, Schönhage).
    ///
    /// The first half of these quotients depends only on the top half of a and b.
    fn half_gcd(&self, pair: &mut Pair<Self>, record: &mut Record<Self>) -> Steps<Self> {
        let half = self.len(&pair[0]) / 2;
        if self.len(&pair[0]) < self.half_gcd_lengths().1 || self.len(&pair[1]) <= half {
            let mut steps = [[self.monomial(0), self.zero()], [self.zero(), self.monomial(0)]];
            self.recorded_steps(pair, &mut steps, half, record);
            return steps;
        }
        let mut steps = half_gcd_above(self, pair, half, record);
        let one_step = self.len(&pair[1]).saturating_sub(1);
        self.recorded_steps(pair, &mut steps, one_step.max(half), record);
        if self.len(&pair[1]) > half && !self.is_stuck(&pair[1]) {
            let later = half_gcd_above(self, pair, 2 * half + 1 - self.len(&pair[0]), record);
            steps = steps.map(|column| apply(self, &later, &column));
        }
        steps
    }
}

fn apply<R: Euclidean>(ring: &R, steps: &Steps<R>, pair: &Pair<R>) -> Pair<R> {
    let entry = |row: usize| {
        ring.add_shifted(ring.mul(&steps[0][row], &pair[0]), &ring.mul(&steps[1][row], &pair[1]), 0)
    };
    runtime::join(3 * ring.size(&steps[1][1]), || entry(0), || entry(1)).into()
}

/// Half-gcd of the coefficients from x^cut on, applied to the whole pair.
fn half_gcd_above<R: Euclidean>(
    ring: &R,
    pair: &mut Pair<R>,
    cut: usize,
    record: &mut Record<R>,
) -> Steps<R> {
    let mut top = [0, 1].map(|i| ring.slice(&pair[i], cut..usize::MAX));
    let steps = ring.half_gcd(&mut top, record);
    let [a, b] = apply(ring, &steps, &[0, 1].map(|i| ring.slice(&pair[i], 0..cut)));
    *pair = [ring.add_shifted(a, &top[0], cut), ring.add_shifted(b, &top[1], cut)];
    steps
}

/// Only a [`ChainRing`] calls on this.
impl Euclidean for PolyRing {
    fn is_stuck(&self, b: &DensePoly) -> bool {
        !self.is_true_field() && !self.is_unit(&b.lead())
    }

    fn euclid_steps(&self, pair: &mut Pair<Self>, followers: &mut [Pair<Self>], len: usize) {
        while pair[1].len() > len && !self.is_stuck(&pair[1]) {
            let (a, b) = (std::mem::replace(&mut pair[0], self.zero()), &pair[1]);
            let quotient;
            (quotient, pair[0]) =
                if a.len() >= b.len() && self.divides_by_schoolbook(a.len() - b.degree(), b.degree()) {
                    self.schoolbook_div_rem(a.words, b)
                } else {
                    self.div_rem(&a, b)
                };
            pair.swap(0, 1);
            for follower in &mut *followers {
                follower[0] = match (self.zn().and_then(Zn::word), quotient.words()) {
                    (Some(word), &[low, high]) => {
                        let mut words = std::mem::take(&mut follower[0].words);
                        words.resize(words.len().max(follower[1].len() + 1), 0);
                        self.ground().combine_rows(
                            &mut words,
                            &[1, word.sub(0, high), word.sub(0, low)],
                            follower[1].words(),
                        );
                        self.poly(words)
                    }
                    _ => self.sub(&follower[0], &self.mul(&quotient, &follower[1])),
                };
                follower.swap(0, 1);
            }
        }
    }

    fn half_gcd_lengths(&self) -> (usize, usize) {
        (tuning().half_gcd.at(self.ground().bits()) / self.rank(), tuning().half_gcd_base)
    }
}
