//! The acceptor. It never asks whether a value is chosen: it compares numbers.

use crate::server::Out;
use crate::{Ballot, Event, Form, Message, Output, Proposal, Safeguard, Server, Slot, Write};

impl<C: Clone + PartialEq> Server<C> {
    /// Phase 1: promises to accept nothing lower, and tells what it has accepted already. Between
    /// them, the two leave no way for a lower proposal to be chosen behind the proposer's back.
    pub(crate) fn on_prepare(
        &mut self,
        ballot: Ballot,
        slot: Slot,
        onwards: bool,
        out: &mut Out<C>,
    ) {
        let scope = (!onwards).then_some(slot);
        let promised = self.persistent().promised(scope);
        if ballot == promised {
            return out.push(Output::Event(Event::PromisedBefore { ballot }));
        }
        if ballot < promised {
            return self.refuse(ballot, promised, out);
        }
        let disk = self.persistent();
        let last = if onwards { disk.last_slot() } else { slot };
        let mut accepted: Vec<_> = (slot..last + 1).map(|it| disk.accepted(it).cloned()).collect();
        while accepted.last().is_some_and(Option::is_none) {
            accepted.pop();
        }
        let reported = accepted.iter().flatten().count();
        out.push(Output::Event(Event::Promised { ballot, slot, reported }));
        self.persist(Write::Promise(scope, ballot), out);
        if onwards {
            self.defer_to(ballot, false, out);
        }
        self.send(ballot.server, Message::Promise { ballot, slot, accepted }, out);
    }

    /// Phase 2: takes any proposal that breaks no promise.
    pub(crate) fn on_accept(
        &mut self,
        slot: Slot,
        proposal: &Proposal<C>,
        first_unchosen: Option<Slot>,
        out: &mut Out<C>,
    ) {
        let (ballot, promised) = (proposal.ballot, self.persistent().promised(Some(slot)));
        match (self.options.form, self.persistent().accepted(slot)) {
            (Form::AcceptFirst, Some(held)) if held.value != proposal.value => {
                let first = held.ballot;
                out.push(Output::Event(Event::KeptFirst { ballot, first }));
                return self.send(ballot.server, Message::Refusal { ballot, promised: first }, out);
            }
            (Form::AcceptFirst | Form::AcceptLast, _) => {}
            _ if ballot < promised && self.enforces(Safeguard::KeepPromise, out) => {
                return self.refuse(ballot, promised, out);
            }
            // To accept is also to promise, even if the Prepare never came. Else an older Accept
            // could still replace this one.
            _ if ballot > promised => {
                self.persist(Write::Promise(first_unchosen.is_none().then_some(slot), ballot), out)
            }
            _ => {}
        }
        out.push(Output::Event(Event::Accepted { ballot, slot }));
        self.persist(Write::Accept(slot, proposal.clone()), out);
        let lacks = first_unchosen.and_then(|first| self.heed_leader(ballot, first, out));
        self.send(ballot.server, Message::Accepted { ballot, slot, lacks }, out);
    }

    /// As an Accept with no proposal.
    pub(crate) fn on_heartbeat(&mut self, ballot: Ballot, first_unchosen: Slot, out: &mut Out<C>) {
        let promised = self.persistent().promised(None);
        if ballot < promised {
            return self.refuse(ballot, promised, out);
        }
        if ballot > promised {
            self.persist(Write::Promise(None, ballot), out);
        }
        let lacks = self.heed_leader(ballot, first_unchosen, out);
        self.send(ballot.server, Message::Report { ballot, lacks }, out);
    }

    fn refuse(&mut self, ballot: Ballot, promised: Ballot, out: &mut Out<C>) {
        out.push(Output::Event(Event::Refused { ballot, promised }));
        self.send(ballot.server, Message::Refusal { ballot, promised }, out);
    }
}
