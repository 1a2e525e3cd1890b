//! Recordings, and fits to them.

use std::sync::Arc;

use crate::analysis::Analysis;
use crate::design::number::evenly_spaced;
use crate::design::{Design, Parameter, Unit, Units};
use crate::figure::{
    Axis, Band, ColorRole, Dash, LegendEntry, Mark, Note, Pen, Plot, Ramp, Raster, Series, ShadedSpan,
    Swatch, range_around,
};
use crate::measure::Channel;
use crate::measure::fit::entrance::EntranceFit;
use crate::measure::fit::vibration::VibrationSurvey;
use crate::measure::spectral::PowerSpectrum;
use crate::model::tube::{MODES, torsion_hz};

/// A channel as the least and greatest value in each pixel's stretch of time, and as a line between them.
pub fn signal(channel: &Channel) -> Plot {
    let rate = channel.rate_hz.unwrap_or(1.0);
    let last = channel.values.len().max(2) - 1;
    let x = if channel.rate_hz.is_some() {
        Axis::new("Time", Unit::metric("s"), [0.0, last as f64 / rate])
    } else {
        Axis::new("Sample", Unit::NONE, [0.0, last as f64])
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
        Unit::NONE,
        range_around(edges.iter().flat_map(|[_, low, high]| [*low, *high])),
    );
    let mut plot = Plot::new("Signal", x, y);
    let side = |name: &str, side: usize| Series {
        tag: Some(String::new()),
        ..Series::new(
            name,
            Pen::thin(ColorRole::Accent),
            edges.iter().map(|edge| (edge[0], Some(edge[side]))).collect(),
        )
    };
    plot.series = vec![side("Least", 1), side("Greatest", 2)];
    plot.bands.push(Band {
        name: String::new(),
        is_tagged: false,
        color: ColorRole::Accent,
        opacity: 0.6,
        edges,
    });
    plot
}

/// With the strongest peak named, and the design's torsion frequencies marked.
pub fn spectrum(design: &Design, power: &PowerSpectrum) -> Plot {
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
    let y = Axis::new("Amplitude", Unit::metric("dB"), [floor_db, top_db + 0.3 * (top_db - floor_db)]);
    let mut plot = Plot::new(
        "Spectrum",
        Axis::new("Frequency", Unit::metric("Hz"), [0.0, (count - 1) as f64 * power.step_hz]),
        y,
    );
    plot.series.push(Series::new("Recorded", Pen::thin(ColorRole::Text), points));
    for (mode, hz) in (1..).zip(torsion).filter(|(_, hz)| *hz <= plot.x.range[1]) {
        plot.marks.push(Mark::new(
            [hz, floor_db],
            ColorRole::Caution,
            format!("Torsion mode {mode} at {hz:.0} Hz"),
        ));
        plot.notes.push(Note { at: [hz, plot.y.at_share(0.14)], text: format!("{hz:.0}") });
    }
    plot.notes.extend(
        strongest.map(|[hz, _]| Note { at: [hz, plot.y.at_share(0.9)], text: format!("{hz:.0} Hz") }),
    );
    plot.extra_legend.push(LegendEntry::new(Swatch::Diamond(ColorRole::Caution), "Model's torsion modes"));
    plot
}

/// Thrust, torque, and what is left of both.
pub fn entrance_plots(found: &EntranceFit, units: Units) -> [Plot; 3] {
    let times = || found.curve.iter().map(|(time, ..)| *time);
    let x = Axis::new(
        "Time",
        Unit::metric("s"),
        [times().fold(f64::MAX, f64::min), times().fold(f64::MIN, f64::max)],
    );
    let is_fitted = |time: f64| !(found.run_in_s[0]..found.run_in_s[1]).contains(&time);
    let staged = |title: &str, y: Axis, series: Vec<Series>| {
        let mut plot = Plot { series, ..Plot::new(title, x.clone(), y) };
        let teeth = found.teeth_s.iter().enumerate().map(|(tooth, span)| {
            (*span, format!("T{}", tooth + 1), format!("Tooth {} enters", tooth + 1), ColorRole::Tooth(tooth))
        });
        plot.y.range =
            range_around(plot.series.iter().flat_map(|series| &series.points).filter_map(|(_, y)| *y));
        plot.y.range[1] = plot.y.at_share(1.2);
        for (span, name, text, color) in teeth.chain([(
            found.run_in_s,
            "pads".to_owned(),
            "The pads run in; not fitted".to_owned(),
            ColorRole::Pad(0),
        )]) {
            plot.notes.push(Note { at: [(span[0] + span[1]) / 2.0, plot.y.at_share(0.93)], text: name });
            plot.shades.push(ShadedSpan { span, text, color, gap: None });
        }
        plot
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
            Axis::new(title, units.unit(unit), [0.0, 1.0]),
            vec![
                Series::new("Fitted", Pen::bold(ColorRole::Accent).dashed(Dash::Long), fitted),
                Series::new("Recorded, by revolution", Pen::thin(ColorRole::Text), measured),
            ],
        )
    };
    let residual = |side: usize, name: &str, pen| {
        let share = |&(time, measured, fitted): &(f64, [f64; 2], [f64; 2])| {
            (time, is_fitted(time).then(|| 100.0 * (measured[side] - fitted[side]) / found.cutting[side]))
        };
        Series::new(name, pen, found.curve.iter().map(share).collect())
    };
    let residuals = vec![
        residual(0, "Thrust", Pen::thin(ColorRole::Text)),
        residual(1, "Torque", Pen::thin(ColorRole::Accent)),
    ];
    [
        forces(0, "Thrust", "N"),
        forces(1, "Torque", "N·m"),
        staged("Residual", Axis::new("Of cutting", Unit::metric("%"), [0.0, 1.0]), residuals),
    ]
}

