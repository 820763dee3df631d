//! The lifts of φ^a in one primary component ≡ φ^e, and the choice of a method for them.

use std::sync::Arc;

use once_cell::race::OnceBox;

use super::degree_tree::DegreeTree;
use super::determined::Determined;
use super::digit_search;
use super::stable_part::{StablePart, Types};
use super::stationary_phase::Solutions;
use crate::arith::Natural;
use crate::error::{Error, ErrorKind, Result};
use crate::factor::family::{Description, DivisorFamily, Form, Size};
use crate::factor::hensel::Primary;
use crate::factor::rules::Rule;
use crate::factor::{dms, galois, primary};
use crate::poly::DensePoly;
use crate::ring::ChainRing;
use crate::runtime;
use crate::runtime::{Budget, List, list};

/// The steps that the digit search gets first, and then the stationary phase. The digit search goes last
/// too, with the budget. So these decide which method answers, and the budget does not.
const FIRST_ATTEMPT: u64 = 5_000;
const SECOND_ATTEMPT: u64 = 1_000_000;
/// Between those two, the steps for listing the divisors of an unstable part.
const STABLE_ATTEMPT: u64 = 1_500_000;
const WHAT: &str = "the search for lifts";

#[derive(Clone)]
pub struct PrimaryLifts {
    ring: ChainRing,
    /// What the members reduce to mod π.
    pub residue: DensePoly,
    pub count: Natural,
    members: Members,
    /// If present, the lifts are this polynomial divided by each of the members.
    dividend: Option<Arc<DensePoly>>,
}

#[derive(Clone)]
enum Members {
    /// Disjoint, and sorted by falling size.
    Families(Arc<List<(Size, DivisorFamily)>>),
    /// The divisors of this degree.
    Determined(Arc<(Determined, DegreeTree)>, usize),
    Solutions(Arc<Solutions>),
    /// The divisors of this degree. Their families are found with the first member that is asked for.
    Types(Arc<Types>, usize, Arc<OnceBox<PrimaryLifts>>),
}

impl PrimaryLifts {
    pub(super) fn from_families(ring: &ChainRing, residue: DensePoly, families: List<DivisorFamily>) -> Self {
        let mut families: List<_> = families.into_iter().map(|family| (family.size(), family)).collect();
        families.sort_stably_by(|a, b| b.0.cmp(&a.0));
        // Horner's rule in q.
        let (mut count, mut exponent) =
            (Natural::ZERO, families.first().map_or(0, |(size, _)| size.exponent));
        for run in families.chunk_by(|a, b| a.0 == b.0) {
            let size = run[0].0;
            count =
                &count * &ring.residue_power(exponent - size.exponent) + size.units(ring) * run.len() as u64;
            exponent = size.exponent;
        }
        let count = &count * &ring.residue_power(exponent);
        Self {
            ring: ring.clone(),
            residue,
            count,
            members: Members::Families(families.into()),
            dividend: None,
        }
    }

    pub fn ring(&self) -> &ChainRing {
        &self.ring
    }

    pub fn is_empty(&self) -> bool {
        self.count == Natural::ZERO
    }

    /// The steps that one member takes, beyond writing it down.
    pub fn member_cost(&self) -> u64 {
        match &self.members {
            Members::Solutions(solutions) => solutions.member_cost,
            _ => 0,
        }
    }

    pub fn nth(&self, index: Natural, budget: &mut Budget) -> Result<DensePoly> {
        let member = match &self.members {
            Members::Determined(known, degree) => known.0.divisor(&known.1, *degree, index)?,
            Members::Solutions(solutions) => solutions.nth(index)?,
            Members::Types(types, degree, numbered) => {
                let number = |families| Box::new(Self::from_families(&self.ring, self.ring.zero(), families));
                numbered
                    .get_or_try_init(|| types.families(*degree, budget).map(number))?
                    .nth(index, budget)?
            }
            Members::Families(families) => self.nth_in(families, index),
        };
        Ok(self.dividend.as_ref().map(|f| self.ring.quotient(f, &member)).unwrap_or(member))
    }

    fn nth_in(&self, mut families: &[(Size, DivisorFamily)], mut index: Natural) -> DensePoly {
        loop {
            let run = families.partition_point(|(size, _)| *size == families[0].0);
            let size = families[0].0.value(&self.ring);
            let total = &size * run as u64;
            if index < total {
                let within = index.take_digit(&size);
                return families[index.to_usize().expect("it is below the run")].1.nth(&self.ring, within);
            }
            (index, families) = (index - total, &families[run..]);
        }
    }

    pub fn family_count(&self) -> usize {
        match &self.members {
            Members::Families(families) => families.len(),
            _ => usize::from(!self.is_empty()),
        }
    }

    pub fn describe(&self, family: usize) -> Description {
        match &self.members {
            Members::Families(families) => {
                let (size, family) = &families[family];
                Description {
                    size: Some(*size),
                    form: family.form(),
                    dividend: self.dividend.as_deref().cloned(),
                }
            }
            Members::Solutions(_) | Members::Types(..) => {
                Description { size: None, form: Form::All, dividend: None }
            }
            Members::Determined(known, _) => {
                let form = Form::Subsets { factors: known.0.factors.clone(), degree: self.residue.degree() };
                Description { size: None, form, dividend: None }
            }
        }
    }
}

/// Finds lifts in one primary component, and keeps what serves several exponents.
pub struct Lifter<'a> {
    primary: &'a Primary,
    dividend: Arc<DensePoly>,
    determined: Option<Option<Arc<(Determined, DegreeTree)>>>,
    types: Option<Option<Arc<Types>>>,
}

