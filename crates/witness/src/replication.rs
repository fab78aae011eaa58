//! One leader's term. It writes its entries in stages, and before each a partition shuts out the
//! followers that are to get no more.

use crate::cluster::Cluster;
use raft_core::{AppendOutcome, Index, Options, ServerId, ServerSet};
use raftlab_possible::Reign;
use raftlab_run::{Envelope, Message, RaftMessage};
use raftlab_words::{Phrase, phrase};
use std::collections::BTreeSet;

/// When a leader hears that its entries have been stored.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Replies {
    /// At once, which makes the plainer story. It then commits all that it can.
    Prompt,
    /// Only when it is to commit, so that no server learns of more than it should.
    Delayed,
}

impl Cluster<'_> {
    pub fn replicate(&mut self, reign: &Reign, replies: Replies) {
        let base = self.server(reign.leader).last_index();
        Leadership { cluster: self, reign, leader: reign.leader, base, replies }.play();
    }
}

struct Leadership<'a, 'b> {
    cluster: &'a mut Cluster<'b>,
    reign: &'a Reign,
    leader: ServerId,
    /// The length of its log when it was elected.
    base: Index,
    replies: Replies,
}

impl Leadership<'_, '_> {
    fn play(&mut self) {
        let mut commits = self.commits();
        let lengths = self.lacking().iter().map(|id| self.length(id));
        let mut stages: BTreeSet<_> = lengths.chain(commits.clone()).collect();
        stages.extend([self.base, self.length(self.leader)]);
        for stage in stages {
            self.copy_up_to(stage);
            if stage == self.base && self.reign.inherited > 0 {
                self.tell(self.reign.inherited);
            }
            // Entries that are sent after a commit carry the news of it.
            while let Some(&index) = commits.first()
                && index <= stage
                && !self.lacking().iter().any(|id| (1..index).contains(&self.knows(id)))
            {
                commits.pop_first();
                self.commit(index);
                self.tell(index);
            }
        }
        let is_late = |&id: &ServerId| self.learns_with_its_last_entry(id);
        let late: ServerSet = self.followers().iter().filter(is_late).collect();
        for follower in late.iter() {
            let index = self.length(follower);
            self.send_only(follower, index);
            let has_learned = self.cluster.server(follower).commit_index == index;
            let key = if has_learned { "witness-copiesCommitted" } else { "witness-copies" };
            self.cluster.end_step(phrase!(
                key,
                server = self.leader,
                servers = follower,
                index = index
            ));
        }
        // The last step has shown what matters, so whatever is still in flight is lost with it.
        self.cluster.play_in_last_step("drop * -> *");
    }

    /// The commit indexes that the leader has to pass through, since some server needs just these.
    fn commits(&self) -> BTreeSet<Index> {
        let given =
            self.cluster.start.states.iter().flat_map(|it| [it.snapshot_index(), it.commit]);
        let all = self.reign.knows.iter().copied().chain(given).chain([self.reign.commits]);
        all.filter(|&index| self.base < index && index <= self.reign.commits).collect()
    }

    fn followers(&self) -> ServerSet {
        self.cluster.reaching(self.reign.term) - self.leader.into()
    }

    /// The length of a server's log at the end of the term.
    fn length(&self, id: ServerId) -> Index {
        self.reign.logs[id.slot()].len() as Index
    }

    fn knows(&self, id: ServerId) -> Index {
        self.reign.knows[id.slot()]
    }

    fn lacks_entries(&self, id: ServerId) -> bool {
        let server = self.cluster.server(id);
        let last_term = self.reign.logs[id.slot()].last().copied();
        last_term.is_some() && server.term_at(self.length(id)) != last_term
    }

    /// The followers that are yet to get entries in the stages of this term.
    fn lacking(&self) -> ServerSet {
        let lacks = |&id: &ServerId| self.lacks_entries(id) && !self.learns_with_its_last_entry(id);
        self.followers().iter().filter(lacks).collect()
    }

