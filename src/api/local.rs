//! Factors and roots over any local field, of exact or inexact input.

use super::local_field::Naming;
use super::{Context, LocalField, LocalPoly, PadicExplanation, Show, counted};
use crate::error::{Result, fail};
use crate::factor::montes::Invariants;
use crate::padic::{self, Slope};
use crate::runtime::{List, Text, list, text};
use crate::text::tree::Outline;

const UNKNOWN_DEGREE: &str =
    "the leading coefficient may be 0, so the degree is not known; the answer is for the integral roots only";

/// f = unit · Π factor^multiplicity over a local field. For inexact f, each claim is true of every lift.
#[derive(Clone)]
pub struct LocalFactorization {
    unit: LocalPoly,
    factors: List<LocalFactor>,
    pub(super) invariants: Option<Invariants>,
    is_exact: bool,
    is_degree_unknown: bool,
}

/// A factor that every lift has. For exact input it is irreducible.
#[derive(Clone, Debug)]
pub struct LocalFactor {
    poly: LocalPoly,
    multiplicity: usize,
    precision: Option<usize>,
    is_irreducible: bool,
    ramification: Option<usize>,
    pub(super) slope: Option<Slope>,
    prime_ideal: Option<LocalPoly>,
}

/// The roots that every lift has in the field, and the discs that could hold more.
#[derive(Clone)]
pub struct LocalRoots {
    /// It gives the field.
    zero: LocalPoly,
    roots: List<LocalRoot>,
    undecided: Option<List<Disc>>,
    is_degree_unknown: bool,
}

/// A root that every lift has.
#[derive(Clone, Debug)]
pub struct LocalRoot {
    value: LocalPoly,
    multiplicity: usize,
    precision: Option<i64>,
}

/// The elements that are congruent to a centre. Some lifts may have roots there, and others none.
#[derive(Clone, Debug)]
pub struct Disc {
    centre: LocalPoly,
    precision: i64,
    most: usize,
}

/// A triangular basis of the maximal order of K\[x\]/f, over the integers of K.
#[derive(Clone)]
pub struct LocalBasis {
    elements: List<(LocalPoly, usize)>,
    uniformizer: LocalPoly,
}

/// The preparation f = π^μ·P·(a unit power series), where P is monic of degree λ, and ≡ x^λ mod π.
#[derive(Clone)]
pub struct Weierstrass {
    poly: LocalPoly,
    precision: usize,
    mu: usize,
}

impl LocalPoly {
    /// The factors, to the digits of the field. Every digit is right, and for inexact input it is so in every lift.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let field = LocalField::parse(&ctx, "Qp(3, 10)")?;
    /// let found = LocalPoly::parse(&ctx, &field, "x^2 - 9 + O(3^10)")?.factor(&ctx)?;
    /// assert_eq!((found.factors()[0].poly().to_string(), found.factors()[0].precision()), ("x + 3".into(), Some(9)));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Domain` for 0, for a series, and if an unknown digit is as large as every known one. `TooLarge` if the
    /// working precision is past the limits.
    pub fn factor(&self, ctx: &Context) -> Result<LocalFactorization> {
        self.factor_with(ctx, false)
    }

    /// For each factor in turn, an α for which (p, α) is its prime ideal in the maximal order. It is a uniformizer
    /// in the field of that factor, and a unit in the others.
    ///
    /// # Errors
    /// As for [`Self::integral_basis`].
    pub fn prime_ideals(&self, ctx: &Context) -> Result<Vec<Self>> {
        Ok(self.factor_with(ctx, true)?.factors.into_iter().filter_map(|g| g.prime_ideal).collect())
    }

    pub(crate) fn factor_with(&self, ctx: &Context, wants_prime_ideals: bool) -> Result<LocalFactorization> {
        let found = ctx.run(|_| {
            let found = padic::factor(self.field().completion(), self.input(), wants_prime_ideals)?;
            let public = |g: padic::Factor| LocalFactor {
                poly: self.sibling(g.poly),
                multiplicity: g.multiplicity,
                precision: g.precision,
                is_irreducible: g.is_irreducible,
                ramification: g.ramification,
                slope: g.slope,
                prime_ideal: g.prime_ideal.map(|alpha| self.sibling(alpha)),
            };
            let known = found.unit_precision.map(Some).into_iter().collect();
            Ok(LocalFactorization {
                unit: self.sibling(padic::Input { lift: found.unit, known, tail: None }),
                factors: found.factors.into_iter().map(public).collect(),
                invariants: found.invariants,
                is_exact: self.is_exact(),
                is_degree_unknown: found.is_degree_unknown,
            })
        })?;
        found.is_degree_unknown.then(|| ctx.warn(UNKNOWN_DEGREE));
        Ok(found)
    }

