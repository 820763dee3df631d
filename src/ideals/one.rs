//! One ideal of R\[x\]/f.

use super::howell::howell_form;
use crate::arith::Natural;
use crate::modulo::{self, Staircase};
use crate::poly::{DensePoly, PolyRing};
use crate::ring::{ChainRing, PrincipalRing};
use crate::runtime::{self, List};

impl Staircase {
    /// The u_l with π^(v_j)·h = Σ u_l·π^(v_l)·G_l over the steps from the j-th on, if the ideal holds that.
    pub(super) fn coordinates(&self, ring: &ChainRing, j: usize, h: &DensePoly) -> List<DensePoly> {
        let (mut rest, mut content) = (h.clone(), self.0.get(j).map_or(0, |(v, _)| *v));
        let next = |(v, step): &(usize, DensePoly)| {
            let quotient;
            (quotient, rest) = ring.div_rem(&ring.div_pi(&rest, v - content), step);
            content = *v;
            quotient
        };
        self.0[j..].iter().map(next).collect()
    }

    /// For each step G_j, its coordinates on the later ones. They give all the relations between the steps.
    pub(super) fn relations(&self, ring: &ChainRing) -> List<List<DensePoly>> {
        self.0.iter().enumerate().map(|(j, (_, step))| self.coordinates(ring, j + 1, step)).collect()
    }

    /// The degree of (I : π^v) mod π.
    pub(super) fn degree_at(&self, v: usize) -> usize {
        self.step_at(v).degree()
    }

    pub(super) fn step_at(&self, v: usize) -> &DensePoly {
        &self.0[self.0.partition_point(|(own, _)| *own <= v) - 1].1
    }

    /// Lemma I2. A step G_l gives the step H_l ≡ f/G_l, whose content is k less that of the step after G_l.
    pub(super) fn annihilator(&self, ring: &ChainRing, f: &DensePoly) -> Self {
        let (relations, mut cofactors) = (self.relations(ring), List::<DensePoly>::new());
        let next_content = |j: usize| self.0.get(j + 1).map_or(ring.precision(), |(v, _)| *v);
        for (l, (u, (v, _))) in self.coordinates(ring, 0, f).iter().zip(&self.0).enumerate() {
            let term =
                |(j, h): (usize, _)| ring.mul_pi(&ring.mul(h, &relations[j][l - j - 1]), v - next_content(j));
            let sum =
                cofactors.iter().enumerate().map(term).fold(ring.mul_pi(u, *v), |a, b| ring.add(&a, &b));
            cofactors.push(sum);
        }
        let steps =
            cofactors.into_iter().enumerate().rev().map(|(j, h)| (ring.precision() - next_content(j), h));
        Self(steps.collect())
    }

    /// Its image under x ↦ 1/x. Each step has a unit as its constant term.
    pub(super) fn reversed(&self, ring: &ChainRing) -> Self {
        Self(self.0.iter().map(|(v, step)| (*v, monic_reverse(ring, step))).collect())
    }

    fn generators<'a>(&'a self, ring: &'a ChainRing) -> impl Iterator<Item = DensePoly> + Clone + 'a {
        self.0.iter().map(|(v, step)| ring.mul_pi(step, *v))
    }

    /// The least content of a member of this degree.
    fn content_at(&self, ring: &ChainRing, degree: usize) -> usize {
        self.0.iter().find(|(_, step)| step.degree() <= degree).map_or(ring.precision(), |(v, _)| *v)
    }
}

pub(super) fn monic_reverse(ring: &PolyRing, g: &DensePoly) -> DensePoly {
    ring.monic(&g.reversed(g.len()))
}

/// For f = x^n − c with a unit c, this is x^n − 1/c. The duals of the ideals modulo f are ideals modulo it.
pub fn dual_modulus(ring: &PolyRing, f: &DensePoly) -> Option<DensePoly> {
    (f.support().count() == 2 && ring.invert(&f.coefficient(0)).is_some()).then(|| monic_reverse(ring, f))
}

pub struct QuotientIdeal {
    pub f: DensePoly,
    /// For each component of the ring.
    locals: List<Staircase>,
    /// The reduced strong Gröbner basis of the ideal with f, below the degree of f. Equal ideals have equal ones.
    pub generators: List<DensePoly>,
}

