//! Axes that hold still during a drag, so that the eye sees the curves move.

use eframe::egui::Ui;

use super::Axes;
use crate::figure::{Axis, Plot};

/// The time in which a widening axis covers two thirds of its way.
const WIDENING_TIME_S: f64 = 0.08;
/// An axis has arrived when it is this share of its length from its goal.
const ARRIVAL_SHARE: f64 = 1e-3;

/// An axis as it is shown, and the range that it is widening to.
#[derive(Clone, Debug)]
struct HeldAxis {
    shown: Axis,
    goal: [f64; 2],
}

/// The figure's own axes, or during a drag those from before it, widened so that no curve leaves them.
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
            [x.following(&plot.x, x_extent, elapsed_s), y.following(&plot.y, y_extent, elapsed_s)]
        }
        None => [&plot.x, &plot.y].map(|axis| HeldAxis { shown: axis.clone(), goal: axis.range }),
    };
    if held.iter().any(|axis| axis.shown.range != axis.goal) {
        ui.ctx().request_repaint();
    }
    ui.data_mut(|data| data.insert_temp(id, held.clone()));
    let [x, y] = held;
    Axes { x: x.shown, y: y.shown }
}

/// The least and greatest x and y of what the figure would show on its own axes.
///
/// What it cuts off by itself, such as a curve's rise toward buckling, counts only as far as its own edge.
fn extents(plot: &Plot) -> [[f64; 2]; 2] {
    let curves = plot.series.iter().flat_map(|series| &series.points).filter_map(|(x, y)| Some([*x, (*y)?]));
    let markers = plot.markers().map(|(_, at)| at);
    let mut extents = [[f64::INFINITY, f64::NEG_INFINITY]; 2];
    let mut include =
        |side: usize, value: f64| extents[side] = [extents[side][0].min(value), extents[side][1].max(value)];
    for [x, y] in curves.chain(markers).filter(|[x, y]| plot.x.contains(*x) && plot.y.contains(*y)) {
        include(0, x);
        include(1, y);
    }
    if let Some(x) = plot.cursor {
        include(0, x);
    }
    extents
}

impl HeldAxis {
    /// One frame later. `own` is the axis that the figure asks for, and `extent` what has to stay in view.
    fn following(self, own: &Axis, extent: [f64; 2], elapsed_s: f64) -> Self {
        let mut shown = Axis {
            range: self.shown.range,
            logarithmic: own.logarithmic && self.shown.logarithmic,
            ..own.clone()
        };
        let mut goal = self.goal;
        // The figure's own range leaves room to spare, so the axis does not creep with every move.
        if extent[0] < goal[0] {
            goal[0] = own.range[0].min(extent[0]);
        }
        if extent[1] > goal[1] {
            goal[1] = own.range[1].max(extent[1]);
        }
        let length = shown.scaled(goal[1]) - shown.scaled(goal[0]);
        let share_left = (-elapsed_s / WIDENING_TIME_S).exp();
        let eased = [0, 1].map(|end| {
            let way_left = share_left * (shown.scaled(shown.range[end]) - shown.scaled(goal[end]));
            if way_left.abs() < ARRIVAL_SHARE * length {
                goal[end]
            } else {
                shown.unscaled(shown.scaled(goal[end]) + way_left)
            }
        });
        // A curve that outruns the easing pushes the edge before it.
        shown.range = [eased[0].min(extent[0]), eased[1].max(extent[1])];
        Self { shown, goal }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::design::Unit;

    #[test]
    fn an_axis_holds_until_a_curve_would_leave_and_then_widens_in_steps_that_never_cut_it_off() {
        let axis = |top: f64| Axis::new("Load", Unit::metric("N"), [0.0, top]);
        let mut held = HeldAxis { shown: axis(10.0), goal: [0.0, 10.0] };
        for (own_top, curve_top) in [(6.0, 5.0), (12.0, 9.9)] {
            held = held.following(&axis(own_top), [1.0, curve_top], 0.016);
            assert_eq!(held.shown.range, [0.0, 10.0]);
        }
        let mut tops = Vec::new();
        for _ in 0..60 {
            held = held.following(&axis(15.0), [1.0, 11.0], 0.016);
            tops.push(held.shown.range[1]);
        }
        assert!(tops[0] >= 11.0 && tops[0] < 12.0 && tops.is_sorted() && tops[59] == 15.0, "{tops:?}");
        assert_eq!(held.following(&axis(6.0), [1.0, 5.0], 0.016).shown.range, [0.0, 15.0]);
    }
}
