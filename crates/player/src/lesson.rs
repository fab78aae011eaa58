//! A script's steps, and where the viewer is in them.

use crate::challenge::Goals;
use crate::reading::time_for_prose;
use crate::step_focus::StepFocus;
use crate::{Seconds, Source};
use raft_core::ServerId;
use raftlab_explain::quiz;
use raftlab_run::{Moment, Recording, Run, SourceLine};
use raftlab_script::{Question, Statement, Subject, Who};
use raftlab_sim::Sim;
use raftlab_trace::{Tour, TourStep};
use raftlab_words::{Phrase, Words};
use std::rc::Rc;

/// A film shows a question for at least this long before it answers it.
const QUESTION_TIME: Seconds = 6.0;
/// However long a step has played, its outcome stays up for this long.
const OUTCOME_TIME: Seconds = 2.5;

/// The line that opens a step.
enum Prompt {
    Say(String),
    Ask {
        question: Rc<Question>,
        /// The step that answers it only lets messages arrive.
        no_more_commands: bool,
    },
    /// A step of a trace's tour, with its line of the file.
    Tell(Phrase, Option<SourceLine>),
}

/// A stretch of the run with one caption.
pub(crate) struct Step {
    prompt: Prompt,
    pub start: Moment,
    pub end: Moment,
    /// Where its last `focus` line stands, and what that names.
    pub focus: Option<(Moment, Vec<Subject>)>,
}

impl Step {
    pub fn question(&self) -> Option<&Question> {
        match &self.prompt {
            Prompt::Ask { question, .. } => Some(question),
            Prompt::Say(_) | Prompt::Tell(..) => None,
        }
    }

    pub fn line(&self) -> Option<&SourceLine> {
        if let Prompt::Tell(_, line) = &self.prompt { line.as_ref() } else { None }
    }

    pub fn caption(&self, words: &Words) -> String {
        match &self.prompt {
            Prompt::Say(text) => words.prose(text).to_owned(),
            Prompt::Tell(caption, _) => words.say(caption),
            Prompt::Ask { question, no_more_commands } => match &question.text {
                Some(text) => words.prose(text).to_owned(),
                None => words.say(&quiz::wording(&question.topic, *no_more_commands)),
            },
        }
    }

    /// Whether the author's caption has this server's name in it.
    pub fn names(&self, server: ServerId) -> bool {
        let Prompt::Say(text) = &self.prompt else { return false };
        let name = server.to_string();
        text.split(|sign: char| !sign.is_ascii_alphanumeric()).any(|word| word == name)
    }

    fn reading_time(&self, words: &Words) -> Seconds {
        match &self.prompt {
            Prompt::Say(text) => time_for_prose(words.prose(text)),
            Prompt::Tell(..) => time_for_prose(&self.caption(words)),
            Prompt::Ask { .. } => time_for_prose(&self.caption(words)).max(QUESTION_TIME),
        }
    }
}

/// Each `say` or `ask` line opens a step, which lasts until the next one.
fn steps_of(sim: &Sim) -> Vec<Step> {
    let statements: Vec<_> = sim.statements().collect();
    let next_step =
        |from: usize| (from..statements.len()).find(|&line| statements[line].starts_step());
    let only_delivers = |opening: usize| {
        let mut lines = statements[opening + 1..].iter().take_while(|line| !line.starts_step());
        lines.all(|line| {
            matches!(line, Statement::Deliver(_) | Statement::Settle(_) | Statement::Expect(_))
        })
    };
    let step = |line: usize| {
        let prompt = match statements[line] {
            Statement::Say(text) => Prompt::Say(text.clone()),
            Statement::Ask(question) => {
                let no_more_commands = next_step(line + 1).is_some_and(only_delivers);
                Prompt::Ask { question: question.clone(), no_more_commands }
            }
            _ => return None,
        };
        let next = next_step(line + 1);
        let end = next.map_or(sim.end(), |next| sim.start_of(next));
        let focus = (line..next.unwrap_or(statements.len())).rev().find_map(|at| {
            let Statement::Focus(subjects) = statements[at] else { return None };
            Some((sim.start_of(at), subjects.clone()))
        });
        Some(Step { prompt, start: sim.start_of(line), end, focus })
    };
    (0..statements.len()).filter_map(step).collect()
}

fn steps_of_tour(run: &Recording, tour: &Tour) -> Vec<Step> {
    let mut run = run.clone();
    run.seek_event(0);
    let step = |(caption, step): &(Phrase, TourStep)| {
        let start = run.now();
        run.seek_event(step.end);
        let end = run.now();
        let subject = |&number: &u8| Subject { who: Who::Server(number), entry: step.entry };
        let subjects: Vec<_> = step.servers.iter().map(subject).collect();
        let focus = (!subjects.is_empty()).then_some((end, subjects));
        Step { prompt: Prompt::Tell(caption.clone(), step.line.clone()), start, end, focus }
    };
    tour.steps.iter().map(step).collect()
}

