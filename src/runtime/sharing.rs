//! Work that is shared among the call's threads, if it has several.
//!
//! Each function takes the size of the work, as the words in a polynomial whose product takes as long.

use super::List;
use super::call::with_frame;
use crate::backend::tuning;

/// The threads worth using on work of this size.
#[inline]
pub fn threads_for(size: usize) -> usize {
    if size >= tuning().parallel_words {
        with_frame(|frame| frame.map_or(1, |frame| frame.call.team.size))
    } else {
        1
    }
}

/// Both results.
#[inline]
pub fn join<A, B: Send>(size: usize, first: impl FnOnce() -> A, second: impl FnOnce() -> B + Send) -> (A, B) {
    let (mut first, mut second, mut a, mut b) = (Some(first), Some(second), None, None);
    run_both(size, &mut || a = first.take().map(|task| task()), &mut || b = second.take().map(|task| task()));
    a.zip(b).expect("both have run")
}

/// It does not know the tasks' types, so that each is compiled only once.
#[inline(never)]
fn run_both(size: usize, first: &mut dyn FnMut(), second: &mut (dyn FnMut() + Send)) {
    if threads_for(size) < 2 {
        first();
        return second();
    }
    with_frame(|frame| frame.expect("only a call has threads").call.join(first, second));
}

/// `task` of each item, in order. The size is that of one item.
pub fn map<T: Sync, U: Send>(size: usize, items: &[T], task: &(impl Fn(&T) -> U + Sync)) -> List<U> {
    if items.len() < 2 || threads_for(size * items.len()) < 2 {
        return items.iter().map(task).collect();
    }
    let (left, right) = items.split_at(items.len() / 2);
    let (mut results, rest) = join(usize::MAX, || map(size, left, task), || map(size, right, task));
    results.extend(rest);
    results
}

/// Runs `task` on runs of whole chunks of `out`, with the number of each run's first chunk. The size is
/// that of one chunk, and the last chunk may be short.
#[inline]
pub fn for_runs(size: usize, out: &mut [u64], chunk: usize, task: &(impl Fn(usize, &mut [u64]) + Sync)) {
    if threads_for(usize::MAX) < 2 { task(0, out) } else { split_runs(size, 0, out, chunk, task) }
}

fn split_runs(
    size: usize,
    first: usize,
    out: &mut [u64],
    chunk: usize,
    task: &(dyn Fn(usize, &mut [u64]) + Sync),
) {
    let half = out.len().div_ceil(chunk) / 2;
    if threads_for(2 * half * size) < 2 {
        return task(first, out);
    }
    let (low, high) = out.split_at_mut(half * chunk);
    join(
        usize::MAX,
        || split_runs(size, first, low, chunk, task),
        || split_runs(size, first + half, high, chunk, task),
    );
}

/// [`for_runs`], chunk by chunk.
#[inline]
pub fn for_chunks(size: usize, out: &mut [u64], chunk: usize, task: &(impl Fn(usize, &mut [u64]) + Sync)) {
    for_runs(size, out, chunk, &|first, run| {
        (first..).zip(run.chunks_mut(chunk)).for_each(|(i, out)| task(i, out))
    });
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::AtomicBool;
    use std::sync::atomic::Ordering::Relaxed;

    use super::*;
    use crate::runtime::call::{Stop, stop};
    use crate::runtime::tick;
    use crate::{Context, ErrorKind};

    fn context(threads: usize) -> Context {
        let mut ctx = Context::new();
        ctx.set_threads(threads);
        ctx
    }

    fn wait_for(flag: &AtomicBool) {
        while !flag.load(Relaxed) {
            std::thread::yield_now();
        }
    }

    /// `second` is sure to run on a helper, since the caller waits for it to start.
    fn apart<T: Send>(first: impl FnOnce(), second: impl FnOnce() -> T + Send) -> T {
        let has_started = AtomicBool::new(false);
        let first = || {
            wait_for(&has_started);
            first()
        };
        join(usize::MAX, first, || (has_started.store(true, Relaxed), second()).1).1
    }

    #[test]
    fn nested_work_is_done_once_and_in_order() {
        let (count, len) = if cfg!(miri) { (6, 41) } else { (200, 1001) };
        for threads in [1, 2, 5] {
            let row = |&i: &u64| {
                let mut row = vec![i; len];
                for_chunks(1 << 20, &mut row, 10, &|j, chunk| chunk.iter_mut().for_each(|x| *x += j as u64));
                row
            };
            let rows = context(threads)
                .run(|_| Ok(map(1 << 20, &(0..count as u64).collect::<Vec<_>>(), &row)))
                .unwrap();
            assert!((0..count).all(|i| (0..len).all(|j| rows[i][j] == (i + j / 10) as u64)));
        }
    }

    #[test]
    fn a_helper_that_is_out_of_memory_stops_the_caller() {
        let outcome = context(2).run(|_| {
            apart(|| (0..u64::MAX).for_each(|_| tick(1000)), || stop(Stop::MemoryRefused));
            Ok(())
        });
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::TooLarge);
    }

    /// The value of the first task panics when it is dropped, which it is once the callback has panicked.
    #[test]
    fn no_panic_leaves_a_join_before_its_helper_is_done() {
        struct Bomb<'a>(&'a AtomicBool);
        impl Drop for Bomb<'_> {
            fn drop(&mut self) {
                assert!(self.0.load(Relaxed), "it was dropped while the task was lent");
            }
        }
        static HAS_POLLED: AtomicBool = AtomicBool::new(false);
        let (mut ctx, has_started, is_done) = (context(2), AtomicBool::new(false), AtomicBool::new(false));
        ctx.set_poll(|_| HAS_POLLED.swap(true, Relaxed) || std::panic::resume_unwind(Box::new("callback")));
        let first = || {
            wait_for(&has_started);
            Bomb(&is_done)
        };
        let second = || {
            has_started.store(true, Relaxed);
            wait_for(&HAS_POLLED);
            std::thread::sleep(std::time::Duration::from_millis(50));
            is_done.store(true, Relaxed);
        };
        let call = || ctx.run(|_| Ok(join(usize::MAX, first, second))).map(drop);
        let payload = std::panic::catch_unwind(std::panic::AssertUnwindSafe(call)).unwrap_err();
        assert_eq!(payload.downcast_ref(), Some(&"callback"));
    }

    #[test]
    #[cfg(all(unix, not(miri)))]
    #[allow(unsafe_code)]
    fn a_helper_blocks_signals_and_the_caller_does_not() {
        let blocked = || {
            let signals =
                [libc::SIGINT, libc::SIGALRM, libc::SIGTERM, libc::SIGHUP, libc::SIGUSR1, libc::SIGCHLD];
            // SAFETY: the set is plain data, and a null pointer leaves the mask as it is.
            unsafe {
                let mut mask = std::mem::zeroed();
                libc::pthread_sigmask(libc::SIG_BLOCK, std::ptr::null(), &mut mask);
                signals.map(|signal| libc::sigismember(&mask, signal))
            }
        };
        assert_eq!(context(2).run(|_| Ok((apart(|| (), blocked), blocked()))), Ok(([1; 6], [0; 6])));
    }

    #[test]
    fn a_waiting_caller_polls_and_cancels_its_helper() {
        let (mut ctx, caller) = (context(2), std::thread::current().id());
        ctx.set_poll(move |_| std::thread::current().id() != caller);
        let outcome = ctx.run(|_| {
            apart(|| (), || (0..u64::MAX).for_each(|_| tick(1000)));
            Ok(())
        });
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Cancelled);
    }
}
