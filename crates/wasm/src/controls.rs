//! What the page's controls do.

use crate::{Engine, object};
use js_sys::Object;
use raftlab_script::Setting;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Engine {
    pub fn open(&mut self, script: &str) -> Result<(), JsValue> {
        self.player.open(script).map_err(|error| self.throw(error))
    }

    pub fn act(&mut self, lines: &str) -> Result<(), JsValue> {
        self.player.act(lines).map_err(|error| self.throw(error))
    }

    pub fn submit(&mut self, command: &str) -> Result<(), JsValue> {
        self.player.submit(command).map_err(|error| self.throw(error))
    }

    pub fn play(&mut self) {
        self.player.play();
    }

    pub fn pause(&mut self) {
        self.player.pause();
    }

    pub fn forward(&mut self) -> Result<(), JsValue> {
        self.player.forward().map_err(|error| self.throw(error))
    }

    pub fn back(&mut self) {
        self.player.back();
    }

    #[wasm_bindgen(js_name = nextEvent)]
    pub fn next_event(&mut self) -> Result<(), JsValue> {
        self.player.next_event().map_err(|error| self.throw(error))
    }

    #[wasm_bindgen(js_name = previousEvent)]
    pub fn previous_event(&mut self) {
        self.player.previous_event();
    }

    /// Counted from 1. It plays from its start, or else rests at its end.
    #[wasm_bindgen(js_name = goToStep)]
    pub fn go_to_step(&mut self, step: usize, play: bool) {
        let step = step.saturating_sub(1);
        if play { self.player.start_step(step) } else { self.player.show_step(step) }
    }

    pub fn resume(&mut self) {
        self.player.resume();
    }

    pub fn scrub(&mut self, share: f64) {
        self.player.scrub(share);
    }

    #[wasm_bindgen(js_name = setSpeed)]
    pub fn set_speed(&mut self, speed: f32) {
        self.player.set_speed(speed);
    }

    #[wasm_bindgen(getter)]
    pub fn playing(&self) -> bool {
        self.player.is_playing()
    }

    #[wasm_bindgen(getter, js_name = currentStep)]
    pub fn current_step(&self) -> usize {
        self.player.step()
    }

    #[wasm_bindgen(getter)]
    pub fn steps(&self) -> usize {
        self.player.steps()
    }

    #[wasm_bindgen(getter)]
    pub fn detour(&self) -> bool {
        self.player.is_on_detour()
    }

    #[wasm_bindgen(getter, js_name = atStepEnd)]
    pub fn at_step_end(&self) -> bool {
        self.player.is_at_step_end()
    }

    #[wasm_bindgen(getter)]
    pub fn position(&self) -> f64 {
        self.player.sim().now().position as f64
    }

    /// The present settings: each script line's keyword, and the rest of that line.
    pub fn settings(&self) -> Object {
        let world = self.player.world();
        let (settings, network) = (world.settings(), world.network());
        let lines = [
            format!("servers {}", world.size()),
            format!("seed {}", settings.seed),
            Setting::ElectionTimeout(settings.election_timeout).to_string(),
            Setting::BackOff(settings.election_timeout).to_string(),
            Setting::HeartbeatInterval(settings.heartbeat_interval).to_string(),
            Setting::Latency(None, network.latency).to_string(),
            Setting::Loss(network.loss).to_string(),
            Setting::Duplication(network.duplication).to_string(),
            Setting::ClientTimeout(settings.client_timeout).to_string(),
            Setting::Batch(settings.batch).to_string(),
            Setting::SnapshotAfter(settings.snapshot_after).to_string(),
        ];
        object(
            lines
                .iter()
                .filter_map(|line| line.split_once(' '))
                .map(|(key, rest)| (key, rest.into())),
        )
    }
}
