//! Running out of memory, and the memory limit. This program's allocator refuses on demand.
#![allow(unsafe_code)]

mod support;

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicIsize};

use factorpk::{Context, ErrorKind, Poly, Ring, Set, batch};
use serde_json::{Value, json};

/// No object of a fixed size is as large as this.
const LARGE: usize = 1200;
/// While it is set, nothing at all is granted.
static IS_EXHAUSTED: AtomicBool = AtomicBool::new(false);

/// The large allocations that are still granted. The one that finds 0 is refused.
static COUNTDOWN: AtomicIsize = AtomicIsize::new(-1);
static LIVE: AtomicIsize = AtomicIsize::new(0);
static PEAK: AtomicIsize = AtomicIsize::new(0);

/// Only the library's test for headroom asks for so many single bytes here, and it never uses them.
fn counted(layout: Layout) -> isize {
    if layout.align() == 1 && layout.size() >= 1 << 21 { 0 } else { layout.size() as isize }
}

struct Refusing;

// SAFETY: every block is the system's. `realloc` and `alloc_zeroed` go through `alloc`.
unsafe impl GlobalAlloc for Refusing {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if IS_EXHAUSTED.load(SeqCst) || layout.size() >= LARGE && COUNTDOWN.fetch_sub(1, SeqCst) == 0 {
            return std::ptr::null_mut();
        }
        PEAK.fetch_max(LIVE.fetch_add(counted(layout), SeqCst) + counted(layout), SeqCst);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        LIVE.fetch_sub(counted(layout), SeqCst);
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Refusing = Refusing;

/// Each question, in each kind of ring, with long polynomials, long numbers, long lists and long text.
fn requests() -> Vec<Value> {
    let digits = "1234567890".repeat(400);
    vec![
        json!({"op": "factor", "poly": "(x + 1)^170 + x", "modulus": "65521^2"}),
        json!({"op": "factor", "poly": "x^255 - 1", "modulus": "4"}),
        json!({"op": "factor", "poly": "(x + 3)^3 + x", "modulus": "7^4000"}),
        json!({"op": "factor", "poly": "x^40 - 1", "modulus": "41*3^2*5^300"}),
        json!({"op": "factor", "poly": "x^160 + 64*x + 64", "modulus": "2^12"}),
        json!({"op": "factor", "poly": "x^21 + z*x + 1", "modulus": "(2^61-1)^2, z^2+1"}),
        json!({"op": "irreducible", "poly": "x^200 + 9*x^3 + 27", "modulus": "3^9", "explain": true}),
        json!({"op": "irreducible", "poly": "(x^2 + 2)^2 + 5^3001*x", "modulus": "5^5000"}),
        json!({"op": "lifts", "poly": "x^300 + 9*x^200", "factor": "x^100", "modulus": "81", "limit": 2, "sample": 1}),
        json!({"op": "lifts", "poly": "x^2", "factor": "x", "modulus": "3^14000", "nth": &digits[..3000]}),
        json!({"op": "lifts", "poly": "x^2", "factor": "x", "modulus": "2, z^200", "sample": 1}),
        json!({"op": "divisors", "poly": "x^60 - 1", "modulus": "61^2", "limit": 30, "contains": "x^30 - 1"}),
        json!({"op": "divisors", "poly": "x^8 - 1", "modulus": "2^2000", "nth": 50}),
        json!({"op": "divisors", "poly": "9*x^160 + 9*x^159", "modulus": "27", "limit": 0}),
        json!({"op": "roots", "poly": "(x + 1)^160 + x", "modulus": "2^61-1"}),
        json!({"op": "roots", "poly": "x^200 - 1", "modulus": "401^3", "limit": 200}),
        json!({"op": "roots", "poly": "x^2 - 1", "modulus": "3*5*2^10000", "limit": 1}),
        json!({"op": "roots", "poly": "x^2 - 1", "modulus": "3*5*7*11*13*17*19"}),
        json!({"op": "roots", "poly": vec![1; 400], "modulus": 101, "id": digits}),
        json!({"op": "roots", "poly": format!("x^2\n- {digits}\n+ 0x{digits} ≡ 0"), "modulus": format!("3^{{{}}}", 9000)}),
        json!({"op": "roots", "poly": "(x + 1)*".repeat(170) + "x", "modulus": 101}),
        json!({"op": "roots", "poly": "x - 1", "modulus": format!("1{}", "0".repeat(3000))}),
        json!({"op": "padic", "poly": "((x^2 + 3)^2 + 3^7*x)*(x - 3)", "modulus": "3^1500", "basis": true, "explain": true}),
        json!({"op": "padic", "poly": "(3*x + 5^300/7)^2*(x^20 - 1)", "modulus": "3^20"}),
        json!({"op": "padic_roots", "poly": "(x^2 - 17)*(4*x - 1)", "modulus": "2^3000"}),
        json!({"op": "zeta", "poly": "x^3*(x - 5^30)*(x^2 + 5^41)", "modulus": "5"}),
        json!({"op": "factor", "poly": "(x^2 + z)^2*(x^9 + x + 1) + 4", "modulus": "2^700, z^2 + 2, z^1399"}),
        json!({"op": "roots", "poly": "x^2 + 1", "modulus": "Z[i]/(5^900*(1 + i)^3)", "limit": 2}),
        json!({"op": "padic", "poly": "(x^2 + 1)^2*(x^3 - z)", "modulus": "2^1500, z^2 + 4"}),
        json!({"op": "padic", "poly": "x^3 + 2*x + z", "modulus": "2^1500, z^2 + 2", "basis": true}),
        json!({"op": "padic", "poly": "(x^2 - t)^2*(x^2 + t*x + t^5/(1 + t))", "modulus": "2, t^90"}),
        json!({"op": "padic", "poly": "(x^2 - 9)*(x^2 + 3^2000)", "modulus": "3^2500", "known_precision": 2000}),
        json!({"op": "padic_roots", "poly": "(3*x - 1)*(x^2 + O(3^4000))", "modulus": "3^4000"}),
        json!({"op": "weierstrass", "poly": "(x + 1)^200 + 2 + O(x^190)", "modulus": "3^90"}),
        json!({"op": "bezout", "poly": "6*x^4 + x^2 + 4", "other": "x^3 + 2*x + 12", "modulus": "2^900*9"}),
        json!({"op": "gcd", "poly": "6*x^4 + x^2 + 4", "other": "x^3 + 2*x + 12", "modulus": "2^900*9"}),
        json!({"op": "discriminant", "poly": "6*x^4 + x^2 + 4", "modulus": "2^900*9"}),
        json!({"op": "ideals", "poly": "x^160 - 1", "modulus": "4", "nth": 99999}),
        json!({"op": "ideals", "poly": "x^2 - 1", "modulus": "3*2^3*5^9000", "count_only": true}),
        json!({"op": "ideals", "poly": "x^3 - 3*x + 2", "modulus": "(2^4423 - 1)^3", "sample": 1}),
        json!({"op": "ideals", "poly": "x^8 - 1", "modulus": "16", "self_dual": true, "limit": 40}),
        json!({"op": "ideal_intersection", "poly": "x^4 - 1", "generators": ["x^2 + 3", 8], "others": ["x + 9"], "modulus": "2^5000"}),
        json!({"op": "decode", "m": 93, "element": "(x + 3)^70", "modulus": "5^300"}),
        json!({"op": "encode", "m": 16, "values": ["x + 1", 2], "modulus": "3^5000"}),
        json!({"op": "automorphism", "m": 255, "element": "(x + 3)^70", "exponent": -2, "modulus": "10^9"}),
        json!({"op": "period", "poly": "x^2*(x^60 + x + 1)", "modulus": "2^200*3"}),
        json!({"op": "teichmuller", "poly": "x^5 + 2*x + 1", "modulus": "3^3000"}),
        json!({"op": "gcd", "poly": "6*x^4 + x^2 + 4", "other": "4*x^3 + 2*x + 12", "modulus": "2^900*9", "cofactors": true}),
        json!({"op": "roots", "poly": "x^2 = 1 mod 2^9000, x^3 = x mod 6^700"}),
        json!({"op": "roots", "poly": "x^3 - x^2", "modulus": "6^3000", "explain": true}),
        json!({"op": "roots", "poly": "(x + 3)^32 - 1", "modulus": "3*2^189 + 1"}),
        json!({"op": "has_factorization", "poly": "x^2 - 1", "member": ["x - 1", "x + 1"], "modulus": "2^9000"}),
        json!({"op": "irreducible", "poly": "(x^2 - 8)^2 + 64*x", "modulus": "GR(2^7, 15)"}),
        json!({"op": "divisors", "poly": "x^16 - 1", "modulus": 32, "nth": 9000}),
        json!({"op": "idempotents", "m": 31, "modulus": "2^900"}),
        json!({"op": "roots", "poly": "x^(6^9) - 1", "modulus": "7^5000", "limit": 2}),
        json!({"op": "multiplicity", "poly": "(x - 2)^200", "root": 2, "modulus": "3^40"}),
        json!({"op": "factorizations", "poly": "x^16 - 1", "modulus": "2^600", "nth": 77, "contains": "x^16 - 1"}),
        json!({"op": "factorizations", "poly": "x^12 - 1", "modulus": "7*13*5^700", "nth": 9, "by_length": true}),
        json!({"op": "factorizations", "poly": "x^2", "modulus": "3^7000", "sample": 1}),
        json!({"op": "factorizations", "poly": "x^9", "modulus": "(2^127-1)^2", "sample": 1, "by_length": true}),
        json!({"op": "factorizations", "poly": "x^8", "modulus": "4", "limit": 40}),
        json!({"op": "factorizations", "poly": "(x^63 - 1)^2*(x^64 + x^4 + x^3 + x + 1)", "modulus": "2"}),
    ]
}

/// Refuses the n-th large allocation, for each n, until there is no n-th. Returns how many there were.
fn refuse_each(line: &str, threads: usize) -> isize {
    let tiny = r#"{"op": "irreducible", "poly": "x^2 + 3", "modulus": 9}"#;
    let (mut n, mut growths, mut whole) = (0, 0, None);
    loop {
        let before = LIVE.load(SeqCst);
        let mut ctx = Context::new();
        ctx.set_threads(threads);
        COUNTDOWN.store(n, SeqCst);
        let answer = batch(&ctx, line);
        let was_refused = COUNTDOWN.swap(-1, SeqCst) < 0;
        assert_eq!(batch(&ctx, tiny), r#"{"irreducible":true}"#);
        // A helper that cannot start is no failure.
        let has_failed = answer.contains(r#""error":{"code":"too_large","message":"out of memory"#);
        assert!(has_failed == was_refused || (threads > 1 && was_refused), "{n}: {answer:.300}");
        let digest = (!has_failed)
            .then(|| answer.bytes().fold(0u64, |sum, b| sum.wrapping_mul(1_000_003) ^ u64::from(b)));
        assert!(has_failed || !answer.contains(r#""error""#), "{answer:.300}");
        assert!(digest.is_none() || *whole.get_or_insert(digest) == digest);
        drop((ctx, answer));
        // A table of constants is made once, and shifts the numbers. A leak would come every time.
        if LIVE.load(SeqCst) != before {
            growths += 1;
            assert!(growths < 100, "a leak at {n}: {line:.100}");
        } else if was_refused {
            n += 1;
        } else {
            return n;
        }
    }
}

fn each_refusal_is_an_error() {
    for request in requests() {
        let line = request.to_string();
        let count = refuse_each(&line, 1);
        println!("{count} refusals: {line:.100}");
        // Three are the reserves of the calls that read the line and answer it.
        assert!(count > 3, "{line:.100}");
    }
    assert!(refuse_each(r#"{"op": "roots", "poly": "(x + 1)^600 + x", "modulus": "257^20"}"#, 2) > 20);
}

/// The allocator's own count is the judge. It also sees what the library cannot count.
fn the_limit_holds() {
    let ring = support::ring("65521^4");
    let f = Poly::parse(&Context::new(), &ring, "(x + 1)^1500 + x").unwrap();
    let expected = f.factor(&Context::new()).unwrap();
    for threads in [1, 2] {
        let mut outcomes = Vec::new();
        for limit in [1000, 30_000, 300_000, 1_000_000, 3_000_000, 30_000_000] {
            let mut ctx = Context::new();
            ctx.set_threads(threads);
            ctx.set_memory_limit(Some(limit));
            let before = LIVE.load(SeqCst);
            PEAK.store(before, SeqCst);
            let outcome = f.factor(&ctx);
            assert!(PEAK.load(SeqCst) - before < (limit + limit / 20 + 20_000) as isize, "{limit}");
            match &outcome {
                Ok(found) => assert_eq!(*found, expected),
                Err(error) => {
                    assert!(error.kind() == ErrorKind::TooLarge && error.to_string().contains("memory limit"))
                }
            }
            outcomes.push(outcome.is_ok());
        }
        assert!(!outcomes[0] && outcomes[5], "{outcomes:?}");
    }
    let mut ctx = Context::new();
    let roots = Poly::parse(&ctx, &Ring::parse(&ctx, "7^100000").unwrap(), "0").unwrap().roots(&ctx).unwrap();
    ctx.set_memory_limit(Some(50_000));
    assert_eq!(ctx.format(&roots).unwrap_err().kind(), ErrorKind::TooLarge);
    ctx.set_memory_limit(None);
    assert!(ctx.format(&roots).unwrap().starts_with(&roots.count().to_string()));
}

/// Each question, under limits from half of what it needs to a little more.
fn the_limit_holds_for_every_question() {
    let large = [
        json!({"op": "factor", "poly": "x^4095 - 1", "modulus": "2^200"}),
        json!({"op": "irreducible", "poly": "x^5000 + 9*x^3 + 27", "modulus": "3^90", "explain": true}),
        json!({"op": "lifts", "poly": "x^2", "factor": "x", "modulus": "3^40", "limit": 5000}),
        json!({"op": "divisors", "poly": "x^60 - 1", "modulus": "61^20", "limit": 1500}),
        json!({"op": "roots", "poly": "x^2 - 1", "modulus": "3*5*2^400000", "limit": 4}),
        json!({"op": "factorizations", "poly": "x^2", "modulus": "3^40", "limit": 2000}),
        json!({"op": "padic", "poly": "x^40 - 1", "modulus": "41^9000"}),
        json!({"op": "padic", "poly": "x^20 - 1", "modulus": "41^4000, z^2 + 41"}),
        json!({"op": "bezout", "poly": "(x + 1)^1500 + x", "other": "(x + 2)^1400 + 3", "modulus": "5^40"}),
        json!({"op": "power", "poly": "x + 1", "modulo": "x^9000 + x + 2", "exponent": 99999, "modulus": "5^40"}),
        json!({"op": "idempotents", "m": 511, "modulus": "2^300"}),
    ];
    for line in large.map(|request| request.to_string()) {
        let peak = |limit: Option<usize>| {
            let mut ctx = Context::new();
            ctx.set_memory_limit(limit);
            let before = LIVE.load(SeqCst);
            PEAK.store(before, SeqCst);
            let has_failed = batch(&ctx, &line).contains("memory limit");
            ((PEAK.load(SeqCst) - before) as usize, has_failed)
        };
        // The first run also makes the tables of constants.
        let needed = (peak(None), peak(None)).1.0;
        assert!(needed > 300_000 && peak(Some(needed / 20)).1, "{needed}: {line}");
        for limit in [needed / 2, needed * 3 / 4, needed * 9 / 10, needed * 11 / 10] {
            let held = peak(Some(limit)).0;
            assert!(held < limit + limit / 20 + 20_000, "{held} of {limit}: {line}");
        }
    }
}

fn a_failed_call_leaves_nothing_in_its_ring() {
    let left_behind = || {
        let (mut ctx, f) = (Context::new(), support::poly("x^2 - 2", "7^300000"));
        ctx.set_memory_limit(Some(2_000_000));
        let before = LIVE.load(SeqCst);
        assert_eq!(f.factor(&ctx).unwrap_err().kind(), ErrorKind::TooLarge);
        LIVE.load(SeqCst) - before
    };
    // The first runs also make the tables of constants.
    let [.., bytes] = [(); 4].map(|()| left_behind());
    assert!(bytes < 2000, "{bytes}");
}

fn a_context_that_cannot_be_made_is_null() {
    unsafe extern "C" {
        safe fn fpk_context_new() -> *mut std::ffi::c_void;
    }
    IS_EXHAUSTED.store(true, SeqCst);
    let ctx = fpk_context_new();
    IS_EXHAUSTED.store(false, SeqCst);
    assert!(ctx.is_null());
}

/// One test, since the allocator counts for the whole program.
#[test]
fn running_out_of_memory() {
    each_refusal_is_an_error();
    the_limit_holds();
    the_limit_holds_for_every_question();
    a_failed_call_leaves_nothing_in_its_ring();
    a_context_that_cannot_be_made_is_null();
}
