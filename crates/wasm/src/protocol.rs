//! Each protocol's description, from which the page builds its tabs, forms and Rules panel.

use crate::{Engine, typed};
use raftlab_run::protocol::{Clause, Feature, Heading, Transition};
use raftlab_run::{Panel, describe};
use raftlab_script::{Protocol, Rule};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// What a protocol offers. Each list is in the order in which the page shows it.
#[derive(Serialize, Tsify)]
pub struct ProtocolDescription {
    name: Protocol,
    features: Vec<Feature>,
    /// The rules that are on by default, and without which it is unsafe.
    safeguards: Vec<Rule>,
    /// The rules that are off by default.
    extensions: Vec<Rule>,
    panels: Vec<Panel>,
}

/// The names of all protocols.
#[wasm_bindgen(unchecked_return_type = "Protocol[]")]
pub fn protocols() -> Vec<String> {
    Protocol::ALL.iter().map(Protocol::to_string).collect()
}

/// The description of the protocol with this name.
#[wasm_bindgen(js_name = describeProtocol)]
pub fn describe_protocol(
    #[wasm_bindgen(unchecked_param_type = "Protocol")] name: &str,
) -> Result<Ts<ProtocolDescription>, JsError> {
    let name = Protocol::named(name).ok_or_else(|| JsError::new("there is no such protocol"))?;
    let description = describe(name);
    Ok(typed(ProtocolDescription {
        name,
        features: description.features.to_vec(),
        safeguards: description.safeguards.to_vec(),
        extensions: description.extensions.to_vec(),
        panels: description.panels.to_vec(),
    }))
}

/// What the Rules panel shows.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct RulesSummary {
    sections: Vec<RulesSection>,
    /// The arrows of the diagram of roles, if the protocol has one.
    transitions: Vec<Firing<Transition>>,
    /// The server at which rules have just fired.
    fired_at: Option<String>,
}

/// The clauses for servers in one role.
#[derive(Serialize, Tsify)]
pub struct RulesSection {
    heading: Heading,
    clauses: Vec<Firing<Clause>>,
}

/// A part of the summary, and whether the latest event followed it.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Firing<Name> {
    name: Name,
    has_fired: bool,
}

#[wasm_bindgen]
impl Engine {
    /// The rules that the servers being inspected follow, with those that have just fired.
    #[wasm_bindgen(js_name = rulesSummary)]
    pub fn rules_summary(&self) -> Ts<RulesSummary> {
        let description = describe(self.inspected().settings.followed_protocol());
        let fired = self.player.fired();
        let clause = |&name: &Clause| Firing { name, has_fired: fired.clauses.contains(&name) };
        let transition =
            |&name: &Transition| Firing { name, has_fired: fired.transitions.contains(&name) };
        let sections = description.summary.iter().map(|section| RulesSection {
            heading: section.heading,
            clauses: section.clauses.iter().map(clause).collect(),
        });
        typed(RulesSummary {
            sections: sections.collect(),
            transitions: description.transitions.iter().map(transition).collect(),
            fired_at: fired.server.map(|server| server.to_string()),
        })
    }
}
