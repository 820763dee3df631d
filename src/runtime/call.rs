//! The entrance to a call, and the state that each of its threads keeps.
//!
//! No thread-local of the library has a destructor. So a call works while its thread or the process
//! ends, and nothing is left to run after the library is unloaded.
#![allow(unsafe_code)]

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Mutex, OnceLock, Weak};
use std::time::Duration;

use super::buffers::Spares;
use super::memory::{
    Account, {self},
};
use super::platform::Instant;
use super::platform::rounding::FloatMode;
use super::team::Team;
use super::{Cancellations, tables};
use crate::error::{Error, ErrorKind, Result};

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

/// Returns whether the call may go on.
pub type Poll = dyn Fn(&Progress) -> bool + Send + Sync;

/// What the caller has set for a call.
#[derive(Clone, Copy)]
pub struct Controls<'a> {
    pub cancellations: &'a Cancellations,
    pub poll: Option<&'a Poll>,
    pub poll_interval: Duration,
    pub time_limit: Option<Duration>,
    pub memory_limit: Option<usize>,
    pub threads: usize,
}

/// Why a call unwinds.
#[derive(Clone, Copy)]
pub(super) enum Stop {
    Cancelled,
    MemoryRefused,
    MemoryLimit(usize),
}

impl Stop {
    fn into_error(self) -> Error {
        match self {
            Self::Cancelled => Error::fixed(ErrorKind::Cancelled, "the call was cancelled"),
            Self::MemoryRefused => Error::OUT_OF_MEMORY,
            Self::MemoryLimit(bytes) => Error::new(
                ErrorKind::TooLarge,
                format!("out of memory: the call needs more than its memory limit of {bytes} bytes"),
            ),
        }
    }
}

/// What outlives a call and only saves time.
pub trait Cache: Send + Sync {
    fn clear(&self);
}

/// What the threads of a call share. It lives on the caller's stack.
pub(super) struct Call<'a> {
    controls: Controls<'a>,
    generation: u64,
    deadline: Option<Instant>,
    /// The first reason to stop. The other threads see it at their next poll.
    stop: OnceLock<Stop>,
    /// Those that it has added to, and that may still exist.
    caches: Mutex<Vec<Weak<dyn Cache>>>,
    pub account: Account,
    pub team: Team,
}

/// One thread's part in a call.
pub(super) struct Frame<'a> {
    pub call: &'a Call<'a>,
    /// On the calling thread only: the callback, and the host's mode to run it in.
    poll: Option<(&'a Poll, FloatMode)>,
    /// When the callback last ran, or else was first due. It is kept only if there is an interval.
    last_poll: Cell<Option<Instant>>,
    progress: Cell<Progress>,
    pub spares: Spares,
}

thread_local! {
    static UNTIL_POLL: Cell<usize> = const { Cell::new(POLL_INTERVAL) };
    /// Null, or the frame that an [`in_frame`] further up this thread's stack has lent.
    static FRAME: Cell<*const ()> = const { Cell::new(std::ptr::null()) };
    /// Whether a [`catching`] further up the stack will turn a [`Stop`] into an error.
    static IS_CAUGHT: Cell<bool> = const { Cell::new(false) };
    /// While that is so, the mode in which the host made its call.
    static HOST_MODE: Cell<FloatMode> = const { Cell::new(FloatMode::DEFAULT) };
}

/// Runs its closure when it is dropped, by unwinding too.
pub(super) struct Finally<F: FnMut()>(pub F);

impl<F: FnMut()> Drop for Finally<F> {
    fn drop(&mut self) {
        (self.0)();
    }
}

/// `task` of this thread's frame, if it is in a call.
#[inline]
pub(super) fn with_frame<T>(task: impl FnOnce(Option<&Frame>) -> T) -> T {
    // SAFETY: `in_frame` takes the pointer back before its borrow ends, and it cannot return while
    // this runs above it. The reference cannot leave `task`.
    task(unsafe { FRAME.get().cast::<Frame>().as_ref() })
}

