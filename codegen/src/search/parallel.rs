//! Work on several threads, with results that do not depend on them.

use std::sync::Mutex;
use std::thread;

/// Runs `work` on each item, on this thread and up to `threads - 1` more.
pub(super) fn for_each<T: Send>(items: &mut [T], threads: usize, work: impl Fn(&mut T) + Sync) {
    let helpers = threads.min(items.len()).saturating_sub(1);
    let queue = Mutex::new(items.iter_mut());
    let drain = || {
        while let Some(item) = queue.lock().ok().and_then(|mut queue| queue.next()) {
            work(item);
        }
    };
    thread::scope(|scope| {
        for _ in 0..helpers {
            // Where no thread can be had, this one does the work.
            let _ = thread::Builder::new().spawn_scoped(scope, drain);
        }
        drain();
    });
}
