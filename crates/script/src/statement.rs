//! What a line can say.

use crate::{
    Command, Condition, Micros, ProposalNumber, Protocol, Question, Range, Rule, ScriptPanel, Side,
    Text,
};
use std::rc::Rc;

/// One line of a script.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Statement {
    /// Describes the cluster before it starts.
    Setup(Setup),
    /// Changes how the cluster behaves, or what is shown, from this line on.
    Setting(Setting),
    /// Does something to the cluster, with the clock stopped.
    Action(Action),
    /// `run 200ms` lets this much time pass.
    Run(Micros),
    /// `step 3` lets this many timer or message events happen.
    Step(u64),
    /// `run until` lets time pass until a condition holds.
    RunUntil {
        /// What to wait for.
        condition: Condition,
        /// How long to wait before the script fails. `None` leaves that to the simulator.
        within: Option<Micros>,
    },
    /// `deliver` makes these messages arrive at once.
    Deliver(Selection),
    /// `settle` delivers messages, and those that they cause, until none is left between these
    /// servers and clients. An empty list means all of them.
    Settle(Vec<Who>),
    /// `say` starts a step of a lesson with this caption.
    Say(String),
    /// `expect` fails the script unless the condition holds.
    Expect(Condition),
    /// `ask` starts a step that asks what the next step will bring.
    Ask(Rc<Question>),
    /// `goal` states what the viewer is to bring about by hand.
    Goal(Condition),
    /// `solved` says what a challenge showed, for the viewer who has met its goals.
    Solved(String),
    /// `focus` says what the current step is about. An empty list is `focus none`.
    Focus(Vec<Subject>),
    /// `scene` starts a new cluster.
    Scene,
    /// `mark` gives this moment a name.
    Mark(String),
    /// `rewind` returns to the moment with this name.
    Rewind(String),
    /// `sides` plays two copies of the cluster side by side, with these titles. `None` is `sides
    /// off`, which keeps the left one.
    Sides(Option<[Text; 2]>),
    /// `left` or `right` limits the rest of the line to one side.
    Sided(Side, Box<Statement>),
}

impl Statement {
    /// Whether a step of a lesson begins at this line.
    pub fn starts_step(&self) -> bool {
        matches!(self, Self::Say(_) | Self::Ask(_))
    }

    /// Splits a `left` or `right` off the line. A line for both sides gives `None` and itself.
    pub fn scoped(&self) -> (Option<Side>, &Self) {
        match self {
            Self::Sided(side, line) => (Some(*side), line),
            _ => (None, self),
        }
    }
}

/// A line that is allowed only before a cluster's first action.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Setup {
    /// `format` states the version of the language that the script is written in.
    Format(u64),
    /// `title` names the lesson.
    Title(String),
    /// `protocol` chooses what the servers run.
    Protocol(Protocol),
    /// `servers` gives the size of the cluster.
    Servers(u8),
    /// `seed` decides every random choice.
    Seed(u64),
    /// `state` gives one server a past.
    State(Box<State>),
}

/// What a server has when the cluster starts. `promised` and `accepted` are for Basic Paxos, and the
/// other parts for Raft.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct State {
    /// The server's number, from 1.
    pub server: u8,
    /// It starts as the leader of its term.
    pub leader: bool,
    /// Its current term. The default is the highest term of any entry, snapshot or leader.
    pub term: Option<u64>,
    /// The number of the server that has its vote in that term.
    pub voted: Option<u8>,
    /// The index and the term of the last entry that its snapshot covers.
    pub snapshot: Option<(u64, u64)>,
    /// The entries after the snapshot: each one's term, and its command if it has one.
    pub log: Vec<(u64, Option<Rc<Command>>)>,
    /// Its commit index. The entries up to there are already applied.
    pub commit: u64,
    /// Its promise. The default is the number of the proposal that it has accepted.
    pub promised: Option<ProposalNumber>,
    /// The proposal that it has accepted.
    pub accepted: Option<(ProposalNumber, Text)>,
}

impl State {
    /// The last index that its snapshot covers, or 0 if it has none.
    pub fn snapshot_index(&self) -> u64 {
        self.snapshot.map_or(0, |(index, _)| index)
    }

    /// Whether the line has a part that is for Basic Paxos.
    pub fn has_paxos_parts(&self) -> bool {
        self.promised.is_some() || self.accepted.is_some()
    }

    /// Whether the line has a part that is for Raft.
    pub fn has_raft_parts(&self) -> bool {
        let has_entries = self.snapshot.is_some() || !self.log.is_empty() || self.commit > 0;
        has_entries || self.leader || self.term.is_some() || self.voted.is_some()
    }
}

