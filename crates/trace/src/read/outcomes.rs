//! Decides whether a reply says yes or no.

use super::fields::Field;
use super::missing::{Missing, Part};
use super::record::Answer;
use crate::{Body, Call, Line, Outcome, Reply, Request};
use raftlab_words::{Phrase, phrase};
use std::rc::Rc;

/// The reply to a request, by the flag that belongs to it.
pub fn reply(request: &Request, answer: &Answer, line: &Line, missing: &mut Missing) -> Reply {
    let spare_keys = || answer.spare.as_deref().unwrap_or_default().to_owned();
    let flag = match request.body {
        Body::Vote(_) | Body::PreVote(_) => {
            missing.note((Part::VoteReply, Field::VoteGranted), answer.granted, line, spare_keys)
        }
        Body::Append(_) => {
            let is_told = answer.success.is_some() || answer.code.is_some();
            missing.note(
                (Part::AppendReply, Field::Success),
                is_told.then_some(()),
                line,
                spare_keys,
            );
            answer.success
        }
        Body::Heartbeat(_) | Body::Snapshot(_) => answer.success,
    };
    let outcome = match flag {
        Some(true) => Outcome::Yes,
        Some(false) => Outcome::No,
        None => Outcome::Unknown,
    };
    Reply { term: answer.term, outcome, matched: answer.matched }
}

/// Works out the replies to AppendEntries that have a code, such as `Err=1`, in place of a flag.
/// Each comes with its place in `calls`. Returns a note of what was concluded.
///
/// The first reply to a request that starts at the empty log, in the request's own term, must be a
/// success: nothing can mismatch. Other codes may be further kinds of success, so no check takes
/// them for refusals. If the code never varies, it may tell nothing at all.
pub fn decode(calls: &mut [Call], codes: &[(usize, Rc<str>)]) -> Option<Phrase> {
    let must_succeed = |call: &Call| {
        let is_current = call.reply.is_some_and(|it| it.term == Some(call.request.term));
        is_current && matches!(&call.request.body, Body::Append(it) if it.prev.term == 0)
    };
    let (_, example) = codes.first()?;
    let varies = codes.iter().any(|(_, code)| code != example);
    let success = codes.iter().find(|(call, _)| varies && must_succeed(&calls[*call]));
    let mapping =
        |code: &str| format!(r#"{{"ev":"fields","success":{}}}"#, serde_json::json!(code));
    let Some((_, success)) = success else {
        return Some(phrase!("trace-codeUnknown", code = example, mapping = mapping(example)));
    };
    for (call, code) in codes {
        if let Some(reply) = &mut calls[*call].reply {
            reply.outcome = if code == success { Outcome::Yes } else { Outcome::ProbablyNo };
        }
    }
    Some(phrase!("trace-codeInferred", code = success, mapping = mapping(success)))
}
