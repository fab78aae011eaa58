//! Refuses the script lines that have no meaning in a protocol, by that protocol's description.

use crate::refusal::Refusal;
use raftlab_run::describe;
use raftlab_run::protocol::Feature::{self, *};
use raftlab_script::{
    Action, Command, Fact, Property, Protocol, ServerFact, Setting, Standing, State, parse_command,
};
use raftlab_words::{Phrase, phrase};

/// Refuses a line that needs this feature, if the protocol lacks it.
fn need(protocol: Protocol, feature: Feature) -> Result<(), Refusal> {
    if describe(protocol).has(feature) {
        return Ok(());
    }
    let reason = match feature {
        Leader => "meaning-leader",
        Log => "meaning-log",
        Terms => "meaning-terms",
        Snapshots => "meaning-snapshots",
        Membership => "meaning-members",
        Transfer => "meaning-transfer",
        Batches => "meaning-batches",
        Ballots => "meaning-numbers",
        SingleValue => "meaning-oneValue",
        Holes if describe(protocol).has(Log) => "meaning-holes",
        Holes => "meaning-log",
    };
    refuse(protocol, phrase!(reason))
}

fn refuse(protocol: Protocol, reason: Phrase) -> Result<(), Refusal> {
    Err(phrase!("meaning-none").with("protocol", name_of(protocol)).with("reason", reason).into())
}

/// The name of a protocol as people read it.
pub fn name_of(protocol: Protocol) -> Phrase {
    match protocol {
        Protocol::Raft => phrase!("protocol-raft"),
        Protocol::Paxos => phrase!("protocol-paxos"),
        Protocol::MultiPaxos => phrase!("protocol-multi-paxos"),
    }
}

/// Refuses the name of a rule or a property, unless it `belongs` to the protocol.
fn check_name(protocol: Protocol, belongs: bool, name: &str) -> Result<(), Refusal> {
    if belongs { Ok(()) } else { refuse(protocol, phrase!("meaning-foreign", name = name)) }
}

pub(crate) fn check_state_line(protocol: Protocol, state: &State) -> Result<(), Refusal> {
    if state.has_paxos_parts() {
        need(protocol, Ballots)?;
        need(protocol, SingleValue)
    } else if state.has_raft_parts() || !describe(protocol).has(SingleValue) {
        need(protocol, Terms)
    } else {
        Ok(())
    }
}

pub(crate) fn check_setting(protocol: Protocol, setting: Setting) -> Result<(), Refusal> {
    match setting {
        Setting::Rule(rule, _) => {
            check_name(protocol, describe(protocol).has_rule(rule), rule.name())
        }
        Setting::BackOff(_) => need(protocol, Ballots),
        Setting::HeartbeatInterval(_) => need(protocol, Leader),
        Setting::ClientTimeout(_) => need(protocol, Log),
        Setting::SnapshotAfter(_) => need(protocol, Snapshots),
        Setting::Batch(_) => need(protocol, Batches),
        Setting::ElectionTimeout(_)
        | Setting::Latency(..)
        | Setting::Loss(_)
        | Setting::Duplication(_)
        | Setting::Show(_)
        | Setting::Counts(_) => Ok(()),
    }
}

pub(crate) fn check_action(protocol: Protocol, action: &Action) -> Result<(), Refusal> {
    match action {
        Action::Heartbeat(_) => need(protocol, Leader),
        Action::Submit { .. } | Action::KeepAlive { .. } => need(protocol, Log),
        Action::Snapshot(_) => need(protocol, Snapshots),
        Action::Members(_) | Action::CancelMembers => need(protocol, Membership),
        Action::Transfer(_) => need(protocol, Transfer),
        Action::ProposeInRound(..) => need(protocol, Ballots).and(need(protocol, SingleValue)),
        // A bare value, where commands are expected, is most likely a mistyped command. Reading it
        // as one gives the most helpful error.
        Action::Propose(_, command)
            if !describe(protocol).has(SingleValue) && matches!(**command, Command::Value(_)) =>
        {
            parse_command(&command.to_string()).map(drop).map_err(|error| error.cause.into())
        }
        Action::Propose(..)
        | Action::Crash(_)
        | Action::Restart(_)
        | Action::Wipe(_)
        | Action::Pause(_)
        | Action::Resume(_)
        | Action::Clock(..)
        | Action::Timeout(_)
        | Action::Timer(..)
        | Action::Partition(_)
        | Action::Cut(_)
        | Action::Heal(_)
        | Action::Drop(_)
        | Action::Duplicate(_) => Ok(()),
    }
}

pub(crate) fn check_fact(protocol: Protocol, fact: &Fact) -> Result<(), Refusal> {
    let feature = match fact {
        Fact::Safe | Fact::Count(..) | Fact::Server(_, ServerFact::Is(Standing::Down)) => {
            return Ok(());
        }
        Fact::Violation(Property::Linearizability | Property::StateMachineSafety) => Log,
        Fact::Violation(property) => {
            let belongs = describe(protocol).properties.contains(property);
            return check_name(protocol, belongs, property.name());
        }
        Fact::Leader => Leader,
        Fact::Possible => Terms,
        Fact::Converged | Fact::Client(..) => Log,
        Fact::Chosen(_) => SingleValue,
        Fact::Server(_, fact) => match fact {
            ServerFact::Is(Standing::PreCandidate)
            | ServerFact::Term(_)
            | ServerFact::Voted(_)
            | ServerFact::Log(_) => Terms,
            ServerFact::Is(_) => Leader,
            ServerFact::Commit(_) | ServerFact::Store(..) => Log,
            ServerFact::Snapshot(_) => Snapshots,
            ServerFact::Members(_) | ServerFact::Joint => Membership,
            ServerFact::Promised(_) => Ballots,
            ServerFact::Accepted(_) | ServerFact::Learned(_) => SingleValue,
            ServerFact::Slot(..) => Holes,
        },
    };
    need(protocol, feature)
}
