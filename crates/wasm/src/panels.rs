//! Which panel is on show, what is selected in it, and how it is filtered.
//!
//! Both the viewer and the script can turn to a panel, and a protocol may lack the one on show. So
//! the engine alone decides, and the page reads the outcome from the status.

use crate::Engine;
use crate::target::{self, Target};
use raft_core::ServerId;
use raftlab_run::{self as run, Frame, Node, Panel, Run, Topic};
use raftlab_scene::journal::Filter;
use raftlab_script::Side;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// The state of the panels. The [`Engine`]'s methods in this file change it.
pub struct Panels {
    /// The panel that has been turned to.
    shown: Panel,
    /// The viewer or an attribute has asked for it, so it shows even while it is empty.
    is_asked_for: bool,
    /// The logs are empty and nobody has asked for them, so the cluster has the whole stage.
    is_withheld: bool,
    /// The panel slides in and out. It does not if the system asks for reduced motion.
    slides: bool,
    selected: Option<run::Target>,
    /// The panel that the script last turned to. It turns once, and the viewer may turn away.
    scripted: Panel,
    /// The position that an answer has led back to. The answer stays on show there, whichever
    /// panel the script had at the time.
    visited: Option<u64>,
    messages_filter: Filter,
    events_filter: Filter,
}

impl Default for Panels {
    fn default() -> Self {
        Self {
            shown: Panel::Logs,
            is_asked_for: false,
            is_withheld: false,
            slides: true,
            selected: None,
            scripted: Panel::Logs,
            visited: None,
            messages_filter: Filter::default(),
            events_filter: Filter::default(),
        }
    }
}

/// The filters of the Messages or Events panel.
#[derive(Serialize, Tsify)]
pub struct FilterStatus {
    topics: Vec<TopicFilter>,
    /// The one server or client whose events are shown, if it is not all.
    only: Option<String>,
}

/// A topic that can be hidden.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TopicFilter {
    topic: Topic,
    is_shown: bool,
}

impl Panels {
    /// The panel that is in the picture.
    pub fn shown(&self) -> Panel {
        if self.is_withheld { Panel::Cluster } else { self.shown }
    }

    pub fn selected(&self) -> Option<run::Target> {
        self.selected
    }

    /// The filter of the panel on show, if it has one, with the topics that the viewer can switch.
    fn filter(&self) -> Option<(&Filter, &'static [Topic])> {
        use Topic::{Clients, Elections, Faults, Heartbeats, Log};
        match self.shown {
            Panel::Messages => Some((&self.messages_filter, &[Heartbeats])),
            Panel::Events => {
                Some((&self.events_filter, &[Elections, Log, Clients, Faults, Heartbeats]))
            }
            _ => None,
        }
    }

    pub fn filter_status(&self, frame: &Frame) -> Option<FilterStatus> {
        let (filter, topics) = self.filter()?;
        let can_occur = |topic: &&Topic| match (&frame.traced, topic) {
            (None, _) | (_, Topic::Elections | Topic::Faults) => true,
            (Some(_), Topic::Clients) => false,
            (Some(traced), Topic::Log) => traced.cluster.has_logs,
            (Some(traced), Topic::Heartbeats) => traced.cluster.has_messages,
        };
        let topics = topics.iter().filter(can_occur);
        let status = |&topic| TopicFilter { topic, is_shown: filter.shows(topic) };
        let only = filter.only.map(|node| frame.name_of(node));
        Some(FilterStatus { topics: topics.map(status).collect(), only })
    }
}

/// The names of all panels.
#[wasm_bindgen(unchecked_return_type = "Panel[]")]
pub fn panels() -> Vec<String> {
    Panel::ALL.iter().map(|panel| panel.name().to_owned()).collect()
}

#[wasm_bindgen]
impl Engine {
    /// The panel that has been turned to, even if it waits for its first entry.
    #[wasm_bindgen(unchecked_return_type = "Panel")]
    pub fn panel(&self) -> String {
        self.panels.shown.name().to_owned()
    }

    /// Turns to a panel.
    #[wasm_bindgen(js_name = showPanel)]
    pub fn show_panel(&mut self, #[wasm_bindgen(unchecked_param_type = "Panel")] panel: &str) {
        self.turn_to(Panel::named(panel).unwrap_or(Panel::Logs));
        self.panels.is_asked_for = true;
    }

    /// Chooses whether the panel slides in and out, or just appears.
    #[wasm_bindgen(js_name = letPanelSlide)]
    pub fn let_panel_slide(&mut self, slides: bool) {
        self.panels.slides = slides;
    }

    /// Turns to a panel for a run that has just been opened, whose script has yet to name one.
    #[wasm_bindgen(js_name = showFirstPanel)]
    pub fn show_first_panel(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Panel | undefined")] panel: Option<String>,
    ) {
        self.panels.scripted = Panel::Logs;
        match panel {
            Some(panel) => self.show_panel(&panel),
            None => self.turn_to(Panel::Logs),
        }
    }

