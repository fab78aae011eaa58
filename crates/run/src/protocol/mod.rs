//! One description of each protocol: its rules, settings and panels.
//!
//! The simulator refuses the script lines that a description leaves out, and the page builds its
//! tabs and forms from it. Each list is in the order in which the page shows it.

mod descriptions;
mod names;

pub use names::{Clause, Feature, Heading, Panel, Parameter, Transition};

use raftlab_script::{Property, Protocol, Rule};

/// What a protocol offers.
#[derive(Debug)]
pub struct Description {
    /// The concepts that the protocol has.
    pub features: &'static [Feature],
    /// The rules that are on by default. Without one of them the protocol is unsafe.
    pub safeguards: &'static [Rule],
    /// The rules that are off by default.
    pub extensions: &'static [Rule],
    /// The safety properties that are checked.
    pub properties: &'static [Property],
    /// The fields of the settings form.
    pub parameters: &'static [Parameter],
    /// The panels that have something to show.
    pub panels: &'static [Panel],
    /// The protocol in a few sentences, as Figure 2 gives Raft. See also
    /// [`Settings::followed_protocol`](crate::Settings::followed_protocol).
    pub summary: &'static [Section],
    /// The arrows of its diagram of roles. It has no diagram if this is empty.
    pub transitions: &'static [Transition],
}

/// The part of a protocol's summary that stands under one heading.
#[derive(Debug)]
pub struct Section {
    /// The servers that the clauses are for.
    pub heading: Heading,
    /// What those servers do.
    pub clauses: &'static [Clause],
}

/// The description of a protocol.
pub fn describe(protocol: Protocol) -> &'static Description {
    match protocol {
        Protocol::Raft => &descriptions::RAFT,
        Protocol::Paxos => &descriptions::BASIC_PAXOS,
        Protocol::MultiPaxos => &descriptions::MULTI_PAXOS,
    }
}

impl Description {
    /// Whether the protocol has this concept.
    pub fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }

    /// Whether this rule can be switched under the protocol.
    pub fn has_rule(&self, rule: Rule) -> bool {
        self.safeguards.contains(&rule) || self.extensions.contains(&rule)
    }
}

/// The name in scripts of one of the Raft core's safety rules.
pub fn raft_rule(safeguard: raft_core::Safeguard) -> Rule {
    use raft_core::Safeguard;
    match safeguard {
        Safeguard::OneVote => Rule::OneVote,
        Safeguard::PersistVote => Rule::PersistVote,
        Safeguard::PersistLog => Rule::PersistLog,
        Safeguard::ElectionRestriction => Rule::ElectionRestriction,
        Safeguard::ConsistencyCheck => Rule::ConsistencyCheck,
        Safeguard::CurrentTermCommit => Rule::CurrentTermCommit,
        Safeguard::StaleTermCheck => Rule::StaleTermCheck,
        Safeguard::Sessions => Rule::Sessions,
        Safeguard::ReadIndex => Rule::ReadIndex,
        Safeguard::JointConsensus => Rule::JointConsensus,
    }
}

/// The name in scripts of one of the Paxos core's safety rules.
pub fn paxos_rule(safeguard: paxos_core::Safeguard) -> Rule {
    use paxos_core::Safeguard;
    match safeguard {
        Safeguard::KeepPromise => Rule::KeepPromise,
        Safeguard::AdoptValue => Rule::AdoptValue,
        Safeguard::PersistPromise => Rule::PersistPromise,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn all() -> impl Iterator<Item = &'static Description> {
        Protocol::ALL.iter().copied().map(describe)
    }

    #[test]
    fn every_name_belongs_to_some_protocol() {
        for rule in Rule::ALL {
            assert!(all().any(|protocol| protocol.has_rule(*rule)), "{rule}");
        }
        for property in Property::ALL {
            assert!(all().any(|protocol| protocol.properties.contains(property)), "{property}");
        }
        for parameter in Parameter::ALL {
            assert!(all().any(|protocol| protocol.parameters.contains(parameter)), "{parameter:?}");
        }
        for panel in Panel::ALL.iter().filter(|panel| **panel != Panel::Report) {
            assert!(all().any(|protocol| protocol.panels.contains(panel)), "{panel:?}");
        }
        for clause in Clause::ALL {
            let mut sections = all().flat_map(|protocol| protocol.summary);
            assert!(sections.any(|section| section.clauses.contains(clause)), "{clause:?}");
        }
    }

    #[test]
    fn a_rule_is_listed_as_its_default_says() {
        for protocol in all() {
            assert!(protocol.safeguards.iter().all(|rule| rule.is_safeguard()));
            assert!(protocol.extensions.iter().all(|rule| !rule.is_safeguard()));
        }
    }
}
