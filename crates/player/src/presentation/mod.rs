//! What is on show, beyond the state of the run: the animation, the caption, the journal, and what
//! the viewer is looking at. It follows a run's cursor, and never moves it for good.

mod animator;
mod guide;
mod journals;
mod log_scroll;
mod messages;
mod narrator;
mod panel_slide;
mod telling;
mod term_colors;

pub(crate) use animator::STRIKE_OUT;
pub(crate) use guide::Place;
pub(crate) use journals::{Journals, row_of};
pub(crate) use log_scroll::LogScroll;

use crate::frames::Frames;
use crate::step_focus::StepFocus;
use crate::{NORMAL_SPEED, Seconds};
use animator::{Animator, Untold};
use guide::Guide;
use narrator::Narrator;
use panel_slide::PanelSlide;
use raftlab_explain::{Kind, fresh_conflict};
use raftlab_run::{Delivery, Moment, Panel, Run, Target};
use raftlab_scene::{Hues, Look, Motion, Scene, View};
use raftlab_script::Side;
use term_colors::TermColors;

/// After a jump, at most this many events are replayed to find the caption.
const MOST_REPLAYED: u64 = 2000;
/// Of the messages about to be delivered by hand, only this many move ahead.
const MOST_PUSHED: usize = 32;

/// What the run is about to do, as far as the animation must know.
#[derive(Clone, Copy)]
pub(crate) enum Clock<'a> {
    Running,
    /// The clock stands still. These messages are about to be delivered by hand, in this order.
    Stopped(&'a [Delivery]),
}

/// What the picture lights, while the rest is quiet.
#[derive(Clone, Copy)]
pub(crate) enum Spotlight<'a> {
    /// What a lesson's step is about, on each side.
    Step(&'a [StepFocus; 2]),
    /// What the narrator's caption speaks of.
    News,
    Off,
}

pub(crate) struct Presentation {
    pub guide: Guide,
    /// One for each [`Side`].
    animators: [Animator; 2],
    narrator: Narrator,
    journals: Journals,
    log_scroll: LogScroll,
    term_colors: TermColors,
    /// `None` until a picture has followed a panel.
    panel_slide: Option<PanelSlide>,
    /// The side that the viewer has chosen to inspect.
    side: Side,
    /// What the viewer wants outlined on that side.
    lit: Vec<Target>,
    /// The cursor has jumped, and the animation and the caption have not caught up with it.
    has_jumped: bool,
    /// Something has changed that the next picture must show.
    wants_picture: bool,
}

impl Presentation {
    pub fn new() -> Self {
        Self {
            guide: Guide::default(),
            animators: Default::default(),
            narrator: Narrator::default(),
            journals: Journals::default(),
            log_scroll: LogScroll::default(),
            term_colors: TermColors::default(),
            panel_slide: None,
            side: Side::Left,
            lit: Vec::new(),
            has_jumped: true,
            wants_picture: false,
        }
    }

    pub fn narrator(&self) -> &Narrator {
        &self.narrator
    }

    pub fn journals(&self) -> &Journals {
        &self.journals
    }

    pub fn journals_mut(&mut self) -> &mut Journals {
        &mut self.journals
    }

    pub fn log_scroll(&self) -> &LogScroll {
        &self.log_scroll
    }

    /// Changes the scrolling of the logs, which both sides share.
    pub fn scroll_logs(&mut self, change: impl FnOnce(&mut LogScroll)) {
        change(&mut self.log_scroll);
        for animator in &mut self.animators {
            animator.show_logs_from(self.log_scroll.first());
        }
    }

    pub fn follow_panel(&mut self, panel: Panel, time: Seconds) {
        let slide = self.panel_slide.get_or_insert(PanelSlide::at_rest(panel));
        self.wants_picture |= slide.follow(panel, time);
    }

    pub fn hues(&self) -> &Hues {
        self.term_colors.hues()
    }

