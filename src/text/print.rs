//! Polynomials as `x^2 + 3*x + 1`, which GP and Sage read back.

use crate::arith::{decimal, limbs};
use crate::poly::{DensePoly, ExactPoly};
use crate::runtime::{self, Text, text};

/// The names to print with.
#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub variable: &'a str,
    /// The name of the coefficients' own variable, and the words in each of their coefficients. Then the same for those.
    pub generators: [Option<(&'a str, usize)>; 2],
}

impl<'a> Printer<'a> {
    /// For coefficients that are numbers.
    pub fn of(variable: &'a str) -> Self {
        Self { variable, generators: [None; 2] }
    }

    pub fn poly(&self, f: &DensePoly) -> Text {
        let mut out = Text::with_capacity(16 * f.words().len().min(1 << 16));
        self.append(&mut out, f);
        out
    }

    /// The same at the end of a text.
    pub fn append(&self, out: &mut Text, f: &DensePoly) {
        // Alone, a variable such as Phi_8 would be read back as the cyclotomic polynomial.
        let is_alone = || f.degree() == 1 && f.is_monic() && limbs::is_zero(f.coefficient_words(0));
        if self.variable.len() > 1 && is_alone() && super::names::cyclotomic_index(self.variable).is_some() {
            out.push_str("1*");
        }
        if f.is_zero() { out.push('0') } else { self.write(out, f.words(), f.width()) }
    }

    /// In brackets if it is a sum, or if `is_base` and it is more than a number or a name.
    pub fn factor(&self, f: &DensePoly, is_base: bool) -> Text {
        let text = self.poly(f);
        if text.contains(|c| c == '+' || (is_base && (c == '*' || c == '^'))) {
            text!("({text})")
        } else {
            text
        }
    }

    pub fn power(&self, f: &DensePoly, exponent: usize) -> Text {
        if exponent == 1 { self.factor(f, false) } else { text!("{}^{exponent}", self.factor(f, true)) }
    }

    fn write(&self, out: &mut Text, words: &[u64], width: usize) {
        let start = out.len();
        let terms = words.chunks_exact(width).enumerate().rev().inspect(|_| runtime::tick(2 + width));
        for (degree, c) in terms.filter(|(_, c)| !limbs::is_zero(c)) {
            runtime::tick(32);
            if out.len() > start {
                out.push_str(" + ");
            }
            if degree == 0 || limbs::trim(c) != [1] {
                self.write_coefficient(out, c, degree > 0);
                out.push_str(if degree > 0 { "*" } else { "" });
            }
            self.write_monomial(out, degree);
        }
    }

    fn write_monomial(&self, out: &mut Text, degree: usize) {
        if degree > 0 {
            out.push_str(self.variable);
        }
        if degree > 1 {
            out.push('^');
            out.push_str(itoa::Buffer::new().format(degree));
        }
    }

    /// As `3*x^2 - 1`, `-3/4` or `(x + 1)/2`.
    pub fn exact(&self, f: &ExactPoly) -> Text {
        let (mut out, mut terms) = (Text::with_capacity(32 * f.numerators().len().min(1 << 16)), 0);
        let numerators = f.numerators().iter().enumerate().rev().inspect(|_| runtime::tick(4));
        for (degree, c) in numerators.filter(|(_, c)| !c.is_zero()) {
            runtime::tick(32);
            out.push_str(match (terms, c.is_negative()) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            });
            if degree == 0 || !c.magnitude().is_one() {
                decimal::write(&mut out, c.magnitude().words());
                out.push_str(if degree > 0 { "*" } else { "" });
            }
            self.write_monomial(&mut out, degree);
            terms += 1;
        }
        match terms {
            0 => "0".into(),
            _ if f.denominator().is_one() => out,
            1 => text!("{out}/{}", f.denominator()),
            _ => text!("({out})/{}", f.denominator()),
        }
    }

    fn write_coefficient(&self, out: &mut Text, c: &[u64], is_factor: bool) {
        let [Some((variable, width)), inner] = self.generators else { return decimal::write(out, c) };
        let is_sum = |c: &[u64], width| c.chunks_exact(width).filter(|c| !limbs::is_zero(c)).count() > 1;
        let is_bracketed =
            is_factor && (is_sum(c, width) || inner.is_some_and(|(_, inner)| is_sum(&c[..width], inner)));
        out.push_str(if is_bracketed { "(" } else { "" });
        Printer { variable, generators: [inner, None] }.write(out, c, width);
        out.push_str(if is_bracketed { ")" } else { "" });
    }
}
