//! The proposer: phase 1 finds out what may have been chosen, and phase 2 offers a value.

use crate::server::Out;
use crate::{
    Attempt, Ballot, Choice, Event, Form, Message, Offer, Output, Proposal, Role, Safeguard,
    Server, ServerId, Slot, Source, Timer, Voters, Write,
};

impl<C: Clone + PartialEq> Server<C> {
    /// In Basic Paxos a new value replaces the last. For a log, values take their turn.
    pub(crate) fn want(&mut self, value: C, out: &mut Out<C>) {
        if !self.options.form.has_log() {
            self.wanted.clear();
        }
        if !self.wanted.contains(&value) {
            out.push(Output::Event(Event::Queued { ahead: self.wanted.len() }));
            self.wanted.push(value);
            if self.wanted.len() == 1 {
                self.attempt(out);
            }
        }
    }

    /// In Basic Paxos, proposes a value in a round of the host's choosing. A retry takes its own.
    ///
    /// The round may be below one that the server has seen. The host must make sure that it is above
    /// every round that the server has *used*, or one number could come to stand for two values.
    ///
    /// # Panics
    /// If the server keeps a log, or the round is 0.
    pub fn propose_in_round(&mut self, value: C, round: u32, out: &mut Vec<Output<C>>) {
        assert!(
            !self.options.form.has_log() && round > 0,
            "this needs Basic Paxos, and a round from 1"
        );
        out.push(Output::Event(Event::Queued { ahead: 0 }));
        self.wanted = vec![value];
        self.attempt_in(round, out);
    }

    /// Starts over, with a number above all that it has seen.
    pub(crate) fn attempt(&mut self, out: &mut Out<C>) {
        self.attempt_in(self.persistent().round() + 1, out);
    }

    fn attempt_in(&mut self, round: u32, out: &mut Out<C>) {
        let form = self.options.form;
        let ballot = Ballot { round, server: self.id };
        let slot = if form.has_log() { self.first_unchosen } else { 1 };
        self.reports.clear();
        self.persist(Write::Round(round.max(self.persistent().round())), out);
        out.push(Output::SetTimer(Some(Timer::Retry)));
        if form.has_one_phase() {
            return self.offer(ballot, slot, None, out);
        }
        let (onwards, promises) = (form == Form::Multi, Voters::default());
        out.push(Output::Event(Event::Preparing { ballot, slot, onwards }));
        self.role = Role::Preparing(Attempt { ballot, slot, promises, reported: Vec::new() });
        self.send_to_all(&Message::Prepare { ballot, slot, onwards }, out);
    }

    pub(crate) fn on_promise(
        &mut self,
        from: ServerId,
        ballot: Ballot,
        accepted: &[Option<Proposal<C>>],
        out: &mut Out<C>,
    ) {
        let needed = self.majority();
        let attempt = match &mut self.role {
            Role::Preparing(it) if it.ballot == ballot && !it.promises.contains(from) => it,
            _ => return out.push(Output::Event(Event::AnswerUnused)),
        };
        attempt.promises.insert(from);
        let number = |proposal: &Option<Proposal<C>>| proposal.as_ref().map(|it| it.ballot);
        let prefers = |theirs, best| match (theirs, best) {
            (Some(theirs), Some(best)) if self.takes_lowest => theirs < best,
            _ => theirs > best,
        };
        for (at, theirs) in accepted.iter().enumerate() {
            if self.takes_lowest {
                self.reports.extend(theirs.clone().map(|it| (attempt.slot + at as Slot, it)));
            }
            match attempt.reported.get_mut(at) {
                Some(best) if prefers(number(theirs), number(best)) => best.clone_from(theirs),
                Some(_) => {}
                None => attempt.reported.push(theirs.clone()),
            }
        }
        let (slot, votes) = (attempt.slot, attempt.promises.count());
        out.push(Output::Event(Event::PromiseCounted { votes, needed }));
        if votes >= needed {
            let mut reported = std::mem::take(&mut attempt.reported);
            match self.options.form {
                Form::Multi => self.lead(ballot, slot, reported, out),
                _ => self.offer(ballot, slot, reported.pop().flatten(), out),
            }
        }
    }

