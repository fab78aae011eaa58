//! Puts the captions of key moments on show, and starts the time to read each.

use super::narrator::{Narrator, News};
use super::{Place, Presentation};
use crate::Seconds;
use crate::frames::Frames;
use crate::scout::Stop;
use raftlab_explain::Weight;
use raftlab_words::{Phrase, Words, phrase};

impl Presentation {
    /// Shows one of a stop's captions, counted from 0, or else its last. The later ones wait.
    pub fn tell_stop(&mut self, stop: Stop, nth: usize, words: &Words) {
        let position = stop.last.position;
        let all = News::of_stop(stop);
        let place = Place { position, nth: nth.min(all.len().saturating_sub(1)) };
        let news = self.guide.begin(all, place, words);
        self.announce(news);
    }

    /// Shows the next caption at this stop. Returns false if there is none.
    pub fn tell_next(&mut self, words: &Words) -> bool {
        let Some(news) = self.guide.next(words) else { return false };
        self.announce(Some(news));
        true
    }

    /// Tells of something that is no event.
    pub fn tell_aside(&mut self, remark: Phrase, words: &Words) {
        self.guide.leave_stop();
        self.announce(Some(News::aside(Weight::Minor, remark)));
        self.start_reading(words);
    }

    /// Tells a viewer who has asked for the next key moment that none is coming.
    pub fn tell_of_rest(&mut self, frames: &Frames, words: &Words) {
        self.tell_aside(phrase!("moment-none").with("text", Narrator::status(frames)), words);
    }

    /// Leaves time to read whatever news is on show.
    pub fn start_reading(&mut self, words: &Words) {
        if let Some(news) = self.narrator.news() {
            self.guide.start_reading(news, words);
        }
    }

    /// Lets the caption be read for some time. After a jump that ends at an action, as when a
    /// program injects one, its caption has yet to be read too.
    pub fn read_for(&mut self, time: Seconds, words: &Words) {
        if !self.guide.has_begun() && self.narrator.news().is_some_and(News::is_fresh_action) {
            self.start_reading(words);
        }
        self.guide.read_for(time);
    }

    /// Goes back to saying how things stand.
    pub fn return_to_status(&mut self) {
        self.guide.place = None;
        self.narrator.announce(None);
    }

    fn announce(&mut self, news: Option<News>) {
        self.narrator.announce(news);
        self.request_picture();
    }
}
