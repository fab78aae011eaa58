//! How a message looks: a pill with words, or a dot with a glyph where the words find no room.

use crate::glyphs::Glyph;
use crate::pen::Pen;
use crate::{Color, Font, Paint, Point, Rect, Theme};
use paxos_core::Slot;
use raft_core::{AppendOutcome, AppendReply, Index};
use raftlab_run::{Epoch, Message, Outcome, PaxosMessage, Proposal, RaftMessage, Request};
use raftlab_words::{Phrase, phrase};

pub(super) const HEIGHT: f32 = 28.0;
const WIDEST: f32 = 170.0;

/// A request is solid, and an answer is outlined and has a tick or a cross.
pub(crate) struct Badge {
    glyph: Glyph,
    words: Phrase,
    pub paint: Paint,
    ink: Color,
    /// The message is routine, and is drawn small and pale.
    pub quiet: bool,
}

impl Badge {
    pub fn new(theme: &Theme, message: &Message) -> Self {
        match message {
            Message::Raft(message) => Self::of_raft(theme, message),
            Message::Paxos(message) => Self::of_paxos(theme, message),
            Message::Request(request) => match &**request {
                Request::Poll { .. } => {
                    Self::quiet(theme, Glyph::Question, phrase!("pill-poll"), theme.muted)
                }
                _ => Self::solid(
                    Glyph::Entry,
                    phrase!("pill-text", text = request),
                    theme.ink,
                    theme.paper,
                ),
            },
            Message::Reply(_, Outcome::Answer(answer)) => {
                Self::answer(theme, !answer.is_refusal(), phrase!("pill-text", text = answer))
            }
            Message::Reply(_, Outcome::Redirect(Some(leader))) => {
                Self::answer(theme, false, phrase!("pill-try", server = leader))
            }
            Message::Reply(_, Outcome::Redirect(None)) => {
                Self::answer(theme, false, phrase!("pill-noLeader"))
            }
            Message::Reply(_, Outcome::Changes { values, .. }) if values.is_empty() => {
                Self::quiet(theme, Glyph::Tick, phrase!("pill-noNews"), theme.muted)
            }
            Message::Reply(..) => {
                Self::solid(Glyph::Entry, phrase!("pill-change"), theme.ink, theme.paper)
            }
        }
    }

    fn of_raft(theme: &Theme, message: &RaftMessage) -> Self {
        let colors = theme.term(message.term());
        let request = |glyph, words| Self::solid(glyph, words, colors.solid, colors.on_solid);
        match message {
            RaftMessage::RequestVote(_) => request(Glyph::Question, phrase!("pill-ask")),
            // A Pre-Vote is hollow, because the term that it asks about has not begun.
            RaftMessage::PreVote(_) => Self {
                paint: Paint::fill(colors.tint).edge(colors.deep, 2.0).dashed(),
                ink: colors.deep,
                ..request(Glyph::Question, phrase!("pill-preAsk"))
            },
            // A vote counts only in its own term, so it has that term's colour.
            RaftMessage::VoteReply(reply) if reply.vote_granted => Self {
                paint: Paint::fill(theme.card).edge(colors.deep, 2.0),
                ink: colors.deep,
                ..Self::answer(theme, true, phrase!("pill-vote"))
            },
            RaftMessage::PreVoteReply(reply) if reply.vote_granted => {
                Self::answer(theme, true, phrase!("pill-preVote"))
            }
            RaftMessage::VoteReply(_) | RaftMessage::PreVoteReply(_) => {
                Self::answer(theme, false, phrase!("pill-noVote"))
            }
            RaftMessage::AppendEntries(it) => {
                let first = it.prev_log_index + 1;
                let last = it.prev_log_index + it.entries.len() as Index;
                match it.entries.len() {
                    0 => Self::quiet(theme, Glyph::Heart, phrase!("pill-heartbeat"), colors.deep),
                    1 => request(Glyph::Entry, phrase!("pill-entry", index = first)),
                    _ => request(Glyph::Entry, phrase!("pill-entries", first = first, last = last)),
                }
            }
            RaftMessage::AppendReply(reply) | RaftMessage::SnapshotReply(reply) => {
                Self::of_reply(theme, reply)
            }
            RaftMessage::InstallSnapshot(_) => request(Glyph::Entry, phrase!("pill-snapshot")),
            RaftMessage::TimeoutNow(_) => request(Glyph::Crown, phrase!("pill-timeoutNow")),
        }
    }

    fn of_paxos(theme: &Theme, message: &PaxosMessage) -> Self {
        let number = message.ballot();
        let colors = theme.epoch(Epoch::Ballot(number));
        let request = |glyph, words| Self::solid(glyph, words, colors.solid, colors.on_solid);

        match message {
            PaxosMessage::Prepare { .. } => {
                request(Glyph::Question, phrase!("pill-prepare", number = number))
            }
            PaxosMessage::Promise { slot, accepted, .. } => {
                Self::answer(theme, true, promise_words(*slot, accepted))
            }
            PaxosMessage::Accept { slot, proposal, .. } => {
                request(Glyph::Entry, proposal_words("pill-accept", *slot, proposal))
            }
            PaxosMessage::Accepted { .. } => Self::answer(theme, true, phrase!("stage-accepted")),
            PaxosMessage::Refusal { promised, .. } => {
                Self::answer(theme, false, phrase!("pill-text", text = promised))
            }
            PaxosMessage::Commit { slot, proposal } => {
                request(Glyph::Pointer, proposal_words("pill-commit", *slot, proposal))
            }
            PaxosMessage::Success { slot, proposal, .. } => {
                request(Glyph::Pointer, proposal_words("pill-success", *slot, proposal))
            }
            PaxosMessage::Heartbeat { .. } => {
                Self::quiet(theme, Glyph::Heart, phrase!("pill-heartbeat"), colors.deep)
            }
            PaxosMessage::Report { lacks: Some(slot), .. } => {
                Self::answer(theme, false, phrase!("pill-lacks", slot = slot))
            }
            PaxosMessage::Report { .. } => {
                Self::quiet(theme, Glyph::Tick, phrase!("pill-ok"), theme.muted)
            }
        }
    }

