//! Lifting all factors of a short polynomial together, one digit at a time, modulo one word.

use crate::poly::Poly;
use crate::poly::short::Short;
use crate::ring::Ring;

/// The monic lifts of coprime residues whose product is f mod p, up to a unit. `None` if f is not short.
///
/// If f = Π g_i + p^j·e, the next digit of g_i is e·u_i mod (p, g_i), where u_i = (f/g_i)^−1.
pub fn lift_factors(ring: &Ring, f: &Poly, residues: &[Poly]) -> Option<Vec<Poly>> {
    let short = ring.short(f.len())?;
    let (field, f) = (ring.residue_field().short(f.len())?, ring.monic(f));
    if residues.len() == 1 {
        return Some(vec![f]);
    }
    let (p, f) = (field.word.n, Short::from(&f));
    let f_mod_p = Short::from_fn(f.len, |i| field.word.reduce(f.coefficients[i]));
    // For each factor: its residue, u_i, and its lift so far.
    let start = |g: Short| (g, field.inverse_mod(field.quotient(f_mod_p, &g), &g), g);
    let mut factors: Vec<_> = residues.iter().map(|g| start(g.into())).collect();
    for place in (1..ring.precision() as u32).map(|j| p.pow(j)) {
        let product = factors[1..].iter().fold(factors[0].2, |product, (.., g)| short.mul(&product, g));
        let error =
            |i: usize| field.word.reduce(short.word.sub(f.coefficients[i], product.coefficients[i]) / place);
        let error = Short::from_fn(f.len, error);
        for (residue, inverse, g) in &mut factors {
            let digit = field.mul_mod(inverse, &error, residue);
            g.coefficients.iter_mut().zip(digit.words()).for_each(|(c, digit)| *c += digit * place);
        }
    }
    Some(factors.into_iter().map(|(.., g)| g.to_poly()).collect())
}
