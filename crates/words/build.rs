//! Checks the syntax of the English messages, and lists them: for `english.rs`, and their ids as
//! a TypeScript type.

use fluent_syntax::ast::{Entry, Resource};
use fluent_syntax::{parser, serializer};
use std::collections::BTreeMap;
use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

const ENGLISH: &str = "../../locales/en/messages.ftl";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={ENGLISH}");
    let source = fs::read_to_string(ENGLISH)?;
    let resource = parser::parse(source.as_str()).map_err(|(_, errors)| {
        let line = source[..errors[0].pos.start].split('\n').count();
        format!("{ENGLISH}, line {line}: {}", errors[0])
    })?;
    let mut declaration = String::from("export type MessageId =");
    let mut sources = BTreeMap::new();
    for entry in resource.body {
        if let Entry::Message(mut message) = entry {
            let id = message.id.name;
            declaration += &format!("\n  | \"{id}\"");
            // Comments are for translators.
            message.comment = None;
            let alone = Resource { body: vec![Entry::Message(message)] };
            sources.insert(id, serializer::serialize(&alone));
        }
    }
    let folder = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(folder.join("english.rs"), format!("&{:?}", Vec::from_iter(sources)))?;
    Ok(fs::write(folder.join("ids.d.ts"), declaration + ";\n")?)
}
