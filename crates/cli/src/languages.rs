//! The languages of `--lang`.

use crate::source::Failure;
use raftlab_words::{Words, phrase};

const PACKS: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/packs.rs"));

/// For a tag such as `de`, `zh-CN` or `cs_CZ`.
pub fn words(tag: &str) -> Result<Words, Failure> {
    let all = || [("en", "")].iter().chain(PACKS);
    let find = |code: &str| all().find(|(known, _)| known.eq_ignore_ascii_case(code));
    let (_, pack) = find(tag).or_else(|| find(tag.split(['-', '_']).next()?)).ok_or_else(|| {
        let known = all().map(|(code, _)| *code).collect::<Vec<_>>().join(", ");
        Failure::said(&phrase!("page.badValue", name = "--lang", value = tag, known = known))
    })?;
    Ok(raftlab_player::words(pack))
}
