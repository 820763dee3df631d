//! The questions modulo a polynomial: against exhaustive search, PARI, and the laws that define them.

mod support;

use std::collections::BTreeSet;

use factorpk::{BigUint, Context, ErrorKind, Poly, Radicals, Ring, Set, Splitting};
use rand::RngExt;
use support::exhaustive::{Small, Tables};
use support::naive::Naive;
use support::{Random, gp, poly, ring};

/// Half of its coefficients, the leading one too, tend to be zero divisors.
fn awkward(ring: &Ring, degree: usize, random: &mut Random) -> Poly {
    let mut integer = |_| {
        let mut small = |base: u32| BigUint::from(base).pow(random.random_range(0..4u32).saturating_sub(1));
        small(2) * small(3) * BigUint::from(random.random::<u128>())
    };
    let integers: Vec<_> = (0..(degree + 1) * ring.rank()).map(&mut integer).collect();
    Poly::from_coefficients(&Context::new(), ring, &integers).unwrap()
}

fn list(polys: &[Poly]) -> String {
    format!("[{}]", polys.iter().map(Poly::to_string).collect::<Vec<_>>().join(", "))
}

/// PARI works over Z[z], with the coefficients as they are printed, and reduces afterwards.
#[test]
fn pari_agrees_on_discriminants() {
    let (ctx, random) = (Context::new(), &mut support::random(7));
    let rings = [
        ("2", "z"),
        ("9", "z"),
        ("32", "z"),
        ("180", "z"),
        ("2^70*3^50", "z"),
        ("(2^61 - 1)^2", "z"),
        ("8", "z^2 + z + 1"),
        ("3", "z^2 + 1"),
        ("2", "z^3"),
        ("3", "(z^2 + 1)^2"),
        ("8", "z^2 + 2"),
        ("60", "z^2 + 1"),
    ];
    let mut script = "x; z; done = 0; check(f, n, T, d) = if(Mod(1, n)*lift(Mod(poldisc(f + Pol(0), x) - d, T)) == 0, done++, print([f, n, T]));\n".to_owned();
    for (n, relation) in rings.into_iter().cycle().take(1500) {
        let ring = if relation == "z" { ring(n) } else { ring(&format!("{n}, {relation}")) };
        let mut f = awkward(&ring, random.random_range(0..7), random);
        // A content that is the uniformizer, or a leading coefficient that is.
        let pi =
            Poly::parse(&ctx, &ring, if n.len() == 1 && relation != "z" { "z^3 + z" } else { "6" }).unwrap();
        match random.random_range(0..4) {
            0 => f = (&f * &pi).unwrap(),
            1 => f = (&f + &(&pi * &Poly::parse(&ctx, &ring, "x^7").unwrap()).unwrap()).unwrap(),
            _ => {}
        }
        script += &format!("check({f}, {n}, {relation}, {});\n", f.discriminant(&ctx).unwrap());
    }
    assert_eq!(gp(&(script + "print(done);\n")).trim(), "1500");
}

/// The Hermite form of the shifts of f and g holds the least member of each degree.
#[test]
fn pari_agrees_on_ideals_and_resultants() {
    let (ctx, random) = (Context::new(), &mut support::random(1));
    let mut script = "done = 0; check(f, g, n, generators, resultant, reduced) = my(N = 60, H, L = List(), last = n); \
        H = mathnfmodid(matconcat([Colrev(h, N) | h <- concat(vector(N - 8, i, [f, g]*x^(i - 1)))]), n); \
        for(j = 1, 8, if(H[j, j] < last, last = H[j, j]; listput(L, Polrev(H[, j])))); \
        if(Vec(L) == generators && reduced == H[1, 1] % n && resultant == polresultant(Pol(f), Pol(g)) % n, done++, print([f, g, n]));\n"
        .to_owned();
    for n in ["2", "8", "32", "27", "72", "180"].into_iter().cycle().take(900) {
        let ring = ring(n);
        let common = awkward(&ring, random.random_range(0..4usize).saturating_sub(2), random);
        let [f, g] = [0, 1].map(|_| (&awkward(&ring, random.random_range(0..5), random) * &common).unwrap());
        let (ideal, found, naive) = (f.gcd(&ctx, &g).unwrap(), f.bezout(&ctx, &g).unwrap(), Naive::of(&ring));
        let ([u, v], reduced) = (found.cofactors(), found.reduced_resultant());
        let times = |a: &Poly, b: &Poly| naive.mul(&a.coefficients(), &b.coefficients());
        assert_eq!(naive.add(&times(u, &f), &times(v, &g)), reduced.coefficients(), "{f}, {g} mod {n}");
        script += &format!(
            "check({f}, {g}, {n}, {}, {}, {reduced});\n",
            list(ideal.generators()),
            found.resultant()
        );
        if let Some(h) = ideal.principal() {
            assert_eq!(h.gcd(&ctx, h).unwrap().generators(), ideal.generators(), "{f}, {g} mod {n}");
        }
        match f.inverse_mod(&ctx, &g) {
            Ok(inverse) => {
                let error = (&(&inverse * &f).unwrap() - &poly("1", n)).unwrap();
                assert_eq!(error.gcd(&ctx, &g).unwrap().generators(), g.gcd(&ctx, &g).unwrap().generators());
            }
            Err(error) => {
                assert!(error.kind() == ErrorKind::Domain && reduced.to_string() != "1", "{f}, {g} mod {n}")
            }
        }
    }
    assert_eq!(gp(&(script + "print(done)\n")), "900\n");
}

