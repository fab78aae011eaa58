//! The languages of `--lang`.

use crate::output::Failure;
use raftlab_words::{Words, phrase};

/// Each language's code and translations, as `build.rs` has packed them.
const PACKS: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/packs.rs"));

/// The texts for a language tag such as `de`, `zh-CN` or `cs_CZ`. An unknown region is ignored.
pub fn words(tag: &str) -> Result<Words, Failure> {
    let all = || [("en", "")].iter().chain(PACKS);
    let find = |code: &str| all().find(|(known, _)| known.eq_ignore_ascii_case(code));
    let (_, pack) = find(tag).or_else(|| find(tag.split(['-', '_']).next()?)).ok_or_else(|| {
        let known = all().map(|(code, _)| *code).collect::<Vec<_>>().join(", ");
        Failure::bad_input(&phrase!("page-badValue", name = "--lang", value = tag, known = known))
    })?;
    Ok(Words::from_pack(pack))
}
