//! The fields of each kind of answer. `Batch` and `Hosts` mark where the two have come to differ.

use super::answer::{
    Answer, AnyAnswer, Audience, Borrower, Component, Element, FieldValue, Rational, Record, RecordField,
    Typed, View, records, value,
};
use super::codes::{BATCH_ENTRIES, Row, matrix};
use super::fields::Kind;
use super::sets::AnySet;
use crate::api::{Show, Unrank, check_list};
use crate::arith::Natural;
use crate::error::Result;
use crate::runtime::{List, Text, text};
use crate::{
    Bezout, Context, Dimension, Disc, Divisors, Explanation, Factorization, Factorizations, Family, Gcd,
    GcdCofactors, HenselSteps, Ideal, Ideals, IntegralBasis, Lifts, LocalBasis, LocalFactor,
    LocalFactorization, LocalPoly, LocalRoot, LocalRoots, PadicExplanation, PadicFactor, PadicFactorization,
    PadicRoots, Period, Poly, Radicals, RationalPoly, Ring, Role, RootClass, Roots, Splitting, Weierstrass,
    Zeta,
};

/// The most families, or classes of a composite modulus, that a batch answer lists.
const DESCRIBED: usize = 1000;

#[derive(Clone)]
pub struct Division(pub Poly, pub Poly);

#[derive(Clone)]
pub struct Idempotents(pub Splitting, pub List<Poly>);

/// With the number of roots in Z_p that it holds, if that was asked.
#[derive(Clone)]
pub struct Class(pub RootClass, pub Option<usize>);

#[derive(Clone)]
pub struct BasisElement(RationalPoly, usize);

