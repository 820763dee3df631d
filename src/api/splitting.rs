//! R\[x\]/f as a product of smaller rings: idempotents and slots.

use std::sync::Arc;

use once_cell::race::OnceBox;

use super::{Context, DensePoly, Poly, Ring, Show, counted};
use crate::error::{Result, fail};
use crate::factor::cyclotomic;
use crate::limits;
use crate::modulo::{ProductTree, Weierstrass};
use crate::runtime::{List, Text, list, text};

/// Coprime factors of f, ready for the Chinese remainder maps both ways. Those take quasi-linear time.
///
/// It is immutable, so threads may share it, and cloning is cheap.
#[derive(Clone)]
pub struct Splitting(Arc<Data>);

struct Data {
    /// It gives the ring and the variable.
    model: Poly,
    components: List<Poly>,
    /// For slots, the m and the j of each.
    order: Option<usize>,
    exponents: List<usize>,
    /// For each prime of the ring.
    locals: List<Local>,
}

/// The monic parts of the components that are no units at one prime, each with its number.
struct Local {
    factors: List<(usize, DensePoly)>,
    tree: OnceBox<ProductTree>,
}

impl Poly {
    /// The splitting into primary components, in the order of [`Poly::factor`].
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let ring = Ring::parse(&ctx, "4")?;
    /// let poly = |text| Poly::parse(&ctx, &ring, text);
    /// let parts = poly("x^3 - 1")?.splitting(&ctx)?;
    /// let residues = parts.split(&ctx, &poly("x^2")?)?;
    /// assert_eq!(residues, [poly("1")?, poly("3x + 3")?]);
    /// assert_eq!(parts.join(&ctx, &residues)?, poly("x^2")?);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Domain` if f is 0 modulo a prime, since its quotient ring is then infinite.
    pub fn splitting(&self, ctx: &Context) -> Result<Splitting> {
        ctx.run(|_| {
            let mut found = List::new();
            for (prime, f) in self.components().iter().enumerate() {
                let Some(primitive) = f.primitive().filter(|primitive| primitive.content == 0) else {
                    return Err(infinite(f, "the polynomial"));
                };
                let primaries = primitive.split().1;
                limits::check_answer(
                    "the components",
                    (found.len() + f.dense().len() + primaries.len()) as u128 * self.dense().width() as u128,
                )?;
                let whole = |g: &DensePoly| {
                    self.ring()
                        .composite()
                        .map_or_else(|| g.clone(), |ring| ring.one_elsewhere(prime, g.clone()))
                };
                found
                    .extend(primaries.into_iter().map(|primary| (whole(&primary.poly), prime, primary.poly)));
            }
            found.sort_unstable();
            let (mut components, mut locals) =
                (List::new(), list![List::new(); self.ring().components().len()]);
            for (number, (whole, prime, own)) in found.into_iter().enumerate() {
                components.push(self.sibling(whole));
                locals[prime].push((number, own));
            }
            Ok(Splitting::new(self, components, None, locals))
        })
    }
}

fn infinite(f: &Poly, what: &str) -> crate::Error {
    let pi = super::ideals::abridged(&f.ring().uniformizer_text(1));
    crate::Error::new(
        crate::ErrorKind::Domain,
        format!("{what} is 0 modulo {pi}, so its quotient ring is infinite"),
    )
}

impl Ring {
    /// The splitting of Φ_m in Galois order. Its i-th component is the minimal polynomial of ζ^j, for the i-th of
    /// its [`Splitting::exponents`] j. Here ζ is x modulo the first component, which is the least.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let slots = Ring::parse(&ctx, "4")?.slots(&ctx, 7)?;
    /// assert_eq!((slots.exponents(), slots.components()[1].to_string()), (&[1, 3][..], "x^3 + 3*x^2 + 2*x + 3".into()));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Domain` if m is 0 or a multiple of p, `Unsupported` for a composite modulus, and `TooLarge` past the limits.
    pub fn slots(&self, ctx: &Context, m: usize) -> Result<Splitting> {
        if self.is_composite() {
            fail!(
                Unsupported,
                "slots have a different Galois order at each prime; ask for each prime power of the modulus"
            );
        }
        let ring = self.chain_ring();
        if m == 0 || ring.prime().to_usize().is_some_and(|p| m.is_multiple_of(p)) {
            fail!(
                Domain,
                "m must be positive and prime to p; otherwise Phi_m has a repeated factor modulo p, and no slots in Galois order"
            );
        }
        cyclotomic::check_size(m, ring.width())?;
        ctx.run(|_| {
            let (exponents, factors): (List<_>, List<_>) = cyclotomic::slots(ring, m).into_iter().unzip();
            let (model, components) =
                (Poly::new(self, ring.zero()), factors.iter().map(|g| Poly::new(self, g.clone())).collect());
            Ok(Splitting::new(
                &model,
                components,
                Some((m, exponents)),
                list![factors.into_iter().enumerate().collect()],
            ))
        })
    }
}

