//! Every operation against exhaustive search, on every kind of ring.

mod support;

use std::collections::BTreeSet;

use factorpk::{BigUint, Context, ErrorKind, Poly, Set};
use rand::RngExt;
use support::exhaustive::{Small, Tables};
use support::{Random, assert_factors};

const LOCAL: [&str; 26] = [
    "2",
    "5",
    "4",
    "8",
    "9",
    "16",
    "27",
    "25",
    "32",
    "64",
    "4, z^2+z+1",
    "8, z^2+z+1",
    "2, z^4",
    "3, (z+1)^3",
    "2, z^6",
    "2, (z^2+z+1)^2",
    "3, z^2+1",
    "4, z^2+2",
    "8, z^2+2, z^5",
    "Z[i]/(1+i)^3",
    "Z[i]/(1+i)^5",
    "9, z^2+z+1, (z-1)^3",
    "4, z^3+2, z^4",
    "4, z^4+1, (z+1)^5",
    "4, (z^2+z+1)^2+2, (z^2+z+1)^3",
    "GR(4, 2)[u]/(u^2 - 2z, u^3)",
];
const COMPOSITE: [&str; 10] = [
    "6",
    "12",
    "36",
    "30",
    "Z[i]/(3+i)",
    "Z[i]/(6+2i)",
    "6, z^2+z+1",
    "2, z^2*(z+1)^3",
    "Z[z]/(z^2-z, 4z, 2z-2)",
    "GF(4)[v]/(v^2+v)",
];

