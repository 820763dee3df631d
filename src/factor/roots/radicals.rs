//! The roots of a·x^e + b over Z/p^k, for an e of any size (Theorem M5).
//!
//! After the powers of p are taken out, they are the y with y^e = c among the units. Those are one root
//! times the e-th roots of unity, so the count needs only gcds.

use once_cell::race::OnceBox;

use crate::arith::{Natural, gcd};
use crate::error::Result;
use crate::factor::family::Direction;
use crate::factor::finite_field::root_in_field;
use crate::ring::{ChainRing, Element, doubling_precisions};
use crate::runtime::{self, Budget};

/// `classes` classes modulo p^digits.
pub struct LocalRadicals {
    ring: ChainRing,
    classes: Natural,
    digits: usize,
    /// Without it, the one class is that of 0.
    units: Option<Units>,
}

/// x = p^shift·y, where y^e = c in the ring.
struct Units {
    ring: ChainRing,
    shift: usize,
    e: Natural,
    c: Element,
    /// One y, and modulo p a root of unity whose powers take it to each class.
    coset: OnceBox<(Element, Element)>,
    /// That root of unity in the ring. The first member does not need it.
    generator: OnceBox<Element>,
}

impl LocalRadicals {
    pub fn new(ring: &ChainRing, a: &Element, e: &Natural, b: &Element) -> Self {
        let (r, k, p) = (ring.elements(), ring.precision(), ring.prime());
        let set =
            |classes: Natural, digits: usize, units| Self { ring: ring.clone(), classes, digits, units };
        let (content, value) = (ring.valuation(a), ring.valuation(b));
        if e.is_zero() || a.is_zero() {
            return set(usize::from(r.add(a, b).is_zero()).into(), 0, None);
        }
        let small = e.to_usize().unwrap_or(usize::MAX);
        if b.is_zero() {
            return set(Natural::ONE, (k - content).div_ceil(small), None);
        }
        if value < content || (value - content) % small != 0 {
            return set(Natural::ZERO, k, None);
        }
        let (low, shift) = (ring.with_precision(k - value), (value - content) / small);
        let inverse = low.invert(&low.div_pi_from(a, ring, content)).expect("its valuation is 0");
        let c = low.elements().neg(&low.elements().mul(&low.div_pi_from(b, ring, value), &inverse));
        // With p^s in e, the e-th powers of the units that are 1 mod p, or mod 4, are those that are 1 mod p^s times that.
        let (precision, s) = (low.precision(), e.remove_factor(p, low.precision()).0);
        let first = if s > 0 && *p == 2u32.into() { 2 } else { 1 }.min(precision);
        let order = if first == 2 { 2u32.into() } else { p - 1 };
        let (classes, known) = (gcd(e, &order), low.with_precision(precision.min(s + first)));
        let is_a_power = (classes.is_one() && s == 0)
            || known.elements().pow(&known.change_precision(&c, &low), &(order / &classes)).is_one();
        let units =
            Units { ring: low, shift, e: e.clone(), c, coset: OnceBox::new(), generator: OnceBox::new() };
        set(if is_a_power { classes } else { Natural::ZERO }, shift + (precision - s).max(first), Some(units))
    }

    pub fn count(&self) -> Natural {
        &self.classes * self.ring.residue_power(self.ring.precision() - self.digits)
    }

    /// Only the first call spends the budget.
    pub fn nth(&self, mut index: Natural, budget: &mut Budget) -> Result<Element> {
        let ring = &self.ring;
        let free =
            Direction::top_digits(ring, ring.precision() - self.digits, 1).take_element(ring, &mut index);
        let Some(units) = &self.units else { return Ok(free) };
        let (r, (root, residue)) =
            (units.ring.elements(), units.coset.get_or_try_init(|| units.solve(budget).map(Box::new))?);
        let generator = || {
            Box::new(if self.classes == 2u32.into() {
                r.neg(&r.one())
            } else {
                units.lift(residue, &self.classes, &r.one())
            })
        };
        let y = if index.is_zero() {
            root.clone()
        } else {
            r.mul(root, &r.pow(units.generator.get_or_init(generator), &index))
        };
        Ok(ring
            .elements()
            .add(&ring.low_digits(&ring.mul_pi_from(&y, &units.ring, units.shift), self.digits), &free))
    }
}

impl Units {
    fn solve(&self, budget: &mut Budget) -> Result<(Element, Element)> {
        runtime::phase("taking a root");
        let (ring, field) = (&self.ring, self.ring.residue_field());
        let (root, generator) =
            root_in_field(&field, &self.e, &field.change_precision(&self.c, ring), budget)?;
        Ok((self.lift(&root, &self.e, &self.c), generator))
    }

    /// Newton's iteration y ← y·(1 + (1 − y^e/c)/e), from a root mod p.
    fn lift(&self, residue: &Element, e: &Natural, c: &Element) -> Element {
        let (p, k) = (self.ring.prime(), self.ring.precision());
        let (s, unit) = e.remove_factor(p, k);
        let (mut y, mut coarse) = (residue.clone(), self.ring.with_precision(1));
        if s == k {
            // Then y^e depends on y mod p alone.
            return self.ring.change_precision(&y, &coarse);
        }
        // For p = 2 a round falls one digit short of doubling, so the last precision may take a few.
        let ladder = doubling_precisions(k - s).into_iter().skip(1).map(|gap| s + gap);
        let extra = std::iter::repeat_n(k, if *p == 2u32.into() { usize::MAX } else { 0 });
        let whole = self.ring.elements();
        let inverse = whole.invert(&whole.mul(c, &whole.integer(&unit))).expect("both are units");
        for fine in ladder.chain(extra).map(|j| self.ring.with_precision(j)) {
            let (r, order) = (fine.elements(), fine.ground().modulus() / p * (p - 1));
            y = fine.change_precision(&y, &coarse);
            let error = r.sub(&fine.change_precision(c, &self.ring), &r.pow(&y, &(e % order)));
            if error.is_zero() && fine.precision() == k {
                return y;
            }
            y = r.add(
                &y,
                &r.mul(&r.mul(&y, &fine.change_precision(&inverse, &self.ring)), &fine.div_pi(&error, s)),
            );
            coarse = fine;
        }
        self.ring.change_precision(&y, &coarse)
    }
}
