//! Matches an implementation's names for its fields with the paper's.

use super::json::Json;
use crate::Index;
use raft_core::Term;
use raftlab_words::{Phrase, phrase};
use std::collections::HashMap;

/// Defines [`Field`]. Each has its name, its usual aliases, and the aliases that count only where
/// no better one is there. Aliases are in lower case, without underscores.
macro_rules! fields {
    ($($variant:ident $name:literal $usual:literal $weak:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Field { $($variant,)* }

        const TABLE: &[(Field, &str, &str, &str)] = &[$((Field::$variant, $name, $usual, $weak),)*];
    };
}

fields! {
    // Of a line.
    Ev "ev" "" "event",
    Id "id" "callid rpcid" "",
    From "from" "src source sender" "",
    To "to" "dest dst destination receiver" "",
    Rpc "rpc" "method svcmeth" "type",
    Body "body" "" "args reply",
    Node "node" "server me" "",
    Us "us" "micros" "",
    Ms "ms" "millis" "",
    Time "time" "ts timestamp" "",
    Name "name" "" "",
    // Of a request.
    Term "term" "" "currentterm curterm leaderterm candidateterm followerterm replyterm logterm \
        entryterm termreceived receivedterm termid termnumber",
    LastLogIndex "lastLogIndex" "lastlogidx" "lastindex lastidx lastentryindex loglength",
    LastLogTerm "lastLogTerm" "" "lastterm lastentryterm",
    PreVote "preVote" "isprevote" "pre",
    PrevLogIndex "prevLogIndex" "prevlogidx prelogindex previouslogindex"
        "previndex previdx preindex prevlogentry prefixlen prefixlength",
    PrevLogTerm "prevLogTerm" "prelogterm previouslogterm" "prevterm preterm prefixterm",
    Entries "entries" "logentries" "logs log ents suffix",
    LeaderCommit "leaderCommit" "leadercommitindex leadercommitidx leadercommitted"
        "commitindex committedindex commitidx commit committed commitlength",
    LastIncludedIndex "lastIncludedIndex" "lastincludeindex lastincludedidx lastincludedlogindex"
        "snapshotindex lastsnapshotindex snapshotlastindex",
    LastIncludedTerm "lastIncludedTerm" "lastincludeterm lastincludedlogterm"
        "snapshotterm lastsnapshotterm snapshotlastterm",
    Snapshot "snapshot" "snapshotdata" "",
    Chunk "" "offset done" "",
    // Of an entry.
    Index "index" "logindex idx" "commandindex",
    Command "command" "cmd op operation" "data value payload",
    Members "members" "voters nodeids" "configuration config conf newconfig peers servers",
    OldMembers "oldMembers" "oldvoters" "",
    // Of a reply.
    VoteGranted "voteGranted" "voted granted votegrant isvotegranted" "vote grant agree success ok",
    Success "success" "succeeded successful succeed succ issuccess"
        "ok accepted accept appended result",
    Reject "reject" "rejected" "",
    Code "err" "error errcode" "status code result state",
    MatchIndex "matchIndex" "matchedindex matchidx" "ack",
    // Of a state.
    Role "role" "" "state",
    VotedFor "votedFor" "vote votefor" "",
    // Known to say nothing that is checked.
    Other "" "leaderid candidateid leader candidate msgid inreplyto transfer \
        leadershiptransfer force" "",
}

impl Field {
    pub fn name(self) -> &'static str {
        TABLE[self as usize].1
    }

    fn bit(self) -> u64 {
        1 << self as u32
    }
}

/// The fields that a key stands for: by the user's word, usually, and weakly.
type Meaning = [u64; 3];
const WEAK: usize = 2;
/// Keys can be the user's data, so only so many are remembered.
const MOST_REMEMBERED: usize = 1000;

