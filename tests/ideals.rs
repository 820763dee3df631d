//! Ideals against the sets of their elements, on every kind of ring.

mod support;

use std::collections::{BTreeMap, BTreeSet};

use factorpk::{BigUint, Context, ErrorKind, Ideal, Poly, Set};
use rand::RngExt;
use support::exhaustive::Tables;
use support::poly;

type Vector = Vec<usize>;
type Code = BTreeSet<Vector>;

/// R[x]/f, with all its elements.
struct Algebra<'a> {
    tables: &'a Tables,
    f: Vector,
    elements: Vec<Vector>,
}

impl<'a> Algebra<'a> {
    fn new(tables: &'a Tables, f: Vector) -> Self {
        let extend = |all: Vec<Vector>, _| {
            all.iter().flat_map(|v| (0..tables.size).map(move |c| [&v[..], &[c]].concat())).collect()
        };
        Self { tables, elements: (1..f.len()).fold(vec![vec![]], extend), f }
    }

    fn vector(&self, g: &Poly) -> Vector {
        self.tables.remainder(&self.tables.small(g), &self.f)
    }

    fn times(&self, a: &[usize], b: &[usize]) -> Vector {
        self.tables.remainder(&self.tables.mul(a, b), &self.f)
    }

    /// Over R.
    fn span(&self, rows: impl IntoIterator<Item = Vector>) -> Code {
        let plus = |v: &Vector, c: usize, row: &Vector| {
            v.iter().zip(row).map(|(&a, &b)| self.tables.sum(a, self.tables.product(c, b))).collect()
        };
        rows.into_iter().fold(Code::from([self.elements[0].clone()]), |span, row| {
            if span.contains(&row) {
                span
            } else {
                span.iter().flat_map(|v| (0..self.tables.size).map(|c| plus(v, c, &row))).collect()
            }
        })
    }

    fn generated(&self, generators: impl IntoIterator<Item = Vector>) -> Code {
        let shifts =
            |g: Vector| (1..self.f.len()).scan(g, |g, _| Some(std::mem::replace(g, self.times(g, &[0, 1]))));
        self.span(generators.into_iter().flat_map(shifts))
    }

    fn code(&self, ideal: &Ideal) -> Code {
        self.generated(ideal.generators().iter().map(|g| self.vector(g)))
    }

    fn ideals(&self) -> BTreeSet<Code> {
        let principal: BTreeMap<_, _> =
            self.elements.iter().map(|g| (self.generated([g.clone()]), g.clone())).collect();
        let (mut found, mut pending) = (BTreeSet::new(), vec![vec![]]);
        while let Some(generators) = pending.pop() {
            let code = self.generated(generators.clone());
            if found.insert(code.clone()) {
                pending.extend(
                    principal
                        .values()
                        .filter(|g| !code.contains(*g))
                        .map(|g| [&generators[..], std::slice::from_ref(g)].concat()),
                );
            }
        }
        found
    }

    fn orthogonal(&self, rows: &[Vector]) -> Code {
        let dot = |a: &Vector, b: &Vector| {
            a.iter().zip(b).fold(0, |sum, (&a, &b)| self.tables.sum(sum, self.tables.product(a, b)))
        };
        self.elements.iter().filter(|v| rows.iter().all(|row| dot(v, row) == 0)).cloned().collect()
    }
}

/// Returns whether it is its own dual.
fn check_one(algebra: &Algebra, ideal: &Ideal, other: &Ideal) -> bool {
    let (ctx, tables, [code, second]) =
        (Context::new(), algebra.tables, [ideal, other].map(|own| algebra.code(own)));
    let [own, others] =
        [ideal, other].map(|own| own.generators().iter().map(|g| algebra.vector(g)).collect::<Vec<_>>());
    assert_eq!(ideal.size(), code.len().into());
    assert_eq!(
        ideal.module_type().iter().map(|(order, count)| order.pow(*count as u32)).product::<BigUint>(),
        ideal.size()
    );
    assert!(
        algebra
            .elements
            .iter()
            .step_by(7)
            .all(|v| ideal.contains(&ctx, &tables.poly(v)) == Ok(code.contains(v)))
    );
    let members: Vec<_> = code.iter().rev().map(|v| tables.poly(v)).collect();
    assert_eq!(&ideal.poly().ideal(&ctx, &members).unwrap(), ideal);
    let killed =
        algebra.elements.iter().filter(|v| own.iter().all(|g| algebra.times(v, g) == algebra.elements[0]));
    assert_eq!(algebra.code(&ideal.annihilator(&ctx).unwrap()), killed.cloned().collect());
    assert_eq!(algebra.code(&ideal.intersection(&ctx, other).unwrap()), &code & &second);
    assert_eq!(algebra.code(&ideal.sum(&ctx, other).unwrap()), algebra.span(&code | &second));
    let products = own.iter().flat_map(|g| others.iter().map(|h| algebra.times(g, h)));
    assert_eq!(algebra.code(&ideal.product(&ctx, other).unwrap()), algebra.generated(products));
    let rows: Vec<_> = ideal.matrix(&ctx).unwrap().iter().map(|row| algebra.vector(row)).collect();
    assert_eq!(algebra.span(rows.clone()), code);
    let Ok(dual) = ideal.dual(&ctx) else { return false };
    let orthogonal = algebra.orthogonal(&rows);
    assert_eq!(Algebra::new(tables, tables.small(dual.poly())).code(&dual), orthogonal);
    orthogonal == code
}

