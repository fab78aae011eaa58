//! The view: a run's present state as plain data, the same from the CLI and in JavaScript.

mod message;
pub(crate) mod paxos;

use crate::linearizability::{Operation, Verdict};
use crate::{Cause, Client, Entry, Epoch, Fate, Host, Node, Sim, World, trace};
use message::{MessageView, message};
use raft_core::{Content, Index, Progress, ServerSet, Term, Timer, majority};
use raftlab_run::{LogEntry, describe};
use raftlab_script::{Count, Micros, Protocol, Rule};
use serde::{Serialize, Serializer};

fn milliseconds(time: Micros) -> f64 {
    time as f64 / 1000.0
}

/// Written as its name.
#[derive(Clone, Copy)]
pub struct Id(Node);

impl Serialize for Id {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

fn id(node: impl Into<Node>) -> Id {
    Id(node.into())
}

fn ids(servers: ServerSet) -> Vec<Id> {
    servers.iter().map(id).collect()
}

/// Written as a map, in this order.
pub struct Pairs<K, V>(Vec<(K, V)>);

impl<K: Serialize, V: Serialize> Serialize for Pairs<K, V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

#[derive(Serialize)]
pub struct View<'a> {
    time: f64,
    position: u64,
    protocol: &'static str,
    /// In Basic Paxos: the values that a majority has accepted.
    chosen: Vec<String>,
    leader: Option<Id>,
    majority: u8,
    /// The rules that are on.
    rules: Vec<&'static str>,
    servers: Vec<ServerView<'a>>,
    clients: Vec<ClientView<'a>>,
    messages: Vec<MessageView>,
    cuts: Vec<[Id; 2]>,
    operations: Vec<OperationView>,
    linearizable: &'static str,
    violations: Vec<ViolationView>,
    stats: StatsView,
    /// Side by side, the rest is the left one.
    comparison: Option<Box<ComparisonView<'a>>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct ComparisonView<'a> {
    titles: [&'a str; 2],
    /// The position at which they first differed.
    parted_at: Option<u64>,
    right: View<'a>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct ServerView<'a> {
    id: Id,
    up: bool,
    paused: bool,
    role: &'static str,
    term: Term,
    voted_for: Option<Id>,
    votes: Vec<Id>,
    election_timer: Option<f64>,
    clock: f64,
    commit_index: Index,
    last_applied: Index,
    snapshot_index: Index,
    snapshot_term: Term,
    members: Vec<Id>,
    old_members: Vec<Id>,
    requested_members: Vec<Id>,
    log: Vec<EntryView>,
    store: Pairs<&'a str, &'a str>,
    leases: Vec<&'a str>,
    next_index: Pairs<Id, Index>,
    match_index: Pairs<Id, Index>,
    paxos: Option<paxos::PaxosView>,
}

#[derive(Serialize)]
struct EntryView {
    index: Index,
    term: Term,
    command: Option<String>,
    /// These two only in Paxos.
    #[serde(skip_serializing_if = "Option::is_none")]
    number: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    chosen: Option<bool>,
}

#[derive(Serialize)]
struct ClientView<'a> {
    id: Id,
    waiting: Vec<String>,
    target: Option<Id>,
    result: Option<String>,
    watches: Pairs<&'a str, Vec<Option<&'a str>>>,
    renewing: Vec<&'a str>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct OperationView {
    client: Option<Id>,
    command: String,
    called_at: f64,
    answered_at: Option<f64>,
    answer: Option<String>,
}

#[derive(Serialize)]
struct ViolationView {
    property: &'static str,
    time: f64,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct StatsView {
    sent: u64,
    delivered: u64,
    lost: u64,
    entries_sent: u64,
    commit_latency: Option<f64>,
}

/// What happened at the latest position.
#[derive(Serialize)]
pub struct EventView {
    time: f64,
    position: u64,
    r#type: &'static str,
    server: Option<Id>,
    client: Option<Id>,
    message: Option<MessageView>,
    trace: Vec<String>,
}

impl Sim {
    pub fn view(&self) -> View<'_> {
        self.view_of_last(usize::MAX)
    }

    /// With at most `most` of whatever can grow long, for callers that look often: the last entries
    /// and operations, and the first keys.
    pub fn view_of_last(&self, most: usize) -> View<'_> {
        let comparison = self.comparison().map(|it| {
            let (titles, parted_at) =
                ([&*it.titles[0], &*it.titles[1]], it.parting.map(|parting| parting.position));
            Box::new(ComparisonView { titles, parted_at, right: self.view_of(&it.right, most) })
        });
        View { comparison, ..self.view_of(self.world(), most) }
    }

    fn view_of<'a>(&self, world: &'a World, most: usize) -> View<'a> {
        let (stats, operations) = (world.stats(), world.history().operations());
        let violations = world.violations().iter();
        View {
            time: milliseconds(world.time()),
            position: self.now().position,
            protocol: world.protocol().name(),
            chosen: world
                .chosen(u64::from(world.protocol() == Protocol::Paxos))
                .iter()
                .flat_map(|it| &it.value)
                .map(ToString::to_string)
                .collect(),
            leader: world.leader().map(|host| id(host.id)),
            majority: majority(world.authority().configuration().members.count()),
            rules: Rule::ALL
                .iter()
                .filter(|rule| {
                    describe(world.protocol()).has_rule(**rule) && world.settings().is_on(**rule)
                })
                .map(|rule| rule.name())
                .collect(),
            servers: world.hosts().iter().map(|host| server(world, host, most)).collect(),
            clients: world.clients().iter().map(|it| client(it, most)).collect(),
            messages: world.messages().map(message).collect(),
            cuts: world.network().cuts().map(|(from, to)| [Id(from), Id(to)]).collect(),
            operations: (operations.len().saturating_sub(most)..operations.len())
                .map(|at| operation(&operations[at]))
                .collect(),
            linearizable: match world.history().verdict() {
                Verdict::Yes => "yes",
                Verdict::No => "no",
                Verdict::Unknown => "unknown",
            },
            violations: violations
                .map(|it| ViolationView {
                    property: it.property.name(),
                    time: milliseconds(it.time),
                })
                .collect(),
            comparison: None,
            stats: StatsView {
                sent: stats.sent,
                delivered: stats.delivered,
                lost: stats.lost,
                entries_sent: stats.entries,
                commit_latency: (stats.commits > 0)
                    .then(|| milliseconds(stats.count(Count::Latency))),
            },
        }
    }

    pub fn event_view(&self) -> EventView {
        let moved =
            self.worlds().map(|(_, world)| world.cause()).find(|it| !matches!(it, Cause::Idle(_)));
        let (kind, node, envelope) = match moved.unwrap_or(&Cause::Start) {
            Cause::Alarm(alarm) => ("timer", Some(alarm.owner()), None),
            Cause::Message(it, Fate::Delivered) => ("message", Some(it.to), Some(it)),
            Cause::Message(it, Fate::Held) => ("held", Some(it.to), Some(it)),
            Cause::Message(it, Fate::Lost(_)) => ("lost", Some(it.to), Some(it)),
            Cause::Action(_, subject) => ("action", *subject, None),
            Cause::Start | Cause::Rewind { .. } | Cause::Idle(_) | Cause::Unknown => {
                ("action", None, None)
            }
        };
        EventView {
            time: milliseconds(self.world().time()),
            position: self.now().position,
            r#type: kind,
            server: node.and_then(Node::server).map(id),
            client: node.and_then(Node::client).map(id),
            message: envelope.map(message),
            trace: trace(self),
        }
    }
}

