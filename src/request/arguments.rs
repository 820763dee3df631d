//! The one vocabulary. An argument has its name in every question and every host.

use super::answer::Audience;
use super::fields::{Argument, Field, Kind};
use super::sets::Candidate;
use crate::api::Equation;
use crate::arith::{Integer, Natural};
use crate::runtime::List;
use crate::{LocalPoly, Poly, RationalPoly, Ring, Role, Roots, Splitting};

const fn poly<T: 'static>(kind: Kind) -> Argument<T> {
    let help = "A polynomial, or its coefficients with the constant term first";
    Argument::new("poly", kind, help).called("the polynomial").positional()
}

/// The polynomial that the question is about, if a constant makes no sense for that.
pub const SUBJECT: Argument<Poly> = poly(Kind::Poly(Role::Subject));
/// The same where it may well be a constant.
pub const VALUE: Argument<Poly> = poly(Kind::Poly(Role::Value));
pub const EQUATION: Argument<Equation> = poly(Kind::Equation);
pub const EXACT: Argument<RationalPoly> = poly(Kind::Exact);
pub const LOCAL: Argument<LocalPoly> = poly(Kind::Local);

pub const MODULUS: Argument<Ring> = Argument::new(
    "modulus",
    Kind::Modulus,
    "An integer such as 81 or 3^4, generators such as \"2^3, z^2+z+1\", or a name such as GF(9), Z[i]/(10) or Qp(5, 10). By default it is what the polynomial states",
)
.called("the modulus")
.with_old_flag("mod");

pub const FACTOR: Argument<Poly> =
    Argument::new("factor", Kind::Residue, "The factor modulo p").called("the factor").with_old_flag("of");
pub const ROOT: Argument<Poly> =
    Argument::new("root", Kind::Poly(Role::Element), "The root r").called("the root");
pub const POINT: Argument<Poly> =
    Argument::new("point", Kind::Poly(Role::Element), "The constant to evaluate at")
        .called("the point")
        .with_old_flag("at");
pub const A: Argument<Poly> = Argument::new("a", Kind::Poly(Role::Element), "The leading coefficient");
pub const B: Argument<Poly> = Argument::new("b", Kind::Poly(Role::Element), "The constant term");
pub const EXPONENT: Argument<Integer> = Argument::new("exponent", Kind::Integer, "The exponent, of any size");
pub const OTHER: Argument<Poly> =
    Argument::new("other", Kind::Poly(Role::Divisor), "The second polynomial").called("the other polynomial");
pub const MODULO: Argument<Poly> =
    Argument::new("modulo", Kind::Poly(Role::Subject), "The polynomial to reduce by")
        .called("the polynomial to reduce by");
pub const ELEMENT: Argument<Poly> =
    Argument::new("element", Kind::Poly(Role::Value), "A polynomial, which stands for its residue class")
        .called("the element");
pub const RESIDUES: Argument<List<Poly>> =
    Argument::new("residues", Kind::Polys(Role::Value), "One polynomial for each component")
        .called("the residues");
pub const ORDER: Argument<usize> =
    Argument::new("m", Kind::Number, "The order of the roots of unity").positional();
pub const VALUES: Argument<List<Poly>> =
    Argument::new("values", Kind::Polys(Role::Value), "One polynomial for each slot").called("the values");
pub const GENERATORS: Argument<List<Poly>> =
    Argument::new("generators", Kind::Polys(Role::Divisor), "The polynomials that generate the ideal")
        .called("the generators");
pub const OTHERS: Argument<List<Poly>> =
    Argument::new("others", Kind::Polys(Role::Divisor), "The generators of the second ideal")
        .called("the other generators");
pub const EQUATIONS: Argument<List<Poly>> =
    Argument::new("others", Kind::Polys(Role::Value), "The other polynomials")
        .called("the other polynomials");
pub const MEMBER: Argument<Poly> =
    Argument::new("member", Kind::Poly(Role::Divisor), "The polynomial in question").called("the member");
pub const MEMBER_FACTORS: Argument<List<Poly>> =
    Argument::new("member", Kind::Polys(Role::Value), "The factors in question, each as often as it occurs")
        .called("the member");
pub const SELF_DUAL: Argument<Option<bool>> =
    Argument::new("self_dual", Kind::Flag, "Take only the ideals that are their own duals").keyword();
pub const HYPERCUBE: Argument<Option<List<Integer>>> = Argument::new(
    "generators",
    Kind::Integers,
    "Your own generators for the hypercube. Values are then in the order of its layout",
)
.keyword();
pub const BASE: Argument<Option<Poly>> =
    Argument::new("element", Kind::Poly(Role::Value), "The polynomial whose powers are meant, in place of x")
        .called("the element")
        .keyword();
