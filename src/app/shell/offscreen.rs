//! The window with no screen, for the benchmark.

use eframe::egui::{ClippedPrimitive, Context, Event, Modifiers, PointerButton, Pos2, RawInput, Rect};

use super::Studio;
use super::files::Files;
use super::path_picker::PickOutcome;
use crate::app::state::document::Document;
use crate::app::state::settings::WindowLayout;
use crate::design::{Design, SetError};

/// A point on the 3D view, at the window's default size.
const ON_HEAD: Pos2 = Pos2::new(550.0, 420.0);

/// The Design tab at the window's default size.
pub struct Offscreen(Studio);

impl Offscreen {
    /// Makes a window that reads and writes no file.
    pub fn new(design: Design) -> Self {
        let files = Files::new(None, Box::new(|_, _| PickOutcome::Cancelled));
        Self(Studio::new(&Context::default(), Document::new(design, None), files))
    }

    /// Opens the head in 3D, and presses the pointer on it.
    pub fn grab_head(&mut self) {
        self.0.tabs.design.tool.is_open = true;
        self.frame();
        let modifiers = Modifiers::NONE;
        self.frame_with(vec![Event::PointerButton {
            pos: ON_HEAD,
            button: PointerButton::Primary,
            pressed: true,
            modifiers,
        }]);
    }

    /// A frame in which the pointer has moved to `offset_pt` right of where it grabbed the head.
    pub fn drag_frame(&mut self, offset_pt: f32) -> Vec<ClippedPrimitive> {
        self.frame_with(vec![Event::PointerMoved(Pos2 { x: ON_HEAD.x + offset_pt, ..ON_HEAD })])
    }

    /// Sets a parameter, as a slider does.
    ///
    /// # Errors
    /// If there is no such parameter.
    pub fn set(&mut self, path: &str, value: f64) -> Result<(), SetError> {
        self.0.document.design.set(path, value)
    }

    /// Lays out and tessellates one frame. No physics is done unless the design has changed.
    pub fn frame(&mut self) -> Vec<ClippedPrimitive> {
        self.frame_with(Vec::new())
    }

    fn frame_with(&mut self, events: Vec<Event>) -> Vec<ClippedPrimitive> {
        let ctx = self.0.ctx.clone();
        let screen = Rect::from_min_size(Pos2::ZERO, WindowLayout::default().window_pt.into());
        let input = RawInput { screen_rect: Some(screen), events, ..RawInput::default() };
        let mut output = ctx.run_ui(input, |ui| self.0.show(ui));
        output.textures_delta.clear();
        ctx.tessellate(output.shapes, output.pixels_per_point)
    }
}
