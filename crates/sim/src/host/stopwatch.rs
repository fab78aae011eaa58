//! Measures how long a server's own commands take to be committed.

use crate::Stats;
use raft_core::Index;
use raftlab_script::Micros;
use std::collections::VecDeque;

/// The commands that a server has taken and not yet seen committed, the oldest first.
#[derive(Clone, Default)]
pub(crate) struct Stopwatch {
    running: VecDeque<Running>,
}

#[derive(Clone)]
struct Running {
    /// `None` for a command that has yet to win a slot, as in Paxos without a leader.
    index: Option<Index>,
    since: Micros,
}

impl Stopwatch {
    pub fn len(&self) -> usize {
        self.running.len()
    }

    /// Starts timing the command that has been put at this index.
    pub fn start(&mut self, index: Index, now: Micros) {
        self.running.push_back(Running { index: Some(index), since: now });
    }

    /// Starts timing a command that waits for a slot behind `ahead` others. Any beyond those have
    /// been given up.
    pub fn start_queued(&mut self, ahead: usize, now: Micros) {
        self.running.truncate(ahead);
        self.running.push_back(Running { index: None, since: now });
    }

    /// Stops timing the commands up to this index, which are committed.
    pub fn stop_through(&mut self, last: Index, now: Micros, stats: &mut Stats) {
        while let Some(Running { index: Some(index), .. }) = self.running.front()
            && *index <= last
        {
            self.stop_oldest(now, stats);
        }
    }

    /// Stops timing the oldest command, which is committed.
    pub fn stop_oldest(&mut self, now: Micros, stats: &mut Stats) {
        if let Some(command) = self.running.pop_front() {
            stats.commits += 1;
            stats.commit_time += now - command.since;
        }
    }

    pub fn clear(&mut self) {
        self.running.clear();
    }
}
