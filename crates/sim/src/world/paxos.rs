//! Gives a Paxos server its inputs, and does what it asks.

use super::World;
use super::servers::Input;
use crate::settings::paxos_options;
use crate::{Content, Effect, Entry, Epoch, Message, PaxosServer, Request, Value};
use paxos_core::{Choice, Event, Output, Proposal, Safeguard, Write};
use raft_core::{Index, ServerId, Timer};
use raftlab_script::{Command, Protocol};
use std::rc::Rc;

impl World {
    pub(super) fn give_paxos(&mut self, id: ServerId, input: Input) {
        let (options, size, protocol) =
            (paxos_options(&self.settings), self.size(), self.protocol());
        let (known, mut outputs) = (self.violations().len(), Vec::new());
        let (host, out) = (self.host_mut(id), &mut outputs);
        let was_in_office = host.in_office();
        let Some(replica) = host.replica.paxos_mut() else { return };
        match (input, &mut replica.server) {
            (Input::Boot, server) => {
                *server = Some(PaxosServer::start(id.0, size, options, replica.disk.clone(), out))
            }
            (Input::Crashed, _) => {
                if !options.has(Safeguard::PersistPromise) && replica.promised().is_some() {
                    replica.disk.forget_promises();
                    out.push(Output::Event(Event::Unguarded(Safeguard::PersistPromise)));
                }
            }
            (_, None) => {}
            (Input::Configure, Some(server)) => server.configure(options, out),
            (Input::Timeout(timer), Some(server)) => {
                use paxos_core::Timer::{Heartbeat, Retry};
                host.timer = None;
                server.timeout(if timer == Timer::Heartbeat { Heartbeat } else { Retry }, out)
            }
            (Input::Heartbeat, Some(server)) => server.broadcast(out),
            (Input::Receive(from, message), Some(server)) => {
                if let Message::Paxos(message) = message {
                    server.receive(from.0, message, out)
                }
            }
            (Input::Propose(request) | Input::Read(request), Some(server)) => {
                _ = server.propose(value(protocol, request), out)
            }
        }
        let in_office = host.in_office();
        if in_office && !was_in_office {
            self.take_office(id);
        }
        self.checker.now = self.time;
        for output in outputs {
            self.carry_out_paxos(id, output);
        }
        if was_in_office && !in_office {
            self.leave_office(id);
        }
        self.report_violations(known);
    }

    fn carry_out_paxos(&mut self, id: ServerId, output: Output<Value>) {
        let (now, host) = (self.time, self.host_mut(id));
        let Some(replica) = host.replica.paxos_mut() else { return };
        match output {
            Output::Persist(write) => {
                replica.disk.apply(write.clone());
                match write {
                    Write::Accept(slot, proposal) => self.count_acceptance(id, slot, &proposal),
                    Write::Round(_) | Write::Promise(..) | Write::Chosen(..) => {}
                }
            }
            Output::Send { to, message } => {
                self.send(id.into(), ServerId(to).into(), Message::Paxos(message))
            }
            Output::Apply { slot, value } => {
                // Servers may know one value under different numbers, so only the value counts.
                let content =
                    value.map_or(Content::NoOp, |Value(request)| Content::Command(Some(request)));
                let entry = Entry { term: 0, content };
                replica.applied.push(entry.clone());
                self.apply(id, 0, slot, entry);
                self.count_commits(id, slot);
            }
            Output::SetTimer(None) => host.timer = None,
            Output::SetTimer(Some(paxos_core::Timer::Retry)) => {
                self.reset_timer(id, Timer::Election)
            }
            Output::SetTimer(Some(paxos_core::Timer::Heartbeat)) => {
                self.reset_timer(id, Timer::Heartbeat)
            }
            Output::Event(event) => {
                // With no leader, a command's slot is not known until it has won one.
                const UNKNOWN: Index = Index::MAX;
                match event {
                    Event::Offering { slot, choice: Choice::Own, .. } if host.is_leader() => {
                        host.appended_at.push_back((slot, now))
                    }
                    Event::Queued { ahead } => {
                        host.appended_at.truncate(ahead);
                        host.appended_at.push_back((UNKNOWN, now));
                    }
                    Event::Finished { own: true, .. } => {
                        host.appended_at.front_mut().into_iter().for_each(|first| first.0 = 0);
                        self.count_commits(id, 0);
                    }
                    _ => {}
                }
                if let Event::Preparing { ballot, .. } | Event::Offering { ballot, .. } = event {
                    self.top_epoch = self.top_epoch.max(Epoch::Ballot(ballot));
                }
                self.effects.push(Effect::Paxos(id, event));
            }
        }
    }

    fn count_acceptance(&mut self, id: ServerId, slot: Index, proposal: &Proposal<Value>) {
        let ballot = proposal.ballot;
        if self.agreement.accepted(id, slot, proposal) {
            self.effects.push(Effect::Chosen { slot, ballot });
            if let [first, _, ..] = self.agreement.chosen(slot) {
                self.checker.chose_twice(slot, [first.ballot, ballot]);
            }
        }
    }
}

/// In Basic Paxos a command is only its text.
fn value(protocol: Protocol, request: Rc<Request>) -> Value {
    let value = Value(request);
    if protocol != Protocol::Paxos {
        return value;
    }
    let command = Rc::new(Command::Value(value.to_string().into()));
    Value(Rc::new(Request::Command { command, ticket: None }))
}
