//! The learner. A value is chosen as soon as a majority has accepted it; these are the ways in which
//! a server finds out.

use crate::server::Out;
use crate::{
    Ballot, Event, Form, Message, Output, Proposal, Role, Server, ServerId, Slot, Source, Write,
};

impl<C: Clone + PartialEq> Server<C> {
    /// Tells whether it is news.
    pub(crate) fn learn(
        &mut self,
        slot: Slot,
        proposal: &Proposal<C>,
        source: Source,
        out: &mut Out<C>,
    ) -> bool {
        if let Role::Leader(leadership) = &mut self.role {
            leadership.offers.retain(|offer| offer.slot != slot);
        }
        if self.persistent().chosen(slot).is_some() {
            return false;
        }
        let hole = (self.first_unchosen < slot).then_some(self.first_unchosen);
        out.push(Output::Event(Event::Learned { slot, source, hole }));
        self.persist(Write::Chosen(slot, proposal.clone()), out);
        self.apply_in_order(out);
        true
    }

    /// Slots are chosen in any order, but the state machine waits at the first hole.
    pub(crate) fn apply_in_order(&mut self, out: &mut Out<C>) {
        while let Some(chosen) = self.persistent().chosen(self.first_unchosen) {
            if self.options.form.has_log() {
                out.push(Output::Apply { slot: self.first_unchosen, value: chosen.value.clone() });
            }
            self.first_unchosen += 1;
        }
    }

    pub(crate) fn on_commit(&mut self, slot: Slot, proposal: &Proposal<C>, out: &mut Out<C>) {
        self.hear(slot, proposal, Source::Commit, out);
    }

    /// Each Success that is news asks for the next. A copy asks for nothing, or the exchanges would
    /// multiply.
    pub(crate) fn on_success(
        &mut self,
        leader: ServerId,
        slot: Slot,
        proposal: &Proposal<C>,
        first_unchosen: Slot,
        out: &mut Out<C>,
    ) {
        if self.hear(slot, proposal, Source::Success, out) {
            let (ballot, lacks) = (proposal.ballot, self.lacks(first_unchosen));
            self.send(leader, Message::Report { ballot, lacks }, out);
        }
    }

    /// Learns from another server, perhaps of the very slot that it is proposing for.
    fn hear(
        &mut self,
        slot: Slot,
        proposal: &Proposal<C>,
        source: Source,
        out: &mut Out<C>,
    ) -> bool {
        let busy = match &self.role {
            Role::Preparing(attempt) => attempt.slot == slot && self.options.form != Form::Multi,
            Role::Offering(_, offer) => offer.slot == slot,
            _ => false,
        };
        let news = self.learn(slot, proposal, source, out);
        if news && busy {
            self.move_on(slot, proposal, out);
        }
        news
    }

    /// All before the leader's first unchosen slot is chosen, but that does not say with which value.
    /// Only where this acceptor holds that leader's own proposal is it sure to hold the right one.
    /// Returns the first slot for which it needs a Success.
    pub(crate) fn heed_leader(
        &mut self,
        ballot: Ballot,
        first_unchosen: Slot,
        out: &mut Out<C>,
    ) -> Option<Slot> {
        self.defer_to(ballot, true, out);
        for slot in self.first_unchosen..first_unchosen.min(self.persistent().last_slot() + 1) {
            let held = self.persistent().accepted(slot).filter(|it| it.ballot == ballot);
            if let Some(proposal) = held.cloned() {
                self.hear(slot, &proposal, Source::FirstUnchosen, out);
            }
        }
        self.lacks(first_unchosen)
    }

    fn lacks(&self, leaders_first_unchosen: Slot) -> Option<Slot> {
        (self.first_unchosen < leaders_first_unchosen).then_some(self.first_unchosen)
    }
}
