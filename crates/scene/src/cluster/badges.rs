//! How each kind of message looks.

use super::clients::shortened;
use crate::glyphs::Glyph;
use crate::pen::Pen;
use crate::{Color, Font, Paint, TermColors, Theme};
use paxos_core::{Ballot, Slot};
use raft_core::{AppendOutcome, AppendReply};
use raftlab_run::{
    Envelope, Epoch, Frame, Message, Outcome, PaxosMessage, Proposal, RaftMessage, Request, Rpc,
    TracedMessage,
};
use raftlab_script::Command;
use raftlab_words::{Phrase, phrase};
use std::rc::Rc;

/// A viewer's own text is shortened to this width, in font sizes. Our own words never are.
const WIDEST_TEXT: f32 = 10.5;

/// A request has the tint of its term, and an answer is white and has a tick or a cross. As in the
/// logs, only what is known to be chosen is solid.
#[derive(Clone, PartialEq)]
pub(crate) struct Badge {
    pub(super) glyph: Option<Glyph>,
    words: Words,
    pub paint: Paint,
    pub(super) ink: Color,
    /// The message is routine, and is drawn pale.
    pub quiet: bool,
    pub is_solid: bool,
}

#[derive(Clone, PartialEq)]
enum Words {
    Own(Phrase),
    /// A value from the store, which can have any length.
    Value(String),
    Command(Rc<Command>),
    /// A command that its client sends again.
    Retry(Rc<Command>),
}

impl From<Phrase> for Words {
    fn from(phrase: Phrase) -> Self {
        Self::Own(phrase)
    }
}

impl Badge {
    /// The badge of a message in this frame, which knows whether a request is a retry.
    pub fn in_frame(theme: &Theme, frame: &Frame, envelope: &Envelope) -> Self {
        let badge = Self::new(theme, &envelope.message);
        match &badge.words {
            Words::Command(command) if frame.is_retry(envelope) => {
                Self { words: Words::Retry(command.clone()), ..badge }
            }
            _ => badge,
        }
    }

    pub fn new(theme: &Theme, message: &Message) -> Self {
        match message {
            Message::Raft(message) => Self::of_raft(theme, message),
            Message::Paxos(message) => Self::of_paxos(theme, message),
            Message::Traced(message) => Self::of_traced(theme, message),
            Message::Request(request) => match (&**request, request.command()) {
                (Request::Poll { .. }, _) => {
                    Self::quiet(theme, None, phrase!("pill-poll"), theme.muted)
                }
                (_, Some(command)) => Self::plain(theme, Words::Command(command.clone())),
                (_, None) => Self::plain(theme, Words::Value(request.to_string())),
            },
            Message::Reply(_, Outcome::Answer(answer)) => {
                Self::answer(theme, !answer.is_refusal(), Words::Value(answer.to_string()))
            }
            Message::Reply(_, Outcome::Redirect(Some(leader))) => {
                Self::answer(theme, false, phrase!("pill-try", server = leader))
            }
            Message::Reply(_, Outcome::Redirect(None)) => {
                Self::answer(theme, false, phrase!("pill-noLeader"))
            }
            Message::Reply(_, Outcome::Changes { values, .. }) if values.is_empty() => {
                Self::quiet(theme, Some(Glyph::Tick), phrase!("pill-noNews"), theme.muted)
            }
            Message::Reply(..) => Self::plain(theme, phrase!("pill-change")),
        }
    }

    /// The look of a bundle of messages that say different things.
    pub fn of_mixture(theme: &Theme, count: usize) -> Self {
        Self::plain(theme, phrase!("pill-messages", count = count as u64))
    }

    fn of_raft(theme: &Theme, message: &RaftMessage) -> Self {
        let colors = theme.term(message.term());
        let request = |words| Self::request(theme, colors, words);
        match message {
            RaftMessage::RequestVote(_) => request(phrase!("pill-ask")),
            RaftMessage::PreVote(_) => Self::pre_vote(theme, colors),
            RaftMessage::VoteReply(reply) if reply.vote_granted => Self::vote(theme, colors),
            RaftMessage::PreVoteReply(reply) if reply.vote_granted => {
                Self::answer(theme, true, phrase!("pill-preVote"))
            }
            RaftMessage::VoteReply(_) | RaftMessage::PreVoteReply(_) => {
                Self::answer(theme, false, phrase!("pill-noVote"))
            }
            RaftMessage::AppendEntries(it) => {
                let prev = it.prev_log_index as i64;
                Self::append(theme, colors, prev, prev + it.entries.len() as i64)
            }
            RaftMessage::AppendReply(reply) | RaftMessage::SnapshotReply(reply) => {
                Self::of_reply(theme, reply)
            }
            RaftMessage::InstallSnapshot(_) => request(phrase!("pill-snapshot")),
            RaftMessage::TimeoutNow(_) => request(phrase!("pill-timeoutNow")),
        }
    }

