//! Chooses which caption stays up, since events come faster than anyone can read.

use crate::Seconds;
use crate::frames::Frames;
use crate::scout::Stop;
use raft_core::ServerSet;
use raftlab_explain::{Caption, Fired, KeyMoment, Kind, Weight, caption, fired, focus, status};
use raftlab_run::{Cause, Frame, Target};
use raftlab_script::Side;
use raftlab_words::{Phrase, phrase};

/// After this long without news, the caption goes back to how things stand.
pub(super) const MEMORY: Seconds = 6.0;
/// At a steady pace the run soon moves on from a caption, which keeps its focus only this long.
const FOCUS_TIME: Seconds = 2.5;

#[derive(Default)]
pub(crate) struct Narrator {
    shown: Option<News>,
    /// A refused vote that came too soon to be shown. It follows, unless other news overtakes it.
    queued: Option<News>,
}

/// A caption, and what goes with it.
pub(crate) struct News {
    pub caption: Caption,
    /// It tells what somebody did to the cluster.
    pub is_action: bool,
    /// For each [`Side`], the servers that acted in a key moment.
    pub servers: [ServerSet; 2],
    /// For each [`Side`], what it speaks of.
    focus: [Vec<Target>; 2],
    /// How long it has been up.
    age: Seconds,
    /// For each [`Side`], the message that the event sent, if it sent just one.
    messages: [Option<u64>; 2],
    /// For each [`Side`], the rules that the event applied.
    fired: [Fired; 2],
}

impl News {
    fn bare(caption: Caption) -> Self {
        Self {
            caption,
            is_action: true,
            servers: Default::default(),
            focus: Default::default(),
            age: 0.0,
            messages: [None; 2],
            fired: Default::default(),
        }
    }

    /// A remark that belongs to no event.
    pub fn aside(weight: Weight, words: Phrase) -> Self {
        Self::bare(Caption { kind: Kind::Other, weight, server: None, words })
    }

    /// The captions of a stop, in order. One that is not true of both sides names its side.
    pub fn of_stop(stop: Stop) -> Vec<Self> {
        let [left, mut right] = stop.moments;
        let mut all = Vec::new();
        let mut add = |moments: [Option<KeyMoment>; 2]| {
            let Some(first) = moments.iter().flatten().next() else { return };
            let mut news = Self { is_action: first.is_action, ..Self::bare(first.caption.clone()) };
            let only_side = moments.iter().position(Option::is_none).map(|missing| 1 - missing);
            if let Some((titles, side)) = stop.titles.as_ref().zip(only_side) {
                let words = phrase!("side-says", side = titles[side]);
                news.caption.words = words.with("text", news.caption.words);
            }
            for (side, moment) in moments.into_iter().enumerate() {
                let Some(moment) = moment else { continue };
                news.servers[side] = moment.servers;
                news.focus[side] = moment.focus;
                news.fired[side] = moment.fired;
            }
            all.push(news);
        };
        for moment in left {
            let twin = right.iter().position(|other| other.caption == moment.caption);
            add([Some(moment), twin.map(|at| right.remove(at))]);
        }
        right.into_iter().for_each(|moment| add([None, Some(moment)]));
        all
    }

    /// Whether it tells of an action, and no time has passed since.
    pub fn is_fresh_action(&self) -> bool {
        self.is_action && self.age == 0.0
    }

    fn new(frames: &Frames, caption: Caption) -> Self {
        let is_action = |frame: &Frame| matches!(*frame.cause, Cause::Action(..));
        let is_action = frames.iter().any(|(_, frame)| is_action(frame));
        let mut news = Self { is_action, ..Self::bare(caption) };
        for (side, frame) in frames.iter() {
            let mut sent = frame.just_sent();
            news.messages[side as usize] =
                sent.next().filter(|_| sent.next().is_none()).map(|it| it.id);
            news.fired[side as usize] = fired(frame);
            news.focus[side as usize] = focus(frame);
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
        self.announce(Some(News::new(frames, caption)));
    }

    /// Shows news that has been chosen elsewhere, or with `None` how things stand.
    pub fn announce(&mut self, news: Option<News>) {
        self.shown = news;
        self.queued = None;
    }

    pub fn news(&self) -> Option<&News> {
        self.shown.as_ref()
    }

    /// What the news speaks of, while it is fresh.
    pub fn focus(&self, side: Side) -> &[Target] {
        let fresh = self.shown.as_ref().filter(|news| news.age < FOCUS_TIME);
        fresh.map_or(&[], |news| &news.focus[side as usize])
    }

    /// Keeps the caption, but lights nothing for it.
    pub fn drop_focus(&mut self) {
        self.shown.iter_mut().for_each(|news| news.focus = Default::default());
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
            None => Self::status(frames),
        }
    }

    /// How things stand.
    pub fn status(frames: &Frames) -> Phrase {
        of_all_sides(frames, status).0.words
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
