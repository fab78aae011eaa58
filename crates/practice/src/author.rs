//! Writes a script by running it, so that each line can depend on what the last one did.

use crate::TITLE;
use crate::dice::Dice;
use raft_core::ServerId;
use raftlab_sim::Sim;
use raftlab_words::Words;

const CLUSTER_SIZE: u8 = 5;

pub fn servers() -> Vec<ServerId> {
    ServerId::all(CLUSTER_SIZE).collect()
}

pub fn others(server: ServerId) -> Vec<ServerId> {
    ServerId::all(CLUSTER_SIZE).filter(|other| *other != server).collect()
}

/// The script so far, and the dice that choose its next lines.
pub struct Author {
    pub sim: Sim,
    pub dice: Dice,
    /// How many commands or values have been proposed.
    pub writes: u32,
}

impl Author {
    pub fn new(seed: u32) -> Self {
        let mut author = Self { sim: Sim::default(), dice: Dice::new(seed), writes: 0 };
        author.play(&format!("title {TITLE}"));
        author.play(&format!("seed {seed}"));
        author
    }

    /// A line that the state does not allow, such as restarting a leader when there is none, is
    /// left out.
    pub fn play(&mut self, line: &str) {
        let _refusal = self.sim.inject(line);
    }

    /// The whole script: the question, and then the step that answers it with the lines of `ending`.
    pub fn ask(&self, question: &str, caption: &'static str, ending: &str) -> String {
        // A script's texts are English, as a lesson's are, and are translated when they are shown.
        let caption = Words::default().get(caption);
        format!("{}ask {question}\nsay {caption}\n{ending}\n", self.sim.script())
    }
}
