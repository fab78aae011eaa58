//! Makes a slide of one moment of a run, for exports.
//!
//! The page shows its title and caption as HTML around a canvas. A file has no HTML, so
//! [`Picture::new`] takes the scene and adds a header and a footer as shapes. The browser paints those
//! shapes for PNG and video, and [`Picture::svg`] writes them for SVG and PDF.
//!
//! | file | what it does |
//! |---|---|
//! | `lib.rs` | Lays out the header, the caption and a question's choices |
//! | `wrap.rs` | Breaks a caption into lines |
//! | `svg.rs` | Writes shapes as SVG |
//! | `pdf.rs` | Writes a PDF of pictures that a browser has painted |
//! | `families.rs` | Names the fonts that suit a language |

#![warn(missing_docs)]

mod families;
mod pdf;
mod svg;
mod wrap;

pub use families::font_families;
pub use pdf::{PAGE_SIZE, PaintedPdf, Painting};

use raftlab_player::{Choice, Player, letter};
use raftlab_run::Run;
use raftlab_scene::{
    Align, Color, Font, Layer, LogWindow, Look, Measure, Paint, Panel, Point, Rect, Scene, Shape,
    Theme,
};
use raftlab_words::{Words, phrase};
use wrap::{shorten, wrap};

/// The bounds of a slide. The scene starts at 0, 0, and the title lies above it.
pub const FRAME: Rect = Rect { x: 0.0, y: -56.0, w: 1280.0, h: 720.0 };
/// An export has at most this many pages or pictures.
pub const MOST_PAGES: usize = 500;
const STAGE_HEIGHT: f32 = 552.0;
const MARGIN: f32 = 28.0;
const CHOICE_HEIGHT: f32 = 34.0;
/// For a trace's line below the caption.
const QUOTE: Font = Font::plain(14.0);
/// A caption takes the first of these font sizes at which it fits, so that a handout has all of it.
const CAPTION_SIZES: [f32; 7] = [26.0, 22.0, 16.0, 13.0, 10.0, 8.0, 5.5];
/// The distance between two lines of a caption, in font sizes.
const LINE_HEIGHT: f32 = 1.22;

/// How a picture is to look.
#[derive(Clone, Copy)]
pub struct Style<'a> {
    /// The panel beside the cluster, or `None` for the one that the script asks for.
    pub panel: Option<Panel>,
    /// The colours.
    pub theme: &'a Theme,
    /// The language of the labels and captions.
    pub words: &'a Words,
    /// Tells how wide a text is in the font that will draw it.
    pub measure: &'a dyn Measure,
}

/// A finished slide, ready to be painted or written as SVG.
pub struct Picture {
    /// Its bounds, in the coordinates of its shapes.
    pub frame: Rect,
    /// The shapes, in layers that together cover the frame.
    pub layers: Vec<Layer>,
    /// The colour of the background.
    pub paper: Color,
    /// The title as plain text, for a file's metadata.
    pub title: String,
    /// The caption as plain text, for a file's metadata.
    pub caption: String,
    /// The tag of the language that it is in, such as `zh-Hans`.
    pub language: &'static str,
    /// The part of the logs that it shows. A film carries this over to its next frame.
    pub log_window: LogWindow,
}

impl Picture {
    /// The moment that the player is at, with the choices of the question that it asks, if any.
    /// At the end of a step it tells the whole step, as [`Player::still`] does.
    pub fn new(player: &Player<impl Run>, style: Style) -> Self {
        let choices = player.choices(player.step().wrapping_sub(1));
        Self::compose(player, &choices, style, |look| player.still(look))
    }

    /// One frame of a film. The caller keeps the choices, since finding them plays the next step,
    /// which is too slow to do for each frame.
    pub fn with_choices(player: &Player<impl Run>, choices: &[Choice], style: Style) -> Self {
        Self::compose(player, choices, style, |look| player.scene(look))
    }

