//! Recordings, and fits to them.

use std::sync::Arc;

use crate::analysis::{Analysis, Cell};
use crate::design::number::evenly_spaced;
use crate::design::{Design, Unit, Units};
use crate::figure::{
    Axis, Band, ColorRole, Curve, Dash, Mark, Note, Pen, Plot, Ramp, Raster, Series, ShadedSpan, Swatch,
    range_around,
};
use crate::measure::Channel;
use crate::measure::fit::entrance::EntranceFit;
use crate::measure::fit::vibration::VibrationSurvey;
use crate::measure::spectral::PowerSpectrum;
use crate::model::sensor::line_shifts_hz;
use crate::model::tube::{MODES, torsion_hz};

/// How many stretches of time a signal is reduced to: about one for each pixel.
const SIGNAL_COLUMNS: usize = 1500;
const MAX_SPECTROGRAM_ROWS: usize = 400;
const SPINDLE_HARMONICS: usize = 12;
/// The places of thrust and torque in the entrance fit's pairs of forces.
const THRUST: usize = 0;
const TORQUE: usize = 1;

/// A channel as the band between its least and greatest value in each short stretch of time.
pub fn signal(channel: &Channel) -> Plot {
    let rate_hz = channel.rate_hz.unwrap_or(1.0);
    let last_sample = channel.values.len().max(2) - 1;
    let x = if channel.rate_hz.is_some() {
        Axis::new("Time", Unit::metric("s"), [0.0, last_sample as f64 / rate_hz])
    } else {
        Axis::new("Sample", Unit::NONE, [0.0, last_sample as f64])
    };

    let envelope = channel.envelope(SIGNAL_COLUMNS);
    let edges: Vec<[f64; 3]> =
        envelope.into_iter().map(|(start, [low, high])| [start as f64 / rate_hz, low, high]).collect();
    let y_name = if channel.unit.is_empty() {
        channel.name.clone()
    } else {
        format!("{} ({})", channel.name, channel.unit)
    };
    let y =
        Axis::new(y_name, Unit::NONE, range_around(edges.iter().flat_map(|[_, low, high]| [*low, *high])));

    let mut plot = Plot::new("Signal", x, y);
    let band = Band::new("", ColorRole::Accent, 0.6, edges);
    for (name, points) in ["Least", "Greatest"].into_iter().zip(band.edge_curves()) {
        plot.series.push(Series::new(name, Pen::thin(ColorRole::Accent), points).unlabelled());
    }
    plot.bands.push(band);
    plot
}

/// A spectrum with its strongest peak named, and the design's torsion frequencies marked.
pub fn spectrum(design: &Design, power: &PowerSpectrum) -> Plot {
    let torsion = torsion_hz(&design.tube);
    let strongest_hz = power.highest_peak().map(|[hz, _]| hz);
    let max_hz = (1.25 * torsion[2]).max(strongest_hz.map_or(0.0, |hz| 1.2 * hz));
    let bin_count = power.levels_db.len().min((max_hz / power.step_hz) as usize).max(2);
    let levels_db = power.levels_db.iter().take(bin_count);
    let points = levels_db.enumerate().map(|(bin, db)| (bin as f64 * power.step_hz, Some(*db))).collect();
    let recorded = Series::new("Recorded", Pen::thin(ColorRole::Text), points);

    // The axis reaches 10 to 80 dB below the peak, and leaves room above it for the peak's name.
    let top_db = recorded.heights().fold(f64::MIN, f64::max);
    let floor_db = recorded.heights().fold(top_db - 10.0, f64::min).max(top_db - 80.0);
    let x = Axis::new("Frequency", Unit::metric("Hz"), [0.0, (bin_count - 1) as f64 * power.step_hz]);
    let y = Axis::new("Amplitude", Unit::metric("dB"), [floor_db, top_db + 0.3 * (top_db - floor_db)]);
    let mut plot = Plot::new("Spectrum", x, y);
    plot.series.push(recorded);

    for (mode, hz) in (1..).zip(torsion).filter(|(_, hz)| *hz <= plot.x.range[1]) {
        let text = format!("Torsion mode {mode} at {hz:.0} Hz");
        plot.marks.push(Mark::new([hz, floor_db], ColorRole::Caution, text));
        plot.notes.push(Note { at: [hz, plot.y.at_share(0.14)], text: format!("{hz:.0}") });
    }
    if let Some(hz) = strongest_hz {
        plot.notes.push(Note { at: [hz, plot.y.at_share(0.9)], text: format!("{hz:.0} Hz") });
    }
    plot.add_legend(Swatch::Diamond(ColorRole::Caution), "Model's torsion modes");
    plot
}