impl Splitting {
    fn new(
        model: &Poly,
        components: List<Poly>,
        slots: Option<(usize, List<usize>)>,
        locals: List<List<(usize, DensePoly)>>,
    ) -> Self {
        let (order, exponents) = slots.unzip();
        let locals = locals.into_iter().map(|factors| Local { factors, tree: OnceBox::new() }).collect();
        Self(Arc::new(Data {
            model: model.sibling(model.ring().polys().zero()),
            components,
            order,
            exponents: exponents.unwrap_or_default(),
            locals,
        }))
    }

    /// From these components, in this order.
    ///
    /// # Errors
    /// `Domain` if two are not coprime, saying which, or one is 0 modulo a prime. `Request` if there are none, or their rings differ.
    pub fn from_factors(ctx: &Context, factors: &[Poly]) -> Result<Self> {
        let Some(model) = factors.first() else { fail!(Request, "a splitting needs at least one factor") };
        ctx.run(|_| {
            let mut locals = list![List::new(); model.ring().components().len()];
            for (number, g) in factors.iter().enumerate() {
                model.check_ring(g)?;
                for (local, g) in locals.iter_mut().zip(g.components()) {
                    let parts =
                        Weierstrass::of(g.ring().chain_ring(), g.dense()).filter(|parts| parts.content == 0);
                    let monic = parts.ok_or_else(|| infinite(&g, &format!("factor {number}")))?.monic;
                    local.extend((monic.degree() > 0).then_some((number, monic)));
                }
            }
            limits::check_poly(
                factors.iter().map(|g| g.dense().degree() as u128).sum(),
                model.dense().width(),
            )?;
            let splitting = Self::new(model, factors.iter().cloned().collect(), None, locals);
            for (ring, local, tree) in splitting.trees() {
                let Err(i) = tree.inverses() else { continue };
                let field = ring.chain_ring().residue_field();
                let residue = |i: usize| field.change_precision(tree.factor(i), ring.chain_ring());
                let Some(j) =
                    (i + 1..local.factors.len()).find(|&j| !field.gcd(&residue(i), &residue(j)).is_one())
                else {
                    unreachable!("i is the first of a pair")
                };
                let pi = super::ideals::abridged(&ring.uniformizer_text(1));
                fail!(
                    Domain,
                    "factors {} and {} (counted from 0) are not coprime modulo {pi}",
                    local.factors[i].0,
                    local.factors[j].0
                );
            }
            Ok(splitting)
        })
    }

    /// For each prime at which some component is no unit.
    fn trees(&self) -> impl Iterator<Item = (&Ring, &Local, &ProductTree)> {
        let pairs = self
            .ring()
            .components()
            .iter()
            .zip(&self.0.locals)
            .filter(|(_, local)| !local.factors.is_empty());
        pairs.map(|(ring, local)| (ring, local, local.tree(ring)))
    }

    /// The ring of the coefficients.
    pub fn ring(&self) -> &Ring {
        self.0.model.ring()
    }

    /// The coprime factors.
    pub fn components(&self) -> &[Poly] {
        &self.0.components
    }

    /// For [`Ring::slots`], the least j of each coset of the powers of q in (Z/m)*, ascending. Otherwise none.
    pub fn exponents(&self) -> &[usize] {
        &self.0.exponents
    }

    pub(crate) fn order(&self) -> Option<usize> {
        self.0.order
    }

    /// The element that is 1 modulo one component, and 0 modulo the others.
    ///
    /// # Errors
    /// `Request` if the index is out of range.
    pub fn idempotent(&self, ctx: &Context, index: usize) -> Result<Poly> {
        if index >= self.components().len() {
            fail!(Request, "the index is out of range: it must be below the number of components");
        }
        ctx.run(|_| {
            Ok(self.assemble(|ring, local| {
                let place = local.factors.binary_search_by_key(&index, |(number, _)| *number);
                place.map_or(ring.polys().zero(), |place| local.tree(ring).idempotent(place))
            }))
        })
    }

