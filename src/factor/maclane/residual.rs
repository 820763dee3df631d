//! The residual polynomials of the lifts whose polygon is one given side.
//!
//! By Lemma 4 they are the P + c other than y^m, for one P over the residue field of μ and all c in
//! a subspace V over F\[x\]/φ. Each is called a *member* of the side.

use super::keys::Slope;
use super::node::Node;
use super::{Search, alike, single_factor};
use crate::error::Result;
use crate::factor::finite_field;
use crate::poly::DensePoly;
use crate::ring::{Element, FiniteField};
use crate::runtime::{List, fixed_random};

/// The largest V that is listed without trying samples first.
const LISTED: u64 = 16;
/// The samples for each degree of P. For a prime m, one binomial in m is reducible if any is.
const SAMPLES_PER_DEGREE: u64 = 16;

pub struct Side {
    pub slope: Slope,
    /// P.
    pub(super) fixed: DensePoly,
    /// A basis of V.
    pub(super) free: List<Element>,
    /// Whether it was only sampled, so that nothing is proved of it.
    pub is_undecided: bool,
    /// The ψ of children already known, and the numbers of the members not yet looked at.
    children: List<DensePoly>,
    unseen: std::ops::Range<u64>,
}

/// How a member factors.
pub enum Residual {
    /// It has two coprime factors, which gave this divisor of f.
    Split(DensePoly),
    Irreducible,
    /// ψ^n with n > 1.
    Power(DensePoly),
}

impl Side {
    /// The side that meets the axis at this height, or `None` if no lift has it.
    pub fn new(node: &Node, height: i64) -> Option<Self> {
        let (mu, field, k) = (&node.mu, node.mu.field(), node.ring.precision() as i64);
        let slope = Slope::new(height, node.length());
        let m = node.length() / slope.e;
        let reference = mu.monomial(slope.h).power(m as i64);
        let free_terms = mu.terms_of_value(height).filter(|(_, s)| *s >= k);
        let free: List<_> = free_terms.map(|(index, s)| mu.term_residue(index, s, &reference)).collect();
        let fixed = if height == node.height() {
            let coefficient =
                |u| mu.residual_coefficient(&node.ring, &node.coefficients[u * slope.e], slope, m - u, 0);
            DensePoly::from_coefficients(
                (0..m).map(coefficient).chain([field.elements().one()]),
                field.layout(),
            )
        } else {
            free.first()?;
            field.monomial(m)
        };
        Some(Self { slope, fixed, free, is_undecided: false, children: List::new(), unseen: 0..0 })
    }

    /// The degree m of the members.
    pub fn degree(&self) -> usize {
        self.fixed.degree()
    }

    /// The number of elements of V, or `u64::MAX` for more.
    pub fn size(&self, node: &Node) -> u64 {
        node.mu.first_field.residue_power(self.free.len()).to_u64().unwrap_or(u64::MAX)
    }

    pub fn is_exhausted(&self) -> bool {
        self.children.is_empty() && self.unseen.is_empty()
    }

    /// The ψ of its child, if every other member is known to be irreducible.
    pub fn only_child(&self) -> Option<&DensePoly> {
        self.children
            .first()
            .filter(|_| self.children.len() == 1 && self.unseen.is_empty() && !self.is_undecided)
    }

    /// The element Σ t_i·free\[i\] of V, for the coefficients t_i of a polynomial over F\[x\]/φ.
    fn combination(&self, field: &FiniteField, t: &DensePoly) -> Element {
        let field = field.elements();
        let terms =
            t.coefficients().zip(&self.free).map(|(t, basis)| field.mul(&t.embedded(field.layout()), basis));
        terms.fold(field.zero(), |sum, term| field.add(&sum, &term))
    }

    /// The element of V with this number.
    pub fn constant(&self, node: &Node, number: u64) -> Element {
        self.combination(node.mu.field(), &node.mu.first_field.unrank(&number.into(), self.free.len()))
    }

