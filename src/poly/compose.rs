//! Modular composition g ↦ g(h) mod f (Brent and Kung).
//!
//! Cut g into blocks of m coefficients. Their values at h are one matrix product with the table
//! 1, h, …, h^(m−1), and Horner's rule in h^m joins them.

use super::{DensePoly, Modulus, Multiplier, PolyRing, Polynomials};
use crate::arith::Matrix;
use crate::backend::{capacity, tuning};
use crate::runtime;
use crate::runtime::{List, ToList, list};

type Poly<M> = <<M as QuotientRing>::Ring as Polynomials>::Poly;

/// R\[x\]/f in some representation, as far as composition needs it.
pub trait QuotientRing: Sync {
    type Ring: Polynomials;
    /// A residue made ready for many products.
    type Multiplier: Send + Sync;
    /// Some powers of a residue.
    type Table: Send + Sync;

    fn ring(&self) -> &Self::Ring;
    /// f.
    fn poly(&self) -> &Poly<Self>;
    fn multiplier(&self, b: Poly<Self>) -> Self::Multiplier;
    fn mul_by(&self, a: &Poly<Self>, b: &Self::Multiplier) -> Poly<Self>;
    fn pow(&self, a: &Poly<Self>, exponent: usize) -> Poly<Self>;
    /// The words that one power takes in a table of so many.
    fn row_words(&self, count: usize) -> usize;
    /// An empty table, for so many powers.
    fn table(&self, count: usize) -> Self::Table;
    /// The i-th power, after all before it.
    fn insert(&self, table: &mut Self::Table, i: usize, power: &Poly<Self>);
    /// For each block of g, from the lowest, the combination of the table's powers with its coefficients.
    fn block_values(&self, table: &Self::Table, block: usize, g: &Poly<Self>) -> List<Poly<Self>>;
}

pub struct Composer<M: QuotientRing> {
    block: usize,
    at_once: usize,
    table: M::Table,
    /// h^m, unless one block holds every residue.
    giant: Option<M::Multiplier>,
    /// With threads: an exponent near the middle, and that power of h.
    middle: Option<(usize, M::Multiplier)>,
}

/// The words that one table of residues may take, modulo a polynomial of degree n and so many words.
///
/// Past a size that nobody minds, it grows as the baby steps of distinct-degree factoring must.
pub fn table_room(n: usize, words: usize) -> usize {
    let (least, roots) = tuning().table_room;
    runtime::memory::table_words((roots * n.isqrt() * words).clamp(least, capacity::TABLE_WORDS))
}

impl<M: QuotientRing> Composer<M> {
    /// For a residue h, with a table sized for about `uses` compositions.
    pub fn new(modulus: &M, h: &Poly<M>, uses: usize) -> Self {
        let (n, size) = (modulus.ring().len(modulus.poly()) - 1, modulus.ring().size(modulus.poly()));
        let (room, balanced) = (table_room(n, size), (n * uses).isqrt().min(n));
        let blocks = n.div_ceil((room / modulus.row_words(balanced)).clamp(1, balanced));
        let block = n.div_ceil(blocks);
        let (mut table, mut giant) = (modulus.table(block), None);
        Self::for_powers(modulus, h, block + usize::from(blocks > 1), |i, power| {
            if i < block { modulus.insert(&mut table, i, power) } else { giant = Some(power.clone()) }
        });
        let middle = giant.as_ref().filter(|_| uses > 2 && runtime::threads_for(size) > 1).map(|giant| {
            let half = blocks.div_ceil(2);
            (half * block, modulus.multiplier(modulus.pow(giant, half)))
        });
        let giant = giant.map(|giant| modulus.multiplier(giant));
        Self { block, at_once: (room / size).clamp(1, blocks), table, giant, middle }
    }

    /// Visits 1, h, …, h^(count − 1) in order, and holds few at a time. Threads share a batch of them.
    fn for_powers(modulus: &M, h: &Poly<M>, count: usize, mut visit: impl FnMut(usize, &Poly<M>)) {
        let (size, mut step) = (modulus.ring().size(modulus.poly()), modulus.multiplier(h.clone()));
        let (mut batch, mut done) = (list![modulus.ring().monomial(0)], 0);
        if count > 2 * tuning().parallel_powers && runtime::threads_for(size) > 1 {
            (0..tuning().parallel_powers).for_each(|i| batch.push(modulus.mul_by(&batch[i], &step)));
            step = modulus.multiplier(batch.remove(batch.len() - 1));
        }
        loop {
            (done..).zip(&batch).for_each(|(i, power)| visit(i, power));
            done += batch.len();
            batch.truncate(count - done);
            match &mut batch[..] {
                [] => return,
                [power] => *power = modulus.mul_by(power, &step),
                _ => batch = runtime::map(size, &batch, &|power| modulus.mul_by(power, &step)),
            }
        }
    }

