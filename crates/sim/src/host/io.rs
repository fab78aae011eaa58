//! What the software on a host can do to the world outside it.

use crate::checkers::Checkers;
use crate::clock::LocalClock;
use crate::environment::Environment;
use crate::journal::Journal;
use raft_core::{ServerId, Timer};
use raftlab_run::{Alarm, Effect, Message, Outcome, Request, Settings};
use raftlab_script::{Micros, Text};
use std::rc::Rc;

/// One server's access to the network, its timers, the checkers and the journal.
pub(crate) struct Io<'a> {
    id: ServerId,
    clock: &'a mut LocalClock,
    env: &'a mut Environment,
}

impl<'a> Io<'a> {
    pub(super) fn new(id: ServerId, clock: &'a mut LocalClock, env: &'a mut Environment) -> Self {
        Self { id, clock, env }
    }

    pub fn id(&self) -> ServerId {
        self.id
    }

    /// The true time.
    pub fn now(&self) -> Micros {
        self.env.clock.now()
    }

    /// What the server's own clock reads.
    pub fn local_time(&self) -> Micros {
        self.clock.reading(self.now())
    }

    pub fn clock_rate(&self) -> u32 {
        self.clock.rate()
    }

    pub fn settings(&self) -> &Settings {
        &self.env.settings
    }

    /// Whether the script's set-up lines are over.
    pub fn has_started(&self) -> bool {
        self.env.started
    }

    pub fn checkers(&mut self) -> &mut Checkers {
        &mut self.env.checkers
    }

    pub fn report_violations(&mut self) {
        self.env.report_violations();
    }

    pub fn journal(&mut self) -> &mut Journal {
        &mut self.env.journal
    }

    pub fn record(&mut self, effect: Effect) {
        self.env.journal.record(effect);
    }

    pub fn send(&mut self, to: ServerId, message: Message) {
        self.env.send(self.id.into(), to.into(), message);
    }

    /// Replies to the client that made the request, if a client did.
    pub fn reply(&mut self, request: &Rc<Request>, outcome: Outcome) {
        if let Some(client) = request.client() {
            self.env.send(self.id.into(), client.into(), Message::Reply(request.clone(), outcome));
        }
    }

    /// Starts a timer afresh, with the length that the settings give it.
    pub fn start_timer(&mut self, timer: Timer) {
        let election_timeout = self.env.settings.election_timeout;
        let length = match timer {
            Timer::Election => self.clock.random_length(election_timeout),
            Timer::Heartbeat => self.env.settings.heartbeat_interval,
            // These two run beside the heartbeat timer, and not in its place.
            Timer::Quorum | Timer::Transfer => {
                return self.set_alarm(Alarm::Server(self.id, timer), election_timeout.max);
            }
        };
        self.clock.start_timer(timer, length, &mut self.env.clock);
    }

    /// Stops the election or heartbeat timer.
    pub fn stop_timer(&mut self) {
        self.clock.stop_timer();
    }

    /// Takes the leader to be alive for the shortest election timeout from now.
    pub fn note_leader_heard(&mut self) {
        self.clock.trust_leader_for(self.env.settings.election_timeout.min, self.now());
    }

    /// Returns true, once only, when that time has passed.
    pub fn leader_fell_silent(&mut self) -> bool {
        self.clock.leader_fell_silent(self.now())
    }

    /// Starts a lease's countdown afresh, or with `None` stops it.
    pub fn count_down_lease(&mut self, name: Text, life: Option<Micros>) {
        let alarm = Alarm::Lease(self.id, name);
        match life {
            Some(life) => self.set_alarm(alarm, life),
            None => self.env.clock.cancel_alarm(&alarm),
        }
    }

    /// Sets the alarm for newcomers to this reading of the server's clock, or with `None` stops it.
    pub fn watch_catch_up(&mut self, deadline: Option<Micros>) {
        let alarm = Alarm::CatchUp(self.id);
        match deadline {
            Some(deadline) => self.set_alarm(alarm, deadline.saturating_sub(self.local_time())),
            None => self.env.clock.cancel_alarm(&alarm),
        }
    }

    /// Stops every timer but the election or heartbeat timer.
    pub fn cancel_alarms(&mut self) {
        self.env.clock.cancel_alarms_of(self.id);
    }

    fn set_alarm(&mut self, alarm: Alarm, length: Micros) {
        self.env.clock.set_alarm(alarm, self.clock.true_length(length));
    }
}
