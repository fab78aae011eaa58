//! Turns what Trunk built into a classic script, a module and a page, each a single file. Browsers
//! load neither modules nor wasm files from `file://`.

use crate::shell::{node_tool, run};
use anyhow::{Context, Result, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::{Compression, write::GzEncoder};
use raftlab_script::{parse, step_count, title_of};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// Where `package.json`'s `imports` expect the generated files.
const GENERATED: &str = "target/web";
const PLACEHOLDER: &str = "<!-- raftlab.js -->";
/// The oldest browsers that have `DecompressionStream` and constructed style sheets. esbuild adds
/// the CSS prefixes that they need.
const BROWSERS: &str = "--target=chrome105,firefox113,safari16.4";
const EXPORTS: &str =
    "export const{simulate,lessons}=Raftlab;export{Raftlab,Raftlab as default};\n";

pub fn bundle() -> Result<()> {
    let staging =
        PathBuf::from(env::var_os("TRUNK_STAGING_DIR").context("only Trunk runs this task")?);
    let draft = env::var("TRUNK_PROFILE").is_ok_and(|profile| profile == "debug");
    generate_imports(&staging)?;

    let call = format!("({})()", function(draft)?);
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

/// Writes the files that the TypeScript imports by names such as `#wasm`.
fn generate_imports(staging: &Path) -> Result<()> {
    let generated = Path::new(GENERATED);
    fs::create_dir_all(generated)?;
    for name in ["raftlab-wasm.js", "raftlab-wasm.d.ts"] {
        fs::write(generated.join(name), take(&staging.join(name))?)?;
    }
    let module = gzipped(&take(&staging.join("raftlab-wasm_bg.wasm"))?)?;
    fs::write(generated.join("module.json"), serde_json::to_string(&module)?)?;
    fs::write(generated.join("languages.json"), crate::words::packs()?)?;
    fs::write(generated.join("lessons.json"), lessons()?)?;
    run(node_tool("esbuild")
        .args(["web/src/styles/index.css", "--bundle", "--minify", "--log-level=warning", BROWSERS])
        .arg(format!("--outfile={GENERATED}/styles.txt")))
}

/// Gzipped and in base 64, as `web/src/gunzip.ts` reads it.
pub fn gzipped(bytes: &[u8]) -> Result<String> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(bytes)?;
    Ok(BASE64_STANDARD.encode(encoder.finish()?))
}

/// All the code in one named function. The Share menu puts that function's text into the pages
/// that it saves, since a page from `file://` cannot fetch its own script.
fn function(draft: bool) -> Result<String> {
    let code_file = format!("{GENERATED}/bundle.js");
    let report_file = format!("{GENERATED}/bundle.json");
    run(node_tool("esbuild")
        .args(["web/src/index.ts", "--bundle", "--global-name=bundle", BROWSERS])
        .args(["--legal-comments=none", "--log-level=warning"])
        // wasm-bindgen's loader would use this to fetch the module, but we hand it the bytes.
        .arg("--define:import.meta.url=undefined")
        .args((!draft).then_some("--minify"))
        .args([format!("--outfile={code_file}"), format!("--metafile={report_file}")]))?;
    let report: serde_json::Value = serde_json::from_slice(&fs::read(report_file)?)?;
    let inputs = report["outputs"][&code_file]["inputs"].as_object();
    let bundled: Vec<_> = inputs.context("esbuild listed no inputs")?.keys().cloned().collect();
    let notices = crate::notices::comment(&bundled)?;
    let code = fs::read_to_string(code_file)?;
    Ok(format!("function raftlabBundle(){{{code}return bundle.Raftlab\n{notices}}}"))
}

fn types() -> Result<String> {
    let generated = fs::read_to_string(format!("{GENERATED}/raftlab-wasm.d.ts"))?;
    crate::declarations::published(&generated, &fs::read_to_string("web/src/api.ts")?)
}

/// Ids, titles and numbers of steps, which scripts can then read before the wasm module has loaded.
fn lessons() -> Result<String> {
    let mut list = Vec::new();
    for lesson in raftlab_course::lessons(Path::new("."))? {
        let id = &lesson.id;
        let lines = parse(&lesson.script).with_context(|| format!("{id} does not parse"))?;
        let title = title_of(&lines).with_context(|| format!("{id} has no title"))?;
        let steps = step_count(&lines);
        list.push(serde_json::json!({
            "id": id,
            "title": title,
            "steps": steps,
            "chapter": lesson.chapter,
            "firstHour": lesson.first_hour,
        }));
    }
    Ok(serde_json::to_string(&list)?)
}

/// Reads a file and removes it, so that it does not reach `dist/`.
fn take(path: &Path) -> Result<Vec<u8>> {
    let bytes = fs::read(path).with_context(|| format!("Trunk wrote no {}", path.display()))?;
    fs::remove_file(path)?;
    Ok(bytes)
}