    /// The leader's commit index jumps over older terms' entries. A follower can stop at one of
    /// those only if that is the last entry that it is sent.
    fn learns_with_its_last_entry(&self, id: ServerId) -> bool {
        let index = self.knows(id);
        let leaders = self.reign.commits.max(self.reign.inherited);
        self.lacks_entries(id) && index == self.length(id) && index <= self.base && index < leaders
    }

    fn copy_up_to(&mut self, index: Index) {
        let server = self.leader;
        let lacking = self.lacking();
        let ending_here: ServerSet =
            lacking.iter().filter(|&id| self.length(id) == index).collect();
        let first = self.cluster.server(server).last_index() + 1;
        if index < first {
            if index < self.base {
                ending_here.iter().for_each(|id| self.send_only(id, index));
            } else if !ending_here.is_empty() {
                self.cluster.connect(ending_here | server.into());
                self.heartbeat();
            }
            if !ending_here.is_empty() {
                self.cluster.end_step(phrase!(
                    "witness-copies",
                    server = server,
                    index = index,
                    servers = ending_here
                ));
            }
            return;
        }

        let has_conflict =
            |&id: &ServerId| self.shared_length(id) < self.cluster.server(id).last_index();
        let overwritten: ServerSet = lacking.iter().filter(has_conflict).collect();
        self.cluster.connect(lacking | server.into());
        for index in first..=index {
            self.cluster.play(format!("propose {server} {}", self.command(index)));
        }
        self.exchange();
        let key = if lacking.is_empty() { "witness-appendsAlone" } else { "witness-appends" };
        let append =
            phrase!(key, server = server, servers = lacking).with("entries", entries(first, index));
        self.cluster.end_step(match overwritten.is_empty() {
            true => append,
            false => phrase!("witness-overwrites", servers = overwritten).with("append", append),
        });
    }

    /// The command that the given logs have for an entry of this term, or else one made up.
    fn command(&self, index: Index) -> String {
        let given = self.cluster.start.states.iter().find_map(|state| {
            let (term, command) =
                state.log.get(index.checked_sub(state.snapshot_index() + 1)? as usize)?;
            command.as_ref().filter(|_| *term == self.reign.term)
        });
        given.map_or_else(|| format!("set x {index}"), ToString::to_string)
    }

    /// How many entries a follower's log shares with the leader's.
    fn shared_length(&self, id: ServerId) -> Index {
        let follower = self.cluster.server(id);
        let leaders = (1..).zip(&self.reign.logs[self.leader.slot()]);
        let is_shared = |&(index, term): &(Index, &u64)| {
            index <= follower.snapshot_index() || follower.term_at(index) == Some(*term)
        };
        leaders.take_while(is_shared).count() as Index
    }

    fn commit(&mut self, index: Index) {
        let server = self.leader;
        if self.cluster.server(server).commit_index < index {
            let is_due = |outcome| matches!(outcome, AppendOutcome::Matched(it) if it <= index);
            let replies = self.cluster.messages(|it| outcome(it).is_some_and(is_due));
            self.cluster.connect(self.followers() | server.into());
            self.cluster.deliver_to(server, &replies);
            self.cluster.play(format!("drop {server} -> *"));
            self.cluster.end_step(phrase!("witness-commits", server = server, index = index));
        }
        self.compact_before_it_is_too_late();
    }