/// Plots of the thrust, the torque, and the residuals of both.
pub fn entrance_plots(fit: &EntranceFit, units: Units) -> [Plot; 3] {
    let residuals = vec![
        Series::new("Thrust", Pen::thin(ColorRole::Text), residual_percent(fit, THRUST)),
        Series::new("Torque", Pen::thin(ColorRole::Accent), residual_percent(fit, TORQUE)),
    ];
    [
        force_plot(fit, THRUST, "Thrust", units.unit("N")),
        force_plot(fit, TORQUE, "Torque", units.unit("N·m")),
        plot_with_stages(fit, "Residual", Axis::new("Of cutting", Unit::metric("%"), [0.0, 1.0]), residuals),
    ]
}

/// A curve worked out from the measured and the fitted forces, with a gap where the pads run in.
fn where_fitted(fit: &EntranceFit, value: impl Fn([f64; 2], [f64; 2]) -> f64) -> Curve {
    let mut points = Vec::new();
    for &(time_s, measured, fitted) in &fit.curve {
        let is_fitted = !(fit.run_in_s[0]..fit.run_in_s[1]).contains(&time_s);
        points.push((time_s, is_fitted.then_some(value(measured, fitted))));
    }
    points
}

fn force_plot(fit: &EntranceFit, force: usize, title: &str, unit: Unit) -> Plot {
    let fitted = where_fitted(fit, |_, fitted| fitted[force]);
    let measured = fit.curve.iter().map(|(time_s, measured, _)| (*time_s, Some(measured[force]))).collect();
    let series = vec![
        Series::new("Fitted", Pen::bold(ColorRole::Accent).dashed(Dash::Long), fitted),
        Series::new("Recorded, by revolution", Pen::thin(ColorRole::Text), measured),
    ];
    plot_with_stages(fit, title, Axis::new(title, unit, [0.0, 1.0]), series)
}

/// The measured less the fitted force, in per cent of the cutting force.
fn residual_percent(fit: &EntranceFit, force: usize) -> Curve {
    where_fitted(fit, |measured, fitted| 100.0 * (measured[force] - fitted[force]) / fit.cutting[force])
}

/// A plot over time, with a named shade where each tooth enters and where the pads run in.
fn plot_with_stages(fit: &EntranceFit, title: &str, y: Axis, series: Vec<Series>) -> Plot {
    let times_s = fit.curve.iter().map(|(time_s, ..)| *time_s);
    let start_s = times_s.clone().fold(f64::MAX, f64::min);
    let end_s = times_s.fold(f64::MIN, f64::max);
    let x = Axis::new("Time", Unit::metric("s"), [start_s, end_s]);
    let mut plot = Plot { series, ..Plot::new(title, x, y) };
    plot.y.range = range_around(plot.series.iter().flat_map(Series::heights));
    // The stages' names need room above the curves.
    plot.y.range[1] = plot.y.at_share(1.2);

    let mut add_stage = |span: [f64; 2], name: String, text: String, color: ColorRole| {
        plot.notes.push(Note { at: [(span[0] + span[1]) / 2.0, plot.y.at_share(0.93)], text: name });
        plot.shades.push(ShadedSpan::tinted(span, color, text));
    };
    for (index, span) in fit.teeth_s.iter().enumerate() {
        let number = index + 1;
        add_stage(*span, format!("T{number}"), format!("Tooth {number} enters"), ColorRole::Tooth(index));
    }
    add_stage(fit.run_in_s, "pads".to_owned(), "The pads run in; not fitted".to_owned(), ColorRole::Pad(0));
    plot
}

