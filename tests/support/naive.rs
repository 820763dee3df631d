//! Schoolbook arithmetic in B[z]/I, on the integers that `Poly::coefficients` gives.

use factorpk::{BigUint, Context, Factorization, Poly, Ring};

pub struct Naive {
    pub n: BigUint,
    /// B, unless that is Z/n.
    base: Option<Box<Naive>>,
    /// Monic. For Z/n it is z.
    relation: Vec<BigUint>,
    /// The Hermite form of the vectors that are 0: row i ends in place i, with a divisor of n.
    hermite: Vec<Vec<BigUint>>,
}

impl Naive {
    pub fn of(ring: &Ring) -> Self {
        let relations = ring.relations(&Context::new()).unwrap();
        let base = relations.first().map(Poly::ring).filter(|base| base.generator_name().is_some());
        let integers: Vec<_> = relations.iter().map(Poly::coefficients).collect();
        Self::new(ring.characteristic().clone(), base.map(Self::of), &integers)
    }

    /// The first relation is monic, and the others have lower degrees.
    pub fn new(n: BigUint, base: Option<Self>, relations: &[Vec<BigUint>]) -> Self {
        let relation = relations.first().cloned().unwrap_or(vec![0u32.into(), 1u32.into()]);
        let mut naive = Self { n, base: base.map(Box::new), relation, hermite: Vec::new() };
        let (d, n) = (naive.rank(), naive.n.clone());
        let padded = |g: &[BigUint]| [g, &vec![BigUint::ZERO; d - g.len()]].concat();
        let unit = |i: usize| padded(&[vec![BigUint::ZERO; i], vec![1u32.into()]].concat());
        let multiples = |g: &Vec<BigUint>| {
            (0..d).map(|i| naive.element_product(&padded(g), &unit(i))).collect::<Vec<_>>()
        };
        let (mut rows, mut hermite): (Vec<_>, _) =
            (relations.iter().skip(1).flat_map(multiples).collect(), Vec::new());
        for i in (0..d).rev() {
            let mut pivot: Vec<_> = unit(i).iter().map(|c| c * &n).collect();
            for row in &mut rows {
                while row[i] != BigUint::ZERO {
                    let q = &pivot[i] / &row[i];
                    pivot[i] %= &row[i];
                    (0..i).for_each(|j| pivot[j] = (&pivot[j] + &q * (&n - &row[j])) % &n);
                    std::mem::swap(&mut pivot, row);
                }
            }
            hermite.insert(0, pivot);
        }
        naive.hermite = hermite;
        naive
    }

    fn base_rank(&self) -> usize {
        self.base.as_ref().map_or(1, |base| base.rank())
    }

    pub fn rank(&self) -> usize {
        self.relation.len() - self.base_rank()
    }

    /// How many values each integer of an element takes.
    pub fn bounds(&self) -> Vec<BigUint> {
        self.hermite.iter().enumerate().map(|(i, row)| row[i].clone()).collect()
    }

    /// The member of its class whose integers are below their bounds.
    pub fn reduced(&self, element: &[BigUint]) -> Vec<BigUint> {
        let mut c: Vec<_> = element.iter().map(|c| c % &self.n).collect();
        for (i, row) in self.hermite.iter().enumerate().rev().filter(|(i, row)| row[*i] != self.n) {
            let q = &c[i] / &row[i];
            (0..=i).for_each(|j| c[j] = (&c[j] + &q * (&self.n - &row[j])) % &self.n);
        }
        c
    }

    pub fn element_product(&self, a: &[BigUint], b: &[BigUint]) -> Vec<BigUint> {
        let (d, step) = (self.rank(), self.base_rank());
        let mut c = vec![BigUint::ZERO; 2 * d];
        let add_product = |sum: &mut [BigUint], a: &[BigUint], b: &[BigUint]| match &self.base {
            Some(base) => sum.iter_mut().zip(base.element_product(a, b)).for_each(|(sum, term)| *sum += term),
            None => sum[0] += &a[0] * &b[0],
        };
        for (i, j) in (0..d).step_by(step).flat_map(|i| (0..d).step_by(step).map(move |j| (i, j))) {
            add_product(&mut c[i + j..], &a[i..i + step], &b[j..j + step]);
        }
        for i in (0..d - step).step_by(step).rev() {
            let minus_top: Vec<_> = c[i + d..][..step].iter().map(|c| &self.n - c % &self.n).collect();
            (0..d)
                .step_by(step)
                .for_each(|j| add_product(&mut c[i + j..], &minus_top, &self.relation[j..j + step]));
        }
        self.reduced(&c[..d])
    }

    fn trimmed(&self, f: Vec<BigUint>) -> Vec<BigUint> {
        let mut f: Vec<_> = f.chunks(self.rank()).flat_map(|c| self.reduced(c)).collect();
        let used = f.iter().rposition(|c| *c != BigUint::ZERO).map_or(0, |i| i + 1);
        f.truncate(used.next_multiple_of(self.rank()));
        f
    }

    pub fn add(&self, f: &[BigUint], g: &[BigUint]) -> Vec<BigUint> {
        let at = |f: &[BigUint], i: usize| f.get(i).cloned().unwrap_or_default();
        self.trimmed((0..f.len().max(g.len())).map(|i| (at(f, i) + at(g, i)) % &self.n).collect())
    }

    pub fn mul(&self, f: &[BigUint], g: &[BigUint]) -> Vec<BigUint> {
        let d = self.rank();
        let mut product = vec![BigUint::ZERO; f.len() + g.len()];
        for (i, a) in f.chunks(d).enumerate() {
            for (j, b) in g.chunks(d).enumerate() {
                product[(i + j) * d..]
                    .iter_mut()
                    .zip(self.element_product(a, b))
                    .for_each(|(sum, term)| *sum += term);
            }
        }
        self.trimmed(product.into_iter().map(|c| c % &self.n).collect())
    }

    /// Whether a monic h divides f.
    pub fn divides(&self, h: &[BigUint], f: &[BigUint]) -> bool {
        let mut rest = f.to_vec();
        while rest.len() >= h.len() {
            let start = rest.len() - h.len();
            let multiple = self.mul(&rest[rest.len() - self.rank()..], h);
            rest[start..].iter_mut().zip(multiple).for_each(|(r, m)| *r = (&*r + &self.n - m) % &self.n);
            rest = self.trimmed(rest);
        }
        rest.is_empty()
    }

    pub fn expand(&self, factorization: &Factorization) -> Vec<BigUint> {
        let factors =
            factorization.factors().iter().flat_map(|(g, m)| std::iter::repeat_n(g.coefficients(), *m));
        factors.fold(factorization.unit().coefficients(), |product, g| self.mul(&product, &g))
    }
}
