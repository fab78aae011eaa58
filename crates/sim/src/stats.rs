//! What a run has cost.

use raftlab_script::{Count, Micros};

#[derive(Clone, Copy, Default)]
pub struct Stats {
    /// Also the id of the latest message.
    pub sent: u64,
    pub delivered: u64,
    pub lost: u64,
    /// In all messages sent. In Paxos, proposals.
    pub entries: u64,
    /// By all servers, and again after each restart.
    pub(crate) applied: u64,
    /// Commands that were committed by the leader that appended them, and how long that took in all.
    pub commits: u64,
    pub commit_time: Micros,
}

impl Stats {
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

    /// The latency is the mean, in microseconds, and 0 before the first commit.
    pub fn count(self, count: Count) -> u64 {
        match count {
            Count::Messages => self.sent,
            Count::Entries => self.entries,
            Count::Latency => self.commit_time.checked_div(self.commits).unwrap_or(0),
        }
    }
}
