//! Finds the terms and ballots that are in view, so that each can have a hue of its own.

use crate::frames::Frames;
use raft_core::Index;
use raftlab_run::{Epoch, Frame, Server};
use raftlab_scene::Hues;

/// No panel shows more entries of a log than this.
const MOST_IN_VIEW: Index = 32;
/// The messages beyond these bring no epoch that their senders do not show.
const MOST_MESSAGES: usize = 64;

#[derive(Default)]
pub(super) struct TermColors {
    hues: Hues,
    /// The position of the run and the first index in view, when the hues were last chosen.
    chosen_at: Option<(u64, Option<Index>)>,
}

impl TermColors {
    pub fn hues(&self) -> &Hues {
        &self.hues
    }

    /// Call after a jump, since an edit can bring another state to the same position.
    pub fn look_again(&mut self) {
        self.chosen_at = None;
    }

    /// `first` is the index at the left edge of the logs, if that is known.
    pub fn update(&mut self, frames: &Frames, first: Option<f32>) {
        let first = first.map(|first| first as Index);
        let now = Some((frames.position, first));
        if std::mem::replace(&mut self.chosen_at, now) == now {
            return;
        }
        // If hues run out, the servers' own epochs matter most, and then the newest.
        let current = frames.iter().flat_map(|(_, frame)| &frame.servers).map(Server::epoch);
        let mut others = Vec::new();
        frames.iter().for_each(|(_, frame)| add_other_epochs(&mut others, frame, first));
        others.sort_unstable_by(|a, b| b.cmp(a));
        self.hues.show(current.chain(others));
    }
}

/// Adds the epochs of a frame's messages, promises and entries.
fn add_other_epochs(epochs: &mut Vec<Epoch>, frame: &Frame, first: Option<Index>) {
    let mut add = |epoch: Epoch| {
        if !epochs.contains(&epoch) {
            epochs.push(epoch);
        }
    };
    let messages = frame.messages.iter().take(MOST_MESSAGES);
    messages.filter_map(|envelope| envelope.message.epoch()).for_each(&mut add);
    let longest = frame.servers.iter().map(Server::last_index).max().unwrap_or(0);
    let first = first.unwrap_or(longest.saturating_sub(MOST_IN_VIEW));
    let in_view = first..=longest.min(first + MOST_IN_VIEW);
    for server in &frame.servers {
        if let Some(paxos) = server.paxos() {
            add(Epoch::Ballot(paxos.disk.promised(None)));
            let entries = in_view.clone().filter_map(|slot| server.entry(slot));
            entries.for_each(|entry| add(entry.epoch));
        } else {
            let terms = in_view.clone().filter_map(|index| server.term_at(index));
            terms.for_each(|term| add(Epoch::Term(term)));
        }
    }
}
