//! A small ring as tables, and answers found by trying everything.

use std::collections::BTreeSet;

use factorpk::{BigUint, Context, Poly, Ring};
use rand::RngExt;

use super::Random;
use super::naive::Naive;

/// Coefficients as element numbers, constant term first, with no 0 at the end.
pub type Small = Vec<usize>;

pub struct Tables {
    pub ring: Ring,
    pub size: usize,
    /// Of the integers of an element.
    bounds: Vec<usize>,
    sums: Vec<u16>,
    products: Vec<u16>,
    negatives: Vec<usize>,
    /// The nilpotent elements.
    pub radical: Vec<usize>,
}

impl Tables {
    pub fn new(modulus: &str) -> Self {
        let ring = super::ring(modulus);
        let naive = Naive::of(&ring);
        let bounds: Vec<_> = naive.bounds().iter().map(|n| usize::try_from(n).unwrap()).collect();
        let size = bounds.iter().product();
        let mut tables =
            Self { ring, size, bounds, sums: vec![], products: vec![], negatives: vec![], radical: vec![] };
        let elements: Vec<_> = (0..size).map(|a| tables.integers(&[a])).collect();
        for (a, b) in elements.iter().flat_map(|a| elements.iter().map(move |b| (a, b))) {
            tables.sums.push(tables.number(&naive.add(a, b)) as u16);
            tables.products.push(tables.number(&naive.element_product(a, b)) as u16);
        }
        tables.negatives = (0..size).map(|a| (0..size).find(|&b| tables.sum(a, b) == 0).unwrap()).collect();
        tables.radical = (0..size).filter(|&a| (0..4).fold(a, |a, _| tables.product(a, a)) == 0).collect();
        tables
    }

    fn integers(&self, f: &[usize]) -> Vec<BigUint> {
        let digits = |&c: &usize| {
            self.bounds.iter().scan(c, |rest, n| Some((std::mem::replace(rest, *rest / n) % n).into()))
        };
        f.iter().flat_map(digits).collect()
    }

    fn number(&self, element: &[BigUint]) -> usize {
        element.iter().zip(&self.bounds).rev().fold(0, |number, (digit, &n)| {
            assert!(*digit < n.into(), "an element is not in canonical form");
            number * n + usize::try_from(digit).unwrap()
        })
    }

    pub fn poly(&self, f: &[usize]) -> Poly {
        Poly::from_coefficients(&Context::new(), &self.ring, &self.integers(f)).unwrap()
    }

    pub fn small(&self, f: &Poly) -> Small {
        f.coefficients().chunks(self.ring.rank()).map(|c| self.number(c)).collect()
    }

    pub fn sum(&self, a: usize, b: usize) -> usize {
        self.sums[a * self.size + b].into()
    }

    pub fn product(&self, a: usize, b: usize) -> usize {
        self.products[a * self.size + b].into()
    }

    pub fn is_nilpotent(&self, a: usize) -> bool {
        self.radical.binary_search(&a).is_ok()
    }

    pub fn congruent(&self, f: &[usize], g: &[usize]) -> bool {
        f.len() == g.len()
            && f.iter().zip(g).all(|(&a, &b)| self.is_nilpotent(self.sum(a, self.negatives[b])))
    }

    pub fn mul(&self, f: &[usize], g: &[usize]) -> Small {
        let mut product = vec![0; f.len() + g.len()];
        for (i, &a) in f.iter().enumerate() {
            g.iter()
                .enumerate()
                .for_each(|(j, &b)| product[i + j] = self.sum(product[i + j], self.product(a, b)));
        }
        while product.pop_if(|c| *c == 0).is_some() {}
        product
    }

    /// Divides by a monic h in place, and says whether the remainder is 0. The quotient is left above it.
    fn divide(&self, f: &mut [usize], h: &[usize]) -> bool {
        let degree = h.len() - 1;
        for i in (degree..f.len()).rev() {
            let digit = self.negatives[f[i]];
            (0..degree)
                .for_each(|j| f[i - degree + j] = self.sum(f[i - degree + j], self.product(digit, h[j])));
        }
        f.iter().take(degree).all(|&c| c == 0)
    }

    pub fn quotient(&self, f: &[usize], h: &[usize]) -> Option<Small> {
        let mut f = f.to_vec();
        self.divide(&mut f, h).then(|| f.split_off((h.len() - 1).min(f.len())))
    }

