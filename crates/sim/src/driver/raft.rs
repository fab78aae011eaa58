//! Runs a Raft server: gives the core its inputs, and does what it asks.

use super::{AnyDriver, Driver, FirstState, Input, Reconfiguration};
use crate::host::{Io, Service};
use raft_core::{
    Configuration, Declined, Entry, Event, Index, Options, Output, Persistent, Placed, Safeguard,
    ServerId, ServerSet, Timer, Variations, Write,
};
use raftlab_run::protocol::raft_rule;
use raftlab_run::{
    Culprit, Effect, Epoch, Message, Note, Payload, Progress, ProtocolState, RaftState, Request,
    Role, Settings, SnapshotData,
};
use raftlab_script::{Micros, Rule};
use std::borrow::Cow;
use std::rc::Rc;

/// The Raft core, with the simulator's types of command and snapshot.
pub type RaftCore = raft_core::Server<Payload, SnapshotData>;

type Outputs = Vec<Output<Payload, SnapshotData>>;

const SAFEGUARDS: [Safeguard; 10] = [
    Safeguard::OneVote,
    Safeguard::PersistVote,
    Safeguard::PersistLog,
    Safeguard::ElectionRestriction,
    Safeguard::ConsistencyCheck,
    Safeguard::CurrentTermCommit,
    Safeguard::StaleTermCheck,
    Safeguard::Sessions,
    Safeguard::ReadIndex,
    Safeguard::JointConsensus,
];

/// Turns the cluster's settings into the core's options.
fn options(settings: &Settings) -> Options {
    let is_off = |safeguard: &Safeguard| !settings.is_on(raft_rule(*safeguard));
    Options {
        batch: settings.batch as usize,
        no_op: settings.is_on(Rule::NoOp),
        pre_vote: settings.is_on(Rule::PreVote),
        stickiness: settings.is_on(Rule::Stickiness),
        check_quorum: settings.is_on(Rule::CheckQuorum),
        fast_backtrack: settings.is_on(Rule::FastBacktrack),
        pipeline: settings.is_on(Rule::Pipeline),
        disabled: SAFEGUARDS.into_iter().filter(is_off).collect(),
    }
}

fn variations(settings: &Settings) -> Variations {
    let timeout = settings.election_timeout;
    let mut variations = Variations::default();
    variations.lease = settings.is_on(Rule::LeaseRead).then_some(timeout.min);
    variations.catch_up_timeout = settings.is_on(Rule::AbortCatchUp).then_some(timeout.max);
    variations.stop_and_wait = settings.is_on(Rule::StopAndWait);
    variations.change_before_commit = !settings.is_on(Rule::ChangeAfterCommit);
    variations.disks_may_be_lost = !settings.wiped.is_empty();
    variations
}

#[derive(Clone)]
pub(crate) struct RaftDriver {
    /// The members that an empty disk knows of.
    first_members: ServerSet,
    /// `None` while the server is down.
    core: Option<RaftCore>,
    /// Built from the core's writes alone, so a write that it forgot would show after a crash.
    disk: Persistent<Payload, SnapshotData>,
    /// The reading of its clock for which the alarm for newcomers is set.
    catch_up_deadline: Option<Micros>,
    /// Empty between inputs. It is kept to spare an allocation at every event.
    outputs: Outputs,
}

impl RaftDriver {
    pub fn new(members: ServerSet) -> Self {
        let disk = Persistent::new(Configuration::of(members));
        Self {
            first_members: members,
            core: None,
            disk,
            catch_up_deadline: None,
            outputs: Vec::new(),
        }
    }

    pub fn core(&self) -> Option<&RaftCore> {
        self.core.as_ref()
    }

    fn boot(&mut self, service: &mut Service, io: &mut Io) {
        let mut core = RaftCore::new(io.id(), self.disk.clone());
        core.configure(options(io.settings()), &mut Vec::new());
        core.vary(variations(io.settings()));
        self.core = Some(core);
        if let Some(snapshot) = &self.disk.snapshot {
            service.restore(&snapshot.state);
        }
        io.start_timer(Timer::Election);
    }

    fn switch_off(&mut self, io: &mut Io) {
        let id = io.id();
        self.core = None;
        self.catch_up_deadline = None;
        io.checkers().invariants().leads(id, None);
    }

