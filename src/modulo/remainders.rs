//! The Chinese remainder maps of R\[x\]/f for coprime factors of f, over a product R of chain rings.

use once_cell::race::OnceBox;

use super::product_tree::ProductTree;
use crate::error::Result;
use crate::factor::hensel::Primitive;
use crate::limits;
use crate::poly::DensePoly;
use crate::ring::{ChainRing, PrincipalRing};
use crate::runtime::{List, list};

/// At one prime, the monic parts of the factors that are no units there, by their ascending numbers.
pub type LocalFactors = List<(usize, DensePoly)>;

pub struct ChineseRemainders {
    /// The number of factors.
    len: usize,
    /// For each component of the ring.
    locals: List<Local>,
}

struct Local {
    factors: LocalFactors,
    tree: OnceBox<ProductTree>,
}

impl Local {
    /// `None` if every factor is a unit here. It is made when it is first needed.
    fn tree(&self, ring: &ChainRing) -> Option<&ProductTree> {
        let make = || Box::new(ProductTree::new(ring, self.factors.iter().map(|(_, g)| g.clone()).collect()));
        (!self.factors.is_empty()).then(|| self.tree.get_or_init(make))
    }
}

impl ChineseRemainders {
    pub fn new(len: usize, locals: List<LocalFactors>) -> Self {
        Self {
            len,
            locals: locals.into_iter().map(|factors| Local { factors, tree: OnceBox::new() }).collect(),
        }
    }

    /// The sorted primary components of the polynomial that is `parts` at the primes, and the maps for them.
    pub fn of_primaries(ring: &PrincipalRing, parts: &[Primitive]) -> Result<(List<DensePoly>, Self)> {
        let mut found = List::new();
        for (prime, f) in parts.iter().enumerate() {
            let primaries = f.split().1;
            let coefficients = found.len() + f.poly.len() + primaries.len();
            limits::check_answer("the components", coefficients as u128 * ring.width() as u128)?;
            for primary in primaries {
                found.push((ring.one_elsewhere(prime, primary.poly.clone()), prime, primary.poly));
            }
        }
        found.sort_unstable();
        let (mut components, mut locals) = (List::new(), list![List::new(); parts.len()]);
        for (number, (whole, prime, own)) in found.into_iter().enumerate() {
            components.push(whole);
            locals[prime].push((number, own));
        }
        let maps = Self::new(components.len(), locals);
        Ok((components, maps))
    }

    /// A prime and the numbers of two factors that are not coprime there, if there are any.
    pub fn common_factor(&self, ring: &PrincipalRing) -> Option<(usize, [usize; 2])> {
        self.locals.iter().zip(ring.components()).enumerate().find_map(|(prime, (local, ring))| {
            let (i, field) = (local.tree(ring)?.inverses().err()?, ring.residue_field());
            let residue = |i: usize| field.change_precision(&local.factors[i].1, ring);
            let j = (i + 1..local.factors.len()).find(|&j| !field.gcd(&residue(i), &residue(j)).is_one());
            Some((prime, [i, j.expect("i is the first of a pair")].map(|i| local.factors[i].0)))
        })
    }

    /// The tree of all the factors, over a chain ring in which none is a unit.
    pub fn tree(&self, ring: &ChainRing) -> &ProductTree {
        self.locals[0].tree(ring).expect("there is a factor")
    }

    /// The element that is 1 modulo one factor, and 0 modulo the others.
    pub fn idempotent(&self, ring: &PrincipalRing, number: usize) -> DensePoly {
        let part = |(local, ring): (&Local, &ChainRing)| {
            let place = local.factors.binary_search_by_key(&number, |(number, _)| *number).ok();
            place.and_then(|place| Some(local.tree(ring)?.idempotent(place))).unwrap_or_else(|| ring.zero())
        };
        ring.combine(self.locals.iter().zip(ring.components()).map(part).collect())
    }

    /// The element modulo each factor.
    pub fn split(&self, ring: &PrincipalRing, element: &DensePoly) -> List<DensePoly> {
        let mut parts = list![List::new(); self.len];
        for (prime, (a, local)) in ring.split(element).iter().zip(&self.locals).enumerate() {
            let Some(tree) = local.tree(&ring.components()[prime]) else { continue };
            for ((number, _), residue) in local.factors.iter().zip(tree.split(a)) {
                parts[*number].push((prime, residue));
            }
        }
        // With one prime, the coefficients lie below its power. With several, the residue is 0 at any other.
        let residue = |mut own: List<(usize, DensePoly)>| match (own.len(), ring) {
            (1, PrincipalRing::Chain(_)) => own.remove(0).1,
            (1, PrincipalRing::Composite(ring)) => ring.lift(own[0].0, &own[0].1),
            _ => {
                let mut all: List<_> = ring.components().iter().map(|ring| ring.zero()).collect();
                own.into_iter().for_each(|(prime, residue)| all[prime] = residue);
                ring.combine(all)
            }
        };
        parts.into_iter().map(residue).collect()
    }

    /// The reduced element with these residues, one for each factor.
    pub fn join(&self, ring: &PrincipalRing, residues: &[&DensePoly]) -> DensePoly {
        let images: List<_> = residues.iter().map(|residue| ring.split(residue)).collect();
        let part = |(prime, (local, ring)): (usize, (&Local, &ChainRing))| {
            let own: List<_> =
                local.factors.iter().map(|(number, _)| images[*number][prime].clone()).collect();
            local.tree(ring).map_or_else(|| ring.zero(), |tree| tree.join(&own))
        };
        ring.combine(self.locals.iter().zip(ring.components()).enumerate().map(part).collect())
    }
}
