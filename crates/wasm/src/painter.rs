//! Shapes to canvas calls.

use js_sys::Array;
use raftlab_scene::{Align, Color, Font, Layer, Measure, Paint, Rect, Shape, Stroke};
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::f64::consts::{FRAC_PI_2, TAU};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::CanvasRenderingContext2d;

/// The same list as in `web/src/styles/base.css`.
const FAMILY: &str = "Inter, system-ui, sans-serif";

/// Paints shapes on one canvas, and measures text with its fonts.
pub struct Painter {
    context: CanvasRenderingContext2d,
    pixels_per_unit: f64,
    /// A CSS list of font families.
    family: String,
    dashes: [Array; 2],
    /// Each character's width at size 1, plain and bold. Measuring is slow, and words change.
    widths: RefCell<BTreeMap<(char, bool), f32>>,
    // The context's present state: setting it again would parse the text again.
    font: Cell<Option<Font>>,
    fill: Cell<Option<Color>>,
    stroke: Cell<Option<Stroke>>,
}

/// Remembers a value, and tells whether it differs from the last one.
fn changes<T: Copy + PartialEq>(state: &Cell<Option<T>>, value: T) -> bool {
    state.replace(Some(value)) != Some(value)
}

impl Measure for Painter {
    fn width(&self, text: &str, font: Font) -> f32 {
        let measure = |c: char| {
            self.use_font(Font { size: 100.0, ..font });
            let metrics = self.context.measure_text(c.encode_utf8(&mut [0; 4]));
            metrics.map_or(0.6, |metrics| metrics.width() as f32 / 100.0)
        };
        let mut widths = self.widths.borrow_mut();
        let width = |c| *widths.entry((c, font.bold)).or_insert_with(|| measure(c));
        text.chars().map(width).sum::<f32>() * font.size
    }
}

impl Painter {
    pub fn new(
        context: CanvasRenderingContext2d,
        pixels_per_unit: f64,
        family: Option<String>,
    ) -> Self {
        let _ = context.set_transform(pixels_per_unit, 0.0, 0.0, pixels_per_unit, 0.0, 0.0);
        context.set_line_join("round");
        let [dash, gap] = Stroke::DASH.map(JsValue::from);
        Self {
            context,
            pixels_per_unit,
            family: family.unwrap_or_else(|| FAMILY.to_owned()),
            dashes: [Array::new(), Array::of2(&dash, &gap)],
            widths: RefCell::default(),
            font: Cell::default(),
            fill: Cell::default(),
            stroke: Cell::default(),
        }
    }

    /// Gives the painter its canvas for one frame, or takes it away again. JavaScript cannot collect
    /// what this module holds on to, so a canvas that stayed here would keep a removed element alive.
    pub fn lend_canvas(&mut self, context: Option<CanvasRenderingContext2d>) {
        self.context = context.unwrap_or_else(|| JsValue::NULL.unchecked_into());
    }

    /// Clears the layer's area, and draws its shapes there. Without paper, the page shows through.
    pub fn paint(&self, layer: &Layer, paper: Option<Color>) {
        // A layer is clipped on whole pixels, or the edge between two layers would smear.
        let snap = |length: f32| {
            ((f64::from(length) * self.pixels_per_unit).round() / self.pixels_per_unit) as f32
        };
        let x = snap(layer.area.x);
        let y = snap(layer.area.y);
        let area = Rect::new(x, y, snap(layer.area.right()) - x, snap(layer.area.bottom()) - y);
        self.clip(area);
        let rect = area.inset(-1.0, -1.0);
        match paper {
            Some(paper) => self.draw(&Shape::Box { rect, radius: 0.0, paint: Paint::fill(paper) }),
            None => {
                self.context.clear_rect(rect.x.into(), rect.y.into(), rect.w.into(), rect.h.into())
            }
        }
        layer.shapes.iter().for_each(|shape| self.draw(shape));
        self.unclip();
    }

    fn clip(&self, Rect { x, y, w, h }: Rect) {
        self.context.save();
        self.context.begin_path();
        self.context.rect(x.into(), y.into(), w.into(), h.into());
        self.context.clip();
    }

    fn unclip(&self) {
        self.context.restore();
        self.font.set(None);
        self.fill.set(None);
        self.stroke.set(None);
    }

    fn draw(&self, shape: &Shape) {
        let context = &self.context;
        let arc = |center: raftlab_scene::Point, radius: f32, share: f32| {
            let end = f64::from(share) * TAU - FRAC_PI_2;
            let _ = context.arc(center.x.into(), center.y.into(), radius.into(), -FRAC_PI_2, end);
        };
        if !matches!(shape, Shape::Text { .. } | Shape::Clip(_)) {
            context.begin_path();
        }
        let paint = match *shape {
            Shape::Clip(Some(rect)) => return self.clip(rect),
            Shape::Clip(None) => return self.unclip(),
            Shape::Text { at, ref text, font, align, color } => {
                let before = match align {
                    Align::Left => 0.0,
                    Align::Center => self.width(text, font) / 2.0,
                    Align::Right => self.width(text, font),
                };
                self.use_font(font);
                self.use_fill(color);
                let _ = context.fill_text(
                    text,
                    (at.x - before).into(),
                    (at.y + font.baseline()).into(),
                );
                return;
            }
            Shape::Box { rect: Rect { x, y, w, h }, radius, paint } => {
                let _ = context.round_rect_with_f64(
                    x.into(),
                    y.into(),
                    w.into(),
                    h.into(),
                    radius.into(),
                );
                paint
            }
            Shape::Circle { center, radius, paint } => {
                arc(center, radius, 1.0);
                paint
            }
            Shape::Arc { center, radius, share, paint } => {
                arc(center, radius, share);
                paint
            }
            Shape::Path { ref points, paint } => {
                points.iter().for_each(|point| context.line_to(point.x.into(), point.y.into()));
                paint
            }
        };
        if let Some(color) = paint.fill {
            self.use_fill(color);
            context.fill();
        }
        if let Some(stroke) = paint.stroke {
            self.use_stroke(stroke);
            context.stroke();
        }
    }

    fn use_font(&self, font: Font) {
        if changes(&self.font, font) {
            // Steps of a tenth keep an animated size from making a new font in every frame.
            let size = (font.size * 10.0).floor() / 10.0;
            let weight = if font.bold { 700 } else { 400 };
            self.context.set_font(&format!("{weight} {size}px {}", self.family));
        }
    }

    fn use_fill(&self, color: Color) {
        if changes(&self.fill, color) {
            self.context.set_fill_style_str(&color.to_string());
        }
    }

    /// Each call into the canvas costs time, so only the parts that differ are set.
    fn use_stroke(&self, stroke: Stroke) {
        let before = self.stroke.replace(Some(stroke));
        if before.is_none_or(|before| before.color != stroke.color) {
            self.context.set_stroke_style_str(&stroke.color.to_string());
        }
        if before.is_none_or(|before| before.width != stroke.width) {
            self.context.set_line_width(stroke.width.into());
        }
        if before.is_none_or(|before| before.dashed != stroke.dashed) {
            self.context.set_line_cap(if stroke.dashed { "butt" } else { "round" });
            let _ = self.context.set_line_dash(&self.dashes[usize::from(stroke.dashed)]);
        }
    }
}
