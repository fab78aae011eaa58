//! Playing, stepping and seeking.

use crate::Engine;
use raftlab_run::Run;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Engine {
    /// Lets time run. A lesson goes from step to step by itself.
    pub fn play(&mut self) {
        self.player.play();
    }

    /// Stops time.
    pub fn pause(&mut self) {
        self.player.pause();
    }

    /// Plays the next step of a lesson, or else the next event.
    pub fn forward(&mut self) -> Result<(), JsValue> {
        self.player.forward().map_err(|error| self.throw(error))
    }

    /// Shows the end of a lesson's previous step, or else the previous event.
    pub fn back(&mut self) {
        self.player.back();
    }

    /// Plays one event, also within a lesson's step.
    #[wasm_bindgen(js_name = nextEvent)]
    pub fn next_event(&mut self) -> Result<(), JsValue> {
        self.player.next_event().map_err(|error| self.throw(error))
    }

    /// Goes back by one event, also within a lesson's step.
    #[wasm_bindgen(js_name = previousEvent)]
    pub fn previous_event(&mut self) {
        self.player.previous_event();
    }

    /// Plays to the next key moment and waits, or with `at_once` jumps there. A lesson's key moments
    /// are its steps.
    #[wasm_bindgen(js_name = nextMoment)]
    pub fn next_moment(&mut self, at_once: bool) -> Result<(), JsValue> {
        self.player.next_moment().map_err(|error| self.throw(error))?;
        if at_once {
            self.player.skip_to_moment().map_err(|error| self.throw(error))?;
        }
        Ok(())
    }

    /// Returns to the key moment before.
    #[wasm_bindgen(js_name = previousMoment)]
    pub fn previous_moment(&mut self) {
        self.player.previous_moment();
    }

    /// Plays a step from its start, or else rests at its end. Steps are counted from 1.
    #[wasm_bindgen(js_name = goToStep)]
    pub fn go_to_step(&mut self, step: usize, play: bool) {
        let step = step.saturating_sub(1);
        if play { self.player.start_step(step) } else { self.player.show_step(step) }
    }

    /// Leaves any detour, and plays to the end of the lesson's present step.
    pub fn resume(&mut self) {
        self.player.resume();
    }

    /// Pauses at a share of the timeline, from 0 to 1.
    pub fn scrub(&mut self, share: f64) {
        self.player.scrub(share);
    }

    /// Sets the simulated time for each unit of real time.
    #[wasm_bindgen(js_name = setSpeed)]
    pub fn set_speed(&mut self, speed: f32) {
        self.player.set_speed(speed);
    }

    /// Chooses between the guided pace and a steady one.
    #[wasm_bindgen(js_name = setGuided)]
    pub fn set_guided(&mut self, guided: bool) {
        self.player.set_guided(guided);
    }

    /// Whether time is running.
    #[wasm_bindgen(getter)]
    pub fn playing(&self) -> bool {
        self.player.is_playing()
    }

    /// The lesson's step, from 1. It is 0 without a lesson.
    #[wasm_bindgen(getter, js_name = currentStep)]
    pub fn current_step(&self) -> usize {
        self.player.step()
    }

    /// How many steps the lesson has.
    #[wasm_bindgen(getter)]
    pub fn steps(&self) -> usize {
        self.player.steps()
    }

    /// Whether the viewer has left a lesson's own run by acting on it.
    #[wasm_bindgen(getter)]
    pub fn detour(&self) -> bool {
        self.player.is_on_detour()
    }

    /// Whether the lesson's step has been played to its end.
    #[wasm_bindgen(getter, js_name = atStepEnd)]
    pub fn at_step_end(&self) -> bool {
        self.player.is_at_step_end()
    }

    /// How many events have happened.
    #[wasm_bindgen(getter)]
    pub fn position(&self) -> f64 {
        self.player.run().now().position as f64
    }
}
