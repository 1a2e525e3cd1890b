//! Recordings, and fits to them.

use std::sync::Arc;

use super::axis::range_around;
use super::plot::Note;
use super::tables::{Table, headings, labelled};
use super::{Axis, Band, Dash, Figure, Ink, KeyEntry, Mark, Pen, Ramp, Raster, Series, Shade, Swatch};
use crate::design::number::{brief, evenly, rounded, significant, stated};
use crate::design::{Design, Parameter};
use crate::measure::entrance::EntranceFit;
use crate::measure::spectral::PowerSpectrum;
use crate::measure::vibration::Survey;
use crate::measure::{Channel, Fit, Recording};
use crate::model::Solver;
use crate::model::tube::{MODES, torsion_hz};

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

pub fn fit_table(fit: &Fit) -> Table {
    let rows = fit.changes.iter().map(|change| {
        let name = labelled(change.parameter.title(), change.parameter.spec.unit);
        vec![
            name,
            brief(change.parameter.unit().shown(change.before)),
            brief(change.parameter.unit().shown(change.after)),
            if change.is_fixed { "yes" } else { "no" }.to_owned(),
        ]
    });
    Table {
        title: "Fit",
        columns: headings(["", "Old", "New", "Fixed by data"]),
        rows: rows.collect(),
        remark: fit.findings.join("\n"),
    }
}

/// A channel as the least and greatest value in each pixel's stretch of time, and as a line between them.
pub fn signal(channel: &Channel) -> Figure {
    let rate = channel.rate_hz.unwrap_or(1.0);
    let last = channel.values.len().max(2) - 1;
    let x = if channel.rate_hz.is_some() {
        Axis::new("Time", "s", [0.0, last as f64 / rate])
    } else {
        Axis::new("Sample", "", [0.0, last as f64])
    };
    let edges: Vec<[f64; 3]> = channel
        .envelope(1500)
        .into_iter()
        .map(|(start, [low, high])| [start as f64 / rate, low, high])
        .collect();
    let y = Axis::new(
        if channel.unit.is_empty() {
            channel.name.clone()
        } else {
            format!("{} ({})", channel.name, channel.unit)
        },
        "",
        range_around(edges.iter().flat_map(|[_, low, high]| [*low, *high])),
    );
    let mut figure = Figure::new("Signal", x, y);
    let side = |name: &str, side: usize| Series {
        tag: Some(String::new()),
        ..Series::new(
            name,
            Pen::thin(Ink::Accent),
            edges.iter().map(|edge| (edge[0], Some(edge[side]))).collect(),
        )
    };
    figure.series = vec![side("Least", 1), side("Greatest", 2)];
    figure.bands.push(Band { name: String::new(), is_tagged: false, ink: Ink::Accent, opacity: 0.6, edges });
    figure
}

/// With the strongest peak named, and the design's torsion frequencies marked.
pub fn spectrum(design: &Design, power: &PowerSpectrum) -> Figure {
    let (torsion, strongest) = (torsion_hz(&design.tube), power.strongest());
    let wanted_hz = (1.25 * torsion[2]).max(strongest.map_or(0.0, |[hz, _]| 1.2 * hz));
    let count = power.levels_db.len().min((wanted_hz / power.step_hz) as usize).max(2);
    let points: Vec<(f64, Option<f64>)> = (0..)
        .zip(&power.levels_db)
        .take(count)
        .map(|(bin, db)| (f64::from(bin) * power.step_hz, Some(*db)))
        .collect();
    let top_db = points.iter().filter_map(|(_, db)| *db).fold(f64::MIN, f64::max);
    let floor_db = points.iter().filter_map(|(_, db)| *db).fold(top_db - 10.0, f64::min).max(top_db - 80.0);
    let y = Axis::new("Amplitude", "dB", [floor_db, top_db + 0.3 * (top_db - floor_db)]);
    let mut figure =
        Figure::new("Spectrum", Axis::new("Frequency", "Hz", [0.0, (count - 1) as f64 * power.step_hz]), y);
    figure.series.push(Series::new("Recorded", Pen::thin(Ink::Text), points));
    for (mode, hz) in (1..).zip(torsion).filter(|(_, hz)| *hz <= figure.x.range[1]) {
        figure.marks.push(Mark::new(
            [hz, floor_db],
            Ink::Caution,
            format!("Torsion mode {mode} at {hz:.0} Hz"),
        ));
        figure.notes.push(Note { at: [hz, figure.y.at_share(0.14)], text: format!("{hz:.0}") });
    }
    figure.notes.extend(
        strongest.map(|[hz, _]| Note { at: [hz, figure.y.at_share(0.9)], text: format!("{hz:.0} Hz") }),
    );
    figure.more_key.push(KeyEntry::new(Swatch::Diamond(Ink::Caution), "Model's torsion modes"));
    figure
}

