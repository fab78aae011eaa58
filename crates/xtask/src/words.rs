//! Keeping the translations level with the English, and packing them for the page.

use crate::bundle::gzipped;
use anyhow::{Context, Result, anyhow, ensure};
use raftlab_course::Locale;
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
        let (gaps, unused) = (locale.gaps(), locale.unused());
        writeln!(out, "# {}: {} to translate, {} unused", locale.code, gaps.len(), unused.len())?;
        for gap in gaps {
            if let Some([english, text]) = gap.stale {
                writeln!(out, "# was: {english}\n# had: {text}")?;
            }
            writeln!(out, "{} {}", gap.key, gap.english)?;
        }
    }
    Ok(())
}

/// Reads `KEY translation` lines from standard input.
pub fn accept(code: &str) -> Result<()> {
    let is_code = !code.is_empty() && code.bytes().all(|it| it.is_ascii_lowercase() || it == b'-');
    ensure!(is_code && code != "en", "“{code}” is no code of another language, such as fr");
    let input = io::read_to_string(io::stdin())?;
    let lines = input.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('#'));
    let texts = lines.map(|line| line.split_once(' ').with_context(|| format!("{line}: no text")));
    let mut locale = Locale::read(Path::new("."), code)?;
    locale.accept(&texts.collect::<Result<_>>()?).map_err(|cause| anyhow!(cause))?;
    locale.save()?;
    println!("{code}: {} left to translate", locale.gaps().len());
    Ok(())
}

/// For `web/src/languages.ts`: each language's code, name and pack, and the two texts that are needed
/// when no wasm module can run to unpack it.
pub fn packs() -> Result<String> {
    let mut packs = Vec::new();
    for locale in Locale::all(Path::new("."))? {
        let [name, blocked, lacking] =
            ["language.name", "bootBlocked", "bootNoWasm"].map(|key| locale.text(key));
        let (code, pack) = (&locale.code, gzipped(locale.pack().as_bytes())?);
        packs.push(serde_json::json!({
            "code": code, "name": name, "pack": pack, "blocked": blocked, "lacking": lacking
        }));
    }
    Ok(serde_json::to_string(&packs)?)
}
