//! Key moments: the turns of a run that a viewer must not miss.
//!
//! One event can hold several, as when a deposed leader steps down, strikes out its tail and stores
//! the new leader's entries. Several events can share one, as when four servers vote.
//!
//! | file | what it decides |
//! |---|---|
//! | `raft.rs`, `paxos.rs`, `clients.rs` | Which effects are key moments |
//! | `shared.rs` | The sentence for several moments of one kind |
//! | `memory.rs` | Whether a moment only repeats what has been told |

mod clients;
mod memory;
mod paxos;
mod raft;
mod shared;

pub use memory::Memory;

use crate::caption::of_effect;
use crate::focus::focus_of;
use crate::{Caption, Fired, Kind, Weight, caption, fired, focus, traced};
use memory::{Forgets, Situation};
use raft_core::{Index, ServerSet};
use raftlab_run::{Cause, Effect, Frame, Target};
use shared::Shared;
use std::borrow::Cow;

/// Something that deserves a caption of its own, and the time to read it.
#[derive(Clone, Debug)]
pub struct KeyMoment {
    /// The sentence.
    pub caption: Caption,
    /// The servers that acted.
    pub servers: ServerSet,
    /// What the sentence speaks of.
    pub focus: Vec<Target>,
    /// The rules that were applied.
    pub fired: Fired,
    /// It tells what somebody did to the cluster, and not what a server decided.
    pub is_action: bool,
    /// Moments that have the same can be told in one sentence.
    shared: Option<Shared>,
    /// The entries or slots that a shared sentence counts.
    indexes: Vec<Index>,
    /// One of its votes completes a majority.
    is_decisive: bool,
    /// It is no news if all of these have been told. With none, it is always news.
    situations: Vec<Situation>,
    forgets: Forgets,
}

impl KeyMoment {
    fn new(caption: Caption) -> Self {
        let is_win = matches!(caption.kind, Kind::Elected | Kind::LeadsWithBallot);
        Self {
            servers: caption.server.into_iter().collect(),
            caption,
            focus: Vec::new(),
            fired: Fired::default(),
            is_action: false,
            shared: None,
            indexes: Vec::new(),
            is_decisive: false,
            situations: Vec::new(),
            forgets: if is_win { Forgets::Decisions } else { Forgets::Nothing },
        }
    }

    /// The latest event as one moment, however little happened.
    pub fn of_event(frame: &Frame) -> Self {
        let moment = Self::new(caption(frame));
        Self { focus: focus(frame), fired: fired(frame), is_action: true, ..moment }
    }

    fn shared_as(self, shared: impl Into<Option<Shared>>) -> Self {
        Self { shared: shared.into(), ..self }
    }

    fn at(self, indexes: impl IntoIterator<Item = Index>) -> Self {
        Self { indexes: indexes.into_iter().collect(), ..self }
    }

    fn told_once(self, situation: Situation) -> Self {
        Self { situations: vec![situation], ..self }
    }

    /// Whether other moments of its kind could share its caption.
    pub fn can_be_shared(&self) -> bool {
        self.shared.is_some()
    }

    /// Whether one sentence can tell of both.
    pub fn goes_with(&self, other: &Self) -> bool {
        self.can_be_shared() && self.shared == other.shared
    }

    /// Adds later moments to a list. Each joins an earlier one of its kind, if that can be done
    /// with every server's moments still in their order.
    pub fn gather(all: &mut Vec<Self>, later: Vec<Self>) {
        for moment in later {
            let Some(at) = all.iter().rposition(|earlier| earlier.goes_with(&moment)) else {
                all.push(moment);
                continue;
            };
            // What a newly joining server has done meanwhile must move ahead of the shared caption.
            let is_new = !all[at].has_server_of(&moment);
            let is_own = |other: &Self| is_new && other.has_server_of(&moment);
            let (own, others): (Vec<_>, Vec<_>) = all[at + 1..].iter().cloned().partition(is_own);
            let is_in_the_way = |other: &Self| own.iter().any(|moved| moved.has_server_of(other));
            if is_in_the_way(&all[at]) || others.iter().any(is_in_the_way) {
                all.push(moment);
                continue;
            }
            all.truncate(at + 1);
            all[at].join(moment);
            all.splice(at..at, own);
            all.extend(others);
        }
    }

