//! The Chinese remainder maps between R\[x\]/f and the product of the R\[x\]/g, for monic factors g of f.
//!
//! The *fraction* of a over g is ⌊(a mod g)·x^(deg g)/g⌋. It determines a mod g, and passes down the tree
//! without a division (Lemma M6).

use once_cell::race::OnceBox;

use super::factor_pair::FactorPair;
use crate::factor::hensel::inverse_mod;
use crate::poly::{DensePoly, Modulus};
use crate::ring::ChainRing;
use crate::runtime::{self, List, list};

pub struct ProductTree {
    pub ring: ChainRing,
    factors: List<Modulus>,
    /// The factors in pairs, then their products in pairs, and so on. An odd one out goes up alone.
    levels: List<List<FactorPair>>,
    pub product: Modulus,
    /// The inverse of each f/g mod g, or the first g that has none.
    inverses: OnceBox<Result<List<DensePoly>, usize>>,
}

/// `task` of each item with its number, on several threads if the call has them.
pub fn map_numbered<T: Sync, U: Send>(
    size: usize,
    items: &[T],
    task: impl Fn(usize, &T) -> U + Sync,
) -> List<U> {
    runtime::map(size, &(0..items.len()).collect::<List<_>>(), &|&i| task(i, &items[i]))
}

impl ProductTree {
    /// For at least one factor, each of positive degree.
    pub fn new(ring: &ChainRing, mut polys: List<DensePoly>) -> Self {
        runtime::phase("multiplying the factors");
        let (factors, mut levels) =
            (polys.iter().map(|g| Modulus::new(ring, g.clone())).collect(), List::new());
        while polys.len() > 1 {
            let alone = if polys.len() % 2 == 1 { polys.pop() } else { None };
            let mut rest = polys.into_iter();
            let level: List<_> =
                std::iter::from_fn(|| Some(FactorPair::new(rest.next()?, rest.next()?))).collect();
            polys = runtime::map(level[0].size(), &level, &|pair| pair.product(ring));
            polys.extend(alone);
            levels.push(level);
        }
        let product = Modulus::new(ring, polys.remove(0));
        Self { ring: ring.clone(), factors, levels, product, inverses: OnceBox::new() }
    }

    pub fn factor(&self, i: usize) -> &DensePoly {
        self.factors[i].poly()
    }

    /// a modulo each factor.
    pub fn split(&self, a: &DensePoly) -> List<DensePoly> {
        let (ring, residue) = (&self.ring, self.product.reduce(a));
        if self.factors.len() <= 2 {
            return self.factors.iter().map(|g| g.reduce(&residue)).collect();
        }
        let down = |mut above: List<DensePoly>, level: &List<FactorPair>| {
            let pairs = map_numbered(level[0].size(), level, |i, pair| pair.down(ring, &above[i]));
            pairs.into_iter().flatten().chain(above.split_off(level.len())).collect()
        };
        let fractions = self.levels.iter().rev().fold(list![self.product.quotient_of_top(&residue)], down);
        map_numbered(self.factor(0).words().len(), &fractions, |i, fraction| self.of_fraction(i, fraction))
    }

    /// The residue modulo one factor that has this fraction.
    pub fn of_fraction(&self, i: usize, fraction: &DensePoly) -> DensePoly {
        self.ring.mul_range(fraction, self.factor(i), self.factor(i).degree()..usize::MAX)
    }

    /// Σ s·f/g, for a residue s modulo each factor g.
    pub fn numerator(&self, residues: List<DensePoly>) -> DensePoly {
        let up = |mut below: List<DensePoly>, level: &List<FactorPair>| {
            let sum = |i: usize, pair: &FactorPair| pair.up(&self.ring, &below[2 * i], &below[2 * i + 1]);
            let mut sums = map_numbered(level[0].size(), level, sum);
            sums.extend(below.split_off(2 * level.len()));
            sums
        };
        self.levels.iter().fold(residues, up).remove(0)
    }

    /// It fails with the first factor that is not prime to the others.
    pub fn inverses(&self) -> Result<&[DensePoly], usize> {
        let inverses = self.inverses.get_or_init(|| {
            runtime::phase("inverting the cofactors");
            // Modulo one factor g, all of Σ f/h vanishes but for f/g.
            let cofactors = self.split(&self.numerator(list![self.ring.one(); self.factors.len()]));
            let invert =
                |i: usize, cofactor: &DensePoly| inverse_mod(&self.ring, cofactor, self.factor(i)).ok_or(i);
            Box::new(map_numbered(8 * self.factor(0).words().len(), &cofactors, invert).into_iter().collect())
        });
        inverses.as_deref().map_err(|&i| i)
    }

    /// The reduced polynomial with these residues: Σ (r·inverse mod g)·f/g. The factors are coprime.
    pub fn join(&self, residues: &[DensePoly]) -> DensePoly {
        let inverses = self.inverses().expect("the factors are coprime");
        let term = |i: usize, g: &Modulus| g.mul(&g.reduce(&residues[i]), &inverses[i]);
        self.numerator(map_numbered(self.factor(0).words().len(), &self.factors, term))
    }

    /// What is 1 modulo one factor, and 0 modulo the others.
    pub fn idempotent(&self, i: usize) -> DensePoly {
        let inverses = self.inverses().expect("the factors are coprime");
        self.ring.mul(&self.ring.quotient(self.product.poly(), self.factor(i)), &inverses[i])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ring::tests::examples;
    use crate::runtime::fixed_random;

    /// The factors need not be coprime for this. Their degrees lie on both sides of the step to transforms.
    #[test]
    fn the_tree_agrees_with_division_by_each_factor() {
        let mut random = fixed_random();
        let words = [(2u32, 16), (17, 4), (127, 3), (7, 700)].map(|(p, k)| ChainRing::integers(p.into(), k));
        for ring in words.into_iter().chain(examples(2)) {
            for degrees in [&[5][..], &[1, 70], &[64, 64, 64, 64], &[1, 1, 200, 49, 60, 2, 130], &[9; 21]] {
                if degrees.iter().sum::<usize>() * ring.rank() * ring.rank() > 4000 {
                    continue;
                }
                let monic = |&n: &usize| ring.add(&ring.monomial(n), &ring.random(n, &mut random));
                let factors: List<_> = degrees.iter().map(monic).collect();
                let (tree, f) = (ProductTree::new(&ring, factors.clone()), ring.product_of(&factors));
                for a in [0, 3, f.degree(), 2 * f.len()].map(|len| ring.random(len, &mut random)) {
                    let residues: List<_> = factors.iter().map(|g| ring.remainder(&a, g)).collect();
                    let terms =
                        factors.iter().zip(&residues).map(|(g, s)| ring.mul(s, &ring.quotient(&f, g)));
                    assert!(tree.split(&a) == residues);
                    assert!(
                        tree.numerator(residues.clone()) == terms.fold(ring.zero(), |a, b| ring.add(&a, &b))
                    );
                }
            }
        }
    }
}
