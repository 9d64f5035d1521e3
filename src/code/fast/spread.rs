//! Spreads the blocks of a large input over the cores, and keeps their order.
//!
//! The threads last only for one call. A standing pool, such as rayon's, would hang a Python process
//! that has forked, and would spin while the input is being read.

use std::sync::{LazyLock, Mutex, PoisonError};
use std::thread;

/// About the bytes or symbols in one task.
pub const SHARE: usize = 1 << 17;
/// A thread is started only if there are this many tasks for each.
const TASKS_EACH: usize = 2;
/// More threads than this would only wait for the one that reads and writes.
const MOST_THREADS: usize = 16;

/// The threads that may work at once.
pub fn threads() -> usize {
    static CORES: LazyLock<usize> =
        LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));
    MOST_THREADS.min(*CORES)
}

/// The size of a task that is made of whole blocks of this size.
pub fn share(block: usize) -> usize {
    (SHARE / block).max(1) * block
}

/// Runs `work` here, and on as many other threads as the system will start, up to `count` in all.
fn together(count: usize, work: &(dyn Fn() + Sync)) {
    thread::scope(|scope| {
        (1..count).for_each(|_| drop(thread::Builder::new().spawn_scoped(scope, work)));
        work();
    });
}

/// The result of each task, in the order of the tasks.
pub fn map<T: Send, R: Send>(
    tasks: impl ExactSizeIterator<Item = T> + Send,
    work: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    let count = tasks.len() / TASKS_EACH;
    if count < 2 || threads() < 2 {
        return tasks.map(work).collect();
    }
    let mut results: Vec<Option<R>> = std::iter::repeat_with(|| None).take(tasks.len()).collect();
    let queue = Mutex::new(tasks.zip(&mut results));
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    together(count.min(threads()), &|| {
        while let Some((task, result)) = next() {
            *result = Some(work(task));
        }
    });
    results.into_iter().flatten().collect()
}

/// The result for each block of `size` items, in order. The last block may be shorter.
pub fn blocks<T: Sync, R: Send>(
    input: &[T],
    size: usize,
    work: impl Fn(&[T]) -> R + Sync,
) -> impl Iterator<Item = R> {
    let task = |part: &[T]| part.chunks(size).map(&work).collect::<Vec<_>>();
    map(input.chunks(share(size)), task).into_iter().flatten()
}