/// Runs `task` in `frame`, or outside any call, and then goes back to the frame before.
fn in_frame<T>(frame: Option<&Frame>, task: impl FnOnce() -> T) -> T {
    let outer = FRAME.replace(frame.map_or(std::ptr::null(), |frame| std::ptr::from_ref(frame).cast()));
    let outer_allowance =
        memory::replace_allowance(frame.map_or(0, |frame| frame.call.account.first_allowance()));
    let outer_is_reading = tables::replace_is_reading(false);
    let _restore = Finally(|| {
        FRAME.set(outer);
        memory::replace_allowance(outer_allowance);
        tables::end_reading(outer_is_reading);
    });
    task()
}

impl<'a> Call<'a> {
    /// Runs `task` as this thread's part in the call.
    pub(super) fn take_part<T>(&'a self, poll: Option<(&'a Poll, FloatMode)>, task: impl FnOnce() -> T) -> T {
        let progress = Cell::new(Progress { phase: "working", steps: 0 });
        let frame =
            Frame { call: self, poll, last_poll: Cell::new(None), progress, spares: Spares::default() };
        in_frame(Some(&frame), || {
            let _release = Finally(|| frame.spares.clear());
            task()
        })
    }
}

impl Frame<'_> {
    fn is_poll_due(&self) -> bool {
        let interval = self.call.controls.poll_interval;
        let Some(now) = (!interval.is_zero()).then(Instant::now) else { return true };
        let last = self.last_poll.get().unwrap_or(now);
        self.last_poll.set(Some(if now - last >= interval { now } else { last }));
        now - last >= interval
    }

    /// Looks at the clock and the requests to cancel, and runs the callback.
    pub(super) fn reason_to_stop(&self) -> Option<Stop> {
        let call = self.call;
        if call.deadline.is_some_and(|deadline| Instant::now() >= deadline)
            || self.poll.is_some_and(|(poll, mode)| {
                self.is_poll_due() && !as_host(mode, || poll(&self.progress.get()))
            })
            || call.controls.cancellations.is_requested_since(call.generation)
        {
            _ = call.stop.set(Stop::Cancelled);
        }
        call.stop.get().copied()
    }
}

/// Runs the host's code as it would run outside the call. It may call the library again.
fn as_host<T>(mode: FloatMode, task: impl FnOnce() -> T) -> T {
    let (ours, was_caught) = (mode.install(), IS_CAUGHT.replace(false));
    let _restore = Finally(|| {
        ours.install();
        IS_CAUGHT.set(was_caught);
    });
    in_frame(None, task)
}

/// Records about `operations` word operations, and polls when enough have passed.
///
/// # Panics
/// It unwinds to the entrance of the call, if that is to stop.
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
    if let Some(reason) = with_frame(|frame| frame?.reason_to_stop()) {
        stop(reason);
    }
}

/// Ends the call. It returns only where unwinding would abort the host, or nothing would catch it.
/// The call then runs on, and fails at its end.
#[cold]
pub(super) fn stop(reason: Stop) {
    with_frame(|frame| frame.map(|frame| frame.call.stop.set(reason)));
    if cfg!(panic = "unwind") && IS_CAUGHT.get() && !std::thread::panicking() {
        memory::release_reserve();
        resume_unwind(Box::new(reason));
    }
}

/// Has a cache emptied if the running call fails, so that such a call leaves nothing behind.
pub fn clear_on_failure(cache: Weak<dyn Cache>) {
    with_frame(|frame| {
        let Some(Ok(mut caches)) = frame.map(|frame| frame.call.caches.lock()) else { return };
        // Only the latest few are compared: a second entry for one cache does no harm.
        if caches.iter().rev().take(4).any(|known| known.ptr_eq(&cache)) {
            return;
        }
        if caches.len() == caches.capacity() {
            caches.retain(|cache| cache.strong_count() > 0);
            let more = caches.len() + 1;
            if caches.try_reserve(more).is_err() {
                drop(caches);
                memory::refused(more * size_of_val(&cache));
            }
        }
        caches.push(cache);
    });
}

/// Names what the call does from here on.
pub fn phase(phase: &'static str) {
    with_frame(|frame| frame.map(|frame| frame.progress.update(|progress| Progress { phase, ..progress })));
}

