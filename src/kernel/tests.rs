//! The carry-less kernels on every path, and a rerun of the arithmetic's tests on each.

use super::{Path, carryless};
use crate::finite_field::fixed_random;
use rand::Rng;

#[test]
fn carryless_products_match_shifts() {
    let mut random = fixed_random();
    for path in Path::available().into_iter().chain([Path::current()]) {
        for (a_len, b_len) in [(1, 1), (1, 9), (2, 3), (40, 3), (7, 8), (8, 8), (9, 17), (31, 40)] {
            let [a, b] = [a_len, b_len].map(|len| (0..len).map(|_| random.next_u64()).collect::<Vec<_>>());
            let bits =
                |a: &[u64]| (0..64 * a.len()).filter(|i| a[i / 64] >> (i % 64) & 1 == 1).collect::<Vec<_>>();
            let naive = |a: &[u64], b: &[u64]| {
                let (mut product, b_bits) = (vec![0u64; a.len() + b.len()], bits(b));
                bits(a)
                    .iter()
                    .flat_map(|i| b_bits.iter().map(move |j| i + j))
                    .for_each(|n| product[n / 64] ^= 1 << (n % 64));
                product
            };
            assert_eq!(carryless::product(path, &a, &b), naive(&a, &b), "{path:?}");
            let mut square = vec![0; 2 * b_len];
            carryless::square(path, &mut square, &b);
            assert_eq!(square, naive(&b, &b), "{path:?}");
        }
    }
}

/// The path is chosen once in a process, so the arithmetic's tests run again in one process for each.
fn rerun_on(path: &str) {
    let mut child = std::process::Command::new(std::env::current_exe().unwrap());
    child.args(["integer::", "poly::", "finite_field::", "carryless_products"]).env("FACTORPK_SIMD", path);
    let output = child.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
}

#[test]
fn the_portable_path() {
    rerun_on("portable");
}

#[test]
fn the_avx2_path() {
    rerun_on("avx2");
}

#[test]
fn a_model_of_the_avx512_path() {
    rerun_on("emulated");
}
