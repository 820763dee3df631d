//! F_q\[x\] for q = 2^d on packed bits, where a square costs far less than a product.
//!
//! Costs are counted in carry-less products of the modulus's size. A product of residues takes three and a square
//! two, or one and next to none if the modulus is sparse.

use rand::Rng;

use super::Representation;
use crate::backend::{capacity, tuning};
use crate::factor::finite_field::frobenius;
use crate::poly::binary::{Bits, PackedModulus};
use crate::poly::storage::Packed;
use crate::poly::{Composer, Polynomials, QuotientRing};
use crate::runtime;
use crate::runtime::{List, Random};

impl Packed<'_> {
    /// The same residues as an algebra over F_2, where Frobenius is one square. Its d steps can be doubled too.
    fn absolute(&self) -> Self {
        Self { step: 1, ..*self }
    }

    /// The residue of x², for a modulus of degree at least 2.
    fn square_of_x(&self, modulus: &PackedModulus) -> Bits {
        modulus.reduce(&self.ring.monomial(2))
    }
}

pub enum PackedFrobenius<'a> {
    Squares(usize),
    /// With h = x^(2^i), (Σ c_j·x^j)^(2^i) = Σ c_j^(2^i)·h^j. The number is i mod d.
    Compose(Box<Composer<PackedModulus<'a>>>, usize),
}

/// Of one composition, with its share of the table and its sums of rows.
fn composition_cost(n: usize, uses: usize) -> usize {
    6 * (n / uses.max(1)).isqrt() + n.isqrt() / 4
}

impl<'a> Representation for Packed<'a> {
    type Modulus = PackedModulus<'a>;
    type Multiplier = Bits;
    type Frobenius = PackedFrobenius<'a>;

    fn degree(&self, f: &Bits) -> usize {
        self.ring.degree(f)
    }

    fn x(&self) -> Bits {
        self.ring.monomial(1)
    }

    fn add(&self, a: &Bits, b: &Bits) -> Bits {
        a.clone().add(b)
    }

    fn sub(&self, a: &Bits, b: &Bits) -> Bits {
        a.clone().add(b)
    }

    fn divide(&self, a: &mut Bits, b: &Bits) {
        *a = self.ring.div_rem(a, b).0;
    }

    fn random(&self, len: usize, random: &mut Random) -> Bits {
        self.ring.pack(&(0..len * self.ring.rank()).map(|_| random.next_u64() >> 63).collect::<List<_>>())
    }

    fn modulus(&self, f: &Bits) -> Self::Modulus {
        PackedModulus::new(self.ring, f.clone())
    }

    fn reduce(&self, modulus: &Self::Modulus, a: &Bits) -> Bits {
        modulus.reduce(a)
    }

    fn mul(&self, modulus: &Self::Modulus, a: &Bits, b: &Bits) -> Bits {
        modulus.mul(a, b)
    }

    fn frobenius_of_x(&self, modulus: &Self::Modulus) -> Bits {
        frobenius::powers(&self.absolute(), modulus, &self.square_of_x(modulus), &[self.step]).remove(0)
    }

    fn frobenius(&self, modulus: &Self::Modulus, i: usize, image: &Bits, uses: usize) -> Self::Frobenius {
        let squares = i * self.step;
        if squares == 1 || modulus.is_sparse() || 2 * squares <= composition_cost(modulus.degree(), uses) {
            PackedFrobenius::Squares(squares)
        } else {
            let composer = Box::new(Composer::new(modulus, image, uses.max(1)));
            PackedFrobenius::Compose(composer, squares % self.ring.rank())
        }
    }

    fn apply(&self, modulus: &Self::Modulus, frobenius: &Self::Frobenius, g: &Bits) -> Bits {
        match frobenius {
            PackedFrobenius::Squares(count) => {
                (1..*count).fold(modulus.mul(g, g), |g, _| modulus.mul(&g, &g))
            }
            PackedFrobenius::Compose(composer, squares) => {
                let conjugate = (0..*squares).fold(g.clone(), |g, _| self.ring.square_coefficients(&g));
                composer.compose(modulus, &conjugate)
            }
        }
    }

    /// For a random c, the trace of c·t over F_2. Over F_2 itself, t is already 0 or 1 modulo each factor.
    fn separator(&self, modulus: &Self::Modulus, t: &Bits, random: &mut Random) -> Bits {
        if self.ring.rank() == 1 {
            return t.clone();
        }
        let scaled = self.ring.mul(t, &self.random(1, random));
        frobenius::trace(&self.absolute(), modulus, &scaled, &self.square_of_x(modulus), self.ring.rank())
    }

    /// ℓ baby steps cost 2·d·ℓ and the giant steps about 3·n/√ℓ, which balance near ℓ = (n/d)^(2/3). For a large d
    /// the baby steps are compositions too, and balance at √(n/2).
    fn baby_steps(&self, modulus: &Self::Modulus) -> usize {
        let (n, d) = (modulus.degree(), self.ring.rank());
        let least = if d == 1 { tuning().binary_baby_giant_degree } else { tuning().baby_giant_degree };
        if n < least || modulus.is_sparse() {
            return 1;
        }
        let room = runtime::memory::table_words(capacity::TABLE_WORDS) / modulus.poly().words().len();
        let balanced = (1..).take_while(|&steps: &usize| 8 * steps.pow(3) <= (n / d).pow(2)).count();
        balanced.max((n / 2).isqrt() + 1).min(room.max(2))
    }

    fn steps_per_gcd(&self, _: &Bits, stride: usize, covered: usize) -> usize {
        let (least, most) = tuning().squares_per_gcd;
        match (self.ring.rank(), stride) {
            (1, _) => ((covered / 2).clamp(least, most) / stride).max(1),
            (_, 1) => 1,
            _ => tuning().giant_steps_per_gcd.0,
        }
    }

    /// With baby steps the tables are made again. A sparse modulus has no sparse factor.
    fn should_shrink(&self, modulus: &Self::Modulus, to: usize, stride: usize, steps_left: usize) -> bool {
        match modulus.degree() {
            from if modulus.is_sparse() => 5 * to < 2 * from,
            from => stride == 1 || (4 * to < 3 * from && steps_left > 2),
        }
    }

    /// The first doublings go by squares, so only the last few cost two compositions each.
    fn prefers_doubling(&self, modulus: &Self::Modulus, steps: usize) -> bool {
        let (direct, composition) = (2 * steps * self.step, composition_cost(modulus.degree(), 2));
        let composed = steps.min(direct / composition).max(1).ilog2() as usize;
        steps > tuning().short_trace && !modulus.is_sparse() && direct > 2 * composition * (composed + 1)
    }

    fn product_size(&self, f: &Bits) -> usize {
        self.ring.size(f)
    }

    fn field_bits(&self) -> usize {
        self.ring.rank() + 1
    }
}
