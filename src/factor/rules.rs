//! The rules that let a search skip work. Each has a proof in the docs, and a test that
//! counts it firing.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rule {
    /// Lemma 7 of `docs/theory.md`: a side of degree 1 needs no look.
    SideOfDegreeOne,
    /// Lemma 8: the key is moved to the mean of the roots.
    KeyShift,
    /// Lemma 9: one irreducible binomial stands for all.
    Binomials,
    /// The same along a composition of binomials.
    ComposedBinomials,
    /// Lemma 19: the members of a side are translates of each other.
    Translates,
    /// Theorem 20: equations take the place of a wide subtree.
    Equations,
    /// Lemma 10: a subtree that repeats one already searched is left out.
    IsomorphicSubtree,
    /// Lemma 13: the valuations of f's coefficients rule out an exponent.
    Sieve,
    /// Lemma 14: one term of E_1 decides for a whole sphere.
    Sphere,
    /// Lemma 15: there is no lift modulo π^4.
    NoLiftModFourthPower,
    /// Lemma 18: a factor of small degree ends the test over a finite field.
    SmallFactor,
    /// Lemma 18: Rabin's test leaves out the degrees that the search for such a factor has covered.
    SievedDegrees,
    /// Lemma P2 of `docs/padic-theory.md`: a key is moved to the centre of a cluster of roots.
    Centring,
    /// Lemma P3: a key is already its factor, to the digits wanted.
    KeyIsFactor,
    /// Lemma P5: conjugates lie closer than the tree shows, and a p-power derivative finds them.
    WildConjugates,
    /// Lemma L5 of `docs/local-theory.md`: the tree alone gives the precision of a factor of inexact input.
    BoundIsPrecision,
    /// Theorem C2 of `docs/counting.md`: all lifts have one tree, so nothing is searched.
    Determined,
    /// Theorem C10: the stable factors are split off, and only the rest is searched.
    StablePart,
    /// Lemma C6: several singular points are refined as one affine space.
    AffineHull,
    /// `docs/modulo-theory.md`: f is known to be a product of cyclotomic polynomials.
    Cyclotomic,
    /// The factors of Φ_m are polynomials in a power of x.
    Inflation,
    /// One factor is found by Gauss periods.
    GaussPeriods,
    /// Lemma M1: the traces of a root of unity are found without its minimal polynomial.
    PeriodAlgebra,
    /// The factor of ζ^(−j) is that of ζ^j, reversed.
    ReciprocalFactors,
    /// Each factor is its own reverse, so half of it is enough.
    Palindromes,
    /// Lemma M7: a part of q^d − 1 that the order does not need is left unfactored.
    UnneededPart,
    /// Lemma M8: each further p-th power gains the digits of p, so the rest are counted and not taken.
    SteadyPowers,
    /// Lemma I2 of `docs/ideals-theory.md`: the ideals past the middle are the annihilators of the others.
    Annihilators,
    /// Lemma I1: the quotient is a chain ring.
    ChainOfIdeals,
    /// Lemma I6: a branch that is not orthogonal to itself holds no self-dual ideal.
    Orthogonality,
}

impl Rule {
    /// Outside the tests, this does nothing.
    #[inline]
    pub fn fires(self) {
        #[cfg(test)]
        FIRED.with_borrow_mut(|fired| fired.insert(self));
    }
}

#[cfg(test)]
thread_local! {
    static FIRED: std::cell::RefCell<std::collections::BTreeSet<Rule>> = Default::default();
}

/// The result of a task, and the rules that fired in it.
#[cfg(test)]
pub fn observe<T>(task: impl FnOnce() -> T) -> (T, std::collections::BTreeSet<Rule>) {
    FIRED.take();
    (task(), FIRED.take())
}
