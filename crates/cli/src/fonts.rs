//! Chooses among the fonts that are installed here, and measures text in them.

use raftlab_picture::font_families;
use raftlab_scene::{Font, Measure};
use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;
use svg2pdf::usvg::FontResolver;
use svg2pdf::usvg::fontdb::{Database, FaceInfo, ID, Stretch, Style, Weight};
use ttf_parser::Face;

const LATIN_FAMILIES: [&str; 7] =
    ["Inter", "Segoe UI", "Helvetica Neue", "Arial", "Noto Sans", "Liberation Sans", "DejaVu Sans"];
/// A user's own captions may be in one of these, whatever the language of the labels.
const OTHER_LANGUAGES: [&str; 4] = ["zh-Hans", "zh-Hant", "ja", "ko"];
/// The width of a character that no font here has, as a share of the font size.
const GUESSED_WIDTH: f32 = 0.6;

/// The installed fonts, in the order of preference for one language.
pub struct Fonts {
    pub database: Arc<Database>,
    /// The family that text is set in. The others fill in the characters that it lacks.
    pub family: String,
    plain_faces: Vec<ID>,
    bold_faces: Vec<ID>,
    /// The width of each character at size 1, plain and bold.
    widths: RefCell<HashMap<(char, bool), Option<f32>>>,
}

impl Fonts {
    /// `language` is a tag such as `zh-Hans`.
    pub fn installed(language: &str) -> Self {
        let mut database = Database::new();
        database.load_system_fonts();
        Self::new(database, language)
    }

    fn new(mut database: Database, language: &str) -> Self {
        let plain_faces = ranked(&database, language, Weight::NORMAL);
        let bold_faces = ranked(&database, language, Weight::BOLD);
        let best = plain_faces.first().and_then(|id| database.face(*id)?.families.first());
        let family = best.map_or(LATIN_FAMILIES[0], |(name, _)| name).to_owned();
        database.set_sans_serif_family(&family);
        let database = Arc::new(database);
        Self { database, family, plain_faces, bold_faces, widths: RefCell::default() }
    }

    /// The width of a character at size 1, or `None` if no font has it.
    pub fn advance(&self, c: char, bold: bool) -> Option<f32> {
        let faces = if bold { &self.bold_faces } else { &self.plain_faces };
        let measure = || faces.iter().find_map(|id| advance_in(&self.database, *id, c));
        *self.widths.borrow_mut().entry((c, bold)).or_insert_with(measure)
    }

    /// Makes the PDF's typesetter choose the faces that text was measured in. Left to itself, it
    /// takes a missing character from any face that has it, whatever its language or weight.
    pub fn resolver(&self) -> FontResolver<'_> {
        let Self { plain_faces, bold_faces, .. } = self;
        let faces = move |weight| if weight > Weight::MEDIUM { bold_faces } else { plain_faces };
        FontResolver {
            select_font: Box::new(move |font, _| faces(Weight(font.weight())).first().copied()),
            select_fallback: Box::new(move |c, tried, database| {
                let weight = database.face(*tried.first()?)?.weight;
                let mut untried = faces(weight).iter().copied().filter(|id| !tried.contains(id));
                untried.find(|id| advance_in(database, *id, c).is_some())
            }),
        }
    }
}

impl Measure for Fonts {
    fn width(&self, text: &str, font: Font) -> f32 {
        let advances = text.chars().map(|c| self.advance(c, font.bold).unwrap_or(GUESSED_WIDTH));
        advances.sum::<f32>() * font.size
    }
}

/// Every face, best first: by family, and within a family upright and nearest to the weight.
fn ranked(database: &Database, language: &str, weight: Weight) -> Vec<ID> {
    let mut preferred = font_families(language).to_vec();
    preferred.extend(LATIN_FAMILIES);
    preferred.extend(OTHER_LANGUAGES.into_iter().flat_map(font_families));

    let mut faces: Vec<&FaceInfo> = database.faces().collect();
    faces.sort_by_cached_key(|face| {
        let is_in = |family: &&str| face.families.iter().any(|(name, _)| name == family);
        let preference = preferred.iter().position(is_in).unwrap_or(usize::MAX);
        let family = face.families.first().map_or("", |(name, _)| name);
        let is_plain_sans = family.contains("Sans") && !face.monospaced;
        let is_regular = face.style == Style::Normal && face.stretch == Stretch::Normal;
        (preference, !is_plain_sans, family, !is_regular, face.weight.0.abs_diff(weight.0))
    });
    faces.iter().map(|face| face.id).collect()
}

fn advance_in(database: &Database, id: ID, c: char) -> Option<f32> {
    database.with_face_data(id, |data, index| {
        let face = Face::parse(data, index).ok()?;
        let advance = face.glyph_hor_advance(face.glyph_index(c)?)?;
        Some(f32::from(advance) / f32::from(face.units_per_em()))
    })?
}

#[cfg(test)]
mod tests {
    use super::*;
    use svg2pdf::usvg::fontdb::{Language, Source};

    /// The names of some faces, with no glyphs behind them, and the least suitable first.
    fn fonts(language: &str) -> Fonts {
        let mut database = Database::new();
        let families = [
            "Noto Serif CJK JP",
            "Noto Sans Thai",
            "Noto Sans CJK JP",
            "Noto Sans CJK TC",
            "Noto Sans CJK SC",
            "DejaVu Sans",
        ];
        for family in families {
            for (style, weight) in
                [(Style::Italic, 400), (Style::Normal, 700), (Style::Normal, 400)]
            {
                database.push_face_info(FaceInfo {
                    id: ID::dummy(),
                    source: Source::Binary(Arc::new([])),
                    index: 0,
                    families: vec![(family.to_owned(), Language::English_UnitedStates)],
                    post_script_name: format!("{family} {style:?} {weight}"),
                    style,
                    weight: Weight(weight),
                    stretch: Stretch::Normal,
                    monospaced: false,
                });
            }
        }
        Fonts::new(database, language)
    }

    /// The name of the best face of each family.
    fn names(fonts: &Fonts, faces: &[ID]) -> Vec<String> {
        let name = |id: &ID| fonts.database.face(*id).unwrap().post_script_name.clone();
        faces.iter().step_by(3).map(name).collect()
    }

    #[test]
    fn a_language_is_set_in_its_own_family_and_in_both_weights() {
        for (language, family) in [
            ("zh-Hans", "Noto Sans CJK SC"),
            ("zh-TW", "Noto Sans CJK TC"),
            ("ja", "Noto Sans CJK JP"),
            ("cs", "DejaVu Sans"),
        ] {
            let fonts = fonts(language);
            assert_eq!(fonts.family, family);
            assert_eq!(names(&fonts, &fonts.plain_faces)[0], format!("{family} Normal 400"));
            assert_eq!(names(&fonts, &fonts.bold_faces)[0], format!("{family} Normal 700"));
        }
    }

    #[test]
    fn missing_characters_come_from_a_sans_face_of_the_same_weight() {
        let fonts = fonts("en");
        let families = [
            "DejaVu Sans",
            "Noto Sans CJK SC",
            "Noto Sans CJK TC",
            "Noto Sans CJK JP",
            "Noto Sans Thai",
            "Noto Serif CJK JP",
        ];
        assert_eq!(names(&fonts, &fonts.bold_faces), families.map(|it| format!("{it} Normal 700")));
    }
}
