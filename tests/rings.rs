//! Quotients of Z[z]: which are rings of ours, and that each is the ring that was named.

mod support;

use std::collections::BTreeSet;

use factorpk::{BigUint, Context, ErrorKind, Poly, Ring};
use rand::RngExt;
use support::naive::Naive;
use support::{assert_factors, gp, poly, ring};

fn size(ring: &Ring) -> BigUint {
    Naive::of(ring).bounds().iter().product()
}

/// A finite ring is a product of chain rings exactly when the sum of two principal ideals is always principal.
fn has_principal_ideals(naive: &Naive) -> bool {
    let extend = |all: Vec<Vec<BigUint>>, n: &BigUint| {
        let digits = 0..u32::try_from(n).unwrap();
        digits.flat_map(|c| all.iter().map(move |a| [a.clone(), vec![c.into()]].concat())).collect()
    };
    let all = naive.bounds().iter().fold(vec![vec![]], extend);
    let ideals: BTreeSet<BTreeSet<_>> =
        all.iter().map(|a| all.iter().map(|b| naive.mul(a, b)).collect()).collect();
    let sum = |i: &BTreeSet<Vec<_>>, j: &BTreeSet<Vec<_>>| -> BTreeSet<_> {
        i.iter().flat_map(|a| j.iter().map(move |b| naive.add(a, b))).collect()
    };
    ideals.iter().all(|i| ideals.range(..i).all(|j| ideals.contains(&sum(i, j))))
}

#[test]
fn a_quotient_is_taken_exactly_if_its_ideals_are_principal() {
    let (ctx, random, mut seen) = (Context::new(), &mut support::random(1), [0; 3]);
    for _ in 0..500 {
        let (n, d) = [(4u32, 2), (4, 3), (8, 2), (9, 2), (6, 2), (12, 2), (2, 5), (8, 3), (4, 4)]
            [random.random_range(0..9)];
        let mut row = |scale: u32| {
            (0..d).map(|_| BigUint::from(random.random_range(0..n) * scale % n)).collect::<Vec<_>>()
        };
        let relations =
            [[row(1), vec![1u32.into()]].concat(), row([0, 2, n / 2][seen.iter().sum::<usize>() % 3])];
        let naive = Naive::new(n.into(), None, &relations);
        let expected: BigUint = naive.bounds().iter().product();
        if expected > 81u32.into() {
            continue;
        }
        let text = |g: &Vec<BigUint>| {
            g.iter().enumerate().map(|(i, c)| format!("{c}*z^{i}")).collect::<Vec<_>>().join(" + ")
        };
        let [first, second] = relations.each_ref().map(text);
        let name = format!("{n}, {first}, {second}");
        match Ring::parse(&ctx, &name) {
            Ok(found) => {
                assert!(has_principal_ideals(&naive) && size(&found) == expected, "{name}");
                for generator in [n.to_string(), first.clone(), second.clone()] {
                    assert_eq!(Poly::parse(&ctx, &found, &generator).unwrap().degree(), None, "{name}");
                }
                // Any generators of the ideal give the same ring, and so do those that it prints.
                let others =
                    format!("Z[z]/({first} + z*({second}) + {n}, {second} + {n}*z^7, {n}*z + {n}, {n}*z)");
                assert_eq!((&ring(&others), &ring(&found.to_string())), (&found, &found), "{name}");
                assert_eq!(found.components().iter().map(size).product::<BigUint>(), expected, "{name}");
                seen[usize::from(found.components().len() > 1)] += 1;
            }
            Err(error) if expected == 1u32.into() => {
                assert!(error.to_string().contains("would be 0"), "{name}")
            }
            Err(error) => {
                assert!(
                    !has_principal_ideals(&naive) && error.to_string().contains("no product of chain rings"),
                    "{name}"
                );
                seen[2] += 1;
            }
        }
    }
    assert!(seen.iter().all(|&count| count > 20), "{seen:?}");
}

#[test]
fn pari_agrees_on_quotients_of_rings_of_integers() {
    let (random, mut script) = (&mut support::random(2), "done = 0;\n".to_owned());
    for relation in ["z^2 + 1", "z^2 + z + 1", "z^3 - 2", "z^4 + 1", "z^2 + 5"].into_iter().cycle().take(100)
    {
        let mut factor = || {
            format!(
                "({}*z + {})^{}",
                random.random_range(1..4),
                random.random_range(2..7),
                random.random_range(1..5)
            )
        };
        let element = format!("{}*{}", factor(), factor());
        let found = ring(&format!("Z[z]/({relation}, {element})"));
        let (size, primes) = (size(&found), found.components().len());
        script += &format!(
            "K = nfinit({relation}); a = {element}; done += idealnorm(K, a) == {size} && #idealfactor(K, a)~ == {primes};\n"
        );
    }
    assert_eq!(gp(&(script + "print(done)\n")), "100\n");
}

