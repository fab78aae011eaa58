//! What keeps a script from taking all memory, or running for ever. Nothing here reads a clock, so
//! a script is refused on every machine or on none.

use super::{Replay, Sim};
use crate::refusal::Done;
use crate::sides::Sides;
use raftlab_script::{Action, Micros, Statement};
use raftlab_words::phrase;

pub(super) const MAX_TIME: Micros = 100 * 3600 * 1_000_000;
/// In events, of a whole run; and of a line whose end cannot be foreseen.
const MAX_EFFORT: u64 = 25_000_000;
const MAX_OPEN_ENDED: u64 = 3_000_000;
const MAX_IN_FLIGHT: usize = 200_000;
const MAX_CARRIED: u64 = 15_000_000;
const MAX_HELD: usize = 1_000_000;
const MAX_LOG: u64 = 500_000;
const MAX_COORDINATED: usize = 1000;
pub(super) const MAX_SETUP_LINES: usize = 1000;
/// A `run` is judged by its pace over this many events.
const PACE_WINDOW: u64 = 1 << 19;
/// A forecast gives a little away, for a pace that slackens.
pub(super) const TRUST: f64 = 0.98;

impl Sides {
    /// How much there is to copy beyond the usual, in messages or their like.
    pub(super) fn weight(&self) -> u64 {
        self.each(None).map(|(_, world)| world.weight()).sum()
    }

    /// Sending and applying entries, as the events that would take as long.
    fn handling(&self) -> u64 {
        self.each(None)
            .map(|(_, world)| world.stats().entries / 16 + world.stats().applied / 2)
            .sum()
    }
}

impl Sim {
    /// What a line costs besides its events, where it keeps a copy of the cluster, makes one, or looks
    /// through all messages.
    pub(super) fn toil(&self, statement: &Statement, replay: &Replay) -> u64 {
        let selects =
            matches!(statement, Statement::Action(Action::Drop(_) | Action::Duplicate(_)));
        match replay {
            Replay::Mark(_) | Replay::Replace(_) => 5000 + 5 * self.sides.weight(),
            Replay::Again if self.comparison().is_some() => 50 + self.sides.weight(),
            Replay::Again if !selects => 0,
            Replay::Again | Replay::Deliver(_) => self.world().messages_in_flight() as u64 / 8,
            Replay::Timed { .. } | Replay::Pass => 0,
        }
    }

    /// The events so far, with other work counted as the events that would take as long.
    pub(super) fn effort(&self) -> u64 {
        let toil = self.records.last().map_or(0, |record| record.toil);
        self.now.position + self.sides.handling() + toil
    }

    pub(super) fn check_limits(&self) -> Done {
        if self.effort() > MAX_EFFORT {
            return Err(phrase!("error.limit.events", max = MAX_EFFORT).into());
        }
        for (_, world) in self.worlds() {
            let held = world.hosts().iter().map(|host| host.inbox.len()).sum::<usize>();
            let (key, max) = match () {
                _ if world.messages_in_flight() > MAX_IN_FLIGHT => {
                    ("error.limit.messages", MAX_IN_FLIGHT as u64)
                }
                _ if world.entries_in_flight() > MAX_CARRIED => {
                    ("error.limit.carried", MAX_CARRIED)
                }
                _ if held > MAX_HELD => ("error.limit.held", MAX_HELD as u64),
                _ if world.hosts().iter().any(|host| host.last_index() > MAX_LOG) => {
                    ("error.limit.log", MAX_LOG)
                }
                _ if world
                    .hosts()
                    .iter()
                    .any(|host| host.store().coordinated() > MAX_COORDINATED) =>
                {
                    ("error.limit.leases", MAX_COORDINATED as u64)
                }
                _ => continue,
            };
            return Err(phrase!(key, max = max).into());
        }
        Ok(())
    }

    /// For `run until` and `settle`.
    pub(super) fn check_open_ended(spent: u64) -> Done {
        if spent > MAX_OPEN_ENDED {
            return Err(phrase!("error.limit.line", max = MAX_OPEN_ENDED).into());
        }
        Ok(())
    }

    pub(super) fn check_steps(&self, more: u64) -> Done {
        if self.effort().saturating_add(more) > MAX_EFFORT {
            return Err(phrase!("error.limit.events", max = MAX_EFFORT).into());
        }
        Ok(())
    }

    /// Refuses a `run` that began at position `start` now, if at this pace it would be refused later.
    pub(super) fn check_pace(&self, start: u64, left: Micros) -> Done {
        let position = self.now.position;
        if !position.is_multiple_of(PACE_WINDOW / 4) || position < start + PACE_WINDOW * 3 / 2 {
            return Ok(());
        }
        let before = self.checkpoints.partition_point(|it| it.position <= position - PACE_WINDOW);
        let then = &self.checkpoints[before - 1];
        let handling = self.sides.handling().saturating_sub(then.sides.handling());
        let (spent, time) = (position - then.position + handling, self.now.travel - then.travel);
        self.check_steps((spent as f64 * TRUST * left as f64 / time.max(1) as f64) as u64)
    }

    pub(super) fn check_time(&self, more: Micros) -> Done {
        if self.time().saturating_add(more) > MAX_TIME {
            return Err(phrase!("error.limit.time", hours = MAX_TIME / 3_600_000_000).into());
        }
        Ok(())
    }
}