    /// P + c, unless that is y^m. No other has the constant term 0, as P(0) is outside V unless P = y^m.
    pub fn member(&self, node: &Node, c: &Element) -> Option<DensePoly> {
        Some(node.mu.field().add(&self.fixed, c)).filter(|member| !member.coefficient(0).is_zero())
    }

    /// The steps to factor a member: about log q + m products of m coefficients.
    pub(super) fn member_cost(&self, field: &FiniteField) -> u64 {
        let (m, bits) = (self.degree() as u64, field.residue_size().bits());
        1 + m * field.width() as u64 * (bits + m) * (1 + field.rank() as u64) / 96
    }

    /// `None` if P + c is no member.
    fn classify(&self, c: &Element, node: &Node, search: &mut Search) -> Result<Option<Residual>> {
        let Some(member) = self.member(node, c) else { return Ok(None) };
        search.spend(self.member_cost(node.mu.field()))?;
        Ok(Some(match &finite_field::factor(node.mu.field(), &member)[..] {
            [(_, 1)] => Residual::Irreducible,
            [(psi, _)] => Residual::Power(psi.clone()),
            factors => Residual::Split(single_factor::on_side(node, self, c, &factors[0], search)?),
        }))
    }

    /// Looks for a member that splits, and returns the divisor that it gives.
    ///
    /// A small V is listed, and a large one sampled. Samples prove nothing, so after them the side is
    /// settled by a rule of [`alike`], or left to [`Self::advance`] to list, or reported as undecided.
    pub(super) fn survey(&mut self, node: &Node, search: &mut Search) -> Result<Option<DensePoly>> {
        let (field, size) = (node.mu.field(), self.size(node));
        let is_listed = size <= LISTED;
        let tries = if is_listed { size } else { size.min(SAMPLES_PER_DEGREE * (1 + self.degree() as u64)) };
        // Whether a rule applies does not depend on the member that it starts from.
        let (mut random, mut has_tried_rules) = (fixed_random(), is_listed);
        for i in 0..tries {
            let c = if is_listed {
                self.constant(node, i)
            } else {
                self.combination(field, &node.mu.first_field.random(self.free.len(), &mut random))
            };
            match self.classify(&c, node, search)? {
                Some(Residual::Split(divisor)) => return Ok(Some(divisor)),
                Some(Residual::Power(psi)) if !self.children.contains(&psi) => self.children.push(psi),
                Some(Residual::Irreducible) if !std::mem::replace(&mut has_tried_rules, true) => {
                    if let Some(exceptions) = alike::exceptions(self, &c, node, search)? {
                        return self.settle(&exceptions, node, search);
                    }
                }
                _ => {}
            }
        }
        if !is_listed {
            self.is_undecided = !search.admits_listing(size.saturating_mul(self.member_cost(field)));
            if !self.is_undecided {
                (self.children, self.unseen) = (List::new(), 0..size);
            }
        }
        Ok(None)
    }

    /// Looks at the only constants whose members may be reducible.
    fn settle(
        &mut self,
        constants: &[Element],
        node: &Node,
        search: &mut Search,
    ) -> Result<Option<DensePoly>> {
        for c in constants {
            match self.classify(c, node, search)? {
                Some(Residual::Split(divisor)) => return Ok(Some(divisor)),
                Some(Residual::Power(psi)) if !self.children.contains(&psi) => self.children.push(psi),
                _ => {}
            }
        }
        Ok(None)
    }

    /// The next known child, or what the next P + c is. `None` if that is no member, or none is left.
    pub(super) fn advance(&mut self, node: &Node, search: &mut Search) -> Result<Option<Residual>> {
        if let Some(psi) = self.children.pop() {
            return Ok(Some(Residual::Power(psi)));
        }
        let Some(number) = self.unseen.next() else { return Ok(None) };
        self.classify(&self.constant(node, number), node, search)
    }
}
