//! Axes that hold still during a drag, so that the eye sees the curves move.

use eframe::egui::Ui;

use super::Axes;
use crate::figure::{Axis, Plot};

/// The time in which a widening axis covers about two thirds of the distance to its target.
const WIDENING_TIME_S: f64 = 0.08;
/// An axis has arrived when it is this share of its length from its target.
const ARRIVAL_SHARE: f64 = 1e-3;

/// An axis as it is shown, and the range that it is widening to.
#[derive(Clone, Debug)]
struct HeldAxis {
    shown: Axis,
    target: [f64; 2],
}

/// Returns the plot's axes. During a drag they are those from before it, widened to keep the curves in view.
pub fn held_axes(ui: &Ui, plot: &Plot) -> Axes {
    let id = ui.scope_id().with("axes");
    let is_dragging = ui.input(|input| input.pointer.any_down());
    let elapsed_s = f64::from(ui.input(|input| input.stable_dt));

    let before = ui.data(|data| data.get_temp::<[HeldAxis; 2]>(id)).filter(|[x, y]| {
        is_dragging && x.shown.label() == plot.x.label() && y.shown.label() == plot.y.label()
    });
    let held = match before {
        Some([x, y]) => {
            let [x_extent, y_extent] = extents(plot);
            [x.after_frame(&plot.x, x_extent, elapsed_s), y.after_frame(&plot.y, y_extent, elapsed_s)]
        }
        None => [&plot.x, &plot.y].map(|axis| HeldAxis { shown: axis.clone(), target: axis.range }),
    };

    if held.iter().any(|axis| axis.shown.range != axis.target) {
        ui.ctx().request_repaint();
    }
    ui.data_mut(|data| data.insert_temp(id, held.clone()));
    let [x, y] = held;
    Axes { x: x.shown, y: y.shown }
}

/// Returns the ranges of x and y that the curves, the markers and the cursor take up.
///
/// What the plot's own axes cut off, such as a curve's rise toward buckling, does not count.
fn extents(plot: &Plot) -> [[f64; 2]; 2] {
    let curves = plot.series.iter().flat_map(|series| &series.points).filter_map(|(x, y)| Some([*x, (*y)?]));
    let markers = plot.markers().map(|(_, at)| at);
    let widened = |[min, max]: [f64; 2], value: f64| [min.min(value), max.max(value)];

    let mut x_extent = [f64::INFINITY, f64::NEG_INFINITY];
    let mut y_extent = x_extent;
    for [x, y] in curves.chain(markers) {
        if plot.x.contains(x) && plot.y.contains(y) {
            x_extent = widened(x_extent, x);
            y_extent = widened(y_extent, y);
        }
    }
    if let Some(x) = plot.cursor {
        x_extent = widened(x_extent, x);
    }
    [x_extent, y_extent]
}

impl HeldAxis {
    /// Returns the axis one frame later. `requested` is the plot's axis, and `extent` must stay in view.
    fn after_frame(self, requested: &Axis, extent: [f64; 2], elapsed_s: f64) -> Self {
        let mut shown = Axis {
            range: self.shown.range,
            logarithmic: requested.logarithmic && self.shown.logarithmic,
            ..requested.clone()
        };

        let mut target = self.target;
        // The figure's own range leaves room to spare, so the axis does not creep with every move.
        if extent[0] < target[0] {
            target[0] = requested.range[0].min(extent[0]);
        }
        if extent[1] > target[1] {
            target[1] = requested.range[1].max(extent[1]);
        }

        let length = shown.scaled(target[1]) - shown.scaled(target[0]);
        let share_left = (-elapsed_s / WIDENING_TIME_S).exp();
        let eased = [0, 1].map(|end| {
            let distance_left = share_left * (shown.scaled(shown.range[end]) - shown.scaled(target[end]));
            if distance_left.abs() < ARRIVAL_SHARE * length {
                target[end]
            } else {
                shown.unscaled(shown.scaled(target[end]) + distance_left)
            }
        });
        // A curve that outruns the easing pushes the edge before it.
        shown.range = [eased[0].min(extent[0]), eased[1].max(extent[1])];
        Self { shown, target }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::design::Unit;

    #[test]
    fn an_axis_holds_until_a_curve_would_leave_and_then_widens_in_steps_that_never_cut_it_off() {
        let axis = |top: f64| Axis::new("Load", Unit::metric("N"), [0.0, top]);
        let mut held = HeldAxis { shown: axis(10.0), target: [0.0, 10.0] };
        for (requested_top, curve_top) in [(6.0, 5.0), (12.0, 9.9)] {
            held = held.after_frame(&axis(requested_top), [1.0, curve_top], 0.016);
            assert_eq!(held.shown.range, [0.0, 10.0]);
        }
        let mut tops = Vec::new();
        for _ in 0..60 {
            held = held.after_frame(&axis(15.0), [1.0, 11.0], 0.016);
            tops.push(held.shown.range[1]);
        }
        assert!(tops[0] >= 11.0 && tops[0] < 12.0 && tops.is_sorted() && tops[59] == 15.0, "{tops:?}");
        assert_eq!(held.after_frame(&axis(6.0), [1.0, 5.0], 0.016).shown.range, [0.0, 15.0]);
    }
}
