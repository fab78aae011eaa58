//! One server, as far as a trace has shown it.

use raft_core::{Configuration, Index, Persistent, ServerId, ServerSet, Term};
use raftlab_run::{Payload, Progress, ProtocolState, RaftState, Role, Server, SnapshotData};
use std::borrow::Cow;
use std::ops::Range;

/// A server stays as it last showed itself, so a leader that has been deposed keeps its role until
/// it sends or answers in a later term.
#[derive(Clone)]
pub(crate) struct Member {
    pub role: Role,
    /// In its log, term 0 is unknown, and the snapshot stands for all that the trace has not shown.
    pub disk: Persistent<Payload, SnapshotData>,
    /// The entries that it has shown itself, in a request or a `state` line.
    pub shown: Range<Index>,
    pub commit_index: Index,
    pub leader: Option<ServerId>,
    /// The votes that have reached it as a candidate.
    pub votes: ServerSet,
    /// What its requests and their replies show of each follower, while it leads.
    pub progress: Vec<Progress>,
    pub configuration: Configuration,
}

impl Member {
    pub fn new(role: Role, configuration: Configuration) -> Self {
        Self {
            role,
            disk: Persistent::new(configuration),
            shown: 0..0,
            commit_index: 0,
            leader: None,
            votes: ServerSet::default(),
            progress: Vec::new(),
            configuration,
        }
    }

    pub fn term(&self) -> Term {
        self.disk.current_term
    }

    /// Begins another term as a follower that has not voted.
    pub fn enter_term(&mut self, term: Term) {
        self.disk.current_term = term;
        self.disk.voted_for = None;
        self.leader = None;
        self.take_role(Role::Follower);
    }

    /// Only a change of role forgets what the old role knew.
    pub fn take_role(&mut self, role: Role) {
        if self.role != role {
            self.role = role;
            self.votes = ServerSet::default();
            self.progress.clear();
        }
    }

    /// Its progress for a follower, which is new if it has sent that one nothing yet.
    pub fn progress_of(&mut self, follower: ServerId) -> &mut Progress {
        let known = self.progress.iter().position(|it| it.follower == follower);
        let at = known.unwrap_or_else(|| {
            self.progress.push(Progress { follower, next_index: 1, match_index: 0 });
            self.progress.len() - 1
        });
        &mut self.progress[at]
    }

    /// The same as a frame has it.
    pub fn as_server<'a>(
        &self,
        id: ServerId,
        disk: Cow<'a, Persistent<Payload, SnapshotData>>,
    ) -> Server<'a> {
        let stands = matches!(self.role, Role::Candidate | Role::PreCandidate);
        Server {
            id,
            role: self.role,
            paused: false,
            clock_rate: Server::TRUE_RATE,
            election_timer: None,
            leader: self.leader,
            votes: stands.then(|| self.votes | id.into()),
            configuration: self.configuration,
            commit_index: self.commit_index,
            store: None,
            state: ProtocolState::Raft(RaftState {
                disk,
                progress: self.progress.clone(),
                may_stand: true,
                handing_over: false,
                requested_members: None,
                lease_left: None,
                awaited: ServerSet::default(),
            }),
        }
    }
}
