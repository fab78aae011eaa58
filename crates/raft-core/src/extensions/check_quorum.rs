//! CheckQuorum (§6.2): a leader that no majority answers steps down. Else the few followers that
//! still hear it would refuse every Pre-Vote, and clients would wait at it for ever.

use crate::server::Out;
use crate::{Output, Server, ServerId, StepDown, Timer};

impl<C: Clone, S: Clone> Server<C, S> {
    /// From now on, a majority has one election timeout to answer.
    pub(crate) fn watch_quorum(&mut self, out: &mut Out<C, S>) {
        let (me, enabled) = (self.id, self.options.check_quorum);
        if let Some(leadership) = self.leadership_mut().filter(|_| enabled) {
            leadership.heard = me.into();
            out.push(Output::SetTimer(Timer::Quorum));
        }
    }

    pub(crate) fn hear_from(&mut self, follower: ServerId, out: &mut Out<C, S>) {
        if self.options.check_quorum
            && let Some(leadership) = self.leadership_mut()
            && leadership.heard.insert(follower)
        {
            let heard = leadership.heard;
            if self.configuration().is_quorum(heard) {
                self.watch_quorum(out);
            }
        }
    }

    pub(crate) fn quorum_timeout(&mut self, out: &mut Out<C, S>) {
        let Some(leadership) = self.leadership().filter(|_| self.options.check_quorum) else {
            return;
        };
        // A leader that is the only member hears nobody, and need not.
        match self.configuration().tally(leadership.heard) {
            (heard, needed) if heard < needed => {
                self.step_down(StepDown::NoQuorum { heard, needed }, out)
            }
            _ => self.watch_quorum(out),
        }
    }
}
