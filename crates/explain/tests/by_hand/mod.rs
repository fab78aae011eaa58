//! A run of three servers that is written by hand, as a reader of somebody's trace might make it.
//!
//! It knows no timers, stores or commands, and no reason for the election, the refusal or the commit.

use raft_core::{
    Configuration, Content, Entry, Event, LogEnd, Persistent, RequestVote, ServerId, Term,
};
use raftlab_run::{
    Cause, Effect, Envelope, Fate, Frame, Instant, Message, Observation, RaftMessage, Recording,
    Role, Server,
};
use raftlab_script::Protocol;
use std::borrow::Cow;

const S1: ServerId = ServerId(1);
const S2: ServerId = ServerId(2);
const S3: ServerId = ServerId(3);

/// A follower whose log has entries of these terms.
fn follower(id: ServerId, term: Term, vote: Option<ServerId>, log: &[Term]) -> Server<'static> {
    let mut disk = Persistent::new(Configuration::of_size(3));
    disk.current_term = term;
    disk.voted_for = vote;
    disk.log = log.iter().map(|&term| Entry { term, content: Content::Command(None) }).collect();
    Server::raft_follower(id, disk)
}

fn s1(role: Role, log: &[Term]) -> Server<'static> {
    let votes = (role == Role::Candidate).then(|| S1.into());
    Server { role, votes, ..follower(S1, 2, Some(S1), log) }
}

fn vote_request(id: u64, to: ServerId, due_ms: u64) -> Envelope {
    let request = RequestVote { term: 2, last_log: LogEnd { term: 1, index: 1 }, transfer: false };
    Envelope {
        id,
        from: S1.into(),
        to: to.into(),
        message: Message::Raft(RaftMessage::RequestVote(request)),
        sent: 10_000,
        due: Instant { time: due_ms * 1000, order: id },
        arrived: false,
    }
}

fn event(
    ms: u64,
    servers: [Server<'static>; 3],
    cause: Cause,
    effects: Vec<Effect>,
    in_flight: &[&Envelope],
) -> Frame<'static> {
    Frame {
        time: ms * 1000,
        cause: Cow::Owned(cause),
        effects: Cow::Owned(effects),
        messages: Cow::Owned(in_flight.iter().copied().cloned().collect()),
        ..Frame::new(Protocol::Raft, servers.into())
    }
}

/// S1 stands in term 2, gets one vote and one refusal, wins, and commits an entry.
pub fn election() -> Recording {
    let to_s2 = vote_request(1, S2, 60);
    let to_s3 = vote_request(2, S3, 110);
    let delivered = |envelope: &Envelope| Cause::Message(envelope.clone(), Fate::Delivered);
    let candidate = || s1(Role::Candidate, &[1]);
    let voter = |log| follower(S2, 2, Some(S1), log);
    let s3 = |term| follower(S3, term, None, &[1, 1]);

    let start = [follower(S1, 1, None, &[1]), follower(S2, 1, None, &[1]), s3(1)];
    let frames = vec![
        Frame::new(Protocol::Raft, start.into()),
        event(
            10,
            [candidate(), follower(S2, 1, None, &[1]), s3(1)],
            Cause::Unknown,
            vec![
                Effect::Observed(S1, Observation::ElectionStarted(2)),
                Effect::Sent(1),
                Effect::Sent(2),
            ],
            &[&to_s2, &to_s3],
        ),
        event(
            60,
            [candidate(), voter(&[1]), s3(1)],
            delivered(&to_s2),
            vec![Effect::Raft(S2, Event::VoteGranted { candidate: S1, term: 2 })],
            &[&to_s3],
        ),
        event(
            110,
            [candidate(), voter(&[1]), s3(2)],
            delivered(&to_s3),
            vec![Effect::Observed(S3, Observation::VoteRefused(S1))],
            &[],
        ),
        event(
            160,
            [s1(Role::Leader, &[1]), voter(&[1]), s3(2)],
            Cause::Unknown,
            vec![Effect::Observed(S1, Observation::Elected(2))],
            &[],
        ),
        event(
            210,
            [s1(Role::Leader, &[1, 2]), voter(&[1]), s3(2)],
            Cause::Unknown,
            vec![Effect::Raft(S1, Event::Proposed { index: 2, term: 2 })],
            &[],
        ),
        event(
            260,
            [
                Server { commit_index: 2, ..s1(Role::Leader, &[1, 2]) },
                Server { leader: Some(S1), ..voter(&[1, 2]) },
                s3(2),
            ],
            Cause::Unknown,
            vec![Effect::Observed(S1, Observation::Committed { first: 1, last: 2 })],
            &[],
        ),
    ];
    Recording::new(frames).expect("the frames are in order of time")
}
