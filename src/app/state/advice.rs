//! The alerts under the plots, and the remedies that need no search.

use super::document::Document;
use super::requests::RemediesRequest;
use crate::analysis::alerts::{Alert, ESTIMATE_CODE};
use crate::analysis::remedies::{Remedy, scaling_offer};
use crate::analysis::{Analysis, Snapshot};
use crate::design::Design;
use crate::design::library::Library;
use crate::platform::Shared;

/// All that the advice depends on.
#[derive(PartialEq)]
pub struct AdviceInputs {
    pub snapshot: Snapshot,
    pub library: Shared<Library>,
    /// It stands for the history, which says what diameter the design's other values were chosen for.
    pub last_step: Shared<Design>,
    /// Whether no drag is under way, and all slow alerts are in. The search for remedies waits for that.
    pub is_settled: bool,
}

pub struct Advice {
    pub alerts: Vec<Alert>,
    pub instant_remedies: Vec<Remedy>,
    /// The request for the other remedies.
    pub search: Option<RemediesRequest>,
}

impl Advice {
    pub fn new(analysis: &Analysis, document: &Document, inputs: &AdviceInputs) -> Self {
        let mut alerts = analysis.alerts();
        let offers_for = |is_switch: bool| -> Vec<Remedy> {
            let alerts = alerts.iter().filter(|alert| alert.is_cured_by_switch() == is_switch);
            alerts.filter_map(|alert| analysis.instant_remedy(alert, &inputs.library)).collect()
        };
        let search = inputs
            .is_settled
            .then(|| RemediesRequest { analysis: analysis.clone(), offers: offers_for(false) });
        let mut instant_remedies = offers_for(true);

        // The headline of the hole says that its size is an estimate.
        alerts.retain(|alert| alert.code != ESTIMATE_CODE);
        if let Some((offer, remedy)) =
            scaling_offer(analysis, document.proportioned_for_mm(), &inputs.library)
        {
            alerts.insert(0, offer);
            instant_remedies.push(remedy);
        }
        Self { alerts, instant_remedies, search }
    }
}
