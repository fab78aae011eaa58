//! Pictures to the pages of one PDF, with text as text.

use crate::fonts::Fonts;
use crate::source::Failure;
use pdf_writer::{Content, Finish, Name, Pdf, Rect, Ref, TextStr};
use raftlab_picture::Picture;
use raftlab_scene::Shape;
use raftlab_words::phrase;
use std::collections::{BTreeSet, HashMap};
use std::io;
use svg2pdf::{ConversionOptions, usvg};

/// In points: a 16:9 slide as PowerPoint sizes it.
const PAGE: [f32; 2] = [960.0, 540.0];

pub fn write(pictures: &[Picture], fonts: &Fonts) -> Result<Vec<u8>, Failure> {
    check_glyphs(pictures, fonts)?;
    let failed = |cause: String| Failure::io("PDF", &io::Error::other(cause));
    let options = usvg::Options {
        fontdb: fonts.database.clone(),
        font_resolver: fonts.resolver(),
        ..Default::default()
    };
    let (mut pdf, mut next, mut pages) = (Pdf::new(), Ref::new(1), Vec::new());
    let (tree, name, [width, height]) = (next.bump(), Name(b"Step"), PAGE);
    for picture in pictures {
        let svg = usvg::Tree::from_str(&picture.svg(&fonts.family), &options)
            .map_err(|error| failed(error.to_string()))?;
        let (chunk, image) = svg2pdf::to_chunk(&svg, ConversionOptions::default())
            .map_err(|error| failed(error.to_string()))?;
        let mut ids = HashMap::new();
        pdf.extend(&chunk.renumber(|old| *ids.entry(old).or_insert_with(|| next.bump())));

        let (id, content_id) = (next.bump(), next.bump());
        let mut page = pdf.page(id);
        page.parent(tree).media_box(Rect::new(0.0, 0.0, width, height)).contents(content_id);
        page.resources().x_objects().pair(name, ids[&image]);
        page.finish();
        let mut content = Content::new();
        content.transform([width, 0.0, 0.0, height, 0.0, 0.0]).x_object(name);
        pdf.stream(content_id, &content.finish());
        pages.push(id);
    }
    pdf.pages(tree).count(pages.len() as i32).kids(pages);
    pdf.catalog(next.bump()).pages(tree).lang(TextStr(pictures[0].language));
    pdf.document_info(next.bump()).title(TextStr(&pictures[0].title)).creator(TextStr("Raftlab"));
    Ok(pdf.finish())
}

/// Text without a font would silently be left out.
fn check_glyphs(pictures: &[Picture], fonts: &Fonts) -> Result<(), Failure> {
    if fonts.database.is_empty() {
        return Err(Failure::said(&phrase!("export.noFont")));
    }
    let mut missing = BTreeSet::new();
    for shape in pictures.iter().flat_map(|it| &it.layers).flat_map(|layer| &layer.shapes) {
        if let Shape::Text { text, .. } = shape {
            missing.extend(text.chars().filter(|&c| c > ' ' && fonts.advance(c, false).is_none()));
        }
    }
    match missing.iter().take(20).collect::<String>() {
        none if none.is_empty() => Ok(()),
        some => Err(Failure::said(&phrase!("export.noGlyph", characters = some))),
    }
}
