//! Which lines mean something in which protocol, and the reason where one does not.

use crate::refusal::Done;
use raftlab_script::{
    Action, Command, Fact, Property, Protocol, ServerFact, Setting, Standing, parse_command,
};
use raftlab_words::{Phrase, phrase};

/// What a line may rely on.
#[derive(Clone, Copy)]
enum Notion {
    Leader,
    Log,
    Terms,
    Snapshots,
    Members,
    Transfer,
    Batches,
    Numbers,
    OneValue,
    Holes,
}

use Notion::*;

fn need(protocol: Protocol, notion: Notion) -> Done {
    let (raft, basic) = (protocol == Protocol::Raft, protocol == Protocol::Paxos);
    let (has, reason) = match notion {
        Leader => (!basic, "meaning.leader"),
        Log => (!basic, "meaning.log"),
        Terms => (raft, "meaning.terms"),
        Snapshots => (raft, "meaning.snapshots"),
        Members => (raft, "meaning.members"),
        Transfer => (raft, "meaning.transfer"),
        Batches => (raft, "meaning.batches"),
        Numbers => (!raft, "meaning.numbers"),
        OneValue => (basic, "meaning.oneValue"),
        Holes if basic => (false, "meaning.log"),
        Holes => (!raft, "meaning.holes"),
    };
    if has { Ok(()) } else { refuse(protocol, phrase!(reason)) }
}

fn refuse(protocol: Protocol, reason: Phrase) -> Done {
    Err(phrase!("meaning.none").with("protocol", name_of(protocol)).with("reason", reason).into())
}

/// For people.
pub fn name_of(protocol: Protocol) -> Phrase {
    phrase!(["protocol.raft", "protocol.paxos", "protocol.multi-paxos"][protocol as usize])
}

fn own_name(protocol: Protocol, belongs: bool, name: &str) -> Done {
    if belongs { Ok(()) } else { refuse(protocol, phrase!("meaning.foreign", name = name)) }
}

pub(crate) fn of_state(protocol: Protocol) -> Done {
    need(protocol, Terms)
}

pub(crate) fn of_setting(protocol: Protocol, setting: Setting) -> Done {
    match setting {
        Setting::Rule(rule, _) => own_name(protocol, rule.belongs_to(protocol), rule.name()),
        Setting::BackOff(_) => need(protocol, Numbers),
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
        Action::Members(_) | Action::CancelMembers => need(protocol, Members),
        Action::Transfer(_) => need(protocol, Transfer),
        // It is most likely a command gone wrong, and is refused as that.
        Action::Propose(_, command)
            if protocol != Protocol::Paxos && matches!(**command, Command::Value(_)) =>
        {
            parse_command(&command.to_string()).map(drop).map_err(|error| error.cause.into())
        }
        _ => Ok(()),
    }
}

pub(crate) fn of_fact(protocol: Protocol, fact: &Fact) -> Done {
    let notion = match fact {
        Fact::Safe | Fact::Count(..) | Fact::Server(_, ServerFact::Is(Standing::Down)) => {
            return Ok(());
        }
        Fact::Violation(Property::Linearizability | Property::StateMachineSafety) => Log,
        Fact::Violation(it) => {
            let belongs = (*it == Property::Agreement) != (protocol == Protocol::Raft);
            return own_name(protocol, belongs, it.name());
        }
        Fact::Leader => Leader,
        Fact::Converged | Fact::Client(..) => Log,
        Fact::Chosen(_) => OneValue,
        Fact::Server(_, fact) => match fact {
            ServerFact::Is(Standing::PreCandidate)
            | ServerFact::Term(_)
            | ServerFact::Voted(_)
            | ServerFact::Log(_) => Terms,
            ServerFact::Is(_) => Leader,
            ServerFact::Commit(_) | ServerFact::Store(..) => Log,
            ServerFact::Snapshot(_) => Snapshots,
            ServerFact::Members(_) | ServerFact::Joint => Members,
            ServerFact::Promised(_) => Numbers,
            ServerFact::Accepted(_) | ServerFact::Learned(_) => OneValue,
            ServerFact::Slot(..) => Holes,
        },
    };
    need(protocol, notion)
}
