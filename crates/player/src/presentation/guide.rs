//! The state of the guided pace: what has been told, what waits to be, and how long to stand still.

use super::narrator::News;
use crate::Seconds;
use crate::reading::{SHORTEST_READING, time_for_news};
use crate::route::Route;
use raft_core::ServerSet;
use raftlab_explain::{Kind, Memory};
use raftlab_script::Side;
use raftlab_words::Words;
use std::collections::VecDeque;

/// The clock starts again this long before a caption is read, so that the eye comes back to a
/// picture that is moving on.
const RUN_ON: Seconds = 1.0;
/// The caption for a leader's crash is read while the timers drain, and that must not drag.
const LONGEST_AFTER_CRASH: Seconds = 3.6;
/// If nothing follows a caption, it stays this much longer than it takes to read.
const LINGER: Seconds = 1.5;

/// One of the captions at a position, counted from 0. Earlier places sort first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    pub position: u64,
    pub nth: usize,
}

#[derive(Default)]
pub(crate) struct Guide {
    /// For each side, what the viewer has been told.
    pub memory: [Memory; 2],
    /// The way to the next key moment. It must be dropped whenever the run's future changes.
    pub route: Option<Route>,
    /// The key moment on show, if one is.
    pub place: Option<Place>,
    /// The captions at this stop that come after the one on show.
    untold: VecDeque<News>,
    /// How much longer the clock stands still.
    hold: Seconds,
    /// How much longer the caption on show takes to read. It goes on falling below 0.
    unread: Seconds,
    /// Some caption has been given its time since the cursor last jumped.
    has_begun: bool,
}

impl Guide {
    /// Takes over the captions of a stop, from `place` on, and returns the one to show.
    pub fn begin(&mut self, all: Vec<News>, place: Place, words: &Words) -> Option<News> {
        self.route = None;
        self.untold = all.into_iter().skip(place.nth).collect();
        self.take_next(Some(place), words)
    }

    /// The next caption at this stop, if there is one.
    pub fn next(&mut self, words: &Words) -> Option<News> {
        let place = self.place.map(|place| Place { nth: place.nth + 1, ..place });
        self.take_next(place, words)
    }

    fn take_next(&mut self, place: Option<Place>, words: &Words) -> Option<News> {
        let news = self.untold.pop_front()?;
        self.place = place;
        self.start_reading(&news, words);
        Some(news)
    }

    /// The clock runs while the caption of an action is read, so that the viewer sees it take effect.
    pub fn start_reading(&mut self, news: &News, words: &Words) {
        self.has_begun = true;
        self.unread = time_for_news(&words.say(&news.caption.words));
        if news.caption.kind == Kind::LeaderCrashed {
            self.unread = self.unread.min(LONGEST_AFTER_CRASH);
        }
        self.hold = match (self.untold.is_empty(), news.is_action) {
            (false, _) => self.unread,
            (true, false) => (self.unread - RUN_ON).max(SHORTEST_READING),
            (true, true) => 0.0,
        };
    }

    /// Call when the caption on show tells of something else, or the pace has become steady.
    pub fn leave_stop(&mut self) {
        self.untold.clear();
        self.place = None;
        self.skip_reading();
    }

    /// The viewer has moved on, and so has read the caption on show.
    pub fn skip_reading(&mut self) {
        self.has_begun = true;
        self.route = None;
        self.hold = 0.0;
        self.unread = self.unread.min(0.0);
    }

    pub fn read_for(&mut self, time: Seconds) {
        self.hold = (self.hold - time).max(0.0);
        self.unread -= time;
    }

    pub fn has_begun(&self) -> bool {
        self.has_begun
    }

    pub fn is_holding(&self) -> bool {
        self.hold > 0.0
    }

    pub fn unread(&self) -> Seconds {
        self.unread.max(0.0)
    }

    /// Whether the caption has been read, and no other is on its way to take its place.
    pub fn has_lingered(&self) -> bool {
        self.unread < -LINGER && self.route.as_ref().is_some_and(|route| route.stop().is_none())
    }

    /// The servers on one side for which a caption of this kind has yet to be shown.
    pub fn awaiting(&self, side: Side, kind: Kind) -> ServerSet {
        let untold =
            self.untold.iter().map(|news| (news.caption.kind, news.servers[side as usize]));
        let stop = self.route.as_ref().and_then(Route::stop);
        let coming = stop.into_iter().flat_map(|stop| &stop.moments[side as usize]);
        let all = untold.chain(coming.map(|moment| (moment.caption.kind, moment.servers)));
        all.filter(|(its_kind, _)| *its_kind == kind)
            .flat_map(|(_, servers)| servers.iter())
            .collect()
    }
}
