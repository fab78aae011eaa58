//! What a run has cost.

use raftlab_script::{Count, Micros};

/// Totals since the cluster started.
#[derive(Clone, Copy, Default)]
pub struct Stats {
    /// The messages sent, with the duplicates that the network made.
    pub sent: u64,
    /// The messages that their receiver has handled.
    pub delivered: u64,
    /// The messages that will never be handled.
    pub lost: u64,
    /// The log entries or Paxos proposals in all messages sent.
    pub entries: u64,
    /// The entries applied by all servers. A server that restarts applies its entries again.
    pub applied: u64,
    /// The commands that were committed by the same leader that appended them.
    pub commits: u64,
    /// The time that those commands took from append to commit, all added up.
    pub commit_time: Micros,
}

impl Stats {
    /// The mean time from appending a command to committing it. `None` before the first commit.
    pub fn commit_latency(self) -> Option<Micros> {
        self.commit_time.checked_div(self.commits)
    }

    pub(crate) fn since(self, start: Self) -> Self {
        Self {
            sent: self.sent - start.sent,
            delivered: self.delivered - start.delivered,
            lost: self.lost - start.lost,
            entries: self.entries - start.entries,
            applied: self.applied - start.applied,
            commits: self.commits - start.commits,
            commit_time: self.commit_time - start.commit_time,
        }
    }

    /// The number that a script's condition compares with.
    pub(crate) fn count(self, count: Count) -> u64 {
        match count {
            Count::Messages => self.sent,
            Count::Entries => self.entries,
            Count::Latency => self.commit_latency().unwrap_or(0),
        }
    }
}