impl QuotientIdeal {
    pub(super) fn new(ring: &PrincipalRing, f: DensePoly, locals: List<Staircase>) -> Self {
        let generators = modulo::strong_basis(ring, &locals, f.degree());
        Self { f, locals, generators }
    }

    pub fn generated_by(ring: &PrincipalRing, f: DensePoly, generators: &[&DensePoly]) -> Self {
        let images: List<_> = generators.iter().map(|g| ring.split(g)).collect();
        let local = |(i, (local, f)): (usize, _)| {
            Staircase::with_monic(local, f, images.iter().map(|g| g[i].clone()).collect())
        };
        let locals = ring.components().iter().zip(ring.split(&f)).enumerate().map(local).collect();
        Self::new(ring, f, locals)
    }

    /// The ideal modulo `modulus` that `local` makes of this one's part and of f, at each component.
    fn mapped(
        &self,
        ring: &PrincipalRing,
        modulus: DensePoly,
        local: &dyn Fn(usize, &ChainRing, DensePoly) -> Staircase,
    ) -> Self {
        let locals = ring
            .components()
            .iter()
            .zip(ring.split(&self.f))
            .enumerate()
            .map(|(i, (own, f))| local(i, own, f));
        Self::new(ring, modulus, locals.collect())
    }

    pub fn annihilator(&self, ring: &PrincipalRing) -> Self {
        self.mapped(ring, self.f.clone(), &|i, local, f| self.locals[i].annihilator(local, &f))
    }

    /// Under the dot product of coefficients. `None` unless f has a [`dual_modulus`].
    pub fn dual(&self, ring: &PrincipalRing) -> Option<Self> {
        let local = |i: usize, local: &ChainRing, f| self.locals[i].annihilator(local, &f).reversed(local);
        Some(self.mapped(ring, dual_modulus(ring, &self.f)?, &local))
    }

    pub fn sum(&self, ring: &PrincipalRing, other: &Self) -> Self {
        Self::generated_by(
            ring,
            self.f.clone(),
            &self.generators.iter().chain(&other.generators).collect::<List<_>>(),
        )
    }

    pub fn product(&self, ring: &PrincipalRing, other: &Self) -> Self {
        self.mapped(ring, self.f.clone(), &|i, local, f| {
            let times = |g: DensePoly| other.locals[i].generators(local).map(move |h| local.mul(&g, &h));
            Staircase::with_monic(local, f, self.locals[i].generators(local).flat_map(times).collect())
        })
    }

    /// Every ideal is the annihilator of its annihilator, and annihilators turn sums into intersections.
    pub fn intersection(&self, ring: &PrincipalRing, other: &Self) -> Self {
        self.annihilator(ring).sum(ring, &other.annihilator(ring)).annihilator(ring)
    }

    pub fn contains(&self, ring: &PrincipalRing, h: &DensePoly) -> bool {
        modulo::is_member(ring, &ring.remainder(h, &self.f), &self.generators)
    }

    /// The invariant factors as a module over R, ascending: the number of elements of each, and how often it occurs.
    /// There is one for each degree that a member has (Lemma I1).
    pub fn summands(&self, ring: &PrincipalRing) -> List<(Natural, usize)> {
        let ends = self.generators.iter().skip(1).chain([&self.f]).map(DensePoly::degree);
        let summand = |(g, end): (&DensePoly, usize)| {
            let digits = |(local, own): (&ChainRing, &Staircase)| {
                local.precision() - own.content_at(local, g.degree())
            };
            (
                ring.index_of(&ring.components().iter().zip(&self.locals).map(digits).collect::<List<_>>()),
                end - g.degree(),
            )
        };
        self.generators.iter().zip(ends).map(summand).collect()
    }

    pub fn size(&self, ring: &PrincipalRing) -> Natural {
        Natural::product(self.summands(ring).iter().map(|(order, count)| order.pow(*count)))
    }

    /// The rows of the Howell form, each as the polynomial with those coefficients.
    pub fn matrix(&self, ring: &PrincipalRing) -> List<DensePoly> {
        runtime::phase("reducing the generator matrix");
        let ends = self.generators.iter().skip(1).chain([&self.f]).map(DensePoly::degree);
        let shifts = self
            .generators
            .iter()
            .zip(ends)
            .flat_map(|(g, end)| (0..end - g.degree()).map(|i| g.shifted_up(i)));
        howell_form(ring, shifts.collect())
    }
}
