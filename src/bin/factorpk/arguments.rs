//! The command line's grammar.

use crate::question::{Coefficients, Op};
use clap::{Args, Parser, Subcommand};
use factorpk::Context;

/// Factor polynomials, and count their divisors and roots, modulo prime powers.
#[derive(Parser)]
#[command(
    version,
    after_help = "Examples:\n  factorpk factor \"x^3 + 12x^2 + 3x + 36\" --mod 27\n  factorpk lifts \"x^2 + 3x\" --of x --mod 3^2\n\nExit status: 0 answered, 2 bad input, 3 over budget."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// One factorization into irreducibles
    Factor(Options),
    /// Whether the polynomial is irreducible
    Irreducible {
        #[command(flatten)]
        options: Options,
        /// Show the Newton polygon, the method, and a factor or the reason there is none
        #[arg(long)]
        explain: bool,
    },
    /// The monic divisors that are congruent to a given factor modulo p
    Lifts {
        #[command(flatten)]
        options: Options,
        /// The factor modulo p
        #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
        of: String,
    },
    /// All monic divisors, counted by degree
    Divisors(Options),
    /// All roots, as maximal classes
    Roots(Options),
    /// The greatest m such that (x - r)^m divides the polynomial
    Multiplicity {
        #[command(flatten)]
        options: Options,
        /// The root r
        #[arg(long, value_name = "R", allow_hyphen_values = true)]
        root: String,
    },
    /// Every factorization into monic irreducibles, and their lengths
    Factorizations(Options),
    /// Answer each line of JSON on standard input with one line
    Batch(Settings),
}

#[derive(Args)]
pub struct Options {
    /// A polynomial, a list of coefficients (constant term first), - for standard input, or @file
    #[arg(allow_hyphen_values = true)]
    pub poly: String,
    /// An integer such as 81, 3^4 or 2^3*5^2, or two generators such as "2^3, z^2+z+1"
    #[arg(long = "mod", value_name = "M", allow_hyphen_values = true)]
    pub modulus: String,
    /// Print the answer as batch does
    #[arg(long)]
    pub json: bool,
    /// List up to this many members [default: all of them, if there are at most 20]
    #[arg(long, value_name = "N")]
    pub limit: Option<usize>,
    /// Draw this many uniformly random members
    #[arg(long, value_name = "N", num_args = 0..=1, default_missing_value = "1")]
    pub sample: Option<usize>,
    /// Give the member with this number, from 0
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    pub nth: Option<String>,
    /// Say whether this is one of the lifts, divisors or roots
    #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
    pub contains: Option<String>,
    #[command(flatten)]
    pub settings: Settings,
}

#[derive(Args)]
pub struct Settings {
    /// The seed for samples
    #[arg(long, default_value_t = 0)]
    pub seed: u64,
    /// The steps that a search may take; a step is about a microsecond
    #[arg(long, value_name = "STEPS", default_value_t = Context::DEFAULT_BUDGET)]
    pub budget: u64,
    /// The most threads to use
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    pub threads: u32,
}

impl Settings {
    pub fn context(&self) -> Context {
        let mut ctx = Context::new();
        ctx.set_seed(self.seed);
        ctx.set_budget(self.budget);
        ctx.set_threads(self.threads as usize);
        ctx
    }
}

impl Command {
    pub fn into_parts(self) -> (Op, Options) {
        match self {
            Self::Factor(options) => (Op::Factor, options),
            Self::Irreducible { options, explain } => (Op::Irreducible { explain }, options),
            Self::Lifts { options, of } => (Op::Lifts(Coefficients::Text(of)), options),
            Self::Divisors(options) => (Op::Divisors, options),
            Self::Roots(options) => (Op::Roots, options),
            Self::Multiplicity { options, root } => (Op::Multiplicity(Coefficients::Text(root)), options),
            Self::Factorizations(options) => (Op::Factorizations, options),
            Self::Batch(_) => unreachable!("batch reads its own questions"),
        }
    }
}
