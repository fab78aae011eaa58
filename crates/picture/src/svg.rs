//! Shapes to SVG 1.1 with no CSS, which office programs read too.

use crate::{Picture, font_families};
use raftlab_scene::{Align, Color, Paint, Point, Rect, Shape, Stroke};
use std::fmt::{self, Display, Formatter, Write};

/// A coordinate or a length, rounded to two decimal places.
struct Number(f32);

impl Display for Number {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        (f64::from((self.0 * 100.0).round()) / 100.0).fmt(f)
    }
}

/// A text that is safe inside an XML element or attribute.
struct Escaped<'a>(&'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '<' | '>' | '&' | '"' => write!(f, "&#{};", u32::from(c)),
            '\t' => f.write_char(' '),
            // XML has no way to write these.
            '\0'..' ' | '\u{FFFE}' | '\u{FFFF}' => f.write_char('\u{FFFD}'),
            _ => f.write_char(c),
        })
    }
}

#[derive(Default)]
struct Svg {
    text: String,
    clips: usize,
}

impl Svg {
    fn put(&mut self, text: fmt::Arguments) {
        let _ = self.text.write_fmt(text);
    }

    fn numbers(&mut self, numbers: &[(&str, f32)]) {
        for &(name, value) in numbers {
            self.put(format_args!(" {name}=\"{}\"", Number(value)));
        }
    }

    fn open(&mut self, tag: &str, numbers: &[(&str, f32)]) {
        self.text.extend(["<", tag]);
        self.numbers(numbers);
    }

    fn rect(&mut self, Rect { x, y, w, h }: Rect) {
        self.open("rect", &[("x", x), ("y", y), ("width", w.max(0.0)), ("height", h.max(0.0))]);
    }

    fn color(&mut self, name: &str, color: Color) {
        self.put(format_args!(" {name}=\"#{:06x}\"", u32::from_be_bytes(color.0) >> 8));
        if color.0[3] < 255 {
            self.put(format_args!(" {name}-opacity=\"{}\"", Number(f32::from(color.0[3]) / 255.0)));
        }
    }

    /// Ends a shape's tag.
    fn paint(&mut self, paint: Paint) {
        if let Some(fill) = paint.fill {
            self.color("fill", fill);
        }
        if let Some(Stroke { color, width, dashed }) = paint.stroke {
            self.color("stroke", color);
            self.numbers(&[("stroke-width", width)]);
            if dashed {
                let [dash, gap] = Stroke::DASH.map(Number);
                self.put(format_args!(
                    " stroke-dasharray=\"{dash} {gap}\" stroke-linecap=\"butt\""
                ));
            }
        }
        self.text += "/>\n";
    }

    fn shape(&mut self, shape: &Shape) {
        match *shape {
            Shape::Box { rect, radius, paint } => {
                self.rect(rect);
                self.numbers(&[("rx", radius)]);
                self.paint(paint);
            }
            Shape::Circle { center, radius, paint }
            | Shape::Arc { center, radius, paint, share: 0.999.. } => {
                self.open("circle", &[("cx", center.x), ("cy", center.y), ("r", radius)]);
                self.paint(paint);
            }
            Shape::Arc { center, radius, share, paint } => {
                let end = center + Point::round(share) * radius;
                let top = center.y - radius;
                let large = u8::from(share > 0.5);
                let [x, y, r, end_x, end_y] = [center.x, top, radius, end.x, end.y].map(Number);
                self.put(format_args!("<path d=\"M{x} {y}A{r} {r} 0 {large} 1 {end_x} {end_y}\""));
                self.paint(paint);
            }
            Shape::Path { ref points, paint } => {
                self.text += "<polyline points=\"";
                for point in points {
                    self.put(format_args!("{},{} ", Number(point.x), Number(point.y)));
                }
                self.text += "\"";
                self.paint(paint);
            }
            Shape::Text { at, ref text, font, align, color } => {
                let y = at.y + font.baseline();
                self.open("text", &[("x", at.x), ("y", y), ("font-size", font.size)]);
                self.color("fill", color);
                self.text += if font.bold { " font-weight=\"bold\"" } else { "" };
                self.text += match align {
                    Align::Left => "",
                    Align::Center => " text-anchor=\"middle\"",
                    Align::Right => " text-anchor=\"end\"",
                };
                self.put(format_args!(">{}</text>\n", Escaped(text)));
            }
            Shape::Clip(Some(rect)) => {
                self.clips += 1;
                let id = self.clips;
                self.put(format_args!("<clipPath id=\"clip{id}\">"));
                self.rect(rect);
                self.put(format_args!("/></clipPath><g clip-path=\"url(#clip{id})\">\n"));
            }
            Shape::Clip(None) => self.text += "</g>\n",
        }
    }
}

impl Picture {
    /// The picture as an SVG file. `family` is the font that its text was measured in.
    pub fn svg(&self, family: &str) -> String {
        // A viewer takes each character from the first of these that has it.
        let mut families = vec![family];
        families.extend(font_families(self.language).iter().filter(|other| **other != family));
        families.extend(["Arial", "sans-serif"]);
        let mut svg = Svg::default();
        let [width, height, down] = [self.frame.w, self.frame.h, -self.frame.y].map(Number);
        svg.put(format_args!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" role=\"img\" xml:lang=\"{}\">\
             \n<title>{}</title>\n<desc>{}</desc>\n\
             <g transform=\"translate(0 {down})\" font-family=\"{}\" \
             fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n",
            Escaped(self.language),
            Escaped(&self.title),
            Escaped(&self.caption),
            Escaped(&families.join(", ")),
        ));
        svg.shape(&Shape::Box { rect: self.frame, radius: 0.0, paint: Paint::fill(self.paper) });
        for layer in &self.layers {
            svg.shape(&Shape::Clip(Some(layer.area)));
            layer.shapes.iter().for_each(|shape| svg.shape(shape));
            svg.shape(&Shape::Clip(None));
        }
        svg.text + "</g>\n</svg>\n"
    }
}
