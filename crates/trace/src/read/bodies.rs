//! Reads the bodies of requests and replies, for the formats in which the user names the fields.

use super::fields::{self, Field, View, normal};
use super::json::Json;
use super::missing::Part;
use super::record::{Answer, Context, Doubts};
use crate::{Append, Body, Entry, Line, LogEnd, Request};

const VOTE: &[Field] = &[Field::Term, Field::LastLogIndex, Field::LastLogTerm, Field::PreVote];
const APPEND: &[Field] =
    &[Field::Term, Field::PrevLogIndex, Field::PrevLogTerm, Field::Entries, Field::LeaderCommit];
const SNAPSHOT: &[Field] = &[
    Field::Term,
    Field::LastIncludedIndex,
    Field::LastIncludedTerm,
    Field::Snapshot,
    Field::Chunk,
    Field::Command,
];
const ENTRY: &[Field] =
    &[Field::Term, Field::Index, Field::Command, Field::Members, Field::OldMembers];

/// What a request has turned out to be.
pub enum Parsed {
    Raft(Request, Doubts),
    /// It is not Raft's.
    Unrelated,
    /// It has a term, but is none of the known requests. It may carry votes or acknowledgements.
    Strange,
    /// It is Raft's, but has no term.
    Damaged,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sort {
    Vote,
    Append,
    Heartbeat,
    Snapshot,
}

/// Tells a request's kind by its fields, and by its name where those leave it open.
fn sort_of(body: &View, name: &str) -> Option<Sort> {
    let has_any = |fields: &[Field]| fields.iter().any(|&field| body.has(field));
    let has_term = body.has(Field::Term);
    if has_any(&[Field::PrevLogIndex, Field::PrevLogTerm]) && !name.contains("snapshot") {
        Some(Sort::Append)
    } else if ["reply", "resp", "result"].iter().any(|word| name.contains(word)) {
        None
    } else if has_any(&[Field::LastIncludedIndex, Field::Snapshot]) && has_term
        || name.contains("installsnapshot")
    {
        Some(Sort::Snapshot)
    } else if has_term && body.has(Field::Entries) || name.contains("appendentr") {
        Some(Sort::Append)
    } else if has_term && name.contains("heartbeat") {
        Some(Sort::Heartbeat)
    } else if has_term && name.contains("snapshot") {
        Some(Sort::Snapshot)
    } else if body.has(Field::LastLogTerm) && !has_any(&[Field::LeaderCommit, Field::Command])
        || name.contains("vote")
    {
        Some(Sort::Vote)
    } else {
        None
    }
}

/// The body of one line.
pub struct Fields<'a> {
    context: &'a mut Context,
    line: &'a Line,
    view: View<'a>,
}

impl<'a> Fields<'a> {
    pub fn new(context: &'a mut Context, line: &'a Line, body: &'a Json<'a>) -> Self {
        Self { view: context.dictionary.view(body), context, line }
    }

    /// A field that this part ought to have.
    fn expected<T>(
        &mut self,
        part: Part,
        field: Field,
        convert: impl Fn(&'a Json<'a>) -> Option<T>,
    ) -> Option<T> {
        let used = match part {
            Part::Vote => VOTE,
            Part::Snapshot => SNAPSHOT,
            Part::Entry => ENTRY,
            _ => APPEND,
        };
        let value = self.view.find(field, convert);
        // A key of the right name can hold a value of the wrong type.
        let others = || used.iter().copied().filter(|&it| it != field).collect::<Vec<_>>();
        self.context
            .missing
            .note((part, field), value, self.line, || self.view.spare_keys(&others()))
    }

    pub fn request(mut self, name: &str) -> Parsed {
        let name = normal(name);
        let Some(sort) = sort_of(&self.view, &name) else {
            let is_strange = self.view.has(Field::Term) && !name.contains("timeoutnow");
            return if is_strange { Parsed::Strange } else { Parsed::Unrelated };
        };
        let part = match sort {
            Sort::Vote => Part::Vote,
            Sort::Append | Sort::Heartbeat => Part::Append,
            Sort::Snapshot => Part::Snapshot,
        };
        let Some(term) = self.expected(part, Field::Term, fields::term) else {
            return Parsed::Damaged;
        };
        let mut doubts = Doubts::default();
        let body = match sort {
            Sort::Vote => match self.vote(&name) {
                Some(body) => body,
                None => return Parsed::Strange,
            },
            Sort::Append => Body::Append(self.append(&mut doubts)),
            Sort::Heartbeat => Body::Heartbeat(self.view.index(Field::LeaderCommit)),
            Sort::Snapshot => Body::Snapshot(self.snapshot()),
        };
        Parsed::Raft(Request { term, body }, doubts)
    }