#[test]
fn every_ideal_of_a_small_algebra() {
    let (ctx, random, mut self_dual) = (Context::new(), &mut support::random(1), 0);
    let rings = [
        "2",
        "4",
        "8",
        "9",
        "16",
        "2, z^3",
        "3, z^2",
        "4, z^2+z+1",
        "4, z^2+2",
        "Z[i]/(1+i)^3",
        "6",
        "12",
        "Z[i]/(3+i)",
        "2, z^2*(z+1)^2",
    ];
    for tables in rings.map(Tables::new) {
        let degree = 600usize.ilog(tables.size).min(6) as usize;
        for round in 0..4 {
            // The first two are x^n − 1 and x^n − c.
            let constant = tables.negative([1, random.random_range(0..tables.size)][round % 2]);
            let f = if round < 2 {
                [vec![constant], vec![0; degree - 1], vec![1]].concat()
            } else {
                tables.power_like(&[round % 2, 1], degree, random)
            };
            let (algebra, f) = (Algebra::new(&tables, f.clone()), tables.poly(&f));
            let (set, expected) = (f.ideals(&ctx).unwrap(), algebra.ideals());
            let members = set.list(&ctx, usize::MAX).unwrap();
            assert!(
                members.len() == expected.len()
                    && members.iter().map(|ideal| algebra.code(ideal)).collect::<BTreeSet<_>>() == expected,
                "{f} mod {}",
                f.ring()
            );
            let by_size =
                members.chunk_by(|a, b| a.size() == b.size()).map(|run| (run[0].size(), run.len().into()));
            assert_eq!(set.count_by_size(&ctx).unwrap(), by_size.collect::<Vec<_>>());
            let own_duals: Vec<_> = members
                .iter()
                .filter(|ideal| check_one(&algebra, ideal, &set.sample(&ctx).unwrap()))
                .cloned()
                .collect();
            match f.self_dual_ideals(&ctx) {
                Ok(found) => {
                    assert_eq!(found.list(&ctx, usize::MAX).unwrap(), own_duals, "{f} mod {}", f.ring());
                    assert!(
                        members
                            .iter()
                            .all(|ideal| found.contains(&ctx, ideal) == Ok(own_duals.contains(ideal)))
                    );
                    self_dual += own_duals.len();
                }
                Err(error) => assert!(round > 0 && error.kind() == ErrorKind::Domain),
            }
        }
    }
    assert!(self_dual > 30, "{self_dual}");
}

/// The figures for the length 24 are in the abstract of doi:10.1007/s12190-018-1188-6. The others come from exhaustive search.
#[test]
fn known_numbers_of_cyclic_codes() {
    let ctx = Context::new();
    for (modulus, n, all, self_dual) in [
        ("4", 16, 2519u32, 59u32),
        ("8", 8, 1475, 3),
        ("9", 9, 352, 8),
        ("9", 24, 10061824, 544),
        ("F_2 + uF_2", 8, 135, 19),
        ("GR(4, 2)", 4, 45, 5),
    ] {
        let f = poly(&format!("x^{n} - 1"), modulus);
        assert_eq!(
            [f.ideals(&ctx), f.self_dual_ideals(&ctx)].map(|set| set.unwrap().count().clone()),
            [all, self_dual].map(BigUint::from)
        );
    }
}

#[test]
fn samples_of_large_sets_are_ideals_with_the_right_duals() {
    let ctx = Context::new();
    for (f, modulus) in [
        ("x^256 - 1", "4"),
        ("x^27 - 1", "27"),
        ("(x^2 + 1)^7", "(2^61 - 1)^3"),
        ("x^63 + 1", "2^70*9"),
        ("x^4 - 1", "2^9"),
    ] {
        let (f, one) = (poly(f, modulus), poly("1", modulus));
        let (set, whole) = (f.ideals(&ctx).unwrap(), f.ideal(&ctx, &[one]).unwrap());
        for ideal in (0..12).map(|_| set.sample(&ctx).unwrap()) {
            let annihilator = ideal.annihilator(&ctx).unwrap();
            assert_eq!(f.ideal(&ctx, ideal.generators()).unwrap(), ideal);
            assert!(
                ideal.product(&ctx, &annihilator).unwrap().generators().is_empty()
                    && ideal.size() * annihilator.size() == whole.size()
            );
        }
    }
    let set = poly("x^120 - 1", "4").self_dual_ideals(&ctx).unwrap();
    assert!((0..9).map(|_| set.sample(&ctx).unwrap()).all(|code| code.dual(&ctx).unwrap() == code));
}

#[test]
fn bad_input_names_its_cause() {
    for (request, code, cause) in [
        (r#""op": "ideals", "poly": "2*x^2 + 1", "modulus": 4"#, "domain", "not a unit"),
        (r#""op": "ideal", "poly": "0", "generators": [], "modulus": 4"#, "domain", "is 0"),
        (r#""op": "ideals", "poly": "x^2 + x + 1", "self_dual": true, "modulus": 4"#, "domain", "c^2 = 1"),
        (r#""op": "ideals", "poly": "x^2 - 2", "self_dual": true, "modulus": 5"#, "domain", "c^2 = 1"),
        (r#""op": "ideals", "poly": "x^6", "modulus": "101^5""#, "budget", "search for ideals"),
        (r#""op": "ideals", "poly": "x^65535 - 1", "modulus": 4"#, "too_large", "count alone"),
        (r#""op": "ideal", "poly": "x^2", "generators": ["y"], "modulus": 4"#, "parse", "variable"),
    ] {
        let error = &support::batch(format!("{{{request}}}"))[0]["error"];
        assert!(
            error["code"] == code && error["message"].as_str().unwrap().contains(cause),
            "{request}: {error}"
        );
    }
    let (ctx, none) = (Context::new(), []);
    let [a, b] = ["x^2", "x^3"].map(|f| poly(f, "4").ideal(&ctx, &none).unwrap());
    assert!(a != b && a.sum(&ctx, &b).unwrap_err().kind() == ErrorKind::Request);
}
