//! "Why?", and the panels that look back on the run.

use crate::{Engine, to_js};
use raftlab_scene::Target;
use raftlab_scene::journal::Filter;
use raftlab_sim::Node;
use raftlab_words::Phrase;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Engine {
    /// The `Reason`s of `web/src/ui/reasons.ts`, about a target or else the cluster.
    pub fn why(&self, target: &str) -> JsValue {
        let say = |all: &[Phrase]| all.iter().map(|it| self.words.say(it)).collect::<Vec<_>>();
        let reasons = self.player.why(Target::named(target));
        let plain = reasons.iter().map(|reason| {
            let origins = reason.origins.iter();
            let origins = origins.map(|it| {
                vec![
                    it.position.to_string(),
                    (it.time / 1000).to_string(),
                    self.words.say(&it.words),
                ]
            });
            let knower = reason.knower.iter().map(Node::to_string);
            let head = [self.words.say(&reason.question)].into_iter().chain(knower).collect();
            let lit = reason.lit.iter().map(Target::to_string).collect();
            [head, say(&reason.known), say(&reason.unseen), lit]
                .into_iter()
                .chain(origins)
                .collect()
        });
        to_js(&plain.collect::<Vec<Vec<Vec<String>>>>())
    }

    /// Outlines these targets, which commas separate.
    pub fn light(&mut self, targets: &str) {
        self.player.light(targets.split(',').filter_map(Target::named).collect());
    }

    pub fn visit(&mut self, position: f64, keep_panel: bool) {
        self.player.visit(position as u64, keep_panel);
    }

    /// `hidden` has a bit for each topic, and `only` is a target or empty.
    pub fn filter(&mut self, hidden: u8, only: &str) {
        let only = match Target::named(only) {
            Some(Target::Server(id)) => Some(id.into()),
            Some(Target::Client(id)) => Some(id.into()),
            _ => None,
        };
        self.player.filter_journal(Filter { hidden, only });
    }

    /// The server at which rules have just fired, then their names, with spaces between.
    pub fn fired(&self) -> String {
        let fired = self.player.fired();
        fired.server.map(|server| format!("{server} {}", fired.names.join(" "))).unwrap_or_default()
    }
}