    fn compose(
        player: &Player<impl Run>,
        choices: &[Choice],
        style: Style,
        draw: impl FnOnce(Look) -> Scene,
    ) -> Self {
        let Style { panel, theme, words, .. } = style;
        // Some panels are HTML forms, which a file cannot show.
        let panel = panel.filter(|it| it.is_drawn()).unwrap_or(player.panel());
        let scene = draw(look(style, panel));
        let untitled = if player.steps() > 0 { "page-untitled" } else { "page-sandbox" };
        let untitled = phrase!(untitled).with("protocol", player.protocol_name());
        let title =
            player.title().map_or_else(|| words.say(&untitled), |it| words.prose(it).to_owned());
        let caption = player.caption(words);
        let mut layers = vec![header(player, &title, style)];
        layers.extend(scene.layers);
        layers.push(footer(player, &caption, choices, style));
        Self {
            frame: FRAME,
            layers,
            paper: theme.paper,
            title,
            caption,
            language: words.language(),
            log_window: scene.log_window,
        }
    }

    /// The Messages or Events panel alone, with more of the run than a slide has room for.
    pub fn of_journal(player: &Player<impl Run>, panel: Panel, style: Style) -> Self {
        let layers = player.journal_scene(look(style, panel)).layers;
        Self { frame: layers[0].area, layers, ..Self::new(player, style) }
    }
}

fn look(Style { theme, words, measure, .. }: Style, panel: Panel) -> Look {
    let (width, height) = (FRAME.w, STAGE_HEIGHT);
    Look { width, height, panel, selected: None, theme, words, measure, toolbar: false }
}

fn text(x: f32, y: f32, text: String, font: Font, align: Align, color: Color) -> Shape {
    Shape::Text { at: Point { x, y }, text, font, align, color }
}

/// The title on the left, and on the right whether the run is safe.
fn header(
    player: &Player<impl Run>,
    title: &str,
    Style { theme, words, measure, .. }: Style,
) -> Layer {
    let altered = player.alteration().map(|it| words.say(&it) + "   ").unwrap_or_default();
    let traced = player.shown_frame().traced;
    let (safety, color) = match player.violation() {
        _ if traced.is_some() => match traced.and_then(|it| it.cluster.broken_rule.clone()) {
            Some(rule) => (words.say(&phrase!("page-unsafe", property = rule)), theme.bad),
            None => (words.get("report-clean").to_owned(), theme.good),
        },
        Some(property) => {
            (altered + &words.say(&phrase!("page-unsafe", property = property)), theme.bad)
        }
        None if player.impossible_start().is_some() => {
            (altered + words.get("page-impossible"), theme.bad)
        }
        None if altered.is_empty() && !player.asks_whether_possible() => {
            (words.get("page-safe").to_owned(), theme.good)
        }
        None => (altered.trim_end().to_owned(), theme.bad),
    };
    let y = FRAME.y + 32.0;
    let small = Font::bold(18.0);
    let large = Font::bold(24.0);
    let room = FRAME.w - 4.0 * MARGIN - measure.width(&safety, small);
    let title = wrap(title, large, room, 1, measure).concat();
    let shapes = vec![
        text(MARGIN, y, title, large, Align::Left, theme.ink),
        text(FRAME.w - MARGIN, y, safety, small, Align::Right, color),
    ];
    Layer { area: Rect { h: -FRAME.y, ..FRAME }, shapes }
}

