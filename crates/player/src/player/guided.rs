//! The guided pace outside a lesson: it stands still at each key moment, and hurries between them.

use super::Player;
use super::playing::MOST_EVENTS_A_FRAME;
use crate::Seconds;
use crate::frames::Frames;
use crate::presentation::Place;
use crate::route::{Demands, Goal, Route};
use crate::scout::{Reach, Scout, Stop};
use raftlab_explain::{KeyMoment, Memory};
use raftlab_run::{Flow, Run, Upcoming};
use raftlab_script::{Error, Line, Micros, Statement};
use raftlab_words::phrase;

/// The previous key moment is looked for among this many events, and then among that many.
const LOOKS_BACK: [u64; 2] = [2000, 60_000];

impl<R: Run> Player<R> {
    /// Plays to the next key moment, and waits there. In a lesson, plays the next step.
    ///
    /// # Errors
    /// If the run has grown too large.
    pub fn next_moment(&mut self) -> Result<(), Error> {
        if self.active_lesson().is_some() {
            return self.forward();
        }
        self.presentation.catch_up(&mut self.run);
        self.skip_to_moment()?;
        if self.presentation.tell_next(self.pace.words()) {
            self.wait_for_viewer();
        } else {
            self.presentation.guide.skip_reading();
            self.pace.start_until_moment();
        }
        Ok(())
    }

    /// If the run is on its way to a key moment that was asked for, arrives there at once.
    ///
    /// # Errors
    /// If the run has grown too large.
    pub fn skip_to_moment(&mut self) -> Result<(), Error> {
        if !self.pace.stops_at_moment() {
            return Ok(());
        }
        while self.pace.stops_at_moment() {
            self.follow_route(Seconds::INFINITY).inspect_err(|_| self.pause())?;
        }
        self.presentation.settle_messages(&Frames::of(&self.run));
        Ok(())
    }

    /// Pauses at the key moment before the one on show, or else at the start. In a lesson, goes to
    /// the end of the previous step.
    pub fn previous_moment(&mut self) {
        if self.active_lesson().is_some() {
            return self.back();
        }
        self.presentation.catch_up(&mut self.run);
        let now = self.run.now().position;
        // A viewer who is on the way to the next moment has left the one on show behind.
        let on_show = self.presentation.guide.place.filter(|_| !self.pace.stops_at_moment());
        let here = on_show.unwrap_or(Place { position: now + 1, nth: 0 });
        self.pause();
        for events in LOOKS_BACK {
            if let Some((stop, memory)) = self.last_stop_before(here, now.saturating_sub(events)) {
                return self.return_to(stop, memory, here);
            }
        }
        self.run.seek(now.saturating_sub(LOOKS_BACK[1]));
        self.after_jump();
    }

    /// The last stop after position `from` that has a caption before `here`.
    fn last_stop_before(&self, here: Place, from: u64) -> Option<(Stop, [Memory; 2])> {
        let mut run = self.run.clone();
        run.seek_event(from);
        let reach = Reach { position: self.run.now().position, live_until: None };
        let mut scout = Scout::new(run, Default::default(), reach);
        let mut found = None;
        while let Some(stop) = scout.next_stop()
            && (Place { position: stop.last.position, nth: 0 }) < here
        {
            found = Some((stop, scout.memory.clone()));
        }
        found
    }

    /// Shows the last of a stop's captions that comes before `here`.
    fn return_to(&mut self, stop: Stop, memory: [Memory; 2], here: Place) {
        // Its events are played again, so that a tail which they removed can be shown.
        self.run.seek_event(stop.first.position - 1);
        self.after_jump();
        self.presentation.catch_up(&mut self.run);
        while self.run.now().position < stop.last.position && self.run.replay_event() {
            self.presentation.animate_event(&Frames::of(&self.run));
        }
        self.run.pass_silent_lines(usize::MAX);
        self.presentation.settle_messages(&Frames::of(&self.run));
        self.presentation.guide.memory = memory;
        let before = if stop.last.position == here.position { here.nth } else { usize::MAX };
        self.presentation.tell_stop(stop, before - 1, self.pace.words());
        self.wait_for_viewer();
    }

