//! Tells a whole step in one picture, for handouts.
//!
//! The state at a step's end often lacks what its caption speaks of: a refusal has arrived and
//! changed nothing, and a tail that was struck out is gone. A still is that state with those
//! things put back in.

use super::Player;
use crate::frames::Frames;
use crate::lesson::Lesson;
use raft_core::{AppendOutcome, ServerId};
use raftlab_run::{
    Cause, Effect, Envelope, Fate, Frame, Loss, Message, Node, Outcome, PaxosMessage, RaftMessage,
    Run, Target,
};
use raftlab_scene::motion::{Ending, Flight, RemovedTail};
use raftlab_scene::{Look, Motion, Scene, View};
use raftlab_script::Side;
use std::collections::BTreeMap;

/// Of a longer step, only this many events before its end are looked at.
const MOST_REPLAYED: u64 = 20_000;
/// The share of its way at which a message is drawn.
const HALFWAY: f32 = 0.5;

/// What happened on one side during a step, and cannot be seen in the state at its end.
#[derive(Default)]
struct Traces {
    /// The last tail that each server removed.
    tails: BTreeMap<ServerId, RemovedTail>,
    /// For each sender and receiver, the last message if it was a refusal or was lost.
    setbacks: BTreeMap<(Node, Node), (Envelope, Fate)>,
}

impl Traces {
    fn observe(&mut self, frame: &Frame) {
        if frame.cause.is_fresh_start() {
            *self = Self::default();
        }
        if let Cause::Message(envelope, fate) = &*frame.cause {
            self.observe_message(envelope, *fate);
        }
        for effect in frame.effects.iter() {
            match effect {
                Effect::Lost(envelope, loss) => self.observe_message(envelope, Fate::Lost(*loss)),
                Effect::Removed { server, first, entries } => {
                    let tail =
                        RemovedTail { first: *first, entries: entries.clone(), progress: 0.5 };
                    self.tails.insert(*server, tail);
                }
                _ => {}
            }
        }
    }

    fn observe_message(&mut self, envelope: &Envelope, fate: Fate) {
        let link = (envelope.from, envelope.to);
        let is_setback = match fate {
            Fate::Delivered => is_refusal(&envelope.message),
            // The picture already shows that the receiver is down or frozen.
            Fate::Held | Fate::Unknown | Fate::Lost(Loss::ReceiverDown) => false,
            Fate::Lost(_) => !envelope.message.is_routine(),
        };
        if is_setback {
            self.setbacks.insert(link, (envelope.clone(), fate));
        } else if fate == Fate::Delivered {
            self.setbacks.remove(&link);
        }
    }

    /// Adds the traces to the state at the step's end, and to its motion.
    fn restore(self, frame: &mut Frame, motion: &mut Motion) {
        for (server, tail) in self.tails {
            let motion = &mut motion.servers[server.slot()];
            motion.removed_tail = None;
            motion.arriving_entries = 0.0;
            motion.replaced_tail = Some(tail);
        }
        motion.endings.clear();
        for (envelope, fate) in self.setbacks.into_values() {
            if !still_holds(frame, &envelope, fate) {
                continue;
            }
            let blocked = fate == Fate::Lost(Loss::Cut);
            let flight = Flight { id: envelope.id, progress: HALFWAY, size: 1.0, blocked };
            if !motion.focus.is_empty() {
                motion.focus.push(Target::Message(envelope.id));
            }
            if fate == Fate::Delivered {
                frame.messages.to_mut().insert(envelope);
                motion.flights.push(flight);
            } else {
                // At this phase a lost message has just been crossed out.
                motion.endings.push(Ending { envelope, fate, flight, phase: 1.0 });
            }
        }
        motion.flights.sort_by_key(|flight| flight.id);
    }
}

