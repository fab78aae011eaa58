//! The answers to "why?".

use crate::target::Target;
use crate::{Engine, typed};
use raftlab_words::Phrase;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// A question and its answer.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Reason {
    question: String,
    /// The server or client from whose point of view it is answered, if it is from any.
    knower: Option<String>,
    /// The sentences that the knower could say itself.
    known: Vec<String>,
    /// The sentences that only an onlooker could say.
    unseen: Vec<String>,
    /// What the answer speaks of.
    lit: Vec<Target>,
    /// The events that led to it, oldest first.
    causes: Vec<Cause>,
    /// It is about the first state of the run.
    is_about_start: bool,
}

/// An earlier event that an answer names.
#[derive(Serialize, Tsify)]
pub struct Cause {
    position: u64,
    /// In whole milliseconds.
    time: u64,
    text: String,
}

#[wasm_bindgen]
impl Engine {
    /// The questions and answers about what is selected, or else about the cluster.
    pub fn why(&self) -> Vec<Ts<Reason>> {
        let say = |phrase: &Phrase| self.words.say(phrase);
        let reasons = self.player.why(self.panels.selected()).into_iter().map(|reason| {
            let causes = reason.origins.iter().map(|origin| Cause {
                position: origin.position,
                time: origin.time / 1000,
                text: say(&origin.words),
            });
            Reason {
                question: say(&reason.question),
                knower: reason.knower.map(|node| node.to_string()),
                known: reason.known.iter().map(say).collect(),
                unseen: reason.unseen.iter().map(say).collect(),
                lit: reason.lit.iter().copied().map(Target::from).collect(),
                causes: causes.collect(),
                is_about_start: reason.is_about_start,
            }
        });
        reasons.map(typed).collect()
    }
}