pub const INITIAL: Argument<Option<List<Poly>>> = Argument::new(
    "initial",
    Kind::Polys(Role::Element),
    "The first terms of a recurrence with this characteristic polynomial, in place of the powers of x",
)
.called("the initial terms")
.keyword();
pub const PRIMES: Argument<Option<List<Integer>>> = Argument::new(
    "primes",
    Kind::Integers,
    "Prime factors of q^d - 1 that you know, so that they are not searched for",
)
.keyword();
pub const ROOTS: Argument<Option<Roots>> =
    Argument::new("roots", Kind::Answer, "The roots modulo p^k, if they are at hand")
        .only(Audience::Hosts)
        .optional();

pub const KNOWN_PRECISION: Argument<Option<usize>> = option(
    "known_precision",
    Kind::Number,
    "The coefficients are known to this many digits only, but for a leading 1",
);

// A splitting is named by one of these four.
pub const WHOLE: Argument<Option<Poly>> = SUBJECT.optional();
pub const FACTORS: Argument<Option<List<Poly>>> =
    Argument::new("factors", Kind::Polys(Role::Divisor), "In place of the polynomial: coprime factors")
        .called("the factors")
        .optional();
pub const SLOTS: Argument<Option<usize>> =
    Argument::new("m", Kind::Number, "In place of the polynomial: the slots of Phi_m").optional();
pub const SPLITTING: Argument<Option<Splitting>> =
    Argument::new("splitting", Kind::Answer, "In place of the polynomial: a splitting that is at hand")
        .only(Audience::Hosts)
        .optional();

/// Hosts ask another question instead, or read a field of the answer.
const fn option<T: 'static>(name: &'static str, kind: Kind, help: &'static str) -> Argument<Option<T>> {
    Argument::new(name, kind, help).only(Audience::Batch).optional()
}

pub const EXPLAIN: Argument<Option<bool>> = option("explain", Kind::Flag, "Give the reasons too");
pub const LATEX: Argument<Option<bool>> = option("latex", Kind::Flag, "Give the reasons as LaTeX");
pub const COFACTORS: Argument<Option<bool>> =
    option("cofactors", Kind::Flag, "Also give u and v with u*f + v*g = the gcd, and the quotients by it");
pub const BY_LENGTH: Argument<Option<bool>> =
    option("by_length", Kind::Flag, "Also count the factorizations of each length");
pub const COUNT_ONLY: Argument<Option<bool>> =
    option("count_only", Kind::Flag, "Give the count alone, with no table and no members");
pub const BASIS: Argument<Option<bool>> =
    option("basis", Kind::Flag, "Also give a triangular basis of the maximal order, and its prime ideals");
pub const PADIC: Argument<Option<bool>> = option(
    "padic",
    Kind::Flag,
    "Say how many roots in Z_p each class holds, taking the coefficients as exact",
);

pub const LIMIT: Argument<Option<usize>> = option(
    "limit",
    Kind::Number,
    "List up to this many members. By default all are listed, if there are at most 20",
);
pub const SAMPLE: Argument<Option<usize>> =
    option("sample", Kind::Number, "Draw this many uniformly random members");
pub const NTH: Argument<Option<Natural>> =
    option("nth", Kind::Index, "Give the member with this number, from 0");
pub const CONTAINS: Argument<Option<Candidate>> = option(
    "contains",
    Kind::Member,
    "Say whether this is a member. A factorization is written as a product, and an ideal as its generators",
)
.called("the member");
/// The same where no set says how to read it.
pub const MEMBER_IDEAL: Argument<Option<Candidate>> =
    Argument { field: Field { kind: Kind::Generators, ..CONTAINS.field }, ..CONTAINS };
pub const SEED: Argument<Option<usize>> =
    option("seed", Kind::Number, "The seed for samples. The default is 0");
pub const BUDGET: Argument<Option<usize>> = option(
    "budget",
    Kind::Number,
    "The steps that a search may take, of about a microsecond each. The default is 10^7",
);
pub const MEMORY_LIMIT: Argument<Option<usize>> =
    option("memory_limit", Kind::Bytes, "The most bytes that a question may hold, such as 500M");

/// What a question takes if its answer is a set.
pub const MEMBERS: &[Field] = &[LIMIT.field, SAMPLE.field, NTH.field, CONTAINS.field, SEED.field];
/// What every question takes.
pub const SETTINGS: &[Field] =
    &[Field { is_required: false, ..MODULUS.field }, BUDGET.field, MEMORY_LIMIT.field];
