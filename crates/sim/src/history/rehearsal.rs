//! Looks past the settings and faults ahead, where a forecast has to stop.
//!
//! A copy of the cluster runs a sample of each stretch between two of them. The rest of the stretch
//! is forecast from that sample, and skipped.

use super::forecast::WINDOW_EFFORT;
use super::reader::Reader;
use super::{Replay, Sim};
use crate::refusal::Refusal;
use raftlab_script::{Action, Line, Statement};

/// The events in a first sample.
const SAMPLE_EVENTS: u64 = 1500;
/// The most effort for all samples together, which is about a second's work.
const MAX_SAMPLED_EFFORT: u64 = 1_500_000;
/// A sample stands for at most this many times its own effort, unless it fills a whole window.
/// Otherwise a burst, such as a client's queue, would be taken for the lasting pace.
const MAX_SCALE: u64 = 32;

/// Refuses the lines ahead of `reader` if they would take `sim` past the limit on effort.
pub(super) fn rehearse(mut reader: Reader, sim: &Sim, lines: &[Line]) -> Result<(), Refusal> {
    let mut copy = without_past(sim);
    let effort_at_start = copy.effort();
    let mut sampled = 0;
    let mut skipped: u64 = 0;
    // This is `None` if the next sample will begin with a change, and so stand for nothing.
    let mut next_sample = None;
    while !reader.is_done(lines) && sampled < MAX_SAMPLED_EFFORT {
        let effort_before = copy.effort();
        let sample = next_sample.take();
        reader.begin_window(&copy);
        if reader.run_part(&mut copy, lines, sample.unwrap_or(SAMPLE_EVENTS)).is_err() {
            // Skipping can make an `expect` fail, which changes nothing. After any other line
            // fails, the copy may be busier than the real cluster will be.
            let (_, failed) = reader.current(lines).statement.scoped();
            if !matches!(failed, Statement::Expect(_)) {
                break;
            }
        } else if sample.is_none() || reader.window().is_mixed() {
            next_sample = Some(SAMPLE_EVENTS);
        } else if let Some(forecast) = reader.forecast(&copy, lines) {
            let needed = (forecast.effort / MAX_SCALE).min(WINDOW_EFFORT);
            if copy.effort().saturating_sub(effort_before) < needed {
                // The next sample is a little longer than needed, so that it is likely to do.
                next_sample = Some((forecast.effort / (MAX_SCALE - 4)).min(WINDOW_EFFORT));
            } else {
                for line in reader.skip(lines, forecast.lines) {
                    if is_fault(&line.statement) {
                        copy.attempt(&line.statement);
                    }
                }
                skipped = skipped.saturating_add(forecast.effort);
            }
        }
        sampled = copy.effort().saturating_sub(effort_at_start);
        sim.check_effort(skipped.saturating_add(sampled))?;
    }
    Ok(())
}

/// A run with the same worlds and marks, and no other history.
fn without_past(sim: &Sim) -> Sim {
    let mut copy = Sim { sides: sim.sides.clone(), ..Sim::default() };
    for mark in sim.records.iter().filter(|record| matches!(record.replay, Replay::Mark(_))) {
        copy.push(mark.statement.clone(), mark.replay.clone());
    }
    copy
}

/// Whether a line changes the cluster for the lines after it, and so must not be skipped.
fn is_fault(statement: &Statement) -> bool {
    let (_, Statement::Action(action)) = statement.scoped() else { return false };
    !matches!(action, Action::Propose(..) | Action::Submit { .. })
}
