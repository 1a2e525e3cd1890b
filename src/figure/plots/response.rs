//! How a sensor on the tube responds to a sideways move of the head.

use std::f64::consts::TAU;
use std::sync::Arc;

use num_complex::Complex64;

use crate::analysis::{Analysis, Cell};
use crate::design::Unit;
use crate::design::number::{evenly_spaced, significant};
use crate::figure::{
    Axis, ColorRole, FigureOptions, Mark, Pen, Plot, Ramp, Raster, Series, Swatch, pixel_centres,
};
use crate::model::Missing;
use crate::model::tube::torsion_hz;

const GAIN_RANGE_DB: [f64; 2] = [-40.0, 60.0];
const MAX_GAIN_DB: f64 = 200.0;
const PICTURE_SPAN_DB: f64 = 60.0;
const PICTURE_COLUMNS: usize = 240;
const PICTURE_ROWS: usize = 300;

/// The axis runs as high as the eighth mode can reach, so that it holds still as the depth changes.
fn frequency_axis(analysis: &Analysis) -> Axis {
    let top_hz = analysis.modes().map_or(1000.0, |modes| 1.02 * modes.ninth_mode_floor_hz(analysis.design()));
    Axis::new("Frequency", Unit::metric("Hz"), [0.0, top_hz])
}

/// With no damping a peak is infinite, and at a node the gain is zero: both are cut off.
fn decibels(gain: Complex64) -> f64 {
    if gain.is_finite() { (20.0 * gain.norm().log10()).clamp(-MAX_GAIN_DB, MAX_GAIN_DB) } else { MAX_GAIN_DB }
}

pub fn response_curve(analysis: &Analysis, options: &FigureOptions) -> Plot {
    let design = analysis.design();
    let sensor_mm = options.sensor_mm(design);
    let mut plot = Plot::new(
        "Frequency response",
        frequency_axis(analysis),
        Axis::new("Sensor over head", Unit::metric("dB"), GAIN_RANGE_DB),
    );
    let depth_mm = design.process.depth_mm;
    let top_hz = plot.x.range[1];
    let solved = analysis.modes().and_then(|modes| {
        Ok((modes.response(design, depth_mm, TAU * top_hz, sensor_mm)?, modes.bending_hz(design, depth_mm)?))
    });
    let (response, bending_hz) = match solved {
        Ok(solved) => solved,
        Err(reason) => return plot.without_result(reason),
    };
    let gain_db = |hz: f64| decibels(response(Complex64::new(0.0, TAU * hz)));

    // A peak is far narrower than the even steps, so each gets samples of its own.
    let mut frequencies = evenly_spaced(plot.x.range, 500);
    for hz in bending_hz {
        frequencies.extend([0.99, 0.997, 1.0, 1.003, 1.01].map(|ratio| ratio * hz));
    }
    frequencies.sort_by(f64::total_cmp);
    let points = frequencies.into_iter().map(|hz| (hz, Some(gain_db(hz)))).collect();
    plot.series = vec![Series::new("Response", Pen::solid(ColorRole::Text, 1.5), points)];

    let text =
        |kind: &str, mode: usize, hz: f64| format!("{kind} mode {} at {} Hz", mode + 1, significant(hz, 4));
    for (mode, hz) in bending_hz.into_iter().enumerate() {
        let height_db = gain_db(hz).clamp(GAIN_RANGE_DB[0], GAIN_RANGE_DB[1]);
        plot.marks.push(Mark::new([hz, height_db], ColorRole::Mode(mode), text("Bending", mode, hz)));
    }
    for (mode, hz) in torsion_hz(&design.tube).into_iter().enumerate() {
        plot.marks.push(Mark::new([hz, GAIN_RANGE_DB[0]], ColorRole::Caution, text("Torsion", mode, hz)));
    }
    plot.add_legend(Swatch::Diamond(ColorRole::Mode(0)), "Bending");
    plot.add_legend(Swatch::Diamond(ColorRole::Caution), "Torsion");
    plot
}

/// The response at every depth, as a picture.
pub fn response_picture(analysis: &Analysis, options: &FigureOptions) -> Plot {
    let design = analysis.design();
    let sensor_mm = options.sensor_mm(design);
    let mut plot = Plot::over_depth(analysis, "Response over depth", frequency_axis(analysis));
    let modes = match analysis.modes() {
        Ok(modes) => modes,
        Err(reason) => return plot.without_result(reason),
    };

    let top_hz = plot.y.range[1];
    // A real part in the Laplace variable blurs each peak to a pixel's width. A sharper one would flicker in and out.
    let blur_per_s = 0.6 * TAU * top_hz / PICTURE_ROWS as f64;
    let column = |depth_mm: f64| {
        analysis.cancel_token().proceed()?;
        let response = modes.response(design, depth_mm, TAU * top_hz, sensor_mm);
        let gain_db = |hz: f64| match &response {
            Ok(response) => Ok(decibels(response(Complex64::new(blur_per_s, TAU * hz)))),
            Err(reason) => Err(*reason),
        };
        Some(pixel_centres([0.0, top_hz], PICTURE_ROWS).map(gain_db).collect())
    };
    let columns: Option<Vec<Vec<Cell>>> = pixel_centres(plot.x.range, PICTURE_COLUMNS).map(column).collect();
    let Some(columns) = columns else { return plot.without_result(Missing::Cancelled) };

    let peak_db = columns.iter().flatten().flatten().copied().fold(0.0, f64::max);
    let top_db = 10.0 * (peak_db / 10.0).round();
    let scale = Axis::new("Smoothed response", Unit::metric("dB"), [top_db - PICTURE_SPAN_DB, top_db]);
    plot.raster = Some(Arc::new(Raster { columns, ramp: Ramp::Rising, scale }));
    plot
}
