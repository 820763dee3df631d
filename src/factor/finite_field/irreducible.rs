//! The irreducibility test over a finite field: a sieve for small factors (Ben-Or), and then Rabin's criterion.
//!
//! x^(q^e) − x is the product of the monic irreducibles whose degrees divide e. So f of degree n is irreducible
//! exactly when it divides that for e = n, and is prime to it for each e = n/ℓ with ℓ prime (Lemma 18).

use super::frobenius;
use super::representation::Representation;
use crate::arith::prime::primes_in;
use crate::factor::rules::Rule;
use crate::runtime::List;

/// For a monic f of degree at least 2, squarefree or not.
pub fn is_irreducible<R: Representation>(polys: &R, f: &R::Poly) -> bool {
    let (n, modulus, x) = (polys.degree(f), polys.modulus(f), polys.x());
    let image = polys.frobenius_of_x(&modulus);
    let Some(sieved) = sieve(polys, f, &modulus, &image) else {
        Rule::SmallFactor.fires();
        return false;
    };
    if sieved >= n / 2 {
        return true;
    }
    // The sieve has shown that f is prime to x^(q^e) − x for the e up to `sieved`.
    let is_needed = |&e: &usize| {
        if e <= sieved {
            Rule::SievedDegrees.fires();
        }
        e > sieved
    };
    let exponents: List<_> = primes_in(n).iter().rev().map(|l| n / l).filter(is_needed).chain([n]).collect();
    let mut powers = frobenius::powers(polys, &modulus, &image, &exponents);
    powers.pop() == Some(x.clone())
        && powers.iter().all(|power| polys.degree(&polys.gcd(f, &polys.sub(power, &x))) == 0)
}

/// A degree up to which f has no factor, or `None` if it has one.
///
/// About 1 in d random polynomials has none up to the degree d, so the gcds come at degrees that grow fourfold. The
/// first is where x^(q^e) is still far shorter than f. The last is near √n, or further over F_2 and F_3, where a step is a square or a cube.
fn sieve<R: Representation>(polys: &R, f: &R::Poly, modulus: &R::Modulus, image: &R::Poly) -> Option<usize> {
    let (n, x, bits_per_step) = (polys.degree(f), polys.x(), polys.field_bits() - 1);
    let reach = (n.isqrt() * if bits_per_step == 1 { 4 } else { 1 }).min(n / 2);
    let mut goal = ((n / 4).max(1).ilog2() as usize / bits_per_step).clamp(1, reach);
    // `power` is the residue of x^(q^e).
    let (mut power, mut e, mut sieved) = (image.clone(), 1, 0);
    loop {
        let (frobenius, mut product) =
            ((goal > e).then(|| polys.frobenius(modulus, 1, image, goal - e)), None);
        // Each degree up to the goal divides one above half of it.
        for wanted in sieved.max(goal / 2) + 1..=goal {
            while let Some(frobenius) = frobenius.as_ref().filter(|_| e < wanted) {
                (power, e) = (polys.apply(modulus, frobenius, &power), e + 1);
            }
            let term = polys.sub(&power, &x);
            product =
                Some(product.map_or_else(|| term.clone(), |product| polys.mul(modulus, &product, &term)));
        }
        if polys.degree(&polys.gcd(f, &product.expect("the goal is past what is sieved"))) > 0 {
            return None;
        } else if 2 * goal > reach {
            return Some(goal);
        }
        (sieved, goal) = (goal, (4 * goal).min(reach));
    }
}