/// The steps of a run of type `R`, and the viewer's progress through them.
///
/// A viewer who changes the run goes on a *detour*. The lesson keeps its own run aside meanwhile,
/// and gives it back when a step is entered again.
pub(crate) struct Lesson<R> {
    /// There is at least one.
    steps: Rc<[Step]>,
    goals: Goals,
    current: usize,
    /// The current step plays to its end, even though the lesson as a whole is not playing.
    finishing_step: bool,
    /// How long the current caption has been up while playing.
    time_read: Seconds,
    /// The lesson has stopped at a question, and waits for the viewer.
    awaits_answer: bool,
    /// The lesson's own run, during a detour.
    set_aside: Option<R>,
    /// The step that was last shown, and what it is about on each side.
    focus: Option<(usize, [StepFocus; 2])>,
}

impl Lesson<Source> {
    /// The lesson in a script or a tour, if it has any steps.
    pub fn of(source: &Source) -> Option<Self> {
        let steps = match source {
            Source::Script(sim) => steps_of(sim),
            Source::Tour(run, tour) => steps_of_tour(run, tour),
            Source::Trace(_) => return None,
        };
        let goals = Goals::of(source.sim().into_iter().flat_map(Sim::statements));
        (!steps.is_empty()).then(|| Self::new(steps.into(), goals))
    }
}

impl<R> Lesson<R> {
    fn new(steps: Rc<[Step]>, goals: Goals) -> Self {
        Self {
            steps,
            goals,
            current: 0,
            finishing_step: false,
            time_read: 0.0,
            awaits_answer: false,
            set_aside: None,
            focus: None,
        }
    }

    /// The same lesson, not yet begun.
    pub fn fresh_copy(&self) -> Self {
        Self::new(self.steps.clone(), self.goals.clone())
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    pub fn goals(&self) -> &Goals {
        &self.goals
    }

    /// Where the first step starts, after the set-up lines.
    pub fn start(&self) -> Moment {
        self.steps[0].start
    }

    /// The number of the current step, from 0.
    pub fn current(&self) -> usize {
        self.current
    }

    pub fn step(&self) -> &Step {
        &self.steps[self.current]
    }

    /// Finds what the current step is about, unless that is known.
    pub fn find_focus(&mut self, run: &impl Run) {
        if self.focus().is_none() {
            self.focus = Some((self.current, StepFocus::of(run, self.step())));
        }
    }

    /// What the current step is about on each side, once that has been found.
    pub fn focus(&self) -> Option<&[StepFocus; 2]> {
        self.focus.as_ref().filter(|(step, _)| *step == self.current).map(|(_, sides)| sides)
    }

    pub fn is_at_last_step(&self) -> bool {
        self.current + 1 == self.steps.len()
    }

    /// Makes a step current, or the last one if there is no such step. This ends any detour, and
    /// then returns the lesson's own run.
    pub fn enter(&mut self, step: usize) -> Option<R> {
        self.current = step.min(self.steps.len() - 1);
        self.time_read = 0.0;
        self.awaits_answer = false;
        self.set_aside.take()
    }

    /// After a seek, makes the step current that led to this moment.
    pub fn follow(&mut self, now: Moment) {
        let has_begun =
            |step: &Step| (step.start.position, step.start.travel) < (now.position, now.travel);
        self.current = self.steps.partition_point(has_begun).saturating_sub(1);
        self.finishing_step = false;
        self.time_read = 0.0;
        self.awaits_answer = false;
    }

    pub fn is_finishing_step(&self) -> bool {
        self.finishing_step
    }

    pub fn set_finishing_step(&mut self, finishing: bool) {
        self.finishing_step = finishing;
    }

    /// Counts time towards reading the caption. The last of it counts only once the step is over.
    pub fn read_for(&mut self, time: Seconds, step_is_over: bool, words: &Words) {
        let most = self.step().reading_time(words) - if step_is_over { 0.0 } else { OUTCOME_TIME };
        self.time_read = (self.time_read + time).min(most);
    }

    pub fn is_caption_read(&self, words: &Words) -> bool {
        self.time_read >= self.step().reading_time(words)
    }

    /// Notes that the cursor rests at the end of the current step.
    pub fn end_step(&mut self, waits_at_questions: bool) {
        self.finishing_step = false;
        self.awaits_answer = waits_at_questions && self.step().question().is_some();
    }

    pub fn awaits_answer(&self) -> bool {
        self.awaits_answer
    }

    pub fn begin_detour(&mut self, own_run: R) {
        self.set_aside = Some(own_run);
        self.finishing_step = false;
    }

    /// The lesson's own run, if the viewer is on a detour.
    pub fn set_aside(&self) -> Option<&R> {
        self.set_aside.as_ref()
    }

    pub fn is_on_detour(&self) -> bool {
        self.set_aside.is_some()
    }
}
