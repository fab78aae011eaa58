//! Writes `raftlab.d.ts`, the types that the published module offers.
//!
//! It has two sources. `web/src/api.ts` is copied whole. The types of the view are picked from
//! those that tsify has generated from Rust, most of which are internal to the page.

use anyhow::{Result, ensure};

/// The generated types that are public. What these refer to is included, but is not exported.
const PUBLIC: [&str; 8] = [
    "View",
    "SimulationEvent",
    "Protocol",
    "ServerView",
    "Entry",
    "MessageView",
    "ClientView",
    "Operation",
];

const VALUES: &str = "
export declare const Raftlab: Api;
export declare const simulate: Api[\"simulate\"];
export declare const trace: Api[\"trace\"];
export declare const lessons: Api[\"lessons\"];
export default Raftlab;
";

/// One `interface` or `type` at the top level of the generated file.
struct Declaration<'a> {
    name: &'a str,
    comment: Vec<&'a str>,
    /// Its lines, without the leading `export`.
    code: Vec<&'a str>,
}

/// `generated` is wasm-bindgen's declaration file, and `api` is the text of `api.ts`.
pub fn published(generated: &str, api: &str) -> Result<String> {
    let all = declarations(generated);
    let mut names = PUBLIC.to_vec();
    let mut lines = Vec::new();
    let mut done = 0;
    while let Some(&name) = names.get(done) {
        let found: Vec<_> = all.iter().filter(|declaration| declaration.name == name).collect();
        ensure!(found.len() == 1, "{} generated types are called {name}", found.len());
        let Declaration { comment, code, .. } = found[0];
        for other in &all {
            if mentions(code, other.name) && !names.contains(&other.name) {
                names.push(other.name);
            }
        }
        let export = if PUBLIC.contains(&name) { "export " } else { "" };
        lines.extend(comment.iter().map(|line| (*line).to_owned()));
        lines.push(format!("{export}{}\n", code.join("\n")));
        done += 1;
    }
    lines.extend(api.lines().filter(|line| !line.starts_with("import ")).map(str::to_owned));
    Ok(lines.join("\n") + "\n" + VALUES)
}

/// wasm-bindgen indents every line of a declaration but its first and its closing brace.
fn declarations(generated: &str) -> Vec<Declaration<'_>> {
    let mut found = Vec::new();
    let mut comment = Vec::new();
    let mut lines = generated.lines();
    while let Some(line) = lines.next() {
        if line.starts_with("/**") || line.starts_with(" *") {
            comment.push(line);
            continue;
        }
        let comment = std::mem::take(&mut comment);
        let Some(first) = line.strip_prefix("export ") else { continue };
        let mut words = first.split(' ');
        let (Some("interface" | "type"), Some(name)) = (words.next(), words.next()) else {
            continue;
        };
        let mut code = vec![first];
        if first.ends_with('{') {
            code.extend(lines.by_ref().take_while(|line| *line != "}"));
            code.push("}");
        }
        found.push(Declaration { name, comment, code });
    }
    found
}

/// Whether some code uses a name outside its comments.
fn mentions(code: &[&str], name: &str) -> bool {
    let uncommented = code.iter().filter(|line| !line.trim_start().starts_with(['/', '*']));
    uncommented.flat_map(|line| line.split(|c: char| !c.is_alphanumeric())).any(|word| word == name)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn generated(more: &str) -> String {
        let others = PUBLIC[1..].iter().map(|name| format!("export type {name} = number;\n"));
        let view = "/**\n * The state.\n */\nexport interface View {\n    /**\n     * No Secret.\n     */\n    stats: Stats;\n}\n";
        format!("{view}{}{more}", others.collect::<String>())
    }

    #[test]
    fn what_a_public_type_needs_is_included_but_not_exported() {
        let more = "export type Stats = string;\nexport type Secret = string;\n";
        let text = published(&generated(more), "import x;\nexport interface Api {}").unwrap();
        assert!(text.starts_with("/**\n * The state.\n */\nexport interface View {\n"));
        assert!(text.contains("\ntype Stats = string;") && text.contains("export interface Api"));
        assert!(!text.contains("type Secret") && !text.contains("import"));
    }

    #[test]
    fn two_types_with_one_name_are_refused() {
        let error = published(&generated("export type Entry = string;\n"), "").unwrap_err();
        assert_eq!(error.to_string(), "2 generated types are called Entry");
    }
}
