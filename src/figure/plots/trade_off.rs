//! The least oversize that each support margin allows.

use crate::analysis::Analysis;
use crate::design::Unit;
use crate::figure::{Axis, ColorRole, FigureOptions, LegendEntry, Mark, Pen, Plot, Series, Swatch};
use crate::model::Missing;
use crate::study::{Goal, Objective, trade_off};

/// The trade-off with the pads free to move over the optimiser's default ranges.
pub fn standard_trade_off(analysis: &Analysis, _: &FigureOptions) -> Plot {
    let design = analysis.design();
    let goal = Goal::standard(design);
    let front = trade_off(design, &goal, analysis.cancel_token()).unwrap_or_default();
    trade_off_plot(analysis, &goal, &front)
}

/// Each point of `front` is a margin in degrees and the least oversize there in µm.
pub fn trade_off_plot(analysis: &Analysis, goal: &Goal, front: &[[f64; 2]]) -> Plot {
    let design = analysis.design();
    let units = analysis.units();
    let last_margin_deg = front.last().map_or(0.0, |[margin_deg, _]| *margin_deg);
    let x = Axis::new(
        "Least support margin",
        Unit::metric("°"),
        [0.0, last_margin_deg.max(goal.min_margin_deg) + 2.5],
    );
    let mut plot =
        Plot::new("Oversize against margin", x, Axis::new("At full depth", units.unit("µm"), [0.0, 1.0]));
    if front.is_empty() {
        return plot.without_result(Missing::NoFeasibleDesign);
    }
    plot.series = vec![Series::new(
        "Least oversize",
        Pen::bold(ColorRole::Text),
        front.iter().map(|[x, y]| (*x, Some(*y))).collect(),
    )];

    let unconstrained = Goal {
        min_margin_deg: 0.0,
        max_load_n: None,
        forbids_lobes: false,
        objective: Objective::LeastOversize,
        ..goal.clone()
    };
    let current = unconstrained.judge(design, &mut analysis.solver(), &[]).ok();
    if let Some(merit) = &current {
        plot.marks.push(Mark::new([merit.margin_deg, merit.oversize_um], ColorRole::Danger, "This design"));
    }
    plot.extra_legend = vec![LegendEntry::new(Swatch::Diamond(ColorRole::Danger), "This design")];
    plot.cursor = Some(goal.min_margin_deg);
    plot.fit_y(current.map(|merit| merit.oversize_um));
    plot
}
