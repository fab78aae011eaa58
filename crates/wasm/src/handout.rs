//! The PDF handout. The page has each picture painted, compresses its pixels, and hands them back.

use crate::Engine;
use crate::sharing::SlideCanvas;
use raftlab_picture::{MOST_PAGES, PaintedPdf, Painting, Picture};
use raftlab_player::Player;
use raftlab_words::phrase;
use wasm_bindgen::prelude::*;

/// A PDF with a page for each step of a lesson, or else with one page for the present moment.
#[wasm_bindgen]
pub struct Handout {
    /// A copy, so that the run on show stays where it is.
    lesson: Option<Player>,
    /// The picture that is on the canvas, and waits for its pixels.
    picture: Option<Picture>,
    pdf: Option<PaintedPdf>,
}

#[wasm_bindgen]
impl Handout {
    /// With `keeps_detour`, a detour counts as part of the lesson. Throws if there are too many steps.
    #[wasm_bindgen(constructor)]
    pub fn new(engine: &Engine, keeps_detour: bool) -> Result<Self, JsError> {
        let lesson = engine.player.lesson_from_start(keeps_detour);
        let handout = Self { lesson, picture: None, pdf: None };
        if handout.pages() > MOST_PAGES {
            let refusal = phrase!("export-tooLong", steps = handout.pages(), max = MOST_PAGES);
            return Err(JsError::new(&engine.words.say(&refusal)));
        }
        Ok(handout)
    }

    /// How many pages it is to have.
    #[wasm_bindgen(getter)]
    pub fn pages(&self) -> usize {
        self.lesson.as_ref().map_or(1, Player::steps)
    }

    /// Paints a page, counted from 0.
    pub fn paint(
        &mut self,
        engine: &Engine,
        canvas: &mut SlideCanvas,
        page: usize,
    ) -> Result<(), JsValue> {
        if let Some(lesson) = &mut self.lesson {
            lesson.show_step(page);
            lesson.frame(0.0).map_err(|error| engine.throw(error))?;
            lesson.filter_as_usual(canvas.panel);
        }
        self.picture = Some(canvas.paint_still(self.lesson.as_ref().unwrap_or(&engine.player)));
        Ok(())
    }

    /// Adds the page that was last painted. Its pixels are RGB, compressed with zlib.
    #[wasm_bindgen(js_name = addPage)]
    pub fn add_page(&mut self, canvas: &SlideCanvas, width: u16, height: u16, deflated_rgb: &[u8]) {
        let Some(picture) = self.picture.take() else { return };
        let pdf = self.pdf.get_or_insert_with(|| PaintedPdf::new(&picture.title, picture.language));
        pdf.add_page(&picture, Painting { width, height, deflated_rgb }, &canvas.painter);
    }

    /// The bytes of the file.
    pub fn finish(&mut self) -> Vec<u8> {
        self.pdf.take().map(PaintedPdf::finish).unwrap_or_default()
    }
}
