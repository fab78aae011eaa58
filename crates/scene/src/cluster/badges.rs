//! A message's looks: a pill with words, which folds to its glyph where it would cover something.

use crate::glyphs::Glyph;
use crate::legacy::*;
use crate::pen::Pen;
use crate::{Color, Font, Paint, Point, Rect, Theme};
use raft_core::{AppendOutcome, AppendReply, Index};
use raftlab_sim::{Message, Outcome, PaxosMessage, Proposal, RaftMessage, Request};
use raftlab_words::{Phrase, phrase};

pub(super) const HEIGHT: f32 = 28.0;
const WIDEST: f32 = 170.0;

/// A heartbeat, or a plain answer to one.
pub fn is_quiet(message: &Message) -> bool {
    Badge::new(&Theme::LIGHT, message).quiet
}

pub(crate) struct Badge {
    glyph: Glyph,
    words: Phrase,
    pub paint: Paint,
    ink: Color,
    pub quiet: bool,
}

impl Badge {
    pub fn new(theme: &Theme, message: &Message) -> Self {
        match message {
            Message::Raft(message) => Self::of_raft(theme, message),
            Message::Paxos(message) => Self::of_paxos(theme, message),
            Message::Request(request) => match &**request {
                Request::Poll { .. } => {
                    Self::quiet(theme, Glyph::Question, phrase!("pill.poll"), theme.muted)
                }
                _ => Self::solid(
                    Glyph::Entry,
                    phrase!("pill.text", text = request),
                    theme.ink,
                    theme.paper,
                ),
            },
            Message::Reply(_, Outcome::Answer(answer)) => {
                Self::answer(theme, !answer.is_refusal(), phrase!("pill.text", text = answer))
            }
            Message::Reply(_, Outcome::Redirect(Some(leader))) => {
                Self::answer(theme, false, phrase!("pill.try", server = leader))
            }
            Message::Reply(_, Outcome::Redirect(None)) => {
                Self::answer(theme, false, phrase!("pill.noLeader"))
            }
            Message::Reply(_, Outcome::Changes { values, .. }) if values.is_empty() => {
                Self::quiet(theme, Glyph::Tick, phrase!("pill.noNews"), theme.muted)
            }
            Message::Reply(..) => {
                Self::solid(Glyph::Entry, phrase!("pill.change"), theme.ink, theme.paper)
            }
        }
    }

    fn of_raft(theme: &Theme, message: &RaftMessage) -> Self {
        let colors = theme.term(message.term());
        let request = |glyph, words| Self::solid(glyph, words, colors.solid, colors.on_solid);
        match message {
            RaftMessage::RequestVote(_) => request(Glyph::Question, phrase!("pill.ask")),
            // Hollow, since that term has not begun.
            RaftMessage::PreVote(_) => Self {
                paint: Paint::fill(colors.tint).edge(colors.deep, 2.0).dashed(),
                ink: colors.deep,
                ..request(Glyph::Question, phrase!("pill.preAsk"))
            },
            // A vote counts only in its own term.
            RaftMessage::VoteReply(reply) if reply.vote_granted => Self {
                paint: Paint::fill(theme.card).edge(colors.deep, 2.0),
                ink: colors.deep,
                ..Self::answer(theme, true, phrase!("pill.vote"))
            },
            RaftMessage::PreVoteReply(reply) if reply.vote_granted => {
                Self::answer(theme, true, phrase!("pill.preVote"))
            }
            RaftMessage::VoteReply(_) | RaftMessage::PreVoteReply(_) => {
                Self::answer(theme, false, phrase!("pill.noVote"))
            }
            RaftMessage::AppendEntries(it) => {
                let (first, last) =
                    (it.prev_log_index + 1, it.prev_log_index + it.entries.len() as Index);
                match it.entries.len() {
                    0 => Self::quiet(theme, Glyph::Heart, phrase!("pill.heartbeat"), colors.deep),
                    1 => request(Glyph::Entry, phrase!("pill.entry", index = first)),
                    _ => request(Glyph::Entry, phrase!("pill.entries", first = first, last = last)),
                }
            }
            RaftMessage::AppendReply(reply) | RaftMessage::SnapshotReply(reply) => {
                Self::of_reply(theme, reply)
            }
            RaftMessage::InstallSnapshot(_) => request(Glyph::Entry, phrase!("pill.snapshot")),
            RaftMessage::TimeoutNow(_) => request(Glyph::Crown, phrase!("pill.timeoutNow")),
        }
    }