#[test]
fn pari_agrees_on_resultants_over_extensions() {
    let (ctx, random, mut script) =
        (Context::new(), &mut support::random(2), "done = 0; [x, z];\n".to_owned());
    for (n, relation) in [(8, "z^2 + z + 1"), (2, "z^3"), (3, "(z^2 + 1)^2"), (9, "z^3 + 3"), (20, "z^2 + 1")]
        .into_iter()
        .cycle()
        .take(240)
    {
        let ring = ring(&format!("{n}, {relation}"));
        let [f, g] = [0, 1].map(|_| awkward(&ring, random.random_range(1..6), random));
        let found = f.bezout(&ctx, &g).unwrap();
        script += &format!(
            "done += Mod(1, {n})*((polresultant({f}, {g}, x) - ({})) % ({relation})) == 0;\n",
            found.resultant()
        );
    }
    assert_eq!(gp(&(script + "print(done)\n")), "240\n");
}

/// Modulo a monic f, the ideal is the multiples of g, and they can be listed.
#[test]
fn ideals_match_exhaustive_search() {
    let (ctx, random) = (Context::new(), &mut support::random(3));
    for modulus in ["8", "9", "12", "2, z^3", "4, z^2 + z + 1", "Z[i]/(1+i)^3", "Z[i]/(4+2i)", "2, z^3 + z"] {
        let tables = Tables::new(modulus);
        let all: Vec<Small> = (0..tables.size.pow(3))
            .map(|i| (0..3).map(|j| i / tables.size.pow(j) % tables.size).collect())
            .collect();
        for _ in 0..20 {
            let near = tables.random_monic(1, random);
            let f = tables.poly(&tables.power_like(&near, 3, random));
            let g = tables.poly(&tables.power_like(&near, random.random_range(1..4), random));
            let multiples = |g: &Poly| -> BTreeSet<Small> {
                let reduced = |t: &Small| (&tables.poly(&tables.mul(t, &tables.small(g))) % &f).unwrap();
                all.iter().map(|t| tables.small(&reduced(t))).collect()
            };
            let (members, ideal) = (multiples(&g), f.gcd(&ctx, &g).unwrap());
            assert!(ideal.generators().iter().all(|h| members.contains(&tables.small(&(h % &f).unwrap()))));
            // A strong basis: each leading term in the ideal is a multiple of that of a generator.
            let leads: Vec<_> = ideal.generators().iter().map(|h| tables.small(h)).collect();
            for member in members.iter().filter(|member| !member.is_empty()) {
                let divides = |h: &Small| {
                    h.len() <= member.len()
                        && (0..tables.size)
                            .any(|c| tables.product(c, h[h.len() - 1]) == member[member.len() - 1])
                };
                assert!(leads.iter().any(divides), "{f}, {g} mod {modulus}");
            }
            // Other generators of the same ideal give the same answer.
            let unit = tables.poly(&[1, tables.radical[tables.radical.len() - 1]]);
            let other = (&(&g * &unit).unwrap() + &(&f * &tables.poly(&near)).unwrap()).unwrap();
            assert_eq!(other.gcd(&ctx, &(&f * &unit).unwrap()).unwrap().generators(), ideal.generators());
        }
    }
}

