//! Polynomials as `x^2 + 3*x + 1`, which GP and Sage read back.

use crate::arith::{Integer, decimal, limbs};
use crate::padic::{Fraction, GlobalPoly};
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
        self.quotient(f, 1, None)
    }

    /// The same over a global field. A width then counts coordinates.
    pub fn global(&self, f: &GlobalPoly) -> Text {
        self.quotient(&f.flat, f.stride, None)
    }

    pub fn fraction(&self, f: &Fraction) -> Text {
        self.quotient(&f.numerator.flat, f.numerator.stride, f.divisor.as_ref())
    }

    fn quotient(&self, f: &ExactPoly, stride: usize, divisor: Option<&GlobalPoly>) -> Text {
        let mut out = Text::with_capacity(32 * f.numerators().len().min(1 << 16));
        let terms = self.write_signed(&mut out, f.numerators(), stride);
        let below = match divisor.map(|divisor| self.global(divisor)) {
            _ if terms == 0 => return "0".into(),
            Some(sum) if sum.contains([' ', '*']) => text!("({sum})"),
            Some(power) => power,
            None if f.denominator().is_one() => return out,
            None => decimal::digits(f.denominator()),
        };
        if terms == 1 { text!("{out}/{below}") } else { text!("({out})/{below}") }
    }

    /// Adds the terms to a sum that `out` may hold already, and returns their number.
    fn write_signed(&self, out: &mut Text, numerators: &[Integer], stride: usize) -> usize {
        let mut terms = 0;
        for (degree, c) in numerators.chunks(stride).enumerate().rev().inspect(|_| runtime::tick(4 * stride))
        {
            let mut nonzero = c.iter().enumerate().filter(|(_, n)| !n.is_zero());
            let Some((place, n)) = nonzero.next() else { continue };
            runtime::tick(32);
            match (self.generators, nonzero.next()) {
                ([Some((variable, width)), inner], second) if degree == 0 || second.is_some() => {
                    let (printer, mut own) =
                        (Printer { variable, generators: [inner, None] }, Text::default());
                    if degree == 0 {
                        return terms + printer.write_signed(out, c, width);
                    }
                    printer.write_signed(&mut own, c, width);
                    out.push_display(&format_args!("{}({own})*", if out.is_empty() { "" } else { " + " }));
                }
                _ => {
                    out.push_str(
                        [["", "-"], [" + ", " - "]][usize::from(!out.is_empty())]
                            [usize::from(n.is_negative())],
                    );
                    if degree == 0 || !n.magnitude().is_one() {
                        decimal::write(out, n.magnitude().words());
                        out.push_str(if degree > 0 { "*" } else { "" });
                    }
                    let [outer, inner] = self.generators;
                    let step = outer.map_or(1, |(_, width)| width);
                    for (generator, exponent) in [(inner, place % step), (outer, place / step)] {
                        if let Some((name, _)) = generator.filter(|_| exponent > 0) {
                            Printer::of(name).write_monomial(out, exponent);
                            out.push('*');
                        }
                    }
                }
            }
            self.write_monomial(out, degree);
            terms += 1;
        }
        terms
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