/// Thrust, torque, and what is left of both.
pub fn entrance_plots(found: &EntranceFit) -> [Figure; 3] {
    let times = || found.curve.iter().map(|(time, ..)| *time);
    let x = Axis::new("Time", "s", [times().fold(f64::MAX, f64::min), times().fold(f64::MIN, f64::max)]);
    let is_fitted = |time: f64| !(found.run_in_s[0]..found.run_in_s[1]).contains(&time);
    let staged = |title: &str, y: Axis, series: Vec<Series>| {
        let mut figure = Figure { series, ..Figure::new(title, x.clone(), y) };
        let teeth = found.teeth_s.iter().enumerate().map(|(tooth, span)| {
            (*span, format!("T{}", tooth + 1), format!("Tooth {} enters", tooth + 1), Ink::Tooth(tooth))
        });
        figure.y.range =
            range_around(figure.series.iter().flat_map(|series| &series.points).filter_map(|(_, y)| *y));
        figure.y.range[1] = figure.y.at_share(1.2);
        for (span, name, text, ink) in teeth.chain([(
            found.run_in_s,
            "pads".to_owned(),
            "The pads run in; not fitted".to_owned(),
            Ink::Pad(0),
        )]) {
            figure.notes.push(Note { at: [(span[0] + span[1]) / 2.0, figure.y.at_share(0.93)], text: name });
            figure.shades.push(Shade { span, text, ink, is_gap: false });
        }
        figure
    };
    let forces = |side: usize, title: &str, unit| {
        let measured = found.curve.iter().map(|(time, measured, _)| (*time, Some(measured[side]))).collect();
        let fitted = found
            .curve
            .iter()
            .map(|(time, _, fitted)| (*time, is_fitted(*time).then_some(fitted[side])))
            .collect();
        staged(
            title,
            Axis::new(title, unit, [0.0, 1.0]),
            vec![
                Series::new("Fitted", Pen::bold(Ink::Accent).dashed(Dash::Long), fitted),
                Series::new("Recorded, by revolution", Pen::thin(Ink::Text), measured),
            ],
        )
    };
    let residual = |side: usize, name: &str, pen| {
        let share = |&(time, measured, fitted): &(f64, [f64; 2], [f64; 2])| {
            (time, is_fitted(time).then(|| 100.0 * (measured[side] - fitted[side]) / found.cutting[side]))
        };
        Series::new(name, pen, found.curve.iter().map(share).collect())
    };
    let residuals =
        vec![residual(0, "Thrust", Pen::thin(Ink::Text)), residual(1, "Torque", Pen::thin(Ink::Accent))];
    [
        forces(0, "Thrust", "N"),
        forces(1, "Torque", "N·m"),
        staged("Residual", Axis::new("Of cutting", "%", [0.0, 1.0]), residuals),
    ]
}

