//! One node of a product tree: monic g and h, and the two steps between them and g·h (Lemma M6).

use once_cell::race::OnceBox;

use crate::arith::transform::{Plan, Shape, Spectrum};
use crate::backend::tuning;
use crate::poly::{DensePoly, PolyRing};

pub struct FactorPair {
    polys: [DensePoly; 2],
    /// Both steps work modulo x^size ± 1, for a size of at least deg g·h, so they share these.
    spectra: OnceBox<Option<(Plan, [Spectrum; 2])>>,
}

impl FactorPair {
    pub fn new(g: DensePoly, h: DensePoly) -> Self {
        Self { polys: [g, h], spectra: OnceBox::new() }
    }

    /// Of g·h.
    fn degree(&self) -> usize {
        self.polys[0].degree() + self.polys[1].degree()
    }

    pub fn product(&self, ring: &PolyRing) -> DensePoly {
        ring.mul(&self.polys[0], &self.polys[1])
    }

    /// The words in g.
    pub fn size(&self) -> usize {
        self.polys[0].words().len()
    }

    fn spectra(&self, ring: &PolyRing) -> Option<&(Plan, [Spectrum; 2])> {
        let ([g, h], n) = (&self.polys, self.degree());
        let zn =
            ring.zn().filter(|zn| 2 * g.len().min(h.len()) >= tuning().transform_product.at(zn.bits()))?;
        let transform =
            |plan: Plan| (plan, [g, h].map(|poly| plan.over(zn).forward(poly.words(), Shape::cyclic(n))));
        self.spectra
            .get_or_init(|| Box::new(Plan::new(zn, g.len().max(h.len()), n, 2).map(transform)))
            .as_ref()
    }

    /// The fractions of a over g and over h, from that over g·h.
    pub fn down(&self, ring: &PolyRing, fraction: &DensePoly) -> [DensePoly; 2] {
        let (n, shape) = (self.degree(), Shape::cyclic(self.degree()));
        let middle = |other: usize| self.polys[other].degree()..n;
        let Some((plan, spectra)) = self.spectra(ring) else {
            return [1, 0].map(|other| ring.mul_range(fraction, &self.polys[other], middle(other)));
        };
        // What wraps round lands below the middle.
        let transformer = plan.over(ring.ground());
        let spectrum = transformer.forward(fraction.words(), shape);
        [1, 0].map(|other| {
            let product = transformer.product(shape, &spectrum, &spectra[other], None);
            DensePoly::new(transformer.backward(product, middle(other)), ring.layout())
        })
    }

    /// The numerator of s/g + t/h, for proper fractions.
    pub fn up(&self, ring: &PolyRing, s: &DensePoly, t: &DensePoly) -> DensePoly {
        let Some((plan, [g, h])) = self.spectra(ring) else {
            return ring.add(&ring.mul(s, &self.polys[1]), &ring.mul(t, &self.polys[0]));
        };
        let (transformer, shape) = (plan.over(ring.ground()), Shape::cyclic(self.degree()));
        let (s, minus_t) = transformer.forward_both(s.words(), ring.neg(t).words(), shape);
        let mut sum = transformer.product(shape, &s, h, None);
        // The two slices are one only if both are empty.
        transformer.subtract_product(&mut sum, minus_t.as_ref().unwrap_or(&s), g);
        DensePoly::new(transformer.backward(sum, 0..self.degree()), ring.layout())
    }
}