    fn wipe(&mut self, io: &mut Io) {
        let server = io.id();
        self.switch_off(io);
        let first = self.disk.log.start().index + 1;
        if self.disk.log.last_index() >= first {
            self.write(Write::Truncate(first), io);
        }
        io.checkers().invariants().truncated(server, 1);
        *self = Self::new(self.first_members);
    }

    fn crash(&mut self, io: &mut Io) {
        let id = io.id();
        self.switch_off(io);
        let first_index = self.disk.log.start().index + 1;
        if !io.settings().is_on(Rule::PersistLog) && self.disk.log.last_index() >= first_index {
            io.record(Effect::Raft(id, Event::Unguarded(Safeguard::PersistLog)));
            self.write(Write::Truncate(first_index), io);
        }
        if !io.settings().is_on(Rule::PersistVote) && self.disk.voted_for.is_some() {
            io.record(Effect::Raft(id, Event::Unguarded(Safeguard::PersistVote)));
            self.write(Write::TermAndVote(self.disk.current_term, None), io);
        }
    }

    /// Calls the core, if the server is up, and carries out what it asks for.
    fn drive(
        &mut self,
        service: &mut Service,
        io: &mut Io,
        call: impl FnOnce(&mut RaftCore, &mut Outputs),
    ) {
        let Some(core) = &mut self.core else { return };
        let was_leader = core.is_leader();
        core.set_time(io.local_time());
        call(core, &mut self.outputs);
        self.carry_out_all(was_leader, service, io);
    }

    fn carry_out_all(&mut self, was_leader: bool, service: &mut Service, io: &mut Io) {
        let id = io.id();
        let leads_in = self.core().filter(|core| core.is_leader()).map(RaftCore::term);
        let is_leader = leads_in.is_some();
        io.checkers().invariants().leads(id, leads_in);
        if is_leader && !was_leader {
            service.take_office(io);
        }
        let mut outputs = std::mem::take(&mut self.outputs);
        for output in outputs.drain(..) {
            self.carry_out(output, service, io);
        }
        self.outputs = outputs;
        if was_leader && !is_leader {
            service.leave_office(io);
        }
        let deadline = self.core().and_then(RaftCore::catch_up_deadline);
        if std::mem::replace(&mut self.catch_up_deadline, deadline) != deadline {
            io.watch_catch_up(deadline);
        }
        io.report_violations();
        if self.needs_snapshot(io) {
            self.take_snapshot(service, io);
        }
    }

    fn carry_out(
        &mut self,
        output: Output<Payload, SnapshotData>,
        service: &mut Service,
        io: &mut Io,
    ) {
        match output {
            Output::Persist(write) => self.write(write, io),
            Output::Send { to, message } => io.send(to, Message::Raft(message)),
            Output::Apply { index, entry } => self.apply(index, entry, service, io),
            Output::SetTimer(timer) => io.start_timer(timer),
            Output::Event(event) => self.note_decision(event, service, io),
            Output::Restore(snapshot) => service.restore(&snapshot),
            Output::Read(Some(request)) => service.answer_read(request, io),
            Output::Read(None) => {}
            Output::LeaderHeard => io.note_leader_heard(),
        }
    }

    /// Writes to the disk, and tells the checker.
    fn write(&mut self, write: Write<Payload, SnapshotData>, io: &mut Io) {
        let server = io.id();
        let invariants = io.checkers().invariants();
        match &write {
            Write::TermAndVote(term, _) => io.journal().note_epoch(Epoch::Term(*term)),
            Write::Append(entry) => invariants.appended(server, entry.term, entry.content.clone()),
            &Write::Truncate(first) => {
                invariants.truncated(server, first);
                let entries = self.disk.log.from(first).cloned().collect();
                io.record(Effect::Removed { server, first, entries });
            }
            Write::Snapshot(snapshot) => {
                invariants.compacted(server, snapshot.last.index, snapshot.last.term);
            }
        }
        self.disk.apply(write);
    }

    fn apply(&self, index: Index, entry: Entry<Payload>, service: &mut Service, io: &mut Io) {
        let id = io.id();
        service.apply(index, &entry.content, self.serves_clients(), io);
        // A `state` line does not say when an entry was committed. Its own term is the earliest.
        let current_term = if io.has_started() { self.disk.current_term } else { entry.term };
        io.checkers().invariants().applied(id, current_term, index, entry.term, entry.content);
    }

