//! Makes pictures the pages of one PDF, in which text can still be selected and searched.

use crate::fonts::Fonts;
use crate::output::Failure;
use pdf_writer::{Content, Finish, Name, Pdf, Rect, Ref, TextStr};
use raftlab_picture::{PAGE_SIZE, Picture};
use raftlab_scene::Shape;
use raftlab_words::phrase;
use std::collections::{BTreeSet, HashMap};
use std::io;
use svg2pdf::{ConversionOptions, usvg};

/// The name by which each page refers to its picture.
const PICTURE: Name = Name(b"Step");
/// An error lists at most this many of the characters that no font has.
const MOST_LISTED: usize = 20;

pub fn write(pictures: &[Picture], fonts: &Fonts) -> Result<Vec<u8>, Failure> {
    check_glyphs(pictures, fonts)?;
    let failed = |cause: String| Failure::io("PDF", &io::Error::other(cause));
    let options = usvg::Options {
        fontdb: fonts.database.clone(),
        font_resolver: fonts.resolver(),
        ..Default::default()
    };
    let [width, height] = PAGE_SIZE;
    let mut pdf = Pdf::new();
    let mut next_id = Ref::new(1);
    let page_tree = next_id.bump();
    let mut pages = Vec::new();
    for picture in pictures {
        let svg = usvg::Tree::from_str(&picture.svg(&fonts.family), &options)
            .map_err(|error| failed(error.to_string()))?;
        let (chunk, image) = svg2pdf::to_chunk(&svg, ConversionOptions::default())
            .map_err(|error| failed(error.to_string()))?;
        // Every picture numbers its objects from 1, so they need new numbers in the document.
        let mut ids = HashMap::new();
        pdf.extend(&chunk.renumber(|old| *ids.entry(old).or_insert_with(|| next_id.bump())));

        let page_id = next_id.bump();
        let content_id = next_id.bump();
        let mut page = pdf.page(page_id);
        page.parent(page_tree).media_box(Rect::new(0.0, 0.0, width, height)).contents(content_id);
        page.resources().x_objects().pair(PICTURE, ids[&image]);
        page.finish();
        let mut content = Content::new();
        // The picture is one unit wide and high, so it is scaled up to fill the page.
        content.transform([width, 0.0, 0.0, height, 0.0, 0.0]).x_object(PICTURE);
        pdf.stream(content_id, &content.finish());
        pages.push(page_id);
    }
    pdf.pages(page_tree).count(pages.len() as i32).kids(pages);
    pdf.catalog(next_id.bump()).pages(page_tree).lang(TextStr(pictures[0].language));
    pdf.document_info(next_id.bump())
        .title(TextStr(&pictures[0].title))
        .creator(TextStr("Raftlab"));
    Ok(pdf.finish())
}

/// Fails if no font has some character of the text, which would otherwise be left out silently.
fn check_glyphs(pictures: &[Picture], fonts: &Fonts) -> Result<(), Failure> {
    if fonts.database.is_empty() {
        return Err(Failure::bad_input(&phrase!("export-noFont")));
    }
    let mut missing = BTreeSet::new();
    for shape in pictures.iter().flat_map(|it| &it.layers).flat_map(|layer| &layer.shapes) {
        if let Shape::Text { text, .. } = shape {
            missing.extend(text.chars().filter(|&c| c > ' ' && fonts.advance(c, false).is_none()));
        }
    }
    if missing.is_empty() {
        return Ok(());
    }
    let listed: String = missing.iter().take(MOST_LISTED).collect();
    Err(Failure::bad_input(&phrase!("export-noGlyph", characters = listed)))
}
