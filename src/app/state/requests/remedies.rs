//! The job that searches for the remedies of a design's alerts.

use serde::{Deserialize, Serialize};

use crate::analysis::remedies::Remedy;
use crate::analysis::{Analysis, parts as analysis_parts};
use crate::app::state::jobs::{JobControl, Request};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct RemediesRequest {
    #[serde(with = "analysis_parts")]
    pub analysis: Analysis,
    /// The remedies that follow from a rule. Only those that the model confirms are passed on.
    pub offers: Vec<Remedy>,
}

impl Request for RemediesRequest {
    type Output = Vec<Remedy>;

    /// Each remedy is reported as soon as it is found, that of the gravest alert first.
    fn run(&self, control: &JobControl<'_, Self::Output>) -> Option<Self::Output> {
        let analysis = control.analysis(&self.analysis);
        let alerts = analysis.alerts();
        let mut remedies = Vec::new();
        for alert in &alerts {
            let found = match self.offers.iter().find(|offer| offer.code == alert.code) {
                Some(offer) => Some(offer.clone()).filter(|offer| analysis.confirms(offer, alert, &alerts)),
                None => analysis.search_for_remedy(alert, &alerts),
            };
            if let Some(remedy) = found {
                remedies.push(remedy);
                control.report_partial(remedies.clone());
            }
        }
        Some(remedies)
    }
}
