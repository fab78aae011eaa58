//! Leadership transfer (§3.10): stop taking commands, bring the target level, and have it stand.

use crate::server::Out;
use crate::{Declined, Event, Message, Occasion, Output, Role, Server, ServerId, Timer};

impl<C: Clone, S: Clone> Server<C, S> {
    /// A leader starts handing over to another voter. It declines commands until that has succeeded
    /// or timed out.
    pub fn transfer(
        &mut self,
        target: ServerId,
        out: &mut Vec<Output<C, S>>,
    ) -> Result<(), Declined> {
        self.check_open()?;
        if target == self.id {
            return Err(Declined::AlreadyLeader);
        }
        if !self.configuration().voters().contains(target) {
            return Err(Declined::NotAMember(target));
        }
        let leadership = self.leadership_mut().ok_or(Declined::NotLeader)?;
        leadership.successor = Some(target);
        leadership.lease.given_up = true;
        out.push(Output::Event(Event::TransferStarted { target }));
        out.push(Output::SetTimer(Timer::Transfer));
        if !self.hand_over_if_level(target, out) {
            self.send_append(target, out);
        }
        Ok(())
    }

    /// The server that a leader is handing over to.
    pub fn successor(&self) -> Option<ServerId> {
        self.leadership()?.successor
    }

    /// Called at each of its replies, so a lost TimeoutNow is sent again.
    pub(crate) fn hand_over_if_level(&self, target: ServerId, out: &mut Out<C, S>) -> bool {
        let level = self.successor() == Some(target)
            && self.progress(target).is_some_and(|it| it.match_index == self.log().last_index());
        if level {
            out.push(Output::Event(Event::TargetLevel { target }));
            out.push(Output::Send { to: target, message: Message::TimeoutNow(self.term()) });
        }
        level
    }

    /// No Pre-Vote: the others still hear the leader, and would refuse it.
    pub(crate) fn on_timeout_now(&mut self, out: &mut Out<C, S>) {
        if !matches!(self.role, Role::Leader(_)) && self.may_stand() {
            self.start_election(Occasion::Transfer, out);
        }
    }

    pub(crate) fn transfer_timeout(&mut self, out: &mut Out<C, S>) {
        if let Some(target) = self.leadership_mut().and_then(|it| it.successor.take()) {
            out.push(Output::Event(Event::TransferAbandoned { target }));
        }
    }
}
