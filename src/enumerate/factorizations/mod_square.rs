//! Factorizations modulo π² (Theorem C4).
//!
//! φ^e + π·r is the product of the φ^a + π·s exactly when the principal parts s/φ^a add up to r/φ^e. A
//! factor is irreducible when a = 1 or its part has the order a. So an irreducible is a vector over F_p,
//! whose last coordinate that is not 0 gives a, and a factorization is a multiset with a given sum.

use once_cell::race::OnceBox;

use super::Factorable;
use super::combinations::locate;
use super::sums::{self, Spread, Vector};
use super::tally::{ByLength, Extremes, Lengths, Tally};
use crate::arith::Natural;
use crate::error::Result;
use crate::factor::Powers;
use crate::factor::hensel::Primary;
use crate::limits;
use crate::poly::DensePoly;
use crate::runtime::{self, List, list};

pub struct ModSquare {
    primary: Primary,
    /// The coordinates over F_p in one digit of a principal part.
    digit: usize,
    /// r/φ^e, from the order 1 up.
    target: Vector,
    count: Natural,
    counts: OnceBox<List<Level<Natural>>>,
}

/// For each total exponent, the multisets from 0 and the layers below some place: all of them, and those
/// whose sum has the target's coordinates below that place.
#[derive(Clone)]
struct Level<T> {
    free: List<T>,
    tied: List<T>,
}

/// How many vectors one layer takes, and which.
enum Choice {
    Free(usize, Natural),
    /// With a number among the even ones. They make up the sum, and the layers below are free.
    Absorbing(usize, Natural),
    /// With a number past those. Their sum is 0.
    Extra(usize, Natural),
}

impl ModSquare {
    pub fn new(primary: &Primary) -> Result<Self> {
        let (ring, field, e) = (&primary.ring, primary.ring.residue_field(), primary.exponent);
        let (digit, width) = (primary.phi.degree() * field.rank(), field.ground().width());
        let r = field.div_pi_from(&ring.sub(&primary.poly, &ring.pow(&primary.lifted_phi(), e)), ring, 1);
        let coordinates = |r: DensePoly| {
            (0..digit)
                .map(move |i| Natural::from_words(r.words().get(i * width..(i + 1) * width).unwrap_or(&[])))
        };
        let target = field.expand(&r, &primary.phi, e).into_iter().rev().flat_map(coordinates).collect();
        let mut all =
            Self { primary: primary.clone(), digit, target, count: Natural::ZERO, counts: OnceBox::new() };
        limits::check_answer("the table of factorizations modulo p^2", (e * all.target.len()) as u128)?;
        all.count = all.total();
        Ok(all)
    }

    fn p(&self) -> &Natural {
        self.primary.ring.prime()
    }

    /// The a of the layer at this place.
    fn exponent(&self, place: usize) -> usize {
        place / self.digit + 1
    }

    fn spreads(&self, place: usize) -> List<Spread> {
        let most = self.primary.exponent / self.exponent(place);
        sums::spreads_in_layer(self.p(), &self.p().pow(place), self.target[place].is_zero(), most)
    }

    /// The level of each place, and one past the last.
    fn levels<T: Tally>(&self) -> impl Iterator<Item = Level<T>> {
        let zeros = (0..=self.primary.exponent).map(|n| {
            let mut tally = T::default();
            tally.add(&T::unit(), &Natural::ONE, n);
            tally
        });
        let (zeros, mut places): (List<_>, _) = (zeros.collect(), 0..self.target.len());
        std::iter::successors(Some(Level { free: zeros.clone(), tied: zeros }), move |below| {
            let place = places.next()?;
            let (a, spreads, empty) =
                (self.exponent(place), self.spreads(place), list![T::default(); below.free.len()]);
            let mut level = Level { free: empty.clone(), tied: empty };
            for (n, (free, tied)) in level.free.iter_mut().zip(&mut level.tied).enumerate() {
                for (m, spread) in spreads[..=n / a].iter().enumerate() {
                    runtime::tick(16);
                    free.add(&below.free[n - m * a], &spread.all, m);
                    tied.add(&below.free[n - m * a], &spread.even, m);
                    tied.add(&below.tied[n - m * a], &spread.extra, m);
                }
            }
            Some(level)
        })
    }

    fn total<T: Tally>(&self) -> T {
        self.levels().last().and_then(|mut level| level.tied.pop()).expect("there is a level")
    }

    /// The words in all the counts of one level.
    fn level_words(&self) -> u128 {
        self.primary.exponent as u128 * (8 + self.target.len() as u128 * self.p().bits() as u128 / 64)
    }

