//! The player, which coordinates a run with its pace, its lesson and its presentation.
//!
//! | file | what its methods do |
//! |---|---|
//! | `controls.rs` | Play, pause, step and seek |
//! | `playing.rs` | Turn real time into progress through the run |
//! | `guided.rs` | Go from key moment to key moment |
//! | `showing.rs` | Give the picture, the caption and the answers |
//! | `still.rs` | Tell a whole step in one picture |
//! | `film.rs` | Play a copy at an even rate |
//! | `editing.rs` | Add the viewer's lines to the script |
//! | `by_hand.rs`, `submitting.rs` | Turn strokes, menus, presets and commands into such lines |
//! | `saving.rs` | Open and save scripts and tours |
//! | `tracing.rs` | Open a trace, and turn between its chapters |

mod by_hand;
mod controls;
mod editing;
mod film;
mod guided;
mod playing;
mod saving;
mod showing;
mod still;
mod submitting;
mod tracing;

pub use film::Film;
pub use saving::{OpenError, Opening};
pub use tracing::{Chapter, OpenTrace};

use crate::Source;
use crate::lesson::Lesson;
use crate::pace::Pace;
use crate::presentation::Presentation;
use raftlab_run::{ClientId, Run};

/// Shows a run in real time.
///
/// Any [`Run`] can be played, sought, drawn and explained. A [`Source`] can also be opened and
/// saved, and changed if it is simulated.
pub struct Player<R = Source> {
    run: R,
    pace: Pace,
    lesson: Option<Lesson<R>>,
    presentation: Presentation,
    title: Option<String>,
    /// Nobody is there to react. It stops at the end of the record, and at nothing before that.
    is_film: bool,
    /// The client through which the command box last sent a command.
    own_client: ClientId,
    trace: Option<OpenTrace>,
}

impl<R: Run> Player<R> {
    /// A player that is paused at the run's cursor.
    pub fn of_run(run: R, title: Option<String>) -> Self {
        Self {
            run,
            pace: Pace::new(),
            lesson: None,
            presentation: Presentation::new(),
            title,
            is_film: false,
            own_client: ClientId(1),
            trace: None,
        }
    }

    /// The run on show.
    pub fn run(&self) -> &R {
        &self.run
    }

    /// The run's title, if it has one.
    pub fn title(&self) -> Option<&str> {
        self.title.as_deref()
    }

    /// The number of the current step, from 1. It is 0 without a lesson.
    pub fn step(&self) -> usize {
        self.lesson.as_ref().map_or(0, |lesson| lesson.current() + 1)
    }

    /// How many steps the lesson has. It is 0 without a lesson.
    pub fn steps(&self) -> usize {
        self.lesson.as_ref().map_or(0, |lesson| lesson.steps().len())
    }

    /// Whether the viewer has left the lesson by changing its run.
    pub fn is_on_detour(&self) -> bool {
        self.lesson.as_ref().is_some_and(Lesson::is_on_detour)
    }

    /// Whether the cursor has reached the end of the lesson's current step.
    pub fn is_at_step_end(&self) -> bool {
        self.active_lesson().is_some_and(|lesson| self.run.now() >= lesson.step().end)
    }

    /// Whether all of a challenge's goals hold at the cursor. `None` if this is no challenge.
    pub fn goal(&self) -> Option<bool> {
        self.lesson.as_ref()?.goals().are_met(&self.run)
    }

    /// The lesson, unless the viewer is on a detour.
    fn active_lesson(&self) -> Option<&Lesson<R>> {
        self.lesson.as_ref().filter(|lesson| !lesson.is_on_detour())
    }
}
