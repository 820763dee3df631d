//! The settings of a call.

use crate::budget::Budget;
use crate::error::{Result, fail};
use crate::limits;
use crate::ring::Random;
use crate::work::{self, Poll, Progress, Watch};
use rand::SeedableRng;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// The budget, the threads, the seed for samples, and the ways to stop a call.
///
/// No setting but the seed changes an answer. A context stays usable after any error.
pub struct Context {
    budget: u64,
    threads: usize,
    seed: u64,
    samples: AtomicU64,
    time_limit: Option<Duration>,
    poll: Option<Poll>,
    cancel: Arc<AtomicBool>,
}

/// Cancels the calls of one [`Context`] from any thread.
#[derive(Clone, Debug)]
pub struct Canceller(Arc<AtomicBool>);

impl Canceller {
    /// Makes the running call, or else the next one, fail with [`Cancelled`](crate::ErrorKind::Cancelled).
    pub fn cancel(&self) {
        self.0.store(true, Relaxed);
    }
}

impl Default for Context {
    fn default() -> Self {
        let (samples, cancel) = Default::default();
        Self {
            budget: Self::DEFAULT_BUDGET,
            threads: 1,
            seed: 0,
            samples,
            time_limit: None,
            poll: None,
            cancel,
        }
    }
}

impl std::fmt::Debug for Context {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "Context(budget {}, threads {}, seed {})", self.budget, self.threads, self.seed)
    }
}

impl Context {
    /// About ten seconds of search.
    pub const DEFAULT_BUDGET: u64 = Budget::DEFAULT;

    /// The default budget, one thread, and the seed 0.
    pub fn new() -> Self {
        Self::default()
    }

    /// The steps that each call may spend in searches that have no polynomial bound.
    pub fn set_budget(&mut self, steps: u64) {
        self.budget = steps;
    }

    /// The most threads that a call may use, the caller's included.
    pub fn set_threads(&mut self, threads: usize) {
        self.threads = threads.clamp(1, limits::THREADS);
    }

    /// Restarts the sequence of random samples.
    pub fn set_seed(&mut self, seed: u64) {
        (self.seed, self.samples) = (seed, 0.into());
    }

    /// Cancels each call that runs for longer than this.
    pub fn set_time_limit(&mut self, limit: Option<Duration>) {
        self.time_limit = limit;
    }

    /// Calls `poll` on the calling thread about once a millisecond. If it returns `false`, the call is cancelled.
    pub fn set_poll(&mut self, poll: impl Fn(&Progress) -> bool + Send + Sync + 'static) {
        self.poll = Some(Arc::new(poll));
    }

    /// Removes the poll callback.
    pub fn clear_poll(&mut self) {
        self.poll = None;
    }

    /// A handle that cancels this context's calls.
    pub fn canceller(&self) -> Canceller {
        Canceller(self.cancel.clone())
    }

    /// A fresh generator for each sample.
    pub(crate) fn random(&self) -> Random {
        let mut seeds = Random::seed_from_u64(self.seed);
        Random::seed_from_u64(
            rand::Rng::next_u64(&mut seeds).wrapping_add(self.samples.fetch_add(1, Relaxed)),
        )
    }

    pub(crate) fn run<T>(&self, task: impl FnOnce(&mut Budget) -> Result<T>) -> Result<T> {
        if !crate::kernel::rounds_to_nearest() {
            fail!(
                Unsupported,
                "this thread's floating-point rounding mode must be to-nearest for exact products"
            );
        }
        let deadline = self.time_limit.and_then(|limit| Instant::now().checked_add(limit));
        let watch = Watch { cancel: self.cancel.clone(), poll: self.poll.clone(), deadline };
        work::supervise(watch, self.threads, || task(&mut Budget::new(self.budget)))
    }
}
