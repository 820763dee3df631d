//! Any bytes as a batch. Each answer must be one line of JSON that reports no defect.
#![no_main]
#![allow(dead_code)]

#[path = "../../src/bin/factorpk/batch.rs"]
mod batch;
#[path = "../../src/bin/factorpk/input.rs"]
mod input;
#[path = "../../src/bin/factorpk/json.rs"]
mod json;
#[path = "../../src/bin/factorpk/question.rs"]
mod question;

/// In place of the command line's settings, ones that keep each request short.
mod arguments {
    pub struct Settings {
        pub seed: u64,
        pub budget: u64,
    }

    impl Settings {
        pub fn context(&self) -> factorpk::Context {
            let mut ctx = factorpk::Context::new();
            ctx.set_time_limit(Some(std::time::Duration::from_millis(20)));
            ctx
        }
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(mut lines) = input::Lines::new(bytes) else { return };
    let mut session = batch::Session::new(&arguments::Settings { seed: 0, budget: 5000 });
    while let Some(line) = lines.next_line().unwrap() {
        if let Some(answer) = line.ok().and_then(|line| session.answer(line)) {
            assert!(
                serde_json::from_str::<&serde_json::value::RawValue>(&answer).is_ok()
                    && !answer.contains(['\n', '\r'])
            );
            assert!(!answer.contains(r#""error":{"code":"internal""#), "{answer}");
        }
    }
});
