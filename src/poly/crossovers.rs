//! `make tune`: prints the sizes from which each fast algorithm wins, to be held against `backend/tuning.rs`.

use super::gcd::Euclidean;
use super::{DensePoly, Modulus, product};
use crate::arith::{Natural, prime};
use crate::backend::capacity;
use crate::ring::ChainRing;
use crate::runtime::{List, best_time, fixed_random};

/// The first size from which `fast_wins` holds three times running, in steps of a quarter.
fn crossover(ring: &ChainRing, fast_wins: impl Fn(&DensePoly, &DensePoly) -> bool) -> String {
    let (mut random, mut wins) = (fixed_random(), List::new());
    for n in std::iter::successors(Some(4), |n| Some(n + n / 4)).take_while(|n| n * ring.width() < 9000) {
        let [a, b] = [(); 2].map(|()| ring.add(&ring.monomial(n), &ring.random(n, &mut random)));
        if fast_wins(&a, &b) {
            wins.push(n)
        } else {
            wins.clear()
        }
        if wins.len() == 3 {
            break;
        }
    }
    wins.first().map_or("never".to_owned(), usize::to_string)
}

#[test]
#[ignore = "a measurement: make tune"]
fn crossovers() {
    println!("bits transform_product transformed_modulus newton_division half_gcd");
    for bits in [7, 16, 24, 32, 48, 61, 100, 128, 255, 512, 1024, 1536, 2048, 4096] {
        let odd = std::iter::successors(Some(Natural::power_of_two(bits) - 1), |n| Some(n - 2));
        let ring = &ChainRing::integers(odd.into_iter().find(prime::is_prime).unwrap(), 1).residue_field();
        let zn = ring.ground();
        let product = crossover(ring, |a, b| {
            best_time(|| product::transform_product(zn, &a.words, &b.words, 0..2 * a.len() - 1))
                < best_time(|| zn.schoolbook_product(&a.words, &b.words, 0..2 * a.len() - 1))
        });
        let modulus = crossover(ring, |a, f| {
            let (a, modulus) = (a.shifted_down(1), Modulus::new(ring, f.clone()));
            zn.width() <= capacity::MULTI_PRIME_WORDS
                && best_time(|| modulus.mul_prepared(&a, &a))
                    < best_time(|| ring.schoolbook_div_rem(ring.mul(&a, &a).words, f))
        });
        let division = crossover(ring, |a, f| {
            let a = ring.mul(a, a);
            best_time(|| ring.known_remainder(&a, &ring.newton_quotient(&a, f), f))
                < best_time(|| ring.schoolbook_div_rem(a.words.clone(), f))
        });
        let gcd = crossover(ring, |a, b| {
            let pair = || [a.clone(), b.shifted_down(1)];
            let by_steps = |mut pair| ring.euclid_steps(&mut pair, &mut [], a.len() / 2);
            bits <= 512
                && best_time(|| ring.half_gcd(&mut pair(), &mut None)) < best_time(|| by_steps(pair()))
        });
        println!("{bits:4} {product:>17} {modulus:>19} {division:>15} {gcd:>8}");
    }
}