    /// If any value is chosen under a lower number, the highest proposal that a majority reports
    /// has that value. The proposer cannot tell whether one is, so it must act as if.
    pub(crate) fn pick_value(
        &self,
        reported: Option<Proposal<C>>,
        out: &mut Out<C>,
    ) -> (Choice, Option<C>) {
        let own = self.wanted.first().cloned();
        match reported {
            Some(it) if it.value == own || self.enforces(Safeguard::AdoptValue, out) => {
                (Choice::Adopted(it.ballot), it.value)
            }
            _ => (if own.is_some() { Choice::Own } else { Choice::NoOp }, own),
        }
    }

    fn offer(
        &mut self,
        ballot: Ballot,
        slot: Slot,
        reported: Option<Proposal<C>>,
        out: &mut Out<C>,
    ) {
        let (choice, value) = self.pick_value(reported, out);
        out.push(Output::Event(Event::Offering { ballot, slot, choice }));
        let proposal = Proposal { ballot, value: value.clone() };
        self.role = Role::Offering(ballot, Offer { slot, value, acceptances: Voters::default() });
        self.send_to_all(&Message::Accept { slot, proposal, first_unchosen: None }, out);
    }

    pub(crate) fn on_accepted(
        &mut self,
        from: ServerId,
        ballot: Ballot,
        slot: Slot,
        out: &mut Out<C>,
    ) {
        let (needed, current) = (self.majority(), self.ballot() == Some(ballot));
        let offer = match &mut self.role {
            Role::Offering(_, offer) => Some(offer),
            Role::Leader(it) => it.offers.iter_mut().find(|offer| offer.slot == slot),
            _ => None,
        };
        let Some(offer) = offer.filter(|it| current && !it.acceptances.contains(from)) else {
            return out.push(Output::Event(Event::AnswerUnused));
        };
        offer.acceptances.insert(from);
        let votes = offer.acceptances.count();
        out.push(Output::Event(Event::AcceptanceCounted { slot, votes, needed }));
        if votes < needed {
            return;
        }
        let proposal = Proposal { ballot, value: offer.value.clone() };
        self.learn(slot, &proposal, Source::Majority, out);
        // A leader needs no Commit: the news travels with its next Accept.
        if self.options.form != Form::Multi {
            self.role = Role::Follower { leader: None };
            for to in 1..self.size + 1 {
                if to != self.id || !self.options.form.has_log() {
                    self.send(to, Message::Commit { slot, proposal: proposal.clone() }, out);
                }
            }
            self.move_on(slot, &proposal, out);
        }
    }

    /// It tries again only when its timer fires: at once, it would cut off its rival in turn.
    pub(crate) fn on_refusal(&mut self, ballot: Ballot, promised: Ballot, out: &mut Out<C>) {
        let current = self.ballot() == Some(ballot);
        let event =
            if current { Event::Outbid { ballot, by: promised } } else { Event::AnswerUnused };
        out.push(Output::Event(event));
    }

    /// The slot that it was proposing for is decided. In Basic Paxos that is the end of retries, and
    /// of an attempt that has been overtaken. For a log, a value that did not get the slot tries the next.
    pub(crate) fn move_on(&mut self, slot: Slot, chosen: &Proposal<C>, out: &mut Out<C>) {
        let own = chosen.value.is_some() && chosen.value.as_ref() == self.wanted.first();
        out.push(Output::Event(Event::Finished { slot, own }));
        if !self.options.form.has_log() {
            let overtaken = self.ballot() < Some(chosen.ballot);
            return if overtaken { self.rest(out) } else { out.push(Output::SetTimer(None)) };
        }
        if own {
            self.wanted.remove(0);
        }
        if self.wanted.is_empty() { self.rest(out) } else { self.attempt(out) }
    }
}
