//! The picture, the caption and the answers. Every picture, on the canvas or in a file, starts here.

use super::Player;
use crate::frames::Frames;
use crate::{Choice, Fired, Reason, Seconds, Timeline, events_csv};
use raftlab_explain::{caption, fired, quiz, warn_of_start, why};
use raftlab_run::protocol::Feature;
use raftlab_run::{Frame, Panel, Run, Server, SourceLine, Target, describe};
use raftlab_scene::journal::{Filter, Journal};
use raftlab_scene::{Hues, LogWindow, Look, Motion, Scene};
use raftlab_script::{Condition, Fact, Property, Side, Topic};
use raftlab_sim::name_of;
use raftlab_words::{Phrase, Words, phrase};

/// What is on show.
impl<R: Run> Player<R> {
    /// The picture, as of the last call to [`Self::frame`].
    pub fn scene(&self, look: Look) -> Scene {
        self.presentation.scene(&Frames::of(&self.run), look)
    }

    /// The Messages or Events panel alone, with more of the run than the stage has room for.
    pub fn journal_scene(&self, look: Look) -> Scene {
        let look = Look { theme: &look.theme.with_hues(self.hues()), ..look };
        Scene::journal(self.presentation.view(&Frames::of(&self.run), self.side()), look)
    }

    /// Which hue each term or ballot has in the picture.
    pub fn hues(&self) -> &Hues {
        self.presentation.hues()
    }

    /// The current step's caption, or else the latest news, or else how things stand.
    pub fn caption(&self, words: &Words) -> String {
        if let Some(lesson) = self.active_lesson() {
            let caption = lesson.step().caption(words);
            let unnamed = |question| quiz::unnamed_candidate(&self.run.frame(Side::Left), question);
            return match lesson.step().question().and_then(unnamed) {
                Some(server) => {
                    words.say(&phrase!("quiz-meaning", question = caption, server = server))
                }
                None => caption,
            };
        }
        let frames = Frames::of(&self.run);
        // A paused trace shows the line of its latest event, and the caption must be about that line.
        if frames.left.traced.is_some() && !self.is_playing() {
            return words.say(&caption(&frames.left).words);
        }
        let narrator = self.presentation.narrator();
        // Between two pieces of news, a challenge says again what it wants.
        if let Some(challenge) = &self.lesson
            && !narrator.has_news()
            && self.goal() == Some(false)
        {
            return match challenge.goals().dead_end(&frames.left) {
                Some(dead_end) => words.say(&dead_end),
                None => challenge.step().caption(words),
            };
        }
        words.say(&narrator.words(&frames))
    }

    /// The line of a trace that the caption is about. There is none while lines hurry by.
    pub fn source_line(&self) -> Option<SourceLine> {
        if let Some(lesson) = self.active_lesson() {
            return lesson.step().line().cloned();
        }
        let stands_still = !self.is_playing() || self.presentation.guide.is_holding();
        self.shown_frame().traced.filter(|_| stands_still)?.line.clone()
    }

    /// The run as a bar.
    pub fn timeline(&self) -> Timeline<'_> {
        Timeline::new(&self.run, self.active_lesson().map(|lesson| lesson.start().travel))
    }

    /// The cluster on the side being inspected.
    pub fn shown_frame(&self) -> Frame<'_> {
        self.run.frame(self.side())
    }

    /// The name of the protocol on the side being inspected.
    pub fn protocol_name(&self) -> Phrase {
        name_of(self.shown_frame().protocol())
    }

    /// How far the animation has got on the side being inspected.
    pub fn motion(&self) -> &Motion {
        self.presentation.motion(self.side())
    }

    /// The recent past of the side being inspected.
    pub fn journal(&self) -> &Journal {
        self.presentation.journals().of(self.side())
    }

    /// The panel for a file: the one that the script asks for if that needs no form, or else the logs.
    /// It is [`Panel::Cluster`] while the logs have nothing to show.
    pub fn panel(&self) -> Panel {
        if self.needs_no_panel() {
            return Panel::Cluster;
        }
        let scripted = self.run.frame(Side::Left).settings.panel;
        match scripted {
            Panel::Report => Panel::Cluster,
            _ if scripted.is_drawn() => scripted,
            _ => Panel::Logs,
        }
    }

    /// Whether the script has asked for no panel, and the logs would be empty on every side. The
    /// table of Basic Paxos is empty until a value is proposed.
    pub fn needs_no_panel(&self) -> bool {
        Frames::of(&self.run).iter().all(|(_, frame)| {
            let has_log = describe(frame.protocol()).has(Feature::Log);
            let is_empty = |server: &Server| {
                server.last_index() == 0 && (has_log || server.epoch().is_initial())
            };
            let is_asked_for = frame.settings.is_panel_named || frame.counts.is_some();
            !is_asked_for && frame.servers.iter().all(is_empty)
        })
    }

    /// Slides the panel in or out. Call it before each picture, with that picture's panel.
    pub fn follow_panel(&mut self, panel: Panel, time: Seconds) {
        self.presentation.follow_panel(panel, time);
    }

    /// The panel that the page should turn to. That is the script's, except that a property which
    /// has just broken asks for "Why?" unless a lesson has chosen what to show.
    pub fn requested_panel(&self) -> Panel {
        let frames = Frames::of(&self.run);
        let scripted = frames.left.settings.panel;
        let is_chosen =
            self.active_lesson().is_some() && (scripted != Panel::Logs || frames.right.is_some());
        // A challenge ends on its own panel, even if its goal was to break something.
        let asks_why = !is_chosen && frames.broken_side().is_some() && self.goal() != Some(true);
        if asks_why { Panel::Why } else { scripted }
    }

    /// The rules that the caption speaks of: those of its event, or of the weightiest event so far
    /// in a lesson's step. With neither, they are those of the latest event.
    pub fn fired(&self) -> Fired {
        let step = self.active_lesson().and_then(|lesson| lesson.focus());
        let position = self.run.now().position;
        if let Some(in_step) = step.and_then(|sides| sides[self.side() as usize].fired(position)) {
            return in_step;
        }
        let in_caption = self.presentation.narrator().fired(self.side());
        in_caption.cloned().unwrap_or_else(|| fired(&self.shown_frame()))
    }

    /// Says which safety rules are off on either side, if any are.
    pub fn alteration(&self) -> Option<Phrase> {
        let frames = Frames::of(&self.run);
        let mut disabled = frames
            .iter()
            .flat_map(|(_, frame)| frame.settings.disabled().map(|rule| (rule, frame.protocol())));
        let (first, protocol) = disabled.next()?;
        let key = if disabled.all(|(rule, _)| rule == first) {
            "page-altered"
        } else {
            "page-alteredMany"
        };
        Some(phrase!(key, rule = first).with("protocol", name_of(protocol)))
    }

    /// Warns that the first state of either side cannot arise, and says why. A lesson that asks just
    /// that is not given away before its question has been passed.
    pub fn impossible_start(&self) -> Option<Phrase> {
        let frames = Frames::of(&self.run);
        let obstacle = frames.iter().find_map(|(_, frame)| frame.impossible_start());
        obstacle.filter(|_| !self.asks_whether_possible()).map(warn_of_start)
    }

    /// Whether the step on show asks if the first state can arise.
    pub fn asks_whether_possible(&self) -> bool {
        let topic = self.active_lesson().and_then(|lesson| Some(&lesson.step().question()?.topic));
        matches!(topic, Some(Topic::Whether(Condition { fact: Fact::Possible, .. })))
    }

    /// The first property that has broken, on either side.
    pub fn violation(&self) -> Option<Property> {
        Frames::of(&self.run).iter().find_map(|(_, frame)| Some(frame.violations.first()?.property))
    }
}

