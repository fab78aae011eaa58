//! What the viewer does on the stage itself: strokes, menus and presets.

use super::Player;
use crate::offers::{MenuChoice, Offer, offers, partition_line};
use crate::presets::Preset;
use raftlab_run::{Run, Target};
use raftlab_scene::Division;
use raftlab_script::{Error, ErrorKind};
use raftlab_words::phrase;

impl Player {
    /// Replaces all cuts with the partition that a stroke has drawn.
    ///
    /// # Errors
    /// If the run refuses it. Nothing changes then.
    pub fn partition(&mut self, division: &Division) -> Result<(), Error> {
        self.act(&partition_line(&[division.cut_off.clone(), division.rest.clone()]))
    }

    /// The menu of a server or a message, with only what the run allows now. `with_links` adds an
    /// item for each of a server's links.
    pub fn offers(&self, target: Target, with_links: bool) -> Vec<Offer> {
        let Ok(sim) = self.sim() else { return Vec::new() };
        // Each side numbers its messages for itself.
        let side = self.run.comparison().map_or(String::new(), |_| format!("{} ", self.side()));
        let mut offers = offers(&self.shown_frame(), target, &side, with_links);
        offers.retain(|offer| match &offer.choice {
            MenuChoice::Act(lines) => sim.would_allow(lines),
            MenuChoice::Submit(_) | MenuChoice::Inspect | MenuChoice::Why => true,
        });
        offers
    }

    /// The presets that suit the run. A lesson or a challenge has none.
    pub fn presets(&self) -> &'static [Preset] {
        let sandbox = self.run.sim().filter(|_| self.lesson.is_none());
        if sandbox.is_some_and(|sim| Preset::suit(sim, &self.shown_frame())) {
            &Preset::ALL
        } else {
            &[]
        }
    }

    /// Adds a preset's lines at the cursor. If `plays`, it goes back to where they begin to be worth
    /// watching, and plays them.
    ///
    /// # Errors
    /// If the preset cannot be reached from here. Nothing changes then.
    pub fn set_up(&mut self, preset: Preset, plays: bool) -> Result<(), Error> {
        let sim = self.sim()?;
        let plan = self.presets().contains(&preset).then(|| preset.plan(sim)).flatten();
        let Some(plan) = plan else {
            let cause = phrase!("preset-unreachable");
            return Err(Error { line: 1, column: 1, kind: ErrorKind::Failed, cause });
        };
        self.act(&plan.lines)?;
        if plays {
            self.run.seek_moment(plan.start);
            self.after_jump();
            self.play();
        }
        Ok(())
    }
}