    /// Turns back to the panel that the script last named.
    #[wasm_bindgen(js_name = showScriptedPanel)]
    pub fn show_scripted_panel(&mut self) {
        self.turn_to(self.panels.scripted);
    }

    /// Shows the details of a server, a client or a message.
    pub fn inspect(&mut self, target: &Ts<Target>) {
        self.panels.selected = target::from_page(target);
        // A message would be gone before it is read.
        if let Some(run::Target::Message(_)) = self.panels.selected {
            self.player.pause();
        }
        self.turn_to(Panel::Inspect);
    }

    /// Asks "why?" about a target, or else about the cluster. The run stops, so that the answer
    /// stays true while it is read.
    pub fn ask(&mut self, target: Option<Ts<Target>>) {
        self.player.pause();
        self.turn_to(Panel::Why);
        self.panels.selected = target.as_ref().and_then(target::from_page);
    }

    /// Outlines these targets, until another panel is shown.
    pub fn light(&mut self, targets: Vec<Ts<Target>>) {
        self.player.light(targets.iter().filter_map(target::from_page).collect());
    }

    /// Goes to an event that an answer names.
    #[wasm_bindgen(js_name = visitCause)]
    pub fn visit_cause(&mut self, position: f64) {
        self.player.visit(position as u64, false);
        self.panels.visited = Some(position as u64);
    }

    /// Goes to an event in the Messages or Events panel, which goes on showing what follows it.
    #[wasm_bindgen(js_name = visitEvent)]
    pub fn visit_event(&mut self, position: f64) {
        self.player.visit(position as u64, true);
    }

    /// Side by side, turns to one of the sides.
    #[wasm_bindgen(js_name = chooseSide)]
    pub fn choose_side(&mut self, #[wasm_bindgen(unchecked_param_type = "Side")] side: &str) {
        self.player.choose_side(Side::named(side).unwrap_or(Side::Left));
    }

    /// Hides a topic in the panel on show, or shows it again.
    #[wasm_bindgen(js_name = toggleTopic)]
    pub fn toggle_topic(&mut self, #[wasm_bindgen(unchecked_param_type = "Topic")] topic: JsValue) {
        let Ok(topic) = serde_wasm_bindgen::from_value(topic) else { return };
        let Panels { shown, messages_filter, events_filter, .. } = &mut self.panels;
        let filter = if *shown == Panel::Messages { messages_filter } else { events_filter };
        if filter.shows(topic) {
            filter.hidden.push(topic);
        } else {
            filter.hidden.retain(|hidden| *hidden != topic);
        }
    }

    /// Shows only the events of one server or client, or else those of all.
    #[wasm_bindgen(js_name = showEventsOf)]
    pub fn show_events_of(&mut self, target: Option<Ts<Target>>) {
        self.panels.events_filter.only = match target.as_ref().and_then(target::from_page) {
            Some(run::Target::Server(id)) => Some(Node::Server(id)),
            Some(run::Target::Client(id)) => Some(Node::Client(id)),
            _ => None,
        };
    }
}

impl Engine {
    fn turn_to(&mut self, panel: Panel) {
        let selected = (panel == Panel::Inspect).then(|| {
            let leader = self.inspected().leader().map_or(ServerId(1), |leader| leader.id);
            self.panels.selected.unwrap_or(run::Target::Server(leader))
        });
        self.panels.shown = panel;
        self.panels.is_asked_for = false;
        self.panels.is_withheld = false;
        self.panels.selected = selected;
        self.player.light(Vec::new());
    }

    /// Call before each picture. It follows the script, and leaves a panel that the protocol lacks.
    pub(crate) fn settle_panel(&mut self, seconds: f32) {
        let position = self.player.run().now().position;
        let is_playing = self.player.is_playing();
        self.panels.visited.take_if(|visited| *visited != position || is_playing);
        let scripted = self.player.requested_panel();
        if scripted != self.panels.scripted && self.panels.visited.is_none() {
            self.panels.scripted = scripted;
            self.turn_to(scripted);
            // A lesson that turns to the messages may well be about heartbeats.
            if scripted == Panel::Messages && self.player.steps() > 0 {
                self.panels.messages_filter.hidden.clear();
            }
        }
        let offered = self.inspected().panels();
        if !offered.contains(&self.panels.shown) {
            self.turn_to(if offered.contains(&Panel::Logs) { Panel::Logs } else { Panel::Events });
        }
        let Panels { shown, is_asked_for, slides, .. } = self.panels;
        self.panels.is_withheld =
            shown == Panel::Logs && !is_asked_for && self.player.needs_no_panel();
        // After a click on a tab, the new picture is wanted at once.
        let is_watched = slides && !is_asked_for;
        self.player.follow_panel(self.panels.shown(), if is_watched { seconds } else { f32::MAX });
        let filter = self.panels.filter().map(|(filter, _)| filter.clone());
        self.player.filter_journal(filter.unwrap_or_default());
    }
}