    /// Tells the followers that need the leader's present commit index, and only those.
    fn tell(&mut self, index: Index) {
        let last = self.cluster.server(self.leader).last_index();
        let needs_it = |&id: &ServerId| {
            let server = self.cluster.server(id);
            let snapshot = self.cluster.given(id).snapshot_index();
            // The plan may have it learn this later, but now is the easier time.
            let wanted =
                if self.knows(id) > 0 { self.knows(id) } else { self.cluster.given(id).commit };
            let is_to_compact = snapshot == index && server.snapshot_index() < index;
            (wanted == index || is_to_compact)
                && server.commit_index != index
                && index <= self.length(id)
                && !self.learns_with_its_last_entry(id)
                && self.can_be_sent_to(id)
        };
        let servers: ServerSet = self.followers().iter().filter(needs_it).collect();
        if servers.is_empty() || self.cluster.server(self.leader).commit_index != index {
            return;
        }
        let ahead =
            servers & self.cluster.servers_where(|id| self.cluster.server(id).commit_index > index);
        if !ahead.is_empty() {
            ahead.iter().for_each(|id| self.cluster.play(format!("restart {id}")));
            self.cluster.end_step(phrase!("witness-forget", servers = ahead));
        }
        let short: ServerSet = servers.iter().filter(|&id| self.length(id) < last).collect();
        short.iter().for_each(|id| self.send_only(id, self.length(id)));
        if servers != short {
            self.cluster.connect((servers - short) | self.leader.into());
            self.heartbeat();
        }
        self.cluster.end_step(phrase!(
            "witness-tells",
            server = self.leader,
            servers = servers,
            index = index
        ));
        self.compact_before_it_is_too_late();
    }

    /// Whether an AppendEntries can get through to a follower, and bring it no entry too many.
    fn can_be_sent_to(&self, id: ServerId) -> bool {
        let last = self.cluster.server(self.leader).last_index();
        let logs = &self.reign.logs;
        let is_on_its_branch = logs[self.leader.slot()].starts_with(&logs[id.slot()]);
        let has_room = self.length(id) >= last || self.previous_index(id) < self.length(id);
        self.shared_length(id) >= last || is_on_its_branch && has_room
    }

    /// Other snapshots wait for the end, since a leader sends its own to followers that lag.
    fn compact_before_it_is_too_late(&mut self) {
        self.cluster.compact(|given| given.commit > given.snapshot_index());
    }

    /// The index after which a follower's next entries will begin, once the leader has backed up.
    fn previous_index(&self, follower: ServerId) -> Index {
        let progress = self.cluster.server(self.leader).progress(follower);
        self.shared_length(follower).min(progress.map_or(0, |it| it.next_index - 1))
    }

    /// Gives one follower the leader's log up to an index, by a batch of just that size.
    fn send_only(&mut self, follower: ServerId, index: Index) {
        let previous = self.previous_index(follower);
        self.cluster.connect(ServerSet::from(follower) | self.leader.into());
        self.cluster.play(format!("drop {} -> *", self.leader));
        self.cluster.play(format!("batch {}", index - previous));
        self.cluster.play(format!("heartbeat {}", self.leader));
        self.exchange_until_stored();
        if self.replies == Replies::Prompt {
            self.cluster.play("drop * -> *");
        }
        self.cluster.play(format!("batch {}", Options::default().batch));
    }

    fn heartbeat(&mut self) {
        // Those that a new leader sends at once will do.
        if self.cluster.messages(|it| it.from == self.leader.into()).is_empty() {
            self.cluster.play(format!("heartbeat {}", self.leader));
        }
        self.exchange();
    }

    fn exchange(&mut self) {
        match self.replies {
            Replies::Prompt => self.cluster.play("settle"),
            Replies::Delayed => self.exchange_until_stored(),
        }
    }

    /// Lets the leader back up until its followers accept, and leaves those replies in flight.
    fn exchange_until_stored(&mut self) {
        loop {
            self.cluster.play(format!("deliver {} -> *", self.leader));
            let is_refusal =
                |it: &Envelope| matches!(outcome(it), Some(AppendOutcome::Mismatch(_)));
            let refusals = self.cluster.messages(is_refusal);
            if refusals.is_empty() {
                return;
            }
            self.cluster.deliver_to(self.leader, &refusals);
        }
    }
}

fn outcome(envelope: &Envelope) -> Option<AppendOutcome> {
    match &envelope.message {
        Message::Raft(RaftMessage::AppendReply(reply)) => Some(reply.outcome),
        _ => None,
    }
}

fn entries(first: Index, last: Index) -> Phrase {
    let key = if first == last { "entries-one" } else { "entries-many" };
    phrase!(key, index = first, first = first, last = last)
}