    /// A Pre-Vote has the fields of a RequestVote, and may be granted to many. So a request with an
    /// unknown flag set is taken for neither.
    fn vote(&mut self, name: &str) -> Option<Body> {
        let index = self.expected(Part::Vote, Field::LastLogIndex, fields::index);
        let term = self.expected(Part::Vote, Field::LastLogTerm, fields::term);
        let last = term.zip(index).map(|(term, index)| LogEnd { term, index });
        let says_so = |value: &Json| value.text().is_some_and(|it| normal(it).contains("prevote"));
        let flag = self.context.dictionary.flag(&self.view, Field::PreVote);
        let is_pre_vote = name.contains("prevote")
            || name.contains("preelect")
            || flag == Some(true)
            || self.view.get(Field::Rpc).is_some_and(says_so)
            || self.view.spare(VOTE).any(|(_, value)| says_so(value));
        if is_pre_vote {
            return Some(Body::PreVote(last));
        }
        let is_unclear =
            flag.is_none() && self.view.spare(VOTE).any(|(_, value)| *value == Json::Flag(true));
        (!is_unclear).then_some(Body::Vote(last))
    }

    fn append(&mut self, doubts: &mut Doubts) -> Append {
        let index = self.expected(Part::Append, Field::PrevLogIndex, fields::index);
        let term = self.expected(Part::Append, Field::PrevLogTerm, fields::term);
        let prev = LogEnd { term: term.unwrap_or(0), index: index.unwrap_or(0) };
        let commit = self.expected(Part::Append, Field::LeaderCommit, fields::index);
        let is_list = |it: &&Json| matches!(it, Json::List(_) | Json::Null | Json::Integer(_));
        let list = self.expected(Part::Append, Field::Entries, |it| Some(it).filter(is_list));
        let list = list.unwrap_or(&Json::Null);
        let mut entries = Vec::with_capacity(list.items().len());
        for (place, item) in (prev.index + 1..).zip(list.items()) {
            let mut item = Fields::new(self.context, self.line, item);
            // An index of 0 is a field that the implementation does not fill in.
            doubts.places |= item.view.index(Field::Index).is_some_and(|it| it != 0 && it != place);
            doubts.members |= item.changes_members();
            entries.push(item.entry());
        }
        // An encoder that leaves out a zero index leaves out the zero term beside it too.
        doubts.places |= index.is_none() && prev.term > 0;
        let count = list.integer().unwrap_or(entries.len() as i128).clamp(0, u32::MAX.into());
        Append { prev, count: count as u32, entries: entries.into(), commit }
    }

    fn changes_members(&self) -> bool {
        let is_filled = |value: &Json| !value.items().is_empty() || !value.pairs().is_empty();
        self.view.get(Field::Members).is_some_and(is_filled)
    }

    pub fn entry(&mut self) -> Entry {
        let term = self.expected(Part::Entry, Field::Term, fields::term).unwrap_or(0);
        let command = self.expected(Part::Entry, Field::Command, Some);
        Entry { term, command: command.and_then(|it| self.context.texts.command(it)) }
    }

    fn snapshot(&mut self) -> Option<LogEnd> {
        let inner = self.view.get(Field::Snapshot).unwrap_or(&Json::Null);
        let inner = self.context.dictionary.view(inner);
        let index = (inner.index(Field::LastIncludedIndex).or_else(|| inner.index(Field::Index)))
            .or_else(|| self.view.index(Field::LastLogIndex))
            .or_else(|| self.expected(Part::Snapshot, Field::LastIncludedIndex, fields::index));
        let term = (inner.term(Field::LastIncludedTerm).or_else(|| inner.term(Field::Term)))
            .or_else(|| self.view.term(Field::LastIncludedTerm))
            .or_else(|| self.view.term(Field::LastLogTerm));
        Some(LogEnd { term: term.unwrap_or(0), index: index? })
    }

    pub fn answer(self) -> Answer {
        let Self { context, view, .. } = self;
        let flag = |field| context.dictionary.flag(&view, field);
        let accepted = flag(Field::Reject).map(|rejected| !rejected);
        let mut answer = Answer {
            term: view.term(Field::Term),
            granted: flag(Field::VoteGranted).or(accepted),
            success: flag(Field::Success).or(accepted),
            matched: view.index(Field::MatchIndex),
            ..Answer::default()
        };
        if answer.granted.is_none() && answer.success.is_none() {
            answer.spare = Some(context.texts.shared(&view.spare_keys(&[Field::Term])));
            // Beside an unknown flag, a code need not be what tells success.
            let has_flag = view.spare(&[]).any(|(_, value)| matches!(value, Json::Flag(_)));
            let code = view.get(Field::Code).filter(|_| !has_flag);
            let named =
                view.spare(&[]).find(|(_, value)| code.is_some_and(|it| std::ptr::eq(it, *value)));
            answer.code =
                named.map(|(key, value)| context.texts.shared(&format!("{key}={}", value.plain())));
        }
        answer
    }
}
