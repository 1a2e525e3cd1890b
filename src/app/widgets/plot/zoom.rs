//! Zooming and panning a plot, and telling those gestures from the presses that move the design.
//!
//! egui_plot carries out the gestures. The bounds that it ends a frame with are kept here, because the
//! ticks of the next frame are chosen before it is drawn.

use eframe::egui::{Id, PointerButton, Response, Ui};
use egui_plot::PlotTransform;

use super::{Axes, scaled_range};
use crate::app::widgets::phone;
use crate::figure::{Axis, Plot};

pub const MAX_MAGNIFICATION: f64 = 500.0;
/// The largest factor by which a plot can be zoomed out.
const MAX_REDUCTION: f64 = 20.0;
/// A range that moves by less than this share of its length has only been rounded.
const MIN_MOVE_SHARE: f64 = 1e-6;
pub const HINT: &str =
    "Ctrl+wheel or a right drag zooms any plot. Shift+drag pans it, and a double click resets it.";

#[derive(Clone)]
pub struct Zoom {
    id: Id,
    /// The ranges of x and y that the user has chosen, on the scales that the plot is drawn in.
    ranges: Option<[[f64; 2]; 2]>,
    /// A click on a zoomed plot and its time. It waits until it is known not to be half of a double click.
    waiting_click: Option<([f64; 2], f64)>,
    /// Whether a drag with the primary button pans, and does not move the design.
    drag_pans: bool,
}

impl Zoom {
    /// A plot keeps its zoom when it is enlarged, and starts afresh with other axes.
    pub fn load(ui: &Ui, plot: &Plot) -> Self {
        let id = ui.scope_id().with((
            "zoom",
            &plot.title,
            plot.x.label(),
            plot.y.label(),
            plot.x.logarithmic,
            plot.y.logarithmic,
        ));
        ui.data(|data| data.get_temp(id)).unwrap_or(Self {
            id,
            ranges: None,
            waiting_click: None,
            drag_pans: false,
        })
    }

    pub fn store(self, ui: &Ui) {
        ui.data_mut(|data| data.insert_temp(self.id, self));
    }

    pub fn reset_button(&mut self, ui: &mut Ui, title: &str) {
        if self.ranges.is_some() {
            let button = ui.button("↺").on_hover_text("Show the whole plot again (double click)");
            if button.accessible_name(format!("Reset the zoom of {title}")).clicked() {
                self.ranges = None;
            }
        }
    }

    pub fn applied_to(&self, unzoomed: &Axes) -> Axes {
        let Some([x_range, y_range]) = self.ranges else { return unzoomed.clone() };
        let zoomed = |axis: &Axis, range: [f64; 2]| Axis {
            range: range.map(|end| axis.unscaled(end)),
            ..axis.clone()
        };
        Axes { x: zoomed(&unzoomed.x, x_range), y: zoomed(&unzoomed.y, y_range) }
    }

    /// Until a plot is zoomed, a plain drag moves the design and the plain wheel scrolls the page.
    pub fn with_gestures<'a>(&mut self, ui: &Ui, widget: egui_plot::Plot<'a>) -> egui_plot::Plot<'a> {
        let is_middle_down = ui.input(|input| input.pointer.middle_down());
        let is_shift_down = ui.input(|input| input.modifiers.shift);
        if ui.input(|input| input.pointer.primary_pressed()) {
            self.drag_pans = self.ranges.is_some() || is_shift_down;
        }
        widget
            .allow_drag(self.drag_pans || is_middle_down)
            .pan_pointer_button(if is_middle_down { PointerButton::Middle } else { PointerButton::Primary })
            .allow_scroll(false)
            .allow_double_click_reset(false)
    }

    /// Applies this frame's gestures. Returns the point that the design is to move to, if there is one.
    pub fn update(
        &mut self,
        ui: &Ui,
        response: &Response,
        transform: &PlotTransform,
        unzoomed: &Axes,
        takes_clicks: bool,
    ) -> Option<[f64; 2]> {
        self.update_ranges(ui, response, transform, unzoomed);

        if !self.drag_pans {
            phone::pass_on_swipe(ui, response);
        }
        let takes_clicks = takes_clicks && !phone::may_be_scrolling(ui.ctx());
        let pointer = response.interact_pointer_pos().filter(|_| takes_clicks).map(|position| {
            let at = transform.value_from_position(position);
            [unzoomed.x.unscaled(at.x), unzoomed.y.unscaled(at.y)]
        });
        if !self.drag_pans && (response.clicked() || response.dragged_by(PointerButton::Primary)) {
            return pointer;
        }
        self.confirmed_click(ui, response, pointer)
    }

    /// Takes over the bounds that a gesture has left.
    fn update_ranges(&mut self, ui: &Ui, response: &Response, transform: &PlotTransform, unzoomed: &Axes) {
        let ranges_before = self.ranges;
        let shown = self.applied_to(unzoomed);
        let bounds = transform.bounds();
        let [x_range, y_range] = [0, 1].map(|axis| [bounds.min()[axis], bounds.max()[axis]]);

        if has_moved(scaled_range(&shown.x), x_range) || has_moved(scaled_range(&shown.y), y_range) {
            self.ranges =
                Some([limited(x_range, &unzoomed.x, &shown.x), limited(y_range, &unzoomed.y, &shown.y)]);
        }
        if response.double_clicked() {
            self.ranges = None;
            self.waiting_click = None;
        }
        if self.ranges != ranges_before {
            ui.ctx().request_repaint();
        }
    }

    /// Returns the point of a click once it is too late for a second click to make it a double click.
    fn confirmed_click(
        &mut self,
        ui: &Ui,
        response: &Response,
        pointer: Option<[f64; 2]>,
    ) -> Option<[f64; 2]> {
        let now_s = ui.input(|input| input.time);
        if response.clicked() && !response.double_clicked() {
            self.waiting_click = pointer.map(|at| (at, now_s));
        }

        let (at, clicked_at_s) = self.waiting_click?;
        let delay_s = ui.ctx().options(|options| options.input_options.max_double_click_delay);
        let wait_s = clicked_at_s + delay_s - now_s;
        if wait_s > 0.0 {
            ui.ctx().request_repaint_after_secs(wait_s as f32);
            return None;
        }
        self.waiting_click = None;
        Some(at)
    }
}

fn has_moved([from, to]: [f64; 2], [new_from, new_to]: [f64; 2]) -> bool {
    (new_from - from).abs().max((new_to - to).abs()) > MIN_MOVE_SHARE * (to - from)
}

/// Returns `requested`, or the range of `shown` if the plot would be too small, too large or too far away.
fn limited(requested: [f64; 2], unzoomed: &Axis, shown: &Axis) -> [f64; 2] {
    let [from, to] = scaled_range(unzoomed);
    let magnification = (to - from) / (requested[1] - requested[0]);
    let max_overshoot = MAX_REDUCTION * (to - from);
    let is_near = requested[0] > from - max_overshoot && requested[1] < to + max_overshoot;
    let is_finite = requested.iter().all(|end| unzoomed.unscaled(*end).is_normal() || *end == 0.0);
    let is_in_scale = (1.0 / MAX_REDUCTION..=MAX_MAGNIFICATION).contains(&magnification);
    if is_near && is_finite && is_in_scale { requested } else { scaled_range(shown) }
}
