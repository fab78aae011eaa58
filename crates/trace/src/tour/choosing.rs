//! The choices that a proof and a summary share: how to open, and which panel to show.

use super::TourStep;
use crate::Replay;
use raftlab_run::Panel;
use raftlab_words::{Phrase, phrase};

pub(super) fn both(first: Phrase, second: Phrase) -> Phrase {
    phrase!("tour-both").with("first", first).with("second", second)
}

/// A tour's first step, which also owns up to the lines that were skipped.
pub(super) fn opening(replay: &Replay, caption: Phrase) -> (Phrase, TourStep) {
    let caption = match replay.trace().skipped.iter().map(|lines| lines.count).sum::<u64>() {
        0 => caption,
        count => both(caption, phrase!("tour-skipped", count = count)),
    };
    (caption, TourStep::default())
}

/// The logs or the messages, whichever is wanted, if the trace has them.
pub(super) fn panel_for(replay: &Replay, wants_logs: bool) -> Panel {
    let cluster = replay.traced_cluster();
    match (wants_logs && cluster.has_logs, cluster.has_messages) {
        (true, _) => Panel::Logs,
        (false, true) => Panel::Messages,
        (false, false) => Panel::Events,
    }
}
