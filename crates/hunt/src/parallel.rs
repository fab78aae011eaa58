//! Runs a hunt on several cores. The threads do nothing but skip ahead to the next schedule that
//! fails, so the result is the same as that of [`Hunt::work`] alone.

use crate::search::failing_schedule;
use crate::{Finding, Hunt, Plan, Progress, Status};
use std::num::NonZero;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::thread;

/// How many schedules each thread tries between two reports of progress.
const SCHEDULES_PER_REPORT: u64 = 1024;
/// Shrinking takes one thread, which tries this many scripts between two reports.
const SHRINKS_PER_REPORT: u32 = 256;

impl Hunt {
    /// Searches to the end on all cores. Returns `None` if no schedule fails.
    pub fn finish(self, report: impl FnMut(Progress)) -> Option<Finding> {
        self.finish_on(thread::available_parallelism().unwrap_or(NonZero::<usize>::MIN), report)
    }

    /// Searches to the end on this many threads. `report` is called on the caller's thread.
    pub fn finish_on(
        mut self,
        threads: NonZero<usize>,
        mut report: impl FnMut(Progress),
    ) -> Option<Finding> {
        loop {
            let scripts = if self.shrinker.is_some() {
                SHRINKS_PER_REPORT
            } else {
                let batch = SCHEDULES_PER_REPORT * threads.get() as u64;
                let end = self.end.min(self.next.saturating_add(batch));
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

/// The number of the first schedule in `start..end` that fails, or `end` if none does.
fn first_failure(plan: &Plan, start: u64, end: u64, threads: NonZero<usize>) -> u64 {
    let next = AtomicU64::new(start);
    let lowest = AtomicU64::new(end);
    let search = || {
        // Numbers are handed out in order, so every schedule below the lowest failure is tried.
        while let run = next.fetch_add(1, Relaxed)
            && run < lowest.load(Relaxed)
        {
            if failing_schedule(plan, run).is_some() {
                lowest.fetch_min(run, Relaxed);
            }
        }
    };
    thread::scope(|scope| {
        for _ in 1..threads.get() {
            scope.spawn(search);
        }
        search();
    });
    lowest.into_inner()
}
