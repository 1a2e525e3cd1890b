//! The window with no screen, for the benchmark.

use eframe::egui::{ClippedPrimitive, Context, Pos2, RawInput, Rect};

use super::Studio;
use super::files::Files;
use super::path_picker::PickOutcome;
use crate::app::state::document::Document;
use crate::app::state::settings::WindowLayout;
use crate::design::Design;

/// The Design tab at the window's default size.
pub struct Offscreen(Studio);

impl Offscreen {
    /// Makes a window that reads and writes no file.
    pub fn new(design: Design) -> Self {
        let files = Files::new(None, Box::new(|_, _| PickOutcome::Cancelled));
        Self(Studio::new(&Context::default(), Document::new(design, None), files))
    }

    /// Lays out and tessellates one frame. The design is unchanged, so no physics is done.
    pub fn frame(&mut self) -> Vec<ClippedPrimitive> {
        let ctx = self.0.ctx.clone();
        let screen = Rect::from_min_size(Pos2::ZERO, WindowLayout::default().window_pt.into());
        let input = RawInput { screen_rect: Some(screen), ..RawInput::default() };
        let mut output = ctx.run_ui(input, |ui| self.0.show(ui));
        output.textures_delta.clear();
        ctx.tessellate(output.shapes, output.pixels_per_point)
    }
}