    /// Goes down the layers. `choose` gets the place, the exponent that is left, and whether the sum is still to be made up.
    fn walk(&self, mut choose: impl FnMut(usize, usize, bool) -> Choice) -> Powers {
        let (p, mut left, mut target) = (self.p(), self.primary.exponent, self.target.clone());
        let (mut vectors, mut absorbing) = (List::new(), None);
        for place in (0..self.target.len()).rev() {
            if self.exponent(place) > left {
                continue;
            }
            let size = match choose(place, left, absorbing.is_none()) {
                Choice::Free(0, _) | Choice::Extra(0, _) => 0,
                Choice::Free(size, index) => {
                    let members = sums::free_member(p, place, size, index);
                    members.iter().for_each(|v| sums::subtract(p, &mut target, v));
                    vectors.extend(members);
                    size
                }
                Choice::Extra(size, index) => {
                    vectors.extend(sums::member(p, size, &list![Natural::ZERO; place + 1], index));
                    size
                }
                Choice::Absorbing(size, index) => absorbing.insert((size, place, index)).0,
            };
            left -= size * self.exponent(place);
        }
        if let Some((size @ 1.., place, index)) = absorbing {
            vectors.extend(sums::member(p, size, &target[..=place], index));
        }
        let zeros = (left > 0).then(|| (self.primary.lifted_phi(), left));
        vectors.iter().map(|v| (self.factor(v), 1)).chain(zeros).collect()
    }

    /// φ^a + π·s.
    fn factor(&self, v: &Vector) -> DensePoly {
        let (ring, field) = (&self.primary.ring, self.primary.ring.residue_field());
        let digit = |run: &[Natural]| {
            DensePoly::new(
                run.iter().flat_map(|c| c.to_words(field.ground().width())).collect(),
                field.layout(),
            )
        };
        let s = field.substitute(v.chunks(self.digit).rev().map(digit).collect(), &self.primary.phi);
        ring.add(
            &ring.pow(&self.primary.lifted_phi(), self.exponent(v.len() - 1)),
            &ring.mul_pi_from(&s, &field, 1),
        )
    }
}

impl Factorable for ModSquare {
    fn count(&self) -> Natural {
        self.count.clone()
    }

    fn nth(&self, mut index: Natural) -> Result<Powers> {
        limits::check_answer(
            "the table that numbers the factorizations",
            self.level_words() * self.target.len() as u128,
        )?;
        let levels = self.counts.get_or_init(|| Box::new(self.levels().collect()));
        Ok(self.walk(|place, left, is_tied| {
            let (a, spreads, below) = (self.exponent(place), self.spreads(place), &levels[place]);
            let cases = |m: usize| {
                let (spread, free, tied) =
                    (&spreads[m], &below.free[left - m * a], &below.tied[left - m * a]);
                let counts = if is_tied {
                    [&spread.even * free, &spread.extra * tied]
                } else {
                    [&spread.all * free, Natural::ZERO]
                };
                [(m, false), (m, true)].into_iter().zip(counts)
            };
            let (m, is_extra);
            ((m, is_extra), index) = locate((0..=left / a).flat_map(cases), std::mem::take(&mut index));
            match (is_tied, is_extra) {
                (false, _) => Choice::Free(m, index.take_digit(&spreads[m].all)),
                (true, false) => Choice::Absorbing(m, index.take_digit(&spreads[m].even)),
                (true, true) => Choice::Extra(m, index.take_digit(&spreads[m].extra) + &spreads[m].even),
            }
        }))
    }

    fn extreme(&self, end: usize) -> Result<Powers> {
        let levels: List<Level<Extremes>> = self.levels().collect();
        Ok(self.walk(|place, left, is_tied| {
            let (a, spreads, below) = (self.exponent(place), self.spreads(place), &levels[place]);
            let wanted =
                if is_tied { &levels[place + 1].tied } else { &levels[place + 1].free }[left].at(end);
            let choice = |m: usize| {
                let gives = |ways: &Natural, rest: &[Extremes]| {
                    !ways.is_zero() && rest[left - m * a].at(end).map(|length| length + m) == wanted
                };
                match &spreads[m] {
                    Spread { all, .. } if !is_tied => {
                        gives(all, &below.free).then_some(Choice::Free(m, Natural::ZERO))
                    }
                    Spread { even, .. } if gives(even, &below.free) => {
                        Some(Choice::Absorbing(m, Natural::ZERO))
                    }
                    Spread { even, extra, .. } => {
                        gives(extra, &below.tied).then(|| Choice::Extra(m, even.clone()))
                    }
                }
            };
            (0..=left / a).find_map(choice).expect("each length comes from a choice")
        }))
    }

    fn lengths(&self) -> Result<Lengths> {
        Ok(self.total())
    }

    fn by_length(&self) -> Result<ByLength> {
        limits::check_answer(
            "the table of factorizations by length",
            self.level_words() * self.primary.exponent as u128,
        )?;
        Ok(self.total())
    }
}
