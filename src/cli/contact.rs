//! `bta-studio contact`.

use std::io::Write;

use serde_json::json;

use super::input::DesignQuery;
use super::{Failure, print_message, write_alerts, write_json};
use crate::design::excerpt;
use crate::figure::tables::contact::contact_table;
use crate::model::Missing;
use crate::model::pressure::LoadedPatch;

/// A drill that does not work is an answer too: no pad has a patch, and an alert says why.
pub fn run(query: &DesignQuery, out: &mut impl Write) -> Result<(), Failure> {
    let analysis = query.analyse()?;
    let mut alerts = Vec::new();
    let patches = match analysis.loaded_patches() {
        Ok(patches) => patches,
        Err(Missing::NoAnswer(reason)) => {
            alerts = analysis.quick_alerts();
            alerts.retain(|alert| alert.code == reason.code());
            vec![Err(Missing::NoLoad); analysis.design().head.pads.len()]
        }
        Err(reason) => return Err(reason.into()),
    };
    if !query.json {
        write!(out, "{}\n\n{}", excerpt(&analysis.design().name), contact_table(&analysis))?;
        return write_alerts(&alerts, out);
    }

    for (number, patch) in (1..).zip(&patches) {
        if let Err(reason) = patch
            && *reason != Missing::NoLoad
        {
            print_message(&format!("note: pad {number} has no result: {reason}"));
        }
    }
    let pads: Vec<Option<LoadedPatch>> = patches.into_iter().map(Result::ok).collect();
    write_json(&json!({ "pads": pads, "alerts": alerts }), out)
}
