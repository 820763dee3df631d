//! The fields of each batch answer, in order. Integers that can be large are decimal strings.

use serde::Serialize;

use super::json::Plain;
use crate::api::{Show, Unrank};
use crate::arith::Natural;
use crate::error::Result;
use crate::runtime::{List, Text};
use crate::{Context, Divisors, Explanation, Factorization, Factorizations, Lifts, Poly, Roots};

/// The most families, or classes of a composite modulus, that one answer lists.
const DESCRIBED: usize = 1000;

/// The answer at one prime power of a composite modulus.
#[derive(Serialize)]
struct Component<Answer> {
    modulus: Plain,
    #[serde(flatten)]
    answer: Answer,
}

#[derive(Serialize)]
pub struct Factored {
    unit: Plain,
    factors: List<Power>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    components: List<Component<Factored>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    monic: Option<List<Power>>,
}

#[derive(Serialize)]
struct Power {
    poly: Plain,
    multiplicity: usize,
}

impl Factored {
    pub fn of(found: &Factorization) -> Self {
        let powers = |found: &Factorization| {
            found.factors().iter().map(|(g, m)| Power { poly: Plain::of(g), multiplicity: *m }).collect()
        };
        let component = |part: &Factorization| Component {
            modulus: Plain::of(part.unit().ring()),
            answer: Self::of(part),
        };
        Self {
            unit: Plain::of(found.unit()),
            factors: powers(found),
            components: found.components().iter().map(component).collect(),
            monic: found.monic().map(powers),
        }
    }
}

#[derive(Serialize)]
pub struct Irreducible {
    pub irreducible: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub factor: Option<Plain>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub explanation: Option<Text>,
}

impl Irreducible {
    pub fn explained(why: &Explanation) -> Self {
        Self {
            irreducible: why.is_irreducible(),
            factor: why.factor().map(Plain::of),
            explanation: Some(why.show()),
        }
    }
}

#[derive(Serialize)]
pub struct Multiplicity {
    pub multiplicity: usize,
}

#[derive(Serialize)]
pub struct Families {
    count: Plain,
    family_count: usize,
    families: List<DescribedFamily>,
}

#[derive(Serialize)]
struct DescribedFamily {
    modulus: Plain,
    block: Plain,
    size: Text,
    description: Text,
}

impl Families {
    pub fn of(ctx: &Context, lifts: &Lifts) -> Result<Self> {
        let family = |i| {
            lifts.family(ctx, i).map(|family| DescribedFamily {
                modulus: Plain::of(family.block().ring()),
                block: Plain::of(family.block()),
                size: family.size().into(),
                description: family.description().into(),
            })
        };
        let families = (0..lifts.family_count().min(DESCRIBED)).map(family).collect::<Result<_>>()?;
        Ok(Self { count: Plain::of(lifts.size()), family_count: lifts.family_count(), families })
    }
}

#[derive(Serialize)]
pub struct CountOnly {
    pub count: Plain,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub contains: Option<bool>,
}

#[derive(Serialize)]
pub struct DivisorCounts {
    count: Plain,
    by_degree: List<Plain>,
}

impl DivisorCounts {
    pub fn of(divisors: &Divisors) -> Self {
        Self {
            count: Plain::of(divisors.size()),
            by_degree: divisors.by_degree.iter().map(Plain::of).collect(),
        }
    }
}

#[derive(Serialize)]
pub struct RootClasses {
    count: Plain,
    #[serde(skip_serializing_if = "Option::is_none")]
    classes: Option<List<Congruence>>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    components: List<Component<RootClasses>>,
}

#[derive(Serialize)]
struct Congruence {
    residue: Plain,
    modulus: Plain,
    #[serde(skip_serializing_if = "Option::is_none")]
    padic_roots: Option<usize>,
}

impl RootClasses {
    pub fn with_padic_roots(mut self, counts: Option<&[usize]>) -> Self {
        for (class, count) in
            self.classes.iter_mut().flat_map(|classes| classes.iter_mut()).zip(counts.unwrap_or_default())
        {
            class.padic_roots = Some(*count);
        }
        self
    }

    pub fn of(roots: &Roots, root: &dyn Fn(&Poly) -> Plain) -> Self {
        let class = |i| {
            let class = roots.class_at(i);
            Congruence {
                residue: root(class.residue()),
                modulus: Plain(class.ideal_text()),
                padic_roots: None,
            }
        };
        let component =
            |part: &Roots| Component { modulus: Plain::of(part.poly().ring()), answer: Self::of(part, root) };
        let listed = roots
            .number_of_classes()
            .to_usize()
            .filter(|&count| roots.components().is_empty() || count <= DESCRIBED);
        Self {
            count: Plain::of(roots.size()),
            classes: listed.map(|count| (0..count).map(class).collect()),
            components: roots.components().iter().map(component).collect(),
        }
    }
}

#[derive(Serialize)]
pub struct Extremes<'a> {
    count: Plain,
    lengths: &'a [usize],
    #[serde(skip_serializing_if = "Option::is_none")]
    by_length: Option<List<Plain>>,
    shortest: Factored,
    longest: Factored,
}

impl<'a> Extremes<'a> {
    pub fn of(all: &'a Factorizations, by_length: Option<&[Natural]>) -> Self {
        let [shortest, longest] = [all.shortest(), all.longest()].each_ref().map(Factored::of);
        let by_length = by_length.map(|counts| counts.iter().map(Plain::of).collect());
        Self { count: Plain::of(all.size()), lengths: all.lengths(), by_length, shortest, longest }
    }
}