    /// Whether the log has outgrown `snapshot-after`, and has committed entries to compact.
    fn needs_snapshot(&self, io: &Io) -> bool {
        let Some(longest) = io.settings().snapshot_after else { return false };
        let start = self.disk.log.start().index;
        io.has_started() && self.last_index() - start > longest && self.commit_index() > start
    }

    fn take_snapshot(&mut self, service: &mut Service, io: &mut Io) {
        let state = Rc::new(service.machine().clone());
        self.drive(service, io, |core, out| core.compact(state, out));
    }

    fn note_decision(&self, event: Event, service: &mut Service, io: &mut Io) {
        let now = io.now();
        io.record(Effect::Raft(io.id(), event));
        match event {
            Event::Proposed { index, .. } => service.stopwatch().start(index, now),
            Event::Committed { last, .. } => {
                service.stopwatch().stop_through(last, now, io.journal().stats_mut());
            }
            Event::ConfigurationAppended { index, .. }
                if !self.core().is_some_and(RaftCore::has_committed_in_term) =>
            {
                io.record(Effect::Noted(io.id(), Note::ChangedBeforeCommit { index }));
            }
            _ => {}
        }
    }

    /// The core declines a request only if it takes none, which the host has checked.
    fn propose(&mut self, request: Rc<Request>, service: &mut Service, io: &mut Io) {
        let Some(ticket) = request.ticket().filter(|_| io.settings().is_on(Rule::RejectDuplicates))
        else {
            return self.drive(service, io, |core, out| _ = core.propose(Some(request), out));
        };
        // The sessions know which commands are among the applied entries, which spares most searches.
        let was_applied = service.machine().has_applied(ticket);
        let first = if was_applied { 1 } else { self.commit_index() + 1 };
        let is_same = |other: &Payload| other.as_ref().and_then(|it| it.ticket()) == Some(ticket);
        let mut placed = None;
        self.drive(service, io, |core, out| {
            placed = core.propose_once(Some(request), first, is_same, out).ok();
        });
        if let Some(Placed::Found(index)) = placed {
            io.record(Effect::Noted(io.id(), Note::DuplicateRejected { index }));
            if was_applied {
                service.answer_from_session(ticket, io);
            }
        }
    }

    fn read(&mut self, request: Rc<Request>, service: &mut Service, io: &mut Io) {
        let server = io.id();
        if let Some(left) = self.core().and_then(|core| core.lease_left(io.local_time())) {
            io.record(Effect::Noted(server, Note::ReadByLease { left }));
            if let Some(successor) = io.checkers().invariants().winner_after(self.disk.current_term)
            {
                let clock_rate = io.clock_rate();
                let sticky = io.settings().is_on(Rule::Stickiness);
                io.checkers().suspect_read(Culprit::OutlivedLease {
                    server,
                    successor,
                    clock_rate,
                    sticky,
                });
            }
        }
        self.drive(service, io, |core, out| _ = core.read(Some(request), out));
    }

    fn abort_catch_up(&mut self, service: &mut Service, io: &mut Io) {
        self.catch_up_deadline = None;
        let mut laggard = None;
        self.drive(service, io, |core, out| laggard = core.abort_catch_up(out));
        if let Some(laggard) = laggard {
            io.record(Effect::Noted(io.id(), Note::CatchUpAborted(laggard)));
        }
    }
}

impl Driver for RaftDriver {
    fn start_from(&mut self, state: FirstState, service: &mut Service, io: &mut Io) {
        self.write(Write::TermAndVote(state.term, state.voted_for), io);
        for entry in state.log {
            self.write(Write::Append(entry), io);
        }
        self.boot(service, io);
        if state.snapshot_index > 0 {
            self.drive(service, io, |core, out| core.commit_through(state.snapshot_index, out));
            self.take_snapshot(service, io);
        }
        self.drive(service, io, |core, out| core.commit_through(state.commit_index, out));
    }