    pub(crate) fn idempotents(&self, ctx: &Context) -> Result<List<Poly>> {
        let words: u128 = self.components().iter().map(|g| g.words().len() as u128).sum();
        limits::check_answer("the idempotents", self.components().len() as u128 * words)?;
        (0..self.components().len()).map(|i| self.idempotent(ctx, i)).collect()
    }

    /// The element modulo each component.
    ///
    /// # Errors
    /// `Request` if it is over another ring.
    pub fn split(&self, ctx: &Context, element: &Poly) -> Result<Vec<Poly>> {
        self.0.model.check_ring(element)?;
        ctx.run(|_| {
            let (ring, mut parts) = (self.ring(), list![List::new(); self.components().len()]);
            for (prime, (a, local)) in ring
                .split(element.dense())
                .iter()
                .zip(&self.0.locals)
                .enumerate()
                .filter(|(_, (_, local))| !local.factors.is_empty())
            {
                let residues = local.tree(&ring.components()[prime]).split(a);
                local
                    .factors
                    .iter()
                    .zip(residues)
                    .for_each(|((number, _), residue)| parts[*number].push((prime, residue)));
            }
            // With one prime, the coefficients lie below its power. With several, the residue is 0 at any other.
            let residue = |mut own: List<(usize, DensePoly)>| {
                if own.len() == 1 {
                    return if ring.is_composite() {
                        own[0].1.widened(ring.polys().layout())
                    } else {
                        own.remove(0).1
                    };
                }
                let mut all: List<_> = ring.components().iter().map(|ring| ring.polys().zero()).collect();
                own.into_iter().for_each(|(prime, residue)| all[prime] = residue);
                ring.combine(all)
            };
            Ok(parts
                .into_iter()
                .map(|own| self.0.model.sibling(residue(own)))
                .collect::<List<_>>()
                .into_vec())
        })
    }

    /// The reduced element with these residues, which need not be reduced.
    ///
    /// # Errors
    /// `Request` unless there is one residue for each component, over the same ring.
    pub fn join(&self, ctx: &Context, residues: &[Poly]) -> Result<Poly> {
        if residues.len() != self.components().len() {
            fail!(
                Request,
                "there are {} residues for {} components",
                residues.len(),
                self.components().len()
            );
        }
        residues.iter().try_for_each(|residue| self.0.model.check_ring(residue))?;
        ctx.run(|_| {
            let (images, mut prime): (List<_>, _) =
                (residues.iter().map(|residue| self.ring().split(residue.dense())).collect(), 0);
            Ok(self.assemble(|ring, local| {
                let own: List<_> =
                    local.factors.iter().map(|(number, _)| images[*number][prime].clone()).collect();
                prime += 1;
                if own.is_empty() { ring.polys().zero() } else { local.tree(ring).join(&own) }
            }))
        })
    }

    /// The polynomial with one part for each prime.
    fn assemble(&self, mut part: impl FnMut(&Ring, &Local) -> DensePoly) -> Poly {
        let parts =
            self.ring().components().iter().zip(&self.0.locals).map(|(ring, local)| part(ring, local));
        self.0.model.sibling(self.ring().combine(parts.collect()))
    }
}

impl Local {
    /// It is made when it is first needed.
    fn tree(&self, ring: &Ring) -> &ProductTree {
        self.tree.get_or_init(|| {
            Box::new(ProductTree::new(
                ring.chain_ring(),
                self.factors.iter().map(|(_, g)| g.clone()).collect(),
            ))
        })
    }
}

/// The components, one to a line. Each slot has its exponent.
impl Show for Splitting {
    fn show(&self) -> Text {
        let line = |(i, g): (usize, &Poly)| {
            self.exponents().get(i).map_or_else(|| text!("\n  {g}"), |j| text!("\n  {j}: {g}"))
        };
        let heading = counted(
            &self.components().len().into(),
            if self.exponents().is_empty() { "component" } else { "slot" },
        );
        text!("{heading}{}", Text::join(self.components().iter().enumerate().map(line), ""))
    }
}
