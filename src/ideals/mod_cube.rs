//! The ideals for k = 3, in polynomial time (Theorem I5).
//!
//! One of the degrees a ≥ b ≥ c lies above a J = (φ^b + π·t, π·φ^c, π²), with t modulo φ^c. Write f = φ^e + π·φ^c·ρ + π²·τ. The
//! number above J depends on the valuations of t, of s = ρ − φ^(e−b−c)·t, and of Δ = φ^(b−c)·τ − s·t alone. So the t are sorted into
//! *strata* on which those are constant, by following the digits of the at most four roots of t, s and Δ.

use super::above::Component;
use super::primary::{Cells, locate, valuation};
use crate::arith::Natural;
use crate::factor::finite_field;
use crate::modulo::Staircase;
use crate::poly::DensePoly;
use crate::ring::{Element, FiniteField};
use crate::runtime::{self, List, list};

pub struct ModCube {
    /// One for each pair (b, c).
    cells: Cells<(usize, usize)>,
    /// Q^j, up to j = e.
    powers: List<Natural>,
}

/// The t ≡ centre mod φ^depth, but for those whose next digit is a root.
struct Stratum {
    centre: DensePoly,
    depth: usize,
    roots: List<Element>,
    /// Of t, s and Δ, as far as they matter.
    valuations: [usize; 3],
}

/// On a ball of the t = centre + φ^depth·y: a polynomial in y over F\[x\], times φ^valuation. It is left out at its cap.
#[derive(Clone)]
struct Form {
    valuation: usize,
    cap: usize,
    coefficients: List<DensePoly>,
}

impl Form {
    /// With the greatest power of φ taken out of the coefficients.
    fn primitive(mut self, field: &FiniteField, phi: &DensePoly) -> Self {
        let common = self
            .coefficients
            .iter()
            .fold(self.cap - self.valuation, |least, c| valuation(field, c, phi, least));
        self.valuation += common;
        if self.valuation == self.cap {
            self.coefficients.clear();
        } else if common > 0 {
            let power = field.pow(phi, common);
            self.coefficients.iter_mut().for_each(|c| *c = field.quotient(c, &power));
        }
        self
    }

    /// On the ball where y = digit + φ·y′, by Horner's rule.
    fn narrowed(&self, field: &FiniteField, phi: &DensePoly, digit: &DensePoly) -> Self {
        let mut coefficients = self.coefficients.clone();
        for first in 0..coefficients.len().saturating_sub(1) {
            for i in (first..coefficients.len() - 1).rev() {
                coefficients[i] = field.add(&coefficients[i], &field.mul(digit, &coefficients[i + 1]));
            }
            coefficients[first + 1..].iter_mut().for_each(|c| *c = field.mul(c, phi));
        }
        Self { coefficients, ..*self }.primitive(field, phi)
    }
}

/// What all J of one c share.
struct Level<'a> {
    component: &'a Component,
    field: FiniteField,
    /// F\[x\]/φ.
    digits: FiniteField,
    c: usize,
    rho: DensePoly,
    tau: DensePoly,
    valuation_of_tau: usize,
}

impl<'a> Level<'a> {
    /// For a c up to the order.
    fn new(component: &'a Component, c: usize) -> Self {
        let (ring, field) = (&component.ring, component.ring.residue_field());
        let (rho, rest) = ring.div_rem(&component.perturbation(), &component.phi_power(c));
        let (rho, tau) = (field.change_precision(&rho, ring), field.div_pi_from(&rest, ring, 1));
        let valuation_of_tau = valuation(&field, &tau, &component.phi, component.exponent);
        Self { component, digits: field.extension(&component.phi), field, c, rho, tau, valuation_of_tau }
    }

    fn strata(&self, b: usize) -> List<Stratum> {
        let (field, phi, c) = (&self.field, &self.component.phi, self.c);
        let slope = field.pow(phi, self.component.exponent - b - c);
        let forms = [
            ((b - c).min(c), list![field.zero(), field.one()]),
            (b - c, list![self.rho.clone(), field.neg(&slope)]),
            (b, list![field.mul(&field.pow(phi, b - c), &self.tau), field.neg(&self.rho), slope]),
        ];
        let forms =
            forms.map(|(cap, coefficients)| Form { valuation: 0, cap, coefficients }.primitive(field, phi));
        let (mut pending, mut strata) = (list![(field.zero(), field.one(), forms)], List::new());
        while let Some((centre, step, mut forms)) = pending.pop() {
            runtime::tick(256);
            let (depth, mut roots) = (step.degree() / phi.degree(), List::new());
            for form in &mut forms {
                if depth == c {
                    // The ball is one t, which its centre stands for.
                    form.coefficients.truncate(1);
                    *form = form.clone().primitive(field, phi);
                } else if !form.coefficients.is_empty() {
                    let residues = form.coefficients.iter().map(|c| self.digits.at_generator(c));
                    let residue = DensePoly::from_coefficients(residues, self.digits.layout());
                    if residue.degree() > 0 {
                        let factors = finite_field::linear_factors(&self.digits, &residue);
                        roots.extend(
                            factors.iter().map(|(g, _)| self.digits.elements().neg(&g.coefficient(0))),
                        );
                    }
                }
            }
            roots.sort_unstable_by(|a: &Element, b| (**a).cmp(b));
            roots.dedup_by(|a, b| a == b);
            for digit in roots.iter().map(|root| root.regrouped(field.layout())) {
                let narrowed = forms.each_ref().map(|form| form.narrowed(field, phi, &digit));
                pending.push((
                    field.add(&centre, &field.mul(&digit, &step)),
                    field.mul(&step, phi),
                    narrowed,
                ));
            }
            strata.push(Stratum { centre, depth, roots, valuations: forms.map(|form| form.valuation) });
        }
        strata
    }

