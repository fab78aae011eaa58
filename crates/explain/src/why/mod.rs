//! Answers to "why?", from the state of the cluster and the events that led to it.

mod clients;
mod extensions;
mod messages;
mod past;

pub(crate) use past::{Happening, Past, What};

use crate::explainer::explainer;
use crate::start::why_possible;
use crate::violations::conflict;
use crate::{Kind, explain_violation};
use raft_core::ServerSet;
use raftlab_run::{Frame, Node, Run, Target, Violation, WhatIf};
use raftlab_script::{Micros, Side};
use raftlab_words::{Phrase, phrase};

/// The story of a violation has at most this many of the events before it.
const STORY_LENGTH: usize = 12;
/// The answers about the cluster tell of at most this many clients.
const MOST_WAITING_CLIENTS: usize = 3;

/// A question and its answer. The answer keeps what a node knows apart from what only an onlooker
/// can see, since students tend to confuse the two.
#[derive(Clone, Debug)]
pub struct Reason {
    /// The question, such as "Why is entry 2 not committed?".
    pub question: Phrase,
    /// The node whose knowledge `known` is. With `None`, the whole answer is the onlooker's.
    pub knower: Option<Node>,
    /// What that node can tell by itself.
    pub known: Vec<Phrase>,
    /// What only an onlooker can tell.
    pub unseen: Vec<Phrase>,
    /// The things that the answer speaks of, to be highlighted.
    pub lit: Vec<Target>,
    /// The events that led to it, oldest first.
    pub origins: Vec<Origin>,
    /// It is about the state that the cluster began with.
    pub is_about_start: bool,
}

/// An earlier event that an answer refers to.
#[derive(Clone, Debug)]
pub struct Origin {
    /// Its position in the run.
    pub position: u64,
    /// When it happened.
    pub time: Micros,
    /// What happened, in a few words.
    pub words: Phrase,
}

impl Reason {
    pub(crate) fn new(question: Phrase, knower: Option<Node>) -> Self {
        Self {
            question,
            knower,
            known: Vec::new(),
            unseen: Vec::new(),
            lit: Vec::new(),
            origins: Vec::new(),
            is_about_start: false,
        }
    }

    pub(crate) fn light(&mut self, servers: ServerSet) {
        self.lit.extend(servers.iter().map(Target::Server));
    }
}

/// All that an answer can draw on.
pub(crate) struct Inquiry<'a> {
    pub frame: &'a Frame<'a>,
    pub past: &'a Past,
    pub side: Side,
    pub what_if: Option<&'a dyn WhatIf>,
}

/// The questions that can be asked at the cursor about a target, or else about the cluster, each
/// with its answer.
pub fn why(run: &impl Run, side: Side, target: Option<Target>) -> Vec<Reason> {
    let frame = &run.frame(side);
    let message = if let Some(Target::Message(id)) = target { Some(id) } else { None };
    let past = &Past::of(run, side, message);
    let inquiry = Inquiry { frame, past, side, what_if: run.what_if() };
    let explainer = explainer(frame);
    let exists = |id| frame.find_server(id).is_some();
    match target {
        Some(Target::Server(id)) if exists(id) => {
            let server = frame.server(id);
            let mut reasons = explainer.why_server(&inquiry, server);
            // Why it leads, or why it is down, stays first.
            let place = usize::from(server.is_leader() || !server.is_up()).min(reasons.len());
            reasons.splice(place..place, extensions::of_server(frame, past, server));
            reasons
        }
        Some(Target::Entry(id, index)) if exists(id) => {
            Vec::from_iter(explainer.why_entry(&inquiry, frame.server(id), index))
        }
        Some(Target::Client(id)) => Vec::from_iter(clients::why_waiting(frame, past, id)),
        Some(Target::Message(id)) => Vec::from_iter(messages::why_sent(frame, past, id)),
        _ => {
            let broken =
                frame.violations.iter().map(|violation| why_broken(frame, past, violation));
            let mut reasons: Vec<_> = broken.chain(explainer.why_cluster(&inquiry)).collect();
            let waiting = frame.clients.iter().filter(|client| client.call.is_some());
            let waiting = waiting.take(MOST_WAITING_CLIENTS);
            reasons.extend(waiting.filter_map(|it| clients::why_waiting(frame, past, it.id)));
            // A start that cannot arise undermines all the rest. One that can is an aside.
            let place = match frame.impossible_start() {
                Some(_) => frame.violations.len(),
                None => reasons.len(),
            };
            reasons.splice(place..place, why_possible(frame));
            reasons
        }
    }
}

fn why_broken(frame: &Frame, past: &Past, violation: &Violation) -> Reason {
    let mut reason = Reason::new(phrase!("ask-broken", property = violation.property), None);
    reason.unseen.push(explain_violation(frame, violation));
    reason.lit = conflict(frame, violation.evidence);

    let Some(broken_at) = past.broken_at(violation.property) else { return reason };
    let is_in_story = |it: &&Happening| it.major && it.origin.position <= broken_at;
    let story: Vec<_> = past.all().iter().filter(is_in_story).collect();
    let (older, recent) = story.split_at(story.len().saturating_sub(STORY_LENGTH));
    // The moment at which the missing rule would have stepped in, or a disk was lost, matters however
    // long ago it was.
    let is_lapse = |it: &&&Happening| {
        matches!((it.kind, it.what), (Kind::RuleIgnored(_), _) | (_, What::Wipe))
    };
    let lapse = older.iter().rfind(is_lapse);
    reason.origins.extend(lapse.into_iter().chain(recent).map(|it| it.origin.clone()));
    reason
}
