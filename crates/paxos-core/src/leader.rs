//! Multi-Paxos. One Prepare covers all slots, so its winner needs only phase 2 for each command.

use crate::server::Out;
use crate::{
    Ballot, Choice, Event, Form, Leadership, Message, NotLeader, Offer, Output, Proposal, Role,
    Server, ServerId, Slot, Timer, Voters,
};

impl<C: Clone + PartialEq> Server<C> {
    /// Any server may lead, however little it knows: the promises have told it all that may be
    /// chosen. It proposes that again under its own number, and fills the gaps with no-ops so that
    /// the state machine can pass them.
    pub(crate) fn lead(
        &mut self,
        ballot: Ballot,
        first: Slot,
        reported: Vec<Option<Proposal<C>>>,
        out: &mut Out<C>,
    ) {
        let next = first + reported.len() as Slot;
        out.push(Output::Event(Event::Elected { ballot, first, next }));
        out.push(Output::SetTimer(Some(Timer::Heartbeat)));
        self.role = Role::Leader(Leadership { ballot, offers: Vec::new(), next_slot: next });
        for (slot, reported) in (first..).zip(reported) {
            if self.persistent().chosen(slot).is_none() {
                let (choice, value) = self.pick_value(reported, out);
                self.open(slot, choice, value, out);
            }
        }
        if next == first {
            self.broadcast(out);
        }
    }

    /// It does not wait for earlier slots.
    pub(crate) fn assign_slot(&mut self, value: C, out: &mut Out<C>) -> Result<(), NotLeader> {
        let Role::Leader(leadership) = &mut self.role else { return Err(NotLeader) };
        let slot = leadership.next_slot;
        leadership.next_slot += 1;
        self.open(slot, Choice::Own, Some(value), out);
        Ok(())
    }

    fn open(&mut self, slot: Slot, choice: Choice, value: Option<C>, out: &mut Out<C>) {
        let Role::Leader(Leadership { ballot, offers, .. }) = &mut self.role else { return };
        let (ballot, offer) = (*ballot, Offer { slot, value, acceptances: Voters::default() });
        out.push(Output::Event(Event::Offering { ballot, slot, choice }));
        let accept = offer.as_accept(ballot, self.first_unchosen);
        offers.push(offer);
        self.send_to_all(&accept, out);
    }

    /// Sends each peer the Accepts that it has not answered, for slots still open, or else a
    /// heartbeat.
    pub fn broadcast(&self, out: &mut Vec<Output<C>>) {
        let Role::Leader(Leadership { ballot, offers, .. }) = &self.role else { return };
        let (ballot, first_unchosen) = (*ballot, self.first_unchosen);
        out.extend(offers.first().map(|it| Output::Event(Event::Repeating { slot: it.slot })));
        for to in (1..self.size + 1).filter(|&to| to != self.id) {
            let before = out.len();
            for offer in offers.iter().filter(|offer| !offer.acceptances.contains(to)) {
                out.push(Output::Send { to, message: offer.as_accept(ballot, first_unchosen) });
            }
            if out.len() == before {
                out.push(Output::Send {
                    to,
                    message: Message::Heartbeat { ballot, first_unchosen },
                });
            }
        }
    }

    pub(crate) fn send_success(
        &mut self,
        follower: ServerId,
        lacks: Option<Slot>,
        out: &mut Out<C>,
    ) {
        if let (Role::Leader(_), Some(slot)) = (&self.role, lacks)
            && let Some(proposal) = self.persistent().chosen(slot).cloned()
        {
            out.push(Output::Event(Event::SuccessSent { follower, slot }));
            let first_unchosen = self.first_unchosen;
            self.send(follower, Message::Success { slot, proposal, first_unchosen }, out);
        }
    }

    /// Gives up its number on seeing a higher one, before it looks at the message.
    ///
    /// Safety rests on this where the message tells of a chosen value. If the leader went on, its
    /// first unchosen slot would pass that slot, and a follower that holds the leader's own losing
    /// proposal there would take that for chosen. A value chosen under a lower number is no danger:
    /// phase 1 has made it the leader's own.
    pub(crate) fn yield_to(&mut self, seen: Ballot, out: &mut Out<C>) {
        if self.options.form == Form::Multi && self.ballot().is_some_and(|own| own < seen) {
            let was_leader = matches!(self.role, Role::Leader(_));
            out.push(Output::Event(Event::SteppedDown { was_leader, seen }));
            self.rest(out);
        }
    }

    /// A follower gives the owner of this number time: to win, or to be heard from again.
    pub(crate) fn defer_to(&mut self, ballot: Ballot, leads: bool, out: &mut Out<C>) {
        let (Role::Follower { leader }, Form::Multi) = (&mut self.role, self.options.form) else {
            return;
        };
        let new = leads.then_some(ballot.server);
        if std::mem::replace(leader, new) != new && leads {
            out.push(Output::Event(Event::LeaderFound { ballot }));
        }
        out.push(Output::SetTimer(Some(Timer::Retry)));
    }
}

impl<C: Clone> Offer<C> {
    fn as_accept(&self, ballot: Ballot, first_unchosen: Slot) -> Message<C> {
        let proposal = Proposal { ballot, value: self.value.clone() };
        Message::Accept { slot: self.slot, proposal, first_unchosen: Some(first_unchosen) }
    }
}
