//! A roundness trace, and the events and tones of a recording, in words and rows.

use crate::design::Units;
use crate::design::number::significant;
use crate::figure::{Table, headings, labelled};
use crate::measure::monitor::{Event, EventKind};
use crate::measure::tones::Tone;
use crate::measure::trace::RoundnessTrace;
use crate::study::Wave;

/// Such as `26.0 µm out of round, Ø 38.030 mm`.
pub fn trace_summary(trace: &RoundnessTrace, units: Units) -> String {
    let roundness = units.significant(trace.roundness_um, "µm", 3);
    let mut text = format!("{roundness} out of round{}", if trace.is_arc { " over its arc" } else { "" });
    if let Some(diameter_mm) = trace.diameter_mm {
        text += &format!(", Ø {}", units.fixed(diameter_mm, "mm", 3));
    }
    text
}

pub fn trace_table(trace: &RoundnessTrace, units: Units) -> Table {
    let unit = units.unit("µm");
    let row = |wave: &Wave| vec![wave.count.to_string(), units.fixed_number(wave.amplitude_um, "µm", 2)];
    let depth = trace.depth_mm.map_or_else(String::new, |mm| format!(" at {}", units.fixed(mm, "mm", 0)));
    Table {
        title: "Roundness about the least-squares circle",
        columns: vec!["Lobes".to_owned(), labelled("Amplitude", unit)],
        rows: trace.lobes.iter().map(row).collect(),
        remark: format!("{}{depth}: {}.", trace.name, trace_summary(trace, units)),
    }
}

/// Such as `20.9 s, 41 mm deep: chatter at 709 Hz (torsion mode 2)`.
pub fn event_text(event: &Event, units: Units) -> String {
    let what = if event.kind == EventKind::Other { "a new tone" } else { event.kind.word() };
    let depth = units.fixed(event.depth_mm, "mm", 0);
    format!(
        "{:.1} s, {depth} deep: {what} at {} Hz ({})",
        event.time_s,
        significant(event.frequency_hz, 3),
        event.name
    )
}

pub fn tones_table(tones: &[Tone]) -> Table {
    let row = |tone: &Tone| {
        vec![significant(tone.frequency_hz, 4), format!("{:.0}", tone.level_db), tone.origin.label()]
    };
    Table {
        title: "Tones",
        columns: headings(["Hz", "dB", ""]),
        rows: tones.iter().map(row).collect(),
        remark: if tones.is_empty() {
            "No tone stands out."
        } else {
            "Over the whole recording, the loudest first."
        }
        .to_owned(),
    }
}