    fn of_paxos(theme: &Theme, message: &PaxosMessage) -> Self {
        let (number, colors) = (message.ballot(), theme.term(term_of(message.ballot())));
        let request = |glyph, words| Self::solid(glyph, words, colors.solid, colors.on_solid);
        // In Basic Paxos the value is the news, and in a log the slot.
        let about =
            |key, slot, proposal: &Proposal| match proposal.value.as_ref().and_then(|it| it.bare())
            {
                Some(value) => phrase!(key, what = value.chars().take(16).collect::<String>()),
                None => phrase!(key, what = slot),
            };
        match message {
            PaxosMessage::Prepare { .. } => {
                request(Glyph::Question, phrase!("pill.prepare", number = number))
            }
            PaxosMessage::Promise { slot, accepted, .. } => Self::answer(
                theme,
                true,
                match &accepted[..] {
                    [] => phrase!("pill.promise"),
                    [Some(it)] => about("pill.has", *slot, it),
                    all if all.contains(&None) => {
                        let held = (*slot..).zip(all).filter(|it| it.1.is_some());
                        let listed = held.take(5).enumerate().map(|(nth, (slot, _))| {
                            if nth < 4 { slot.to_string() } else { "…".to_owned() }
                        });
                        phrase!("pill.has", what = listed.collect::<Vec<_>>().join(" "))
                    }
                    all => phrase!("pill.hasUpTo", slot = slot + all.len() as Index - 1),
                },
            ),
            PaxosMessage::Accept { slot, proposal, .. } => {
                request(Glyph::Entry, about("pill.accept", *slot, proposal))
            }
            PaxosMessage::Accepted { .. } => Self::answer(theme, true, phrase!("stage.accepted")),
            PaxosMessage::Refusal { promised, .. } => {
                Self::answer(theme, false, phrase!("pill.text", text = promised))
            }
            PaxosMessage::Commit { slot, proposal } => {
                request(Glyph::Pointer, about("pill.commit", *slot, proposal))
            }
            PaxosMessage::Success { slot, proposal, .. } => {
                request(Glyph::Pointer, about("pill.success", *slot, proposal))
            }
            PaxosMessage::Heartbeat { .. } => {
                Self::quiet(theme, Glyph::Heart, phrase!("pill.heartbeat"), colors.deep)
            }
            PaxosMessage::Report { lacks: Some(slot), .. } => {
                Self::answer(theme, false, phrase!("pill.lacks", slot = slot))
            }
            PaxosMessage::Report { .. } => {
                Self::quiet(theme, Glyph::Tick, phrase!("pill.ok"), theme.muted)
            }
        }
    }

    fn of_reply(theme: &Theme, reply: &AppendReply) -> Self {
        let prev = reply.prev_log_index;
        match reply.outcome {
            AppendOutcome::Matched(index) if index == prev => {
                Self::quiet(theme, Glyph::Tick, phrase!("pill.ok"), theme.muted)
            }
            AppendOutcome::Matched(index) => {
                Self::answer(theme, true, phrase!("pill.text", text = index))
            }
            AppendOutcome::Mismatch(None) => {
                Self::answer(theme, false, phrase!("pill.text", text = prev))
            }
            AppendOutcome::Mismatch(Some(hint)) => {
                Self::answer(theme, false, phrase!("pill.hint", index = hint.next_index()))
            }
            AppendOutcome::StaleTerm => {
                Self::answer(theme, false, phrase!("stage.term", term = reply.term))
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

    /// For an arrow in its place.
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

    pub fn draw_folded(&self, pen: &mut Pen, center: Point, size: f32, opacity: f32) {
        let radius = size * if self.quiet { 10.0 } else { 13.0 };
        pen.circle(center, radius, self.paint.faded(opacity));
        pen.glyph(self.glyph, center, radius * 0.54, self.ink.faded(opacity));
    }

    pub fn draw_pill(&self, pen: &mut Pen, rect: Rect, text: &str) {
        pen.rect(rect, HEIGHT, self.paint);
        let (mut center, room) = (rect.center(), self.glyph_room());
        if room > 0.0 {
            pen.glyph(self.glyph, Point { x: rect.x + 16.0, ..center }, 6.5, self.ink);
        }
        center.x += room / 2.0;
        pen.centered(center, text, self.font(), self.ink);
    }
}