/// What the viewer can ask.
impl<R: Run> Player<R> {
    /// Answers "why?" about a target, or else about the cluster, on the side being inspected.
    pub fn why(&self, target: Option<Target>) -> Vec<Reason> {
        why(&self.run, self.side(), target)
    }

    /// The choices for a step, counted from 0. There are none unless it asks a question, and none
    /// during a detour.
    pub fn choices(&self, step: usize) -> Vec<Choice> {
        let steps = self.active_lesson().map_or(&[][..], |lesson| lesson.steps());
        let Some(asking) = steps.get(step) else { return Vec::new() };
        let Some(question) = asking.question() else { return Vec::new() };
        // A question in the last step is about that step's own lines.
        let answering = steps.get(step + 1).unwrap_or(asking);
        quiz::choices(&self.run, answering.start..answering.end, &question.topic)
    }

    /// The events up to the cursor that pass the filter, with a column for each node.
    pub fn events_csv(&self, words: &Words) -> String {
        events_csv::of_run(&self.run, self.side(), self.presentation.journals().filter(), words)
    }
}

/// Where the viewer looks.
impl<R: Run> Player<R> {
    /// The side being inspected. That is the left one unless there are two.
    pub fn side(&self) -> Side {
        self.presentation.side(&self.run)
    }

    /// Turns to one of two sides.
    pub fn choose_side(&mut self, side: Side) {
        self.presentation.choose_side(side);
    }

    /// Outlines these targets from the next picture on, in place of whatever is in conflict.
    pub fn light(&mut self, targets: Vec<Target>) {
        self.presentation.light(targets);
    }

    /// Chooses what the Messages and Events panels show.
    pub fn filter_journal(&mut self, filter: Filter) {
        self.presentation.journals_mut().set_filter(filter);
    }

    /// For a file, which has no filters to click: chooses those that the page starts this panel
    /// with. `None` stands for [`Self::panel`].
    pub fn filter_as_usual(&mut self, panel: Option<Panel>) {
        let has_room_for_all =
            panel.unwrap_or(self.panel()) == Panel::Messages && self.run.comparison().is_none();
        let all = Filter { hidden: Vec::new(), only: None };
        self.filter_journal(if has_room_for_all { all } else { Filter::default() });
    }

    /// Moves the Messages or Events panel on by some events, or back if the number is negative.
    pub fn pan_journal(&mut self, panel: Panel, events: f32) {
        let side = self.side();
        self.presentation.journals_mut().pan(side, panel, events);
    }

    /// Moves the logs on by some entries from the last picture's window, or back if the number is
    /// negative. Reaching their end follows it again.
    pub fn pan(&mut self, window: LogWindow, entries: f32) {
        self.presentation.scroll_logs(|scroll| scroll.pan(window, entries));
    }

    /// Whether the viewer has moved this panel away from the latest entries or events.
    pub fn is_panned(&self, panel: Panel) -> bool {
        if panel.shows_history() {
            self.presentation
                .journals()
                .anchor()
                .is_some_and(|anchor| anchor < self.run.now().position)
        } else {
            self.presentation.log_scroll().is_panned()
        }
    }

    /// Slides the logs towards where they should be. Call it after each picture, with its window.
    pub fn follow_log(&mut self, window: LogWindow, time: Seconds) {
        let mut has_moved = false;
        if window.column_width > 0.0 {
            self.presentation.scroll_logs(|scroll| has_moved = scroll.slide(window, time));
        }
        if has_moved {
            self.presentation.request_picture();
        }
    }
}
