//! All that a link must carry to bring a player back to the same moment, as text: the script, then
//! `@at LINE POSITION TRAVEL`; the same again for a detour; and `@step N`.

use crate::Player;
use crate::lesson::Lesson;
use raftlab_script::{Error, FORMAT, Setup, Statement};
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
fn moment(sim: &Sim, text: &str) -> Option<Moment> {
    let mut numbers = text.split(' ').map(|number| number.parse::<u64>().ok());
    let line = usize::try_from(numbers.next()??).ok().filter(|line| *line <= sim.end().line)?;
    let (position, travel) = (numbers.next()??, numbers.next()??);
    let (start, end) = (sim.start_of(line), sim.start_of((line + 1).min(sim.end().line)));
    let inside = (start.position..=end.position).contains(&position)
        && (start.travel..=end.travel).contains(&travel);
    inside.then_some(Moment { line, position, travel })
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

    /// Paused. On a failure nothing changes; it is `None` if the text is not from [`Self::save`].
    pub fn restore(&mut self, saved: &str) -> Result<(), Option<Error>> {
        let (mut script, mut sims, mut step) = (String::new(), Vec::new(), None);
        for line in saved.lines() {
            match line.split_once(' ') {
                Some(("@at", _)) if sims.len() == 2 => return Err(None),
                Some(("@at", at)) => {
                    let mut sim = Sim::load(&std::mem::take(&mut script))?;
                    sim.seek_moment(moment(&sim, at).ok_or(None)?);
                    sims.push(sim);
                }
                Some(("@step", number)) => step = number.parse::<usize>().ok(),
                _ => script.extend([line, "\n"]),
            }
        }
        let (sim, step) = sims.pop().zip(step).ok_or(None)?;
        let parked = sims.pop();
        // A run can hold `say` lines that were injected, and still be no lesson.
        let mut lesson = Lesson::of(parked.as_ref().unwrap_or(&sim)).filter(|_| step > 0);
        if let Some(lesson) = &mut lesson {
            (lesson.current, lesson.parked) = (step.min(lesson.steps.len()) - 1, parked);
        }
        let speed = self.speed;
        *self = Self::new(sim);
        (self.lesson, self.speed) = (lesson, speed);
        Ok(())
    }
}
