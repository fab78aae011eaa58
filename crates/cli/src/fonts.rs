//! Measuring text in a font that is installed here.

use raftlab_scene::{Font, Measure};
use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;
use svg2pdf::usvg::fontdb::{Database, Family, ID, Query, Weight};
use ttf_parser::Face;

const WANTED: [&str; 7] =
    ["Inter", "Segoe UI", "Helvetica Neue", "Arial", "Noto Sans", "Liberation Sans", "DejaVu Sans"];
/// For a character that no font here has, as a share of the size.
const GUESS: f32 = 0.6;

pub struct Fonts {
    pub database: Arc<Database>,
    pub family: String,
    /// At size 1, plain and bold.
    widths: RefCell<HashMap<(char, bool), Option<f32>>>,
}

impl Fonts {
    pub fn installed() -> Self {
        let mut database = Database::new();
        database.load_system_fonts();
        let families = || database.faces().flat_map(|face| &face.families).map(|it| it.0.as_str());
        let wanted = WANTED.into_iter().find(|wanted| families().any(|name| name == *wanted));
        let family = wanted.or_else(|| families().min()).unwrap_or(WANTED[0]).to_owned();
        database.set_sans_serif_family(&family);
        Self { database: Arc::new(database), family, widths: RefCell::default() }
    }

    /// `None` if no font has it.
    pub fn advance(&self, c: char, bold: bool) -> Option<f32> {
        let in_face = |id: ID| {
            self.database.with_face_data(id, |data, index| {
                let face = Face::parse(data, index).ok()?;
                let advance = face.glyph_hor_advance(face.glyph_index(c)?)?;
                Some(f32::from(advance) / f32::from(face.units_per_em()))
            })?
        };
        *self.widths.borrow_mut().entry((c, bold)).or_insert_with(|| {
            let weight = if bold { Weight::BOLD } else { Weight::NORMAL };
            let query = Query { families: &[Family::SansSerif], weight, ..Query::default() };
            let others = self.database.faces().map(|face| face.id);
            self.database.query(&query).into_iter().chain(others).find_map(in_face)
        })
    }
}

impl Measure for Fonts {
    fn width(&self, text: &str, font: Font) -> f32 {
        text.chars().map(|c| self.advance(c, font.bold).unwrap_or(GUESS)).sum::<f32>() * font.size
    }
}
