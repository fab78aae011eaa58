//! What the page shows around the canvas.

use crate::by_hand::message_title;
use crate::panels::FilterStatus;
use crate::report::TraceStatus;
use crate::stage::Stage;
use crate::target::{self, Area, Target};
use crate::{Engine, typed};
use raftlab_run::{self as run, Frame, Panel, Run};
use raftlab_scene::{Scene, Theme};
use raftlab_script::{Command, Protocol, Side};
use raftlab_sim::Client;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// The page says how many commands wait, up to this many.
const MAX_WAITING: usize = 99;
/// The Tab key stops at up to this many messages.
const MAX_MESSAGES: usize = 30;

/// The run at the cursor. Side by side, whatever is about one cluster is about the one inspected.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Status {
    title: Option<Title>,
    caption: String,
    playing: bool,
    /// The clock is skipping over dead time.
    hurrying: bool,
    /// From 1, or 0 without a lesson.
    step: usize,
    steps: usize,
    at_step_end: bool,
    detour: bool,
    position: u64,
    timeline: Timeline,
    /// Only a challenge has a goal.
    goal_is_met: Option<bool>,
    /// Only a practice question has this.
    practice_seed: Option<f64>,

    protocol: Protocol,
    /// The servers, and then the clients.
    nodes: Vec<NodePlace>,
    /// The messages that are drawn, while the run is paused. Their `id` is a title.
    messages: Vec<NodePlace>,
    has_leader: bool,
    has_presets: bool,
    /// The commands of the command box's client that have no answer yet.
    waiting: Vec<String>,
    /// The last one that has.
    answered: Option<Answered>,
    /// The first safety property that broke.
    violation: Option<String>,
    /// A sentence that says which safety rules are off, if any are.
    altered: Option<String>,
    /// The warning that the first state cannot arise, with the reason.
    impossible: Option<String>,
    /// The step on show asks whether it can, so nothing may give the answer away.
    asks_whether_possible: bool,
    /// A run that leads to the first state can be played.
    can_show_how: bool,
    comparison: Option<SideBySide>,
    /// Only another implementation's trace has this. Nothing can be done to it.
    trace: Option<TraceStatus>,
    /// The title of a trace that another run has replaced, and that can be brought back.
    kept_trace: Option<String>,

    panel: Panel,
    /// What is inspected or asked about.
    selected: Option<Target>,
    filter: Option<FilterStatus>,
    /// The viewer has moved the panel's window away from the latest entries or events.
    panned: bool,
    shows_counts: bool,
    areas: Areas,
}

/// A script's title.
#[derive(Serialize, Tsify)]
pub struct Title {
    written: String,
    translated: String,
}

/// Places on the timeline are shares of it, from 0 to 1.
#[derive(Serialize, Tsify)]
pub struct Timeline {
    /// The clock, in milliseconds.
    time: f64,
    now: f64,
    /// Where the record ends.
    end: f64,
    bands: Vec<Band>,
    /// Where two sides first differed.
    parting: Option<f64>,
}

/// The stretch of the timeline that one term takes.
#[derive(Serialize, Tsify)]
pub struct Band {
    start: f64,
    color: String,
}

/// A server, a client or a message, and where it is drawn.
#[derive(Serialize, Tsify)]
pub struct NodePlace {
    id: String,
    target: Target,
    area: Option<Area>,
}

/// A command with its answer.
#[derive(Serialize, Tsify)]
pub struct Answered {
    command: String,
    answer: String,
}

/// Two clusters that run side by side.
#[derive(Serialize, Tsify)]
pub struct SideBySide {
    /// The one being inspected.
    side: Side,
    sides: Vec<SideTitle>,
}

/// What a side is called.
#[derive(Serialize, Tsify)]
pub struct SideTitle {
    side: Side,
    title: String,
}

/// The parts of the stage that the page lays DOM over.
#[derive(Default, Serialize, Tsify)]
pub struct Areas {
    /// For a panel that is made of DOM.
    form: Option<Area>,
    /// For the filters.
    toolbar: Option<Area>,
    /// The part of a panel that can be panned.
    log: Option<Area>,
    /// A spot on the wall of a partition.
    wall: Option<Area>,
}

