//! Raftlab's own format, which `docs/traces.md` describes.

use super::bodies::{Fields, Parsed};
use super::clock;
use super::fields::{self, Field, View, normal};
use super::json::Json;
use super::missing::Part;
use super::record::{Context, Key, Name, Said, Sent, What};
use crate::{Entry, Index, Line, Report, Role, Skip, State};
use raftlab_script::Micros;

const EVENTS: &[&str] =
    &["send", "recv", "reply", "return", "start", "crash", "state", "apply", "test"];

/// The kind of line, if it is one of this format's.
pub fn event_of(line: &View) -> Option<&'static str> {
    let name = line.text(Field::Ev)?.trim();
    EVENTS.iter().copied().find(|event| event.eq_ignore_ascii_case(name))
}

/// The time in a line's fields.
pub fn time_of(line: &View) -> Option<Micros> {
    let in_units = |field, unit| Some(clock::from_units(line.find(field, Json::float)?, unit));
    (in_units(Field::Us, 1.0).or_else(|| in_units(Field::Ms, 1e3)))
        .or_else(|| in_units(Field::Time, 1e6))
        .or_else(|| clock::find(line.text(Field::Time)?))
}

/// Adds what a request is to what its line says.
pub fn request(
    parsed: Parsed,
    key: Key,
    from: Name,
    to: Name,
    said: &mut Said,
) -> Result<(), Skip> {
    match parsed {
        Parsed::Raft(request, doubts) => {
            said.whats.push(What::Send(key, Box::new(Sent { from, to, request, doubts })));
        }
        Parsed::Unrelated => said.whats.push(What::Unrelated(key)),
        Parsed::Strange => said.whats.extend([What::Gap, What::Unrelated(key)]),
        Parsed::Damaged => return Err(Skip::Damaged),
    }
    Ok(())
}

pub fn parse(context: &mut Context, line: &Line, view: &View, said: &mut Said) -> Result<(), Skip> {
    said.time = time_of(view);
    // A line with an id may have been meant as a step of a call.
    let event =
        event_of(view).ok_or(if view.has(Field::Id) { Skip::Damaged } else { Skip::Text })?;
    let required = |context: &mut Context, field| {
        let used = [Field::Ev, Field::Us, Field::Ms, Field::Time, Field::Body, Field::Node];
        let spare_keys = || view.spare_keys(&used);
        let value = context.missing.note((Part::Line, field), view.get(field), line, spare_keys);
        value.ok_or(Skip::Damaged)
    };
    let key = |context: &mut Context| {
        let id = required(context, Field::Id)?;
        Ok(context.texts.key(None, id))
    };
    let server = |context: &mut Context, field| {
        let value = required(context, field)?;
        context.texts.server(value).ok_or(Skip::Damaged)
    };
    let what = match event {
        "send" => {
            let key = key(context)?;
            let from = server(context, Field::From)?;
            let to = server(context, Field::To)?;
            let body = required(context, Field::Body)?;
            let name = view.text(Field::Rpc).unwrap_or_default();
            return request(Fields::new(context, line, body).request(name), key, from, to, said);
        }
        "recv" => key(context).map(|key| What::Recv(key, key))?,
        "reply" => {
            let key = key(context)?;
            let body = view.get(Field::Body).unwrap_or(&Json::Null);
            What::Reply(key, key, Box::new(Fields::new(context, line, body).answer()))
        }
        "return" => What::Return(key(context)?),
        "test" => What::Test(view.text(Field::Name).map(Into::into)),
        _ => {
            let node = server(context, Field::Node)?;
            let report = match event {
                "start" => Report::Start,
                "crash" => Report::Crash,
                "state" => Report::State(Box::new(state(context, line, view))),
                _ => Report::Apply {
                    index: fields::index(required(context, Field::Index)?).ok_or(Skip::Damaged)?,
                    command: view.get(Field::Command).and_then(|it| context.texts.command(it)),
                    snapshot: context.dictionary.flag(view, Field::Snapshot) == Some(true),
                },
            };
            What::Server(node, report)
        }
    };
    said.whats.push(what);
    Ok(())
}

/// A role by any of its spellings, such as `Leader` or `StatePreCandidate`.
pub fn role(name: &str) -> Option<Role> {
    let name = normal(name);
    let roles = [
        ("follower", Role::Follower),
        ("precandidate", Role::PreCandidate),
        ("candidate", Role::Candidate),
        ("leader", Role::Leader),
    ];
    roles.into_iter().find(|(word, _)| name.ends_with(word)).map(|(_, role)| role)
}

fn state(context: &mut Context, line: &Line, view: &View) -> State<Name> {
    let entry = |item| match fields::term(item) {
        Some(term) => Entry { term, command: None },
        None => Fields::new(context, line, item).entry(),
    };
    let log = view.get(Field::Entries).filter(|log| matches!(log, Json::List(_)));
    let mut tail: Vec<_> = log.map_or(&[][..], Json::items).iter().map(entry).collect();
    let last_index = view.index(Field::LastLogIndex).or(log.map(|_| tail.len() as Index));
    if let (true, Some(_), Some(term)) =
        (tail.is_empty(), last_index, view.term(Field::LastLogTerm))
    {
        tail.push(Entry { term, command: None });
    }
    let is_nobody =
        |vote: &Json| vote.integer().is_some_and(|id| id < 0) || vote.text() == Some("");
    let vote = view.get(Field::VotedFor);
    let groups = [Field::Members, Field::OldMembers].into_iter().filter_map(|it| view.get(it));
    let members = groups.map(|it| context.texts.servers(it)).filter(|it| !it.is_empty()).collect();
    State {
        term: view.term(Field::Term),
        role: view.text(Field::Role).and_then(role),
        vote: vote.map(|vote| context.texts.server(vote).filter(|_| !is_nobody(vote))),
        leader: None,
        commit: view.index(Field::LeaderCommit),
        last_index,
        tail: tail.into(),
        members,
    }
}