/// The spectra along the hole, under the tracks, the spindle's harmonics and the design's modes.
pub fn spectrogram(analysis: &Analysis, survey: &VibrationSurvey, modes_name: &str) -> Plot {
    let design = analysis.design();
    let units = analysis.units();
    const HARMONICS: usize = 12;
    let (step_hz, bins) =
        survey.columns.first().map_or((1.0, 1), |column| (column.step_hz, column.levels_db.len()));
    let y = Axis::new("Frequency", Unit::metric("Hz"), [0.0, step_hz * (bins as f64 - 0.5)]);
    let mut plot = Plot::new("Spectrogram", Axis::new("Depth", units.unit("mm"), survey.span_mm), y);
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
    plot.raster = Some(Arc::new(Raster {
        columns,
        ramp: Ramp::Rising,
        scale: Axis::new("Amplitude", Unit::metric("dB"), [low, high.max(low + 1.0)]),
    }));

    let (modes_pen, tracks_pen) =
        (Pen::bold(ColorRole::Steel).dashed(Dash::Long), Pen::thin(ColorRole::Danger));
    if let Ok(modes) = analysis.modes() {
        let rows: Vec<_> = evenly_spaced(survey.span_mm, 120)
            .into_iter()
            .map(|depth| (depth, modes.at_depth(design, depth).bending_hz()))
            .collect();
        let curve = |mode: usize| {
            Series::guide(
                format!("Mode {}", mode + 1),
                modes_pen,
                rows.iter().map(|(depth, hz)| (*depth, Some(hz[mode]))).collect(),
                "",
            )
        };
        plot.series.extend((0..MODES).map(curve));
    }
    for track in &survey.tracks.moving {
        plot.series.push(Series::guide(
            "Track",
            tracks_pen,
            track.iter().map(|(column, hz)| (survey.depth_mm(*column), Some(*hz))).collect(),
            "",
        ));
    }
    // Only a stub of each, or the lines would hide the low modes.
    let harmonic = |multiple: usize| {
        let stub =
            [0.0, 0.04].map(|share| (plot.x.at_share(share), Some(multiple as f64 * design.spindle_hz())));
        Series::guide(format!("{multiple} × spindle"), Pen::thin(ColorRole::Tooth(1)), stub.to_vec(), "")
    };
    let harmonics: Vec<Series> = (1..=HARMONICS).map(harmonic).collect();
    plot.series.extend(harmonics);
    plot.extra_legend = vec![
        LegendEntry::new(Swatch::Line(modes_pen), modes_name),
        LegendEntry::new(Swatch::Line(tracks_pen), "Tracks"),
        LegendEntry::new(Swatch::Line(Pen::thin(ColorRole::Tooth(1))), "Spindle harmonics"),
    ];
    plot
}

/// Marks the design's measured holes on a plot of diameter against depth or feed.
/// Those that differ from the design in the other of the two are grey.
pub fn mark_holes(plot: &mut Plot, analysis: &Analysis) {
    let design = analysis.design();
    let units = analysis.units();
    let (process, is_by_depth) = (&design.process, plot.x.parameter == Some(Parameter::depth()));
    if !is_by_depth && plot.x.parameter.is_none_or(|x| x.spec.pattern != "process.feed_mm_per_rev") {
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
            units.exact(hole.diameter_mm, "mm"),
            units.exact(hole.depth_mm, "mm"),
            units.exact(hole.feed_mm_per_rev, "mm/rev")
        );
        plot.marks.push(Mark::new(
            [x, hole.diameter_mm],
            if is_alike { ColorRole::Danger } else { ColorRole::Steel },
            text,
        ));
    }
    let kind = if design.has_simulated_holes { "Simulated" } else { "Measured" };
    for (color, text) in [
        (ColorRole::Danger, kind),
        (ColorRole::Steel, if is_by_depth { "Other feed" } else { "Other depth" }),
    ] {
        plot.extra_legend.extend(
            plot.marks
                .iter()
                .any(|mark| mark.color == color)
                .then(|| LegendEntry::new(Swatch::Diamond(color), text)),
        );
    }
}
