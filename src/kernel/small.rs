//! Products modulo a polynomial of small degree, held in a few vectors.

use super::lanes::Lanes;
use super::rows::SumReducer;
use super::vectorised;

/// The greatest degree of the modulus.
pub const DEGREE: usize = 16;

/// The coefficients of a residue, and then zeros.
pub type Row = [u64; DEGREE];

/// out ← sums + Σ c[i]·rows[i] mod n, on the first `N` places.
#[inline(always)]
fn add_rows<V: Lanes, const N: usize>(
    out: &mut Row,
    sums: &mut [V],
    c: &[u64],
    rows: &[Row],
    reducer: &SumReducer,
) {
    for (&c, row) in c.iter().zip(rows) {
        for (v, sum) in sums[..N / V::WIDTH].iter_mut().enumerate() {
            *sum = sum.add_product_32(V::splat(c), V::load(&row[v * V::WIDTH..]));
        }
    }
    for (v, &sum) in sums[..N / V::WIDTH].iter().enumerate() {
        reducer.reduce(sum).store(&mut out[v * V::WIDTH..]);
    }
}

#[inline(always)]
fn product<V: Lanes, const N: usize>(a: &mut Row, b: Option<&Row>, overflow: &[Row], reducer: &SumReducer) {
    let (degree, mut padded) = ((overflow.len() + 1).min(N), [[0; N]; 3]);
    padded[1].copy_from_slice(&b.unwrap_or(a)[..N]);
    let mut sums = [V::splat(0); 2 * DEGREE];
    let sums = &mut sums[..2 * N / V::WIDTH];
    for (i, &a) in a[..degree].iter().enumerate() {
        let shifted = &padded.as_flattened()[N - i..][..2 * N];
        for (v, sum) in sums.iter_mut().enumerate() {
            *sum = sum.add_product_32(V::splat(a), V::load(&shifted[v * V::WIDTH..]));
        }
    }
    let (whole, mut top) = (padded.as_flattened_mut(), [0; N]);
    for (v, sum) in sums.iter().enumerate() {
        sum.store(&mut whole[v * V::WIDTH..]);
    }
    for place in (0..N).step_by(V::WIDTH) {
        reducer.reduce(V::load(&whole[degree + place..])).store(&mut top[place..]);
    }
    add_rows::<V, N>(a, sums, &top, overflow, reducer);
}

vectorised! {
    /// a ← a·b, or a², modulo an f of degree d. `overflow` holds (x^i mod f) − x^i for d ≤ i < 2d − 1,
    /// as far as that fits a row. No sum of 2d products may pass 2^64.
    pub fn multiply<V>(a: &mut Row, b: Option<&Row>, overflow: &[Row], reducer: &SumReducer) {
        if overflow.len() < DEGREE / 2 {
            product::<V, { DEGREE / 2 }>(a, b, overflow, reducer)
        } else {
            product::<V, DEGREE>(a, b, overflow, reducer)
        }
    }
}

vectorised! {
    /// Σ c[i]·rows[i] mod n. The sum may not pass 2^64.
    pub fn combination<V>(out: &mut Row, c: &[u64], rows: &[Row], reducer: &SumReducer) {
        add_rows::<V, DEGREE>(out, &mut [V::splat(0); DEGREE], c, rows, reducer)
    }
}
