//! Lessons, questions, challenges and languages.

use crate::editing::ScriptCursor;
use crate::{Engine, typed};
use raftlab_player::{CHALLENGES, LESSONS, Player, letter};
use raftlab_script::Statement;
use raftlab_sim::Sim;
use raftlab_words::Words;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// The sandbox's seed stays below this, so that it can be read out.
const SANDBOX_SEEDS: u32 = 100_000;

/// The script of the lesson or challenge with this id.
#[wasm_bindgen(js_name = lessonScript)]
pub fn lesson_script(id: &str) -> Option<String> {
    raftlab_player::lesson(id).map(str::to_owned)
}

/// The sandbox's first script, with a fresh seed.
#[wasm_bindgen(js_name = openingScript)]
pub fn opening_script() -> String {
    raftlab_player::opening(getrandom::u32().unwrap_or_default() % SANDBOX_SEEDS)
}

/// The practice question with this name, such as `42` or `paxos-7`, if that is a name.
#[wasm_bindgen(js_name = practiceScript)]
pub fn practice_script(name: &str) -> Option<String> {
    raftlab_practice::seed_named(name).map(raftlab_practice::question)
}

/// One of a question's choices.
#[derive(Serialize, Tsify)]
pub struct Choice {
    letter: char,
    label: String,
    right: bool,
    /// What the run shows about it.
    reason: String,
    /// A click on one of these servers picks it.
    servers: Vec<String>,
}

#[wasm_bindgen]
impl Engine {
    /// An empty pack is English.
    #[wasm_bindgen(js_name = setLanguage)]
    pub fn set_language(&mut self, pack: &str) {
        self.words = Words::from_pack(pack);
        self.player.set_language(self.words.clone());
    }

    /// A lesson's title or caption, translated.
    pub fn prose(&self, text: &str) -> String {
        self.words.prose(text).to_owned()
    }

    /// The id of the lesson on show, if it is one of Raftlab's own and unchanged.
    #[wasm_bindgen(js_name = lessonOnShow)]
    pub fn lesson_on_show(&self) -> Option<String> {
        if self.player.steps() == 0 || self.player.is_on_detour() {
            return None;
        }
        let title_line = format!("title {}", self.player.title()?);
        let has_title = |script: &str| script.lines().any(|line| line == title_line);
        let (id, script) =
            LESSONS.iter().chain(CHALLENGES).find(|(_, script)| has_title(script))?;
        let mut original = Player::new(Sim::default());
        original.open(script).ok()?;
        (original.script() == self.player.script()).then(|| (*id).to_owned())
    }

    /// The choices of the question that a step asks. Steps are counted from 1.
    pub fn choices(&self, step: i32) -> Vec<Ts<Choice>> {
        let Ok(step) = usize::try_from(step - 1) else { return Vec::new() };
        let choices = self.player.choices(step).into_iter().enumerate();
        let choices = choices.map(|(place, choice)| Choice {
            letter: letter(place),
            label: self.words.say(&choice.label),
            right: choice.right,
            reason: self.words.say(&choice.reason),
            servers: choice.servers.iter().map(ToString::to_string).collect(),
        });
        choices.map(typed).collect()
    }

    /// A lesson that leads from empty logs to the first state of the run on show.
    #[wasm_bindgen(js_name = showHow)]
    pub fn show_how(&self) -> Option<String> {
        raftlab_witness::show_how(self.inspected().start.as_deref()?, &self.words)
    }

    /// The caption for a challenge that is met.
    pub fn praise(&self) -> String {
        self.player.praise(&self.words)
    }

    /// A line for each statement, also for those ahead of the cursor.
    pub fn statements(&self) -> String {
        let statements = self.player.sim().into_iter().flat_map(Sim::statements);
        statements.map(|statement| format!("{statement}\n")).collect()
    }

    /// Where the cursor is among the statements.
    pub fn cursor(&self) -> Result<Ts<ScriptCursor>, JsValue> {
        let sim = self.sim()?;
        let now = sim.now();
        let mut cursor = ScriptCursor { done: now.line, elapsed: 0, remaining: 0 };
        if let Some(Statement::Run(_) | Statement::RunUntil { .. }) = sim.statements().nth(now.line)
        {
            cursor.elapsed = now.travel - sim.start_of(now.line).travel;
            cursor.remaining = sim.start_of(now.line + 1).travel - now.travel;
        }
        Ok(typed(cursor))
    }
}
