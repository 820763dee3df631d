//! The settings of a call.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use rand::SeedableRng;

use super::Splitting;
use super::{LocalField, Ring};
use crate::error::Result;
use crate::limits;
use crate::runtime::{
    Budget, Cancellations, Controls, Poll, Progress, Random, Text, text, {self},
};

type WarningHandler = dyn Fn(&str) + Send + Sync;

/// A text, the budget that it was read under, and its value.
type Last<T> = Mutex<Option<(Text, u64, T)>>;

/// The budget, the memory limit, the threads, the seed for samples, and the ways to stop a call.
///
/// Only the seed changes what a method returns; the limits decide whether it does. A context stays usable
/// after any error. Threads may share one: each call has its own budget, memory and time, and stops without
/// stopping the others.
pub struct Context {
    budget: u64,
    threads: usize,
    seed: u64,
    samples: AtomicU64,
    time_limit: Option<Duration>,
    memory_limit: Option<usize>,
    poll: Option<Arc<Poll>>,
    poll_interval: Duration,
    warning_handler: Option<Arc<WarningHandler>>,
    cancel: Arc<Cancellations>,
    /// The modulus of the last batch line and its budget, since most batches keep to one ring.
    last_ring: Last<Ring>,
    last_field: Last<LocalField>,
    last_slots: Mutex<Option<Splitting>>,
}

/// Cancels the calls of one [`Context`] from any thread.
#[derive(Clone, Debug)]
pub struct Canceller(Arc<Cancellations>);

impl Canceller {
    /// Makes every running call, or else the next one, fail with [`Cancelled`](crate::ErrorKind::Cancelled).
    pub fn cancel(&self) {
        self.0.request();
    }
}