/// Sizes at which transforms, tables and several words are in use.
#[test]
fn long_polynomials_agree_with_schoolbook_arithmetic() {
    let (ctx, random) = (Context::new(), &mut support::random(3));
    for modulus in [
        "Z[i]/(1+i)^9",
        "Z[i]/(1+i)^201",
        "3^4, z^3 + 3z + 3, z^10",
        "(2^61 - 1)^2, z^2 - (2^61 - 1), z^3",
        "GR(8, 2)[u]/(u^3 + 2z*u + 2, u^7)",
        "Z[i]/(60 + 20i)",
    ] {
        let ring = ring(modulus);
        let naive = Naive::of(&ring);
        let mut monic = |degree: usize| {
            let integers: Vec<_> =
                (0..degree * ring.rank()).map(|_| random.random::<u128>()).chain([1]).collect();
            Poly::from_coefficients(&ctx, &ring, &integers).unwrap()
        };
        let [f, g, h] = [90, 70, 12].map(&mut monic);
        let product = (&f * &g).unwrap();
        assert_eq!(product.coefficients(), naive.mul(&f.coefficients(), &g.coefficients()), "{modulus}");
        assert_eq!((&product + &h).unwrap().div_rem(&ctx, &g).unwrap(), (f.clone(), h.clone()), "{modulus}");
        let cube = (&(&(&g * &g).unwrap() * &g).unwrap() % &f).unwrap();
        assert_eq!(g.pow_mod(&ctx, &3u32.into(), &f).unwrap(), cube, "{modulus}");
        for f in [h, poly("x^91 - 1", modulus)] {
            assert_factors(&f, &f.factor(&ctx).unwrap());
        }
    }
}

#[test]
fn units_of_a_product_are_inverted() {
    assert_eq!(poly("(2 + 3i)*(1/(2 + 3i))", "Z[i]/(60 + 20i)").to_string(), "1");
    let error = Poly::parse(&Context::new(), &ring("Z[i]/(10)"), "1/(2 + i)").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Domain);
}

#[test]
fn names_and_their_canonical_forms() {
    for (name, canonical) in [
        ("Z8[z]/(z^2+2)", "2^3, z^2 + 2"),
        ("Z[z]/(z^2+2, z^5)", "2^3, z^2 + 2, z^5"),
        ("Z[i]/(1+i)^5", "2^3, i^2 + 1, (i + 1)^5"),
        ("Z[i]/(10)", "2*5, i^2 + 1"),
        ("Z[i]/(3+i)", "2*5, i + 3"),
        ("Z[i]/(3, i^2+i+2)", "3, i^2 + i + 2"),
        ("Z[i]/(2, (1+i)^3)", "2, (i + 1)^3"),
        ("8, z^2+2, z^2", "2, z^2"),
        ("2, z^3+1", "2, z^3 + 1"),
        ("GR(8, 2)[u]/(u^2 + 2z, u^3)", "Z/2^2[z]/(z^2 + z + 1)[u]/(u^2 + 2*z, u^3)"),
    ] {
        assert_eq!((ring(name).to_string(), ring(canonical)), (canonical.into(), ring(name)));
    }
    for (name, cause) in [
        ("4, z^2", "no product of chain rings"),
        ("Z[z]/(z^2 - 1, z - 1)", "infinite"),
        ("Z[z]/(10)", "infinite"),
        ("Z[z]/(2z, 2z + 2)", "infinite"),
        ("Z[i]/(0)", "infinite"),
        ("Z[z]/(z, z + 1)", "would be 0"),
        ("Z[i]/(1 + z)", "written in"),
        ("Z[z]/(z/2, z^2 + 3)", "integer coefficients"),
        ("Q[i]/(10)", "write Z"),
        ("Z4[z]/(z^2 + 2)[w]/(w^2 + w + 1)", "unramified step comes first"),
    ] {
        let error = Ring::parse(&Context::new(), name).unwrap_err();
        assert!(error.to_string().contains(cause), "{name}: {error}");
    }
}