pub fn report_steps(steps: u64) {
    with_frame(|frame| frame.map(|frame| frame.progress.update(|progress| Progress { steps, ..progress })));
}

/// Runs `task` in the default floating-point mode, and turns a refused allocation into an error.
/// It is enough for work that only copies, and so need not poll.
pub fn catching<T>(task: impl FnOnce() -> Result<T>) -> Result<T> {
    through(task, catch)
}

/// Passes a task through a function that does not know its type, and so is compiled only once.
#[inline]
fn through<T>(task: impl FnOnce() -> Result<T>, run: impl FnOnce(Task) -> Result<()>) -> Result<T> {
    let (mut task, mut value) = (Some(task), None);
    run(&mut || task.take().expect("it is run once")().map(|found| value = Some(found)))?;
    Ok(value.expect("it has succeeded"))
}

type Task<'a> = &'a mut dyn FnMut() -> Result<()>;

#[inline(never)]
fn catch(task: Task) -> Result<()> {
    let (host_mode, was_caught) = (FloatMode::DEFAULT.install(), IS_CAUGHT.replace(true));
    if !was_caught {
        HOST_MODE.set(host_mode);
    }
    let _restore = Finally(|| {
        host_mode.install();
        IS_CAUGHT.set(was_caught);
    });
    let Some(_reserve) = memory::Reserve::new() else { return Err(Error::OUT_OF_MEMORY) };
    catch_unwind(AssertUnwindSafe(task)).unwrap_or_else(|payload| {
        Err(payload.downcast::<Stop>().unwrap_or_else(|panic| resume_unwind(panic)).into_error())
    })
}

/// Runs one call. Inside a call under the same controls, `task` is a part of that one.
pub fn supervise<T>(controls: Controls, task: impl FnOnce() -> Result<T>) -> Result<T> {
    through(task, |task| run_call(&controls, task))
}

#[inline(never)]
fn run_call(&controls: &Controls, task: Task) -> Result<()> {
    let is_ours = |frame: &Frame| std::ptr::eq(frame.call.controls.cancellations, controls.cancellations);
    if with_frame(|frame| frame.is_some_and(is_ours)) {
        return task();
    }
    let Some(generation) = controls.cancellations.begin() else { return Err(Stop::Cancelled.into_error()) };
    let call = Call {
        controls,
        generation,
        deadline: controls.time_limit.and_then(|limit| Instant::now().checked_add(limit)),
        stop: OnceLock::new(),
        caches: Mutex::default(),
        account: Account::new(controls.memory_limit),
        team: Team::new(controls.threads),
    };
    let result = {
        let _end = Finally(|| {
            call.team.disband();
            if controls.cancellations.end(generation) {
                _ = call.stop.set(Stop::Cancelled);
            }
        });
        let host_mode = || if IS_CAUGHT.get() { HOST_MODE.get() } else { FloatMode::current() };
        let poll = controls.poll.map(|poll| (poll, host_mode()));
        catch(&mut || call.take_part(poll, &mut *task))
    };
    let result = call.stop.get().map_or(result, |reason| Err(reason.into_error()));
    if result.is_err() {
        call.caches
            .lock()
            .iter()
            .flat_map(|caches| caches.iter())
            .filter_map(Weak::upgrade)
            .for_each(|cache| cache.clear());
    }
    result
}

/// For functions that take no context: `task` is a part of the running call, or else a call that
/// only the system's refusal of memory can stop.
pub fn unsupervised<T>(task: impl FnOnce() -> T) -> Result<T> {
    through(|| Ok(task()), run_unsupervised)
}

#[inline(never)]
fn run_unsupervised(task: Task) -> Result<()> {
    if with_frame(|frame| frame.is_some()) {
        return task();
    }
    let (cancellations, poll_interval) = (&Cancellations::default(), Duration::ZERO);
    run_call(
        &Controls {
            cancellations,
            poll: None,
            poll_interval,
            time_limit: None,
            memory_limit: None,
            threads: 1,
        },
        task,
    )
}
