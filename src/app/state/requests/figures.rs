//! The jobs that make figures of the catalogue.

use serde::{Deserialize, Serialize};

use crate::analysis::{Analysis, parts as analysis_parts};
use crate::app::state::jobs::{JobControl, Request};
use crate::figure::scatter::scatter_bands;
use crate::figure::solid::{Mesh, Scene};
use crate::figure::{Band, Figure, FigureKind, FigureOptions};
use crate::platform::Shared;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FigureRequest {
    /// Several figures that are made together share the results of one analysis.
    pub kinds: Vec<&'static FigureKind>,
    #[serde(with = "analysis_parts")]
    pub analysis: Analysis,
    pub options: FigureOptions,
    /// Whether to make the baseline overlay for another design's figure, in place of the full figure.
    pub is_baseline: bool,
}

impl Request for FigureRequest {
    type Output = Vec<Figure>;

    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        let analysis = control.analysis(&self.analysis);
        if self.is_baseline {
            self.kinds.iter().map(|kind| kind.baseline_figure(&analysis, &self.options)).collect()
        } else {
            Some(self.kinds.iter().map(|kind| kind.figure(&analysis, &self.options)).collect())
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
    type Output = Vec<Shared<Vec<Band>>>;

    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        let bands = scatter_bands(&control.analysis(&self.analysis), &self.kinds, &self.options)?;
        Some(bands.into_iter().map(Shared::new).collect())
    }
}

/// Cuts the solids of a scene.
#[derive(Clone, Serialize, Deserialize)]
pub struct CutRequest {
    pub scene: Shared<Scene>,
}

/// Poses and paint are only drawn, so neither an animation nor a new pressure restarts the job.
impl PartialEq for CutRequest {
    fn eq(&self, other: &Self) -> bool {
        self.scene == other.scene || self.scene.solids().eq(other.scene.solids())
    }
}

impl Request for CutRequest {
    type Output = Shared<Vec<Mesh>>;

    fn run(&self, _: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        Some(Shared::new(self.scene.meshes()))
    }
}