    /// Each stratum with each degree a that occurs above it, up to the middle colength. With them are the number of its t, and
    /// the L for which Q^L ideals lie above one.
    fn families<'s>(
        &'s self,
        strata: &'s [Stratum],
        b: usize,
        powers: &'s [Natural],
    ) -> impl Iterator<Item = (&'s Stratum, usize, Natural, usize)> {
        let (e, c) = (self.component.exponent, self.c);
        strata.iter().flat_map(move |stratum| {
            let size = match (c - stratum.depth).checked_sub(1) {
                Some(later) => (&powers[1] - stratum.roots.len() as u64) * &powers[later],
                None => Natural::ONE,
            };
            runtime::tick(16 * e);
            let [t, s, delta] = stratum.valuations;
            (b..=e.min(3 * e / 2 - b - c)).filter_map(move |a| {
                let (d, l) = (e - a, b.min(2 * (e - a)).min(e - a + t));
                (delta >= l && s + c.min(d) >= l && self.valuation_of_tau + d >= l)
                    .then(|| (stratum, a, size.clone(), l))
            })
        })
    }

    /// The t with this number in a stratum.
    fn member(&self, stratum: &Stratum, mut index: Natural) -> DensePoly {
        let (field, phi, Some(later)) =
            (&self.field, &self.component.phi, (self.c - stratum.depth).checked_sub(1))
        else {
            return stratum.centre.clone();
        };
        let (roots, element) =
            (&stratum.roots, |number: &Natural| Element::of_constant(self.digits.unrank(number, 1)));
        let kept = self.digits.residue_size() - roots.len() as u64;
        // The digits have the first numbers. A root among those gives its number to one of the last digits that is no root.
        let (digit, last) = (
            element(&index.take_digit(&kept)),
            (0..roots.len()).map(|i| element(&(&kept + i as u64))).collect::<List<_>>(),
        );
        let mut swaps = roots
            .iter()
            .filter(|root| !last.contains(root))
            .zip(last.iter().filter(|spare| !roots.contains(spare)));
        let digit = swaps.find(|(root, _)| **root == digit).map_or(&digit, |(_, spare)| spare);
        let y = field.add(
            &digit.regrouped(field.layout()),
            &field.mul(phi, &field.unrank(&index, later * phi.degree())),
        );
        field.add(&stratum.centre, &field.mul(&y, &field.pow(phi, stratum.depth)))
    }
}

impl ModCube {
    /// Adds the ideals of each colength up to the middle to its count. Those have b + c ≤ e.
    pub fn new(component: &Component, counts: &mut [Natural]) -> Self {
        let (middle, q) = (counts.len() - 1, component.residue_power(1));
        let powers =
            std::iter::successors(Some(Natural::ONE), |power| Some(power * &q)).take(component.exponent + 1);
        let (mut cells, powers) = (Cells::new(), powers.collect::<List<_>>());
        for c in 0..=component.order().min(middle / 3) {
            let level = Level::new(component, c);
            for b in c..=(middle - c) / 2 {
                let mut total = Natural::ZERO;
                for (_, a, size, l) in level.families(&level.strata(b), b, &powers) {
                    let count = size * &powers[l];
                    counts[a + b + c] += &count;
                    total += &(count * component.copies(a + b + c));
                }
                cells.push((b, c), &total);
            }
        }
        Self { cells, powers }
    }

    pub fn nth(&self, component: &Component, index: Natural) -> Staircase {
        let (&(b, c), mut index) = self.cells.find(index);
        let level = Level::new(component, c);
        let strata = level.strata(b);
        let sized = |(stratum, a, size, l): (_, usize, Natural, usize)| {
            let count = &size * &self.powers[l] * component.copies(a + b + c);
            ((stratum, a, size), count)
        };
        let (stratum, a, size) = locate(level.families(&strata, b, &self.powers).map(sized), &mut index);
        let t = level.member(stratum, index.take_digit(&size));
        component.member(component.of_two_levels(b, c, &t), a, a + b + c, index)
    }
}