fn is_refusal(message: &Message) -> bool {
    match message {
        Message::Raft(RaftMessage::VoteReply(reply) | RaftMessage::PreVoteReply(reply)) => {
            !reply.vote_granted
        }
        Message::Raft(RaftMessage::AppendReply(reply) | RaftMessage::SnapshotReply(reply)) => {
            !matches!(reply.outcome, AppendOutcome::Matched(_))
        }
        Message::Paxos(PaxosMessage::Refusal { .. }) | Message::Reply(_, Outcome::Redirect(_)) => {
            true
        }
        Message::Traced(message) => message.is_refusal(),
        _ => false,
    }
}

/// Whether a setback can be drawn in this later frame without contradicting it.
fn still_holds(frame: &Frame, envelope: &Envelope, fate: Fate) -> bool {
    let Envelope { from, to, message, .. } = envelope;
    let is_cut = frame.links.is_cut(*from, *to);
    let is_followed = frame.messages.iter().any(|later| (later.from, later.to) == (*from, *to));
    let server = |node: &Node| frame.servers.iter().find(|server| *node == server.id.into());
    let has_moved_on = match (message, server(from)) {
        (Message::Raft(_) | Message::Traced(_), Some(sender)) => {
            message.epoch() < Some(sender.epoch())
        }
        // A client that was sent on may have had its answer since.
        (Message::Reply(..), _) => {
            frame.clients.iter().any(|it| *to == it.id.into() && it.call.is_none())
        }
        _ => false,
    };
    let are_up = [from, to].into_iter().filter_map(server).all(|server| server.is_up());
    !is_followed
        && !has_moved_on
        && match fate {
            Fate::Lost(Loss::Cut) => is_cut,
            Fate::Lost(_) => true,
            Fate::Delivered | Fate::Held | Fate::Unknown => are_up && !is_cut,
        }
}

impl<R: Run> Player<R> {
    /// The picture for a file. At the end of a lesson's step it also has the tails that the step
    /// struck out, and the refusals and losses that were the last word on their links. Anywhere
    /// else it is [`Self::scene`].
    pub fn still(&self, look: Look) -> Scene {
        // The panels that show history have all of this in them already.
        let is_wanted = self.is_at_step_end() && !look.panel.shows_history();
        let Some(lesson) = self.active_lesson().filter(|_| is_wanted) else {
            return self.scene(look);
        };
        let mut frames = Frames::of(&self.run);
        let mut motions = [Side::Left, Side::Right].map(|it| self.presentation.motion(it).clone());
        let [left, right] = self.traces_since(lesson.step().start.position);
        left.restore(&mut frames.left, &mut motions[0]);
        if let Some(frame) = &mut frames.right {
            right.restore(frame, &mut motions[1]);
        }
        let views = [Side::Left, Side::Right].map(|side| View {
            motion: &motions[side as usize],
            ..self.presentation.view(&frames, side)
        });
        self.presentation.scene_of(&frames, views, look)
    }

    /// Replays a copy of the run from a position up to the cursor.
    fn traces_since(&self, start: u64) -> [Traces; 2] {
        let end = self.run.now().position;
        let mut run = self.run.clone();
        let mut traces = <[Traces; 2]>::default();
        run.seek_event(start.max(end.saturating_sub(MOST_REPLAYED)));
        while run.now().position < end && run.replay_event() {
            for (side, frame) in Frames::of(&run).iter() {
                traces[side as usize].observe(frame);
            }
        }
        traces
    }
}

impl Player {
    /// A copy of the lesson, paused at its start. `None` if there is no lesson.
    ///
    /// A detour is left out, unless `keeps_detour` says that it has become part of the lesson, as
    /// it does for an author who is recording one.
    pub fn lesson_from_start(&self, keeps_detour: bool) -> Option<Self> {
        let own_run = self.lesson.as_ref()?.set_aside().filter(|_| !keeps_detour);
        let mut copy = Self::of_source(own_run.unwrap_or(&self.run).clone());
        copy.pace = self.pace.fresh_copy();
        copy.lesson = Some(Lesson::of(&copy.run)?);
        copy.start_step(0);
        copy.pause();
        Some(copy)
    }
}