    fn has_server_of(&self, other: &Self) -> bool {
        !(self.servers & other.servers).is_empty()
    }

    fn join(&mut self, other: Self) {
        self.servers = self.servers | other.servers;
        self.is_decisive |= other.is_decisive;
        add_missing(&mut self.indexes, other.indexes);
        add_missing(&mut self.focus, other.focus);
        add_missing(&mut self.situations, other.situations);
        if let Some(words) = shared::words(self) {
            self.caption.words = words;
        }
    }
}

fn add_missing<T: PartialEq>(list: &mut Vec<T>, more: Vec<T>) {
    for item in more {
        if !list.contains(&item) {
            list.push(item);
        }
    }
}

/// The key moments in the latest event, in order. An action always has at least one.
pub fn key_moments(frame: &Frame) -> Vec<KeyMoment> {
    let whole_event = || KeyMoment { is_action: false, ..KeyMoment::of_event(frame) };
    if frame.traced.is_some() {
        return Vec::from_iter(traced::is_key_moment(frame).then(whole_event));
    }
    if frame.effects.iter().any(|effect| matches!(effect, Effect::Violated(_))) {
        return vec![whole_event()];
    }
    let mut moments = Vec::new();
    KeyMoment::gather(&mut moments, of_effects(frame));

    let is_action = matches!(*frame.cause, Cause::Action(..)) || frame.cause.is_fresh_start();
    if is_action && moments.is_empty() {
        moments.push(KeyMoment::of_event(frame));
    }
    if is_action {
        moments.iter_mut().for_each(|moment| moment.situations.clear());
        moments[0].forgets = Forgets::at(&frame.cause).max(moments[0].forgets);
    }
    moments
}

/// Each moment has the focus and the rules of the effects that led up to it. The last one also has
/// all that follows, such as the messages sent.
fn of_effects(frame: &Frame) -> Vec<KeyMoment> {
    let numbered = frame.effects.iter().enumerate();
    let found: Vec<_> =
        numbered.filter_map(|(at, effect)| Some((at, of_one_effect(frame, effect)?))).collect();
    let count = found.len();
    let mut start = 0;
    let mut moments = Vec::new();
    for (at, moment) in found {
        let end = if moments.len() + 1 == count { frame.effects.len() } else { at + 1 };
        let effects = &frame.effects[start..end];
        let part = Frame { effects: Cow::Borrowed(effects), ..frame.clone() };
        // A split vote is about all servers, and not about the reply that brings it to light.
        let focus = match moment.caption.kind {
            Kind::SplitVote => frame.server_ids().iter().map(Target::Server).collect(),
            _ => focus_of(frame, effects),
        };
        moments.push(KeyMoment { focus, fired: fired(&part), ..moment });
        start = end;
    }
    moments
}

fn of_one_effect(frame: &Frame, effect: &Effect) -> Option<KeyMoment> {
    let caption = of_effect(frame, effect).filter(|it| it.weight > Weight::Routine)?;
    let is_notable = caption.weight >= Weight::Notable;
    let moment = KeyMoment::new(caption);
    match *effect {
        Effect::Raft(server, event) => raft::select(frame, frame.server(server), event, moment),
        Effect::Observed(_, observation) => Some(moment.shared_as(raft::observed(observation))),
        Effect::Paxos(server, event) => paxos::select(frame, frame.server(server), event, moment),
        Effect::Chosen { slot, ballot } => paxos::select_chosen(frame, slot, ballot, moment),
        Effect::Client(client, ref event) => clients::select(frame, client, event, moment),
        Effect::Noted(server, note) => Some(moment.told_once(Situation::Noted(server, note))),
        _ => is_notable.then_some(moment),
    }
}
