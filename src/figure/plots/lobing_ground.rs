//! Stripes over the part of a map where lobes gain too much.

use super::map::contour;
use crate::figure::{LegendEntry, Plot, Swatch};
use crate::model::Missing;
use crate::study::{Cell, LobingGround, WARNING_GAIN_LOG10, gain_text};

/// A stripe runs along every so many diagonals of the ground's cells.
const STRIPE_SPACING: usize = 6;

/// Stripes the ground, and outlines the islands in it.
///
/// The ground above a design's own gain lies within that above 100×. Its stripes fall between the others.
pub fn stripe_lobing_ground(plot: &mut Plot, ground: &LobingGround) {
    let side = ground.columns.len();
    let is_dense = ground.limit_log10 > WARNING_GAIN_LOG10;
    let to_plot = |[column, row]: [f64; 2]| {
        [plot.x.at_share((column + 0.5) / side as f64), plot.y.at_share((row + 0.5) / side as f64)]
    };

    let mut lines = Vec::new();
    let first_diagonal = if is_dense { STRIPE_SPACING / 2 } else { 0 };
    for diagonal in (first_diagonal..2 * side - 1).step_by(STRIPE_SPACING) {
        let columns: Vec<usize> = ((diagonal + 1).saturating_sub(side)..side.min(diagonal + 1)).collect();
        let is_lobing = |column: &usize| ground.columns[*column][diagonal - column] == Some(true);
        for run in columns.split(|column| !is_lobing(column)).filter(|run| !run.is_empty()) {
            let ends = [run[0] as f64 - 0.5, run[run.len() - 1] as f64 + 0.5];
            lines.push(ends.map(|column| to_plot([column, diagonal as f64 - column])));
        }
    }

    let mut outline = Vec::new();
    if !is_dense {
        let height = |cell: &Option<bool>| cell.map(f64::from).ok_or(Missing::NoSuchPart);
        let heights: Vec<Vec<Cell>> =
            ground.columns.iter().map(|cells| cells.iter().map(height).collect()).collect();
        outline.extend(contour(&heights, 0.5).into_iter().map(|segment| segment.map(to_plot)));
    }

    let limit = gain_text(ground.limit_log10);
    let text =
        if is_dense { format!("Over this design's {limit}") } else { format!("Lobes gain over {limit}") };
    plot.extra_legend.push(LegendEntry::new(Swatch::Stripes { is_dense }, text));
    plot.stripes.lines.extend(lines);
    plot.stripes.outline.extend(outline);
}
