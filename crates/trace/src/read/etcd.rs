//! The server log of etcd. Its Raft library writes the same sentences as JSON and as plain text,
//! and starts each with its member's id in hexadecimal.

use super::record::{Context, Name, Said, What};
use super::{clock, rpc};
use crate::{Report, Role, State};
use raft_core::Term;

/// The id at the start of a text.
fn first_id(text: &str) -> Option<u64> {
    u64::from_str_radix(text.split(|it: char| !it.is_ascii_alphanumeric()).next()?, 16).ok()
}

/// The id at the end of a text.
fn last_id(text: &str) -> Option<u64> {
    u64::from_str_radix(text.rsplit(|it: char| !it.is_ascii_alphanumeric()).next()?, 16).ok()
}

/// The number that follows some words.
fn number_after(text: &str, words: &str) -> Option<u64> {
    text.split_once(words)?.1.split(|it: char| !it.is_ascii_digit()).next()?.parse().ok()
}

fn term_in(text: &str) -> Option<Term> {
    number_after(text, "at term ")
}

/// Returns `None` for any other line.
pub fn parse(context: &mut Context, text: &str, said: &mut Said) -> Option<()> {
    let mut name = |id: u64| context.texts.name(&format!("{id:x}"));
    let in_state = |node: Name, state| What::Server(node, Report::State(Box::new(state)));
    if let Some((before, after)) = text.split_once(" became ") {
        let role = Some(rpc::role(after.split_once(" at term ")?.0)?);
        let state = State { role, term: Some(term_in(after)?), ..State::default() };
        said.whats.push(in_state(name(last_id(before)?), state));
    } else if let Some((_, after)) = text.split_once("newRaft ") {
        let node = name(first_id(after)?);
        let term = number_after(after, "term: ")?;
        said.whats.push(What::Origin(node, term));
        said.whats.push(What::Server(node, Report::Start));
        let state = State { role: Some(Role::Follower), term: Some(term), ..State::default() };
        said.whats.push(in_state(node, state));
    } else if let Some((before, after)) = text.split_once("] cast MsgVote for ") {
        let voter = name(last_id(before.rsplit_once(" [logterm")?.0)?);
        let candidate = name(first_id(after)?);
        let vote = Report::Vote { candidate, term: term_in(after)?, counted: false };
        said.whats.push(What::Server(voter, vote));
    } else if let Some((before, after)) = text.split_once(" received MsgVoteResp from ") {
        let candidate = name(last_id(before)?);
        let vote = Report::Vote { candidate, term: term_in(after)?, counted: true };
        said.whats.push(What::Server(name(first_id(after)?), vote));
    } else if let Some((before, after)) = text.split_once(" elected leader ") {
        let leader = Some(name(first_id(after)?));
        let state = State { leader, term: Some(term_in(after)?), ..State::default() };
        said.whats.push(in_state(name(last_id(before)?), state));
    } else if let Some((before, after)) = text.split_once(" changed leader from ") {
        let leader = Some(name(first_id(after.split_once(" to ")?.1)?));
        let state = State { leader, term: Some(term_in(after)?), ..State::default() };
        said.whats.push(in_state(name(last_id(before)?), state));
    } else {
        // Only here are the ids decimal.
        let (before, after) = text.split_once(" switched to configuration voters=(")?;
        let ids = after.split_once(')')?.0.split(' ');
        let voters = ids.map(|id| id.parse().ok().map(&mut name)).collect::<Option<_>>()?;
        let state = State { members: vec![voters], ..State::default() };
        said.whats.push(in_state(name(last_id(before)?), state));
    }
    said.time = clock::find(text).or_else(|| {
        let seconds = text.split_once("\"ts\":")?.1.split([',', '}']).next()?;
        Some(clock::from_units(seconds.parse().ok()?, 1e6))
    });
    Some(())
}
