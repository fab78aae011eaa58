//! A script's steps, and where the viewer is in them.

use crate::Seconds;
use crate::quiz::wording;
use raftlab_script::{Question, Statement};
use raftlab_sim::{Moment, Sim};
use raftlab_words::Words;

pub(crate) struct Step {
    /// Its `say` or `ask` line.
    opening: Statement,
    /// The step after it only lets messages arrive.
    closed: bool,
    pub start: Moment,
    pub end: Moment,
}

impl Step {
    pub fn question(&self) -> Option<&Question> {
        if let Statement::Ask(question) = &self.opening { Some(question) } else { None }
    }

    pub fn caption(&self, words: &Words) -> String {
        match &self.opening {
            Statement::Ask(question) => wording(question, self.closed, words),
            Statement::Say(text) => words.prose(text).to_owned(),
            _ => String::new(),
        }
    }
}

pub(crate) struct Lesson {
    pub steps: Vec<Step>,
    pub current: usize,
    /// The current step plays to its end, even if the lesson as a whole is not playing.
    pub rolling: bool,
    /// How long the current caption has been shown while playing.
    pub shown: Seconds,
    /// The last frame rested on a question.
    pub asked: bool,
    /// On a detour: the lesson's own run, set aside.
    pub parked: Option<Sim>,
}

impl Lesson {
    /// `None` for a script with no `say`.
    pub fn of(sim: &Sim) -> Option<Self> {
        let mut steps: Vec<Step> = Vec::new();
        for (line, statement) in sim.statements().enumerate() {
            if statement.starts_step() {
                let start = sim.start_of(line);
                if let Some(before) = steps.last_mut() {
                    (before.end, before.closed) = (start, true);
                }
                steps.push(Step {
                    opening: statement.clone(),
                    closed: false,
                    start,
                    end: sim.end(),
                });
            } else if let [.., before, _] = &mut steps[..] {
                use Statement::{Deliver, Expect, Settle};
                before.closed &= matches!(statement, Deliver(_) | Settle(_) | Expect(_));
            }
        }
        (!steps.is_empty()).then_some(Self {
            steps,
            current: 0,
            rolling: false,
            shown: 0.0,
            asked: false,
            parked: None,
        })
    }

    pub fn step(&self) -> &Step {
        &self.steps[self.current]
    }

    pub fn is_last(&self) -> bool {
        self.current + 1 == self.steps.len()
    }

    /// After a seek: makes current the step that led to this moment.
    pub fn follow(&mut self, now: Moment) {
        let before =
            |step: &Step| (step.start.position, step.start.travel) < (now.position, now.travel);
        self.current = self.steps.partition_point(before).saturating_sub(1);
        (self.rolling, self.shown, self.asked) = (false, 0.0, false);
    }

    /// At an unhurried fifteen characters a second.
    pub fn reading_time(&self) -> Seconds {
        let length =
            if let Statement::Say(text) = &self.step().opening { text.chars().count() } else { 60 };
        2.0 + length as f32 / 15.0
    }
}