#[test]
fn split_is_a_ring_map_and_join_is_its_inverse() {
    let (ctx, random) = (Context::new(), &mut support::random(4));
    for modulus in [
        "2^13",
        "3^50",
        "360",
        "(2^61 - 1)^2*49",
        "8, z^2 + z + 1",
        "3, z^3",
        "Z[i]/(1+i)^141",
        "Z[i]/(60+20i)",
    ] {
        let ring = ring(modulus);
        let read = |text: &str| Poly::parse(&ctx, &ring, text).unwrap();
        for degree in [0, 3, 20, 150] {
            let f = (&read(&format!("x^{degree}*x")) + &awkward(&ring, degree, random)).unwrap();
            let f = (&f * &read("(x^12 - 1)*(x + 1)")).unwrap();
            let parts = f.splitting(&ctx).unwrap();
            let product = parts.components().iter().fold(read("1"), |product, g| (&product * g).unwrap());
            assert_eq!(product, f);
            let [a, b] = [0, 1].map(|_| awkward(&ring, 2 * degree + 30, random));
            let split = |a: &Poly| parts.split(&ctx, a).unwrap();
            let (sums, products): (Vec<_>, Vec<_>) =
                split(&a).iter().zip(split(&b)).map(|(a, b)| ((a + &b).unwrap(), (a * &b).unwrap())).unzip();
            for (residues, whole) in [(sums, &a + &b), (products, &a * &b)] {
                assert_eq!(parts.join(&ctx, &residues).unwrap(), (&whole.unwrap() % &f).unwrap());
            }
            for (i, (g, residue)) in parts.components().iter().zip(split(&a)).enumerate() {
                assert!(!g.is_monic() || residue == (&a % g).unwrap());
                let image = split(&parts.idempotent(&ctx, i).unwrap());
                assert!(image.iter().enumerate().all(|(j, r)| *r == read(if i == j { "1" } else { "0" })));
            }
        }
    }
}

#[test]
fn a_splitting_keeps_the_callers_order_and_threads_share_it() {
    let (ctx, read) = (Context::new(), |text| poly(text, "45"));
    let parts = Splitting::from_factors(&ctx, &["x + 1", "x^2", "x - 1"].map(read)).unwrap();
    std::thread::scope(|scope| {
        for _ in 0..3 {
            scope.spawn(|| {
                assert_eq!(
                    parts.split(&Context::new(), &read("x^3 + x")).unwrap(),
                    ["-2", "x", "2"].map(read)
                )
            });
        }
    });
    let error = Splitting::from_factors(&ctx, &["x + 1", "x^2", "x + 2", "x + 5"].map(read)).err().unwrap();
    assert_eq!(error.to_string(), "factors 2 and 3 (counted from 0) are not coprime modulo 3");
    let error = read("x^2 - 1").inverse_mod(&ctx, &read("x^2 + 5x - 6")).unwrap_err();
    assert_eq!(error.to_string(), "there is no inverse: modulo 3 both have the factor x + 2");
}

#[test]
fn automorphisms_permute_the_slots() {
    let (ctx, random) = (Context::new(), &mut support::random(5));
    for (p, k, m) in [(2, 8, 31), (2, 3, 255), (3, 5, 91), (17, 2, 64), (7, 3, 1), (5, 1, 2), (257, 2, 272)] {
        let ring = ring(&format!("{p}^{k}"));
        let slots = ring.slots(&ctx, m).unwrap();
        let values: Vec<_> = slots.exponents().iter().map(|_| awkward(&ring, 0, random)).collect();
        let packed = slots.join(&ctx, &values).unwrap();
        let place = |j: usize| {
            let orbit: Vec<_> = std::iter::successors(Some(j % m), |j| Some(j * p % m)).take(m).collect();
            slots.exponents().iter().position(|j| orbit.contains(&(j % m))).unwrap()
        };
        for &j in slots.exponents() {
            let moved =
                Poly::parse(&ctx, &ring, &packed.to_string().replace('x', &format!("(x^{j})"))).unwrap();
            let expected: Vec<_> = slots.exponents().iter().map(|i| values[place(i * j)].clone()).collect();
            assert_eq!(slots.split(&ctx, &moved).unwrap(), expected, "m = {m}, j = {j}");
        }
    }
    assert_eq!(ring("9").slots(&ctx, 15).err().unwrap().kind(), ErrorKind::Domain);
}

