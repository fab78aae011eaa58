//! The server log of hashicorp/raft, as text or as JSON.
//!
//! Most of its lines do not say who wrote them, so a file must hold one member. That goes by its
//! file's name until a line gives its address, and by its address until a line gives its id.

use super::json::Json;
use super::record::{Context, Name, Record, Said, What};
use super::{clock, rpc};
use crate::{Report, Role, State};
use raft_core::Term;

pub struct Hashicorp {
    member: Name,
    /// The address that the member has given since it last started.
    address: Option<Name>,
    /// The term of its latest campaign. The oldest versions do not repeat it when they win.
    campaign: Option<Term>,
    /// It asks for Pre-Votes, as versions from 1.7 on do.
    asks_first: bool,
    /// Lines of several members were seen.
    pub is_crowded: bool,
}

/// The value of `key=value` or `key="value"`, unless it is empty.
fn value<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    let rest = text.split_once(&format!(" {key}="))?.1;
    let value = match rest.strip_prefix('"') {
        Some(quoted) => quoted.split('"').next(),
        None => rest.split(' ').next(),
    };
    value.filter(|value| !value.is_empty())
}

fn word_after<'a>(text: &'a str, words: &str) -> Option<&'a str> {
    text.split_once(words)?.1.split([' ', '}', '"']).next()
}

/// A JSON line in the form of a plain one.
pub fn flatten(object: &Json) -> Option<String> {
    let time = object.get("@timestamp").and_then(Json::text).unwrap_or_default();
    let mut text = format!("{time} {}:", object.get("@message")?.text()?);
    for (key, value) in object.pairs() {
        text += &format!(" {key}=\"{}\"", value.plain());
    }
    Some(text)
}

impl Hashicorp {
    pub fn new(member: Name) -> Self {
        Self { member, address: None, campaign: None, asks_first: false, is_crowded: false }
    }

    /// Returns `None` for any other line.
    pub fn parse(&mut self, context: &mut Context, text: &str, said: &mut Said) -> Option<()> {
        self.learn_names(context, text);
        let member = self.member;
        let lower = text.to_ascii_lowercase();
        let term = value(text, "term").or_else(|| word_after(text, " in term "));
        let term = term.and_then(|term| term.trim_end_matches('.').parse().ok());
        let in_role = |role, term| {
            let state = State { role: Some(role), term, ..State::default() };
            What::Server(member, Report::State(Box::new(state)))
        };
        self.asks_first |= lower.contains("pre-vot");
        if lower.contains("initial configuration") && lower.contains("index=") {
            self.address = None;
            let is_blank = word_after(text, "index=").is_some_and(|it| it.starts_with('0'))
                || value(text, "index") == Some("0");
            said.whats.extend(is_blank.then_some(What::Origin(member, 0)));
            said.whats.push(What::Server(member, Report::Start));
        } else if lower.contains("election won") {
            said.whats.push(in_role(Role::Leader, term.or(self.campaign)));
        } else if lower.contains("pre-vote successful") {
            said.whats.push(in_role(Role::Candidate, term));
        } else if lower.contains("vote granted") && !lower.contains("pre-vote") {
            let voter = value(text, "from").or_else(|| word_after(text, "granted from "))?;
            let vote = Report::Vote { candidate: member, term: term?, counted: true };
            said.whats.push(What::Server(context.texts.name(voter), vote));
        } else {
            let name = word_after(&lower, "entering ")?;
            let role = rpc::role(name).filter(|_| lower.contains(&format!("{name} state")))?;
            if role == Role::Candidate {
                self.campaign = term;
            }
            said.whats.push(in_role(role, term));
        }
        said.time = clock::find(text);
        Some(())
    }

    /// With Pre-Vote, "entering candidate state" names a term that the member only asks about. That
    /// is known only from later lines, so this is called at the end of the file.
    pub fn amend(&self, records: &mut [Record]) {
        for Record { line, what, .. } in records.iter_mut().filter(|_| self.asks_first) {
            if let What::Server(_, Report::State(state)) = what
                && line.text.contains("entering candidate state")
            {
                (state.role, state.term) = (Some(Role::PreCandidate), None);
            }
        }
    }

    /// Whether no line has given the member's address or id.
    pub fn is_nameless(&self, context: &Context) -> bool {
        !context.aliases.contains_key(&self.member)
    }

    fn learn_names(&mut self, context: &mut Context, text: &str) {
        let mut link = |vague: Name, better: &str| {
            let better = context.texts.name(better);
            if vague != better {
                context.aliases.entry(vague).or_insert(better);
            }
            better
        };
        if let Some(address) = word_after(text, "Node at ") {
            let address = link(self.member, address);
            self.is_crowded |= self.address.is_some_and(|known| known != address);
            self.address = Some(address);
        }
        // Consul says which id it has drawn, and an older library's JSON lines name no member.
        let names_itself = ["voting for self", "as node ID"].iter().any(|it| text.contains(it));
        if let Some(id) = value(text, "id").filter(|_| names_itself) {
            link(self.address.unwrap_or(self.member), id);
        }
        let servers = text.split(" ID:").skip(1);
        let listed = servers.map(|rest| (rest.split(' ').next(), word_after(rest, "Address:")));
        let keys =
            [("server-id", "server-addr"), ("leader-id", "leader-address"), ("from", "address")];
        let paired = keys.map(|(id, address)| (value(text, id), value(text, address)));
        for (id, address) in listed.chain(paired) {
            if let Some((id, address)) = id.zip(address).filter(|(id, address)| id != address) {
                let id = context.texts.name(id);
                context.aliases.entry(context.texts.name(address)).or_insert(id);
            }
        }
    }
}
