//! The Howell form of a matrix. A row is stored as the coefficients of a polynomial.
//!
//! It is an echelon form whose pivots are the canonical generators of their ideals, with the entries above each pivot
//! reduced. Every vector of the span that starts with j zeros is a combination of the rows that do. Equal spans have equal forms.

use crate::modulo::normalised;
use crate::poly::DensePoly;
use crate::ring::{ChainRing, PrincipalRing};
use crate::runtime::{self, List, list};

pub fn howell_form(ring: &PrincipalRing, rows: List<DensePoly>) -> List<DensePoly> {
    let columns = rows.iter().map(DensePoly::len).max().unwrap_or(0);
    let mut images = list![List::new(); ring.components().len()];
    for row in rows {
        images.iter_mut().zip(ring.split(&row)).for_each(|(own, image)| own.push(image));
    }
    let mut locals: List<_> =
        ring.components().iter().zip(images).map(|(local, rows)| echelon(local, rows, columns)).collect();
    // From the bottom up, with the column of each pivot.
    let mut reduced = List::<(usize, DensePoly)>::new();
    for column in (0..columns).rev() {
        let (valuations, parts): (List<_>, List<_>) = locals.iter_mut().filter_map(List::pop).unzip();
        let mut row = normalised(ring, &valuations, parts);
        if row.is_zero() {
            continue;
        }
        for (column, below) in reduced.iter().rev() {
            runtime::tick(16);
            let entry = row.coefficient(*column);
            if !entry.is_zero() {
                row = ring
                    .sub(&row, &ring.mul(&ring.least_quotient(&entry, &below.coefficient(*column)), below));
            }
        }
        reduced.push((column, row));
    }
    reduced.into_iter().rev().map(|(_, row)| row).collect()
}

/// For each column, a v and a row that starts there with π^v. Where there is none, they are k and 0.
fn echelon(ring: &ChainRing, rows: List<DensePoly>, columns: usize) -> List<(usize, DensePoly)> {
    let mut starting_at = list![List::new(); columns];
    let file = |starting_at: &mut [List<DensePoly>], row: DensePoly| {
        let first = row.support().next();
        first.into_iter().zip([row]).for_each(|(column, row)| starting_at[column].push(row));
    };
    rows.into_iter().for_each(|row| file(&mut starting_at, row));
    let pivot = |column: usize| {
        let mut rows = std::mem::take(&mut starting_at[column]);
        // Of the rows with the least valuation, the shortest fills the others least.
        let rank = |(i, row): (usize, &DensePoly)| (ring.valuation(&row.coefficient(column)), row.len(), i);
        let Some((v, _, best)) = rows.iter().enumerate().map(rank).min() else {
            return (ring.precision(), ring.zero());
        };
        let quotient = |row: &DensePoly| ring.div_pi(&row.coefficient(column), v);
        let row = rows.remove(best);
        let row = ring.mul(&row, &ring.invert(&quotient(&row)).expect("its valuation is 0"));
        for other in rows {
            file(&mut starting_at, ring.sub(&other, &ring.mul(&quotient(&other), &row)));
        }
        // The least multiple that kills the pivot is a further vector of the span that starts later.
        file(&mut starting_at, ring.mul_pi(&row, ring.precision() - v));
        (v, row)
    };
    (0..columns).map(pivot).collect()
}