impl Default for Context {
    fn default() -> Self {
        let (samples, cancel, last_ring, last_field, last_slots) = Default::default();
        Self {
            budget: Self::DEFAULT_BUDGET,
            threads: 1,
            seed: 0,
            samples,
            time_limit: None,
            memory_limit: None,
            poll: None,
            poll_interval: Duration::ZERO,
            warning_handler: None,
            cancel,
            last_ring,
            last_field,
            last_slots,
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

    /// Makes each call fail with [`TooLarge`](crate::ErrorKind::TooLarge) if it would hold more bytes than
    /// this at once. Its result counts, and its arguments do not.
    pub fn set_memory_limit(&mut self, bytes: Option<usize>) {
        self.memory_limit = bytes;
    }

    /// Calls `poll` on the calling thread about once a millisecond. If it returns `false`, the call is cancelled.
    pub fn set_poll(&mut self, poll: impl Fn(&Progress) -> bool + Send + Sync + 'static) {
        self.poll = Some(Arc::new(poll));
    }

    /// Has the poll callback wait at least this long between two calls, for a host to which a call is costly.
    pub fn set_poll_interval(&mut self, interval: Duration) {
        self.poll_interval = interval;
    }

    /// Removes the poll callback.
    pub fn clear_poll(&mut self) {
        self.poll = None;
    }

    /// Has `handler` told of input that is legal, but may not be what was meant. By default nobody is told.
    /// It runs on the calling thread. [`batch`](crate::batch) puts its warnings into the answer instead.
    ///
    /// ```
    /// # use factorpk::*;
    /// let (mut ctx, (sender, warnings)) = (Context::new(), std::sync::mpsc::channel());
    /// ctx.set_warning_handler(move |warning| sender.send(warning.to_owned()).unwrap());
    /// Poly::parse(&ctx, &Ring::parse(&ctx, "7")?, "xy - 1")?;
    /// assert!(warnings.try_recv().unwrap().contains("the name of the variable"));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn set_warning_handler(&mut self, handler: impl Fn(&str) + Send + Sync + 'static) {
        self.warning_handler = Some(Arc::new(handler));
    }

    pub(crate) fn warn(&self, warning: &str) {
        if let Some(handler) = &self.warning_handler {
            handler(warning);
        }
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

    /// `value.to_string()` as a call: a huge answer is printed with polls, and within the memory limit.
    ///
    /// # Errors
    /// [`Cancelled`](crate::ErrorKind::Cancelled), or [`TooLarge`](crate::ErrorKind::TooLarge) for want of memory.
    pub fn format(&self, value: &impl std::fmt::Display) -> Result<String> {
        self.run(|_| {
            runtime::phase("printing");
            Ok(text!("{value}").into_string())
        })
    }

    /// The context of one batch line, whose fields may replace settings. It cannot raise the memory limit.
    pub(crate) fn for_line(
        &self,
        seed: Option<u64>,
        budget: Option<u64>,
        memory_limit: Option<usize>,
    ) -> Self {
        Self {
            budget: budget.unwrap_or(self.budget),
            seed: seed.unwrap_or(self.seed),
            samples: 0.into(),
            memory_limit: memory_limit.into_iter().chain(self.memory_limit).min(),
            poll: self.poll.clone(),
            warning_handler: self.warning_handler.clone(),
            cancel: self.cancel.clone(),
            last_ring: Mutex::default(),
            last_field: Mutex::default(),
            last_slots: Mutex::default(),
            ..*self
        }
    }

    /// The same settings with so many bytes less of the memory limit, if there is one.
    pub(crate) fn with_memory_in_use(&self, bytes: usize) -> Option<Self> {
        self.memory_limit.map(|limit| self.for_line(None, None, Some(limit.saturating_sub(bytes))))
    }

    /// The ring of a batch line. One is used again only under the same budget, so that no answer
    /// depends on the lines before it.
    pub(crate) fn ring_for_line(&self, line: &Self, modulus: &str) -> Result<Ring> {
        line.parsed(&self.last_ring, modulus, Ring::parse_unfactored)?.afresh()
    }

    /// The same for a local field.
    pub(crate) fn field_for_line(&self, line: &Self, modulus: &str) -> Result<LocalField> {
        line.parsed(&self.last_field, modulus, LocalField::parse)
    }

    /// The same for a plan of slots.
    pub(crate) fn slots_for_line(&self, line: &Self, ring: &Ring, m: usize) -> Result<Splitting> {
        let is_same = |plan: &Splitting| plan.order() == Some(m) && plan.ring().is_same_object(ring);
        let kept = self.last_slots.try_lock().ok().and_then(|mut last| last.take()).filter(is_same);
        let plan = kept.map_or_else(|| ring.slots(line, m), Ok)?;
        _ = self.last_slots.try_lock().map(|mut last| *last = Some(plan.clone()));
        Ok(plan)
    }

    fn parsed<T: Clone>(&self, kept: &Last<T>, text: &str, parse: fn(&Self, &str) -> Result<T>) -> Result<T> {
        let Ok(mut last) = kept.try_lock() else { return parse(self, text) };
        if let Some((_, _, value)) = last.as_ref().filter(|last| &*last.0 == text && last.1 == self.budget) {
            return Ok(value.clone());
        }
        *last = None;
        drop(last);
        let entry = (Text::from(text), self.budget, parse(self, text)?);
        let value = entry.2.clone();
        _ = kept.try_lock().map(|mut last| *last = Some(entry));
        Ok(value)
    }

    /// Runs one call. Inside another call on this context, it is a part of that one with a fresh budget.
    pub(crate) fn run<T>(&self, task: impl FnOnce(&mut Budget) -> Result<T>) -> Result<T> {
        let controls = Controls {
            cancellations: &self.cancel,
            poll: self.poll.as_deref(),
            poll_interval: self.poll_interval,
            time_limit: self.time_limit,
            memory_limit: self.memory_limit,
            threads: self.threads,
        };
        runtime::supervise(controls, || task(&mut Budget::new(self.budget)))
    }
}