fn entry(index: Index, entry: &LogEntry) -> EntryView {
    let command = match &entry.content {
        Content::Command(request) => request.as_ref().map(ToString::to_string),
        Content::NoOp => Some("no-op".to_owned()),
        Content::Configuration(configuration) => Some(format!("members {configuration}")),
    };
    let number = match entry.epoch {
        Epoch::Term(_) => None,
        Epoch::Ballot(ballot) => Some(ballot.to_string()),
    };
    EntryView { index, term: entry.epoch.round(), command, number, chosen: None }
}

fn entries<'a>(first: Index, entries: impl Iterator<Item = &'a Entry>) -> Vec<EntryView> {
    (first..).zip(entries).map(|(index, it)| entry(index, &LogEntry::of_raft(it, false))).collect()
}

fn server<'a>(world: &World, host: &'a Host, most: usize) -> ServerView<'a> {
    let progress = |field: fn(Progress) -> Index| {
        Pairs(
            world
                .servers()
                .iter()
                .filter_map(|it| Some((id(it), field(host.progress(it)?))))
                .collect(),
        )
    };
    let (start, configuration) = (host.log().start(), host.configuration());
    let first = host.last_index().saturating_sub(most as Index).max(start.index) + 1;
    let held = |index| {
        let held = host.entry(index)?;
        Some(EntryView { chosen: host.paxos().map(|_| held.committed), ..entry(index, &held) })
    };
    ServerView {
        id: id(host.id),
        up: host.is_up(),
        paused: host.is_paused(),
        role: host.role_name(),
        term: host.term(),
        voted_for: host.voted_for().map(id),
        votes: ids(host.votes().unwrap_or_default()),
        election_timer: host.time_left(Timer::Election, world.time()).map(milliseconds),
        clock: f64::from(host.rate) / 1000.0,
        commit_index: host.commit_index(),
        last_applied: host.commit_index(),
        snapshot_index: start.index,
        snapshot_term: start.term,
        members: ids(configuration.members),
        old_members: ids(configuration.old),
        requested_members: ids(host.requested_members().unwrap_or_default()),
        log: (first..host.last_index() + 1).filter_map(held).collect(),
        store: Pairs(host.store().iter().take(most).collect()),
        leases: host.store().leases().take(most).map(|lease| &*lease.name).collect(),
        next_index: progress(|it| it.next_index),
        match_index: progress(|it| it.match_index),
        paxos: host.paxos().map(paxos::server),
    }
}

fn client(client: &Client, most: usize) -> ClientView<'_> {
    let watches = client.watches().iter().map(|watch| {
        let last = watch.seen.len().saturating_sub(most)..watch.seen.len();
        (&*watch.key, last.map(|at| watch.seen[at].as_deref()).collect())
    });
    ClientView {
        id: id(client.id),
        waiting: client.waiting().take(most).map(ToString::to_string).collect(),
        target: client.call().map(|call| id(call.target)),
        result: client.result().map(ToString::to_string),
        watches: Pairs(watches.collect()),
        renewing: client.renewals().iter().map(|(lease, _)| &**lease).collect(),
    }
}

fn operation(Operation { request, call, answer }: &Operation) -> OperationView {
    OperationView {
        client: request.client().map(id),
        command: request.to_string(),
        called_at: milliseconds(call.time),
        answered_at: answer.as_ref().map(|(instant, _)| milliseconds(instant.time)),
        answer: answer.as_ref().map(|(_, answer)| answer.to_string()),
    }
}