/// Runs for `FACTORPK_ROUNDS` times as long, on other inputs.
fn rounds(usual: usize) -> usize {
    usual * std::env::var("FACTORPK_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

/// The set is exactly `expected`, by count, numbering, membership and sample.
fn assert_set(tables: &Tables, set: &impl Set<Member = Poly>, expected: &BTreeSet<Small>, place: &str) {
    let ctx = Context::new();
    assert_eq!(*set.count(), BigUint::from(expected.len()), "{place}");
    let members: Vec<_> = set.iter(&ctx).map(Result::unwrap).collect();
    assert!(members.iter().map(|h| tables.small(h)).collect::<BTreeSet<_>>() == *expected, "{place}");
    assert!(members.iter().take(20).all(|h| set.contains(&ctx, h).unwrap()), "{place}");
    assert_eq!(
        set.sample(&ctx).is_ok_and(|h| expected.contains(&tables.small(&h))),
        !expected.is_empty(),
        "{place}"
    );
}

/// With repeated factors, and often with content or a nilpotent leading coefficient.
fn any_poly(tables: &Tables, degree: usize, random: &mut Random) -> Small {
    let e = random.random_range(1..=degree);
    let repeated = tables.power_like(&tables.random_monic(1, random), e, random);
    let f = tables.mul(&repeated, &tables.random_monic(random.random_range(0..=degree - e), random));
    match random.random_range(0..6) {
        0 => tables.mul(&f, &[random.random_range(0..tables.size)]),
        1 => tables.mul(&f, &[1, tables.radical[random.random_range(0..tables.radical.len())]]),
        _ => f,
    }
}

#[test]
fn divisors_roots_and_factors() {
    let ctx = Context::new();
    for modulus in LOCAL.into_iter().chain(COMPOSITE) {
        let (tables, random) = (Tables::new(modulus), &mut support::random(1));
        let degree = 70_000usize.ilog(tables.size).clamp(3, 6) as usize;
        for _ in 0..rounds(40) {
            let small = any_poly(&tables, degree, random);
            let (f, place) = (tables.poly(&small), format!("{} mod {modulus}", tables.poly(&small)));
            let roots = tables.roots(&small);
            assert_set(
                &tables,
                &f.roots(&ctx).unwrap(),
                &roots.iter().map(|&r| tables.mul(&[r], &[1])).collect(),
                &place,
            );
            if small.is_empty() {
                continue;
            }
            for r in roots.iter().copied().take(4).chain([0]) {
                assert_eq!(
                    f.root_multiplicity(&ctx, &tables.poly(&[r])).unwrap(),
                    tables.multiplicity(&small, r),
                    "{place}"
                );
            }
            let divisors: BTreeSet<_> =
                (0..=degree).flat_map(|degree| tables.divisors(&small, degree)).collect();
            let set = f.divisors(&ctx).unwrap();
            assert_set(&tables, &set, &divisors, &place);
            for (degree, count) in set.by_degree().iter().enumerate() {
                assert_eq!(
                    *count,
                    divisors.iter().filter(|h| h.len() == degree + 1).count().into(),
                    "{place}"
                );
            }
            for g in [
                divisors.iter().nth(random.random_range(0..divisors.len())).unwrap().clone(),
                tables.random_monic(2, random),
            ] {
                let lifts = f.lifts(&ctx, &tables.poly(&g)).unwrap();
                assert_set(
                    &tables,
                    &lifts,
                    &divisors.iter().filter(|h| tables.congruent(h, &g)).cloned().collect(),
                    &place,
                );
                let near = tables.disturbed(&g, random);
                assert_eq!(
                    lifts.contains(&ctx, &tables.poly(&near)).unwrap(),
                    divisors.contains(&near),
                    "{place}"
                );
            }
            match f.factor(&ctx) {
                Ok(factorization) => assert_factors(&f, &factorization),
                Err(error) => assert!(
                    error.kind() == ErrorKind::Domain && COMPOSITE.contains(&modulus),
                    "{place}: {error}"
                ),
            }
            if LOCAL.contains(&modulus) && f.is_monic() {
                assert_eq!(f.is_irreducible(&ctx).unwrap(), divisors.len() == 2, "{place}");
            }
        }
    }
}

/// Blocks of high multiplicity, where the lifts can be searched though the divisors cannot.
#[test]
fn lifts_of_high_powers() {
    let ctx = Context::new();
    let cases: [(&str, &[usize], usize); 20] = [
        ("8", &[0, 1], 6),
        ("16", &[0, 1], 5),
        ("16", &[1, 1], 4),
        ("16", &[1, 1, 1], 2),
        ("81", &[1, 1], 3),
        ("625", &[0, 1], 2),
        ("2, z^4", &[0, 1], 4),
        ("3, z^4", &[1, 1], 3),
        ("16, z^2+z+1", &[0, 1], 2),
        ("32", &[0, 1], 3),
        ("256", &[1, 1], 2),
        ("243", &[0, 1], 2),
        ("128", &[1, 1, 1], 1),
        ("2, z^7", &[0, 1], 2),
        ("4, z^2+2", &[0, 1], 4),
        ("4, z^3+2, z^4", &[1, 1], 4),
        ("Z[i]/(1+i)^3", &[1, 1, 1], 3),
        ("Z[i]/(1+i)^7", &[1, 1], 2),
        ("Z[i]/(1+i)^5", &[1, 1, 1], 1),
        ("27, z^2+z+1, (z-1)^5", &[0, 1], 2),
    ];
    for (modulus, phi, top) in cases {
        let (tables, random) = (Tables::new(modulus), &mut support::random(2));
        for _ in 0..rounds(150) {
            let e = random.random_range(2..=2 * top + 1);
            let small = tables.power_like(phi, e, random);
            let (f, place) = (tables.poly(&small), format!("{} mod {modulus}", tables.poly(&small)));
            let (mut g, mut splits) = (vec![1], false);
            for _ in 1..=top.min(e - 1) {
                g = tables.mul(&g, phi);
                let (lifts, expected) = (
                    f.lifts(&ctx, &tables.poly(&g)).unwrap(),
                    tables.divisors_near(&small, &g, &tables.radical),
                );
                assert_eq!(*lifts.count(), expected.len().into(), "{place}");
                if expected.len() <= 1024 {
                    assert_set(&tables, &lifts, &expected, &place);
                }
                splits |= !expected.is_empty();
            }
            assert_eq!(f.is_irreducible(&ctx).unwrap(), !splits, "{place}");
            assert_factors(&f, &f.factor(&ctx).unwrap());
        }
    }
}

#[test]
fn all_factorizations() {
    let ctx = Context::new();
    for (modulus, degree) in
        [("3", 6), ("4", 7), ("8", 6), ("9", 5), ("32", 4), ("2, z^3", 5), ("4, z^2+z+1", 4)]
            .into_iter()
            .chain([
                ("Z[i]/(1+i)^3", 5),
                ("Z[i]/(1+i)^7", 2),
                ("4, z^4+1, (z+1)^7", 2),
                ("27, z^2+z+1, (z-1)^5", 2),
                ("4, z^3+2, z^5", 3),
                ("Z[i]/(3+i)", 4),
                ("Z[i]/(4+2i)", 3),
            ])
    {
        let (tables, random) = (Tables::new(modulus), &mut support::random(3));
        for _ in 0..rounds(25) {
            let small = any_poly(&tables, degree, random);
            if small.last() != Some(&1) {
                continue;
            }
            let (f, expected) = (tables.poly(&small), tables.factorizations(&small, &[]));
            let set = f.factorizations(&ctx).unwrap();
            let flat = |member: factorpk::Factorization| {
                let mut factors: Vec<_> = member
                    .factors()
                    .iter()
                    .flat_map(|(g, m)| std::iter::repeat_n(tables.small(g), *m))
                    .collect();
                factors.sort_by_key(|g| (g.len(), g.clone()));
                factors
            };
            assert_eq!(*set.count(), expected.len().into(), "{f} mod {modulus}");
            assert_eq!(
                set.iter(&ctx).map(|member| flat(member.unwrap())).collect::<BTreeSet<_>>(),
                expected.iter().cloned().collect()
            );
            let lengths: Vec<_> =
                expected.iter().map(Vec::len).collect::<BTreeSet<_>>().into_iter().collect();
            assert_eq!(set.lengths(), lengths);
            for (member, length) in
                [(set.shortest(), lengths[0]), (set.longest(), lengths[lengths.len() - 1])]
            {
                assert!(
                    set.contains(&ctx, &member).unwrap()
                        && expected.contains(&flat(member.clone()))
                        && flat(member).len() == length
                );
            }
        }
    }
}

#[test]
fn root_classes_are_maximal() {
    let ctx = Context::new();
    for n in [64, 81, 125, 72] {
        let (tables, random) = (Tables::new(&n.to_string()), &mut support::random(4));
        for _ in 0..rounds(200) {
            let small = any_poly(&tables, 7, random);
            let (roots, set) = (tables.roots(&small), tables.poly(&small).roots(&ctx).unwrap());
            let is_full = |r: usize, m: usize| (r % m..n).step_by(m).all(|s| roots.contains(&s));
            let widest = |&r: &usize| {
                (1..=n).find(|&m| n % m == 0 && is_full(r, m)).map(|m| format!("{} mod {m}", r % m))
            };
            let classes = (0..usize::try_from(set.class_count()).unwrap())
                .map(|i| set.class(&ctx, i).unwrap().to_string());
            assert_eq!(classes.collect::<BTreeSet<_>>(), roots.iter().filter_map(widest).collect());
        }
    }
}

#[test]
fn root_classes_over_extensions_are_maximal() {
    let ctx = Context::new();
    for modulus in LOCAL.into_iter().chain(COMPOSITE).filter(|modulus| modulus.contains(['z', 'i', 'v'])) {
        let (tables, random) = (Tables::new(modulus), &mut support::random(5));
        let ideal = |d: usize| (0..tables.size).map(|c| tables.product(c, d)).collect::<BTreeSet<_>>();
        let ideals: BTreeSet<_> = (0..tables.size).map(ideal).collect();
        let coset = |r: usize, ideal: &BTreeSet<usize>| {
            ideal.iter().map(|&c| tables.sum(r, c)).collect::<BTreeSet<_>>()
        };
        for _ in 0..rounds(20) {
            let small = any_poly(&tables, 5, random);
            let (roots, set) = (tables.roots(&small), tables.poly(&small).roots(&ctx).unwrap());
            let widest = |&r: &usize| {
                ideals
                    .iter()
                    .map(|ideal| coset(r, ideal))
                    .filter(|class| class.is_subset(&roots))
                    .max_by_key(BTreeSet::len)
            };
            let element = |c: &Poly| tables.small(c).first().copied().unwrap_or(0);
            let class = |i| {
                let class = set.class(&ctx, i).unwrap();
                let modulus = Poly::parse(&ctx, &tables.ring, &class.modulus()).unwrap();
                coset(element(class.residue()), &ideal(element(&modulus)))
            };
            let classes: Vec<_> = (0..usize::try_from(set.class_count()).unwrap()).map(class).collect();
            assert_eq!(classes.iter().map(BTreeSet::len).sum::<usize>(), roots.len(), "{modulus}");
            assert_eq!(BTreeSet::from_iter(classes), roots.iter().filter_map(widest).collect(), "{modulus}");
        }
    }
}
