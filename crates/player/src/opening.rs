//! Opening a script, or a saved run, a part at a time.

use crate::Player;
use crate::lesson::Lesson;
use crate::saving::{moment, parts};
use raftlab_run::Run;
use raftlab_script::Error;
use raftlab_sim::{Loading, Sim};

pub struct Opening {
    /// The script, and a detour's; for a saved run, each with where its cursor was.
    runs: Vec<(Loading, Option<String>)>,
    /// Of a saved run.
    step: Option<usize>,
}

impl Opening {
    pub fn script(text: &str) -> Result<Self, Error> {
        Ok(Self { runs: vec![(Loading::new(text)?, None)], step: None })
    }

    /// The error is `None` if the text is not from [`Player::save`].
    pub fn saved(text: &str) -> Result<Self, Option<Error>> {
        let (scripts, step) = parts(text).ok_or(None)?;
        let mut runs = Vec::new();
        for (script, at) in scripts {
            runs.push((Loading::new(&script)?, Some(at.to_owned())));
        }
        Ok(Self { runs, step: Some(step) })
    }

    /// Does the next part, and tells how much is done: exactly 1 at the end.
    pub fn work(&mut self) -> Result<f64, Error> {
        self.runs
            .iter_mut()
            .try_fold(1.0, |least: f64, (loading, _)| Ok(least.min(loading.work()?)))
    }
}

impl Player {
    /// Replaces the run, paused: at the start of its first step if it has steps, else at its end.
    pub fn open(&mut self, script: &str) -> Result<(), Error> {
        self.begin(Sim::load(script)?);
        Ok(())
    }

    fn begin(&mut self, sim: Sim) {
        let lesson = Lesson::of(&sim);
        *self = Self { lesson, speed: self.speed, ..Self::new(sim) };
        self.start_step(0);
        self.pause();
    }

    /// Paused. On a failure nothing changes; it is `None` if the text is not from [`Self::save`].
    pub fn restore(&mut self, saved: &str) -> Result<(), Option<Error>> {
        self.adopt(Opening::saved(saved)?)
    }

    /// Does what is left to do, and then as [`Self::open`] or [`Self::restore`].
    pub fn adopt(&mut self, Opening { runs, step }: Opening) -> Result<(), Option<Error>> {
        let mut sims = Vec::new();
        for (loading, at) in runs {
            let mut sim = loading.finish()?;
            if let Some(at) = at {
                sim.seek_moment(moment(&sim, &at).ok_or(None)?);
            }
            sims.push(sim);
        }
        let (sim, parked) = (sims.pop().ok_or(None)?, sims.pop());
        let Some(step) = step else {
            self.begin(sim);
            return Ok(());
        };
        // A run can hold `say` lines that were injected, and still be no lesson.
        let mut lesson = Lesson::of(parked.as_ref().unwrap_or(&sim)).filter(|_| step > 0);
        if let Some(lesson) = &mut lesson {
            (lesson.current, lesson.parked) = (step.min(lesson.steps.len()) - 1, parked);
        }
        *self = Self { lesson, speed: self.speed, ..Self::new(sim) };
        Ok(())
    }
}
