//! All that a link must carry to bring a player back to the same moment, as text: the script, then
//! `@at LINE POSITION TRAVEL`; the same again for a detour; and `@step N`.

use crate::Player;
use raftlab_script::{FORMAT, Setup, Statement};
use raftlab_sim::{Moment, Sim};
use std::fmt::Write;

/// Line for line, also what lies ahead of the cursor, so that moments keep their meaning.
fn whole_script(sim: &Sim) -> String {
    let mut text = format!("{}\n", Statement::Setup(Setup::Format(FORMAT)));
    for statement in sim.statements() {
        let _ = writeln!(text, "{statement}");
    }
    text
}

/// `None` unless the run has such a moment.
pub(crate) fn moment(sim: &Sim, text: &str) -> Option<Moment> {
    let mut numbers = text.split(' ').map(|number| number.parse::<u64>().ok());
    let line = usize::try_from(numbers.next()??).ok().filter(|line| *line <= sim.end().line)?;
    let (position, travel) = (numbers.next()??, numbers.next()??);
    let (start, end) = (sim.start_of(line), sim.start_of((line + 1).min(sim.end().line)));
    let inside = (start.position..=end.position).contains(&position)
        && (start.travel..=end.travel).contains(&travel);
    inside.then_some(Moment { line, position, travel })
}

/// Each script with what follows its `@at`, and the step.
pub(crate) fn parts(saved: &str) -> Option<(Vec<(String, &str)>, usize)> {
    let (mut script, mut scripts, mut step) = (String::new(), Vec::new(), None);
    for line in saved.lines() {
        match line.split_once(' ') {
            Some(("@at", at)) => scripts.push((std::mem::take(&mut script), at)),
            Some(("@step", number)) => step = number.parse().ok(),
            _ => script.extend([line, "\n"]),
        }
    }
    (1..=2).contains(&scripts.len()).then_some((scripts, step?))
}

impl Player {
    /// A script that opens as what is on show: the whole lesson, or else the run up to now.
    pub fn script(&self) -> String {
        if self.on_track().is_some() { whole_script(&self.sim) } else { self.sim.script() }
    }

    pub fn save(&self) -> String {
        let parked = self.lesson.as_ref().and_then(|lesson| lesson.parked.as_ref());
        let mut text = String::new();
        for sim in parked.into_iter().chain([&self.sim]) {
            let Moment { line, position, travel } = sim.now();
            let _ = writeln!(text, "{}@at {line} {position} {travel}", whole_script(sim));
        }
        let _ = writeln!(text, "@step {}", self.step());
        text
    }
}
