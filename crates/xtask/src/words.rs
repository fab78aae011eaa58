//! `cargo xtask words`, which keeps the translations level with the English, and the packs for the page.

use anyhow::{Context, Result, anyhow, ensure};
use raftlab_course::Locale;
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::Path;

/// Lists what is missing or stale as `KEY English` lines, which is also what `accept` reads.
pub fn list(code: Option<&str>) -> Result<()> {
    let root = Path::new(".");
    let locales = match code {
        Some(code) => vec![Locale::read(root, code)?],
        None => Locale::all(root)?,
    };
    let mut out = io::stdout().lock();
    for locale in locales {
        let gaps = locale.gaps();
        let unused = locale.unused();
        writeln!(out, "# {}: {} to translate, {} unused", locale.code, gaps.len(), unused.len())?;
        for id in locale.unrecorded() {
            writeln!(out, "# {id}: its English is not recorded yet; any --accept does that")?;
        }
        for gap in gaps {
            if let Some(stale) = gap.stale {
                writeln!(out, "# was: {}", stale.english.replace('\n', "\n#"))?;
                writeln!(out, "# had: {}", stale.translation.replace('\n', "\n#"))?;
            }
            writeln!(out, "{} {}", gap.key, gap.english)?;
        }
    }
    Ok(())
}

/// Reads `KEY translation` lines from standard input, and saves them.
pub fn accept(code: &str) -> Result<()> {
    let is_code = !code.is_empty() && code.bytes().all(|it| it.is_ascii_lowercase() || it == b'-');
    ensure!(is_code && code != "en", "“{code}” is no code of another language, such as fr");
    let texts = parse_lines(&io::read_to_string(io::stdin())?)?;
    let texts = texts.iter().map(|(key, text)| (key.as_str(), text.as_str())).collect();
    let mut locale = Locale::read(Path::new("."), code)?;
    locale.accept(&texts).map_err(|cause| anyhow!(cause))?;
    locale.save()?;
    println!("{code}: {} left to translate", locale.gaps().len());
    Ok(())
}

/// The texts by their keys. As in Fluent, a line that is indented or begins with `}` continues a text.
fn parse_lines(input: &str) -> Result<BTreeMap<String, String>> {
    let mut texts: Vec<(String, String)> = Vec::new();
    for line in input.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('#')) {
        if line.starts_with([' ', '}']) {
            let (_, text) = texts.last_mut().with_context(|| format!("{line}: there is no key"))?;
            text.extend(["\n", line]);
        } else {
            let (key, text) = line.split_once(' ').unwrap_or((line, ""));
            // No id has a dot, so `page.play` can only mean `page-play`.
            let key = if key.contains('/') { key.to_owned() } else { key.replace('.', "-") };
            texts.push((key, text.to_owned()));
        }
    }
    Ok(texts.into_iter().collect())
}

/// For `web/src/languages.ts`: each language's code and name, and the two texts that
/// are needed when the wasm module cannot run.
pub fn languages() -> Result<String> {
    let root = Path::new(".");
    let describe = |locale: &Locale| {
        serde_json::json!({
            "code": locale.code,
            "name": locale.text("language-name"),
            "blocked": locale.text("bootBlocked"),
            "lacking": locale.text("bootNoWasm"),
        })
    };
    let english = describe(&Locale::read(root, "en")?);
    let translations: Vec<_> = Locale::all(root)?.iter().map(describe).collect();
    Ok(serde_json::json!({ "english": english, "translations": translations }).to_string())
}

#[test]
fn a_text_goes_on_in_indented_lines() {
    let texts = parse_lines("# de\npage.play Los\n\na \n  { $n ->\n *[other] b\n}\nc\n").unwrap();
    let expected = [("a", "\n  { $n ->\n *[other] b\n}"), ("c", ""), ("page-play", "Los")];
    assert_eq!(texts, expected.map(|(key, text)| (key.to_owned(), text.to_owned())).into());
}