    fn of_traced(theme: &Theme, message: &TracedMessage) -> Self {
        let colors = theme.term(message.term);
        let Some(reply) = message.reply else {
            return match message.rpc {
                Rpc::RequestVote => Self::request(theme, colors, phrase!("pill-ask")),
                Rpc::PreVote => Self::pre_vote(theme, colors),
                Rpc::AppendEntries => Self::append(theme, colors, message.prev, message.last()),
                Rpc::InstallSnapshot => Self::request(theme, colors, phrase!("pill-snapshot")),
            };
        };
        let term = || phrase!("stage-term", term = reply.term);
        let number = |index: i64| phrase!("pill-text", text = index);
        match (message.rpc, reply.accepted) {
            // The reply says neither yes nor no.
            (_, None) => Self { quiet: message.is_routine(), ..Self::plain(theme, term()) },
            (Rpc::RequestVote, Some(true)) => Self::vote(theme, colors),
            (Rpc::PreVote, Some(true)) => Self::answer(theme, true, phrase!("pill-preVote")),
            (Rpc::RequestVote | Rpc::PreVote, _) => {
                Self::answer(theme, false, phrase!("pill-noVote"))
            }
            (_, Some(true)) if message.count == 0 => {
                Self::quiet(theme, Some(Glyph::Tick), phrase!("pill-ok"), theme.muted)
            }
            (_, Some(true)) => Self::answer(theme, true, number(message.last())),
            (Rpc::AppendEntries, _) if reply.term <= message.term => {
                Self::answer(theme, false, number(message.prev))
            }
            _ => Self::answer(theme, false, term()),
        }
    }

    /// A Pre-Vote is dashed, because the term that it asks about has not begun.
    fn pre_vote(theme: &Theme, colors: TermColors) -> Self {
        let paint = Paint::fill(colors.tint).edge(colors.deep, 2.0).dashed();
        Self { paint, ..Self::request(theme, colors, phrase!("pill-preAsk")) }
    }

    /// A vote counts only in its own term, so it has that term's colour.
    fn vote(theme: &Theme, colors: TermColors) -> Self {
        let paint = Paint::fill(theme.card).edge(colors.deep, 2.0);
        Self { paint, ink: colors.deep, ..Self::answer(theme, true, phrase!("pill-vote")) }
    }

    /// An AppendEntries with the entries after `prev`, up to `last`.
    fn append(theme: &Theme, colors: TermColors, prev: i64, last: i64) -> Self {
        let words = match last - prev {
            0 => {
                return Self::quiet(
                    theme,
                    Some(Glyph::Heart),
                    phrase!("pill-heartbeat"),
                    colors.deep,
                );
            }
            1 => phrase!("pill-entry", index = last),
            _ => phrase!("pill-entries", first = prev + 1, last = last),
        };
        Self::request(theme, colors, words)
    }

    fn of_paxos(theme: &Theme, message: &PaxosMessage) -> Self {
        let number = message.ballot();
        let colors = theme.epoch(Epoch::Ballot(number));
        let request = |words| Self::request(theme, colors, words);

        match message {
            PaxosMessage::Prepare { .. } => request(phrase!("pill-prepare", number = number)),
            PaxosMessage::Promise { slot, accepted, .. } => {
                Self::answer(theme, true, promise_words(number, *slot, accepted))
            }
            PaxosMessage::Accept { slot, proposal, .. } => {
                request(phrase!("pill-accept", what = numbered(*slot, proposal)))
            }
            PaxosMessage::Accepted { .. } => {
                Self::answer(theme, true, phrase!("pill-accepted", number = number))
            }
            PaxosMessage::Refusal { promised, .. } => {
                Self::answer(theme, false, phrase!("stage-promisedNumber", number = promised))
            }
            PaxosMessage::Commit { slot, proposal } => {
                Self::chosen(colors, phrase!("pill-commit", what = named(*slot, proposal)))
            }
            PaxosMessage::Success { slot, proposal, .. } => {
                Self::chosen(colors, phrase!("pill-success", what = named(*slot, proposal)))
            }
            PaxosMessage::Heartbeat { .. } => {
                Self::quiet(theme, Some(Glyph::Heart), phrase!("pill-heartbeat"), colors.deep)
            }
            PaxosMessage::Report { lacks: Some(slot), .. } => {
                Self::answer(theme, false, phrase!("pill-lacks", slot = slot))
            }
            PaxosMessage::Report { .. } => {
                Self::quiet(theme, Some(Glyph::Tick), phrase!("pill-ok"), theme.muted)
            }
        }
    }

