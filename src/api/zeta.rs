//! The number of roots modulo every power of a prime.

use super::local_field::Naming;
use super::{Context, LocalPoly, RationalPoly, Ring, Show};
use crate::error::{Result, fail};
use crate::padic::{Term, ZetaFunction};
use crate::poly::ExactPoly;
use crate::runtime::{Text, text};
use crate::text::quoted;

/// The numbers N_k of roots of a polynomial modulo p^k, for all k ≥ 0.
#[derive(Clone)]
pub struct Zeta {
    series: [RationalPoly; 2],
    igusa: [RationalPoly; 2],
    formula: Text,
    formula_start: usize,
    first_counts: Text,
}

impl RationalPoly {
    /// For the ring Z/p.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let zeta = RationalPoly::parse(&ctx, "x^2")?.zeta(&ctx, &Ring::new(&ctx, 3u32)?)?;
    /// assert_eq!(zeta.series().each_ref().map(|g| g.to_string()), ["t + 1", "-3*t^2 + 1"]);
    /// assert_eq!((zeta.formula(), zeta.formula_start()), ("3^floor(k/2)", 0));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Domain` for 0, or a coefficient with p in its denominator; `Modulus` unless the modulus is a prime;
    /// `TooLarge` for an answer past the limits.
    pub fn zeta(&self, ctx: &Context, ring: &Ring) -> Result<Zeta> {
        self.over_padics(ctx, ring)?.zeta(ctx)
    }
}

impl LocalPoly {
    /// The numbers of roots modulo the powers of π. In its formula, p becomes the size of the residue field.
    ///
    /// # Errors
    /// `Domain` for 0, for inexact input, or if a coefficient is not integral. `Modulus` if the field was given as
    /// p^k with k > 1. `TooLarge` for an answer past the limits.
    pub fn zeta(&self, ctx: &Context) -> Result<Zeta> {
        let field = self.field();
        if field.naming() == Naming::AsModulus
            && field.ramification_index().is_some_and(|e| field.precision() > e)
        {
            fail!(
                Modulus,
                "the zeta function covers every power of p at once, so give the prime alone, and not {}",
                quoted(&field.show())
            );
        }
        ctx.run(|_| {
            const SHOWN: usize = 40;
            let function = ZetaFunction::new(field.completion(), self.input())?;
            let in_t = |g: ExactPoly| RationalPoly::new(g).with_variable("t");
            let both = |[numerator, denominator]: [ExactPoly; 2]| Ok([in_t(numerator)?, in_t(denominator)?]);
            let terms = Text::join(
                function.terms.iter().map(|term| term_text(term, &text!("{}", function.prime))),
                " + ",
            );
            let more = (function.first_counts.len() > SHOWN).then(|| Text::from("..."));
            Ok(Zeta {
                igusa: both(function.igusa()?)?,
                formula: if terms.is_empty() { "0".into() } else { terms },
                formula_start: function.first_counts.len(),
                first_counts: Text::join(
                    function.first_counts.iter().take(SHOWN).map(Show::show).chain(more),
                    ", ",
                ),
                series: both(function.series)?,
            })
        })
    }
}

/// roots·p^⌊((m − 1)·k + offset)/m⌋.
fn term_text(&Term { roots, multiplicity: m, offset }: &Term, p: &str) -> Text {
    let multiple = if m == 2 { Text::from("k") } else { text!("{}*k", m - 1) };
    let power = match (m, offset) {
        (1, 0) => return text!("{roots}"),
        (1, 1) => text!("{p}"),
        (1, _) => text!("{p}^{offset}"),
        (_, 0) => text!("{p}^floor({multiple}/{m})"),
        _ => text!("{p}^floor(({multiple} + {offset})/{m})"),
    };
    if roots == 1 { power } else { text!("{roots}*{power}") }
}

impl Zeta {
    /// The numerator and the denominator of Σ N_k·t^k, over Z and in lowest terms. The second has the constant term 1.
    pub fn series(&self) -> &[RationalPoly; 2] {
        &self.series
    }

    /// The same for Igusa's local zeta function, the integral of |f(x)|^s over Z_p, in t = p^(−s).
    pub fn igusa(&self) -> &[RationalPoly; 2] {
        &self.igusa
    }

    /// N_k as an expression in k, such as `2*3^floor((k + 1)/2) + 1`.
    pub fn formula(&self) -> &str {
        &self.formula
    }

    /// The least k from which the formula holds.
    pub fn formula_start(&self) -> usize {
        self.formula_start
    }
}

impl Show for Zeta {
    fn show(&self) -> Text {
        let quotient = |[top, bottom]: &[RationalPoly; 2]| match bottom.degree() {
            Some(0) if bottom.exact().lead().magnitude().is_one() => top.show(),
            _ => text!("{} / {}", top.as_factor(), bottom.as_factor()),
        };
        let before = if self.formula_start > 0 {
            text!("\nN_k from k = 0: {}", self.first_counts)
        } else {
            Text::default()
        };
        text!(
            "N_k = {} roots for k >= {}{before}\nsum of N_k*t^k: {}\nIgusa's zeta function, with t = p^-s: {}",
            self.formula,
            self.formula_start,
            quotient(&self.series),
            quotient(&self.igusa)
        )
    }
}
