//! What happens in the step that answers a question.

use crate::{Caption, Kind, caption};
use raft_core::ServerId;
use raftlab_run::{Frame, Moment, Run};
use raftlab_script::{Side, Topic};
use raftlab_words::Phrase;

/// A step, told in captions.
pub(crate) struct Story {
    /// A caption for each effect, in order.
    captions: Vec<Caption>,
    /// For a question of yes or no, the answer.
    pub holds: bool,
    /// The last event that changed that answer.
    pub turning_point: Option<Phrase>,
}

impl Story {
    /// Plays the run from its cursor to `end`.
    pub fn play(run: &mut impl Run, end: Moment, topic: &Topic) -> Self {
        let mut story =
            Self { captions: Vec::new(), holds: holds(run, topic, false), turning_point: None };
        while run.now().position < end.position && run.replay_event() {
            let frame = run.frame(Side::Left);
            let told: Vec<_> =
                frame.effects.iter().filter_map(|it| caption::of_effect(&frame, it)).collect();
            if holds(run, topic, story.holds) != story.holds {
                // What a commit sets off can outweigh the commit itself in the event's caption.
                let asks_commit = matches!(topic, Topic::Committed(_));
                let commit = told.iter().find(|it| asks_commit && it.kind == Kind::Committed);
                story.turning_point =
                    Some(commit.cloned().unwrap_or_else(|| caption(&frame)).words);
                story.holds = !story.holds;
            }
            story.captions.extend(told);
        }
        run.seek_moment(end);
        story.holds = holds(run, topic, story.holds);
        story
    }
}

/// The answer at the cursor to a question of yes or no.
fn holds(run: &impl Run, topic: &Topic, held_before: bool) -> bool {
    match topic {
        Topic::Whether(condition) => run.holds(condition),
        // A crash makes a server forget a commit, but does not undo it.
        Topic::Committed(index) => {
            held_before || run.frame(Side::Left).servers.iter().any(|it| it.commit_index >= *index)
        }
        Topic::Leader | Topic::Log(_) | Topic::Vote(_) | Topic::Chosen => false,
    }
}

/// The end of a step, and how it came about.
pub(crate) struct Outcome<'a> {
    pub frame: &'a Frame<'a>,
    pub story: Story,
}

impl Outcome<'_> {
    /// The weightiest caption that passes the test. Of equals it is the last.
    pub fn told(&self, test: impl Fn(&Caption) -> bool) -> Option<Phrase> {
        let passing = self.story.captions.iter().filter(|caption| test(caption));
        passing.max_by_key(|caption| caption.weight).map(|caption| caption.words.clone())
    }

    /// The weightiest caption about a server that is of one of these kinds.
    pub fn told_of(&self, server: ServerId, kinds: &[Kind]) -> Option<Phrase> {
        self.told(|caption| caption.server == Some(server) && kinds.contains(&caption.kind))
    }
}
