//! Runs a server of Basic Paxos or Multi-Paxos: gives the core its inputs, and does what it asks.

use super::{AnyDriver, Driver, FirstState, Input, Reconfiguration};
use crate::conditions::ONLY_SLOT;
use crate::host::{Io, Service};
use paxos_core::{Choice, Event, Form, Options, Output, Persistent, Safeguard, Slot, Write};
use raft_core::{Configuration, Content, Declined, Index, ServerId, ServerSet, Timer};
use raftlab_run::protocol::paxos_rule;
use raftlab_run::{
    Effect, Epoch, Message, Note, PaxosState, Proposal, ProtocolState, Request, Role, Settings,
    Value,
};
use raftlab_script::{Command, Micros, Rule, Text};
use std::borrow::Cow;
use std::rc::Rc;

type PaxosCore = paxos_core::Server<Value>;
type Phase = paxos_core::Role<Value>;
type Outputs = Vec<Output<Value>>;

const SAFEGUARDS: [Safeguard; 3] =
    [Safeguard::KeepPromise, Safeguard::AdoptValue, Safeguard::PersistPromise];

/// The rules that replace the protocol with a simpler form of it.
const VARIANTS: [(Rule, Form); 3] = [
    (Rule::AcceptFirst, Form::AcceptFirst),
    (Rule::AcceptLast, Form::AcceptLast),
    (Rule::Naive, Form::Naive),
];

/// A value of Basic Paxos.
fn bare_value(text: Text) -> Value {
    let command = Rc::new(Command::Value(text));
    Value(Rc::new(Request::Command { command, ticket: None }))
}

#[derive(Clone)]
pub(crate) struct PaxosDriver {
    /// [`Form::Basic`] or [`Form::Multi`]: what runs unless one of the [`VARIANTS`] is on.
    usual_form: Form,
    members: ServerSet,
    /// `None` while the server is down.
    core: Option<PaxosCore>,
    /// Built from the core's writes alone, so a write that it forgot would show after a crash.
    disk: Persistent<Value>,
    /// The highest round that it has proposed in. The disk has only the highest that it has seen.
    used_round: u32,
    last_applied: Slot,
    /// Empty between inputs. It is kept to spare an allocation at every event.
    outputs: Outputs,
}

impl PaxosDriver {
    pub fn new(usual_form: Form, members: ServerSet) -> Self {
        let disk = Persistent::default();
        Self {
            usual_form,
            members,
            core: None,
            disk,
            used_round: 0,
            last_applied: 0,
            outputs: Vec::new(),
        }
    }

    pub fn used_round(&self) -> u32 {
        self.used_round
    }

    /// Turns the cluster's settings into the core's options.
    fn options(&self, settings: &Settings) -> Options {
        let variant = VARIANTS.into_iter().find(|(rule, _)| settings.is_on(*rule));
        let form = variant.map_or(self.usual_form, |(_, form)| form);
        let disabled = SAFEGUARDS.into_iter().filter(|rule| !settings.is_on(paxos_rule(*rule)));
        disabled.fold(Options { form, ..Options::default() }, Options::without)
    }

    fn form(&self) -> Option<Form> {
        self.core.as_ref().map(PaxosCore::form)
    }

    fn phase(&self) -> Option<&Phase> {
        self.core.as_ref().map(PaxosCore::role)
    }

    /// The first of its own values that waits for a slot. In Basic Paxos, the last it was given.
    fn wanted(&self) -> Option<&Value> {
        self.core.as_ref()?.wanted().first()
    }

    /// The value to propose for a request. Basic Paxos has no store, and agrees on the bare text.
    fn value(&self, request: Rc<Request>) -> Value {
        let value = Value(request);
        if self.usual_form == Form::Multi {
            return value;
        }
        bare_value(value.to_string().into())
    }

    fn boot(&mut self, io: &Io) {
        let options = self.options(io.settings());
        let size = self.members.count();
        let disk = self.disk.clone();
        let mut core = PaxosCore::start(io.id().0, size, options, disk, &mut self.outputs);
        core.take_lowest_value(!io.settings().is_on(Rule::HighestValue));
        self.core = Some(core);
    }

    fn crash(&mut self, io: &mut Io) {
        self.core = None;
        self.last_applied = 0;
        let has_promised = self.disk.promised(None).used().is_some();
        if !io.settings().is_on(Rule::PersistPromise) && has_promised {
            self.disk.forget_promises();
            io.record(Effect::Paxos(io.id(), Event::Unguarded(Safeguard::PersistPromise)));
        }
        if !io.settings().is_on(Rule::PersistAccepted) && self.disk.forget_accepted() {
            io.record(Effect::Noted(io.id(), Note::AcceptedLost));
        }
    }

