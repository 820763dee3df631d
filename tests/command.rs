//! The command line and the batch protocol.

mod support;

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use serde_json::{Value, json};
use support::{batch, run};

fn outcome(arguments: &[&str], input: &[u8]) -> (i32, String, String) {
    let output = run(arguments, input);
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

/// The same text as programs on each system save it.
fn encodings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
    let wide = [text, &marked]
        .into_iter()
        .flat_map(|text| [utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)]);
    let narrow = [
        text.into(),
        marked.clone(),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace('\n', "\n\n \n"),
    ];
    narrow.into_iter().map(String::into_bytes).chain(wide).collect()
}

#[test]
fn polynomials_come_from_arguments_files_and_standard_input() {
    let expected = (0, "8 * (x + 1) * (x + 8)\n".to_owned(), String::new());
    assert_eq!(outcome(&["factor", "-x^2 + 1", "--mod", "9"], b""), expected);
    let path = format!("{}/polynomial.txt", env!("CARGO_TARGET_TMPDIR"));
    for bytes in encodings("-x² +\n1\n") {
        std::fs::write(&path, &bytes).unwrap();
        assert_eq!(outcome(&["factor", "--mod=9", &format!("@{path}")], b""), expected);
        assert_eq!(outcome(&["factor", "-", "--mod", "9"], &bytes), expected);
    }
}

#[test]
fn failures_name_their_cause_and_set_the_status() {
    let cases: [(&[&str], &[u8], i32, &str); 10] = [
        (&["factor", "x^2 + ) 1", "--mod", "9"], b"", 2, "column 7"),
        (&["factor", "x", "--mod", "9 +"], b"", 2, "in the modulus"),
        (&["factor", "x", "--mod", "-9"], b"", 2, "at least 2"),
        (&["factor", "@no/such/file", "--mod", "9"], b"", 2, "cannot read"),
        (&["factor", "-", "--mod", "9"], b"x\xb2 + 1", 2, "UTF-8"),
        (&["factor", "x\x1b[2J", "--mod", "9"], b"", 2, "\\u{1b}"),
        (&["factor", "x"], b"", 2, "--mod"),
        (
            &["factor", "(x + 1)^9000", "--mod", "9", "--memory-limit", "20K"],
            b"",
            2,
            "memory limit of 20480 bytes",
        ),
        (&["factor", "x^8 + 64", "--mod", "2^12", "--budget", "1"], b"", 3, "--budget"),
        (&["factor", "x", "--mod", "(2^89-1)*(2^107-1) + 0", "--budget", "999"], b"", 3, "factors"),
    ];
    for (arguments, input, status, words) in cases {
        let (found, out, error) = outcome(arguments, input);
        assert!(found == status && out.is_empty() && error.contains(words), "{arguments:?}: {found} {error}");
    }
    let (status, out, _) = outcome(&["factor", "0", "--mod", "9", "--json"], b"");
    assert_eq!(
        (status, &serde_json::from_str::<Value>(&out).unwrap()["error"]["code"]),
        (2, &json!("domain"))
    );
}

#[test]
fn samples_follow_the_seed_and_are_uniform() {
    let draw = |seed: &str| {
        outcome(&["roots", "x^3 - x^2", "--mod", "27", "--sample", "4000", "--seed", seed, "--json"], b"").1
    };
    assert!(draw("1") == draw("1") && draw("1") != draw("2"));
    // The classes are 0 mod 9 and 1 mod 27: unequal, so sampling a class first would show.
    let samples = serde_json::from_str::<Value>(&draw("1")).unwrap()["samples"].take();
    for root in ["0", "1", "9", "18"] {
        assert!((880..1120).contains(&samples.as_array().unwrap().iter().filter(|r| *r == root).count()));
    }
}

#[test]
fn threads_do_not_change_the_output() {
    let cases = [
        ("(x + 2)^1700 + x^9 + 5", "101^30"),
        ("(x^3 + x + 1)^1023 + x^2", "2"),
        ("(x + 2)^30 + x", "7^9000"),
    ];
    for (f, modulus) in cases {
        let on = |threads| outcome(&["factor", f, "--mod", modulus, "--threads", threads], b"");
        let alone = on("1");
        assert!(alone.0 == 0 && alone == on("2") && alone == on("5"), "{f}");
    }
}