    fn of_reply(theme: &Theme, reply: &AppendReply) -> Self {
        let prev = reply.prev_log_index;
        match reply.outcome {
            AppendOutcome::Matched(index) if index == prev => {
                Self::quiet(theme, Some(Glyph::Tick), phrase!("pill-ok"), theme.muted)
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

    fn outlined(words: impl Into<Words>, fill: Color, edge: Color, ink: Color) -> Self {
        let paint = Paint::fill(fill).edge(edge, 2.0);
        Self { glyph: None, words: words.into(), paint, ink, quiet: false, is_solid: false }
    }

    /// A message that belongs to no term.
    fn plain(theme: &Theme, words: impl Into<Words>) -> Self {
        Self::outlined(words, theme.card, theme.ink, theme.ink)
    }

    fn request(theme: &Theme, colors: TermColors, words: Phrase) -> Self {
        Self::outlined(words, colors.tint, colors.deep, theme.ink)
    }

    fn chosen(colors: TermColors, words: Phrase) -> Self {
        Self { is_solid: true, ..Self::outlined(words, colors.solid, colors.deep, colors.on_solid) }
    }

    fn answer(theme: &Theme, yes: bool, words: impl Into<Words>) -> Self {
        let (glyph, ink) = if yes { (Glyph::Tick, theme.good) } else { (Glyph::Cross, theme.bad) };
        Self { glyph: Some(glyph), ..Self::outlined(words, theme.card, ink, ink) }
    }

    fn quiet(theme: &Theme, glyph: Option<Glyph>, words: Phrase, ink: Color) -> Self {
        let paint = Paint::fill(theme.card).edge(theme.paper.mix(ink, 0.6), 1.5);
        Self { glyph, words: words.into(), paint, ink, quiet: true, is_solid: false }
    }

    pub fn is_refusal(&self) -> bool {
        self.glyph == Some(Glyph::Cross)
    }

    /// An answer's tick or cross, as text.
    pub fn sign(&self) -> Option<char> {
        match self.glyph? {
            Glyph::Tick => Some('✓'),
            Glyph::Cross => Some('✕'),
            _ => None,
        }
    }

    pub fn is_request(&self) -> bool {
        !self.quiet && self.glyph.is_none()
    }

    /// The colour of the message as an arrow in the Messages panel.
    pub fn line_color(&self, theme: &Theme) -> Color {
        if self.is_request() { theme.ink } else { self.ink }
    }

    /// The colour of its arrow in the cluster.
    pub fn arrow_color(&self) -> Color {
        self.paint.stroke.map_or(self.ink, |stroke| stroke.color)
    }

    /// Its words in the smallest font, and their width.
    pub fn label(&self, pen: &Pen) -> (String, f32) {
        let font = Font { bold: !self.quiet, ..Font::SMALL };
        let text = self.text(pen, font);
        let width = pen.width(&text, font);
        (text, width)
    }

    pub(super) fn text(&self, pen: &Pen, font: Font) -> String {
        match &self.words {
            Words::Own(phrase) => pen.look.words.say(phrase),
            Words::Value(text) => pen.fit(text, font, WIDEST_TEXT * font.size),
            Words::Command(command) => shortened(pen, command, font, WIDEST_TEXT * font.size),
            Words::Retry(command) => {
                let command = shortened(pen, command, font, WIDEST_TEXT * 0.7 * font.size);
                pen.say(phrase!("pill-retry", command = command))
            }
        }
    }
}

/// Names a proposal by its value in Basic Paxos, and by its slot in a log.
fn named(slot: Slot, proposal: &Proposal) -> String {
    const LONGEST: usize = 10;
    match proposal.value.as_ref().and_then(|value| value.bare()) {
        Some(value) if value.chars().count() > LONGEST => {
            value.chars().take(LONGEST - 1).chain(['…']).collect()
        }
        Some(value) => value.to_owned(),
        None => slot.to_string(),
    }
}

/// The same with its number, which decides whether it is accepted and whether it is adopted.
fn numbered(slot: Slot, proposal: &Proposal) -> String {
    format!("{} ({})", named(slot, proposal), proposal.ballot)
}

/// What a promise reports of the slots from `first` on.
fn promise_words(number: Ballot, first: Slot, accepted: &[Option<Proposal>]) -> Phrase {
    const MOST_LISTED: usize = 4;
    let mut held = (first..).zip(accepted).filter_map(|(slot, it)| Some((slot, it.as_ref()?)));
    match (held.next(), held.next()) {
        (None, _) => phrase!("pill-promise", number = number),
        (Some((slot, proposal)), None) => phrase!("pill-has", what = numbered(slot, proposal)),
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