    fn handle(&mut self, input: Input, service: &mut Service, io: &mut Io) {
        match input {
            Input::Boot => self.boot(service, io),
            Input::Crash => self.crash(io),
            Input::Wipe => self.wipe(io),
            Input::Lead => {
                let id = io.id();
                io.checkers().invariants().leads_from_start(id, self.disk.current_term);
                self.drive(service, io, |core, out| core.assume_leadership(out));
            }
            Input::Configure => {
                let options = options(io.settings());
                let variations = variations(io.settings());
                self.drive(service, io, |core, out| {
                    core.vary(variations);
                    core.configure(options, out);
                });
            }
            Input::CatchUpTimeout => self.abort_catch_up(service, io),
            Input::Timeout(timer) => self.drive(service, io, |core, out| core.timeout(timer, out)),
            Input::Heartbeat => self.drive(service, io, |core, out| core.broadcast(out)),
            Input::Receive(from, message) => {
                let Message::Raft(message) = message else { return };
                let leader_fell_silent = io.leader_fell_silent();
                self.drive(service, io, |core, out| {
                    if leader_fell_silent {
                        core.leader_fell_silent();
                    }
                    core.receive(from, message, out);
                });
            }
            Input::Propose(request) => self.propose(request, service, io),
            Input::Read(request) => self.read(request, service, io),
            Input::ProposeInRound(..) => unreachable!("Raft has no rounds"),
        }
    }

    fn reconfigure(
        &mut self,
        change: Reconfiguration,
        service: &mut Service,
        io: &mut Io,
    ) -> Result<(), Declined> {
        let mut result = Ok(());
        match change {
            Reconfiguration::Snapshot => self.take_snapshot(service, io),
            Reconfiguration::Members(members) => {
                self.drive(service, io, |core, out| result = core.change_members(members, out));
            }
            Reconfiguration::CancelMembers => {
                self.drive(service, io, |core, out| result = core.cancel_change(out));
            }
            Reconfiguration::Transfer(target) => {
                self.drive(service, io, |core, out| result = core.transfer(target, out));
            }
        }
        result
    }

    fn logs_reads(&self) -> bool {
        false
    }

    fn sends_to_itself(&self) -> bool {
        false
    }

    fn is_up(&self) -> bool {
        self.core.is_some()
    }

    fn role(&self) -> Role {
        match self.core().map(RaftCore::role) {
            None => Role::Down,
            Some(raft_core::Role::Follower { .. }) => Role::Follower,
            Some(raft_core::Role::PreCandidate { .. }) => Role::PreCandidate,
            Some(raft_core::Role::Candidate { .. }) => Role::Candidate,
            Some(raft_core::Role::Leader { .. }) => Role::Leader,
        }
    }

    fn epoch(&self) -> Epoch {
        Epoch::Term(self.disk.current_term)
    }

    fn leader(&self) -> Option<ServerId> {
        let raft_core::Role::Follower { leader } = self.core()?.role() else { return None };
        *leader
    }

    fn votes(&self) -> Option<ServerSet> {
        use raft_core::Role::{Candidate, Follower, Leader, PreCandidate};
        match *self.core()?.role() {
            Candidate { votes } | PreCandidate { votes } => Some(votes),
            Follower { .. } | Leader { .. } => None,
        }
    }

    fn configuration(&self) -> Configuration {
        self.disk.configuration()
    }

    fn last_index(&self) -> Index {
        self.disk.log.last_index()
    }

    fn commit_index(&self) -> Index {
        self.core().map_or(0, RaftCore::commit_index)
    }

    fn serves_clients(&self) -> bool {
        self.core().is_some_and(RaftCore::is_leader)
    }

    fn is_handing_over(&self) -> bool {
        self.core().is_some_and(|core| core.successor().is_some())
    }

    fn has_nothing_to_retry(&self) -> bool {
        false
    }

    fn has_caught_up_with(&self, leader: &AnyDriver) -> bool {
        let Some(leader) = leader.raft() else { return false };
        let end = leader.disk.log.end();
        self.disk.log.term_at(end.index) == Some(end.term) && self.commit_index() >= end.index
    }

    fn state(&self, servers: ServerSet, local_time: Micros) -> ProtocolState<'_> {
        let is_awaited = |&id: &ServerId| self.core().is_some_and(|core| core.awaits_reply(id));
        let progress = |follower| {
            let known = self.core()?.progress(follower)?;
            Some(Progress {
                follower,
                next_index: known.next_index,
                match_index: known.match_index,
            })
        };
        ProtocolState::Raft(RaftState {
            disk: Cow::Borrowed(&self.disk),
            progress: servers.iter().filter_map(progress).collect(),
            may_stand: self.core().is_some_and(RaftCore::may_stand),
            handing_over: self.is_handing_over(),
            requested_members: self.core().and_then(RaftCore::requested_members),
            lease_left: self.core().and_then(|core| core.lease_left(local_time)),
            awaited: servers.iter().filter(is_awaited).collect(),
        })
    }
}