/// The card with the caption, a question's choices or a trace's line, and the step or the time.
fn footer(player: &Player<impl Run>, caption: &str, choices: &[Choice], style: Style) -> Layer {
    let Style { theme, words, measure, .. } = style;
    let area = Rect::new(0.0, STAGE_HEIGHT, FRAME.w, FRAME.bottom() - STAGE_HEIGHT);
    let card = Rect::new(MARGIN, area.y + 4.0, area.w - 2.0 * MARGIN, area.h - 22.0);
    let inner = card.inset(21.0, 4.0);
    let middle = card.center().y;
    let count = if player.steps() > 0 && !player.is_on_detour() {
        format!("{} / {}", player.step(), player.steps())
    } else {
        words.say(&phrase!("page-time", time = player.shown_frame().clock() / 1000))
    };
    let small = Font::plain(18.0);
    // An SVG may be shown in a wider font than was measured.
    let room = (inner.w - measure.width(&count, small).max(70.0) - 20.0) * 0.97;
    // With single spaces, the terms of a log would read as one number.
    let label = |choice: &Choice| words.say(&choice.label).replace(' ', "\u{a0} ");
    let choices: Vec<_> = choices.iter().map(label).collect();
    let quoted = player.source_line().map(|it| format!("{}:{}  {}", it.file, it.number, it.text));
    let below = match (&quoted, choices.is_empty()) {
        (Some(_), _) => QUOTE.size * 1.6,
        (None, true) => 0.0,
        (None, false) => CHOICE_HEIGHT + 6.0,
    };
    let fitting = |size: f32| {
        let lines = wrap(caption, Font::plain(size), room, usize::MAX, measure);
        (lines.len() as f32 * size * LINE_HEIGHT <= inner.h - below).then_some((size, lines))
    };
    let (size, lines) = CAPTION_SIZES.into_iter().find_map(fitting).unwrap_or_else(|| {
        let size = CAPTION_SIZES[CAPTION_SIZES.len() - 1];
        let most_lines = ((inner.h - below) / (size * LINE_HEIGHT)) as usize;
        (size, wrap(caption, Font::plain(size), room, most_lines, measure))
    });

    let paint = Paint::fill(theme.card).edge(theme.line, 1.5);
    let mut shapes = vec![Shape::Box { rect: card, radius: 12.0, paint }];
    let first = middle - below / 2.0 - (lines.len() as f32 - 1.0) * size * LINE_HEIGHT / 2.0;
    for (nth, line) in lines.into_iter().enumerate() {
        let y = first + nth as f32 * size * LINE_HEIGHT;
        shapes.push(text(inner.x, y, line, Font::plain(size), Align::Left, theme.ink));
    }
    shapes.extend(quoted.map(|line| {
        let line = shorten(&line, QUOTE, inner.w * 0.97, measure);
        text(inner.x, inner.bottom() - below / 2.0, line, QUOTE, Align::Left, theme.muted)
    }));
    let row = Rect::new(inner.x, inner.bottom() - below + 2.0, room, CHOICE_HEIGHT);
    shapes.extend(chips(&choices, row, style));
    shapes.push(text(inner.right(), middle, count, small, Align::Right, theme.muted));
    Layer { area, shapes }
}

/// A question's choices in a row, each with its letter, as large as they fit.
fn chips(labels: &[String], row: Rect, Style { theme, measure, .. }: Style) -> Vec<Shape> {
    // These three and the widths are in font sizes.
    let letter_width = 1.2;
    let padding = 0.6;
    let gap = 0.4;
    let width =
        |label: &String| measure.width(label, Font::bold(1.0)) + 2.0 * padding + letter_width;
    let size = (row.w / labels.iter().map(|it| width(it) + gap).sum::<f32>()).min(20.0);
    let mut shapes = Vec::new();
    let mut x = row.x;
    for (place, label) in labels.iter().enumerate() {
        let rect = Rect { x, w: width(label) * size, ..row };
        let paint = Paint::fill(theme.lane).edge(theme.line, 1.5);
        shapes.push(Shape::Box { rect, radius: 8.0, paint });
        let Point { x: middle, y } = rect.center();
        let letter = format!("{})", letter(place));
        shapes.push(text(
            x + padding * size / 2.0,
            y,
            letter,
            Font::bold(size),
            Align::Left,
            theme.muted,
        ));
        let middle = middle + letter_width * size / 2.0;
        shapes.push(text(middle, y, label.clone(), Font::bold(size), Align::Center, theme.ink));
        x = rect.right() + gap * size;
    }
    shapes
}
