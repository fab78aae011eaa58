//! `raftlab export`: a picture of the end of each step.

use crate::fonts::Fonts;
use crate::source::{Failure, Source};
use crate::{pdf, print};
use clap::builder::PossibleValuesParser;
use clap::{Args, ValueEnum};
use raftlab_picture::{Picture, Style};
use raftlab_player::Player;
use raftlab_scene::{Panel, Theme};
use raftlab_words::{Words, phrase};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{fs, iter};
use tempfile::NamedTempFile;

const MAX_STEPS: usize = 500;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Svg,
    Pdf,
}

#[derive(Args)]
pub struct Options {
    /// The script, a lesson's id, or - for standard input
    file: PathBuf,
    /// By default, what PATH ends in
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    /// The PDF; for SVG a folder, or a name such as vote.svg for vote-01.svg, vote-02.svg, …
    #[arg(long, value_name = "PATH")]
    out: PathBuf,
    #[arg(long, default_value = "light", value_parser = PossibleValuesParser::new(Theme::ALL.map(|it| it.0)))]
    theme: String,
    /// The panel beside the cluster, such as stores; by default the one that the script shows
    #[arg(long, value_name = "NAME")]
    panel: Option<String>,
    /// The language of the labels, and of a built-in lesson's captions: en, cs, de or zh
    #[arg(long, default_value = "en")]
    lang: String,
}

pub fn export(options: &Options) -> Result<(), Failure> {
    let out = &options.out;
    let named = out.extension().and_then(|it| Format::from_str(it.to_str()?, true).ok());
    let format =
        options.format.or(named).ok_or_else(|| Failure::said(&phrase!("export.format")))?;
    if named.is_some_and(|named| named != format) {
        return Err(Failure::said(&phrase!("export.mismatch", path = out.display())));
    }
    let words = crate::languages::words(&options.lang)?;
    let fonts = Fonts::installed(words.language());
    let pictures = pictures(options, &words, &fonts)?;
    let files = match format {
        Format::Pdf => vec![(out.clone(), pdf::write(&pictures, &fonts)?)],
        Format::Svg => {
            let images = pictures.iter().map(|picture| picture.svg(&fonts.family).into_bytes());
            iter::zip(svg_paths(out, named.is_some(), pictures.len()), images).collect()
        }
    };
    write_all(&files)?;
    if format == Format::Svg
        && let Some(stale) = svg_paths(out, named.is_some(), files.len() + 1).pop()
        && stale.exists()
    {
        let warning = Words::default().say(&phrase!("export.stale", path = stale.display()));
        eprintln!("warning: {warning}");
    }
    print(|out| files.iter().try_for_each(|(path, _)| writeln!(out, "{}", path.display())))
}

/// A script with no steps gives one picture, of its end.
fn pictures(options: &Options, words: &Words, fonts: &Fonts) -> Result<Vec<Picture>, Failure> {
    let panel = options.panel.as_deref().map(Panel::named);
    if let Some(name) = options.panel.as_ref().filter(|_| panel.is_some_and(|it| !it.is_drawn())) {
        return Err(Failure::said(&phrase!("export.noPanel", panel = name)));
    }
    let theme = Theme::named(&options.theme).unwrap_or(&Theme::LIGHT);
    let style = Style { panel, theme, words, measure: fonts };
    let source = Source::read(&options.file)?;
    let mut player = Player::new(Default::default());
    player.open(&source.text).map_err(|error| source.failure(&error))?;
    if player.steps() > MAX_STEPS {
        return Err(Failure::said(&phrase!(
            "export.tooLong",
            steps = player.steps(),
            max = MAX_STEPS
        )));
    }
    (0..player.steps().max(1))
        .map(|step| {
            player.show_step(step);
            player.frame(0.0).map_err(|error| source.failure(&error))?;
            player.filter_as_usual(panel);
            Ok(Picture::new(&player, style))
        })
        .collect()
}

fn svg_paths(out: &Path, is_file: bool, count: usize) -> Vec<PathBuf> {
    let digits = count.to_string().len().max(2);
    let stem = out.file_stem().unwrap_or_default().display();
    let path = |step| match (is_file, count) {
        (true, 1) => out.to_owned(),
        (true, _) => out.with_file_name(format!("{stem}-{step:0digits$}.svg")),
        (false, _) => out.join(format!("step-{step:0digits$}.svg")),
    };
    (1..=count).map(path).collect()
}

/// No file is replaced until all are written.
fn write_all(files: &[(PathBuf, Vec<u8>)]) -> Result<(), Failure> {
    let failed = |path: &Path, error| Failure::io(&path.display().to_string(), &error);
    let drafts: Result<Vec<_>, _> = files
        .iter()
        .map(|(path, bytes)| draft(path, bytes).map_err(|error| failed(path, error)))
        .collect();
    iter::zip(drafts?, files).try_for_each(|(draft, (path, _))| {
        draft.persist(path).map_err(|error| failed(path, error.error))
    })
}

fn draft(path: &Path, bytes: &[u8]) -> io::Result<tempfile::TempPath> {
    if path.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    let folder = path.parent().unwrap_or(path);
    fs::create_dir_all(folder)?;
    // Made in the usual way, so that it gets the usual permissions.
    let mut file: NamedTempFile =
        tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    file.write_all(bytes)?;
    Ok(file.into_temp_path())
}
