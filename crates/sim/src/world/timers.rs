//! Timers, and which event comes next.

use super::World;
use super::servers::Input;
use crate::{Alarm, Cause, Node};
use raft_core::{ServerId, Timer};
use raftlab_run::Instant;
use raftlab_script::Micros;

#[derive(Clone, Copy)]
pub(crate) enum Next {
    Timer(ServerId, Timer),
    Alarm(Instant),
    Message(u64),
}

impl World {
    pub(super) fn due_at(&mut self, time: Micros) -> Instant {
        self.scheduled += 1;
        Instant { time, order: self.scheduled }
    }

    /// The next event, and its time: the present for what a pause made overdue.
    pub(crate) fn next_event(&self) -> Option<(Micros, Next)> {
        let mut next = self.flight.next().map(|(due, id)| (due, Next::Message(id)));
        for host in &self.hosts {
            if let Some((timer, due)) = host.timer
                && !host.paused
                && next.is_none_or(|(best, _)| due < best)
            {
                next = Some((due, Next::Timer(host.id, timer)));
            }
        }
        let is_awake =
            |alarm: &Alarm| alarm.owner().server().is_none_or(|id| !self.host(id).paused);
        if let Some((&due, _)) = self.alarms.iter().find(|(_, alarm)| is_awake(alarm))
            && next.is_none_or(|(best, _)| due < best)
        {
            next = Some((due, Next::Alarm(due)));
        }
        next.map(|(due, next)| (due.time.max(self.time), next))
    }

    pub(crate) fn happen(&mut self, next: Next) {
        let alarm = match next {
            Next::Message(id) => return self.deliver(id),
            Next::Timer(id, timer) => Alarm::Server(id, timer),
            Next::Alarm(due) => self.alarms.remove(&due).expect("the next alarm is set"),
        };
        self.begin(Cause::Alarm(alarm.clone()));
        match alarm {
            Alarm::Server(id, timer) => self.give(id, Input::Timeout(timer)),
            Alarm::Lease(id, lease) => self.expire(id, lease),
            Alarm::Call(id, lane) => self.lose_patience(id, lane),
            Alarm::Renewal(id, lease) => self.renew(id, lease),
        }
    }

    pub(super) fn reset_timer(&mut self, id: ServerId, timer: Timer) {
        let timeout = self.settings.election_timeout;
        let length = match timer {
            Timer::Election => self.host_mut(id).random.within(timeout),
            Timer::Heartbeat => self.settings.heartbeat_interval,
            Timer::Quorum | Timer::Transfer => {
                return self.set_alarm(Alarm::Server(id, timer), timeout.max);
            }
        };
        self.set_timer(id, timer, length);
    }

    /// `length` is by the server's own clock.
    pub(super) fn set_timer(&mut self, id: ServerId, timer: Timer, length: Micros) {
        let due = self.due_at(self.time + self.host(id).real_time(length));
        self.host_mut(id).timer = Some((timer, due));
    }

    /// In place of the same alarm, if that is running. `length` is by its owner's clock.
    pub(super) fn set_alarm(&mut self, alarm: Alarm, length: Micros) {
        self.stop_alarm(&alarm);
        let length = alarm.owner().server().map_or(length, |id| self.host(id).real_time(length));
        let due = self.due_at(self.time + length);
        self.alarms.insert(due, alarm);
    }

    pub(super) fn stop_alarm(&mut self, alarm: &Alarm) {
        self.alarms.retain(|_, other| other != alarm);
    }

    pub(super) fn stop_alarms_of(&mut self, id: ServerId) {
        self.alarms.retain(|_, alarm| alarm.owner() != Node::Server(id));
    }

    /// In true time.
    pub fn time_left(&self, alarm: &Alarm) -> Option<Micros> {
        let (due, _) = self.alarms.iter().find(|(_, other)| *other == alarm)?;
        Some(due.time.saturating_sub(self.time))
    }

    /// Its timers keep their time left, which now passes at the new rate.
    pub(super) fn set_clock(&mut self, id: ServerId, rate: u32) {
        let (now, host) = (self.time, self.host_mut(id));
        let old = std::mem::replace(&mut host.rate, rate);
        let convert = |span: Micros| (span * u64::from(old)).div_ceil(rate.into());
        let rescale = |due: Instant| Instant {
            time: due.time.min(now) + convert(due.time.saturating_sub(now)),
            ..due
        };
        host.timer = host.timer.map(|(timer, due)| (timer, rescale(due)));
        host.leader_fresh_until =
            host.leader_fresh_until.map(|time| rescale(Instant { time, order: 0 }).time);
        for (due, alarm) in std::mem::take(&mut self.alarms) {
            self.alarms.insert(if alarm.owner() == id.into() { rescale(due) } else { due }, alarm);
        }
    }
}
