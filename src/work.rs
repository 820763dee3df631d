//! Polling, cancellation and threads for the call that is running.
//!
//! The kernels report their work through [`tick`]. A cancelled call leaves by unwinding to
//! [`supervise`], so the arithmetic needs no error paths. Nothing here outlives the call.

use crate::error::{Error, ErrorKind, Result};
use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

/// Word operations between two polls: about a millisecond.
const POLL_INTERVAL: usize = 1 << 19;

/// The name of the threads that [`join`] starts.
pub const HELPER_NAME: &str = "factorpk-helper";

/// What a running call tells its poll callback.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// What the call is doing, in a few words.
    pub phase: &'static str,
    /// The steps of the budget spent so far.
    pub steps: u64,
}

pub type Poll = Arc<dyn Fn(&Progress) -> bool + Send + Sync>;

/// The ways in which a call can be stopped.
#[derive(Clone)]
pub struct Watch {
    pub cancel: Arc<AtomicBool>,
    pub poll: Option<Poll>,
    pub deadline: Option<Instant>,
}

fn cancelled() -> Error {
    Error::new(ErrorKind::Cancelled, "the call was cancelled")
}

/// Ends the running call with the error of a failed check, from code that has no error path.
pub fn require(check: Result<()>) {
    if let Err(error) = check {
        resume_unwind(Box::new(error));
    }
}

thread_local! {
    static UNTIL_POLL: Cell<usize> = const { Cell::new(POLL_INTERVAL) };
    static THREADS: Cell<usize> = const { Cell::new(1) };
    static PROGRESS: Cell<Progress> = const { Cell::new(Progress { phase: "", steps: 0 }) };
    static WATCH: RefCell<Option<Watch>> = const { RefCell::new(None) };
}

/// Records about `operations` word operations, and polls when enough have passed.
#[inline]
pub fn tick(operations: usize) {
    match UNTIL_POLL.get().checked_sub(operations) {
        Some(left) => UNTIL_POLL.set(left),
        None => poll(),
    }
}

#[cold]
fn poll() {
    UNTIL_POLL.set(POLL_INTERVAL);
    // Where unwinding would abort the host, the call runs on and is reported cancelled at its end.
    if should_stop() && cfg!(panic = "unwind") {
        require(Err(cancelled()));
    }
}

fn should_stop() -> bool {
    // Cloned, because the callback may call the library again.
    let Some(watch) = WATCH.with_borrow(Clone::clone) else { return false };
    if watch.deadline.is_some_and(|deadline| Instant::now() >= deadline)
        || watch.poll.is_some_and(|poll| !poll(&PROGRESS.get()))
    {
        watch.cancel.store(true, Relaxed);
    }
    watch.cancel.load(Relaxed)
}

/// Names what the call does from here on.
pub fn phase(phase: &'static str) {
    PROGRESS.set(Progress { phase, ..PROGRESS.get() });
}

pub fn report_steps(steps: u64) {
    PROGRESS.set(Progress { steps, ..PROGRESS.get() });
}

/// Runs `task` on this thread under `watch`, and restores the surrounding call's state.
fn watched<T>(watch: Option<Watch>, threads: usize, task: impl FnOnce() -> T) -> std::thread::Result<T> {
    let outer_watch = WATCH.replace(watch);
    let outer_threads = THREADS.replace(threads);
    let outer_progress = PROGRESS.replace(Progress { phase: "working", steps: 0 });
    let outcome = catch_unwind(AssertUnwindSafe(task));
    WATCH.set(outer_watch);
    THREADS.set(outer_threads);
    PROGRESS.set(outer_progress);
    outcome
}

/// Runs one call. Reporting a cancellation clears the flag, so that its context works again.
pub fn supervise<T>(watch: Watch, threads: usize, task: impl FnOnce() -> Result<T>) -> Result<T> {
    let cancel = watch.cancel.clone();
    let outcome = (!cancel.load(Relaxed)).then(|| watched(Some(watch), threads, task));
    let is_cancelled = cancel.load(Relaxed) && cancel.swap(false, Relaxed);
    match outcome {
        Some(Err(payload)) => Err(*payload.downcast::<Error>().unwrap_or_else(|panic| resume_unwind(panic))),
        Some(Ok(result)) if !is_cancelled => result,
        _ => Err(cancelled()),
    }
}

/// The threads worth using on polynomials of this many words.
pub fn threads_for(words: usize) -> usize {
    if words >= crate::thresholds::PARALLEL_WORDS { THREADS.get() } else { 1 }
}

/// Both results, computed side by side if `words` is large and the caller allowed threads.
///
/// The helper thread ends before this returns. There is no pool, so `fork` stays safe.
pub fn join<A, B: Send>(
    words: usize,
    first: impl FnOnce() -> A,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    let threads = threads_for(words);
    if threads < 2 {
        return (first(), second());
    }
    let helper_watch = WATCH.with_borrow(Clone::clone).map(|watch| Watch { poll: None, ..watch });
    let (finished, wait) = channel::<()>();
    // If no thread can be started, the task is still here to be run.
    let waiting = Mutex::new(Some(second));
    let second = || waiting.lock().ok().and_then(|mut task| task.take()).expect("the task runs once")();
    std::thread::scope(|scope| {
        let helper =
            std::thread::Builder::new().name(HELPER_NAME.to_owned()).spawn_scoped(scope, move || {
                let _finished = finished;
                watched(helper_watch, threads / 2, second)
            });
        let Ok(helper) = helper else { return (first(), second()) };
        THREADS.set(threads - threads / 2);
        let a = first();
        THREADS.set(threads);
        while wait.recv_timeout(Duration::from_millis(5)) == Err(RecvTimeoutError::Timeout) {
            poll();
        }
        (a, helper.join().flatten().unwrap_or_else(|payload| resume_unwind(payload)))
    })
}

/// `task` of each item, in order, shared among the threads that [`join`] may use.
pub fn map<T: Sync, U: Send>(words: usize, items: &[T], task: &(impl Fn(&T) -> U + Sync)) -> Vec<U> {
    if items.len() < 2 || threads_for(words) < 2 {
        return items.iter().map(task).collect();
    }
    let (left, right) = items.split_at(items.len() / 2);
    let (mut results, rest) = join(words, || map(words, left, task), || map(words, right, task));
    results.extend(rest);
    results
}

/// Runs `task` on matching runs of coefficients in two rows, whose coefficients have these widths.
pub fn for_runs(
    out: &mut [u64],
    row: &[u64],
    widths: [usize; 2],
    task: &(impl Fn(&mut [u64], &[u64]) + Sync),
) {
    let half = row.len() / widths[1] / 2;
    // Narrow coefficients take less time than starting a thread.
    if half == 0 || widths[0] <= crate::thresholds::MULTI_PRIME_WORDS || threads_for(row.len()) < 2 {
        return task(out, row);
    }
    let (out, rows) = (out.split_at_mut(half * widths[0]), row.split_at(half * widths[1]));
    join(row.len(), || for_runs(out.0, rows.0, widths, task), || for_runs(out.1, rows.1, widths, task));
}
