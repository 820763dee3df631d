//! The threads of one call. They start when it first has work to share, and end with it, so `fork` is safe.
//!
//! A thread offers half of its work, does the other half, and then takes the offer back unless an
//! idle thread has taken it. So an offer costs little, and even short ones are worth making.
#![allow(unsafe_code)]

use super::{Watch, should_stop, watched};
use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

/// The name of the threads that a team starts.
pub const HELPER_NAME: &str = "factorpk-helper";
/// How long an idle thread looks for work before it sleeps, and how long it sleeps between polls.
const PATIENCE: Duration = Duration::from_millis(1);

pub struct Team {
    /// The most threads, the caller's included.
    pub size: usize,
    /// The call's, without its callback.
    watch: Watch,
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
    helpers: Vec<JoinHandle<()>>,
    may_start: usize,
    sleepers: usize,
}

struct Offer {
    /// It does not unwind.
    task: Box<dyn FnOnce() + Send>,
    is_done: Arc<AtomicBool>,
}

impl Team {
    pub fn new(threads: usize, watch: &Watch) -> Arc<Self> {
        let (offered, idle, wake, is_over) = Default::default();
        let (watch, board) =
            (Watch { poll: None, ..watch.clone() }, Board { may_start: threads - 1, ..Board::default() });
        Arc::new(Self { size: threads, watch, board: Mutex::new(board), offered, idle, wake, is_over })
    }

    fn board(&self) -> MutexGuard<'_, Board> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Both results. If both tasks fail, the first one's failure is the call's, as on one thread.
    pub fn join<A, B: Send>(
        self: &Arc<Self>,
        first: impl FnOnce() -> A,
        second: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        let (mut b, is_done) = (None, Arc::new(AtomicBool::new(false)));
        let task: Box<dyn FnOnce() + Send + '_> =
            Box::new(|| b = Some(catch_unwind(AssertUnwindSafe(second))));
        // SAFETY: this only extends the task's lifetime. Nothing below returns or unwinds before the
        // task has been taken back, or has been run and dropped by the thread that sets `is_done`.
        let task =
            unsafe { std::mem::transmute::<Box<dyn FnOnce() + Send + '_>, Box<dyn FnOnce() + Send>>(task) };
        self.offer(Offer { task, is_done: is_done.clone() });
        let mut a = catch_unwind(AssertUnwindSafe(first));
        match self.take(|offers| {
            offers.remove(offers.iter().rposition(|offer| Arc::ptr_eq(&offer.is_done, &is_done))?)
        }) {
            Some(offer) if a.is_ok() => (offer.task)(),
            Some(offer) => drop(offer),
            // The poll callback may panic.
            None => {
                while let Err(panic) = catch_unwind(AssertUnwindSafe(|| self.help_until(&is_done))) {
                    a = a.and(Err(panic));
                }
            }
        }
        let a = a.unwrap_or_else(|failure| resume_unwind(failure));
        (a, b.expect("the task has run").unwrap_or_else(|failure| resume_unwind(failure)))
    }

    fn offer(self: &Arc<Self>, offer: Offer) {
        let mut board = self.board();
        if board.may_start > 0 && self.idle.load(Relaxed) == 0 {
            self.start_helper(&mut board);
        }
        board.offers.push_back(offer);
        self.offered.store(board.offers.len(), Relaxed);
        if board.sleepers > 0 {
            self.wake.notify_one();
        }
    }

    /// If no thread can be started, every offer is taken back.
    fn start_helper(self: &Arc<Self>, board: &mut Board) {
        if board.helpers.is_empty() {
            // A thread that waits for a core holds up the one whose offer it has taken.
            let cores = std::thread::available_parallelism().map_or(usize::MAX, usize::from);
            board.may_start = board.may_start.min(cores.max(2) - 1);
        }
        let team = self.clone();
        let work =
            move || drop(watched(team.watch.clone(), Some(team.clone()), || team.help_until(&team.is_over)));
        board.helpers.extend(std::thread::Builder::new().name(HELPER_NAME.to_owned()).spawn(work));
        board.may_start -= 1;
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
                // The answer reaches the other threads through the cancel flag.
                _ = has_slept && should_stop();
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
        self.announce(&self.is_over);
        let helpers = std::mem::take(&mut self.board().helpers);
        helpers.into_iter().for_each(|helper| drop(helper.join()));
    }
}
