//! A driver on several cores. The threads only skip the schedules that do not fail, so the result
//! is that of [`Hunt::work`].

use crate::search::failure;
use crate::{Finding, Hunt, Plan, Progress, Status};
use std::num::NonZero;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::thread;

/// Schedules for each thread between two reports of progress.
const SLICE: u64 = 1024;

impl Hunt {
    /// Searches to the end, on all cores.
    pub fn finish(self, report: impl FnMut(Progress)) -> Option<Finding> {
        self.finish_on(thread::available_parallelism().unwrap_or(NonZero::<usize>::MIN), report)
    }

    /// `report` is called on this thread.
    pub fn finish_on(
        mut self,
        threads: NonZero<usize>,
        mut report: impl FnMut(Progress),
    ) -> Option<Finding> {
        loop {
            let scripts = if self.shrinker.is_some() {
                256
            } else {
                let end = self.end.min(self.next.saturating_add(SLICE * threads.get() as u64));
                self.next = first_failure(&self.plan, self.next, end, threads);
                1
            };
            match self.work(scripts) {
                Status::Working(progress) => report(progress),
                Status::Found(finding) => return Some(finding),
                Status::Exhausted => return None,
            }
        }
    }
}

/// The lowest run from `start` on that fails, or else `end`.
fn first_failure(plan: &Plan, start: u64, end: u64, threads: NonZero<usize>) -> u64 {
    let (next, lowest) = (AtomicU64::new(start), AtomicU64::new(end));
    let search = || {
        // Runs are handed out in order, so all below the lowest failure are tried.
        while let run = next.fetch_add(1, Relaxed)
            && run < lowest.load(Relaxed)
        {
            if failure(plan, run).is_some() {
                lowest.fetch_min(run, Relaxed);
            }
        }
    };
    thread::scope(|scope| {
        (1..threads.get()).for_each(|_| drop(scope.spawn(search)));
        search();
    });
    lowest.into_inner()
}
