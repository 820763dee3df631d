//! How the roots are found by hand.

use super::{Context, Poly, Show, Unrank};
use crate::error::Result;
use crate::factor::roots::steps::steps;
use crate::ring::Element;
use crate::runtime::{Text, list, text};
use crate::text::hensel_steps::{Notation, latex, lines, plain};

/// Hensel's steps from the roots modulo p to those modulo p^k. The wording is for people, and may change.
#[derive(Clone)]
pub struct HenselSteps {
    text: Text,
    latex: Text,
}

impl Poly {
    /// Shows where each root lifts, branches or dies. A large tree is cut short, and the count at the end is of all roots.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let f = Poly::parse(&ctx, &Ring::parse(&ctx, "9")?, "x^2 + 3")?;
    /// assert!(f.explain_roots(&ctx)?.to_string().contains("f(0) ≡ 3 mod 9, so it dies"));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// None of its own.
    pub fn explain_roots(&self, ctx: &Context) -> Result<HenselSteps> {
        ctx.run(|_| {
            let roots = self.roots(ctx)?;
            let mut all = list![(0, text!("The polynomial is `f = {self}`."))];
            let parts =
                if self.ring().is_composite() { roots.components() } else { std::slice::from_ref(&roots) };
            for (f, count) in parts.iter().map(|part| (part.poly(), part.size())) {
                let (ring, precision) = (f.ring(), f.ring().chain_ring().precision());
                let (element, power) =
                    (|c: &Element| f.sibling(c.clone().into()).show(), |j| ring.ideal_text(j));
                let notation = Notation { element: &element, power: &power, precision };
                all.extend(lines(&steps(ring.chain_ring(), f.dense()), &notation));
                all.push((0, text!("So the number of roots modulo `{}` is `{count}`.", power(precision))));
            }
            if parts.len() > 1 {
                let product = Text::join(parts.iter().map(|part| part.size()), "*");
                all.push((
                    0,
                    text!(
                        "By the Chinese remainder theorem, the number of all roots is `{product} = {}`.",
                        roots.size()
                    ),
                ));
            }
            Ok(HenselSteps { text: plain(&all), latex: latex(&all) })
        })
    }
}

impl HenselSteps {
    /// The same as paragraphs of LaTeX.
    pub fn latex(&self) -> &str {
        &self.latex
    }
}

impl Show for HenselSteps {
    fn show(&self) -> Text {
        self.text.clone()
    }
}
