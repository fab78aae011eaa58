//! What the viewer can do to a run.

use crate::animator::Animator;
use crate::lesson::Lesson;
use crate::narrator::Narrator;
use crate::{Seconds, Timeline};
use raftlab_run::Run;
use raftlab_scene::{LogWindow, Motion, Target};
use raftlab_script::{Action, Error, Line, Setup, Side, Statement, Who, parse, parse_submission};
use raftlab_sim::{Client, ClientId, Host, Moment, Sim};
use raftlab_words::Words;

/// Simulated time for each unit of real time: 50× slower. All beats are tuned to this.
pub const NORMAL_SPEED: f32 = 0.02;

pub struct Player {
    pub(crate) sim: Sim,
    pub(crate) lesson: Option<Lesson>,
    /// Time runs; a lesson goes from step to step by itself.
    pub(crate) playing: bool,
    /// Playing stops where the record ends.
    pub(crate) bounded: bool,
    pub(crate) speed: f32,
    /// By [`Side`].
    pub(crate) animators: [Animator; 2],
    pub(crate) narrator: Narrator,
    /// How long to let the last action sink in before the next.
    pub(crate) hold: Seconds,
    /// The cursor has jumped, and the picture and caption have not caught up.
    pub(crate) stale: bool,
    /// The client that the command box last sent through.
    pub(crate) boxed: ClientId,
    /// Where the viewer has panned the logs to.
    pub(crate) panned: Option<f32>,
    /// What is left over of the viewer's panning of the events.
    pub(crate) panned_events: f32,
    pub(crate) side: Side,
    pub(crate) lit: Vec<Target>,
    pub(crate) title: Option<String>,
}

impl Player {
    /// Paused at the end of the run.
    pub fn new(sim: Sim) -> Self {
        let title = sim.statements().find_map(|statement| match statement {
            Statement::Setup(Setup::Title(title)) => Some(title.clone()),
            _ => None,
        });
        Self {
            sim,
            lesson: None,
            playing: false,
            bounded: false,
            speed: NORMAL_SPEED,
            animators: Default::default(),
            narrator: Narrator::default(),
            hold: 0.0,
            stale: true,
            boxed: ClientId(1),
            panned: None,
            panned_events: 0.0,
            side: Side::Left,
            lit: Vec::new(),
            title,
        }
    }

    pub fn sim(&self) -> &Sim {
        &self.sim
    }

    pub fn title(&self) -> Option<&str> {
        self.title.as_deref()
    }

    /// The lesson, unless the viewer is on a detour.
    pub(crate) fn on_track(&self) -> Option<&Lesson> {
        self.lesson.as_ref().filter(|lesson| lesson.parked.is_none())
    }

    /// From 1; 0 without a lesson.
    pub fn step(&self) -> usize {
        self.lesson.as_ref().map_or(0, |lesson| lesson.current + 1)
    }

    pub fn steps(&self) -> usize {
        self.lesson.as_ref().map_or(0, |lesson| lesson.steps.len())
    }

    pub fn is_on_detour(&self) -> bool {
        self.lesson.is_some() && self.on_track().is_none()
    }

    pub fn is_playing(&self) -> bool {
        self.playing || self.on_track().is_some_and(|lesson| lesson.rolling)
    }

    /// Whether the next frame can differ from this one.
    pub fn is_busy(&self) -> bool {
        self.is_playing() || self.animators.iter().any(|it| it.busy) || self.stale
    }

    pub fn speed(&self) -> f32 {
        self.speed
    }

    pub fn set_speed(&mut self, speed: f32) {
        self.speed = speed;
    }

    /// The command box's client, unless a lesson has the floor.
    pub fn own_client(&self) -> Option<&Client> {
        self.world().client(self.boxed).filter(|_| self.on_track().is_none())
    }

    pub fn caption(&self, words: &Words) -> String {
        // Between two pieces of news, a challenge says again what it wants.
        let challenge = || {
            self.lesson.as_ref().filter(|_| self.narrator.is_silent() && self.goal() == Some(false))
        };
        match (self.on_track().or_else(challenge), challenge().and_then(|_| self.dead_end())) {
            (_, Some(dead_end)) if self.on_track().is_none() => words.say(&dead_end),
            (Some(lesson), _) => lesson.step().caption(words),
            _ => words.say(&self.narrator.phrase(&self.sim)),
        }
    }

