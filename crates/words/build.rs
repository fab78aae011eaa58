//! Checks the syntax of the English messages, and writes their ids as a TypeScript type.

use fluent_syntax::ast::Entry;
use fluent_syntax::parser;
use std::error::Error;
use std::path::Path;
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
    for entry in resource.body {
        if let Entry::Message(message) = entry {
            declaration += &format!("\n  | \"{}\"", message.id.name);
        }
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("ids.d.ts"), declaration + ";\n")?)
}