    /// f modulo a monic h, with as many coefficients as the degree of h.
    pub fn remainder(&self, f: &[usize], h: &[usize]) -> Vec<usize> {
        let (mut f, n) = (f.to_vec(), h.len() - 1);
        for top in (n..f.len()).rev() {
            let minus = self.negatives[f[top]];
            (0..n).for_each(|i| f[top - n + i] = self.sum(f[top - n + i], self.product(minus, h[i])));
        }
        f.resize(n, 0);
        f
    }

    pub fn negative(&self, a: usize) -> usize {
        self.negatives[a]
    }

    pub fn roots(&self, f: &[usize]) -> BTreeSet<usize> {
        (0..self.size)
            .filter(|&r| f.iter().rev().fold(0, |value, &c| self.sum(self.product(value, r), c)) == 0)
            .collect()
    }

    pub fn multiplicity(&self, f: &[usize], r: usize) -> usize {
        std::iter::successors(Some(f.to_vec()), |f| self.quotient(f, &[self.negatives[r], 1])).count() - 1
    }

    /// The monic divisors whose other coefficients are those of `start` plus any of `offsets`.
    pub fn divisors_near(&self, f: &[usize], start: &[usize], offsets: &[usize]) -> BTreeSet<Small> {
        let (mut h, mut scratch, mut found) = (start.to_vec(), f.to_vec(), BTreeSet::new());
        for mut index in 0..offsets.len().pow(start.len() as u32 - 1) {
            for i in 0..start.len() - 1 {
                (h[i], index) = (self.sum(start[i], offsets[index % offsets.len()]), index / offsets.len());
            }
            scratch.copy_from_slice(f);
            found.extend(self.divide(&mut scratch, &h).then(|| h.clone()));
        }
        found
    }

    pub fn divisors(&self, f: &[usize], degree: usize) -> BTreeSet<Small> {
        self.divisors_near(f, &[vec![0; degree], vec![1]].concat(), &(0..self.size).collect::<Vec<_>>())
    }

    /// The ascending lists of monic irreducibles, none below `least`, whose product is a monic f.
    pub fn factorizations(&self, f: &[usize], least: &[usize]) -> Vec<Vec<Small>> {
        let proper = |f: &[usize]| {
            (1..=(f.len() - 1) / 2).flat_map(|degree| self.divisors(f, degree)).collect::<Vec<_>>()
        };
        let is_allowed = |g: &[usize]| (g.len(), g) >= (least.len(), least);
        let divisors = proper(f);
        if divisors.is_empty() {
            return if is_allowed(f) { vec![vec![f.to_vec()]] } else { Vec::new() };
        }
        let starting = |g: &Small| {
            self.factorizations(&self.quotient(f, g).unwrap(), g)
                .into_iter()
                .map(|rest| [vec![g.clone()], rest].concat())
                .collect::<Vec<_>>()
        };
        divisors.iter().filter(|g| is_allowed(g) && proper(g).is_empty()).flat_map(starting).collect()
    }

    pub fn random_monic(&self, degree: usize, random: &mut Random) -> Small {
        (0..degree).map(|_| random.random_range(0..self.size)).chain([1]).collect()
    }

    /// Adds nilpotents of random depth to the coefficients of f below the leading one.
    pub fn disturbed(&self, f: &[usize], random: &mut Random) -> Small {
        let (mut f, depth) = (f.to_vec(), random.random_range(1..4));
        for i in 0..f.len() - 1 {
            let nilpotents: Vec<_> = (0..depth + random.random_range(0..2))
                .map(|_| self.radical[random.random_range(0..self.radical.len())])
                .collect();
            f[i] = self.sum(f[i], nilpotents.into_iter().fold(1, |a, b| self.product(a, b)));
        }
        f
    }

    /// A monic polynomial ≡ φ^e, built from disturbed products so that it tends to have many divisors.
    pub fn power_like(&self, phi: &[usize], e: usize, random: &mut Random) -> Small {
        let cut = random.random_range(0..e);
        let product = match cut {
            _ if e == 1 => phi.to_vec(),
            0 => (0..e).fold(vec![1], |power, _| self.mul(&power, phi)),
            _ => self.mul(&self.power_like(phi, cut, random), &self.power_like(phi, e - cut, random)),
        };
        if random.random_bool(0.5) { self.disturbed(&product, random) } else { product }
    }
}