    pub fn motion(&self) -> &Motion {
        &self.animators[0].motion
    }

    pub fn timeline(&self) -> Timeline<'_> {
        Timeline::new(&self.sim, self.on_track().map(|lesson| lesson.steps[0].start.travel))
    }

    pub fn play(&mut self) {
        if self.on_track().is_some_and(|lesson| lesson.is_last() && self.sim.at_end()) {
            self.start_step(0);
        } else if self.on_track().is_some_and(|lesson| lesson.asked) && self.is_at_step_end() {
            self.start_step(self.step());
        }
        self.playing = true;
    }

    pub fn pause(&mut self) {
        self.playing = false;
        self.animators[0].busy = true;
        if let Some(lesson) = &mut self.lesson {
            lesson.rolling = false;
        }
    }

    /// The next step of a lesson, or else the next event.
    pub fn forward(&mut self) -> Result<(), Error> {
        match &self.lesson {
            Some(lesson) if lesson.is_last() => self.show_step(lesson.current),
            Some(lesson) => {
                let next = lesson.current + 1;
                self.playing = false;
                self.start_step(next);
            }
            None => return self.next_event(),
        }
        Ok(())
    }

    /// The end of a lesson's previous step, or else the previous event.
    pub fn back(&mut self) {
        match self.lesson.as_ref().map(|lesson| lesson.current.checked_sub(1)) {
            Some(Some(step)) => self.show_step(step),
            Some(None) => {
                self.start_step(0);
                self.pause();
            }
            None => self.previous_event(),
        }
    }

    /// Plays a step, counted from 0, from its start.
    pub fn start_step(&mut self, step: usize) {
        let Some((start, end)) = self.enter_step(step) else { return };
        if self.sim.now() != start {
            self.sim.seek_moment(start);
            self.stale = true;
        }
        self.sim.pass_silent_lines(end.line);
        if let Some(lesson) = &mut self.lesson {
            lesson.rolling = true;
        }
    }

    /// Rests at the end of a step, counted from 0.
    pub fn show_step(&mut self, step: usize) {
        let Some((_, end)) = self.enter_step(step) else { return };
        self.sim.seek_moment(end);
        self.stale = true;
        self.pause();
    }

    /// Drops any detour. Returns where the step starts and ends.
    fn enter_step(&mut self, step: usize) -> Option<(Moment, Moment)> {
        if let Some(own) = self.lesson.as_mut()?.parked.take() {
            (self.sim, self.stale) = (own, true);
            self.forget_journal(None);
        }
        let lesson = self.lesson.as_mut()?;
        (lesson.current, lesson.shown) = (step.min(lesson.steps.len() - 1), 0.0);
        lesson.asked = false;
        (self.hold, self.panned) = (0.0, None);
        Some((lesson.step().start, lesson.step().end))
    }

    /// Goes back to where the detour left the lesson, and finishes that step.
    pub fn resume(&mut self) {
        self.enter_step(self.step().saturating_sub(1));
        self.playing = false;
        if let Some(lesson) = &mut self.lesson {
            lesson.rolling = true;
        }
    }

    pub fn next_event(&mut self) -> Result<(), Error> {
        self.pause();
        self.catch_up();
        let moved =
            if self.on_track().is_some() { self.sim.replay_event() } else { self.sim.step()? };
        if moved {
            self.follow_cursor();
            self.observe();
            self.narrator.dwell(&self.sim);
        }
        Ok(())
    }

    pub fn previous_event(&mut self) {
        self.pause();
        let first = self.on_track().map_or(0, |lesson| lesson.steps[0].start.position);
        let position = self.sim.now().position.saturating_sub(1).max(first);
        self.sim.seek(position);
        self.jumped();
        self.catch_up();
        if position > 0 {
            self.narrator.dwell(&self.sim);
        }
    }

    /// To a share of the timeline, from 0 to 1.
    pub fn scrub(&mut self, share: f64) {
        self.pause();
        self.sim.seek_travel(self.timeline().travel_at(share));
        self.jumped();
    }

    /// For a program's own moves. Going past a lesson's end, or injecting, is a detour.
    pub fn drive<T>(
        &mut self,
        change: impl FnOnce(&mut Sim) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let own = self.on_track().map(|_| self.sim.clone());
        let result = change(&mut self.sim)?;
        if let Some((own, lesson)) = own.zip(self.lesson.as_mut())
            && !own.statements().eq(self.sim.statements())
        {
            lesson.parked = Some(own);
        }
        self.forget_journal(None);
        self.jumped();
        Ok(result)
    }

    pub(crate) fn jumped(&mut self) {
        self.follow_cursor();
        (self.stale, self.hold) = (true, 0.0);
    }

    fn follow_cursor(&mut self) {
        if let Some(lesson) = self.lesson.as_mut().filter(|lesson| lesson.parked.is_none()) {
            lesson.follow(self.sim.now());
        }
    }

    /// The viewer's own script lines, with their effects shown.
    pub fn act(&mut self, text: &str) -> Result<(), Error> {
        self.act_lines(&parse(text)?)
    }

    fn act_lines(&mut self, lines: &[Line]) -> Result<(), Error> {
        self.catch_up();
        let (own, position) = (self.on_track().map(|_| self.sim.clone()), self.sim.now().position);
        let violations = self.violation_count();
        self.sim.inject_lines(lines)?;
        self.leave_lesson(own);
        self.forget_journal(Some(position));
        match self.sim.now().position - position {
            0 => {}
            1 => {
                self.observe();
                self.narrator.dwell(&self.sim);
            }
            _ => self.stale = true,
        }
        if let Some(side) = self.broken_side().filter(|_| self.violation_count() > violations) {
            self.side = side;
            self.pause();
        }
        Ok(())
    }

    fn violation_count(&self) -> usize {
        self.sim.worlds().map(|(_, world)| world.violations().len()).sum()
    }

    /// A detour runs, unless the viewer stopped in the middle of a step to look.
    fn leave_lesson(&mut self, own: Option<Sim>) {
        if let Some((own, lesson)) = own.zip(self.lesson.as_mut()) {
            self.playing |= lesson.rolling || own.now() >= lesson.step().end;
            (lesson.parked, lesson.rolling, self.hold) = (Some(own), false, 0.0);
        }
    }

    /// Sends a command through a client: to the leader, if there is one and the client is free.
    pub fn submit(&mut self, text: &str) -> Result<(), Error> {
        let mut action = parse_submission(text)?;
        if let Action::Submit { client, via, .. } = &mut action {
            let world = self.sim.world();
            self.boxed = ClientId(*client);
            let free = world.client(self.boxed).is_none_or(|it| it.call().is_none());
            // Side by side, each has its own leader.
            let shared = self.sim.worlds().all(|(_, it)| it.leader().is_some());
            let named = |leader: &Host| {
                if self.sim.comparison().is_some() { Who::Leader } else { Who::Server(leader.id.0) }
            };
            *via = via.or(world.leader().filter(|_| free && shared).map(named));
        }
        self.act_lines(&[Statement::Action(action).into()])
    }

    /// Pans the logs by some entries. Reaching their end follows it again.
    pub fn pan(&mut self, window: LogWindow, entries: f32) {
        let first = (self.panned.unwrap_or(window.first) + entries).max(1.0).min(window.last_first);
        self.panned = (first < window.last_first).then_some(first);
        self.show_logs_from(Some(first));
    }

    pub(crate) fn show_logs_from(&mut self, first: Option<f32>) {
        self.animators.iter_mut().for_each(|it| it.motion.log_first = first);
    }

    pub fn is_panned(&self) -> bool {
        self.panned.is_some()
    }

    /// Call after each picture, with its window: slides the logs to where they should be.
    pub fn follow_log(&mut self, window: LogWindow, time: Seconds) {
        if window.column_width > 0.0 {
            let (mut first, wanted) =
                (window.first, self.panned.unwrap_or(window.wanted_first).min(window.last_first));
            let step = time * (3.0 + 8.0 * (wanted - first).abs());
            self.animators[0].busy |= crate::animator::approach(&mut first, wanted, step);
            self.show_logs_from(Some(first));
        }
    }
}
