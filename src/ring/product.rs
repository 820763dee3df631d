//! B\[z\]/I as a product of chain rings, where B is Z/n or a Galois ring.
//!
//! Each component has an ideal I_φ with the members p^v·h_v, where h_v is its relation T for v < j − 1, then φ^r, and
//! then 1. The I_φ at one prime are coprime, so there the members of I of content v come from the product of the h_v.

use std::sync::Arc;

use super::{Arithmetic, ChainRing, CoefficientRing, Element, Lattice, PrincipalRing};
use crate::arith::Natural;
use crate::poly::{DensePoly, Modulus, PolyRing};
use crate::runtime::List;

/// The maps between the ring and its components.
pub struct Decomposition {
    base: PrincipalRing,
    /// Each with the number of the component of the base that it lies over.
    parts: List<(usize, ChainRing)>,
    idempotents: List<Element>,
}

/// For each degree i, the monic g_i and the least n_i with n_i·g_i in I, as far as the first n_i that is 1.
fn triangular_basis(base: &PrincipalRing, parts: &[(usize, ChainRing)]) -> List<(Natural, DensePoly)> {
    // At each prime the pairs (v, Π h_v), with v falling and so the degree rising.
    let staircase = |(prime, ring): (usize, &ChainRing)| -> List<_> {
        let own = || parts.iter().filter(move |(over, _)| *over == prime).map(|(_, part)| part);
        let steps = own().flat_map(|part| [0, 1].map(|less| part.coordinate_ring().precision() - less));
        let contents = std::collections::BTreeSet::from_iter(steps.chain([0]));
        let members = |v| own().map(|part| part.monic_of_content(ring, v)).collect::<List<_>>();
        contents.into_iter().rev().map(|v| (v, ring.product_of(&members(v)))).collect()
    };
    let staircases: List<_> = base.components().iter().enumerate().map(staircase).collect();
    let top = staircases.iter().flatten().map(|(_, h)| h.degree()).max().unwrap_or(0);
    let of_degree = |i: usize| {
        let member = |(stairs, ring): (&List<(usize, DensePoly)>, &ChainRing)| {
            let (v, h) = stairs.iter().rfind(|(_, h)| h.degree() <= i).expect("the first is 1");
            (ring.prime().pow(*v), h.shifted_up(i - h.degree()))
        };
        let (powers, members): (List<_>, List<_>) =
            staircases.iter().zip(base.components()).map(member).unzip();
        (Natural::product(&powers), base.combine(members))
    };
    let first = staircases.iter().flatten().filter(|(_, h)| h.degree() > 0).map(|(_, h)| h.degree()).min();
    (first.unwrap_or(top)..=top).map(of_degree).collect()
}

impl Decomposition {
    /// The ring, and the reduced generators of I by falling degree. The first is monic, of a degree above 1.
    ///
    /// The parts were made by adjoining z to the components of the base, whose characteristic is theirs.
    pub fn ring(base: &PrincipalRing, parts: List<(usize, ChainRing)>) -> (PolyRing, List<DensePoly>) {
        let mut basis = triangular_basis(base, &parts);
        let degree = basis[basis.len() - 1].1.degree();
        let lattice = Lattice::new(base, degree, basis[..basis.len() - 1].iter().cloned()).map(Arc::new);
        basis.dedup_by(|next, kept| next.0 == kept.0);
        let reduced = |(order, g): (Natural, DensePoly)| {
            let multiple = base.mul(&g, &base.integer(&order));
            let mut words = multiple.into_words();
            let tail = words.len().min(g.degree() * base.width());
            lattice.iter().for_each(|lattice| lattice.reduce(base.ground(), &mut words[..tail]));
            DensePoly::new(words, base.layout())
        };
        let generators: List<_> = basis.into_iter().rev().map(reduced).filter(|g| !g.is_zero()).collect();
        let relation = Modulus::new(base, generators[0].clone());
        let arithmetic = Arithmetic::Quotient { relation, lattice, product: Default::default() };
        let ring = PolyRing::over(CoefficientRing::new(Arc::new(arithmetic), None));
        let mut maps = Self { base: base.clone(), parts, idempotents: List::new() };
        maps.idempotents = maps.idempotents(&ring);
        if let Arithmetic::Quotient { product, .. } = ring.arithmetic() {
            _ = product.set(Box::new(maps));
        }
        (ring, generators)
    }

    /// The product c of the relations of the other parts at a prime is 0 in those, and a unit in this one. So the
    /// idempotent is c times any lift of its inverse there, and 0 at the other primes.
    fn idempotents(&self, whole: &PolyRing) -> List<Element> {
        let (base, relation) = (&self.base, whole.relation().expect("it is an extension"));
        let at_prime = |run: &[(usize, ChainRing)]| {
            let (prime, ring) = (run[0].0, &base.components()[run[0].0]);
            let relations: List<_> = run.iter().map(|(_, part)| part.monic_of_content(ring, 0)).collect();
            let product = ring.product_of(&relations);
            let idempotent = |((_, part), own): (&(usize, ChainRing), &DensePoly)| {
                let (others, level) = (ring.quotient(&product, own), part.coordinate_ring());
                let image = part.at_generator(&level.change_precision(&others, ring));
                let inverse = part.invert(&image).expect("the parts are coprime").regrouped(level.layout());
                let mut everywhere: List<_> = base.components().iter().map(|ring| ring.zero()).collect();
                everywhere[prime] = ring.mul(&others, &ring.change_precision(&inverse, &level));
                whole.with_coordinates(&relation.reduce(&base.combine(everywhere)))
            };
            run.iter().zip(&relations).map(idempotent).collect::<List<_>>()
        };
        self.parts.chunk_by(|a, b| a.0 == b.0).flat_map(at_prime).collect()
    }

    pub(super) fn split(&self, f: &DensePoly) -> List<DensePoly> {
        let (coordinates, len) =
            (self.base.split(&f.regrouped(self.base.layout())), f.width() / self.base.width());
        let image = |(prime, part): &(usize, ChainRing)| {
            part.polynomial_from(&coordinates[*prime], &self.base.components()[*prime], len)
        };
        self.parts.iter().map(image).collect()
    }

    /// The polynomial with the same coordinates as one over a component.
    pub(super) fn lift(&self, whole: &PolyRing, component: usize, g: &DensePoly) -> DensePoly {
        let (prime, part) = &self.parts[component];
        let (level, ring) = (part.coordinate_ring(), &self.base.components()[*prime]);
        let coordinates =
            ring.change_precision(&g.regrouped(level.layout()), &level).widened(self.base.layout());
        whole.poly(coordinates.in_runs(part.width() / level.width(), whole.layout()).into_words())
    }

    /// The sum of each idempotent times a lift of its image.
    pub(super) fn combine(&self, whole: &PolyRing, images: &[DensePoly]) -> DensePoly {
        let terms = images.iter().enumerate().filter(|(_, image)| !image.is_zero());
        terms.fold(whole.zero(), |sum, (i, image)| {
            whole.add(&sum, &whole.mul(&self.idempotents[i], &self.lift(whole, i, image)))
        })
    }

    pub(super) fn invert(&self, whole: &CoefficientRing, a: &Element) -> Option<Element> {
        let mut inverses = List::new();
        for ((_, part), image) in self.parts.iter().zip(self.split(a)) {
            inverses.push(part.invert(&Element::of_constant(image))?.into());
        }
        Some(Element::of_constant(self.combine(&PolyRing::over(whole.clone()), &inverses)))
    }
}
