//! Each question, described once. `docs/extending.md` says what is made from this table.

use std::marker::PhantomData;

use super::answer::{AnyAnswer, Element, Typed, value};
use super::arguments::*;
use super::records::{Division, Idempotents, described_classes, own_uniformizer};
use super::{Example, Question, Request, codes};
use crate::api::{Equation, Show};
use crate::arith::Natural;
use crate::error::{Result, fail};
use crate::runtime::{List, Text, ToList, text};
use crate::{
    Bezout, Divisors, Explanation, Factorization, Factorizations, Gcd, GcdCofactors, HenselSteps, Ideal,
    Ideals, IntegralBasis, Lifts, LocalBasis, LocalFactorization, LocalPoly, LocalRoots, PadicExplanation,
    PadicFactorization, PadicRoots, Period, Poly, Radicals, RationalPoly, Roots, Splitting, Weierstrass,
    Zeta,
};

/// Each entry has the help, the name, the arguments, the type of the answer, and how that is found.
///
/// `as` names the batch field of an answer that is no record. `unless` names a flag that asks another
/// question instead, and `padic` the one that is asked if the ring has a p-adic name. The example ends with a path into the answer, and the text of what is there.
macro_rules! questions {
    (|$request:ident| $(
        $(#[doc = $help:literal])+
        $name:ident($($argument:ident: $field:expr),*) -> $result:ty $(as $label:literal)?
        $(, unless $flag:ident => $instead:literal)? $(, padic $twin:literal)? = $answer:expr;
        example($($key:ident = $text:literal),*) $(.$path:tt)* is $expected:literal;
    )*) => {
        pub const QUESTIONS: &[Question] = &[$(Question {
            name: stringify!($name),
            help: concat!($($help),+),
            arguments: &[$($field.field),*],
            shape: <$result as Typed>::shape,
            member: <$result as Typed>::MEMBER,
            label: concat!($($label)?),
            variants: &[$(($flag.field, $instead))?],
            padic_twin: concat!($($twin)?),
            example: Example {
                arguments: &[$((stringify!($key), $text)),*],
                path: &[$(stringify!($path)),*],
                text: $expected,
            },
            answer: |$request| {
                $(let $argument = $request.take(&$field);)*
                let answer: Result<$result> = $answer;
                answer.map(Boxed::boxed)
            },
        }),*];
    };
}

questions! {
    |request|

    /// One factorization into irreducibles. Over a prime power each is monic, or is p. Over a composite
    /// modulus each is a unit at all primes but one.
    factor(poly: SUBJECT) -> Factorization, padic "padic" = factor(request, &poly);
    example(poly = "3*x^2 + 6*x + 3", modulus = "27") is "3 * (x + 1)^2";

    /// Whether the polynomial is irreducible. That is, neither 0 nor a unit, with a unit in every product that gives it.
    irreducible(poly: SUBJECT) -> bool as "irreducible", unless EXPLAIN => "explain", padic "padic_irreducible" =
        said(request, poly.is_irreducible(request));
    example(poly = "x^2 + 3", modulus = "9") is "true";

    /// Why the polynomial is or is not irreducible. It gives the Newton polygon, the method, and a factor or
    /// the reason that there is none.
    explain(poly: SUBJECT) -> Explanation = poly.explain(request);
    example(poly = "x^2", modulus = "9").factor is "x";

    /// The monic divisors that are congruent to a given factor modulo p.
    lifts(poly: SUBJECT, factor: FACTOR) -> Lifts =
        request.decide_on_poly(|h| poly.has_lift(request, &factor, h)).and_then(|()| poly.lifts(request, &factor));
    example(poly = "x^2 + 3*x", factor = "x", modulus = "9").count is "3";

    /// Whether a polynomial is one of the lifts. It needs no count.
    has_lift(poly: SUBJECT, factor: FACTOR, member: MEMBER) -> bool as "contains" = poly.has_lift(request, &factor, &member);
    example(poly = "x^2 + 3*x", factor = "x", member = "x + 6", modulus = "9") is "true";

    /// All monic divisors, 1 included, counted by degree.
    divisors(poly: SUBJECT) -> Divisors, unless COUNT_ONLY => "count_divisors" =
        request.decide_on_poly(|h| poly.has_divisor(request, h)).and_then(|()| poly.divisors(request));
    example(poly = "x^4 - 1", modulus = "4").count is "10";

    /// The number of monic divisors alone. It answers even if their table by degree is too large.
    count_divisors(poly: SUBJECT, _member: CONTAINS) -> Natural as "count" = count_divisors(request, &poly);
    example(poly = "x^4 - 1", modulus = "4") is "10";

    /// Whether a polynomial is one of the monic divisors. It needs no count.
    has_divisor(poly: SUBJECT, member: MEMBER) -> bool as "contains" = poly.has_divisor(request, &member);
    example(poly = "x^4 - 1", member = "x^2 + 2*x + 3", modulus = "4") is "true";

    /// All roots, as maximal classes. Text may be a system of congruences, each with its modulus. Text for a binomial
    /// that is too large to expand is answered as by radicals.
    roots(poly: EQUATION, padic: PADIC, explain: EXPLAIN, latex: LATEX) -> Either<Roots, Radicals>, padic "padic_roots" =
        roots(request, poly, [padic, explain, latex].map(|flag| flag == Some(true)));
    example(poly = "x^2 - 1", modulus = "16").count is "4";

    /// The roots that several polynomials share.
    common_roots(poly: VALUE, others: EQUATIONS) -> Roots = poly.common_roots(request, &others);
    example(poly = "x^2 - 1", others = "2*x - 2", modulus = "16").count is "2";

    /// Hensel's steps from the roots modulo p to those modulo p^k: where each root lifts, branches or dies.
    explain_roots(poly: SUBJECT) -> HenselSteps = poly.explain_roots(request);
    example(poly = "x^2 + 1", modulus = "9").text
        is "The polynomial is f = x^2 + 1.\nModulo 3 there is no root.\nSo the number of roots modulo 9 is 0.";

    /// The roots of a*x^exponent + b over Z/n, for an exponent of any size.
    radicals(a: A, exponent: EXPONENT, b: B) -> Radicals = a.ring().find_primes(request).and_then(|()| Radicals::of_constants(&a, exponent, &b));
    example(a = "1", exponent = "600", b = "-1", modulus = "49").count is "6";

    /// The greatest m such that (x - root)^m divides the polynomial.
    multiplicity(poly: SUBJECT, root: ROOT) -> usize as "multiplicity" = poly.root_multiplicity(request, &root);
    example(poly = "x^4", root = "2", modulus = "8") is "4";

    /// Every factorization into monic irreducibles, and their lengths. Modulo a composite, the leading
    /// coefficient must be a unit, and the factors are the monic polynomials that are no product of two such.
    factorizations(poly: SUBJECT, by_length: BY_LENGTH) -> Factorizations =
        factorizations(request, &poly, by_length == Some(true));
    example(poly = "x^6", modulus = "9").count is "45";

    /// Whether some factors are one of the factorizations. It needs no count.
    has_factorization(poly: SUBJECT, member: MEMBER_FACTORS) -> bool as "contains" =
        poly.has_factorization(request, &member.into_iter().map(|g| (g, 1)).collect::<List<_>>());
    example(poly = "x^2", member = "x + 3; x + 6", modulus = "9") is "true";

    /// The factors over the local field that the modulus names: Q_p to k digits for p^k, an extension for
    /// "p^k, T", or F_p((t)) for "p, t^k". Every digit is right, and with O-terms it is so in every lift.
    padic(poly: LOCAL, _known: KNOWN_PRECISION, basis: BASIS, explain: EXPLAIN) -> Either<PadicFactorization, LocalFactorization> =
        padic(request, &poly, [basis, explain].map(|flag| flag == Some(true)));
    example(poly = "x^4 - 17", modulus = "32").index_valuation is "3";

    /// Whether the polynomial is irreducible over a local field. With O-terms it is an error unless all lifts are known to agree.
    padic_irreducible(poly: LOCAL, _known: KNOWN_PRECISION) -> bool as "irreducible" = said(request, poly.is_irreducible(request));
    example(poly = "x^2 - 17", modulus = "2") is "false";

    /// The roots in a local field, with their multiplicities. With O-terms it also gives the discs that could hold more.
    padic_roots(poly: LOCAL, _known: KNOWN_PRECISION) -> Either<PadicRoots, LocalRoots> =
        poly.roots(request).map(|found| request.either(found, PadicRoots::of));
    example(poly = "3*x - 2", modulus = "9").roots.0.value is "2/3";

    /// The distinguished polynomial of a power series that ends in O(x^n), with lambda and mu. It has only those digits
    /// that no unknown term can change.
    weierstrass(poly: LOCAL, _known: KNOWN_PRECISION) -> Weierstrass = poly.weierstrass(request);
    example(poly = "x^2 + x + 3", modulus = "27").poly is "x + 12";

    /// For each class of the roots modulo p^k, how many distinct roots in Z_p it holds.
    padic_roots_by_class(poly: EXACT, roots: ROOTS, modulus: MODULUS) -> List<usize> as "counts" =
        roots.map_or_else(|| poly.reduced(request, &modulus)?.roots(request), Ok)
            .and_then(|classes| counts_by_class(request, &poly, &classes));
    example(poly = "(x^2 + 9)*(x - 1)", modulus = "9").1 is "1";

    /// A triangular basis of the maximal order at a prime. The polynomial must be squarefree and p-integral,
    /// with a leading coefficient prime to p.
    integral_basis(poly: LOCAL) -> Either<IntegralBasis, LocalBasis> =
        poly.integral_basis(request).map(|found| request.either(found, IntegralBasis::of));
    example(poly = "x^2 - 5", modulus = "2").basis.1.poly is "x + 1";

    /// For each factor of padic, an element that generates its prime ideal together with p. It is a uniformizer in the
    /// field of that factor, and a unit in the others. The polynomial must be as for integral_basis.
    prime_ideals(poly: LOCAL) -> List<LocalPoly> as "generators" = poly.prime_ideals(request).map(List::from);
    example(poly = "x^2 + 1", modulus = "5").0 is "x + 12";

    /// How the factors over a local field are told apart, as a tree of key polynomials and Newton polygons.
    padic_explain(poly: LOCAL) -> PadicExplanation = poly.explain(request);
    example(poly = "x^2 + 1", modulus = "3").text
        is "The integral roots, modulo 3:\n  x^2 + 1: a factor of degree 2, e = 1, f = 2";

    /// The number of roots modulo every power of a prime, which is the modulus. Over another local field, they are the powers of its uniformizer.
    zeta(poly: LOCAL) -> Zeta = poly.zeta(request);
    example(poly = "x^2", modulus = "3").formula is "3^floor(k/2)";

    /// The reduced inverse modulo another polynomial, or else the inverse in R[x]. If there is none, the
    /// error says why.
    inverse(poly: VALUE, modulo: MODULO.optional()) -> Poly as "inverse" =
        modulo.map_or_else(|| poly.inverse(request), |f| poly.inverse_mod(request, &f));
    example(poly = "x", modulo = "x^2 + 3", modulus = "8") is "5*x";

    /// The resultant, and the least constant u*f + v*g. The leading coefficients may be zero divisors.
    bezout(poly: VALUE, other: OTHER) -> Bezout = poly.bezout(request, &other);
    example(poly = "x^2", other = "x^2 + 2", modulus = "32").reduced_resultant is "2";

    /// The discriminant, at the degree that the polynomial has over the ring. The leading coefficient may be a
    /// zero divisor. A constant has the discriminant 0.
    discriminant(poly: SUBJECT) -> Element as "discriminant" = poly.discriminant(request).map(Element);
    example(poly = "2*x^2 + 3*x + 6", modulus = "16") is "9";

    /// The gcd, or the canonical generators of the ideal (f, g).
    gcd(poly: VALUE, other: OTHER, _member: CONTAINS) -> Gcd, unless COFACTORS => "gcd_cofactors" =
        poly.gcd(request, &other).and_then(|ideal| ideal_verdict(request, &ideal).map(|()| ideal));
    example(poly = "x^2 + 2", other = "2*x", modulus = "8").generators.1 is "2*x";

    /// The gcd with u and v such that it is u*f + v*g, and the quotients by it. Each generator has such cofactors too.
    gcd_cofactors(poly: VALUE, other: OTHER, _member: CONTAINS) -> GcdCofactors =
        poly.gcd_cofactors(request, &other).and_then(|found| ideal_verdict(request, found.gcd()).map(|()| found));
    example(poly = "x^2 - 1", other = "x^2 + x", modulus = "7").generators.0 is "x + 1";

    /// The quotient and the remainder. The divisor's leading coefficient must be a unit.
    divide(poly: VALUE, other: OTHER) -> Division = poly.div_rem(request, &other).map(|(q, r)| Division(q, r));
    example(poly = "x^2 + 3", other = "x + 1", modulus = "8").remainder is "4";

    /// A power modulo another polynomial. The exponent may be negative.
    power(poly: VALUE, exponent: EXPONENT, modulo: MODULO) -> Poly as "power" =
        poly.signed_power(request, &exponent, &modulo);
    example(poly = "x", exponent = "-1", modulo = "x^2 + 3", modulus = "8") is "5*x";

    /// The value at a constant.
    evaluate(poly: VALUE, point: POINT) -> Element as "value" = poly.evaluate(request, &point).map(Element);
    example(poly = "x^2 + 3", point = "2", modulus = "8") is "7";

    /// The Chinese remainder maps for the primary components of a polynomial, or for given coprime factors.
    splitting(poly: WHOLE, factors: FACTORS) -> Splitting = splitting(request, poly, factors, None, None);
    example(poly = "x^3 - 1", modulus = "4").components.1 is "x^2 + x + 1";

    /// The splitting of Phi_m in Galois order. Its components are the minimal polynomials of zeta^j, where
    /// zeta is a root of the first.
    slots(m: ORDER, generators: HYPERCUBE) -> Splitting = codes::slots(request, m, generators);
    example(m = "7", modulus = "4").components.0 is "x^3 + 2*x^2 + x + 3";

    /// The value of an element in each slot of Phi_m. That is element(x^j), modulo the first component of slots.
    decode(m: ORDER, element: ELEMENT, generators: HYPERCUBE) -> List<Poly> as "values" =
        codes::slots(request, m, generators).and_then(|plan| Ok(plan.decode(request, &element)?.into()));
    example(m = "7", element = "x", modulus = "4").1 is "2*x^2 + 3*x + 1";

    /// The reduced element with a given value in each slot of Phi_m.
    encode(m: ORDER, values: VALUES, generators: HYPERCUBE) -> Poly as "element" =
        codes::slots(request, m, generators).and_then(|plan| plan.encode(request, &values));
    example(m = "7", values = "x; 2*x^2 + 3*x + 1", modulus = "4") is "x";

    /// element(x^exponent) modulo Phi_m, for an exponent prime to m. It moves the value of the slot j*exponent to the slot j.
    automorphism(m: ORDER, element: ELEMENT, exponent: EXPONENT) -> Poly as "element" = element.automorphism_by(m, &exponent);
    example(m = "7", element = "x^3 + 2*x", exponent = "3", modulus = "4") is "2*x^3 + x^2";

    /// The primary components, and an idempotent for each.
    idempotents(poly: WHOLE, factors: FACTORS, m: SLOTS, known: SPLITTING) -> Idempotents =
        splitting(request, poly, factors, m, known).and_then(|parts| idempotents(request, parts));
    example(poly = "x^3 - 1", modulus = "4").idempotents.1 is "x^2 + x + 2";

    /// An element modulo each component.
    split(poly: WHOLE, factors: FACTORS, m: SLOTS, known: SPLITTING, element: ELEMENT) -> List<Poly> as "residues" =
        splitting(request, poly, factors, m, known).and_then(|parts| Ok(parts.split(request, &element)?.into()));
    example(poly = "x^3 - 1", element = "x^2", modulus = "4").1 is "3*x + 3";

    /// The reduced element with given residues.
    join(poly: WHOLE, factors: FACTORS, m: SLOTS, known: SPLITTING, residues: RESIDUES) -> Poly as "element" =
        splitting(request, poly, factors, m, known).and_then(|parts| parts.join(request, &residues));
    example(poly = "x^3 - 1", residues = "1; 3*x + 3", modulus = "4") is "x^2";

    /// All ideals modulo the polynomial, counted by size. For x^n - 1 they are the cyclic codes. Its leading coefficient must be a unit.
    ideals(poly: SUBJECT, self_dual: SELF_DUAL) -> Ideals, unless COUNT_ONLY => "count_ideals" = codes::ideals(request, &poly, self_dual);
    example(poly = "x^8 - 1", modulus = "4").count is "135";

    /// The number of ideals alone. It answers even if their table by size is too large.
    count_ideals(poly: SUBJECT, self_dual: SELF_DUAL, _member: MEMBER_IDEAL) -> Natural as "count" = codes::count_ideals(request, &poly, self_dual);
    example(poly = "x^8 - 1", modulus = "4") is "135";

    /// One ideal modulo the polynomial: its canonical generators, size, type, annihilator, dual and generator matrix.
    ideal(poly: SUBJECT, generators: GENERATORS, _member: CONTAINS) -> Ideal =
        poly.ideal(request, &generators).and_then(|ideal| codes::described(request, ideal));
    example(poly = "x^4 - 1", generators = "x^2 - 1; 2*x + 2", modulus = "4").size is "32";

    /// The sum of two ideals modulo the polynomial.
    ideal_sum(poly: SUBJECT, generators: GENERATORS, others: OTHERS, _member: CONTAINS) -> Ideal =
        codes::of_two(request, &poly, [generators, others], Ideal::sum);
    example(poly = "x^2 - 1", generators = "x + 1", others = "x - 1", modulus = "4").generators.0 is "2";

    /// The product of two ideals modulo the polynomial.
    ideal_product(poly: SUBJECT, generators: GENERATORS, others: OTHERS, _member: CONTAINS) -> Ideal =
        codes::of_two(request, &poly, [generators, others], Ideal::product);
    example(poly = "x^2 - 1", generators = "x + 1", others = "2", modulus = "4").generators.0 is "2*x + 2";

    /// The intersection of two ideals modulo the polynomial.
    ideal_intersection(poly: SUBJECT, generators: GENERATORS, others: OTHERS, _member: CONTAINS) -> Ideal =
        codes::of_two(request, &poly, [generators, others], Ideal::intersection);
    example(poly = "x^2 - 1", generators = "x + 1", others = "x - 1", modulus = "4").generators.0 is "2*x + 2";

    /// Whether two lists generate the same ideal modulo the polynomial.
    ideal_equal(poly: SUBJECT, generators: GENERATORS, others: OTHERS) -> bool as "equal" =
        poly.ideal(request, &generators).and_then(|first| Ok(first == poly.ideal(request, &others)?));
    example(poly = "x^2 - 1", generators = "x + 1; 2", others = "x - 1; 2*x", modulus = "4") is "true";

    /// The least preperiod s and period t with x^(s+t) = x^s modulo the polynomial, or those of an element or a linear recurrence.
    period(poly: SUBJECT, element: BASE, initial: INITIAL, primes: PRIMES) -> Period = codes::period(request, &poly, element, initial, primes);
    example(poly = "x^2 - x - 1", modulus = "1000").period is "1500";

    /// Whether the polynomial is primitive modulo p: irreducible there, with a root that generates the units of its field.
    primitive(poly: SUBJECT, primes: PRIMES) -> bool as "primitive" = codes::primes(primes).and_then(|primes| poly.is_primitive_given(request, primes));
    example(poly = "x^4 + x + 1", modulus = "4") is "true";

    /// The monic lift whose roots are roots of unity or 0, of a polynomial that is squarefree modulo p.
    teichmuller(poly: SUBJECT) -> Poly as "lift" = poly.teichmuller(request);
    example(poly = "x^3 + x + 1", modulus = "4") is "x^3 + 2*x^2 + x + 3";
}

/// An answer of one of two types.
pub(super) struct Either<A, B>(pub AnyAnswer, pub PhantomData<(A, B)>);

impl<A: Typed, B: Typed> Typed for Either<A, B> {
    const MEMBER: Option<super::Kind> = A::MEMBER;

    fn shape() -> String {
        format!("{}|{}", A::shape(), B::shape())
    }
}

trait Boxed {
    fn boxed(self) -> AnyAnswer;
}

impl<T: super::answer::Owned> Boxed for T {
    fn boxed(self) -> AnyAnswer {
        value(self)
    }
}

impl<A, B> Boxed for Either<A, B> {
    fn boxed(self) -> AnyAnswer {
        self.0
    }
}

// What follows adds what the command and `batch` give besides the answer.

fn factor(request: &Request, f: &Poly) -> Result<Factorization> {
    let found = f.factor(request)?;
    if found.factors().is_empty() && f.degree() > Some(0) {
        request.remark(|| "the polynomial is a unit, so it has no irreducible factors; \"factorpk inverse\" gives its inverse".into());
    }
    if !found.components().is_empty() {
        request.say(|| {
            let mut lines: List<_> =
                found.components().iter().map(|part| text!("mod {}: {part}", part.unit().ring())).collect();
            lines.extend(found.monic().map(|monic| text!("monic factors: {monic}")));
            lines.insert(if f.is_monic() { lines.len() } else { 0 }, text!("irreducible factors: {found}"));
            Text::join(lines, "\n")
        });
    }
    Ok(found)
}

fn said(request: &Request, is_irreducible: Result<bool>) -> Result<bool> {
    is_irreducible
        .inspect(|&verdict| request.say(|| if verdict { "irreducible" } else { "not irreducible" }.into()))
}

fn count_divisors(request: &Request, f: &Poly) -> Result<Natural> {
    request.decide_on_poly(|h| f.has_divisor(request, h))?;
    f.number_of_divisors(request)
}

fn counts_by_class(request: &Request, f: &RationalPoly, classes: &Roots) -> Result<List<usize>> {
    Ok(f.padic_roots(request, classes.poly().ring())?.counts_by_class(request, classes)?.into())
}

fn roots(
    request: &Request,
    equation: Equation,
    [counts_padic_roots, explains, as_latex]: [bool; 3],
) -> Result<Either<Roots, Radicals>> {
    if explains || as_latex {
        let Equation::Dense(f) = &equation else {
            fail!(Unsupported, "the steps are shown for one congruence, of a degree that can be written out")
        };
        let steps = f.explain_roots(request)?;
        let shown = text!("\n{}", if as_latex { steps.latex().into() } else { steps.show() });
        request.add_last("explanation", value(steps.show()), shown);
        request.add_last("latex", value(Text::from(steps.latex())), Text::default());
    }
    if counts_padic_roots && matches!(equation, Equation::System(_)) {
        fail!(Unsupported, "the roots in Z_p are counted for one polynomial, and not for a system");
    }
    let exact = counts_padic_roots.then(|| request.exact(&EXACT.field)).transpose()?;
    let set = match equation {
        Equation::Dense(f) => f.roots(request)?,
        Equation::System(all) => {
            request.add("modulus", value(all[0].ring().clone()), |ring| text!("\nmodulus: {}", ring.text()));
            all[0].common_roots(request, &all[1..])?
        }
        Equation::Binomial(set) => return Ok(Either(value(set), PhantomData)),
    };
    if let Some(f) = exact {
        let (counts, mut classes) =
            (counts_by_class(request, &f, &set)?, described_classes(&set).unwrap_or_default());
        classes.iter_mut().zip(&counts).for_each(|(class, &count)| class.1 = Some(count));
        let held = classes.iter().zip(&counts).filter(|(_, count)| **count > 0);
        let lines = Text::join(held.map(|(class, count)| text!("\n  {count} in {}", class.0)), "");
        request.add_last(
            "classes",
            value(classes),
            text!("\nroots in Z_p:{}", if lines.is_empty() { " none" } else { &lines }),
        );
    }
    Ok(Either(value(set), PhantomData))
}

fn factorizations(request: &Request, f: &Poly, counts_by_length: bool) -> Result<Factorizations> {
    request.decide(|member| member.is_factorization(request, f))?;
    let set = f.factorizations(request)?;
    if counts_by_length {
        let counts: List<_> = set.by_length()?.iter().cloned().collect();
        let lines =
            set.lengths().iter().zip(&counts).map(|(length, count)| text!("\nlength {length}: {count}"));
        request.add_last("by_length", value(counts.clone()), Text::join(lines, ""));
    }
    Ok(set)
}

fn padic(
    request: &Request,
    f: &LocalPoly,
    [basis, tree]: [bool; 2],
) -> Result<Either<PadicFactorization, LocalFactorization>> {
    let found = f.factor_with(request, basis)?;
    if basis {
        let basis = f.integral_basis(request)?;
        request.add("basis", value(basis.elements().to_list()), |_| text!("\n  basis: {basis}"));
        own_uniformizer(&basis)
            .into_iter()
            .for_each(|pi| request.add("uniformizer", value(pi.clone()), |_| Text::default()));
        if !found.is_plain() {
            let generators = Text::join(found.factors().iter().filter_map(|g| g.prime_ideal()), ", ");
            request.say(|| text!("{found}\n  generators of the prime ideals: {generators}"));
        }
    }
    if tree {
        request.add("explanation", value(f.explain(request)?.show()), |tree| text!("\n{}", tree.text()));
    }
    Ok(request.either(found, PadicFactorization::of))
}

fn ideal_verdict(request: &Request, ideal: &Gcd) -> Result<()> {
    request.decide_on_poly(|h| ideal.contains(request, h))
}

fn splitting(
    request: &Request,
    f: Option<Poly>,
    factors: Option<List<Poly>>,
    m: Option<usize>,
    known: Option<Splitting>,
) -> Result<Splitting> {
    match (f, factors, m, known) {
        (Some(f), None, None, None) => f.splitting(request),
        (None, Some(factors), None, None) => Splitting::from_factors(request, &factors),
        (None, None, Some(m), None) => codes::slots(request, m, None),
        (None, None, None, Some(known)) => Ok(known),
        _ => fail!(Request, "give exactly one of \"poly\", \"factors\" and \"m\""),
    }
}

fn idempotents(request: &Request, parts: Splitting) -> Result<Idempotents> {
    let all = parts.idempotents(request)?;
    request.say(|| Text::join(parts.components().iter().zip(&all).map(|(g, e)| text!("mod {g}: {e}")), "\n"));
    Ok(Idempotents(parts, all))
}