    pub fn motion(&self, side: Side) -> &Motion {
        self.animators[side as usize].motion()
    }

    /// The side being inspected. That is the left one unless there are two.
    pub fn side(&self, run: &impl Run) -> Side {
        if run.comparison().is_some() { self.side } else { Side::Left }
    }

    pub fn choose_side(&mut self, side: Side) {
        self.side = side;
    }

    pub fn light(&mut self, targets: Vec<Target>) {
        self.lit = targets;
    }

    /// Whether the next picture can differ from the last, even if the cursor stays.
    pub fn is_busy(&self) -> bool {
        self.has_jumped || self.wants_picture || self.animators.iter().any(Animator::is_busy)
    }

    pub fn request_picture(&mut self) {
        self.wants_picture = true;
    }

    /// Whether the messages of a delivery by hand have been seen to reach their receivers.
    pub fn has_landed(&self, delivery: Delivery) -> bool {
        self.animators.iter().zip(delivery).all(|(animator, id)| id == 0 || animator.has_landed(id))
    }

    /// Call after each event while playing. The caption changes only if the event is news enough.
    pub fn watch_event(&mut self, frames: &Frames) {
        self.animate_event(frames);
        self.narrator.observe(frames);
    }

    /// Call after a single event that the viewer asked for. The caption tells of it in any case.
    pub fn show_event(&mut self, frames: &Frames) {
        self.animate_event(frames);
        self.tell_of_event(frames);
    }

    /// Makes the caption tell of the latest event, however little happened.
    pub fn tell_of_event(&mut self, frames: &Frames) {
        self.guide.leave_stop();
        self.narrator.tell_latest(frames);
    }

    /// Call after each event whose caption, if it has one, is the guide's to choose.
    pub fn animate_event(&mut self, frames: &Frames) {
        for (side, frame) in frames.iter() {
            self.animators[side as usize].observe(frame);
        }
        self.journals.record(frames);
    }

    /// Puts the messages where they rest, after events that nobody has watched.
    pub fn settle_messages(&mut self, frames: &Frames) {
        for (side, frame) in frames.iter() {
            self.animators[side as usize].settle_messages(frame);
        }
    }

    /// Call when the cursor has moved by more than one event.
    pub fn note_jump(&mut self) {
        self.has_jumped = true;
    }

    /// After a jump, replays the last moments unseen. The caption and the marks of a repair are then
    /// what they would be if the viewer had watched.
    pub fn catch_up(&mut self, run: &mut impl Run) {
        if !std::mem::take(&mut self.has_jumped) {
            return;
        }
        let now = run.now();
        self.narrator = Narrator::default();
        self.guide = Guide::default();
        self.animators.iter_mut().for_each(Animator::forget_checks);
        let remembered = (narrator::MEMORY * NORMAL_SPEED * 1e6) as u64;
        run.seek_travel(now.travel.saturating_sub(remembered));
        let earliest = now.position.saturating_sub(MOST_REPLAYED);
        if run.now().position < earliest {
            run.seek_event(earliest);
        }

        let mut travel = run.now().travel;
        while run.now().position < now.position && run.replay_event() {
            self.age_unseen(run.now().travel.saturating_sub(travel));
            travel = run.now().travel;
            let frames = Frames::of(run);
            self.narrator.observe(&frames);
            for (side, frame) in frames.iter() {
                self.animators[side as usize].observe_checks(frame);
            }
        }
        run.seek_moment(now);
        self.age_unseen(run.now().travel.saturating_sub(travel));

        for (side, frame) in Frames::of(run).iter() {
            self.animators[side as usize].settle(frame);
        }
        // A picture that dimmed at each caption would flicker while the timeline is dragged.
        self.narrator.drop_focus();
        self.journals.anchor_at(None);
        self.scroll_logs(LogScroll::jump);
        self.term_colors.look_again();
        self.panel_slide = None;
    }

