//! Chooses which caption stays up, since events come faster than anyone can read.

use crate::Seconds;
use crate::frames::Frames;
use raftlab_explain::{Caption, Fired, Kind, Weight, caption, fired, status};
use raftlab_run::Frame;
use raftlab_script::Side;
use raftlab_words::{Phrase, phrase};

/// After this long without news, the caption goes back to how things stand.
pub(super) const MEMORY: Seconds = 6.0;

#[derive(Default)]
pub(crate) struct Narrator {
    shown: Option<News>,
    /// A refused vote that came too soon to be shown. It follows, unless other news overtakes it.
    queued: Option<News>,
}

/// A caption, and what goes with it.
struct News {
    caption: Caption,
    /// How long it has been up.
    age: Seconds,
    /// For each [`Side`], the message that the event sent, if it sent just one.
    messages: [Option<u64>; 2],
    /// For each [`Side`], the rules that the event applied.
    fired: [Fired; 2],
}

impl News {
    fn new(frames: &Frames, caption: Caption) -> Self {
        let mut news = Self { caption, age: 0.0, messages: [None; 2], fired: Default::default() };
        for (side, frame) in frames.iter() {
            let mut sent = frame.just_sent();
            news.messages[side as usize] =
                sent.next().filter(|_| sent.next().is_none()).map(|it| it.id);
            news.fired[side as usize] = fired(frame);
        }
        news
    }

    /// Weightier news replaces it at once, and so does one outcome another. Other news must wait
    /// until it has been up for a while.
    fn gives_way_to(&self, weight: Weight) -> bool {
        let own = self.caption.weight;
        let is_comparable = weight >= own.min(Weight::Notable);
        let least_age = if is_comparable { 1.5 } else { 3.0 };
        weight > own || weight >= own.max(Weight::Major) || self.age > least_age
    }
}

/// The caption that both sides share. If they differ, it is the weightier, under its side's title,
/// and that side is returned with it.
fn of_all_sides(frames: &Frames, tell: fn(&Frame) -> Caption) -> (Caption, Option<Side>) {
    let left = tell(&frames.left);
    let Some((comparison, right)) = frames.comparison.zip(frames.right.as_ref().map(tell)) else {
        return (left, None);
    };
    if left == right {
        return (left, None);
    }
    let (side, caption) =
        if left.weight > right.weight { (Side::Left, left) } else { (Side::Right, right) };
    let words =
        phrase!("side-says", side = comparison.titles[side as usize]).with("text", caption.words);
    (Caption { words, ..caption }, Some(side))
}

impl Narrator {
    /// Call after each event while playing.
    pub fn observe(&mut self, frames: &Frames) {
        let (caption, one_side) = of_all_sides(frames, caption);
        let weight = caption.weight;
        if weight > Weight::Routine && self.shown.as_ref().is_none_or(|it| it.gives_way_to(weight))
        {
            self.show(frames, caption);
        } else if weight >= Weight::Notable {
            let is_refusal = matches!(caption.kind, Kind::VoteRefused(_) | Kind::PreVoteRefused(_));
            self.queued = (is_refusal && one_side.is_none()).then(|| News::new(frames, caption));
        }
    }

    /// Tells of the latest event, however little happened.
    pub fn tell_latest(&mut self, frames: &Frames) {
        let (caption, _) = of_all_sides(frames, caption);
        self.show(frames, caption);
    }

    fn show(&mut self, frames: &Frames, caption: Caption) {
        self.shown = Some(News::new(frames, caption));
        self.queued = None;
    }

    pub fn age(&mut self, time: Seconds) {
        let Some(shown) = &mut self.shown else { return };
        shown.age += time;
        let (lifetime, makes_way) = match shown.caption.weight {
            Weight::Idle | Weight::Routine => (0.0, true),
            Weight::Notable | Weight::Major if self.queued.is_some() => (2.5, true),
            // What is queued behind this has grown stale by the time that it goes.
            _ => (MEMORY, false),
        };
        if shown.age > lifetime {
            self.shown = self.queued.take().filter(|_| makes_way);
        }
    }

    pub fn has_news(&self) -> bool {
        self.shown.is_some()
    }

    /// The news, or else how things stand.
    pub fn words(&self, frames: &Frames) -> Phrase {
        match &self.shown {
            Some(news) => news.caption.words.clone(),
            None => of_all_sides(frames, status).0.words,
        }
    }

    /// The id of the message that the news speaks of.
    pub fn message(&self, side: Side) -> Option<u64> {
        self.shown.as_ref()?.messages[side as usize]
    }

    /// The rules that the event in the news applied.
    pub fn fired(&self, side: Side) -> Option<&Fired> {
        self.shown.as_ref().map(|news| &news.fired[side as usize])
    }
}