#[test]
fn pari_agrees_on_the_slots() {
    let mut script = "done = 0; check(m, p, k, G) = my(F = liftall(factormodcyclo(m, p))); \
        if(Set(if(#F > 1, polhensellift(polcyclo(m), F, p, k), [lift(Mod(1, p^k)*polcyclo(m))])) == Set(G), done++, print([m, p]));\n"
        .to_owned();
    let cases = [
        (2, 20, 4369),
        (2, 5, 1057),
        (3, 9, 1024),
        (5, 2, 2197),
        (17, 3, 1155),
        (65537, 3, 2048),
        (127, 2, 2003),
    ];
    for (p, k, m) in cases {
        let (ctx, ring) = (Context::new(), ring(&format!("{p}^{k}")));
        script += &format!("check({m}, {p}, {k}, {});\n", list(ring.slots(&ctx, m).unwrap().components()));
    }
    assert_eq!(gp(&(script + "print(done)\n")), format!("{}\n", cases.len()));
}

#[test]
fn radicals_match_exhaustive_search() {
    let (ctx, random) = (Context::new(), &mut support::random(6));
    for n in [2u32, 4, 8, 256, 243, 125, 49, 73, 109, 720, 1001] {
        let ring = ring(&n.to_string());
        let constant = |c: u32| Poly::from_coefficients(&ctx, &ring, &[c]).unwrap();
        for round in 0..150 {
            let smooth: u32 = (0..random.random_range(0..6))
                .map(|_| [2, 2, 3, 3, 5, 7][random.random_range(0..6)])
                .product();
            let e = [0u32.into(), smooth.into(), smooth.into(), BigUint::from(11u32).pow(40) * smooth];
            let e = &e[if round == 0 { 0 } else { 1 + round % 3 }];
            let a = if round % 2 == 0 { 1 } else { random.random_range(0..n) };
            let value = |x: u32| u32::try_from(BigUint::from(x).modpow(e, &n.into()) * a % n).unwrap();
            let b =
                if round % 5 == 0 { random.random_range(0..n) } else { n - value(random.random_range(0..n)) };
            let expected: Vec<_> = (0..n).filter(|&x| (value(x) + b) % n == 0).map(constant).collect();
            let found = Radicals::new(&ctx, &constant(a), e, &constant(b)).unwrap();
            assert_eq!(found.list(&ctx, usize::MAX).unwrap(), expected, "{a}*x^{e} + {b} mod {n}");
            let x = constant(random.random_range(0..n));
            assert_eq!(found.contains(&ctx, &x).unwrap(), expected.contains(&x));
        }
    }
}

/// The first two have a small factor mod p, which ends the test early only if it lifts.
#[test]
fn a_small_factor_settles_irreducibility() {
    let ctx = Context::new();
    for (f, modulus, expected) in [
        ("(x + 1)*(x^1279 + x^216 + 1)", "4", false),
        ("(x + 1)^1024 + 2", "4", true),
        ("(x + 1)^1024 + 2", "2", false),
        ("x^1279 + x^216 + 1", "2", true),
        ("x^512 - 2", "5", true),
        ("(x^512 - 2)*(x^4 - 2)", "5", false),
    ] {
        assert_eq!(poly(f, modulus).is_irreducible(&ctx).unwrap(), expected, "{f} mod {modulus}");
    }
}

/// A refusal that came after the work would come from the memory limit instead.
#[test]
fn an_inverse_past_the_limits_is_refused_before_the_work() {
    let (mut ctx, [f, zero]) = (Context::new(), ["1 + 2*x^1000", "0"].map(|text| poly(text, "2^20000")));
    ctx.set_memory_limit(Some(50_000_000));
    for error in [f.inverse(&ctx).err(), f.inverse_mod(&ctx, &zero).err(), f.bezout(&ctx, &zero).err()] {
        let error = error.expect("it is too large");
        assert!(error.kind() == ErrorKind::TooLarge && !error.to_string().contains("memory"), "{error}");
    }
}