    /// Calls the core, if the server is up.
    fn call(&mut self, call: impl FnOnce(&mut PaxosCore, &mut Outputs)) {
        if let Some(core) = &mut self.core {
            call(core, &mut self.outputs);
        }
    }

    fn carry_out_all(&mut self, was_in_office: bool, service: &mut Service, io: &mut Io) {
        let in_office = self.serves_clients();
        if in_office && !was_in_office {
            service.take_office(io);
        }
        let mut outputs = std::mem::take(&mut self.outputs);
        for output in outputs.drain(..) {
            self.carry_out(output, service, io);
        }
        self.outputs = outputs;
        if was_in_office && !in_office {
            service.leave_office(io);
        }
        io.report_violations();
    }

    fn carry_out(&mut self, output: Output<Value>, service: &mut Service, io: &mut Io) {
        match output {
            Output::Persist(write) => self.write(write, io),
            Output::Send { to, message } => io.send(ServerId(to), Message::Paxos(message)),
            Output::Apply { slot, value } => self.apply(slot, value, service, io),
            Output::SetTimer(None) => io.stop_timer(),
            Output::SetTimer(Some(paxos_core::Timer::Retry)) => io.start_timer(Timer::Election),
            Output::SetTimer(Some(paxos_core::Timer::Heartbeat)) => {
                io.start_timer(Timer::Heartbeat);
            }
            Output::Event(event) => self.note_decision(event, service, io),
        }
    }

    /// Writes to the disk, and tells the checker of each acceptance.
    fn write(&mut self, write: Write<Value>, io: &mut Io) {
        let id = io.id();
        if let Write::Accept(slot, proposal) = &write
            && io.checkers().accepted(id, *slot, proposal)
        {
            io.record(Effect::Chosen { slot: *slot, ballot: proposal.ballot });
        }
        self.disk.apply(write);
    }

    fn apply(&mut self, slot: Slot, value: Option<Value>, service: &mut Service, io: &mut Io) {
        let id = io.id();
        let content = value.map_or(Content::NoOp, |Value(request)| Content::Command(Some(request)));
        self.last_applied += 1;
        service.apply(slot, &content, self.serves_clients(), io);
        service.stopwatch().stop_through(slot, io.now(), io.journal().stats_mut());
        io.checkers().invariants().applied_value(id, slot, content);
    }

    fn note_decision(&mut self, event: Event, service: &mut Service, io: &mut Io) {
        let now = io.now();
        let stopwatch = service.stopwatch();
        match event {
            Event::Offering { slot, choice: Choice::Own, .. } if self.role() == Role::Leader => {
                stopwatch.start(slot, now);
            }
            Event::Queued { ahead } => stopwatch.start_queued(ahead, now),
            Event::Finished { own: true, .. } => {
                stopwatch.stop_oldest(now, io.journal().stats_mut());
            }
            _ => {}
        }
        if let Event::Preparing { ballot, .. } | Event::Offering { ballot, .. } = event {
            io.journal().note_epoch(Epoch::Ballot(ballot));
            self.used_round = self.used_round.max(ballot.round);
        }
        io.record(Effect::Paxos(io.id(), event));
        if let Event::Offering { slot, choice: Choice::Adopted(lowest), .. } = event
            && let Some(passed_over) = self.core.as_ref().and_then(|core| core.passed_over(slot))
        {
            let note = Note::TookLowestValue { slot, lowest, highest: passed_over.ballot };
            io.record(Effect::Noted(io.id(), note));
        }
    }
}

impl Driver for PaxosDriver {
    fn start_from(&mut self, state: FirstState, service: &mut Service, io: &mut Io) {
        self.used_round = state.used_round;
        let promised_round = state.promised.map_or(0, |ballot| ballot.round);
        self.write(Write::Round(state.used_round.max(promised_round)), io);
        if let Some(ballot) = state.promised {
            io.journal().note_epoch(Epoch::Ballot(ballot));
            self.write(Write::Promise(Some(ONLY_SLOT), ballot), io);
        }
        if let Some((ballot, text)) = state.accepted {
            let proposal = Proposal { ballot, value: Some(bare_value(text)) };
            self.write(Write::Accept(ONLY_SLOT, proposal), io);
        }
        self.handle(Input::Boot, service, io);
    }

