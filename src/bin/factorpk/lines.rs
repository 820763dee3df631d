//! The lines of a batch that have come together are shared among the threads, and answered in order.

use std::io::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering};

use factorpk::Context;

/// With fewer lines for each thread, the threads share the work of one line instead.
const LINES_PER_THREAD: usize = 8;
/// A longer line is not kept to wait for others.
const LONGEST: usize = 1 << 16;

pub struct Pending {
    /// The context that has all the threads, and one for each of them. There are none of those for one thread.
    whole: Context,
    workers: Vec<Context>,
    lines: Vec<String>,
}

impl Pending {
    pub fn new(context: impl Fn() -> Context, threads: usize) -> Self {
        let threads = threads.min(std::thread::available_parallelism().map_or(1, usize::from));
        let worker = |_| {
            let mut own = context();
            own.set_threads(1);
            own
        };
        Self {
            whole: context(),
            workers: (0..threads).filter(|_| threads > 1).map(worker).collect(),
            lines: Vec::new(),
        }
    }

    pub fn push(&mut self, line: &str, out: &mut impl Write) -> io::Result<()> {
        if !self.workers.is_empty() && line.len() <= LONGEST {
            self.lines.push(line.to_owned());
            return Ok(());
        }
        self.answer(out)?;
        writeln!(out, "{}", factorpk::batch(&self.whole, line)).and_then(|()| out.flush())
    }

    pub fn answer(&mut self, out: &mut impl Write) -> io::Result<()> {
        let (lines, next) = (std::mem::take(&mut self.lines), AtomicUsize::new(0));
        if lines.len() < LINES_PER_THREAD * self.workers.len().max(1) {
            let mut one = |line: &String| {
                writeln!(out, "{}", factorpk::batch(&self.whole, line)).and_then(|()| out.flush())
            };
            return lines.iter().try_for_each(&mut one);
        }
        let work = |ctx: &Context| {
            let numbers = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
            numbers.map_while(|i| Some((i, factorpk::batch(ctx, lines.get(i)?)))).collect::<Vec<_>>()
        };
        let mut answers = std::thread::scope(|scope| {
            // If a thread cannot start, the others take its lines.
            let start = |ctx| std::thread::Builder::new().spawn_scoped(scope, move || work(ctx)).ok();
            let helpers: Vec<_> = self.workers[1..].iter().filter_map(start).collect();
            let mut answers = work(&self.workers[0]);
            answers.extend(
                helpers.into_iter().flat_map(|helper| helper.join().expect("a batch line never panics")),
            );
            answers
        });
        answers.sort_by_key(|(i, _)| *i);
        answers.iter().try_for_each(|(_, answer)| writeln!(out, "{answer}")).and_then(|()| out.flush())
    }
}
