//! What keeps a script from taking all memory, or running for ever.
//!
//! Work is measured in *effort*: one for each event, with other work counted as the events that
//! would take as long. Nothing here reads a clock, so a script is refused on every machine or on
//! none.

use super::{Replay, Sim};
use crate::World;
use crate::refusal::Refusal;
use crate::sides::Sides;
use raftlab_script::{Action, Micros, Statement};
use raftlab_words::phrase;

const HOUR: Micros = 3600 * 1_000_000;
pub(super) const MAX_TIME: Micros = 100 * HOUR;
pub(super) const MAX_SETUP_LINES: usize = 1000;

/// The most effort for a whole run.
const MAX_EFFORT: u64 = 25_000_000;
/// The most effort for one `run until` or `settle` line, whose end cannot be foreseen.
const MAX_OPEN_ENDED_EFFORT: u64 = 3_000_000;
const MAX_MESSAGES_IN_FLIGHT: u64 = 200_000;
const MAX_ENTRIES_IN_FLIGHT: u64 = 15_000_000;
/// The most messages that wait at paused servers.
const MAX_HELD_MESSAGES: u64 = 1_000_000;
const MAX_LOG_LENGTH: u64 = 500_000;
/// The most leases, locks and watched keys in one store.
const MAX_COORDINATED: u64 = 1000;

/// A `run` line is judged by its pace over this many events.
const PACE_WINDOW: u64 = 1 << 19;

/// A forecast is multiplied by this, to allow for a pace that slackens a little.
pub(super) const FORECAST_MARGIN: f64 = 0.98;

/// The effort that has gone into sending and applying entries.
fn entry_effort(sides: &Sides) -> u64 {
    sides.iter().map(|(_, world)| world.stats().entries / 16 + world.stats().applied / 2).sum()
}

fn check(amount: u64, max: u64, error_key: &'static str) -> Result<(), Refusal> {
    if amount > max { Err(phrase!(error_key, max = max).into()) } else { Ok(()) }
}

/// Refuses a `run until` or `settle` line that has taken this much effort, if that is too much.
pub(super) fn check_open_ended(effort: u64) -> Result<(), Refusal> {
    check(effort, MAX_OPEN_ENDED_EFFORT, "error-limit-line")
}

fn check_size(world: &World) -> Result<(), Refusal> {
    let mut held = 0;
    let mut longest_log = 0;
    let mut most_coordinated = 0;
    for host in world.hosts().iter() {
        held += host.held_messages();
        longest_log = longest_log.max(host.driver().last_index());
        most_coordinated = most_coordinated.max(host.store().coordinated());
    }
    let network = world.network();
    check(network.messages().len() as u64, MAX_MESSAGES_IN_FLIGHT, "error-limit-messages")?;
    check(network.entries_in_flight(), MAX_ENTRIES_IN_FLIGHT, "error-limit-carried")?;
    check(held as u64, MAX_HELD_MESSAGES, "error-limit-held")?;
    check(longest_log, MAX_LOG_LENGTH, "error-limit-log")?;
    check(most_coordinated as u64, MAX_COORDINATED, "error-limit-leases")
}

impl Sim {
    /// The effort of the run so far.
    pub(super) fn effort(&self) -> u64 {
        self.now.position + entry_effort(&self.sides) + self.overhead()
    }

    /// The effort that the recorded lines have cost besides their events.
    pub(super) fn overhead(&self) -> u64 {
        self.records.last().map_or(0, |record| record.overhead)
    }

    /// The effort that one line costs besides its events.
    pub(super) fn overhead_of(&self, statement: &Statement, replay: &Replay) -> u64 {
        let message_search = || self.world().network().messages().len() as u64 / 8;
        let selects_messages =
            matches!(statement, Statement::Action(Action::Drop(_) | Action::Duplicate(_)));
        match replay {
            // The record keeps a copy of the worlds.
            Replay::Mark(_) | Replay::Replace(_) => 5000 + 5 * self.sides.copy_cost(),
            // With two sides, the line is tried on a copy of each.
            Replay::Apply if self.sides.are_two() => 50 + self.sides.copy_cost(),
            Replay::Apply if selects_messages => message_search(),
            Replay::Deliver(_) => message_search(),
            Replay::Apply | Replay::Timed { .. } | Replay::Nothing => 0,
        }
    }

    /// Refuses a run that has passed a limit.
    pub(super) fn check_limits(&self) -> Result<(), Refusal> {
        self.check_effort(0)?;
        self.worlds().try_for_each(|(_, world)| check_size(world))
    }

    /// Refuses a run that has no room for this much more effort.
    pub(super) fn check_effort(&self, more: u64) -> Result<(), Refusal> {
        check(self.effort().saturating_add(more), MAX_EFFORT, "error-limit-events")
    }

    /// Refuses a run that has no room for this much more time.
    pub(super) fn check_time(&self, more: Micros) -> Result<(), Refusal> {
        if self.time().saturating_add(more) > MAX_TIME {
            return Err(phrase!("error-limit-time", hours = MAX_TIME / HOUR).into());
        }
        Ok(())
    }

    /// Refuses a `run` line now, if at its recent pace it would pass the limit in the time left.
    #[inline]
    pub(super) fn check_pace(&self, first_position: u64, time_left: Micros) -> Result<(), Refusal> {
        let position = self.now.position;
        let has_steady_pace = position >= first_position + PACE_WINDOW * 3 / 2;
        if !has_steady_pace || !position.is_multiple_of(PACE_WINDOW / 4) {
            return Ok(());
        }
        let window_start = position - PACE_WINDOW;
        let earlier = self.checkpoints.partition_point(|point| point.position <= window_start);
        let then = &self.checkpoints[earlier - 1];
        let on_entries = entry_effort(&self.sides).saturating_sub(entry_effort(&then.sides));
        let effort = (position - then.position + on_entries) as f64;
        let time = (self.now.travel - then.travel).max(1) as f64;
        self.check_effort((effort * FORECAST_MARGIN * time_left as f64 / time) as u64)
    }
}