    fn of_reply(theme: &Theme, reply: &AppendReply) -> Self {
        let prev = reply.prev_log_index;
        match reply.outcome {
            AppendOutcome::Matched(index) if index == prev => {
                Self::quiet(theme, Glyph::Tick, phrase!("pill-ok"), theme.muted)
            }
            AppendOutcome::Matched(index) => {
                Self::answer(theme, true, phrase!("pill-text", text = index))
            }
            AppendOutcome::Mismatch(None) => {
                Self::answer(theme, false, phrase!("pill-text", text = prev))
            }
            AppendOutcome::Mismatch(Some(hint)) => {
                Self::answer(theme, false, phrase!("pill-hint", index = hint.next_index()))
            }
            AppendOutcome::StaleTerm => {
                Self::answer(theme, false, phrase!("stage-term", term = reply.term))
            }
        }
    }

    fn solid(glyph: Glyph, words: Phrase, fill: Color, ink: Color) -> Self {
        Self { glyph, words, paint: Paint::fill(fill), ink, quiet: false }
    }

    fn answer(theme: &Theme, yes: bool, words: Phrase) -> Self {
        let (glyph, ink) = if yes { (Glyph::Tick, theme.good) } else { (Glyph::Cross, theme.bad) };
        Self { glyph, words, paint: Paint::fill(theme.card).edge(ink, 2.0), ink, quiet: false }
    }

    fn quiet(theme: &Theme, glyph: Glyph, words: Phrase, ink: Color) -> Self {
        let paint = Paint::fill(theme.card).edge(theme.paper.mix(ink, 0.5), 1.5);
        Self { glyph, words, paint, ink, quiet: true }
    }

    pub fn is_refusal(&self) -> bool {
        self.glyph == Glyph::Cross
    }

    pub fn is_request(&self) -> bool {
        !self.quiet && self.glyph_room() == 0.0
    }

    /// The colour of the message as an arrow in the Messages panel.
    pub fn line_color(&self, theme: &Theme) -> Color {
        if self.is_request() { theme.ink } else { self.ink }
    }

    /// Answers keep their tick or cross beside the words.
    fn glyph_room(&self) -> f32 {
        if matches!(self.glyph, Glyph::Tick | Glyph::Cross) { 18.0 } else { 0.0 }
    }

    fn font(&self) -> Font {
        Font { bold: !self.quiet, ..Font::SMALL }
    }

    /// The pill's words and width.
    pub fn label(&self, pen: &Pen) -> (String, f32) {
        let text = pen.fit(&pen.look.words.say(&self.words), self.font(), WIDEST);
        let width = pen.width(&text, self.font()) + 20.0 + self.glyph_room();
        (text, width)
    }

    pub fn draw_dot(&self, pen: &mut Pen, center: Point, size: f32, opacity: f32) {
        let radius = size * if self.quiet { 10.0 } else { 13.0 };
        pen.circle(center, radius, self.paint.faded(opacity));
        pen.glyph(self.glyph, center, radius * 0.54, self.ink.faded(opacity));
    }

    pub fn draw_pill(&self, pen: &mut Pen, rect: Rect, text: &str) {
        pen.rect(rect, HEIGHT, self.paint);
        let mut center = rect.center();
        let room = self.glyph_room();
        if room > 0.0 {
            pen.glyph(self.glyph, Point { x: rect.x + 16.0, ..center }, 6.5, self.ink);
        }
        center.x += room / 2.0;
        pen.centered(center, text, self.font(), self.ink);
    }
}

/// Names a proposal by its value in Basic Paxos, and by its slot in a log.
fn proposal_words(key: &'static str, slot: Slot, proposal: &Proposal) -> Phrase {
    match proposal.value.as_ref().and_then(|value| value.bare()) {
        Some(value) => phrase!(key, what = value.chars().take(16).collect::<String>()),
        None => phrase!(key, what = slot),
    }
}

/// What a promise reports of the slots from `first` on.
fn promise_words(first: Slot, accepted: &[Option<Proposal>]) -> Phrase {
    const MOST_LISTED: usize = 4;
    match accepted {
        [] => phrase!("pill-promise"),
        [Some(proposal)] => proposal_words("pill-has", first, proposal),
        _ if accepted.iter().all(Option::is_some) => {
            phrase!("pill-hasUpTo", slot = first + accepted.len() as Slot - 1)
        }
        _ => {
            let mut filled = (first..).zip(accepted).filter(|(_, proposal)| proposal.is_some());
            let mut listed: Vec<_> =
                filled.by_ref().take(MOST_LISTED).map(|(slot, _)| slot.to_string()).collect();
            listed.extend(filled.next().map(|_| "…".to_owned()));
            phrase!("pill-has", what = listed.join(" "))
        }
    }
}
