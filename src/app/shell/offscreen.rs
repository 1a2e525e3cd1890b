//! The window with no screen, for the benchmark.

use eframe::egui::{ClippedPrimitive, Context, Event, Modifiers, PointerButton, Pos2, RawInput, Rect};

use super::Studio;
use super::files::Files;
use super::path_picker::PickOutcome;
use crate::app::state::Tab;
use crate::app::state::document::Document;
use crate::app::state::settings::WindowLayout;
use crate::design::Design;

/// The window at its default size.
pub struct Offscreen(Studio);

impl Offscreen {
    /// Makes a window that reads and writes no file.
    pub fn new(design: Design) -> Self {
        let files = Files::new(None, Box::new(|_, _| PickOutcome::Cancelled));
        Self(Studio::new(&Context::default(), Document::new(design, None), files))
    }

    /// Opens the head in 3D.
    pub fn show_head(&mut self) {
        self.0.tabs.tool.is_open = true;
    }

    /// Opens the hole in 3D.
    pub fn show_hole(&mut self) {
        self.0.tabs.tab = Tab::Dynamics;
        self.0.tabs.dynamics.open_lobing();
    }

    /// Opens the map of the Explore tab.
    pub fn show_map(&mut self) {
        self.0.tabs.tab = Tab::Explore;
    }

    /// Whether any job is running.
    pub fn is_busy(&self) -> bool {
        !self.0.jobs.is_idle()
    }

    /// The design on screen.
    pub fn design(&self) -> &Design {
        &self.0.document.design
    }

    /// The design that the latest estimate of roundness is for.
    pub fn estimated_design(&self) -> Option<&Design> {
        Some(self.0.figures.roundness.answered_request()?.analysis.design())
    }

    /// Whether the arcs of the pad that is being dragged have been worked out.
    pub fn has_round_arcs(&self) -> bool {
        let figures = &self.0.figures;
        figures.dragged_pad.is_some() && figures.round_arcs.answered_request() == figures.dragged_pad.as_ref()
    }

    /// A frame in which the pointer is pressed or released at a point.
    pub fn button_frame(&mut self, at: [f32; 2], pressed: bool) -> Vec<ClippedPrimitive> {
        let button = PointerButton::Primary;
        self.frame_with(vec![Event::PointerButton {
            pos: at.into(),
            button,
            pressed,
            modifiers: Modifiers::NONE,
        }])
    }

    /// A frame in which the pointer has moved to a point.
    pub fn move_frame(&mut self, to: [f32; 2]) -> Vec<ClippedPrimitive> {
        self.frame_with(vec![Event::PointerMoved(to.into())])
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