/// A key without case, underscores or hyphens.
pub fn normal(key: &str) -> String {
    key.chars().filter(|it| it.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// A field that the user has named.
struct Mapping {
    field: Field,
    key: String,
    /// For a yes or no, the value that means yes.
    yes: Option<String>,
}

/// Knows what each key means.
#[derive(Default)]
pub struct Dictionary {
    mappings: Vec<Mapping>,
    remembered: HashMap<Box<str>, Meaning>,
}

impl Dictionary {
    /// Takes `theirs` as the name of a field. It is a key, or `KEY=VALUE` for a yes or no.
    pub fn map(&mut self, name: &str, theirs: &str) -> Result<(), Phrase> {
        let named = || TABLE.iter().filter(|row| !row.1.is_empty());
        let Some(&(field, ..)) = named().find(|row| normal(row.1) == normal(name)) else {
            let known = named().map(|row| row.1).collect::<Vec<_>>().join(", ");
            return Err(phrase!("trace-noSuchField", name = name, known = known));
        };
        let (key, yes) =
            theirs.split_once('=').map_or((theirs, None), |(key, yes)| (key, Some(yes)));
        self.mappings.retain(|it| it.field != field);
        self.mappings.push(Mapping { field, key: normal(key), yes: yes.map(str::to_owned) });
        self.remembered.clear();
        Ok(())
    }

    fn meaning(&mut self, key: &str) -> Meaning {
        if let Some(meaning) = self.remembered.get(key) {
            return *meaning;
        }
        let word = normal(key);
        let is_in = |aliases: &str| aliases.split_whitespace().any(|alias| alias == word);
        let mut meaning = Meaning::default();
        for mapping in self.mappings.iter().filter(|mapping| mapping.key == word) {
            meaning[0] |= mapping.field.bit();
        }
        for &(field, name, usual, weak) in TABLE {
            if name.eq_ignore_ascii_case(&word) || is_in(usual) {
                meaning[1] |= field.bit();
            } else if is_in(weak) {
                meaning[WEAK] |= field.bit();
            }
        }
        if self.remembered.len() < MOST_REMEMBERED {
            self.remembered.insert(key.into(), meaning);
        }
        meaning
    }

    /// Looks up the keys of an object.
    pub fn view<'a>(&mut self, object: &'a Json<'a>) -> View<'a> {
        View(object.pairs().iter().map(|(key, value)| (self.meaning(key), &**key, value)).collect())
    }

    /// A yes or no. A weak alias such as `ok` counts only if there is no other flag to mistake it
    /// for.
    pub fn flag(&self, view: &View, field: Field) -> Option<bool> {
        let yes = self.mappings.iter().find(|it| it.field == field).and_then(|it| it.yes.as_ref());
        if let (Some(yes), Some(value)) = (yes, view.ranked(field, 0).next()) {
            return Some(value.plain() == **yes);
        }
        let as_flag = |value: &Json| match value {
            Json::Flag(flag) => Some(*flag),
            _ => None,
        };
        let sure =
            (0..WEAK).flat_map(|rank| view.ranked(field, rank)).find_map(|value| match value {
                Json::Integer(number @ (0 | 1)) => Some(*number == 1),
                _ => as_flag(value),
            });
        let flags = view.0.iter().filter_map(|(.., value)| as_flag(value));
        sure.or_else(|| view.ranked(field, WEAK).find_map(as_flag).filter(|_| flags.count() == 1))
    }
}

/// An object whose keys have been looked up.
pub struct View<'a>(Vec<(Meaning, &'a str, &'a Json<'a>)>);

impl<'a> View<'a> {
    fn ranked(&self, field: Field, rank: usize) -> impl Iterator<Item = &'a Json<'a>> {
        let fitting = self.0.iter().filter(move |(meaning, ..)| meaning[rank] & field.bit() != 0);
        fitting.map(|(.., value)| *value)
    }

    /// The best-named value that can be converted.
    pub fn find<T>(&self, field: Field, convert: impl Fn(&'a Json<'a>) -> Option<T>) -> Option<T> {
        (0..=WEAK).find_map(|rank| self.ranked(field, rank).find_map(&convert))
    }

    pub fn get(&self, field: Field) -> Option<&'a Json<'a>> {
        self.find(field, Some)
    }

    pub fn has(&self, field: Field) -> bool {
        self.get(field).is_some()
    }

    pub fn text(&self, field: Field) -> Option<&'a str> {
        self.find(field, Json::text)
    }

    pub fn term(&self, field: Field) -> Option<Term> {
        self.find(field, term)
    }

    pub fn index(&self, field: Field) -> Option<Index> {
        self.find(field, index)
    }

    /// The keys and values that are none of these fields, and might be one that is missing.
    pub fn spare(&self, used: &[Field]) -> impl Iterator<Item = (&'a str, &'a Json<'a>)> {
        let routine = [Field::Other, Field::From, Field::To, Field::Rpc, Field::Id];
        let known = used.iter().chain(&routine).fold(0, |bits, field| bits | field.bit());
        let spare =
            self.0.iter().filter(move |(meaning, ..)| meaning.iter().all(|it| it & known == 0));
        spare.map(|(_, key, value)| (*key, *value))
    }

    /// Those keys as a list for a message.
    pub fn spare_keys(&self, used: &[Field]) -> String {
        self.spare(used).map(|(key, _)| key).take(12).collect::<Vec<_>>().join(", ")
    }
}

/// A term. Some write -1 for none.
pub fn term(value: &Json) -> Option<Term> {
    Term::try_from(value.integer()?.max(0)).ok()
}

/// An index. An unsigned -1 is -1, and the bound leaves room to add a count of entries.
pub fn index(value: &Json) -> Option<Index> {
    let number = value.integer()?;
    let number = if number == u64::MAX.into() { -1 } else { number };
    Index::try_from(number).ok().filter(|index| index.unsigned_abs() < 1 << 62)
}
