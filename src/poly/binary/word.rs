//! F_2\[x\] below degree 64: a polynomial is the bits of one word.

pub struct BinaryWord;

impl BinaryWord {
    /// The product of the distinct factors of f ≠ 0.
    ///
    /// In characteristic 2, gcd(f, f′) = s² is the largest square in f, and f/s² is squarefree.
    pub fn radical(f: u64) -> u64 {
        let square = gcd(f, f >> 1 & 0x5555_5555_5555_5555);
        if square == 1 {
            return f;
        }
        let root = (0..=square.ilog2() / 2).fold(0, |root, i| root | (square >> (2 * i) & 1) << i);
        let (odd, even) = (div_rem(f, square).0, Self::radical(root));
        let new = div_rem(even, gcd(odd, even)).0;
        (0..=new.ilog2()).fold(0, |product, i| product ^ ((odd << i) * (new >> i & 1)))
    }

    /// The greatest m with g^m | f, for f ≠ 0 and a g that is not constant.
    pub fn multiplicity(mut f: u64, g: u64) -> usize {
        let mut multiplicity = 0;
        while let (quotient, 0) = div_rem(f, g) {
            (f, multiplicity) = (quotient, multiplicity + 1);
        }
        multiplicity
    }
}

pub fn div_rem(mut f: u64, g: u64) -> (u64, u64) {
    let mut quotient = 0;
    while let Some(shift) = g.leading_zeros().checked_sub(f.leading_zeros()) {
        (f, quotient) = (f ^ g << shift, quotient | 1 << shift);
    }
    (quotient, f)
}

/// Each turn cancels the leading term of the larger one.
pub fn gcd(a: u64, b: u64) -> u64 {
    let (mut small, mut large) = (a.min(b), a.max(b));
    while small != 0 {
        let rest = large ^ small << (small.leading_zeros() - large.leading_zeros());
        (small, large) = (small.min(rest), small.max(rest));
    }
    large
}