    /// Whether every lift is irreducible, or none is.
    ///
    /// # Errors
    /// `Domain` if neither was proved, and otherwise as for [`Self::factor`].
    pub fn is_irreducible(&self, ctx: &Context) -> Result<bool> {
        let Some(verdict) = ctx.run(|_| padic::is_irreducible(self.field().completion(), self.input()))?
        else {
            fail!(Domain, "too few digits are known to say whether the polynomial is irreducible");
        };
        Ok(verdict)
    }

    /// The roots in the field. Over an extension K, those of the relation of a field L are its embeddings in K.
    ///
    /// # Errors
    /// As for [`Self::factor`].
    pub fn roots(&self, ctx: &Context) -> Result<LocalRoots> {
        let found = ctx.run(|_| {
            let found = padic::roots(self.field().completion(), self.input())?;
            let root = |r: padic::Root| LocalRoot {
                value: self.sibling(r.value),
                multiplicity: r.multiplicity,
                precision: r.precision,
            };
            let disc = |d: padic::Disc| Disc {
                centre: self.sibling(d.centre),
                precision: d.precision,
                most: d.most,
            };
            Ok(LocalRoots {
                zero: self.sibling(self.field().completion().global.integer(0u32)),
                roots: found.roots.into_iter().map(root).collect(),
                undecided: (!self.is_exact()).then(|| found.undecided.into_iter().map(disc).collect()),
                is_degree_unknown: found.is_degree_unknown,
            })
        })?;
        found.is_degree_unknown.then(|| ctx.warn(UNKNOWN_DEGREE));
        Ok(found)
    }

    /// A triangular basis of the maximal order. It is exact, so the digits of the field do not matter.
    ///
    /// # Errors
    /// `Domain` unless f is exact, squarefree and integral, with a unit as its leading coefficient. Otherwise as for [`Self::factor`].
    pub fn integral_basis(&self, ctx: &Context) -> Result<LocalBasis> {
        ctx.run(|_| {
            let elements = padic::basis(self.field().completion(), self.input())?.into_iter();
            Ok(LocalBasis {
                elements: elements.map(|(b, j)| (self.sibling(b), j)).collect(),
                uniformizer: self.field().uniformizer(ctx)?,
            })
        })
    }

    /// How the factors are told apart.
    ///
    /// # Errors
    /// `Domain` for inexact input, and otherwise as for [`Self::factor`].
    pub fn explain(&self, ctx: &Context) -> Result<PadicExplanation> {
        ctx.run(|_| {
            let (completion, pi) = (self.field().completion(), self.field().power_text(1));
            let parts = padic::explain(completion, self.input())?;
            let outline = Outline::new(completion, &pi, &parts, self.printer());
            Ok(PadicExplanation { text: outline.text(), svg: outline.svg() })
        })
    }

    /// The distinguished polynomial of a power series, with only those digits that no unknown term can change.
    ///
    /// ```
    /// # use factorpk::*;
    /// # let ctx = Context::new();
    /// let series = LocalPoly::parse(&ctx, &LocalField::parse(&ctx, "Qp(3)")?, "3 + x + x^2 + O(x^3)")?;
    /// let found = series.weierstrass(&ctx)?;
    /// assert_eq!((found.poly().to_string(), found.precision(), found.lambda()), ("x + 12".into(), 3, 1));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    /// `Domain` if a coefficient is not integral, or the known terms do not fix λ and μ.
    pub fn weierstrass(&self, ctx: &Context) -> Result<Weierstrass> {
        ctx.run(|_| {
            let padic::Preparation { poly, precision, mu } =
                padic::preparation(self.field().completion(), self.input())?;
            Ok(Weierstrass { poly: self.sibling(poly), precision, mu })
        })
    }
}

impl LocalFactorization {
    /// The constant that is left over. It is inexact if the leading coefficient is.
    pub fn unit(&self) -> &LocalPoly {
        &self.unit
    }

    /// The factors, sorted. Two of them may agree to all their digits.
    pub fn factors(&self) -> &[LocalFactor] {
        &self.factors
    }

    /// Whether the leading coefficient may be 0. The factors then hold the integral roots only, and the unit is given as 1.
    pub fn is_degree_unknown(&self) -> bool {
        self.is_degree_unknown
    }

