//! Polling, cancellation and threads for the call that is running.
//!
//! The kernels report their work through [`tick`]. A cancelled call leaves by unwinding to
//! [`supervise`], so the arithmetic needs no error paths. Nothing here outlives the call.

pub mod buffers;
mod sharing;
mod team;

pub use sharing::{for_chunks, for_runs, join, map, threads_for};
pub use team::HELPER_NAME;

use crate::error::{Error, ErrorKind, Result};
use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Instant;
use team::Team;

/// Word operations between two polls: about a millisecond.
const POLL_INTERVAL: usize = 1 << 19;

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
    static TEAM: RefCell<Option<Arc<Team>>> = const { RefCell::new(None) };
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
fn watched<T>(watch: Watch, team: Option<Arc<Team>>, task: impl FnOnce() -> T) -> std::thread::Result<T> {
    let outer_watch = WATCH.replace(Some(watch));
    let outer_threads = THREADS.replace(team.as_ref().map_or(1, |team| team.size));
    let outer_team = TEAM.replace(team);
    let outer_progress = PROGRESS.replace(Progress { phase: "working", steps: 0 });
    let outcome = buffers::scope(|| catch_unwind(AssertUnwindSafe(task)));
    WATCH.set(outer_watch);
    THREADS.set(outer_threads);
    TEAM.set(outer_team);
    PROGRESS.set(outer_progress);
    outcome
}

/// Runs one call. Reporting a cancellation clears the flag, so that its context works again.
pub fn supervise<T>(watch: Watch, threads: usize, task: impl FnOnce() -> Result<T>) -> Result<T> {
    let (cancel, team) = (watch.cancel.clone(), (threads > 1).then(|| Team::new(threads, &watch)));
    let outcome = (!cancel.load(Relaxed)).then(|| watched(watch, team.clone(), task));
    team.inspect(|team| team.disband());
    let is_cancelled = cancel.load(Relaxed) && cancel.swap(false, Relaxed);
    match outcome {
        Some(Err(payload)) => Err(*payload.downcast::<Error>().unwrap_or_else(|panic| resume_unwind(panic))),
        Some(Ok(result)) if !is_cancelled => result,
        _ => Err(cancelled()),
    }
}