    /// g(h), for a residue g.
    pub fn compose(&self, modulus: &M, g: &Poly<M>) -> Poly<M> {
        let ring = modulus.ring();
        let horner = |start: usize, end: usize| {
            let step = |sum: Poly<M>, value: Poly<M>| {
                let giant = self.giant.as_ref().expect("several blocks have a giant step");
                ring.add_shifted(value, &modulus.mul_by(&sum, giant), 0)
            };
            // The values of `at_once` blocks take no more room than a table may.
            let (end, run) = (end.min(ring.len(g)), self.at_once * self.block);
            let values = (start..end).step_by(run).rev().flat_map(|first| {
                // Its top blocks may be 0, and still count.
                let part = first..(first + run).min(end);
                let mut values = modulus.block_values(&self.table, self.block, &ring.slice(g, part.clone()));
                values.resize(part.len().div_ceil(self.block), ring.zero());
                values.into_iter().rev()
            });
            values.reduce(step).unwrap_or_else(|| ring.zero())
        };
        let Some((cut, power)) = &self.middle else { return horner(0, usize::MAX) };
        let (low, high) = runtime::join(
            ring.size(g),
            || horner(0, *cut),
            || modulus.mul_by(&horner(*cut, usize::MAX), power),
        );
        ring.add_shifted(low, &high, 0)
    }
}

pub enum DenseTable {
    /// Over the ground ring: a row b·h^i for each power and each basis element b.
    Matrix(Matrix),
    /// For rings whose rank would make that matrix too large.
    Powers(List<DensePoly>),
}

impl QuotientRing for Modulus {
    type Ring = PolyRing;
    type Multiplier = Multiplier;
    type Table = DenseTable;

    fn ring(&self) -> &PolyRing {
        self.ring()
    }

    fn poly(&self) -> &DensePoly {
        self.poly()
    }

    fn multiplier(&self, b: DensePoly) -> Multiplier {
        self.multiplier(b)
    }

    fn mul_by(&self, a: &DensePoly, b: &Multiplier) -> DensePoly {
        self.mul_by(a, b, None)
    }

    fn pow(&self, a: &DensePoly, exponent: usize) -> DensePoly {
        self.pow(a, &exponent.into())
    }

    fn row_words(&self, count: usize) -> usize {
        match (self.ring(), self.ring().rank()) {
            (ring, rank) if rank > tuning().matrix_rank => self.degree() * ring.width(),
            (ring, rank) => {
                (self.degree() * rank * rank * ring.ground().entry_bits(count * rank)).div_ceil(64)
            }
        }
    }

    fn table(&self, count: usize) -> DenseTable {
        match self.ring().rank() {
            rank if rank > tuning().matrix_rank => DenseTable::Powers(List::with_capacity(count)),
            rank => DenseTable::Matrix(self.ring().ground().zero_matrix(count * rank, self.degree() * rank)),
        }
    }

    fn insert(&self, table: &mut DenseTable, i: usize, power: &DensePoly) {
        let (ring, rank) = (self.ring(), self.ring().rank());
        match table {
            DenseTable::Powers(powers) => powers.push(power.clone()),
            DenseTable::Matrix(matrix) => {
                ring.ground().set_row(matrix, i * rank, power.words());
                for t in 1..rank {
                    ring.ground().set_row(
                        matrix,
                        i * rank + t,
                        ring.mul(&ring.basis_element(t), power).words(),
                    );
                }
            }
        }
    }

    fn block_values(&self, table: &DenseTable, block: usize, g: &DensePoly) -> List<DensePoly> {
        let (ring, blocks) = (self.ring(), g.len().div_ceil(block));
        match table {
            DenseTable::Matrix(matrix) => {
                let mut left = g.words().to_list();
                left.resize(blocks * block * ring.width(), 0);
                let rows = ring.ground().matrix_product(&left, matrix);
                rows.into_iter().map(|row| ring.poly(row)).collect()
            }
            DenseTable::Powers(powers) => {
                let value = |j: usize| {
                    let terms =
                        powers.iter().enumerate().map(|(i, h)| ring.mul(h, &g.coefficient(j * block + i)));
                    terms.fold(ring.zero(), |sum, term| ring.add(&sum, &term))
                };
                (0..blocks).map(value).collect()
            }
        }
    }
}
