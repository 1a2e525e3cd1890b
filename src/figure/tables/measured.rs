//! The channels of a recording, and what a fit has changed.

use crate::design::number::{brief, rounded, significant};
use crate::design::{Units, yes_or_no};
use crate::figure::{Table, headings, labelled};
use crate::measure::Recording;
use crate::measure::fit::Fit;

/// A rate to six digits at most, as in “1023.5 Hz”.
pub fn rate_text(rate_hz: f64) -> String {
    format!("{} Hz", rounded(rate_hz, 6))
}

/// The rate is in the remark, or has a column if the channels differ in it.
pub fn channels_table(recording: &Recording) -> Table {
    let first_rate_hz = recording.channels.first().and_then(|channel| channel.rate_hz);
    let rates_differ = recording.channels.iter().any(|channel| channel.rate_hz != first_rate_hz);
    let mut columns = headings(["", "Unit", "Samples", "Mean"]);
    let mut rows = Vec::new();
    for channel in &recording.channels {
        let samples = channel.values.len().to_string();
        let mut row =
            vec![channel.name.clone(), channel.unit.clone(), samples, significant(channel.mean(), 4)];
        if rates_differ {
            row.push(channel.rate_hz.map_or_else(|| "none".to_owned(), rate_text));
        }
        rows.push(row);
    }
    let remark = if rates_differ {
        columns.push("Rate".to_owned());
        format!("From {}.", recording.name)
    } else {
        format!(
            "From {}, {}.",
            recording.name,
            first_rate_hz.map_or_else(|| "no sampling rate".to_owned(), rate_text)
        )
    };
    Table { title: "Channels", columns, rows, remark }
}

pub fn fit_table(fit: &Fit, units: Units) -> Table {
    let mut rows = Vec::new();
    for change in &fit.changes {
        let unit = change.parameter.unit(units);
        rows.push(vec![
            labelled(change.parameter.title(), unit),
            brief(unit.to_display(change.before)),
            brief(unit.to_display(change.after)),
            yes_or_no(change.is_fixed),
        ]);
    }
    if let Some(score) = fit.score {
        let [before, after] = [score.before, score.after]
            .map(|value| value.map_or_else(|| "none".to_owned(), |value| brief(rounded(value, 4))));
        rows.push(vec![score.name.to_owned(), before, after, String::new()]);
    }
    Table {
        title: "Fit",
        columns: headings(["", "Old", "New", "Fixed by data"]),
        rows,
        remark: fit.findings.join("\n"),
    }
}
