//! Sizes at which one algorithm takes over from another. None of them changes an answer.
//!
//! `make tune` measures those that matter most, for the backend that `FACTORPK_SIMD` names.
//! For the others, change one and compare `make bench SECTIONS=sweeps`.

/// Pairs (b, size): the size holds for moduli of up to b bits, and the last for all larger ones too.
#[derive(Clone, Copy)]
pub struct ByBits(&'static [(u64, usize)]);

impl ByBits {
    #[inline]
    pub fn at(self, modulus_bits: u64) -> usize {
        self.0.iter().find(|(bits, _)| modulus_bits <= *bits).unwrap_or(&self.0[self.0.len() - 1]).1
    }
}

pub struct Tuning {
    // Integers.
    /// The words in the shorter of two integers from which their product goes by transform.
    pub integer_transform_words: usize,
    /// The words in both quotient and divisor from which a division goes by halves.
    pub long_division_words: u64,
    /// The greatest dimension over Z/n of an algebra in which long powers are taken in Montgomery's form.
    pub algebra_dimension: ByBits,
    /// The words in a coordinate there from which its square takes each cross term once.
    pub square_by_strips: usize,

    // Products of polynomials.
    /// The length of the longer operand from which the schoolbook product goes by vectors.
    pub vector_product: usize,
    /// The words in an operand, and in one side of a sum, from which a square takes each cross term once.
    pub symmetric_square: (usize, usize),
    /// The length of the shorter operand from which a transform beats the schoolbook product.
    pub transform_product: ByBits,
    /// The longest FFT.
    pub floating_size: usize,
    /// (a, b, c): one point of an FFT product with m pieces costs a·m + b·m² − c.
    pub floating_cost: (usize, usize, usize),
    /// The same for each prime of an NTT product.
    pub modular_cost: usize,
    /// The size up to which an NTT is truncated in eighths, and only to save a fifth. Above, in sixteenths.
    pub coarse_truncation: usize,
    /// The length up to which packed products over F_2 beat transforms.
    pub binary_product_length: usize,
    /// The words of a packed binary polynomial up to which it multiplies a longer one word by word.
    pub binary_row_words: usize,
    /// The words from which Toom's product of them beats Karatsuba's: with one carry-less product at a time, and with two.
    pub binary_toom_words: (usize, usize),
    /// The number of degrees in both tables of divisors from which they are joined by one product of integers.
    pub packed_table_product: usize,
    /// The entries of a matrix of windows, for each term of their period, from which it is applied as one long product.
    pub window_product: usize,
    /// The greatest degree of an extension of Z/n in which reducing, and a product by one element, are linear maps.
    pub linear_map_rank: ByBits,
    /// The number of coefficients from which the map of one element pays for itself.
    pub linear_map_uses: usize,

    // Division.
    /// The length of a divisor above which schoolbook division takes two quotient terms at a time.
    pub division_by_pairs: usize,
    /// The same for one term at a time in vectors, where the modulus is too large for pairs.
    pub division_by_rows: usize,
    /// The length of both quotient and divisor from which Newton's method wins a single division.
    pub newton_division: ByBits,
    /// The same for packed bits, over F_2.
    pub packed_division: usize,
    /// The same for the quotient alone, over an extension ring.
    pub extension_newton_division: usize,
    /// The ratio of quotient to divisor above which the divisor is prepared, and applied in passes.
    pub division_in_passes: usize,
    /// The degree of a fixed modulus from which its stored transforms beat schoolbook division.
    pub transformed_modulus: ByBits,
    /// The length of a quotient up to which a fixed modulus makes no use of what it has stored.
    pub short_quotient: usize,
    /// The most terms below the leading one for which a modulus is applied term by term.
    pub sparse_terms: usize,
    /// The least and greatest degree of a modulus over a small n that is applied as a table of powers of x.
    pub table_degrees: (usize, usize),
    /// The bits in an exponent above which a power pays for that table.
    pub table_exponent_bits: u64,
    /// The length up to which a product by the base of a power is too cheap for a window to pay.
    pub short_base: usize,
    /// The bits of quotient that one pass of a packed division finds, if its divisor is shorter.
    pub binary_pass_bits: usize,
    /// The most terms, and the least degree, of a modulus over F_2 that is applied by shifts.
    pub binary_sparse_modulus: (usize, usize),

    // Gcd, evaluation and composition.
    /// The degree from which half-gcd beats Euclid's algorithm.
    pub half_gcd: ByBits,
    /// The length up to which Euclid's algorithm is faster without inverses. Over an extension: the greatest rank, and that length.
    pub fraction_free: ByBits,
    pub fraction_free_extension: (usize, usize),
    /// The degree below which the recursion of half-gcd takes Euclidean steps.
    pub half_gcd_base: usize,
    /// Those two in packed bits: over F_2, and over its extensions.
    pub binary_half_gcd: (usize, usize),
    pub slotted_half_gcd: (usize, usize),
    /// The length from which a polynomial is evaluated in blocks.
    pub blocked_evaluation: usize,
    /// A table of residues of degree n may always take so many words, or else hold so many times √n residues.
    pub table_room: (usize, usize),
    /// The greatest rank over Z/n of a ring in which composition is one matrix product over Z/n.
    pub matrix_rank: usize,

    // Factoring over a finite field.
    /// The most coefficients in a polynomial that stays on the stack, if its rows hold them.
    pub short_length: ByBits,
    /// The most elements in a field that keeps tables of logarithms.
    pub logarithm_field_size: usize,
    /// The length up to which they beat packed bits, and that for each of rank + 1 up to which they beat dense polynomials.
    pub logarithm_lengths: (usize, usize),
    /// The greatest p and degree for which every residue is tried as a root. Such a p must be below 2^32.
    pub roots_by_trial: (u64, usize),
    /// The degree above which f = g(x^m) is factored through g.
    pub deflation_degree: usize,
    /// The degree from which distinct-degree factoring takes baby steps and giant steps.
    pub baby_giant_degree: usize,
    /// The same over F_2.
    pub binary_baby_giant_degree: usize,
    /// The least and most giant steps that share one gcd. More would often overshoot the last factor.
    pub giant_steps_per_gcd: (usize, usize),
    /// The same over F_2, where a step is one square. Then for polynomials on the stack.
    pub squares_per_gcd: (usize, usize),
    pub short_squares_per_gcd: (usize, usize),
    /// A composition costs one more product for each so many degrees of the modulus, in its matrix.
    pub degrees_per_product: usize,
    /// The degree up to which a trace is always summed term by term.
    pub short_trace: usize,
    /// The degree from which f is compared with the cyclotomic polynomials.
    pub cyclotomic_degree: usize,
    /// The most cosets for which the traces of a root of unity come from the algebra of periods.
    pub period_algebra_dimension: usize,
    /// The most coefficients that Newton's identities give one by one. It must be below 2^12.
    pub power_sums_base: usize,

    // Lifting.
    /// The most words, degree, and degree²·words for which a factor is lifted one word at a time.
    pub linear_lifting: (usize, usize, usize),
    /// The number of roots from which lifting them together on a tree beats lifting each alone.
    pub root_tree: usize,
    /// The most coefficients in a polynomial whose roots are lifted by plain Horner steps.
    pub short_newton: usize,

    // Threads.
    /// The words in a polynomial whose product is worth offering to another thread: about 10 µs.
    pub parallel_words: usize,
    /// The points of a transform, and the products of words, that take as long as one such word.
    pub points_per_word: usize,
    pub products_per_word: usize,
    /// The number of powers for a table that threads make in one batch.
    pub parallel_powers: usize,
    /// The number of baby steps from which two threads share the product over an interval.
    pub parallel_babies: usize,
}

impl Tuning {
    /// Whether a factor of this degree is lifted faster by so many digits of one word than by doubling.
    pub fn lifts_by_digits(&self, degree: usize, digits: usize) -> bool {
        let (most_digits, most_degree, most_work) = self.linear_lifting;
        (3..=most_digits).contains(&digits) && degree <= most_degree && degree * degree * digits <= most_work
    }

    pub fn floating_cost(&self, pieces: usize) -> usize {
        let (a, b, c) = self.floating_cost;
        a * pieces + b * pieces * pieces - c
    }
}

/// Measured.
pub const AVX2: Tuning = Tuning {
    integer_transform_words: 180,
    long_division_words: 60,
    algebra_dimension: ByBits(&[(128, 6), (256, 10), (4096, 12)]),
    square_by_strips: 12,

    vector_product: 8,
    symmetric_square: (24, 6),
    transform_product: ByBits(&[
        (20, 96),
        (28, 160),
        (40, 44),
        (64, 90),
        (128, 36),
        (256, 22),
        (1536, 12),
        (3000, 7),
        (4096, 4),
    ]),
    floating_size: 1 << 20,
    floating_cost: (42, 3, 20),
    modular_cost: 56,
    coarse_truncation: 4096,
    binary_product_length: 1 << 22,
    binary_row_words: 5,
    binary_toom_words: (200, 1000),
    packed_table_product: 17,
    window_product: 40,
    linear_map_rank: ByBits(&[(28, 200), (64, 100), (256, 40), (4096, 12)]),
    linear_map_uses: 4,

    division_by_pairs: 4,
    division_by_rows: 12,
    newton_division: ByBits(&[(20, 220), (64, 340), (128, 100), (256, 64), (3000, 40), (4096, 26)]),
    packed_division: 16,
    extension_newton_division: 5,
    division_in_passes: 3,
    transformed_modulus: ByBits(&[
        (20, 44),
        (28, 90),
        (40, 48),
        (50, 90),
        (64, 54),
        (128, 40),
        (256, 26),
        (512, 14),
    ]),
    short_quotient: 4,
    sparse_terms: 4,
    table_degrees: (6, 96),
    table_exponent_bits: 4,
    short_base: 3,
    binary_pass_bits: 1024,
    binary_sparse_modulus: (7, 256),

    half_gcd: ByBits(&[(20, 2700), (50, 4000), (64, 1600), (128, 400), (256, 240), (512, 150)]),
    fraction_free: ByBits(&[(24, 600), (50, 200), (64, 900), (256, 80), (1024, 40), (4096, 16)]),
    fraction_free_extension: (6, 16),
    half_gcd_base: 48,
    binary_half_gcd: (40_000, 4096),
    slotted_half_gcd: (12_000, 1024),
    blocked_evaluation: 9,
    table_room: (5 << 19, 2),
    matrix_rank: 12,

    short_length: ByBits(&[(8, 52), (28, 64), (40, 42), (50, 64), (64, 54)]),
    logarithm_field_size: 1 << 14,
    logarithm_lengths: (32, 24),
    roots_by_trial: (50, 5),
    deflation_degree: 8,
    baby_giant_degree: 20,
    binary_baby_giant_degree: 2000,
    giant_steps_per_gcd: (4, 16),
    squares_per_gcd: (16, 64),
    short_squares_per_gcd: (6, 24),
    degrees_per_product: 400,
    short_trace: 6,
    cyclotomic_degree: 40,
    period_algebra_dimension: 24,
    power_sums_base: 128,

    linear_lifting: (360, 96, 130_000),
    root_tree: 96,
    short_newton: 12,

    parallel_words: 256,
    points_per_word: 16,
    products_per_word: 64,
    parallel_powers: 16,
    parallel_babies: 16,
};

/// Measured, on Zen 4. The wider vectors help the schoolbook loops most.
#[cfg(target_arch = "x86_64")]
pub const AVX512: Tuning = Tuning {
    transform_product: ByBits(&[
        (20, 110),
        (26, 300),
        (28, 160),
        (40, 44),
        (64, 56),
        (128, 24),
        (256, 20),
        (1536, 12),
        (3000, 6),
        (4096, 4),
    ]),
    modular_cost: 48,
    newton_division: ByBits(&[
        (20, 235),
        (26, 800),
        (50, 500),
        (64, 235),
        (128, 100),
        (256, 64),
        (3000, 34),
        (4096, 18),
    ]),
    transformed_modulus: ByBits(&[(20, 50), (26, 160), (50, 90), (64, 54), (128, 32), (256, 22), (512, 14)]),
    half_gcd: ByBits(&[(20, 5000), (50, 7000), (64, 1200), (256, 220), (512, 120)]),
    ..AVX2
};

/// Not measured. It computes as AVX2 does, in vectors half as wide.
#[cfg(target_arch = "aarch64")]
pub const NEON: Tuning = AVX2;

/// Measured, on x86-64. Without vectors the transforms pay later, and those modulo primes latest.
pub const PORTABLE: Tuning = Tuning {
    transform_product: ByBits(&[
        (20, 44),
        (64, 300),
        (256, 100),
        (512, 40),
        (1536, 24),
        (3000, 12),
        (4096, 6),
    ]),
    modular_cost: 92,
    newton_division: ByBits(&[
        (28, 120),
        (50, 400),
        (64, 1400),
        (256, 400),
        (1024, 100),
        (3000, 56),
        (4096, 26),
    ]),
    transformed_modulus: ByBits(&[(20, 44), (50, 150), (64, 340), (256, 100), (512, 36)]),
    half_gcd: ByBits(&[(20, 1400), (50, 2800), (64, 5000), (256, 700), (512, 360)]),
    ..AVX2
};
