//! The jobs that make figures of the catalogue.

use serde::{Deserialize, Serialize};

use crate::analysis::{Analysis, parts as analysis_parts};
use crate::app::state::jobs::{JobControl, Request};
use crate::figure::scatter::scatter_bands;
use crate::figure::{Band, Figure, FigureKind, FigureOptions};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FigureRequest {
    pub kind: &'static FigureKind,
    #[serde(with = "analysis_parts")]
    pub analysis: Analysis,
    pub options: FigureOptions,
    /// Whether to make the baseline overlay for another design's figure, in place of the full figure.
    pub is_baseline: bool,
}

impl Request for FigureRequest {
    type Output = Figure;

    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        let analysis = control.analysis(&self.analysis);
        if self.is_baseline {
            self.kind.baseline_figure(&analysis, &self.options)
        } else {
            Some(self.kind.figure(&analysis, &self.options))
        }
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ScatterRequest {
    #[serde(with = "analysis_parts")]
    pub analysis: Analysis,
    pub kinds: Vec<&'static FigureKind>,
    pub options: FigureOptions,
}

impl Request for ScatterRequest {
    /// The bands of each plot.
    type Output = Vec<Vec<Band>>;

    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        scatter_bands(&control.analysis(&self.analysis), &self.kinds, &self.options)
    }
}
