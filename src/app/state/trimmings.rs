//! What a card adds to a cached figure: the design's marker, the scatter, the baseline and the like.
//!
//! Each set of trimmings is the key of the trimmed figure's cache, and is quick to compare.

use std::sync::Arc;

use super::jobs::Wait;
use crate::design::Design;
use crate::figure::drawings::head::draw_round_arcs;
use crate::figure::overlay::{GHOST_OPACITY, overlay_drawing, overlay_plot};
use crate::figure::scatter::draw_scatter;
use crate::figure::{Band, ColorRole, Drawing, Plot, Swatch};
use crate::platform::Shared;

/// The factor on the line width of an emphasised curve.
const EMPHASIS_SCALE: f32 = 1.8;

#[derive(PartialEq)]
pub struct PlotTrimmings {
    pub plot: Shared<Plot>,
    /// The design that the marker stands for.
    pub design: Arc<Design>,
    pub emphasised_curve: Option<usize>,
    pub scatter: Option<Result<Shared<Vec<Band>>, Wait>>,
    pub before_remedy: Option<Shared<Plot>>,
    pub baseline: Option<Shared<Plot>>,
    /// The factor on the width of every line.
    pub line_scale: f32,
}

/// A plot, or one of its panels, as it is shown.
pub struct Panel {
    pub plot: Plot,
    /// The plot from before a remedy, if it has the same axes and the remedy has moved one of its curves.
    pub before_remedy: Option<Shared<Plot>>,
}

impl PlotTrimmings {
    pub fn panels(&self) -> Vec<Panel> {
        self.plot.with_panels().map(|plot| self.panel(plot)).collect()
    }

    fn panel(&self, plain: &Plot) -> Panel {
        let mut plot = plain.clone().with_design_marker(&self.design);
        // Each panel has a card of its own.
        plot.panels.clear();
        if let Some(series) = self.emphasised_curve.and_then(|index| plot.series.get_mut(index)) {
            series.pen.width_pt *= EMPHASIS_SCALE;
        }
        match &self.scatter {
            Some(Ok(bands)) => draw_scatter(&mut plot, bands),
            Some(Err(wait)) => plot.add_legend(Swatch::Patch(ColorRole::Muted, 0.35), wait.text()),
            None => {}
        }

        let before_remedy = self.before_remedy.clone().filter(|before| has_moved(before, plain));
        if before_remedy.is_some() {
            plot.add_legend(Swatch::Patch(ColorRole::Muted, GHOST_OPACITY), "Before");
        }
        if let Some(baseline) = &self.baseline {
            overlay_plot(&mut plot, baseline);
        }
        for series in &mut plot.series {
            series.pen = series.pen.scaled(self.line_scale);
        }
        Panel { plot, before_remedy }
    }
}

fn has_moved(before: &Plot, now: &Plot) -> bool {
    let has_same_axes = before.x.label() == now.x.label() && before.y.label() == now.y.label();
    has_same_axes && before.series.iter().any(|old| now.series.iter().all(|new| new.points != old.points))
}

#[derive(PartialEq)]
pub struct DrawingTrimmings {
    pub drawing: Shared<Drawing>,
    pub design: Arc<Design>,
    pub baseline: Option<Shared<Drawing>>,
    /// Where the pad that is being dragged keeps the hole round.
    pub round_arcs_deg: Option<Result<Vec<[f64; 2]>, Wait>>,
}

impl DrawingTrimmings {
    pub fn drawing(&self) -> Drawing {
        let mut drawing = Drawing::clone(&self.drawing);
        if let Some(baseline) = &self.baseline {
            overlay_drawing(&mut drawing, baseline);
        }
        if let Some(arcs_deg) = &self.round_arcs_deg {
            draw_round_arcs(&self.design, arcs_deg.as_deref().map_err(|wait| wait.text()), &mut drawing);
        }
        drawing
    }
}
