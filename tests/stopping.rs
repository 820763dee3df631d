//! Calls that share a context, the budget, and printing as a call.

mod support;

use std::sync::Barrier;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::SeqCst;

use factorpk::{Context, ErrorKind, Poly, Set};
use support::poly;

fn endless() -> Poly {
    poly("x^200000 + x^3 + 5*x + 7", "65521^4")
}

thread_local! {
    static POLLS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) };
}

#[test]
fn one_request_cancels_every_running_call() {
    static RUNNING: Barrier = Barrier::new(4);
    let (mut ctx, f) = (Context::new(), endless());
    ctx.set_poll(|_| POLLS.replace(1) > 0 || (RUNNING.wait(), true).1);
    std::thread::scope(|scope| {
        let calls = [(); 3].map(|()| scope.spawn(|| f.factor(&ctx)));
        RUNNING.wait();
        ctx.canceller().cancel();
        for call in calls {
            assert_eq!(call.join().unwrap().unwrap_err().kind(), ErrorKind::Cancelled);
        }
    });
    ctx.clear_poll();
    assert!(poly("x", "9").factor(&ctx).is_ok());
    ctx.canceller().cancel();
    assert!(poly("x", "9").factor(&ctx).is_err() && poly("x", "9").factor(&ctx).is_ok());
}

/// The doomed call is stopped while the other waits in a poll, and ends only after the other has.
#[test]
fn a_poll_that_stops_one_call_leaves_the_others_alone() {
    struct Stage(AtomicUsize);
    impl Stage {
        fn wait_for(&self, stage: usize) {
            while self.0.load(SeqCst) < stage {
                std::thread::yield_now();
            }
        }
    }
    static STAGE: Stage = Stage(AtomicUsize::new(0));
    let (mut ctx, patient) = (Context::new(), std::thread::current().id());
    ctx.set_poll(move |_| {
        if std::thread::current().id() == patient {
            STAGE.0.fetch_max(1, SeqCst);
            STAGE.wait_for(2);
            return true;
        }
        STAGE.wait_for(1);
        STAGE.0.store(2, SeqCst);
        false
    });
    let (f, g) = (endless(), poly("(x + 1)^900 + x", "65521^4"));
    std::thread::scope(|scope| {
        let doomed = scope.spawn(|| f.factor(&ctx));
        assert!(g.factor(&ctx).is_ok());
        assert_eq!(doomed.join().unwrap().unwrap_err().kind(), ErrorKind::Cancelled);
    });
}

#[test]
fn a_poll_may_call_the_library() {
    let (mut ctx, small) = (Context::new(), poly("x^2", "9"));
    ctx.set_poll(move |_| {
        small.roots(&Context::new()).unwrap().to_string().starts_with("3 roots")
            && POLLS.replace(POLLS.get() + 1) < 5
    });
    assert_eq!(endless().factor(&ctx).unwrap_err().kind(), ErrorKind::Cancelled);
    assert_eq!(POLLS.get(), 6);
}

#[test]
fn printing_polls() {
    let mut ctx = Context::new();
    let roots = poly("0", "7^400000").roots(&ctx).unwrap();
    ctx.set_poll(|progress| progress.phase != "printing");
    assert_eq!(ctx.format(&roots).unwrap_err().kind(), ErrorKind::Cancelled);
    assert_eq!(roots.count().bits(), 1_122_942);
    // Many short numbers, and then many zeros.
    for text in ["Phi(400009)", "x^4000000 + 1"] {
        assert_eq!(ctx.format(&poly(text, "7")).unwrap_err().kind(), ErrorKind::Cancelled, "{text}");
    }
}

/// 3 generates the units modulo this prime, so finding its order is all the work.
#[test]
fn the_order_of_a_residue_is_found_with_polls() {
    let (mut ctx, ring) = (Context::new(), support::ring("3"));
    ctx.set_poll(|_| POLLS.replace(POLLS.get() + 1) < usize::MAX);
    assert_eq!(ring.slots(&ctx, 4_194_247).map(|slots| slots.components().len()), Ok(1));
    assert!(POLLS.get() > 50, "{}", POLLS.get());
}

fn error_codes(ctx: &Context, requests: &[serde_json::Value]) -> Vec<String> {
    let answers: Vec<serde_json::Value> =
        serde_json::from_str(&factorpk::batch(ctx, &serde_json::json!(requests).to_string())).unwrap();
    assert!(answers.iter().enumerate().all(|(i, answer)| answer["id"] == i));
    answers.iter().map(|answer| answer["error"]["code"].as_str().unwrap_or("none").to_owned()).collect()
}

#[test]
fn an_array_of_requests_ends_at_the_first_that_is_stopped() {
    let request = |(id, f)| serde_json::json!({"id": id, "op": "factor", "poly": f, "modulus": "65521^4"});
    let requests: Vec<_> =
        ["x", "x +", "x^200000 + x^3 + 5*x + 7", "x", "x"].into_iter().enumerate().map(request).collect();
    let mut ctx = Context::new();
    let canceller = ctx.canceller();
    ctx.set_poll(move |progress| {
        if progress.phase != "working" && progress.phase != "reading" && POLLS.replace(POLLS.get() + 1) == 3 {
            canceller.cancel();
        }
        true
    });
    assert_eq!(error_codes(&ctx, &requests), ["none", "parse", "cancelled", "cancelled", "cancelled"]);
    assert_eq!(error_codes(&ctx, &requests[..2]), ["none", "parse"]);
}

