//! Lifting all factors of a short polynomial together, one digit at a time, modulo one word.

use crate::poly::DensePoly;
use crate::poly::short::{Short, ShortRing};
use crate::poly::short_modulus::ShortModulus;
use crate::poly::storage::with_short;
use crate::ring::ChainRing;
use crate::runtime::{List, ToList, list};

/// The monic lifts of coprime residues whose product is f mod p, up to a unit. `None` if f is not short.
pub fn lift_factors(ring: &ChainRing, f: &DensePoly, residues: &[DensePoly]) -> Option<List<DensePoly>> {
    with_short!(ring, f.len(), |short| lift(ring, short, ring.monic(f), residues))
}

/// If f = Π g_i + p^j·e, the next digit of g_i is e·u_i mod (p, g_i), where u_i = (f/g_i)^−1.
fn lift<const N: usize>(
    ring: &ChainRing,
    short: ShortRing<N>,
    f: DensePoly,
    residues: &[DensePoly],
) -> List<DensePoly> {
    if residues.len() == 1 {
        return list![f];
    }
    let field = ring.residue_field();
    let field = field.short::<N>(f.len()).expect("p is no wider than p^k");
    let (p, n, mut f_mod_p) = (field.word.n, f.degree(), Short::new(f.words()));
    f_mod_p.coefficients[..n].iter_mut().for_each(|c| *c = field.word.reduce(*c));
    // The digits are linear in e. Row m holds those for e = x^m, of all factors side by side.
    let (mut digits, mut rows, mut start) = (list![[0; N]; n], list![[0; N]; n], 0);
    for g in residues {
        let (modulus, mut cofactor) = (ShortModulus::new(field, g.words()), f_mod_p.clone());
        field.divide(&mut cofactor, &Short::new(g.words()));
        let inverse = field
            .inverse_mod(&modulus.reduce(cofactor.words())[..g.degree()], g.words())
            .expect("the residues are coprime");
        modulus.shifts(&inverse.coefficients, &mut rows);
        for (digits, row) in digits.iter_mut().zip(&rows) {
            digits[start..].iter_mut().zip(&row[..g.degree()]).for_each(|(to, from)| *to = *from);
        }
        start += g.degree();
    }
    let mut lifts: List<_> = residues.iter().map(|g| g.words().to_list()).collect();
    for place in (1..ring.precision() as u32).map(|j| p.pow(j)) {
        let mut product = Short::new(&lifts[lifts.len() - 1]);
        lifts[..lifts.len() - 1].iter().for_each(|g| short.multiply(&mut product, g));
        for (c, &target) in product.coefficients[..n].iter_mut().zip(f.words()) {
            *c = field.word.reduce(short.word.sub(target, *c) / place);
        }
        let mut next = field.combination(&product.coefficients[..n], &digits, n).into_iter();
        for g in &mut lifts {
            let degree = g.len() - 1;
            g[..degree].iter_mut().zip(next.by_ref().take(degree)).for_each(|(c, digit)| *c += digit * place);
        }
    }
    lifts.into_iter().map(|g| DensePoly::new(g, ring.layout())).collect()
}
