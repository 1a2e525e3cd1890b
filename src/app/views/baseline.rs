//! The pinned design that the current one is compared with.

use std::collections::HashMap;

use eframe::egui::Context;

use super::Subject;
use crate::app::job::Job;
use crate::design::Design;
use crate::figure::catalogue::Plot;
use crate::figure::compare::overlay_drawing;
use crate::figure::side::side_view;
use crate::figure::{Drawing, Figure};

pub struct Baseline {
    pub design: Design,
    /// By the title of the card that each goes on.
    figures: HashMap<String, Job<Plot, Figure>>,
}

impl Baseline {
    pub fn new(design: Design) -> Self {
        Self { design, figures: HashMap::new() }
    }

    /// `None` until it is worked out.
    pub fn figure(&mut self, ctx: &Context, title: &str, plot: Plot) -> Option<&Figure> {
        let design = self.design.clone();
        self.figures
            .entry(title.to_owned())
            .or_default()
            .get(ctx, Some(plot), move |plot, cancel| plot.as_baseline(&design, cancel))
            .current()
    }
}

impl Subject<'_> {
    pub(super) fn pinned(&self) -> Option<Design> {
        self.baseline.as_ref().map(|baseline| baseline.design.clone())
    }

    /// A view from the side, with the baseline's outline over it.
    pub(super) fn beside_baseline(&self, mut view: Drawing) -> Drawing {
        if let Some(baseline) = &self.baseline {
            overlay_drawing(&mut view, &side_view(&baseline.design), 1.0);
        }
        view
    }
}