    /// Shows what the viewer's lines have just done. The cursor was at `position` before them.
    pub(super) fn show_change(&mut self, position: u64, lines: &[Line]) {
        if self.pace.stops_at_moment() {
            self.pace.stop();
        }
        let events = self.run.now().position - position;
        match events {
            0 => return self.show_setting(lines),
            1 => self.presentation.show_event(&Frames::of(&self.run)),
            _ => {
                self.presentation.note_jump();
                self.presentation.catch_up(&mut self.run);
            }
        }
        let frames = Frames::of(&self.run);
        let mut stop = Stop::at(self.run.now(), &frames);
        if stop.is_empty() && events == 1 {
            for (side, frame) in frames.iter() {
                stop.moments[side as usize].push(KeyMoment::of_event(frame));
            }
        }
        stop.note_in(&mut self.presentation.guide.memory);
        if stop.is_empty() {
            self.presentation.start_reading(self.pace.words());
        } else if self.pace.is_guided() {
            self.presentation.tell_stop(stop, 0, self.pace.words());
        }
    }

    /// A setting is no event, but it changes what lies ahead.
    fn show_setting(&mut self, lines: &[Line]) {
        self.presentation.guide.route = None;
        let is_setting = |line: &&Line| matches!(line.statement, Statement::Setting(_));
        if let Some(line) = lines.iter().rfind(is_setting) {
            let words = phrase!("moment-setting", line = line.statement);
            self.presentation.tell_aside(words, self.pace.words());
        }
    }

    /// Whether time is run from key moment to key moment.
    pub(super) fn is_guiding(&self) -> bool {
        self.active_lesson().is_none() && (self.pace.is_guided() || self.pace.stops_at_moment())
    }

    /// Lets the caption be read for this much real time, and then the clock run.
    pub(super) fn advance_guided(&mut self, time: Seconds) -> Result<(), Error> {
        self.presentation.read_for(time, self.pace.words());
        if self.presentation.guide.is_holding() || self.presentation.tell_next(self.pace.words()) {
            return Ok(());
        }
        self.presentation.age_marks(time * self.pace.tempo());
        if self.presentation.guide.has_lingered() {
            self.presentation.return_to_status();
        }
        self.follow_route(time)
    }

    /// Plays the events that fall into this much real time. With infinite time, it does not wait
    /// for messages to be seen to arrive.
    fn follow_route(&mut self, mut time: Seconds) -> Result<(), Error> {
        for _ in 0..MOST_EVENTS_A_FRAME {
            let now = self.run.now();
            let is_unread = self.presentation.guide.unread() > 0.0;
            let route = self.route();
            let (rate, mut room) = route.leg(now);
            let is_over = route.is_over(now);
            if is_unread && route.is_at_brink(now) {
                if room == 0 || !matches!(self.run.upcoming(), Upcoming::Time | Upcoming::End) {
                    break;
                }
                room -= 1;
            }

            let mut flow = None;
            if !is_over {
                let mut budget = ((time * rate).ceil() as Micros).min(room);
                let allowed = budget;
                flow = self.play_on(&mut budget, time.is_finite())?;
                time = (time - (allowed - budget) as f32 / rate).max(0.0);
            }
            if flow == Some(Flow::Event) {
                self.after_event(true);
            }
            let now = self.run.now();
            let ended = self.presentation.guide.route.take_if(|route| route.is_over(now));
            match ended.map(|route| route.goal) {
                Some(Goal::Lookout { .. }) => {}
                Some(goal) => {
                    self.arrive(goal);
                    break;
                }
                None if matches!(flow, None | Some(Flow::Spent)) => break,
                None => {}
            }
        }
        Ok(())
    }

    /// The way to the next key moment, which is plotted when it is first needed.
    fn route(&mut self) -> &Route {
        let guide = &mut self.presentation.guide;
        let demands = Demands {
            speed: self.pace.speed(),
            unread: guide.unread(),
            on_request: self.pace.stops_at_moment(),
            may_extend: !self.is_film,
        };
        guide.route.get_or_insert_with(|| Route::plot(&self.run, &guide.memory, demands))
    }

    /// Tells of the key moments that have been reached, or that none is coming.
    fn arrive(&mut self, goal: Goal) {
        if let Goal::Stop(stop, memory) = goal {
            self.presentation.guide.memory = memory;
            self.presentation.tell_stop(*stop, 0, self.pace.words());
        } else {
            self.presentation.tell_of_rest(&Frames::of(&self.run), self.pace.words());
        }
        if self.pace.stops_at_moment() {
            self.wait_for_viewer();
        }
    }

    /// Pauses for as long as the viewer likes, so Play need not leave more time to read.
    fn wait_for_viewer(&mut self) {
        self.pause();
        self.presentation.guide.skip_reading();
    }
}