records! {
    |it, ctx|

    /// A factor and its exponent.
    tuple power = (Poly, usize) {
        All poly: &Poly = &it.0;
        All multiplicity: usize = it.1;
    }

    /// A unit times the product of each factor to its multiplicity.
    shown factorization = Factorization {
        /// The unit, which may have a positive degree.
        All unit: &Poly = it.unit();
        /// The distinct factors, ascending by degree and then by coefficients from the top.
        All factors: &[(Poly, usize)] = it.factors();
        /// For a composite modulus, the factorization modulo each prime power.
        Batch components: Option<List<Component<Factorization>>> = if_any(of_factorization(it.components()));
        /// For a composite modulus, the factorization modulo each prime power.
        Hosts components: &[Factorization] = it.components();
        /// For a monic polynomial and a composite modulus, a product of monic ones if the degrees allow one.
        Batch monic: Option<&[(Poly, usize)]> = it.monic().map(Factorization::factors);
        /// For a monic polynomial and a composite modulus, a product of monic ones if the degrees allow one.
        Hosts monic: Option<&Factorization> = it.monic();
    }

    /// Why a polynomial is or is not irreducible. The text is for people, and may change.
    shown explanation = Explanation {
        /// The answer that is explained.
        All irreducible: bool = it.is_irreducible();
        /// A proper factor. There is none for an irreducible, a unit or 0.
        All factor: Option<&Poly> = it.factor();
        Batch explanation: Text = it.show();
        Hosts text: Text = it.show();
    }

    /// A family of lifts. Its text describes the members, and may change.
    shown family = Family {
        Batch modulus: &Ring = it.block().ring();
        /// What the members are modulo p, over the prime-power ring that they lie in.
        All block: &Poly = it.block();
        /// The number of members, as an integer expression.
        Batch size: Text = it.size().into();
        Batch description: Text = it.description().into();
        Hosts text: Text = it.show();
    }

    /// The lifts of a factor. Its text is the count and a compact description.
    set lifts = Lifts, of Poly as Kind::Poly(Role::Divisor); {
        /// The exact number of members.
        All count: &Natural = it.size();
        Batch family_count: usize = it.family_count();
        /// The first 1000 families.
        Batch families: List<Family> = families(it, ctx, DESCRIBED)?;
        /// Modulo each prime power, a lift is a product of one polynomial for each block, whose families are disjoint.
        Hosts families: List<Family> = families(it, ctx, usize::MAX)?;
        Hosts poly: &Poly = it.model();
        Hosts factor: &Poly = &it.factor;
    }

    /// The monic divisors of a polynomial, 1 included, numbered by ascending degree.
    set divisors = Divisors, of Poly as Kind::Poly(Role::Divisor); {
        /// The exact number of members.
        All count: &Natural = it.size();
        /// The numbers of divisors of degree 0, 1, 2, ...
        All by_degree: &[Natural] = &it.set.all.by_degree;
        Hosts poly: &Poly = it.model();
    }

    /// The roots of a polynomial. Its text is the count and the classes.
    set roots = Roots, of Element as Kind::Poly(Role::Element); {
        /// The exact number of members.
        All count: &Natural = it.size();
        /// The disjoint maximal classes. For a composite modulus they are left out past 1000.
        Batch classes: Option<List<Class>> = described_classes(it);
        /// The disjoint maximal classes of roots.
        Hosts classes: List<Class> = classes(it)?;
        /// For a composite modulus, the roots modulo each prime power.
        Batch components: Option<List<Component<Roots>>> = if_any(of_roots(it.components()));
        /// For a composite modulus, the roots modulo each prime power.
        Hosts components: List<Component<Roots>> = of_roots(it.components());
        Hosts poly: &Poly = it.poly();
        /// For the roots of a system, its polynomials after the first.
        Hosts others: List<Poly> = it.other_polys();
    }

    /// Where the roots lift, branch or die. It is for people, and may change.
    shown hensel_steps = HenselSteps {
        Batch explanation: Text = it.show();
        Hosts text: Text = it.show();
        /// The same as paragraphs of LaTeX.
        All latex: Text = it.latex().into();
    }

    /// All the elements that are congruent to a residue.
    tuple root_class = Class {
        All residue: Element = Element(it.0.residue().clone());
        /// An integer, or a power of the uniformizer.
        Batch modulus: Text = it.0.ideal_text();
        /// Over an extension, this is the index of the ideal that the class is a coset of.
        Hosts modulus: Natural = it.0.ideal_index();
        Batch padic_roots: Option<usize> = it.1;
    }

    /// The roots of a*x^e + b over Z/n. A member may pass the budget, and the count never does.
    set radicals = Radicals, of Element as Kind::Poly(Role::Element); {
        /// The exact number of members.
        All count: &Natural = it.size();
        Hosts a: Poly = it.coefficients()[0].clone();
        Hosts exponent: &Natural = it.exponent();
        Hosts b: Poly = it.coefficients()[1].clone();
    }

    /// All factorizations of the monic part of a polynomial. Each also carries the unit and the power of p.
    set factorizations = Factorizations, of Factorization as Kind::Product; {
        /// The exact number of members.
        All count: &Natural = it.size();
        /// The numbers of monic factors that occur, counted with multiplicity and ascending.
        All lengths: &[usize] = it.lengths();
        /// The number of members of each of the lengths.
        Hosts by_length: &[Natural] = it.by_length()?;
        /// One with the fewest factors.
        All shortest: Factorization = it.shortest();
        /// One with the most factors.
        All longest: Factorization = it.longest();
        Hosts poly: &Poly = it.model();
    }

    /// An irreducible of Q_p[x], with the ramification index e and the residue degree f of its field.
    plain padic_factor = PadicFactor {
        /// Its leading coefficient is exactly a power of p, and the others lie in [0, p^k).
        All poly: &RationalPoly = it.poly();
        All multiplicity: usize = it.multiplicity();
        All e: usize = it.ramification_index();
        All f: usize = it.residue_degree();
    }

    /// A rational unit times powers of irreducibles of Q_p[x], which are known to k digits.
    shown padic_factorization = PadicFactorization {
        /// The rational number that is left over.
        All unit: Rational = Rational(it.unit().clone());
        /// The distinct factors. Two of them may agree to all k digits.
        All factors: &[PadicFactor] = it.factors();
        /// This and the next two are there if f is squarefree and p-integral, with a leading coefficient prime to p.
        All discriminant_valuation: Option<usize> = it.discriminant_valuation();
        /// The valuation of the index of Z_p[x]/f in its maximal order.
        All index_valuation: Option<usize> = it.index_valuation();
        /// From this k on, all lifts of f mod p^k factor as f does.
        All stable_precision: Option<usize> = it.stable_precision();
        Hosts text: Text = it.show();
        /// For each factor the valuation of its roots, such as "1/2", or "inf" for the root 0.
        Hosts slopes: List<Text> = it.slopes();
    }

    /// A root a/p^j with 0 <= a < p^(k+j).
    tuple padic_root = (RationalPoly, usize) {
        All value: Rational = Rational(it.0.clone());
        All multiplicity: usize = it.1;
    }

    /// The roots of a polynomial in Q_p, modulo p^k.
    shown padic_roots = PadicRoots {
        All roots: &[(RationalPoly, usize)] = it.roots();
    }

    /// A monic polynomial over Z, divided by p^denominator.
    tuple basis_element = BasisElement {
        All poly: &RationalPoly = &it.0;
        All denominator: usize = it.1;
    }

    /// A triangular basis over Z_p of the maximal order of Q_p[x]/f.
    shown integral_basis = IntegralBasis {
        All basis: List<BasisElement> = it.elements().iter().map(|(b, j)| BasisElement(b.clone(), *j)).collect();
    }

    /// A factor over a local field. For inexact input, each claim is true of every lift.
    plain local_factor = LocalFactor {
        /// Its leading coefficient is exactly a power of the uniformizer, and the others are reduced.
        All poly: &LocalPoly = it.poly();
        All multiplicity: usize = it.multiplicity();
        /// The ramification index over the base. It is there if all lifts agree, and so are f and the slope.
        All e: Option<usize> = it.ramification_index();
        All f: Option<usize> = it.residue_degree();
        /// The valuation of its roots, such as "1/2", where the uniformizer has 1. The root 0 has "inf".
        All slope: Option<Text> = it.slope_text();
        /// For inexact input, the power of p (in characteristic p, of t) modulo which every lift has it.
        All precision: Option<usize> = it.precision().map(|n| n / digit(it.poly()));
        /// The same as a power of the uniformizer, over a ramified field.
        All uniformizer_precision: Option<usize> = it.precision().filter(|_| digit(it.poly()) > 1);
        /// For inexact input. False says only that it is not known to be irreducible.
        Batch irreducible: Option<bool> = it.precision().map(|_| it.is_irreducible());
        /// False says only that it is not known to be irreducible in every lift.
        Hosts irreducible: bool = it.is_irreducible();
        /// With `basis`, an element that generates its prime ideal together with p.
        Batch generator: Option<&LocalPoly> = it.prime_ideal();
    }

    /// A unit times powers of factors, over a local field.
    shown local_factorization = LocalFactorization {
        /// The constant that is left over. It has an O-term if the leading coefficient does.
        All unit: &LocalPoly = it.unit();
        /// Two of them may agree to all their digits.
        All factors: &[LocalFactor] = it.factors();
        /// This and the stable precision are there if the index is, and f is separable.
        All discriminant_valuation: Option<usize> = it.discriminant_valuation();
        /// Of the index of O[x]/f in its maximal order, if f is exact, squarefree and integral, with a unit in front.
        All index_valuation: Option<usize> = it.index_valuation();
        /// From this power of the uniformizer on, all lifts of f factor as f does.
        All stable_precision: Option<usize> = it.stable_precision();
        /// It is there if the leading coefficient may be 0. The factors then hold the integral roots only.
        Batch integral_only: Option<bool> = it.is_degree_unknown().then_some(true);
        /// Whether the leading coefficient may be 0. The factors then hold the integral roots only.
        Hosts integral_only: bool = it.is_degree_unknown();
        Hosts text: Text = it.show();
        /// Those of the factors. One that is not known is empty.
        Hosts slopes: List<Text> = it.slopes();
    }

    /// A root in a local field, which every lift has.
    plain local_root = LocalRoot {
        All value: &LocalPoly = it.value();
        All multiplicity: usize = it.multiplicity();
        /// For inexact input, the power of p (in characteristic p, of t) modulo which all lifts agree on it.
        All precision: Option<i64> = it.precision().map(|n| in_digits(it.value(), n));
        /// The same as a power of the uniformizer, over a ramified field.
        All uniformizer_precision: Option<i64> = it.precision().filter(|_| digit(it.value()) > 1);
    }

    /// A disc in which some lifts may have roots that others lack.
    plain disc = Disc {
        All centre: &LocalPoly = it.centre();
        /// Those roots are congruent to the centre modulo this power of p (in characteristic p, of t).
        All precision: i64 = in_digits(it.centre(), it.precision());
        /// The same as a power of the uniformizer, over a ramified field. It then gives the disc itself.
        All uniformizer_precision: Option<i64> = Some(it.precision()).filter(|_| digit(it.centre()) > 1);
        /// No lift has more roots in the disc.
        All most: usize = it.most();
    }

    /// The roots of a polynomial in a local field.
    shown local_roots = LocalRoots {
        All roots: &[LocalRoot] = it.roots();
        /// For inexact input, the discs that hold every other root of every lift.
        All undecided: Option<&[Disc]> = it.undecided();
        /// It is there if the leading coefficient may be 0. The answer is then about the integral roots only.
        Batch integral_only: Option<bool> = it.is_degree_unknown().then_some(true);
        /// Whether the leading coefficient may be 0. The answer is then about the integral roots only.
        Hosts integral_only: bool = it.is_degree_unknown();
        Hosts text: Text = it.show();
    }

    /// A monic integral polynomial, divided by the uniformizer to the power `denominator`.
    tuple local_basis_element = (LocalPoly, usize) {
        All poly: &LocalPoly = &it.0;
        All denominator: usize = it.1;
    }

    /// A triangular basis of the maximal order of K[x]/f, over the integers of a local field K.
    shown local_basis = LocalBasis {
        All basis: &[(LocalPoly, usize)] = it.elements();
        /// It is there unless it is p.
        Batch uniformizer: Option<&LocalPoly> = own_uniformizer(it);
        Hosts uniformizer: &LocalPoly = it.uniformizer();
        Hosts text: Text = it.show();
    }

    /// A series as the uniformizer to the power mu, times a distinguished polynomial, times a unit.
    shown weierstrass = Weierstrass {
        /// It is monic, and its other coefficients are 0 modulo the uniformizer.
        All poly: &LocalPoly = it.poly();
        /// The power of p (in characteristic p, of t) modulo which no unknown term changes it.
        All precision: usize = it.precision() / digit(it.poly());
        /// The same as a power of the uniformizer, over a ramified field.
        All uniformizer_precision: Option<usize> = Some(it.precision()).filter(|_| digit(it.poly()) > 1);
        /// Its degree.
        Batch lambda: usize = it.lambda();
        /// Its degree, which is lambda.
        Hosts degree: usize = it.lambda();
        All mu: usize = it.mu();
        Hosts text: Text = it.show();
    }

    /// The tree of key polynomials and Newton polygons behind the factors. It is for people, and may change.
    shown padic_explanation = PadicExplanation {
        Batch explanation: Text = it.show();
        Hosts text: Text = it.show();
        /// The same tree as a picture.
        Hosts svg: Text = it.svg().into();
    }

    /// The numbers N_k of roots of a polynomial modulo p^k, for all k >= 0.
    shown zeta = Zeta {
        /// Of the sum of N_k*t^k, as a list with the constant term first.
        Batch numerator: List<Text> = integers(&it.series()[0]);
        Batch denominator: List<Text> = integers(&it.series()[1]);
        /// Of the sum of N_k*t^k, over Z and in lowest terms.
        Hosts numerator: &RationalPoly = &it.series()[0];
        Hosts denominator: &RationalPoly = &it.series()[1];
        /// Of Igusa's local zeta function, the integral of |f(x)|^s over Z_p, in t = p^(-s).
        All igusa_numerator: &RationalPoly = &it.igusa()[0];
        All igusa_denominator: &RationalPoly = &it.igusa()[1];
        /// N_k as an expression in k.
        All formula: Text = it.formula().into();
        /// The least k from which the formula holds.
        All formula_start: usize = it.formula_start();
        Hosts text: Text = it.show();
    }

    /// The resultant of f and g, and u*f + v*g = their reduced resultant.
    shown bezout = Bezout {
        /// Sylvester's determinant, at the degrees that the two have over the ring.
        All resultant: Element = Element(it.resultant().clone());
        /// The generator of the constants in the ideal (f, g). Over Z/n it is a divisor of n, or 0.
        All reduced_resultant: Element = Element(it.reduced_resultant().clone());
        All u: &Poly = &it.cofactors()[0];
        All v: &Poly = &it.cofactors()[1];
    }

    /// The ideal (f, g).
    shown gcd = Gcd {
        /// The reduced strong Groebner basis, by ascending degree.
        All generators: &[Poly] = it.generators();
        /// The gcd, if one polynomial generates the ideal.
        Batch gcd: Option<&Poly> = it.principal();
        /// The gcd, if one polynomial generates the ideal.
        Hosts principal: Option<&Poly> = it.principal();
    }

    /// The ideal (f, g), and how it comes from f and g.
    shown gcd_cofactors = GcdCofactors {
        /// The reduced strong Groebner basis, by ascending degree.
        All generators: &[Poly] = it.gcd().generators();
        /// The gcd, if one polynomial generates the ideal. It is u*f + v*g.
        All gcd: Option<&Poly> = it.gcd().principal();
        All u: Option<&Poly> = it.cofactors().map(|[u, _]| u);
        All v: Option<&Poly> = it.cofactors().map(|[_, v]| v);
        /// f and g divided by the gcd.
        All quotients: Option<&[Poly]> = it.quotients().map(|both| &both[..]);
        /// u and v for each of the generators.
        All cofactors: List<List<Poly>> = it.generator_cofactors().iter().map(|pair| pair.iter().cloned().collect()).collect();
    }

    /// f = quotient*g + remainder.
    tuple division = Division {
        All quotient: &Poly = &it.0;
        All remainder: &Poly = &it.1;
    }

    /// A cyclic factor of the group of the slots.
    plain dimension = Dimension {
        /// A unit modulo m.
        All generator: usize = it.generator;
        /// Its order on the slots.
        All order: usize = it.order;
        /// Whether it has that order modulo m too, so that it rotates the dimension with no Frobenius twist.
        All native: bool = it.is_native;
    }

    /// Coprime factors of a polynomial, ready for the Chinese remainder maps. Make it once, and use it often.
    shown splitting = Splitting {
        /// For slots, their common degree.
        Batch degree: Option<usize> = it.exponents().first().and_then(|_| it.components()[0].degree());
        /// For slots, the j of each.
        All exponents: &[usize] = it.exponents();
        /// The coprime factors.
        All components: &[Poly] = it.components();
        /// For slots, the order of the roots of unity.
        Hosts m: Option<usize> = it.order();
        /// For slots, their group as a product of cyclic groups.
        All hypercube: Option<&[Dimension]> = it.order().map(|_| it.hypercube());
        /// With your own generators, the j of each value: the products of their powers, with the last exponent running fastest.
        All layout: Option<List<usize>> = it.layout_list();
    }

    /// So many invariant factors of an ideal have this number of elements.
    tuple summand = (Natural, usize) {
        All order: &Natural = &it.0;
        All count: usize = it.1;
    }

    /// An ideal of R[x]/f. In a batch, a member of a set has only its generators and its size.
    shown ideal = Ideal {
        /// The reduced strong Groebner basis of the ideal with f, below the degree of f. The zero ideal has none.
        All generators: &[Poly] = it.generators();
        /// The number of elements.
        All size: Natural = it.number_of_elements();
        /// The invariant factors as a module over R, ascending.
        Batch type: Option<List<(Natural, usize)>> = in_full(it).map(Ideal::summands);
        /// The invariant factors as a module over R, ascending.
        Hosts type: List<(Natural, usize)> = it.summands();
        /// The generators of the ideal of all that it kills.
        Batch annihilator: Option<List<Poly>> = in_full(it).map(|it| it.annihilator(ctx)).transpose()?.map(generators);
        /// The ideal of all that it kills.
        Hosts annihilator: Ideal = it.annihilator(ctx)?;
        /// For f = x^n - c with a unit c, the generators of the dual code, modulo x^n - 1/c.
        Batch dual: Option<List<Poly>> = in_full(it).and_then(Ideal::dual_if_any).map(generators);
        /// The dual code, which is an ideal modulo x^n - 1/c. It is an error unless f = x^n - c with a unit c.
        Hosts dual: Ideal = it.dual(ctx)?;
        /// The generator matrix in Howell form, with the coefficients from x^0 up. It is left out past 2^22 entries.
        Batch matrix: Option<List<Row>> = in_full(it).filter(|it| it.matrix_entries() <= BATCH_ENTRIES).map(|it| matrix(ctx, it)).transpose()?;
        /// The generator matrix in Howell form, with the coefficients from x^0 up.
        Hosts matrix: List<Row> = matrix(ctx, it)?;
        /// f, made monic.
        Hosts poly: &Poly = it.poly();
    }

    /// So many ideals have this number of elements.
    tuple size_count = (Natural, Natural) {
        All size: &Natural = &it.0;
        All count: &Natural = &it.1;
    }

    /// The ideals of R[x]/f, or the self-dual ones.
    set ideals = Ideals, of Ideal as Kind::Generators; {
        /// The exact number of members.
        All count: &Natural = it.size();
        /// Each size that occurs, ascending, with its number of ideals.
        All by_size: List<(Natural, Natural)> = it.by_size()?;
        Hosts poly: &Poly = it.model();
        Hosts self_dual: bool = it.is_self_dual();
    }

    /// When a sequence starts to repeat, and after how many terms.
    shown period = Period {
        All preperiod: usize = it.preperiod();
        All period: &Natural = &it.0.period;
        /// Over a chain ring: whether f is irreducible modulo p, and x or the element generates the units modulo both.
        All primitive: Option<bool> = it.is_primitive();
    }

    /// The components of a splitting, and for each the element that is 1 modulo it and 0 modulo the others.
    plain idempotents = Idempotents {
        All components: &[Poly] = it.0.components();
        All idempotents: &[Poly] = &it.1;
    }
}