impl<'a> Lifter<'a> {
    pub fn new(primary: &'a Primary) -> Self {
        Self { primary, dividend: Arc::new(primary.poly.clone()), determined: None, types: None }
    }

    /// The lifts of φ^a, for a ≤ e.
    pub fn lifts(&mut self, a: usize, budget: &mut Budget) -> Result<PrimaryLifts> {
        self.lifts_as_a_step(a, budget).map_err(|error| when_easy(error, self.primary, dms::PRECISION))
    }

    /// The same inside another question, which says itself when it is easy.
    pub fn lifts_as_a_step(&mut self, a: usize, budget: &mut Budget) -> Result<PrimaryLifts> {
        runtime::phase("counting lifts");
        let (primary, ring) = (self.primary, &self.primary.ring);
        if 2 * a > primary.exponent {
            let lifts = self.lifts_as_a_step(primary.exponent - a, budget)?;
            return Ok(self.cofactors(&lifts));
        }
        let residue = ring.residue_field().pow(&primary.phi, a);
        let families = if a == 0 {
            list![DivisorFamily::affine(ring.one(), List::new())]
        } else if ring.precision() <= dms::PRECISION {
            dms::families(primary, a)
        } else if a == 1 {
            galois::families(primary)?
        } else if let Some(known) = self.determined()? {
            let (count, members) =
                (known.1.count(residue.degree()), Members::Determined(known, residue.degree()));
            return Ok(PrimaryLifts { ring: ring.clone(), residue, count, members, dividend: None });
        } else if dms::families(&primary.with_precision(dms::PRECISION), a).is_empty() {
            Rule::NoLiftModFourthPower.fires();
            List::new()
        } else {
            return self.search(a, residue, budget);
        };
        Ok(PrimaryLifts::from_families(ring, residue, families))
    }

    fn search(&mut self, a: usize, residue: DensePoly, budget: &mut Budget) -> Result<PrimaryLifts> {
        let (primary, ring) = (self.primary, &self.primary.ring);
        if let Some(families) = budget.attempt(FIRST_ATTEMPT, FIRST_ATTEMPT, WHAT, |budget| {
            digit_search::families(primary, a, budget)
        })? {
            return Ok(PrimaryLifts::from_families(ring, residue, families));
        }
        if let Some(types) = self.types(residue.degree(), budget)? {
            let (count, members) =
                (types.count(residue.degree()), Members::Types(types, residue.degree(), Arc::default()));
            return Ok(PrimaryLifts { ring: ring.clone(), residue, count, members, dividend: None });
        }
        if let Some(solutions) = budget
            .attempt(SECOND_ATTEMPT, FIRST_ATTEMPT, WHAT, |budget| Solutions::new(primary, a, budget))?
        {
            let (count, members) = (solutions.count.clone(), Members::Solutions(Arc::new(solutions)));
            return Ok(PrimaryLifts { ring: ring.clone(), residue, count, members, dividend: None });
        }
        // An irreducible primary component has no lifts, however long the search for them would be.
        let families = digit_search::families(primary, a, budget).or_else(|error| {
            if error.kind() != ErrorKind::Budget {
                return Err(error);
            }
            match primary::find_divisor(primary, budget) {
                Ok(found) if found.divisor.is_none() => Ok(List::new()),
                Err(other) if other.kind() != ErrorKind::Budget => Err(other),
                _ => Err(error),
            }
        })?;
        Ok(PrimaryLifts::from_families(ring, residue, families))
    }

    /// f/h for each h in `lifts`.
    pub fn cofactors(&self, lifts: &PrimaryLifts) -> PrimaryLifts {
        let (primary, field) = (self.primary, self.primary.ring.residue_field());
        let residue =
            field.pow(&primary.phi, primary.exponent - lifts.residue.degree() / primary.phi.degree());
        if lifts.residue.is_one() {
            return PrimaryLifts::from_families(
                &primary.ring,
                residue,
                list![DivisorFamily::affine(primary.poly.clone(), List::new())],
            );
        }
        PrimaryLifts { residue, dividend: Some(self.dividend.clone()), ..lifts.clone() }
    }

    /// They rest on the divisors up to half the unstable degree, so they serve only those above it.
    fn types(&mut self, degree: usize, budget: &mut Budget) -> Result<Option<Arc<Types>>> {
        if self.types.is_none()
            && let Some(part) =
                StablePart::new(self.primary).filter(|part| 2 * degree > part.unstable_degree())
        {
            let types =
                budget.attempt(STABLE_ATTEMPT, FIRST_ATTEMPT, WHAT, |budget| Types::new(part, budget))?;
            self.types = Some(types.map(Arc::new));
        }
        Ok(self.types.clone().flatten())
    }

    fn determined(&mut self) -> Result<Option<Arc<(Determined, DegreeTree)>>> {
        if self.determined.is_none() {
            let with_degrees =
                |known: Determined| known.degree_tree().map(|degrees| Arc::new((known, degrees)));
            self.determined = Some(Determined::new(self.primary)?.map(with_degrees).transpose()?);
        }
        Ok(self.determined.clone().flatten())
    }
}

/// Adds to a `Budget` error the precisions at which the question needs no search.
pub(super) fn when_easy(error: Error, primary: &Primary, up_to: usize) -> Error {
    if error.kind() != ErrorKind::Budget {
        return error;
    }
    let above = match Determined::least_precision(primary) {
        Some(k) => format!("It needs none from k = {k} on either, if f keeps these integer coefficients"),
        None => "A larger k may not help, since a repeated p-adic factor is never told apart".into(),
    };
    Error::new(ErrorKind::Budget, format!("{error}. The question needs no search for k <= {up_to}. {above}"))
}
