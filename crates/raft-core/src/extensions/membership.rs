//! Membership changes by joint consensus (§4.3). Newcomers catch up as non-voters; then C(old,new)
//! needs both majorities; once that has committed, C(new) follows. At no time can the old members
//! and the new each decide alone.

use crate::server::Out;
use crate::{
    Configuration, Content, Declined, Event, Index, Output, Progress, Role, Safeguard, Server,
    ServerSet, StepDown, Time, Timer,
};

/// Newcomers catch up in at most this many rounds, as in §4.2.1. There the leader then gives up on
/// one that is still too slow. Here it does so only with `abort_catch_up.rs`, and else admits it.
pub(super) const ROUNDS: u8 = 10;

/// A change that is not yet in the log. It ends with the leadership.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct CatchUp {
    pub members: ServerSet,
    /// The round ends when every newcomer has this entry.
    pub goal: Index,
    pub round: u8,
    /// When the round began.
    pub began: Time,
}

impl<C: Clone, S: Clone> Server<C, S> {
    /// A leader starts changing the cluster to these members. The later steps follow by themselves.
    pub fn change_members(
        &mut self,
        members: ServerSet,
        out: &mut Vec<Output<C, S>>,
    ) -> Result<(), Declined> {
        self.check_open()?;
        if members.is_empty() {
            return Err(Declined::NoMembers);
        }
        if self.is_changing() {
            return Err(Declined::ChangeUnderWay);
        }
        let newcomers = members - self.configuration().voters();
        let needs_no_op = !self.has_appended_in_term() && !self.variations.change_before_commit;
        let began = self.now;
        let goal = self.log().last_index() + Index::from(needs_no_op);
        let leadership = self.leadership_mut().ok_or(Declined::NotLeader)?;
        leadership.catch_up = Some(CatchUp { members, goal, round: 1, began });
        for id in newcomers.iter() {
            let slots = leadership.progress.len().max(id.slot() + 1);
            leadership.progress.resize(slots, Progress::new(1));
            leadership.progress[id.slot()] = Progress::new(1);
        }
        out.push(Output::Event(Event::ChangeStarted { members, newcomers }));
        if needs_no_op {
            self.append_no_op(out);
        }
        self.advance_membership(out);
        Ok(())
    }

    /// Gives up a change that is not yet in the log, as when a newcomer never answers.
    pub fn cancel_change(&mut self, out: &mut Vec<Output<C, S>>) -> Result<(), Declined> {
        let leadership = self.leadership_mut().ok_or(Declined::NotLeader)?;
        leadership.catch_up.take().ok_or(Declined::NoChangeToCancel)?;
        out.push(Output::Event(Event::ChangeCancelled));
        Ok(())
    }

    /// The members that a leader has been asked for, until the change is in its log.
    pub fn requested_members(&self) -> Option<ServerSet> {
        Some(self.leadership()?.catch_up?.members)
    }

    /// An older term's C(new) does not count: a change waits for a commit in this term anyway.
    pub fn is_changing(&self) -> bool {
        let (index, _) = self.persistent().configuration_at(Index::MAX);
        let own_and_open =
            index > self.commit_index() && self.log().term_at(index) == Some(self.term());
        self.requested_members().is_some() || self.inherits_change() || own_and_open
    }

    /// Whether the log holds a change that a leader must carry on.
    pub(crate) fn inherits_change(&self) -> bool {
        self.configuration().is_joint() || !self.configuration().members.contains(self.id)
    }

    /// Takes the next step of a change, if its time has come.
    pub(crate) fn advance_membership(&mut self, out: &mut Out<C, S>) {
        let Some(catch_up) = self.leadership().map(|it| it.catch_up) else { return };
        let (index, current) = self.persistent().configuration_at(Index::MAX);
        if catch_up.is_none() && !self.inherits_change() || index > self.commit_index() {
            return;
        }
        // Without a commit in its own term, an earlier leader's change might still come to light.
        if !self.has_committed_in_term() && !self.variations.change_before_commit {
            return;
        }
        match catch_up {
            Some(catch_up) => self.end_round(catch_up, current.members, out),
            None if current.is_joint() => {
                self.append_configuration(Configuration::of(current.members), out)
            }
            None => self.step_down(StepDown::Removed, out),
        }
    }

    fn end_round(&mut self, catch_up: CatchUp, old: ServerSet, out: &mut Out<C, S>) {
        let CatchUp { members, goal, round, began } = catch_up;
        let last = self.log().last_index();
        let matches = (members - old).iter().filter_map(|id| self.progress(id));
        let slowest = matches.map(|it| it.match_index).min().unwrap_or(last);
        if slowest < goal {
            return;
        }
        let far_behind = slowest + (self.options.batch as Index) < last;
        // A slow round cannot be the last, unless it has left nothing for another to do.
        let too_slow = slowest < last && self.round_was_slow(began);
        let goes_on = round < ROUNDS && (far_behind || too_slow);
        let next = CatchUp { members, goal: last, round: round + 1, began: self.now };
        if let Some(leadership) = self.leadership_mut() {
            leadership.catch_up = goes_on.then_some(next);
        }
        if !goes_on {
            let joint = self.enforces(Safeguard::JointConsensus, out);
            let old = if joint { old } else { ServerSet::default() };
            self.append_configuration(Configuration { members, old }, out);
        }
    }

    /// It counts from now on, committed or not.
    fn append_configuration(&mut self, configuration: Configuration, out: &mut Out<C, S>) {
        let index = self.log().last_index() + 1;
        out.push(Output::Event(Event::ConfigurationAppended { index, configuration }));
        self.append_own(Content::Configuration(configuration), out);
    }

    /// A server that is being removed may be the only one that can win, until it knows that the
    /// configuration without it is committed. It stands, and does not count itself (§4.2.2).
    pub fn may_stand(&self) -> bool {
        let (index, newest) = self.persistent().configuration_at(Index::MAX);
        let was_voter =
            || self.persistent().configuration_at(index - 1).1.voters().contains(self.id);
        newest.voters().contains(self.id) || index > self.commit_index() && was_voter()
    }

    pub(crate) fn stay_out(&mut self, out: &mut Out<C, S>) {
        out.push(Output::Event(Event::StaysOut));
        self.role = Role::Follower { leader: None };
        out.push(Output::SetTimer(Timer::Election));
    }
}
