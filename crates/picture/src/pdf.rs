//! Makes a PDF of pictures that a browser has painted.
//!
//! A page cannot read the viewer's fonts, and so cannot embed them. Each page of the PDF is
//! therefore the painted image, with the same text laid over it in blank glyphs, as in a scanned
//! book. That shows every script that the browser can, and the text can be searched and copied.

use crate::Picture;
use pdf_writer::types::{SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str, TextStr};
use raftlab_scene::{Align, Measure, Shape};

/// A page is as large as PowerPoint's 16:9 slide, in points.
pub const PAGE_SIZE: [f32; 2] = [960.0, 540.0];

const IMAGE: Name = Name(b"Step");
const BLANK: Name = Name(b"blank");
/// A simple font has one byte for each character.
const FONT_SIZE: usize = 256;
/// Every blank glyph is this many thousandths of the font size wide. Lines are stretched to fit.
const GLYPH_WIDTH: f32 = 500.0;

/// A picture as the browser has painted it.
#[derive(Clone, Copy)]
pub struct Painting<'a> {
    /// In pixels.
    pub width: u16,
    /// In pixels.
    pub height: u16,
    /// The rows from the top, three bytes for each pixel, compressed with zlib.
    pub deflated_rgb: &'a [u8],
}

/// A PDF that is being put together.
pub struct PaintedPdf {
    pdf: Pdf,
    next_id: Ref,
    page_tree: Ref,
    /// The dictionary of fonts, which all pages share.
    fonts: Ref,
    pages: Vec<Ref>,
    /// The characters met so far. A character's place gives its font, and its code in that font.
    characters: Vec<char>,
}

fn font_name(nth: usize) -> String {
    format!("F{nth}")
}

impl PaintedPdf {
    /// A PDF with no pages yet. `language` is a tag such as `zh-Hans`.
    pub fn new(title: &str, language: &str) -> Self {
        let mut pdf = Pdf::new();
        let mut next_id = Ref::new(1);
        let page_tree = next_id.bump();
        let fonts = next_id.bump();
        pdf.catalog(next_id.bump()).pages(page_tree).lang(TextStr(language));
        pdf.document_info(next_id.bump()).title(TextStr(title)).creator(TextStr("Raftlab"));
        Self { pdf, next_id, page_tree, fonts, pages: Vec::new(), characters: Vec::new() }
    }

    /// Adds a page. `measure` is the one that the picture was made with.
    pub fn add_page(&mut self, picture: &Picture, painting: Painting, measure: &dyn Measure) {
        let [width, height] = PAGE_SIZE;
        let image_id = self.next_id.bump();
        let mut image = self.pdf.image_xobject(image_id, painting.deflated_rgb);
        image.filter(Filter::FlateDecode);
        image.width(painting.width.into()).height(painting.height.into()).bits_per_component(8);
        image.color_space().device_rgb();
        image.finish();

        let mut content = Content::new();
        // An image is one unit wide and high, so it is scaled up to fill the page.
        content.save_state().transform([width, 0.0, 0.0, height, 0.0, 0.0]);
        content.x_object(IMAGE).restore_state();
        self.write_text(&mut content, picture, measure);
        let content_id = self.next_id.bump();
        self.pdf.stream(content_id, &content.finish());

        let page_id = self.next_id.bump();
        let mut page = self.pdf.page(page_id);
        page.parent(self.page_tree).media_box(Rect::new(0.0, 0.0, width, height));
        page.contents(content_id);
        let mut resources = page.resources();
        resources.x_objects().pair(IMAGE, image_id);
        resources.pair(Name(b"Font"), self.fonts);
        self.pages.push(page_id);
    }

    /// Lays each line of text over its place in the image.
    fn write_text(&mut self, content: &mut Content, picture: &Picture, measure: &dyn Measure) {
        let frame = picture.frame;
        let scale = PAGE_SIZE[0] / frame.w;
        content.begin_text();
        for shape in picture.layers.iter().flat_map(|layer| &layer.shapes) {
            let Shape::Text { at, ref text, font, align, .. } = *shape else { continue };
            let places: Vec<usize> = text.chars().map(|it| self.place_of(it)).collect();
            let width = measure.width(text, font);
            if width <= 0.0 {
                continue;
            }
            let left = match align {
                Align::Left => at.x,
                Align::Center => at.x - width / 2.0,
                Align::Right => at.x - width,
            };
            let stretch = width / (places.len() as f32 * font.size * GLYPH_WIDTH / 1000.0);
            // In a PDF, y grows upwards.
            let x = (left - frame.x) * scale;
            let y = (frame.bottom() - at.y - font.baseline()) * scale;
            content.set_text_matrix([stretch, 0.0, 0.0, 1.0, x, y]);
            for run in places.chunk_by(|a, b| a / FONT_SIZE == b / FONT_SIZE) {
                let codes: Vec<u8> = run.iter().map(|place| (place % FONT_SIZE) as u8).collect();
                content.set_font(Name(font_name(run[0] / FONT_SIZE).as_bytes()), font.size * scale);
                content.show(Str(&codes));
            }
        }
        content.end_text();
    }

    fn place_of(&mut self, character: char) -> usize {
        self.characters.iter().position(|known| *known == character).unwrap_or_else(|| {
            self.characters.push(character);
            self.characters.len() - 1
        })
    }

    /// The bytes of the file.
    pub fn finish(mut self) -> Vec<u8> {
        let glyph_id = self.next_id.bump();
        let mut glyph = Content::new();
        glyph.start_color_glyph(GLYPH_WIDTH);
        self.pdf.stream(glyph_id, &glyph.finish());

        let characters = std::mem::take(&mut self.characters);
        let fonts: Vec<Ref> =
            characters.chunks(FONT_SIZE).map(|chunk| self.write_font(chunk, glyph_id)).collect();
        let mut names = self.pdf.indirect(self.fonts).dict();
        for (nth, font) in fonts.into_iter().enumerate() {
            names.pair(Name(font_name(nth).as_bytes()), font);
        }
        names.finish();
        self.pdf.pages(self.page_tree).count(self.pages.len() as i32).kids(self.pages);
        self.pdf.finish()
    }

    /// A font that draws nothing, and tells a reader which character each code stands for.
    fn write_font(&mut self, characters: &[char], glyph_id: Ref) -> Ref {
        let system = SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"UCS"), supplement: 0 };
        let mut meanings = UnicodeCmap::<u8>::new(Name(b"Raftlab"), system);
        for (code, character) in characters.iter().enumerate() {
            meanings.pair(code as u8, *character);
        }
        let meanings_id = self.next_id.bump();
        self.pdf.stream(meanings_id, &meanings.finish());

        let font_id = self.next_id.bump();
        let mut font = self.pdf.type3_font(font_id);
        font.bbox(Rect::new(0.0, -200.0, GLYPH_WIDTH, 800.0));
        font.matrix([0.001, 0.0, 0.0, 0.001, 0.0, 0.0]);
        font.first_char(0).last_char((characters.len() - 1) as u8);
        font.widths(characters.iter().map(|_| GLYPH_WIDTH)).to_unicode(meanings_id);
        font.char_procs().pair(BLANK, glyph_id);
        font.encoding_custom().differences().consecutive(0, characters.iter().map(|_| BLANK));
        font_id
    }
}
