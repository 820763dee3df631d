//! Linear systems over a chain ring. A vector is stored as the coefficients of a polynomial.

use super::DensePoly;
use crate::error::Result;
use crate::limits;
use crate::ring::{ChainRing, Element};
use crate::runtime::List;

/// Vectors v_i in echelon form, with every pivot of least valuation among what was left.
///
/// Each row is then divisible by its pivot π^s, so the s are the exponents of the Smith form.
pub struct Echelon {
    ring: ChainRing,
    rows: List<Row>,
}

struct Row {
    vector: DensePoly,
    /// The t with vector = Σ t_i·v_i.
    combination: DensePoly,
    column: usize,
    /// The precision k for a zero row.
    valuation: usize,
}

impl Row {
    /// Takes from `vector` the multiple of this row that clears the pivot's column, as far as one does.
    fn eliminate(&self, ring: &ChainRing, vector: &mut DensePoly, combination: &mut DensePoly) {
        let multiple = ring.div_pi(&vector.coefficient(self.column), self.valuation);
        if !multiple.is_zero() {
            *vector = ring.sub(vector, &ring.mul(&multiple, &self.vector));
            *combination = ring.sub(combination, &ring.mul(&multiple, &self.combination));
        }
    }
}

impl Echelon {
    pub fn new(ring: &ChainRing, vectors: List<DensePoly>) -> Self {
        let mut pending: List<_> =
            vectors.into_iter().enumerate().map(|(i, v)| (v, ring.monomial(i))).collect();
        let mut rows: List<Row> = List::new();
        while !pending.is_empty() {
            let floor = rows.last().map_or(0, |row| row.valuation);
            let (mut best, mut valuation) = (0, usize::MAX);
            for (i, (vector, _)) in pending.iter().enumerate() {
                (valuation, best) = (valuation, best).min((ring.valuation(vector), i));
                if valuation == floor {
                    break;
                }
            }
            let (mut vector, mut combination) = pending.remove(best);
            let column =
                vector.support().find(|&j| ring.valuation(&vector.coefficient(j)) == valuation).unwrap_or(0);
            if let Some(inverse) = ring.invert(&ring.div_pi(&vector.coefficient(column), valuation)) {
                (vector, combination) = (ring.mul(&vector, &inverse), ring.mul(&combination, &inverse));
            }
            let row = Row { vector, combination, column, valuation };
            pending.iter_mut().for_each(|(vector, combination)| row.eliminate(ring, vector, combination));
            rows.push(row);
        }
        Self { ring: ring.clone(), rows }
    }

    /// Refuses a map modulo an h of this degree whose matrix would be past the limit.
    pub fn check_size(ring: &ChainRing, degree: usize) -> Result<()> {
        limits::check_answer("a linear system", 2 * degree as u128 * ((degree + 1) * ring.width()) as u128)
    }

    /// The map δ ↦ g·δ modulo a monic h, whose degree has passed [`Self::check_size`].
    pub fn of_multiplication(ring: &ChainRing, g: &DensePoly, h: &DensePoly) -> Self {
        let images =
            std::iter::successors(Some(ring.remainder(g, h)), |v| Some(ring.remainder(&v.shifted_up(1), h)));
        Self::new(ring, images.take(h.degree()).collect())
    }

    /// From the powers 1, …, a^d of an element a, given as vectors, of which the first d are a basis.
    pub fn minimal_polynomial(ring: &ChainRing, mut powers: List<DensePoly>) -> DensePoly {
        let (top, d) = (powers.pop().expect("there is a power"), powers.len());
        ring.sub(&ring.monomial(d), &Self::new(ring, powers).solve(&top).expect("the powers are a basis"))
    }

    /// Some t with Σ t_i·v_i = target.
    pub fn solve(&self, target: &DensePoly) -> Option<DensePoly> {
        let (mut rest, mut negated) = (target.clone(), self.ring.zero());
        self.rows.iter().for_each(|row| row.eliminate(&self.ring, &mut rest, &mut negated));
        rest.is_zero().then(|| self.ring.neg(&negated))
    }

    /// Each row with the s of its pivot. Divided by their π^s, those that are not 0 are independent mod π.
    pub fn into_rows(self) -> impl Iterator<Item = (DensePoly, usize)> {
        self.rows.into_iter().map(|row| (row.vector, row.valuation))
    }

    /// For a square system with no zero row, the quotient by its span as a direct sum. Each summand has a generator, the s
    /// for which π^s is its order, and the coordinate of the target there.
    pub fn cokernel(&self, target: &DensePoly) -> List<(DensePoly, usize, Element)> {
        let (ring, mut rest) = (&self.ring, target.clone());
        let summand = |row: &Row| {
            let (generator, coordinate) =
                (ring.div_pi(&row.vector, row.valuation), rest.coefficient(row.column));
            rest = ring.sub(&rest, &ring.mul(&coordinate, &generator));
            (generator, row.valuation, ring.low_digits(&coordinate, row.valuation))
        };
        self.rows.iter().map(summand).collect()
    }

    /// Pairs (t, s): the kernel is the direct sum of the modules π^(k−s)·t·R, of q^s elements each.
    pub fn kernel(&self) -> impl Iterator<Item = (&DensePoly, usize)> {
        self.rows.iter().filter(|row| row.valuation > 0).map(|row| (&row.combination, row.valuation))
    }
}
