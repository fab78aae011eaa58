//! The servers and the messages in flight, and the frame that shows them.

use super::{Happening, Member, Way, changes};
use raft_core::{ServerId, Term};
use raftlab_run::{
    Cause, Effect, Envelope, Epoch, Fate, Frame, InFlight, Instant, Loss, Message, Panel,
    SourceLine, Traced, TracedCluster,
};
use raftlab_script::{Micros, Protocol};
use std::borrow::Cow;
use std::rc::Rc;

/// A message that arrives after the last event is drawn as if it took this much longer.
const AFTER_THE_END: Micros = 20_000;

#[derive(Clone)]
pub(crate) struct Cluster {
    pub members: Vec<Member>,
    messages: InFlight,
    cause: Cause,
    effects: Vec<Effect>,
}

/// What a frame needs besides its cluster.
pub(crate) struct Setting {
    pub cluster: Rc<TracedCluster>,
    /// The place on the timeline.
    pub travel: Micros,
    /// The trace's own time.
    pub clock: Micros,
    pub line: Option<SourceLine>,
    pub panel: Panel,
}

impl Cluster {
    pub fn new(members: Vec<Member>) -> Self {
        Self { members, messages: InFlight::default(), cause: Cause::Start, effects: Vec::new() }
    }

    pub fn top_term(&self) -> Term {
        self.members.iter().map(Member::term).max().unwrap_or(0)
    }

    /// Begins an event in which no message moves.
    pub fn idle(&mut self) {
        self.cause = Cause::Unknown;
        self.effects.clear();
    }

    /// Moves the messages of the event at this place. `travels` has each event's place on the timeline.
    pub fn carry(&mut self, happening: &Happening, at: usize, travels: &[Micros]) {
        let id_of = |sent_at: usize| (sent_at as u64).saturating_add(1);
        self.idle();
        if let Some(arrived) = happening.arrived.and_then(|it| self.messages.remove(id_of(it))) {
            self.cause = Cause::Message(arrived, Fate::Delivered);
        }
        let Some(letter) = happening.sent else { return };
        let id = id_of(at);
        let mut envelope = Envelope {
            id,
            from: ServerId(happening.server).into(),
            to: ServerId(letter.to).into(),
            message: Message::Traced(letter.message),
            sent: travels[at],
            due: Instant { time: travels[at], order: id },
            arrived: false,
        };
        self.effects.push(match letter.way {
            Way::Arrives(arrival) => {
                let after_the_end = travels[travels.len() - 1] + AFTER_THE_END;
                envelope.due.time = travels.get(arrival).copied().unwrap_or(after_the_end);
                self.messages.insert(envelope);
                Effect::Sent(id)
            }
            Way::Lost => Effect::Lost(Box::new(envelope), Loss::Chance),
            Way::Unknown => Effect::Departed(Box::new(envelope)),
        });
    }

    /// Adds what the event has changed at its server, which was like this before.
    pub fn observe(&mut self, before: &Member, happening: &Happening) {
        let after = &self.members[ServerId(happening.server).slot()];
        self.effects.splice(..0, changes::effects(before, after, happening));
    }

    /// A frame that borrows from the cluster.
    pub fn frame(&self, setting: Setting) -> Frame<'_> {
        let numbered = ServerId::all(self.members.len() as u8).zip(&self.members);
        let servers = numbered.map(|(id, it)| it.as_server(id, Cow::Borrowed(&it.disk)));
        Frame {
            messages: Cow::Borrowed(&self.messages),
            cause: Cow::Borrowed(&self.cause),
            effects: Cow::Borrowed(&self.effects),
            ..self.with_setting(Frame::new(Protocol::Raft, servers.collect()), setting)
        }
    }

    /// A frame that holds copies.
    pub fn owned_frame(&self, setting: Setting) -> Frame<'static> {
        let numbered = ServerId::all(self.members.len() as u8).zip(&self.members);
        let servers = numbered.map(|(id, it)| it.as_server(id, Cow::Owned(it.disk.clone())));
        Frame {
            messages: Cow::Owned(self.messages.clone()),
            cause: Cow::Owned(self.cause.clone()),
            effects: Cow::Owned(self.effects.clone()),
            ..self.with_setting(Frame::new(Protocol::Raft, servers.collect()), setting)
        }
    }

    fn with_setting<'a>(&self, mut frame: Frame<'a>, setting: Setting) -> Frame<'a> {
        let Setting { cluster, travel, clock, line, panel } = setting;
        let shown = self.members.iter().map(|member| member.shown.clone()).collect();
        if !cluster.has_returns {
            frame.servers.iter_mut().for_each(|server| server.votes = None);
        }
        frame.time = travel;
        frame.top_epoch = Epoch::Term(self.top_term());
        frame.settings.panel = panel;
        frame.settings.is_panel_named = true;
        frame.traced = Some(Rc::new(Traced { cluster, clock, line, shown }));
        frame
    }
}
