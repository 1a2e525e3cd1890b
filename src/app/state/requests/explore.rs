//! The jobs of the Explore tab.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::analysis::alerts::Severity;
use crate::analysis::{Analysis, MapSpec, Optimum, Output, parts as analysis_parts};
use crate::app::state::jobs::{JobControl, Lifetime, Request};
use crate::design::number::join_with_and;
use crate::design::{Design, Units};
use crate::figure::drawings::head::{head_view, head_without_forces};
use crate::figure::overlay::overlay_drawing;
use crate::figure::plots::map::map;
use crate::figure::plots::ranking::ranking;
use crate::figure::tables::differences::{before_and_after, result_differences};
use crate::figure::{Drawing, Plot, Table};
use crate::model::Solver;
use crate::platform::Shared;
use crate::study::{Goal, SoundGround, TradeOff, YieldShares, trade_off};

/// The sides of the coarse maps that are shown on the way to a slow one, in cells.
const COARSE_MAP_SIDES: [usize; 3] = [12, 24, 56];

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct MapRequest {
    #[serde(with = "analysis_parts")]
    pub analysis: Analysis,
    pub spec: MapSpec,
}

impl Request for MapRequest {
    type Output = Shared<Plot>;

    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        let analysis = control.analysis(&self.analysis);
        let map_with_side =
            |side: usize| Some(Shared::new(map(&analysis, &self.spec, &self.spec.cells(&analysis, side)?)));
        if !self.spec.is_quick() {
            for side in COARSE_MAP_SIDES {
                control.report_partial(map_with_side(side)?);
            }
        }
        map_with_side(self.spec.finest())
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct SoundGroundRequest {
    pub design: Design,
    pub spec: MapSpec,
}

impl Request for SoundGroundRequest {
    /// `None` if the design cannot be built.
    type Output = Option<Shared<SoundGround>>;

    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        let ground = SoundGround::new(&self.design, &Solver::default(), self.spec.axes, control.cancel);
        control.cancel.proceed().map(|()| ground.map(Shared::new))
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct OptimiseRequest {
    #[serde(with = "analysis_parts")]
    pub analysis: Analysis,
    pub goal: Goal,
}

impl Request for OptimiseRequest {
    type Output = Result<Improvement, String>;
    const LIFETIME: Lifetime = Lifetime::UntilDesignChanges;

    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        let before = control.analysis(&self.analysis);
        let optimum = before.optimise_for(&self.goal, &|share| control.report_progress(share));
        Some(optimum.map(|optimum| Improvement::new(&before, optimum)).map_err(|error| error.to_string()))
    }
}

/// The optimiser's best design, beside the one that it started from.
#[derive(Serialize, Deserialize)]
pub struct Improvement {
    pub design: Design,
    pub table: Table,
    pub head: Drawing,
    /// What the user should know before applying it: its lobes, and each alert that it would gain.
    pub cautions: Vec<String>,
}

impl Improvement {
    fn new(before: &Analysis, optimum: Optimum) -> Self {
        let mut table = before_and_after(before.design(), &optimum, before.units());
        let Optimum { design, binding, lobe_warning, new_alerts, .. } = optimum;
        let mut cautions = Vec::from_iter(lobe_warning);
        for alert in new_alerts {
            let kind = if alert.severity == Severity::Info { "note" } else { alert.severity.word() };
            cautions.push(format!("New {kind}: {}", alert.message));
        }
        if binding.is_empty() {
            table.remark += " No constraint binds.";
        } else {
            table.remark += &format!(" Binding: {}.", join_with_and(binding));
        }

        let mut head = head_view(&before.for_design(design.clone()));
        overlay_drawing(&mut head, &head_without_forces(before));
        if let Some(entry) = head.legend.last_mut() {
            entry.text = "Before".to_owned();
        }
        head.title = "The head, after".to_owned();
        head.handles.clear();
        Self { design, table, head, cautions }
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct TradeOffRequest {
    pub design: Design,
    pub goal: Goal,
}

impl Request for TradeOffRequest {
    type Output = Shared<TradeOff>;

    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        trade_off(&self.design, &self.goal, control.cancel).map(Shared::new)
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct YieldRequest {
    pub design: Design,
}

impl Request for YieldRequest {
    type Output = YieldShares;

    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        YieldShares::simulate(&self.design, control.cancel)
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct RankingRequest {
    #[serde(with = "analysis_parts")]
    pub analysis: Analysis,
    pub baseline: Option<Arc<Design>>,
    pub output: Output,
}

impl Request for RankingRequest {
    type Output = Plot;

    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        Some(ranking(&control.analysis(&self.analysis), self.baseline.as_deref(), self.output))
    }
}

pub const COMPARISON_COLUMNS: &[&str; 4] = &["", "Baseline", "This", "Change"];

/// The results that differ between the baseline and the design.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ComparisonRequest {
    pub baseline: Arc<Design>,
    pub design: Arc<Design>,
    pub units: Units,
}

impl Request for ComparisonRequest {
    type Output = Table;

    fn run(&self, _: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        Some(result_differences(
            "Results that differ",
            COMPARISON_COLUMNS,
            [&self.baseline, &self.design],
            self.units,
        ))
    }
}
