//! One irreducible factor of Φ_m, when there are several.

use num_integer::Integer as _;
use rand::RngExt;

use super::Cosets;
use super::polynomial::totient;
use crate::arith::Natural;
use crate::arith::prime::primes_in;
use crate::factor::finite_field;
use crate::factor::rules::Rule;
use crate::poly::{DensePoly, Echelon, Modulus, PolyRing};
use crate::ring::{ChainRing, FiniteField, doubling_precisions};
use crate::runtime::{self, List, Random, fixed_random, list};

/// Modulo π by the cheaper of two ways, and then lifted.
pub fn find(ring: &ChainRing, cosets: &Cosets) -> DensePoly {
    let field = &ring.residue_field();
    let (d, count) = (cosets.subgroup.len() as u128, cosets.least.len() as u128);
    // About d polynomials of degree d are factored, or else a period is applied three times for each of its values.
    let by_search = d.pow(3) * (d + field.residue_size().bits() as u128) / 4;
    let by_periods =
        3 * count * d * (distinct_values(field, cosets) + cosets.least.len().ilog2() as usize) as u128;
    let random = &mut fixed_random();
    let way = if by_search < by_periods { in_an_extension } else { from_periods };
    lift(ring, &way(field, cosets, random), cosets.m)
}

/// A bound on the values in F that a period takes.
fn distinct_values(field: &FiniteField, cosets: &Cosets) -> usize {
    field.residue_size().to_usize().unwrap_or(usize::MAX).min(totient(cosets.m) / cosets.subgroup.len())
}

/// The minimal polynomial of an element of order m in a field of degree d.
pub(super) fn in_an_extension(field: &FiniteField, cosets: &Cosets, random: &mut Random) -> DensePoly {
    let (m, d) = (cosets.m, cosets.subgroup.len());
    let modulus = Modulus::new(field, finite_field::random_irreducible(field, d, random));
    let (cofactor, primes) = ((field.residue_power(d) - 1) / m as u64, primes_in(m));
    let has_order_m = |z: &DensePoly| {
        !z.is_zero() && primes.iter().all(|prime| !modulus.pow(z, &(m / prime).into()).is_one())
    };
    let zeta = std::iter::repeat_with(|| modulus.pow(&field.random(d, random), &cofactor))
        .find(has_order_m)
        .expect("it does not end");
    let powers = std::iter::successors(Some(field.one()), |power| Some(modulus.mul(power, &zeta)));
    Echelon::minimal_polynomial(field, powers.take(d + 1).collect())
}

/// On each coset, Σ ζ^i over all ζ of order m.
pub(super) fn ramanujan_sums(field: &FiniteField, cosets: &Cosets) -> DensePoly {
    let (m, units) = (cosets.m, totient(cosets.m));
    let sum = |&i: &usize| {
        let order = m / i.gcd(&m);
        let primes = primes_in(order);
        let size = if primes.iter().product::<usize>() == order { units / totient(order) } else { 0 };
        let magnitude = field.integer(&size.into());
        if primes.len() % 2 == 1 { field.elements().neg(&magnitude) } else { magnitude }
    };
    DensePoly::from_coefficients(cosets.least.iter().map(sum), field.layout())
}

/// Σ c_i·v_i, for the coefficients c_i of a polynomial.
pub(super) fn combination(
    ring: &PolyRing,
    c: &DensePoly,
    vectors: impl IntoIterator<Item = DensePoly>,
) -> DensePoly {
    c.coefficients().zip(vectors).fold(ring.zero(), |sum, (c, v)| ring.add(&sum, &ring.mul(&c, &v)))
}