#[test]
fn a_bad_line_does_not_stop_the_batch() {
    let good = br#"{"op": "roots", "poly": "x^2", "modulus": 9, "id": "a\"\n"}"#;
    let bad: [(&[u8], &str); 13] = [
        (b"not json", "request"),
        (b"[1]", "request"),
        (br#"{"op": "roots", "poly": "(x + 1)^9000", "modulus": 9, "memory_limit": 20000}"#, "too_large"),
        (b"\xff\xff{", "request"),
        (br#"{"op": "roots", "poly": "x"}"#, "request"),
        (br#"{"op": "lifts", "poly": "x", "modulus": 9}"#, "request"),
        (br#"{"op": "roots", "poly": "x", "modulus": 9, "limit": -1}"#, "request"),
        (br#"{"op": "roots", "poly": [1, null], "modulus": 9}"#, "request"),
        (br#"{"op": "roots", "poly": ["1, 2", 1], "modulus": 9}"#, "parse"),
        (br#"{"op": "roots", "poly": [1.5], "modulus": 9}"#, "parse"),
        (br#"{"op": "roots", "poly": [1e+30, 1], "modulus": 9}"#, "parse"),
        (br#"{"op": "roots", "poly": "0", "modulus": "2^99", "limit": 99999999999}"#, "too_large"),
        (br#"{"op": "factorizations", "poly": "2*x", "modulus": 6}"#, "unsupported"),
    ];
    let answers = batch(bad.iter().flat_map(|(line, _)| [&good[..], line]).collect::<Vec<_>>().join(&b'\n'));
    assert_eq!(answers.len(), 2 * bad.len());
    for (pair, (line, code)) in answers.chunks(2).zip(bad) {
        assert_eq!((&pair[0]["count"], &pair[0]["id"]), (&json!("3"), &json!("a\"\n")));
        assert_eq!(pair[1]["error"]["code"], code, "{}", String::from_utf8_lossy(line));
    }
}

#[test]
fn a_batch_may_come_in_any_encoding_and_keeps_every_digit() {
    let line = "{\"op\": \"roots\", \"poly\": [-100000000000000000000001, 1], \"modulus\": 1000000000000000000000000}\n";
    for bytes in encodings(&line.repeat(2)) {
        assert_eq!(
            batch(bytes).iter().map(|answer| &answer["items"][0]).collect::<Vec<_>>(),
            ["100000000000000000000001"; 2]
        );
    }
}

/// They are unescaped in pieces, so an escape lies across each possible cut.
#[test]
fn long_strings_keep_their_escapes() {
    let line = |spaces| {
        let poly = " ".repeat(spaces) + &"+\\n\\ud835\\udc65 \\u2212 1".repeat(100);
        format!("{{\"op\": \"factor\", \"poly\": \"{poly}\", \"modulus\": 101}}\n")
    };
    for answer in batch((0..30).map(line).collect::<String>()) {
        assert_eq!(answer, json!({"unit": "100", "factors": [{"poly": "x + 100", "multiplicity": 1}]}));
    }
}

#[test]
fn each_answer_is_flushed_and_a_closed_pipe_is_quiet() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_factorpk"));
    let mut child = command
        .arg("batch")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut input, mut answer) = (child.stdin.take().unwrap(), String::new());
    let request = b"{\"op\": \"irreducible\", \"poly\": \"x\", \"modulus\": 9}\n";
    input.write_all(request).unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut answer).unwrap();
    input.write_all(request).unwrap();
    drop(input);
    let output = child.wait_with_output().unwrap();
    assert!(answer == "{\"irreducible\":true}\n" && output.status.success() && output.stderr.is_empty());
}

/// Answers may gain fields. `released/answers.jsonl` leaves out the texts that are for people.
#[test]
fn released_requests_keep_their_answers() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released");
    let entries = root.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let folders: Vec<_> = entries.filter(|path| path.is_dir()).chain([root]).collect();
    let all = |name| {
        folders.iter().map(|folder| std::fs::read_to_string(folder.join(name)).unwrap()).collect::<String>()
    };
    let (answers, stored) = (batch(all("requests.jsonl")), all("answers.jsonl"));
    assert_eq!(answers.len(), stored.lines().count());
    for (now, then) in answers.iter().zip(stored.lines()) {
        assert!(support::includes(now, &serde_json::from_str(then).unwrap()), "{now}\n{then}");
    }
}

#[test]
fn members_are_numbered_and_tested_without_listing() {
    let ask = |op: &str, field: &str, values: Vec<Value>| {
        let request =
            |value| json!({"op": op, "poly": "x^2", "factor": "x", "modulus": 36, "limit": 0, field: value});
        let answers =
            batch(values.into_iter().map(|value| format!("{}\n", request(value))).collect::<String>());
        answers.iter().map(|answer| answer.get(field).unwrap_or(&answer["error"]["code"]).clone()).collect()
    };
    // r is a root of x², and x + r divides it, exactly when 36 divides r².
    let expected: Vec<_> = (0..36).map(|r| json!(r * r % 36 == 0)).collect();
    let found: Vec<_> = ask("roots", "contains", (0..36).map(|r| json!(r)).collect());
    assert_eq!(found, expected);
    for op in ["lifts", "divisors"] {
        assert_eq!(ask(op, "contains", (0..36).map(|r| json!([r, 1])).collect()), expected);
    }
    let mut roots = ask("roots", "nth", (0..6).map(|n| json!(n)).collect());
    assert_eq!(ask("roots", "nth", vec![json!("0000000005")]), roots[5..]);
    roots.sort_by_key(|r| r.as_str().unwrap().parse::<u32>().unwrap());
    assert_eq!(roots, ["0", "6", "12", "18", "24", "30"]);
    let bad =
        [json!(6), json!(-1), json!(1.5), json!("x"), json!("é"), json!([0]), json!("1".repeat(1 << 22))];
    assert_eq!(ask("roots", "nth", bad.to_vec()), ["request"; 7]);
    assert_eq!(ask("lifts", "contains", vec![json!("x +")]), ["parse"]);

    let number = format!("1{}", "0".repeat(30));
    let lifts = ["lifts", "x^2 + (2^127-1)*x", "--of", "x", "--mod", "(2^127-1)^2"];
    let (_, text, _) = outcome(&[&lifts[..], &["--nth", &number, "--contains", "-"]].concat(), b"x + 1");
    assert!(text.ends_with(&format!("nth: x + {}{}\ncontains: no\n", i128::MAX, &number[1..])), "{text}");
}