/// The spectra along the hole, under the tracks, the spindle's harmonics and `design`'s modes.
pub fn spectrogram(design: &Design, survey: &Survey, modes_name: &str) -> Figure {
    const HARMONICS: usize = 12;
    let (step_hz, bins) =
        survey.columns.first().map_or((1.0, 1), |column| (column.step_hz, column.levels_db.len()));
    let y = Axis::new("Frequency", "Hz", [0.0, step_hz * (bins as f64 - 0.5)]);
    let mut figure = Figure::new("Spectrogram", Axis::new("Depth", "mm", survey.span_mm), y);
    // Each pixel keeps its loudest bin, so that no thin line drops out.
    let pixels = |column: &PowerSpectrum| {
        column
            .levels_db
            .chunks(bins.div_ceil(400))
            .map(|bins| Ok(bins.iter().copied().fold(f64::MIN, f64::max)))
            .collect()
    };
    let columns: Vec<Vec<_>> = survey.columns.iter().map(pixels).collect();
    let mut levels: Vec<f64> = columns.iter().flatten().flatten().copied().collect();
    levels.sort_by(f64::total_cmp);
    let [low, high] =
        [0.1, 0.995].map(|share| levels.get((share * levels.len() as f64) as usize).copied().unwrap_or(0.0));
    figure.raster = Some(Arc::new(Raster {
        columns,
        ramp: Ramp::Rising,
        scale: Axis::new("Amplitude", "dB", [low, high.max(low + 1.0)]),
    }));

    let (modes_pen, tracks_pen) = (Pen::bold(Ink::Steel).dashed(Dash::Long), Pen::thin(Ink::Danger));
    if let Ok(spectrum) = Solver::default().checked_spectrum(design) {
        let rows: Vec<_> = evenly(survey.span_mm, 120)
            .into_iter()
            .map(|depth| (depth, spectrum.sealed(design, depth).bending_hz()))
            .collect();
        let curve = |mode: usize| {
            Series::guide(
                format!("Mode {}", mode + 1),
                modes_pen,
                rows.iter().map(|(depth, hz)| (*depth, Some(hz[mode]))).collect(),
                "",
            )
        };
        figure.series.extend((0..MODES).map(curve));
    }
    for track in &survey.tracks.moving {
        figure.series.push(Series::guide(
            "Track",
            tracks_pen,
            track.iter().map(|(column, hz)| (survey.depth_mm(*column), Some(*hz))).collect(),
            "",
        ));
    }
    // Only a stub of each, or the lines would hide the low modes.
    let harmonic = |multiple: usize| {
        let stub =
            [0.0, 0.04].map(|share| (figure.x.at_share(share), Some(multiple as f64 * design.spindle_hz())));
        Series::guide(format!("{multiple} × spindle"), Pen::thin(Ink::Tooth(1)), stub.to_vec(), "")
    };
    let harmonics: Vec<Series> = (1..=HARMONICS).map(harmonic).collect();
    figure.series.extend(harmonics);
    figure.more_key = vec![
        KeyEntry::new(Swatch::Line(modes_pen), modes_name),
        KeyEntry::new(Swatch::Line(tracks_pen), "Tracks"),
        KeyEntry::new(Swatch::Line(Pen::thin(Ink::Tooth(1))), "Spindle harmonics"),
    ];
    figure
}

/// Marks the design's measured holes on a plot of diameter against depth or feed.
/// Those that differ from the design in the other of the two are grey.
pub fn mark_holes(figure: &mut Figure, design: &Design) {
    let (process, is_by_depth) = (&design.process, figure.x.parameter == Some(Parameter::depth()));
    if !is_by_depth && figure.x.parameter.is_none_or(|x| x.spec.pattern != "process.feed_mm_per_rev") {
        return;
    }
    for hole in &design.measured_holes {
        let (x, is_alike) = if is_by_depth {
            (hole.depth_mm, hole.feed_mm_per_rev == process.feed_mm_per_rev)
        } else {
            (hole.feed_mm_per_rev, hole.depth_mm == process.depth_mm)
        };
        let text = format!(
            "Ø {} at {} and {}",
            stated(hole.diameter_mm, "mm"),
            stated(hole.depth_mm, "mm"),
            stated(hole.feed_mm_per_rev, "mm/rev")
        );
        figure.marks.push(Mark::new(
            [x, hole.diameter_mm],
            if is_alike { Ink::Danger } else { Ink::Steel },
            text,
        ));
    }
    let kind = if design.has_simulated_holes { "Simulated" } else { "Measured" };
    for (ink, text) in
        [(Ink::Danger, kind), (Ink::Steel, if is_by_depth { "Other feed" } else { "Other depth" })]
    {
        figure.more_key.extend(
            figure
                .marks
                .iter()
                .any(|mark| mark.ink == ink)
                .then(|| KeyEntry::new(Swatch::Diamond(ink), text)),
        );
    }
}