/// The digits of the uniformizer in one digit of an answer.
fn digit(f: &LocalPoly) -> usize {
    f.field().completion().digit()
}

fn in_digits(f: &LocalPoly, precision: i64) -> i64 {
    precision.div_euclid(digit(f) as i64)
}

pub fn own_uniformizer(basis: &LocalBasis) -> Option<&LocalPoly> {
    Some(basis.uniformizer()).filter(|pi| pi.field().ramification_index() != Some(1))
}

fn in_full(ideal: &Ideal) -> Option<&Ideal> {
    (!ideal.is_member()).then_some(ideal)
}

fn generators(ideal: Ideal) -> List<Poly> {
    ideal.generators().iter().cloned().collect()
}

fn if_any<T>(list: List<T>) -> Option<List<T>> {
    (!list.is_empty()).then_some(list)
}

fn of_factorization(parts: &[Factorization]) -> List<Component<Factorization>> {
    parts.iter().map(|part| Component(part.unit().ring().clone(), part.clone())).collect()
}

fn of_roots(parts: &[Roots]) -> List<Component<Roots>> {
    parts.iter().map(|part| Component(part.poly().ring().clone(), part.clone())).collect()
}

fn families(lifts: &Lifts, ctx: &Context, most: usize) -> Result<List<Family>> {
    (0..lifts.family_count().min(most)).map(|i| lifts.family(ctx, i)).collect()
}

fn first_classes(roots: &Roots, count: usize) -> List<Class> {
    (0..count).map(|i| Class(roots.class_at(i), None)).collect()
}

fn classes(roots: &Roots) -> Result<List<Class>> {
    let count = roots.number_of_classes().to_usize().unwrap_or(usize::MAX);
    check_list(count, roots.member_words()).map(|()| first_classes(roots, count))
}

pub fn described_classes(roots: &Roots) -> Option<List<Class>> {
    let count = roots.number_of_classes().to_usize()?;
    (roots.components().is_empty() || count <= DESCRIBED).then(|| first_classes(roots, count))
}

fn integers(g: &RationalPoly) -> List<Text> {
    g.exact().numerators().iter().map(|c| text!("{c}")).collect()
}