    /// Ages by as long as this stretch of the timeline would have taken to watch.
    fn age_unseen(&mut self, travel: u64) {
        let is_one_action = travel == Moment::BEAT;
        let time = if is_one_action { 0.6 } else { travel as f32 / 1e6 / NORMAL_SPEED };
        self.age(time, time);
    }

    /// Lets the caption grow old, and the marks of consistency checks fade.
    pub fn age(&mut self, caption_time: Seconds, marks_time: Seconds) {
        self.narrator.age(caption_time);
        self.age_marks(marks_time);
    }

    pub fn age_marks(&mut self, time: Seconds) {
        self.animators.iter_mut().for_each(|animator| animator.age_checks(time));
    }

    /// Moves the animation on.
    pub fn animate(&mut self, frames: &Frames, time: Seconds, clock: Clock, spotlight: Spotlight) {
        self.wants_picture = false;
        self.term_colors.update(frames, self.log_scroll.first());
        let inspected = if frames.right.is_some() { self.side } else { Side::Left };
        for &side in Side::ALL {
            let animator = &mut self.animators[side as usize];
            let Some(frame) = frames.get(side) else {
                animator.leave_stage();
                continue;
            };
            let pushed: Option<Vec<u64>> = match clock {
                Clock::Running => None,
                Clock::Stopped(deliveries) => Some(
                    deliveries.iter().take(MOST_PUSHED).map(|ids| ids[side as usize]).collect(),
                ),
            };
            let untold = Untold {
                truncations: self.guide.awaiting(side, Kind::Truncated),
                overwrites: self.guide.awaiting(side, Kind::Overwritten),
            };
            animator.update(frame, time, pushed.as_deref(), untold);

            let lit = if side == inspected && !self.lit.is_empty() {
                self.lit.clone()
            } else {
                let mut lit = fresh_conflict(frame);
                lit.extend(just_parted(frames));
                lit
            };
            let (focus, message) = match spotlight {
                Spotlight::Step(sides) => (&sides[side as usize].targets[..], None),
                Spotlight::News => (self.narrator.focus(side), self.narrator.message(side)),
                Spotlight::Off => (&[][..], self.narrator.message(side)),
            };
            animator.focus_on(focus, time);
            animator.highlight(lit, message);
        }
    }

    pub fn scene(&self, frames: &Frames, look: Look) -> Scene {
        self.scene_of(frames, [Side::Left, Side::Right].map(|side| self.view(frames, side)), look)
    }

    /// The picture of these views, one for each side.
    pub fn scene_of(&self, frames: &Frames, [left, right]: [View; 2], look: Look) -> Scene {
        let slide = self.panel_slide.unwrap_or(PanelSlide::at_rest(look.panel));
        let (panel, panel_share) = slide.shown(look.panel);
        let look = Look { theme: &look.theme.with_hues(self.hues()), panel, ..look };
        match frames.comparison {
            Some(comparison) => {
                Scene::compare([left, right], comparison, self.side, look, panel_share)
            }
            None => Scene::sliding(left, look, panel_share),
        }
    }

    pub fn view<'a>(&'a self, frames: &'a Frames, side: Side) -> View<'a> {
        let frame = frames.get(side).unwrap_or(&frames.left);
        View { frame, motion: self.motion(side), journal: self.journals.of(side) }
    }
}

/// The servers in which two sides have first differed at this very event.
fn just_parted(frames: &Frames) -> impl Iterator<Item = Target> {
    let parting = frames.comparison.and_then(|sides| sides.parting);
    let parting = parting.filter(|parting| parting.position == frames.position);
    parting.into_iter().flat_map(|parting| parting.servers.iter()).map(Target::Server)
}

/// Moves `value` towards `target` by at most `step`, and tells whether it had to move.
fn approach(value: &mut f32, target: f32, step: f32) -> bool {
    let before = *value;
    *value = if (target - before).abs() <= step {
        target
    } else {
        before + step.copysign(target - before)
    };
    before != target
}
