//! The irreducibility test, and its reasons.

use super::{Context, Poly, Show};
use crate::error::Result;
use crate::factor::hensel::Primary;
use crate::factor::irreducible::{Verdict, is_irreducible, is_unit};
use crate::factor::primary::Method;
use crate::poly::DensePoly;
use crate::poly::newton_polygon::lower_hull;
use crate::runtime::{Budget, List, Text, list, text};
use crate::text::polygon;

/// Why a polynomial is or is not irreducible. Its text is for people, and may change.
#[derive(Clone)]
pub struct Explanation {
    is_irreducible: bool,
    factor: Option<Poly>,
    text: Text,
}

/// The reason for a verdict on f, and a proper factor.
fn explain(verdict: Verdict, f: &Poly) -> (Text, Option<DensePoly>) {
    let pi = f.ring().uniformizer_text(1);
    let reason = match &verdict {
        Verdict::Zero => Text::from("It is 0."),
        Verdict::Unit => text!("It is a unit: modulo {pi} it is a nonzero constant."),
        Verdict::Uniformizer => {
            text!("It is {pi} times a unit, and in any product that gives it, one factor is a unit.")
        }
        Verdict::Content => text!("It is {pi} times a polynomial that is not a unit."),
        Verdict::IrreducibleResidue => {
            text!("It is irreducible modulo {pi}, and any factorization would show there.")
        }
        Verdict::CoprimeFactors(..) => text!("Modulo {pi} it has coprime factors.\nMethod: Hensel lifting."),
        Verdict::Primary(primary, method, divisor) => explain_primary(f, primary, *method, divisor.is_some()),
    };
    (reason, verdict.proper_factor(f.ring().chain_ring()))
}

fn explain_primary(f: &Poly, primary: &Primary, method: Method, splits: bool) -> Text {
    let (ring, e, phi, printer) = (&primary.ring, primary.exponent, primary.lifted_phi(), f.printer());
    let (pi, k) = (f.ring().uniformizer_text(1), ring.precision());
    let valuations = ring.expand(&primary.poly, &phi, e + 1).into_iter().map(|digit| ring.valuation(&digit));
    let points: List<_> = valuations.enumerate().filter(|(_, v)| *v < k).collect();
    let vertices: List<_> = lower_hull(&points).iter().map(|(i, v)| text!("({i}, {v})")).collect();
    let (method, none) = match method {
        Method::Residue | Method::SmallPrecision => (
            Text::from("Dwivedi-Mittal-Saxena, for k <= 4"),
            text!("No power {}^a with 1 <= a <= {} lifts to a divisor.", printer.factor(&phi, true), e / 2),
        ),
        Method::Roots => (
            Text::from("root finding"),
            text!(
                "A factorization would have a factor that is {} modulo {pi}, and no such divisor exists.",
                printer.poly(&phi)
            ),
        ),
        Method::Polygons(nodes) => (
            text!(
                "a search of the Newton polygons of all its lifts, in {}",
                super::counted(&nodes.into(), "node")
            ),
            Text::from("No lift has a polygon with two sides or a residual polynomial with coprime factors."),
        ),
    };
    text!(
        "Modulo {pi} it is a constant times {}.\nNewton polygon (the valuation of the coefficient of {}^i, against i):\n{}\nVertices: {}.\nMethod: {method}.{}",
        printer.power(&phi, e),
        printer.factor(&phi, true),
        polygon::draw(&points, 1),
        Text::join(vertices, ", "),
        if splits { Text::default() } else { text!("\n{none}") }
    )
}

impl Poly {
    /// Whether it is neither 0 nor a unit, and in every product that gives it, one factor is a unit.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let f = Poly::parse(&ctx, &Ring::parse(&ctx, "2^6")?, "x^2 + 16")?;
    /// assert!(f.is_irreducible(&ctx)?);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Budget`, only for k > 4.
    pub fn is_irreducible(&self, ctx: &Context) -> Result<bool> {
        self.ring().find_primes(ctx)?;
        ctx.run(|budget| match &self.nonunit_components()[..] {
            [(_, f)] => is_irreducible(f.ring().chain_ring(), f.dense(), budget),
            _ => Ok(false),
        })
    }

    fn nonunit_components(&self) -> List<(usize, Poly)> {
        self.components()
            .into_iter()
            .enumerate()
            .filter(|(_, f)| !is_unit(f.ring().chain_ring(), f.dense()))
            .collect()
    }

    fn verdict(&self, budget: &mut Budget) -> Result<Verdict> {
        Verdict::of(self.ring().chain_ring(), self.dense(), budget)
    }

    /// The answer of [`Poly::is_irreducible`], with the method and a factor or the reason there is none.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let f = Poly::parse(&ctx, &Ring::parse(&ctx, "2^10")?, "x^4 + 64")?;
    /// assert_eq!(f.explain(&ctx)?.factor().and_then(Poly::degree), Some(2));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Poly::is_irreducible`].
    pub fn explain(&self, ctx: &Context) -> Result<Explanation> {
        self.ring().find_primes(ctx)?;
        ctx.run(|budget| {
            let parts = self.nonunit_components();
            let (is_irreducible, (reason, factor)) = match &parts[..] {
                _ if self.dense().is_zero() => (false, explain(Verdict::Zero, &self.components()[0])),
                [] if self.ring().is_composite() => {
                    (false, (Text::from("It is a unit at every prime."), None))
                }
                [] => (false, explain(Verdict::Unit, self)),
                [(_, f)] => {
                    f.verdict(budget).map(|verdict| (verdict.is_irreducible(), explain(verdict, f)))?
                }
                [(_, f), (_, g), ..] => {
                    let reason = text!(
                        "It is a unit neither modulo {} nor modulo {}.\nMethod: Chinese remainders.",
                        f.ring(),
                        g.ring()
                    );
                    (false, (reason, Some(f.dense().clone())))
                }
            };
            let factor = factor.map(|g| self.sibling(self.ring().polys().one_elsewhere(parts[0].0, g)));
            let mut lines = list![Text::from(if is_irreducible { "irreducible" } else { "not irreducible" })];
            if let ([(_, f)], true) = (&parts[..], self.ring().is_composite()) {
                lines.push(text!(
                    "It is a unit at every other prime, so it is enough to look modulo {}.",
                    f.ring()
                ));
            }
            lines.push(reason);
            lines.extend(factor.iter().map(|g| text!("Factor: {g}")));
            Ok(Explanation { is_irreducible, factor, text: Text::join(lines, "\n") })
        })
    }
}

impl Explanation {
    /// The answer itself.
    pub fn is_irreducible(&self) -> bool {
        self.is_irreducible
    }

    /// A factor that is no unit, and whose cofactor is none either.
    pub fn factor(&self) -> Option<&Poly> {
        self.factor.as_ref()
    }
}

impl Show for Explanation {
    fn show(&self) -> Text {
        self.text.clone()
    }
}
