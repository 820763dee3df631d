//! What is 0 in a ring that is not free over its ground ring Z/n, and the canonical form of its elements.
//!
//! Such a ring is (Z/n)^r/L. There is a basis g_i = (…, 1, 0, …, 0), with the 1 in place i, for which the n_i·g_i
//! span L. So the ring is the direct sum of the (Z/n_i)·g_i. Each class has one member whose i-th coordinate is
//! below n_i for every i, and that is its canonical form. It depends on L alone.

use crate::arith::{Natural, Zn, limbs};
use crate::poly::{DensePoly, PolyRing};
use crate::runtime::{self, List, ToList};

pub struct Lattice {
    /// r. A longer row of coordinates is several elements, end to end.
    rank: usize,
    /// Those with n_i < n, from the top down.
    summands: List<Summand>,
}

struct Summand {
    place: usize,
    order: Natural,
    /// The coordinates of −g_i before the place, without the zeros at their end.
    minus_tail: List<u64>,
}

impl Lattice {
    /// For coordinates that are the `len` coefficients of a polynomial over a free ring. Each pair is an n_i and a
    /// monic g_i, by ascending degree, and stands for the multiples of n_i·g_i by that ring. `None` if L is 0.
    pub fn new(
        base: &PolyRing,
        len: usize,
        generators: impl IntoIterator<Item = (Natural, DensePoly)>,
    ) -> Option<Self> {
        let (ground, mut summands) = (base.ground(), List::new());
        for (order, g) in generators.into_iter().filter(|(order, _)| order < ground.modulus()) {
            let minus_tail = base.neg(&g.slice(0..g.degree()));
            summands.extend((0..base.rank()).map(|t| Summand {
                place: g.degree() * base.rank() + t,
                order: order.clone(),
                minus_tail: base.mul(&minus_tail, &base.basis_element(t)).into_words(),
            }));
        }
        summands.reverse();
        (!summands.is_empty()).then_some(Self { rank: len * base.rank(), summands })
    }

    /// The number of the n_i below n. It tells apart the quotients of one chain ring that have the same n.
    pub(super) fn len(&self) -> usize {
        self.summands.len()
    }

    /// Brings each element of a row to its canonical form.
    pub fn reduce(&self, ground: &Zn, row: &mut [u64]) {
        self.clear(ground, row, false);
    }

    /// Replaces each element by its coordinates on the g_i.
    pub(super) fn diagonalize(&self, ground: &Zn, row: &mut [u64]) {
        self.clear(ground, row, true);
    }

    /// From the top down, leaves c_i mod n_i in each place. The multiple of g_i that is taken from the places
    /// before it is c_i itself if `is_whole`, and otherwise what was taken from c_i.
    fn clear(&self, ground: &Zn, row: &mut [u64], is_whole: bool) {
        let width = ground.width();
        for element in row.chunks_mut(self.rank * width) {
            runtime::tick(4 * width * self.summands.len());
            for Summand { place, order, minus_tail } in &self.summands {
                let Some((before, rest)) = element.split_at_mut_checked(place * width) else { continue };
                let Some(c) = rest.get_mut(..width) else { continue };
                if !is_whole && is_below(c, order) {
                    continue;
                }
                if let [c] = c {
                    let kept = *c % order.words()[0];
                    let taken = std::mem::replace(c, kept) - if is_whole { 0 } else { kept };
                    ground.add_multiple(before, minus_tail, &[taken]);
                } else {
                    let whole = Natural::from_words(c);
                    let kept = &whole % order;
                    c.copy_from_slice(&kept.to_words(width));
                    if !minus_tail.is_empty() {
                        let taken = if is_whole { whole } else { whole - &kept };
                        ground.add_multiple(before, minus_tail, &taken.to_words(width));
                    }
                }
            }
        }
    }

    /// The inverse of [`Self::diagonalize`], short of the canonical form.
    pub(super) fn sum_of_generators(&self, ground: &Zn, row: &mut [u64]) {
        let width = ground.width();
        for element in row.chunks_mut(self.rank * width) {
            for Summand { place, minus_tail, .. } in self.summands.iter().rev() {
                let Some(c) = element.get(place * width..(place + 1) * width).map(ToList::to_list) else {
                    break;
                };
                let mut multiple = List::zeros(minus_tail.len());
                ground.add_multiple(&mut multiple, minus_tail, &c);
                ground.add_row(element, &multiple, true);
            }
        }
    }

    pub(super) fn is_reduced(&self, ground: &Zn, row: &[u64]) -> bool {
        let width = ground.width();
        row.chunks(self.rank * width).all(|element| {
            let coordinate = |place: usize| element.get(place * width..(place + 1) * width).unwrap_or(&[]);
            self.summands.iter().all(|summand| is_below(coordinate(summand.place), &summand.order))
        })
    }

    /// n_i, for a place in a row of any length. `None` if it is n.
    pub(super) fn order(&self, place: usize) -> Option<&Natural> {
        let found = self.summands.binary_search_by(|summand| (place % self.rank).cmp(&summand.place));
        found.ok().map(|i| &self.summands[i].order)
    }
}

fn is_below(c: &[u64], bound: &Natural) -> bool {
    let (c, bound) = (limbs::trim(c), bound.words());
    c.len().cmp(&bound.len()).then_with(|| limbs::compare(c, bound)).is_lt()
}
