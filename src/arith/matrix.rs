//! Products of matrices over Z/n.

use super::Zn;
use super::dot::{FixedWidth, with_residues};
use crate::backend::{Backend, tuning};
use crate::runtime;
use crate::runtime::{List, list};
use crate::simd::panels::{
    PAIRED_WORDS, PANEL, {self},
};
use crate::simd::rows::SumReducer;

/// A matrix over Z/n, laid out to be the right operand of [`Zn::matrix_product`].
pub struct Matrix {
    rows: usize,
    columns: usize,
    entries: Entries,
}

enum Entries {
    /// Groups of [`PANEL`] columns, row by row.
    Panels(List<u32>, SumReducer),
    /// The same with two rows to a word, for entries of a few bits.
    Paired(List<u64>, SumReducer),
    /// Column by column, last row first.
    Columns(List<u64>),
}

impl Zn {
    /// Whether two entries fit half a word, and a sum of so many products fits 31 bits.
    fn pairs_entries(&self, rows: usize) -> bool {
        self.bits() <= 15 && (self.limbs[0] - 1).pow(2) * (rows as u64) < 1 << 31
    }

    /// The bits that an entry takes in a matrix of so many rows.
    pub fn entry_bits(&self, rows: usize) -> usize {
        match self.vector_sums(rows) {
            Some(_) if self.pairs_entries(rows) => 16,
            Some(_) => 32,
            None => 64 * self.width(),
        }
    }

    pub fn zero_matrix(&self, rows: usize, columns: usize) -> Matrix {
        let entries = match self.vector_sums(rows) {
            Some(&reducer) if self.pairs_entries(rows) => Entries::Paired(
                List::zeros(columns.div_ceil(PANEL) * rows.div_ceil(2) * PAIRED_WORDS),
                reducer,
            ),
            Some(&reducer) => Entries::Panels(list![0; columns.next_multiple_of(PANEL) * rows], reducer),
            None => Entries::Columns(List::zeros(columns * rows * self.width())),
        };
        Matrix { rows, columns, entries }
    }

    /// Fills the start of the i-th row, which is 0.
    pub fn set_row(&self, matrix: &mut Matrix, i: usize, row: &[u64]) {
        let (rows, width) = (matrix.rows, self.width());
        runtime::tick(2 * row.len());
        match &mut matrix.entries {
            Entries::Paired(words, _) => {
                for (half, entries) in row.chunks(PAIRED_WORDS).enumerate() {
                    let target = &mut words[(half / 2 * rows.div_ceil(2) + i / 2) * PAIRED_WORDS..];
                    let shift = 32 * (half % 2) + 16 * (i % 2);
                    target.iter_mut().zip(entries).for_each(|(target, entry)| *target |= entry << shift);
                }
            }
            Entries::Panels(panels, _) => {
                for (panel, entries) in row.chunks(PANEL).enumerate() {
                    let target = &mut panels[(panel * rows + i) * PANEL..];
                    target.iter_mut().zip(entries).for_each(|(target, &entry)| *target = entry as u32);
                }
            }
            Entries::Columns(words) => {
                for (column, entry) in row.chunks_exact(width).enumerate() {
                    let target = &mut words[(column * rows + rows - 1 - i) * width..];
                    target.iter_mut().zip(entry).for_each(|(to, &from)| *to = from);
                }
            }
        }
    }

    /// The matrix with these rows, which lie end to end.
    pub fn matrix(&self, entries: &[u64], columns: usize) -> Matrix {
        let rows = entries.chunks_exact(columns * self.width());
        let mut matrix = self.zero_matrix(rows.len(), columns);
        rows.enumerate().for_each(|(i, row)| self.set_row(&mut matrix, i, row));
        matrix
    }

    /// The rows of left·right, where `left` is given row by row.
    pub fn matrix_product(&self, left: &[u64], right: &Matrix) -> List<List<u64>> {
        let (row_words, width) = (right.rows * self.width(), self.width());
        let count = left.len() / row_words;
        // The product is made in groups of columns, each with all rows.
        let group = PANEL * width;
        let mut out = List::zeros(count * group * right.columns.div_ceil(PANEL));
        let size = left.len() * group / tuning().products_per_word;
        match &right.entries {
            Entries::Panels(panels, reducer) => {
                runtime::for_chunks(size / 4, &mut out, (count * group).max(1), &|i, out| {
                    runtime::tick(4 * left.len());
                    let panel = &panels[i * right.rows * group..][..right.rows * group];
                    panels::product(Backend::current(), out, left, panel, reducer);
                })
            }
            Entries::Paired(words, reducer) => {
                let pair =
                    |entries: &[u64]| (entries[0] | entries.get(1).map_or(0, |c| c << 16)) * (1 + (1 << 32));
                let (mut pairs, len) =
                    (List::with_capacity(left.len() / 2 + count), right.rows.div_ceil(2) * PAIRED_WORDS);
                left.chunks_exact(row_words).for_each(|row| pairs.extend(row.chunks(2).map(pair)));
                runtime::for_chunks(size / 16, &mut out, (count * group).max(1), &|i, out| {
                    runtime::tick(left.len());
                    panels::paired_product(
                        Backend::current(),
                        out,
                        &pairs,
                        &words[i * len..][..len],
                        reducer,
                    );
                })
            }
            Entries::Columns(columns) => {
                runtime::for_chunks(size, &mut out, (count * group).max(1), &|i, out| {
                    with_residues!(self, right.rows, |residues| {
                        for (j, column) in
                            columns.chunks_exact(row_words).skip(i * PANEL).take(PANEL).enumerate()
                        {
                            runtime::tick(left.len() * width);
                            for (out, row) in out.chunks_exact_mut(group).zip(left.chunks_exact(row_words)) {
                                residues.dot(&mut out[j * width..][..width], row, column);
                            }
                        }
                    })
                })
            }
        }
        if count == 1 {
            out.truncate(right.columns * width);
            return list![out];
        }
        let row = |i: usize| {
            let mut row = List::with_capacity(out.len() / count);
            runtime::tick(row.capacity());
            out.chunks_exact(count * group)
                .for_each(|groups| row.extend_from_slice(&groups[i * group..][..group]));
            row.truncate(right.columns * width);
            row
        };
        (0..count).map(row).collect()
    }
}