/// The spectra along the hole, under the tracks, the spindle's harmonics and the design's modes.
pub fn spectrogram(analysis: &Analysis, survey: &VibrationSurvey<'_>, modes_name: &str) -> Plot {
    let design = analysis.design();
    let (step_hz, bin_count) =
        survey.columns.first().map_or((1.0, 1), |column| (column.step_hz, column.levels_db.len()));
    let x = Axis::new("Depth", analysis.units().unit("mm"), survey.span_mm);
    let y = Axis::new("Frequency", Unit::metric("Hz"), [0.0, step_hz * (bin_count as f64 - 0.5)]);
    let mut plot = Plot::new("Spectrogram", x, y);
    plot.raster = Some(Arc::new(spectra_raster(&survey.columns, bin_count)));

    let mode_pen = Pen::bold(ColorRole::Steel).dashed(Dash::Long);
    if let Ok(modes) = analysis.modes() {
        let depths_mm = evenly_spaced(survey.span_mm, 120);
        let bending_hz = modes.bending_along(design, &depths_mm);
        for mode in 0..MODES {
            for shift_hz in line_shifts_hz(design) {
                let heights = bending_hz.iter().map(|hz| hz.ok().map(|hz| (hz[mode] + shift_hz).abs()));
                let points = depths_mm.iter().copied().zip(heights).collect();
                plot.series.push(Series::guide(format!("Mode {}", mode + 1), mode_pen, points, ""));
            }
        }
    }

    let track_pen = Pen::thin(ColorRole::Danger);
    for track in &survey.tracks.moving {
        let points = track.iter().map(|(column, hz)| (survey.depth_mm(*column), Some(*hz))).collect();
        plot.series.push(Series::guide("Track", track_pen, points, ""));
    }

    // Each harmonic is only a stub, because whole lines would hide the low modes.
    let harmonic_pen = Pen::thin(ColorRole::Tooth(1));
    for multiple in 1..=SPINDLE_HARMONICS {
        let hz = multiple as f64 * design.spindle_hz();
        let stub = [0.0, 0.04].map(|share| (plot.x.at_share(share), Some(hz)));
        plot.series.push(Series::guide(format!("{multiple} × spindle"), harmonic_pen, stub.to_vec(), ""));
    }

    plot.add_legend(Swatch::Line(mode_pen), modes_name);
    plot.add_legend(Swatch::Line(track_pen), "Tracks");
    plot.add_legend(Swatch::Line(harmonic_pen), "Spindle harmonics");
    plot
}

/// A column for each spectrum. The colours span the 10th to the 99.5th percentile of the levels.
fn spectra_raster(spectra: &[PowerSpectrum], bin_count: usize) -> Raster {
    // Each pixel keeps its loudest bin, so that no thin line drops out.
    let loudest = |levels_db: &[f64]| Ok(levels_db.iter().copied().fold(f64::MIN, f64::max));
    let bins_per_pixel = bin_count.div_ceil(MAX_SPECTROGRAM_ROWS);
    let mut columns: Vec<Vec<Cell>> = Vec::new();
    for spectrum in spectra {
        columns.push(spectrum.levels_db.chunks(bins_per_pixel).map(loudest).collect());
    }

    let mut levels_db: Vec<f64> = columns.iter().flatten().flatten().copied().collect();
    levels_db.sort_by(f64::total_cmp);
    let quantile =
        |share: f64| levels_db.get((share * levels_db.len() as f64) as usize).copied().unwrap_or(0.0);
    let low_db = quantile(0.1);
    let high_db = quantile(0.995).max(low_db + 1.0);
    Raster {
        columns,
        ramp: Ramp::Rising,
        scale: Axis::new("Amplitude", Unit::metric("dB"), [low_db, high_db]),
    }
}