/// By Gauss periods, with no field of degree d.
///
/// The sequences i ↦ Tr(ζ^i), one for each factor, are constant on cosets. They are the eigenvectors of the
/// maps v(i) ↦ Σ v(i + c·q^j). Their sum is Ramanujan's, and projections to eigenspaces leave one of them.
pub(super) fn from_periods(field: &FiniteField, cosets: &Cosets, random: &mut Random) -> DensePoly {
    Rule::GaussPeriods.fires();
    let (m, d, count) = (cosets.m, cosets.subgroup.len(), cosets.least.len());
    let mut v = ramanujan_sums(field, cosets);
    loop {
        let period = Period::new(cosets, random.random_range(1..m));
        let orbit = || std::iter::successors(Some(v.clone()), |v| Some(period.apply(field, v)));
        let (functional, len) = (field.random(count, random), 2 * distinct_values(field, cosets));
        let terms =
            orbit().take(len).map(|v| field.mul_range(&v, &functional, count - 1..count).coefficient(0));
        let eigenvalues = field.recurrence(&DensePoly::from_coefficients(terms, field.layout()), len);
        if eigenvalues.degree() > 1 {
            let others = field.quotient(
                &eigenvalues,
                &field.linear(&finite_field::one_root(field, eigenvalues.clone(), random)),
            );
            v = combination(field, &others, orbit());
            continue;
        }
        // A sum of several traces may start like one, so the recurrence is checked.
        let terms = (0..2 * d).map(|i| v.coefficient(cosets.number[i % m] as usize));
        let g = field.recurrence(&DensePoly::from_coefficients(terms, field.layout()), 2 * d);
        if g.degree() == d && divides_cyclotomic(field, &g, m) {
            return g;
        }
    }
}

fn divides_cyclotomic(field: &FiniteField, g: &DensePoly, m: usize) -> bool {
    let modulus = Modulus::new(field, g.clone());
    let binomial = |n: usize| field.sub(&modulus.pow(&field.monomial(1), &n.into()), &field.one());
    let lower_orders = || {
        primes_in(m).iter().fold(field.one(), |product, prime| modulus.mul(&product, &binomial(m / prime)))
    };
    binomial(m).is_zero() && field.gcd(g, &lower_orders()).is_one()
}

/// For each coset, with least member i, the numbers of the cosets of the i + c·q^j.
struct Period(List<u32>, usize);

impl Period {
    fn new(cosets: &Cosets, c: usize) -> Self {
        let steps: List<_> =
            cosets.subgroup.iter().map(|&power| super::product_mod(power, c, cosets.m)).collect();
        let mut numbers = List::with_capacity(cosets.least.len() * steps.len());
        for i in &cosets.least {
            runtime::tick(steps.len());
            numbers.extend(
                steps.iter().map(|step| {
                    cosets.number[if i + step < cosets.m { i + step } else { i + step - cosets.m }]
                }),
            );
        }
        Self(numbers, steps.len())
    }

    /// The words are added up in columns, and each sum is reduced once.
    fn apply(&self, ring: &PolyRing, v: &DensePoly) -> DensePoly {
        let (width, ground) = (ring.width(), ring.ground());
        let mut values = list![0; self.0.len() / self.1 * width];
        values[..v.words().len()].copy_from_slice(v.words());
        let (mut words, mut sum) = (List::zeros(values.len()), List::zeros(ground.width() + 1));
        for (out, row) in words.chunks_exact_mut(width).zip(self.0.chunks_exact(self.1)) {
            runtime::tick(row.len() * width);
            for (coordinate, out) in out.chunks_exact_mut(ground.width()).enumerate() {
                let mut carry = 0;
                for (place, word) in sum[..ground.width()].iter_mut().enumerate() {
                    let column = &values[coordinate * ground.width() + place..];
                    carry += row.iter().map(|&number| column[number as usize * width] as u128).sum::<u128>();
                    (*word, carry) = (carry as u64, carry >> 64);
                }
                sum[ground.width()] = carry as u64;
                ground.reduce(out, &sum);
            }
        }
        ring.poly(words)
    }
}

/// The divisor of x^m − 1 with this residue. Modulo a divisor g, its cofactor is m/(x·g′), so Hensel's step needs no other.
fn lift(ring: &ChainRing, residue: &DensePoly, m: usize) -> DensePoly {
    let (mut g, mut coarse) = (residue.clone(), ring.with_precision(1));
    for fine in doubling_precisions(ring.precision()).into_iter().skip(1).map(|j| ring.with_precision(j)) {
        let modulus = Modulus::new(&fine, fine.change_precision(&g, &coarse));
        let remainder = fine.sub(&modulus.pow(&fine.monomial(1), &Natural::from(m)), &fine.one());
        let inverse = fine.invert(&fine.integer(&m.into())).expect("m is prime to p");
        let slope = modulus.reduce(&fine.mul(&inverse, &fine.derivative(modulus.poly()).shifted_up(1)));
        (g, coarse) = (fine.add(modulus.poly(), &modulus.mul(&remainder, &slope)), fine);
    }
    g
}
