//! The cluster's true clock with its queue of alarms, and each server's own clock.

use crate::random::Stream;
use raft_core::{ServerId, Timer};
use raftlab_run::{Alarm, Instant, Node, Server};
use raftlab_script::{Micros, Range};
use std::collections::BTreeMap;

/// The true time, and the alarms that are set.
///
/// Election and heartbeat timers are reset by nearly every message. To spare the queue that work,
/// each server keeps them in its [`LocalClock`].
#[derive(Clone, Default)]
pub(crate) struct Clock {
    now: Micros,
    /// How many instants have been handed out.
    scheduled: u64,
    alarms: BTreeMap<Instant, Alarm>,
}

impl Clock {
    pub fn now(&self) -> Micros {
        self.now
    }

    pub fn advance_to(&mut self, time: Micros) {
        self.now = time;
    }

    /// A new instant at this time. Events with the same time happen in the order scheduled.
    pub fn schedule(&mut self, time: Micros) -> Instant {
        self.scheduled += 1;
        Instant { time, order: self.scheduled }
    }

    /// The alarms that are set, the earliest first.
    pub fn alarms(&self) -> &BTreeMap<Instant, Alarm> {
        &self.alarms
    }

    /// Sets an alarm to ring after `delay` of true time. If it is set already, it starts again.
    pub fn set_alarm(&mut self, alarm: Alarm, delay: Micros) {
        self.cancel_alarm(&alarm);
        let due = self.schedule(self.now + delay);
        self.alarms.insert(due, alarm);
    }

    pub fn cancel_alarm(&mut self, alarm: &Alarm) {
        self.alarms.retain(|_, other| other != alarm);
    }

    pub fn cancel_alarms_of(&mut self, server: ServerId) {
        self.alarms.retain(|_, alarm| alarm.owner() != Node::Server(server));
    }

    /// Removes the alarm that is due at this instant, so that it can ring.
    pub fn take_alarm(&mut self, due: Instant) -> Option<Alarm> {
        self.alarms.remove(&due)
    }

    /// Moves each of a server's alarms to the time that `new_time` gives for its old one.
    fn move_alarms_of(&mut self, server: ServerId, new_time: impl Fn(Micros) -> Micros) {
        for (mut due, alarm) in std::mem::take(&mut self.alarms) {
            if alarm.owner() == Node::Server(server) {
                due.time = new_time(due.time);
            }
            self.alarms.insert(due, alarm);
        }
    }
}

/// One server's clock, which may run fast or slow, with its election or heartbeat timer.
///
/// Lengths are given by this clock. Deadlines are kept in true time.
#[derive(Clone)]
pub(crate) struct LocalClock {
    owner: ServerId,
    /// In thousandths of the true rate.
    rate: u32,
    /// The true time at which the rate last changed, and what this clock read then.
    rate_since: (Micros, Micros),
    random: Stream,
    timer: Option<(Timer, Instant)>,
    /// Until this time the server takes the leader that it last heard from to be alive.
    leader_alive_until: Option<Micros>,
}

impl LocalClock {
    pub fn new(owner: ServerId, seed: u64) -> Self {
        Self {
            owner,
            rate: Server::TRUE_RATE,
            rate_since: (0, 0),
            random: Stream::for_timer(seed, owner),
            timer: None,
            leader_alive_until: None,
        }
    }

    pub fn rate(&self) -> u32 {
        self.rate
    }

    /// What this clock reads at a true time. It runs on through a pause or a crash.
    pub fn reading(&self, now: Micros) -> Micros {
        let (since, reading_then) = self.rate_since;
        if self.rate == Server::TRUE_RATE {
            return reading_then + (now - since);
        }
        let passed =
            u128::from(now - since) * u128::from(self.rate) / u128::from(Server::TRUE_RATE);
        reading_then.saturating_add(passed.try_into().unwrap_or(Micros::MAX))
    }

    /// The timer that is running, and when it runs out.
    pub fn timer(&self) -> Option<(Timer, Instant)> {
        self.timer
    }

    /// The time left on the election timer by this clock, if that timer is running.
    pub fn election_time_left(&self, now: Micros) -> Option<Micros> {
        let Some((Timer::Election, due)) = self.timer else { return None };
        Some(due.time.saturating_sub(now) * u64::from(self.rate) / u64::from(Server::TRUE_RATE))
    }

    /// How long a span on this clock really takes. It is rounded up, so no timer shrinks to nothing.
    pub fn true_length(&self, length: Micros) -> Micros {
        if self.rate == Server::TRUE_RATE {
            return length;
        }
        (length * u64::from(Server::TRUE_RATE)).div_ceil(self.rate.into())
    }

    pub fn random_length(&mut self, range: Range) -> Micros {
        self.random.within(range)
    }

    /// Starts a timer in place of the one that is running.
    pub fn start_timer(&mut self, timer: Timer, length: Micros, clock: &mut Clock) {
        self.timer = Some((timer, clock.schedule(clock.now() + self.true_length(length))));
    }

    pub fn stop_timer(&mut self) {
        self.timer = None;
    }

    /// Takes the leader to be alive for this long from now.
    pub fn trust_leader_for(&mut self, length: Micros, now: Micros) {
        self.leader_alive_until = Some(now + self.true_length(length));
    }

    /// Returns true, once only, after the time given to [`Self::trust_leader_for`] has passed.
    pub fn leader_fell_silent(&mut self, now: Micros) -> bool {
        self.leader_alive_until.take_if(|until| *until <= now).is_some()
    }

    /// Stops all that the server was timing. Its rate and its random stream outlast a crash.
    pub fn switch_off(&mut self, clock: &mut Clock) {
        self.timer = None;
        self.leader_alive_until = None;
        clock.cancel_alarms_of(self.owner);
    }

    /// Changes the rate. Each timer keeps its time left, which from here on passes at the new rate.
    pub fn set_rate(&mut self, rate: u32, clock: &mut Clock) {
        let now = clock.now();
        self.rate_since = (now, self.reading(now));
        let old_rate = std::mem::replace(&mut self.rate, rate);
        let new_time = |due: Micros| {
            let left = due.saturating_sub(now);
            due.min(now) + (left * u64::from(old_rate)).div_ceil(rate.into())
        };
        if let Some((_, due)) = &mut self.timer {
            due.time = new_time(due.time);
        }
        self.leader_alive_until = self.leader_alive_until.map(new_time);
        clock.move_alarms_of(self.owner, new_time);
    }
}
