//! The view: a run's present state as plain data, the same from the CLI and in JavaScript.

use crate::world::Stats;
use crate::{Cause, Entry, Envelope, Fate, Host, Message, Sim, World, trace};
use raft_core::{AppendOutcome, Index, Progress, Role, ServerId, Term, Timer, majority};
use raftlab_script::Micros;
use serde::{Serialize, Serializer};

fn milliseconds(time: Micros) -> f64 {
    time as f64 / 1000.0
}

/// Written as its name.
#[derive(Clone, Copy)]
pub struct Id(ServerId);

impl Serialize for Id {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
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
    leader: Option<Id>,
    majority: u8,
    servers: Vec<ServerView<'a>>,
    messages: Vec<MessageView>,
    cuts: Vec<[Id; 2]>,
    violations: Vec<ViolationView>,
    stats: Stats,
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
    log: Vec<EntryView>,
    store: Pairs<&'a str, &'a str>,
    next_index: Pairs<Id, Index>,
    match_index: Pairs<Id, Index>,
}

#[derive(Serialize)]
struct EntryView {
    index: Index,
    term: Term,
    command: Option<String>,
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
struct MessageView {
    id: u64,
    from: Option<Id>,
    to: Option<Id>,
    r#type: &'static str,
    term: Term,
    sent_at: f64,
    due_at: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    last_log_index: Option<Index>,
    #[serde(skip_serializing_if = "Option::is_none")]
    last_log_term: Option<Term>,
    #[serde(skip_serializing_if = "Option::is_none")]
    vote_granted: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    prev_log_index: Option<Index>,
    #[serde(skip_serializing_if = "Option::is_none")]
    prev_log_term: Option<Term>,
    #[serde(skip_serializing_if = "Option::is_none")]
    entries: Option<Vec<EntryView>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    leader_commit: Option<Index>,
    #[serde(skip_serializing_if = "Option::is_none")]
    success: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    match_index: Option<Index>,
}

#[derive(Serialize)]
struct ViolationView {
    property: &'static str,
    time: f64,
}

/// What happened at the latest position.
#[derive(Serialize)]
pub struct EventView {
    time: f64,
    position: u64,
    r#type: &'static str,
    server: Option<Id>,
    message: Option<MessageView>,
    trace: Vec<String>,
}

impl Sim {
    pub fn view(&self) -> View<'_> {
        self.view_of_last(Index::MAX)
    }

    /// With only the last `entries` of each log and the first as many keys of each store, for
    /// callers that look often.
    pub fn view_of_last(&self, entries: Index) -> View<'_> {
        let world = self.world();
        let violations = world.violations().iter();
        View {
            time: milliseconds(world.time()),
            position: self.now().position,
            leader: world.leader().map(|host| Id(host.id)),
            majority: majority(world.size()),
            servers: world.hosts().iter().map(|host| server(world, host, entries)).collect(),
            messages: world.messages().map(message).collect(),
            cuts: world.network().cuts().map(|(from, to)| [Id(from), Id(to)]).collect(),
            violations: violations
                .map(|it| ViolationView {
                    property: it.property.name(),
                    time: milliseconds(it.time),
                })
                .collect(),
            stats: world.stats,
        }
    }

    pub fn event_view(&self) -> EventView {
        let (kind, server, envelope) = match self.world().cause() {
            Cause::Timer(server, _) => ("timer", Some(*server), None),
            Cause::Message(it, Fate::Delivered) => ("message", Some(it.to), Some(it)),
            Cause::Message(it, Fate::Held) => ("held", Some(it.to), Some(it)),
            Cause::Message(it, Fate::Lost(_)) => ("lost", Some(it.to), Some(it)),
            Cause::Action(_, server) => ("action", *server, None),
            Cause::Start | Cause::Rewind => ("action", None, None),
        };
        EventView {
            time: milliseconds(self.world().time()),
            position: self.now().position,
            r#type: kind,
            server: server.map(Id),
            message: envelope.map(message),
            trace: trace(self),
        }
    }
}

fn entries(first: Index, entries: &mut dyn Iterator<Item = &Entry>) -> Vec<EntryView> {
    let view = |(index, entry): (Index, &Entry)| {
        let command = entry.command.as_ref().map(ToString::to_string);
        EntryView { index, term: entry.term, command }
    };
    (first..).zip(entries).map(view).collect()
}

fn server<'a>(world: &World, host: &'a Host, most: Index) -> ServerView<'a> {
    let progress = |field: fn(Progress) -> Index| {
        let ids = ServerId::all(world.size());
        Pairs(ids.filter_map(|id| Some((Id(id), field(host.progress(id)?)))).collect())
    };
    let first = host.log().last_index().saturating_sub(most) + 1;
    ServerView {
        id: Id(host.id),
        up: host.is_up(),
        paused: host.is_paused(),
        role: host.standing().name(),
        term: host.term(),
        voted_for: host.voted_for().map(Id),
        votes: match host.role() {
            Some(Role::Candidate { votes }) => votes.iter().map(Id).collect(),
            _ => Vec::new(),
        },
        election_timer: host.time_left(Timer::Election, world.time()).map(milliseconds),
        clock: f64::from(host.rate) / 1000.0,
        commit_index: host.commit_index(),
        last_applied: host.commit_index(),
        snapshot_index: 0,
        log: entries(first, &mut host.log().from(first)),
        store: Pairs(host.store().iter().take(most.try_into().unwrap_or(usize::MAX)).collect()),
        next_index: progress(|it| it.next_index),
        match_index: progress(|it| it.match_index),
    }
}

pub(crate) fn type_name(message: &Message) -> &'static str {
    match message {
        Message::RequestVote(_) => "RequestVote",
        Message::VoteReply(_) => "RequestVoteReply",
        Message::AppendEntries(_) => "AppendEntries",
        Message::AppendReply(_) => "AppendEntriesReply",
    }
}

fn message(envelope: &Envelope) -> MessageView {
    let mut view = MessageView {
        id: envelope.id,
        from: Some(Id(envelope.from)),
        to: Some(Id(envelope.to)),
        r#type: type_name(&envelope.message),
        term: envelope.message.term(),
        sent_at: milliseconds(envelope.sent),
        due_at: milliseconds(envelope.due()),
        ..MessageView::default()
    };
    match &envelope.message {
        Message::RequestVote(request) => {
            view.last_log_index = Some(request.last_log.index);
            view.last_log_term = Some(request.last_log.term);
        }
        Message::VoteReply(reply) => view.vote_granted = Some(reply.vote_granted),
        Message::AppendEntries(request) => {
            view.prev_log_index = Some(request.prev_log_index);
            view.prev_log_term = Some(request.prev_log_term);
            view.entries = Some(entries(request.prev_log_index + 1, &mut request.entries.iter()));
            view.leader_commit = Some(request.leader_commit);
        }
        Message::AppendReply(reply) => {
            view.prev_log_index = Some(reply.prev_log_index);
            if let AppendOutcome::Matched(index) = reply.outcome {
                view.match_index = Some(index);
            }
            view.success = Some(view.match_index.is_some());
        }
    }
    view
}
