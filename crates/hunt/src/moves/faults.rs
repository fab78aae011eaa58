//! The moves that suit any protocol: faults of messages, servers, links and clocks.

use super::Mover;
use crate::lines::{link, name, names};
use raftlab_script::{Action, Micros, Selection, Statement, Who};

const NETWORK_CHANGES: &[&str] = &["loss 30%", "loss 0%", "duplication 30%", "latency 0..120ms"];
const CLOCK_CHANGES: &[&str] = &["clock leader 0.3x", "clock S1 4x"];
/// These range from about one message's latency to the longest election timeout.
const WAITS: &[Micros] = &[10_000, 20_000, 50_000, 100_000, 200_000, 300_000];

impl Mover {
    /// Delivers messages on one link out of turn, or drops or duplicates them.
    pub(super) fn disturb_message(&mut self) {
        let in_flight = self.trial.world().network().messages();
        let nth = self.dice.below(in_flight.len());
        let Some(message) = in_flight.iter().nth(nth) else { return };
        let links = link(message.from.into(), Some(message.to.into()));
        let select = self.dice.pick(&[Selection::All, Selection::First, Selection::Last]);
        self.trial.play(match self.dice.below(4) {
            0 => Statement::Action(Action::Drop(select(links))),
            1 => Statement::Action(Action::Duplicate(select(links))),
            _ => Statement::Deliver(select(links)),
        });
    }

    pub(super) fn stop_or_wake_server(&mut self) {
        let Some(id) = self.dice.server(self.all_servers()) else { return };
        if self.host(id).is_running() {
            let fault = self.dice.pick(&[Action::Crash, Action::Restart, Action::Pause]);
            self.trial.act(fault(name(id)));
        } else {
            self.trial.wake(id);
        }
    }

    pub(super) fn cut_or_heal(&mut self) {
        let Some(id) = self.dice.server(self.all_servers()) else { return };
        let Some(other) = self.dice.server(self.all_servers()) else { return };
        let action = match self.dice.below(5) {
            0 => Action::Partition(vec![names(self.bare_majority(id))]),
            1 => Action::Partition(vec![vec![Who::Leader]]),
            2 if id == other => Action::Cut(link(name(id), None)),
            2 => Action::Cut(link(name(id), Some(name(other)))),
            _ => Action::Heal(None),
        };
        self.trial.act(action);
    }

    /// Lets time pass, so that timers fire by themselves.
    pub(super) fn wait(&mut self) {
        self.trial.play(Statement::Run(self.dice.pick(WAITS)));
    }

    pub(super) fn change_network(&mut self) {
        self.trial.play_text(self.dice.pick(NETWORK_CHANGES));
    }

    pub(super) fn change_network_or_clock(&mut self) {
        self.trial.play_text(self.dice.pick(&[NETWORK_CHANGES, CLOCK_CHANGES].concat()));
    }
}