/// A line that changes how the cluster behaves, or what is shown. It can stand anywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    /// `election-timeout` gives the range from which each election timer is drawn.
    ElectionTimeout(Range),
    /// `back-off` is the same setting under its name in Basic Paxos.
    BackOff(Range),
    /// `heartbeat-interval` gives the time between a leader's heartbeats.
    HeartbeatInterval(Micros),
    /// `latency` gives the time that a message takes, on these links or in general.
    Latency(Option<Links>, Range),
    /// `loss` gives the share of messages that are lost, in parts per million.
    Loss(u32),
    /// `duplication` gives the share of messages that arrive twice, in parts per million.
    Duplication(u32),
    /// `batch` gives the most entries in one AppendEntries.
    Batch(u32),
    /// `enable` switches a rule on (`true`), and `disable` switches it off.
    Rule(Rule, bool),
    /// `client-timeout` gives the time after which a client tries the next server.
    ClientTimeout(Micros),
    /// `snapshot-after` compacts a log that grows longer than this. `None` is `never`.
    SnapshotAfter(Option<u64>),
    /// `show` puts this panel beside the cluster.
    Show(ScriptPanel),
    /// `show counts` (`true`) starts counting messages from zero, and `hide counts` stops showing
    /// them.
    Counts(bool),
}

/// A line that does something to the cluster. It takes no time, and counts as one event.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Action {
    /// `crash` stops a server, which keeps only what is on its disk.
    Crash(Who),
    /// `restart` starts a server from its disk. A server that is up crashes first.
    Restart(Who),
    /// `wipe` crashes a server, and erases its disk.
    Wipe(Who),
    /// `pause` freezes a server. It keeps its memory, and its messages wait.
    Pause(Who),
    /// `resume` lets a paused server go on.
    Resume(Who),
    /// `clock` sets how fast a server's timers run, in thousandths of the true rate.
    Clock(Who, u32),
    /// `timeout` fires a server's election timer.
    Timeout(Who),
    /// `timer` sets the time that is left on a server's election timer.
    Timer(Who, Micros),
    /// `heartbeat` makes a leader send to all its followers.
    Heartbeat(Who),
    /// `propose` hands a command straight to a server, with no client.
    Propose(Who, Rc<Command>),
    /// `propose S5 Y round 4` hands a value to a server of Basic Paxos, and chooses its round.
    ProposeInRound(Who, Text, u32),
    /// `submit` makes a client send a command over the network.
    Submit {
        /// The client's number, from 1.
        client: u8,
        /// What it asks for.
        command: Rc<Command>,
        /// The server that it tries first. With `None`, the client chooses.
        via: Option<Who>,
        /// `only` after the server's name: the client never turns to another server.
        stays: bool,
    },
    /// `keep-alive` makes a client renew a lease again and again.
    KeepAlive {
        /// The client's number, from 1.
        client: u8,
        /// The name of the lease.
        lease: Text,
        /// The time between renewals. `None` is `off`, which ends them.
        every: Option<Micros>,
    },
    /// `snapshot` makes a server compact its log.
    Snapshot(Who),
    /// `members` asks the leader to change the cluster to these servers.
    Members(Vec<Who>),
    /// `members cancel` gives up a change whose newcomers are still catching up.
    CancelMembers,
    /// `transfer` asks the leader to hand over to this server.
    Transfer(Who),
    /// `partition` replaces all cuts with those between these groups. The servers that are not
    /// named form one more group.
    Partition(Vec<Vec<Who>>),
    /// `cut` makes these links lose every message.
    Cut(Links),
    /// `heal` mends these links, or all links.
    Heal(Option<Links>),
    /// `drop` loses these messages.
    Drop(Selection),
    /// `duplicate` puts a copy of each of these messages in flight.
    Duplicate(Selection),
}

/// A server or a client, as a script names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Who {
    /// `S1`, `S2` and so on.
    Server(u8),
    /// `C1`, `C2` and so on.
    Client(u8),
    /// `leader` is whichever server leads with the highest term when the line is carried out.
    Leader,
}

/// One of the things that a `focus` line names, written `S3` or `S3 entry 4`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Subject {
    /// A server or a client.
    pub who: Who,
    /// An index in that server's log.
    pub entry: Option<u64>,
}

/// Some links of the network, written `A -> B` or `A <-> B`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Links {
    /// The sender. `None` is `*`, which means anyone.
    pub from: Option<Who>,
    /// The receiver, or `None` for anyone.
    pub to: Option<Who>,
    /// Whether the links in the opposite direction are meant too.
    pub both_ways: bool,
}

/// Some of the messages in flight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Selection {
    /// `#12` is the message with this id.
    Id(u64),
    /// `#12 | #14` is one message on the left side and one on the right.
    Ids([u64; 2]),
    /// Every message on these links.
    All(Links),
    /// The message on these links that was sent first.
    First(Links),
    /// The message on these links that was sent last.
    Last(Links),
}