    /// The valuation of the index of O\[x\]/f in its maximal order. It is there if f is exact, squarefree and
    /// integral, with a unit in front.
    pub fn index_valuation(&self) -> Option<usize> {
        self.invariants.map(|invariants| invariants.index)
    }

    /// The valuation of the discriminant. This and the next are there if the index is, and f is separable.
    pub fn discriminant_valuation(&self) -> Option<usize> {
        self.invariants?.discriminant
    }

    /// The least k above v(f′(α)) + v(α − α′) for all roots α ≠ α′. From there on, all lifts of f mod π^k factor as f does.
    pub fn stable_precision(&self) -> Option<usize> {
        self.invariants?.stable_precision
    }

    pub(crate) fn slopes(&self) -> List<Text> {
        self.factors.iter().map(|g| g.slope_text().unwrap_or_default()).collect()
    }

    /// Whether it is over a Q_p that was given as p^k, with no O-term.
    pub(crate) fn is_plain(&self) -> bool {
        self.is_exact && self.unit.field().is_plain()
    }
}

impl LocalField {
    /// Whether it is a Q_p that was given as p^k.
    pub(crate) fn is_plain(&self) -> bool {
        self.generator().is_none() && self.naming() == Naming::AsModulus
    }

    /// " + O(…)", for so many digits of π or else those of the field.
    fn order_text(&self, digits: Option<i64>) -> Text {
        text!(" + O({})", self.power_text(digits.unwrap_or(self.precision() as i64)))
    }
}

impl LocalFactor {
    /// It is primitive. Its leading coefficient is exactly a power of π, and the others are reduced.
    pub fn poly(&self) -> &LocalPoly {
        &self.poly
    }

    /// Its exponent in f.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// For inexact input, the power of π modulo which every lift has this factor. It is at most that of the field.
    pub fn precision(&self) -> Option<usize> {
        self.precision
    }

    /// Whether it is irreducible in every lift. False says only that this is not known.
    pub fn is_irreducible(&self) -> bool {
        self.is_irreducible
    }

    /// The e of its field over the base, if all lifts are known to agree on it.
    pub fn ramification_index(&self) -> Option<usize> {
        self.ramification
    }

    /// The same for f.
    pub fn residue_degree(&self) -> Option<usize> {
        Some(self.poly.input().degree() / self.ramification?)
    }

    /// The same for the valuation of its roots, where π has the value 1, as a numerator and a denominator. The root 0 has (1, 0).
    pub fn slope(&self) -> Option<(i64, u64)> {
        self.slope.map(Slope::as_fraction)
    }

    pub(crate) fn slope_text(&self) -> Option<Text> {
        self.slope.map(|slope| text!("{slope}"))
    }

    pub(crate) fn prime_ideal(&self) -> Option<&LocalPoly> {
        self.prime_ideal.as_ref()
    }
}

impl LocalRoots {
    /// They ascend by the power of π in their denominators, and then by their digits.
    pub fn roots(&self) -> &[LocalRoot] {
        &self.roots
    }

    /// The discs that hold every other root of every lift. `None` for exact input.
    pub fn undecided(&self) -> Option<&[Disc]> {
        self.undecided.as_deref()
    }

    /// Whether the leading coefficient may be 0, so that all this is about the integral roots only.
    pub fn is_degree_unknown(&self) -> bool {
        self.is_degree_unknown
    }

    /// The field that they lie in.
    pub fn field(&self) -> &LocalField {
        self.zero.field()
    }
}

impl LocalRoot {
    /// An exact constant, whose denominator is a power of p, or in characteristic p of π.
    pub fn value(&self) -> &LocalPoly {
        &self.value
    }

    /// Its multiplicity in f.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// For inexact input, the power of π modulo which every lift has this root. It is at most that of the field.
    pub fn precision(&self) -> Option<i64> {
        self.precision
    }
}

impl Disc {
    /// An exact constant.
    pub fn centre(&self) -> &LocalPoly {
        &self.centre
    }

    /// The power of π modulo which its members are congruent.
    pub fn precision(&self) -> i64 {
        self.precision
    }

    /// No lift has more roots in it.
    pub fn most(&self) -> usize {
        self.most
    }
}

impl LocalBasis {
    /// For each degree from 0, a monic integral b and a j, which stand for b/π^j.
    pub fn elements(&self) -> &[(LocalPoly, usize)] {
        &self.elements
    }

    /// That π.
    pub fn uniformizer(&self) -> &LocalPoly {
        &self.uniformizer
    }
}