    fn handle(&mut self, input: Input, service: &mut Service, io: &mut Io) {
        let was_in_office = self.serves_clients();
        match input {
            Input::Boot => self.boot(io),
            Input::Crash => return self.crash(io),
            Input::Wipe => {
                *self = Self::new(self.usual_form, self.members);
                return;
            }
            Input::Lead | Input::CatchUpTimeout => unreachable!("only Raft has this input"),
            Input::Configure => {
                let options = self.options(io.settings());
                let takes_lowest = !io.settings().is_on(Rule::HighestValue);
                self.call(|core, out| {
                    core.take_lowest_value(takes_lowest);
                    core.configure(options, out);
                });
            }
            Input::Timeout(timer) => {
                let timer = match timer {
                    Timer::Election => paxos_core::Timer::Retry,
                    Timer::Heartbeat => paxos_core::Timer::Heartbeat,
                    Timer::Quorum | Timer::Transfer => unreachable!("Paxos sets no such timer"),
                };
                io.stop_timer();
                self.call(|core, out| core.timeout(timer, out));
            }
            Input::Heartbeat => self.call(|core, out| core.broadcast(out)),
            Input::Receive(from, message) => {
                let Message::Paxos(message) = message else { return };
                self.call(|core, out| core.receive(from.0, message, out));
            }
            // The core declines only if it takes no requests, which the host has checked.
            Input::Propose(request) | Input::Read(request) => {
                let value = self.value(request);
                self.call(|core, out| _ = core.propose(value, out));
            }
            Input::ProposeInRound(text, round) => {
                self.call(|core, out| core.propose_in_round(bare_value(text), round, out));
            }
        }
        self.carry_out_all(was_in_office, service, io);
    }

    fn reconfigure(
        &mut self,
        _: Reconfiguration,
        _: &mut Service,
        _: &mut Io,
    ) -> Result<(), Declined> {
        unreachable!("the descriptions of Paxos have no snapshots, membership changes or transfers")
    }

    fn logs_reads(&self) -> bool {
        true
    }

    /// In Basic Paxos a proposer asks its own acceptor like any other.
    fn sends_to_itself(&self) -> bool {
        self.usual_form == Form::Basic
    }

    fn is_up(&self) -> bool {
        self.core.is_some()
    }

    fn role(&self) -> Role {
        let elects_leader = self.form() == Some(Form::Multi);
        match self.phase() {
            None => Role::Down,
            Some(Phase::Follower { .. }) if elects_leader => Role::Follower,
            Some(Phase::Follower { .. }) => Role::Acceptor,
            Some(Phase::Preparing(_) | Phase::Offering(..)) if elects_leader => Role::Candidate,
            Some(Phase::Preparing(_) | Phase::Offering(..)) => Role::Proposer,
            Some(Phase::Leader(_)) => Role::Leader,
        }
    }

    /// The ballot that it is using, or else its highest promise.
    fn epoch(&self) -> Epoch {
        let own = self.core.as_ref().and_then(PaxosCore::ballot);
        Epoch::Ballot(own.unwrap_or(self.disk.promised(None)))
    }

    fn leader(&self) -> Option<ServerId> {
        let Phase::Follower { leader } = self.phase()? else { return None };
        leader.map(ServerId)
    }

    fn votes(&self) -> Option<ServerSet> {
        let voters = match self.phase()? {
            Phase::Preparing(attempt) => attempt.promises,
            Phase::Offering(_, offer) => offer.acceptances,
            Phase::Follower { .. } | Phase::Leader(_) => return None,
        };
        Some(self.members.iter().filter(|id| voters.contains(id.0)).collect())
    }

    fn configuration(&self) -> Configuration {
        Configuration::of(self.members)
    }

    fn last_index(&self) -> Index {
        let is_filled =
            |&slot: &Slot| self.disk.chosen(slot).or(self.disk.accepted(slot)).is_some();
        (1..=self.disk.last_slot()).rev().find(is_filled).unwrap_or(0)
    }

    fn commit_index(&self) -> Index {
        self.last_applied
    }

    fn serves_clients(&self) -> bool {
        matches!(self.phase(), Some(Phase::Leader(_))) || self.form() == Some(Form::Naive)
    }

    fn is_handing_over(&self) -> bool {
        false
    }

    /// With no leader to elect, the timer serves only to retry a proposal.
    fn has_nothing_to_retry(&self) -> bool {
        self.role() == Role::Acceptor && self.wanted().is_none()
    }

    fn has_caught_up_with(&self, leader: &AnyDriver) -> bool {
        // Last slots are no measure: what a deposed leader left with a minority may lie beyond the
        // new leader's last slot, and stay there.
        let end = match self.phase() {
            Some(Phase::Leader(leadership)) => leadership.next_slot - 1,
            _ => leader.commit_index(),
        };
        self.last_applied >= end && self.wanted().is_none()
    }

    fn state(&self, _: ServerSet, _: Micros) -> ProtocolState<'_> {
        ProtocolState::Paxos(PaxosState {
            disk: Cow::Borrowed(&self.disk),
            phase: self.phase().map(Cow::Borrowed),
            ballot: self.core.as_ref().and_then(PaxosCore::ballot),
            wanted: self.wanted().cloned(),
            needs_no_leader: self.form() == Some(Form::Naive),
        })
    }
}