#[test]
fn the_answers_of_an_array_share_its_memory_limit() {
    let request =
        |id| serde_json::json!({"id": id, "op": "roots", "poly": "0", "modulus": "10^9", "limit": 1500});
    let requests: Vec<_> = (0..300).map(request).collect();
    let mut ctx = Context::new();
    ctx.set_memory_limit(Some(1_000_000));
    let codes = error_codes(&ctx, &requests);
    assert_eq!((&*codes[0], &*codes[299]), ("none", "too_large"));
    assert!(factorpk::batch(&ctx, &serde_json::json!(requests).to_string()).len() < 1_000_000);
}

/// Which roots are listed may depend on the budget, and the answer then says so.
#[test]
fn roots_that_are_not_the_least_are_marked() {
    let ask = |budget: u64| {
        let line = serde_json::json!({
            "op": "roots", "poly": "x^2 - 1", "modulus": "3*5*7*11*13*17*19*23", "limit": 3, "budget": budget,
        });
        support::batch(line.to_string()).remove(0)
    };
    let (least, any) = (ask(10_000_000), ask(10));
    assert_eq!(least["items"], serde_json::json!(["1", "734161", "937364"]));
    assert!(least["least"] == true && any["least"] == false && any["items"] != least["items"]);
}

/// Here a set of residual polynomials is too large for the smaller budgets to list.
#[test]
fn the_budget_decides_whether_there_is_an_answer_and_never_which() {
    let mut varied = 0;
    for (p, degree) in [(17, 17), (19, 19), (23, 23), (17, 34), (5, 10), (5, 25), (3, 9), (3, 18)] {
        for (k, phi) in [(5, "x"), (p, "x"), (p, "x^2 + x + 2"), (p, "x^3 + 2x + 1")] {
            for tail in [0, 1, k - 1] {
                let f = poly(
                    &format!("({phi})^{degree} + {p}^{k}*x + {p}^({k} - 1)*({phi})^{}", 1 + tail),
                    &format!("{p}^{k}"),
                );
                let answer = |steps: u32| {
                    let mut ctx = Context::new();
                    ctx.set_budget(3u64.pow(steps));
                    f.factor(&ctx).inspect_err(|error| assert_eq!(error.kind(), ErrorKind::Budget)).ok()
                };
                let answers: Vec<_> = (3..11).map(answer).collect();
                let found: Vec<_> = answers.iter().flatten().collect();
                assert!(found.windows(2).all(|pair| pair[0] == pair[1]), "{f}");
                varied += usize::from(found.len() > 1 && answers[0].is_none());
            }
        }
    }
    assert!(varied > 10, "{varied}");
}

/// Each of these would run for minutes.
#[test]
fn long_requests_are_stopped_by_a_poll() {
    for request in [
        r#""op": "factor", "poly": "x^50000 + z*x^3 + 1", "modulus": "Z[z]/(z^2 + 65521, z^7)""#,
        r#""op": "padic", "poly": "x^50000 + z*x^3 + 1", "modulus": "65521^9, z^2 + 65521^3""#,
        r#""op": "padic", "poly": "x - 1", "modulus": "2^9, (z^300 + 2)^2 + 2^9*z""#,
        r#""op": "padic", "poly": "(x^300 + t*x + t^2)^2*(x^700 + t^5*x + 1)", "modulus": "2, t^4000""#,
        r#""op": "padic_roots", "poly": "x^2000 - 3^9001", "modulus": "3^90000", "known_precision": 90000"#,
        r#""op": "weierstrass", "poly": "x^9000*(x + 1)^9000 + 3 + O(x^18001)", "modulus": "3^9000""#,
        r#""op": "ideals", "poly": "x^1024 - 1", "modulus": 8"#,
        r#""op": "ideals", "poly": "x^16 - 1", "modulus": 64, "budget": 1000000000000000"#,
        r#""op": "ideals", "poly": "x^4096 - 1", "modulus": 4, "self_dual": true, "budget": 1000000000000000"#,
        r#""op": "ideal", "poly": "x^60000 - 1", "generators": ["(x + 2)^59999 + x^7"], "modulus": "7^9""#,
        r#""op": "decode", "m": 1000003, "element": "x", "modulus": "2^300""#,
        r#""op": "period", "poly": "x^1277 + x^18 + x^11 + x^10 + 1", "modulus": 2, "budget": 1000000000000000"#,
        r#""op": "roots", "poly": "(x + 3)^65536 - x", "modulus": "3*2^534 + 1""#,
        r#""op": "roots", "poly": "x^20000 = 1 mod 2^64 - 2^32 + 1; x^90000 + x = 2 mod 2^521 - 1""#,
        r#""op": "gcd", "poly": "x^60000 + 3", "other": "(x + 1)^59999", "modulus": "7^90", "cofactors": true"#,
        r#""op": "factorizations", "poly": "x^64 - 1", "modulus": 64, "budget": 1000000000000000"#,
        r#""op": "padic", "poly": "(x + 3^300000)^2*(x^2 + 5^200000)^3", "modulus": 7"#,
        r#""op": "teichmuller", "poly": "x^3000 + x + 2", "modulus": "5^9000""#,
    ] {
        let mut ctx = Context::new();
        POLLS.set(0);
        ctx.set_poll(|_| POLLS.replace(POLLS.get() + 1) < 30);
        assert_eq!(
            error_codes(&ctx, &[serde_json::from_str(&format!(r#"{{"id": 0, {request}}}"#)).unwrap()]),
            ["cancelled"],
            "{request}"
        );
    }
}
