//! `raftlab export`: a picture of each step.

use crate::fonts::Fonts;
use crate::output::{Failure, print};
use crate::source::Source;
use crate::{files, pdf, trace};
use clap::builder::PossibleValuesParser;
use clap::{Args, ValueEnum};
use raftlab_picture::{MOST_PAGES, Picture, Style};
use raftlab_player::Player;
use raftlab_scene::{Panel, Theme};
use raftlab_words::{Words, phrase};
use std::iter;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Svg,
    Pdf,
}

#[derive(Args)]
pub struct Options {
    /// The script or trace, a lesson's id, or - for standard input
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
    let extension = out.extension().and_then(|it| Format::from_str(it.to_str()?, true).ok());
    let format = options
        .format
        .or(extension)
        .ok_or_else(|| Failure::bad_input(&phrase!("export-format")))?;
    if extension.is_some_and(|extension| extension != format) {
        return Err(Failure::bad_input(&phrase!("export-mismatch", path = out.display())));
    }
    let words = crate::languages::words(&options.lang)?;
    let fonts = Fonts::installed(words.language());
    let pictures = pictures(options, &words, &fonts)?;
    let files = match format {
        Format::Pdf => vec![(out.clone(), pdf::write(&pictures, &fonts)?)],
        Format::Svg => {
            let images = pictures.iter().map(|picture| picture.svg(&fonts.family).into_bytes());
            iter::zip(svg_paths(out, extension.is_some(), pictures.len()), images).collect()
        }
    };
    files::write_all(&files)?;
    // An earlier, longer export may have left further pictures, which would pass for part of this one.
    if format == Format::Svg
        && let Some(stale) = svg_paths(out, extension.is_some(), files.len() + 1).pop()
        && stale.exists()
    {
        let warning = Words::default().say(&phrase!("export-stale", path = stale.display()));
        eprintln!("warning: {warning}");
    }
    print(|out| files.iter().try_for_each(|(path, _)| writeln!(out, "{}", path.display())))
}

/// Opens a script, or a trace at its first violation or its summary.
fn open(file: &Path) -> Result<Player, Failure> {
    let mut player = Player::new(Default::default());
    if trace::holds_trace(file) {
        let mut trace = trace::read(&[file.to_owned()], &[])?;
        // A handout is for others, who need not know the folder.
        trace.files[0] = file.file_name().unwrap_or_default().to_string_lossy().into();
        player.open_trace(trace)?;
        return Ok(player);
    }
    let source = Source::read(file)?;
    player.open(&source.text).map_err(|error| source.failure(&error))?;
    let sim = player.sim().map_err(|error| source.failure(&error))?;
    crate::warnings::warn_of_impossible_starts(&source.name, sim);
    Ok(player)
}

/// Draws each step. A script with no steps gives one picture, of its end.
fn pictures(options: &Options, words: &Words, fonts: &Fonts) -> Result<Vec<Picture>, Failure> {
    let drawn_panel = |name: &str| {
        let panel = Panel::named(name).filter(|panel| panel.is_drawn());
        panel.ok_or_else(|| Failure::bad_input(&phrase!("export-noPanel", panel = name)))
    };
    let panel = options.panel.as_deref().map(drawn_panel).transpose()?;
    let theme = Theme::named(&options.theme).unwrap_or(&Theme::LIGHT);
    let style = Style { panel, theme, words, measure: fonts };
    let mut player = open(&options.file)?;
    if player.steps() > MOST_PAGES {
        return Err(Failure::bad_input(&phrase!(
            "export-tooLong",
            steps = player.steps(),
            max = MOST_PAGES
        )));
    }
    (0..player.steps().max(1))
        .map(|step| {
            player.show_step(step);
            player.frame(0.0).map_err(|error| Failure::bad_input(&error.phrase()))?;
            player.filter_as_usual(panel);
            Ok(Picture::new(&player, style))
        })
        .collect()
}

/// Numbers the pictures, after the name in `out` if that is a file's, and otherwise inside that folder.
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
