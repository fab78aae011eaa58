//! Opens scripts, and saves all that a link needs to bring a player back to the same moment.
//!
//! A saved run is text. It has the script, and then a line `@at LINE POSITION TRAVEL` for the cursor.
//! A detour adds its own script and cursor in the same way. The last line is `@step N`.
//! A trace's tour has one line `@tour JSON` in place of a script and a cursor.

use super::{OpenTrace, Player};
use crate::Source;
use crate::lesson::Lesson;
use raftlab_run::{Moment, Run};
use raftlab_script::{Error, FORMAT, Setup, Statement};
use raftlab_sim::{Loading, Sim};
use raftlab_trace::Tour;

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
    tour: Option<Tour>,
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
        Ok(Self { scripts: vec![Loading::new(text)?], saved: None, tour: None })
    }

    /// Begins to open what [`Player::save`] wrote.
    ///
    /// # Errors
    /// If the text is damaged, or a line of a script cannot be read.
    pub fn saved(text: &str) -> Result<Self, OpenError> {
        let mut scripts = Vec::new();
        let mut cursors = Vec::new();
        let mut step = None;
        let mut tour = None;
        let mut script = String::new();
        for line in text.lines() {
            match line.split_once(' ') {
                Some(("@at", cursor)) => {
                    scripts.push(std::mem::take(&mut script));
                    cursors.push(parse_moment(cursor).ok_or(OpenError::Damaged)?);
                }
                Some(("@tour", json)) => {
                    tour = Some(Tour::restore(json).ok_or(OpenError::Damaged)?)
                }
                Some(("@step", number)) => step = number.parse().ok(),
                _ => script.extend([line, "\n"]),
            }
        }
        let script_counts = if tour.is_some() { 0..=0 } else { 1..=2 };
        let step =
            step.filter(|_| script_counts.contains(&scripts.len())).ok_or(OpenError::Damaged)?;
        let scripts =
            scripts.iter().map(|script| Loading::new(script)).collect::<Result<_, _>>()?;
        Ok(Self { scripts, saved: Some(Bookmarks { cursors, step }), tour })
    }

    /// Does the next part, and tells what share is done. That is exactly 1 at the end.
    ///
    /// # Errors
    /// If a line cannot be carried out.
    pub fn work(&mut self) -> Result<f64, Error> {
        self.scripts.iter_mut().try_fold(1.0, |least: f64, script| Ok(least.min(script.work()?)))
    }
}

impl Player {
    /// Replaces the run with a script's, and pauses: at the start of its first step if it has steps,
    /// and else at its end.
    ///
    /// # Errors
    /// If a line cannot be read or carried out. Nothing changes then.
    pub fn open(&mut self, script: &str) -> Result<(), Error> {
        self.begin(Sim::load(script)?.into());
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
        if let Some(tour) = opening.tour {
            self.begin(tour.into());
            self.show_step(opening.saved.map_or(0, |saved| saved.step.saturating_sub(1)));
            return Ok(());
        }
        let mut sims =
            opening.scripts.into_iter().map(Loading::finish).collect::<Result<Vec<_>, _>>()?;
        let cursors = opening.saved.iter().flat_map(|saved| &saved.cursors);
        for (sim, &cursor) in sims.iter_mut().zip(cursors) {
            if !has_moment(sim, cursor) {
                return Err(OpenError::Damaged);
            }
            sim.seek_moment(cursor);
        }
        let shown = sims.pop().ok_or(OpenError::Damaged)?.into();
        let Some(Bookmarks { step, .. }) = opening.saved else {
            self.begin(shown);
            return Ok(());
        };

        let set_aside = sims.pop().map(Source::from);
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

    pub(super) fn begin(&mut self, source: Source) {
        let lesson = Lesson::of(&source);
        self.replace(source, lesson);
        self.start_step(0);
        self.pause();
    }

    /// Only the choice of pace and the last trace outlast a run.
    fn replace(&mut self, source: Source, lesson: Option<Lesson<Source>>) {
        let trace = self.trace.take().map(|trace| OpenTrace { is_on_show: false, ..trace });
        *self = Self { lesson, pace: self.pace.fresh_copy(), trace, ..Self::of_source(source) };
    }

    /// A script that opens as what is on show: the whole lesson, or else the run up to the cursor.
    /// A trace has an empty one.
    pub fn script(&self) -> String {
        let Some(sim) = self.run.sim() else { return String::new() };
        if self.active_lesson().is_some() { whole_script(sim) } else { sim.script() }
    }

    /// The text from which [`Self::restore`] comes back to this moment, or in a tour to the end of
    /// this step. The whole run of a trace is too large to be saved, and gives a text that is refused.
    pub fn save(&self) -> String {
        let set_aside = self.lesson.as_ref().and_then(Lesson::set_aside);
        let tour = self.run.tour().map(|tour| format!("@tour {}\n", tour.save(self.pace.words())));
        let mut text = tour.unwrap_or_default();
        for sim in set_aside.into_iter().chain([&self.run]).filter_map(Source::sim) {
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
