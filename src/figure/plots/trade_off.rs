//! The least oversize that each support margin allows.

use crate::analysis::Analysis;
use crate::design::Unit;
use crate::figure::{Axis, ColorRole, Dash, FigureOptions, Mark, Pen, Plot, Series, Swatch};
use crate::model::Missing;
use crate::study::{Goal, Objective, TradeOff, gain_text, trade_off};

/// The trade-off with the pads free to move over the optimiser's default ranges.
pub fn standard_trade_off(analysis: &Analysis, _: &FigureOptions) -> Plot {
    let design = analysis.design();
    let goal = Goal::standard(design);
    let front = trade_off(design, &goal, analysis.cancel_token()).unwrap_or_default();
    trade_off_plot(analysis, &goal, &front)
}

/// The bold curve is the advice. The dashed one shows what lobes would buy.
pub fn trade_off_plot(analysis: &Analysis, goal: &Goal, front: &TradeOff) -> Plot {
    let design = analysis.design();
    let units = analysis.units();
    let last_margin_deg = front.ignoring_lobes.last().map_or(0.0, |[margin_deg, _]| *margin_deg);
    let x = Axis::new(
        "Least support margin",
        Unit::metric("°"),
        [0.0, last_margin_deg.max(goal.min_margin_deg) + 2.5],
    );
    let mut plot =
        Plot::new("Oversize against margin", x, Axis::new("At full depth", units.unit("µm"), [0.0, 1.0]));
    if front.ignoring_lobes.is_empty() {
        return plot.without_result(Missing::NoFeasibleDesign);
    }
    let points = |curve: &[[f64; 2]]| curve.iter().map(|[x, y]| (*x, Some(*y))).collect();
    let limit = gain_text(front.gain_limit_log10);
    let limited_name = if front.within_gain_limit.is_empty() {
        format!("None found with lobe gain up to {limit}")
    } else {
        format!("Lobe gain up to {limit}")
    };
    let ignoring_pen = Pen::bold(ColorRole::Caution).dashed(Dash::Short);
    plot.series = vec![
        Series::new(limited_name, Pen::bold(ColorRole::Text), points(&front.within_gain_limit)),
        Series::new("Any lobe gain", ignoring_pen, points(&front.ignoring_lobes)),
    ];

    let unconstrained =
        Goal { min_margin_deg: 0.0, max_load_n: None, objective: Objective::LeastOversize, ..goal.clone() };
    let current = unconstrained.judge(design, None, &mut analysis.solver()).ok();
    if let Some(merit) = &current {
        plot.marks.push(Mark::new([merit.margin_deg, merit.oversize_um], ColorRole::Danger, "This design"));
    }
    plot.add_legend(Swatch::Diamond(ColorRole::Danger), "This design");
    plot.cursor = Some(goal.min_margin_deg);
    plot.fit_y(current.map(|merit| merit.oversize_um));
    plot
}
