//! Opens scripts, and saves all that a link needs to bring a player back to the same moment.
//!
//! A saved run is text. It has the script, and then a line `@at LINE POSITION TRAVEL` for the cursor.
//! A detour adds its own script and cursor in the same way. The last line is `@step N`.

use super::Player;
use crate::lesson::Lesson;
use raftlab_run::{Moment, Run};
use raftlab_script::{Error, FORMAT, Setup, Statement};
use raftlab_sim::{Loading, Sim};

/// Why a saved run could not be opened.
#[derive(Debug)]
pub enum OpenError {
    /// One of its script lines cannot be read or carried out.
    Script(Error),
    /// It is not what [`Player::save`] writes.
    Damaged,
}

impl From<Error> for OpenError {
    fn from(error: Error) -> Self {
        Self::Script(error)
    }
}

/// A script or a saved run that is being opened a part at a time, so that a page can show progress.
pub struct Opening {
    /// The script, and that of a saved detour after it.
    scripts: Vec<Loading>,
    saved: Option<Bookmarks>,
}

/// Where the viewer was in a saved run.
struct Bookmarks {
    /// One for each script.
    cursors: Vec<Moment>,
    /// As [`Player::step`] counts it.
    step: usize,
}

impl Opening {
    /// Begins to open a script.
    ///
    /// # Errors
    /// If a line cannot be read.
    pub fn script(text: &str) -> Result<Self, Error> {
        Ok(Self { scripts: vec![Loading::new(text)?], saved: None })
    }

    /// Begins to open what [`Player::save`] wrote.
    ///
    /// # Errors
    /// If the text is damaged, or a line of a script cannot be read.
    pub fn saved(text: &str) -> Result<Self, OpenError> {
        let mut scripts = Vec::new();
        let mut cursors = Vec::new();
        let mut step = None;
        let mut script = String::new();
        for line in text.lines() {
            match line.split_once(' ') {
                Some(("@at", cursor)) => {
                    scripts.push(std::mem::take(&mut script));
                    cursors.push(parse_moment(cursor).ok_or(OpenError::Damaged)?);
                }
                Some(("@step", number)) => step = number.parse().ok(),
                _ => script.extend([line, "\n"]),
            }
        }
        let step = step.filter(|_| (1..=2).contains(&scripts.len())).ok_or(OpenError::Damaged)?;
        let scripts =
            scripts.iter().map(|script| Loading::new(script)).collect::<Result<_, _>>()?;
        Ok(Self { scripts, saved: Some(Bookmarks { cursors, step }) })
    }

    /// Does the next part, and tells what share is done. That is exactly 1 at the end.
    ///
    /// # Errors
    /// If a line cannot be carried out.
    pub fn work(&mut self) -> Result<f64, Error> {
        self.scripts.iter_mut().try_fold(1.0, |least: f64, script| Ok(least.min(script.work()?)))
    }
}

impl Player<Sim> {
    /// Replaces the run with a script's, and pauses: at the start of its first step if it has steps,
    /// and else at its end.
    ///
    /// # Errors
    /// If a line cannot be read or carried out. Nothing changes then.
    pub fn open(&mut self, script: &str) -> Result<(), Error> {
        self.begin(Sim::load(script)?);
        Ok(())
    }

    /// Replaces the run with one that [`Self::save`] wrote, and pauses where that was saved.
    ///
    /// # Errors
    /// If the text is damaged or a script is refused. Nothing changes then.
    pub fn restore(&mut self, saved: &str) -> Result<(), OpenError> {
        self.adopt(Opening::saved(saved)?)
    }

    /// Finishes an opening, and then does as [`Self::open`] or [`Self::restore`].
    ///
    /// # Errors
    /// As for [`Self::restore`].
    pub fn adopt(&mut self, opening: Opening) -> Result<(), OpenError> {
        let mut sims =
            opening.scripts.into_iter().map(Loading::finish).collect::<Result<Vec<_>, _>>()?;
        let cursors = opening.saved.iter().flat_map(|saved| &saved.cursors);
        for (sim, &cursor) in sims.iter_mut().zip(cursors) {
            if !has_moment(sim, cursor) {
                return Err(OpenError::Damaged);
            }
            sim.seek_moment(cursor);
        }
        let shown = sims.pop().ok_or(OpenError::Damaged)?;
        let Some(Bookmarks { step, .. }) = opening.saved else {
            self.begin(shown);
            return Ok(());
        };

        let set_aside = sims.pop();
        // Step 0 means no lesson, even if `say` lines were added to the run on the way.
        let mut lesson = Lesson::of(set_aside.as_ref().unwrap_or(&shown)).filter(|_| step > 0);
        if let Some(lesson) = &mut lesson {
            lesson.enter(step - 1);
            if let Some(own_run) = set_aside {
                lesson.begin_detour(own_run);
            }
        }
        self.replace(shown, lesson);
        Ok(())
    }

    fn begin(&mut self, sim: Sim) {
        let lesson = Lesson::of(&sim);
        self.replace(sim, lesson);
        self.start_step(0);
        self.pause();
    }

    /// Only the choice of pace outlasts a run.
    fn replace(&mut self, sim: Sim, lesson: Option<Lesson<Sim>>) {
        *self = Self { lesson, pace: self.pace.fresh_copy(), ..Self::new(sim) };
    }

    /// A script that opens as what is on show: the whole lesson, or else the run up to the cursor.
    pub fn script(&self) -> String {
        if self.active_lesson().is_some() { whole_script(&self.run) } else { self.run.script() }
    }

    /// The text from which [`Self::restore`] comes back to this moment.
    pub fn save(&self) -> String {
        let set_aside = self.lesson.as_ref().and_then(Lesson::set_aside);
        let mut text = String::new();
        for sim in set_aside.into_iter().chain([&self.run]) {
            let Moment { line, position, travel } = sim.now();
            text += &format!("{}@at {line} {position} {travel}\n", whole_script(sim));
        }
        text + &format!("@step {}\n", self.step())
    }
}

/// Every line as it was recorded, also those ahead of the cursor, so that moments keep their meaning.
fn whole_script(sim: &Sim) -> String {
    let format = Statement::Setup(Setup::Format(FORMAT));
    [&format]
        .into_iter()
        .chain(sim.statements())
        .map(|statement| format!("{statement}\n"))
        .collect()
}

fn parse_moment(text: &str) -> Option<Moment> {
    let mut numbers = text.split(' ');
    Some(Moment {
        line: numbers.next()?.parse().ok()?,
        position: numbers.next()?.parse().ok()?,
        travel: numbers.next()?.parse().ok()?,
    })
}

/// Whether a moment lies within its line of the run.
fn has_moment(sim: &Sim, moment: Moment) -> bool {
    let lines = sim.end().line;
    if moment.line > lines {
        return false;
    }
    let start = sim.start_of(moment.line);
    let end = sim.start_of((moment.line + 1).min(lines));
    (start.position..=end.position).contains(&moment.position)
        && (start.travel..=end.travel).contains(&moment.travel)
}
