//! How a sensor on the tube answers a sideways move of the head.

use std::f64::consts::TAU;
use std::sync::Arc;

use num_complex::Complex64;

use super::plot::Mark;
use super::raster::{Ramp, Raster, pixel_centres};
use super::{Axis, Figure, Ink, KeyEntry, Pen, Series, Swatch};
use crate::design::Design;
use crate::design::number::{evenly, significant};
use crate::model::tube::{Spectrum, torsion_hz};
use crate::study::{Cancel, Cell};

/// Where on the tube the sensor starts: off every simple fraction, and so on no low mode's node.
pub const USUAL_SENSOR_SHARE: f64 = 0.14;
const GAIN_DB: [f64; 2] = [-40.0, 60.0];
const PICTURE_SPAN_DB: f64 = 60.0;
const PICTURE_SIZE: [usize; 2] = [240, 300];

/// Up to where the eighth mode can reach, so that the axis holds still as the depth changes.
fn frequency_axis(spectrum: Result<&Spectrum, &'static str>) -> Axis {
    Axis::new(
        "Frequency",
        "Hz",
        [0.0, spectrum.map_or(1000.0, |spectrum| 1.02 * spectrum.ninth_mode_floor_hz())],
    )
}

/// With no damping a peak is infinite, and at a node the gain is zero: both are cut off.
fn decibels(gain: Complex64) -> f64 {
    if gain.is_finite() { (20.0 * gain.norm().log10()).clamp(-200.0, 200.0) } else { 200.0 }
}

pub fn response_curve(design: &Design, spectrum: Result<&Spectrum, &'static str>, sensor_mm: f64) -> Figure {
    let mut figure = Figure::new(
        "Frequency response",
        frequency_axis(spectrum),
        Axis::new("Sensor over head", "dB", GAIN_DB),
    );
    let spectrum = match spectrum {
        Ok(spectrum) => spectrum,
        Err(reason) => return figure.unanswered(reason),
    };
    let (depth_mm, top_hz) = (design.process.depth_mm, figure.x.range[1]);
    let tube = spectrum.driven(design, depth_mm, TAU * top_hz);
    let response = tube.response_at(sensor_mm);
    let gain_db = |hz: f64| decibels(response(Complex64::new(0.0, TAU * hz)));

    // A peak is far narrower than the even steps, so each gets samples of its own.
    let bending_hz = spectrum.sealed(design, depth_mm).bending_hz();
    let mut frequencies = evenly(figure.x.range, 500);
    frequencies
        .extend(bending_hz.iter().flat_map(|hz| [0.99, 0.997, 1.0, 1.003, 1.01].map(|near| near * hz)));
    frequencies.sort_by(f64::total_cmp);
    let points = frequencies.into_iter().map(|hz| (hz, Some(gain_db(hz)))).collect();
    figure.series = vec![Series::new("Response", Pen { width_pt: 1.5, ..Pen::bold(Ink::Text) }, points)];

    let text =
        |kind: &str, mode: usize, hz: f64| format!("{kind} mode {} at {} Hz", mode + 1, significant(hz, 4));
    let bending = bending_hz.into_iter().enumerate().map(|(mode, hz)| {
        Mark::new([hz, gain_db(hz).clamp(GAIN_DB[0], GAIN_DB[1])], Ink::Mode(mode), text("Bending", mode, hz))
    });
    let torsion = torsion_hz(&design.tube)
        .into_iter()
        .enumerate()
        .map(|(mode, hz)| Mark::new([hz, GAIN_DB[0]], Ink::Caution, text("Torsion", mode, hz)));
    figure.marks = bending.chain(torsion).collect();
    figure.more_key = vec![
        KeyEntry::new(Swatch::Diamond(Ink::Mode(0)), "Bending"),
        KeyEntry::new(Swatch::Diamond(Ink::Caution), "Torsion"),
    ];
    figure
}

/// `None` if cancelled.
pub fn response_picture(
    design: &Design,
    spectrum: Result<&Spectrum, &'static str>,
    sensor_mm: f64,
    cancel: &Cancel,
) -> Option<Figure> {
    let mut figure = Figure::over_depth(design, "Response over depth", frequency_axis(spectrum));
    let spectrum = match spectrum {
        Ok(spectrum) => spectrum,
        Err(reason) => return Some(figure.unanswered(reason)),
    };
    let top_hz = figure.y.range[1];
    // A real part in the rate blurs each peak to a pixel's width; sharper, it would flicker in and out.
    let blur_per_s = 0.6 * TAU * top_hz / PICTURE_SIZE[1] as f64;
    let column = |depth_mm: f64| {
        cancel.proceed()?;
        let tube = spectrum.driven(design, depth_mm, TAU * top_hz);
        let response = tube.response_at(sensor_mm);
        let gain_db = |hz: f64| Ok(decibels(response(Complex64::new(blur_per_s, TAU * hz))));
        Some(pixel_centres([0.0, top_hz], PICTURE_SIZE[1]).map(gain_db).collect())
    };
    let columns: Vec<Vec<Cell>> =
        pixel_centres(figure.x.range, PICTURE_SIZE[0]).map(column).collect::<Option<_>>()?;
    let top_db = 10.0 * (columns.iter().flatten().flatten().copied().fold(0.0, f64::max) / 10.0).round();
    let scale = Axis::new("Smoothed response", "dB", [top_db - PICTURE_SPAN_DB, top_db]);
    figure.raster = Some(Arc::new(Raster { columns, ramp: Ramp::Rising, scale }));
    Some(figure)
}
