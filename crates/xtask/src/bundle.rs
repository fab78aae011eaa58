//! Packs what Trunk built into a classic script, a module and a page. Browsers load neither modules nor
//! wasm files from `file://`.

use crate::shell::{node_tool, run};
use anyhow::{Context, Result, ensure};
use std::io::Write;
use std::num::NonZeroU64;
use std::path::{Path, PathBuf};
use std::{env, fs};
use zopfli::BlockType;

/// Where `package.json`'s `imports` expect the wasm module.
const GENERATED: &str = "target/web";
const PLACEHOLDER: &str = "<!-- raftlab.js -->";
const NOTICE: &str =
    "/*! Raftlab, MIT OR Apache-2.0. Includes gifenc, MIT, Copyright (c) 2017 Matt DesLauriers. */";
const EXPORTS: &str =
    "export const{simulate,lessons}=Raftlab;export{Raftlab,Raftlab as default};\n";
const EXPORTED_TYPES: &str = "
export declare const Raftlab: Api;
export declare const simulate: Api[\"simulate\"];
export declare const lessons: Api[\"lessons\"];
export default Raftlab;
";

pub fn bundle() -> Result<()> {
    let staging =
        PathBuf::from(env::var_os("TRUNK_STAGING_DIR").context("only Trunk runs this task")?);
    let generated = Path::new(GENERATED);
    fs::create_dir_all(generated)?;
    for name in ["raftlab-wasm.js", "raftlab-wasm.d.ts"] {
        fs::write(generated.join(name), take(&staging.join(name))?)?;
    }
    let wasm = take(&staging.join("raftlab-wasm_bg.wasm"))?;
    let packed = gzip(&[styles("index")?, wasm].concat())?;
    fs::write(generated.join("wasm.txt"), base85(&packed))?;

    fs::write(
        generated.join("languages.json"),
        crate::words::packs(|pack| Ok(base85(&gzip(pack)?)))?,
    )?;
    fs::write(generated.join("lessons.json"), lessons()?)?;
    styles("base")?;
    run(node_tool("esbuild")
        .args(["web/src/index.ts", "--bundle", "--minify", "--target=es2022", "--global-name=api"])
        .args(["--log-level=warning", "--define:import.meta.url=undefined"])
        .arg(format!("--outfile={GENERATED}/bundle.js")))?;
    // In a named function, whose text the Share menu puts into the files that it saves.
    let code = fs::read_to_string(generated.join("bundle.js"))?;
    let call = format!("(function raftlabBundle(){{{NOTICE}\n{code}return api.Raftlab}})()");
    // A page may include the script twice; the first copy stays.
    let script = format!("globalThis.Raftlab??={call};\n");
    fs::write(staging.join("raftlab.js"), &script)?;
    fs::write(staging.join("raftlab.mjs"), format!("const Raftlab={call};\n{EXPORTS}"))?;
    fs::write(staging.join("raftlab.d.ts"), types()?)?;

    let page = String::from_utf8(take(&staging.join("index.html"))?)?;
    ensure!(page.contains(PLACEHOLDER), "web/index.html lacks {PLACEHOLDER}");
    ensure!(
        !script.contains("<!--"),
        "an HTML comment would end the inline script in the wrong place"
    );
    Ok(fs::write(
        staging.join("raftlab.html"),
        page.replace(PLACEHOLDER, &format!("<script>{script}</script>")),
    )?)
}

fn gzip(bytes: &[u8]) -> Result<Vec<u8>> {
    let draft = env::var("TRUNK_PROFILE").is_ok_and(|profile| profile == "debug");
    let blocks = if draft { BlockType::Uncompressed } else { BlockType::Dynamic };
    let options = zopfli::Options {
        iteration_count: NonZeroU64::new(3).context("zero")?,
        ..Default::default()
    };
    let mut encoder = zopfli::GzipEncoder::new(options, blocks, Vec::new())?;
    encoder.write_all(bytes)?;
    Ok(encoder.finish()?)
}

fn styles(name: &str) -> Result<Vec<u8>> {
    let file = format!("{GENERATED}/{name}.txt");
    run(node_tool("esbuild")
        .args([format!("web/src/styles/{name}.css"), format!("--outfile={file}")])
        .args(["--bundle", "--minify", "--log-level=warning"]))?;
    Ok(fs::read(file)?)
}

/// 6% shorter than base64. The digits are `(` to `|`, with `~` for the backslash; each `~` after the
/// last group of five stands for a byte of padding.
fn base85(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.chunks(4) {
        let value = u32::from_be_bytes(std::array::from_fn(|at| *chunk.get(at).unwrap_or(&0)));
        let digits =
            (0..5).rev().map(|place| char::from((value / 85u32.pow(place) % 85) as u8 + 40));
        text.extend(digits.map(|digit| if digit == '\\' { '~' } else { digit }));
        text += &"~".repeat(4 - chunk.len());
    }
    text
}

/// These two files hold nothing but the public types.
fn types() -> Result<String> {
    let text = fs::read_to_string("web/src/view.ts")? + &fs::read_to_string("web/src/api.ts")?;
    let lines = text.split_inclusive('\n').filter(|line| !line.starts_with("import "));
    Ok(lines.chain([EXPORTED_TYPES]).collect())
}

/// Ids, titles and numbers of steps, which scripts can then read before the wasm module has loaded.
fn lessons() -> Result<String> {
    let mut list = Vec::new();
    for lesson in raftlab_course::lessons(Path::new("."))? {
        let (id, lines) = (&lesson.id, || lesson.script.lines());
        let title = lines().find_map(|line| line.strip_prefix("title "));
        let title = title.with_context(|| format!("{id} has no title"))?;
        let steps = lines().filter(|it| it.starts_with("say ") || it.starts_with("ask ")).count();
        list.push(serde_json::json!([
            id,
            title,
            steps,
            lesson.chapter,
            u8::from(lesson.first_hour)
        ]));
    }
    Ok(serde_json::to_string(&list)?)
}

/// Reads a file and removes it, so that it does not reach `dist/`.
fn take(path: &Path) -> Result<Vec<u8>> {
    let bytes = fs::read(path).with_context(|| format!("Trunk wrote no {}", path.display()))?;
    fs::remove_file(path)?;
    Ok(bytes)
}