#[wasm_bindgen]
impl Engine {
    /// The status as of the last frame.
    pub fn status(&self) -> Ts<Status> {
        let player = &self.player;
        let frame = self.inspected();
        let scene = self.stage.as_ref().map(Stage::scene);
        let (waiting, answered) = self.own_commands(&frame);
        let title = |written: &str| Title {
            written: written.to_owned(),
            translated: self.words.prose(written).to_owned(),
        };
        let is_practice = player.title() == Some(raftlab_practice::TITLE) && frame.traced.is_none();
        typed(Status {
            title: player.title().map(title),
            caption: player.caption(&self.words),
            playing: player.is_playing(),
            hurrying: player.is_hurrying(),
            step: player.step(),
            steps: player.steps(),
            at_step_end: player.is_at_step_end(),
            detour: player.is_on_detour(),
            position: player.run().now().position,
            timeline: self.timeline(&frame),
            goal_is_met: player.goal(),
            practice_seed: is_practice.then_some(frame.settings.seed as f64),
            protocol: frame.protocol(),
            nodes: node_places(&frame, scene),
            messages: message_places(&frame, scene.filter(|_| !player.is_playing())),
            has_presets: !player.presets().is_empty(),
            has_leader: frame.leader().is_some(),
            waiting,
            answered,
            violation: player.violation().map(|property| property.to_string()),
            altered: player.alteration().map(|phrase| self.words.say(&phrase)),
            impossible: player.impossible_start().map(|phrase| self.words.say(&phrase)),
            asks_whether_possible: player.asks_whether_possible(),
            can_show_how: frame.start.as_deref().is_some_and(raftlab_witness::can_show),
            comparison: self.side_by_side(),
            trace: self.trace_status(&frame),
            kept_trace: player.trace().filter(|it| !it.is_on_show).map(|it| it.replay.title()),
            panel: self.panels.shown(),
            selected: self.panels.selected().map(Target::from),
            filter: self.panels.filter_status(&frame),
            panned: player.is_panned(self.panels.shown()),
            shows_counts: frame.counts.is_some(),
            areas: scene.map(|scene| self.areas(scene)).unwrap_or_default(),
        })
    }
}

fn node_places(frame: &Frame, scene: Option<&Scene>) -> Vec<NodePlace> {
    let places = frame.nodes().map(|node| {
        let target = target::of_node(node);
        let area = scene.and_then(|scene| Area::of(scene.locate(target)?));
        NodePlace { id: frame.name_of(node), target: target.into(), area }
    });
    places.collect()
}

fn message_places(frame: &Frame, scene: Option<&Scene>) -> Vec<NodePlace> {
    let Some(scene) = scene else { return Vec::new() };
    let places = frame.messages.iter().take(MAX_MESSAGES).filter_map(|envelope| {
        let target = run::Target::Message(envelope.id);
        let area = Area::of(scene.locate(target)?);
        Some(NodePlace { id: message_title(envelope), target: target.into(), area })
    });
    places.collect()
}

impl Engine {
    fn timeline(&self, frame: &Frame) -> Timeline {
        let timeline = self.player.timeline();
        let theme = self.stage.as_ref().map_or(&Theme::LIGHT, Stage::theme);
        let theme = theme.with_hues(self.player.hues());
        let bands = timeline.bands().into_iter().map(|(start, epoch)| {
            let color = if epoch.is_initial() {
                theme.line.mix(theme.muted, 0.3)
            } else {
                theme.epoch(epoch).solid
            };
            Band { start, color: color.to_string() }
        });
        Timeline {
            time: frame.clock() as f64 / 1000.0,
            now: timeline.now(),
            end: timeline.end(),
            bands: bands.collect(),
            parting: timeline.parting(),
        }
    }

    /// The commands that wait, and the last that was answered.
    fn own_commands(&self, frame: &Frame) -> (Vec<String>, Option<Answered>) {
        let Some(client) = self.player.own_client() else { return (Vec::new(), None) };
        let text = |command: &Command| match frame.clients.len() {
            1 => command.to_string(),
            _ => format!("{}: {command}", client.id()),
        };
        let answered = Client::last_answered(client).map(|(command, answer)| Answered {
            command: text(command),
            answer: answer.to_string(),
        });
        (client.waiting().take(MAX_WAITING).map(text).collect(), answered)
    }

    fn side_by_side(&self) -> Option<SideBySide> {
        let titles = &self.player.run().comparison()?.titles;
        let titled = |&side: &Side| SideTitle { side, title: titles[side as usize].to_string() };
        Some(SideBySide { side: self.player.side(), sides: Side::ALL.iter().map(titled).collect() })
    }

    fn areas(&self, scene: &Scene) -> Areas {
        Areas {
            form: Area::of(scene.sheet).filter(|_| !self.panels.shown().is_drawn()),
            toolbar: Area::of(scene.toolbar),
            wall: scene.locate(run::Target::Wall).and_then(Area::of),
            log: scene.locate(run::Target::Log).and_then(Area::of),
        }
    }
}
