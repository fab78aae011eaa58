//! Turns what Trunk built into a classic script, a module and a page, each a single file. Browsers
//! load neither modules nor wasm files from `file://`.

use crate::shell::{node_tool, run};
use anyhow::{Context, Result, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::{Compression, read::GzEncoder};
use raftlab_course::Locale;
use raftlab_script::{parse, step_count, title_of};
use std::collections::BTreeMap;
use std::io::Read;
use std::num::NonZeroU64;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// Where `package.json`'s `imports` expect the generated files.
const GENERATED: &str = "target/web";
const PLACEHOLDER: &str = "<!-- raftlab.js -->";
/// The oldest browsers that have `DecompressionStream` and constructed style sheets. esbuild adds
/// the CSS prefixes that they need.
const BROWSERS: &str = "--target=chrome105,firefox113,safari16.4";
const EXPORTS: &str =
    "export const{simulate,trace,lessons}=Raftlab;export{Raftlab,Raftlab as default};\n";

pub fn bundle() -> Result<()> {
    let staging =
        PathBuf::from(env::var_os("TRUNK_STAGING_DIR").context("only Trunk runs this task")?);
    let draft = env::var("TRUNK_PROFILE").is_ok_and(|profile| profile == "debug");
    generate_imports(&staging)?;

    let gzipped = gzipped_parts(&staging, draft)?;
    let (main, libraries) = functions(draft)?;
    ensure!(!main.contains("<!--"), "an HTML comment would end the page's script too early");

    // web/src/attachments.ts reads the large parts in both of the forms below.
    let attachments = format!("{{gzipped:{},libraries:{libraries}}}", serde_json::json!(gzipped));
    let call = format!("({main})({attachments})");
    // A page may include the script twice; the first copy stays.
    fs::write(staging.join("raftlab.js"), format!("globalThis.Raftlab??={call};\n"))?;
    fs::write(staging.join("raftlab.mjs"), format!("const Raftlab={call};\n{EXPORTS}"))?;
    fs::write(staging.join("raftlab.d.ts"), types()?)?;

    let page = String::from_utf8(take(&staging.join("index.html"))?)?;
    ensure!(page.contains(PLACEHOLDER), "web/index.html lacks {PLACEHOLDER}");
    let scripts = page_scripts(&main, &libraries, gzipped, draft)?;
    Ok(fs::write(staging.join("raftlab.html"), page.replace(PLACEHOLDER, &scripts))?)
}

/// The wasm module and each translation, by the names that the page asks for.
fn gzipped_parts(staging: &Path, draft: bool) -> Result<BTreeMap<String, String>> {
    let module = take(&staging.join("raftlab-wasm_bg.wasm"))?;
    let mut parts = BTreeMap::from([("module".to_owned(), gzip(&module, draft)?)]);
    for locale in Locale::all(Path::new("."))? {
        parts.insert(locale.code.clone(), gzip(locale.pack().as_bytes(), draft)?);
    }
    Ok(parts)
}

/// The page's one script, and a data block for each large part. All but the module come after the
/// script, so that the browser reads them while the module is being compiled.
fn page_scripts(
    main: &str,
    libraries: &str,
    mut parts: BTreeMap<String, String>,
    draft: bool,
) -> Result<String> {
    let block = |(name, text): (String, String)| {
        format!("<script type=\"text/plain\" data-raftlab=\"{name}\">{text}</script>\n")
    };
    let module = parts.remove_entry("module").map(block).unwrap_or_default();
    parts.insert("libraries".to_owned(), gzip(libraries.as_bytes(), draft)?);
    let others: String = parts.into_iter().map(block).collect();
    Ok(format!("{module}<script>globalThis.Raftlab=({main})()</script>\n{others}"))
}

/// Writes the files that the TypeScript imports by names such as `#wasm`.
fn generate_imports(staging: &Path) -> Result<()> {
    let generated = Path::new(GENERATED);
    fs::create_dir_all(generated)?;
    for name in ["raftlab-wasm.js", "raftlab-wasm.d.ts"] {
        fs::write(generated.join(name), take(&staging.join(name))?)?;
    }
    fs::write(generated.join("languages.json"), crate::words::languages()?)?;
    fs::write(generated.join("lessons.json"), lessons()?)?;
    run(node_tool("esbuild")
        .args(["web/src/styles/index.css", "--bundle", "--minify", "--log-level=warning", BROWSERS])
        .arg(format!("--outfile={GENERATED}/styles.txt")))
}

/// Gzipped and in base 64, as `web/src/gunzip.ts` reads it. Zopfli writes ordinary gzip that is
/// about 5% smaller. It takes seconds, so a draft goes without.
fn gzip(bytes: &[u8], draft: bool) -> Result<String> {
    let mut gzipped = Vec::new();
    if draft {
        GzEncoder::new(bytes, Compression::fast()).read_to_end(&mut gzipped)?;
    } else {
        let options = zopfli::Options { iteration_count: NonZeroU64::MIN, ..Default::default() };
        zopfli::compress(options, zopfli::Format::Gzip, bytes, &mut gzipped)?;
    }
    Ok(BASE64_STANDARD.encode(gzipped))
}

/// The page's code and the libraries' code, each as the text of a function. The Share menu reads
/// those texts back, to put them into the pages that it saves.
fn functions(draft: bool) -> Result<(String, String)> {
    let (main, mut inputs) = esbuild("index", draft)?;
    let (libraries, library_inputs) = esbuild("libraries", draft)?;
    inputs.extend(library_inputs);
    let notices = crate::notices::comment(&inputs)?;
    Ok((
        format!("function raftlabBundle(attachments){{{main}return bundle.Raftlab\n{notices}}}"),
        format!("function(){{{libraries}return bundle}}"),
    ))
}

/// Bundles a file of `web/src`. Returns code that puts its exports into the variable `bundle`, and
/// the files that went into it.
fn esbuild(name: &str, draft: bool) -> Result<(String, Vec<String>)> {
    let code_file = format!("{GENERATED}/{name}.js");
    let report_file = format!("{GENERATED}/{name}.report.json");
    run(node_tool("esbuild")
        .arg(format!("web/src/{name}.ts"))
        .args(["--bundle", "--global-name=bundle", BROWSERS])
        .args(["--legal-comments=none", "--log-level=warning"])
        // wasm-bindgen's loader would use this to fetch the module, but we hand it the bytes.
        .arg("--define:import.meta.url=undefined")
        .args((!draft).then_some("--minify"))
        .args([format!("--outfile={code_file}"), format!("--metafile={report_file}")]))?;
    let report: serde_json::Value = serde_json::from_slice(&fs::read(report_file)?)?;
    let inputs = report["outputs"][&code_file]["inputs"].as_object();
    let inputs = inputs.context("esbuild listed no inputs")?.keys().cloned().collect();
    Ok((fs::read_to_string(code_file)?, inputs))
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
