//! Work that is shared among the call's threads, if it has several.
//!
//! Each function takes the size of the work, as the words in a polynomial whose product takes as long.

use super::{TEAM, THREADS};
use crate::thresholds;

/// The threads worth using on work of this size.
#[inline]
pub fn threads_for(size: usize) -> usize {
    if size >= thresholds::PARALLEL_WORDS { THREADS.get() } else { 1 }
}

/// Both results.
#[inline]
pub fn join<A, B: Send>(size: usize, first: impl FnOnce() -> A, second: impl FnOnce() -> B + Send) -> (A, B) {
    match (threads_for(size) > 1).then(|| TEAM.with_borrow(Clone::clone)).flatten() {
        Some(team) => team.join(first, second),
        None => (first(), second()),
    }
}

/// `task` of each item, in order. The size is that of one item.
pub fn map<T: Sync, U: Send>(size: usize, items: &[T], task: &(impl Fn(&T) -> U + Sync)) -> Vec<U> {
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
    if THREADS.get() < 2 { task(0, out) } else { split_runs(size, 0, out, chunk, task) }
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
    use super::*;
    use crate::work::{require, tick};
    use crate::{Context, Error, ErrorKind};
    use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

    fn context(threads: usize) -> Context {
        let mut ctx = Context::new();
        ctx.set_threads(threads);
        ctx
    }

    /// `second` is sure to run on a helper, since the caller waits for it to start.
    fn apart<T: Send>(first: impl FnOnce(), second: impl FnOnce() -> T + Send) -> T {
        let has_started = AtomicBool::new(false);
        let first = || {
            while !has_started.load(Relaxed) {
                std::thread::yield_now();
            }
            first()
        };
        join(usize::MAX, first, || (has_started.store(true, Relaxed), second()).1).1
    }

    #[test]
    fn nested_work_is_done_once_and_in_order() {
        for threads in [1, 2, 5] {
            let row = |&i: &u64| {
                let mut row = vec![i; 1001];
                for_chunks(1 << 20, &mut row, 10, &|j, chunk| chunk.iter_mut().for_each(|x| *x += j as u64));
                row
            };
            let rows =
                context(threads).run(|_| Ok(map(1 << 20, &(0..200).collect::<Vec<_>>(), &row))).unwrap();
            assert!((0..200).all(|i| (0..1001).all(|j| rows[i][j] == (i + j / 10) as u64)));
        }
    }

    #[test]
    fn the_first_failure_is_reported() {
        let fail = |kind| require(Err(Error::new(kind, "forced")));
        let kind = |task: &dyn Fn()| {
            context(2)
                .run(|_| {
                    task();
                    Ok(())
                })
                .unwrap_err()
                .kind()
        };
        assert_eq!(kind(&|| apart(|| (), || fail(ErrorKind::TooLarge))), ErrorKind::TooLarge);
        assert_eq!(
            kind(&|| apart(|| fail(ErrorKind::Domain), || fail(ErrorKind::TooLarge))),
            ErrorKind::Domain
        );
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
