//! Snapshots (§5): the state machine's state takes the place of the entries that led to it.

use crate::server::Out;
use crate::{
    AppendReply, Configuration, Event, Index, InstallSnapshot, LogEnd, Message, Output, Server,
    ServerId, Write,
};

/// The state that a prefix of the log adds up to, which is kept in place of those entries (§7).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Snapshot<S> {
    /// The last entry that it covers, for the consistency check and for elections.
    pub last: LogEnd,
    /// The configuration in force at that entry.
    pub configuration: Configuration,
    /// The state machine's state after applying that entry.
    pub state: S,
}

impl<C: Clone, S: Clone> Server<C, S> {
    /// Compacts the log. `state` is the state machine's, with every entry so far applied.
    pub fn compact(&mut self, state: S, out: &mut Vec<Output<C, S>>) {
        let (first, index) = (self.log().start().index + 1, self.commit_index());
        let Some(term) = self.log().term_at(index).filter(|_| first <= index) else { return };
        let (_, configuration) = self.persistent().configuration_at(index);
        out.push(Output::Event(Event::Compacted { first, last: index }));
        self.persist(
            Write::Snapshot(Snapshot { last: LogEnd { term, index }, configuration, state }),
            out,
        );
    }

    /// For a follower that needs entries which are no longer in the log.
    pub(crate) fn send_snapshot(&mut self, to: ServerId, round: u64, out: &mut Out<C, S>) {
        let Some(snapshot) = self.persistent().snapshot.clone() else { return };
        out.push(Output::Event(Event::SnapshotSent { follower: to, last: snapshot.last.index }));
        self.assume_sent(to, snapshot.last.index);
        self.await_reply(to, 0, snapshot.last.index);
        let request = InstallSnapshot { term: self.term(), snapshot, round };
        out.push(Output::Send { to, message: Message::InstallSnapshot(request) });
    }

    pub(crate) fn on_install_snapshot(
        &mut self,
        leader: ServerId,
        request: &InstallSnapshot<S>,
        out: &mut Out<C, S>,
    ) {
        let following = self.follow(leader, request.term, out);
        let result = following.map(|()| self.install(leader, &request.snapshot, out));
        let (term, outcome) = self.conclude(leader, request.term, result, out);
        let reply = AppendReply { term, prev_log_index: 0, outcome, round: request.round };
        out.push(Output::Send { to: leader, message: Message::SnapshotReply(reply) });
    }

    fn install(&mut self, leader: ServerId, snapshot: &Snapshot<S>, out: &mut Out<C, S>) -> Index {
        let last = snapshot.last.index;
        // A late one must not take the state machine back.
        if last <= self.commit_index() {
            out.push(Output::Event(Event::SnapshotUnneeded { leader, last }));
            return last;
        }
        // Entries that follow its last may have been counted by the leader, so they stay.
        let kept = self.log().term_at(last) == Some(snapshot.last.term);
        if !kept && self.log().last_index() > self.commit_index() {
            self.persist(Write::Truncate(self.commit_index() + 1), out);
        }
        out.push(Output::Event(Event::SnapshotInstalled { leader, last, kept }));
        self.persist(Write::Snapshot(snapshot.clone()), out);
        self.commit_index = last;
        out.push(Output::Restore(snapshot.state.clone()));
        last
    }
}
