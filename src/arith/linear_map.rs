//! One small linear map over Z/n, applied to many vectors.

use super::Zn;
use super::dot::{FixedWidth, with_residues};
use crate::backend::{Backend, tuning};
use crate::runtime;
use crate::runtime::List;
use crate::simd::MAX_LANES;
use crate::simd::images::{Batch, images};

/// y ↦ y·A. Its vectors are too short to fill the panels of a [`Matrix`](super::Matrix).
pub struct LinearMap {
    /// A is this many rows of the identity matrix, which are not stored, and then `rows` more.
    identity: usize,
    rows: usize,
    columns: usize,
    /// Where sums go by vectors, the panels of a [`Batch`]. Otherwise the columns, last row first.
    entries: List<u64>,
}

impl LinearMap {
    /// (y, y') ↦ y + y'·A.
    pub fn after_identity(self) -> Self {
        Self { identity: self.columns, ..self }
    }
}

impl Zn {
    /// The map with this matrix, given row by row.
    pub fn linear_map(&self, matrix: &[u64], columns: usize) -> LinearMap {
        let (width, rows) = (self.width(), matrix.chunks_exact(columns * self.width()));
        let mut entries = List::with_capacity(matrix.len() + rows.len() * MAX_LANES);
        runtime::tick(matrix.len());
        if self.vector_sums(rows.len() + 1).is_some() {
            for first in (0..columns).step_by(MAX_LANES) {
                for row in rows.clone() {
                    let panel_row: [_; MAX_LANES] =
                        std::array::from_fn(|j| row.get(first + j).copied().unwrap_or(0));
                    entries.extend_from_slice(&panel_row);
                }
            }
        } else {
            for j in 0..columns {
                rows.clone().rev().for_each(|row| entries.extend_from_slice(&row[j * width..][..width]));
            }
        }
        LinearMap { identity: 0, rows: rows.len(), columns, entries }
    }

    /// The images, end to end, of the vectors that lie end to end.
    pub fn images(&self, map: &LinearMap, vectors: &[u64]) -> List<u64> {
        let LinearMap { identity, rows, columns, ref entries } = *map;
        let (width, stride) = (self.width(), (identity + rows) * self.width());
        let mut out = List::zeros(vectors.len() / stride * columns * width);
        let size = self.work_size() * rows * columns / tuning().products_per_word;
        runtime::for_runs(size, &mut out, columns * width, &|first, out| {
            let vectors = &vectors[first * stride..];
            if let Some(reducer) = self.vector_sums(rows + 1) {
                let is_short = ((self.limbs[0] - 1).pow(2) * (rows as u64 + 1)) >> 52 == 0;
                for (out, vectors) in out.chunks_mut(columns << 10).zip(vectors.chunks(stride << 10)) {
                    runtime::tick(out.len() * (1 + rows / 4));
                    let batch = Batch { vectors, stride, columns, identity, panels: entries, is_short };
                    images(Backend::current(), out, batch, reducer);
                }
                return;
            }
            with_residues!(self, rows, |residues| {
                for (image, y) in out.chunks_exact_mut(columns * width).zip(vectors.chunks_exact(stride)) {
                    runtime::tick(image.len() * stride);
                    let (kept, y) = y.split_at(identity * width);
                    for j in 0..columns {
                        let out = &mut image[j * residues.width()..][..residues.width()];
                        residues.dot(out, y, &entries[j * y.len()..][..y.len()]);
                        if identity > 0 {
                            residues.add(out, &kept[j * residues.width()..][..residues.width()], false);
                        }
                    }
                }
            })
        });
        out
    }
}
