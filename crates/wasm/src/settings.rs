//! The settings form. Each field is the rest of a script line, so the script's parser judges it.

use crate::{Engine, typed};
use raftlab_run::describe;
use raftlab_run::protocol::Parameter;
use raftlab_script::{DEFAULT_PROTOCOL, Error, Setting};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// One field of the form.
#[derive(Serialize, Deserialize, Tsify)]
pub struct SettingField {
    name: Parameter,
    value: String,
}

impl SettingField {
    fn line(&self) -> String {
        let is_bare_number = self.value.trim().ends_with(|sign: char| sign.is_ascii_digit());
        let unit = self.name.unit().filter(|_| is_bare_number).unwrap_or_default();
        format!("{} {}{unit}", self.name.name(), self.value)
    }
}

/// Why a field was refused.
#[derive(Serialize, Tsify)]
pub struct SettingsProblem {
    name: Parameter,
    /// The place of the mistake in the field, from 1.
    column: u32,
    cause: String,
}

#[wasm_bindgen]
impl Engine {
    /// The fields of the protocol being inspected, with their present values.
    pub fn settings(&self) -> Vec<Ts<SettingField>> {
        let parameters = describe(self.inspected().protocol()).parameters;
        let field = |&name| typed(SettingField { name, value: self.value_of(name) });
        parameters.iter().map(field).collect()
    }

    /// Applies the fields that differ from the run's. It starts a new cluster if asked to, or if a
    /// field needs one. If a field is wrong, nothing changes.
    #[wasm_bindgen(js_name = applySettings)]
    pub fn apply_settings(
        &mut self,
        fields: Vec<Ts<SettingField>>,
        restart: bool,
    ) -> Result<Option<Ts<SettingsProblem>>, JsValue> {
        let fields = fields.iter().map(Ts::to_rust).collect::<Result<Vec<_>, _>>();
        let mut fields = fields.map_err(JsError::from)?;
        let is_changed = |field: &SettingField| field.value != self.value_of(field.name);
        let restart = restart || fields.iter().any(|it| is_changed(it) && it.name.needs_restart());
        fields.retain(|field| restart || is_changed(field));
        let lines: String = fields.iter().map(|field| field.line() + "\n").collect();
        let outcome = match (restart, fields.is_empty()) {
            (true, _) => self.start_cluster(&(lines + &self.protocol_and_rules())),
            (false, false) => self.player.act(&lines),
            (false, true) => Ok(()),
        };
        let Err(error) = outcome else { return Ok(None) };
        let Some(&SettingField { name, .. }) = fields.get(error.line as usize - 1) else {
            return Err(self.throw(error));
        };
        let column = error.column.saturating_sub(name.name().len() as u32 + 1).max(1);
        Ok(Some(typed(SettingsProblem { name, column, cause: self.words.say(&error.cause) })))
    }

    /// Starts a new cluster of the same size, with the same seed.
    #[wasm_bindgen(js_name = switchProtocol)]
    pub fn switch_protocol(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Protocol")] protocol: &str,
    ) -> Result<(), JsValue> {
        let servers = self.value_of(Parameter::Servers);
        let seed = self.value_of(Parameter::Seed);
        let script = format!("protocol {protocol}\nservers {servers}\nseed {seed}");
        self.start_cluster(&script).map_err(|error| self.throw(error))
    }
}

impl Engine {
    fn start_cluster(&mut self, script: &str) -> Result<(), Error> {
        self.player.open(script)?;
        self.player.play();
        Ok(())
    }

    /// The lines that carry the protocol and the switched rules over to a new cluster.
    fn protocol_and_rules(&self) -> String {
        let settings = self.inspected().settings;
        let description = describe(settings.protocol);
        let enabled = description.extensions.iter().filter(|rule| settings.is_on(**rule));
        let disabled = description.safeguards.iter().filter(|rule| !settings.is_on(**rule));
        let mut lines: String = enabled.map(|rule| format!("enable {rule}\n")).collect();
        lines.extend(disabled.map(|rule| format!("disable {rule}\n")));
        if settings.protocol != DEFAULT_PROTOCOL {
            lines += &format!("protocol {}", settings.protocol);
        }
        lines
    }

    /// As a script line would have it after its keyword.
    fn value_of(&self, parameter: Parameter) -> String {
        let Ok(sim) = self.player.sim() else { return String::new() };
        let world = sim.side(self.player.side()).unwrap_or(sim.world());
        let settings = world.settings();
        let network = world.network();
        let setting = match parameter {
            Parameter::Servers => return world.hosts().ids().count().to_string(),
            Parameter::Seed => return settings.seed.to_string(),
            Parameter::ElectionTimeout => Setting::ElectionTimeout(settings.election_timeout),
            Parameter::BackOff => Setting::BackOff(settings.election_timeout),
            Parameter::HeartbeatInterval => Setting::HeartbeatInterval(settings.heartbeat_interval),
            Parameter::Latency => Setting::Latency(None, network.latency()),
            Parameter::Loss => Setting::Loss(network.loss()),
            Parameter::Duplication => Setting::Duplication(network.duplication()),
            Parameter::ClientTimeout => Setting::ClientTimeout(settings.client_timeout),
            Parameter::Batch => Setting::Batch(settings.batch),
            Parameter::SnapshotAfter => Setting::SnapshotAfter(settings.snapshot_after),
        };
        let line = setting.to_string();
        line.split_once(' ').map_or("", |(_keyword, value)| value).to_owned()
    }
}
