//! Which lines mean something in which protocol, and the reason where one does not.

use crate::refusal::Done;
use raftlab_run::describe;
use raftlab_run::protocol::Feature::{self, *};
use raftlab_script::{
    Action, Command, Fact, Property, Protocol, ServerFact, Setting, Standing, parse_command,
};
use raftlab_words::{Phrase, phrase};

fn need(protocol: Protocol, feature: Feature) -> Done {
    if describe(protocol).has(feature) {
        return Ok(());
    }
    let reason = match feature {
        Leader => "meaning.leader",
        Log => "meaning.log",
        Terms => "meaning.terms",
        Snapshots => "meaning.snapshots",
        Membership => "meaning.members",
        Transfer => "meaning.transfer",
        Batches => "meaning.batches",
        Ballots => "meaning.numbers",
        SingleValue => "meaning.oneValue",
        Holes if describe(protocol).has(Log) => "meaning.holes",
        Holes => "meaning.log",
    };
    refuse(protocol, phrase!(reason))
}

fn refuse(protocol: Protocol, reason: Phrase) -> Done {
    Err(phrase!("meaning.none").with("protocol", name_of(protocol)).with("reason", reason).into())
}

/// For people.
pub fn name_of(protocol: Protocol) -> Phrase {
    match protocol {
        Protocol::Raft => phrase!("protocol.raft"),
        Protocol::Paxos => phrase!("protocol.paxos"),
        Protocol::MultiPaxos => phrase!("protocol.multi-paxos"),
    }
}

fn own_name(protocol: Protocol, belongs: bool, name: &str) -> Done {
    if belongs { Ok(()) } else { refuse(protocol, phrase!("meaning.foreign", name = name)) }
}

pub(crate) fn of_state(protocol: Protocol) -> Done {
    need(protocol, Terms)
}

pub(crate) fn of_setting(protocol: Protocol, setting: Setting) -> Done {
    match setting {
        Setting::Rule(rule, _) => {
            own_name(protocol, describe(protocol).has_rule(rule), rule.name())
        }
        Setting::BackOff(_) => need(protocol, Ballots),
        Setting::HeartbeatInterval(_) => need(protocol, Leader),
        Setting::ClientTimeout(_) => need(protocol, Log),
        Setting::SnapshotAfter(_) => need(protocol, Snapshots),
        Setting::Batch(_) => need(protocol, Batches),
        _ => Ok(()),
    }
}

pub(crate) fn of_action(protocol: Protocol, action: &Action) -> Done {
    match action {
        Action::Heartbeat(_) => need(protocol, Leader),
        Action::Submit { .. } | Action::KeepAlive { .. } => need(protocol, Log),
        Action::Snapshot(_) => need(protocol, Snapshots),
        Action::Members(_) | Action::CancelMembers => need(protocol, Membership),
        Action::Transfer(_) => need(protocol, Transfer),
        // It is most likely a command gone wrong, and is refused as that.
        Action::Propose(_, command)
            if !describe(protocol).has(SingleValue) && matches!(**command, Command::Value(_)) =>
        {
            parse_command(&command.to_string()).map(drop).map_err(|error| error.cause.into())
        }
        _ => Ok(()),
    }
}

pub(crate) fn of_fact(protocol: Protocol, fact: &Fact) -> Done {
    let feature = match fact {
        Fact::Safe | Fact::Count(..) | Fact::Server(_, ServerFact::Is(Standing::Down)) => {
            return Ok(());
        }
        Fact::Violation(Property::Linearizability | Property::StateMachineSafety) => Log,
        Fact::Violation(it) => {
            let belongs = describe(protocol).properties.contains(it);
            return own_name(protocol, belongs, it.name());
        }
        Fact::Leader => Leader,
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