impl Weierstrass {
    /// P.
    pub fn poly(&self) -> &LocalPoly {
        &self.poly
    }

    /// The power of π modulo which every lift has this P. It is at most that of the field.
    pub fn precision(&self) -> usize {
        self.precision
    }

    /// The degree of P, which counts the roots of positive valuation.
    pub fn lambda(&self) -> usize {
        self.poly.input().degree()
    }

    /// The greatest power of π that divides the series.
    pub fn mu(&self) -> usize {
        self.mu
    }
}

/// The product, then what is known of each factor, then the invariants.
impl Show for LocalFactorization {
    fn show(&self) -> Text {
        let field = self.unit.field();
        let power = |g: &LocalFactor| match g.multiplicity {
            1 => g.poly.as_factor(),
            m if g.poly.show().contains(['*', '^', ' ', '/']) => text!("({})^{m}", g.poly),
            m => text!("{}^{m}", g.poly),
        };
        let unit = Some(&self.unit).filter(|unit| &*unit.show() != "1" || self.factors.is_empty());
        let unit = unit.map(|unit| if unit.is_exact() { unit.as_factor() } else { unit.show() });
        let product = Text::join(unit.into_iter().chain(self.factors.iter().map(power)), " * ");
        let fields = |g: &LocalFactor| Some((g.ramification?, g.residue_degree()?));
        if !self.is_exact {
            let line = |g: &LocalFactor| {
                let verdict = if g.is_irreducible { "irreducible" } else { "undecided" };
                let known = fields(g)
                    .map(|(e, f)| text!("e = {e}, f = {f}"))
                    .into_iter()
                    .chain(g.slope.map(|slope| text!("slope {slope}")));
                text!(
                    "{}{}: {}",
                    g.poly,
                    field.order_text(g.precision.map(|n| n as i64)),
                    Text::join([verdict.into()].into_iter().chain(known), ", ")
                )
            };
            return Text::join([product].into_iter().chain(self.factors.iter().map(line)), "\n  ");
        }
        let mut lines = list![text!("{product}{}", field.order_text(None))];
        if !self.factors.is_empty() {
            lines.push(text!(
                "(e, f): {}",
                Text::join(self.factors.iter().filter_map(fields).map(|(e, f)| text!("({e}, {f})")), ", ")
            ));
            let slopes = || Text::join(self.factors.iter().filter_map(LocalFactor::slope_text), ", ");
            lines.extend((!self.is_plain()).then(|| text!("slopes: {}", slopes())));
        }
        lines.extend(self.invariants.map(|Invariants { discriminant, index, stable_precision }| {
            match discriminant.zip(stable_precision) {
                Some((discriminant, stable)) => {
                    text!("valuations: discriminant {discriminant}, index {index}; stable precision {stable}")
                }
                None => text!("valuations: index {index}; it is inseparable"),
            }
        }));
        Text::join(lines, "\n  ")
    }
}

impl Show for LocalRoots {
    fn show(&self) -> Text {
        let field = self.field();
        let root = |r: &LocalRoot| match r.multiplicity {
            1 => text!("{}{}", r.value, field.order_text(r.precision)),
            m => text!("{}{}, with multiplicity {m}", r.value, field.order_text(r.precision)),
        };
        let disc = |d: &Disc| {
            text!("undecided: at most {} in {}{}", d.most, d.centre, field.order_text(Some(d.precision)))
        };
        let noun = if field.ramification_index().is_some() { "p-adic root" } else { "root" };
        let lines = self.roots.iter().map(root).chain(self.undecided.iter().flatten().map(disc));
        Text::join([counted(&self.roots.len().into(), noun)].into_iter().chain(lines), "\n  ")
    }
}

impl Show for LocalBasis {
    fn show(&self) -> Text {
        let pi = self.uniformizer.field().power_text(1);
        let above = |b: &LocalPoly| {
            Some(b.as_factor()).filter(|own| !own.contains('/')).unwrap_or_else(|| text!("({b})"))
        };
        let element = |(b, j): &(LocalPoly, usize)| match j {
            0 => b.show(),
            1 => text!("{}/{pi}", above(b)),
            _ => text!("{}/{pi}^{j}", above(b)),
        };
        text!("[{}]", Text::join(self.elements.iter().map(element), ", "))
    }
}

impl Show for Weierstrass {
    fn show(&self) -> Text {
        let order = self.poly.field().order_text(Some(self.precision as i64));
        text!("{}{order}\n  lambda = {}, mu = {}", self.poly, self.lambda(), self.mu)
    }
}
