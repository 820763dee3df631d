//! The threads of one call. They start when it first has work to share, and end with it, so `fork` is safe.
//!
//! A thread offers half of its work, does the other half, and then takes the offer back unless an
//! idle thread has taken it. So an offer costs little, and even short ones are worth making.
#![allow(unsafe_code)]

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::call::{Call, Finally, catching, with_frame};
use super::memory;
use super::platform::thread::{Routine, STACK_BYTES, Thread};
use super::platform::{self, Instant};

/// How long an idle thread looks for work before it sleeps, and how long it sleeps between polls.
const PATIENCE: Duration = Duration::from_millis(1);

#[derive(Default)]
pub(super) struct Team {
    /// The most threads, the caller's included.
    pub size: usize,
    board: Mutex<Board>,
    /// The number of offers, for idle threads to read without the lock.
    offered: AtomicUsize,
    idle: AtomicUsize,
    wake: Condvar,
    is_over: AtomicBool,
}

#[derive(Default)]
struct Board {
    /// The oldest, and so the largest, first.
    offers: VecDeque<Offer>,
    helpers: Vec<Thread>,
    may_start: usize,
    sleepers: usize,
}

struct Offer {
    /// It does not unwind.
    task: Box<dyn FnOnce() + Send>,
    is_done: Arc<AtomicBool>,
}

impl Routine for Call<'_> {
    /// A helper that cannot even begin leaves its share to the others.
    fn run(&self) {
        _ = catching(|| {
            self.take_part(None, || self.team.help_until(&self.team.is_over));
            Ok(())
        });
    }
}

impl Call<'_> {
    /// Runs both. If both tasks fail, the first one's failure is the call's, as on one thread.
    pub(super) fn join(&self, first: &mut dyn FnMut(), second: &mut (dyn FnMut() + Send)) {
        let (team, mut b, is_done) = (&self.team, None, Arc::new(AtomicBool::new(false)));
        let task: Box<dyn FnOnce() + Send + '_> =
            Box::new(|| b = Some(catch_unwind(AssertUnwindSafe(second))));
        // SAFETY: this only extends the task's lifetime. Nothing returns before the task has been
        // taken back, or has been run and dropped by the thread that sets `is_done`. Nothing unwinds
        // either: each panic is caught and kept, and `lent` would stop one that was not.
        let task =
            unsafe { std::mem::transmute::<Box<dyn FnOnce() + Send + '_>, Box<dyn FnOnce() + Send>>(task) };
        let lent = Finally(|| std::process::abort());
        self.offer(Offer { task, is_done: is_done.clone() });
        let a = catch_unwind(AssertUnwindSafe(first));
        let taken_back = team.take(|offers| {
            offers.remove(offers.iter().rposition(|offer| Arc::ptr_eq(&offer.is_done, &is_done))?)
        });
        // The poll callback may panic. Dropping a payload runs the host's code, so that waits too.
        let mut panics = Vec::new();
        while taken_back.is_none()
            && let Err(panic) = catch_unwind(AssertUnwindSafe(|| team.help_until(&is_done)))
        {
            panics.push(panic);
        }
        std::mem::forget(lent);
        a.unwrap_or_else(|failure| resume_unwind(failure));
        if let Some(panic) = panics.into_iter().next() {
            resume_unwind(panic);
        }
        if let Some(offer) = taken_back {
            (offer.task)();
        }
        b.expect("the task has run").unwrap_or_else(|failure| resume_unwind(failure));
    }

    fn offer(&self, offer: Offer) {
        let (team, mut board) = (&self.team, self.team.board());
        if board.may_start > 0 && team.idle.load(Relaxed) == 0 {
            self.start_helper(&mut board);
        }
        board.offers.push_back(offer);
        team.offered.store(board.offers.len(), Relaxed);
        if board.sleepers > 0 {
            team.wake.notify_one();
        }
    }

    /// If no thread can be started, every offer is taken back.
    fn start_helper(&self, board: &mut Board) {
        // The stack must not take the room that the call counts on for its small objects.
        if !memory::is_available(STACK_BYTES + memory::HEADROOM) {
            return board.may_start = 0;
        }
        if board.helpers.is_empty() {
            // A thread that waits for a core holds up the one whose offer it has taken.
            let cores = platform::cores();
            board.may_start = board.may_start.min(cores.max(2) - 1);
        }
        // SAFETY: `supervise` disbands the team before it moves or drops the call, even if it unwinds.
        board.helpers.extend(unsafe { Thread::start(self) });
        board.may_start -= 1;
    }
}

impl Team {
    pub fn new(threads: usize) -> Self {
        let board = Mutex::new(Board { may_start: threads - 1, ..Board::default() });
        Self { size: threads, board, ..Self::default() }
    }

    fn board(&self) -> MutexGuard<'_, Board> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn take(&self, choose: impl FnOnce(&mut VecDeque<Offer>) -> Option<Offer>) -> Option<Offer> {
        let mut board = self.board();
        let offer = choose(&mut board.offers);
        self.offered.store(board.offers.len(), Relaxed);
        offer
    }

    fn help_until(&self, flag: &AtomicBool) {
        while !flag.load(Acquire) {
            if self.offered.load(Relaxed) == 0 {
                self.idle.fetch_add(1, Relaxed);
                let has_slept = self.wait(flag);
                self.idle.fetch_sub(1, Relaxed);
                if has_slept {
                    // The working threads see the reason at their next poll, and unwind.
                    with_frame(|frame| frame?.reason_to_stop());
                }
            } else if let Some(offer) = self.take(VecDeque::pop_front) {
                (offer.task)();
                self.announce(&offer.is_done);
            }
        }
    }

    /// Waits a while for an offer or the flag. Returns whether it went to sleep for that.
    fn wait(&self, flag: &AtomicBool) -> bool {
        let (start, has_news) = (Instant::now(), || flag.load(Relaxed) || self.offered.load(Relaxed) > 0);
        while start.elapsed() < PATIENCE {
            if (0..256).inspect(|_| std::hint::spin_loop()).any(|_| has_news()) {
                return false;
            }
            std::thread::yield_now();
        }
        let mut board = self.board();
        board.sleepers += 1;
        let woken = self.wake.wait_timeout_while(board, 8 * PATIENCE, |_| !has_news());
        woken.unwrap_or_else(PoisonError::into_inner).0.sleepers -= 1;
        true
    }

    fn announce(&self, flag: &AtomicBool) {
        flag.store(true, Release);
        if self.board().sleepers > 0 {
            self.wake.notify_all();
        }
    }

    /// Ends the helpers, once every join has returned.
    pub fn disband(&self) {
        if self.size > 1 {
            self.announce(&self.is_over);
            let helpers = std::mem::take(&mut self.board().helpers);
            helpers.into_iter().for_each(Thread::join);
        }
    }
}
