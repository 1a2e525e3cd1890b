//! What deserves a designer's attention, and what to change.

mod limits;
mod support;
mod tube;
mod vibration;

use serde::Serialize;

use super::Statics;
use super::tube::Spectrum;
use crate::design::{Design, Parameter};

pub use support::SMALL_MARGIN_DEG;
pub use vibration::{damper_remedy, unwatched_modes};

/// How grave an alert is. Graver ones sort first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// The drill will not work, and some results are missing.
    Error,
    /// The drill is at risk, or a result should not be trusted.
    Warning,
    /// Worth knowing.
    Info,
}

impl Severity {
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Info => "info",
        }
    }
}

/// Something about a design that deserves attention.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Alert {
    /// How grave it is.
    pub severity: Severity,
    /// A stable name, such as `head_unsupported`.
    pub code: &'static str,
    /// The path of the value to look at first.
    pub parameter: String,
    /// What is wrong and what to change. The wording may improve between versions.
    pub message: String,
}

impl Alert {
    pub(crate) fn new(
        severity: Severity,
        code: &'static str,
        parameter: impl Into<String>,
        message: impl Into<String>,
    ) -> Self {
        Self { severity, code, parameter: parameter.into(), message: message.into() }
    }

    fn about_pad(severity: Severity, code: &'static str, pad: usize, message: impl Into<String>) -> Self {
        Self::new(severity, code, Parameter::pad_angle(pad).path(), message)
    }
}

/// Gravest first. Without a `spectrum`, those about the tube's modes are left out.
pub fn alerts(design: &Design, statics: &Statics, spectrum: Option<&Spectrum>) -> Vec<Alert> {
    let mut alerts = Vec::new();
    alerts.extend(support::margin(statics));
    alerts.extend(support::unloaded_pads(statics));
    alerts.extend(tube::no_answer(design, statics));
    alerts.extend(tube::bow(design, statics));
    alerts.extend(limits::cutting_law(design, statics));
    alerts.extend(limits::free_cantilever(design));
    alerts.extend(limits::extrapolated_hole(design, statics));
    alerts.extend(spectrum.and_then(|spectrum| vibration::spiralling(design, spectrum)));
    alerts.extend(spectrum.and_then(|spectrum| unwatched_modes(design, spectrum)));
    alerts.extend(limits::chain(design));
    alerts.extend(limits::depth_past_hole(design));
    alerts.sort_by_key(|alert| alert.severity);
    alerts
}
