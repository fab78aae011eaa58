//! The view: a run's present state as plain data, the same from `--json` and in JavaScript.
//!
//! The published TypeScript types are generated from the types here, so their names, their fields
//! and the order of those fields are all public. Times are in milliseconds.

mod client;
mod event;
mod message;
mod server;

pub use event::SimulationEvent;
pub(crate) use message::SlotNumbers;

use crate::conditions::ONLY_SLOT;
use crate::{Sim, Stats, World};
use client::{ClientView, Operation};
use message::MessageView;
use raft_core::majority;
use raftlab_possible::Answer;
use raftlab_run::protocol::Feature;
use raftlab_run::{Frame, Verdict, describe};
use raftlab_script::{Micros, Protocol, Rule};
use serde::{Serialize, Serializer};
use server::ServerView;

/// The state of a simulation. Times are in milliseconds.
#[derive(Serialize)]
#[cfg_attr(target_family = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct View<'a> {
    time: f64,
    position: u64,
    protocol: Protocol,
    /// In Basic Paxos, the values that a majority has accepted.
    chosen: Vec<String>,
    leader: Option<String>,
    majority: u8,
    /// The rules that are on.
    rules: Vec<&'static str>,
    servers: Vec<ServerView<'a>>,
    clients: Vec<ClientView<'a>>,
    messages: Vec<MessageView>,
    /// The links that carry nothing.
    #[cfg_attr(target_family = "wasm", tsify(type = "[from: string, to: string][]"))]
    cuts: Vec<[String; 2]>,
    operations: Vec<Operation>,
    linearizable: VerdictView,
    violations: Vec<ViolationView>,
    stats: StatsView,
    /// Whether a run of Raft can lead to what the `state` lines gave.
    possible: VerdictView,
    /// With two clusters side by side, this has the right one. All other fields are of the left.
    comparison: Option<Box<ComparisonView<'a>>>,
}

#[derive(Serialize)]
#[cfg_attr(target_family = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
struct ComparisonView<'a> {
    titles: [&'a str; 2],
    /// The position at which the sides first differed.
    parted_at: Option<u64>,
    right: View<'a>,
}

#[derive(Serialize)]
#[cfg_attr(target_family = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
enum VerdictView {
    Yes,
    No,
    Unknown,
}

#[derive(Serialize)]
#[cfg_attr(target_family = "wasm", derive(tsify::Tsify))]
struct ViolationView {
    property: &'static str,
    time: f64,
}

#[derive(Serialize)]
#[cfg_attr(target_family = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
struct StatsView {
    sent: u64,
    delivered: u64,
    lost: u64,
    entries_sent: u64,
    commit_latency: Option<f64>,
}

impl Sim {
    /// The whole state at the cursor.
    pub fn view(&self) -> View<'_> {
        self.view_of_last(usize::MAX)
    }

    /// The state at the cursor, for callers that look often. It has at most `most` of whatever can
    /// grow long: the last entries and operations, and the first keys.
    pub fn view_of_last(&self, most: usize) -> View<'_> {
        let position = self.now().position;
        let mut views = self.worlds().map(|(_, world)| View::of(world, position, most));
        let mut left = views.next().expect("there is always a left side");
        if let Some((comparison, right)) = self.comparison().zip(views.next()) {
            left.comparison = Some(Box::new(ComparisonView {
                titles: comparison.titles.each_ref().map(|title| &**title),
                parted_at: comparison.parting.map(|parting| parting.position),
                right,
            }));
        }
        left
    }
}

impl<'a> View<'a> {
    fn of(world: &'a World, position: u64, most: usize) -> Self {
        let frame = world.frame();
        let has_rule = |rule: Rule| describe(frame.protocol()).has_rule(rule);
        let rules = Rule::ALL.iter().filter(|&&rule| has_rule(rule) && frame.settings.is_on(rule));
        let servers = frame.servers.iter().zip(world.hosts().iter());
        let cuts = frame.links.cuts.iter();
        let operations = frame.operations.len().saturating_sub(most)..frame.operations.len();
        let violations = frame.violations.iter().map(|violation| ViolationView {
            property: violation.property.name(),
            time: milliseconds(violation.time),
        });
        Self {
            time: milliseconds(frame.time),
            position,
            protocol: frame.protocol(),
            chosen: chosen_values(&frame),
            leader: frame.leader().map(|leader| leader.id.to_string()),
            majority: majority(frame.configuration().members.count()),
            rules: rules.map(|rule| rule.name()).collect(),
            servers: servers.map(|(server, host)| ServerView::of(server, host, most)).collect(),
            clients: world.clients().iter().map(|client| ClientView::of(client, most)).collect(),
            messages: frame.messages.iter().map(MessageView::of).collect(),
            cuts: cuts.map(|(from, to)| [from.to_string(), to.to_string()]).collect(),
            operations: operations.map(|place| Operation::of(&frame.operations[place])).collect(),
            linearizable: match frame.linearizable {
                Verdict::Yes => VerdictView::Yes,
                Verdict::No => VerdictView::No,
                Verdict::Unknown => VerdictView::Unknown,
            },
            violations: violations.collect(),
            stats: StatsView::of(world.stats()),
            possible: match world.possible() {
                Answer::Yes => VerdictView::Yes,
                Answer::No(_) => VerdictView::No,
                Answer::Unknown => VerdictView::Unknown,
            },
            comparison: None,
        }
    }
}

fn chosen_values(frame: &Frame) -> Vec<String> {
    if !describe(frame.protocol()).has(Feature::SingleValue) {
        return Vec::new();
    }
    let values = frame.chosen_in(ONLY_SLOT).iter().flat_map(|chosen| &chosen.value);
    values.map(ToString::to_string).collect()
}

impl StatsView {
    fn of(stats: Stats) -> Self {
        Self {
            sent: stats.sent,
            delivered: stats.delivered,
            lost: stats.lost,
            entries_sent: stats.entries,
            commit_latency: stats.commit_latency().map(milliseconds),
        }
    }
}

fn milliseconds(time: Micros) -> f64 {
    time as f64 / 1000.0
}

/// A map that keeps its order. A sorted map would put `S10` before `S2`.
struct Pairs<K, V>(Vec<(K, V)>);

impl<K: Serialize, V: Serialize> Serialize for Pairs<K, V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}
